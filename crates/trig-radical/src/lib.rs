#![doc = include_str!("../README.md")]

mod algebraic;
mod complex;
mod convert;
mod dependence;
mod form;
mod minpoly;
mod num;
mod number;
mod numeric;
mod operators;
mod real;
mod root;
#[cfg(feature = "serde")]
mod stored;
mod tower;

pub use algebraic::{Algebraic, Root, Roots};
pub use complex::Complex;
pub use real::Real;
#[doc(no_inline)]
pub use trig_field::{
    self, Angle, Decimal, Digits, Element, Error, Float, Form, Function, Integer, Limits, Matrix,
    MatrixEntry, Notation, ParseError, Polynomial, Rational, Resource, Stopped, TooLarge, Watch,
    rug,
};
