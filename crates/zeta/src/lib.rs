#![doc = include_str!("../README.md")]

mod approximant;
mod argument;
mod error;
mod exact;
mod extrapolate;
mod parse;
mod progress;
mod reference;
pub mod series;
mod special;
mod table;
mod value;

pub use approximant::{Comparison, Formula, approximant, compare, zeta3, zeta5};
pub use argument::Argument;
pub use error::Error;
pub use exact::{exact, exact_hurwitz};
pub use extrapolate::{Estimate, extrapolate};
#[doc(no_inline)]
pub use powmat::{self, Base};
pub use progress::PROGRESS_TARGET;
pub use reference::{hurwitz, zeta};
#[doc(no_inline)]
pub use rug::{self, Complex, Float, Rational};
pub use table::{Row, display_table, table};
#[doc(no_inline)]
pub use trig_field::{
    self, Angle, Decimal, Digits, Form, Level, Limits, Resource, Stopped, TooLarge, Watch,
};
pub use value::Value;

/// Single algorithms, for this crate's tests and benchmarks. **Not part of the API.**
#[doc(hidden)]
pub mod internal {
    pub use crate::approximant::{sine_by_expansion, sine_term_by_term};
    pub use crate::reference::{zeta_by_euler_maclaurin, zeta_by_riemann_siegel};
}
