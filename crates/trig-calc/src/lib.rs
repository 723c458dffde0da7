#![doc = include_str!("../README.md")]

mod arithmetic;
mod calculator;
mod comparison;
mod conditions;
mod definitions;
mod error;
mod number;
mod reply;
mod value;

pub use calculator::Calculator;
pub use error::Error;
pub use number::Number;
pub use reply::{Answer, Reply};
#[doc(no_inline)]
pub use trig_field::{
    self, Angle, Decimal, Digits, Element, Form, Integer, Limits, Notation, Polynomial, Rational,
    Stopped, TooLarge, Watch,
};
#[doc(no_inline)]
pub use trig_radical::{self, Complex, Real};
#[doc(no_inline)]
pub use trig_sums::{self, ClosedForm, Decision, Verdict};
