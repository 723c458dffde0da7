//! How long loops report their progress.
//!
//! The outermost task on a thread owns the progress bar. It can lend a stretch of the bar to a
//! part of its work, where an inner task then moves it. Any other inner task only polls. So one
//! job fills the bar once, however its loops nest.

use std::marker::PhantomData;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::Refusal;
use crate::context::{BAR, Replaced};
use crate::watch::Watches;

/// What a new task on this thread may do with the bar.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Bar {
    Free,
    Lent(Stretch),
    Taken,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch {
    start: f64,
    len: f64,
}

/// A long piece of work, from its creation until it is dropped. Without a
/// [`Watch`](crate::Watch) it does nothing.
///
/// ```
/// use cospow_kernel::{Task, Watch};
///
/// let watch = Watch::new();
/// watch.scope(|| {
///     let task = Task::new("the sums", 4.0);
///     task.advance(1.0)?;
///     task.part(2.0, || {
///         Task::new("one sum", 10.0).advance(5.0)?;
///         assert_eq!(watch.progress().step(), Some("the sums"));
///         assert_eq!(watch.progress().fraction(), Some(0.5));
///         Ok::<_, cospow_kernel::Refusal>(())
///     })
/// })?;
/// # Ok::<(), cospow_kernel::Refusal>(())
/// ```
#[derive(Debug)]
pub struct Task {
    watches: Watches,
    earlier: Bar,
    stretch: Option<Stretch>,
    total: f64,
    done: Mutex<f64>,
    /// Other threads may advance a task, but it ends on the thread where it began.
    stays_here: PhantomData<MutexGuard<'static, ()>>,
}

impl Task {
    /// A task of `total` units of work, in any measure.
    pub fn new(name: &'static str, total: f64) -> Self {
        let watches = Watches::current();
        let earlier = if watches.is_empty() { Bar::Taken } else { BAR.replace(Bar::Taken) };
        let measured = total > 0.0;
        let stretch = match earlier {
            Bar::Free => {
                watches.iter().for_each(|watch| watch.set_task(Some((name, measured))));
                Some(Stretch { start: 0.0, len: 1.0 })
            }
            Bar::Lent(stretch) => Some(stretch),
            Bar::Taken => None,
        };
        let stretch = stretch.filter(|_| measured);
        Self { watches, earlier, stretch, total, done: Mutex::new(0.0), stays_here: PhantomData }
    }

    /// A task that has a name but does not know its length.
    pub fn unmeasured(name: &'static str) -> Self {
        Self::new(name, 0.0)
    }

    /// A task that shows nothing, and only polls.
    pub(crate) fn silent() -> Self {
        let (watches, done) = (Watches::current(), Mutex::new(0.0));
        Self {
            watches,
            earlier: Bar::Taken,
            stretch: None,
            total: 0.0,
            done,
            stays_here: PhantomData,
        }
    }

    /// Counts `amount` more units as done, and says whether the work may go on.
    #[inline]
    pub fn advance(&self, amount: f64) -> Result<(), Refusal> {
        if self.watches.is_empty() { Ok(()) } else { self.report(amount) }
    }

    fn report(&self, amount: f64) -> Result<(), Refusal> {
        if let Some(Stretch { start, len }) = self.next(amount) {
            self.watches.iter().for_each(|watch| watch.reach(start + len));
        }
        Ok(self.watches.check()?)
    }

    /// Runs `job`, which is `amount` units of the work. A task inside it moves the bar.
    pub fn part<T, E: From<Refusal>>(
        &self,
        amount: f64,
        job: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        let loan = self.next(amount).map(|stretch| Replaced::new(&BAR, Bar::Lent(stretch)));
        let result = job()?;
        drop(loan);
        self.advance(0.0)?;
        Ok(result)
    }

    /// Takes the stretch of the next `amount` units.
    fn next(&self, amount: f64) -> Option<Stretch> {
        let Stretch { start, len } = self.stretch?;
        let mut done = self.done.lock().unwrap_or_else(PoisonError::into_inner);
        let position = |done: f64| start + len * (done / self.total).min(1.0);
        let from = position(*done);
        *done += amount;
        Some(Stretch { start: from, len: position(*done) - from })
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        if let Bar::Free = self.earlier {
            self.watches.iter().for_each(|watch| watch.set_task(None));
        }
        if !matches!(self.earlier, Bar::Taken) {
            BAR.set(self.earlier);
        }
    }
}
