//! Sums and products, as each system writes them.
//!
//! | system | spelling |
//! |---|---|
//! | cospow, gp | `sum(k=1..6, term)`, `sum(k=1, 6, term)` |
//! | LaTeX, the OEIS | `\sum_{k=1}^{6} term`, `Sum_{k=1..6} term` |
//! | Mathematica, SymPy | `Sum[term, {k, 1, 6}]`, `Sum(term, (k, 1, 6))` |
//! | Maxima, Sage, Maple | `sum(term, k, 1, 6)`, `add(term, k=1..6)` |
//! | Python, Julia | `sum(term for k in range(1, 7))`, `sum(term for k in 1:6)` |

use super::Parser;
use super::lexer::Kind;
use super::names::{Meaning, meaning};
use crate::{Call, Error, Loop, Node, Operation};

/// First value, last value and step.
type Bounds = (Node, Node, u32);

impl Parser<'_> {
    pub(super) fn range(&mut self, operation: Operation) -> Result<Node, Error> {
        if self.sees(0, "_^") {
            return self.big_operator(operation);
        }
        match self.ahead(0).binder {
            _ if matches!(self.ahead(1).kind, Kind::Name(_)) && self.sees(2, "=") => {
                self.bracketed(|parser| parser.variable_first(operation))
            }
            Some(binder) => self.bracketed(|parser| parser.term_first(operation, binder.name)),
            // A list comprehension.
            None if self.ahead(1).binder.is_some_and(|binder| binder.after_for) => {
                self.bracketed(|parser| parser.nested(|parser| parser.range(operation)))
            }
            None => {
                self.bracketed(|parser| Err(parser.expected("a variable, as in sum(k=1..8, k^2)")))
            }
        }
    }

    fn variable_first(&mut self, operation: Operation) -> Result<Node, Error> {
        let variable = self.loop_variable()?;
        self.require("=")?;
        let first = self.sum()?;
        self.require("…⋯,")?;
        let bounds = (first, self.sum()?, 1);
        self.require(",")?;
        let body = self.term(&variable, Self::sum)?;
        Ok(self.assemble(operation, variable, bounds, body))
    }

    /// The term is a product: it ends at the next `+` or `-` outside brackets.
    fn big_operator(&mut self, operation: Operation) -> Result<Node, Error> {
        let mut last = self.upper_limit()?;
        self.require("_")?;
        let mut variable = String::new();
        let first = self.bracketed(|parser| {
            // As in `1 \le k \le 6`.
            let lower = (!parser.sees(1, "=")).then(|| parser.sum()).transpose()?;
            if lower.is_some() {
                parser.require("≤")?;
            }
            variable = parser.loop_variable()?;
            let (first, separator) = match lower {
                Some(first) => (first, "≤"),
                None => (parser.require("=").and_then(|()| parser.sum())?, "…⋯"),
            };
            if last.is_none() && parser.take_symbol(separator).is_some() {
                last = Some(parser.sum()?);
            }
            Ok(first)
        })?;
        let last = match last {
            Some(last) => last,
            None => {
                self.upper_limit()?.ok_or_else(|| self.expected("the last value, as in ^{6}"))?
            }
        };
        self.is_loose = true;
        let body = self.term(&variable, Self::product)?;
        Ok(self.assemble(operation, variable, (first, last, 1), body))
    }

    fn upper_limit(&mut self) -> Result<Option<Node>, Error> {
        if self.take_symbol("^").is_none() {
            return Ok(None);
        }
        if matches!(self.peek(), Kind::Number(text) if text.len() > 1) {
            return Err(
                self.error("LaTeX raises only the first of these digits; put the limit in braces")
            );
        }
        self.tex_argument().map(Some)
    }

    fn term_first(&mut self, operation: Operation, name: &str) -> Result<Node, Error> {
        let body = self.term(&name.to_ascii_lowercase(), Self::sum)?;
        let is_generator = self.take_word("for");
        if !is_generator {
            self.require(",")?;
        }
        let close = self.take_symbol("([{").map(closing);
        let variable = self.loop_variable()?;
        let bounds = if self.take_word("in") || self.take_symbol("=").is_some() {
            self.span()?
        } else {
            self.require(",")?;
            self.listed_bounds(1, false)?
        };
        close.map_or(Ok(()), |close| self.require(close))?;
        Ok(self.assemble(operation, variable, bounds, body))
    }

    /// `1..6`, `1:6`, `1:2:9`, `(1..6)`, `[1..6]` or `range(1, 7)`.
    fn span(&mut self) -> Result<Bounds, Error> {
        if self.take_word("range") {
            self.require("(")?;
            let bounds = self.listed_bounds(0, true)?;
            return self.require(")").map(|()| bounds);
        }
        let has_brackets =
            self.sees(0, "([") && (self.sees(2, "…") || self.sees(3, "…") && self.sees(1, "-"));
        let close = if has_brackets { self.take_symbol("([").map(closing) } else { None };
        let first = self.sum()?;
        self.require("…:")?;
        let step = if self.sees(1, ":") {
            self.step().and_then(|step| self.require(":").map(|()| step))?
        } else {
            1
        };
        let last = self.sum()?;
        close.map_or(Ok(()), |close| self.require(close))?;
        Ok((first, last, step))
    }

    /// `last`, `first, last` or `first, last, step`.
    fn listed_bounds(&mut self, start: u32, excludes_last: bool) -> Result<Bounds, Error> {
        let (mut first, mut last, mut step) = (Node::integer(start), self.sum()?, 1);
        if self.take_symbol(",").is_some() {
            first = std::mem::replace(&mut last, self.sum()?);
            if self.take_symbol(",").is_some() {
                step = self.step()?;
            }
        }
        if excludes_last {
            last = Node::Chain(Operation::Add, vec![(false, last), (true, Node::integer(1))]);
        }
        Ok((first, last, step))
    }

    fn step(&mut self) -> Result<u32, Error> {
        let step = if let Kind::Number(text) = self.peek() { text.parse().ok() } else { None };
        let step =
            step.filter(|&step| step > 0).ok_or_else(|| self.expected("a positive whole step"))?;
        self.skip(1);
        Ok(step)
    }

    /// It may hide any name but those that no formula could do without.
    fn loop_variable(&mut self) -> Result<String, Error> {
        let name = if let Kind::Name(name) = self.peek() {
            name.to_ascii_lowercase()
        } else {
            String::new()
        };
        let is_reserved = matches!(&name[..], "" | "pi" | "sqrt" | "sum" | "prod")
            || matches!(meaning(&name), Some(Meaning::Call(Call::Trig(function))) if function.name() == name);
        if is_reserved {
            return Err(self.expected("a variable, as in sum(k=1..8, k^2)"));
        }
        self.skip(1);
        Ok(name)
    }

    fn term(
        &mut self,
        variable: &str,
        rule: fn(&mut Self) -> Result<Node, Error>,
    ) -> Result<Node, Error> {
        self.variables.push(variable.into());
        let body = rule(self);
        self.variables.pop();
        body
    }

    fn assemble(
        &mut self,
        operation: Operation,
        variable: String,
        (first, last, step): Bounds,
        body: Node,
    ) -> Node {
        if let Some((name, _, in_bound @ false)) = &mut self.unknown {
            *in_bound =
                [&first, &last].iter().any(|bound| bound.mentions(&name.to_ascii_lowercase()));
        }
        Node::Loop(Box::new(Loop { operation, variable, first, last, step, body }))
    }
}

fn closing(open: char) -> &'static str {
    match open {
        '(' => ")",
        '[' => "]",
        _ => "}",
    }
}
