//! The powers p^-s, one at a time or for a run of primes.

use cospow_kernel::Ball;
use rug::ops::Pow;
use rug::{Float, Integer};

use super::disc::{Disc, Short};
use super::phases::{NUMBER_LIMIT, Phases, Position};
use crate::Argument;
use crate::special::{function_nanoseconds, power, product_nanoseconds};
use crate::value::argument_bits;

/// Up to this many bits, with those of the height, a run takes its phases from [`Phases`].
/// Benchmark: `cutoffs/phases`.
const PHASE_BITS: f64 = 2048.0;
/// One phase in short balls, with the root that goes with it.
const SHORT_PHASE_NANOSECONDS: f64 = 1900.0;

/// The powers of the primes up to some count.
pub(super) struct PrimePowers<'a, T> {
    s: &'a Argument,
    precision: u32,
    phases: Option<Phases<T>>,
}

fn steps_by_phases(s: &Argument, count: f64, precision: u32) -> bool {
    !s.is_real() && count < NUMBER_LIMIT as f64 && f64::from(precision) + s.bits() <= PHASE_BITS
}

/// A working precision has bits for the whole turns of a phase, which the steps do not lose.
fn phase_bits(s: &Argument, precision: u32) -> u32 {
    (f64::from(precision) - argument_bits(s)).max(48.0) as u32
}

/// Whether the powers and their sums fit [`Short`] balls. Benchmark: `cutoffs/short`.
pub(super) fn are_short(s: &Argument, count: f64, precision: u32) -> bool {
    steps_by_phases(s, count, precision)
        && !s.re().is_negative()
        && phase_bits(s, precision) <= Short::MAX_BITS
}

/// The time for one prime.
pub(super) fn prime_nanoseconds(s: &Argument, count: f64, precision: u32) -> f64 {
    let function = function_nanoseconds(precision);
    if !steps_by_phases(s, count, precision) {
        return function * if s.is_real() { 2.0 } else { 3.0 };
    }
    let phase = match are_short(s, count, precision) {
        true => SHORT_PHASE_NANOSECONDS,
        false => 700.0 + f64::from(precision) / 4.0 * product_nanoseconds(precision),
    };
    phase + if half_integer(s).is_some() { 0.0 } else { 4.0 * function }
}

impl<'a, T: Disc> PrimePowers<'a, T> {
    pub(super) fn new(s: &'a Argument, count: u64, precision: u32) -> Self {
        let (bits, primes) = (phase_bits(s, precision), count / u64::from(count.ilog2().max(1)));
        if steps_by_phases(s, count as f64, precision) {
            Self { s, precision: bits, phases: Some(Phases::new(s.im(), bits, primes)) }
        } else {
            Self { s, precision, phases: None }
        }
    }

    /// The bits of the powers.
    pub(super) fn precision(&self) -> u32 {
        self.precision
    }

    /// A function from p to p^-s, to be called with rising p.
    pub(super) fn run(&self) -> impl FnMut(u64) -> T {
        let (mut position, halves) = (Position::origin(), half_integer(self.s));
        let re = Argument::from(self.s.re().clone());
        move |p| {
            let Some(phases) = &self.phases else {
                return T::of(inverse_power(p, self.s, self.precision));
            };
            let size = match halves {
                Some(halves) => inverse_root(p, halves, self.precision),
                None => inverse_power(p, &re, self.precision),
            };
            phases.advance(&mut position, p).times(&T::of(size))
        }
    }
}

/// p^-s.
pub(super) fn inverse_power(p: u64, s: &Argument, precision: u32) -> Ball {
    let logarithm = || -Ball::real(precision, Float::with_val(64, p).ln_ref());
    match half_integer(s) {
        Some(halves) if s.is_real() => inverse_root(p, halves, precision),
        Some(halves) => {
            power(&logarithm(), &Argument::new(0, s.im().clone()))
                * inverse_root(p, halves, precision)
        }
        None => power(&logarithm(), s),
    }
}

/// 2 Re s, if that is a small integer. Then the size of a power needs no exponential.
fn half_integer(s: &Argument) -> Option<i32> {
    let (halves, rest) = s.times(2).re().clone().into_numer_denom();
    halves.to_i8().filter(|_| rest == 1).map(i32::from)
}

/// p^(-`halves`/2).
fn inverse_root(p: u64, halves: i32, precision: u32) -> Ball {
    let square = Integer::from(p).pow(halves.unsigned_abs());
    let exact = Float::with_val(square.significant_bits(), square);
    if halves < 0 {
        Ball::real(precision, exact.sqrt_ref())
    } else {
        Ball::real(precision, exact.recip_sqrt_ref())
    }
}
