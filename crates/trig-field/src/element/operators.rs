//! The operators. An owned left operand is reused for the result.

use std::borrow::Borrow;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use cospow_kernel::unwatched;

use crate::{Element, Error};

/// The result of an operator, which has no way to return an error.
#[track_caller]
#[inline(never)]
pub(crate) fn or_panic<T>(operation: impl FnOnce() -> Result<T, Error>) -> T {
    match unwatched(operation) {
        Ok(result) => result,
        Err(error) => panic!("{error}"),
    }
}

impl Element {
    /// `self * self`. Like that operator it panics past the limits; `pow(2)` returns the error.
    #[must_use]
    #[track_caller]
    pub fn square(&self) -> Self {
        self * self
    }
}

impl Neg for Element {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.negate();
        self
    }
}

impl Neg for &Element {
    type Output = Element;

    fn neg(self) -> Element {
        -self.clone()
    }
}

macro_rules! additive {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $subtract:literal) => {
        impl $Op for &Element {
            type Output = Element;

            /// Panics where [`Element::checked_add`] fails.
            #[inline]
            #[track_caller]
            fn $op(self, other: Self) -> Element {
                match self.short_sum::<$subtract>(other) {
                    Some(sum) => sum,
                    None => or_panic(|| self.long_sum(other, $subtract)),
                }
            }
        }

        impl $Assign<&Element> for Element {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: &Element) {
                if !self.add_short_in_place::<$subtract>(other) {
                    or_panic(|| self.add_in_place::<$subtract>(other));
                }
            }
        }
    };
}
additive!(Add add, AddAssign add_assign, false);
additive!(Sub sub, SubAssign sub_assign, true);

impl Mul for &Element {
    type Output = Element;

    /// Panics where [`Element::checked_mul`] fails.
    #[inline]
    #[track_caller]
    fn mul(self, other: Self) -> Element {
        match self.short_product(other) {
            Some(product) => product,
            None => or_panic(|| self.long_product(other)),
        }
    }
}

impl MulAssign<&Element> for Element {
    #[inline]
    #[track_caller]
    fn mul_assign(&mut self, other: &Element) {
        if !self.multiply_short_in_place(other) {
            or_panic(|| self.multiply_in_place(other));
        }
    }
}

impl Div for &Element {
    type Output = Element;

    /// Panics where [`Element::checked_div`] fails.
    #[track_caller]
    fn div(self, other: Self) -> Element {
        or_panic(|| self.checked_div(other))
    }
}

impl DivAssign<&Element> for Element {
    #[track_caller]
    fn div_assign(&mut self, other: &Element) {
        or_panic(|| {
            self.held_field().join(other.held_field())?;
            self.multiply_in_place(&other.inverse()?)
        });
    }
}

forward_operators!(Element: Add add AddAssign add_assign, Sub sub SubAssign sub_assign);
forward_operators!(Element: Mul mul MulAssign mul_assign, Div div DivAssign div_assign);

impl<T: Borrow<Element>> Sum<T> for Element {
    /// Panics where [`Element::checked_add`] fails.
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::from(0), |sum, term| sum + term.borrow())
    }
}

impl<T: Borrow<Element>> Product<T> for Element {
    /// Panics where [`Element::checked_mul`] fails.
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self::from(1), |product, factor| product * factor.borrow())
    }
}
