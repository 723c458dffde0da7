//! Splits text into tokens.

use super::symbols::{self, SPACE};
use super::token::{Kind, Origin, SQUARE, Symbol, Token};
use super::{layout, literal};
use crate::letters::GREEK;
use crate::{Error, ParseError};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const MAX_SUPERSCRIPT_DIGITS: usize = 18;
const FRACTIONS: [(char, u8, u8); 7] =
    [('½', 1, 2), ('⅓', 1, 3), ('⅔', 2, 3), ('¼', 1, 4), ('¾', 3, 4), ('⅙', 1, 6), ('⅛', 1, 8)];

/// What may stand before a name, as in `np.pi`.
const PREFIXES: [(Origin, &[&str]); 3] = [
    (Origin::ComplexPython, &["sympy.", "sym.", "sp.", "sy.", "S.", "cmath.", "mpmath.", "mp."]),
    (Origin::Python, &["math.", "numpy.", "np.", "cospow."]),
    (Origin::Library, &["Math.", "Base.", "std::"]),
];
/// Before any other name `%` is a remainder.
const MAXIMA_CONSTANTS: [&str; 4] = ["pi", "e", "i", "phi"];

const GLYPHS: [(&str, &str); 14] = [
    ("π", "pi"),
    ("Π", "pi"),
    ("𝜋", "pi"),
    ("\\[Pi]", "pi"),
    ("∈", "in"),
    ("∞", "oo"),
    ("\\[Infinity]", "oo"),
    ("ℕ", "N"),
    ("ℤ", "Z"),
    ("ℝ", "R"),
    ("Σ", "sum"),
    ("∑", "sum"),
    ("∏", "prod"),
    ("\\[Degree]", "Degree"),
];

/// White space, and the invisible characters that come along with pasted text.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2061}' | '\u{2062}')
}

/// The tokens in order. The last is [`Kind::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<Token<'_>>, Error> {
    let mut lexer =
        Lexer { text, rest: text, start: 0, end: 0, tokens: Vec::new(), has_slots: false };
    lexer.run()?;
    lexer.start = lexer.end;
    lexer.push(Kind::End, Origin::Any);
    layout::arrange(text, lexer.tokens)
}

pub(super) struct Lexer<'a> {
    pub(super) text: &'a str,
    pub(super) rest: &'a str,
    /// Where the current token starts, and where the one before it ended.
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) tokens: Vec<Token<'a>>,
    /// Whether a `#` is the variable of Mathematica's `Root[#^5 - # - 1 &, 1]`, and starts no comment.
    has_slots: bool,
}

impl<'a> Lexer<'a> {
    pub(super) fn run(&mut self) -> Result<(), Error> {
        loop {
            self.rest = self.rest.trim_start_matches(is_blank);
            self.start = self.position();
            let Some(first) = self.rest.chars().next() else { return Ok(()) };
            // The commonest tokens start no longer one, and need not wait for the tables.
            let is_common = matches!(first, '+' | '-' | '^' | ')' | '}' | ']');
            let is_taken = self.slot()
                || !is_common
                    && (self.number()
                        || self.remark()?
                        || self.name()
                        || self.superscript()
                        || self.subscript()
                        || self.long_symbol()
                        || self.command()?);
            if !is_taken {
                self.character(first)?;
            }
        }
    }

    fn position(&self) -> usize {
        self.rest.as_ptr().addr() - self.text.as_ptr().addr()
    }

    pub(super) fn take(&mut self, len: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(len);
        taken
    }

