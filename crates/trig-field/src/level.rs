//! The paper's levels.

use std::fmt;

use cospow_kernel::at_most;
use rug::{Integer, Rational};

use crate::{Angle, Element, Error, Field};

/// A level n >= 2, which stands for the d = 2^(n-2) angles t_i = (2i-1) pi / 2^n.
///
/// ```
/// let level = trig_field::Level::new(4)?;
/// assert_eq!(level.dimension(), 4);
/// assert_eq!(level.angle(2)?.to_string(), "3*pi/16");
/// # Ok::<(), trig_field::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Level(u32);

impl Level {
    /// The highest level. What has 2^n parts meets the [`Limits`](crate::Limits) far earlier.
    pub const MAX: Self = Self(100_000);

    /// The level `n`.
    ///
    /// # Errors
    /// [`Error::LevelTooLow`] below 2, and [`Error::TooLarge`] above [`Self::MAX`].
    pub fn new(n: u32) -> Result<Self, Error> {
        at_most("the level", n.into(), Self::MAX.0.into())?;
        if n < 2 { Err(Error::LevelTooLow) } else { Ok(Self(n)) }
    }

    /// The number n.
    pub fn get(self) -> u32 {
        self.0
    }

    /// N = 2^n.
    pub fn denominator(self) -> Integer {
        Integer::from(1) << self.0
    }

    /// d = 2^(n-2), the number of angles.
    pub fn dimension(self) -> Integer {
        Integer::from(1) << (self.0 - 2)
    }

    /// The angle t_i.
    ///
    /// # Errors
    /// [`Error::IndexOutOfRange`] unless 1 <= i <= d.
    pub fn angle(self, i: impl Into<Integer>) -> Result<Angle, Error> {
        Ok(Angle::from_multiple(Rational::from(odd_numerator(self, i.into())?) >> self.0))
    }

    /// The field Q(cos(pi/2^n)), of degree 2^(n-1).
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the degree passes [`Field::MAX_DEGREE`].
    pub fn field(self) -> Result<Field, Error> {
        Field::with_denominator(&self.denominator())
    }

    /// The elementary terms V_n: sin(i pi / 2^n) for i = 1..=2^(n-1) (Fairbanks, Def 1.1).
    ///
    /// # Errors
    /// As for [`Self::field`].
    pub fn elementary_terms(self) -> Result<impl ExactSizeIterator<Item = Element>, Error> {
        let field = self.field()?;
        Ok((0..field.degree()).rev().map(move |k| Element::basis_cosine(field, k)))
    }
}

/// 2i - 1, for an index in 1..=d.
pub(crate) fn odd_numerator(level: Level, i: Integer) -> Result<Integer, Error> {
    if i < 1 || i > level.dimension() {
        return Err(Error::IndexOutOfRange(level.0));
    }
    Ok((i << 1u32) - 1u32)
}

impl TryFrom<u32> for Level {
    type Error = Error;

    fn try_from(n: u32) -> Result<Self, Error> {
        Self::new(n)
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
