//! The traits for generic code: those of num-traits, `Hash`, and that of the entries of a matrix.
//! Those that cannot return an error panic as the operators do.

use std::hash::{Hash, Hasher};
use std::ops::{Rem, RemAssign};

use cospow_kernel::{or_panic, unlimited};
use num_traits::{FromPrimitive, Inv, Num, One, Pow, Signed, ToPrimitive, Zero};
use trig_field::{Element, Error, MatrixEntry};

use crate::{Complex, Real};

/// Numbers that agree in so many bits share a hash.
const HASHED_BITS: u32 = 64;

impl Hash for Real {
    /// A tower does not give a number one form, so this hashes its correctly rounded value.
    fn hash<H: Hasher>(&self, state: &mut H) {
        let rounded = unlimited(|| self.to_float(HASHED_BITS)).ok();
        rounded.filter(|x| !x.is_zero()).and_then(|x| x.to_integer_exp()).hash(state);
    }
}

macro_rules! traits {
    ($($Type:ident),*) => {$(
        impl Zero for $Type {
            fn zero() -> Self {
                0.into()
            }

            fn is_zero(&self) -> bool {
                Self::is_zero(self)
            }
        }

        impl One for $Type {
            fn one() -> Self {
                1.into()
            }
        }

        impl Num for $Type {
            type FromStrRadixErr = Error;

            /// It reads what [`Element`] does. For any other text, use trig-calc.
            fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
                Element::from_str_radix(text, radix).map(Self::from)
            }
        }

        impl<T: Into<$Type>> Rem<T> for &$Type {
            type Output = $Type;

            /// What is left after the quotient, or each of its parts, is rounded towards 0.
            #[track_caller]
            fn rem(self, divisor: T) -> $Type {
                let divisor = divisor.into();
                self - &divisor * or_panic(|| self.checked_div(&divisor)?.truncated())
            }
        }

        impl<T: Into<$Type>> Rem<T> for $Type {
            type Output = Self;

            #[track_caller]
            fn rem(self, divisor: T) -> Self {
                &self % divisor
            }
        }

        impl<T: Into<$Type>> RemAssign<T> for $Type {
            #[track_caller]
            fn rem_assign(&mut self, divisor: T) {
                *self = &*self % divisor;
            }
        }

        impl Inv for &$Type {
            type Output = $Type;

            #[track_caller]
            fn inv(self) -> $Type {
                or_panic(|| self.inverse())
            }
        }

        impl Inv for $Type {
            type Output = Self;

            #[track_caller]
            fn inv(self) -> Self {
                (&self).inv()
            }
        }

        /// Only for a reference, so that `x.pow(2)` stays the method that returns an error.
        impl<E: Into<i64>> Pow<E> for &$Type {
            type Output = $Type;

            #[track_caller]
            fn pow(self, exponent: E) -> $Type {
                or_panic(|| $Type::pow(self, exponent.into()))
            }
        }

        impl FromPrimitive for $Type {
            traits!(@from from_i64 i64, from_u64 u64, from_i128 i128, from_u128 u128);

            fn from_f64(value: f64) -> Option<Self> {
                value.try_into().ok()
            }
        }

        /// An integer is the value rounded towards 0. A number that is not real has none of them.
        impl ToPrimitive for $Type {
            traits!(@to to_i64 i64, to_u64 u64, to_i128 i128, to_u128 u128);

            fn to_f64(&self) -> Option<f64> {
                Real::to_f64(self.as_real()?).ok()
            }
        }

        impl MatrixEntry for $Type {
            fn is_zero(&self) -> bool {
                Self::is_zero(self)
            }

            fn accumulate(&mut self, other: &Self, subtract: bool) -> Result<(), Error> {
                *self = if subtract { self.checked_sub(other) } else { self.checked_add(other) }?;
                Ok(())
            }

            fn times(&self, other: &Self) -> Result<Self, Error> {
                self.checked_mul(other)
            }

            fn reciprocal(&self) -> Result<Self, Error> {
                self.inverse()
            }

            fn complex_conjugate(&self) -> Self {
                self.mirrored()
            }

            fn growth(&self) -> usize {
                self.degree_bound() as usize
            }
        }
    )*};
    (@from $($name:ident $Source:ty),*) => {$(
        fn $name(value: $Source) -> Option<Self> {
            Some(value.into())
        }
    )*};
    (@to $($name:ident $Target:ty),*) => {$(
        fn $name(&self) -> Option<$Target> {
            self.as_real()?.trunc().ok()?.$name()
        }
    )*};
}
traits!(Real, Complex);

impl Real {
    fn as_real(&self) -> Option<&Self> {
        Some(self)
    }

    fn truncated(&self) -> Result<Self, Error> {
        self.trunc().map(Self::from)
    }

    fn mirrored(&self) -> Self {
        self.clone()
    }

    /// The degree of a field that holds it.
    pub(crate) fn degree_bound(&self) -> f64 {
        self.tower.degree(u32::MAX) * self.full_tower().base.degree() as f64
    }
}

impl Complex {
    fn as_real(&self) -> Option<&Real> {
        self.is_real().then(|| self.re())
    }

    fn truncated(&self) -> Result<Self, Error> {
        Ok(Self::new(self.re().trunc()?, self.im().trunc()?))
    }

    fn mirrored(&self) -> Self {
        self.conj()
    }

    fn degree_bound(&self) -> f64 {
        self.re().degree_bound().max(self.im().degree_bound())
    }
}

impl Signed for Real {
    fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if self > other { self - other } else { Self::zero() }
    }

    fn signum(&self) -> Self {
        (self.cmp(&Self::zero()) as i8).into()
    }

    fn is_positive(&self) -> bool {
        *self > Self::zero()
    }

    fn is_negative(&self) -> bool {
        *self < Self::zero()
    }
}
