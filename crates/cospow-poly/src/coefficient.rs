//! What a polynomial asks of its coefficients.

use std::fmt::Debug;

use cospow_kernel::integers::rational_cost;
use cospow_kernel::{Refusal, TooLarge};
use rug::Rational;

/// An element of a field of characteristic 0 with an exact test for zero.
pub trait Coefficient: Clone + Debug + PartialEq {
    /// Why an operation has no result.
    type Error: From<Refusal> + From<TooLarge>;

    /// The rational.
    fn rational(value: Rational) -> Self;
    /// Whether it is 0.
    fn is_zero(&self) -> bool;
    /// The negative.
    #[must_use]
    fn negative(&self) -> Self;
    /// The sum.
    fn plus(&self, other: &Self) -> Result<Self, Self::Error>;
    /// The product.
    fn times(&self, other: &Self) -> Result<Self, Self::Error>;
    /// The reciprocal of an element other than 0.
    fn inverse(&self) -> Result<Self, Self::Error>;

    /// p/q, for a positive q.
    fn ratio(p: i128, q: i128) -> Self {
        Self::rational((p, q).into())
    }

    /// The value, if it is rational. Such coefficients get quicker methods.
    fn to_rational(&self) -> Option<Rational> {
        None
    }

    /// The quotient by an element other than 0.
    fn over(&self, other: &Self) -> Result<Self, Self::Error> {
        self.times(&other.inverse()?)
    }

    /// The element to a power, which is negative only for an element other than 0.
    fn pow(&self, exponent: i64) -> Result<Self, Self::Error> {
        let base = if exponent < 0 { self.inverse()? } else { self.clone() };
        let size = exponent.unsigned_abs();
        let Some(top) = size.checked_ilog2() else { return Ok(Self::ratio(1, 1)) };
        (0..top).rev().try_fold(base.clone(), |power, bit| {
            let square = power.times(&power)?;
            if size >> bit & 1 == 1 { square.times(&base) } else { Ok(square) }
        })
    }
}

impl Coefficient for Rational {
    type Error = Refusal;

    fn rational(value: Rational) -> Self {
        value
    }

    fn is_zero(&self) -> bool {
        Rational::is_zero(self)
    }

    fn negative(&self) -> Self {
        (-self).into()
    }

    fn plus(&self, other: &Self) -> Result<Self, Refusal> {
        rational_cost(self, other).check("a coefficient").map(|()| (self + other).into())
    }

    fn times(&self, other: &Self) -> Result<Self, Refusal> {
        rational_cost(self, other).check("a coefficient").map(|()| (self * other).into())
    }

    fn inverse(&self) -> Result<Self, Refusal> {
        Ok(self.recip_ref().into())
    }

    fn to_rational(&self) -> Option<Rational> {
        Some(self.clone())
    }
}
