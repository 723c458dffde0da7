#![doc = include_str!("../README.md")]

mod audit;
mod budget;
mod cases;
mod class;
mod decision;
mod domain;
mod error;
mod gaps;
mod instance;
mod long;
mod onset;
mod proof;
mod question;
mod range;
mod ring;
mod roots;
mod span;
mod write;

pub use cases::{Case, ClosedForm};
pub use decision::{Decision, Verdict};
pub use error::Error;
#[doc(hidden)]
pub use long::shorten;
pub use proof::{decide, prove};
pub use span::Span;
#[doc(no_inline)]
pub use trig_field::{self, Form, Limits, Notation, Stopped, TooLarge, Watch};
