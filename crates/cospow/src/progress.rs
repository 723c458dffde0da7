//! The bar or spinner of one job, on standard error.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use trig_field::Progress;

/// A job that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(400);
const BAR_STEPS: u64 = 10_000;
const BAR: &str = "{spinner} {msg} {wide_bar} {percent:>3}% ({elapsed})";
const SPINNER: &str = "{spinner} {msg} ({elapsed})";

#[derive(Debug)]
pub struct Indicator {
    start: Instant,
    state: Mutex<State>,
}

#[derive(Debug)]
enum State {
    Waiting,
    Showing(ProgressBar),
    Closed,
}

impl Indicator {
    pub fn new(visible: bool) -> Self {
        let state = if visible { State::Waiting } else { State::Closed };
        Self { start: Instant::now(), state: Mutex::new(state) }
    }

    pub fn show(&self, progress: Progress) {
        let (mut state, elapsed) = (self.state(), self.start.elapsed());
        if matches!(*state, State::Waiting) && elapsed > DELAY {
            let bar = ProgressBar::new(BAR_STEPS).with_finish(ProgressFinish::AndClear);
            *state = State::Showing(bar.with_elapsed(elapsed));
        }
        let State::Showing(bar) = &*state else { return };
        let template = if progress.fraction().is_some() { BAR } else { SPINNER };
        bar.set_style(ProgressStyle::with_template(template).expect("the templates are valid"));
        bar.update(|bar| {
            bar.set_pos((progress.fraction().unwrap_or(0.0) * BAR_STEPS as f64) as u64)
        });
        bar.set_message(progress.step().unwrap_or("working"));
    }

    /// Takes it off the terminal for good.
    pub fn close(&self) {
        *self.state() = State::Closed;
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
