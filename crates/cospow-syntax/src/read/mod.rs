//! The one reader for all notations: text to tokens, and tokens to a tree.

mod calls;
mod grammar;
mod latex;
mod lexer;
mod literal;
mod loops;
mod names;
mod statements;

use cospow_kernel::{Cost, at_most};
pub use lexer::is_blank;
use lexer::{Kind, Token};
pub use literal::MAX_DECIMAL_EXPONENT;
use names::{MAX_SPLIT, Meaning};

use crate::tree::with_stack;
use crate::write::abbreviated;
use crate::{Error, Node, ParseError, Question};

const MAX_NESTING: usize = 200;
/// Tokens and tree together take at most this many bytes for each byte of an operator or name.
const BYTES_PER_SYMBOL: f64 = 200.0;

/// The tree of an expression without variables, in time linear in its length.
///
/// # Errors
/// A syntax error, or a text that is too long or too deeply nested.
pub fn read(text: &str) -> Result<Node, Error> {
    Parser::new(text, &|_| false)?.expression()
}

/// The statements of `text`, in which the names that `is_defined` accepts have values. One other
/// letter may stand in the bounds of a loop.
///
/// # Errors
/// As for [`read`].
pub fn read_question(text: &str, is_defined: &dyn Fn(&str) -> bool) -> Result<Question, Error> {
    Parser { allows_unknown: true, ..Parser::new(text, is_defined)? }.question()
}

fn reading_cost(text: &str) -> Cost {
    let symbols = text.bytes().filter(|byte| !byte.is_ascii_digit()).count() as f64;
    Cost::memory(BYTES_PER_SYMBOL * symbols + text.len() as f64)
}

