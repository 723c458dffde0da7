//! Where dots stand in a sum or a product, and the words "to n terms" after them.

use cospow_kernel::at_most;

use super::Parser;
use super::token::{Kind, Symbol, Token};
use crate::dots::{self, Gap, Misfit};
use crate::write::abbreviated;
use crate::{Error, Node, Operation, Scope};

/// The most dots in one text.
const MAX_GAPS: f64 = 100.0;
/// The index is the first of these that the terms lack.
const INDICES: [&str; 8] = ["k", "m", "l", "r", "s", "p", "q", "u"];

/// Dots, before the chain has been read to its end.
pub(super) struct Dots {
    /// The number of operands before them.
    place: usize,
    offset: usize,
    /// The number of all terms, which may be infinite.
    count: Option<Node>,
    is_subtracted: bool,
}

/// Makes one token of dots that were typed as `....`, `. . .`, `···` or `+..+`, if the tokens end so.
pub(super) fn join<'a>(text: &str, kept: &mut Vec<Token<'a>>, next: &Token<'a>) -> bool {
    let is_dot = |token: &Token| {
        text[token.offset..].starts_with(['.', '·', '⋅', '∙'])
            || text[token.offset..].starts_with("\\cdot")
    };
    let is = |token: &Token, symbol| token.kind == Kind::Symbol(symbol);
    let is_sign = |token: &Token| is(token, Symbol::Plus) || is(token, Symbol::Minus);
    let is_point = text[next.offset..].starts_with('.') && !matches!(next.kind, Kind::Number(_));
    let joined = match &kept[..] {
        [.., last] if is(last, Symbol::Dots) && (is_point || is(next, Symbol::Dots)) => {
            return true;
        }
        [.., last] if is_sign(last) && is(next, Symbol::UpTo) => 0,
        [.., a, b]
            if [a, b].iter().all(|own| is(own, Symbol::Times) && is_dot(own))
                && (is_point || is(next, Symbol::Times) && is_dot(next)) =>
        {
            2
        }
        _ => return false,
    };
    kept.truncate(kept.len() - joined);
    kept.push(Token { kind: Kind::Symbol(Symbol::Dots), ..*next });
    true
}

