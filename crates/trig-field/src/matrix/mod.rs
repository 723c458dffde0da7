//! Matrices of elements.

mod determinant;
mod elimination;

use std::fmt;
use std::ops::{Index, IndexMut, Mul};

use cospow_kernel::{Cost, or_panic, pad, poll};
use itertools::Itertools;

use crate::{Element, Error};

/// A matrix of elements, with exact linear algebra. Indices are (row, column), and count from 0.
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
pub struct Matrix {
    rows: usize,
    columns: usize,
    /// Row by row.
    entries: Vec<Element>,
}

impl Matrix {
    /// The matrix whose entry (i, j) is `entry(i, j)`.
    pub fn from_fn<T: Into<Element>>(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> T,
    ) -> Self {
        let places = (0..rows).cartesian_product(0..columns);
        Self { rows, columns, entries: places.map(|(i, j)| entry(i, j).into()).collect() }
    }

    /// The matrix with these rows.
    ///
    /// # Errors
    /// [`Error::Shape`] if their lengths differ.
    pub fn from_rows(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Element>>>,
    ) -> Result<Self, Error> {
        let mut matrix = Self { rows: 0, columns: 0, entries: Vec::new() };
        for row in rows {
            matrix.entries.extend(row.into_iter().map(Into::into));
            matrix.rows += 1;
            if matrix.rows == 1 {
                matrix.columns = matrix.entries.len();
            }
            require(matrix.entries.len() == matrix.rows * matrix.columns, "rows of one length")?;
        }
        Ok(matrix)
    }

    /// The identity with `size` rows.
    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, size, |i, j| u8::from(i == j))
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Element]> {
        (0..self.rows).map(|i| &self.entries[i * self.columns..][..self.columns])
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |i, j| &self[(j, i)])
    }

    /// The matrix product. The operator `*` panics where this fails.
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
    pub fn mul_vector(&self, vector: &[Element]) -> Result<Vec<Element>, Error> {
        require(vector.len() == self.columns, "one entry of the vector for each column")?;
        self.rows().map(|row| dot(row, vector)).collect()
    }
}

fn require(holds: bool, what: &'static str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Shape(what)) }
}

fn dot<'a>(
    row: &'a [Element],
    column: impl IntoIterator<Item = &'a Element, IntoIter: Clone>,
) -> Result<Element, Error> {
    let pairs = row.iter().zip(column);
    if let Some(sum) = Element::inline_dot(pairs.clone()) {
        return Ok(sum);
    }
    let mut sum = Element::default();
    for (x, y) in pairs {
        sum.add_in_place::<false>(&x.checked_mul(y)?)?;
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

impl Index<(usize, usize)> for Matrix {
    type Output = Element;

    #[track_caller]
    fn index(&self, (i, j): (usize, usize)) -> &Element {
        &self.entries[i * self.columns..][..self.columns][j]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    #[track_caller]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut Element {
        &mut self.entries[i * self.columns..][..self.columns][j]
    }
}

impl Mul for &Matrix {
    type Output = Matrix;

    #[track_caller]
    fn mul(self, other: Self) -> Matrix {
        or_panic(|| self.checked_mul(other))
    }
}

impl std::ops::MulAssign<&Matrix> for Matrix {
    #[track_caller]
    fn mul_assign(&mut self, other: &Self) {
        *self = &*self * other;
    }
}

forward_operators!(Matrix: Mul mul MulAssign mul_assign);

impl fmt::Display for Matrix {
    /// One row a line, as in `[1, cos(pi/5)]`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, self.rows().map(|row| format!("[{}]", row.iter().format(", "))).format("\n"))
    }
}
