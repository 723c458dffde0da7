//! Turns the libraries' tracing into logs and a progress bar, both on standard error.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use tracing::field::{Field, Visit};
use tracing::{Event, Level, Subscriber};
use tracing_subscriber::filter::{LevelFilter, Targets};
use tracing_subscriber::fmt::format::FmtSpan;
use tracing_subscriber::layer::{Context, SubscriberExt};
use tracing_subscriber::{Layer, fmt};
use zeta::PROGRESS_TARGET;

/// A job that ends sooner shows no bar.
const DELAY: Duration = Duration::from_millis(300);

static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

pub fn install(verbose: bool) {
    let log = fmt::layer().with_writer(io::stderr).log_internal_errors(false).with_target(false);
    let log = log
        .with_timer(fmt::time::uptime())
        .with_span_events(FmtSpan::CLOSE)
        .with_filter(LevelFilter::DEBUG);
    let bar = Bar { start: Instant::now() }
        .with_filter(Targets::new().with_target(PROGRESS_TARGET, Level::TRACE));
    let show_bar = io::stderr().is_terminal() && !verbose;
    let subscriber =
        tracing_subscriber::registry().with(verbose.then_some(log)).with(show_bar.then_some(bar));
    tracing::subscriber::set_global_default(subscriber).expect("this is the only subscriber");
}

/// Removes the bar, if one is showing.
pub fn clear() {
    BAR.lock().unwrap_or_else(PoisonError::into_inner).take();
}

/// Reports the command's own progress in writing, unless the writing itself shows on the terminal.
pub fn report(done: usize, total: usize) {
    if tracing::enabled!(target: PROGRESS_TARGET, Level::TRACE) && !io::stdout().is_terminal() {
        tracing::trace!(target: PROGRESS_TARGET, done, total);
    }
}

struct Bar {
    start: Instant,
}

impl<S: Subscriber> Layer<S> for Bar {
    fn on_event(&self, event: &Event<'_>, _: Context<'_, S>) {
        let mut counts = Counts::default();
        event.record(&mut counts);
        if counts.done >= counts.total {
            clear();
        } else if self.start.elapsed() > DELAY {
            let mut slot = BAR.lock().unwrap_or_else(PoisonError::into_inner);
            let bar = slot.get_or_insert_with(|| {
                let style = ProgressStyle::with_template("{wide_bar} {percent:>3}% ({eta} left)");
                let bar = ProgressBar::new(counts.total).with_finish(ProgressFinish::AndClear);
                bar.with_style(style.expect("the template is valid"))
            });
            bar.set_length(counts.total);
            bar.set_position(counts.done);
        }
    }
}

#[derive(Default)]
struct Counts {
    done: u64,
    total: u64,
}

impl Visit for Counts {
    fn record_u64(&mut self, field: &Field, value: u64) {
        match field.name() {
            "done" => self.done = value,
            "total" => self.total = value,
            _ => {}
        }
    }

    fn record_debug(&mut self, _: &Field, _: &dyn std::fmt::Debug) {}
}
