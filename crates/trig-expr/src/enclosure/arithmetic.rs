//! The four operations and powers.

use std::cmp::Ordering;

use cospow_kernel::integers::rational_bits;
use cospow_kernel::{Ball, Bound, Cost};
use cospow_syntax::{Call, Value as Arithmetic};
use rug::float::Constant;
use rug::ops::Pow;
use rug::{Float, Integer, Rational};

use super::{Enclosure, Halt, UNDEFINED, UNKNOWN};

pub(super) const PRECISION: u32 = Enclosure::PRECISION;
/// A longer rational becomes a ball.
pub(super) const MAX_EXACT_BITS: f64 = 4096.0;
pub(super) const FUNCTION_NANOSECONDS: f64 = 3000.0;

pub(super) type Result<T> = std::result::Result<T, Halt>;

/// Rationals and their multiples of pi stay exact, so that bounds, floors and poles are certain.
#[derive(Clone, Debug)]
pub(super) enum Value {
    Rational(Rational),
    /// This multiple of pi, other than 0.
    Pi(Rational),
    Real(Ball),
    Complex(Ball),
}

impl Value {
    pub(super) fn inexact(ball: Ball, is_real: bool) -> Result<Self> {
        if !ball.is_finite() || ball.radius >= Bound::INFINITE {
            return Err(UNKNOWN);
        }
        Ok(if is_real { Self::Real(part(ball.re, ball.radius)) } else { Self::Complex(ball) })
    }

    pub(super) fn integer(value: impl Into<Integer>) -> Self {
        Self::number(value.into().into())
    }

    pub(super) fn ball(&self) -> Ball {
        match self {
            Self::Rational(x) => Ball::real(PRECISION, x),
            Self::Pi(multiple) => {
                Ball::real(PRECISION, Constant::Pi) * Ball::real(PRECISION, multiple)
            }
            Self::Real(ball) | Self::Complex(ball) => ball.clone(),
        }
    }

    pub(super) fn is_real(&self) -> bool {
        !matches!(self, Self::Complex(_))
    }

    pub(super) fn is_zero(&self) -> bool {
        matches!(self, Self::Rational(x) if x.is_zero())
    }

    pub(super) fn is_clear_of_zero(&self) -> bool {
        self.ball().relative_radius().at_most(0.5)
    }

    /// The sign of a real value.
    pub(super) fn sign(&self) -> Result<Ordering> {
        match self {
            Self::Rational(x) | Self::Pi(x) => Ok(x.cmp0()),
            Self::Real(ball) if self.is_clear_of_zero() => ball.re.cmp0().ok_or(UNKNOWN),
            _ => Err(UNKNOWN),
        }
    }

    pub(super) fn subtract(self, other: Self) -> Result<Self> {
        self.add(other.negate())
    }

    pub(super) fn reciprocal(self) -> Result<Self> {
        Self::integer(1).divide(self)
    }

    fn combine(self, other: &Self, operation: fn(Ball, Ball) -> Ball) -> Result<Self> {
        Self::inexact(operation(self.ball(), other.ball()), self.is_real() && other.is_real())
    }

    fn whole_power(self, exponent: &Integer) -> Result<Self> {
        let base = if exponent.is_negative() { self.reciprocal()? } else { self };
        match (&base, exponent.as_abs().to_u32()) {
            (Self::Rational(x), _) if *x.as_abs() == 1 => {
                Ok(if exponent.is_odd() { base } else { Self::integer(1) })
            }
            (_, Some(0)) => Ok(Self::integer(1)),
            (Self::Rational(x), Some(size))
                if rational_bits(x) * f64::from(size) <= MAX_EXACT_BITS =>
            {
                Ok(Self::Rational(x.pow(size).into()))
            }
            (_, Some(size)) => Self::inexact(base.ball().pow(size.into()), base.is_real()),
            (_, None) => Err(UNKNOWN),
        }
    }
}

/// A real ball around one part of a midpoint.
pub(super) fn part(midpoint: Float, radius: Bound) -> Ball {
    Ball { re: midpoint, im: Float::new(PRECISION), radius }
}

impl Arithmetic for Value {
    type Error = Halt;

    fn number(value: Rational) -> Self {
        if rational_bits(&value) <= MAX_EXACT_BITS {
            Self::Rational(value)
        } else {
            Self::Real(Ball::real(PRECISION, value))
        }
    }

    fn pi(multiple: Rational) -> Self {
        match Self::number(multiple) {
            Self::Rational(multiple) if !multiple.is_zero() => Self::Pi(multiple),
            Self::Real(ball) => Self::Real(ball * Ball::real(PRECISION, Constant::Pi)),
            zero => zero,
        }
    }

    fn imaginary() -> Result<Self> {
        let [re, im] = [0, 1].map(|part| Float::with_val(PRECISION, part));
        Ok(Self::Complex(Ball { re, im, radius: Bound::ZERO }))
    }

    fn negate(self) -> Self {
        match self {
            Self::Rational(x) => Self::Rational(-x),
            Self::Pi(multiple) => Self::Pi(-multiple),
            Self::Real(ball) => Self::Real(-ball),
            Self::Complex(ball) => Self::Complex(-ball),
        }
    }

    fn add(self, other: Self) -> Result<Self> {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => Ok(Self::number(a + b)),
            (Self::Pi(a), Self::Pi(b)) => Ok(Self::pi(a + b)),
            (zero, other) | (other, zero) if zero.is_zero() => Ok(other),
            (a, b) => a.combine(&b, |a, b| a + b),
        }
    }

    fn multiply(self, other: Self) -> Result<Self> {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => Ok(Self::number(a * b)),
            (Self::Pi(a), Self::Rational(b)) | (Self::Rational(b), Self::Pi(a)) => {
                Ok(Self::pi(a * b))
            }
            (zero, _) | (_, zero) if zero.is_zero() => Ok(zero),
            (a, b) => a.combine(&b, |a, b| a * b),
        }
    }

    fn divide(self, divisor: Self) -> Result<Self> {
        match (self, divisor) {
            (_, zero) if zero.is_zero() => Err(UNDEFINED),
            (Self::Pi(a), Self::Pi(b)) => Ok(Self::number(a / b)),
            (a, Self::Rational(b)) => a.multiply(Self::Rational(b.recip())),
            (a, b) => a.multiply(Self::inexact(b.ball().recip(), b.is_real())?),
        }
    }

    fn power(self, exponent: Self) -> Result<Self> {
        Cost::time(FUNCTION_NANOSECONDS).check("a power")?;
        match &exponent {
            Self::Rational(e) if e.is_integer() => self.whole_power(e.numer()),
            _ if self.is_zero() => {
                if exponent.sign()?.is_gt() {
                    Ok(self)
                } else {
                    Err(UNDEFINED)
                }
            }
            _ => self.log()?.multiply(exponent)?.exp(),
        }
    }

    fn call(call: Call, arguments: Vec<Self>) -> Result<Self> {
        Cost::time(FUNCTION_NANOSECONDS).check("a function")?;
        super::functions::call(call, arguments)
    }

    fn into_bound(self) -> Result<Integer> {
        match self {
            Self::Rational(x) if x.is_integer() => Ok(x.into_numer_denom().0),
            Self::Rational(_) | Self::Pi(_) => Err(Halt::Shown(Enclosure::Fractional)),
            _ => Err(UNKNOWN),
        }
    }
}
