//! Attends to a job on a thread of its own.
//!
//! Work stops by itself when its watch says so, but not inside one long call of GMP or MPFR. A job that
//! does not return in time is left behind, and ends as soon as that call does.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use crate::{Stopped, Watch};

/// How often the caller gets a turn.
const TICK: Duration = Duration::from_millis(20);
/// What a job that is stopped gets to return by itself, with what it has so far.
const GRACE: Duration = Duration::from_millis(100);
/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// Runs `job` in the scope of `watch`, and calls `meanwhile` every few milliseconds, as for a progress
/// bar or for signals. That may cancel the watch. If no thread can be had, the job runs on this one.
///
/// # Errors
/// Why the watch stopped, if the job was left behind.
///
/// # Panics
/// If the job does.
pub fn supervise<T: Send + 'static>(
    watch: &Watch,
    job: impl FnOnce() -> T + Send + 'static,
    mut meanwhile: impl FnMut(),
) -> Result<T, Stopped> {
    let ((sender, receiver), own) = (mpsc::channel(), watch.clone());
    // Shared, so that the job is still here if the thread does not start.
    let job = Arc::new(Mutex::new(Some(job)));
    let run = move || {
        let job = job.lock().ok().and_then(|mut slot| slot.take());
        job.map(|job| sender.send(own.scope(job)).is_ok())
    };
    if thread::Builder::new().stack_size(STACK_BYTES).spawn(run.clone()).is_err() {
        run();
    }
    drop(run);
    loop {
        let verdict = watch.check();
        match receiver.recv_timeout(if verdict.is_ok() { TICK } else { GRACE }) {
            Ok(outcome) => return Ok(outcome),
            Err(RecvTimeoutError::Timeout) => verdict?,
            // The thread has reported its panic.
            Err(RecvTimeoutError::Disconnected) => std::panic::resume_unwind(Box::new(())),
        }
        meanwhile();
    }
}

#[test]
fn a_job_that_ignores_its_watch_is_left_behind() {
    let (watch, (release, wait)) = (Watch::new(), mpsc::channel::<()>());
    assert_eq!(supervise(&watch, || 7, || {}), Ok(7));
    assert_eq!(supervise(&watch, move || wait.recv(), || watch.cancel()), Err(Stopped::Cancelled));
    drop(release);
}
