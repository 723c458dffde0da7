//! Monomials.

use std::cmp::Ordering;
use std::fmt::Debug;

use cospow_kernel::{Refusal, TooLarge};
use itertools::{EitherOrBoth, Itertools};
use smallvec::SmallVec;

use crate::Exponent;

/// An element of a commutative group, whose default is 1. Division finds every quotient only if
/// products keep the order, but no result is wrong if they do not.
pub trait Monomial: Clone + Debug + Default + Ord {
    /// What it is mostly made of.
    type Variable: Clone + Debug + Ord;
    /// Why an operation has no result.
    type Error: From<Refusal> + From<TooLarge>;

    /// The product.
    fn times(&self, other: &Self) -> Result<Self, Self::Error>;
    /// The power.
    fn raised(&self, exponent: Exponent) -> Result<Self, Self::Error>;
    /// The monomial, if it is nothing but powers of variables.
    fn as_powers(&self) -> Option<&Powers<Self::Variable>>;
    /// The monomial with these powers.
    fn from_powers(powers: Powers<Self::Variable>) -> Self;
    /// Those of its variables that can be 0.
    fn vanishing(&self) -> Vec<Self::Variable>;

    /// The quotient.
    fn over(&self, other: &Self) -> Result<Self, Self::Error> {
        self.times(&other.raised((-1).into())?)
    }
}

/// A product of powers of variables. The order is lexicographic, from the least variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Powers<V>(SmallVec<[(V, Exponent); 3]>);

impl<V: Clone + Ord> Powers<V> {
    /// One power.
    pub fn new(variable: V, exponent: impl Into<Exponent>) -> Self {
        Self::sorted([(variable, exponent.into())])
    }

    /// These powers, whose variables must rise.
    pub(crate) fn sorted(powers: impl IntoIterator<Item = (V, Exponent)>) -> Self {
        Self(powers.into_iter().filter(|power| power.1 != Exponent::ZERO).collect())
    }

    /// Multiplies by a power of a variable that comes after its own.
    #[inline]
    pub(crate) fn push(&mut self, variable: &V, exponent: Exponent) {
        if exponent != Exponent::ZERO {
            self.0.push((variable.clone(), exponent));
        }
    }

    /// The rising variables, with their exponents other than 0.
    pub fn list(&self) -> &[(V, Exponent)] {
        &self.0
    }

    /// The exponent of `variable`.
    pub fn exponent(&self, variable: &V) -> Exponent {
        self.0.iter().find(|power| power.0 == *variable).map_or(Exponent::ZERO, |power| power.1)
    }

    /// The powers whose variables `keep` accepts.
    #[must_use]
    pub fn filter(&self, keep: impl Fn(&V) -> bool) -> Self {
        Self(self.0.iter().filter(|power| keep(&power.0)).cloned().collect())
    }

    /// The product.
    pub fn times(&self, other: &Self) -> Result<Self, TooLarge> {
        let mut product = Self::default();
        for pair in self.0.iter().merge_join_by(&other.0, |a, b| a.0.cmp(&b.0)) {
            let (variable, exponent) = match pair {
                EitherOrBoth::Both(a, b) => (&a.0, a.1.plus(b.1)?),
                EitherOrBoth::Left(power) | EitherOrBoth::Right(power) => (&power.0, power.1),
            };
            if exponent != Exponent::ZERO {
                product.0.push((variable.clone(), exponent));
            }
        }
        Ok(product)
    }

    /// The power.
    pub fn raised(&self, exponent: Exponent) -> Result<Self, TooLarge> {
        let powers =
            self.0.iter().map(|(variable, own)| Ok((variable.clone(), own.times(exponent)?)));
        powers.process_results(|powers| Self::sorted(powers))
    }
}

impl<V> Default for Powers<V> {
    fn default() -> Self {
        Self(SmallVec::new())
    }
}

impl<V: Ord> Ord for Powers<V> {
    fn cmp(&self, other: &Self) -> Ordering {
        let sign = |power: &(V, Exponent)| power.1.signum().cmp(&0);
        for (a, b) in self.0.iter().zip(&other.0) {
            match a.0.cmp(&b.0) {
                Ordering::Less => return sign(a),
                Ordering::Greater => return sign(b).reverse(),
                Ordering::Equal if a.1 != b.1 => return a.1.cmp(&b.1),
                Ordering::Equal => {}
            }
        }
        match (self.0.get(other.0.len()), other.0.get(self.0.len())) {
            (Some(a), _) => sign(a),
            (_, b) => b.map_or(Ordering::Equal, |b| sign(b).reverse()),
        }
    }
}

impl<V: Ord> PartialOrd for Powers<V> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<V: Clone + Debug + Ord> Monomial for Powers<V> {
    type Variable = V;
    type Error = Refusal;

    fn times(&self, other: &Self) -> Result<Self, Refusal> {
        Ok(self.times(other)?)
    }

    fn raised(&self, exponent: Exponent) -> Result<Self, Refusal> {
        Ok(self.raised(exponent)?)
    }

    fn as_powers(&self) -> Option<&Self> {
        Some(self)
    }

    fn from_powers(powers: Self) -> Self {
        powers
    }

    fn vanishing(&self) -> Vec<V> {
        self.0.iter().map(|power| power.0.clone()).collect()
    }
}
