//! The smallest field of an element, and the equality that rests on it.

use std::borrow::Cow;

use cospow_kernel::modular::{factorize, pow_mod, root_of_unity};
use rug::Integer;

use super::{Form, Long};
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
    pub(crate) fn minimal(&self) -> Cow<'_, Long> {
        let mut value = self.long();
        // The normal form has dealt with 2 and with repeated primes, whose subfields show in the
        // positions of the coordinates.
        for (p, _) in factorize(self.held_field().denominator()).filter(|&(p, _)| p > 2) {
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
    pub(crate) fn within(&self, field: Field) -> Result<Cow<'_, Long>, Error> {
        let value =
            if field.has_subfield(self.held_field()) { self.long() } else { self.minimal() };
        if field.has_subfield(value.field) {
            Ok(value)
        } else {
            Err(Error::NotInField(field.denominator()))
        }
    }
}

impl Long {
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
        self.numerator_modulo(prime, root)
            != self.numerator_modulo(prime, pow_mod(root, multiplier, prime))
    }
}

impl PartialEq for Element {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Form::Short(x), Form::Short(y)) if x.shares_field(y) => x.same_form(y),
            _ => self.equals(other),
        }
    }
}

impl Eq for Element {}

impl Element {
    fn equals(&self, other: &Self) -> bool {
        // The bases are integral, so the denominator does not depend on the field.
        let same_field = self.held_field() == other.held_field();
        let quick = match (&self.0, &other.0) {
            _ if self.is_rational() != other.is_rational() => Some(false),
            (Form::Short(x), Form::Short(y)) if x.denominator != y.denominator => Some(false),
            (Form::Short(x), Form::Short(y)) => x.equals(y),
            (Form::Long(x), Form::Long(y)) if x.denominator != y.denominator => Some(false),
            (Form::Long(x), Form::Long(y)) if same_field => Some(x == y),
            _ => same_field.then_some(false),
        };
        quick.unwrap_or_else(|| self.minimal() == other.minimal())
    }
}
