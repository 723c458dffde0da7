//! Elements in machine words. An operation that would overflow them returns `None`.

mod inline;
mod numeric;
mod product;
mod sum;
mod table;

use std::borrow::Cow;

use cospow_kernel::integers::trim;
use num_integer::Integer as _;
use rug::Integer;

use super::Long;
pub(super) use inline::Pair;
pub(super) use table::Table;

/// Up to this degree the coordinates need no allocation.
const INLINE_DEGREE: usize = 8;
/// The largest size of a coordinate or a denominator, so that no sum of two overflows.
const MAX_WORD: i64 = (1 << 62) - 1;

/// An element in the normal form of a [`Long`].
#[derive(Clone)]
pub(super) struct Short {
    pub(super) table: &'static Table,
    pub(super) denominator: i64,
    words: Words,
}

#[derive(Clone, PartialEq)]
enum Words {
    /// Filled up with zeros.
    Inline([i64; INLINE_DEGREE]),
    Heap(Box<[i64]>),
}

impl Short {
    #[inline]
    pub(super) fn integer(value: i64) -> Option<Self> {
        let mut x = Self::zero(Table::rationals(), 1);
        x.coordinates_mut()[0] = value;
        all_fit(&[value]).then_some(x)
    }

    pub(super) fn from_long(long: &Long) -> Option<Self> {
        let word = |x: &Integer| x.to_i64().filter(|&x| all_fit(&[x]));
        let denominator = word(&long.denominator)?;
        if long.field.degree() > table::MAX_DEGREE
            || long.coordinates.iter().any(|x| word(x).is_none())
        {
            return None;
        }
        let mut x = Self::zero(Table::of(long.field.n())?, denominator);
        let pairs = x.coordinates_mut().iter_mut().zip(&long.coordinates);
        pairs.for_each(|(word, x)| *word = x.to_i64_wrapping());
        Some(x)
    }

    /// A buffer to be filled, and then [normalized](Self::normalize).
    #[inline]
    fn zero(table: &'static Table, denominator: i64) -> Self {
        let words = match table.field.degree() {
            ..=INLINE_DEGREE => Words::Inline([0; INLINE_DEGREE]),
            degree => Words::Heap(vec![0; degree].into()),
        };
        Self { table, denominator, words }
    }

    /// All D coordinates.
    #[inline]
    pub(super) fn coordinates(&self) -> &[i64] {
        match &self.words {
            Words::Inline(words) => &words[..self.table.field.degree()],
            Words::Heap(words) => words,
        }
    }

    #[inline]
    fn coordinates_mut(&mut self) -> &mut [i64] {
        match &mut self.words {
            Words::Inline(words) => &mut words[..self.table.field.degree()],
            Words::Heap(words) => words,
        }
    }

    #[inline]
    pub(super) fn is_rational(&self) -> bool {
        self.table.field.degree() == 1
    }

    #[inline]
    pub(super) fn shares_field(&self, other: &Self) -> bool {
        std::ptr::eq(self.table, other.table)
    }

    /// Whether two values of one field are equal.
    #[inline]
    pub(super) fn same_form(&self, other: &Self) -> bool {
        self.denominator == other.denominator && self.words == other.words
    }

    /// Whether the values are equal, if their common field has a table.
    pub(super) fn equals(&self, other: &Self) -> Option<bool> {
        let (a, b) = self.in_common_field(other)?;
        Some(a.same_form(&b))
    }

    pub(super) fn negate(&mut self) {
        self.coordinates_mut().iter_mut().for_each(|x| *x = -*x);
    }

    /// The value times its denominator, and that denominator.
    pub(super) fn split(&self) -> (Self, i64) {
        (Self { denominator: 1, ..self.clone() }, self.denominator)
    }

    /// The reciprocal of a rational other than 0.
    pub(super) fn reciprocal(&self) -> Self {
        let numerator = self.coordinates()[0];
        let mut x = Self::zero(self.table, numerator.abs());
        x.coordinates_mut()[0] = numerator.signum() * self.denominator;
        x
    }

