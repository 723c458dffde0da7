//! What a thread knows of the job that it is running.
//!
//! A rayon worker that waits for a parallel call runs other callers' jobs in the meantime. Every
//! parallel call therefore goes through [`detached`], which hides all of this from those jobs.

use std::cell::Cell;
use std::thread::LocalKey;

use crate::Limits;
use crate::budget::Budget;
use crate::task::Bar;
use crate::watch::Watches;

thread_local! {
    pub(crate) static LIMITS: Cell<Limits> = const { Cell::new(Limits::DEFAULT) };
    /// The estimated nanoseconds of the work accepted so far.
    pub(crate) static SPENT: Cell<f64> = const { Cell::new(0.0) };
    /// That of the current question, and that of the current attempt.
    pub(crate) static BUDGET: Cell<Option<Budget>> = const { Cell::new(None) };
    pub(crate) static ALLOWANCE: Cell<Option<Budget>> = const { Cell::new(None) };
    pub(crate) static WATCHES: Cell<Watches> = const { Cell::new(Watches::NONE) };
    pub(crate) static BAR: Cell<Bar> = const { Cell::new(Bar::Free) };
}

/// Gives a thread's variable another value until it is dropped.
pub(crate) struct Replaced<T: 'static> {
    key: &'static LocalKey<Cell<T>>,
    earlier: Option<T>,
}

impl<T> Replaced<T> {
    pub(crate) fn new(key: &'static LocalKey<Cell<T>>, value: T) -> Self {
        // A variable that is gone, as its thread ends, has nothing to restore.
        Self { key, earlier: key.try_with(|cell| cell.replace(value)).ok() }
    }
}

impl<T> Drop for Replaced<T> {
    fn drop(&mut self) {
        if let Some(earlier) = self.earlier.take() {
            self.key.set(earlier);
        }
    }
}

/// Runs `job` as if on a new thread.
pub(crate) fn detached<T>(job: impl FnOnce() -> T) -> T {
    let _limits = Replaced::new(&LIMITS, Limits::DEFAULT);
    let _spent = Replaced::new(&SPENT, 0.0);
    let _budget = Replaced::new(&BUDGET, None);
    let _bar = Replaced::new(&BAR, Bar::Free);
    crate::unwatched(job)
}
