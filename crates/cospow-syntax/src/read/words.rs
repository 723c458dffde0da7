//! What a word is: a variable, a built-in name, or several of them run together.

use super::letters::PHIS;
use super::names::{self, MAX_WORD, Meaning};
use super::token::{Kind, Origin, Symbol, Token};
use super::{Parser, zeta};
use crate::letters::is_letter;
use crate::write::abbreviated;
use crate::{Call, Error, Node, Question};

/// They end an expression, unless they name a variable.
const KEYWORDS: [&str; 11] =
    ["for", "given", "where", "and", "in", "is", "odd", "even", "mod", "terms", "factors"];
/// The most letters without a value that may run together. More are most likely a word.
const MAX_RUN: usize = 2;
/// Words and functions that are as short as such a run.
const NO_PRODUCTS: [&str; 17] = [
    "ln", "lg", "oo", "int", "inf", "if", "of", "or", "to", "Ei", "Si", "Ci", "Li", "li", "sh",
    "ch", "th",
];

impl<'a> Parser<'a> {
    /// The built-in meaning of the token this far ahead, unless a variable hides it.
    pub(super) fn meaning(&self, count: usize) -> Option<Meaning> {
        let Token { kind: Kind::Name(word), origin, .. } = *self.ahead(count) else { return None };
        let meaning = names::meaning(word).filter(|own| match word {
            "zeta" => zeta::is_call(|own| self.kind(count + own)),
            _ => self.keeps_meaning(word, *own),
        })?;
        // `S(1)` stays SymPy's beside a variable s.
        let is_called = self.kind(count + 1).opens_group() && meaning.takes_brackets();
        let variable = if is_called { self.names.exactly(word) } else { self.names.find(word) };
        (origin.has_prefix() || variable.is_none()).then_some(meaning)
    }

    pub(super) fn is_keyword(&self, count: usize) -> bool {
        self.ends_premise(count)
            || self.is_solving && self.interval_start(count).is_some()
            || matches!(self.kind(count), Kind::Name(word)
            if KEYWORDS.contains(&word) && self.names.exactly(word).is_none())
    }

    /// The variable that a token spells.
    pub(super) fn variable(&mut self, word: &str, token: &Token) -> Result<Node, Error> {
        match self.names.resolve(word) {
            _ if token.origin.has_prefix() => Err(self.unknown_name(word, token.offset)),
            Some(name) => Ok(Node::Name(name)),
            None if self.allows_letters => self.letter(word, token),
            None => Err(self.unknown_name(word, token.offset)),
        }
    }

    pub(super) fn unknown_name(&self, word: &str, offset: usize) -> Error {
        let advice = match names::nearest(word, self.names.spellings()) {
            _ if names::meaning(word) == Some(Meaning::Foreign) => "cospow lacks it".into(),
            _ if word == Question::LATEST => "no value comes before it".into(),
            Some(near) => format!("did you mean `{near}`?"),
            None if self.allows_letters => "a name is a letter, or gets a value with `:=`".into(),
            None => "the usual names are pi, sqrt, sum, prod and the six functions".into(),
        };
        self.error_at(offset, format!("unknown name `{}`; {advice}", abbreviated(word)))
    }

    /// Replaces a word such as `cos20` or `kpi`, this far ahead, by the tokens that it runs together.
    pub(super) fn split_word(&mut self, count: usize) {
        let Some(pieces) = self.pieces(count) else { return };
        let (at, whole) = (self.tokens.len() - 1 - count, *self.ahead(count));
        // A subscript is no choice of reading.
        self.is_interpreted |= !matches!(pieces[..], [_, Kind::Symbol(_), _]);
        let token = |(k, kind)| Token { kind, is_glued: k > 0 || whole.is_glued, ..whole };
        self.tokens.splice(at..=at, pieces.into_iter().enumerate().map(token).rev());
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
        names::meaning(part).filter(|_| part != "zeta" && self.names.find(part).is_none())
    }

