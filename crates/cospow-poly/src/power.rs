//! Powers of a polynomial.

use cospow_kernel::{Cost, at_most, foresee};
use itertools::Itertools;
use rug::Integer;

use crate::lattice::Lattice;
use crate::polynomial::{check_terms, spend};
use crate::product::MAX_DENSE;
use crate::series::sparse_power;
use crate::{Coefficient, Monomial, Polynomial};

/// Below this exponent repeated products are as quick as the recurrence.
const RECURRENCE_EXPONENT: u32 = 4;
/// Indices up to this are exact as floats.
const MAX_INDEX: f64 = 1e15;
/// The recurrence in words visits every place of the box, and a term takes as long as this many.
const PLACES_PER_TERM: f64 = 50.0;

impl<M: Monomial, C: Coefficient<Error = M::Error>> Polynomial<M, C> {
    /// The power. Its time is about that of one product with the polynomial.
    pub fn pow(&self, exponent: u32) -> Result<Self, M::Error> {
        let e = i64::from(exponent);
        if let Some((monomial, c)) = self.single() {
            return Ok(Self::term(c.pow(e)?, monomial.raised(e.into())?));
        }
        if exponent < RECURRENCE_EXPONENT || self.is_zero() {
            return self.pow_by_products(exponent.min(RECURRENCE_EXPONENT));
        }
        // The power has more terms than its exponent, and the middle ones about as many bits.
        let least = f64::from(exponent) + 1.0;
        at_most("the number of terms of a formula", least, 1e9)?;
        check_terms(least)?;
        Cost::integers(least, least / 2.0).forecast("a power")?;
        let lattice = Lattice::new(&[(self.monomials().collect(), e)])?;
        let Some(lattice) = lattice.filter(|lattice| lattice.size <= MAX_INDEX) else {
            let steps = f64::from(exponent) * self.0.len() as f64;
            foresee("a power", 100.0 * steps * steps)?;
            return self.pow_by_products(exponent);
        };
        check_terms(self.fewest_terms(exponent, &lattice))?;
        let indices: Vec<_> = self.monomials().map(|own| lattice.index(0, own)).try_collect()?;
        let (first, last) = (indices[0], indices[indices.len() - 1]);
        let places = indices.iter().map(|index| index - first).collect_vec();
        let end = (last - first) * u64::from(exponent) + 1;
        let term =
            |(n, c)| Ok::<_, M::Error>((lattice.monomial(n + first * u64::from(exponent))?, c));
        let terms = match self.power_in_words(&places, exponent, end)? {
            Some(terms) => terms,
            None => {
                let a = places.into_iter().zip(self.0.iter().map(|term| &term.1)).collect_vec();
                sparse_power(&a, e, end)?
            }
        };
        let mut power = Vec::with_capacity(terms.len());
        terms.into_iter().try_for_each(|own| term(own).map(|term| power.push(term)))?;
        Ok(Self(power))
    }

    /// The power by repeated products.
    pub fn pow_by_products(&self, exponent: u32) -> Result<Self, M::Error> {
        (0..exponent).try_fold(Self::integer(1), |power, _| power.times(self))
    }

    /// About the fewest terms that the power can have: those of a simplex of its dimension.
    fn fewest_terms(&self, exponent: u32, lattice: &Lattice<M::Variable>) -> f64 {
        let dimension = lattice.dimension(self.monomials());
        (1..=dimension).map(|j| (f64::from(exponent) + j as f64) / j as f64).product()
    }

    /// The same recurrence as [`sparse_power`], if the power is dense and its sums fit an `i128`.
    fn power_in_words(
        &self,
        places: &[u64],
        exponent: u32,
        end: u64,
    ) -> Result<Option<Vec<(u64, C)>>, M::Error> {
        let Some((numerators, denominator)) = self.numerators()? else { return Ok(None) };
        let (e, size) = (f64::from(exponent), end as f64);
        let total =
            numerators.iter().map(|c| c.to_f64().abs()).sum::<f64>().max(denominator.to_f64());
        let most_terms = (1..places.len()).map(|j| (e + j as f64) / j as f64).product::<f64>();
        if (e + 1.0) * total.log2() + (2.0 * size).log2() > 120.0
            || size > MAX_DENSE.min(PLACES_PER_TERM * most_terms)
        {
            return Ok(None);
        }
        spend(size / PLACES_PER_TERM * places.len() as f64)?;
        let a = places
            .iter()
            .map(|&j| j as usize)
            .zip(numerators.iter().map(Integer::to_i128_wrapping))
            .collect_vec();
        let (mut sums, mut b) = (vec![0i128; end as usize], Vec::new());
        let denominator = denominator.to_i128_wrapping().pow(exponent);
        for m in 0..sums.len() {
            let c = match sums[m] {
                _ if m == 0 => a[0].1.pow(exponent),
                0 => continue,
                sum => sum / (m as i128 * a[0].1),
            };
            for &(j, own) in a[1..].iter().take_while(|term| m + term.0 < end as usize) {
                sums[m + j] += (j as i128 * i128::from(exponent) - m as i128) * own * c;
            }
            b.push((m as u64, C::ratio(c, denominator)));
        }
        check_terms(b.len() as f64)?;
        Ok(Some(b))
    }
}
