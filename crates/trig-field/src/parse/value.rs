//! The values of subexpressions, and the operations on them.

use cospow_kernel::integers::{bits, rational_bits};
use cospow_kernel::{Cost, at_most, integer_product_nanoseconds};
use cospow_syntax::Value as _;
use rug::{Integer, Rational};

use crate::element::half_angle_root;
use crate::{Angle, Element, Error, Field, Function};

const MAX_EXPONENT: f64 = 1e7;
/// Bytes of one pending cosine, apart from its digits.
const COSINE_BYTES: f64 = 250.0;

pub(super) enum Value {
    Number(Rational),
    /// This multiple of pi.
    Pi(Rational),
    Cosines(Cosines),
    Element(Element),
}

/// A sum of multiples of cosines of angles in 0..=pi/2, not yet put on a basis. Keeping sums in
/// this form lets a printed element of D terms be read in time D, not D^2.
pub(super) struct Cosines {
    terms: Vec<(Rational, Angle)>,
    /// Tracked so that a sum whose field is too large is refused early.
    field: Field,
    bytes: f64,
}

impl Value {
    pub(super) fn into_element(self) -> Result<Element, Error> {
        match self {
            Self::Number(value) => Ok(value.into()),
            Self::Pi(multiple) if multiple.is_zero() => Ok(0.into()),
            Self::Pi(_) => Err(Error::BarePi),
            Self::Cosines(sum) => Element::from_cosines(sum.terms),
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

    fn square_root(self) -> Result<Self, Error> {
        if let Self::Cosines(sum) = &self
            && let Some((square, half)) = sum.half_angle()
        {
            let cosine = Self::Cosines(Cosines::single(1.into(), &half)?);
            return Self::Number(square).square_root()?.multiply(cosine);
        }
        let root = self.into_element()?.sqrt()?;
        // The innermost sqrt(2) of a nested radical starts the chain of half angles.
        if root.held_field().n() == 4
            && let Some((multiple, angle)) = root.as_cosine()
        {
            return Ok(Self::Cosines(Cosines::single(multiple, &angle)?));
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
            Self::Cosines(sum) => {
                let terms = sum.terms.into_iter().map(|(multiple, angle)| (-multiple, angle));
                Self::Cosines(Cosines { terms: terms.collect(), ..sum })
            }
        }
    }

    fn add(self, other: Self) -> Result<Self, Error> {
        Ok(match (self, other) {
            (Self::Number(a), Self::Number(b)) => Self::Number(afford(&b, a)? + b),
            (Self::Pi(a), Self::Pi(b)) => Self::Pi(afford(&b, a)? + b),
            (Self::Pi(a), rest) | (rest, Self::Pi(a)) if !a.is_zero() => {
                if rest.into_element()?.is_zero() {
                    Self::Pi(a)
                } else {
                    return Err(Error::BarePi);
                }
            }
            (Self::Cosines(a), Self::Cosines(b)) => Self::Cosines(a.join(b)?),
            (Self::Cosines(a), Self::Number(b)) | (Self::Number(b), Self::Cosines(a)) => {
                Self::Cosines(a.join(Cosines::single(b, &Angle::default())?)?)
            }
            (a, b) => a.into_element()?.checked_add(&b.into_element()?)?.into(),
        })
    }

    fn multiply(self, other: Self) -> Result<Self, Error> {
        Ok(match (self, other) {
            (Self::Number(a), Self::Number(b)) => Self::Number(afford(&b, a)? * b),
            (Self::Pi(a), rest) | (rest, Self::Pi(a)) => {
                let factor = rest.into_rational(Error::BarePi)?;
                Self::Pi(afford(&factor, a)? * factor)
            }
            (Self::Cosines(a), Self::Number(b)) | (Self::Number(b), Self::Cosines(a)) => {
                Self::Cosines(a.scale(&b)?)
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

    fn apply(self, function: Function) -> Result<Self, Error> {
        let angle = self.into_angle(Error::NotAnAngle(function))?;
        Cost::gcds(2.0, rational_bits(angle.multiple())).check("an angle")?;
        Ok(match function {
            Function::Cos => Self::Cosines(Cosines::single(1.into(), &angle)?),
            Function::Sin => Self::Cosines(Cosines::single(1.into(), &angle.complement())?),
            _ => Element::trig(function, &angle)?.into(),
        })
    }

    /// An exponent's denominator must be a power of two, which stands for square roots.
    fn power(mut self, exponent: Self) -> Result<Self, Error> {
        let (mut exponent, roots) =
            exponent.into_rational(Error::IrrationalExponent)?.into_numer_denom();
        if !roots.is_power_of_two() {
            return Err(Error::RootOutOfReach);
        }
        at_most("the denominator of an exponent", roots.to_f64(), MAX_EXPONENT)?;
        for _ in 1..roots.significant_bits() {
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

impl From<Element> for Value {
    fn from(element: Element) -> Self {
        element.to_rational().map_or(Self::Element(element), Self::Number)
    }
}

impl Cosines {
    fn single(multiple: Rational, angle: &Angle) -> Result<Self, Error> {
        let (angle, negative) = angle.fold();
        let n = angle.multiple().denom();
        let field = if *n <= 3 { Field::RATIONALS } else { Field::with_denominator(n)? };
        let bytes = COSINE_BYTES + rational_bits(&multiple) / 8.0;
        Ok(Self { terms: vec![(if negative { -multiple } else { multiple }, angle)], field, bytes })
    }

    fn join(mut self, mut other: Self) -> Result<Self, Error> {
        let (field, bytes) = (self.field.join(other.field)?, self.bytes + other.bytes);
        Cost::memory(bytes).check("a sum of cosines")?;
        self.terms.append(&mut other.terms);
        Ok(Self { terms: self.terms, field, bytes })
    }

    fn scale(mut self, factor: &Rational) -> Result<Self, Error> {
        self.bytes += self.terms.len() as f64 * rational_bits(factor) / 8.0;
        Cost::memory(self.bytes).check("a sum of cosines")?;
        for (multiple, _) in &mut self.terms {
            *multiple = afford(factor, std::mem::take(multiple))? * factor;
        }
        Ok(self)
    }

    /// If the sum is q (1 +- cos(angle)) with q > 0, the parts of its root.
    fn half_angle(&self) -> Option<(Rational, Angle)> {
        let [a, b] = &self.terms[..] else { return None };
        let ((q, zero), (multiple, angle)) = if a.1 < b.1 { (a, b) } else { (b, a) };
        (zero.multiple().is_zero() && q.is_positive() && *multiple.as_abs() == *q)
            .then(|| half_angle_root(q.clone(), multiple.is_negative(), angle))
    }
}

/// Checks the cost of a sum or product of two rationals, and hands the second back.
fn afford(a: &Rational, b: Rational) -> Result<Rational, Error> {
    let (a_bits, b_bits) = (rational_bits(a), rational_bits(&b));
    let fraction_bits = bits(a.denom()).max(bits(b.denom())).min(a_bits.min(b_bits));
    let product = Cost::time(2.0 * integer_product_nanoseconds(a_bits, b_bits));
    (Cost::integers(4.0, a_bits + b_bits) + product + Cost::gcds(2.0, fraction_bits))
        .check("a number")?;
    Ok(b)
}
