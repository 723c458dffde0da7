//! Decides when threads pay.

use rayon::prelude::*;

use crate::context::detached;
pub use crate::pool::{MAX_THREADS, address_space, count, request};

/// Work shorter than this many nanoseconds stays on the calling thread, and so never starts the
/// thread pool. Benchmark: `cutoffs/threads`.
const PARALLEL_NANOSECONDS: f64 = 200_000.0;

/// Whether work of this estimated length should go to the thread pool.
pub(crate) fn worth_threads(nanoseconds: f64) -> bool {
    nanoseconds >= PARALLEL_NANOSECONDS && count() > 1
}

/// `f(0), ..., f(count - 1)`, computed in parallel if their estimated total time makes that pay.
pub fn map_indices<T: Send>(
    count: usize,
    nanoseconds: f64,
    f: impl Fn(usize) -> T + Send + Sync,
) -> Vec<T> {
    if worth_threads(nanoseconds) {
        detached(|| (0..count).into_par_iter().map(f).collect())
    } else {
        (0..count).map(f).collect()
    }
}
