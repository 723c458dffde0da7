//! Progress, deadlines and cancellation.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use cospow_kernel::threads::map_indices;
use cospow_kernel::{
    Cost, Refusal, Resource, Stopped, Task, Watch, attempt, budgeted, poll, unwatched,
};

#[test]
fn a_cancellation_ends_parallel_work_early() {
    let (watch, calls) = (Watch::new(), AtomicUsize::new(0));
    let item = |_| {
        calls.fetch_add(1, Ordering::Relaxed);
        watch.cancel();
    };
    let outcome = watch.scope(|| map_indices(1_000_000, 1e12, item));
    assert_eq!(outcome, Err(Stopped::Cancelled.into()));
    assert!(calls.into_inner() < 10_000);
}

#[test]
fn a_watch_holds_in_inner_scopes_and_not_after_its_own() {
    let expired = Watch::with_time_limit(Duration::ZERO);
    let stopped = Err(Stopped::OutOfTime(Duration::ZERO).into());
    assert_eq!(expired.scope(|| Watch::new().scope(poll)), stopped);
    assert_eq!(expired.scope(|| unwatched(poll)), Ok(()));
    assert_eq!(poll(), Ok(()));
    assert_eq!(Watch::with_time_limit(Duration::MAX).scope(poll), Ok(()));
}

#[test]
fn only_what_is_hopeless_is_refused() {
    let watch = Watch::with_time_limit(Duration::from_secs(600));
    let limits = cospow_kernel::Limits::default().with_time(Duration::MAX);
    let check = |seconds: f64| limits.scope(|| watch.scope(|| Cost::time(seconds * 1e9).check("")));
    assert_eq!(check(2000.0), Ok(()));
    let Err(Refusal::TooLarge(refusal)) = check(1e7) else { panic!("it was accepted") };
    assert_eq!((refusal.resource(), refusal.limit()), (Resource::Time, 600.0));
    assert_eq!(watch.least_limits().time().as_secs(), 10_000_000);
}

#[test]
fn inner_tasks_move_the_bar_only_in_a_part() {
    let watch = Watch::new();
    let state = || (watch.progress().step(), watch.progress().fraction());
    watch.scope(|| {
        let task = Task::new("outer", 4.0);
        Task::new("inner", 1.0).advance(1.0).unwrap();
        assert_eq!(state(), (Some("outer"), Some(0.0)));
        let twice = || {
            Task::new("inner", 2.0).advance(1.0)?;
            Task::new("inner", 8.0).advance(1.0)?;
            assert_eq!(state(), (Some("outer"), Some(0.25)));
            Ok::<_, Refusal>(())
        };
        task.part(2.0, twice).unwrap();
        assert_eq!(state(), (Some("outer"), Some(0.5)));
        drop(task);
        Cost::time(1e9).check("a step").unwrap();
        assert_eq!(state(), (Some("a step"), None));
    });
}

/// Work whose estimate is far too low: it ends only when it is stopped.
fn endless() -> Result<(), Refusal> {
    loop {
        Cost::time(0.0).check("a step")?;
    }
}

#[test]
fn the_clock_stands_behind_a_budget() {
    let time = Duration::from_millis(20);
    assert_eq!(budgeted(time, endless), Err(Stopped::OutOfTime(time).into()));
    assert!(!budgeted(time, cospow_kernel::has_deadline));
}

#[test]
fn an_attempt_leaves_time_for_the_answer() {
    let watch = Watch::with_time_limit(Duration::from_secs(2));
    assert_eq!(watch.scope(|| attempt(Duration::from_secs(1), endless)), Ok(None));
    assert!(cospow_kernel::was_hurried(&watch));
    watch.cancel();
    let outcome = watch.scope(|| attempt(Duration::from_secs(1), endless));
    assert_eq!(outcome, Err(Stopped::Cancelled.into()));
}
