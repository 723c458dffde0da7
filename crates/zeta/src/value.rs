//! Values with proven digits, and the loop that finds the precision for them.

use std::fmt;

use cospow_kernel::{Ball, Bound, Cost, at_most};
use rug::{Complex, Float};
use trig_field::{Decimal, Digits, Notation};

use crate::{Argument, Error};

/// Bits beyond the digits at the first try, for the rounding errors of a typical sum.
const GUARD_BITS: f64 = 40.0;
/// The working precision may grow to this many times the first, plus the next constant.
const MAX_GROWTH: f64 = 16.0;
const MAX_EXTRA_BITS: f64 = 500_000.0;

/// A real or complex number whose digits are proved: the larger part is off by less than one unit
/// in the last digit that was asked for, and the smaller part is rounded at the same place.
///
/// It prints as `1.2021`, or as `0.7980 - 0.1137i`.
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    midpoint: Complex,
    error_bound: Float,
    decimals: (Decimal, Decimal),
}

impl Value {
    pub(crate) fn new(ball: Ball, digits: Digits) -> Result<Self, Error> {
        let decimals = Decimal::complex(&ball.re, &ball.im, digits)?;
        Ok(Self {
            error_bound: ball.radius.to_float(),
            midpoint: (ball.re, ball.im).into(),
            decimals,
        })
    }

    /// The digits of the real part.
    pub fn re(&self) -> &Decimal {
        &self.decimals.0
    }

    /// The digits of the imaginary part.
    pub fn im(&self) -> &Decimal {
        &self.decimals.1
    }

    /// The value in binary, before it was rounded to digits.
    pub fn midpoint(&self) -> &Complex {
        &self.midpoint
    }

    /// A proven bound on the distance of the [midpoint](Self::midpoint) from the true value.
    pub fn error_bound(&self) -> &Float {
        &self.error_bound
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.im().is_zero() {
            return self.re().fmt(f);
        }
        self.re().display_complex(self.im(), Notation::Plain).fmt(f)
    }
}

/// The ball that is exactly 0.
pub(crate) fn exact_zero(precision: u32) -> Ball {
    Ball { radius: Bound::ZERO, ..Ball::real(precision, 0) }
}

/// The first working precision for `digits` of a function of `s`.
pub(crate) fn first_precision(s: &Argument, digits: Digits) -> f64 {
    f64::from(digits.bits()) + GUARD_BITS + argument_bits(s)
}

/// The bits of a working precision that make up for the size of `s`.
pub(crate) fn argument_bits(s: &Argument) -> f64 {
    // Past 2^64 an argument gives an overflow, a refusal or a shortcut, none of which needs bits.
    s.log2().clamp(0.0, 64.0)
}

/// A precision as MPFR takes it, if numbers of that size are within the limits.
pub(crate) fn checked_precision(bits: f64) -> Result<u32, Error> {
    Cost::product(4.0, bits).forecast("the working precision")?;
    Ok(bits as u32)
}

/// The value that `enclose` narrows down as its precision rises.
pub(crate) fn settle(
    s: &Argument,
    digits: Digits,
    enclose: impl Fn(u32) -> Result<Ball, Error>,
) -> Result<Value, Error> {
    let ball = raise_precision(s, first_precision(s, digits), |precision| {
        let ball = enclose(precision)?;
        Ok((missing_bits(&ball, digits)?, ball))
    })?;
    Value::new(ball, digits)
}

/// Repeats `attempt` at rising precisions, until the number of bits that it reports missing is 0.
pub(crate) fn raise_precision<T>(
    s: &Argument,
    first: f64,
    attempt: impl Fn(u32) -> Result<(f64, T), Error>,
) -> Result<T, Error> {
    let (mut precision, limit) =
        (first, (MAX_GROWTH * first + 4.0 * s.bits() + MAX_EXTRA_BITS).ceil());
    loop {
        at_most("the working precision in bits", precision, limit)?;
        let _span = tracing::debug_span!("attempt", precision = precision as u64).entered();
        let (missing, result) = attempt(checked_precision(precision)?)?;
        if missing <= 0.0 {
            return Ok(result);
        }
        precision += if missing.is_finite() { missing + GUARD_BITS } else { precision };
    }
}

/// How many bits short of `digits` the ball is; infinite if it does not even show its size.
pub(crate) fn missing_bits(ball: &Ball, digits: Digits) -> Result<f64, Error> {
    let relative = ball.relative_radius();
    if !ball.is_finite() {
        Err(Error::Overflow)
    } else if relative <= Bound::power_of_two(-i64::from(digits.bits())) {
        Ok(0.0)
    } else if ball.has_underflowed() {
        Err(Error::Overflow)
    } else if relative.at_most(0.5) {
        Ok(relative.log2() + f64::from(digits.bits()) + 1.0)
    } else {
        Ok(f64::INFINITY)
    }
}
