//! Matrices of exact numbers.

mod algebra;
mod determinant;
mod elimination;
mod entry;
mod operators;

use std::fmt;
use std::ops::{Index, IndexMut};

use cospow_kernel::{Cost, pad};
use itertools::Itertools;

use crate::{Element, Error};
pub use entry::MatrixEntry;

/// A matrix of elements or of another kind of [`MatrixEntry`], with exact linear algebra. Indices are
/// (row, column), and count from 0.
///
/// ```
/// use trig_field::{Element, Matrix};
///
/// let root: Element = "sqrt(2)".parse()?;
/// let m = Matrix::from_rows([[root.clone(), 1.into()], [1.into(), root.clone()]])?;
/// assert_eq!(m.determinant()?, 1.into());
/// assert_eq!(m.solve(&[1.into(), 0.into()])?, [root, (-1).into()]);
/// assert_eq!(&m * &m.inverse()?, Matrix::identity(2));
/// # Ok::<(), trig_field::Error>(())
/// ```
///
/// For a matrix `a` of nalgebra, use `Matrix::from_fn(a.nrows(), a.ncols(), |i, j| &a[(i, j)])`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<T = Element> {
    rows: usize,
    columns: usize,
    /// Row by row.
    entries: Vec<T>,
}

/// These make matrices of elements, from anything that converts to one.
impl Matrix {
    /// The matrix whose entry (i, j) is `entry(i, j)`.
    pub fn from_fn<T: Into<Element>>(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> T,
    ) -> Self {
        Self::tabulate(rows, columns, |i, j| entry(i, j).into())
    }

    /// The matrix with these rows.
    ///
    /// # Errors
    /// [`Error::Shape`] if their lengths differ.
    pub fn from_rows(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Element>>>,
    ) -> Result<Self, Error> {
        Self::new(rows.into_iter().map(|row| row.into_iter().map(Into::into)))
    }

    /// The identity with `size` rows.
    pub fn identity(size: usize) -> Self {
        Self::scalar(size, 1.into())
    }
}

impl<T> Matrix<T> {
    /// The matrix with these rows, of entries of any kind.
    ///
    /// # Errors
    /// [`Error::Shape`] if their lengths differ.
    ///
    /// ```
    /// let m = trig_field::Matrix::new([[1, 2], [3, 4]])?.map(trig_field::Element::from);
    /// assert_eq!((2 * &m).determinant()?, (-8).into());
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn new(rows: impl IntoIterator<Item = impl IntoIterator<Item = T>>) -> Result<Self, Error> {
        let mut matrix = Self { rows: 0, columns: 0, entries: Vec::new() };
        for row in rows {
            matrix.entries.extend(row);
            matrix.rows += 1;
            if matrix.rows == 1 {
                matrix.columns = matrix.entries.len();
            }
            require(matrix.entries.len() == matrix.rows * matrix.columns, "rows of one length")?;
        }
        Ok(matrix)
    }

    /// The matrix whose entry (i, j) is `entry(i, j)`, of any kind.
    pub fn tabulate(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let places = (0..rows).cartesian_product(0..columns);
        Self { rows, columns, entries: places.map(|(i, j)| entry(i, j)).collect() }
    }

    /// The matrix of the images of the entries, as in `m.map(Complex::from)`.
    pub fn map<'a, U>(&'a self, image: impl FnMut(&'a T) -> U) -> Matrix<U> {
        Matrix {
            rows: self.rows,
            columns: self.columns,
            entries: self.entries.iter().map(image).collect(),
        }
    }

    /// The matrix with these entries, row by row.
    #[cfg(feature = "serde")]
    pub(crate) fn of_entries(rows: usize, columns: usize, entries: Vec<T>) -> Result<Self, Error> {
        /// Without entries, nothing else bounds the other side.
        const MAX_EMPTY_SIDE: usize = 1 << 20;
        require(
            rows.checked_mul(columns) == Some(entries.len()),
            "one entry for each row and column",
        )?;
        require(
            rows.max(columns) <= MAX_EMPTY_SIDE.max(entries.len()),
            "a shorter side where the other is 0",
        )?;
        Ok(Self { rows, columns, entries })
    }

    /// The entries, row by row.
    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[T]> {
        (0..self.rows).map(|i| &self.entries[i * self.columns..][..self.columns])
    }
}

fn require(holds: bool, what: &'static str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Shape(what)) }
}

fn dot<'a, T: MatrixEntry>(
    row: &'a [T],
    column: impl IntoIterator<Item = &'a T, IntoIter: Clone>,
) -> Result<T, Error> {
    let pairs = row.iter().zip(column);
    if let Some(sum) = T::quick_dot(pairs.clone()) {
        return Ok(sum);
    }
    let mut sum = T::from(0);
    for (x, y) in pairs {
        sum.accumulate(&x.times(y)?, false)?;
    }
    Ok(sum)
}

/// The least that a matrix costs whose entries each take this many products. Larger entries are
/// estimated as they arise.
fn matrix_cost(rows: usize, columns: usize, products: usize) -> Cost {
    const PRODUCT_NANOSECONDS: f64 = 30.0;
    let count = rows as f64 * columns as f64;
    Cost::memory(count * size_of::<Element>() as f64)
        .taking(count * products as f64 * PRODUCT_NANOSECONDS)
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    #[track_caller]
    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.entries[i * self.columns..][..self.columns][j]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    #[track_caller]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        &mut self.entries[i * self.columns..][..self.columns][j]
    }
}

impl<T: fmt::Display> fmt::Display for Matrix<T> {
    /// One row a line, as in `[1, cos(pi/5)]`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, self.rows().map(|row| format!("[{}]", row.iter().format(", "))).format("\n"))
    }
}
