//! Expressions, by recursive descent.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = ratio { ("*" | "/") ratio | ratio starting with a name or a bracket }
//! ratio   = signed { "//" signed }
//! signed  = { "+" | "-" } atom [ "!" ] [ "°" [ minutes ] [ seconds ] ] [ superscript | "^" signed ]
//! ```

use super::lexer::Kind;
use super::names::Meaning;
use super::{Parser, literal};
use crate::{Call, Error, Node, Operation};

/// Each opening bracket, what may close it, and the function that the two stand for.
const BRACKETS: [(char, &str, Option<Call>); 7] = [
    ('(', ")", None),
    ('[', "]", None),
    ('{', "}", None),
    ('|', "|⟩", Some(Call::Abs)),
    ('⟨', "⟩|", Some(Call::Abs)),
    ('⌊', "⌋", Some(Call::Floor)),
    ('⌈', "⌉", Some(Call::Ceil)),
];

impl Parser<'_> {
    pub(super) fn sum(&mut self) -> Result<Node, Error> {
        let mut terms = vec![(false, self.product()?)];
        while let Some(sign) = self.take_symbol("+-") {
            terms.push((sign == '-', self.product()?));
        }
        Ok(Node::chain(Operation::Add, terms))
    }

    pub(super) fn product(&mut self) -> Result<Node, Error> {
        self.factors(false)
    }

    /// The argument of a function without brackets. It is a product that ends before the next
    /// function or product sign.
    pub(super) fn loose_argument(&mut self) -> Result<Node, Error> {
        self.is_loose = true;
        self.factors(true)
    }

    fn factors(&mut self, loose: bool) -> Result<Node, Error> {
        let mut factors = vec![(false, self.ratio()?)];
        loop {
            let next = usize::from(self.sees(0, "*/"));
            self.split_word(next);
            let is_function =
                self.meaning(next).is_some_and(Meaning::is_function) || self.sees(next, "√∛");
            if (loose && (is_function || self.sees(0, "*"))) || (next == 0 && !self.is_adjacent()) {
                return Ok(Node::chain(Operation::Multiply, factors));
            }
            if next == 0 && self.is_mixed_number(&factors) {
                return Err(self.error(
                    "a whole number before a fraction is ambiguous; put + or * between them",
                ));
            }
            factors.push((self.take_symbol("*/") == Some('/'), self.ratio()?));
        }
    }

    fn is_adjacent(&self) -> bool {
        match self.peek() {
            Kind::Name(word) => *word != "for" || self.is_variable(word),
            Kind::Fraction(..) => true,
            _ => self.sees(0, "([{√∛⌊⌈⟨") || (self.sees(0, "|") && !self.in_bars),
        }
    }

    /// As in `7½` or `7\frac{1}{2}`.
    fn is_mixed_number(&self, factors: &[(bool, Node)]) -> bool {
        let is_number = |count| matches!(self.ahead(count).kind, Kind::Number(_));
        let two_digits = matches!(self.ahead(1).kind, Kind::Number(text) if text.len() > 1);
        let in_braces = self.sees(1, "{")
            && is_number(2)
            && self.sees(3, "}")
            && is_number(5)
            && self.sees(6, "}");
        let fraction = self.meaning(0) == Some(Meaning::Frac) && (two_digits || in_braces);
        matches!(factors.last(), Some((false, Node::Number(_))))
            && (fraction || matches!(self.peek(), Kind::Fraction(..)))
    }

    /// Julia's `//` binds more tightly than `/`.
    fn ratio(&mut self) -> Result<Node, Error> {
        let mut parts = vec![(false, self.signed()?)];
        while self.take_symbol("⫽").is_some() {
            parts.push((true, self.signed()?));
        }
        Ok(Node::chain(Operation::Multiply, parts))
    }

    pub(super) fn signed(&mut self) -> Result<Node, Error> {
        self.nested(|parser| {
            let mut negative = false;
            while let Some(sign) = parser.take_symbol("+-") {
                negative ^= sign == '-';
            }
            let mut node = parser.atom()?;
            if parser.take_symbol("!").is_some() {
                node = node.apply(Call::Factorial);
            }
            if parser.take_degree_sign() {
                node = parser.with_minutes(node)?.times(Node::Pi((1, 180).into()));
            }
            if let Some(exponent) = parser.exponent()? {
                node = node.power(exponent);
            }
            Ok(Node::chain(Operation::Add, vec![(negative, node)]))
        })
    }

    pub(super) fn exponent(&mut self) -> Result<Option<Node>, Error> {
        if let Kind::Superscript(value) = *self.peek() {
            self.skip(1);
            return Ok(Some(Node::integer(value)));
        }
        self.take_symbol("^").map(|_| self.signed()).transpose()
    }

    /// `°`, `deg`, `^\circ`, `^{\circ}` or `^o`.
    pub(super) fn take_degree_sign(&mut self) -> bool {
        let is_ring = |count| {
            self.sees(count, "°")
                || (self.ahead(count).kind == Kind::Name("o") && !self.is_variable("o"))
        };
        let len = match () {
            () if self.sees(0, "°") || self.meaning(0) == Some(Meaning::Pi(180)) => 1,
            () if self.sees(0, "^") && is_ring(1) => 2,
            () if self.sees(0, "^") && self.sees(1, "{") && is_ring(2) && self.sees(3, "}") => 4,
            () => 0,
        };
        self.skip(len);
        len > 0
    }

    /// Adds the minutes and seconds of arc that follow, as in `22°30'15"`.
    fn with_minutes(&mut self, degrees: Node) -> Result<Node, Error> {
        let mut terms = vec![(false, degrees)];
        for (mark, parts) in [("′", 60), ("″", 3600)] {
            if let Kind::Number(text) = *self.peek()
                && self.sees(1, mark)
            {
                self.skip(2);
                terms.push((false, Node::Number(literal::value(text)? / parts)));
            }
        }
        Ok(Node::chain(Operation::Add, terms))
    }

    pub(super) fn atom(&mut self) -> Result<Node, Error> {
        self.split_word(0);
        match *self.peek() {
            Kind::Number(text) => {
                self.skip(1);
                Ok(Node::Number(literal::value(text)?))
            }
            Kind::Fraction(numerator, denominator) => {
                self.skip(1);
                Ok(Node::Number((numerator, denominator).into()))
            }
            Kind::Name(name) => self.named(name),
            Kind::Symbol(sign @ ('√' | '∛')) => {
                self.skip(1);
                let radicand = self.signed()?;
                Ok(if sign == '√' {
                    radicand.sqrt()
                } else {
                    Node::Call(Call::Root, vec![radicand, Node::integer(3)])
                })
            }
            _ if self.sees(0, "([{|⟨⌊⌈") => self.bracketed(Self::group),
            _ => Err(self.expected("a number, a name or a bracket")),
        }
    }

    /// A sum, or two of them around `\over` or `\choose`.
    pub(super) fn group(&mut self) -> Result<Node, Error> {
        let top = self.sum()?;
        Ok(match self.take_symbol("⌢⌣") {
            Some('⌢') => top.over(self.sum()?),
            Some(_) => Node::Call(Call::Binomial, vec![top, self.sum()?]),
            None => top,
        })
    }

    pub(super) fn bracketed(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Result<Node, Error>,
    ) -> Result<Node, Error> {
        let opening = BRACKETS.into_iter().find(|bracket| *self.peek() == Kind::Symbol(bracket.0));
        let (open, close, call) = opening.ok_or_else(|| self.expected("`(`"))?;
        self.skip(1);
        let outer = std::mem::replace(&mut self.in_bars, open == '|');
        let node = inside(self)?;
        self.require(close)?;
        self.in_bars = outer;
        Ok(match call {
            Some(call) => node.apply(call),
            None => node,
        })
    }

    /// The argument of a LaTeX command: a group, or one digit, letter or command.
    pub(super) fn tex_argument(&mut self) -> Result<Node, Error> {
        let last = self.tokens.len() - 1;
        if let Kind::Number(text) = self.tokens[last].kind
            && let Some((digit, rest)) = text.split_at_checked(1)
            && digit != "."
            && rest.starts_with(|c: char| c.is_ascii_digit())
        {
            self.tokens[last].kind = Kind::Number(rest);
            return Ok(Node::Number(literal::value(digit)?));
        }
        self.nested(Self::atom)
    }
}
