#![doc = include_str!("../README.md")]

#[macro_use]
mod forward;

mod angle;
mod cosine_sum;
mod cyclotomic;
mod decimal;
mod element;
mod error;
mod field;
mod form;
mod galois;
mod level;
mod matrix;
mod minpoly;
mod multiple_angle;
mod parse;
mod polynomial;
mod power_basis;
mod radical;
#[cfg(feature = "serde")]
mod stored;

pub use angle::Angle;
pub use cosine_sum::CosineSum;
pub use cospow_kernel::{Limits, Progress, Resource, Stopped, TooLarge, Watch};
pub use cospow_syntax::{Function, Notation, ParseError};
pub use decimal::{Decimal, Digits};
pub use element::{Element, Scalar};
pub use error::Error;
pub use field::Field;
pub use form::Form;
pub use galois::orbit::Orbit;
pub use galois::{Automorphism, IndexGroup, SignedIndex};
pub use level::Level;
pub use matrix::{Matrix, MatrixEntry};
pub use polynomial::Polynomial;
pub use radical::Radicals;
#[doc(no_inline)]
pub use rug::{self, Float, Integer, Rational};
