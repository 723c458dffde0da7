//! What a word is: a variable, a built-in name, or several of them run together.

use super::Parser;
use super::names::{self, MAX_WORD, Meaning};
use super::token::{Kind, Token};
use crate::write::abbreviated;
use crate::{Call, Error, Node};

/// They end an expression, unless they name a variable.
const KEYWORDS: [&str; 9] = ["for", "given", "where", "and", "in", "is", "odd", "even", "mod"];

impl<'a> Parser<'a> {
    /// The built-in meaning of the token this far ahead, unless a variable hides it.
    pub(super) fn meaning(&self, count: usize) -> Option<Meaning> {
        let Token { kind: Kind::Name(word), origin, .. } = *self.ahead(count) else { return None };
        let meaning = names::meaning(word)?;
        // `S(1)` stays SymPy's beside a variable s.
        let is_called = self.kind(count + 1).opens_group() && meaning.takes_brackets();
        let variable = if is_called { self.names.exactly(word) } else { self.names.find(word) };
        (origin.has_prefix() || variable.is_none()).then_some(meaning)
    }

    pub(super) fn is_keyword(&self, count: usize) -> bool {
        matches!(self.kind(count), Kind::Name(word)
            if KEYWORDS.contains(&word) && self.names.exactly(word).is_none())
    }

    /// The variable that a token spells.
    pub(super) fn variable(&mut self, word: &str, token: &Token) -> Result<Node, Error> {
        match self.names.resolve(word) {
            _ if token.origin.has_prefix() => Err(self.unknown_name(word, token.offset)),
            Some(name) => Ok(Node::Name(name)),
            None if self.allows_letters && word.len() == 1 => {
                Ok(Node::Name(self.names.add_letter(word, token.offset)))
            }
            None => Err(self.unknown_name(word, token.offset)),
        }
    }

    pub(super) fn unknown_name(&self, word: &str, offset: usize) -> Error {
        let advice = match names::nearest(word, self.names.spellings()) {
            _ if names::meaning(word) == Some(Meaning::Foreign) => "cospow lacks it".into(),
            Some(near) => format!("did you mean `{near}`?"),
            None if self.allows_letters => {
                format!("give it a value first, as in `{} := pi/9; ...`", abbreviated(word))
            }
            None => "the usual names are pi, sqrt, sum, prod and the six functions".into(),
        };
        self.error_at(offset, format!("unknown name `{}`; {advice}", abbreviated(word)))
    }

    /// Replaces a word such as `cos20` or `kpi`, this far ahead, by the tokens that it runs together.
    pub(super) fn split_word(&mut self, count: usize) {
        let Some(pieces) = self.pieces(count) else { return };
        let (at, whole) = (self.tokens.len() - 1 - count, *self.ahead(count));
        let token = |(k, kind)| Token { kind, is_glued: k > 0 || whole.is_glued, ..whole };
        self.tokens.splice(at..=at, pieces.into_iter().enumerate().map(token).rev());
        self.is_interpreted = true;
    }

    /// Whether the token this far ahead is, or runs together with, a name that `is_wanted`.
    pub(super) fn holds_name(&self, count: usize, is_wanted: impl Fn(Meaning) -> bool) -> bool {
        let is_built_in =
            |kind| matches!(kind, Kind::Name(word) if self.piece(word).is_some_and(&is_wanted));
        self.meaning(count).is_some_and(&is_wanted)
            || self.pieces(count).is_some_and(|pieces| pieces.into_iter().any(is_built_in))
    }

    /// The built-in meaning of a part of a word.
    fn piece(&self, part: &str) -> Option<Meaning> {
        names::meaning(part).filter(|_| self.names.find(part).is_none())
    }

    /// The longest names and numbers that make up the word, if people do write those without spaces.
    fn pieces(&self, count: usize) -> Option<Vec<Kind<'a>>> {
        let Token { kind: Kind::Name(word), origin, .. } = *self.ahead(count) else { return None };
        let is_variable = |part: &str| self.names.find(part).is_some();
        let is_whole = || is_variable(word) || names::meaning(word).is_some();
        if word.len() > MAX_WORD || origin.has_prefix() || self.is_keyword(count) || is_whole() {
            return None;
        }
        let (mut pieces, mut rest) = (Vec::new(), word);
        while !rest.is_empty() {
            let is_first = pieces.is_empty();
            let is_name = |part| {
                is_variable(part)
                    || self.piece(part).is_some_and(|own| own.is_piece(part, is_first))
            };
            let digits = rest.len() - rest.trim_start_matches(|c: char| c.is_ascii_digit()).len();
            let longest = || (1..=rest.len()).rfind(|&len| is_name(&rest[..len]));
            let (piece, after) = rest.split_at(if digits > 0 { digits } else { longest()? });
            pieces.push(if digits > 0 { Kind::Number(piece) } else { Kind::Name(piece) });
            rest = after;
        }
        let meanings: Vec<_> = pieces
            .iter()
            .map(|kind| if let Kind::Name(part) = kind { self.piece(part) } else { None })
            .collect();
        let next = self.ahead(count + 1);
        let is_called = next.is_glued && next.kind.opens_group();
        let is_known = match meanings[..] {
            _ if meanings.contains(&Some(Meaning::Foreign)) => false,
            [Some(Meaning::Sqrt | Meaning::Cbrt), None] => true,
            // `exp2` and `cos2(x)` are other functions, and so is `sinh(x)` where h has a value.
            [.., Some(Meaning::Call(Call::Exp)), None] => false,
            [.., Some(last)] if last.is_function() => true,
            _ => !is_called || !meanings.iter().flatten().any(|meaning| meaning.is_function()),
        };
        is_known.then_some(pieces)
    }
}
