//! Conversions from and to Rust's and rug's numbers.

use cospow_kernel::or_panic;
use rug::{Integer, Rational};

use super::{Long, Short};
use crate::{Element, Error, Field};

impl Default for Element {
    /// Zero.
    fn default() -> Self {
        Self::from(0)
    }
}

impl From<Rational> for Element {
    fn from(value: Rational) -> Self {
        let (numerator, denominator) = value.into_numer_denom();
        let coordinates = if numerator.is_zero() { Vec::new() } else { vec![numerator] };
        Self::from_long(Long { field: Field::RATIONALS, coordinates, denominator })
    }
}

impl From<Integer> for Element {
    fn from(value: Integer) -> Self {
        Rational::from(value).into()
    }
}

macro_rules! from_primitive {
    ($($source:ty),*) => {$(
        impl From<$source> for Element {
            #[inline]
            fn from(value: $source) -> Self {
                let short = i64::try_from(value).ok().and_then(Short::integer);
                short.map_or_else(|| Integer::from(value).into(), Self::from_short)
            }
        }
    )*};
}
from_primitive!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

macro_rules! from_reference {
    ($($source:ty),*) => {$(
        impl From<&$source> for Element {
            #[inline]
            fn from(value: &$source) -> Self {
                Clone::clone(value).into()
            }
        }
    )*};
}
from_reference!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
from_reference!(Integer, Rational, Element);

impl<P: Into<Integer>, Q: Into<Integer>> From<(P, Q)> for Element {
    /// The fraction with this numerator and denominator. Panics if the denominator is 0.
    #[track_caller]
    fn from((numerator, denominator): (P, Q)) -> Self {
        or_panic(|| Field::RATIONALS.element(vec![numerator.into()], denominator.into()))
    }
}

macro_rules! from_float {
    ($($source:ty),*) => {$(
        impl TryFrom<$source> for Element {
            type Error = Error;

            /// The exact binary value, so 0.1 is not 1/10. For that, parse `"0.1"`.
            fn try_from(value: $source) -> Result<Self, Error> {
                Rational::from_f64(value.into()).map(Self::from).ok_or(Error::NotFinite)
            }
        }
    )*};
}
from_float!(f32, f64);

impl Element {
    /// Whether the value is an integer.
    pub fn is_integer(&self) -> bool {
        self.is_rational()
            && self.short().map_or_else(|| self.long().denominator == 1, |x| x.denominator == 1)
    }

    /// The value, if it is an integer. [`Self::round`] and its kin give one for any value.
    ///
    /// ```
    /// use trig_field::Element;
    ///
    /// assert_eq!("sqrt(2)*sqrt(8)".parse::<Element>()?.to_integer(), Some(4.into()));
    /// assert_eq!(Element::from((1, 2)).to_integer(), None);
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn to_integer(&self) -> Option<Integer> {
        self.to_rational().filter(Rational::is_integer).map(|value| value.into_numer_denom().0)
    }
}
