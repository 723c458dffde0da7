//! Gaussian elimination. Zero is exact, so any entry other than 0 will do as a pivot.

use cospow_kernel::Task;

use super::{Matrix, MatrixEntry, matrix_cost, require};
use crate::Error;

impl<T: MatrixEntry> Matrix<T> {
    /// The x with `self` x = `vector`. The matrix may have more rows than columns.
    ///
    /// Like the other methods here it takes about n^3 products and n inverses, for n rows.
    ///
    /// # Errors
    /// [`Error::NoSolution`], [`Error::Singular`] if there are many, [`Error::Shape`], or
    /// [`Error::TooLarge`].
    pub fn solve(&self, vector: &[T]) -> Result<Vec<T>, Error> {
        require(vector.len() == self.rows, "one entry of the vector for each row")?;
        let echelon = Echelon::new(self.rows().zip(vector).map(|(row, x)| row.iter().chain([x])))?;
        match echelon.pivots.len() {
            _ if echelon.pivots.last() == Some(&self.columns) => Err(Error::NoSolution),
            rank if rank < self.columns => Err(Error::Singular),
            rank => Ok(echelon
                .reduced()?
                .into_iter()
                .take(rank)
                .flat_map(|mut row| row.pop())
                .collect()),
        }
    }

    /// The inverse of a square matrix.
    ///
    /// # Errors
    /// [`Error::Singular`], [`Error::Shape`], or [`Error::TooLarge`].
    pub fn inverse(&self) -> Result<Self, Error> {
        require(self.rows == self.columns, "a square matrix")?;
        let identity = Self::scalar(self.rows, 1.into());
        let echelon =
            Echelon::new(self.rows().zip(identity.rows()).map(|(a, b)| a.iter().chain(b)))?;
        if echelon.pivots.last().is_some_and(|&column| column >= self.columns) {
            return Err(Error::Singular);
        }
        Self::new(echelon.reduced()?.into_iter().map(|row| row.into_iter().skip(self.columns)))
    }

    /// The number of independent rows.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn rank(&self) -> Result<usize, Error> {
        Ok(Echelon::new(self.rows())?.pivots.len())
    }

    /// A basis of the vectors that the matrix sends to 0. Each ends in a 1 at a column that depends
    /// on those before it, and has 0 at the other such columns.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    ///
    /// ```
    /// let m = trig_field::Matrix::from_rows([[1, 2], [2, 4]])?;
    /// assert_eq!(m.kernel()?, [[(-2).into(), 1.into()]]);
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn kernel(&self) -> Result<Vec<Vec<T>>, Error> {
        let echelon = Echelon::new(self.rows())?;
        let pivots = echelon.pivots.clone();
        matrix_cost(self.columns - pivots.len(), self.columns, 1).forecast("the kernel")?;
        let rows = echelon.reduced()?;
        let vector = |free: usize| {
            let mut vector = vec![T::from(0); self.columns];
            pivots.iter().zip(&rows).for_each(|(&column, row)| vector[column] = -row[free].clone());
            vector[free] = 1.into();
            vector
        };
        Ok((0..self.columns).filter(|j| pivots.binary_search(j).is_err()).map(vector).collect())
    }
}

/// Rows in echelon form, each with 1 as its first entry other than 0.
pub(super) struct Echelon<T> {
    rows: Vec<Vec<T>>,
    /// The columns of those entries.
    pub(super) pivots: Vec<usize>,
    /// What the rows were divided by, each negated if its row was swapped.
    pub(super) divisors: Vec<T>,
}

impl<T: MatrixEntry> Echelon<T> {
    pub(super) fn new<'a>(
        rows: impl Iterator<Item = impl IntoIterator<Item = &'a T>>,
    ) -> Result<Self, Error>
    where
        T: 'a,
    {
        let mut rows: Vec<Vec<T>> = rows.map(|row| row.into_iter().cloned().collect()).collect();
        let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
        matrix_cost(height, width, height.min(width) / 3).forecast("an elimination")?;
        let task = Task::new("an elimination", height.min(width) as f64);
        let (mut pivots, mut divisors) = (Vec::new(), Vec::new());
        for column in 0..width {
            let rest = &mut rows[pivots.len()..];
            let Some(found) = rest.iter().position(|row| !row[column].is_zero()) else { continue };
            rest.swap(0, found);
            let (top, below) = rest.split_at_mut(1);
            let (pivot, inverse) = (top[0][column].clone(), top[0][column].reciprocal()?);
            top[0][column..].iter_mut().try_for_each(|x| x.times(&inverse).map(|own| *x = own))?;
            clear_column(below, &top[0], column)?;
            pivots.push(column);
            divisors.push(if found == 0 { pivot } else { -pivot });
            task.advance(1.0)?;
        }
        Ok(Self { rows, pivots, divisors })
    }

    /// The rows with 0 above the pivots too.
    fn reduced(mut self) -> Result<Vec<Vec<T>>, Error> {
        let _task = Task::unmeasured("an elimination");
        for (i, &column) in self.pivots.iter().enumerate().rev() {
            let (above, rest) = self.rows.split_at_mut(i);
            clear_column(above, &rest[0], column)?;
        }
        Ok(self.rows)
    }
}

/// Subtracts from each row the multiple of `pivot_row`, which starts with 1 at `column`, that
/// leaves 0 there.
fn clear_column<T: MatrixEntry>(
    rows: &mut [Vec<T>],
    pivot_row: &[T],
    column: usize,
) -> Result<(), Error> {
    for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
        cospow_kernel::poll()?;
        let factor = std::mem::replace(&mut row[column], 0.into());
        for (x, y) in row.iter_mut().zip(pivot_row).skip(column + 1).filter(|(_, y)| !y.is_zero()) {
            x.accumulate(&factor.times(y)?, true)?;
        }
    }
    Ok(())
}
