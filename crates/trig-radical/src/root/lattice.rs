//! Integer relations, by lattice reduction. A result is a guess, which the caller checks.
//!
//! The values enter the lattice a few bits at a time. The basis then stays so nearly reduced that
//! doubles can do each round, and only the round's transformation is applied in integers.

use cospow_kernel::{Refusal, poll};
use rug::{Float, Integer};

/// The bits that a round takes in.
const ROUND_BITS: usize = 20;
/// Lovász's constant.
const DELTA: f64 = 0.98;
/// Size reduction allows a little over 1/2, so that rounding cannot make it go round in circles.
const ETA: f64 = 0.51;
/// The last bits of the values are not trusted.
const NOISE_BITS: usize = 48;

/// Small integers c with the sum of the c_j `values[j]` lost in the values' precision.
pub(super) fn relation(values: &[Float]) -> Result<Option<Vec<Integer>>, Refusal> {
    let (n, precision) = (values.len(), values[0].prec() as usize);
    let top = values.iter().filter_map(Float::get_exp).max().unwrap_or(0);
    // The coefficients, and then their sum with the values in fixed point.
    let row = |(i, value): (usize, &Float)| {
        let fixed = (value.clone() >> top << precision).to_integer().unwrap_or_default();
        (0..n).map(|j| Integer::from(i == j)).chain([fixed]).collect()
    };
    let mut rows: Vec<Vec<Integer>> = values.iter().enumerate().map(row).collect();
    for hidden in (2 * NOISE_BITS..precision - ROUND_BITS).rev().step_by(ROUND_BITS) {
        let transform = reduce(approximate(&rows, hidden))?;
        let combine = |weights: &Vec<f64>| {
            let terms = || weights.iter().zip(&rows).filter(|term| *term.0 != 0.0);
            (0..=n)
                .map(|j| terms().fold(Integer::new(), |sum, (&w, row)| sum + &row[j] * w as i64))
                .collect()
        };
        rows = transform.iter().map(combine).collect();
        let length = |x: &Integer| x.significant_bits() as usize;
        let size = rows[0][..n].iter().map(length).max().unwrap_or(0);
        // A sum this much smaller than the round asked for is no accident.
        if length(&rows[0][n]) <= size + NOISE_BITS && size + 2 * NOISE_BITS < hidden {
            return Ok(Some(rows.swap_remove(0).into_iter().take(n).collect()));
        }
    }
    Ok(None)
}

/// The rows as doubles of moderate size, without the `hidden` low bits of the last column.
fn approximate(rows: &[Vec<Integer>], hidden: usize) -> Vec<Vec<f64>> {
    let n = rows.len();
    let scale =
        rows.iter().flat_map(|row| &row[..n]).map(Integer::significant_bits).max().unwrap_or(0);
    let entry = |(j, x): (usize, &Integer)| {
        let (mantissa, exponent) = x.to_f64_exp();
        mantissa
            * (f64::from(exponent) - f64::from(scale) - if j == n { hidden as f64 } else { 0.0 })
                .exp2()
    };
    rows.iter().map(|row| row.iter().enumerate().map(entry).collect()).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

fn subtract(a: &mut [f64], factor: f64, b: &[f64]) {
    a.iter_mut().zip(b).for_each(|(x, y)| *x -= factor * y);
}

/// The algorithm of Lenstra, Lenstra and Lovász. Gives the integer matrix that it applied.
fn reduce(mut basis: Vec<Vec<f64>>) -> Result<Vec<Vec<f64>>, Refusal> {
    let n = basis.len();
    let mut transform: Vec<Vec<f64>> =
        (0..n).map(|i| (0..n).map(|j| f64::from(i == j)).collect()).collect();
    // The orthogonal parts of the rows before the current one, with their squared lengths.
    let mut orthogonal: Vec<(Vec<f64>, f64)> = Vec::new();
    // Far more steps than a round needs. Doubles that have lost their way end here.
    for _ in 0..1000 * n * n {
        poll()?;
        let k = orthogonal.len();
        if k == n {
            break;
        }
        let ((earlier, current), (earlier_weights, weights)) =
            (basis.split_at_mut(k), transform.split_at_mut(k));
        let mut last = 0.0;
        for (j, (part, square)) in orthogonal.iter().enumerate().rev() {
            let mu = dot(&current[0], part) / square;
            let multiple = if mu.abs() > ETA { mu.round() } else { 0.0 };
            if multiple != 0.0 {
                subtract(&mut current[0], multiple, &earlier[j]);
                subtract(&mut weights[0], multiple, &earlier_weights[j]);
            }
            last = if j + 1 == k { mu - multiple } else { last };
        }
        let mut rest = current[0].clone();
        for (part, square) in &orthogonal {
            let mu = dot(&rest, part) / square;
            subtract(&mut rest, mu, part);
        }
        let square = dot(&rest, &rest);
        if orthogonal.pop_if(|before| square < (DELTA - last * last) * before.1).is_some() {
            basis.swap(k - 1, k);
            transform.swap(k - 1, k);
        } else {
            orthogonal.push((rest, square));
        }
    }
    Ok(transform)
}
