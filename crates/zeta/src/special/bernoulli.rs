//! The Bernoulli numbers, in the form zeta(2k) / (2 pi)^(2k) = |B_2k| / (2 (2k)!).

use cospow_kernel::{Ball, Bound, Cost, poll};
use rug::{Assign, Integer};

use super::{pi, product_nanoseconds};
use crate::Error;

/// The values for k = 1..=`count`. The first come from exact tangent numbers, and the rest from
/// zeta's own series, as soon as that is short.
pub(crate) fn even_zetas(count: usize, precision: u32) -> Result<Vec<Ball>, Error> {
    let (exact, longest) = split(count, precision);
    let mut values = from_tangent_numbers(exact, precision)?;
    if count == exact {
        return Ok(values);
    }
    // 2^precision / j^(2k) for the odd j, each less than 2 below its true value.
    let unit = Integer::from(1) << precision;
    let start =
        |j: u32| poll().map(|()| (j, &unit / Integer::from(Integer::u_pow_u(j, 2 * exact as u32))));
    let mut powers: Vec<(u32, Integer)> =
        (3..=longest).step_by(2).map(start).collect::<Result<_, _>>()?;
    let step = (pi(precision) * pi(precision)).shifted(2).recip();
    let mut scale =
        (0..exact).try_fold(Ball::real(precision, 1), |scale, _| poll().map(|()| scale * &step))?;
    for k in exact + 1..=count {
        poll()?;
        powers.iter_mut().for_each(|(j, power)| *power /= u64::from(*j).pow(2));
        powers.retain(|(_, power)| !power.is_zero());
        let odd: Integer = powers.iter().map(|(_, power)| power).chain([&unit]).sum();
        // The even numbers multiply the sum by 1 / (1 - 4^-k).
        let shifts = (0..=precision).step_by(2 * k);
        let error = 4.0 * f64::from(longest) + f64::from(precision) + 4.0;
        let sum: Integer = shifts.map(|shift| Integer::from(&odd >> shift)).sum();
        scale = scale * &step;
        values.push(
            Ball::real(precision, sum).widened(Bound::from(error)).shifted(-(precision as i32))
                * &scale,
        );
    }
    Ok(values)
}

pub(crate) fn even_zetas_cost(count: f64, precision: u32) -> Cost {
    let (exact, longest) = split(count as usize, precision);
    let limbs = f64::from(precision) / 64.0;
    let tables = (exact as f64 + f64::from(longest).min(count - exact as f64) / 4.0) * exact as f64;
    let time = tables * (10.0 + limbs) + 6.0 * count * product_nanoseconds(precision);
    Cost::integers(2.0 * count + f64::from(longest), precision.into()).taking(time)
}

/// How many values are exact, and a j past which j^(-2k) is below 2^-`precision` for the others.
fn split(count: usize, precision: u32) -> (usize, u32) {
    let log2_longest = (precision / 4).max(16).ilog2();
    (count.min(precision.div_ceil(2 * log2_longest) as usize), 1 << log2_longest)
}

/// The value is T_k / (2 (2k-1)! 4^k (4^k - 1)), with the tangent numbers T_k from the triangle
/// of Knuth and Buckholtz.
fn from_tangent_numbers(count: usize, precision: u32) -> Result<Vec<Ball>, Error> {
    let mut tangents: Vec<Integer> =
        (0..count as u32).map(|k| Integer::factorial(k).into()).collect();
    for k in 1..count {
        poll()?;
        for j in k..count {
            let (before, rest) = tangents.split_at_mut(j);
            rest[0] *= j - k + 2;
            rest[0] += &before[j - 1] * (j - k) as u64;
        }
    }
    let (mut factorial, mut divisor) = (Integer::from(1), Integer::new());
    let value = |(k, tangent): (u32, Integer)| {
        factorial *= (u64::from(2 * k - 1) * u64::from(2 * k - 2)).max(1);
        divisor.assign(&factorial << (2 * k));
        divisor -= &factorial;
        let quotient = Ball::real(precision, tangent) / Ball::real(precision, &divisor);
        poll()?;
        Ok(quotient.shifted(-(2 * k as i32 + 1)))
    };
    (1..).zip(tangents).map(value).collect()
}
