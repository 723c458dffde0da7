//! zeta(s) for Re s >= 0, as the terms before N and the [`tail`] from there on.

use std::f64::consts::TAU;

use cospow_kernel::{Ball, Cost, Task};

use super::{dirichlet, powers, tail};
use crate::{Argument, Error};

/// Terms of the power sum for each bit. Fewer would need more Bernoulli numbers than they save.
const TERMS_PER_BIT: f64 = 0.15;
/// Terms for each unit of |Im s|: enough above 1/(2 pi) that the corrections fall from the start.
const TERMS_PER_HEIGHT: f64 = 0.19;

pub(super) fn cost(s: &Argument, precision: u32) -> Cost {
    powers_cost(s, precision) + corrections_cost(s, precision)
}

fn powers_cost(s: &Argument, precision: u32) -> Cost {
    dirichlet::cost(s, terms(s, precision), precision)
}

fn corrections_cost(s: &Argument, precision: u32) -> Cost {
    tail::cost(s, terms(s, precision).min(2.0 * f64::from(precision)) * 1.5, precision)
}

pub(super) fn enclose(s: &Argument, precision: u32) -> Result<Ball, Error> {
    cost(s, precision).forecast("zeta(s)")?;
    let n = terms(s, precision) as i64;
    let m = corrections(s, n as f64, precision);
    let _span = tracing::debug_span!("euler_maclaurin", n, m).entered();
    let shares = [powers_cost(s, precision), corrections_cost(s, precision)].map(Cost::nanoseconds);
    let task = Task::new("zeta(s)", shares.iter().sum());
    let head = task.part(shares[0], || dirichlet::partial_sum(s, n as u64 - 1, precision))?;
    let last = powers::inverse_power(n as u64, s, precision);
    let factor = task.part(shares[1], || tail::factor(s, &n.into(), m, last.size(), precision))?;
    Ok(head + last * factor)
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
