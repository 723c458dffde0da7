//! The logarithm of the gamma function, by Stirling's series.

use std::f64::consts::TAU;

use cospow_kernel::{Ball, Cost, poll};

use super::{even_zetas, even_zetas_cost, function_nanoseconds, pi, product_nanoseconds};
use crate::{Argument, Error};

/// The series is used from |z| = this times the precision on, where its terms fall far enough.
const SIZE_PER_BIT: f64 = 0.25;

/// A logarithm of Gamma(z) for Re z > 0, on a branch that is only fit for exponentiating.
///
/// The remainder is at most the first term left out times sec(arg(z)/2)^(2k), and so times 2^k.
pub(crate) fn ln_gamma(z: &Argument, precision: u32) -> Result<Ball, Error> {
    let threshold = SIZE_PER_BIT * f64::from(precision);
    let shift = if z.size() < threshold { (threshold - z.rough().0).ceil() as i64 } else { 0 };
    let (start, w) = (z.ball(precision), z.plus(shift).ball(precision));
    let count = terms(z.plus(shift).size(), precision);

    let reciprocal = w.recip();
    let step = -(&reciprocal * &reciprocal);
    // 2 (-1)^(k+1) (2k-2)! / w^(2k-1)
    let mut factor = reciprocal.shifted(1);
    let mut sum = (&w - &Ball::real(precision, 0.5)) * w.ln() - &w
        + pi(precision).shifted(1).ln().shifted(-1);
    for (k, bernoulli) in (1..).zip(even_zetas(count, precision)?) {
        poll()?;
        let term = &factor * &bernoulli;
        sum = if k < count as i64 { sum + term } else { sum.widened(term.size().shifted(k)) };
        factor = factor * &step * (2 * k * (2 * k - 1));
    }
    // Gamma(z) = Gamma(z + shift) / (z (z+1) ...). The product may point in any direction, which
    // moves the logarithm by a multiple of 2 pi i only.
    let times = |product, k| poll().map(|()| product * (&start + k));
    Ok(sum - (0..shift).try_fold(Ball::real(precision, 1), times)?.ln())
}

pub(crate) fn gamma_cost(precision: u32) -> Cost {
    let count = 0.2 * f64::from(precision);
    even_zetas_cost(count, precision)
        + Cost::time(
            20.0 * count * product_nanoseconds(precision) + 6.0 * function_nanoseconds(precision),
        )
}

/// The first k whose term, times 2^k, is below 2^-`precision`.
fn terms(size: f64, precision: u32) -> usize {
    let (mut k, mut log2_term) = (1.0f64, 0.0);
    while log2_term > -f64::from(precision) && 3.0 * k < TAU * size {
        log2_term += (4.0 * k * (2.0 * k - 1.0)).log2() - 2.0 * (TAU * size).log2();
        k += 1.0;
    }
    k as usize
}
