//! Writes a function so that it has the same value in the other system.

use itertools::Itertools;

use super::call;
use super::tree::{Binding, Text, Writer};
use crate::Function::{Cos, Cot, Csc, Sec, Sin, Tan};
use crate::Notation::{Gp, Latex, Mathematica, Plain, Sympy};
use crate::{Call, Family, Name, Node};

/// A longer argument is not written twice, or nested calls would grow exponentially.
const MAX_REPEATED: usize = 80;

impl Writer {
    pub(super) fn call(self, function: Call, arguments: &[Node]) -> Text {
        let x = &arguments[0];
        let inside = || self.node(x).0;
        let reciprocal = |function| Node::integer(1).over(x.clone()).apply(Call::Arc(function));
        match (function, self.notation) {
            (Call::Same | Call::Near, _) => self.node(x),
            (Call::Trig(function), _) => Text::atom(call(self.notation, function, inside())),
            (Call::Root | Call::PositiveRoot, _) => self.root(function, arguments),
            (Call::RootOf, _) => self.root_of(x, &arguments[1..]),
            (Call::Hyperbolic(Cos | Sin | Tan | Cot), Latex) => {
                Text::atom(format!(r"\{}\left({}\right)", function.name(), inside()))
            }
            (Call::Hyperbolic(own @ (Sec | Csc | Cot)), Gp) => self
                .node(&Node::integer(1).over(x.clone().apply(Call::Hyperbolic(own.reciprocal())))),
            (Call::Chebyshev(family), _) => self.chebyshev(family, x, &arguments[1]),
            (Call::Zeta, Latex) => {
                let list = arguments.iter().map(|x| self.node(x).0).join(", ");
                Text::atom(format!(r"\zeta\left({list}\right)"))
            }
            (Call::Zeta, Gp) if arguments.len() == 2 => self.function("zetahurwitz", arguments),
            (Call::Zeta, Mathematica) if arguments.len() == 2 => {
                self.function("HurwitzZeta", arguments)
            }
            (Call::Exp, Latex) => Text(format!("e^{{{}}}", inside()), Binding::Power),
            (Call::Arc(own @ (Cos | Sin | Tan)), Latex) => {
                Text::atom(format!(r"\arc{own}\left({}\right)", inside()))
            }
            (Call::Arc(own), Mathematica) => {
                Text::atom(format!("Arc{}", call(Mathematica, own, inside())))
            }
            (Call::Arc(own @ (Sec | Csc)), Gp) => self.node(&reciprocal(own.reciprocal())),
            // Unlike atan(1/x), this holds at 0 too.
            (Call::Arc(Cot), Gp) => Text::atom(format!("(arg(({} + I)^2)/2)", inside())),
            (Call::Atan2, Gp) => {
                let point = arguments[1].clone().plus(Node::Imaginary.times(x.clone()));
                self.node(&point.apply(Call::Arg))
            }
            (Call::Atan2, Mathematica) => self.function("ArcTan", arguments.iter().rev()),
            (Call::Mod, Gp) => self.rule("#1 - #2*floor(#1/#2)", arguments),
            (Call::Factorial, Gp) => Text(self.operand(x, Binding::Atom) + "!", Binding::Power),
            (Call::Min | Call::Max, Gp) => {
                let pair = |a, b| format!("{}({a}, {b})", function.name());
                Text::atom(
                    arguments.iter().map(|x| self.node(x).0).tree_reduce(pair).unwrap_or_default(),
                )
            }
            (Call::Sign, Gp) if !is_plainly_real(x) => {
                self.rule("if(#1, #1/abs(#1), 0)", arguments)
            }
            (Call::Round, Gp) => self.rule("sign(#1)*floor(abs(#1) + 1/2)", arguments),
            (Call::Round, Mathematica) => self.rule("Sign[#1]*Floor[Abs[#1] + 1/2]", arguments),
            (Call::Round, Sympy) => {
                self.rule("sign(#1)*floor(Abs(#1) + Rational(1, 2))", arguments)
            }
            (Call::RoundEven, Gp) => {
                self.rule("floor((2*#1 + 1)/4) + ceil((2*#1 - 1)/4)", arguments)
            }
            (Call::RoundEven, Sympy) => self
                .rule("floor(#1/2 + Rational(1, 4)) + ceiling(#1/2 - Rational(1, 4))", arguments),
            _ => self.function(self.name(function), arguments),
        }
    }

    fn chebyshev(self, family: Family, index: &Node, x: &Node) -> Text {
        let name = Call::Chebyshev(family).name();
        let [k, inside] = [index, x].map(|node| self.node(node).0);
        match (self.notation, family) {
            (Latex, _) => Text::atom(format!(
                r"{}_{{{k}}}\left({inside}\right)",
                ["T", "U", "p"][family as usize]
            )),
            (Gp | Mathematica | Sympy, Family::P) => {
                let odd = Node::integer(2).times(index.clone()).minus(Node::integer(1));
                let first_kind = Node::Call(Call::Chebyshev(Family::T), vec![odd, x.clone()]);
                self.node(&Node::integer(-1).power(index.clone()).times(first_kind))
            }
            (Gp, _) => Text::atom(format!("polchebyshev({k}, {}, {inside})", family as u8 + 1)),
            (Sympy, _) => self.function(&name.to_lowercase(), [index, x]),
            _ => self.function(name, [index, x]),
        }
    }

