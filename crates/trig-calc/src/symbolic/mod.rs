//! Quotients of polynomials in pi and in angles.

mod polynomial;

use std::sync::Arc;

use cospow_syntax::Terms;
pub(crate) use polynomial::{Atom, Polynomial};
use polynomial::{Monomial, terms_cost};
use rug::Rational;
use trig_field::{Angle, Form};
use trig_radical::Complex;

use crate::Error;
use crate::angles::Inverse;

/// Angles, each with a rational multiple.
pub(crate) type Angles = Vec<(Arc<Inverse>, Rational)>;

#[derive(Clone)]
pub(crate) struct Fraction {
    pub(crate) numerator: Polynomial,
    /// Real, of several terms, and proved not to be 0. `None` stands for 1.
    pub(crate) denominator: Option<Polynomial>,
}

impl From<Complex> for Fraction {
    fn from(z: Complex) -> Self {
        Polynomial::term(Monomial::default(), z).into()
    }
}

impl From<Polynomial> for Fraction {
    fn from(numerator: Polynomial) -> Self {
        Self { numerator, denominator: None }
    }
}

impl Fraction {
    pub(crate) fn pi(multiple: Rational) -> Self {
        Polynomial::term(Monomial::pi(1), multiple.into()).into()
    }

    pub(crate) fn angle(angle: Inverse) -> Self {
        Polynomial::term(Monomial(vec![(Atom::Angle(Arc::new(angle)), 1)]), 1.into()).into()
    }

    /// Cancels where one side divides the other.
    fn new(numerator: Polynomial, denominator: Option<Polynomial>) -> Result<Self, Error> {
        let numerator = numerator.reduce_angles()?;
        let Some(denominator) = denominator else { return Ok(numerator.into()) };
        if let Some(quotient) = numerator.divide(&denominator)? {
            return Ok(quotient.reduce_angles()?.into());
        }
        let lower =
            (numerator.0.len() > 1).then(|| denominator.divide(&numerator)).transpose()?.flatten();
        Ok(match lower.filter(|lower| lower.0.values().all(Complex::is_real)) {
            Some(lower) => Self { denominator: Some(lower), ..Complex::from(1).into() },
            None => Self { numerator, denominator: Some(denominator) },
        })
    }

    /// The coefficient, if this power of pi is the only term.
    fn sole_coefficient(&self, exponent: i64) -> Option<&Complex> {
        self.numerator
            .0
            .get(&Monomial::pi(exponent))
            .filter(|_| self.denominator.is_none() && self.numerator.0.len() == 1)
    }

    pub(crate) fn to_constant(&self) -> Option<Complex> {
        if self.numerator.0.is_empty() { Some(0.into()) } else { self.sole_coefficient(0).cloned() }
    }

    pub(crate) fn to_angle(&self) -> Option<Angle> {
        self.sole_coefficient(1)?.to_rational().map(Angle::from_multiple)
    }

    /// The multiple of pi and those of the angles, if the value is a rational sum of them.
    pub(crate) fn to_sum_of_angles(&self) -> Option<(Rational, Angles)> {
        let (mut multiple, mut parts) = (Rational::new(), Vec::new());
        for (monomial, coefficient) in self.denominator.is_none().then_some(&self.numerator.0)? {
            match &monomial.0[..] {
                [(Atom::Pi, 1)] => multiple = coefficient.to_rational()?,
                [(Atom::Angle(angle), 1)] => {
                    parts.push((angle.clone(), coefficient.to_rational()?))
                }
                _ => return None,
            }
        }
        Some((multiple, parts))
    }

    pub(crate) fn leading_coefficient(&self) -> Complex {
        self.numerator.0.values().next_back().cloned().unwrap_or_default()
    }

    pub(crate) fn is_real(&self) -> bool {
        self.numerator.0.values().all(Complex::is_real)
    }

    pub(crate) fn map(self, map: impl Fn(&Complex) -> Complex) -> Self {
        Self { numerator: self.numerator.map(map), ..self }
    }

    pub(crate) fn negate(self) -> Self {
        self.map(|z| -z)
    }

    pub(crate) fn add(self, other: Self) -> Result<Self, Error> {
        let (own, others) = (self.denominator.as_ref(), other.denominator.as_ref());
        let ratio = own.zip(others).map(|(own, others)| own.divide(others)).transpose()?.flatten();
        if own.or(others).is_none() || ratio.is_some() {
            return Self::new(
                self.numerator.add(other.numerator.times(ratio.as_ref())?)?,
                self.denominator,
            );
        }
        let numerator = self.numerator.times(others)?.add(other.numerator.times(own)?)?;
        Self::new(numerator, product(own, others)?)
    }

    pub(crate) fn multiply(self, other: Self) -> Result<Self, Error> {
        Self::new(
            self.numerator.multiply(&other.numerator)?,
            product(self.denominator.as_ref(), other.denominator.as_ref())?,
        )
    }

    pub(crate) fn inverse(self) -> Result<Self, Error> {
        let top =
            Polynomial::term(Monomial::default(), 1.into()).times(self.denominator.as_ref())?;
        if self.numerator.0.len() > 1 {
            self.narrowed(1)?;
        }
        if self.is_real() || self.numerator.0.len() == 1 {
            return Self::new(top, Some(self.numerator));
        }
        let conjugate = self.numerator.map(Complex::conj);
        Self::new(top.multiply(&conjugate)?, Some(self.numerator.multiply(&conjugate)?))
    }

    pub(crate) fn pow(self, exponent: i64) -> Result<Self, Error> {
        let (base, size) =
            (if exponent < 0 { self.inverse()? } else { self }, exponent.unsigned_abs());
        let terms =
            base.numerator.0.len().max(base.denominator.as_ref().map_or(0, |x| x.0.len())) as f64;
        terms_cost(((terms - 1.0) * size as f64 / 2.0).powi(2)).forecast("a power")?;
        (0..u64::BITS - size.leading_zeros()).rev().try_fold(
            Complex::from(1).into(),
            |power: Self, bit| {
                let square = power.clone().multiply(power)?;
                if size >> bit & 1 == 1 { square.multiply(base.clone()) } else { Ok(square) }
            },
        )
    }

    pub(crate) fn terms(
        &self,
        form: fn(&Complex) -> Result<Form, trig_field::Error>,
    ) -> Result<Terms, Error> {
        let top = self.numerator.terms(form)?;
        let Some(bottom) = &self.denominator else { return Ok(top) };
        Ok(top.times(bottom.terms(form)?.reciprocal()))
    }
}

fn product(a: Option<&Polynomial>, b: Option<&Polynomial>) -> Result<Option<Polynomial>, Error> {
    a.or(b).map(|first| first.times(a.and(b))).transpose()
}
