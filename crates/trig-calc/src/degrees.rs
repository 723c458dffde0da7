//! Angles that are typed without a degree sign.

use std::collections::BTreeSet;
use std::convert::Infallible;

use cospow_syntax::{
    Call, Condition, Name, Node, Operation, Scope, Set, Statement, with_stack, write,
};

use crate::definitions::Definitions;

/// A whole number of radians from this on is more than a full turn, and so looks like degrees.
const LEAST_DEGREES: u32 = 7;

/// Such a number that is a term of an angle.
pub(crate) fn suspect(statement: &Statement) -> Option<String> {
    let terms = statement.trees().flat_map(Node::angles).flat_map(|angle| match angle {
        Node::Chain(Operation::Add, terms) => terms.iter().map(|term| &term.1).collect(),
        other => vec![other],
    });
    let numbers = terms.filter_map(Node::as_number);
    numbers
        .filter(|x| x.is_integer() && *x.as_abs() >= LEAST_DEGREES)
        .last()
        .map(write::abbreviated)
}

/// Gives a degree sign to each term of an angle that has no pi. A real letter is an angle itself, so
/// a linear condition on such letters is in degrees too.
pub(crate) fn insert_signs(statement: &mut Statement, names: &Definitions) {
    let members = statement
        .conditions
        .iter()
        .filter(|own| !matches!(own, Condition::Comparison(_) | Condition::Member(_, Set::Reals)));
    let whole =
        members.flat_map(Condition::trees).flat_map(Node::letters).chain(statement.counts());
    let mut signs = Signs { names, numbers: whole.cloned().collect() };
    for (letter, value) in statement.conditions.iter().filter_map(Condition::as_definition) {
        if !signs.is_angle(value) {
            signs.numbers.insert(letter.clone());
        }
    }
    let in_angles = statement.trees().flat_map(Node::angles).flat_map(Node::letters);
    let in_angles: BTreeSet<_> =
        in_angles.filter(|letter| !signs.numbers.contains(letter)).cloned().collect();
    statement.trees_mut().for_each(|tree| *tree = signs.in_tree(tree));
    for condition in &mut statement.conditions {
        let Condition::Comparison(chain) = condition else { continue };
        let letters = || chain.sides.iter().flat_map(Node::letters);
        let is_plain =
            |node: &Node| !matches!(node, Node::Call(..) | Node::Power(_) | Node::Loop(_));
        if letters().any(|letter| in_angles.contains(letter))
            && chain.sides.iter().flat_map(Node::descendants).all(is_plain)
        {
            chain.sides.iter_mut().for_each(|side| *side = signs.in_angle(side));
        }
    }
}

struct Signs<'a> {
    names: &'a Definitions,
    /// The letters that are no angles: the whole ones, and those that a condition makes a number.
    numbers: BTreeSet<Name>,
}

impl Signs<'_> {
    fn in_tree(&self, tree: &Node) -> Node {
        let Ok(tree) = tree.map_children(|child| Ok::<_, Infallible>(self.in_tree(child)));
        match tree {
            Node::Call(call @ Call::Trig(_), arguments) => self.in_angle(&arguments[0]).apply(call),
            other => other,
        }
    }

    fn is_angle(&self, tree: &Node) -> bool {
        match tree {
            Node::Name(name) if name.scope() == Scope::Free => !self.numbers.contains(name),
            Node::Name(name) => {
                self.names.get(name).is_ok_and(|value| value.to_complex().is_none())
            }
            Node::Pi(_) | Node::Call(Call::Arc(_) | Call::Atan2 | Call::Arg, _) => true,
            Node::Chain(_, operands) => {
                with_stack(|| operands.iter().any(|own| self.is_angle(&own.1)))
            }
            Node::Call(Call::Trig(_), _) => false,
            other => other.has_pi() || other.letters().any(|name| !self.numbers.contains(name)),
        }
    }

    fn in_angle(&self, angle: &Node) -> Node {
        let Node::Chain(operation, operands) = angle else {
            return if self.is_angle(angle) {
                angle.clone()
            } else {
                angle.clone().times(Node::degree())
            };
        };
        let are_angles: Vec<_> = operands.iter().map(|own| self.is_angle(&own.1)).collect();
        let count = are_angles.iter().filter(|is_angle| **is_angle).count();
        if count == 0 {
            return angle.clone().times(Node::degree());
        }
        // In (x + 30)/2 one factor is the angle, and the others are numbers.
        let operand = |((inverts, operand), is_angle): (&(bool, Node), bool)| {
            let is_part = *operation == Operation::Add || count == 1 && is_angle && !inverts;
            (
                *inverts,
                if is_part { with_stack(|| self.in_angle(operand)) } else { operand.clone() },
            )
        };
        Node::Chain(*operation, operands.iter().zip(are_angles).map(operand).collect())
    }
}
