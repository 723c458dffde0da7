//! The one reader for all notations: text to tokens, and tokens to a tree.

mod calls;
mod conditions;
mod digits;
mod dots;
mod endless;
mod equations;
mod grammar;
mod latex;
mod layout;
mod letters;
mod lexer;
mod literal;
mod loops;
mod names;
mod numbers;
mod printed;
mod remainders;
mod remarks;
mod roots;
mod rules;
mod scope;
mod sentences;
mod statements;
mod symbols;
mod token;
mod words;
mod zeta;

use std::collections::BTreeSet;

use cospow_kernel::{Cost, at_most};
pub use lexer::is_blank;
pub use literal::MAX_DECIMAL_EXPONENT;
pub use printed::{Ambiguity, Printed, Senses, read_printed};
pub use rules::Rule;
use scope::{Hindsight, Names};
use token::{Kind, Origin, ROUND, Symbol, Token};

use crate::tree::with_stack;
use crate::write::abbreviated;
use crate::{Error, Node, ParseError, Question, Shape, Surroundings};

/// The deepest that brackets, functions and powers may nest.
pub const MAX_NESTING: usize = 200;
/// Tokens and tree together take at most this many bytes for each byte of an operator or name.
const BYTES_PER_SYMBOL: f64 = 250.0;
/// Calls that only Python has.
const PYTHON_CALLS: [&str; 8] =
    ["range", "S", "Integer", "Rational", "Fraction", "Sum", "Product", "summation"];

/// What earlier texts have left.
#[derive(Clone, Copy, Debug, Default)]
pub struct Earlier<'a> {
    /// The names that have a value.
    pub defined: &'a [&'a str],
    /// The letters in those values.
    pub letters: &'a [&'a str],
    /// The functions.
    pub rules: &'a [Rule],
}

/// The tree of an expression without variables, in time linear in its length.
///
/// # Errors
/// A syntax error, or a text that is too long or too deeply nested.
pub fn read(text: &str) -> Result<Node, Error> {
    parse(text, Earlier::default(), Parser::expression)
}

/// The statements of `text`, in which the names `defined` have values. Any other letter is free.
///
/// # Errors
/// As for [`read`].
pub fn read_question(text: &str, defined: &[&str]) -> Result<Question, Error> {
    read_statements(text, Earlier { defined, ..Earlier::default() }, false)
}

/// The same, where each statement that is no assignment asks for the solutions of an equation.
///
/// # Errors
/// As for [`read`].
pub fn read_equations(text: &str, defined: &[&str]) -> Result<Question, Error> {
    read_statements(text, Earlier { defined, ..Earlier::default() }, true)
}

/// One of those two, after other texts.
///
/// # Errors
/// As for [`read`].
pub fn read_statements(
    text: &str,
    earlier: Earlier,
    are_equations: bool,
) -> Result<Question, Error> {
    parse(text, earlier, |parser| {
        parser.solves_all = are_equations;
        let question = parser.question()?;
        let own = parser.rules[earlier.rules.len()..]
            .iter()
            .map(|rule| rule.map(|text| text.to_string()));
        Ok(Question { rules: own.collect(), ..question })
    })
}

fn parse<'a, T>(
    text: &'a str,
    Earlier { defined, letters, rules }: Earlier<'a>,
    rule: impl Fn(&mut Parser<'a>) -> Result<T, Error>,
) -> Result<T, Error> {
    let rule = |parser: &mut Parser<'a>| {
        parser.rules = rules.iter().map(|own| own.map(String::as_str)).collect();
        rule(parser)
    };
    reading_cost(text).check("the expression")?;
    let mut first = Parser::new(text, Names::new(defined, Hindsight::holding(letters)))?;
    let outcome = rule(&mut first);
    match first.names.hindsight() {
        Some(hindsight) => rule(&mut Parser::new(text, Names::new(defined, hindsight))?),
        None => outcome,
    }
}

fn reading_cost(text: &str) -> Cost {
    let symbols = text.bytes().filter(|byte| !byte.is_ascii_digit()).count() as f64;
    Cost::memory(BYTES_PER_SYMBOL * symbols + text.len() as f64)
}

/// The letters that stand somewhere without a bracket after them.
fn bare_letters<'a>(tokens: &[Token<'a>]) -> impl Iterator<Item = &'a str> {
    let kind = |at: usize| tokens.get(at).map_or(Kind::End, |token| token.kind);
    tokens.windows(2).enumerate().filter_map(move |(at, pair)| match pair[0].kind {
        Kind::Name("zeta") if zeta::is_call(|count| kind(at + count)) => None,
        Kind::Name(word) if !pair[1].kind.opens_group() && crate::letters::is_letter(word) => {
            Some(word)
        }
        _ => None,
    })
}

