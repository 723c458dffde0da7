//! Products in fields of low degree whose coordinates are just too long for a short element.
//! Allocating an integer for each partial product would be most of the work.

use cospow_kernel::integers::Shape;
use cospow_kernel::product::Ring;
use cospow_kernel::product::words::{Word, multiply};
use ethnum::I256;
use rug::Integer;

use crate::Field;
use crate::cyclotomic::reduce_unchecked;

/// Above this degree the NTT wins. Benchmark: `cutoffs/small`.
const MAX_DEGREE: usize = 32;
/// The bits that sums can add. The product's take 7. Up to that degree a series has at most 64
/// terms, and there are at most 4 binomials on each side of the bar: a sweep adds at most 6 bits
/// if it divides and 1 if it multiplies, and there are two rounds and a last subtraction.
const GROWTH_BITS: usize = 7 + 2 * (4 * 6 + 4) + 1;

/// The reduced product, if the field and the coordinates are small enough for machine words.
pub(super) fn product(field: Field, a: &[Integer], b: &[Integer]) -> Option<Vec<Integer>> {
    if field.degree() > MAX_DEGREE || a.len().min(b.len()) <= 1 {
        return None;
    }
    let (a_bits, b_bits) = (Shape::of(a).bits, Shape::of(b).bits);
    match a_bits + b_bits + GROWTH_BITS {
        ..128 => Some(in_words::<i128>(field, a, b)),
        ..256 if a_bits.max(b_bits) < 128 => Some(in_words::<I256>(field, a, b)),
        _ => None,
    }
}

fn in_words<W: Word>(field: Field, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let mut words: Vec<W> = multiply(a, b, Ring::Symmetric(field.n()));
    reduce_unchecked(field, &mut words);
    words.iter().map(|word| word.to_integer()).collect()
}
