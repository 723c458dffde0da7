//! Infinite sums.
//!
//! 1. The index is split into classes, in each of which the term has no periodic factor.
//! 2. The terms up to the last pole are set apart as a finite sum.
//! 3. In each class the term falls into [`parts`], which are [added up](total).
//!
//! A whole period is summed at a time. That keeps the order of the terms, which matters where the
//! convergence is not absolute.

mod conditions;
mod interval;
mod parts;
mod total;

use cospow_kernel::at_most;
use cospow_syntax::{Condition, Loop, Name, Node, Notation, Operation, Relation, Scope, write};
use rug::{Integer, Rational};
use trig_expr::Enclosure;
use trig_expr::ring::Value;
use trig_expr::write::Writer;

use crate::budget::budgeted;
use crate::class::{Class, MAX_MODULUS};
use crate::error::{Error, Halt};
use crate::values::Values;
use conditions::Conditions;
use total::{LOGARITHM, Total};

/// The most terms of a finite sum that has a series in its term.
const MAX_OUTER_TERMS: f64 = 1000.0;

type Result<T> = std::result::Result<T, Error>;

const OTHER_KIND: Error = Error::Series(
    "its term is no periodic factor times a rational function, a power or a geometric term",
);

/// Its term is filled in last.
const DIVERGES: Error = Error::Diverges(String::new());

/// The tree with its infinite sums replaced by their values, which hold under the `conditions` and for real
/// letters. It has no names but letters and the variables of its loops.
///
/// # Errors
/// [`Error::Diverges`], [`Error::Series`] for a sum of another kind, a division by zero in a term,
/// [`Error::TooLarge`] or [`Error::Stopped`].
pub fn with_series_summed(tree: &Node, conditions: &[Condition]) -> Result<Node> {
    let is_index =
        |letter: &Name| series_in(tree).any(|own| own.variable.spelling() == letter.spelling());
    if tree.letters().any(is_index) {
        return Err(Error::Series("its index also stands outside it; put the term in brackets"));
    }
    budgeted(|| summed(tree, &Conditions::new(conditions)))
}

fn summed(tree: &Node, given: &Conditions) -> Result<Node> {
    let inside = || tree.map_children(|child| summed(child, given));
    let Node::Loop(range) = tree else {
        return inside().or_else(|error| match side_by_side(tree) {
            // The first converges, and the logarithms of the two may cancel.
            Some((both, second)) if error == LOGARITHM => match summed(&both, given) {
                // Then the second does, and its term is the one to name.
                Err(Error::Diverges(_)) => summed(second, given).and(Err(error)),
                other => other,
            },
            _ => Err(error),
        });
    };
    match (range.is_endless(), range.operation) {
        (true, Operation::Multiply) => Err(Error::Series("it is a product")),
        (true, Operation::Add) => {
            let Node::Loop(mut range) = inside()? else { unreachable!("it is a loop") };
            range.body = given.applied(&range.body)?;
            sum(&range, given).map_err(|error| match error {
                Error::Diverges(_) => Error::Diverges(write::abbreviated(write::expression(
                    Notation::Plain,
                    &range.body,
                ))),
                other => of_term(other.into()),
            })
        }
        _ if series_in(&range.body).any(|own| {
            own.first.mentions(&range.variable) || own.body.mentions(&range.variable)
        }) =>
        {
            summed(&unrolled(range)?, given)
        }
        _ => inside(),
    }
}

fn series_in(tree: &Node) -> impl Iterator<Item = &Loop> {
    tree.loops().filter(|range| range.is_endless())
}

/// The sum of two series, such as the halves of one over all integers, as one series, and the second alone.
fn side_by_side(tree: &Node) -> Option<(Node, &Node)> {
    let Node::Chain(Operation::Add, terms) = tree else { return None };
    let [(false, Node::Loop(a)), (minus, Node::Loop(b))] = &terms[..] else { return None };
    let is_sum = |own: &Loop| own.is_endless() && own.operation == Operation::Add;
    let [a, b] = [a, b].map(|own| is_sum(own).then(|| own.with_unit_step()));
    let (a, b) = a.zip(b)?;
    let other = term_at(&b, Node::Name(a.variable.clone()));
    let body = Node::Chain(Operation::Add, vec![(false, a.body.clone()), (*minus, other)]);
    Some((Node::Loop(Box::new(Loop { body, ..a })), &terms[1].1))
}

