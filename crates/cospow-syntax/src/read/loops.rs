//! Sums and products, as each system writes them.
//!
//! | system | spelling |
//! |---|---|
//! | cospow, gp | `sum(k=1..6, term)`, `sum(k=1, 6, term)` |
//! | LaTeX, the OEIS | `\sum_{k=1}^{6} term`, `Sum_{k=1..6} term` |
//! | Mathematica, SymPy | `Sum[term, {k, 1, 6}]`, `Sum(term, (k, 1, 6))` |
//! | Maxima, Sage, Maple | `sum(term, k, 1, 6)`, `add(term, k=1..6)` |
//! | Python, Julia | `sum(term for k in range(1, 7))`, `sum(term for k in 1:6)` |
//! | without end | `sum(k=1..oo, term)`, `Sum_{k>=1} term`, `suminf(k=1, term)` |

use super::Parser;
use super::names::{Meaning, meaning};
use super::token::{Bracket, EQUALS, Kind, ROUND, SQUARE, Symbol};
use crate::{Call, Error, Loop, Name, Node, Operation, Relation};

/// First value, last value and step.
type Bounds = (Node, Node, u32);

const AT_MOST: Symbol = Symbol::Relation(Relation::AtMost);
const AT_LEAST: Symbol = Symbol::Relation(Relation::AtLeast);
const GREATER: Symbol = Symbol::Relation(Relation::Greater);
const A_VARIABLE: &str = "a variable, as in sum(k=1..8, k^2)";

impl<'a> Parser<'a> {
    pub(super) fn range(&mut self, operation: Operation) -> Result<Node, Error> {
        if self.sees(0, Symbol::Underscore) || self.sees(0, Symbol::Caret) {
            return self.big_operator(operation);
        }
        match self.ahead(0).binder {
            _ if matches!(self.kind(1), Kind::Name(_)) && self.sees(2, EQUALS) => {
                self.bracketed(|parser| parser.variable_first(operation))
            }
            Some(binder) => self.bracketed(|parser| parser.term_first(operation, binder.name)),
            // A list comprehension.
            None if self.ahead(1).binder.is_some_and(|binder| binder.after_for) => {
                self.bracketed(|parser| parser.nested(|parser| parser.range(operation)))
            }
            None => self.bracketed(|parser| Err(parser.expected(A_VARIABLE))),
        }
    }

    fn variable_first(&mut self, operation: Operation) -> Result<Node, Error> {
        let variable = self.loop_variable()?;
        self.require(&[EQUALS])?;
        let first = self.first_value()?;
        self.require(&[Symbol::UpTo, Symbol::Comma])?;
        let bounds = (first, self.bound()?, 1);
        self.require(&[Symbol::Comma])?;
        let term = self.term(variable, Self::sum)?;
        self.assemble(operation, term, bounds)
    }

    /// The arguments of gp's `suminf`.
    pub(super) fn series(&mut self) -> Result<Node, Error> {
        let variable = self.loop_variable()?;
        self.require(&[EQUALS])?;
        let first = self.sum()?;
        self.require(&[Symbol::Comma])?;
        let term = self.term(variable, Self::sum)?;
        self.assemble(Operation::Add, term, (first, Node::Infinity, 1))
    }

    /// The term is a product: it ends at the next `+` or `-` outside brackets.
    fn big_operator(&mut self, operation: Operation) -> Result<Node, Error> {
        let mut last = self.upper_limit()?;
        self.require(&[Symbol::Underscore])?;
        let mut variable = "";
        let first = self.bracketed(|parser| {
            if last.is_none() && (parser.sees(1, AT_LEAST) || parser.sees(1, GREATER)) {
                variable = parser.loop_variable()?;
                let is_strict = parser.take_any(&[AT_LEAST, GREATER]) == Some(GREATER);
                let first = parser.sum()?;
                last = Some(Node::Infinity);
                return Ok(if is_strict { first.plus(Node::integer(1)) } else { first });
            }
            // As in `1 \le k \le 6`.
            let lower = (!parser.sees(1, EQUALS)).then(|| parser.sum()).transpose()?;
            if lower.is_some() {
                parser.require(&[AT_MOST])?;
            }
            variable = parser.loop_variable()?;
            let (first, separators) = match lower {
                Some(first) => (first, &[AT_MOST][..]),
                None => {
                    parser.require(&[EQUALS])?;
                    (parser.first_value()?, &[Symbol::UpTo][..])
                }
            };
            if last.is_none() && parser.take_any(separators).is_some() {
                last = Some(parser.bound()?);
            }
            Ok(first)
        })?;
        let last = match last {
            Some(last) => last,
            None => {
                self.upper_limit()?.ok_or_else(|| self.expected("the last value, as in ^{6}"))?
            }
        };
        self.is_interpreted = true;
        let term = self.term(variable, Self::product)?;
        self.assemble(operation, term, (first, last, 1))
    }

