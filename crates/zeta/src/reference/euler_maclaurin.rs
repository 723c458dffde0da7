//! Euler-Maclaurin summation for Re s >= 0, with (s)_k the rising factorial:
//!
//! zeta(s) = sum over n < N of n^-s
//!         + N^-s (N/(s-1) + 1/2 + sum over k <= M of B_2k/(2k)! (s)_(2k-1) / N^(2k-1)) + R.
//!
//! |R| is at most twice the last term times |s + 2M - 1| / (2M - 1).

use std::f64::consts::TAU;

use cospow_kernel::{Ball, Bound, Cost, Task, poll};
use rug::{Float, Integer};

use crate::progress::Terms;
use crate::special::{
    even_zetas, even_zetas_cost, function_nanoseconds, power, product_nanoseconds,
};
use crate::{Argument, Error};

/// Terms of the power sum for each bit. Fewer would need more Bernoulli numbers than they save.
const TERMS_PER_BIT: f64 = 0.15;
/// Terms for each unit of |Im s|: enough above 1/(2 pi) that the corrections fall from the start.
const TERMS_PER_HEIGHT: f64 = 0.19;
/// Bits that a correction keeps beyond its share of the result.
const TERM_GUARD_BITS: f64 = 48.0;
/// The primes' powers are computed in this many rounds, with a progress report after each.
const ROUNDS: usize = 64;

pub(super) fn cost(s: &Argument, precision: u32) -> Cost {
    powers_cost(s, precision) + corrections_cost(s, precision)
}

fn powers_cost(s: &Argument, precision: u32) -> Cost {
    let n = terms(s, precision);
    let products = 2.0 * n * ball_product_nanoseconds(s, precision);
    Cost::integers(3.0 * n, precision.into())
        .taking(n / n.ln() * prime_nanoseconds(s, precision) + products)
}

fn corrections_cost(s: &Argument, precision: u32) -> Cost {
    let m = terms(s, precision).min(2.0 * f64::from(precision)) * 1.5;
    Cost::time(2.0 * m * ball_product_nanoseconds(s, precision)) + even_zetas_cost(m, precision)
}

/// With its allocations and its radius.
fn ball_product_nanoseconds(s: &Argument, precision: u32) -> f64 {
    200.0 + product_nanoseconds(precision) * if s.is_real() { 1.0 } else { 4.0 }
}

pub(super) fn enclose(s: &Argument, precision: u32) -> Result<Ball, Error> {
    cost(s, precision).forecast("zeta(s)")?;
    let n = terms(s, precision) as i64;
    let m = corrections(s, n as f64, precision);
    let _span = tracing::debug_span!("euler_maclaurin", n, m).entered();
    let shares = [powers_cost(s, precision), corrections_cost(s, precision)].map(Cost::nanoseconds);
    let task = Task::new("zeta(s)", shares.iter().sum());
    let mut powers = task.part(shares[0], || inverse_powers(s, n as usize, precision))?;
    let last = powers.pop().expect("there are at least two terms");
    let head = powers.iter().fold(Ball::real(precision, 0), |sum, term| sum + term);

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
fn terms(s: &Argument, precision: u32) -> f64 {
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

fn prime_nanoseconds(s: &Argument, precision: u32) -> f64 {
    function_nanoseconds(precision) * if s.is_real() { 2.0 } else { 3.0 }
}

/// n^-s for n = 1..=`count`. Only the primes need a logarithm and an exponential.
fn inverse_powers(s: &Argument, count: usize, precision: u32) -> Result<Vec<Ball>, Error> {
    let mut factor = vec![0; count + 1];
    let mut primes = Vec::new();
    for n in 2..=count {
        if factor[n] == 0 {
            primes.push(n);
            (n.saturating_mul(n)..=count).step_by(n).for_each(|multiple| factor[multiple] = n);
        }
    }
    let each = prime_nanoseconds(s, precision);
    let mut of_primes = Vec::with_capacity(primes.len());
    let terms = Terms::new("zeta(s)", primes.len() as u64);
    for round in primes.chunks(primes.len().div_ceil(ROUNDS).max(ROUNDS)) {
        let power = |i: usize| prime_power(round[i], s, precision);
        of_primes.extend(terms.task.map_indices(round.len(), each * round.len() as f64, power)?);
        terms.report(of_primes.len() as u64)?;
    }
    let (mut of_primes, mut powers) = (of_primes.into_iter(), vec![Ball::real(precision, 1)]);
    for (n, &p) in factor.iter().enumerate().skip(2) {
        let product = n.checked_div(p).map(|rest| &powers[p - 1] * &powers[rest - 1]);
        powers.extend(product.or_else(|| of_primes.next()));
        poll()?;
    }
    Ok(powers)
}

/// p^-s. A real part that is a small multiple of 1/2 needs no exponential.
fn prime_power(p: usize, s: &Argument, precision: u32) -> Ball {
    let logarithm = -Ball::real(precision, Float::with_val(64, p).ln_ref());
    let doubled = s.times(2);
    match doubled.re().numer().to_u8().filter(|_| doubled.re().is_integer()) {
        Some(exponent) => {
            let square = Integer::from(Integer::u_pow_u(p as u32, exponent.into()));
            let exact = Float::with_val(square.significant_bits(), square);
            power(&logarithm, &Argument::new(0, s.im().clone()))
                * Ball::real(precision, exact.recip_sqrt_ref())
        }
        None => power(&logarithm, s),
    }
}
