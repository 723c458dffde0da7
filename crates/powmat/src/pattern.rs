//! How every row rearranges the first.

use cospow_kernel::at_most;
use trig_field::Level;

use crate::{Base, Error, Parity};

/// Up to this level the angles' numerators fit a machine word.
const MAX_LEVEL: u32 = 62;

/// The signed permutations that make each row from the first. They depend on the parity of the
/// power alone (Fairbanks, Props 2.12, 2.13 and 3.4).
///
/// ```
/// use powmat::{Base, Level, Parity, Pattern};
///
/// let pattern = Pattern::new(Base::Cos, Level::new(4)?, Parity::Odd)?;
/// let row: Vec<String> = pattern.row(2)?.map(|source| source.to_string()).collect();
/// assert_eq!(row, ["-3", "1", "-4", "-2"]);
/// # Ok::<(), powmat::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pattern {
    base: Base,
    level: Level,
    parity: Parity,
}

/// The entry of the first row that an entry repeats, with the sign between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Source {
    pub(crate) offset: usize,
    pub(crate) negated: bool,
}

impl Source {
    /// The column in the first row, from 1.
    pub fn column(self) -> usize {
        self.offset + 1
    }

    /// Whether the entry is the negative of that one.
    pub fn is_negated(self) -> bool {
        self.negated
    }

    pub(crate) fn signed<T: Clone + std::ops::Neg<Output = T>>(self, value: &T) -> T {
        if self.negated { -value.clone() } else { value.clone() }
    }

    pub(crate) fn pick<T: Clone + std::ops::Neg<Output = T>>(self, row: &[T]) -> T {
        self.signed(&row[self.offset])
    }
}

impl std::fmt::Display for Source {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad_integral(!self.negated, "", &self.column().to_string())
    }
}

impl Pattern {
    /// The pattern at `level`. It takes no memory.
    ///
    /// # Errors
    /// [`Error::TooLarge`] above level 62.
    pub fn new(base: Base, level: Level, parity: Parity) -> Result<Self, Error> {
        at_most("the level of a pattern", level.get().into(), MAX_LEVEL.into())?;
        Ok(Self { base, level, parity })
    }

    /// The function that is raised to a power.
    pub fn base(self) -> Base {
        self.base
    }

    /// The level.
    pub fn level(self) -> Level {
        self.level
    }

    /// The parity of the power.
    pub fn parity(self) -> Parity {
        self.parity
    }

    /// The number of rows and of columns, d = 2^(n-2).
    pub fn dimension(self) -> usize {
        1 << (self.level.get() - 2)
    }

    /// The source of entry (`i`, `j`), at the cost of one modular inverse.
    ///
    /// # Errors
    /// If an index is not in 1..=d.
    pub fn source(self, i: usize, j: usize) -> Result<Source, Error> {
        Ok(self.source_at(self.multiplier(self.offset(i)?), self.offset(j)?))
    }

    /// The sources of row `i`, from left to right.
    ///
    /// # Errors
    /// If `i` is not in 1..=d.
    pub fn row(self, i: usize) -> Result<impl ExactSizeIterator<Item = Source>, Error> {
        Ok(self.row_at(self.offset(i)?))
    }

    /// All rows, from the top.
    pub fn rows(self) -> impl ExactSizeIterator<Item = impl ExactSizeIterator<Item = Source>> {
        (0..self.dimension()).map(move |row| self.row_at(row))
    }

    fn row_at(self, row: usize) -> impl ExactSizeIterator<Item = Source> {
        let multiplier = self.multiplier(row);
        (0..self.dimension()).map(move |column| self.source_at(multiplier, column))
    }

    /// An index from 1 as an offset from 0.
    pub(crate) fn offset(self, index: usize) -> Result<usize, Error> {
        let offset = index.checked_sub(1).filter(|&offset| offset < self.dimension());
        Ok(offset.ok_or(trig_field::Error::IndexOutOfRange(self.level.get()))?)
    }

    /// Between an offset and that of the same value in the cosine's list.
    fn mirror(self, offset: usize) -> usize {
        if self.base == Base::Sin { self.dimension() - 1 - offset } else { offset }
    }

    /// The multiplier of the automorphism that takes this row's angle to the first row's.
    fn multiplier(self, row: usize) -> usize {
        let [first, own] = [0, row].map(|offset| 2 * self.mirror(offset) + 1);
        // Newton's iteration for 1/own modulo 2^64 doubles the correct bits, from 3.
        let refine = |x: usize, _| x.wrapping_mul(2usize.wrapping_sub(own.wrapping_mul(x)));
        (0..5).fold(own, refine).wrapping_mul(first)
    }

    fn source_at(self, multiplier: usize, column: usize) -> Source {
        let numerator = 2 * self.mirror(column) + usize::from(self.parity == Parity::Odd);
        let (k, negated) = fold(self.level, numerator.wrapping_mul(multiplier));
        Source { offset: self.mirror(k / 2), negated }
    }
}

/// The numerator in 0..=N/2 whose cosine is +-cos(k t), and whether the sign is minus.
/// `k` may have wrapped around.
pub(crate) fn fold(level: Level, k: usize) -> (usize, bool) {
    let n = 1usize << level.get();
    let k = k % (2 * n);
    let k = k.min(2 * n - k);
    (k.min(n - k), 2 * k > n)
}
