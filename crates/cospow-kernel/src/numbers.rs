//! Tangent, secant and Bernoulli numbers.

use rug::{Integer, Rational};

use crate::{Cost, Refusal, Task};

/// What [`zigzag`] costs.
pub fn zigzag_cost(count: u64) -> Cost {
    let count = count as f64;
    let bits = count * (count + 2.0).log2();
    Cost::integers(2.0 * count, bits).taking(count * count * (8.0 + bits / 200.0))
}

/// The first `count` derivatives of sech - tanh at 0, from Seidel's triangle. Up to sign they are
/// the secant and tangent numbers in turn.
///
/// # Errors
/// If a watch stops it. The caller checks [`zigzag_cost`].
pub fn zigzag(count: usize) -> Result<Vec<Integer>, Refusal> {
    let task = Task::new("the tangent numbers", (count as f64).powi(3) / 3.0);
    let (mut row, mut numbers) = (vec![Integer::from(1)], vec![Integer::from(1)]);
    for m in 1..count {
        task.advance((m as f64).powi(2))?;
        row.push(Integer::new());
        row.reverse();
        row.iter_mut().reduce(|previous, entry| {
            *entry += &*previous;
            entry
        });
        numbers.push(if m.div_ceil(2) % 2 == 0 { row[m].clone() } else { -row[m].clone() });
    }
    Ok(numbers)
}

/// B_m, from the zigzag numbers below m.
fn from_zigzag(numbers: &[Integer], m: usize) -> Rational {
    match m {
        0 | 1 => (1, m + 1).into(),
        _ if m % 2 == 1 => Rational::new(),
        _ => Rational::from((numbers[m - 1].clone() * m, 1u32 - (Integer::from(1) << m))) >> m,
    }
}

/// The Bernoulli number B_`m`, with B_1 = 1/2.
///
/// # Errors
/// If that passes the limits.
pub fn bernoulli(m: u32) -> Result<Rational, Refusal> {
    zigzag_cost(m.into()).check("a Bernoulli number")?;
    Ok(from_zigzag(&zigzag(m as usize)?, m as usize))
}

/// The first `count` coefficients of x/(1 - e^-x). They are the B_m / m!.
///
/// # Errors
/// If that passes the limits.
pub fn bernoulli_series(count: usize) -> Result<Vec<Rational>, Refusal> {
    zigzag_cost(count as u64).check("the Bernoulli numbers")?;
    let numbers = zigzag(count)?;
    Ok((0..count)
        .map(|m| from_zigzag(&numbers, m) / Integer::from(Integer::factorial(m as u32)))
        .collect())
}

#[test]
fn the_series_inverts_its_reciprocal() {
    let series = bernoulli_series(40).unwrap();
    assert_eq!(series[12].clone() * 479_001_600, Rational::from((-691, 2730)));
    for m in 1..40 {
        let term = |j: usize| {
            let factorial = Integer::from(Integer::factorial(j as u32 + 1));
            series[m - j].clone() / factorial * (1 - j as i32 % 2 * 2)
        };
        assert_eq!((0..=m).map(term).sum::<Rational>(), 0);
    }
}
