//! Operators between an element and an integer or a rational, on either side.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Sub, SubAssign};

use rug::{Integer, Rational};

use crate::Element;

/// A primitive integer, an `Integer` or a `Rational`, or a reference to one. These mix with
/// [`Element`] in `+ - * /`.
///
/// ```
/// use trig_field::{Element, Rational};
///
/// let x: Element = "cos(pi/5)".parse()?;
/// let root: Element = 4 * &x - 1;
/// assert_eq!(root, "sqrt(5)".parse()?);
/// assert_eq!((x.square() - &x / 2) * Rational::from((4, 3)), Element::from((1, 3)));
/// # Ok::<(), trig_field::Error>(())
/// ```
///
/// With a bare literal on the left Rust learns the type of the result late, so a method call needs
/// `(&x * 2).floor()` or `(2i64 * &x).floor()`.
///
/// They do not mix in comparisons, where `x == 2.into()` relies on there being only one type.
pub trait Scalar: Into<Element> + sealed::Sealed {}

mod sealed {
    pub trait Sealed {}
}

macro_rules! on_the_right {
    ($($Op:ident $op:ident $Assign:ident $assign:ident),*) => {$(
        impl<T: Scalar> $Op<T> for Element {
            type Output = Element;

            #[inline]
            #[track_caller]
            fn $op(self, other: T) -> Element {
                self.$op(&other.into())
            }
        }

        impl<T: Scalar> $Op<T> for &Element {
            type Output = Element;

            #[inline]
            #[track_caller]
            fn $op(self, other: T) -> Element {
                self.$op(&other.into())
            }
        }

        impl<T: Scalar> $Assign<T> for Element {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: T) {
                self.$assign(&other.into());
            }
        }
    )*};
}
on_the_right!(Add add AddAssign add_assign, Sub sub SubAssign sub_assign);
on_the_right!(Mul mul MulAssign mul_assign, Div div DivAssign div_assign);

macro_rules! on_the_left {
    ($Scalar:ty, $Right:ty) => {
        on_the_left!($Scalar, $Right, Add add |a, b| b + a);
        on_the_left!($Scalar, $Right, Sub sub |a, b| a - b);
        on_the_left!($Scalar, $Right, Mul mul |a, b| b * a);
        on_the_left!($Scalar, $Right, Div div |a, b| a / b);
    };
    ($Scalar:ty, $Right:ty, $Op:ident $op:ident |$a:ident, $b:ident| $result:expr) => {
        impl $Op<$Right> for $Scalar {
            type Output = Element;

            #[inline]
            #[track_caller]
            fn $op(self, $b: $Right) -> Element {
                let $a = Element::from(self);
                $result
            }
        }
    };
}

macro_rules! scalars {
    ($($Scalar:ty),*) => {$(
        impl sealed::Sealed for $Scalar {}
        impl sealed::Sealed for &$Scalar {}
        impl Scalar for $Scalar {}
        impl Scalar for &$Scalar {}
        on_the_left!($Scalar, Element);
        on_the_left!($Scalar, &Element);
        on_the_left!(&$Scalar, Element);
        on_the_left!(&$Scalar, &Element);
    )*};
}
scalars!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, Integer, Rational);
