//! Kronecker substitution: evaluate at a large power of two, multiply in GMP, read the digits.

use rug::Integer;
use rug::integer::Order;

use super::Job;
use crate::integer_product_nanoseconds;

/// Nanoseconds to pack and unpack one coefficient. Benchmark: `cutoffs/product`.
const COEFFICIENT: f64 = 60.0;
/// GMP's limit is 2^37 bits for an integer; past this many in a factor the NTT takes over.
const MAX_PACKED_BITS: f64 = (1u64 << 30) as f64;

pub(super) fn nanoseconds(job: &Job) -> f64 {
    let copies = if job.is_symmetric() { 2 } else { 1 };
    let [a, b] =
        job.shapes.map(|shape| ((copies * (shape.len - 1) + 1) * 64 * slot_limbs(job)) as f64);
    if a.max(b) > MAX_PACKED_BITS {
        return f64::INFINITY;
    }
    400.0 + integer_product_nanoseconds(a, b) + (a + b) / 32.0 + COEFFICIENT * job.len() as f64
}

/// The product, not yet folded.
pub(super) fn multiply(job: &Job) -> Vec<Integer> {
    let slot = slot_limbs(job);
    let mut packed = pack(job.factors[0], slot, job.is_symmetric());
    if job.is_square() {
        packed.square_mut();
    } else {
        packed *= pack(job.factors[1], slot, job.is_symmetric());
    }
    let first = if job.is_symmetric() { job.len() - 1 } else { 0 };
    (first..first + job.len()).map(|k| digit(&packed, k, slot)).collect()
}

/// Room for a coefficient of the product, its sign and a borrow.
fn slot_limbs(job: &Job) -> usize {
    (job.bits() + 2).div_ceil(64)
}

fn pack(coefficients: &[Integer], slot: usize, symmetric: bool) -> Integer {
    let mirrored = if symmetric { &coefficients[1..] } else { &[] };
    let len = slot * (mirrored.len() + coefficients.len());
    let mut parts = [vec![0u64; len], vec![0u64; len]];
    for (k, x) in mirrored.iter().rev().chain(coefficients).enumerate() {
        let limbs = x.as_limbs();
        parts[usize::from(x.is_negative())][k * slot..][..limbs.len()].copy_from_slice(limbs);
    }
    let [positive, negative] = parts.map(|limbs| Integer::from_digits(&limbs, Order::Lsf));
    positive - negative
}

/// The k-th balanced digit of `packed` in base 2^(64 slot).
fn digit(packed: &Integer, k: usize, slot: usize) -> Integer {
    let limbs = packed.as_limbs();
    let ends_negative =
        |end: usize| end > 0 && limbs.get(end - 1).is_some_and(|top| top >> 63 == 1);
    let (start, end) = (k * slot, (k + 1) * slot);
    let stored = &limbs[start.min(limbs.len())..end.min(limbs.len())];
    let mut digit = Integer::from_digits(stored, Order::Lsf);
    digit.keep_signed_bits_mut(64 * slot as u32);
    // The lower digits borrowed from this one exactly when their total is negative.
    digit += u32::from(ends_negative(start));
    if packed.is_negative() { -digit } else { digit }
}
