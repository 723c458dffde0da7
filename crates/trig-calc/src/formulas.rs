//! Writes out the names that stand for expressions in letters.
//!
//! A letter of such a formula means what it means where the name is used: the variable of a loop around
//! the name, or else the value that the letter has been given since.

use cospow_kernel::at_most;
use cospow_syntax::{Loop, Name, Node, Scope, Statement, with_stack};

use crate::definitions::{Definition, Definitions};
use crate::{Error, degrees};

/// The most nodes that names may add to a statement. That also bounds the depth of its tree.
const MAX_WRITTEN_OUT: f64 = 2000.0;

const WITHHELD: Error = Error::Domain(
    "`ans` has no value, since the latest answer has conditions or is several values",
);
const IN_RADIANS: Error = Error::Domain(
    "a name holds an angle in radians that would now be read in degrees; define it again",
);

/// The statement without such names, or `None` if it has none.
pub(crate) fn written_out(
    statement: &Statement,
    names: &Definitions,
    in_degrees: bool,
) -> Result<Option<Statement>, Error> {
    let used = || statement.trees().flat_map(Node::names);
    if used().filter_map(|name| names.find(name)).all(|own| matches!(own, Definition::Number(_))) {
        return Ok(None);
    }
    let serials = statement.trees().flat_map(Node::descendants).filter_map(|node| match node {
        Node::Loop(range) if let Scope::Bound(serial) = range.variable.scope() => Some(serial),
        _ => None,
    });
    let serial = serials.max().unwrap_or_default();
    let mut writer = Writer { names, in_degrees, loops: Vec::new(), serial, added: 0 };
    let mut statement = statement.clone();
    for tree in statement.trees_mut() {
        *tree = writer.tree(tree, Source::Typed)?;
    }
    Ok(Some(statement))
}

#[derive(Clone, Copy)]
enum Source {
    Typed,
    /// A formula, whose name stood in so many loops.
    Formula(usize),
}

struct Writer<'a> {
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
            (Node::Name(name), Source::Typed) => self.definition(name),
            (Node::Name(name), Source::Formula(outer)) => self.in_formula(name, outer),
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

    /// What a letter or a loop's variable of a formula stands for.
    fn in_formula(&mut self, name: &Name, outer: usize) -> Result<Node, Error> {
        let (around, own) = self.loops.split_at(outer);
        let binding = match name.scope() {
            Scope::Free => around.iter().rfind(|pair| pair.0.spelling() == name.spelling()),
            _ => own.iter().rfind(|pair| pair.0 == *name),
        };
        let defined = Name::new(name.spelling(), Scope::Defined);
        match binding {
            Some((_, variable)) => Ok(Node::Name(variable.clone())),
            None if self.names.find(&defined).is_some() => self.definition(&defined),
            None => Ok(Node::Name(name.clone())),
        }
    }

    fn definition(&mut self, name: &Name) -> Result<Node, Error> {
        match self.names.find(name) {
            Some(Definition::Formula(tree)) if self.in_degrees && degrees::lacks_signs(tree) => {
                Err(IN_RADIANS)
            }
            Some(Definition::Formula(tree)) => self.tree(tree, Source::Formula(self.loops.len())),
            Some(Definition::Withheld) => Err(WITHHELD),
            Some(Definition::Number(_)) | None => Ok(Node::Name(name.clone())),
        }
    }
}
