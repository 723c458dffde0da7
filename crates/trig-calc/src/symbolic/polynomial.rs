//! Polynomials in pi and in angles, with complex coefficients.
//!
//! pi is transcendental, so a polynomial in it alone is 0 only if it has no terms. The angles can be
//! related. Each linear relation that makes a whole sum a multiple of pi is found, and no other.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;

use cospow_kernel::{Cost, at_most};
use cospow_syntax::{Node, Terms};
use itertools::{EitherOrBoth, Itertools};
use rug::Rational;
use trig_field::Form;
use trig_radical::Complex;

use crate::Error;
use crate::angles::{Inverse, rational_sum};

/// Nanoseconds and bytes for one product of two terms.
const TERM_NANOSECONDS: f64 = 2000.0;
const TERM_BYTES: f64 = 600.0;
const MAX_EXPONENT: f64 = 1e7;

#[derive(Clone)]
pub(crate) enum Atom {
    Pi,
    Angle(Arc<Inverse>),
}

/// Rising atoms with exponents other than 0, which may be negative.
#[derive(Clone, Default)]
pub(crate) struct Monomial(pub(crate) Vec<(Atom, i64)>);

/// No coefficient is 0.
#[derive(Clone, Default)]
pub(crate) struct Polynomial(pub(crate) BTreeMap<Monomial, Complex>);

impl Atom {
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Angle(a), Self::Angle(b)) if Arc::ptr_eq(a, b) => Ordering::Equal,
            (Self::Angle(a), Self::Angle(b)) => a.compare(b),
            _ => matches!(self, Self::Angle(_)).cmp(&matches!(other, Self::Angle(_))),
        }
    }
}

impl Monomial {
    /// This times `other` to the power `sign`, which is 1 or -1.
    pub(super) fn exponents(
        &self,
        other: &Self,
        sign: i64,
    ) -> impl DoubleEndedIterator<Item = (Atom, i64)> + use<> {
        let merged =
            self.0.iter().merge_join_by(&other.0, |a, b| a.0.compare(&b.0)).map(
                |pair| match pair {
                    EitherOrBoth::Both(a, b) => (a.0.clone(), a.1 + sign * b.1),
                    EitherOrBoth::Left(a) => a.clone(),
                    EitherOrBoth::Right(b) => (b.0.clone(), sign * b.1),
                },
            );
        merged.filter(|power| power.1 != 0).collect_vec().into_iter()
    }

    pub(super) fn times(&self, other: &Self, sign: i64) -> Result<Self, Error> {
        let product = Self(self.exponents(other, sign).collect());
        let highest = product.0.iter().map(|power| power.1.abs()).max().unwrap_or(0);
        at_most("the size of an exponent", highest as f64, MAX_EXPONENT)?;
        Ok(product)
    }

    /// The exponent of pi and the angle, if the monomial is linear in the angles.
    pub(super) fn as_linear(&self) -> Option<(i64, &Arc<Inverse>)> {
        match &self.0[..] {
            [(Atom::Angle(angle), 1)] => Some((0, angle)),
            [(Atom::Pi, exponent), (Atom::Angle(angle), 1)] => Some((*exponent, angle)),
            _ => None,
        }
    }

    pub(super) fn pi(exponent: i64) -> Self {
        Self(Vec::from_iter(Some((Atom::Pi, exponent)).filter(|_| exponent != 0)))
    }
}

