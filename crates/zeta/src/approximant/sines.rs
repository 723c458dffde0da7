//! Steps through u_i = sin(t_i) / t, and sums over them in chunks.

use std::ops::Range;

use cospow_kernel::threads::map_indices;
use cospow_kernel::{Ball, Refusal, Task};
use rug::float::Constant;
use rug::ops::SubFrom;
use rug::{Assign, Float};
use trig_field::Level;

use crate::Error;
use crate::progress::Terms;

/// The longest run of the recurrence.
const MAX_CHUNK: u64 = 1 << 11;
/// Each u_i is within 2^(this - precision) relatively.
///
/// The sines rise, so a step errs by at most 5 u 2^-precision, and each of the two seeds by
/// 3 u 2^-precision. An error grows by at most the number of steps after it: in all by less than
/// 2.5 C^2 + 6 C < 2^24 for a chunk of C = 2^11.
pub(super) const LOST_BITS: u32 = 24;
/// Chunks between two progress reports.
const BATCH: u64 = 64;
/// The work between two steps of the progress bar.
const REPORT_NANOSECONDS: f64 = 100_000.0;

/// The recurrence sin(x + 2t) = 2cos(2t) sin(x) - sin(x - 2t).
pub(super) struct Sines {
    factor: Float,
    previous: Float,
    pub(super) current: Float,
    scratch: Float,
}

impl Sines {
    /// Starts at the angle with this offset from 0.
    pub(super) fn new(level: Level, offset: u64, precision: u32) -> Self {
        let turns = |numerator: i128| Float::with_val(128, numerator) >> level.get();
        let seed = |numerator| {
            let sine = Float::with_val(precision, turns(numerator).sin_pi_ref());
            (sine << level.get()) / Float::with_val(precision, Constant::Pi)
        };
        let odd = 2 * i128::from(offset) + 1;
        let factor = Float::with_val(precision, turns(2).cos_pi_ref()) << 1u32;
        Self { factor, previous: seed(odd - 2), current: seed(odd), scratch: Float::new(precision) }
    }

    pub(super) fn advance(&mut self) {
        self.scratch.assign(&self.factor * &self.current);
        self.previous.sub_from(&self.scratch);
        std::mem::swap(&mut self.previous, &mut self.current);
    }
}

/// Counts the terms of one piece, and advances the task for several at a time.
pub(super) struct Step<'a> {
    task: &'a Task,
    stride: u64,
    pending: u64,
}

impl Step<'_> {
    pub(super) fn done(&mut self) -> Result<(), Refusal> {
        self.pending += 1;
        if self.pending < self.stride {
            return Ok(());
        }
        self.task.advance(std::mem::take(&mut self.pending) as f64)
    }
}

/// The sum of `chunk` over pieces of 0..`count`, where it tells `step` of each term. The pieces and
/// the order of the additions depend on `count` alone, and so not on the number of threads.
pub(super) fn sum_chunks(
    count: u64,
    term_nanoseconds: f64,
    precision: u32,
    chunk: impl Fn(Range<u64>, &mut Step) -> Result<Ball, Refusal> + Sync,
) -> Result<Ball, Error> {
    let progress = Terms::new("the sum", count);
    let len = (count / 16).clamp(32, MAX_CHUNK);
    let stride = ((REPORT_NANOSECONDS / term_nanoseconds) as u64).clamp(1, len).next_power_of_two();
    let mut total = Ball::real(precision, 0);
    for first in (0..count).step_by((len * BATCH) as usize) {
        let terms = (count - first).min(len * BATCH);
        let piece = |i: usize| {
            let mut step = Step { task: &progress.task, stride, pending: 0 };
            chunk(first + i as u64 * len..count.min(first + (i as u64 + 1) * len), &mut step)
        };
        let sums =
            map_indices(terms.div_ceil(len) as usize, terms as f64 * term_nanoseconds, piece)?;
        total = sums.into_iter().try_fold(total, |total, sum| sum.map(|sum| total + sum))?;
        progress.report(first + terms)?;
        if !total.is_finite() {
            break;
        }
    }
    Ok(total)
}
