//! The operators of a number type whose `checked_add` and its kin return an error.

/// Implements `+ - * /`, their assignments, `Sum`, `Product` and `-&x` for `$Type`. On the right stands
/// anything that converts to it, and on the left also each `$Left` or a reference to one.
#[macro_export]
macro_rules! checked_operators {
    ($Type:ty; $($Left:ty),*) => {
        $crate::checked_operators!(@one $Type, Add add AddAssign add_assign checked_add; $($Left, &$Left),*);
        $crate::checked_operators!(@one $Type, Sub sub SubAssign sub_assign checked_sub; $($Left, &$Left),*);
        $crate::checked_operators!(@one $Type, Mul mul MulAssign mul_assign checked_mul; $($Left, &$Left),*);
        $crate::checked_operators!(@one $Type, Div div DivAssign div_assign checked_div; $($Left, &$Left),*);

        impl From<&$Type> for $Type {
            fn from(value: &$Type) -> Self {
                value.clone()
            }
        }

        impl std::ops::Neg for &$Type {
            type Output = $Type;

            fn neg(self) -> $Type {
                -self.clone()
            }
        }

        impl<T: Into<$Type>> std::iter::Sum<T> for $Type {
            fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
                terms.fold(0.into(), std::ops::Add::add)
            }
        }

        impl<T: Into<$Type>> std::iter::Product<T> for $Type {
            fn product<I: Iterator<Item = T>>(factors: I) -> Self {
                factors.fold(1.into(), std::ops::Mul::mul)
            }
        }
    };
    (@one $Type:ty, $Op:ident $op:ident $Assign:ident $assign:ident $checked:ident; $($Left:ty),*) => {
        impl<T: Into<$Type>> std::ops::$Op<T> for &$Type {
            type Output = $Type;

            #[track_caller]
            fn $op(self, other: T) -> $Type {
                $crate::or_panic(|| self.$checked(&other.into()))
            }
        }

        impl<T: Into<$Type>> std::ops::$Op<T> for $Type {
            type Output = $Type;

            #[track_caller]
            fn $op(self, other: T) -> $Type {
                std::ops::$Op::$op(&self, other)
            }
        }

        impl<T: Into<$Type>> std::ops::$Assign<T> for $Type {
            #[track_caller]
            fn $assign(&mut self, other: T) {
                *self = std::ops::$Op::$op(&*self, other);
            }
        }
        $(
            $crate::checked_operators!(@left $Type, $Op $op, $Left, $Type);
            $crate::checked_operators!(@left $Type, $Op $op, $Left, &$Type);
        )*
    };
    (@left $Type:ty, $Op:ident $op:ident, $Left:ty, $Right:ty) => {
        impl std::ops::$Op<$Right> for $Left {
            type Output = $Type;

            #[inline]
            #[track_caller]
            fn $op(self, other: $Right) -> $Type {
                std::ops::$Op::$op(<$Type>::from(self), other)
            }
        }
    };
}
