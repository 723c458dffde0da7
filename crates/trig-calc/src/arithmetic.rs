//! Sums, products and powers, each in the simplest kind of value that holds both operands.

use cospow_kernel::at_most;
use cospow_kernel::integers::afford;
use cospow_syntax::{Call, Value as Arithmetic};
use rug::{Integer, Rational};
use trig_field::{Angle, CosineSum};
use trig_radical::Complex;

use crate::Error;
use crate::number::Value;
use crate::symbolic::Fraction;

const MAX_EXPONENT: f64 = 1e7;
/// A radicand in a field of up to this degree is looked at for a half angle.
const HALF_ANGLE_DEGREE: usize = 2;

impl Arithmetic for Value {
    type Error = Error;

    fn number(value: Rational) -> Self {
        Self::Rational(value)
    }

    fn pi(multiple: Rational) -> Self {
        Angle::from_multiple(multiple).into()
    }

    fn imaginary() -> Result<Self, Error> {
        Ok(Complex::new(0, 1).into())
    }

    fn negate(self) -> Self {
        match self {
            Self::Rational(x) => Self::Rational(-x),
            Self::Pi(multiple) => Self::Pi(-multiple),
            Self::Cosines(sum) => Self::Cosines(-sum),
            Self::Algebraic(z) => Self::Algebraic(Box::new(-*z)),
            Self::Symbolic(fraction) => Self::Symbolic(Box::new(fraction.negate())),
        }
    }

    fn add(self, other: Self) -> Result<Self, Error> {
        Ok(match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => Self::Rational(afford(&b, a)? + b),
            (Self::Pi(a), Self::Pi(b)) => Self::pi(afford(&b, a)? + b),
            (Self::Cosines(a), Self::Cosines(b)) => Self::Cosines(a.checked_add(b)?),
            (Self::Cosines(a), Self::Rational(b)) | (Self::Rational(b), Self::Cosines(a)) => {
                Self::Cosines(a.checked_add(CosineSum::new(b, &Angle::default())?)?)
            }
            (a, b) => a.combine(b, Complex::checked_add, Fraction::add)?,
        })
    }

    fn multiply(self, other: Self) -> Result<Self, Error> {
        Ok(match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => Self::Rational(afford(&b, a)? * b),
            (Self::Pi(a), Self::Rational(b)) | (Self::Rational(b), Self::Pi(a)) => {
                Self::pi(afford(&b, a)? * b)
            }
            (Self::Cosines(a), Self::Rational(b)) | (Self::Rational(b), Self::Cosines(a)) => {
                Self::Cosines(a.scaled(&b)?)
            }
            (a, b) => a.combine(b, Complex::checked_mul, Fraction::multiply)?,
        })
    }

    fn divide(self, divisor: Self) -> Result<Self, Error> {
        match divisor.settled()? {
            Self::Rational(x) if x.is_zero() => Err(trig_field::Error::DivisionByZero.into()),
            Self::Rational(x) => self.multiply(Self::Rational(x.recip())),
            divisor => self.combine(divisor, Complex::checked_div, |a, b| a.multiply(b.inverse()?)),
        }
    }

    fn power(mut self, exponent: Self) -> Result<Self, Error> {
        let exponent = exponent.into_rational()?.ok_or(trig_field::Error::IrrationalExponent)?;
        let (mut exponent, roots) = exponent.into_numer_denom();
        at_most("the denominator of an exponent", roots.to_f64(), MAX_EXPONENT)?;
        if let Self::Rational(base) = &self
            && *base == -1
            && roots != 1
        {
            return Ok(Complex::unit(&Angle::new(exponent, roots)?)?.into());
        }
        if roots != 1 {
            self = self.principal_root(roots.to_u32_wrapping())?;
        }
        if exponent == 1 {
            return Ok(self);
        }
        if !self.is_algebraic() {
            at_most("the size of an exponent", exponent.to_f64().abs(), MAX_EXPONENT)?;
            return Ok(self.into_fraction()?.pow(exponent.to_i64_wrapping())?.into());
        }
        let base = self.into_complex("")?;
        if exponent.to_f64().abs() > MAX_EXPONENT
            && let Some(period) = period(&base)?
        {
            exponent = (exponent.clone() % &period) + period * exponent.signum();
        }
        at_most("the size of an exponent", exponent.to_f64().abs(), MAX_EXPONENT)?;
        Ok(base.pow(exponent.to_i64_wrapping())?.into())
    }

    fn call(call: Call, arguments: Vec<Self>) -> Result<Self, Error> {
        crate::functions::call(call, arguments)
    }

    fn into_bound(self) -> Result<Integer, Error> {
        let value = self.into_rational()?.filter(Rational::is_integer);
        Ok(value.ok_or(trig_field::Error::FractionalBound)?.into_numer_denom().0)
    }
}

impl Value {
    pub(crate) fn subtract(self, other: Self) -> Result<Self, Error> {
        self.add(other.negate())
    }

    fn combine(
        self,
        other: Self,
        algebraic: fn(&Complex, &Complex) -> Result<Complex, trig_field::Error>,
        symbolic: fn(Fraction, Fraction) -> Result<Fraction, Error>,
    ) -> Result<Self, Error> {
        Ok(if self.is_algebraic() && other.is_algebraic() {
            algebraic(&self.into_complex("")?, &other.into_complex("")?)?.into()
        } else {
            symbolic(self.into_fraction()?, other.into_fraction()?)?.into()
        })
    }

    pub(crate) fn principal_root(self, n: u32) -> Result<Self, Error> {
        if n == 2
            && let Some((square, cosine)) = self.half_angle()?
        {
            return Self::Rational(square).principal_root(2)?.multiply(Self::Cosines(cosine));
        }
        let root = self.into_complex("a root of pi or of an angle")?.root(n)?;
        Ok(root.ok_or(Error::NoExactForm("this root of a complex number in real radicals"))?.into())
    }

    /// A chain of half angles stays one cosine, where each root would be a floor of a tower.
    fn half_angle(&self) -> Result<Option<(Rational, CosineSum)>, Error> {
        let element = match self {
            Self::Cosines(sum) => return Ok(sum.half_angle()?),
            Self::Algebraic(z) if z.is_real() && z.re().roots() <= 1 => {
                z.re().to_element_within(HALF_ANGLE_DEGREE)
            }
            _ => Ok(None),
        };
        match element {
            Ok(Some(x)) => Ok(CosineSum::half_angle_of(&x)?),
            Ok(None) | Err(trig_field::Error::TooLarge(_)) => Ok(None),
            Err(other) => Err(other.into()),
        }
    }
}

/// A number of steps after which the powers of `z` repeat, if `z` is 0 or a root of unity.
fn period(z: &Complex) -> Result<Option<Integer>, Error> {
    let is_periodic = z.is_zero() || z.norm()?.to_rational().is_some_and(|norm| norm == 1);
    Ok(if is_periodic {
        z.arg()?.map(|angle| angle.multiple().denom().clone() * 2u32)
    } else {
        None
    })
}