#[derive(Default)]
struct Parser<'a> {
    text: &'a str,
    /// What is left, last token first. The end token is never taken.
    tokens: Vec<Token<'a>>,
    depth: usize,
    names: Names,
    allows_letters: bool,
    /// Whether the innermost bracket is a bar, so that the next one closes it.
    in_bars: bool,
    /// Whether something in the statement is Python's alone, which then decides what `//` is.
    is_python: bool,
    is_interpreted: bool,
    /// Whether `j` was taken for the imaginary unit, which may surprise beside letters.
    has_j: bool,
    /// The words that stand somewhere without a bracket after them.
    bare: BTreeSet<&'a str>,
    /// The number of dots so far.
    gaps: usize,
    /// The form that the statement has asked for.
    shape: Option<Shape>,
    /// Whether each statement asks for solutions, and whether this one does.
    solves_all: bool,
    is_solving: bool,
    /// What the statement has named as its unknown.
    unknown: Option<Node>,
    /// The depth of the condition that is being read, at which `mod` belongs to a congruence.
    congruence_depth: Option<usize>,
    /// The number of tokens that were left after the latest `a mod n`.
    last_remainder: Option<usize>,
    /// The user's functions, the indices of those that are being written out and that have been, and the
    /// bytes that this took.
    rules: Vec<Rule<&'a str>>,
    active: Vec<usize>,
    used: BTreeSet<usize>,
    reread: usize,
    surroundings: Surroundings,
    /// For a formula of a document: how it is read, and what that depended on.
    printed: Option<&'a Senses>,
    ambiguities: BTreeSet<Ambiguity>,
    /// The letters that it has as the index of a sum, and those that it has outside any such sum.
    indices: BTreeSet<&'a str>,
    outside: BTreeSet<&'a str>,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, names: Names) -> Result<Self, Error> {
        let mut tokens = lexer::tokens(text)?;
        let bare = bare_letters(&tokens).collect();
        tokens.reverse();
        let parser = Self { text, tokens, names, bare, ..Self::default() };
        // Between arguments it would pass for a comma that parts them.
        let offsets = parser.tokens.iter().rev().map(|token| token.offset);
        let mut braced =
            offsets.filter(|&at| text.get(at..).is_some_and(|own| own.starts_with("{,}")));
        match braced.find_map(|at| Some((at, decimal_at(text, at)?))) {
            Some((at, decimal)) => Err(parser.error_at(at, decimal_advice(decimal))),
            None => Ok(parser),
        }
    }

    /// Looks through the next statement for something that is Python's alone.
    fn detect_python(&mut self) {
        let statement = (0..self.tokens.len()).take_while(|&k| !self.sees(k, Symbol::Semicolon));
        let is_sign = |k| {
            matches!(self.ahead(k).origin, Origin::Python | Origin::ComplexPython)
                || self.sees(k + 1, ROUND)
                    && matches!(self.kind(k), Kind::Name(name) if PYTHON_CALLS.contains(&name))
        };
        self.is_python = { statement }.any(is_sign);
    }

    /// Every cycle of the grammar passes through here.
    fn nested(
        &mut self,
        rule: impl FnOnce(&mut Self) -> Result<Node, Error>,
    ) -> Result<Node, Error> {
        at_most("the depth of nesting", self.depth as f64, MAX_NESTING as f64)?;
        self.depth += 1;
        let node = with_stack(|| rule(self))?;
        self.depth -= 1;
        Ok(node)
    }

    /// The token this far ahead, or the end.
    fn ahead(&self, count: usize) -> &Token<'a> {
        &self.tokens[self.tokens.len().saturating_sub(count + 1)]
    }

    fn kind(&self, count: usize) -> Kind<'a> {
        self.ahead(count).kind
    }

    fn sees(&self, count: usize, symbol: Symbol) -> bool {
        self.kind(count) == Kind::Symbol(symbol)
    }

    fn skip(&mut self, count: usize) {
        self.tokens.truncate(self.tokens.len().saturating_sub(count).max(1));
    }

    fn take(&mut self, symbol: Symbol) -> bool {
        self.tokens.pop_if(|token| token.kind == Kind::Symbol(symbol)).is_some()
    }

    fn take_any(&mut self, symbols: &[Symbol]) -> Option<Symbol> {
        symbols.iter().copied().find(|&symbol| self.take(symbol))
    }

    fn take_word(&mut self, word: &str) -> bool {
        self.tokens.pop_if(|token| token.kind == Kind::Name(word)).is_some()
    }

    /// Takes a sign, and says whether it is minus.
    fn take_sign(&mut self) -> Option<bool> {
        self.take_any(&[Symbol::Plus, Symbol::Minus]).map(|sign| sign == Symbol::Minus)
    }

    /// Takes one of the symbols. An error names the first.
    fn require(&mut self, symbols: &[Symbol]) -> Result<(), Error> {
        let found = self.take_any(symbols).map(drop);
        found.ok_or_else(|| self.expected(&format!("`{}`", symbols[0].spelling())))
    }

    fn error(&self, message: impl Into<String>) -> Error {
        self.error_at(self.ahead(0).offset, message)
    }

    fn error_at(&self, offset: usize, message: impl Into<String>) -> Error {
        ParseError::at(self.text, offset, message)
    }

    fn expected(&self, what: &str) -> Error {
        let found = self.text[self.ahead(0).offset..].chars().next().unwrap_or(' ');
        self.error(match (self.kind(0), self.decimal_comma()) {
            (Kind::Symbol(Symbol::Dots), _) => {
                "dots need terms before them, as in 1 + 2 + ... + n".into()
            }
            (_, Some(decimal)) => decimal_advice(decimal),
            (Kind::End, _) => format!("expected {what}, found the end"),
            (Kind::Name(name), _) => format!("expected {what}, found `{}`", abbreviated(name)),
            _ => format!("expected {what}, found `{found}`"),
        })
    }

    /// The number with a point, if the next token is a comma between digits.
    fn decimal_comma(&self) -> Option<String> {
        decimal_at(self.text, self.ahead(0).offset)
    }
}

/// The number with a point, if a comma between digits starts at this offset.
fn decimal_at(text: &str, offset: usize) -> Option<String> {
    let (before, after) = text.split_at(offset);
    let after = after.strip_prefix(',').or(after.strip_prefix("{,}"))?;
    let is_digit = |c: char| c.is_ascii_digit();
    let whole = &before[before.trim_end_matches(is_digit).len()..];
    let places = &after[..after.len() - after.trim_start_matches(is_digit).len()];
    (!whole.is_empty() && !places.is_empty()).then(|| format!("{whole}.{places}"))
}

fn decimal_advice(decimal: String) -> String {
    format!("a decimal comma; write {}", abbreviated(decimal))
}
