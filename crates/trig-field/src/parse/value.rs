//! The values of subexpressions, and the operations on them.

use std::cmp::Ordering;

use cospow_kernel::integers::{checked_product, checked_sum};
use cospow_kernel::{Ball, Cost, at_most};
use cospow_syntax::{Call, MAX_EXPONENT, Mistake, Ordered, Value as _, common_call};
use itertools::Itertools;
use rug::float::Constant;
use rug::{Integer, Rational};

use crate::{Angle, CosineSum, Element, Error, Function};

#[derive(Clone)]
pub(super) enum Value {
    Number(Rational),
    /// This multiple of pi.
    Pi(Rational),
    Cosines(CosineSum),
    Element(Element),
}

impl Value {
    pub(super) fn into_element(self) -> Result<Element, Error> {
        match self {
            Self::Number(value) => Ok(value.into()),
            Self::Pi(multiple) if multiple.is_zero() => Ok(0.into()),
            Self::Pi(_) => Err(Error::BarePi),
            Self::Cosines(sum) => sum.into_element(),
            Self::Element(element) => Ok(element),
        }
    }

    pub(super) fn into_angle(self, otherwise: Error) -> Result<Angle, Error> {
        match self {
            Self::Pi(multiple) => Ok(Angle::from_multiple(multiple)),
            other => other.into_element()?.is_zero().then(Angle::default).ok_or(otherwise),
        }
    }

    fn into_rational(self, otherwise: Error) -> Result<Rational, Error> {
        match self {
            Self::Number(value) => Ok(value),
            other => other.into_element()?.to_rational().ok_or(otherwise),
        }
    }

    /// The value with a sum of cosines worked out.
    fn settled(self) -> Result<Self, Error> {
        if let Self::Cosines(sum) = self { sum.into_element().map(Self::from) } else { Ok(self) }
    }

    /// The order of the value against a rational.
    fn compare_with(&self, bound: &Rational) -> Result<Ordering, Error> {
        let multiple = match self {
            Self::Number(value) => return Ok(value.cmp(bound)),
            Self::Pi(multiple) if multiple.is_zero() => return Ok(multiple.cmp(bound)),
            Self::Pi(multiple) => multiple,
            Self::Cosines(sum) => return sum.clone().into_element()?.checked_cmp(&bound.into()),
            Self::Element(value) => return value.checked_cmp(&bound.into()),
        };
        // pi is irrational, so the two differ.
        let mut precision = 64;
        loop {
            Cost::gcds(10.0, f64::from(precision)).check("the digits of pi")?;
            let angle = Ball::real(precision, Constant::Pi) * Ball::real(precision, multiple);
            let gap = angle - Ball::real(precision, bound);
            match gap.re.cmp0() {
                Some(order) if gap.relative_radius().at_most(0.5) => return Ok(order),
                _ => precision *= 2,
            }
        }
    }

    fn trig(self, function: Function) -> Result<Self, Error> {
        let angle = self.into_angle(Error::NotAnAngle(function))?;
        Ok(match function {
            Function::Cos => Self::Cosines(CosineSum::new(1.into(), &angle)?),
            Function::Sin => Self::Cosines(CosineSum::new(1.into(), &angle.complement())?),
            _ => Element::trig(function, &angle)?.into(),
        })
    }

    fn square_root(self) -> Result<Self, Error> {
        if let Self::Cosines(sum) = &self
            && let Some((square, cosine)) = sum.half_angle()?
        {
            return Self::Number(square).square_root()?.multiply(Self::Cosines(cosine));
        }
        let root = self.into_element()?.sqrt()?;
        // The innermost sqrt(2) of a nested radical starts the chain of half angles.
        if root.held_field().n() == 4
            && let Some((multiple, angle)) = root.as_cosine()
        {
            return Ok(Self::Cosines(CosineSum::new(multiple, &angle)?));
        }
        Ok(root.into())
    }
}

impl cospow_syntax::Value for Value {
    type Error = Error;

    fn number(value: Rational) -> Self {
        Self::Number(value)
    }

    fn pi(multiple: Rational) -> Self {
        Self::Pi(multiple)
    }

    fn into_bound(self) -> Result<Integer, Error> {
        self.into_element()?.to_integer().ok_or(Error::FractionalBound)
    }

    fn negate(self) -> Self {
        match self {
            Self::Number(value) => Self::Number(-value),
            Self::Pi(multiple) => Self::Pi(-multiple),
            Self::Element(element) => Self::Element(-element),
            Self::Cosines(sum) => Self::Cosines(-sum),
        }
    }

