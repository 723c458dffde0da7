//! Writes out the names that stand for expressions in letters.
//!
//! A letter of such a formula means what it means where the name is typed: the variable of a loop that is
//! typed around the name, or the value that the letter has been given since. If it could be both, or is spelt
//! like a variable that the user cannot see there, the statement is refused.

use std::borrow::Cow;

use cospow_kernel::at_most;
use cospow_syntax::{Loop, Name, Node, Scope, Statement, Surroundings, with_stack};

use crate::definitions::{Definition, Definitions};
use crate::{Error, degrees};

/// The most nodes that names may add to a statement. That also bounds the depth of its tree.
const MAX_WRITTEN_OUT: f64 = 2000.0;

const WITHHELD: Error = Error::Domain(
    "`ans` has no value, since the latest answer has conditions, or is a list of values or solutions",
);
const TWO_MEANINGS: Error = Error::Domain(
    "a name holds a letter that is also an index or the argument of a function here; write the name out, or use another letter",
);
const IN_RADIANS: Error =
    Error::Domain("a name holds an angle in radians, which would here be read in degrees");

/// The statement without such names.
pub(crate) fn written_out<'a>(
    statement: &'a Statement,
    surroundings: &Surroundings,
    names: &Definitions,
    in_degrees: bool,
) -> Result<Cow<'a, Statement>, Error> {
    let used = || statement.trees().flat_map(Node::names);
    if used().filter_map(|name| names.find(name)).all(|own| matches!(own, Definition::Number(_))) {
        return Ok(Cow::Borrowed(statement));
    }
    let variables = statement.trees().flat_map(Node::loops).map(|range| &range.variable);
    let serial =
        variables.chain(&surroundings.indices).filter_map(serial).max().unwrap_or_default();
    let mut writer =
        Writer { surroundings, names, in_degrees, loops: Vec::new(), serial, added: 0 };
    let mut statement = statement.clone();
    for tree in statement.trees_mut() {
        *tree = writer.tree(tree, Source::Typed)?;
    }
    Ok(Cow::Owned(statement))
}

fn serial(variable: &Name) -> Option<usize> {
    if let Scope::Bound(serial) = variable.scope() { Some(serial) } else { None }
}

#[derive(Clone, Copy)]
enum Source<'a> {
    Typed,
    /// A formula, which was reached through this name of the statement.
    Formula(&'a Name),
}

struct Writer<'a> {
    surroundings: &'a Surroundings,
    names: &'a Definitions,
    in_degrees: bool,
    /// The variables of the loops around the current node, each as it was read and as it is written.
    loops: Vec<(Name, Name)>,
    /// The greatest serial number of a loop so far. Those of each text start at 1, so a formula's need new ones.
    serial: usize,
    added: usize,
}

impl Writer<'_> {
    fn tree(&mut self, tree: &Node, source: Source) -> Result<Node, Error> {
        if let Source::Formula(_) = source {
            self.added += 1;
            let what = "the size of an expression with its names written out";
            at_most(what, self.added as f64, MAX_WRITTEN_OUT)?;
        }
        with_stack(|| match (tree, source) {
            (Node::Name(name), Source::Typed) => self.definition(name, name),
            (Node::Name(name), Source::Formula(typed)) if name.scope() == Scope::Free => {
                self.letter(name, typed)
            }
            (Node::Name(name), Source::Formula(_)) => {
                let binding = self.loops.iter().rfind(|pair| pair.0 == *name);
                Ok(Node::Name(binding.map_or(name, |pair| &pair.1).clone()))
            }
            (Node::Loop(range), _) => self.range(range, source),
            _ => tree.map_children(|child| self.tree(child, source)),
        })
    }

    fn range(&mut self, range: &Loop, source: Source) -> Result<Node, Error> {
        let (first, last) = (self.tree(&range.first, source)?, self.tree(&range.last, source)?);
        let variable = match source {
            Source::Typed => range.variable.clone(),
            Source::Formula(_) => {
                self.serial += 1;
                Name::new(range.variable.spelling(), Scope::Bound(self.serial))
            }
        };
        self.loops.push((range.variable.clone(), variable.clone()));
        let body = self.tree(&range.body, source)?;
        self.loops.pop();
        Ok(Node::Loop(Box::new(Loop { variable, first, last, body, ..*range })))
    }

    /// What a letter of a formula stands for.
    fn letter(&mut self, letter: &Name, typed: &Name) -> Result<Node, Error> {
        if self.surroundings.locals.contains(&(typed.clone(), letter.clone())) {
            return Err(TWO_MEANINGS);
        }
        let index =
            self.loops.iter().map(|pair| &pair.1).rfind(|own| own.spelling() == letter.spelling());
        let defined = Name::new(letter.spelling(), Scope::Defined);
        match (index, self.names.find(&defined)) {
            (None, None) => Ok(Node::Name(letter.clone())),
            (None, Some(_)) => self.definition(&defined, typed),
            (Some(index), None) if self.surroundings.indices.contains(index) => {
                Ok(Node::Name(index.clone()))
            }
            (Some(_), _) => Err(TWO_MEANINGS),
        }
    }

    fn definition(&mut self, name: &Name, typed: &Name) -> Result<Node, Error> {
        match self.names.find(name) {
            Some(Definition::Formula { tree, was_in_degrees })
                if self.in_degrees && degrees::lacks_signs(tree, *was_in_degrees) =>
            {
                Err(IN_RADIANS)
            }
            Some(Definition::Formula { tree, .. }) => self.tree(tree, Source::Formula(typed)),
            Some(Definition::Withheld) => Err(WITHHELD),
            Some(Definition::Number(_)) | None => Ok(Node::Name(name.clone())),
        }
    }
}
