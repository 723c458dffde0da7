//! Linear functions of t, such as the bounds of a range.

use std::ops::{Add, Mul, Sub};

use rug::{Integer, Rational};

use crate::error::{Halt, Result};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Linear {
    pub(crate) slope: Rational,
    pub(crate) constant: Rational,
}

impl Linear {
    pub(crate) fn new(slope: impl Into<Rational>, constant: impl Into<Rational>) -> Self {
        Self { slope: slope.into(), constant: constant.into() }
    }

    /// `slope` (t + `shift`).
    pub(crate) fn along(slope: Rational, shift: &Rational) -> Self {
        Self::new(1, shift) * slope
    }

    pub(crate) fn at(&self, t: &Rational) -> Rational {
        self.slope.clone() * t + &self.constant
    }

    /// Asks for a finer class unless the slope is an integer.
    pub(crate) fn with_whole_slope(self) -> Result<Self> {
        if self.slope.is_integer() {
            Ok(self)
        } else {
            Err(Halt::Split(period(self.slope.denom())))
        }
    }

    pub(crate) fn floor(self) -> Result<Self> {
        let Self { slope, constant } = self.with_whole_slope()?;
        Ok(Self::new(slope, constant.floor()))
    }

    pub(crate) fn ceil(self) -> Result<Self> {
        Ok((self * -1).floor()? * -1)
    }

    /// Whether it is always an integer. If that depends on t, it asks for a finer class.
    pub(crate) fn is_integer(&self) -> Result<bool> {
        let is_ever = (self.constant.clone() * self.slope.denom()).is_integer();
        Ok(is_ever && self.clone().with_whole_slope()?.constant.is_integer())
    }
}

/// One that does not fit is refused where the class is split.
pub(crate) fn period(denominator: &Integer) -> u64 {
    denominator.to_u64().unwrap_or(u64::MAX)
}

impl From<i32> for Linear {
    fn from(constant: i32) -> Self {
        Self::new(0, constant)
    }
}

impl From<Rational> for Linear {
    fn from(constant: Rational) -> Self {
        Self::new(0, constant)
    }
}

impl From<&Linear> for Linear {
    fn from(x: &Linear) -> Self {
        x.clone()
    }
}

impl<T: Into<Linear>> Add<T> for Linear {
    type Output = Self;

    fn add(self, other: T) -> Self {
        let other = other.into();
        Self::new(self.slope + other.slope, self.constant + other.constant)
    }
}

impl<T: Into<Linear>> Sub<T> for Linear {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        let other = other.into();
        Self::new(self.slope - other.slope, self.constant - other.constant)
    }
}

impl<T: Into<Rational>> Mul<T> for Linear {
    type Output = Self;

    fn mul(self, factor: T) -> Self {
        let factor = factor.into();
        Self::new(self.slope * &factor, self.constant * factor)
    }
}
