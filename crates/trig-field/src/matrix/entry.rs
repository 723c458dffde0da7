//! What a matrix needs of its entries.

use std::ops::Neg;

use crate::{Element, Error};

/// An exact number that can stand in a [`Matrix`](crate::Matrix): an [`Element`], or a `Real` or a
/// `Complex` of trig-radical. It serves as a bound in generic code. Its methods are no part of the API,
/// so implement it for no other type.
pub trait MatrixEntry: Clone + From<i32> + Neg<Output = Self> {
    /// Whether it is 0.
    #[doc(hidden)]
    fn is_zero(&self) -> bool;

    /// Adds `other` to it, or subtracts it. After an error it may have any value.
    ///
    /// # Errors
    /// [`Error::TooLarge`], here and in the other operations.
    #[doc(hidden)]
    fn accumulate(&mut self, other: &Self, subtract: bool) -> Result<(), Error>;

    /// The product.
    #[doc(hidden)]
    fn times(&self, other: &Self) -> Result<Self, Error>;

    /// The reciprocal.
    #[doc(hidden)]
    fn reciprocal(&self) -> Result<Self, Error>;

    /// The complex conjugate.
    #[doc(hidden)]
    #[must_use]
    fn complex_conjugate(&self) -> Self {
        self.clone()
    }

    /// About how many times longer its reciprocal is.
    #[doc(hidden)]
    fn growth(&self) -> usize;

    /// The sum of the products, if there is a quicker way than one by one.
    #[doc(hidden)]
    fn quick_dot<'a>(_pairs: impl Iterator<Item = (&'a Self, &'a Self)> + Clone) -> Option<Self>
    where
        Self: 'a,
    {
        None
    }
}

impl MatrixEntry for Element {
    fn is_zero(&self) -> bool {
        self.is_zero()
    }

    fn accumulate(&mut self, other: &Self, subtract: bool) -> Result<(), Error> {
        if subtract { self.add_in_place::<true>(other) } else { self.add_in_place::<false>(other) }
    }

    fn times(&self, other: &Self) -> Result<Self, Error> {
        self.checked_mul(other)
    }

    fn reciprocal(&self) -> Result<Self, Error> {
        self.inverse()
    }

    fn growth(&self) -> usize {
        self.held_field().degree()
    }

    #[inline]
    fn quick_dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)> + Clone) -> Option<Self> {
        Self::inline_dot(pairs)
    }
}
