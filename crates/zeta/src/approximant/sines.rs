//! Steps through u_i = sin(t_i) / t, and sums over them in chunks.

use std::ops::Range;

use cospow_kernel::Ball;
use cospow_kernel::threads::map_indices;
use rug::float::Constant;
use rug::ops::SubFrom;
use rug::{Assign, Float};
use trig_field::Level;

use crate::progress;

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

/// The sum of `chunk` over pieces of 0..`count`. The pieces and the order of the additions depend
/// on `count` alone, so the result does not depend on the number of threads.
pub(super) fn sum_chunks(
    count: u64,
    term_nanoseconds: f64,
    precision: u32,
    chunk: impl Fn(Range<u64>) -> Ball + Sync,
) -> Ball {
    let len = (count / 16).clamp(32, MAX_CHUNK);
    let mut total = Ball::real(precision, 0);
    for first in (0..count).step_by((len * BATCH) as usize) {
        let terms = (count - first).min(len * BATCH);
        let piece =
            |i: usize| chunk(first + i as u64 * len..count.min(first + (i as u64 + 1) * len));
        let sums =
            map_indices(terms.div_ceil(len) as usize, terms as f64 * term_nanoseconds, piece);
        total = sums.iter().fold(total, |total, sum| total + sum);
        progress::report(first + terms, count);
        if !total.is_finite() {
            break;
        }
    }
    total
}
