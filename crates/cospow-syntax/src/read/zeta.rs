//! `zeta`, which is a function before a bracket and otherwise a letter.

use super::Parser;
use super::token::{CURLY, Kind, Origin, ROUND, SQUARE, Symbol, Token};
use crate::{Call, Error, Node};

/// An exponent is followed so far. A longer one is taken for the bracket, and so is refused.
const MAX_EXPONENT_TOKENS: usize = 200;

/// Whether a bracket follows the first of these tokens, or its exponent. LaTeX may put braces around it.
pub(super) fn is_call<'a>(kinds: impl Fn(usize) -> Kind<'a>) -> bool {
    let after_group = |start: usize| {
        let mut depth = 0;
        let is_last = |&count: &usize| {
            depth += kinds(count).nesting();
            depth <= 0
        };
        (start..start + MAX_EXPONENT_TOKENS).find(is_last).map_or(start, |last| last + 1)
    };
    let bracket = match (kinds(1), kinds(2)) {
        (Kind::Superscript(_), _) => 2,
        (Kind::Symbol(Symbol::Caret), Kind::Symbol(Symbol::Minus | Symbol::Plus)) => after_group(3),
        (Kind::Symbol(Symbol::Caret), _) => after_group(2),
        _ => 1,
    };
    let braces = usize::from(kinds(bracket) == Kind::Symbol(CURLY));
    matches!(kinds(bracket + braces), Kind::Symbol(ROUND | SQUARE))
}

impl Parser<'_> {
    /// In print, a letter zeta with a value may stand a page before Riemann's function. So it is no factor
    /// before a bracket, unless the formula shows it alone too. This is after its name.
    pub(super) fn check_zeta_as_factor(&self, name: &str, token: &Token) -> Result<(), Error> {
        let has_value = self.rules.iter().any(|rule| rule.signature() == ("zeta", 0, 0));
        let is_called = || is_call(|count| self.kind(count - 1));
        if name == "zeta"
            && self.printed.is_some()
            && has_value
            && !self.bare.contains(name)
            && is_called()
        {
            return Err(self.error_at(token.offset, "zeta may be the letter or the function"));
        }
        Ok(())
    }

    /// Whether an exponent such as `^{(2)}` is next.
    fn sees_order(&self) -> bool {
        let bracket = 1 + usize::from(self.sees(1, CURLY));
        self.sees(0, Symbol::Caret)
            && self.sees(bracket, ROUND)
            && self.end_of_atom(bracket) == bracket + 3
    }

    /// From the exponent or the bracket on.
    pub(super) fn zeta(&mut self, name: &str, token: &Token) -> Result<Node, Error> {
        let (is_maple, has_order) = (name == "Zeta" && self.sees(0, ROUND), self.sees_order());
        let node = self.call(Call::Zeta, token.origin == Origin::Latex)?;
        let arguments = node.descendants().find_map(|own| match own {
            Node::Call(Call::Zeta, arguments) => Some(&arguments[..]),
            _ => None,
        });
        let is_whole = |own: &Node| own.as_number().is_some_and(|x| x.is_integer());
        let is_barred =
            |own: &Node| matches!(own, Node::Call(Call::Conj, inside) if is_whole(&inside[0]));
        let cause = match arguments.unwrap_or_default() {
            _ if has_order => {
                "zeta with an exponent in brackets is a derivative, which is not read"
            }
            all if all.iter().any(is_barred) => {
                "a bar over an integer in zeta marks an alternating sum; write that sum"
            }
            _ if name == "zeta" && self.bare.contains(name) => {
                "zeta stands as a function and as a letter; for a product, write a *"
            }
            [_, _] if is_maple => {
                "Maple's Zeta(n, s) is a derivative; for Hurwitz's function write zeta(s, a)"
            }
            _ if self.printed.is_none() => return Ok(node),
            [_, a] if is_whole(a) => "zeta of two integers may be a multiple zeta value",
            _ if node.letters().next().is_some() => {
                "zeta of a letter may be another function of that name"
            }
            _ => return Ok(node),
        };
        Err(self.error_at(token.offset, cause))
    }
}