    fn upper_limit(&mut self) -> Result<Option<Node>, Error> {
        if !self.take(Symbol::Caret) {
            return Ok(None);
        }
        if matches!(self.kind(0), Kind::Number(text) if text.len() > 1) {
            return Err(
                self.error("LaTeX raises only the first of these digits; put the limit in braces")
            );
        }
        self.infinity().map_or_else(|| self.tex_argument(), Ok).map(Some)
    }

    fn term_first(&mut self, operation: Operation, variable: &'a str) -> Result<Node, Error> {
        let term = self.term(variable, Self::sum)?;
        if !self.take_word("for") {
            self.require(&[Symbol::Comma])?;
        }
        let bracket = self.take_opening();
        self.loop_variable()?;
        let bounds = if self.take_word("in") || self.take(EQUALS) {
            self.span()?
        } else {
            self.require(&[Symbol::Comma])?;
            self.listed_bounds(1, false)?
        };
        self.close(bracket)?;
        self.assemble(operation, term, bounds)
    }

    /// `1..6`, `1:6`, `1:2:9`, `(1..6)`, `[1..6]` or `range(1, 7)`.
    fn span(&mut self) -> Result<Bounds, Error> {
        if self.take_word("range") {
            self.require(&[ROUND])?;
            let bounds = self.listed_bounds(0, true)?;
            return self.close(Some(Bracket::Round)).map(|()| bounds);
        }
        let has_brackets = (self.sees(0, ROUND) || self.sees(0, SQUARE))
            && self.sees(2 + usize::from(self.sees(1, Symbol::Minus)), Symbol::UpTo);
        let bracket = if has_brackets { self.take_opening() } else { None };
        let first = self.bound()?;
        self.require(&[Symbol::UpTo, Symbol::Colon])?;
        let step = if self.sees(1, Symbol::Colon) {
            self.step().and_then(|step| self.require(&[Symbol::Colon]).map(|()| step))?
        } else {
            1
        };
        let last = self.bound()?;
        self.close(bracket)?;
        Ok((first, last, step))
    }

    fn take_opening(&mut self) -> Option<Bracket> {
        let brackets = [Bracket::Round, Bracket::Square, Bracket::Curly];
        brackets.into_iter().find(|&bracket| self.take(Symbol::Open(bracket)))
    }

    fn close(&mut self, bracket: Option<Bracket>) -> Result<(), Error> {
        bracket.map_or(Ok(()), |bracket| self.require(&[Symbol::Close(bracket)]))
    }

    /// `last`, `first, last` or `first, last, step`.
    fn listed_bounds(&mut self, start: u32, excludes_last: bool) -> Result<Bounds, Error> {
        let (mut first, mut last, mut step) = (Node::integer(start), self.bound()?, 1);
        if self.take(Symbol::Comma) {
            first = std::mem::replace(&mut last, self.bound()?);
            if self.take(Symbol::Comma) {
                step = self.step()?;
            }
        }
        if excludes_last && !matches!(&last.terms()[..], [Node::Infinity]) {
            last = last.minus(Node::integer(1));
        }
        Ok((first, last, step))
    }

    fn step(&mut self) -> Result<u32, Error> {
        let step = if let Kind::Number(text) = self.kind(0) { text.parse().ok() } else { None };
        let step =
            step.filter(|&step| step > 0).ok_or_else(|| self.expected("a positive whole step"))?;
        self.skip(1);
        Ok(step)
    }

    /// It may hide any name but those that no formula could do without.
    fn loop_variable(&mut self) -> Result<&'a str, Error> {
        let name = if let Kind::Name(name) = self.kind(0) { name } else { "" };
        let lower = name.to_ascii_lowercase();
        let is_reserved = matches!(&lower[..], "" | "pi" | "sqrt" | "sum" | "prod")
            || matches!(meaning(name), Some(Meaning::Call(Call::Trig(function))) if function.name() == lower);
        if is_reserved {
            return Err(self.expected(A_VARIABLE));
        }
        self.skip(1);
        Ok(name)
    }

    /// The variable, and the term in which it is bound.
    fn term(
        &mut self,
        variable: &'a str,
        rule: fn(&mut Self) -> Result<Node, Error>,
    ) -> Result<(Name, Node), Error> {
        let name = self.bind(variable);
        if self.active.is_empty() {
            self.surroundings.indices.insert(name.clone());
        }
        let body = rule(self)?;
        self.names.unbind();
        Ok((name, body))
    }

    fn assemble(
        &self,
        operation: Operation,
        term: (Name, Node),
        bounds: Bounds,
    ) -> Result<Node, Error> {
        let ((variable, body), (first, last, step)) = (term, bounds);
        self.with_first_value(Loop { operation, variable, first, last, step, body })
    }
}
