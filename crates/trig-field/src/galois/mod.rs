//! The Galois group of Q(cos(pi/N)): the units modulo 2N, up to sign.

mod group_ring;
mod index_group;
pub(crate) mod orbit;
mod stabilizer;
mod units;

use std::fmt;

use cospow_kernel::modular::pow_mod;
use cospow_kernel::pad;
use num_integer::Integer as _;

use crate::{Element, Error, Field};
pub use index_group::{IndexGroup, SignedIndex};
pub(crate) use units::cyclic_factors;

/// The automorphism of Q(cos(pi/N)) that sends cos(pi/N) to cos(a pi/N), for a prime to 2N.
///
/// ```
/// use trig_field::{Element, Field};
///
/// let sigma = Field::new(16)?.automorphism(3)?;
/// let x: Element = "cos(pi/16) + cos(pi/8)".parse()?;
/// assert_eq!(sigma.apply(&x)?, "cos(3*pi/16) + cos(3*pi/8)".parse()?);
/// assert_eq!(sigma.order(), 8);
/// assert_eq!(sigma.inverse().multiplier(), 11);
/// # Ok::<(), trig_field::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Automorphism {
    field: Field,
    multiplier: u64,
}

impl Field {
    /// The automorphism that sends cos(pi/N) to cos(`multiplier` pi/N).
    ///
    /// # Errors
    /// [`Error::NoAutomorphism`] if `multiplier` shares a factor with 2N.
    pub fn automorphism(self, multiplier: i64) -> Result<Automorphism, Error> {
        if multiplier.unsigned_abs().gcd(&self.order()) != 1 {
            return Err(Error::NoAutomorphism(self.denominator()));
        }
        Ok(Automorphism::new(self, multiplier.unsigned_abs()))
    }

    /// All D automorphisms by rising multiplier, so the identity comes first.
    pub fn automorphisms(self) -> impl Iterator<Item = Automorphism> {
        (1..=self.n() as i64).step_by(2).filter_map(move |a| self.automorphism(a).ok())
    }

    /// Automorphisms that generate the group: at most one for each prime of 2N, and so just one
    /// when N is a power of a prime.
    pub fn generators(self) -> Vec<Automorphism> {
        cyclic_factors(self).into_iter().map(|(generator, _)| generator).collect()
    }
}

impl Field {
    /// A generator of the automorphisms that move only the roots of unity of orders p^k, for a prime
    /// p that divides N. For p = 2, 4 must divide N.
    pub(crate) fn generator_at(self, p: u64) -> Automorphism {
        let mut generators = units::unit_factors(self.order()).into_iter().map(|factor| factor.0);
        let moves_p = |a: &u64| a % if p == 2 { 8 } else { p } != 1;
        Automorphism::new(self, generators.find(moves_p).expect("each prime has its generator"))
    }
}

impl Automorphism {
    /// Needs a multiplier prime to 2N.
    pub(crate) fn new(field: Field, multiplier: u64) -> Self {
        let a = multiplier % field.order();
        Self { field, multiplier: a.min(field.order() - a) }
    }

    /// The field on which it acts.
    pub fn field(self) -> Field {
        self.field
    }

    /// The number a, reduced into 1..=N.
    pub fn multiplier(self) -> u64 {
        self.multiplier
    }

    /// The image of `x`, in time linear in its size.
    ///
    /// # Errors
    /// [`Error::NotInField`], or [`Error::TooLarge`].
    pub fn apply(self, x: &Element) -> Result<Element, Error> {
        if self.field.has_subfield(x.held_field()) {
            return self.image(x);
        }
        x.within(self.field)?.conjugate(self.multiplier).map(Element::from_long)
    }

    /// The image of a value that is held in a subfield.
    pub(crate) fn image(self, x: &Element) -> Result<Element, Error> {
        x.conjugate(self.multiplier)
    }

    /// This automorphism after `other`. The group is abelian, so the order does not matter.
    ///
    /// # Errors
    /// [`Error::NoAutomorphism`] if they act on different fields.
    pub fn compose(self, other: Self) -> Result<Self, Error> {
        if self.field != other.field {
            return Err(Error::NoAutomorphism(self.field.denominator()));
        }
        Ok(self.times(other))
    }

    fn times(self, other: Self) -> Self {
        Self::new(self.field, self.multiplier * other.multiplier)
    }

    /// The automorphism that undoes this one.
    #[must_use]
    pub fn inverse(self) -> Self {
        self.pow(-1)
    }

    /// This automorphism applied `exponent` times.
    #[must_use]
    pub fn pow(self, exponent: i64) -> Self {
        let exponent = exponent.rem_euclid(self.field.degree() as i64) as u64;
        Self::new(self.field, pow_mod(self.multiplier, exponent, self.field.order()))
    }

    /// The least positive power that is the identity.
    pub fn order(self) -> usize {
        let mut order = self.field.degree() as u64;
        for (p, _) in cospow_kernel::modular::factorize(order) {
            while order.is_multiple_of(p) && self.pow((order / p) as i64).multiplier == 1 {
                order /= p;
            }
        }
        order as usize
    }
}

impl fmt::Display for Automorphism {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [from, to] = [1, self.multiplier]
            .map(|k| crate::Angle::from_multiple((k, self.field.denominator()).into()));
        pad(f, format_args!("cos({from}) -> cos({to})"))
    }
}
