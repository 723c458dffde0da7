//! Constants.

use cospow_kernel::Cost;
use cospow_kernel::integers::{rational_bits, rational_cost};
use rug::Rational;
use rug::ops::Pow;
use trig_field::Angle;
use trig_radical::Complex;

use crate::error::{Halt, Result, outside};

/// A complex number. Most are rational, and those are far quicker on their own.
#[derive(Clone, Debug)]
pub(crate) enum Scalar {
    Rational(Rational),
    Other(Box<Complex>),
}

impl Scalar {
    pub(crate) fn new(value: impl Into<Rational>) -> Self {
        Self::Rational(value.into())
    }

    /// exp(i pi `multiple`).
    pub(crate) fn unit(multiple: Rational) -> Result<Self> {
        if multiple.is_integer() {
            return Ok(Self::new(if multiple.numer().is_odd() { -1 } else { 1 }));
        }
        Ok(Complex::unit(&Angle::from_multiple(multiple))?.into())
    }

    pub(crate) fn i() -> Self {
        Complex::new(0, 1).into()
    }

    pub(crate) fn rational(&self) -> Option<&Rational> {
        if let Self::Rational(x) = self { Some(x) } else { None }
    }

    pub(crate) fn complex(&self) -> Complex {
        match self {
            Self::Rational(x) => x.into(),
            Self::Other(z) => (**z).clone(),
        }
    }

    pub(crate) fn is(&self, value: i32) -> bool {
        self.rational().is_some_and(|x| *x == value)
    }

    pub(crate) fn add(&self, other: &Self) -> Result<Self> {
        if let (Self::Rational(a), Self::Rational(b)) = (self, other) {
            rational_cost(a, b).check("a coefficient")?;
            return Ok(Self::new(a + b));
        }
        Ok(self.complex().checked_add(&other.complex())?.into())
    }

    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        if let (Self::Rational(a), Self::Rational(b)) = (self, other) {
            rational_cost(a, b).check("a coefficient")?;
            return Ok(Self::new(a * b));
        }
        Ok(self.complex().checked_mul(&other.complex())?.into())
    }

    pub(crate) fn over(&self, other: &Self) -> Result<Self> {
        self.times(&other.pow(-1)?)
    }

    pub(crate) fn negative(&self) -> Self {
        self.rational().map_or_else(|| (-self.complex()).into(), |x| Self::new(-x))
    }

    pub(crate) fn conj(&self) -> Self {
        self.rational().map_or_else(|| self.complex().conj().into(), Self::new)
    }

    pub(crate) fn pow(&self, exponent: i32) -> Result<Self> {
        match self {
            _ if self.is(0) && exponent < 0 => Err(Halt::Pole(Vec::new())),
            Self::Rational(x) => {
                Cost::product(1.0, rational_bits(x) * f64::from(exponent).abs())
                    .check("a power")?;
                Ok(Self::new(x.pow(exponent)))
            }
            Self::Other(z) => Ok(z.pow(exponent.into())?.into()),
        }
    }

    /// The principal value.
    pub(crate) fn raised(&self, exponent: &Rational) -> Result<Self> {
        let (power, degree) = (small(&exponent.numer().into())?, small(&exponent.denom().into())?);
        if degree == 1 {
            return self.pow(power);
        }
        match self.complex().root(degree as u32)? {
            Some(root) => Self::from(root).pow(power),
            None => outside("a root of a complex number has no form in real radicals"),
        }
    }

    /// The multiple of pi in (-1, 1] that is the argument, if it is rational.
    pub(crate) fn arg(&self) -> Result<Option<Rational>> {
        Ok(self.complex().arg()?.map(|angle| angle.multiple().clone()))
    }

    /// How the absolute value compares with 1.
    pub(crate) fn size(&self) -> Result<std::cmp::Ordering> {
        Ok(self.complex().norm()?.checked_cmp(&1.into())?)
    }

    /// The same as [`Self::arg`], but only for a root of unity.
    pub(crate) fn torsion(&self) -> Result<Option<Rational>> {
        if self.size()?.is_eq() { self.arg() } else { Ok(None) }
    }

    pub(crate) fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.add(&other.negative())?.is(0))
    }
}

impl From<Complex> for Scalar {
    fn from(z: Complex) -> Self {
        z.to_rational().map_or_else(|| Self::Other(Box::new(z)), Self::Rational)
    }
}

/// An integer that serves as an exponent.
pub(crate) fn small(x: &Rational) -> Result<i32> {
    cospow_kernel::at_most("the size of an exponent", x.to_f64().abs(), 1e7)?;
    if x.is_integer() {
        Ok(x.numer().to_i32_wrapping())
    } else {
        outside("an exponent is no integer")
    }
}
