//! Writes a value as a formula in n.

mod polynomial;
mod sines;

use std::time::Duration;

use cospow_kernel::attempt;
use cospow_syntax::{Name, Node, Terms, write};
use itertools::Itertools;
use rug::Rational;

use crate::class::Class;
use crate::error::{Error, Halt, Result};
use crate::ring::{Fraction, Linear, Monomial, Polynomial, Scalar, Symbol, Value, small};

/// A sum to a higher power is not multiplied out.
const MAX_EXPANDED: u32 = 4;
/// More fractions are not tried over one denominator.
const MAX_COMBINED: usize = 8;
/// The estimated time for a second form, which may be shorter.
const SEARCH: Duration = Duration::from_millis(50);

#[derive(Debug)]
pub(crate) struct Writer<'a> {
    pub(crate) class: Class,
    pub(crate) letter: &'a Name,
}

fn length(terms: &Terms) -> usize {
    write::length(&terms.clone().into_node())
}

fn shortest(forms: impl IntoIterator<Item = Terms>) -> Terms {
    forms.into_iter().min_by_key(length).unwrap_or_default()
}

/// `base` to an exponent, which stands below the bar if it is negative.
fn power(base: Terms, exponent: &Rational) -> Terms {
    let size = exponent.clone().abs();
    let raised = match () {
        () if size.is_zero() => Terms::new(1, []),
        () if size == 1 => base,
        () => Terms::new(1, [base.into_node().power(Node::Number(size))]),
    };
    if exponent.is_negative() { raised.reciprocal() } else { raised }
}

impl Writer<'_> {
    pub(crate) fn value(&self, value: &Value) -> Result<Node> {
        Ok(self.terms(value)?.into_node())
    }

    /// The shortest of the fractions apart, and of them over one denominator.
    fn terms(&self, value: &Value) -> Result<Terms> {
        let value = sines::real_parts(self.in_n(value)?)?;
        let mut apart = Value::default();
        for part in &value.parts {
            apart = apart.plus(sines::reduced(part.clone())?.into())?;
        }
        let mut forms = self.fractions(apart.parts.clone())?;
        if (2..=MAX_COMBINED).contains(&apart.parts.len()) {
            let combined = || self.fractions(vec![sines::reduced(apart.combined()?)?]);
            forms.extend(attempt(SEARCH, combined)?.into_iter().flatten());
        }
        Ok(shortest(forms))
    }

    /// A product of powers, with its plain factors multiplied out.
    pub(crate) fn powers(&self, powers: Vec<(Value, Rational)>) -> Result<Node> {
        let (mut plain, mut others) = (Value::number(1), Vec::new());
        for (base, exponent) in powers.into_iter().filter(|power| !power.1.is_zero()) {
            let is_one_term = base.polynomials().all(|polynomial| polynomial.0.len() == 1);
            let is_linear = base.to_linear()?.is_some();
            match base.raised(&Value::number(&exponent)) {
                Ok(power) if is_one_term || (is_linear && !exponent.is_integer()) => {
                    plain = plain.times(&power)?
                }
                Ok(_) | Err(Halt::Error(Error::NoClosedForm(_))) => others.push((base, exponent)),
                Err(other) => return Err(other),
            }
        }
        let mut apart = self.terms(&plain)?;
        for (base, exponent) in &others {
            apart = apart.times(power(self.terms(base)?, exponent));
        }
        let is_low = |(_, e): &(Value, Rational)| e.is_integer() && e.clone().abs() <= MAX_EXPANDED;
        if others.is_empty() || others.len() > MAX_COMBINED || !others.iter().all(is_low) {
            return Ok(apart.into_node());
        }
        let multiply =
            |product: Value, (base, e): &(Value, Rational)| product.times(&base.pow(small(e)?)?);
        let expanded = || self.terms(&others.iter().try_fold(plain, multiply)?);
        Ok(shortest(attempt(SEARCH, expanded)?.into_iter().chain([apart])).into_node())
    }

    /// The same function, with n as its variable in the place of t.
    fn in_n(&self, value: &Value) -> Result<Value> {
        if self.class == Class::ALL {
            return Ok(value.clone());
        }
        let (t, modulus) = (self.class.inverse(), self.class.modulus);
        let moved = |shift: &Rational| shift.clone() * modulus - self.class.residue;
        let image = |monomial: &Monomial| {
            let base = monomial.base();
            let growth = Polynomial::term(
                base.raised(&t.constant)?,
                Monomial::growing(base.raised(&t.slope)?)?,
            );
            monomial.powers.iter().try_fold(Value::from(growth), |product, (symbol, e)| {
                product.times(&match symbol {
                    Symbol::U(shift) => {
                        Polynomial::power(Symbol::U(moved(shift)), e.clone() * modulus).into()
                    }
                    Symbol::X(shift) => {
                        Value::from(&(t.clone() + shift.clone())).raised(&Value::number(e))?
                    }
                    _ => Polynomial::power(symbol.clone(), e).into(),
                })
            })
        };
        value.map(|polynomial| polynomial.substituted(image))
    }

    /// A few ways to write a sum of fractions.
    fn fractions(&self, parts: Vec<Fraction>) -> Result<Vec<Terms>> {
        let groups = sines::expand(parts)?;
        let write = |group: &sines::Group| {
            let mut terms = self.polynomial(&group.coefficient)?;
            for (wave, exponents) in &group.waves {
                terms = terms.times(self.wave(wave, *exponents));
            }
            let divide = |quotient: Terms, (factor, e): &(Polynomial, u32)| {
                let factor = self.polynomial(factor)?;
                let content = factor.content();
                let size = Scalar::new(&content).pow(-small(&(*e).into())?)?;
                let below = power(factor.scaled(&content.recip()), &-Rational::from(*e));
                Ok::<_, Halt>(
                    quotient.times(below).scaled(size.rational().expect("it is a power of one")),
                )
            };
            group.denominator.iter().try_fold(terms, divide)
        };
        let written: Vec<Terms> = groups.iter().map(write).try_collect()?;
        let bracketed = written.iter().map(|terms| Terms::new(1, [terms.clone().into_node()]));
        let bracketed = (written.len() > 1).then(|| bracketed.sum());
        Ok([written.into_iter().sum()].into_iter().chain(bracketed).collect())
    }

    fn linear(&self, line: &Linear) -> Terms {
        let (slope, constant) = (
            Terms::new(&line.slope, [Node::Name(self.letter.clone())]),
            Terms::new(&line.constant, []),
        );
        slope.plus(constant)
    }

    /// n + `shift` times the least integer that clears its denominator, and that integer.
    fn primitive(&self, shift: &Rational) -> (Terms, Rational) {
        (self.linear(&(Linear::new(1, shift) * shift.denom())), shift.denom().into())
    }

    /// The angle a for which exp(i a) is the monomial's part in U.
    fn angle(&self, monomial: &Monomial) -> Terms {
        let term = |(symbol, e): (&Symbol, &Rational)| {
            let Symbol::U(shift) = symbol else { return Terms::default() };
            let (denominator, scale) = self.primitive(shift);
            Terms::new(scale * e, [Node::Pi(1.into())]).times(denominator.reciprocal())
        };
        monomial.powers.iter().map(term).sum()
    }
}
