#![doc = include_str!("../README.md")]

mod basis;
mod binomial;
mod display;
mod eigen;
mod entry;
mod error;
mod first_row;
mod forecast;
mod index_polynomial;
mod matrix;
mod negacyclic;
mod pattern;
mod reciprocal;
mod sums;

pub use basis::{Base, BasisTerm, Parity};
pub use eigen::Eigenvalue;
pub use entry::{Entry, entry};
pub use error::Error;
pub use forecast::{Part, forecast};
pub use index_polynomial::IndexPolynomial;
pub use matrix::PowerMatrix;
pub use negacyclic::Negacyclic;
pub use pattern::{Pattern, Source};
pub use reciprocal::entry_polynomial;
#[doc(no_inline)]
pub use rug::{self, Integer, Rational};
pub use sums::{
    ClosedForm, cosecant_sum_polynomial, cotangent_sum_polynomial, denominator_sum, integer_mean,
    level_sum,
};
#[doc(no_inline)]
pub use trig_field::{
    self, Angle, Decimal, Digits, Element, Function, Level, Limits, Notation, Resource, Stopped,
    TooLarge, Watch,
};

/// Single algorithms, for this crate's tests and benchmarks. **Not part of the API.**
#[doc(hidden)]
pub mod internal {
    pub use crate::entry::entry_by_formula;
    pub use crate::first_row::{Method, cosine_row_by};
    pub use crate::sums::orbit_sum;
}
