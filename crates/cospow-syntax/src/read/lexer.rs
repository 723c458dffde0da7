//! Splits text into tokens.

use super::symbols::{self, SPACE};
use super::token::{Kind, Layout, Origin, Symbol, Token};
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

const GLYPHS: [(&str, &str); 12] = [
    ("π", "pi"),
    ("Π", "pi"),
    ("𝜋", "pi"),
    ("\\[Pi]", "pi"),
    ("∈", "in"),
    ("ℕ", "N"),
    ("ℤ", "Z"),
    ("ℝ", "R"),
    ("Σ", "sum"),
    ("∑", "sum"),
    ("∏", "prod"),
    ("\\[Degree]", "Degree"),
];

/// How a remark starts and ends, and whether its system passes over any text there.
const REMARKS: [(&str, &str, bool); 4] =
    [("#", "\n", true), ("(* ", "*)", true), ("\\mbox{(", ")}", false), ("\\\\ ", "\n", false)];

/// White space, and the invisible characters that come along with pasted text.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2061}' | '\u{2062}')
}

/// The tokens in order. The last is [`Kind::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<Token<'_>>, Error> {
    let mut lexer = Lexer { text, rest: text, start: 0, end: 0, tokens: Vec::new() };
    lexer.run()?;
    lexer.start = lexer.end;
    lexer.push(Kind::End, Origin::Any);
    layout::arrange(text, lexer.tokens)
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    pub(super) rest: &'a str,
    /// Where the current token starts, and where the one before it ended.
    start: usize,
    end: usize,
    tokens: Vec<Token<'a>>,
}

impl<'a> Lexer<'a> {
    fn run(&mut self) -> Result<(), Error> {
        loop {
            self.rest = self.rest.trim_start_matches(is_blank);
            self.start = self.position();
            let Some(first) = self.rest.chars().next() else { return Ok(()) };
            // The commonest tokens start no longer one, and need not wait for the tables.
            let is_common = matches!(first, '+' | '-' | '^' | ')' | '}' | ']');
            let is_taken = !is_common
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

    /// Passes over a comment. A remark that says for which n a formula holds is a condition.
    fn remark(&mut self) -> Result<bool, Error> {
        let found = REMARKS.into_iter().find(|remark| self.rest.starts_with(remark.0));
        let Some((start, end, is_comment)) = found else { return Ok(false) };
        let inner = &self.rest[start.len()..];
        if !is_comment && !inner.starts_with("for ") {
            return Ok(false);
        }
        let (inside, after) = match inner.split_once(end) {
            None if end == "\n" => inner.split_at(inner.len()),
            parts => parts.ok_or_else(|| self.error(format!("no `{end}` closes this remark")))?,
        };
        let ends_line = end == "\n" || after.chars().take_while(|&c| c != '\n').all(is_blank);
        let follows_formula = self.tokens.last().is_some_and(|last| {
            let is_next = self.text[self.end..self.start].chars().all(|c| c != '\n' && is_blank(c));
            is_next && last.kind != Kind::Symbol(Symbol::Semicolon)
        });
        let is_condition = if is_comment {
            follows_formula && ends_line && is_printed_condition(inside)
        } else {
            // A closed form has such a remark, and no formula, for a class of n that it leaves out.
            !inside.ends_with("a term has a pole")
        };
        if is_condition {
            self.condition(inside)?;
        }
        self.rest = after;
        Ok(true)
    }

    fn condition(&mut self, text: &'a str) -> Result<(), Error> {
        self.push(Kind::Symbol(Symbol::Comma), Origin::Any);
        if REMARKS.iter().any(|remark| text.contains(remark.0)) {
            return Err(self.error("a remark inside a remark is not read"));
        }
        let outer = std::mem::take(&mut self.tokens);
        self.rest = text;
        self.run()?;
        let dollar = Kind::Symbol(Symbol::Layout(Layout::Dollar));
        let inner = std::mem::replace(&mut self.tokens, outer);
        self.tokens.extend(inner.into_iter().filter(|token| token.kind != dollar));
        self.push(Kind::Symbol(Symbol::Semicolon), Origin::Any);
        Ok(())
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

/// Whether a comment is just what cospow prints after a closed form, such as `for odd n >= 3`.
fn is_printed_condition(comment: &str) -> bool {
    let words: Vec<_> = comment.split_whitespace().take(10).collect();
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    matches!(
        words[..],
        ["for", _, ">=", from]
        | ["for", "odd" | "even", _, ">=", from]
        | ["for", _, "=", _, "mod", _, _, ">=", from] if is_number(from)
    )
}
