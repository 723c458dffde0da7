//! The crate's error type.

use trig_field::{Stopped, TooLarge};

/// Why an operation has no result.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The result exists, but passes a size limit.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// An error of trig-field other than a size limit, such as a level or index out of range.
    #[error(transparent)]
    Field(trig_field::Error),
    /// The matrix algebra was asked of an even power.
    #[error("only the matrices of odd powers have this algebra")]
    EvenPower,
    /// Blocks were asked of an odd power, or of a level that is not below the matrix's.
    #[error("only the matrices of even powers have blocks, one kind for each lower level")]
    NoBlocks,
    /// Two matrices differ in base or level, or a vector has the wrong length.
    #[error("the operands differ in base or dimension")]
    Mismatch,
    /// The zero matrix was inverted.
    #[error("the matrix is singular")]
    Singular,
    /// No closed form is offered for this function and power.
    #[error("there is no closed form for this power")]
    NoClosedForm,
    /// The denominator N of a sum is not positive.
    #[error("the denominator must be at least 1")]
    DenominatorTooLow,
    /// A [`Watch`](crate::Watch) stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

cospow_kernel::from_refusal!(Error, Field(trig_field));
