//! Euler-Maclaurin summation for Re s >= 0, with (s)_k the rising factorial:
//!
//! zeta(s) = sum over n < N of n^-s
//!         + N^-s (N/(s-1) + 1/2 + sum over k <= M of B_2k/(2k)! (s)_(2k-1) / N^(2k-1)) + R.
//!
//! |R| is at most twice the last term times |s + 2M - 1| / (2M - 1).

use std::f64::consts::TAU;

use cospow_kernel::{Ball, Bound, Cost, Task};

use super::dirichlet::{self, ball_product_nanoseconds};
use crate::special::{even_zetas, even_zetas_cost};
use crate::{Argument, Error};

/// Terms of the power sum for each bit. Fewer would need more Bernoulli numbers than they save.
const TERMS_PER_BIT: f64 = 0.15;
/// Terms for each unit of |Im s|: enough above 1/(2 pi) that the corrections fall from the start.
const TERMS_PER_HEIGHT: f64 = 0.19;
/// Bits that a correction keeps beyond its share of the result.
const TERM_GUARD_BITS: f64 = 48.0;

pub(super) fn cost(s: &Argument, precision: u32) -> Cost {
    powers_cost(s, precision) + corrections_cost(s, precision)
}

fn powers_cost(s: &Argument, precision: u32) -> Cost {
    dirichlet::cost(s, terms(s, precision), precision)
}

fn corrections_cost(s: &Argument, precision: u32) -> Cost {
    let m = terms(s, precision).min(2.0 * f64::from(precision)) * 1.5;
    Cost::time(2.0 * m * ball_product_nanoseconds(s, precision)) + even_zetas_cost(m, precision)
}

pub(super) fn enclose(s: &Argument, precision: u32) -> Result<Ball, Error> {
    cost(s, precision).forecast("zeta(s)")?;
    let n = terms(s, precision) as i64;
    let m = corrections(s, n as f64, precision);
    let _span = tracing::debug_span!("euler_maclaurin", n, m).entered();
    let shares = [powers_cost(s, precision), corrections_cost(s, precision)].map(Cost::nanoseconds);
    let task = Task::new("zeta(s)", shares.iter().sum());
    let head = task.part(shares[0], || dirichlet::partial_sum(s, n as u64 - 1, precision))?;
    let last = dirichlet::inverse_power(n as u64, s, precision);

    let z = s.ball(precision);
    let square = &z * &z;
    // 2 (-1)^(k+1) (s)_(2k-1) / N^(2k-1)
    let mut rising = (&z / n).shifted(1);
    let mut tail = s.plus(-1).ball(precision).recip() * n + Ball::real(precision, 0.5);
    for (k, bernoulli) in (1..).zip(even_zetas(m, precision)?) {
        task.advance(shares[1] / m as f64)?;
        let term = &rising * &bernoulli;
        if k == m as i64 {
            tail = tail.widened(
                term.size() * (&z + (2 * k - 1)).size() * Bound::from(2.0 / (2 * k - 1) as f64),
            );
        }
        // The terms fall, so the later ones need fewer bits.
        let needed = f64::from(precision) + (term.size() * last.size()).log2() + TERM_GUARD_BITS;
        if needed.max(TERM_GUARD_BITS) + 128.0 < f64::from(rising.precision()) {
            rising = rising.with_precision(needed.max(TERM_GUARD_BITS) as u32);
        }
        tail = tail + term;
        rising = rising * (&z * (4 * k - 1) + &square + 2 * k * (2 * k - 1)) / -n / n;
    }
    Ok(head + last * tail)
}

/// N.
pub(super) fn terms(s: &Argument, precision: u32) -> f64 {
    let ((re, im), bits) = (s.rough(), f64::from(precision));
    let general = TERMS_PER_BIT * bits + TERMS_PER_HEIGHT * im.abs();
    // Far right the series converges fast by itself, and one correction is enough.
    let direct = ((bits + 2.0 * s.log2() + 8.0) / (re - 1.0).max(0.0)).exp2();
    general.min(direct).ceil() + 2.0
}

/// M: where the terms pass below the precision, or stop falling.
fn corrections(s: &Argument, n: f64, precision: u32) -> usize {
    let (re, im) = s.rough();
    let ratio = |k: usize| ((re + k as f64).hypot(im) / (TAU * n)).log2();
    let mut log2_remainder = (s.size() + 1.0).log2() * 2.0 - re * n.log2();
    let mut m = 1;
    while log2_remainder > -f64::from(precision) && ratio(2 * m) < 0.0 {
        log2_remainder += ratio(2 * m - 1) + ratio(2 * m);
        m += 1;
    }
    m
}
