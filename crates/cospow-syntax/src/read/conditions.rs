//! The conditions after a statement.
//!
//! ```text
//! conditions = opener condition { ("," | "and") condition }
//! opener     = "," | [ "," ] ("for" | "given" | "where")
//! condition  = [ "all" ] [ parity ] sum ( [ "is" ] parity | { relation sum } [ "mod" sum ] )
//! ```

use std::collections::BTreeSet;

use super::Parser;
use super::letters::PHIS;
use super::token::{Bracket, Kind, ROUND, Symbol};
use crate::{Condition, Error, Name, Node, Relation, Set};

impl Parser<'_> {
    /// Adds the conditions that follow a request with these trees.
    pub(super) fn conditions(
        &mut self,
        mut conditions: Vec<Condition>,
        request: &[Node],
    ) -> Result<Vec<Condition>, Error> {
        let before = conditions.len();
        while self.take_opener(conditions.len() > before) {
            self.condition(&mut conditions, request)?;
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
        let and = (is_further || self.is_solving) && self.take_word("and");
        let is_interval = self.is_solving && self.interval_start(0).is_some();
        ["for", "given", "where"].into_iter().any(|word| self.take_word(word))
            || comma
            || and
            || is_interval
    }

    pub(super) fn condition(
        &mut self,
        conditions: &mut Vec<Condition>,
        request: &[Node],
    ) -> Result<(), Error> {
        self.congruence_depth = Some(self.depth);
        let outcome = self.one_condition(conditions, request);
        self.congruence_depth = None;
        outcome
    }

    fn one_condition(
        &mut self,
        conditions: &mut Vec<Condition>,
        request: &[Node],
    ) -> Result<(), Error> {
        if self.is_solving && self.take_unknown()? {
            return Ok(());
        }
        let is_for_all = ["all", "every", "any"].into_iter().any(|word| self.take_word(word));
        if let Some(interval) = self.interval(request)? {
            conditions.push(interval);
            return Ok(());
        }
        if let Some(members) = self.members()? {
            conditions.extend(members);
            return Ok(());
        }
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

    /// `m, n in Z`, `integer k` or `k is an integer`, if that comes next.
    fn members(&mut self) -> Result<Option<Vec<Condition>>, Error> {
        let kind_of = |kind| match kind {
            Kind::Name("integer" | "integers" | "whole") => Some(Set::Integers),
            Kind::Name("real") => Some(Set::Reals),
            _ => None,
        };
        let is_name = |count| matches!(self.kind(count), Kind::Name(_));
        let before = kind_of(self.kind(0)).filter(|_| is_name(1));
        let start = usize::from(before.is_some());
        let more = (0..)
            .take_while(|k| {
                self.sees(start + 2 * k + 1, Symbol::Comma) && is_name(start + 2 * k + 2)
            })
            .count();
        let end = start + 2 * more + 1;
        let linking = (end..)
            .take_while(|&k| matches!(self.kind(k), Kind::Name("is" | "are" | "an")))
            .count();
        let (set, count, after) = match (before, self.kind(end), self.kind(end + 1)) {
            (Some(set), ..) => (set, 1, 0),
            (_, Kind::Name("in"), Kind::Name("Z" | "ZZ" | "Integers")) => {
                (Set::Integers, more + 1, 2)
            }
            (_, Kind::Name("in"), Kind::Name("N" | "NN")) => (Set::Naturals, more + 1, 2),
            (_, Kind::Name("in"), Kind::Name("R" | "RR" | "Reals")) => (Set::Reals, more + 1, 2),
            _ if let Some(set) = kind_of(self.kind(end + linking)) => (set, more + 1, linking + 1),
            _ => return Ok(None),
        };
        self.skip(start);
        let mut members = Vec::new();
        for k in 0..count {
            self.skip(usize::from(k > 0));
            members.push(Condition::Member(self.nested(Self::atom)?, set));
        }
        self.skip(after);
        Ok(Some(members))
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
    let asked = request.iter().flat_map(Node::letters);
    let asked: BTreeSet<_> = asked.filter(|letter| !PHIS.contains(&letter.spelling())).collect();
    // A condition may tie further letters to those.
    let shared = conditions
        .iter()
        .map(|own| own.trees().iter().flat_map(Node::letters).collect::<BTreeSet<_>>());
    let tied: BTreeSet<_> = shared.filter(|own| !own.is_disjoint(&asked)).flatten().collect();
    let loops = request.iter().flat_map(Node::loops);
    let loops: BTreeSet<_> =
        loops.map(|range| range.variable.spelling().to_ascii_lowercase()).collect();
    letters.filter(|letter| !asked.contains(letter) && !PHIS.contains(&letter.spelling())).find_map(
        |letter| {
            if loops.contains(&letter.spelling().to_ascii_lowercase()) {
                Some((letter, "a loop takes all of its range; change the range or the term"))
            } else {
                (!asked.is_empty() && !tied.contains(letter))
                    .then_some((letter, "the question has another letter"))
            }
        },
    )
}
