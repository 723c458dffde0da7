//! The values of terms and of formulas, within one class n = modulus t + residue.
//!
//! Each angle is a multiple of pi/x with x = t + d for a rational *shift* d, and its six functions are
//! written in exponentials. With Z = exp(i pi k/x), for example, csc(k pi/x)^2 is -4Z^2/(Z^2 - 1)^2.
//! So a value is a rational function of the [`Symbol`]s and of powers b^t. One that is 0 as such is 0
//! for every t, and that is what proves symmetries and identities.

mod functions;
mod linear;
mod monomial;
mod polynomial;
mod power;
mod scalar;

use itertools::Itertools;
use rug::Rational;

use crate::error::{Halt, Result};
pub(crate) use linear::{Linear, period};
pub(crate) use monomial::{Monomial, Symbol};
pub(crate) use polynomial::Polynomial;
pub(crate) use scalar::{Scalar, small};

/// For telling two denominators apart.
const COMPARISON_NANOSECONDS: f64 = 100.0;

/// Normalised factors with their exponents.
pub(crate) type Factors = Vec<(Polynomial, u32)>;

#[derive(Clone, Debug)]
pub(crate) struct Fraction {
    pub(crate) numerator: Polynomial,
    pub(crate) denominator: Factors,
}

/// A sum of fractions with different denominators, which are left apart as long as can be.
#[derive(Clone, Debug, Default)]
pub(crate) struct Value {
    pub(crate) parts: Vec<Fraction>,
    /// All that was divided by on the way. The value is defined where none of these is 0.
    pub(crate) divisors: Vec<Polynomial>,
}

fn exponent_in(factors: &Factors, factor: &Polynomial) -> u32 {
    factors.iter().find(|own| own.0 == *factor).map_or(0, |own| own.1)
}

fn merge(mut factors: Factors, others: &Factors, join: fn(u32, u32) -> u32) -> Factors {
    for (factor, exponent) in others {
        match factors.iter_mut().find(|own| own.0 == *factor) {
            Some(own) => own.1 = join(own.1, *exponent),
            None => factors.push((factor.clone(), *exponent)),
        }
    }
    factors
}

impl Fraction {
    /// Without the factors that divide the numerator.
    pub(crate) fn reduced(mut self) -> Result<Self> {
        for (factor, exponent) in &mut self.denominator {
            while *exponent > 0
                && let Some(quotient) = self.numerator.divided(factor)?
            {
                (self.numerator, *exponent) = (quotient, *exponent - 1);
            }
        }
        self.denominator.retain(|factor| factor.1 > 0);
        Ok(self)
    }

    /// Whether an angle with k stands in the denominator.
    pub(crate) fn has_poles(&self) -> bool {
        self.denominator.iter().any(|factor| factor.0.turns())
    }
}

impl Value {
    pub(crate) fn number(value: impl Into<Rational>) -> Self {
        Polynomial::number(value).into()
    }

    fn push(&mut self, part: Fraction) -> Result<()> {
        crate::budget::spend(COMPARISON_NANOSECONDS * self.parts.len() as f64)?;
        let is_like = |own: &Fraction| {
            own.denominator.len() == part.denominator.len()
                && own.denominator.iter().all(|(f, e)| exponent_in(&part.denominator, f) == *e)
        };
        match self.parts.iter().position(is_like) {
            Some(k) => {
                let own = &mut self.parts[k].numerator;
                *own = std::mem::take(own).plus(part.numerator)?;
            }
            None => self.parts.push(part),
        }
        self.parts.retain(|part| !part.numerator.is_zero());
        Ok(())
    }

    /// Defined only where none of these is 0.
    pub(crate) fn within(mut self, divisors: &[Polynomial]) -> Self {
        for divisor in divisors {
            if !self.divisors.contains(divisor) {
                self.divisors.push(divisor.clone());
            }
        }
        self
    }

    pub(crate) fn plus(mut self, other: Self) -> Result<Self> {
        other.parts.into_iter().try_for_each(|part| self.push(part))?;
        Ok(self.within(&other.divisors))
    }

    pub(crate) fn minus(self, other: Self) -> Result<Self> {
        self.plus(other.negative())
    }

