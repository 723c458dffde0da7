#![doc = include_str!("../README.md")]

mod error;
mod function;
mod notation;
mod read;
mod terms;
mod tree;
mod walk;
pub mod write;

pub use error::{Error, ParseError};
pub use function::Function;
pub use notation::Notation;
pub use read::{MAX_DECIMAL_EXPONENT, is_blank, read, read_question};
pub use terms::{Term, Terms};
pub use tree::{Call, Loop, Node, Operation, Question, Relation, Statement, with_stack};
pub use walk::{BUDGET, Value, evaluate, evaluate_with};
