//! Conversions from Rust's and rug's numbers.

use rug::{Integer, Rational};

use super::{Long, Short};
use crate::{Element, Field};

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
from_primitive!(i32, i64, u32, u64);
