//! The crate's error type, and the other reasons for which work on a class of n ends.

use trig_expr::ring::Polynomial;
use trig_field::{Stopped, TooLarge};

/// Why there is no closed form or no verdict.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The work passes a size limit.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// A [`Watch`](crate::Watch) stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// Any other error of trig-field, such as a syntax error.
    #[error(transparent)]
    Field(trig_field::Error),
    /// The sum or product is outside the class that is solved here. The text says why.
    #[error("no closed form of a kind that cospow finds; give n a value ({0})")]
    NoClosedForm(&'static str),
    /// An equation holds up to this n, but no proof for all n was found.
    #[error("undecided: the equation holds up to {0}, but no proof beyond that was found")]
    Undecided(u64),
    /// A condition on n cannot be used. The text says why.
    #[error("the condition cannot be used: {0}")]
    Condition(&'static str),
    /// An answer was found and then withheld, since the terms for this n contradict it. That is a
    /// fault of cospow.
    #[error(
        "internal error: the terms for n = {0} contradict the answer that was found; please report this question"
    )]
    Audit(u64),
    /// An infinite sum has no limit. The text is its term.
    #[error("the series diverges; its term is {0}")]
    Diverges(String),
    /// An infinite sum is outside the class that is solved here. The text says why.
    #[error("the series is of no kind that cospow sums: {0}")]
    Series(&'static str),
    /// As [`Self::Audit`], for an infinite sum.
    #[error(
        "internal error: the terms contradict the value that was found for a series; please report this question"
    )]
    SeriesAudit,
}

cospow_kernel::from_refusal!(Error, Field(trig_field));

impl From<trig_expr::Error> for Error {
    fn from(error: trig_expr::Error) -> Self {
        match error {
            trig_expr::Error::TooLarge(refusal) => Self::TooLarge(refusal),
            trig_expr::Error::Stopped(cause) => Self::Stopped(cause),
            trig_expr::Error::Field(trig_field::Error::IrrationalExponent) => {
                Self::NoClosedForm("an exponent is irrational")
            }
            trig_expr::Error::Field(error) => error.into(),
            trig_expr::Error::Domain(cause) => Self::NoClosedForm(cause),
            trig_expr::Error::Condition(cause) => Self::Condition(cause),
            trig_expr::Error::NoPoint => {
                Self::Condition("no point was found at which it holds and the question is defined")
            }
            trig_expr::Error::Undecided(_) => {
                Self::NoClosedForm("the sides are undecided for one n")
            }
            _ => Self::NoClosedForm("a constant has no exact form"),
        }
    }
}

impl From<cospow_syntax::Error> for Error {
    fn from(error: cospow_syntax::Error) -> Self {
        trig_field::Error::from(error).into()
    }
}

/// Why a class of n has no formula, or none yet.
#[derive(Debug)]
pub(crate) enum Halt {
    Error(Error),
    /// The answer depends on t modulo this.
    Split(u64),
    /// The term depends on k modulo this.
    SplitIndex(u64),
    /// A bound is no integer, so the question is not about this class.
    Fractional,
    /// A term has a pole, once these radicands are positive and the rules for roots hold.
    Pole(Vec<Polynomial>),
}

pub(crate) type Result<T> = std::result::Result<T, Halt>;

impl<T: Into<Error>> From<T> for Halt {
    fn from(error: T) -> Self {
        match error.into() {
            Error::Field(trig_field::Error::DivisionByZero | trig_field::Error::Pole(..)) => {
                Self::Pole(Vec::new())
            }
            Error::Field(trig_field::Error::FractionalBound) => Self::Fractional,
            other => Self::Error(other),
        }
    }
}

impl Halt {
    /// Whether it only says that one method does not apply.
    pub(crate) fn is_outside(&self) -> bool {
        matches!(self, Self::Error(Error::NoClosedForm(_)))
    }

    pub(crate) fn into_error(self) -> Error {
        match self {
            Self::Error(error) => error,
            Self::Pole(_) => trig_field::Error::DivisionByZero.into(),
            Self::Fractional => trig_field::Error::FractionalBound.into(),
            Self::Split(_) | Self::SplitIndex(_) => {
                Error::NoClosedForm("a part outside the sum is periodic")
            }
        }
    }
}

/// The outcome, or `None` if there is no closed form of the kind that was tried.
pub(crate) fn if_inside<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(halt) if halt.is_outside() => Ok(None),
        other => other.map(Some),
    }
}

/// The outcome of a step whose own poles are none of the term.
pub(crate) fn without_poles<T>(outcome: Result<T>) -> Result<T> {
    match outcome {
        Err(Halt::Pole(_)) => outside("the formula would have a pole where the terms have none"),
        other => other,
    }
}

pub(crate) fn outside<T>(cause: &'static str) -> Result<T> {
    Err(Error::NoClosedForm(cause).into())
}
