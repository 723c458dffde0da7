//! One limit on the estimated time of all steps of a question together.

use std::cell::Cell;
use std::time::Duration;

use cospow_kernel::{Cost, Limits, Refusal, has_deadline, spent};

/// Unless a deadline bounds the time.
const BUDGET: Duration = Duration::from_secs(20);

thread_local! {
    /// The time that was booked on this thread when the question began.
    static START: Cell<f64> = const { Cell::new(0.0) };
}

/// Runs `job` as one question.
pub(crate) fn budgeted<T>(job: impl FnOnce() -> T) -> T {
    let limits = Limits::current();
    START.set(spent());
    limits
        .with_time(if has_deadline() { limits.time() } else { limits.time().min(BUDGET) })
        .scope(job)
}

/// Books a step, unless the question would then pass its budget.
pub(crate) fn spend(nanoseconds: f64) -> Result<(), Refusal> {
    Cost::time(nanoseconds).check("the closed form")?;
    foresee(0.0)
}

/// Refuses the question if this much more work would pass its budget.
pub(crate) fn foresee(nanoseconds: f64) -> Result<(), Refusal> {
    Cost::time(spent() - START.get() + nanoseconds).forecast("the closed form")
}
