#![doc = include_str!("../README.md")]

mod arithmetic;
mod calculator;
mod cases;
pub mod check;
mod comparison;
mod conditions;
mod definitions;
mod degrees;
mod error;
mod formulas;
mod letters;
mod number;
mod reply;
mod value;

pub use calculator::Calculator;
pub use cases::{Cases, GivenValue};
#[doc(no_inline)]
pub use cospow_syntax::Shape;
pub use error::Error;
pub use number::Number;
pub use reply::{Answer, Reply};
#[doc(no_inline)]
pub use trig_expr::{self, Expression, Identity};
#[doc(no_inline)]
pub use trig_field::{
    self, Angle, Decimal, Digits, Element, Form, Function, Integer, Limits, Matrix, MatrixEntry,
    Notation, ParseError, Polynomial, Rational, Resource, Stopped, TooLarge, Watch,
};
#[doc(no_inline)]
pub use trig_radical::{self, Complex, Real};
#[doc(no_inline)]
pub use trig_solve::{self, Solution, Solutions};
#[doc(no_inline)]
pub use trig_sums::{self, ClosedForm, Decision, Verdict};
