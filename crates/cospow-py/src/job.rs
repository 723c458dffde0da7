//! Runs a call so that Ctrl-C can stop it, and turns its error into Python's.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use cospow_kernel::{supervise, was_hurried};
use pyo3::exceptions::{PyRuntimeError, PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;
use trig_calc::trig_expr;
use trig_field::Watch;

pyo3::import_exception!(cospow._errors, TooLargeError);

/// How long a job may keep the GIL: as long as Python lets any thread keep it.
const TURN: Duration = Duration::from_millis(5);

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
    ($($library:ident $(with $pole:pat)?),*) => {$(
        impl From<$library::Error> for Failure {
            fn from(error: $library::Error) -> Self {
                match error {
                    $library::Error::Field(error) => error.into(),
                    $($pole => Self::ZeroDivision(error.to_string()),)?
                    $library::Error::TooLarge(_) | $library::Error::Stopped(_) => Self::TooLarge(error.to_string()),
                    _ => Self::Value(error.to_string()),
                }
            }
        }
    )*};
}
from_library!(trig_calc with trig_calc::Error::Letters(trig_expr::Error::NowhereDefined(_)), cheb, powmat);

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

/// Most jobs take less time than it does to get the GIL back, so each first gets one turn with it.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    job: impl FnOnce() -> Result<T, Failure> + Clone + Send + 'static,
) -> PyResult<T> {
    let watch = Watch::with_time_limit(TURN);
    let outcome = catch_unwind(AssertUnwindSafe(|| watch.scope(job.clone())));
    // The outcome counts only if the short deadline neither stopped nor refused any step.
    if watch.check().is_ok() && !was_hurried(&watch) && watch.least_limits().time() <= TURN {
        return Ok(outcome.map_err(|_| fault())??);
    }
    attend(py, job)
}

/// Runs a job without the GIL, and lets Python handle its signals meanwhile.
fn attend<T: Send + 'static>(
    py: Python<'_>,
    job: impl FnOnce() -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let (watch, mut interrupt) = (Watch::new(), None);
    let signals = || {
        if let Some(Err(error)) = Python::try_attach(|py| py.check_signals()) {
            interrupt = Some(error);
            watch.cancel();
        }
    };
    let outcome =
        py.detach(|| catch_unwind(AssertUnwindSafe(|| supervise(&watch, job, signals))).ok());
    match (interrupt, outcome) {
        (Some(error), _) => Err(error),
        (None, Some(Ok(outcome))) => Ok(outcome?),
        (None, _) => Err(fault()),
    }
}
