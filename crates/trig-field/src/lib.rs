#![doc = include_str!("../README.md")]

#[cfg(not(target_pointer_width = "64"))]
compile_error!("trig-field reads GMP's limbs as u64, and so needs a 64-bit target");

mod angle;
mod arith;
mod ball;
mod bound;
mod cyclotomic;
mod decimal;
mod element;
mod error;
mod field;
mod galois;
#[doc(hidden)]
pub mod internal;
mod level;
mod limits;
mod minpoly;
mod multiple_angle;
mod notation;
mod parallel;
mod parse;
mod polynomial;
mod power_basis;
mod product;
mod radical;

pub use angle::{Angle, Function};
pub use decimal::{Decimal, Digits};
pub use element::Element;
pub use error::Error;
pub use field::Field;
pub use galois::{Automorphism, IndexGroup, SignedIndex};
pub use level::Level;
pub use limits::{Limits, Resource, TooLarge};
pub use notation::Notation;
pub use parse::ParseError;
pub use polynomial::Polynomial;
pub use radical::Radicals;
#[doc(no_inline)]
pub use rug::{self, Float, Integer, Rational};