    fn root_of(self, index: &Node, coefficients: &[Node]) -> Text {
        let polynomial = crate::root_of::polynomial(coefficients, &Node::Name(Name::free("x")));
        let [p, k] = [&polynomial, index].map(|node| self.node(node).0);
        match self.notation {
            Gp => Text::atom(format!("polrootsreal({p})[{k}]")),
            Mathematica => Text::atom(format!("Root[{} &, {k}]", p.replace('x', "#"))),
            Sympy => {
                let before = index
                    .as_number()
                    .map_or_else(|| index.clone().minus(Node::integer(1)), |k| Node::Number(k - 1));
                self.function("CRootOf", [&polynomial, &before])
            }
            _ => self.function("rootof", [&polynomial, index]),
        }
    }

    fn name(self, function: Call) -> &'static str {
        match (function, self.notation) {
            (Call::Re, Gp) => "real",
            (Call::Im, Gp) => "imag",
            (Call::Conj, Mathematica | Sympy) => "conjugate",
            (Call::Ceil, Mathematica | Sympy) => "ceiling",
            (Call::RoundEven, Mathematica) => "Round",
            (Call::RoundEven, Latex) => "roundeven",
            (Call::Abs, Sympy) => "Abs",
            (Call::Mod, Sympy) => "Mod",
            (Call::Min, Sympy) => "Min",
            (Call::Max, Sympy) => "Max",
            _ => function.name(),
        }
    }

    /// In gp, Mathematica and SymPy a power and a `cbrt` are principal roots.
    fn root(self, function: Call, arguments: &[Node]) -> Text {
        let (x, degree) = (&arguments[0], &arguments[1]);
        let whole = degree.as_number().filter(|n| n.is_integer() && n.is_positive());
        let is_principal = function == Call::PositiveRoot
            || whole.as_ref().is_some_and(|n| n.numer().is_even())
            || x.as_number().is_some_and(|x| x.is_positive());
        let is_cube = whole.as_ref().is_some_and(|n| *n == 3);
        match (self.notation, whole) {
            (Latex, _) => {
                let [x, degree] = [x, degree].map(|node| self.node(node).0);
                Text(format!(r"\sqrt[{degree}]{{{x}}}"), Binding::Power)
            }
            (Plain, _) if is_cube => self.function("cbrt", [x]),
            (Sympy, _) if is_cube && is_principal => self.function("cbrt", [x]),
            (_, Some(n)) if is_principal => self.power(x, &Node::Number(n.recip())),
            (Plain, _) => self.function("root", arguments),
            (Gp, Some(_)) if is_plainly_real(x) => self.rule("sign(#1)*abs(#1)^(1/#2)", arguments),
            (Gp, _) => self.rule(
                "if(imag(#1) || #2 % 2 == 0, #1^(1/#2), sign(real(#1))*abs(#1)^(1/#2))",
                arguments,
            ),
            (Mathematica, Some(_)) if is_plainly_real(x) => self.function("Surd", arguments),
            (Mathematica, _) => {
                self.rule("If[Im[#1] == 0 && OddQ[#2], Surd[#1, #2], #1^(1/#2)]", arguments)
            }
            _ => self.function("real_root", arguments),
        }
    }

    /// `template` with the arguments for `#1` and `#2`, or else as a function that is called on them.
    fn rule(self, template: &str, arguments: &[Node]) -> Text {
        let filled = |texts: &[String]| {
            let fill = |text: String, (k, own): (usize, &String)| {
                text.replace(&format!("#{}", k + 1), own)
            };
            texts.iter().enumerate().fold(template.to_owned(), fill)
        };
        let texts = arguments.iter().map(|x| self.operand(x, Binding::Atom)).collect_vec();
        if texts.iter().all(|text| text.len() <= MAX_REPEATED && !text.contains('#')) {
            return Text(filled(&texts), Binding::Sum);
        }
        let parameters = (1..=texts.len()).map(|k| format!("z{k}")).collect_vec();
        let (list, body, texts) = (parameters.join(", "), filled(&parameters), texts.join(", "));
        Text::atom(match self.notation {
            Gp => format!("(({list}) -> {body})({texts})"),
            Sympy => format!("(lambda {list}: {body})({texts})"),
            _ => format!("({template} &)[{texts}]"),
        })
    }

    pub(super) fn function<'a>(
        self,
        name: &str,
        arguments: impl IntoIterator<Item = &'a Node>,
    ) -> Text {
        let list = arguments.into_iter().map(|argument| self.node(argument).0).join(", ");
        Text::atom(match self.notation {
            Latex => format!(r"\mathrm{{{name}}}\left({list}\right)"),
            Mathematica => format!("{}{}[{list}]", name[..1].to_uppercase(), &name[1..]),
            _ => format!("{name}({list})"),
        })
    }
}

/// Whether nothing in the tree can make it complex.
fn is_plainly_real(tree: &Node) -> bool {
    let is_whole = |node: &Node| node.as_number().is_some_and(|x| x.is_integer());
    tree.descendants().all(|node| match node {
        Node::Imaginary => false,
        Node::Power(parts) => {
            is_whole(&parts[1]) || parts[0].as_number().is_some_and(|base| base.is_positive())
        }
        Node::Call(Call::Root, parts) => parts[1].as_number().is_some_and(|n| n.numer().is_odd()),
        _ => true,
    })
}
