//! The power matrix.

use cospow_kernel::Cost;
use cospow_kernel::integers::max_bits;
use rug::ops::NegAssign;
use rug::{Integer, Rational};
use trig_field::Level;

use crate::first_row::{cosine_row_by, plan, scale_log2};
use crate::{Base, BasisTerm, Error, Negacyclic, Parity, Pattern};

/// The integer matrix M with `f(t_i)^r = scale * sum over j of M[i,j] * basis[j]`, for the d
/// angles t_i of a level and any integer r. Indices count from 1.
///
/// Only the first row is stored; the [`Pattern`] gives the others.
///
/// ```
/// use powmat::{Base, Level, PowerMatrix};
///
/// let matrix = PowerMatrix::new(Base::Cos, Level::new(4)?, -3)?;
/// assert_eq!(matrix.scale(), 8);
/// assert_eq!(matrix.first_row(), [2, -5, 7, -8]);
/// assert_eq!(matrix.row(2)?, [-7, 2, 8, 5]);
/// assert_eq!(matrix.entry(4, 1)?, 8);
/// # Ok::<(), powmat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PowerMatrix {
    pattern: Pattern,
    power: i64,
    scale_log2: i64,
    first_row: Vec<Integer>,
}

impl PowerMatrix {
    /// The matrix of `base` to the `power` at `level`.
    ///
    /// The row has d entries of about r bits for r > 0, and of |r| n bits for r < 0. The time is
    /// nearly linear in that.
    ///
    /// # Errors
    /// [`Error::TooLarge`]. The function [`entry`](crate::entry()) reaches far higher levels.
    pub fn new(base: Base, level: Level, power: i64) -> Result<Self, Error> {
        let _span = tracing::debug_span!("power_matrix", level = level.get(), power).entered();
        let scale_log2 = scale_log2(level, power)?;
        let (method, cost) = plan(level, power);
        cost.check("a row of the matrix")?;
        let pattern = Pattern::new(base, level, Parity::of(power))?;
        let mut first_row = cosine_row_by(method, level, power)?;
        if base == Base::Sin {
            // Put pi/2 - t for t in the cosine's identity.
            first_row.iter_mut().skip(1).step_by(2).for_each(NegAssign::neg_assign);
            if pattern.parity() == Parity::Even {
                first_row.reverse();
            }
        }
        Ok(Self { pattern, power, scale_log2, first_row })
    }

    /// The signed permutations of the rows. They also hold the base and the level.
    pub fn pattern(&self) -> Pattern {
        self.pattern
    }

    /// The power r.
    pub fn power(&self) -> i64 {
        self.power
    }

    /// The number of rows and of columns, d = 2^(n-2).
    pub fn dimension(&self) -> usize {
        self.first_row.len()
    }

    /// 2^(1-r) for r >= 1 and 2^|r| for r <= 0, halved as often as integer entries need.
    pub fn scale(&self) -> Rational {
        Rational::from(1) << self.scale_log2 as i32
    }

    /// The logarithm of the scale to base 2.
    pub fn scale_log2(&self) -> i64 {
        self.scale_log2
    }

    /// The d terms that the columns multiply.
    pub fn basis(&self) -> impl ExactSizeIterator<Item = BasisTerm> + use<> {
        let (base, level, parity) =
            (self.pattern.base(), self.pattern.level(), self.pattern.parity());
        (1..self.dimension() + 1)
            .map(move |j| BasisTerm::new(base, level, parity, j).expect("j <= d"))
    }

    /// The stored row.
    pub fn first_row(&self) -> &[Integer] {
        &self.first_row
    }

    /// The entry in row `i` and column `j`.
    ///
    /// # Errors
    /// If an index is not in 1..=d.
    pub fn entry(&self, i: usize, j: usize) -> Result<Integer, Error> {
        Ok(self.pattern.source(i, j)?.pick(&self.first_row))
    }

    /// Row `i`.
    ///
    /// # Errors
    /// If `i` is not in 1..=d.
    pub fn row(&self, i: usize) -> Result<Vec<Integer>, Error> {
        Ok(self.pattern.row(i)?.map(|source| source.pick(&self.first_row)).collect())
    }

    /// All rows, each made when it is asked for.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<Integer>> {
        self.pattern.rows().map(|row| row.map(|source| source.pick(&self.first_row)).collect())
    }

    /// The square blocks of an even power's matrix in the columns whose basis angles are those of
    /// the `lower` level, from the top (Fairbanks, section 3). Each block is a list of rows.
    ///
    /// # Errors
    /// [`Error::NoBlocks`], or [`Error::TooLarge`].
    pub fn blocks(
        &self,
        lower: Level,
    ) -> Result<impl ExactSizeIterator<Item = Vec<Vec<Integer>>>, Error> {
        let level = self.pattern.level();
        if self.pattern.parity() == Parity::Odd || lower >= level {
            return Err(Error::NoBlocks);
        }
        let size = 1usize << (lower.get() - 2);
        Cost::integers((size as f64).powi(2), max_bits(&self.first_row)).check("a block")?;
        let (spacing, first) =
            (self.dimension() / size, usize::from(self.pattern.base() == Base::Cos));
        let row = move |i: usize| {
            let columns = (0..size).map(|k| first + spacing / 2 + k * spacing);
            columns.map(|j| self.entry(i, j).expect("i, j <= d")).collect()
        };
        Ok((0..spacing).map(move |block| (1..=size).map(|i| row(block * size + i)).collect()))
    }

    /// The integer matrix of an odd power, in the form that has products, inverses,
    /// determinants and eigenvalues.
    ///
    /// # Errors
    /// [`Error::EvenPower`].
    pub fn to_negacyclic(&self) -> Result<Negacyclic, Error> {
        match self.pattern.parity() {
            Parity::Even => Err(Error::EvenPower),
            Parity::Odd => Ok(Negacyclic::from_numerators(self.pattern, &self.first_row, 1.into())),
        }
    }
}
