//! Exact values for one n, term by term.

use cospow_syntax::{Name, Node};

use crate::Error;
use crate::class::Class;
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
    pub(crate) fn of(trees: &[&Node], letter: &Name, n: u64) -> Result<Self, Error> {
        let mut values = Vec::new();
        for tree in trees {
            match Class::only(n).value(tree, letter, None) {
                Ok(value) => values.push(value),
                Err(Halt::Pole(_)) => {}
                Err(Halt::Fractional) => return Ok(Self::Fractional),
                Err(other) => return Err(other.into_error()),
            }
        }
        for pair in values.windows(2) {
            let gap = pair[0].clone().minus(pair[1].clone());
            if !gap.and_then(|gap| gap.is_zero()).map_err(Halt::into_error)? {
                return Ok(Self::Unequal);
            }
        }
        Ok(if values.len() < trees.len() { Self::Undefined } else { Self::Equal })
    }
}
