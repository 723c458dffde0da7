//! The smallest field of an element, and the equality and hash that rest on it.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};

use cospow_kernel::modular::{factorize, pow_mod, root_of_unity};
use rug::Integer;

use crate::{Element, Error, Field};

impl Element {
    /// The field Q(cos(pi/N)) with the smallest N that holds the value.
    ///
    /// ```
    /// let x: trig_field::Element = "cos(pi/15) + cos(11*pi/15)".parse()?;
    /// assert_eq!(x.field().denominator(), 5);
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn field(&self) -> Field {
        self.minimal().field
    }

    /// The same value in its smallest field, where its form is unique.
    pub(crate) fn minimal(&self) -> Cow<'_, Self> {
        let mut value = Cow::Borrowed(self);
        // The normal form has dealt with 2 and with repeated primes, whose subfields show in the
        // positions of the coordinates.
        for (p, _) in factorize(self.field.denominator()).filter(|&(p, _)| p > 2) {
            let n = value.field.denominator();
            if n.is_multiple_of(p) && !n.is_multiple_of(p * p) && n > p {
                // The workspace is a few copies of a value that is already in memory.
                if let Ok(Some(lower)) = cospow_kernel::unlimited(|| value.without_prime(p)) {
                    value = Cow::Owned(lower);
                }
            }
        }
        value
    }

    /// The same value in a subfield of `field`.
    pub(crate) fn within(&self, field: Field) -> Result<Cow<'_, Self>, Error> {
        let value =
            if field.has_subfield(self.field) { Cow::Borrowed(self) } else { self.minimal() };
        if field.has_subfield(value.field) {
            Ok(value)
        } else {
            Err(Error::NotInField(field.denominator()))
        }
    }

    /// The same value in the field of N/p, if it lies there, for an odd prime p that divides N once.
    fn without_prime(&self, p: u64) -> Result<Option<Self>, Error> {
        let lower = self.field.subfield(p as usize);
        let order = lower.order();
        // Both of these multipliers fix the subfield, and at least one is prime to p.
        if self.is_visibly_moved(if (order + 1).is_multiple_of(p) {
            2 * order + 1
        } else {
            order + 1
        }) {
            return Ok(None);
        }
        // The root of unity z^k is w^(k/p) times a p-th root of unity, with w = z^p and the
        // quotient taken modulo w's order. The relative trace of that root is p - 1 or -1.
        let inverse = pow_mod(p, cospow_kernel::modular::totient(order) - 1, order);
        let traces = self.terms().map(|(k, x)| {
            let weight = if (k as u64).is_multiple_of(p) { p as i64 - 1 } else { -1 };
            let index = if k == 0 { 0 } else { k as u64 * inverse % order + order };
            (index as usize, Integer::from(x * weight))
        });
        let mean = Self::from_terms(lower, traces, Integer::from(&self.denominator * (p - 1)))?;
        if mean.denominator != self.denominator {
            return Ok(None);
        }
        let mut raised = mean.coordinates_in(self.field)?.into_owned();
        cospow_kernel::integers::trim(&mut raised);
        Ok((raised == self.coordinates).then_some(mean))
    }

    /// Whether the automorphism changes the value's image modulo a prime. That proves that it
    /// changes the value, in one pass and with no reduction to the basis.
    fn is_visibly_moved(&self, multiplier: u64) -> bool {
        let order = self.field.order();
        let (prime, root) = root_of_unity(order);
        let Ok(modulus) = u32::try_from(prime) else { return false };
        let roots = [1, order - 1, multiplier, (order - 1) * multiplier]
            .map(|e| pow_mod(root, e % order, prime));
        let [a, b, c, d] = self.coordinates.iter().rev().fold([0; 4], |sums, x| {
            let residue = u64::from(x.mod_u(modulus));
            std::array::from_fn(|k| (sums[k] * roots[k] + residue) % prime)
        });
        (a + b) % prime != (c + d) % prime
    }

    fn same_form(&self, other: &Self) -> bool {
        self.field == other.field
            && self.denominator == other.denominator
            && self.coordinates == other.coordinates
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        if self.field == other.field || self.is_rational() || other.is_rational() {
            self.same_form(other)
        } else {
            // The bases are integral, so the denominator does not depend on the field.
            self.denominator == other.denominator && self.minimal().same_form(&other.minimal())
        }
    }
}

impl Eq for Element {}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let value = self.minimal();
        (value.field, &value.coordinates, &value.denominator).hash(state);
    }
}
