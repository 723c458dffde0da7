//! Determinants.

use super::elimination::Echelon;
use super::{Matrix, MatrixEntry, dot, matrix_cost, require};
use crate::Error;

impl<T: MatrixEntry> Matrix<T> {
    /// The determinant of a square matrix.
    ///
    /// In a field of degree D an inverse is D times as long as its element. So up to D rows the
    /// method has no division and takes n^4 / 3 products, and above that it is elimination.
    ///
    /// # Errors
    /// [`Error::Shape`], or [`Error::TooLarge`].
    pub fn determinant(&self) -> Result<T, Error> {
        require(self.rows == self.columns, "a square matrix")?;
        let degree = self.entries.iter().map(T::growth).max().unwrap_or(0);
        if (1..=degree).contains(&self.rows) {
            self.without_division()
        } else {
            self.by_elimination()
        }
    }

    fn by_elimination(&self) -> Result<T, Error> {
        let echelon = Echelon::new(self.rows())?;
        let regular = T::from(i32::from(echelon.pivots.len() == self.rows));
        echelon.divisors.iter().try_fold(regular, |product, x| product.times(x))
    }

    /// R. S. Bird's method. Let u(X) be X with 0 below the diagonal, and with each diagonal entry
    /// replaced by minus the sum of those after it. After n - 1 steps from X = A to u(X) A, the
    /// first entry is (-1)^(n-1) det A.
    fn without_division(&self) -> Result<T, Error> {
        let (n, columns) = (self.rows, self.transpose());
        matrix_cost(n, n, n * n / 3).forecast("a determinant")?;
        let mut x = self.clone();
        for _ in 1..n {
            let mut diagonal = T::from(0);
            for i in (0..n).rev() {
                cospow_kernel::poll()?;
                let mut upper = x.entries[i * n + i..(i + 1) * n].to_vec();
                let entry = std::mem::replace(&mut upper[0], diagonal.clone());
                diagonal.accumulate(&entry, true)?;
                for (j, column) in columns.rows().enumerate().skip(i) {
                    x[(i, j)] = dot(&upper, &column[i..])?;
                }
            }
        }
        let first = x.entries.swap_remove(0);
        Ok(if n % 2 == 0 { -first } else { first })
    }
}
