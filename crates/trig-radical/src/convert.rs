//! Conversions from and to other numbers, and rounding.

use rug::{Integer, Rational};
use trig_field::{Element, Error, Field};

use crate::number::Number;
use crate::tower::Tower;
use crate::{Complex, Real};

macro_rules! from {
    ($($source:ty),*) => {$(
        from!(@one $source);
        from!(@one &$source);
    )*};
    (@one $source:ty) => {
        impl From<$source> for Real {
            fn from(value: $source) -> Self {
                Self { tower: Tower::new(Field::RATIONALS), number: Number::Base(value.into()) }
            }
        }

        impl From<$source> for Complex {
            fn from(re: $source) -> Self {
                Self::new(re, 0)
            }
        }
    };
}
from!(Element, Rational, Integer, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl From<Real> for Complex {
    fn from(re: Real) -> Self {
        Self::new(re, 0)
    }
}

impl From<&Real> for Complex {
    fn from(re: &Real) -> Self {
        Self::new(re, 0)
    }
}

impl<P: Into<Integer>, Q: Into<Integer>> From<(P, Q)> for Real {
    /// The fraction with this numerator and denominator. Panics if the denominator is 0.
    #[track_caller]
    fn from(fraction: (P, Q)) -> Self {
        Element::from(fraction).into()
    }
}

macro_rules! from_float {
    ($($Type:ty: $source:ty),*) => {$(
        impl TryFrom<$source> for $Type {
            type Error = Error;

            /// The exact binary value, so 0.1 is not 1/10.
            fn try_from(value: $source) -> Result<Self, Error> {
                Element::try_from(value).map(Self::from)
            }
        }
    )*};
}
from_float!(Real: f32, Real: f64, Complex: f32, Complex: f64);

#[cfg(feature = "num-complex")]
impl<T: Into<Real>> From<num_complex::Complex<T>> for Complex {
    /// Convert before you print: num-complex writes no brackets, so its 1 + (1 + sqrt(2))i reads as
    /// `1+1 + sqrt(2)i`.
    fn from(z: num_complex::Complex<T>) -> Self {
        Self::new(z.re, z.im)
    }
}

#[cfg(feature = "num-complex")]
impl From<Complex> for num_complex::Complex<Real> {
    fn from(z: Complex) -> Self {
        Self::new(z.re().clone(), z.im().clone())
    }
}

impl Real {
    /// Whether the value is rational.
    pub fn is_rational(&self) -> bool {
        matches!(&self.number, Number::Base(x) if x.is_rational())
    }

    /// Whether the value is an integer.
    pub fn is_integer(&self) -> bool {
        matches!(&self.number, Number::Base(x) if x.is_integer())
    }

    /// The value, if it is an integer.
    pub fn to_integer(&self) -> Option<Integer> {
        if let Number::Base(x) = &self.number { x.to_integer() } else { None }
    }

    /// The least integer that is not below the value.
    ///
    /// # Errors
    /// As for [`Self::sign`].
    pub fn ceil(&self) -> Result<Integer, Error> {
        Ok(-(-self).floor()?)
    }

    /// The value rounded towards 0.
    ///
    /// # Errors
    /// As for [`Self::sign`].
    pub fn trunc(&self) -> Result<Integer, Error> {
        if self.sign()?.is_lt() { self.ceil() } else { self.floor() }
    }

    /// The nearest integer. A half goes where [`Element::round`] takes it.
    ///
    /// # Errors
    /// As for [`Self::sign`].
    ///
    /// ```
    /// let x = trig_radical::Real::from(-20).root(3)?;
    /// assert_eq!([x.floor()?, x.round()?, x.trunc()?, x.ceil()?], [-3, -3, -2, -2]);
    /// # Ok::<(), trig_radical::Error>(())
    /// ```
    pub fn round(&self) -> Result<Integer, Error> {
        match &self.number {
            Number::Base(x) => x.round(),
            _ => self.checked_add(&(1, 2).into())?.floor(),
        }
    }
}

impl Complex {
    /// The imaginary unit.
    pub fn i() -> Self {
        Self::new(0, 1)
    }

    /// The nearest `f64` of each part.
    ///
    /// # Errors
    /// As for [`Real::to_f64`].
    pub fn to_f64s(&self) -> Result<(f64, f64), Error> {
        Ok((self.re().to_f64()?, self.im().to_f64()?))
    }

    /// The nearest Gaussian integer, by [`Real::round`] of each part.
    ///
    /// # Errors
    /// As for [`Real::sign`].
    pub fn round(&self) -> Result<Self, Error> {
        Ok(Self::new(self.re().round()?, self.im().round()?))
    }
}
