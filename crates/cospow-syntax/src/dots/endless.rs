//! Dots that close a sum, as in 1 - 1/3 + 1/5 - ...

use super::{Gap, Misfit, Operand, fill};
use crate::{Name, Node, Operation};

/// No last term confirms the pattern, so it must be seen in this many.
const MIN_TERMS: usize = 3;

/// The terms with a loop without end in their place. The first may stand apart, as the 3 does in
/// 3 + 4/(2*3*4) - 4/(4*5*6) + ...
pub(crate) fn endless(terms: &[Operand], gap: Gap) -> Result<Vec<Operand>, Misfit> {
    // After 1 + 1/4 + ... + 1/n^2 they only say that n goes on.
    if let Some((false, Node::Loop(range))) = terms.last()
        && range.last.letters().any(|n| !range.body.mentions(n) && !range.first.mentions(n))
    {
        return Ok(without_end(terms.to_vec()));
    }
    // The reader accepts no such name.
    let gap = Gap { count: Some(Node::Name(Name::free("n_#"))), ..gap };
    let from = |start: usize| {
        let (apart, rest) = terms.split_at(start);
        if rest.len() < MIN_TERMS {
            return Err(Misfit::Few);
        }
        Ok([apart.to_vec(), without_end(fill(Operation::Add, rest, &[], &gap)?)].concat())
    };
    match from(0) {
        Err(Misfit::None) if terms.len() > MIN_TERMS => from(1),
        other => other,
    }
}

fn without_end(mut terms: Vec<Operand>) -> Vec<Operand> {
    if let Some((_, Node::Loop(range))) = terms.last_mut() {
        range.last = Node::Infinity;
    }
    terms
}
