//! Limits on all the steps of one question together.
//!
//! Estimates decide first, so that a question fares alike on every machine. The clock stands behind
//! them, for the case that an estimate is far too low.

use std::time::Duration;

use crate::context::{ALLOWANCE, BUDGET, Replaced, SPENT};
use crate::limits::within;
use crate::watch::{ESTIMATE_FACTOR, Watches};
use crate::{Cost, Limits, Refusal, Resource, TooLarge, Watch, has_deadline, poll, spent};

/// The clock gives an attempt at least this long, so that a busy machine changes no answer.
const LEAST_CLOCK_TIME: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    /// The nanoseconds that were booked on this thread when it began.
    start: f64,
    time: Duration,
}

impl Budget {
    fn from_now(time: Duration) -> Option<Self> {
        Some(Self { start: spent(), time })
    }

    fn used(self) -> f64 {
        spent() - self.start
    }
}

/// Runs `job` as one question, which may take `time` by its estimates and by the clock. Lower
/// [`Limits`] and a tighter budget around this one stay in force. A deadline replaces the budget.
pub fn budgeted<T>(time: Duration, job: impl FnOnce() -> T) -> T {
    let (limits, has_deadline) = (Limits::current(), has_deadline());
    let estimated = if has_deadline { limits.time() } else { limits.time().min(time) };
    if BUDGET.get().is_some_and(|outer| outer.time <= estimated) {
        return job();
    }
    let _budget = Replaced::new(&BUDGET, Budget::from_now(estimated));
    let job = || if has_deadline { job() } else { Watch::backstop(time).scope(job) };
    limits.with_time(estimated).scope(job)
}

/// Refuses the question if its work so far and `nanoseconds` more would pass its budget.
pub fn foresee(what: &'static str, nanoseconds: f64) -> Result<(), Refusal> {
    Cost::time(BUDGET.get().map_or(0.0, Budget::used) + nanoseconds).forecast(what)
}

/// Runs a `job` that the answer can do without, such as the search for a nicer form. It gets `time`
/// by its estimates, and at most half of what any deadline leaves. `None` stands for any failure.
///
/// # Errors
/// If the work around the job was stopped.
///
/// ```
/// use cospow_kernel::{Cost, attempt};
///
/// let steps = |count| (0..count).try_for_each(|_| Cost::time(1e6).check("a step"));
/// let time = std::time::Duration::from_millis(10);
/// assert_eq!(attempt(time, || steps(9)), Ok(Some(())));
/// assert_eq!(attempt(time, || steps(11)), Ok(None));
/// ```
pub fn attempt<T, E>(
    time: Duration,
    job: impl FnOnce() -> Result<T, E>,
) -> Result<Option<T>, Refusal> {
    let (outer, own) = (Watches::current(), time.mul_f64(ESTIMATE_FACTOR).max(LEAST_CLOCK_TIME));
    let share = outer.iter().filter_map(Watch::time_left).map(|left| left / 2).fold(own, Ord::min);
    let clock = Watch::backstop(share);
    let outcome = {
        let _allowance = Replaced::new(&ALLOWANCE, Budget::from_now(time));
        let _budget = Replaced::new(&BUDGET, None);
        // The question is not charged for it.
        let _spent = Replaced::new(&SPENT, spent());
        clock.scope(job)
    };
    if outcome.is_err() {
        poll()?;
        if share < own && clock.check().is_err() {
            outer.iter().for_each(Watch::note_hurry);
        }
    }
    Ok(outcome.ok())
}

/// Refuses a step of an [`attempt`] that would pass its allowance.
pub(crate) fn allow(what: &'static str, nanoseconds: f64) -> Result<(), TooLarge> {
    ALLOWANCE.get().map_or(Ok(()), |allowance| {
        let seconds = (allowance.used() + nanoseconds) * 1e-9;
        within(what, Resource::Time, seconds, allowance.time.as_secs_f64())
    })
}
