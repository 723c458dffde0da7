//! Runs a call without the GIL, where Ctrl-C can stop it, and turns its error into Python's.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use cospow_kernel::was_hurried;
use pyo3::exceptions::{PyRuntimeError, PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;
use trig_calc::trig_expr;
use trig_field::Watch;

pyo3::import_exception!(cospow._errors, TooLargeError);

/// How often Python gets to handle its signals.
const TICK: Duration = Duration::from_millis(20);
/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// An error of one of the libraries, by the exception that it becomes.
#[derive(Debug)]
pub enum Failure {
    Value(String),
    ZeroDivision(String),
    TooLarge(String),
}

impl From<trig_field::Error> for Failure {
    fn from(error: trig_field::Error) -> Self {
        use trig_field::Error::{DivisionByZero, Overflow, Pole, Stopped, TooLarge};
        match error {
            DivisionByZero | Pole(..) => Self::ZeroDivision(error.to_string()),
            TooLarge(_) | Stopped(_) | Overflow => Self::TooLarge(error.to_string()),
            _ => Self::Value(error.to_string()),
        }
    }
}

macro_rules! from_library {
    ($($library:ident),*) => {$(
        impl From<$library::Error> for Failure {
            fn from(error: $library::Error) -> Self {
                match error {
                    $library::Error::Field(error) => error.into(),
                    $library::Error::TooLarge(_) | $library::Error::Stopped(_) => Self::TooLarge(error.to_string()),
                    _ => Self::Value(error.to_string()),
                }
            }
        }
    )*};
}
from_library!(trig_calc, cheb, powmat);

impl From<trig_expr::Error> for Failure {
    fn from(error: trig_expr::Error) -> Self {
        trig_calc::Error::from(error).into()
    }
}

impl From<zeta::Error> for Failure {
    fn from(error: zeta::Error) -> Self {
        match error {
            zeta::Error::Pole => Self::ZeroDivision(error.to_string()),
            zeta::Error::TooLarge(_) | zeta::Error::Overflow => Self::TooLarge(error.to_string()),
            _ => Self::Value(error.to_string()),
        }
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Value(cause) => PyValueError::new_err(cause),
            Failure::ZeroDivision(cause) => PyZeroDivisionError::new_err(cause),
            Failure::TooLarge(cause) => TooLargeError::new_err(cause),
        }
    }
}

fn fault() -> PyErr {
    PyRuntimeError::new_err("a fault in cospow ended the call")
}

/// Most jobs take less time than starting a thread, so each first gets one tick on this thread.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    job: impl FnOnce() -> Result<T, Failure> + Clone + Send + 'static,
) -> PyResult<T> {
    let (watch, first) = (Watch::with_time_limit(TICK), job.clone());
    let outcome = py.detach(|| catch_unwind(AssertUnwindSafe(|| watch.scope(first))).ok());
    // The outcome counts only if the short deadline neither stopped nor refused any step.
    if watch.check().is_ok() && !was_hurried(&watch) && watch.least_limits().time() <= TICK {
        return Ok(outcome.ok_or_else(fault)??);
    }
    attend(py, job)
}

/// The job has a thread of its own. After an interrupt it is left to stop by itself, which it does
/// as soon as the current call of GMP or MPFR returns.
fn attend<T: Send + 'static>(
    py: Python<'_>,
    job: impl FnOnce() -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let (watch, (sender, mut receiver)) = (Watch::new(), mpsc::channel());
    let own = watch.clone();
    thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || drop(sender.send(own.scope(job))))?;
    loop {
        let outcome;
        (outcome, receiver) = py.detach(move || (receiver.recv_timeout(TICK), receiver));
        match outcome {
            Ok(outcome) => return Ok(outcome?),
            Err(RecvTimeoutError::Disconnected) => return Err(fault()),
            Err(RecvTimeoutError::Timeout) => py.check_signals().inspect_err(|_| watch.cancel())?,
        }
    }
}