impl Parser<'_> {
    /// The first value of a range, after which dots mean `..`.
    pub(super) fn first_value(&mut self) -> Result<Node, Error> {
        let mut depth = 0;
        let end = (0..self.tokens.len()).find(|&count| {
            depth += self.kind(count).nesting();
            depth < 0
                || depth == 0
                    && matches!(
                        self.kind(count),
                        Kind::Symbol(Symbol::Dots | Symbol::UpTo | Symbol::Comma)
                    )
        });
        if let Some(count) = end.filter(|&count| self.sees(count, Symbol::Dots)) {
            let at = self.tokens.len() - 1 - count;
            self.tokens[at].kind = Kind::Symbol(Symbol::UpTo);
        }
        self.bound()
    }

    fn sees_sign(&self, count: usize) -> bool {
        self.sees(count, Symbol::Plus) || self.sees(count, Symbol::Minus)
    }

    /// The number of tokens this far ahead that open a count, as `to`, `(up to` or the bracket of
    /// `(n terms)` do.
    fn opens_count(&self, start: usize) -> Option<usize> {
        let bracket = usize::from(self.kind(start).opens_group());
        let words = match (self.kind(start + bracket), self.kind(start + bracket + 1)) {
            (Kind::Name("up"), Kind::Name("to")) => 2,
            (Kind::Name("to" | "upto"), _) => 1,
            _ => 0,
        };
        let is_closed = || {
            matches!(self.kind(self.end_of_atom(start).max(2) - 2), Kind::Name("terms" | "factors"))
        };
        (words > 0 || bracket > 0 && is_closed()).then_some(bracket + words)
    }

    /// Takes dots that stand for terms of a sum, and the sign before them.
    pub(super) fn dots_in_sum(&mut self, place: usize) -> Result<Option<Dots>, Error> {
        let sign = usize::from(self.sees_sign(0));
        let is_subtracted = self.sees(0, Symbol::Minus);
        let dots = self
            .sees(sign, Symbol::Dots)
            .then(|| self.dots(Operation::Add, sign, place, is_subtracted));
        dots.transpose()
    }

    /// The same for factors. Without a product sign, they are those only if a factor follows.
    pub(super) fn dots_in_product(&mut self, place: usize) -> Result<Option<Dots>, Error> {
        let sign = usize::from(self.sees(0, Symbol::Times));
        let is_here = self.sees(sign, Symbol::Dots)
            && (sign > 0 || !self.sees_sign(1) && self.opens_count(1).is_none());
        is_here.then(|| self.dots(Operation::Multiply, sign, place, false)).transpose()
    }

    fn dots(
        &mut self,
        operation: Operation,
        sign: usize,
        place: usize,
        is_subtracted: bool,
    ) -> Result<Dots, Error> {
        let (offset, follows_sign) = (self.ahead(sign).offset, sign > 0);
        self.skip(sign + 1);
        self.gaps += 1;
        at_most("the number of dots", self.gaps as f64, MAX_GAPS)?;
        let sign = usize::from(
            self.sees_sign(0) || self.sees(0, Symbol::Times) || self.sees(0, Symbol::Comma),
        );
        let mut count = None;
        let words = self.opens_count(sign).filter(|_| !self.kind(sign).opens_group()).unwrap_or(0);
        if operation == Operation::Add && self.is_infinity(sign + words) {
            self.skip(sign + words + 1);
            self.take_word("terms");
            count = Some(Node::Infinity);
        } else if let Some(opening) = self.opens_count(sign) {
            let bracket = self.kind(sign).symbol();
            self.skip(sign + opening);
            count = Some(self.nested(Self::sum)?);
            if !self.take_word("terms") && !self.take_word("factors") {
                return Err(self.expected("`terms`"));
            }
            if let Some(Symbol::Open(bracket)) = bracket {
                self.require(&[Symbol::Close(bracket)])?;
            }
        } else if !matches!(
            self.kind(sign),
            Kind::Number(_)
                | Kind::Name(_)
                | Kind::Fraction(..)
                | Kind::Symbol(
                    Symbol::Open(_) | Symbol::Bar | Symbol::SquareRoot | Symbol::CubeRoot
                )
        ) || self.is_keyword(sign)
            || self.sees(0, Symbol::Comma)
        {
            if operation == Operation::Multiply || !follows_sign || self.sees_sign(0) {
                let cause = "the dots have no end; write the last term, or `to n terms`";
                return Err(self.error_at(offset, cause));
            }
            count = Some(Node::Infinity);
        }
        Ok(Dots { place, offset, count, is_subtracted })
    }

    /// The chain with a loop for each of its dots.
    pub(super) fn filled(
        &mut self,
        mut operation: Operation,
        mut operands: Vec<(bool, Node)>,
        mut all: Vec<Dots>,
    ) -> Result<Node, Error> {
        // In `cos x cos 2x ... to n terms` no sign says what the terms are.
        if let ([(false, Node::Chain(Operation::Multiply, factors))], [dots]) =
            (&operands[..], &mut all[..])
            && operation == Operation::Add
            && !self.text[..dots.offset].trim_end().ends_with(['+', '-', '−'])
        {
            (operation, dots.place, operands) =
                (Operation::Multiply, factors.len(), factors.clone());
        }
        let ends = all.iter().map(|dots| dots.place).chain([operands.len()]).collect::<Vec<_>>();
        let mut done = if all.is_empty() {
            std::mem::take(&mut operands)
        } else {
            operands[..ends[0]].to_vec()
        };
        let mut is_filled = false;
        for (dots, &end) in all.into_iter().zip(&ends[1..]) {
            let after = &operands[dots.place..end];
            let trees = || done.iter().chain(after).map(|own| &own.1).chain(&dots.count);
            let is_new = |index: &&str| {
                !trees().flat_map(Node::names).any(|own| {
                    own.spelling().eq_ignore_ascii_case(index)
                        || own.scope() == Scope::Defined && self.names.may_hold(index)
                })
            };
            let index = self.names.bind(INDICES.into_iter().find(is_new).unwrap_or("k_0"));
            self.names.unbind();
            let has_count = dots.count.is_some();
            let gap = Gap { count: dots.count, is_subtracted: dots.is_subtracted, index };
            let filled = match gap.count {
                Some(Node::Infinity) if !after.is_empty() || operation == Operation::Multiply => {
                    return Err(self.error_at(dots.offset, "dots without end must close a sum"));
                }
                Some(Node::Infinity) => dots::endless(&done, gap, is_filled),
                _ => dots::fill(operation, &done, after, &gap),
            };
            done = filled.map_err(|misfit| self.misfit(misfit, dots.offset, has_count))?;
            self.is_interpreted = true;
            is_filled = !after.last().is_some_and(|own| own.1.has_loop());
        }
        Ok(Node::chain(operation, done))
    }

    fn misfit(&self, misfit: Misfit, offset: usize, has_count: bool) -> Error {
        let cause = match misfit {
            Misfit::Refusal(cause) => return cause.into(),
            Misfit::Unbracketed => return self.error_at(offset, "it is unclear where a term beside the dots ends; write brackets, as in 1 + 2 + ... + (n - 1)"),
            Misfit::Few => "dots without end need three terms before them".into(),
            Misfit::None if has_count => "no pattern fits these terms".into(),
            Misfit::None => "no pattern fits these terms and the last one".into(),
            Misfit::Two([a, b]) if a == b => "two patterns fit these terms".into(),
            Misfit::Two([a, b]) => format!(
                "two patterns fit these terms, and go on with {} or with {}",
                abbreviated(a),
                abbreviated(b)
            ),
            Misfit::Intricate => "these terms are too intricate for dots".into(),
        };
        self.error_at(offset, format!("{cause}; write more terms, or use sum or prod"))
    }
}

impl Dots {
    /// Whether a last operand comes next.
    pub(super) fn has_last(&self) -> bool {
        self.count.is_none()
    }
}
