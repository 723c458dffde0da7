//! What the conditions of a statement say about its letters.
//!
//! An equation is solved for one letter, and a congruence writes its letter as m k + r. Inequalities
//! only choose among points: what is proved without them holds with them too.

use std::collections::BTreeMap;
use std::convert::Infallible;

use cospow_syntax::{Call, Condition, Family, Name, Node, Operation, Relation, Set, evaluate_with};
use rug::Rational;

use crate::error::{Error, Result};
use crate::ring::{Monomial, Range, Symbol, Value};
use crate::write::Writer;

const NOT_LINEAR: Error =
    Error::Condition("an equation must be linear in a real letter, as A + B + C = pi is");
const NO_LETTER: Error =
    Error::Condition("it must be about one letter, as k in Z and n = 1 mod 4 are");
const UNMET: Error = Error::Condition("no values meet all of them");

#[derive(Clone, Debug, Default)]
pub(crate) struct Setting {
    /// All letters of the statement.
    pub(crate) letters: BTreeMap<Name, Range>,
    /// The letters that are written in others, or as m k + r in a new k of the same name.
    replacements: Vec<(Name, Node)>,
    /// Each such letter with its m and r.
    classes: Vec<(Name, Rational, Rational)>,
    /// What a point must meet.
    pub(crate) bounds: Vec<(Node, Relation, Node)>,
    /// The differences of the sides of the equations. They are 0 at a point, if they are defined there.
    pub(crate) gaps: Vec<Node>,
}

impl Setting {
    pub(crate) fn new(trees: &[Node], conditions: &[Condition]) -> Result<Self> {
        let all = || trees.iter().chain(conditions.iter().flat_map(Condition::trees));
        let letters = all().flat_map(Node::letters).map(|name| (name.clone(), Range::Real));
        let mut setting = Self { letters: letters.collect(), ..Self::default() };
        for node in all().flat_map(Node::descendants) {
            if let Node::Call(Call::Chebyshev(_), arguments) = node {
                setting
                    .letters
                    .extend(arguments[0].letters().map(|name| (name.clone(), Range::Whole)));
            }
        }
        let mut equations = Vec::new();
        for condition in conditions {
            match condition {
                Condition::Member(tree, set) => setting.take_member(tree, *set)?,
                Condition::Congruence(parts) => setting.take_congruence(parts)?,
                Condition::Comparison(chain) => {
                    chain.links().for_each(|(left, relation, right)| match relation {
                        Relation::Equal => equations.push(left.clone().minus(right.clone())),
                        _ => setting.bounds.push((left.clone(), relation, right.clone())),
                    })
                }
            }
        }
        setting.note_signs();
        equations.iter().try_for_each(|gap| setting.solve(gap))?;
        Ok(Self { gaps: equations, ..setting })
    }

    fn take_member(&mut self, tree: &Node, set: Set) -> Result<()> {
        let Node::Name(letter) = tree else { return Err(NO_LETTER) };
        if set != Set::Reals {
            self.letters.insert(letter.clone(), Range::Whole);
        }
        if set == Set::Naturals {
            self.bounds.push((tree.clone(), Relation::Greater, Node::integer(0)));
        }
        Ok(())
    }

    fn take_congruence(&mut self, [tree, residue, modulus]: &[Node; 3]) -> Result<()> {
        let whole =
            |tree| Ok::<_, Error>(self.value(tree)?.to_rational()?.filter(Rational::is_integer));
        let (Node::Name(letter), Some(r), Some(m)) = (tree, whole(residue)?, whole(modulus)?)
        else {
            return Err(NO_LETTER);
        };
        if !m.is_positive() || self.classes.iter().any(|own| own.0 == *letter) {
            return Err(Error::Condition(
                "a letter may have one congruence, with a positive modulus",
            ));
        }
        let r = (r / &m).rem_floor() * &m;
        self.letters.insert(letter.clone(), Range::Whole);
        self.replacements.push((letter.clone(), in_class(letter, &m, &r)));
        self.classes.push((letter.clone(), m, r));
        Ok(())
    }

    /// A letter that is above a number that is not negative may come out of a root.
    fn note_signs(&mut self) {
        for (left, relation, right) in &self.bounds {
            let (low, high) = match relation {
                Relation::Less | Relation::AtMost => (left, right),
                Relation::Greater | Relation::AtLeast => (right, left),
                _ => continue,
            };
            if let Node::Name(letter) = high
                && low.as_number().is_some_and(|bound| !bound.is_negative())
                && let Some(range) = self.letters.get_mut(letter)
            {
                *range = if range.is_whole() { Range::Positive } else { Range::Size };
            }
        }
    }

