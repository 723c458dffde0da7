//! Products: term by term, or as one dense product of the kernel.

use std::collections::BTreeSet;

use cospow_kernel::foresee;
use cospow_kernel::integers::zeros;
use cospow_kernel::product::{Ring, product};
use itertools::Itertools;
use rug::Integer;

use crate::lattice::{Lattice, extents};
use crate::polynomial::{check_terms, spend};
use crate::{Coefficient, Monomial, Polynomial};

/// With fewer pairs of terms, finding their box would take longer than the product.
const DENSE_PAIRS: f64 = 1000.0;
/// The most places of a dense product.
pub(crate) const MAX_DENSE: f64 = 4e6;

impl<M: Monomial, C: Coefficient<Error = M::Error>> Polynomial<M, C> {
    /// The product. Its time is that of all pairs of terms, or for dense factors with rational
    /// coefficients nearly linear in its size.
    pub fn times(&self, other: &Self) -> Result<Self, M::Error> {
        let (short, long) =
            if self.0.len() <= other.0.len() { (self, other) } else { (other, self) };
        let pairs = short.0.len() as f64 * long.0.len() as f64;
        if pairs >= DENSE_PAIRS
            && short.0.len() > 1
            && let Some(lattice) =
                Lattice::new(&[short, long].map(|f| (f.monomials().collect(), 1)))?
        {
            if lattice.size <= pairs.min(MAX_DENSE)
                && let Some(product) = short.dense_product(long, &lattice)?
            {
                return Ok(product);
            }
            if !shares_a_variable(short, long) {
                check_terms(pairs)?;
            }
        }
        short.times_term_by_term(long)
    }

    /// Refuses a product of these factors that would have too many terms on the way, because enough of
    /// them share no variable.
    pub fn check_product<'a>(factors: impl Iterator<Item = &'a Self>) -> Result<(), M::Error>
    where
        Self: 'a,
    {
        let (mut seen, mut terms) = (BTreeSet::new(), 1.0);
        for factor in factors {
            let own = extents(factor.monomials()).unwrap_or_default();
            if !own.is_empty() && !own.keys().any(|variable| seen.contains(variable)) {
                terms *= factor.0.len() as f64;
                seen.extend(own.into_keys());
            }
        }
        Ok(check_terms(terms)?)
    }

    /// The product by all pairs of terms.
    pub fn times_term_by_term(&self, other: &Self) -> Result<Self, M::Error> {
        foresee("the algebra", 200.0 * self.0.len() as f64 * other.0.len() as f64)?;
        if let Some(constant) = self.to_constant() {
            return other.scaled(&constant);
        }
        match &self.0[..] {
            [(a, x)] => other.map_terms(|b, y| Ok((a.times(b)?, x.times(y)?))),
            terms => {
                let (low, high) = terms.split_at(terms.len() / 2);
                let [low, high] =
                    [low, high].map(|half| Self(half.to_vec()).times_term_by_term(other));
                low?.plus(high?)
            }
        }
    }

    /// `None` unless all coefficients are rational.
    fn dense_product(
        &self,
        other: &Self,
        lattice: &Lattice<M::Variable>,
    ) -> Result<Option<Self>, M::Error> {
        let (Some((a, p)), Some((b, q))) = (self.spread(0, lattice)?, other.spread(1, lattice)?)
        else {
            return Ok(None);
        };
        let (places, denominator) = (product(&a, &b, Ring::Plain)?, p * q);
        let filled = places.into_iter().zip(0..).filter(|place| !place.0.is_zero()).collect_vec();
        check_terms(filled.len() as f64)?;
        spend(filled.len() as f64)?;
        let term =
            |(c, index)| Ok((lattice.monomial(index)?, C::rational((c, &denominator).into())));
        filled.into_iter().map(term).try_collect().map(|terms| Some(Self(terms)))
    }

    /// The numerators at their indices, and their common denominator.
    fn spread(
        &self,
        factor: usize,
        lattice: &Lattice<M::Variable>,
    ) -> Result<Option<(Vec<Integer>, Integer)>, M::Error> {
        let Some((numerators, denominator)) = self.numerators()? else { return Ok(None) };
        let indices: Vec<_> =
            self.monomials().map(|own| lattice.index(factor, own)).try_collect()?;
        let mut places = zeros(indices.last().map_or(0, |last| *last as usize + 1));
        indices.into_iter().zip(numerators).for_each(|(index, c)| places[index as usize] = c);
        Ok(Some((places, denominator)))
    }

    /// The coefficients over their common denominator, if they are rational.
    pub(crate) fn numerators(&self) -> Result<Option<(Vec<Integer>, Integer)>, M::Error> {
        crate::series::numerators(self.0.iter().map(|term| &term.1))
    }
}

fn shares_a_variable<M: Monomial, C>(a: &Polynomial<M, C>, b: &Polynomial<M, C>) -> bool {
    let [a, b] = [a, b].map(|f| extents(f.0.iter().map(|term| &term.0)).unwrap_or_default());
    a.keys().any(|variable| b.contains_key(variable))
}
