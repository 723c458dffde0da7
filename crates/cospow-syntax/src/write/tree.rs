//! Writes a tree, with no more brackets than the reader needs.

use itertools::Itertools;
use rug::Rational;

use super::{angle, call};
use crate::Notation::{self, Gp, Latex, Mathematica, Plain, Sympy};
use crate::{Call, Loop, Node, Operation, Relation, Statement, with_stack};

/// How tightly a text holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

struct Text(String, Binding);

/// The tree in `notation`.
pub fn expression(notation: Notation, node: &Node) -> String {
    Writer(notation, false).node(node).0
}

/// The number of characters in the plain notation, spaces aside. The digits of a long integer are
/// estimated, since writing them would take longer than the rest.
pub fn length(node: &Node) -> usize {
    Writer(Plain, true).node(node).0.bytes().filter(|&byte| byte != b' ').count()
}

/// The statement in the plain notation.
pub fn statement(statement: &Statement) -> String {
    let side = |(relation, node): &(Relation, Node)| {
        format!(
            " {} {}",
            ["=", "!=", "<", "<=", ">", ">="][*relation as usize],
            expression(Plain, node)
        )
    };
    match statement {
        Statement::Assignment(name, value) => format!("{name} := {}", expression(Plain, value)),
        Statement::Value(value) => expression(Plain, value),
        Statement::Comparison(first, rest) => {
            expression(Plain, first) + &rest.iter().map(side).join("")
        }
    }
}

/// The notation, and whether only the length counts.
#[derive(Clone, Copy)]
struct Writer(Notation, bool);

impl Writer {
    fn node(self, node: &Node) -> Text {
        with_stack(|| match node {
            Node::Number(value) => self.number(value),
            Node::Pi(multiple) => {
                let binding = match multiple {
                    _ if multiple.is_negative() => Binding::Sum,
                    _ if *multiple == 1 => Binding::Atom,
                    _ => Binding::Product,
                };
                Text(angle(self.0, multiple).to_string(), binding)
            }
            Node::Imaginary => {
                Text(if matches!(self.0, Plain | Latex) { "i" } else { "I" }.into(), Binding::Atom)
            }
            // Mathematica keeps capitals such as N for itself.
            Node::Name(name) if self.0 == Mathematica => Text(name.to_lowercase(), Binding::Atom),
            Node::Name(name) => Text(name.clone(), Binding::Atom),
            Node::Chain(Operation::Add, terms) => self.sum(terms),
            Node::Chain(Operation::Multiply, factors) => self.product(factors),
            Node::Power(parts) => self.power(&parts[0], &parts[1]),
            Node::Call(call, arguments) => self.call(*call, arguments),
            Node::Loop(range) => self.range(range),
        })
    }

    /// The node, in brackets unless it holds together at least this tightly.
    fn operand(self, node: &Node, binding: Binding) -> String {
        match self.node(node) {
            Text(text, own) if own >= binding => text,
            Text(text, _) if self.0 == Latex => format!(r"\left({text}\right)"),
            Text(text, _) => format!("({text})"),
        }
    }

    fn number(self, value: &Rational) -> Text {
        let (p, q) = (value.numer().as_abs(), value.denom());
        let Text(size, binding) = match self.0 {
            _ if self.1 && p.as_limbs().len() > 4 => {
                Text("9".repeat(p.significant_bits() as usize * 3 / 10), Binding::Atom)
            }
            _ if *q == 1 => Text(p.to_string(), Binding::Atom),
            Latex => Text(format!(r"\frac{{{}}}{{{q}}}", *p), Binding::Product),
            Sympy => Text(format!("Rational({}, {q})", *p), Binding::Atom),
            _ => Text(format!("{}/{q}", *p), Binding::Product),
        };
        if value.is_negative() {
            Text(format!("-{size}"), Binding::Sum)
        } else {
            Text(size, binding)
        }
    }

    fn sum(self, terms: &[(bool, Node)]) -> Text {
        let mut text = String::new();
        for (k, (negative, term)) in terms.iter().enumerate() {
            text += [["", "-"], [" + ", " - "]][usize::from(k > 0)][usize::from(*negative)];
            text += &self
                .operand(term, if k == 0 && !negative { Binding::Sum } else { Binding::Product });
        }
        Text(text, Binding::Sum)
    }

