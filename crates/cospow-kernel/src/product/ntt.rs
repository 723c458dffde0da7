//! The product by number-theoretic transforms modulo several primes.
//!
//! Short coefficients are reduced whole. Long ones are cut into chunks, which makes each factor a
//! polynomial in two variables; transforming rows and columns apart keeps the plans small.

use rayon::prelude::*;
use rug::Integer;
use tfhe_ntt::prime64::Plan;

use super::Job;
use super::crt::Crt;
use super::layout::Layout;
use super::primes::{Prime, dot};
use crate::Refusal;
use crate::context::detached;
use crate::threads::{map_indices, worth_threads};

/// Columns are moved a cache line at a time.
const COLUMN_BLOCK: usize = 8;

/// The product, folded or not.
pub(super) fn multiply(job: &Job, layout: Layout) -> Result<Vec<Integer>, Refusal> {
    let (crt, nanoseconds) = (Crt::for_primes(layout.primes), layout.nanoseconds(job));
    let modulo = |index| multiply_modulo(job, layout, Prime::nth(index));
    let residues = map_indices(layout.primes, nanoseconds, modulo)?;
    let outputs = 0..layout.outputs;
    Ok(if worth_threads(nanoseconds) {
        let (outputs, combiner) = (outputs.into_par_iter(), || crt.combiner(layout, &residues));
        detached(|| outputs.map_init(combiner, |combine, k| combine(k)).collect())
    } else {
        outputs.map(crt.combiner(layout, &residues)).collect()
    })
}

/// The product modulo one prime: `layout.slots` residues for each coefficient.
fn multiply_modulo(job: &Job, layout: Layout, prime: Prime) -> Vec<u64> {
    let Layout { len, slots, outputs, .. } = layout;
    let plan = prime.plan(len);
    let row_plan = layout.is_bivariate().then(|| prime.plan(slots));
    let row_plan = row_plan.as_deref();
    let gather = |rows: &[u64], width, start, columns: &mut [u64]| {
        transform_columns(rows, width, start, job.is_symmetric(), &plan, columns);
    };

    let mut first = residues(job.factors[0], layout.limbs, slots, prime, row_plan);
    let first_len = first.len();
    let second_width = if layout.is_bivariate() { slots } else { 1 };
    let second = (!job.is_square())
        .then(|| residues(job.factors[1], layout.limbs, second_width, prime, row_plan));
    // The product overwrites the first factor, each column after it was read.
    first.resize(first_len.max(outputs * slots), 0);

    let mut left = vec![0; len * COLUMN_BLOCK.min(slots)];
    let mut right = vec![0; len * COLUMN_BLOCK.min(second_width)];
    for start in (0..slots).step_by(COLUMN_BLOCK) {
        let block = COLUMN_BLOCK.min(slots - start);
        let left = &mut left[..len * block];
        gather(&first[..first_len], slots, start, left);
        match &second {
            None => right.copy_from_slice(left),
            Some(second) if start < second_width => gather(second, second_width, start, &mut right),
            Some(_) => {}
        }
        for (column, other) in left.chunks_exact_mut(len).zip(right.chunks_exact(len).cycle()) {
            plan.mul_assign_normalize(column, other);
            plan.inv(column);
        }
        for (c, column) in left.chunks_exact(len).enumerate() {
            let targets = first[start + c..].iter_mut().step_by(slots);
            targets.zip(&column[..outputs]).for_each(|(target, &value)| *target = value);
        }
    }
    if let Some(plan) = row_plan {
        for row in first.chunks_exact_mut(slots).take(outputs) {
            plan.inv(row);
            plan.normalize(row);
        }
    }
    first
}

/// A row of `width` chunk residues for each coefficient, transformed if there is a plan.
fn residues(
    coefficients: &[Integer],
    limbs: usize,
    width: usize,
    prime: Prime,
    plan: Option<&Plan>,
) -> Vec<u64> {
    // One factor 2^64 more than the limb's weight, which the reduction takes out.
    let next = |&weight: &u64| Some(prime.multiply(weight, prime.radix));
    let weights: Vec<u64> = std::iter::successors(Some(prime.radix), next).take(limbs).collect();
    let mut rows = vec![0; coefficients.len() * width];
    for (row, x) in rows.chunks_exact_mut(width).zip(coefficients) {
        let negative = x.is_negative();
        for (slot, chunk) in row.iter_mut().zip(x.as_limbs().chunks(limbs)) {
            let residue = match *chunk {
                [limb] => prime.reduce(u128::from(limb) * u128::from(prime.radix)),
                _ => prime.reduce_wide(dot(chunk, &weights)),
            };
            *slot =
                std::hint::select_unpredictable(negative, negate(residue, prime.value), residue);
        }
        if let Some(plan) = plan.filter(|_| !x.is_zero()) {
            plan.fwd(row);
        }
    }
    rows
}

/// Fills `columns` with the transforms of the columns of `rows` from `start` on.
fn transform_columns(
    rows: &[u64],
    width: usize,
    start: usize,
    symmetric: bool,
    plan: &Plan,
    columns: &mut [u64],
) {
    let (len, count, modulus) = (plan.ntt_size(), rows.len() / width, plan.modulus());
    for (c, column) in columns.chunks_exact_mut(len).enumerate() {
        let (low, high) = column.split_at_mut(count);
        let sources = rows[start + c..].iter().step_by(width);
        low.iter_mut().zip(sources).for_each(|(target, &value)| *target = value);
        high.fill(0);
        if symmetric {
            // x^-k = -x^(len - k)
            let mirror = high.iter_mut().rev().zip(&low[1..]);
            mirror.for_each(|(target, &value)| *target = negate(value, modulus));
        }
        plan.fwd(column);
    }
}

#[inline]
fn negate(residue: u64, modulus: u64) -> u64 {
    (modulus - residue).min(residue.wrapping_neg())
}