    fn add(self, other: Self) -> Result<Self, Error> {
        Ok(match (self, other) {
            (Self::Number(a), Self::Number(b)) => Self::Number(checked_sum(a, &b)?),
            (Self::Pi(a), Self::Pi(b)) => Self::Pi(checked_sum(a, &b)?),
            (Self::Pi(a), rest) | (rest, Self::Pi(a)) if !a.is_zero() => {
                if rest.into_element()?.is_zero() {
                    Self::Pi(a)
                } else {
                    return Err(Error::BarePi);
                }
            }
            (Self::Cosines(a), Self::Cosines(b)) => Self::Cosines(a.checked_add(b)?),
            (Self::Cosines(a), Self::Number(b)) | (Self::Number(b), Self::Cosines(a)) => {
                Self::Cosines(a.checked_add(CosineSum::new(b, &Angle::default())?)?)
            }
            (a, b) => a.into_element()?.checked_add(&b.into_element()?)?.into(),
        })
    }

    fn multiply(self, other: Self) -> Result<Self, Error> {
        Ok(match (self, other) {
            (Self::Number(a), Self::Number(b)) => Self::Number(checked_product(a, &b)?),
            (Self::Pi(a), rest) | (rest, Self::Pi(a)) => {
                let factor = rest.into_rational(Error::BarePi)?;
                Self::Pi(checked_product(a, &factor)?)
            }
            (Self::Cosines(a), Self::Number(b)) | (Self::Number(b), Self::Cosines(a)) => {
                Self::Cosines(a.scaled(&b)?)
            }
            (a, b) => a.into_element()?.checked_mul(&b.into_element()?)?.into(),
        })
    }

    fn divide(self, divisor: Self) -> Result<Self, Error> {
        match (self, divisor) {
            (_, Self::Number(zero) | Self::Pi(zero)) if zero.is_zero() => {
                Err(Error::DivisionByZero)
            }
            (Self::Pi(a), Self::Pi(b)) => Self::Number(a).divide(Self::Number(b)),
            (value, Self::Number(b)) => value.multiply(Self::Number(b.recip())),
            (angle @ Self::Pi(_), b) => angle.divide(Self::Number(b.into_rational(Error::BarePi)?)),
            (a, b) => Ok(a.into_element()?.checked_div(&b.into_element()?)?.into()),
        }
    }

    fn imaginary() -> Result<Self, Error> {
        Err(Error::Unsupported("i"))
    }

    fn call(call: Call, mut arguments: Vec<Self>) -> Result<Self, Error> {
        match call {
            Call::Trig(function) => arguments.swap_remove(0).trig(function),
            _ => common_call(call, arguments.into_iter().map(Self::settled).try_collect()?),
        }
    }

    fn power(mut self, exponent: Self) -> Result<Self, Error> {
        let (mut exponent, roots) =
            exponent.into_rational(Error::IrrationalExponent)?.into_numer_denom();
        at_most("the denominator of an exponent", roots.to_f64(), MAX_EXPONENT)?;
        let roots = roots.to_u32_wrapping();
        let odd = roots >> roots.trailing_zeros();
        if odd > 1 {
            // The principal value of a negative base is not real.
            let base = self.into_element()?;
            self = if base.sign()?.is_lt() { Err(Error::NegativeRoot) } else { base.root(odd) }?
                .into();
        }
        for _ in 0..roots.trailing_zeros() {
            self = self.square_root()?;
        }
        if exponent == 1 {
            return Ok(self);
        }
        let base = self.into_element()?;
        if (-1..=1).any(|unit| base == unit.into()) {
            // For 0, 1 and -1 only the sign and parity of the exponent matter.
            exponent = exponent.clone().signum() * (2 + u32::from(exponent.is_odd()));
        }
        at_most("the size of an exponent", exponent.to_f64().abs(), MAX_EXPONENT)?;
        Ok(base.pow(exponent.to_i64_wrapping())?.into())
    }
}

impl Ordered for Value {
    fn is_real(&self) -> Result<bool, Error> {
        Ok(true)
    }

    fn compare(&self, other: &Self) -> Result<Ordering, Error> {
        match (self, other) {
            (_, Self::Number(bound)) => self.compare_with(bound),
            (Self::Pi(a), Self::Pi(b)) => Ok(a.cmp(b)),
            _ => self.clone().into_element()?.checked_cmp(&other.clone().into_element()?),
        }
    }

    fn floor(&self) -> Result<Integer, Error> {
        self.clone().into_element()?.floor()
    }

    fn to_rational(&self) -> Result<Option<Rational>, Error> {
        Ok(self.clone().into_element()?.to_rational())
    }

    fn parts(&self) -> Result<[Self; 2], Error> {
        Ok([self.clone(), Self::Number(0.into())])
    }

    fn mistake(mistake: Mistake) -> Error {
        mistake.into()
    }
}

impl From<Element> for Value {
    fn from(element: Element) -> Self {
        element.to_rational().map_or(Self::Element(element), Self::Number)
    }
}
