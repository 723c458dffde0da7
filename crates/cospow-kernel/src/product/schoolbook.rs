//! The product term by term, for short or sparse factors.

use rug::{Assign, Integer};

use super::Job;
use super::words::{self, Word};
use crate::integer_product_nanoseconds;
use crate::integers::zeros;

/// Nanoseconds for one pair of coefficients in machine words. Benchmark: `cutoffs/product`.
const WORD_PAIR: f64 = 0.9;
/// Nanoseconds to allocate and fill one coefficient of the result.
const RESULT_COEFFICIENT: f64 = 25.0;

pub(super) fn nanoseconds(job: &Job) -> f64 {
    let [a, b] = job.shapes;
    let additions = if job.is_symmetric() { 2.0 } else { 1.0 };
    let pairs = if fits_words(job) {
        (a.len * b.nonzero) as f64 * WORD_PAIR * additions
    } else {
        let addition = 6.0 + 0.4 * (a.limbs() + b.limbs()) as f64;
        let pair = integer_product_nanoseconds(a.bits as f64, b.bits as f64) + additions * addition;
        (a.nonzero * b.nonzero) as f64 * pair
    };
    pairs + job.len().min(2 * a.nonzero * b.nonzero) as f64 * RESULT_COEFFICIENT
}

/// The folded product.
pub(super) fn multiply(job: &Job) -> Vec<Integer> {
    if fits_words(job) { multiply_words(job) } else { multiply_integers(job) }
}

/// Whether all sums fit an `i128`, and the first factor is dense enough to walk in full.
fn fits_words(job: &Job) -> bool {
    let a = job.shapes[0];
    a.bits < 64 && job.bits() < 127 && a.len <= 8 * a.nonzero
}

fn multiply_words(job: &Job) -> Vec<Integer> {
    let sums: Vec<i128> = words::multiply(job.factors[0], job.factors[1], job.ring);
    sums.iter().map(|sum| sum.to_integer()).collect()
}

fn multiply_integers(job: &Job) -> Vec<Integer> {
    let mut result = zeros(job.len().min(job.ring.width()));
    let mut add = |k: usize, term: &Integer| match job.ring.position(k) {
        Some((k, false)) => result[k] += term,
        Some((k, true)) => result[k] -= term,
        None => {}
    };
    let second: Vec<_> = nonzero(job.factors[1]).collect();
    let mut term = Integer::new();
    for (i, x) in nonzero(job.factors[0]) {
        for &(j, y) in &second {
            term.assign(x * y);
            add(i + j, &term);
            if job.is_symmetric() && i > 0 && j > 0 {
                add(i.abs_diff(j), &term);
                if i == j {
                    add(0, &term);
                }
            }
        }
    }
    result
}

fn nonzero(coefficients: &[Integer]) -> impl Iterator<Item = (usize, &Integer)> {
    coefficients.iter().enumerate().filter(|(_, x)| !x.is_zero())
}
