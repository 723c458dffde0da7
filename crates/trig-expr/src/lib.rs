#![doc = include_str!("../README.md")]

mod enclosure;
mod error;
pub mod ring;
pub mod write;

pub use enclosure::{Enclosed, Enclosure};
pub use error::Error;
#[doc(no_inline)]
pub use trig_field::{self, Form, Limits, Notation, Stopped, TooLarge, Watch};
