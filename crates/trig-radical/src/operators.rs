//! The operators of both number types. They mix with whatever converts, on either side.

use std::ops::Neg;

use cospow_kernel::checked_operators;
use rug::{Integer, Rational};
use trig_field::Element;

use crate::{Complex, Real};

checked_operators!(Real; i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, Integer, Rational, Element);
checked_operators!(Complex; i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, Integer, Rational, Element, Real);

impl Neg for Real {
    type Output = Self;

    fn neg(self) -> Self {
        Self { tower: self.tower, number: self.number.negate() }
    }
}
