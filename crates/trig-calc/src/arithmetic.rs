//! Sums, products and powers, each in the simplest kind of value that holds both operands.

use cospow_kernel::at_most;
use cospow_kernel::integers::{checked_product, checked_sum};
use cospow_syntax::{Call, MAX_EXPONENT, Value as Arithmetic};
use rug::{Integer, Rational};
use trig_expr::ring;
use trig_field::{Angle, CosineSum, Element, Function};
use trig_radical::Complex;

use crate::Error;
use crate::value::Value;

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
            Self::Symbolic(value) => Self::Symbolic(value.negative()),
        }
    }

    fn add(self, other: Self) -> Result<Self, Error> {
        Ok(match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => Self::Rational(checked_sum(a, &b)?),
            (Self::Pi(a), Self::Pi(b)) => Self::pi(checked_sum(a, &b)?),
            (Self::Cosines(a), Self::Cosines(b)) => Self::Cosines(a.checked_add(b)?),
            (Self::Cosines(a), Self::Rational(b)) | (Self::Rational(b), Self::Cosines(a)) => {
                Self::Cosines(a.checked_add(CosineSum::new(b, &Angle::default())?)?)
            }
            (a, b) => a.combine(b, Complex::checked_add, ring::Value::add)?,
        })
    }

    fn multiply(self, other: Self) -> Result<Self, Error> {
        Ok(match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => Self::Rational(checked_product(a, &b)?),
            (Self::Pi(a), Self::Rational(b)) | (Self::Rational(b), Self::Pi(a)) => {
                Self::pi(checked_product(a, &b)?)
            }
            (Self::Cosines(a), Self::Rational(b)) | (Self::Rational(b), Self::Cosines(a)) => {
                Self::Cosines(a.scaled(&b)?)
            }
            (a, b) => a.combine(b, Complex::checked_mul, ring::Value::multiply)?,
        })
    }

    fn divide(self, divisor: Self) -> Result<Self, Error> {
        match divisor.settled()? {
            Self::Rational(x) if x.is_zero() => Err(trig_field::Error::DivisionByZero.into()),
            Self::Rational(x) => self.multiply(Self::Rational(x.recip())),
            divisor => self.combine(divisor, Complex::checked_div, ring::Value::divide),
        }
    }

    fn power(mut self, exponent: Self) -> Result<Self, Error> {
        let exponent = match exponent.settled()? {
            Self::Rational(x) if !matches!(self, Self::Pi(_) | Self::Symbolic(_)) => x,
            other => return Self::from_ring(&self.into_ring()?.raised(&other.into_ring()?)?),
        };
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
        let base = self.into_algebraic()?;
        if exponent.to_f64().abs() > MAX_EXPONENT
            && let Some(period) = period(&base)?
        {
            exponent = (exponent.clone() % &period) + period * exponent.signum();
        }
        at_most("the size of an exponent", exponent.to_f64().abs(), MAX_EXPONENT)?;
        Ok(base.pow(exponent.to_i64_wrapping())?.into())
    }

    fn call(call: Call, mut arguments: Vec<Self>) -> Result<Self, Error> {
        let angle = |multiple: &Rational| Angle::from_multiple(multiple.clone());
        Ok(match (call, &arguments[..]) {
            (Call::Trig(Function::Cos), [Self::Pi(x)]) => {
                Self::Cosines(CosineSum::new(1.into(), &angle(x))?)
            }
            (Call::Trig(Function::Sin), [Self::Pi(x)]) => {
                Self::Cosines(CosineSum::new(1.into(), &angle(x).complement())?)
            }
            (Call::Trig(function), [Self::Pi(x)]) => {
                Complex::from(Element::trig(function, &angle(x))?).into()
            }
            (Call::Root | Call::PositiveRoot, [_, Self::Rational(n)])
                if n.is_integer() && n.is_positive() && n.numer().is_even() =>
            {
                let exponent = Self::Rational(n.clone().recip());
                arguments.swap_remove(0).power(exponent)?
            }
            _ => {
                let arguments =
                    arguments.into_iter().map(Self::into_ring).collect::<Result<_, _>>()?;
                Self::from_ring(&ring::Value::call(call, arguments)?)?
            }
        })
    }

    fn into_bound(self) -> Result<Integer, Error> {
        let value = self.into_rational()?.filter(Rational::is_integer);
        Ok(value.ok_or(trig_field::Error::FractionalBound)?.into_numer_denom().0)
    }
}

impl Value {
    fn into_algebraic(self) -> Result<Complex, Error> {
        self.settled()?.as_complex().ok_or(Error::NoExactForm("this power"))
    }

    fn combine(
        self,
        other: Self,
        algebraic: fn(&Complex, &Complex) -> Result<Complex, trig_field::Error>,
        symbolic: fn(ring::Value, ring::Value) -> Result<ring::Value, trig_expr::Error>,
    ) -> Result<Self, Error> {
        let (own, other) = (self.settled()?, other.settled()?);
        match own.as_complex().zip(other.as_complex()) {
            Some((a, b)) => Ok(algebraic(&a, &b)?.into()),
            None => Self::from_ring(&symbolic(own.into_ring()?, other.into_ring()?)?),
        }
    }

    fn principal_root(self, n: u32) -> Result<Self, Error> {
        if n == 2
            && let Some((square, cosine)) = self.half_angle()?
        {
            return Self::Rational(square).principal_root(2)?.multiply(Self::Cosines(cosine));
        }
        let root = self.into_algebraic()?.root(n)?;
        Ok(root.ok_or(Error::NoExactForm("this root of a complex number in real radicals"))?.into())
    }

    /// A chain of half angles stays one cosine, where each root would add a level to a tower.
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
