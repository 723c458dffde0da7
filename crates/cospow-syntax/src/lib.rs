#![doc = include_str!("../README.md")]

mod error;
mod function;
mod grammar;
mod lexer;
mod notation;
mod tree;
mod walk;
pub mod write;

pub use error::{Error, ParseError};
pub use function::Function;
pub use grammar::read;
pub use lexer::{MAX_DECIMAL_EXPONENT, decimal_literal, is_blank};
pub use notation::Notation;
pub use tree::{Node, Operation};
pub use walk::{Value, evaluate};