    pub(crate) fn negative(mut self) -> Self {
        for part in &mut self.parts {
            part.numerator = std::mem::take(&mut part.numerator).negative();
        }
        self
    }

    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        let mut product = Self::default();
        for (a, b) in self.parts.iter().cartesian_product(&other.parts) {
            let denominator = merge(a.denominator.clone(), &b.denominator, u32::saturating_add);
            product.push(Fraction { numerator: a.numerator.times(&b.numerator)?, denominator })?;
        }
        Ok(product.within(&self.divisors).within(&other.divisors))
    }

    pub(crate) fn scaled(&self, factor: impl Into<Rational>) -> Result<Self> {
        self.times(&Self::number(factor))
    }

    /// As one fraction.
    pub(crate) fn combined(&self) -> Result<Fraction> {
        let denominator =
            self.parts.iter().fold(Vec::new(), |all, part| merge(all, &part.denominator, u32::max));
        let mut numerator = Polynomial::default();
        for part in &self.parts {
            let expand = |product: Polynomial, (factor, e): &(Polynomial, u32)| {
                product.times(&factor.pow(e - exponent_in(&part.denominator, factor))?)
            };
            numerator =
                numerator.plus(denominator.iter().try_fold(part.numerator.clone(), expand)?)?;
        }
        Ok(Fraction { numerator, denominator })
    }

    pub(crate) fn is_zero(&self) -> Result<bool> {
        Ok(self.parts.len() != 1 && self.combined()?.numerator.is_zero())
    }

    pub(crate) fn inverse(&self) -> Result<Self> {
        let Fraction { numerator, denominator } = self.combined()?;
        if numerator.is_zero() {
            let is_radicand = |divisor: &&Polynomial| {
                divisor.single().is_some() && divisor.symbols().all(|x| matches!(x, Symbol::X(_)))
            };
            return Err(Halt::Pole(self.divisors.iter().filter(is_radicand).cloned().collect()));
        }
        let (unit, factor) = numerator.normalised()?;
        let vanishing = unit.symbols().filter(|symbol| matches!(symbol, Symbol::K | Symbol::X(_)));
        let mut divisors =
            vanishing.map(|symbol| Polynomial::power(symbol.clone(), 1)).collect_vec();
        let factors = Vec::from_iter((factor.0.len() > 1).then_some((factor, 1)));
        divisors.extend(factors.iter().map(|factor| factor.0.clone()));
        let numerator =
            denominator.iter().try_fold(unit, |product, (f, e)| product.times(&f.pow(*e)?))?;
        Ok(Self::from(Fraction { numerator, denominator: factors })
            .within(&self.divisors)
            .within(&divisors))
    }

    pub(crate) fn pow(&self, exponent: i32) -> Result<Self> {
        if exponent < 0 {
            return self.inverse()?.pow(-exponent);
        }
        let (base, e) = (self.combined()?, exponent.unsigned_abs());
        let factors = base.denominator.into_iter().map(|(f, own)| (f, own.saturating_mul(e)));
        let denominator = factors.filter(|factor| factor.1 > 0).collect();
        Ok(Self::from(Fraction { numerator: base.numerator.pow(e)?, denominator })
            .within(&self.divisors))
    }

    /// The image under a homomorphism, which is given on polynomials. It forgets old divisors.
    pub(crate) fn map(&self, image: impl Fn(&Polynomial) -> Result<Self>) -> Result<Self> {
        self.parts.iter().try_fold(Self::default(), |sum, part| {
            let divide = |quotient: Self, (factor, e): &(Polynomial, u32)| {
                quotient.times(&image(factor)?.pow(-small(&(*e).into())?)?)
            };
            sum.plus(part.denominator.iter().try_fold(image(&part.numerator)?, divide)?)
        })
    }

    /// With `sign` k + `offset` in the place of k.
    pub(crate) fn moved(&self, sign: i32, offset: &Linear) -> Result<Self> {
        self.map(|polynomial| Ok(polynomial.moved(sign, offset)?.into()))
    }

    pub(crate) fn conj(&self) -> Result<Self> {
        self.map(|polynomial| Ok(polynomial.conj()?.into()))
    }

    pub(crate) fn polynomials(&self) -> impl Iterator<Item = &Polynomial> {
        self.parts.iter().flat_map(|part| {
            [&part.numerator].into_iter().chain(part.denominator.iter().map(|f| &f.0))
        })
    }

    pub(crate) fn to_polynomial(&self) -> Result<Option<Polynomial>> {
        let fraction = self.combined()?.reduced()?;
        Ok(fraction.denominator.is_empty().then_some(fraction.numerator))
    }

    pub(crate) fn to_constant(&self) -> Result<Option<Scalar>> {
        Ok(self.to_polynomial()?.and_then(|polynomial| polynomial.constant()))
    }

    pub(crate) fn to_linear(&self) -> Result<Option<Linear>> {
        let Some(polynomial) = self.to_polynomial()? else { return Ok(None) };
        let coefficient = |e| {
            polynomial.0.get(&Monomial::new(Symbol::t(), e)).and_then(Scalar::rational).cloned()
        };
        let line =
            Linear::new(coefficient(1).unwrap_or_default(), coefficient(0).unwrap_or_default());
        Ok((Polynomial::from(&line) == polynomial).then_some(line))
    }
}

impl From<Fraction> for Value {
    fn from(fraction: Fraction) -> Self {
        let parts = Vec::from_iter((!fraction.numerator.is_zero()).then_some(fraction));
        Self { parts, divisors: Vec::new() }
    }
}

impl From<Polynomial> for Value {
    fn from(numerator: Polynomial) -> Self {
        Fraction { numerator, denominator: Vec::new() }.into()
    }
}

impl From<Scalar> for Value {
    fn from(value: Scalar) -> Self {
        Polynomial::from(value).into()
    }
}

impl From<&Linear> for Value {
    fn from(line: &Linear) -> Self {
        Polynomial::from(line).into()
    }
}