    /// Adds a token that has just been taken.
    pub(super) fn push(&mut self, kind: Kind<'a>, origin: Origin) {
        if kind != Kind::Symbol(SPACE) {
            let (offset, is_glued) = (self.start, self.start == self.end);
            self.tokens.push(Token { offset, kind, origin, is_glued, binder: None });
            self.end = self.position();
        }
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Error {
        ParseError::at(self.text, self.start, message)
    }

    fn number(&mut self) -> bool {
        let text = literal::length(self.rest).map(|len| self.take(len));
        text.map(|text| self.push(Kind::Number(text), Origin::Any)).is_some()
    }

    /// Such a `#` or `#1`, or the `&` after the last.
    fn slot(&mut self) -> bool {
        let follows_root = matches!(&self.tokens[..], [.., name, open] if (name.kind, open.kind) == (Kind::Name("Root"), Kind::Symbol(SQUARE)));
        self.has_slots = self.has_slots && !self.rest.starts_with(',') || follows_root;
        let slot =
            ["#1", "#", "&"].into_iter().find(|slot| self.has_slots && self.rest.starts_with(slot));
        if slot.is_some_and(|slot| self.take(slot.len()) != "&") {
            self.push(Kind::Name("x"), Origin::Any);
        }
        slot.is_some()
    }

    fn glyph(&self) -> Option<(&'static str, &'static str)> {
        let may_be_one = self.rest.starts_with(|c: char| !c.is_ascii() || c == '\\');
        may_be_one
            .then(|| GLYPHS.into_iter().chain(GREEK).find(|pair| self.rest.starts_with(pair.0)))?
    }

    fn name(&mut self) -> bool {
        if let Some((glyph, name)) = self.glyph() {
            self.take(glyph.len());
            self.push(Kind::Name(name), Origin::Any);
            return true;
        }
        let (origin, rest) = without_prefixes(self.rest);
        let word = word(rest);
        // In `Sum_{k=1..3}` the underscore is no part of the name.
        let subscript = word.ends_with('_') && rest[word.len()..].starts_with(['{', '(']);
        if !word.is_empty() {
            self.rest = rest;
            let name = self.take(word.len() - usize::from(subscript));
            self.push(Kind::Name(name), origin);
        }
        !word.is_empty()
    }

    fn superscript(&mut self) -> bool {
        let (sign, digits) = self.rest.strip_prefix('⁻').map_or((1, self.rest), |rest| (-1, rest));
        let values = digits.chars().map_while(|c| SUPERSCRIPTS.iter().position(|&own| own == c));
        let (size, len) = values.take(MAX_SUPERSCRIPT_DIGITS).fold((0, 0), |(size, len), digit| {
            (10 * size + digit as i64, len + SUPERSCRIPTS[digit].len_utf8())
        });
        if len > 0 {
            self.rest = &digits[len..];
            self.push(Kind::Superscript(sign * size), Origin::Any);
        }
        len > 0
    }

    /// The digit of `x₁`.
    fn subscript(&mut self) -> bool {
        const DIGITS: &str = "0123456789";
        let digit = self.rest.chars().next().filter(|c| ('₀'..='₉').contains(c));
        let Some(digit) = digit else { return false };
        let at = digit as usize - '₀' as usize;
        self.take(digit.len_utf8());
        self.push(Kind::Symbol(Symbol::Underscore), Origin::Any);
        self.push(Kind::Number(&DIGITS[at..=at]), Origin::Any);
        true
    }

    fn long_symbol(&mut self) -> bool {
        let Some((symbol, len)) = symbols::long(self.rest) else { return false };
        let origin = if self.take(len) == "**" { Origin::Python } else { Origin::Any };
        self.push(Kind::Symbol(symbol), origin);
        true
    }

    fn character(&mut self, first: char) -> Result<(), Error> {
        let fraction = || FRACTIONS.into_iter().find(|fraction| fraction.0 == first);
        let kind = symbols::short(first)
            .map(Kind::Symbol)
            .or_else(|| fraction().map(|(_, p, q)| Kind::Fraction(p, q)))
            .ok_or_else(|| self.error(format!("unexpected character {first:?}")))?;
        self.take(first.len_utf8());
        self.push(kind, Origin::Any);
        Ok(())
    }
}

/// The word at the start of `text`, which may be empty.
fn word(text: &str) -> &str {
    let end = || text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(text.len());
    &text[..if text.starts_with(|c: char| c.is_ascii_alphabetic()) { end() } else { 0 }]
}

fn without_prefixes(mut text: &str) -> (Origin, &str) {
    if let Some(rest) = text.strip_prefix('%')
        && MAXIMA_CONSTANTS.iter().any(|name| name.eq_ignore_ascii_case(word(rest)))
    {
        return (Origin::Library, rest);
    }
    let mut origin = Origin::Any;
    while let Some(found) = PREFIXES.iter().find_map(|(origin, prefixes)| {
        let rest = prefixes.iter().find_map(|prefix| text.strip_prefix(prefix))?;
        rest.starts_with(|c: char| c.is_ascii_alphabetic()).then_some((*origin, rest))
    }) {
        (origin, text) = found;
    }
    (origin, text)
}
