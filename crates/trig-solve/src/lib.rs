#![doc = include_str!("../README.md")]

mod angle;
mod circle;
mod conditions;
mod cycle;
mod equation;
mod error;
mod families;
mod given;
mod harmonic;
mod lists;
mod polynomial;
mod problem;
mod solution;
mod solutions;
mod unknown;

pub use error::Error;
#[doc(hidden)]
pub use given::{Case, Given};
pub use solution::Solution;
pub use solutions::{Solutions, solve};
#[doc(no_inline)]
pub use trig_expr;
#[doc(no_inline)]
pub use trig_field::{
    self, Decimal, Digits, Element, Form, Limits, Notation, Resource, Stopped, TooLarge, Watch,
};