fn unrolled(range: &Loop) -> Result<Node> {
    let (first, last) = (bound(&range.first)?, bound(&range.last)?);
    let count = ((last - &first + range.step).max(Integer::ZERO) / range.step).to_f64();
    at_most("the number of series in a sum or product", count, MAX_OUTER_TERMS)?;
    let term = |j: u32| term_at(range, Node::integer(Integer::from(j) * range.step + &first));
    Ok(Node::chain(range.operation, (0..count as u32).map(|j| (false, term(j))).collect()))
}

fn bound(tree: &Node) -> Result<Integer> {
    if tree.has_series() || tree.names().next().is_some() {
        return Err(Error::Series("a bound is no plain number"));
    }
    Ok(cospow_syntax::Value::into_bound(cospow_syntax::evaluate::<Value>(tree)?)?)
}

fn term_at(range: &Loop, index: Node) -> Node {
    range.body.substituted(&range.variable, &index)
}

/// The terms from `first` up to but without `end`, as a loop.
fn terms(range: &Loop, first: &Integer, end: &Integer) -> Node {
    let (first, last) = (Node::integer(first), Node::integer(end.clone() - 1));
    Node::Loop(Box::new(Loop { first, last, ..range.clone() }))
}

fn sum(range: &Loop, given: &Conditions) -> Result<Node> {
    let first = bound(&range.first)?;
    let classes = classes(range, &first)?;
    let period = Integer::from(classes.len()) * range.step;
    let skipped = classes
        .iter()
        .try_fold(Integer::new(), |most, term| parts::last_pole(term).map(|pole| most.max(pole)))?;
    // A ratio r with a letter may be 0, and the r^(t - 1) of the first period would divide by it.
    let has_letters = range.body.letters().next().is_some();
    let start = (skipped + u32::from(has_letters)) * &period + &first;
    let head = (start > first).then(|| terms(range, &first, &start));
    let tail = |first| total(&self::classes(range, first)?, given);
    let value = match &head {
        None => total(&classes, given)?,
        // A term that divides by zero is the first thing to say.
        Some(head) => tail(&start).map_err(|error| value_of(head).err().map_or(error, of_term))?,
    };
    let next = start.clone() + period;
    let one_period = terms(range, &start, &next);
    audit(&one_period.clone().plus(tail(&next)?), &value)?;
    // The value may be defined where the terms are not. So they stay in the tree, for all that looks at its domain.
    let domain = has_letters.then(|| Node::integer(0).times(one_period));
    Ok(head.into_iter().chain(domain).fold(value, Node::plus))
}

/// The name of the number of a period. The reader accepts none like it.
fn period_letter() -> Name {
    Name::free("#")
}

fn value_of(tree: &Node) -> std::result::Result<Value, Halt> {
    Values::new(Class::ALL, &period_letter()).of(tree)
}

/// The sum of terms that are past all poles.
fn total(classes: &[Value], given: &Conditions) -> Result<Node> {
    let mut total = Total::default();
    let parts: Vec<_> = classes.iter().map(parts::of).collect::<Result<_>>()?;
    parts.iter().try_for_each(|own| total.add_class(own, given))?;
    Ok(Writer::BESIDE_LETTERS.fraction(&total.value()?.cancelled()?)?.into_node())
}

/// The terms of one period, as functions of the number t = 1, 2, ... of that period.
fn classes(range: &Loop, first: &Integer) -> Result<Vec<Value>> {
    let mut count = 1;
    loop {
        let period = Integer::from(count) * range.step;
        let term = |j: u64| {
            let offset = Node::integer(Integer::from(j) * range.step + first - &period);
            let index = Node::integer(&period).times(Node::Name(period_letter())).plus(offset);
            value_of(&term_at(range, index))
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
