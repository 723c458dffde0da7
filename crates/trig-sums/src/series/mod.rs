//! Infinite sums.
//!
//! 1. The index is split into classes, in each of which the term has no periodic factor.
//! 2. The terms up to the last pole are set apart as a finite sum.
//! 3. In each class the term falls into [`parts`], which are [added up](total).
//!
//! A whole period is summed at a time. That keeps the order of the terms, which matters where the
//! convergence is not absolute.

mod parts;
mod ratio;
mod total;

use cospow_kernel::at_most;
use cospow_syntax::{Condition, Loop, Name, Node, Operation, Relation, Scope};
use rug::{Integer, Rational};
use trig_expr::Enclosure;
use trig_expr::ring::Value;
use trig_expr::write::Writer;

use crate::budget::budgeted;
use crate::class::{Class, MAX_MODULUS};
use crate::error::{Error, Halt};
use crate::values::Values;
use ratio::Small;
use total::Total;

/// The most terms of a finite sum that has a series in its term.
const MAX_OUTER_TERMS: f64 = 1000.0;

type Result<T> = std::result::Result<T, Error>;

const OTHER_KIND: Error = Error::Series(
    "its term is no periodic factor times a rational function, a power or a geometric term",
);

/// The tree with its infinite sums replaced by their values, which hold under the `conditions`. It has
/// no names but letters and the variables of its loops.
///
/// # Errors
/// [`Error::Diverges`], [`Error::Series`] for a sum of another kind, a division by zero in a term,
/// [`Error::TooLarge`] or [`Error::Stopped`].
pub fn with_series_summed(tree: &Node, conditions: &[Condition]) -> Result<Node> {
    budgeted(|| summed(tree, &Small::new(conditions)))
}

fn summed(tree: &Node, small: &Small) -> Result<Node> {
    let inside = || tree.map_children(|child| summed(child, small));
    let Node::Loop(range) = tree else { return inside() };
    match (range.is_endless(), range.operation) {
        (true, Operation::Multiply) => Err(Error::Series("it is a product")),
        (true, Operation::Add) => {
            sum(&Loop { body: summed(&range.body, small)?, ..(**range).clone() }, small)
        }
        _ if series_mentions(&range.body, &range.variable) => summed(&unrolled(range)?, small),
        _ => inside(),
    }
}

fn series_mentions(tree: &Node, name: &Name) -> bool {
    let is_series = |node: &&Node| matches!(node, Node::Loop(range) if range.is_endless());
    tree.descendants().filter(is_series).any(|series| series.mentions(name))
}

fn unrolled(range: &Loop) -> Result<Node> {
    let (first, last) = (bound(&range.first)?, bound(&range.last)?);
    let count = ((last - &first + range.step).max(Integer::ZERO) / range.step).to_f64();
    at_most("the number of series in a sum or product", count, MAX_OUTER_TERMS)?;
    let term = |j: u32| term_at(range, Node::integer(Integer::from(j) * range.step + &first));
    Ok(Node::chain(range.operation, (0..count as u32).map(|j| (false, term(j))).collect()))
}

fn bound(tree: &Node) -> Result<Integer> {
    if tree.names().next().is_some() {
        return Err(Error::Series("a letter stands in a bound"));
    }
    Ok(cospow_syntax::Value::into_bound(cospow_syntax::evaluate::<Value>(tree)?)?)
}

fn term_at(range: &Loop, index: Node) -> Node {
    range.body.substituted(&range.variable, &index)
}

/// The terms from `first` up to but without `end`, as a loop.
fn head(range: &Loop, first: &Integer, end: &Integer) -> Node {
    let (first, last) = (Node::integer(first), Node::integer(end.clone() - 1));
    Node::Loop(Box::new(Loop { first, last, ..range.clone() }))
}

fn sum(range: &Loop, small: &Small) -> Result<Node> {
    let first = bound(&range.first)?;
    let classes = classes(range, &first)?;
    let period = Integer::from(classes.len()) * range.step;
    let skipped = classes
        .iter()
        .try_fold(Integer::new(), |most, term| parts::last_pole(term).map(|pole| most.max(pole)))?;
    let start = skipped * &period + &first;
    let head = (start > first).then(|| head(range, &first, &start));
    if let Some(head) = &head {
        // A term that divides by zero is the first thing to say.
        let letter = Name::free("#");
        Values::new(Class::ALL, &letter).of(head).map_err(of_term)?;
    }
    let tail = |first| total(&self::classes(range, first)?, small);
    let value = if head.is_some() { tail(&start)? } else { total(&classes, small)? };
    let next = start.clone() + period;
    audit(&self::head(range, &start, &next).plus(tail(&next)?), &value)?;
    Ok(head.into_iter().fold(value, Node::plus))
}

/// The sum of terms that are past all poles.
fn total(classes: &[Value], small: &Small) -> Result<Node> {
    let mut total = Total::default();
    let parts: Vec<_> = classes.iter().map(parts::of).collect::<Result<_>>()?;
    parts.iter().try_for_each(|own| total.add_class(own, small))?;
    Ok(Writer::BESIDE_LETTERS.fraction(&total.value()?.cancelled()?)?.into_node())
}

/// The terms of one period, as functions of the number t = 1, 2, ... of that period.
fn classes(range: &Loop, first: &Integer) -> Result<Vec<Value>> {
    let (letter, mut count) = (Name::free("#"), 1);
    let values = Values::new(Class::ALL, &letter);
    loop {
        let period = Integer::from(count) * range.step;
        let term = |j: u64| {
            let offset = Node::integer(Integer::from(j) * range.step + first - &period);
            let index = Node::integer(&period).times(Node::Name(letter.clone())).plus(offset);
            values.of(&term_at(range, index))
        };
        match (0..count).map(term).collect() {
            Err(Halt::Split(parts)) => {
                at_most("the period of a term", count as f64 * parts as f64, MAX_MODULUS)?;
                count *= parts;
            }
            other => return other.map_err(of_term),
        }
    }
}

fn of_term(halt: Halt) -> Error {
    match halt.into_error() {
        Error::NoClosedForm(_) | Error::Field(trig_field::Error::IrrationalExponent) => OTHER_KIND,
        other => other,
    }
}

/// Vetoes a sum that is not its first period, as typed, plus the sum from the next on.
fn audit(stepped: &Node, value: &Node) -> Result<()> {
    let lookup = |name: &Name| match name.scope() {
        Scope::Free => {
            let serial = name.spelling().bytes().map(u32::from).sum::<u32>();
            Enclosure::rational(Rational::from((serial, 257)))
        }
        _ => Enclosure::Unknown,
    };
    let (a, b) = (Enclosure::of(stepped, &lookup)?, Enclosure::of(value, &lookup)?);
    if a.decide(Relation::Equal, &b) == Some(false) { Err(Error::SeriesAudit) } else { Ok(()) }
}

#[test]
fn a_wrong_sum_is_vetoed() {
    let [a, b] = ["1 + (zeta(3) - 1)", "zeta(3)"].map(|text| cospow_syntax::read(text).unwrap());
    assert_eq!(audit(&a, &b), Ok(()));
    assert_eq!(audit(&a, &b.plus(Node::integer(1))), Err(Error::SeriesAudit));
}
