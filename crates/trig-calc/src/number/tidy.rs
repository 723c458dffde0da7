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

/// Whether to try it. Radicals alone are left out, as whoever types 1/(sqrt(7) + cbrt(2)) wants it worked out.
pub(super) fn is_worth_it(tree: &Node) -> bool {
    tree.descendants().nth(MAX_NODES).is_none() && !tree.has_loop() && tree.has_function()
}

/// The same operation as the tree's, on the easiest forms of its parts.
pub(super) fn by_parts(tree: &Node) -> Result<Terms, Error> {
    match tree {
        Node::Chain(operation, operands) => chain(*operation, operands),
        Node::Call(Call::Same | Call::Near, arguments) => easiest(&arguments[0]),
        _ => {
            let part = |own: &Node| match own {
                // An exponent 1/2 is what makes a square root.
                Node::Number(_) => Ok(own.clone()),
                _ => easiest(own).map(Terms::into_node),
            };
            Ok(Terms::new(1, [tree.map_children(part)?]))
        }
    }
}

fn easiest(tree: &Node) -> Result<Terms, Error> {
    let whole = attempt(PART_SEARCH, || worked_out(tree))?;
    match whole {
        Some(terms) if !tree.has_function() => Ok(terms),
        _ => Ok(write::easiest(whole.into_iter().chain([by_parts(tree)?]).collect())),
    }
}

fn worked_out(tree: &Node) -> Result<Terms, Error> {
    Ok(Number::evaluate(tree, &|_| Err(NO_VALUE))?.worked_out()?.into_terms()?)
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
