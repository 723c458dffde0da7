//! Reads an argument: any expression whose value has rational parts.

use std::cmp::Ordering;
use std::str::FromStr;

use cospow_kernel::at_most;
use cospow_kernel::integers::rational_cost;
use cospow_syntax::{Call, MAX_EXPONENT, Mistake, Ordered, Value, common_call};
use rug::{Integer, Rational};

use crate::{Argument, Error};

impl FromStr for Argument {
    type Err = Error;

    /// Reads decimals, the imaginary unit, `+ - * /` and integer powers, in any notation that
    /// trig-field reads: `3`, `-2.5e-3`, `1/2+14.1*I`, `2+3im`, `(1+1e-9+1e-9j)`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let tree = cospow_syntax::read(text).map_err(|error| match error {
            cospow_syntax::Error::Parse(error) => Error::Malformed(error.column()),
            cospow_syntax::Error::Refusal(refusal) => refusal.into(),
        })?;
        cospow_syntax::evaluate::<Reading>(&tree)?.into_argument()
    }
}

/// `None` is a multiple of pi, which can only end in an error.
#[derive(Clone)]
struct Reading(Option<Argument>);

fn irrational() -> Error {
    Error::Domain("s must have rational parts, such as 5/2 or 0.5+14.1i")
}

impl Reading {
    fn into_argument(self) -> Result<Argument, Error> {
        self.0.ok_or_else(irrational)
    }

    fn real(&self) -> Result<Rational, Error> {
        self.to_rational()?.ok_or(Self::mistake(Mistake::UNORDERED))
    }
}

fn plus(a: &Rational, b: &Rational) -> Result<Rational, Error> {
    rational_cost(a, b).check("a number")?;
    Ok((a + b).into())
}

fn times(a: &Rational, b: &Rational) -> Result<Rational, Error> {
    rational_cost(a, b).check("a number")?;
    Ok((a * b).into())
}

fn product(a: &Argument, b: &Argument) -> Result<Argument, Error> {
    let re = plus(&times(a.re(), b.re())?, &-times(a.im(), b.im())?)?;
    Ok(Argument::new(re, plus(&times(a.re(), b.im())?, &times(a.im(), b.re())?)?))
}

fn reciprocal(z: &Argument) -> Result<Argument, Error> {
    match (z.is(0), z.is_real()) {
        (true, _) => Err(trig_field::Error::DivisionByZero.into()),
        (_, true) => Ok(z.re().clone().recip().into()),
        _ => {
            let conjugate = Argument::new(z.re().clone(), -z.im().clone());
            product(&conjugate, &reciprocal(&product(z, &conjugate)?)?)
        }
    }
}

impl Value for Reading {
    type Error = Error;

    fn number(value: Rational) -> Self {
        Self(Some(value.into()))
    }

    fn pi(_: Rational) -> Self {
        Self(None)
    }

    fn imaginary() -> Result<Self, Error> {
        Ok(Self(Some(Argument::new(0, 1))))
    }

    fn negate(self) -> Self {
        Self(self.0.map(|z| z.times(-1)))
    }

    fn add(self, other: Self) -> Result<Self, Error> {
        let (a, b) = (self.into_argument()?, other.into_argument()?);
        Ok(Self(Some(Argument::new(plus(a.re(), b.re())?, plus(a.im(), b.im())?))))
    }

    fn multiply(self, other: Self) -> Result<Self, Error> {
        Ok(Self(Some(product(&self.into_argument()?, &other.into_argument()?)?)))
    }

    fn divide(self, divisor: Self) -> Result<Self, Error> {
        self.multiply(Self(Some(reciprocal(&divisor.into_argument()?)?)))
    }

    fn power(self, exponent: Self) -> Result<Self, Error> {
        let (base, exponent) = (self.into_argument()?, exponent.into_bound()?);
        at_most("the size of an exponent", exponent.to_f64().abs(), MAX_EXPONENT)?;
        let base = if exponent.is_negative() { reciprocal(&base)? } else { base };
        let size = exponent.abs();
        let step = |power: Argument, bit| {
            let square = product(&power, &power)?;
            if size.get_bit(bit) { product(&square, &base) } else { Ok(square) }
        };
        Ok(Self(Some((0..size.significant_bits()).rev().try_fold(1.into(), step)?)))
    }

    fn call(call: Call, arguments: Vec<Self>) -> Result<Self, Error> {
        common_call(call, arguments)
    }

    fn into_bound(self) -> Result<Integer, Error> {
        self.into_argument()?.integer().cloned().ok_or_else(irrational)
    }
}

impl Ordered for Reading {
    fn is_real(&self) -> Result<bool, Error> {
        Ok(self.to_rational()?.is_some())
    }

    fn compare(&self, other: &Self) -> Result<Ordering, Error> {
        Ok(self.real()?.cmp(&other.real()?))
    }

    fn floor(&self) -> Result<Integer, Error> {
        Ok(self.real()?.floor().into_numer_denom().0)
    }

    fn to_rational(&self) -> Result<Option<Rational>, Error> {
        let z = self.clone().into_argument()?;
        Ok(z.is_real().then(|| z.re().clone()))
    }

    fn parts(&self) -> Result<[Self; 2], Error> {
        let z = self.clone().into_argument()?;
        Ok([z.re(), z.im()].map(|part| Self::number(part.clone())))
    }

    fn mistake(mistake: Mistake) -> Error {
        match mistake {
            Mistake::Unsupported(_) => irrational(),
            other => trig_field::Error::from(other).into(),
        }
    }
}
