//! Linear relations over the rationals.

use std::collections::BTreeMap;

use cospow_kernel::Cost;
use itertools::Itertools;
use rug::Rational;
use trig_field::{Error, Field};

use crate::Real;
use crate::tower::Tower;

/// A sparse vector. No entry is 0.
type Vector<K> = BTreeMap<K, Rational>;

fn subtract<K: Clone + Ord>(own: &mut Vector<K>, factor: &Rational, other: &Vector<K>) {
    for (key, entry) in other {
        *own.entry(key.clone()).or_default() -= Rational::from(factor * entry);
    }
    own.retain(|_, entry| !entry.is_zero());
}

impl Real {
    /// Each number as a sum of rational multiples of independent ones, which are given by their
    /// indices. A number that is independent of those before it is 1 times itself.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    ///
    /// ```
    /// use trig_radical::{Rational, Real};
    ///
    /// let root = Real::from(2).sqrt()?;
    /// let sums = Real::rational_combinations(&[1.into(), root.clone(), (root + 3) * 2])?;
    /// assert_eq!(sums[2], [(0, Rational::from(6)), (1, Rational::from(2))]);
    /// # Ok::<(), trig_radical::Error>(())
    /// ```
    #[doc(hidden)]
    pub fn rational_combinations(numbers: &[Self]) -> Result<Vec<Vec<(usize, Rational)>>, Error> {
        let base =
            numbers.iter().try_fold(Field::RATIONALS, |all, x| all.join(x.full_tower().base))?;
        let mut tower = Tower::new(base);
        let numbers: Vec<_> = numbers.iter().map(|x| tower.import(x)).try_collect()?;
        // Gaussian elimination. Each row has its coordinates, and the sum of numbers that it is.
        let (mut rows, mut combinations) = (Vec::<(Vector<_>, Vector<usize>)>::new(), Vec::new());
        for (index, number) in numbers.iter().enumerate() {
            let (mut rest, mut sum) = (Vector::new(), Vector::from([(index, 1.into())]));
            for (roots, coefficient) in number.monomials() {
                let (list, denominator) = base.coordinates(coefficient)?;
                let entries = list.into_iter().enumerate().filter(|entry| !entry.1.is_zero());
                rest.extend(entries.map(|(k, x)| ((roots.clone(), k), (x, &denominator).into())));
            }
            for (row, row_sum) in &rows {
                Cost::gcds(row.len() as f64, 64.0 * rows.len() as f64)
                    .check("a linear relation")?;
                let (key, pivot) = row.first_key_value().expect("no row is 0");
                let factor = rest.get(key).cloned().unwrap_or_default() / pivot;
                subtract(&mut rest, &factor, row);
                subtract(&mut sum, &factor, row_sum);
            }
            if rest.is_empty() {
                sum.remove(&index);
                combinations.push(sum.into_iter().map(|(k, share)| (k, -share)).collect());
            } else {
                combinations.push(vec![(index, 1.into())]);
                rows.push((rest, sum));
            }
        }
        Ok(combinations)
    }
}
