//! Sums of monomials.

use std::collections::BTreeMap;

use cospow_kernel::at_most;
use itertools::Itertools;
use rug::Rational;

use super::{Linear, Monomial, Scalar, Symbol, small};
use crate::budget::spend;
use crate::error::Result;

pub(super) const MAX_TERMS: f64 = 1e5;
/// For a product of two terms, apart from their coefficients.
pub(super) const TERM_NANOSECONDS: f64 = 1000.0;

/// No coefficient is 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Polynomial(pub(crate) BTreeMap<Monomial, Scalar>);

impl Polynomial {
    pub(crate) fn term(coefficient: Scalar, monomial: Monomial) -> Self {
        Self(Some((monomial, coefficient)).filter(|term| !term.1.is(0)).into_iter().collect())
    }

    pub(crate) fn number(value: impl Into<Rational>) -> Self {
        Scalar::new(value).into()
    }

    pub(crate) fn power(symbol: Symbol, exponent: impl Into<Rational>) -> Self {
        Self::term(Scalar::new(1), Monomial::new(symbol, exponent))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn single(&self) -> Option<(&Monomial, &Scalar)> {
        self.0.iter().exactly_one().ok()
    }

    pub(crate) fn constant(&self) -> Option<Scalar> {
        let only = || self.single().filter(|term| term.0.is_one()).map(|term| term.1.clone());
        if self.is_zero() { Some(Scalar::new(0)) } else { only() }
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.0.keys().flat_map(|monomial| monomial.powers.keys())
    }

    /// Whether an angle with k stands in it.
    pub(crate) fn turns(&self) -> bool {
        self.symbols().any(|symbol| matches!(symbol, Symbol::Z(_)))
    }

    pub(crate) fn add_term(&mut self, monomial: Monomial, coefficient: Scalar) -> Result<()> {
        let sum = match self.0.remove(&monomial) {
            Some(own) => own.add(&coefficient)?,
            None => coefficient,
        };
        if !sum.is(0) {
            self.0.insert(monomial, sum);
        }
        Ok(())
    }

    pub(crate) fn plus(mut self, other: Self) -> Result<Self> {
        other.0.into_iter().try_for_each(|(monomial, c)| self.add_term(monomial, c))?;
        Ok(self)
    }

    pub(crate) fn negative(mut self) -> Self {
        self.0.values_mut().for_each(|c| *c = c.negative());
        self
    }

    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        spend(TERM_NANOSECONDS * self.0.len() as f64 * other.0.len() as f64)?;
        let mut product = Self::default();
        for (a, x) in &self.0 {
            other.0.iter().try_for_each(|(b, y)| product.add_term(a.times(b)?, x.times(y)?))?;
            at_most("the number of terms of a formula", product.0.len() as f64, MAX_TERMS)?;
        }
        Ok(product)
    }

    pub(crate) fn scaled(&self, factor: Scalar) -> Result<Self> {
        self.times(&factor.into())
    }

    /// The sum of the images of the terms.
    pub(crate) fn map(&self, image: impl Fn(&Monomial) -> Result<Self>) -> Result<Self> {
        self.0.iter().try_fold(Self::default(), |sum, (monomial, c)| {
            sum.plus(image(monomial)?.scaled(c.clone())?)
        })
    }

    /// With `sign` k + `offset` in the place of k.
    pub(crate) fn moved(&self, sign: i32, offset: &Linear) -> Result<Self> {
        let index =
            Self::term(Scalar::new(sign), Monomial::new(Symbol::K, 1)).plus(offset.into())?;
        self.map(|monomial| {
            let (weight, mut rest) = monomial.take(&Symbol::K);
            let mut turn = Rational::new();
            for (symbol, e) in &monomial.powers {
                if let Symbol::Z(shift) = symbol {
                    let u = Monomial::new(Symbol::U(shift.clone()), offset.at(&-shift.clone()) * e);
                    rest = rest.with(symbol.clone(), e * Rational::from(sign)).times(&u)?;
                    turn += offset.slope.clone() * e;
                }
            }
            let Ok(weight) = small(&weight)?.try_into() else {
                return crate::error::outside("the term is divided by k");
            };
            Self::term(Scalar::unit(turn)?, rest).times(&index.pow(weight)?)
        })
    }

    pub(crate) fn conj(&self) -> Result<Self> {
        let mut conjugate = Self::default();
        for (monomial, c) in &self.0 {
            let mut image = Monomial::growing(monomial.base().conj())?;
            for (symbol, e) in &monomial.powers {
                let sign = if matches!(symbol, Symbol::Z(_) | Symbol::U(_)) { -1 } else { 1 };
                image = image.with(symbol.clone(), e * Rational::from(sign));
            }
            conjugate.add_term(image, c.conj())?;
        }
        Ok(conjugate)
    }

    /// A term, and its product with a polynomial other than 0. That product has 1 as its least
    /// monomial and as its leading coefficient.
    pub(crate) fn normalised(&self) -> Result<(Self, Self)> {
        let (least, leading) = (self.0.keys().next(), self.0.values().next_back());
        let (least, leading) = least.zip(leading).expect("it is not 0");
        let inverse = Self::term(leading.pow(-1)?, Monomial::default().over(least)?);
        Ok((inverse.clone(), self.times(&inverse)?))
    }

    /// The quotient, if a short long division leaves no remainder.
    pub(crate) fn divided(&self, divisor: &Self) -> Result<Option<Self>> {
        let (Some(least), Some(lowest), Some((top, leading))) =
            (self.0.keys().next(), divisor.0.keys().next(), divisor.0.last_key_value())
        else {
            return Ok(None);
        };
        let (end, mut rest, mut quotient) = (least.over(lowest)?, self.clone(), Self::default());
        for _ in 0..8 * self.0.len() + 256 {
            let Some((monomial, c)) = rest.0.last_key_value() else { return Ok(Some(quotient)) };
            let (monomial, c) = (monomial.over(top)?, c.over(leading)?);
            if monomial < end {
                break;
            }
            let step = Self::term(c, monomial);
            rest = rest.plus(step.times(divisor)?.negative())?;
            quotient = quotient.plus(step)?;
        }
        Ok(None)
    }
}

impl PartialEq for Polynomial {
    /// Coefficients that are too large to compare count as different, which only costs a merger.
    fn eq(&self, other: &Self) -> bool {
        self.0.keys().eq(other.0.keys())
            && self.0.values().zip(other.0.values()).all(|(a, b)| a.equals(b).unwrap_or(false))
    }
}

impl From<Scalar> for Polynomial {
    fn from(value: Scalar) -> Self {
        Self::term(value, Monomial::default())
    }
}

impl From<&Linear> for Polynomial {
    fn from(x: &Linear) -> Self {
        let slope = Self::term(Scalar::new(&x.slope), Monomial::new(Symbol::t(), 1));
        Self(slope.0.into_iter().chain(Self::number(&x.constant).0).collect())
    }
}
