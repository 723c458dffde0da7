//! The crate's error type.

use trig_field::{Stopped, TooLarge};

/// Why an operation has no result.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The result exists, but passes a size limit.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// An error of trig-field or powmat other than a size limit, such as a level below 2.
    #[error(transparent)]
    Exact(powmat::Error),
    /// The text is not a number. The column counts characters from 1.
    #[error("malformed number at column {0}: write it like 3, -2.5, 5/2 or 0.5+14.1i")]
    Malformed(usize),
    /// s = 1.
    #[error("zeta has a pole at s = 1")]
    Pole,
    /// The arguments lie outside the domain of the formula, which the text states.
    #[error("outside the domain: {0}")]
    Domain(&'static str),
    /// A magnitude passes the exponents of MPFR.
    #[error("overflow: a magnitude passes MPFR's range of 2^-1073741823 to 2^1073741823")]
    Overflow,
    /// A [`Watch`](crate::Watch) stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

cospow_kernel::from_refusal!(Error);

impl From<powmat::Error> for Error {
    fn from(error: powmat::Error) -> Self {
        match error {
            powmat::Error::TooLarge(refusal) => Self::TooLarge(refusal),
            powmat::Error::Stopped(cause) => Self::Stopped(cause),
            powmat::Error::Field(trig_field::Error::Overflow) => Self::Overflow,
            other => Self::Exact(other),
        }
    }
}

impl From<trig_field::Error> for Error {
    fn from(error: trig_field::Error) -> Self {
        powmat::Error::from(error).into()
    }
}

/// Enforces a domain.
pub(crate) fn require(holds: bool, domain: &'static str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Domain(domain)) }
}
