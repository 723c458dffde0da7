//! Reads expressions: text to tokens, tokens to a tree, and the tree to a value.

mod evaluate;
mod lexer;
mod syntax;
mod value;

use std::str::FromStr;

use cospow_kernel::Cost;

use crate::{Element, Error};
pub use lexer::{decimal_literal, is_blank};

/// Tokens and tree together take at most this many bytes for each byte of an operator or name.
const BYTES_PER_SYMBOL: f64 = 200.0;

impl FromStr for Element {
    type Err = Error;

    /// Reads and evaluates an expression.
    ///
    /// It may hold integers, exact decimals, `+ - * / ^`, brackets, the six functions of rational
    /// multiples of `pi`, `sqrt`, `sum(k=1..8, ...)` and `prod(k=1..8, ...)`. Letter case is free,
    /// a `*` before a name or bracket may be left out, and `π`, `36°`, `√`, `²`, `**`, `−`, `·`,
    /// `×` and Mathematica's square brackets are understood.
    ///
    /// # Limits
    /// Nesting up to 200 deep; exponents up to 10^7; ranges whose lengths, where nested, multiply
    /// to at most 10^6; an estimated minute of work; and the current [`Limits`](crate::Limits).
    ///
    /// ```
    /// use trig_field::Element;
    ///
    /// assert_eq!("4 Cos[2π/5] − √5".parse::<Element>()?, Element::from(-1));
    /// assert_eq!("prod(k=1..4, 2 sin(k*36°))".parse::<Element>()?, Element::from(5));
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    fn from_str(text: &str) -> Result<Self, Error> {
        let _span = tracing::debug_span!("parse", bytes = text.len()).entered();
        let symbols = text.bytes().filter(|byte| !byte.is_ascii_digit()).count() as f64;
        Cost::memory(BYTES_PER_SYMBOL * symbols + text.len() as f64).check("the expression")?;
        evaluate::evaluate(&syntax::parse(text)?)
    }
}

/// Runs one step of a recursion, on a fresh stack if this one is nearly used up. Unoptimised, the
/// deepest expression needs more than a thread's default, and GMP puts its temporaries there too.
fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 2 << 20, step)
}

/// A syntax error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("syntax error at column {column}: {message}")]
pub struct ParseError {
    column: usize,
    message: String,
}

impl ParseError {
    /// An error at a byte offset into `text`.
    fn at(text: &str, offset: usize, message: impl Into<String>) -> Error {
        let column = text[..offset].trim_start_matches('\u{feff}').chars().count() + 1;
        Self { column, message: message.into() }.into()
    }

    /// The position of the fault in characters, from 1. A byte-order mark is not counted.
    pub fn column(&self) -> usize {
        self.column
    }
}