    /// The word as the longest names and numbers, one after another, and perhaps a subscript.
    fn cut(&self, word: &'a str, takes_letters: bool, is_raised: bool) -> Option<Vec<Kind<'a>>> {
        let (mut rest, index) =
            word.split_once('_').map_or((word, None), |(base, index)| (base, Some(index)));
        let mut pieces = Vec::new();
        while !rest.is_empty() {
            let is_first = pieces.is_empty();
            let is_name = |part: &str| match self.piece(part) {
                Some(Meaning::E) => is_raised && part.len() == rest.len(),
                Some(meaning) => {
                    meaning.is_piece(part, is_first) || takes_letters && PHIS.contains(&part)
                }
                None => {
                    self.names.find(part).is_some()
                        || is_letter(part) && (takes_letters || index.is_some() && part == rest)
                }
            };
            let digits = rest.len() - rest.trim_start_matches(|c: char| c.is_ascii_digit()).len();
            let longest = || (1..=rest.len()).rfind(|&len| is_name(&rest[..len]));
            let (piece, after) = rest.split_at(if digits > 0 { digits } else { longest()? });
            pieces.push(if digits > 0 { Kind::Number(piece) } else { Kind::Name(piece) });
            rest = after;
        }
        if let Some(index) = index {
            let is_number = !index.is_empty() && index.bytes().all(|byte| byte.is_ascii_digit());
            let last = if is_number {
                Kind::Number(index)
            } else {
                is_letter(index).then_some(Kind::Name(index))?
            };
            pieces.extend([Kind::Symbol(Symbol::Underscore), last]);
        }
        Some(pieces)
    }

    /// Whether pieces with new letters among them are likelier a product than a word.
    fn is_product(&self, pieces: &[Kind<'a>]) -> bool {
        let letter = |kind: &Kind<'a>| match *kind {
            Kind::Name(part) if is_letter(part) && self.piece(part) != Some(Meaning::E) => {
                Some(part)
            }
            _ => None,
        };
        let is_short = |run: &[Kind<'a>]| {
            let spelling: String = run.iter().filter_map(letter).collect();
            let is_new = |&(k, part): &(usize, &str)| {
                (k, part) != (0, "i") && self.names.find(part).is_none()
            };
            run.iter().filter_map(letter).enumerate().filter(is_new).count() <= MAX_RUN
                && !NO_PRODUCTS.contains(&&spelling[..])
        };
        // `acosx` may be a cos(x).
        let is_inverse = matches!(pieces[0], Kind::Name(part) if !part.starts_with("arc") && matches!(self.piece(part), Some(Meaning::Call(Call::Arc(_)))));
        !is_inverse && pieces.split(|kind| letter(kind).is_none()).all(is_short)
    }

    /// The longest names and numbers that make up the word, if people do write those without spaces.
    pub(super) fn pieces(&self, count: usize) -> Option<Vec<Kind<'a>>> {
        let Token { kind: Kind::Name(word), origin, .. } = *self.ahead(count) else { return None };
        let is_raised = self.sees(count + 1, Symbol::Caret);
        if word == "re" && is_raised && self.allows_letters && self.names.find(word).is_none() {
            return Some(vec![Kind::Name("r"), Kind::Name("e")]);
        }
        let is_whole = || {
            self.names.find(word).is_some()
                || names::meaning(word).is_some()
                || is_letter(word)
                || self.is_rule(word)
        };
        if word.len() > MAX_WORD || origin.has_prefix() || self.is_keyword(count) || is_whole() {
            return None;
        }
        // A command such as `\pm` is never made of letters.
        let is_command = origin == Origin::Latex;
        let with_letters =
            || self.cut(word, true, is_raised).filter(|pieces| self.is_product(pieces));
        let pieces = self
            .cut(word, false, is_raised)
            .or_else(|| (self.allows_letters && !is_command).then(with_letters)?)?;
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