/// Lexicographic from the last atom, an order that products keep.
impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        self.exponents(other, -1).next_back().map_or(Ordering::Equal, |power| power.1.cmp(&0))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Monomial {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Monomial {}

impl Polynomial {
    pub(super) fn term(monomial: Monomial, coefficient: Complex) -> Self {
        Self(BTreeMap::from_iter(Some((monomial, coefficient)).filter(|term| !term.1.is_zero())))
    }

    pub(super) fn add_term(
        &mut self,
        monomial: Monomial,
        coefficient: Complex,
    ) -> Result<(), Error> {
        let sum = match self.0.remove(&monomial) {
            Some(own) => own.checked_add(&coefficient)?,
            None => coefficient,
        };
        self.0.extend(Some((monomial, sum)).filter(|term| !term.1.is_zero()));
        Ok(())
    }

    pub(super) fn add(mut self, other: Self) -> Result<Self, Error> {
        terms_cost(other.0.len() as f64).check("a sum")?;
        other
            .0
            .into_iter()
            .try_for_each(|(monomial, coefficient)| self.add_term(monomial, coefficient))?;
        Ok(self)
    }

    pub(super) fn multiply(&self, other: &Self) -> Result<Self, Error> {
        terms_cost(self.0.len() as f64 * other.0.len() as f64).check("a product")?;
        let mut product = Self::default();
        for ((m, a), (n, b)) in itertools::iproduct!(&self.0, &other.0) {
            cospow_kernel::poll()?;
            product.add_term(m.times(n, 1)?, a.checked_mul(b)?)?;
        }
        Ok(product)
    }

    pub(super) fn times(&self, factor: Option<&Self>) -> Result<Self, Error> {
        factor.map_or_else(|| Ok(self.clone()), |factor| self.multiply(factor))
    }

    pub(super) fn map(&self, map: impl Fn(&Complex) -> Complex) -> Self {
        Self(
            self.0
                .iter()
                .map(|(monomial, z)| (monomial.clone(), map(z)))
                .filter(|term| !term.1.is_zero())
                .collect(),
        )
    }

    /// The quotient, if it is a polynomial with no more terms than this one and a few.
    pub(super) fn divide(&self, divisor: &Self) -> Result<Option<Self>, Error> {
        const SPARE_TERMS: usize = 32;
        let (mut rest, mut quotient) = (self.clone(), Self::default());
        let (Some((leading, scale)), Some((lowest, _))) =
            (divisor.0.last_key_value(), divisor.0.first_key_value())
        else {
            return Ok(None);
        };
        let floor = self.0.keys().next().map(|own| own.times(lowest, -1)).transpose()?;
        for _ in 0..self.0.len() + SPARE_TERMS {
            let Some((monomial, coefficient)) = rest.0.last_key_value() else {
                return Ok(Some(quotient));
            };
            let monomial = monomial.times(leading, -1)?;
            if Some(&monomial) < floor.as_ref() {
                break;
            }
            let term = Self::term(monomial, coefficient.checked_div(scale)?);
            rest = rest.add(term.multiply(divisor)?.map(|z| -z))?;
            quotient = quotient.add(term)?;
        }
        Ok(None)
    }

    /// Puts a multiple of pi for each sum of angles that is one. The angles of a sum have
    /// coefficients with rational ratios, and the same power of pi.
    pub(super) fn reduce_angles(mut self) -> Result<Self, Error> {
        type Sum = (i64, Complex, Vec<(Arc<Inverse>, Rational)>);
        let mut sums: Vec<Sum> = Vec::new();
        'terms: for (monomial, coefficient) in &self.0 {
            let Some((exponent, angle)) = monomial.as_linear() else { continue };
            for (_, unit, parts) in sums.iter_mut().filter(|sum| sum.0 == exponent) {
                if let Some(ratio) = coefficient.checked_div(unit)?.to_rational() {
                    parts.push((angle.clone(), ratio));
                    continue 'terms;
                }
            }
            sums.push((exponent, coefficient.clone(), vec![(angle.clone(), 1.into())]));
        }
        for (exponent, unit, parts) in sums.into_iter().filter(|sum| sum.2.len() > 1) {
            let Some(multiple) = rational_sum(&parts)? else { continue };
            for (angle, _) in parts {
                self.0.remove(
                    &Monomial::pi(exponent).times(&Monomial(vec![(Atom::Angle(angle), 1)]), 1)?,
                );
            }
            self.add_term(Monomial::pi(exponent + 1), unit.checked_mul(&multiple.into())?)?;
        }
        Ok(self)
    }

    pub(super) fn terms(
        &self,
        form: fn(&Complex) -> Result<Form, trig_field::Error>,
    ) -> Result<Terms, Error> {
        let term = |(monomial, coefficient): (&Monomial, &Complex)| {
            let mut term = form(coefficient)?.into_terms()?;
            for (atom, exponent) in &monomial.0 {
                let base =
                    if let Atom::Angle(angle) = atom { angle.node()? } else { Node::Pi(1.into()) };
                let power = Terms::new(
                    1,
                    [if exponent.abs() == 1 {
                        base
                    } else {
                        base.power(Node::integer(exponent.abs()))
                    }],
                );
                term = match atom {
                    _ if *exponent < 0 => term.times(power.reciprocal()),
                    Atom::Pi => power.times(term),
                    Atom::Angle(_) => term.times(power),
                };
            }
            Ok(term)
        };
        self.0.iter().map(term).sum()
    }
}

pub(super) fn terms_cost(count: f64) -> Cost {
    Cost::memory(count.min(1e5) * TERM_BYTES).taking(count * TERM_NANOSECONDS)
}
