//! Runs a job under the limits, shows its progress, and gives it up when its time is over.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use cospow_kernel::supervise;
use trig_field::{Limits, Watch};

use crate::arguments::{Cli, Format};
use crate::failure::Result;
use crate::memory;
use crate::output::{Gate, Output, Sink};
use crate::progress::Indicator;

#[derive(Debug)]
pub struct Supervisor {
    format: Format,
    limits: Limits,
    max_time: Option<Duration>,
    shows_progress: bool,
    sink: Arc<Sink>,
    /// Set by Ctrl-C, where that stops a job and not the program.
    interrupt: Option<Arc<AtomicBool>>,
}

impl Supervisor {
    pub fn new(cli: &Cli) -> Self {
        let limits =
            Limits::default().with_memory(memory::available().min(cli.max_memory.as_u64()));
        Self {
            format: cli.format,
            // A deadline takes the place of the limit on estimated time.
            limits: cli.max_time.map_or(limits, |_| limits.with_time(Duration::MAX)),
            max_time: cli.max_time,
            shows_progress: io::stderr().is_terminal() && !cli.verbose,
            sink: Arc::default(),
            interrupt: None,
        }
    }

    /// From now on Ctrl-C stops only the current job.
    pub fn catch_interrupts(&mut self) -> io::Result<()> {
        let flag = Arc::clone(self.interrupt.insert(Arc::default()));
        signal_hook::flag::register(signal_hook::consts::SIGINT, flag).map(drop)
    }

    /// A supervisor for other options, which Ctrl-C reaches as it does this one.
    pub fn with_options(&self, cli: &Cli) -> Self {
        Self { interrupt: self.interrupt.clone(), ..Self::new(cli) }
    }

    pub fn limits(&self) -> Limits {
        self.limits
    }

    pub fn run<T: Send + 'static>(
        &self,
        job: impl FnOnce(&mut Output) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let watch = self.max_time.map_or_else(Watch::new, Watch::with_time_limit);
        let gate = Arc::new(Gate::new(Arc::clone(&self.sink), Indicator::new(self.shows_progress)));
        let work = {
            let (gate, limits, format) = (gate.clone(), self.limits, self.format);
            move || {
                let mut output = Output::new(format, gate);
                let outcome = limits.scope(|| job(&mut output));
                output.flush()?;
                outcome
            }
        };
        let is_interrupted =
            || self.interrupt.as_ref().is_some_and(|flag| flag.swap(false, Relaxed));
        // An interrupt from before this job was not meant for it.
        is_interrupted();
        let outcome = if self.max_time.is_some() || self.shows_progress || self.interrupt.is_some()
        {
            let meanwhile = || {
                if is_interrupted() {
                    watch.cancel();
                }
                gate.indicator.show(watch.progress());
            };
            supervise(&watch, work, meanwhile).unwrap_or_else(|cause| Err(cause.into()))
        } else {
            watch.scope(work)
        };
        gate.close();
        let least = watch.least_limits();
        tracing::debug!(seconds = least.time().as_secs_f64(), bytes = least.memory(), "estimated");
        outcome
    }
}
