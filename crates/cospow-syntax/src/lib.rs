#![doc = include_str!("../README.md")]

mod call;
mod common;
pub mod document;
mod dots;
mod error;
mod function;
mod letters;
mod name;
mod notation;
mod question;
mod read;
mod root_of;
mod terms;
mod tree;
mod walk;
pub mod write;

pub use call::{Call, Family};
pub use common::{Mistake, Ordered, common_call};
pub use error::{Error, ParseError};
pub use function::Function;
pub use letters::is_letter;
pub use name::{Name, Scope};
pub use notation::Notation;
pub use question::{
    Comparison, Condition, Question, Relation, Request, Set, Shape, Statement, Surroundings,
};
pub use read::{
    Ambiguity, Earlier, MAX_DECIMAL_EXPONENT, MAX_NESTING, Printed, Rule, Senses, is_blank, read,
    read_equations, read_printed, read_question, read_statements,
};
pub use terms::{Term, Terms};
pub use tree::{Loop, Node, Operation, with_stack};
pub use walk::{BUDGET, MAX_EXPONENT, Value, evaluate, evaluate_with};
