//! The quickest way: values of degree up to 8 in one field, or beside a rational.
//!
//! The words are filled up with zeros, so those of a rational serve in every such field.
//!
//! Moving a result through an `Option` would cost more than computing it. So a [`Pair`] first
//! proves that the operation cannot fail, and the words then go straight to the caller.

use std::hint::select_unpredictable;

use super::{INLINE_DEGREE, Short, Table, Words, size_bits};
use crate::Element;

type Inline = [i64; INLINE_DEGREE];

/// Two such values, in the field of `table`.
#[derive(Clone, Copy)]
pub(in crate::element) struct Pair<'a> {
    table: &'static Table,
    words: [&'a Inline; 2],
    denominators: [i64; 2],
}

/// Calls `$function::<D>` for the degree D. That of the rationals counts as 2, and no field has 7.
macro_rules! by_degree {
    ($table:expr, $function:ident($($argument:expr),*)) => {
        match $table.field.degree() {
            ..=2 => $function::<2>($($argument),*),
            3 => $function::<3>($($argument),*),
            4 => $function::<4>($($argument),*),
            5 => $function::<5>($($argument),*),
            6 => $function::<6>($($argument),*),
            _ => $function::<INLINE_DEGREE>($($argument),*),
        }
    };
}

impl Element {
    /// The sum of the products of the pairs, if all are algebraic integers of one inline field.
    pub(crate) fn inline_dot<'a>(
        pairs: impl Iterator<Item = (&'a Self, &'a Self)> + Clone,
    ) -> Option<Self> {
        let mut table = Table::rationals();
        for (x, y) in pairs.clone() {
            let pair = Pair::new(x, y).filter(|pair| pair.denominators == [1, 1])?;
            table = common_table(table, pair.table)?;
        }
        by_degree!(table, dot(table, pairs))
    }
}

impl<'a> Pair<'a> {
    /// The pair, if its [`sum`](Self::sum) is right.
    #[inline(always)]
    pub(in crate::element) fn to_add(x: &'a Element, y: &'a Element) -> Option<Self> {
        Self::new(x, y).filter(|pair| pair.denominators[0] == pair.denominators[1] && pair.fits(60))
    }

    /// The pair, if its [`product`](Self::product) is right.
    #[inline(always)]
    pub(in crate::element) fn to_multiply(x: &'a Element, y: &'a Element) -> Option<Self> {
        Self::new(x, y).filter(|pair| {
            pair.denominators[0] | pair.denominators[1] < 1 << 31
                && pair.fits((61 - pair.table.growth_bits) / 2)
        })
    }

    #[inline(always)]
    fn new(x: &'a Element, y: &'a Element) -> Option<Self> {
        let (x, y) = (x.short()?, y.short()?);
        let (Words::Inline(a), Words::Inline(b)) = (&x.words, &y.words) else { return None };
        let table = common_table(x.table, y.table)?;
        Some(Self { table, words: [a, b], denominators: [x.denominator, y.denominator] })
    }

    /// Whether all words lie in -2^`bits`..2^`bits`.
    #[inline(always)]
    fn fits(&self, bits: u32) -> bool {
        let shifted = self.words.into_iter().flatten().map(|x| x + (1 << bits));
        shifted.fold(0, |any, x| any | x) >> (bits + 1) == 0
    }

    /// The sum, or the difference if `SUBTRACT`.
    #[inline(always)]
    pub(in crate::element) fn sum<const SUBTRACT: bool>(self) -> Element {
        let [a, b] = self.words;
        let words = std::array::from_fn(|k| if SUBTRACT { a[k] - b[k] } else { a[k] + b[k] });
        finish(self.table, self.denominators[0], words)
    }

    #[inline(always)]
    pub(in crate::element) fn product(self) -> Element {
        let ([a, b], denominator) = (self.words, self.denominators[0] * self.denominators[1]);
        by_degree!(self.table, product(self.table, a, b, denominator))
    }
}

/// One of the two, if the other is the same or is that of the rationals.
#[inline(always)]
fn common_table(a: &'static Table, b: &'static Table) -> Option<&'static Table> {
    let table = select_unpredictable(a.field.degree() == 1, b, a);
    (std::ptr::eq(table, b) | (b.field.degree() == 1)).then_some(table)
}

/// The normal form.
#[inline(always)]
fn finish(table: &'static Table, denominator: i64, words: Inline) -> Element {
    let is_rational = words[1..].iter().fold(0, |any, x| any | x) == 0;
    if denominator == 1 && (words[1] != 0) | is_rational {
        let table = select_unpredictable(is_rational, Table::rationals(), table);
        return Element::from_short(Short { table, denominator, words: Words::Inline(words) });
    }
    let mut x = Short { table, denominator, words: Words::Inline(words) };
    x.normalize();
    Element::from_short(x)
}

#[inline(never)]
fn product<const D: usize>(
    table: &'static Table,
    a: &Inline,
    b: &Inline,
    denominator: i64,
) -> Element {
    let mut sums = [0; 2 * INLINE_DEGREE];
    accumulate::<D>(&mut sums, a, b);
    finish(table, denominator, reduce::<D>(table, &sums))
}

fn dot<'a, const D: usize>(
    table: &'static Table,
    pairs: impl Iterator<Item = (&'a Element, &'a Element)>,
) -> Option<Element> {
    let (mut sums, mut sizes, mut count) = ([0; 2 * INLINE_DEGREE], [0; 2], 0u64);
    for (x, y) in pairs {
        let (Words::Inline(a), Words::Inline(b)) = (&x.short()?.words, &y.short()?.words) else {
            return None;
        };
        // Sums that have wrapped are thrown away below.
        accumulate::<D>(&mut sums, a, b);
        (0..D).for_each(|k| sizes = [sizes[0] | a[k].abs(), sizes[1] | b[k].abs()]);
        count += 1;
    }
    let bits = size_bits(&sizes[..1]) + size_bits(&sizes[1..]) + count.checked_ilog2()? + 1;
    (bits + table.growth_bits <= 62).then(|| finish(table, 1, reduce::<D>(table, &sums)))
}

/// Adds the product, not yet reduced. D is a constant, so that every loop unrolls.
#[inline(always)]
fn accumulate<const D: usize>(sums: &mut [i64; 2 * INLINE_DEGREE], a: &Inline, b: &Inline) {
    for i in 0..D {
        for j in 0..D {
            let term = a[i].wrapping_mul(b[j]);
            sums[i + j] = sums[i + j].wrapping_add(term);
            if i > 0 && j > 0 {
                // c_0 is twice the first basis element.
                let k = i.abs_diff(j);
                sums[k] = sums[k].wrapping_add(term << u32::from(i == j));
            }
        }
    }
}

#[inline(always)]
fn reduce<const D: usize>(table: &Table, sums: &[i64; 2 * INLINE_DEGREE]) -> Inline {
    let mut words = [0; INLINE_DEGREE];
    for (j, word) in words[..D].iter_mut().enumerate() {
        *word = sums[j] + (0..D - 1).map(|k| sums[D + k] * table.overflow[k][j]).sum::<i64>();
    }
    words
}
