//! The operators of both number types. The right side may be anything that converts.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use cospow_kernel::or_panic;

use crate::{Complex, Real};

macro_rules! operators {
    ($($Type:ty),*) => {$(
        operators!($Type: Add add AddAssign add_assign checked_add, Sub sub SubAssign sub_assign checked_sub);
        operators!($Type: Mul mul MulAssign mul_assign checked_mul, Div div DivAssign div_assign checked_div);

        impl From<&$Type> for $Type {
            fn from(value: &$Type) -> Self {
                value.clone()
            }
        }

        impl Neg for &$Type {
            type Output = $Type;

            fn neg(self) -> $Type {
                -self.clone()
            }
        }

        impl<T: Into<$Type>> Sum<T> for $Type {
            fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
                terms.fold(0.into(), Add::add)
            }
        }

        impl<T: Into<$Type>> Product<T> for $Type {
            fn product<I: Iterator<Item = T>>(factors: I) -> Self {
                factors.fold(1.into(), Mul::mul)
            }
        }
    )*};
    ($Type:ty: $($Op:ident $op:ident $Assign:ident $assign:ident $checked:ident),*) => {$(
        impl<T: Into<$Type>> $Op<T> for &$Type {
            type Output = $Type;

            #[track_caller]
            fn $op(self, other: T) -> $Type {
                or_panic(|| self.$checked(&other.into()))
            }
        }

        impl<T: Into<$Type>> $Op<T> for $Type {
            type Output = $Type;

            #[track_caller]
            fn $op(self, other: T) -> $Type {
                (&self).$op(other)
            }
        }

        impl<T: Into<$Type>> $Assign<T> for $Type {
            #[track_caller]
            fn $assign(&mut self, other: T) {
                *self = (&*self).$op(other);
            }
        }
    )*};
}
operators!(Real, Complex);

impl Neg for Real {
    type Output = Self;

    fn neg(self) -> Self {
        Self { tower: self.tower, number: self.number.negate() }
    }
}
