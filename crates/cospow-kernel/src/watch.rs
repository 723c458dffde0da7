//! Watching and stopping long work from another thread.

use std::fmt;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::context::{ALLOWANCE, Replaced, WATCHES};
use crate::limits::within;
use crate::{Limits, Refusal, Resource, TooLarge, pad};

/// Estimates are meant to be right within this factor. Benchmark: `--estimates`.
pub(crate) const ESTIMATE_FACTOR: f64 = 5.0;
/// A step with a shorter estimate, in seconds, is not worth naming.
const NAMED_SECONDS: f64 = 1e-3;
/// Reading the clock takes as long as a brief step, so a backstop reads it once in so many of them.
const BRIEF_STEPS: u64 = 32;
const BRIEF_SECONDS: f64 = 1e-5;

/// A handle on the work done in its [`scope`](Self::scope): it shows the progress, and stops the
/// work at a deadline or on request. Clones are handles on the same work.
///
/// Work looks at its watch between steps, and then returns a `Stopped` error. One operation of GMP
/// or MPFR is one step, which takes seconds on numbers of millions of digits. Operators and other
/// trait methods have no way to return that error, and are never stopped.
///
/// ```
/// # use cospow_kernel::{Stopped, Watch};
/// let watch = Watch::with_time_limit(std::time::Duration::from_secs(30));
/// let button = watch.clone();
/// std::thread::spawn(move || button.cancel()).join().unwrap();
/// assert_eq!(watch.check(), Err(Stopped::Cancelled));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Watch(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    deadline: Option<(Instant, Duration)>,
    /// Whether the deadline only stands behind the estimates of a budget, and replaces none.
    is_backstop: bool,
    /// About how many steps were admitted.
    steps: AtomicU64,
    cancelled: AtomicBool,
    /// Whether the deadline cut an [`attempt`](crate::attempt) short.
    hurried: AtomicBool,
    names: Mutex<Names>,
    /// Doubles that are not negative, as their bits, which are in the same order.
    fraction: AtomicU64,
    most_bytes: AtomicU64,
    most_seconds: AtomicU64,
}

#[derive(Debug, Default)]
struct Names {
    /// The outermost task, and whether it knows its length.
    task: Option<(&'static str, bool)>,
    /// The latest step that was accepted.
    step: Option<&'static str>,
}

/// How far the work under a [`Watch`] has come.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Progress {
    step: Option<&'static str>,
    fraction: Option<f64>,
}

impl Progress {
    /// What is being computed, such as `the determinant`, once anything has taken long.
    pub fn step(self) -> Option<&'static str> {
        self.step
    }

    /// The share of that step that is done, from 0 to 1, if the step knows it.
    pub fn fraction(self) -> Option<f64> {
        self.fraction
    }
}

/// Why a [`Watch`] stopped work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stopped {
    /// [`Watch::cancel`] was called.
    Cancelled,
    /// The time limit, which is this long, ran out.
    OutOfTime(Duration),
}

impl std::error::Error for Stopped {}

impl fmt::Display for Stopped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cancelled => pad(f, "cancelled"),
            Self::OutOfTime(limit) => {
                pad(f, format_args!("stopped at the time limit of {} s", limit.as_secs_f64()))
            }
        }
    }
}

impl Watch {
    /// A watch without a deadline.
    pub fn new() -> Self {
        Self::default()
    }

    /// A watch that stops work once `limit` has passed on the clock, counted from now. It also
    /// refuses a step that is estimated at over five times the limit for each thread.
    pub fn with_time_limit(limit: Duration) -> Self {
        Self::until(limit, false)
    }

    pub(crate) fn backstop(limit: Duration) -> Self {
        Self::until(limit, true)
    }

    fn until(limit: Duration, is_backstop: bool) -> Self {
        let deadline = Instant::now().checked_add(limit).map(|end| (end, limit));
        Self(Arc::new(Shared { deadline, is_backstop, ..Shared::default() }))
    }

    /// The time limit that a user set.
    fn time_limit(&self) -> Option<Duration> {
        self.0.deadline.filter(|_| !self.0.is_backstop).map(|deadline| deadline.1)
    }

    pub(crate) fn time_left(&self) -> Option<Duration> {
        self.0.deadline.map(|(end, _)| end.saturating_duration_since(Instant::now()))
    }

    pub(crate) fn note_hurry(&self) {
        self.0.hurried.store(true, Relaxed);
    }

    /// Runs `job` with this watch on the calls that it makes on this thread. Watches around this
    /// one stay in force. With rayon, the advice of [`Limits::scope`] holds here too.
    pub fn scope<T>(&self, job: impl FnOnce() -> T) -> T {
        let all = Watches::current().iter().chain([self]).cloned().collect();
        let _watches = Replaced::new(&WATCHES, Watches(Some(all)));
        job()
    }

