//! Sums of angles, and their rational multiples.

use std::borrow::Borrow;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use rug::{Integer, Rational};

use super::Angle;
use crate::Error;

impl AddAssign<&Angle> for Angle {
    fn add_assign(&mut self, other: &Angle) {
        self.0 += &other.0;
    }
}

impl SubAssign<&Angle> for Angle {
    fn sub_assign(&mut self, other: &Angle) {
        self.0 -= &other.0;
    }
}

impl Add for &Angle {
    type Output = Angle;

    fn add(self, other: Self) -> Angle {
        self.clone() + other
    }
}

impl Sub for &Angle {
    type Output = Angle;

    fn sub(self, other: Self) -> Angle {
        self.clone() - other
    }
}

forward_operators!(Angle: Add add AddAssign add_assign, Sub sub SubAssign sub_assign);

impl<T: Into<Rational>> MulAssign<T> for Angle {
    fn mul_assign(&mut self, factor: T) {
        self.0 *= factor.into();
    }
}

impl<T: Into<Rational>> DivAssign<T> for Angle {
    /// Panics if the divisor is 0. [`Angle::new`] returns that as an error.
    #[track_caller]
    fn div_assign(&mut self, divisor: T) {
        let divisor = divisor.into();
        assert!(!divisor.is_zero(), "{}", Error::DivisionByZero);
        self.0 /= divisor;
    }
}

macro_rules! scaling {
    ($($Angle:ty),*) => {$(
        scaling!($Angle: Mul mul mul_assign, Div div div_assign);
        scaling!($Angle; i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
        scaling!($Angle; Integer, &Integer, Rational, &Rational);

        impl Neg for $Angle {
            type Output = Angle;

            fn neg(self) -> Angle {
                self * -1
            }
        }
    )*};
    ($Angle:ty: $($Op:ident $op:ident $assign:ident),*) => {$(
        impl<T: Into<Rational>> $Op<T> for $Angle {
            type Output = Angle;

            #[track_caller]
            fn $op(self, other: T) -> Angle {
                let mut result = Angle(self.0.clone());
                result.$assign(other);
                result
            }
        }
    )*};
    ($Angle:ty; $($Factor:ty),*) => {$(
        impl Mul<$Angle> for $Factor {
            type Output = Angle;

            fn mul(self, angle: $Angle) -> Angle {
                angle * self
            }
        }
    )*};
}
scaling!(Angle, &Angle);

impl<T: Borrow<Angle>> Sum<T> for Angle {
    fn sum<I: Iterator<Item = T>>(angles: I) -> Self {
        angles.fold(Self::default(), |sum, angle| sum + angle.borrow())
    }
}
