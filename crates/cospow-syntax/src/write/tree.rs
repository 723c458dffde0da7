//! Writes a tree, with no more brackets than the reader needs.

use itertools::Itertools;
use rug::Rational;

use super::angle;
use crate::Notation::{self, Gp, Latex, Mathematica, Plain, Sympy};
use crate::letters::is_greek;
use crate::{Loop, Name, Node, Operation, Scope, with_stack};

/// How tightly a text holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

pub(super) struct Text(pub(super) String, pub(super) Binding);

impl Text {
    pub(super) fn atom(text: String) -> Self {
        Self(text, Binding::Atom)
    }
}

/// The tree in `notation`.
pub fn expression(notation: Notation, node: &Node) -> String {
    Writer::new(notation, std::slice::from_ref(node)).node(node).0
}

/// The number of characters in the plain notation, spaces aside. The digits of a long integer are
/// estimated, since writing them would take longer than the rest.
pub fn length(node: &Node) -> usize {
    let writer = Writer { only_measures: true, ..Writer::new(Plain, &[]) };
    writer.node(node).0.bytes().filter(|&byte| byte != b' ').count()
}

#[derive(Clone, Copy)]
pub(super) struct Writer {
    pub(super) notation: Notation,
    only_measures: bool,
    /// The imaginary unit.
    unit: &'static str,
}

impl Writer {
    /// A writer for these trees.
    pub(super) fn new(notation: Notation, trees: &[Node]) -> Self {
        let is_hidden = |spelling| {
            trees.iter().flat_map(Node::descendants).any(|node| match node {
                Node::Name(name) => name.spelling() == spelling,
                Node::Loop(range) => range.variable.spelling() == spelling,
                _ => false,
            })
        };
        let unit = match notation {
            Plain | Latex if !is_hidden("i") => "i",
            Plain if is_hidden("I") => "sqrt(-1)",
            Latex if is_hidden("I") => r"\sqrt{-1}",
            _ => "I",
        };
        Self { notation, only_measures: false, unit }
    }

    pub(super) fn node(self, node: &Node) -> Text {
        with_stack(|| match node {
            Node::Number(value) => self.number(value),
            Node::Pi(multiple) => {
                let binding = match multiple {
                    _ if multiple.is_negative() => Binding::Sum,
                    _ if *multiple == 1 => Binding::Atom,
                    _ => Binding::Product,
                };
                Text(angle(self.notation, multiple).to_string(), binding)
            }
            Node::Imaginary => Text::atom(self.unit.into()),
            Node::Name(name) => Text::atom(self.variable(name)),
            Node::Chain(Operation::Add, terms) => self.sum(terms),
            Node::Chain(Operation::Multiply, factors) => self.product(factors),
            Node::Power(parts) => self.power(&parts[0], &parts[1]),
            Node::Call(call, arguments) => self.call(*call, arguments),
            Node::Loop(range) => self.range(range),
            Node::Infinity => Text::atom(match self.notation {
                Latex => r"\infty".into(),
                Mathematica => "Infinity".into(),
                _ => "oo".into(),
            }),
        })
    }

    fn variable(self, name: &Name) -> String {
        match (self.notation, name.scope()) {
            // A program has its own meaning for many a name, and for none like these.
            (Gp | Mathematica | Sympy, Scope::Bound(serial)) => format!("k{serial}"),
            // Mathematica keeps capitals such as N for itself.
            (Mathematica, Scope::Count) => name.spelling().to_lowercase(),
            (notation, _) => letter(notation, name.spelling()),
        }
    }

    /// The node, in brackets unless it holds together at least this tightly.
    pub(super) fn operand(self, node: &Node, binding: Binding) -> String {
        match self.node(node) {
            Text(text, own) if own >= binding => text,
            Text(text, _) if self.notation == Latex => format!(r"\left({text}\right)"),
            Text(text, _) => format!("({text})"),
        }
    }

