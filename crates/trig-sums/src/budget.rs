//! One limit on the time of all steps of a question together.

use std::time::Duration;

use cospow_kernel::{Cost, Refusal};

/// Unless a deadline bounds the time.
const BUDGET: Duration = Duration::from_secs(20);

/// Runs `job` as one question.
pub(crate) fn budgeted<T>(job: impl FnOnce() -> T) -> T {
    cospow_kernel::budgeted(BUDGET, job)
}

/// Books a step, unless the question would then pass its budget.
pub(crate) fn spend(nanoseconds: f64) -> Result<(), Refusal> {
    Cost::time(nanoseconds).check("the closed form")?;
    foresee(0.0)
}

/// Refuses the question if this much more work would pass its budget.
pub(crate) fn foresee(nanoseconds: f64) -> Result<(), Refusal> {
    cospow_kernel::foresee("the closed form", nanoseconds)
}
