#![doc = include_str!("../README.md")]

mod algebra;
mod audit;
mod budget;
mod cases;
mod class;
mod decision;
mod domain;
mod elimination;
mod error;
mod gaps;
mod instance;
mod linear;
mod long;
mod onset;
mod proof;
mod question;
mod range;
mod roots;
mod solution;
mod span;
mod symbols;
mod values;
mod write;

pub use cases::{Case, ClosedForm};
pub use decision::{Decision, Verdict};
pub use error::Error;
pub use long::shorten;
pub use proof::{decide, prove};
pub use span::Span;
#[doc(no_inline)]
pub use trig_field::{self, Form, Limits, Notation, Stopped, TooLarge, Watch};
