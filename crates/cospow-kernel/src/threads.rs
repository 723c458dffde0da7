//! Decides when threads pay.

use rayon::prelude::*;

use crate::context::detached;
pub use crate::pool::{MAX_THREADS, address_space, count, request};
use crate::{Refusal, Task};

/// Work shorter than this many nanoseconds stays on the calling thread, and so never starts the
/// thread pool. Benchmark: `cutoffs/threads`.
const PARALLEL_NANOSECONDS: f64 = 200_000.0;

/// The work between two looks at the watch.
const POLL_NANOSECONDS: f64 = 100_000.0;

/// Whether work of this estimated length should go to the thread pool.
pub(crate) fn worth_threads(nanoseconds: f64) -> bool {
    nanoseconds >= PARALLEL_NANOSECONDS && count() > 1
}

/// `f(0), ..., f(count - 1)`, computed in parallel if their estimated total time makes that pay.
/// The caller's limits do not reach into `f`, so its cost is checked beforehand.
///
/// # Errors
/// If a watch stops the work between two of the calls.
pub fn map_indices<T: Send>(
    count: usize,
    nanoseconds: f64,
    f: impl Fn(usize) -> T + Send + Sync,
) -> Result<Vec<T>, Refusal> {
    Task::silent().map_indices(count, nanoseconds, f)
}

impl Task {
    /// [`map_indices`], where each call is one unit of this task.
    pub fn map_indices<T: Send>(
        &self,
        count: usize,
        nanoseconds: f64,
        f: impl Fn(usize) -> T + Send + Sync,
    ) -> Result<Vec<T>, Refusal> {
        let stride = (POLL_NANOSECONDS * count as f64 / nanoseconds).max(1.0) as usize;
        let stride = stride.min(count).next_power_of_two();
        let item = |k: usize| {
            let value = f(k);
            if (k + 1) & (stride - 1) == 0 {
                self.advance(stride as f64)?;
            }
            Ok(value)
        };
        let values: Result<_, Refusal> = if worth_threads(nanoseconds) {
            detached(|| (0..count).into_par_iter().map(item).collect())
        } else {
            (0..count).map(item).collect()
        };
        self.advance((count % stride) as f64).and(values)
    }
}
