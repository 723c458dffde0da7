//! Exact values for one n, term by term.

use cospow_syntax::{Node, evaluate_with};
use trig_expr::ring::Value;

use crate::Error;
use crate::error::Halt;

/// What some trees come to for one n.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Instance {
    Equal,
    Unequal,
    /// One has a pole, and the others are equal.
    Undefined,
    /// A bound is no integer, so this n is not meant.
    Fractional,
}

impl Instance {
    /// The trees have no other name without a value than n.
    pub(crate) fn of(trees: &[&Node], n: u64) -> Result<Self, Error> {
        let mut values = Vec::new();
        for tree in trees {
            match evaluate_with(tree, &|_| Ok(Value::number(n))).map_err(Halt::from) {
                Ok(value) => values.push(value),
                Err(Halt::Pole(_)) => {}
                Err(Halt::Fractional) => return Ok(Self::Fractional),
                Err(other) => return Err(other.into_error()),
            }
        }
        for pair in values.windows(2) {
            if !pair[0].clone().minus(pair[1].clone())?.vanishes()? {
                return Ok(Self::Unequal);
            }
        }
        Ok(if values.len() < trees.len() { Self::Undefined } else { Self::Equal })
    }
}
