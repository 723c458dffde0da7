//! The four operations on algebraic constants, each in the quickest kind that holds both.

use cospow_kernel::Cost;
use cospow_kernel::integers::{rational_bits, rational_cost};
use cospow_poly::Coefficient;
use rug::Rational;
use rug::ops::Pow;
use trig_radical::Complex;

use super::{Kind, Scalar};
use crate::error::{DIVISION_BY_ZERO, Error, Result};

/// The work on shorter rationals is booked with their terms.
const BRIEF_BITS: f64 = 2048.0;

impl Scalar {
    /// The operation on two rationals, or else on complex numbers.
    fn combine(
        &self,
        other: &Self,
        rational: fn(&Rational, &Rational) -> Rational,
        complex: fn(&Complex, &Complex) -> std::result::Result<Complex, trig_field::Error>,
    ) -> Result<Self> {
        let (mut own, mut others) = (None, None);
        if let Some((a, b)) = self.borrowed(&mut own).zip(other.borrowed(&mut others)) {
            if rational_bits(a) + rational_bits(b) > BRIEF_BITS {
                rational_cost(a, b).check("a coefficient")?;
            }
            return Ok(Self::new(rational(a, b)));
        }
        Ok(complex(&self.complex(), &other.complex())?.into())
    }

    /// The value, if it is rational. A short one is put into `room`.
    fn borrowed<'a>(&'a self, room: &'a mut Option<Rational>) -> Option<&'a Rational> {
        match &self.0 {
            Kind::Rational(x) => Some(x),
            _ => Some(room.insert(self.to_rational()?)),
        }
    }
}

impl Coefficient for Scalar {
    type Error = Error;

    fn rational(value: Rational) -> Self {
        Self::new(value)
    }

    fn ratio(p: i128, q: i128) -> Self {
        Self::gaussian(p, 0, q)
    }

    fn to_rational(&self) -> Option<Rational> {
        match &self.0 {
            &Kind::Words { re, im: 0, denominator: 1 } => Some(re.into()),
            &Kind::Words { re, im: 0, denominator } => Some((re, denominator).into()),
            Kind::Rational(x) => Some(x.clone()),
            _ => None,
        }
    }

    fn is_zero(&self) -> bool {
        self.is(0)
    }

    fn negative(&self) -> Self {
        Self(match &self.0 {
            &Kind::Words { re, im, denominator } => Kind::Words { re: -re, im: -im, denominator },
            Kind::Rational(x) => Kind::Rational((-x).into()),
            Kind::Other(z) => Kind::Other(Box::new(-&**z)),
        })
    }

    fn plus(&self, other: &Self) -> Result<Self> {
        match self.words().zip(other.words()) {
            Some(((a, b, p), (c, d, q))) if p == q => Ok(Self::gaussian(a + c, b + d, q)),
            Some(((a, b, p), (c, d, q))) => Ok(Self::gaussian(a * q + c * p, b * q + d * p, p * q)),
            None if self.is(0) => Ok(other.clone()),
            None => self.combine(other, |a, b| (a + b).into(), Complex::checked_add),
        }
    }

    fn times(&self, other: &Self) -> Result<Self> {
        match self.words().zip(other.words()) {
            Some(((a, b, p), (c, d, q))) => Ok(Self::gaussian(a * c - b * d, a * d + b * c, p * q)),
            None if self.is(1) => Ok(other.clone()),
            None if other.is(1) => Ok(self.clone()),
            None => self.combine(other, |a, b| (a * b).into(), Complex::checked_mul),
        }
    }

    fn inverse(&self) -> Result<Self> {
        match (self.words(), &self.0) {
            _ if self.is(0) => Err(DIVISION_BY_ZERO),
            (Some((a, b, q)), _) => Ok(Self::gaussian(a * q, -b * q, a * a + b * b)),
            (_, Kind::Rational(x)) => Ok(Self::new(x.recip_ref())),
            _ => Ok(self.complex().inverse()?.into()),
        }
    }

    fn pow(&self, exponent: i64) -> Result<Self> {
        match exponent {
            ..0 => self.inverse()?.pow(-exponent),
            0..=3 => (0..exponent).try_fold(Self::ratio(1, 1), |power, _| power.times(self)),
            _ if self.is(0) || self.is(1) => Ok(self.clone()),
            _ if self.is(-1) => self.pow(exponent % 2),
            _ if let Some(x) = self.to_rational() => {
                Cost::product(1.0, rational_bits(&x) * exponent as f64).check("a power")?;
                Ok(Self::new(x.pow(exponent as u32)))
            }
            _ => Ok(self.complex().pow(exponent)?.into()),
        }
    }
}
