//! One limit on the time of all steps of a question together.

use std::time::Duration;

use cospow_kernel::Refusal;

/// Unless a deadline bounds the time.
const BUDGET: Duration = Duration::from_secs(20);

/// Runs `job` as one question.
pub(crate) fn budgeted<T>(job: impl FnOnce() -> T) -> T {
    cospow_kernel::budgeted(BUDGET, job)
}

/// Refuses the question if this much more work would pass its budget.
pub(crate) fn foresee(nanoseconds: f64) -> Result<(), Refusal> {
    cospow_kernel::foresee("the closed form", nanoseconds)
}
