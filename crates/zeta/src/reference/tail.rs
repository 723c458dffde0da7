//! The rest of a series of powers by Euler-Maclaurin summation, with (s)_k the rising factorial:
//!
//! sum over n >= 0 of (X + n)^-s
//!     = X^-s (X/(s-1) + 1/2 + sum over k <= M of B_2k/(2k)! (s)_(2k-1) / X^(2k-1) + R).
//!
//! |R| is at most the last term times |s + 2M - 1| / (Re s + 2M - 1), where that divisor is positive.

use cospow_kernel::{Ball, Bound, Cost, Task};
use rug::Rational;

use super::dirichlet::ball_product_nanoseconds;
use crate::special::{even_zetas, even_zetas_cost};
use crate::{Argument, Error};

/// Bits that a correction keeps beyond its share of the result.
const TERM_GUARD_BITS: f64 = 48.0;

/// For M corrections.
pub(super) fn cost(s: &Argument, m: f64, precision: u32) -> Cost {
    Cost::time(2.0 * m * ball_product_nanoseconds(s, precision)) + even_zetas_cost(m, precision)
}

/// The factor of X^-s, from `m` corrections. `weight` is about the size of X^-s beside that of the
/// whole sum.
pub(super) fn factor(
    s: &Argument,
    x: &Rational,
    m: usize,
    weight: Bound,
    precision: u32,
) -> Result<Ball, Error> {
    let task = Task::new("zeta(s)", m as f64);
    let (z, start) = (s.ball(precision), Ball::real(precision, x));
    let (square, step) = (&z * &z, -(&start * &start).recip());
    let small = x.numer().to_i32().filter(|_| x.is_integer()).map(i64::from);
    // 2 (-1)^(k+1) (s)_(2k-1) / X^(2k-1)
    let mut rising = (&z / &start).shifted(1);
    let mut sum = s.plus(-1).ball(precision).recip() * start + Ball::real(precision, 0.5);
    for (k, bernoulli) in (1..).zip(even_zetas(m, precision)?) {
        task.advance(1.0)?;
        let term = &rising * &bernoulli;
        if k == m as i64 {
            sum = sum.widened(term.size() * remainder_share(&s.plus(2 * k - 1)));
        }
        // The terms fall, so the later ones need fewer bits.
        let needed = f64::from(precision) + (term.size() * weight).log2() + TERM_GUARD_BITS;
        if needed.max(TERM_GUARD_BITS) + 128.0 < f64::from(rising.precision()) {
            rising = rising.with_precision(needed.max(TERM_GUARD_BITS) as u32);
        }
        sum = sum + term;
        rising = rising * (&z * (4 * k - 1) + &square + 2 * k * (2 * k - 1));
        rising = if let Some(n) = small { rising / (-n * n) } else { rising * &step };
    }
    Ok(sum)
}

/// At least |w| / Re w, and infinite unless that is positive.
fn remainder_share(w: &Argument) -> Bound {
    if w.re().is_positive() {
        (w.ball(64) / Ball::real(64, w.re())).size()
    } else {
        Bound::INFINITE
    }
}