    fn product(self, factors: &[(bool, Node)]) -> Text {
        let [top, bottom] = [false, true]
            .map(|side| factors.iter().filter(|x| x.0 == side).map(|x| &x.1).collect_vec());
        if let [Node::Number(size), Node::Pi(multiple)] = top[..]
            && bottom.is_empty()
            && *multiple == Rational::from((1, 180))
            && size.is_integer()
            && !size.is_negative()
            && self.0 == Plain
        {
            return Text(format!("{size}°"), Binding::Power);
        }
        let is_integer = |node: &&Node| matches!(node, Node::Number(x) if x.is_integer());
        let text = match (self.0, &bottom[..]) {
            (_, []) => self.side(&top, Binding::Product),
            (Latex, _) => format!(
                r"\frac{{{}}}{{{}}}",
                self.side(&top, Binding::Sum),
                self.side(&bottom, Binding::Sum)
            ),
            (Sympy, _) if top.iter().chain(&bottom).all(is_integer) => {
                format!(
                    "Rational({}, {})",
                    self.side(&top, Binding::Sum),
                    self.side(&bottom, Binding::Sum)
                )
            }
            (_, [divisor]) => format!(
                "{}/{}",
                self.side(&top, Binding::Product),
                self.operand(divisor, Binding::Power)
            ),
            _ => format!(
                "{}/({})",
                self.side(&top, Binding::Product),
                self.side(&bottom, Binding::Sum)
            ),
        };
        Text(text, Binding::Product)
    }

    /// The factors on one side of a fraction bar. A lone one needs only this binding.
    fn side(self, factors: &[&Node], alone: Binding) -> String {
        let binding = if factors.len() == 1 { alone } else { Binding::Product };
        let join = |left: String, right: String| {
            let starts_like_a_number =
                right.starts_with(|c: char| c.is_ascii_digit()) || right.starts_with(r"\frac");
            let runs_on = [left.chars().last(), right.chars().next()]
                .iter()
                .flatten()
                .all(char::is_ascii_alphabetic);
            let times = match self.0 {
                Latex if starts_like_a_number => r" \cdot ",
                Latex if runs_on || right.starts_with('e') => " ",
                Latex => "",
                _ => "*",
            };
            left + times + &right
        };
        factors
            .iter()
            .map(|factor| self.operand(factor, binding))
            .reduce(join)
            .unwrap_or("1".into())
    }

    fn power(self, base: &Node, exponent: &Node) -> Text {
        let degree = match exponent {
            Node::Number(x) if *x.numer() == 1 && !x.is_integer() => Some(x.denom()),
            _ => None,
        };
        let text = match (self.0, degree) {
            (Latex, Some(n)) if *n == 2 => format!(r"\sqrt{{{}}}", self.node(base).0),
            (_, Some(n)) if *n == 2 => return self.function("sqrt", std::slice::from_ref(base)),
            (Latex, Some(n)) => format!(r"\sqrt[{n}]{{{}}}", self.node(base).0),
            (Latex, None) => {
                format!("{}^{{{}}}", self.operand(base, Binding::Atom), self.node(exponent).0)
            }
            _ => {
                self.operand(base, Binding::Atom)
                    + self.0.raise()
                    + &self.operand(exponent, Binding::Atom)
            }
        };
        Text(text, Binding::Power)
    }

    fn call(self, function: Call, arguments: &[Node]) -> Text {
        let inside = || self.node(&arguments[0]).0;
        match (function, self.0, arguments) {
            (Call::Trig(function), ..) => Text(call(self.0, function, inside()), Binding::Atom),
            (Call::Arc(function), Latex, _) => {
                Text(format!(r"\arc{function}\left({}\right)", inside()), Binding::Atom)
            }
            (Call::Arc(function), Mathematica, _) => {
                Text(format!("Arc{}", call(self.0, function, inside())), Binding::Atom)
            }
            (Call::Exp, Latex, _) => Text(format!("e^{{{}}}", inside()), Binding::Power),
            (Call::Root, Plain | Sympy, [x, Node::Number(n)]) if *n == 3 => {
                self.function("cbrt", std::slice::from_ref(x))
            }
            // The forms that are written have positive radicands, where both meanings agree.
            (Call::Root, Latex | Gp | Mathematica, [x, Node::Number(n)]) if n.is_positive() => {
                self.power(x, &Node::Number(n.clone().recip()))
            }
            (Call::Same, ..) => self.node(&arguments[0]),
            _ => self.function(function.name(), arguments),
        }
    }

    fn function(self, name: &str, arguments: &[Node]) -> Text {
        let list = arguments.iter().map(|argument| self.node(argument).0).join(", ");
        let text = match self.0 {
            Latex => format!(r"\mathrm{{{name}}}\left({list}\right)"),
            Mathematica => format!("{}{}[{list}]", name[..1].to_uppercase(), &name[1..]),
            _ => format!("{name}({list})"),
        };
        Text(text, Binding::Atom)
    }

    /// Only the plain notation has to show a loop, when it says how a text was read.
    fn range(self, range: &Loop) -> Text {
        let [first, last, body] =
            [&range.first, &range.last, &range.body].map(|node| self.node(node).0);
        let (name, k) =
            (if range.operation == Operation::Add { "sum" } else { "prod" }, &range.variable);
        let text = match range.step {
            1 => format!("{name}({k}={first}..{last}, {body})"),
            step => format!("{name}({body}, ({k}, {first}, {last}, {step}))"),
        };
        Text(text, Binding::Atom)
    }
}
