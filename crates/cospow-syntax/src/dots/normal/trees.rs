//! From a tree to its normal form, and back.

use rug::{Integer, Rational};

use super::{Atom, Normal, Product};
use crate::{Call, Function, Node, Operation, Term, Terms, with_stack};

/// Greater factorials stay as they are.
const MAX_FACTORIAL: u32 = 1000;

impl Normal {
    /// That of a tree without loops.
    pub(in crate::dots) fn of(node: &Node) -> Self {
        with_stack(|| match node {
            Node::Number(value) => Self::number(value),
            Node::Pi(share) => Self::atom(Atom::Pi).scaled(share),
            Node::Imaginary => Self::atom(Atom::Imaginary),
            Node::Name(name) => Self::atom(Atom::Name(name.clone())),
            Node::Chain(Operation::Add, terms) => {
                terms.iter().fold(Self::default(), |sum, (minus, own)| {
                    sum.plus(&Self::of(own).scaled(if *minus { -1 } else { 1 }))
                })
            }
            Node::Chain(Operation::Multiply, factors) => {
                factors.iter().fold(Self::number(1), |product, (divides, own)| {
                    if *divides {
                        product.over(&Self::of(own))
                    } else {
                        product.times(&Self::of(own))
                    }
                })
            }
            Node::Power(parts) => Self::of(&parts[0]).power(&Self::of(&parts[1])),
            Node::Call(call, arguments) => {
                Self::call(*call, arguments.iter().map(Self::of).collect())
            }
            Node::Loop(_) | Node::Infinity => unreachable!("terms with loops are not fitted"),
        })
    }

    /// The first terms of a series hide the functions that are trivial there.
    fn call(call: Call, arguments: Vec<Self>) -> Self {
        let small = |x: &Self| x.to_integer()?.to_u32().filter(|&x| x <= MAX_FACTORIAL);
        match (call, &arguments[..]) {
            (Call::Exp | Call::Trig(Function::Cos) | Call::Hyperbolic(Function::Cos), [x])
                if x.is_zero() =>
            {
                Self::number(1)
            }
            (Call::Factorial, [x]) if let Some(x) = small(x) => {
                Self::number(Integer::from(Integer::factorial(x)))
            }
            (Call::Binomial, [n, k]) if let Some((n, k)) = small(n).zip(small(k)) => {
                Self::number(Integer::from(n).binomial(k))
            }
            (Call::Binomial, [n, k]) if k.is_zero() || n == k => Self::number(1),
            (Call::Binomial, [n, k]) if k.is(1) || n.minus(k).is(1) => n.clone(),
            _ => Self::atom(Atom::Call(call, arguments)),
        }
    }

    /// A tree with this value, and with the factors that all terms share outside a bracket.
    pub(in crate::dots) fn to_node(&self) -> Node {
        let is_shared =
            |(atom, e): &(&Atom, &Self)| self.0.keys().all(|own| own.get(atom) == Some(e));
        let factor = |(atom, e): (&Atom, &Self)| {
            let divides = e.0.values().all(Rational::is_negative);
            let e = e.scaled(if divides { -1 } else { 1 });
            (divides, if e.is(1) { atom.to_node() } else { atom.to_node().power(e.to_node()) })
        };
        let term = |(product, c): (&Product, &Rational)| Term {
            coefficient: c.clone(),
            factors: product.iter().filter(|own| !is_shared(own)).map(factor).collect(),
        };
        let shared = self.0.keys().take(1).flatten().filter(is_shared).map(factor).collect();
        let shared = Terms(vec![Term { coefficient: 1.into(), factors: shared }]);
        Terms(self.0.iter().rev().map(term).collect()).times(shared).into_node()
    }
}

impl Atom {
    fn to_node(&self) -> Node {
        match self {
            Self::Number(value) if *value == -1 => {
                Node::Chain(Operation::Add, vec![(true, Node::integer(1))])
            }
            Self::Number(value) => Node::integer(value),
            Self::Bracket(inside) | Self::Long(inside) => inside.to_node(),
            Self::Name(name) => Node::Name(name.clone()),
            Self::Pi => Node::Pi(1.into()),
            Self::Imaginary => Node::Imaginary,
            Self::Call(call, arguments) => {
                Node::Call(*call, arguments.iter().map(Normal::to_node).collect())
            }
        }
    }
}
