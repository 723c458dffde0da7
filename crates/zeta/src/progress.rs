//! Progress reports.

/// The `tracing` target of the events that long sums emit, at level `TRACE`. Each has the `u64`
/// fields `done` and `total`, which count the terms of the sum under way.
pub const PROGRESS_TARGET: &str = "zeta::progress";

pub(crate) fn report(done: u64, total: u64) {
    tracing::trace!(target: PROGRESS_TARGET, done, total);
}
