//! A value with all its conjugates.

use itertools::Itertools;
use rug::Rational;

use crate::{Automorphism, Element, Error, Field};

/// The distinct conjugates of a value, and its trace and norm over the field that it generates.
///
/// ```
/// let orbit = "2cos(pi/7)".parse::<trig_field::Element>()?.orbit()?;
/// assert_eq!((orbit.degree(), orbit.trace(), orbit.norm()), (3, &1.into(), &(-1).into()));
/// assert_eq!(orbit.conjugates()[1].1.to_string(), "2*cos(3*pi/7)");
/// # Ok::<(), trig_field::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Orbit {
    field: Field,
    conjugates: Vec<(Automorphism, Element)>,
    trace: Rational,
    norm: Rational,
}

impl Element {
    /// The value's conjugates, each with an automorphism that gives it.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn orbit(&self) -> Result<Orbit, Error> {
        let x = Self::from_long(self.minimal().into_owned());
        let conjugators = x.long().conjugators()?;
        let values = x.images(&conjugators)?;
        let polynomial = x.minimal_polynomial()?.into_coefficients();
        let degree = polynomial.len() - 1;
        let symmetric = |k: usize| {
            Rational::from((&polynomial[degree - k], &polynomial[degree]))
                * if k.is_multiple_of(2) { 1 } else { -1 }
        };
        let conjugates = conjugators.into_iter().zip_eq(values).collect();
        Ok(Orbit {
            field: x.held_field(),
            conjugates,
            trace: symmetric(1),
            norm: symmetric(degree),
        })
    }
}

impl Orbit {
    /// The smallest field that holds the value, on which the automorphisms act.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The value itself comes first.
    pub fn conjugates(&self) -> &[(Automorphism, Element)] {
        &self.conjugates
    }

    /// The number of conjugates.
    pub fn degree(&self) -> usize {
        self.conjugates.len()
    }

    /// Their sum.
    pub fn trace(&self) -> &Rational {
        &self.trace
    }

    /// Their product.
    pub fn norm(&self) -> &Rational {
        &self.norm
    }
}
