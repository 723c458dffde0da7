//! Angles that are typed without a degree sign.

use std::collections::BTreeSet;
use std::convert::Infallible;

use cospow_syntax::{
    Call, Comparison, Condition, Name, Node, Operation, Request, Scope, Set, Statement, with_stack,
    write,
};

use itertools::Itertools;

use crate::Error;
use crate::definitions::Definitions;

/// A whole number of radians from this on is more than a full turn, and so looks like degrees.
pub(crate) const LEAST_DEGREES: u32 = 7;

/// Such a number that is a term of an angle.
pub(crate) fn suspect(statement: &Statement) -> Option<String> {
    let terms = statement.trees().flat_map(Node::angles).flat_map(Node::terms);
    let numbers = terms.filter_map(Node::as_number);
    numbers
        .filter(|x| x.is_integer() && *x.as_abs() >= LEAST_DEGREES)
        .last()
        .map(write::abbreviated)
}

/// Refuses a bound such as the 360 of `sin(x + 30°) = 0, x < 360`, which would be read in radians.
pub(crate) fn check_bounds(statement: &Statement) -> Result<(), Error> {
    if !statement.trees().flat_map(Node::descendants).any(|node| *node == Node::degree()) {
        return Ok(());
    }
    let plain =
        statement.trees().flat_map(Node::angles).flat_map(Node::terms).filter(|own| !own.has_pi());
    let (counts, angles) =
        (statement.counts().collect_vec(), plain.flat_map(Node::letters).collect_vec());
    let is_angle = |side: &Node| matches!(side, Node::Name(name) if angles.contains(&name) && !counts.contains(&name));
    let is_bare = |side: &Node| side.as_number().is_some_and(|x| x.abs() >= LEAST_DEGREES);
    let is_mixed = |own: &Condition| match own {
        Condition::Comparison(Comparison { sides, .. }) => {
            sides.iter().any(is_angle) && sides.iter().any(is_bare)
        }
        _ => false,
    };
    match statement.conditions.iter().any(is_mixed) {
        true => Err(Error::Domain(
            "the question has a degree sign, but a bound on an angle has none; add it there too",
        )),
        false => Ok(()),
    }
}

/// Whether [`insert_signs`] may change the size of an angle in a formula. One that was itself read in degrees has
/// its signs, unless a name brought radians into it. In any other, conditions may make any plain term degrees.
pub(crate) fn lacks_signs(formula: &Node, was_in_degrees: bool) -> bool {
    let numbers: BTreeSet<_> = formula.counts().cloned().collect();
    if was_in_degrees {
        return Signs { names: &Definitions::default(), numbers }.in_tree(formula) != *formula;
    }
    let is_plain = |term: &Node| !term.has_pi() && term.letters().all(|own| numbers.contains(own));
    let is_sum = |own: &&Node| matches!(own, Node::Chain(Operation::Add, terms) if terms.len() > 1);
    formula.angles().any(|angle| {
        let sums = angle.descendants().filter(is_sum);
        sums.chain([angle]).flat_map(Node::terms).any(is_plain)
    })
}

/// Gives a degree sign to each term of an angle that has no pi. A real letter is an angle itself, so
/// a linear condition on such letters is in degrees too.
pub(crate) fn insert_signs(statement: &mut Statement, names: &Definitions) -> Result<(), Error> {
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
    // The x of sin(pi*x) is no angle.
    let terms = statement.trees().flat_map(Node::angles).flat_map(Node::terms);
    let holds_both = |own: &Node| own.has_pi() && own.letters().next().is_some();
    let is_plain = |term: &&Node| match term {
        Node::Chain(_, factors) if factors.iter().any(|own| holds_both(&own.1)) => true,
        _ => !term.has_pi(),
    };
    let in_angles = terms.filter(is_plain).flat_map(Node::letters);
    let in_angles: BTreeSet<_> =
        in_angles.filter(|letter| !signs.numbers.contains(letter)).cloned().collect();
    statement.trees_mut().for_each(|tree| *tree = signs.in_tree(tree));
    let conditions = statement.conditions.iter_mut().filter_map(|own| {
        if let Condition::Comparison(chain) = own { Some((chain, true)) } else { None }
    });
    let request = if let Request::Comparison(chain) = &mut statement.request {
        Some((chain, false))
    } else {
        None
    };
    for (chain, is_condition) in conditions.chain(request) {
        let uses =
            chain.sides.iter().map(|side| Use::of(side, &in_angles)).max().unwrap_or(Use::None);
        let has_function = || {
            chain.sides.iter().flat_map(Node::angles).any(|angle| angle.letters().next().is_some())
        };
        match uses {
            Use::Linear if !has_function() => {
                chain.sides.iter_mut().for_each(|side| *side = signs.in_angle(side))
            }
            Use::Linear | Use::Other if is_condition => {
                return Err(Error::Domain(
                    "with angles in degrees, a condition on an angle itself must be linear in it",
                ));
            }
            _ => {}
        }
    }
    Ok(())
}

/// How angles that are letters stand in a tree, outside the six functions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    None,
    /// Or as the absolute value of something linear.
    Linear,
    Other,
}

impl Use {
    fn of(tree: &Node, angles: &BTreeSet<Name>) -> Self {
        let of = |own: &Node| with_stack(|| Self::of(own, angles));
        let inside = |parts: &[Node]| {
            if parts.iter().all(|own| of(own) == Self::None) { Self::None } else { Self::Other }
        };
        match tree {
            Node::Name(name) if angles.contains(name) => Self::Linear,
            Node::Call(Call::Abs, arguments) => of(&arguments[0]),
            Node::Call(Call::Trig(_), _) => Self::None,
            Node::Call(_, arguments) => inside(arguments),
            Node::Power(parts) => inside(&parts[..]),
            Node::Chain(Operation::Add, terms) => {
                terms.iter().map(|own| of(&own.1)).max().unwrap_or(Self::None)
            }
            Node::Chain(_, factors) => {
                factors.iter().fold(Self::None, |all, (divides, own)| match (all, of(own)) {
                    (all, Self::None) => all,
                    (Self::None, own) if !divides => own,
                    _ => Self::Other,
                })
            }
            _ => Self::None,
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
