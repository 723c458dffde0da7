//! Infinity, which is read only as a bound of a sum or a product.

use super::Parser;
use super::token::{Kind, Symbol};
use crate::{Error, Loop, Node, Operation};

const SPELLINGS: [&str; 4] = ["oo", "inf", "infty", "infinity"];

fn minus_infinity() -> Node {
    Node::Chain(Operation::Add, vec![(true, Node::Infinity)])
}

impl Parser<'_> {
    /// Whether the token this far ahead is infinity, and no variable or product of two.
    pub(super) fn is_infinity(&self, count: usize) -> bool {
        let Kind::Name(word) = self.kind(count) else { return false };
        SPELLINGS.iter().any(|own| own.eq_ignore_ascii_case(word))
            && self.names.find(word).is_none()
            && !word.split("").all(|part| part.is_empty() || self.names.find(part).is_some())
    }

    /// Takes infinity with its sign and its brackets, if it is next.
    pub(super) fn infinity(&mut self) -> Option<Node> {
        let bracket = usize::from(self.kind(0).opens_group());
        let is_negative = self.sees(bracket, Symbol::Minus);
        let word = bracket + usize::from(is_negative || self.sees(bracket, Symbol::Plus));
        if !self.is_infinity(word) || bracket > 0 && self.end_of_atom(0) != word + 2 {
            return None;
        }
        self.skip(word + 1 + bracket);
        Some(if is_negative { minus_infinity() } else { Node::Infinity })
    }

    /// A first or last value.
    pub(super) fn bound(&mut self) -> Result<Node, Error> {
        self.infinity().map_or_else(|| self.sum(), Ok)
    }

    /// The loop as a tree in which only last values are infinite. A range from minus infinity is
    /// turned round, and all the integers are two ranges.
    pub(super) fn with_first_value(&self, range: Loop) -> Result<Node, Error> {
        let (is_open, node) = (range.first == minus_infinity(), |own| Node::Loop(Box::new(own)));
        if range.first == Node::Infinity || range.last == minus_infinity() {
            return Err(self.error("a range must run upwards to be infinite"));
        } else if is_open && range.step > 1 {
            return Err(self.error("a range from minus infinity cannot have a step"));
        } else if !is_open {
            return Ok(node(range));
        }
        let negative = |own| Node::Chain(Operation::Add, vec![(true, own)]);
        let body =
            range.body.substituted(&range.variable, &negative(Node::Name(range.variable.clone())));
        let downwards = |first| node(Loop { first, last: Node::Infinity, body, ..range.clone() });
        if !range.is_endless() {
            return Ok(downwards(negative(range.last.clone())));
        }
        let halves =
            [downwards(Node::integer(1)), node(Loop { first: Node::integer(0), ..range.clone() })];
        Ok(Node::Chain(range.operation, halves.map(|half| (false, half)).into()))
    }
}
