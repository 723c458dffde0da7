//! The cyclic group on the indices 1..=2^(n-2).

use std::fmt;

use rug::Integer;

use crate::level::odd_numerator;
use crate::{Error, Level};

/// The cyclic group that the Galois action induces on the indices of the angles t_i:
/// i times j is the m with cos((2i-1) t_j) = +-cos(t_m) (Fairbanks, Props 2.13 to 2.15).
///
/// ```
/// use trig_field::{IndexGroup, Level};
///
/// let product = IndexGroup::new(Level::new(5)?).product(3, 4)?;
/// assert_eq!(product.to_string(), "-2"); // cos(35 pi/32) = -cos(3 pi/32)
/// # Ok::<(), trig_field::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct IndexGroup(Level);

/// An index m with a sign, which stands for +-cos(t_m).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SignedIndex {
    index: Integer,
    negative: bool,
}

impl IndexGroup {
    /// The group at `level`. Its order is 2^(n-2) and its identity is 1.
    pub fn new(level: Level) -> Self {
        Self(level)
    }

    /// An index that generates the group: 2, or 1 at level 2.
    pub fn generator(self) -> Integer {
        self.0.dimension().min(2.into())
    }

    /// The signed index of cos((2i-1) pi/2^n), for any integer i (Lemma 2.22).
    pub fn reduce(self, i: impl Into<Integer>) -> SignedIndex {
        self.fold((i.into() << 1u32) - 1u32)
    }

    /// The product of two indices, with the sign of its cosine.
    ///
    /// # Errors
    /// [`Error::IndexOutOfRange`].
    pub fn product(
        self,
        i: impl Into<Integer>,
        j: impl Into<Integer>,
    ) -> Result<SignedIndex, Error> {
        Ok(self.fold(odd_numerator(self.0, i.into())? * odd_numerator(self.0, j.into())?))
    }

    /// The index whose product with `i` is 1, with the sign of that product.
    ///
    /// # Errors
    /// [`Error::IndexOutOfRange`].
    pub fn inverse(self, i: impl Into<Integer>) -> Result<SignedIndex, Error> {
        let turn = self.0.denominator() << 1u32;
        Ok(self
            .fold(odd_numerator(self.0, i.into())?.invert(&turn).expect("odd numbers are units")))
    }

    fn fold(self, numerator: Integer) -> SignedIndex {
        let multiple = rug::Rational::from(numerator) >> self.0.get();
        let (angle, negative) = crate::Angle::from_multiple(multiple).fold();
        SignedIndex { index: Integer::from(angle.multiple().numer() + 1u32) >> 1u32, negative }
    }
}

impl SignedIndex {
    /// The index, in 1..=2^(n-2).
    pub fn index(&self) -> &Integer {
        &self.index
    }

    /// Whether the sign is minus.
    pub fn is_negative(&self) -> bool {
        self.negative
    }
}

impl fmt::Display for SignedIndex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(!self.negative, "", &self.index.to_string())
    }
}