    fn number(self, value: &Rational) -> Text {
        let (p, q) = (value.numer().as_abs(), value.denom());
        let Text(size, binding) = match self.notation {
            _ if self.only_measures && p.as_limbs().len() > 4 => {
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
        // The sign of a first factor is that of the product.
        if let [(false, Node::Chain(Operation::Add, first)), rest @ ..] = factors
            && let [(true, size)] = &first[..]
        {
            let product =
                Node::chain(Operation::Multiply, [&[(false, size.clone())], rest].concat());
            return self.sum(&[(true, product)]);
        }
        let [top, bottom] = [false, true]
            .map(|side| factors.iter().filter(|x| x.0 == side).map(|x| &x.1).collect_vec());
        if let [Node::Number(size), Node::Pi(multiple)] = top[..]
            && bottom.is_empty()
            && *multiple == Rational::from((1, 180))
            && let Some(digits) = super::short_decimal(size)
        {
            return match self.notation {
                Plain => Text(format!("{digits}°"), Binding::Product),
                Latex => Text(format!(r"{digits}^\circ"), Binding::Product),
                _ => self.node(&Node::Pi(Rational::from(size * multiple))),
            };
        }
        let text = match (self.notation, &bottom[..]) {
            (_, []) => self.side(&top, Binding::Product),
            (Latex, _) => format!(
                r"\frac{{{}}}{{{}}}",
                self.side(&top, Binding::Sum),
                self.side(&bottom, Binding::Sum)
            ),
            (Sympy, _) if top.iter().chain(&bottom).all(|node| is_python_int(node)) => {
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
            let times = match self.notation {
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

    pub(super) fn power(self, base: &Node, exponent: &Node) -> Text {
        let degree = match exponent {
            Node::Number(x) if *x.numer() == 1 && !x.is_integer() => Some(x.denom()),
            _ => None,
        };
        let text = match (self.notation, degree) {
            (Latex, Some(n)) if *n == 2 => format!(r"\sqrt{{{}}}", self.node(base).0),
            (_, Some(n)) if *n == 2 => return self.function("sqrt", [base]),
            // An odd root would read as the real one.
            (Latex, Some(n))
                if n.is_even() || base.as_number().is_some_and(|x| x.is_positive()) =>
            {
                format!(r"\sqrt[{n}]{{{}}}", self.node(base).0)
            }
            (Sympy, _)
                if is_python_int(base) && is_python_int(exponent) && !is_natural(exponent) =>
            {
                format!("Integer({})**{}", self.node(base).0, self.operand(exponent, Binding::Atom))
            }
            (Latex, _) => {
                format!("{}^{{{}}}", self.operand(base, Binding::Atom), self.node(exponent).0)
            }
            _ => {
                self.operand(base, Binding::Atom)
                    + self.notation.raise()
                    + &self.operand(exponent, Binding::Atom)
            }
        };
        Text(text, Binding::Power)
    }

    fn range(self, range: &Loop) -> Text {
        if range.step > 1 && !matches!(self.notation, Plain | Mathematica) {
            return self.range(&range.with_unit_step());
        }
        let [first, last, body] =
            [&range.first, &range.last, &range.body].map(|node| self.node(node).0);
        let (k, step, is_sum) =
            (self.variable(&range.variable), range.step, range.operation == Operation::Add);
        let (short, long) = if is_sum { ("sum", "Sum") } else { ("prod", "Product") };
        Text::atom(match self.notation {
            Latex => {
                format!(r"\left(\{short}_{{{k}={first}}}^{{{last}}} \left({body}\right)\right)")
            }
            Gp if range.is_endless() => format!("{short}inf({k}={first}, {body})"),
            Sympy if range.is_endless() => format!("{long}({body}, ({k}, {first}, {last}))"),
            Gp => format!("{short}({k}={first}, {last}, {body})"),
            Mathematica => format!("{long}[{body}, {{{k}, {first}, {last}, {step}}}]"),
            // In SymPy's own Sum a range that runs backwards counts negatively.
            Sympy => {
                let range = format!("map(Integer, range({first}, {last} + 1))");
                format!("{}(*({body} for {k} in {range}))", if is_sum { "Add" } else { "Mul" })
            }
            _ if step == 1 => format!("{short}({k}={first}..{last}, {body})"),
            _ => format!("{short}({body}, ({k}, {first}, {last}, {step}))"),
        })
    }
}

/// A letter, perhaps with a subscript, in a spelling that the system takes for a variable.
fn letter(notation: Notation, spelling: &str) -> String {
    const FUNCTIONS_OF_GP: [&str; 8] =
        ["eta", "gamma", "omega", "psi", "sigma", "theta", "zeta", "O"];
    match (notation, spelling.split_once('_')) {
        (Latex, Some((base, index))) => format!("{}_{{{index}}}", letter(Latex, base)),
        (Latex, _) if is_greek(spelling) => format!("\\{spelling}"),
        (Mathematica, Some((base, index))) => format!("Subscript[{base}, {index}]"),
        (Gp, _) if FUNCTIONS_OF_GP.contains(&spelling) => format!("{spelling}_"),
        (Sympy, _) if spelling == "lambda" => "lamda".into(),
        _ => spelling.into(),
    }
}

fn is_natural(node: &Node) -> bool {
    matches!(node, Node::Number(value) if value.is_integer() && !value.is_negative())
}

/// Whether Python works the node out as an `int`, whose quotients and negative powers are floats.
fn is_python_int(tree: &Node) -> bool {
    tree.descendants().all(|node| match node {
        Node::Number(value) => value.is_integer(),
        Node::Chain(Operation::Multiply, factors) => factors.iter().all(|factor| !factor.0),
        Node::Power(parts) => is_natural(&parts[1]),
        other => matches!(other, Node::Chain(..)),
    })
}
