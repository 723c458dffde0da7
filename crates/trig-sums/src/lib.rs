#![doc = include_str!("../README.md")]

mod budget;
mod cases;
mod class;
mod error;
mod long;
mod onset;
mod proof;
mod range;
mod ring;
mod roots;
mod write;

pub use cases::{Case, ClosedForm};
pub use error::Error;
#[doc(hidden)]
pub use long::shorten;
pub use proof::{Verdict, prove};
#[doc(no_inline)]
pub use trig_field::{self, Form, Limits, Notation, Stopped, TooLarge, Watch};
