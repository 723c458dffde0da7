//! The crate's error type.

use trig_field::{Stopped, TooLarge};

/// Why an expression has no value, or an equation no verdict.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The work passes a size limit.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// A [`Watch`](crate::Watch) stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// Any other error of trig-field, such as a syntax error or a division by zero.
    #[error(transparent)]
    Field(trig_field::Error),
    /// An argument is outside the domain of its function. The text says what is needed.
    #[error("{0}")]
    Domain(&'static str),
    /// The value exists, but is of no kind that the ring holds.
    #[error("there is no exact form for {0}")]
    NoExactForm(&'static str),
    /// A constant is 0 to this many digits, and no proof was found that it is 0.
    #[error("undecided: a constant is 0 to {0} digits, and no proof was found that it is 0")]
    NearZero(u32),
    /// A comparison in letters was not proved, and it held at this many points.
    #[error(
        "undecided: no proof was found, and no counterexample at the {0} points that were tried"
    )]
    Undecided(usize),
    /// The expression has no value, whatever these letters are.
    #[error("a division by zero, for every {0}")]
    NowhereDefined(String),
    /// No values of the letters were found that meet the conditions and give each side a value.
    #[error("no point was found at which the question is defined and its conditions hold")]
    NoPoint,
    /// A condition cannot be used. The text says why.
    #[error("the condition cannot be used: {0}")]
    Condition(&'static str),
    /// An answer was found and then withheld, since the digits at a point contradict it. That is a
    /// fault of cospow.
    #[error(
        "internal error: the digits at a point contradict the answer that was found; please report this question"
    )]
    Audit,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

pub(crate) const DIVISION_BY_ZERO: Error = Error::Field(trig_field::Error::DivisionByZero);

impl Error {
    /// Whether it is a division by zero or a pole.
    #[doc(hidden)]
    pub fn is_pole(&self) -> bool {
        matches!(self, Self::Field(trig_field::Error::DivisionByZero | trig_field::Error::Pole(..)))
    }
}

cospow_kernel::from_refusal!(Error, Field(trig_field));

impl From<cospow_syntax::Error> for Error {
    fn from(error: cospow_syntax::Error) -> Self {
        trig_field::Error::from(error).into()
    }
}

impl From<cheb::Error> for Error {
    fn from(error: cheb::Error) -> Self {
        match error {
            cheb::Error::TooLarge(cause) => cause.into(),
            cheb::Error::Stopped(cause) => cause.into(),
            cheb::Error::Field(error) => error.into(),
            _ => Self::Domain("the index of a Chebyshev polynomial is too low"),
        }
    }
}

impl From<zeta::Error> for Error {
    fn from(error: zeta::Error) -> Self {
        match error {
            zeta::Error::TooLarge(cause) => cause.into(),
            zeta::Error::Stopped(cause) => cause.into(),
            zeta::Error::Overflow => trig_field::Error::Overflow.into(),
            _ => Self::Domain("zeta(s, a) needs a > 0, and an s other than 1"),
        }
    }
}
