//! What keeps a formula from being read as it is meant.

use std::collections::BTreeSet;
use std::sync::Arc;

use cospow_syntax::{Node, Relation};
use itertools::Itertools;

use super::facts::{Fact, Kind};
use super::link::{Cause, Link};
use super::scope::Scope;

/// What the reader would take for something else, or could only call an unknown name.
pub(super) fn obstacle(text: &str) -> Option<&'static str> {
    let words = text.split(' ').collect_vec();
    let has = |pattern: &[&str]| words.windows(pattern.len()).any(|own| own == pattern);
    let is_marked = |pair: &[&str]| {
        ["\\bar", "\\overline"].contains(&pair[0])
            && pair[1..].iter().any(|own| super::words::as_letter(own).is_some())
    };
    Some(match () {
        () if text.is_empty() => "a side is missing",
        () if has(&["\\frac", "{", "d"])
            && (has(&["}", "{", "d"]) || has(&["}", "{", "\\partial"]))
            || has(&["/", "d"]) && words[0] == "d"
            || has(&["'"]) && !has(&["\\circ"]) =>
        {
            "a derivative is not read"
        }
        () if has(&["\\lim"]) => "a limit is not read",
        () if has(&["\\int"]) => "an integral is not read",
        () if has(&["\\infty"]) && !has(&["\\sum"]) => "infinity is read only as the end of a sum",
        () if has(&["\\vdots"]) || has(&["\\ddots"]) => "a matrix with dots is not read",
        () if (0..words.len()).any(|at| hides_a_sum(&words, at)) => {
            "braces around a sum do not show, and may be meant as brackets"
        }
        () if words.windows(3).any(is_marked) => "a bar over a letter has many meanings",
        () if words.windows(2).any(|own| own[0] == "\\circ" && own[1] != "}") => {
            "an operation written as a ring is not read"
        }
        () if words.iter().any(|own| ["#", "%", "$", "&"].contains(own)) => {
            "it holds a character that is no mathematics"
        }
        () => return None,
    })
}

/// Whether braces that are no argument open here, and hold a sum, as in `2 {a + b}`.
fn hides_a_sum(words: &[&str], at: usize) -> bool {
    let before = at.checked_sub(1).map_or("", |k| words[k]);
    let is_command = before.starts_with('\\')
        && !["\\cdot", "\\times", "\\pi"].contains(&before)
        && super::words::as_letter(before).is_none();
    if words[at] != "{" || is_command || ["^", "_", "}", "]"].contains(&before) {
        return false;
    }
    let depths = words[at..].iter().scan(0, |depth, &own| {
        *depth += i32::from(["{", "("].contains(&own)) - i32::from(["}", ")"].contains(&own));
        Some((*depth, own))
    });
    let inside = depths.take_while(|own| own.0 > 0).collect_vec();
    let has =
        |list: [&str; 2]| inside.iter().skip(2).any(|own| own.0 == 1 && list.contains(&own.1));
    has(["+", "-"]) && !has(["\\over", "\\choose"]) && inside.len() + 1 < words.len()
}

/// Refuses a series whose index the text restricts, as in "n odd". Its range would not show that.
pub(super) fn check_indices(link: &Link, scope: &Scope) -> Result<(), Cause> {
    let is_restricting = |fact: &&Arc<Fact>| match &***fact {
        Fact::Is(_, kind) => matches!(kind, Kind::Prime | Kind::Residue(..) | Kind::Described(_)),
        Fact::Compare(_, relation, _) => *relation == Relation::Unequal,
        other => matches!(other, Fact::Unread(..)),
    };
    let restricted: BTreeSet<_> =
        scope.facts.iter().filter(is_restricting).flat_map(|own| own.letters()).collect();
    for node in link.parts.iter().flat_map(|part| &part.0).flat_map(Node::descendants) {
        let Node::Loop(range) = node else { continue };
        let index = range.variable.spelling();
        // By custom a p from 2 on is a prime.
        let is_prime = index == "p" && range.first == Node::integer(2);
        if range.is_endless() && (is_prime || restricted.contains(index)) {
            return Err(format!("the text may restrict {index}, the index of a series"));
        }
    }
    Ok(())
}