    /// Stops the work, now and in all later scopes of this watch.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// Whether work may go on, for loops of your own.
    ///
    /// # Errors
    /// The reason if it may not.
    pub fn check(&self) -> Result<(), Stopped> {
        match self.0.deadline {
            _ if self.0.cancelled.load(Relaxed) => Err(Stopped::Cancelled),
            Some((end, limit)) if Instant::now() >= end => Err(Stopped::OutOfTime(limit)),
            _ => Ok(()),
        }
    }

    /// The state of the work at this moment.
    pub fn progress(&self) -> Progress {
        let names = self.names();
        let fraction = names.task.filter(|task| task.1).map(|_| read(&self.0.fraction).min(1.0));
        Progress { step: names.task.map(|task| task.0).or(names.step), fraction }
    }

    /// The largest estimates of memory and of time that the work has made so far, refused or not.
    /// These are the tightest limits that accept all of it.
    pub fn least_limits(&self) -> Limits {
        let time = Duration::try_from_secs_f64(read(&self.0.most_seconds) + 1e-9);
        Limits::default()
            .with_memory(read(&self.0.most_bytes).ceil() as u64)
            .with_time(time.unwrap_or(Duration::MAX))
    }

    fn names(&self) -> MutexGuard<'_, Names> {
        self.0.names.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn record(&self, bytes: f64, seconds: f64) {
        raise(&self.0.most_bytes, bytes);
        raise(&self.0.most_seconds, seconds);
    }

    /// Lets a step start, unless the work is stopped or the step has no chance to end in time.
    pub(crate) fn admit(&self, what: &'static str, seconds: f64) -> Result<(), Refusal> {
        let steps = self.0.steps.load(Relaxed);
        self.0.steps.store(steps.wrapping_add(1), Relaxed);
        if !self.0.is_backstop || seconds >= BRIEF_SECONDS || steps.is_multiple_of(BRIEF_STEPS) {
            self.check()?;
        }
        if seconds >= NAMED_SECONDS {
            self.names().step = Some(what);
        }
        Ok(self.refuse_hopeless(what, seconds)?)
    }

    fn refuse_hopeless(&self, what: &'static str, seconds: f64) -> Result<(), TooLarge> {
        let Some(limit) = self.time_limit().map(|limit| limit.as_secs_f64()) else {
            return Ok(());
        };
        let excess = seconds / (ESTIMATE_FACTOR * limit);
        if excess > 1.0 && excess > crate::threads::count() as f64 {
            within(what, Resource::Time, seconds, limit)?;
        }
        Ok(())
    }

    pub(crate) fn set_task(&self, task: Option<(&'static str, bool)>) {
        let mut names = self.names();
        names.task = task;
        self.0.fraction.store(0, Relaxed);
    }

    pub(crate) fn reach(&self, fraction: f64) {
        raise(&self.0.fraction, fraction);
    }
}

fn read(cell: &AtomicU64) -> f64 {
    f64::from_bits(cell.load(Relaxed))
}

fn raise(cell: &AtomicU64, value: f64) {
    if value > read(cell) {
        cell.fetch_max(value.to_bits(), Relaxed);
    }
}

/// The watches in force on a thread, outermost first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Watches(Option<Arc<[Watch]>>);

impl Watches {
    pub(crate) const NONE: Self = Self(None);

    pub(crate) fn current() -> Self {
        Self::with(Self::clone)
    }

    pub(crate) fn with<T>(visit: impl FnOnce(&Self) -> T) -> T {
        let watches = WATCHES.try_with(std::cell::Cell::take).unwrap_or_default();
        let result = visit(&watches);
        if !watches.is_empty() {
            WATCHES.set(watches);
        }
        result
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Watch> {
        self.0.iter().flat_map(|list| list.iter())
    }

    pub(crate) fn check(&self) -> Result<(), Stopped> {
        self.iter().try_for_each(Watch::check)
    }
}

/// Whether the work on this thread may go on. A long loop that is no [`Task`](crate::Task) calls
/// this; so does every check of a [`Cost`](crate::Cost).
pub fn poll() -> Result<(), Refusal> {
    Ok(Watches::with(Watches::check)?)
}

/// Whether a watch on this thread has a deadline.
pub fn has_deadline() -> bool {
    Watches::with(|watches| watches.iter().any(|watch| watch.time_limit().is_some()))
}

/// Whether the deadline of `watch` cut an [`attempt`](crate::attempt) short, so that more time
/// might have given a nicer answer.
pub fn was_hurried(watch: &Watch) -> bool {
    watch.0.hurried.load(Relaxed)
}

/// Runs `job` so that no watch and no attempt stops it, for operators, which could only panic.
pub fn unwatched<T>(job: impl FnOnce() -> T) -> T {
    let _watches = Replaced::new(&WATCHES, Watches::NONE);
    let _allowance = Replaced::new(&ALLOWANCE, None);
    job()
}

/// The result of an operator, which has no way to return an error.
#[track_caller]
#[inline(never)]
pub fn or_panic<T, E: fmt::Display>(operation: impl FnOnce() -> Result<T, E>) -> T {
    match unwatched(operation) {
        Ok(result) => result,
        Err(error) => panic!("{error}"),
    }
}
