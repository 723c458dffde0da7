//! The automorphisms that fix an element, and so its distinct conjugates.

use cospow_kernel::Cost;
use cospow_kernel::modular::factorize;

use crate::element::Long;
use crate::{Automorphism, Element, Error, Field};

impl Element {
    /// The distinct conjugates, which are the roots of the minimal polynomial. The value itself
    /// comes first.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    ///
    /// ```
    /// let x: trig_field::Element = "sqrt(13)".parse()?;
    /// assert_eq!(x.conjugates()?, [x.clone(), -x]);
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn conjugates(&self) -> Result<Vec<Self>, Error> {
        self.images(&self.long().conjugators()?)
    }

    pub(super) fn images(&self, conjugators: &[Automorphism]) -> Result<Vec<Self>, Error> {
        conjugates_cost(&self.long(), conjugators.len() as f64).forecast("the conjugates")?;
        conjugators.iter().map(|conjugator| conjugator.image(self)).collect()
    }
}

impl Long {
    /// One automorphism for each distinct conjugate.
    pub(crate) fn conjugators(&self) -> Result<Vec<Automorphism>, Error> {
        Ok(self.cosets()?.0)
    }

    /// The number of distinct conjugates, and an automorphism for each one that it swaps with the
    /// value.
    pub(crate) fn involutions(&self) -> Result<(usize, Vec<Automorphism>), Error> {
        let (conjugators, fixes) = self.cosets()?;
        let swaps = |a: &&Automorphism| fixes[a.times(**a).multiplier as usize];
        Ok((conjugators.len(), conjugators.iter().skip(1).filter(swaps).copied().collect()))
    }

    /// The conjugators, and for each multiplier whether it fixes the value.
    ///
    /// The stabilizer grows by one automorphism of prime order over it at a time. One that fails
    /// rules out all that would generate the same step, so few are ever applied.
    fn cosets(&self) -> Result<(Vec<Automorphism>, Vec<bool>), Error> {
        let field = self.field;
        group_cost(field).check("the Galois group")?;
        let group: Vec<Automorphism> = field.automorphisms().collect();
        let slot = |a: Automorphism| a.multiplier as usize;
        let mut stabilizer = vec![group[0]];
        let (mut member, mut ruled_out) = (vec![false; field.n() + 1], vec![false; field.n() + 1]);
        member[1] = true;
        for (prime, _) in factorize(field.degree() as u64) {
            let mut candidates = group.iter();
            while let Some(&a) = candidates.next() {
                if member[slot(a)] || ruled_out[slot(a)] || !member[slot(a.pow(prime as i64))] {
                    continue;
                }
                let powers = std::iter::successors(Some(a), |power| Some(power.times(a)));
                let cosets = powers.take(prime as usize - 1);
                let step: Vec<_> =
                    cosets.flat_map(|x| stabilizer.iter().map(move |h| h.times(x))).collect();
                if self.conjugate(a.multiplier)? == *self {
                    step.iter().for_each(|&x| member[slot(x)] = true);
                    stabilizer.extend(step);
                    candidates = group.iter();
                } else {
                    step.iter().for_each(|&x| ruled_out[slot(x)] = true);
                }
            }
        }
        let mut covered = vec![false; field.n() + 1];
        let first_of_its_coset = |&a: &Automorphism| {
            let first = !covered[slot(a)];
            if first {
                stabilizer.iter().for_each(|h| covered[slot(h.times(a))] = true);
            }
            first
        };
        Ok((group.into_iter().filter(first_of_its_coset).collect(), member))
    }
}

fn conjugates_cost(x: &Long, count: f64) -> Cost {
    let degree = x.field.degree() as f64;
    let filled = if x.field.n().is_power_of_two() { x.terms().count() as f64 } else { degree };
    Cost::integers(count * degree, 0.0) + Cost::integers(count * filled, x.bits())
}

/// With w primes in N, about 2^w automorphisms are tried, and each takes 2^w sweeps to reduce.
fn group_cost(field: Field) -> Cost {
    let (degree, primes) = (field.degree() as f64, factorize(field.denominator()).count() as i32);
    Cost::memory(64.0 * degree).taking(degree * (1000.0 + 30.0 * 4f64.powi(primes)))
}
