//! Progress reports.

use cospow_kernel::{Refusal, Task};

/// The `tracing` target of the events that long sums emit, at level `TRACE`. Each has the `u64`
/// fields `done` and `total`, which count the terms of the sum under way.
///
/// A [`Watch`](crate::Watch) shows the progress of a whole call, in every library.
pub const PROGRESS_TARGET: &str = "zeta::progress";

/// A sum under way, which reports to the watch and to `tracing`.
pub(crate) struct Terms {
    pub(crate) task: Task,
    total: u64,
}

impl Terms {
    pub(crate) fn new(name: &'static str, total: u64) -> Self {
        Self { task: Task::new(name, total as f64), total }
    }

    /// Emits the event. The task is advanced apart from this, often in smaller steps.
    pub(crate) fn report(&self, done: u64) -> Result<(), Refusal> {
        tracing::trace!(target: PROGRESS_TARGET, done = done.min(self.total), total = self.total);
        self.task.advance(0.0)
    }
}
