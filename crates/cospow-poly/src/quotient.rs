//! Quotients of polynomials.

use cospow_kernel::at_most;
use itertools::Itertools;

use crate::polynomial::spend;
use crate::{Coefficient, Monomial, Polynomial, Powers};

/// The highest power of a factor of a denominator.
const MAX_POWER: f64 = 1e9;

/// A polynomial over a product of powers of others.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fraction<M, C> {
    /// Any polynomial.
    pub numerator: Polynomial<M, C>,
    /// Different [normal](Polynomial::normalised) factors of several terms, with positive exponents.
    pub denominator: Vec<(Polynomial<M, C>, u32)>,
}

/// A sum of fractions with different denominators, which are left apart as long as can be.
#[derive(Clone, Debug)]
pub struct Quotient<M, C> {
    /// None of them is 0.
    pub parts: Vec<Fraction<M, C>>,
    /// All that was divided by on the way. The quotient is defined where none of these is 0.
    pub divisors: Vec<Polynomial<M, C>>,
}

impl<M: Monomial, C: Coefficient<Error = M::Error>> Fraction<M, C> {
    fn exponent(&self, factor: &Polynomial<M, C>) -> u32 {
        self.denominator.iter().find(|own| own.0 == *factor).map_or(0, |own| own.1)
    }

    /// Gives a normal factor the exponent that `join` makes of its present one and `exponent`.
    fn join(
        &mut self,
        factor: &Polynomial<M, C>,
        exponent: u32,
        join: fn(u32, u32) -> u32,
    ) -> Result<(), M::Error> {
        match self.denominator.iter_mut().find(|own| own.0 == *factor) {
            Some(own) => {
                own.1 = join(own.1, exponent);
                at_most("the size of an exponent", own.1.into(), MAX_POWER)?;
            }
            None => self.denominator.push((factor.clone(), exponent)),
        }
        Ok(())
    }

    /// The denominator, multiplied out.
    pub fn expanded_denominator(&self) -> Result<Polynomial<M, C>, M::Error> {
        self.denominator
            .iter()
            .try_fold(Polynomial::integer(1), |all, (f, e)| all.times(&f.pow(*e)?))
    }

    /// Without the factors that divide the numerator.
    pub fn reduced(mut self) -> Result<Self, M::Error> {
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

    /// In lowest terms, as far as the [gcd](Polynomial::gcd) finds them.
    pub fn cancelled(self) -> Result<Self, M::Error> {
        let Self { numerator, denominator: mut pending } = self.reduced()?;
        let mut done = Self::from(numerator);
        while let Some((factor, e)) = pending.pop() {
            let common = done.numerator.gcd(&factor)?;
            if common.terms().len() == 1 {
                done.join(&factor, e, u32::saturating_add)?;
                continue;
            }
            done.numerator = done.numerator.exactly_divided(&common)?;
            let parts = [(factor.exactly_divided(&common)?, e), (common, e - 1)];
            pending.extend(parts.into_iter().filter(|(f, e)| f.terms().len() > 1 && *e > 0));
        }
        Ok(done)
    }
}

impl<M: Monomial, C: Coefficient<Error = M::Error>> Quotient<M, C> {
    fn push(&mut self, part: Fraction<M, C>) -> Result<(), M::Error> {
        spend(self.parts.len() as f64 / 8.0)?;
        let is_like = |own: &Fraction<M, C>| {
            own.denominator.len() == part.denominator.len()
                && own.denominator.iter().all(|(f, e)| part.exponent(f) == *e)
        };
        match self.parts.iter_mut().find(|own| is_like(own)) {
            Some(own) => own.numerator = std::mem::take(&mut own.numerator).plus(part.numerator)?,
            None => self.parts.push(part),
        }
        self.parts.retain(|part| !part.numerator.is_zero());
        Ok(())
    }

    /// Defined only where none of these is 0.
    #[must_use]
    pub fn within(mut self, divisors: &[Polynomial<M, C>]) -> Self {
        for divisor in divisors {
            if !self.divisors.contains(divisor) {
                self.divisors.push(divisor.clone());
            }
        }
        self
    }

