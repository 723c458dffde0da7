#![doc = include_str!("../README.md")]

mod angles;
mod arithmetic;
mod calculator;
mod error;
mod functions;
mod number;
mod numeric;
mod symbolic;

pub use calculator::{Answer, Calculator, Reply};
pub use error::Error;
pub use number::Number;
#[doc(no_inline)]
pub use trig_field::{
    self, Angle, Decimal, Digits, Element, Form, Integer, Limits, Notation, Polynomial, Rational,
    Stopped, TooLarge, Watch,
};
#[doc(no_inline)]
pub use trig_radical::{self, Complex, Real};
#[doc(no_inline)]
pub use trig_sums::{self, ClosedForm, Verdict};
