//! Sums of every so-many-th binomial coefficient.

use cospow_kernel::threads::map_indices;
use cospow_kernel::{Cost, Refusal, Task};
use rug::Integer;

/// The sum over all integers m of (+-1)^m C(row, start + m step).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Section {
    row: u64,
    /// The least index in 0..=row, if there is one, and whether its term is negative.
    first: Option<(u64, bool)>,
    step: u64,
    alternating: bool,
}

impl Section {
    /// Needs a positive step.
    pub(crate) fn new(row: u64, start: Integer, step: &Integer, alternating: bool) -> Self {
        let (count, first) = start.div_rem_euc(step.clone());
        let first =
            first.to_u64().filter(|&k| k <= row).map(|k| (k, alternating && count.is_odd()));
        Self { row, first, step: step.to_u64().unwrap_or(u64::MAX), alternating }
    }

    fn len(self) -> u64 {
        self.first.map_or(0, |(first, _)| (self.row - first) / self.step + 1)
    }

    pub(crate) fn cost(self) -> Cost {
        let bits = self.row as f64;
        Cost::gcds(self.len() as f64, bits / 2.0)
            + Cost::integers(self.len().min(BATCH) as f64 + 8.0, bits)
    }

    /// Needs an accepted [`Self::cost`], which keeps the row below 2^32.
    pub(crate) fn sum(self) -> Result<Integer, Refusal> {
        let Some((first, negative)) = self.first else { return Ok(Integer::new()) };
        let term = |m: u64| {
            let k = (first + m * self.step) as u32;
            let binomial = Integer::from(Integer::binomial_u(self.row as u32, k));
            if negative ^ (self.alternating && m % 2 == 1) { -binomial } else { binomial }
        };
        let task = Task::new("a sum of binomial coefficients", self.len() as f64);
        let batch_sum = |batch: usize| -> Result<Integer, Refusal> {
            let indices = (batch as u64..self.len()).step_by(BATCH as usize);
            indices.map(|m| task.advance(1.0).map(|()| term(m))).sum()
        };
        let batches = self.len().min(BATCH) as usize;
        map_indices(batches, self.cost().nanoseconds(), batch_sum)?.into_iter().sum()
    }
}

/// The terms are shared out among this many partial sums.
const BATCH: u64 = 16;
