//! The names that have a value, and the values of trees with them.

use std::collections::BTreeMap;
use std::sync::Arc;

use cospow_syntax::{Call, Name, Node, Request, Scope, Statement};
use itertools::Itertools;

use crate::number::{NO_VALUE, or_in_one_field};
use crate::{Error, Number};

pub(crate) const CONDITIONAL_NAME: Error =
    Error::Domain("a name keeps no conditions; give them where it is used");
const CIRCULAR: Error =
    Error::Domain("a letter cannot stand in its own definition; to compare, write ==");

#[derive(Clone, Debug, Default)]
pub(crate) struct Definitions(BTreeMap<String, Arc<Definition>>);

#[derive(Debug)]
pub(crate) enum Definition {
    Number(Number),
    /// An expression in letters. It has no other names than those and its loops' variables.
    Formula {
        tree: Node,
        was_in_degrees: bool,
    },
    /// `ans`, after an answer that no name can stand for.
    Withheld,
}

impl Definitions {
    pub(crate) fn set(&mut self, spelling: &str, value: Definition) {
        self.0.insert(spelling.into(), Arc::new(value));
    }

    pub(crate) fn spellings(&self) -> Vec<&str> {
        self.0.keys().map(String::as_str).collect()
    }

    /// The letters of the formulas.
    pub(crate) fn letters(&self) -> Vec<&str> {
        let formulas = self.0.values().filter_map(|own| match &**own {
            Definition::Formula { tree, .. } => Some(tree),
            _ => None,
        });
        formulas.flat_map(Node::letters).map(Name::spelling).unique().collect()
    }

    pub(crate) fn get(&self, name: &Name) -> Result<&Number, Error> {
        if let Some(Definition::Number(value)) = self.find(name) {
            Ok(value)
        } else {
            Err(NO_VALUE)
        }
    }

    pub(crate) fn find(&self, name: &Name) -> Option<&Definition> {
        self.0.get(name.spelling()).filter(|_| name.scope() == Scope::Defined).map(Arc::as_ref)
    }

    pub(crate) fn value(&self, tree: &Node) -> Result<Number, Error> {
        if let Node::Name(name) = tree {
            return self.get(name).cloned();
        }
        // A long loop is recognised by the numbers in it.
        let plain = tree.has_loop().then(|| {
            tree.with_names(&|name| {
                let value = self.get(name).ok()?;
                let angle = || value.to_angle().map(|angle| Node::Pi(angle.multiple().clone()));
                value.to_rational().map(Node::Number).or_else(angle)
            })
        });
        let lookup = |name: &Name| Ok(self.get(name)?.value.clone());
        let outcome = Number::evaluate(plain.as_ref().unwrap_or(tree), &lookup);
        or_in_one_field(outcome, || self.spelled_out(tree))
    }

    /// The tree with forms in the place of the names, and of constants such as binomial(6, 3).
    pub(crate) fn spelled_out(&self, tree: &Node) -> Result<Node, Error> {
        with_constants(&self.without_names(tree)?)
    }

    /// The same for the names alone.
    pub(crate) fn without_names(&self, tree: &Node) -> Result<Node, Error> {
        let mut forms = BTreeMap::new();
        for name in tree.names().filter(|name| name.scope() == Scope::Defined) {
            if !forms.contains_key(name) {
                forms.insert(name, self.get(name)?.simplest()?.into_node()?);
            }
        }
        Ok(tree.with_names(&|name| forms.get(name).cloned()))
    }
}

/// Refuses an assignment that cannot mean what it seems to. The formulas in it have been written out.
pub(crate) fn check_assignment(statement: &Statement) -> Result<(), Error> {
    let Request::Assignment(name, tree) = &statement.request else { return Ok(()) };
    let letter = Name::free(name.spelling());
    if tree.mentions(&letter) {
        Err(CIRCULAR)
    } else if statement.letters().contains(&letter) {
        Err(CONDITIONAL_NAME)
    } else {
        Ok(())
    }
}

fn with_constants(tree: &Node) -> Result<Node, Error> {
    let value = match tree {
        Node::Call(Call::Trig(_) | Call::Exp | Call::Root | Call::PositiveRoot, _) => Err(NO_VALUE),
        Node::Call(..) => Number::evaluate(tree, &|_| Err(NO_VALUE)),
        _ => Err(NO_VALUE),
    };
    match value {
        Err(error) if error == NO_VALUE => tree.map_children(with_constants),
        value => Ok(value?.simplest()?.into_node()?),
    }
}
