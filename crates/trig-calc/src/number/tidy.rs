//! A question with each of its parts in its own simplest form.
//!
//! No search over the value finds sec(25°) + tan(72°) again, but the question shows how it is made.

use std::time::Duration;

use cospow_kernel::attempt;
use cospow_syntax::{Call, Node, Operation, Terms, write};

use super::NO_VALUE;
use crate::{Error, Number};

/// A tree with more nodes is not tidied, since each part is evaluated once more for each level above it.
const MAX_NODES: usize = 200;
/// The estimated time for working out one part.
const PART_SEARCH: Duration = Duration::from_millis(100);

/// Radicals alone are not taken apart, as whoever types 1/(sqrt(7) + cbrt(2)) wants it worked out.
pub(super) fn tidied(tree: &Node) -> Result<Node, Error> {
    if tree.descendants().nth(MAX_NODES).is_some() || tree.has_loop() {
        return Ok(tree.clone());
    }
    let tree = with_plain_roots(tree)?;
    Ok(if tree.has_function() { easiest(&tree)?.into_node() } else { tree })
}

/// The tree with each root as what the sign of its radicand makes it. Other systems have no word for a root
/// that is real where it can be.
fn with_plain_roots(tree: &Node) -> Result<Node, Error> {
    let tree = tree.map_children(with_plain_roots)?;
    let Node::Call(Call::Root, arguments) = &tree else { return Ok(tree) };
    let [radicand, degree] = [&arguments[0], &arguments[1]];
    let Some(n) = degree.as_number().filter(|n| n.is_integer() && *n > 1) else { return Ok(tree) };
    let (x, negative) = (value(radicand)?, |own| Node::Chain(Operation::Add, vec![(true, own)]));
    let root = |own| Node::Call(Call::PositiveRoot, vec![own, degree.clone()]);
    if !x.is_real() {
        // It may only not be known to be real.
        let is_complex = !value(&radicand.clone().apply(Call::Im))?.checked_eq(&0.into())?;
        return Ok(if is_complex { radicand.clone().power(Node::Number(n.recip())) } else { tree });
    }
    Ok(match x.checked_cmp(&0.into())?.is_lt() {
        false => root(radicand.clone()),
        true if n.numer().is_odd() => negative(root(negative(radicand.clone()))),
        true => radicand.clone().power(Node::Number(n.recip())),
    })
}

/// The easier of the value and of the same operation on the easiest parts.
fn easiest(tree: &Node) -> Result<Terms, Error> {
    let whole = attempt(PART_SEARCH, || worked_out(tree))?;
    let by_parts = match tree {
        _ if whole.is_some() && !tree.has_function() => None,
        Node::Chain(operation, operands) => Some(chain(*operation, operands)?),
        Node::Call(Call::Same | Call::Near, arguments) => Some(easiest(&arguments[0])?),
        Node::Power(_) | Node::Call(Call::Trig(_) | Call::Exp | Call::PositiveRoot, _) => {
            Some(Terms::new(1, [tree.map_children(part)?]))
        }
        // Of binomial(99, 9) or zeta(5, 1/3) the value is wanted.
        _ => None,
    };
    let forms: Vec<_> = whole.into_iter().chain(by_parts).collect();
    Ok(if forms.is_empty() { Terms::new(1, [tree.clone()]) } else { write::easiest(forms) })
}

/// A rational becomes one node, since the exponent 1/2 is what makes a square root.
fn part(tree: &Node) -> Result<Node, Error> {
    let terms = easiest(tree)?;
    Ok(match &terms.0[..] {
        [term] if term.factors.is_empty() => Node::Number(term.coefficient.clone()),
        _ => terms.into_node(),
    })
}

fn value(tree: &Node) -> Result<Number, Error> {
    Number::evaluate(tree, &|_| Err(NO_VALUE))
}

fn worked_out(tree: &Node) -> Result<Terms, Error> {
    let x = value(tree)?;
    // A value of zeta may be far easier as it stands than in the basis. Any other part is to change.
    let x = if matches!(tree, Node::Call(Call::Zeta, _)) { x } else { Number::from_value(x.value) };
    Ok(x.worked_out()?.into_terms()?)
}

/// The operands that need no function are worked out together, and come first.
fn chain(operation: Operation, operands: &[(bool, Node)]) -> Result<Terms, Error> {
    let unit = Node::integer(u8::from(operation == Operation::Multiply));
    let (mut radicals, mut others) = (vec![(false, unit)], Vec::new());
    for (is_inverted, operand) in operands {
        let form = match (operation, is_inverted) {
            (_, false) => easiest(operand)?,
            (Operation::Add, true) => easiest(operand)?.scaled(&(-1).into()),
            (Operation::Multiply, true) => reciprocal(operand)?,
        };
        if form.has_function() {
            others.push(form);
        } else {
            radicals.push((*is_inverted, operand.clone()));
        }
    }
    let join = if operation == Operation::Add { Terms::plus } else { Terms::times };
    Ok(others.into_iter().fold(worked_out(&Node::chain(operation, radicals))?, join))
}

/// One over a function is another function.
fn reciprocal(tree: &Node) -> Result<Terms, Error> {
    let whole = attempt(PART_SEARCH, || worked_out(&Node::integer(1).over(tree.clone())))?;
    Ok(write::easiest(whole.into_iter().chain([easiest(tree)?.reciprocal()]).collect()))
}
