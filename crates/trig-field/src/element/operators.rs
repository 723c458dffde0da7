//! The operators. An owned left operand is reused for the result.

use std::backtrace::Backtrace;
use std::borrow::Borrow;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::panic::Location;

use cospow_kernel::{or_panic, unwatched};

use super::short::Pair;
use crate::{Element, Error};

impl Element {
    /// `self * self`. Like that operator it panics past the limits; `pow(2)` returns the error.
    #[must_use]
    #[track_caller]
    pub fn square(&self) -> Self {
        self * self
    }

    /// The short way comes first, since taking the watch off would cost as much as the sum.
    #[track_caller]
    #[inline(never)]
    fn sum_or_panic<const SUBTRACT: bool>(&self, other: &Self) -> Self {
        match self.short_sum::<SUBTRACT>(other) {
            Some(sum) => sum,
            None => or_panic(|| self.general_sum::<SUBTRACT>(other)),
        }
    }

    #[track_caller]
    #[inline(never)]
    fn add_or_panic<const SUBTRACT: bool>(&mut self, other: &Self) {
        if !self.add_short::<SUBTRACT>(other) {
            or_panic(|| self.general_add_in_place::<SUBTRACT>(other));
        }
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
                match Pair::to_add(self, other) {
                    Some(pair) => pair.sum::<$subtract>(),
                    None => self.sum_or_panic::<$subtract>(other),
                }
            }
        }

        impl $Assign<&Element> for Element {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: &Element) {
                match Pair::to_add(self, other) {
                    Some(pair) => *self = pair.sum::<$subtract>(),
                    None => self.add_or_panic::<$subtract>(other),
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
        match Pair::to_multiply(self, other) {
            Some(pair) => pair.product(),
            None => or_panic(|| self.general_product(other)),
        }
    }
}

impl MulAssign<&Element> for Element {
    #[inline]
    #[track_caller]
    fn mul_assign(&mut self, other: &Element) {
        match Pair::to_multiply(self, other) {
            Some(pair) => *self = pair.product(),
            None => or_panic(|| self.multiply_in_place(other)),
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
    #[track_caller]
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        fold(terms, 0, Self::add_in_place::<false>)
    }
}

impl<T: Borrow<Element>> Product<T> for Element {
    /// Panics where [`Element::checked_mul`] fails.
    #[track_caller]
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        fold(factors, 1, Self::multiply_in_place)
    }
}

#[track_caller]
fn fold(
    operands: impl Iterator<Item = impl Borrow<Element>>,
    start: i32,
    step: impl Fn(&mut Element, &Element) -> Result<(), Error>,
) -> Element {
    let mut total = Element::from(start);
    for operand in operands {
        if let Err(error) = unwatched(|| step(&mut total, operand.borrow())) {
            panic!("{error}{}", caller_of_iterator(Location::caller()));
        }
    }
    total
}

/// `Iterator::sum` does not pass on its caller, so a panic's own location is a line of the standard
/// library. The caller is then named in the message, if the program has debug information.
fn caller_of_iterator(location: &Location) -> String {
    let trace = Backtrace::force_capture().to_string();
    let places = trace.lines().filter_map(|line| line.trim().strip_prefix("at "));
    let mut outside = places.skip_while(|place| !place.ends_with(&location.to_string()));
    let caller =
        outside.find(|place| !place.starts_with("/rustc/") && !place.contains("library/core/"));
    caller.map(|place| format!(" (called at {place})")).unwrap_or_default()
}
