//! The operators of matrices, which panic on a wrong shape and past the limits.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use cospow_kernel::or_panic;

use super::{Matrix, MatrixEntry};

/// An operator for an owned and a borrowed matrix on the left, and its assignment.
macro_rules! operator {
    ($Op:ident $op:ident / $Assign:ident $assign:ident, $Right:ty, |$a:ident, $b:ident| $result:expr) => {
        impl<T: MatrixEntry> $Op<$Right> for &Matrix<T> {
            type Output = Matrix<T>;

            #[track_caller]
            fn $op(self, $b: $Right) -> Matrix<T> {
                let $a = self;
                or_panic(|| $result)
            }
        }

        impl<T: MatrixEntry> $Op<$Right> for Matrix<T> {
            type Output = Self;

            #[track_caller]
            fn $op(self, other: $Right) -> Self {
                (&self).$op(other)
            }
        }

        impl<T: MatrixEntry> $Assign<$Right> for Matrix<T> {
            #[track_caller]
            fn $assign(&mut self, other: $Right) {
                *self = (&*self).$op(other);
            }
        }
    };
}
operator!(Add add / AddAssign add_assign, &Matrix<T>, |a, b| a.checked_add(b));
operator!(Add add / AddAssign add_assign, Matrix<T>, |a, b| a.checked_add(&b));
operator!(Sub sub / SubAssign sub_assign, &Matrix<T>, |a, b| a.checked_sub(b));
operator!(Sub sub / SubAssign sub_assign, Matrix<T>, |a, b| a.checked_sub(&b));
operator!(Mul mul / MulAssign mul_assign, &Matrix<T>, |a, b| a.checked_mul(b));
operator!(Mul mul / MulAssign mul_assign, Matrix<T>, |a, b| a.checked_mul(&b));
operator!(Mul mul / MulAssign mul_assign, T, |a, b| a.scaled(&b));
operator!(Mul mul / MulAssign mul_assign, i32, |a, b| a.scaled(&b.into()));
operator!(Div div / DivAssign div_assign, T, |a, b| a.scaled(&b.reciprocal()?));
operator!(Div div / DivAssign div_assign, i32, |a, b| a.scaled(&T::from(b).reciprocal()?));

impl<T: MatrixEntry> Mul<&Matrix<T>> for i32 {
    type Output = Matrix<T>;

    #[track_caller]
    fn mul(self, matrix: &Matrix<T>) -> Matrix<T> {
        matrix * self
    }
}

impl<T: MatrixEntry> Mul<Matrix<T>> for i32 {
    type Output = Matrix<T>;

    #[track_caller]
    fn mul(self, matrix: Matrix<T>) -> Matrix<T> {
        matrix * self
    }
}

impl<T: MatrixEntry> Neg for &Matrix<T> {
    type Output = Matrix<T>;

    fn neg(self) -> Matrix<T> {
        self.map(|x| -x.clone())
    }
}

impl<T: MatrixEntry> Neg for Matrix<T> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
