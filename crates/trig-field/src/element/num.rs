//! The traits of num-traits, for generic code. Those that cannot return an error panic as the
//! operators do.

use std::ops::{Rem, RemAssign};

use cospow_kernel::or_panic;
use num_traits::{FromPrimitive, Inv, Num, One, Pow, Signed, ToPrimitive, Zero};
use rug::Rational;

use crate::{Element, Error};

impl Zero for Element {
    fn zero() -> Self {
        0.into()
    }

    fn is_zero(&self) -> bool {
        Self::is_zero(self)
    }
}

impl One for Element {
    fn one() -> Self {
        1.into()
    }
}

impl Num for Element {
    type FromStrRadixErr = Error;

    /// In base 10 this reads any expression, and in the bases 2 to 36 an integer or a fraction.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
        if radix == 10 {
            return text.parse();
        }
        let is_plain = (2..=36).contains(&radix) && !text.trim().contains(char::is_whitespace);
        let value = is_plain.then(|| Rational::from_str_radix(text, radix as i32).ok()).flatten();
        value.map(Self::from).ok_or(Error::NotInRadix(radix))
    }
}

impl Rem for &Element {
    type Output = Element;

    /// What is left after the quotient is rounded towards 0, as for `f64`.
    #[track_caller]
    fn rem(self, divisor: Self) -> Element {
        let whole = or_panic(|| self.checked_div(divisor)?.trunc());
        self - divisor * whole
    }
}

impl RemAssign<&Element> for Element {
    #[track_caller]
    fn rem_assign(&mut self, divisor: &Element) {
        *self = &*self % divisor;
    }
}

forward_operators!(Element: Rem rem RemAssign rem_assign);

impl Signed for Element {
    fn abs(&self) -> Self {
        if Self::is_negative(self) { -self } else { self.clone() }
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if self > other { self - other } else { Self::zero() }
    }

    fn signum(&self) -> Self {
        (self.cmp(&Self::zero()) as i8).into()
    }

    fn is_positive(&self) -> bool {
        Self::is_positive(self)
    }

    fn is_negative(&self) -> bool {
        Self::is_negative(self)
    }
}

macro_rules! powers {
    ($Base:ty: $($Exponent:ty),*) => {
        impl Inv for $Base {
            type Output = Element;

            #[track_caller]
            fn inv(self) -> Element {
                or_panic(|| self.inverse())
            }
        }
        $(
            impl Pow<$Exponent> for $Base {
                type Output = Element;

                /// Where this trait is in scope, `x.pow(2)` means this method for an owned `x`.
                /// `Element::pow(&x, 2)` is the one that returns an error.
                #[track_caller]
                fn pow(self, exponent: $Exponent) -> Element {
                    or_panic(|| self.pow_wide(exponent as i128))
                }
            }
        )*
    };
}
powers!(Element: i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);
powers!(&Element: i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);

impl FromPrimitive for Element {
    fn from_i64(value: i64) -> Option<Self> {
        Some(value.into())
    }

    fn from_u64(value: u64) -> Option<Self> {
        Some(value.into())
    }

    fn from_i128(value: i128) -> Option<Self> {
        Some(value.into())
    }

    fn from_u128(value: u128) -> Option<Self> {
        Some(value.into())
    }

    fn from_f64(value: f64) -> Option<Self> {
        value.try_into().ok()
    }
}

/// An integer is the value rounded towards 0.
impl ToPrimitive for Element {
    fn to_i64(&self) -> Option<i64> {
        self.trunc().ok()?.to_i64()
    }

    fn to_u64(&self) -> Option<u64> {
        self.trunc().ok()?.to_u64()
    }

    fn to_i128(&self) -> Option<i128> {
        self.trunc().ok()?.to_i128()
    }

    fn to_u128(&self) -> Option<u128> {
        self.trunc().ok()?.to_u128()
    }

    fn to_f64(&self) -> Option<f64> {
        Self::to_f64(self).ok()
    }
}
