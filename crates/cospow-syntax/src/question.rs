//! The statements of a question, and their conditions.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use crate::{Name, Node, Rule, Scope};

/// All that a text asks.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Question {
    /// Those between the semicolons. A comment has none.
    pub statements: Vec<Statement>,
    /// Whether a rule chose among readings, as where no bracket ends an argument.
    pub is_interpreted: bool,
    /// The functions that it defines. Their calls in it have been written out.
    pub rules: Vec<Rule>,
    /// What stood around its names before that.
    pub surroundings: Surroundings,
}

/// What the trees of a [`Question`] no longer show of the places where its names were typed. That matters for
/// a name that stands for an expression in letters.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Surroundings {
    /// The variables of the loops that were typed as such: not as dots, and not in the body of a function.
    pub indices: BTreeSet<Name>,
    /// Each defined name in the body of a function that was called, with each argument and index of that body as a letter.
    pub locals: BTreeSet<(Name, Name)>,
}

impl Question {
    /// The name of the latest value that was asked for.
    pub const LATEST: &str = "ans";

    /// The letters that stand in a bound of a sum or product.
    pub fn counts(&self) -> BTreeSet<&Name> {
        self.statements.iter().flat_map(Statement::counts).collect()
    }
}

/// One part of a [`Question`].
#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    /// What is to be done.
    pub request: Request,
    /// They hold for this statement only.
    pub conditions: Vec<Condition>,
    /// The form that a function such as `TrigReduce` asked for.
    pub shape: Option<Shape>,
}

/// A form of an expression in letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// Multiple angles, with no product or power.
    Reduced,
    /// Single angles.
    Expanded,
}

/// N, Z or R.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Set {
    Naturals,
    Integers,
    Reals,
}

/// What a [`Statement`] asks for.
#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    /// `name := value`
    Assignment(Name, Node),
    /// The value of an expression.
    Value(Node),
    /// Whether a comparison holds.
    Comparison(Comparison),
    /// The values of its letter for which a comparison holds.
    Solutions(Comparison),
    /// `≈ digits` alone, as a [`Call::Near`](crate::Call::Near) of the latest value.
    Digits(Node),
}

/// A chain such as a < b = c.
#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    /// Two or more.
    pub sides: Vec<Node>,
    /// Each stands between the side with its index and the next.
    pub relations: Vec<Relation>,
}

/// `= != < <= > >=`
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// What a [`Statement`] assumes.
#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    /// Such as n >= 3.
    Comparison(Comparison),
    /// The first is the second modulo the third. An odd n is 1 modulo 2.
    Congruence([Node; 3]),
    /// Such as k in Z.
    Member(Node, Set),
}

impl Relation {
    /// Whether it needs real sides.
    pub fn is_order(self) -> bool {
        !matches!(self, Self::Equal | Self::Unequal)
    }

    /// Whether it holds between sides that compare like this.
    pub fn admits(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}

impl Comparison {
    /// Each relation between its two sides.
    pub fn links(&self) -> impl Iterator<Item = (&Node, Relation, &Node)> {
        let pairs = self.sides.windows(2).zip(&self.relations);
        pairs.map(|(pair, relation)| (&pair[0], *relation, &pair[1]))
    }

    /// Whether each relation is `=`.
    pub fn is_equation(&self) -> bool {
        self.relations.iter().all(|relation| *relation == Relation::Equal)
    }
}

impl Condition {
    /// The expressions in it.
    pub fn trees(&self) -> &[Node] {
        match self {
            Self::Comparison(comparison) => &comparison.sides,
            Self::Congruence(parts) => parts,
            Self::Member(tree, _) => std::slice::from_ref(tree),
        }
    }

    /// The letter and its value, if the condition is like `n = 5`.
    pub fn as_definition(&self) -> Option<(&Name, &Node)> {
        let Self::Comparison(comparison) = self else { return None };
        let [Node::Name(letter), value] = &comparison.sides[..] else { return None };
        let is_open = letter.scope() == Scope::Free && value.letters().next().is_none();
        (is_open && comparison.is_equation()).then_some((letter, value))
    }

    /// The expressions in it, to be changed.
    pub fn trees_mut(&mut self) -> &mut [Node] {
        match self {
            Self::Comparison(comparison) => &mut comparison.sides,
            Self::Congruence(parts) => parts,
            Self::Member(tree, _) => std::slice::from_mut(tree),
        }
    }
}

impl Request {
    /// The request for the solutions of a comparison, or for the zeros of an expression.
    pub fn into_solutions(self) -> Option<Self> {
        Some(Self::Solutions(match self {
            Self::Comparison(chain) | Self::Solutions(chain) => chain,
            Self::Value(tree) => {
                Comparison { sides: vec![tree, Node::integer(0)], relations: vec![Relation::Equal] }
            }
            Self::Assignment(..) | Self::Digits(_) => return None,
        }))
    }

    /// The expressions in it.
    pub fn trees(&self) -> &[Node] {
        match self {
            Self::Assignment(_, tree) | Self::Value(tree) | Self::Digits(tree) => {
                std::slice::from_ref(tree)
            }
            Self::Comparison(comparison) | Self::Solutions(comparison) => &comparison.sides,
        }
    }

    /// The same, to be changed.
    pub fn trees_mut(&mut self) -> &mut [Node] {
        match self {
            Self::Assignment(_, tree) | Self::Value(tree) | Self::Digits(tree) => {
                std::slice::from_mut(tree)
            }
            Self::Comparison(comparison) | Self::Solutions(comparison) => &mut comparison.sides,
        }
    }
}

impl Statement {
    /// The expressions of the request, and then those of the conditions.
    pub fn trees(&self) -> impl Iterator<Item = &Node> {
        self.request.trees().iter().chain(self.conditions.iter().flat_map(Condition::trees))
    }

    /// The same, to be changed.
    pub fn trees_mut(&mut self) -> impl Iterator<Item = &mut Node> {
        let conditions = self.conditions.iter_mut().flat_map(Condition::trees_mut);
        self.request.trees_mut().iter_mut().chain(conditions)
    }

    /// The letters that stand in a bound of a sum or product.
    pub fn counts(&self) -> impl Iterator<Item = &Name> {
        self.trees().flat_map(Node::counts)
    }

    /// The names without a value.
    pub fn letters(&self) -> BTreeSet<&Name> {
        self.trees().flat_map(Node::letters).collect()
    }
}