    /// The sum.
    pub fn plus(mut self, other: Self) -> Result<Self, M::Error> {
        other.parts.into_iter().try_for_each(|part| self.push(part))?;
        Ok(self.within(&other.divisors))
    }

    /// The negative.
    #[must_use]
    pub fn negative(mut self) -> Self {
        for part in &mut self.parts {
            part.numerator = std::mem::take(&mut part.numerator).negative();
        }
        self
    }

    /// The product.
    pub fn times(&self, other: &Self) -> Result<Self, M::Error> {
        let mut product = Self::default();
        for (a, b) in self.parts.iter().cartesian_product(&other.parts) {
            let numerator = a.numerator.times(&b.numerator)?;
            let mut part = Fraction { numerator, denominator: a.denominator.clone() };
            b.denominator.iter().try_for_each(|(f, e)| part.join(f, *e, u32::saturating_add))?;
            product.push(part)?;
        }
        Ok(product.within(&self.divisors).within(&other.divisors))
    }

    /// As one fraction. That needs no gcd, and its numerator is 0 just if the quotient is.
    pub fn combined(&self) -> Result<Fraction<M, C>, M::Error> {
        if let [part] = &self.parts[..] {
            return Ok(part.clone());
        }
        let mut whole = Fraction::from(Polynomial::default());
        for (factor, e) in self.parts.iter().flat_map(|part| &part.denominator) {
            whole.join(factor, *e, u32::max)?;
        }
        for part in &self.parts {
            let mut missing = whole.denominator.iter().map(|(f, e)| (f, e - part.exponent(f)));
            let top = missing.try_fold(part.numerator.clone(), |top, (f, e)| {
                if e == 0 { Ok(top) } else { top.times(&f.pow(e)?) }
            })?;
            whole.numerator = std::mem::take(&mut whole.numerator).plus(top)?;
        }
        Ok(whole)
    }

    /// The reciprocal, unless the quotient is 0.
    pub fn inverse(&self) -> Result<Option<Self>, M::Error> {
        let fraction = self.combined()?;
        if fraction.numerator.is_zero() {
            return Ok(None);
        }
        let (unit, factor) = fraction.numerator.normalised()?;
        let variable = |x| Polynomial::from_monomial(M::from_powers(Powers::new(x, 1)));
        let mut divisors = unit.monomials().flat_map(M::vanishing).map(variable).collect_vec();
        let denominator = Vec::from_iter((factor.terms().len() > 1).then_some((factor, 1)));
        divisors.extend(denominator.iter().map(|factor| factor.0.clone()));
        let numerator = unit.times(&fraction.expanded_denominator()?)?;
        Ok(Some(
            Self::from(Fraction { numerator, denominator })
                .within(&self.divisors)
                .within(&divisors),
        ))
    }

    /// The power.
    pub fn pow(&self, exponent: u32) -> Result<Self, M::Error> {
        let base = self.combined()?;
        let mut power = Fraction::from(base.numerator.pow(exponent)?);
        for (factor, e) in base.denominator.into_iter().filter(|_| exponent > 0) {
            at_most("the size of an exponent", f64::from(e) * f64::from(exponent), MAX_POWER)?;
            power.denominator.push((factor, e * exponent));
        }
        Ok(Self::from(power).within(&self.divisors))
    }

    /// The numerators, and the factors of the denominators.
    pub fn polynomials(&self) -> impl Iterator<Item = &Polynomial<M, C>> + Clone {
        self.parts.iter().flat_map(|part| {
            [&part.numerator].into_iter().chain(part.denominator.iter().map(|factor| &factor.0))
        })
    }
}

impl<M, C> Default for Quotient<M, C> {
    fn default() -> Self {
        Self { parts: Vec::new(), divisors: Vec::new() }
    }
}

impl<M, C> From<Polynomial<M, C>> for Fraction<M, C> {
    fn from(numerator: Polynomial<M, C>) -> Self {
        Self { numerator, denominator: Vec::new() }
    }
}

impl<M, C> From<Fraction<M, C>> for Quotient<M, C> {
    fn from(fraction: Fraction<M, C>) -> Self {
        let parts = Vec::from_iter((!fraction.numerator.0.is_empty()).then_some(fraction));
        Self { parts, divisors: Vec::new() }
    }
}