struct Parser<'a> {
    text: &'a str,
    /// What is left, last token first. The end token is never taken.
    tokens: Vec<Token<'a>>,
    depth: usize,
    /// The variables of the loops around the current token.
    variables: Vec<String>,
    assigned: std::collections::BTreeSet<String>,
    is_defined: &'a dyn Fn(&str) -> bool,
    allows_unknown: bool,
    /// The letter without a value, where it first stands, and whether it has stood in a bound.
    unknown: Option<(&'a str, usize, bool)>,
    /// Whether the innermost bracket is a bar, so that the next one closes it.
    in_bars: bool,
    is_loose: bool,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, is_defined: &'a dyn Fn(&str) -> bool) -> Result<Self, Error> {
        reading_cost(text).check("the expression")?;
        let mut tokens = lexer::tokens(text)?;
        tokens.reverse();
        Ok(Self {
            text,
            tokens,
            depth: 0,
            variables: Vec::new(),
            assigned: Default::default(),
            is_defined,
            allows_unknown: false,
            unknown: None,
            in_bars: false,
            is_loose: false,
        })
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

    fn peek(&self) -> &Kind<'a> {
        &self.ahead(0).kind
    }

    fn sees(&self, count: usize, among: &str) -> bool {
        matches!(self.ahead(count).kind, Kind::Symbol(symbol) if among.contains(symbol))
    }

    fn skip(&mut self, count: usize) {
        self.tokens.truncate(self.tokens.len().saturating_sub(count).max(1));
    }

    fn take_symbol(&mut self, among: &str) -> Option<char> {
        let &Kind::Symbol(symbol) = self.peek() else { return None };
        self.tokens.pop_if(|_| among.contains(symbol)).map(|_| symbol)
    }

    fn take_word(&mut self, word: &str) -> bool {
        self.tokens.pop_if(|token| token.kind == Kind::Name(word)).is_some()
    }

    /// Takes one of the symbols. An error names the first.
    fn require(&mut self, among: &str) -> Result<(), Error> {
        let wanted =
            || among.chars().take(1).collect::<String>().replace('…', "..").replace('⟩', "|");
        self.take_symbol(among).map(drop).ok_or_else(|| self.expected(&format!("`{}`", wanted())))
    }

    fn is_variable(&self, name: &str) -> bool {
        self.variables.iter().any(|known| known == name)
            || self.assigned.contains(name)
            || (self.is_defined)(name)
    }

    /// The built-in meaning of the token this far ahead, unless a variable hides it.
    fn meaning(&self, count: usize) -> Option<Meaning> {
        let Kind::Name(name) = self.ahead(count).kind else { return None };
        let name = name.to_ascii_lowercase();
        names::meaning(&name).filter(|_| !self.is_variable(&name))
    }

    /// Replaces a word such as `cos20` or `kpi`, this far ahead, by the tokens that it runs together.
    fn split_word(&mut self, count: usize) {
        let Token { offset, kind: Kind::Name(word), .. } = *self.ahead(count) else { return };
        // `e`, `j` and `s` would make a product of many a misspelt name.
        let is_part = |part: &str| {
            let name = part.to_ascii_lowercase();
            let is_unknown =
                self.unknown.is_some_and(|unknown| unknown.0.eq_ignore_ascii_case(part));
            self.is_variable(&name)
                || is_unknown
                || names::meaning(&name).is_some()
                    && (name.len() > 1 || name == "i" || part == word)
        };
        if word.len() > MAX_SPLIT || is_part(word) {
            return;
        }
        let (mut parts, mut start) = (Vec::new(), 0);
        while start < word.len() {
            let rest = &word[start..];
            let digits = rest.len() - rest.trim_start_matches(|c: char| c.is_ascii_digit()).len();
            let (kind, len) = match (1..=rest.len()).rfind(|&len| is_part(&rest[..len])) {
                _ if digits > 0 => (Kind::Number(&rest[..digits]), digits),
                Some(len) => (Kind::Name(&rest[..len]), len),
                None => return,
            };
            parts.push(Token { offset, kind, binder: None });
            start += len;
        }
        let at = self.tokens.len() - 1 - count;
        self.tokens.splice(at..=at, parts.into_iter().rev());
    }

    fn error(&self, message: impl Into<String>) -> Error {
        ParseError::at(self.text, self.ahead(0).offset, message)
    }

    fn expected(&self, what: &str) -> Error {
        let (before, after) = self.text.split_at(self.ahead(0).offset);
        let is_digit = |c: char| c.is_ascii_digit();
        let fraction = after
            .strip_prefix(',')
            .or(after.strip_prefix("{,}"))
            .filter(|rest| rest.starts_with(is_digit));
        match (self.peek(), fraction.filter(|_| before.ends_with(is_digit))) {
            (Kind::Symbol('⋯'), _) => self.error(
                "dots are ambiguous; write it with sum or prod, as in sum(k=1..89, tan(k°))",
            ),
            (_, Some(fraction)) => {
                let whole = &before[before.trim_end_matches(is_digit).len()..];
                let places =
                    &fraction[..fraction.len() - fraction.trim_start_matches(is_digit).len()];
                self.error(format!(
                    "a decimal comma; write {}",
                    abbreviated(format_args!("{whole}.{places}"))
                ))
            }
            (Kind::End, _) => self.error(format!("expected {what}, found the end")),
            (Kind::Name(name), _) => {
                self.error(format!("expected {what}, found `{}`", abbreviated(name)))
            }
            _ => self
                .error(format!("expected {what}, found `{}`", after.chars().next().unwrap_or(' '))),
        }
    }

    fn unknown_name(&self, name: &str, offset: usize) -> Error {
        let variables = self.variables.iter().chain(&self.assigned).map(String::as_str);
        let advice = match names::nearest(&name.to_ascii_lowercase(), variables) {
            Some(near) => format!("did you mean `{near}`?"),
            None if self.allows_unknown => {
                format!("give it a value first, as in `{} := pi/9; ...`", abbreviated(name))
            }
            None => "the usual names are pi, sqrt, sum, prod and the six functions".into(),
        };
        ParseError::at(self.text, offset, format!("unknown name `{}`; {advice}", abbreviated(name)))
    }
}
