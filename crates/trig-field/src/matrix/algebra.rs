//! Sums, products and powers of matrices. Each returns an error where its operator would panic.

use cospow_kernel::{Cost, poll, spent};

use super::{Matrix, MatrixEntry, dot, matrix_cost, require};
use crate::Error;

impl<T: MatrixEntry> Matrix<T> {
    /// `value` times the identity with `size` rows.
    pub fn scalar(size: usize, value: T) -> Self {
        Self::tabulate(size, size, |i, j| if i == j { value.clone() } else { 0.into() })
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::tabulate(self.columns, self.rows, |i, j| self[(j, i)].clone())
    }

    /// The complex conjugate of the transpose.
    #[must_use]
    pub fn adjoint(&self) -> Self {
        Self::tabulate(self.columns, self.rows, |i, j| self[(j, i)].complex_conjugate())
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::Shape`], or [`Error::TooLarge`].
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        self.combined(other, false)
    }

    /// The difference.
    ///
    /// # Errors
    /// As for [`Self::checked_add`].
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.combined(other, true)
    }

    fn combined(&self, other: &Self, subtract: bool) -> Result<Self, Error> {
        require(self.shape() == other.shape(), "two matrices of one shape")?;
        let mut sum = self.clone();
        sum.entries
            .iter_mut()
            .zip(&other.entries)
            .try_for_each(|(x, y)| x.accumulate(y, subtract))?;
        Ok(sum)
    }

    /// Each entry times `factor`.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn scaled(&self, factor: &T) -> Result<Self, Error> {
        let entries = self.entries.iter().map(|x| x.times(factor)).collect::<Result<_, _>>()?;
        Ok(Self { entries, ..*self })
    }

    /// The matrix product.
    ///
    /// # Errors
    /// [`Error::Shape`], or [`Error::TooLarge`].
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        require(self.columns == other.rows, "as many columns on the left as rows on the right")?;
        matrix_cost(self.rows, other.columns, self.columns).forecast("a matrix product")?;
        let mut entries = Vec::with_capacity(self.rows * other.columns);
        for row in self.rows() {
            poll()?;
            for j in 0..other.columns {
                entries.push(dot(
                    row,
                    (0..other.rows).map(|k| &other.entries[k * other.columns + j]),
                )?);
            }
        }
        Ok(Self { rows: self.rows, columns: other.columns, entries })
    }

    /// The matrix times a column vector.
    ///
    /// # Errors
    /// [`Error::Shape`], or [`Error::TooLarge`].
    pub fn mul_vector(&self, vector: &[T]) -> Result<Vec<T>, Error> {
        require(vector.len() == self.columns, "one entry of the vector for each column")?;
        self.rows().map(|row| dot(row, vector)).collect()
    }

    /// A square matrix to any integer power.
    ///
    /// # Errors
    /// [`Error::Shape`], [`Error::Singular`] for a negative power, or [`Error::TooLarge`].
    ///
    /// ```
    /// use trig_field::Matrix;
    ///
    /// let m = Matrix::from_rows([[1, 1], [1, 0]])?;
    /// assert_eq!(m.pow(10)?, &m * 55 + Matrix::identity(2) * 34);
    /// assert_eq!(m.pow(-1)?, &m - Matrix::identity(2));
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn pow(&self, exponent: i64) -> Result<Self, Error> {
        require(self.rows == self.columns, "a square matrix")?;
        let size = exponent.unsigned_abs();
        let Some(top) = size.checked_ilog2() else { return Ok(Self::scalar(self.rows, 1.into())) };
        let base = if exponent < 0 { self.inverse()? } else { self.clone() };
        let mut growth = Growth::new();
        (0..top).rev().try_fold(base.clone(), |power, bit| {
            let square = power.checked_mul(&power)?;
            growth.foresee(bit)?;
            if size >> bit & 1 == 1 { square.checked_mul(&base) } else { Ok(square) }
        })
    }

    /// The sum of the diagonal of a square matrix.
    ///
    /// # Errors
    /// [`Error::Shape`], or [`Error::TooLarge`].
    pub fn trace(&self) -> Result<T, Error> {
        require(self.rows == self.columns, "a square matrix")?;
        let mut sum = T::from(0);
        (0..self.rows).try_for_each(|i| sum.accumulate(&self[(i, i)], false))?;
        Ok(sum)
    }

    /// The Kronecker product, whose block (i, j) is `other` times the entry (i, j).
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn kronecker(&self, other: &Self) -> Result<Self, Error> {
        let (rows, columns) =
            (self.rows.saturating_mul(other.rows), self.columns.saturating_mul(other.columns));
        matrix_cost(rows, columns, 1).forecast("a Kronecker product")?;
        let mut entries = Vec::with_capacity(rows * columns);
        for (own, others) in self.rows().flat_map(|own| other.rows().map(move |row| (own, row))) {
            poll()?;
            for (x, y) in itertools::iproduct!(own, others) {
                entries.push(x.times(y)?);
            }
        }
        Ok(Self { rows, columns, entries })
    }
}

/// The times of the squarings of a power. Entries that grow double their length at each.
struct Growth {
    spent: f64,
    last: f64,
}

impl Growth {
    /// Below so many nanoseconds a squaring says nothing about the later ones.
    const TELLING: f64 = 1e6;

    fn new() -> Self {
        Self { spent: spent(), last: f64::INFINITY }
    }

    /// After a squaring, refuses the power if those that are `left` would take too long.
    fn foresee(&mut self, left: u32) -> Result<(), Error> {
        let time = spent() - self.spent;
        let is_growing =
            time > Self::TELLING && time > 1.9 * self.last && self.last > Self::TELLING;
        *self = Self { spent: spent(), last: time };
        let rest = if is_growing { time * f64::from(left).exp2() } else { 0.0 };
        Ok(Cost::time(rest).forecast("a power of a matrix")?)
    }
}