    pub(super) fn conjugate(&self, multiplier: u64) -> Option<Self> {
        let step = multiplier as u32 % self.table.field.order() as u32;
        let mut image = self.substituted(self.table, step as usize)?;
        // An automorphism keeps the content, so there is nothing to cancel.
        image.descend();
        Some(image)
    }

    /// Both values on the basis of their common field, and so perhaps not in normal form.
    fn in_common_field<'a>(&'a self, other: &'a Self) -> Option<(Cow<'a, Self>, Cow<'a, Self>)> {
        let table = self.table.join(other.table)?;
        Some((self.in_field(table)?, other.in_field(table)?))
    }

    fn in_field(&self, table: &'static Table) -> Option<Cow<'_, Self>> {
        if std::ptr::eq(self.table, table) {
            return Some(Cow::Borrowed(self));
        }
        self.substituted(table, table.field.n() / self.table.field.n()).map(Cow::Owned)
    }

    /// The value in the field of `table` that has 2cos(k `step` pi/N) for the k-th basis element.
    fn substituted(&self, table: &'static Table, step: usize) -> Option<Self> {
        if size_bits(self.coordinates()) + table.growth_bits > 62 {
            return None;
        }
        let (mut image, order, mut k) =
            (Self::zero(table, self.denominator), 2 * table.field.n(), 0);
        let words = image.coordinates_mut();
        words[0] = self.coordinates()[0];
        for &x in &self.coordinates()[1..] {
            k = if k + step < order { k + step } else { k + step - order };
            if x != 0 {
                table
                    .cosine(k)
                    .iter()
                    .for_each(|&(j, c)| words[usize::from(j)] += x * i64::from(c));
            }
        }
        Some(image)
    }

    /// Cancels the denominator, and moves to the subfield that the coordinates' positions show.
    #[inline]
    fn normalize(&mut self) {
        if self.denominator != 1 {
            self.cancel();
        }
        self.descend();
    }

    fn cancel(&mut self) {
        let any = self.coordinates().iter().fold(self.denominator, |any, x| any | x);
        let twos = any.trailing_zeros();
        let mut odd = (self.denominator >> self.denominator.trailing_zeros()) as u64;
        for x in self.coordinates() {
            if odd == 1 {
                break;
            }
            odd = odd.gcd(&(x.unsigned_abs() % odd));
        }
        self.denominator >>= twos;
        self.coordinates_mut().iter_mut().for_each(|x| *x >>= twos);
        if odd > 1 {
            self.denominator /= odd as i64;
            self.coordinates_mut().iter_mut().for_each(|x| *x /= odd as i64);
        }
    }

    #[inline]
    fn descend(&mut self) {
        if self.coordinates().get(1) == Some(&0) {
            self.seek_subfield();
        }
    }

    fn seek_subfield(&mut self) {
        let used =
            self.coordinates().iter().rev().fold(0, |used, &x| used << 1 | u64::from(x != 0));
        if let Some((stride, table)) = self.table.subfield_with(used) {
            let mut lower = Self::zero(table, self.denominator);
            let kept = self.coordinates().iter().step_by(stride);
            lower.coordinates_mut().iter_mut().zip(kept).for_each(|(x, y)| *x = *y);
            *self = lower;
        }
    }
}

impl From<&Short> for Long {
    fn from(x: &Short) -> Self {
        let integer = |&x: &i64| if x == 0 { Integer::new() } else { x.into() };
        let mut coordinates = x.coordinates().iter().map(integer).collect();
        trim(&mut coordinates);
        Self { field: x.table.field, coordinates, denominator: x.denominator.into() }
    }
}

/// Whether no word passes [`MAX_WORD`] in size. It has no branch, and so runs in vector registers.
#[inline]
fn all_fit(words: &[i64]) -> bool {
    words.iter().fold(0, |signs, &x| signs | MAX_WORD.wrapping_add(x) | MAX_WORD.wrapping_sub(x))
        >= 0
}

/// The bits of the longest word.
#[inline]
fn size_bits(words: &[i64]) -> u32 {
    u64::BITS - words.iter().fold(0, |any, x| any | x.unsigned_abs()).leading_zeros()
}
