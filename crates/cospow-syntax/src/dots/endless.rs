//! Dots that close a sum, as in 1 - 1/3 + 1/5 - ...

use rug::Rational;

use super::normal::Normal;
use super::{Gap, Misfit, Operand, fill};
use crate::{Name, Node, Operation};

/// No last term confirms the pattern, so it must be seen in this many.
const MIN_TERMS: usize = 3;
/// So many terms on, the pattern is compared with the written terms.
const LOOK_AHEAD: usize = 30;

/// The terms with a loop without end in their place. An integer may stand apart before fractions, as in
/// 3 + 4/(2*3*4) - 4/(4*5*6) + ... If the last of the terms `is_filled` in for dots, as in
/// 1 + 1/4 + ... + 1/n^2 + ..., these dots only say that n goes on.
pub(crate) fn endless(
    terms: &[Operand],
    gap: Gap,
    is_filled: bool,
) -> Result<Vec<Operand>, Misfit> {
    if let Some((false, Node::Loop(range))) = terms.last().filter(|_| is_filled) {
        let is_count = |n| !range.body.mentions(n) && !range.first.mentions(n);
        let alternates = range.body.descendants().any(|own| own.as_number().is_some_and(|x| x < 0));
        let fits = range.last.letters().any(is_count) && (alternates || !gap.is_subtracted);
        return if fits { Ok(without_end(terms.to_vec())) } else { Err(Misfit::None) };
    }
    // The reader accepts no such name.
    let gap = Gap { count: Some(Node::Name(Name::free("n_#"))), ..gap };
    let from = |start: usize| {
        let (apart, rest) = terms.split_at(start);
        if rest.len() < MIN_TERMS {
            return Err(Misfit::Few);
        }
        let filled = fill(Operation::Add, rest, &[], &gap)?;
        if turns_back(rest, &filled) {
            return Err(Misfit::None);
        }
        Ok([apart.to_vec(), without_end(filled)].concat())
    };
    let is_integer = |term: &Operand| term.1.as_number().is_some_and(|x| x.is_integer());
    let is_apart = terms.len() > MIN_TERMS && terms.iter().rposition(is_integer) == Some(0);
    match from(0) {
        Err(Misfit::None) if is_apart => from(1),
        other => other,
    }
}

/// Whether the written terms end by shrinking, and the pattern grows again. Some parabola goes through
/// 3, 2, 5/4 and 3/4, but they are (k + 3)/2^k in lowest terms.
fn turns_back(written: &[Operand], filled: &[Operand]) -> bool {
    let size = |term: &Node| Normal::of(term).to_rational().map(Rational::abs);
    let ([.., before, last], [.., (_, Node::Loop(range))]) = (written, filled) else {
        return false;
    };
    let far = range.first.clone().plus(Node::integer(written.len() + LOOK_AHEAD));
    let later = range.body.substituted(&range.variable, &far);
    let sizes = size(&before.1).zip(size(&last.1)).zip(size(&later));
    sizes.is_some_and(|((before, last), later)| last < before && later > last)
}

fn without_end(mut terms: Vec<Operand>) -> Vec<Operand> {
    if let Some((_, Node::Loop(range))) = terms.last_mut() {
        range.last = Node::Infinity;
    }
    terms
}
