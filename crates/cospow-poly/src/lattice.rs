//! Kronecker's substitution: each monomial in a box of exponents gets one whole index.
//!
//! The exponents of a variable are its least one plus multiples of a *step*. Those multiples are
//! the digits of the index, so the index of a product is the sum of the indices.

use std::collections::BTreeMap;

use cospow_kernel::TooLarge;
use itertools::Itertools;

use crate::{Exponent, Monomial, Powers};

/// The least and the greatest exponent of each variable.
pub(crate) type Extents<'a, V> = BTreeMap<&'a V, (Exponent, Exponent)>;

/// `None` unless all the monomials are powers of variables.
pub(crate) fn extents<'a, M: Monomial + 'a>(
    monomials: impl Iterator<Item = &'a M>,
) -> Option<Extents<'a, M::Variable>> {
    let (mut seen, mut count) = (BTreeMap::new(), 0);
    for monomial in monomials {
        for (variable, e) in monomial.as_powers()?.list() {
            let (low, high, times) = seen.entry(variable).or_insert((*e, *e, 0));
            (*low, *high, *times) = (*e.min(low), *e.max(high), *times + 1);
        }
        count += 1;
    }
    let extent = |(low, high, times): (Exponent, Exponent, usize)| {
        if times < count { (low.min(0.into()), high.max(0.into())) } else { (low, high) }
    };
    Some(seen.into_iter().map(|(variable, own)| (variable, extent(own))).collect())
}

struct Axis<V> {
    variable: V,
    step: Exponent,
    /// The least exponent in each factor, and in the product.
    lows: Vec<Exponent>,
    low: Exponent,
    /// The number of digits.
    width: u64,
}

/// A box that holds a product of powers of polynomials. The first variable is the highest digit.
pub(crate) struct Lattice<V> {
    axes: Vec<Axis<V>>,
    /// The number of indices. Only if it fits a machine word may they be asked for.
    pub(crate) size: f64,
}

impl<V: Clone + Ord> Lattice<V> {
    /// Each factor is given by its monomials and its exponent.
    pub(crate) fn new<M: Monomial<Variable = V>>(
        factors: &[(Vec<&M>, i64)],
    ) -> Result<Option<Self>, TooLarge> {
        let all = factors.iter().map(|factor| extents(factor.0.iter().copied()));
        let Some(all) = all.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let mut lattice = Self { axes: Vec::new(), size: 1.0 };
        for variable in all.iter().flat_map(BTreeMap::keys).sorted().dedup() {
            let [mut step, mut low, mut length] = [Exponent::ZERO; 3];
            let mut lows = Vec::new();
            for ((monomials, power), extents) in factors.iter().zip(&all) {
                let (least, greatest) = extents.get(variable).copied().unwrap_or_default();
                for powers in monomials.iter().filter_map(|monomial| monomial.as_powers()) {
                    step = step.gcd(powers.exponent(variable).minus(least)?)?;
                }
                lows.push(least);
                low = low.plus(least.times((*power).into())?)?;
                length = length.plus(greatest.minus(least)?.times((*power).into())?)?;
            }
            let step = if step == Exponent::ZERO { Exponent::ONE } else { step };
            let width = length.over(step)?.numer() as u64 + 1;
            lattice.size *= width as f64;
            lattice.axes.push(Axis { variable: (*variable).clone(), step, lows, low, width });
        }
        Ok(Some(lattice))
    }

    /// The index of a monomial of the factor with this number.
    pub(crate) fn index<M: Monomial<Variable = V>>(
        &self,
        factor: usize,
        monomial: &M,
    ) -> Result<u64, TooLarge> {
        let powers = monomial.as_powers().expect("the lattice was made for it");
        self.axes.iter().try_fold(0, |index, axis| {
            let digit =
                powers.exponent(&axis.variable).minus(axis.lows[factor])?.over(axis.step)?;
            Ok(index * axis.width + digit.numer() as u64)
        })
    }

    /// The monomial of the product with this index.
    pub(crate) fn monomial<M: Monomial<Variable = V>>(
        &self,
        mut index: u64,
    ) -> Result<M, TooLarge> {
        let (mut stride, mut powers) = (self.size as u64, Powers::default());
        for axis in &self.axes {
            stride /= axis.width;
            let digit = (index / stride) as i64;
            index %= stride;
            powers.push(&axis.variable, axis.step.times(digit.into())?.plus(axis.low)?);
        }
        Ok(M::from_powers(powers))
    }

    /// A lower bound on the dimension of the hull of one factor's monomials: the number of axes on
    /// which the difference of two neighbours starts.
    pub(crate) fn dimension<'a, M: Monomial<Variable = V> + 'a>(
        &self,
        monomials: impl Iterator<Item = &'a M>,
    ) -> usize
    where
        V: 'a,
    {
        let start = |(a, b): (&Powers<V>, &Powers<V>)| {
            self.axes
                .iter()
                .position(|axis| a.exponent(&axis.variable) != b.exponent(&axis.variable))
        };
        monomials.filter_map(Monomial::as_powers).tuple_windows().filter_map(start).unique().count()
    }
}
