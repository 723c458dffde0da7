//! The conditions after a statement.
//!
//! ```text
//! conditions = opener condition { ("," | "and") condition }
//! opener     = "," | [ "," ] ("for" | "given" | "where")
//! condition  = [ "all" ] [ parity ] sum ( [ "is" ] parity | { relation sum } [ "mod" sum ] )
//! ```

use std::collections::BTreeSet;

use super::Parser;
use super::token::{Bracket, Kind, ROUND, Symbol};
use crate::{Condition, Error, Name, Node, Relation};

impl Parser<'_> {
    /// The conditions on a request with these trees.
    pub(super) fn conditions(&mut self, request: &[Node]) -> Result<Vec<Condition>, Error> {
        let mut conditions = Vec::new();
        while self.take_opener(!conditions.is_empty()) {
            self.condition(&mut conditions)?;
        }
        match misplaced(&conditions, request) {
            Some((letter, cause)) => {
                let message = format!("the condition on `{letter}` cannot be used: {cause}");
                Err(self.error_at(self.names.offset(letter), message))
            }
            None => Ok(conditions),
        }
    }

    fn take_opener(&mut self, is_further: bool) -> bool {
        let comma = self.decimal_comma().is_none() && self.take(Symbol::Comma);
        let and = is_further && self.take_word("and");
        ["for", "given", "where"].into_iter().any(|word| self.take_word(word)) || comma || and
    }

    fn condition(&mut self, conditions: &mut Vec<Condition>) -> Result<(), Error> {
        let is_for_all = ["all", "every", "any"].into_iter().any(|word| self.take_word(word));
        let (parity, first) = (self.take_parity(), self.sum()?);
        self.take_word("is");
        let parity = parity.or_else(|| self.take_parity());
        conditions.extend(parity.map(|residue| {
            Condition::Congruence([first.clone(), Node::integer(residue), Node::integer(2)])
        }));
        if self.take(Symbol::Congruent) {
            let residue = self.sum()?;
            let modulus = self.modulus()?.ok_or_else(|| self.expected("`mod`"))?;
            conditions.push(Condition::Congruence([first, residue, modulus]));
            return Ok(());
        }
        let mut comparison = self.comparison(first)?;
        match (&comparison.relations[..], self.modulus()?) {
            ([], None) if parity.is_some() => {}
            ([], None) if is_for_all && matches!(comparison.sides[0], Node::Name(_)) => {}
            ([Relation::Equal], Some(modulus)) => {
                let (value, residue) = (comparison.sides.remove(0), comparison.sides.remove(0));
                conditions.push(Condition::Congruence([value, residue, modulus]));
            }
            ([_, ..], None) => conditions.push(Condition::Comparison(comparison)),
            _ => return Err(self.expected("a condition such as n >= 3, n odd or n = 1 mod 4")),
        }
        Ok(())
    }

    /// The residue modulo 2.
    fn take_parity(&mut self) -> Option<usize> {
        ["even", "odd"].into_iter().position(|word| self.take_word(word))
    }

    /// `mod 4` or `(mod 4)`.
    fn modulus(&mut self) -> Result<Option<Node>, Error> {
        let in_brackets = self.kind(1) == Kind::Name("mod") && self.take(ROUND);
        let modulus = self.take_word("mod").then(|| self.sum()).transpose()?;
        if in_brackets {
            self.require(&[Symbol::Close(Bracket::Round)])?;
        }
        Ok(modulus)
    }
}

/// A letter of the conditions that the request lacks, although they were surely meant for it, and
/// why. A closed form that is a number has conditions on a letter that it lacks, and they stay.
fn misplaced<'a>(
    conditions: &'a [Condition],
    request: &[Node],
) -> Option<(&'a Name, &'static str)> {
    let mut letters =
        conditions.iter().flat_map(Condition::trees).flat_map(Node::letters).peekable();
    letters.peek()?;
    let asked: BTreeSet<_> = request.iter().flat_map(Node::letters).collect();
    let loops = request.iter().flat_map(Node::descendants).filter_map(|node| match node {
        Node::Loop(range) => Some(range.variable.spelling().to_ascii_lowercase()),
        _ => None,
    });
    let loops: BTreeSet<_> = loops.collect();
    letters.filter(|letter| !asked.contains(letter)).find_map(|letter| {
        if loops.contains(&letter.spelling().to_ascii_lowercase()) {
            Some((letter, "a loop takes all of its range; change the range or the term"))
        } else {
            (!asked.is_empty()).then_some((letter, "the question has another letter"))
        }
    })
}
