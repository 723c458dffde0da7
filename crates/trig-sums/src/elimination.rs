//! Replaces the loops that depend on n by their solutions.

use cospow_syntax::{Loop, Node, with_stack};

use crate::error::{Error, Halt, Result};
use crate::onset::Onset;
use crate::range;
use crate::values::Values;

/// The tree with names in the place of those loops. Their `values` hold from the onset on.
pub(crate) fn eliminate(tree: &Node, values: &mut Values<'_>, onset: &mut Onset) -> Result<Node> {
    let Node::Loop(range) = tree else {
        // Which n are meant at all comes before where a part has a pole.
        let mut pole = None;
        let solved = tree.map_children(|child| match eliminate(child, values, onset) {
            Err(halt @ Halt::Pole(_)) => {
                pole.get_or_insert(halt);
                Ok(child.clone())
            }
            Err(Halt::Error(Error::NoClosedForm(_))) if pole.is_some() => Ok(child.clone()),
            other => other,
        })?;
        return pole.map_or(Ok(solved), Err);
    };
    let body = match with_stack(|| eliminate(&range.body, values, onset)) {
        // A term that is never taken need not be defined.
        Err(Halt::Pole(_) | Halt::Fractional) if range::is_empty(range, values, onset)? => {
            return Ok(Node::chain(range.operation, Vec::new()));
        }
        body => body?,
    };
    let range = Loop { body, ..(**range).clone() };
    if !values.depends_on_n(&range.first) && !values.depends_on_n(&range.last) {
        return Ok(Node::Loop(Box::new(range)));
    }
    let solution = range::solve(&range, values, onset)?;
    Ok(values.name(solution))
}
