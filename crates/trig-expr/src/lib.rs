#![doc = include_str!("../README.md")]

mod enclosure;
mod error;
mod expression;
pub mod forms;
mod identity;
mod points;
pub mod ring;
mod setting;
mod trial;
pub mod write;

#[doc(hidden)]
pub use enclosure::{Enclosed, Enclosure};
pub use error::Error;
pub use expression::Expression;
pub use identity::{Identity, decide};
#[doc(no_inline)]
pub use trig_field::{self, Form, Limits, Notation, Resource, Stopped, TooLarge, Watch};
