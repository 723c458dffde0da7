//! The crate's error type.

use trig_field::{Stopped, TooLarge};

/// Why an operation has no result.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The result exists, but passes a size limit.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// An error of trig-field other than a size limit.
    #[error(transparent)]
    Field(trig_field::Error),
    /// The index is below this least value: 0 for T_k, and 1 for p_i.
    #[error("the index must be at least {0}")]
    IndexTooLow(u32),
    /// A float argument is infinite or NaN.
    #[error("the argument is not a finite number")]
    NotFinite,
    /// A [`Watch`](crate::Watch) stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

cospow_kernel::from_refusal!(Error, Field(trig_field));