    /// Removes the last letter in which `gap` is linear, so that it is 0.
    fn solve(&mut self, gap: &Node) -> Result<()> {
        let value = self.value(&self.applied(gap))?;
        if value.is_constant() && value.divisors().is_empty() {
            return if value.vanishes()? { Ok(()) } else { Err(UNMET) };
        }
        let gap = value
            .to_polynomial()?
            .filter(|_| value.divisors().iter().all(|own| Value::from(own.clone()).is_constant()));
        let gap = gap.ok_or(NOT_LINEAR)?;
        for (letter, &range) in self.letters.iter().rev() {
            let x = Symbol::letter(letter.clone(), range);
            let has_x = |own: &Monomial| {
                own.symbols().flat_map(Symbol::descendants).any(|inner| *inner == x)
            };
            let slope = Value::from(gap.filter(has_x)).over(&Value::symbol(x.clone(), 1))?;
            if slope.parts().is_empty() || !slope.is_constant() {
                continue;
            }
            let root = Value::from(gap.filter(|own| !has_x(own))).over(&slope)?.negative();
            let is_in_range = if range.is_whole() { root.is_whole()? } else { root.is_real()? };
            if is_in_range {
                let root = Writer::BESIDE_LETTERS.fraction(&root.combined()?)?.into_node();
                self.replacements.push((letter.clone(), root));
                return Ok(());
            }
        }
        Err(NOT_LINEAR)
    }

    /// The tree in the letters that are free to take any value.
    pub(crate) fn applied(&self, tree: &Node) -> Node {
        self.replacements
            .iter()
            .fold(tree.clone(), |tree, (letter, value)| tree.substituted(letter, value))
    }

    /// A tree in those letters, with k as (n - r)/m again. `None` if there is no congruence.
    pub(crate) fn out_of_classes(&self, tree: &Node) -> Option<Node> {
        let back = |tree: Node, (letter, m, r): &(Name, Rational, Rational)| {
            let k = Node::Name(letter.clone())
                .minus(Node::Number(r.clone()))
                .over(Node::Number(m.clone()));
            tree.substituted(letter, &k)
        };
        (!self.classes.is_empty()).then(|| self.classes.iter().fold(tree.clone(), back))
    }

    /// The value of a tree as it stands.
    pub(crate) fn value(&self, tree: &Node) -> Result<Value> {
        let letter = |name: &Name| {
            let range = self.letters.get(name).ok_or(Error::Domain("a name has no value"))?;
            Ok(Value::symbol(Symbol::letter(name.clone(), *range), 1))
        };
        let has_chebyshev =
            tree.descendants().any(|node| matches!(node, Node::Call(Call::Chebyshev(_), _)));
        evaluate_with(has_chebyshev.then(|| composed(tree)).as_ref().unwrap_or(tree), &letter)
    }

    /// The error for a division by a value that is 0 as such.
    pub(crate) fn explained(&self, error: Error) -> Error {
        let letters: Vec<_> = self.spellings();
        if error.is_pole() && !letters.is_empty() {
            Error::NowhereDefined(letters.join(", "))
        } else {
            error
        }
    }

    pub(crate) fn spellings(&self) -> Vec<String> {
        self.letters.keys().map(|name| name.spelling().into()).collect()
    }
}

/// m k + r, where the letter now stands for k.
pub(crate) fn in_class(letter: &Name, m: &Rational, r: &Rational) -> Node {
    Node::Number(m.clone()).times(Node::Name(letter.clone())).plus(Node::Number(r.clone()))
}

/// The tree with T_mn(x) for T_m(T_n(x)), and T_n for T_|n|. The ring does not see these.
fn composed(tree: &Node) -> Node {
    const T: Call = Call::Chebyshev(Family::T);
    let Ok(tree) = tree.map_children(|child| Ok::<_, Infallible>(composed(child)));
    let Node::Call(T, arguments) = &tree else { return tree };
    let index = match &arguments[0] {
        Node::Call(Call::Abs, inside) if is_plainly_whole(&inside[0]) => &inside[0],
        other => other,
    };
    match &arguments[1] {
        Node::Call(T, inner) if is_plainly_whole(index) && is_plainly_whole(&inner[0]) => {
            Node::Call(T, vec![index.clone().times(inner[0].clone()), inner[1].clone()])
        }
        x => Node::Call(T, vec![index.clone(), x.clone()]),
    }
}

/// Whether an index is a polynomial with whole coefficients. Its letters are whole.
fn is_plainly_whole(index: &Node) -> bool {
    index.descendants().all(|node| match node {
        Node::Number(x) => x.is_integer(),
        Node::Chain(Operation::Multiply, factors) => factors.iter().all(|factor| !factor.0),
        other => matches!(other, Node::Name(_) | Node::Chain(..)),
    })
}
