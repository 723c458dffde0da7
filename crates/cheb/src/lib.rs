#![doc = include_str!("../README.md")]

mod error;
mod first_kind;
mod ladder;
mod odd;
mod radical;
mod second_kind;

pub use error::Error;
pub use first_kind::Chebyshev;
pub use odd::OddChebyshev;
#[doc(no_inline)]
pub use rug::{self, Float, Integer, Rational};
pub use second_kind::SecondKind;
#[doc(no_inline)]
pub use trig_field::{
    self, Automorphism, Element, Level, Limits, Notation, Polynomial, Resource, Stopped, TooLarge,
    Watch,
};
