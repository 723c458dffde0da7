#![doc = include_str!("../README.md")]

mod algebra;
mod angles;
mod audit;
mod budget;
mod cases;
mod class;
mod decision;
mod domain;
mod elimination;
mod error;
mod evaluation;
mod gaps;
mod induction;
mod instance;
mod linear;
mod long;
mod obstacles;
mod onset;
mod places;
mod proof;
mod question;
mod range;
mod roots;
mod series;
mod solution;
mod span;
mod special;
mod standing;
mod symbols;
mod values;
mod write;
mod zero;

pub use cases::{Case, ClosedForm};
pub use decision::{Decision, Verdict};
pub use error::Error;
pub use long::{in_closed_form, shorten};
pub use proof::{decide, prove};
pub use series::with_series_summed;
pub use span::Span;
pub use special::Special;
#[doc(no_inline)]
pub use trig_field::{self, Form, Limits, Notation, Resource, Stopped, TooLarge, Watch};
