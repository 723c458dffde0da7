//! The tokens of LaTeX's commands.

use super::lexer::{Lexer, is_blank};
use super::symbols::{self, SPACE};
use super::token::{Kind, Layout, Origin, Symbol};
use crate::Error;
use crate::write::abbreviated;

/// The environments that only lay a formula out. A matrix, say, would mean something.
const ENVIRONMENTS: [&str; 11] = [
    "equation",
    "align",
    "aligned",
    "flalign",
    "gather",
    "gathered",
    "multline",
    "split",
    "eqnarray",
    "displaymath",
    "math",
];

impl<'a> Lexer<'a> {
    /// Takes a command, if there is one. One that is no symbol and no markup is a name.
    pub(super) fn command(&mut self) -> Result<bool, Error> {
        let Some(after) = self.rest.strip_prefix('\\') else { return Ok(false) };
        let len = after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len());
        if len == 0 {
            return Ok(false);
        }
        let name = &self.take(len + 1)[1..];
        let kind = match name {
            "begin" | "end" => self.environment(name == "begin")?,
            "operatorname" | "mathrm" | "text" | "mbox" | "mathit" | "mathop" | "mathbb"
            | "mathbf" => self.words(),
            "color" | "textcolor" | "tag" | "label" => {
                self.rest = self.braces().ok_or_else(|| self.error("expected a text in braces"))?.1;
                Kind::Symbol(SPACE)
            }
            "bmod" | "pmod" => Kind::Name("mod"),
            _ => symbols::command(name).map_or(Kind::Name(name), Kind::Symbol),
        };
        self.push(kind, Origin::Latex);
        Ok(true)
    }

    /// The text in the braces that follow, up to the first closing one, and the text after that.
    fn braces(&self) -> Option<(&'a str, &'a str)> {
        let inner = self.rest.trim_start_matches(is_blank).strip_prefix('{')?;
        let (inside, after) = inner.split_at(inner.find(['{', '}'])?);
        Some((inside, after.strip_prefix('}')?))
    }

    fn environment(&mut self, begins: bool) -> Result<Kind<'a>, Error> {
        let (name, after) = self.braces().ok_or_else(|| self.error("expected an environment"))?;
        if !ENVIRONMENTS.contains(&name.trim_end_matches('*')) {
            return Err(self.error(format!("the environment `{}` is not read", abbreviated(name))));
        }
        self.rest = after;
        Ok(Kind::Symbol(Symbol::Layout(if begins { Layout::MathStart } else { Layout::MathEnd })))
    }

    /// Upright words lose their braces. Anything else keeps them, as a group.
    fn words(&mut self) -> Kind<'a> {
        let is_word = |word: &str| {
            word.starts_with(|c: char| c.is_ascii_alphabetic())
                && word.chars().all(|c| c.is_ascii_alphanumeric())
        };
        if let Some((inside, after)) = self.braces()
            && inside.split_whitespace().all(is_word)
        {
            self.rest = after;
            inside.split_whitespace().for_each(|word| self.push(Kind::Name(word), Origin::Latex));
        }
        Kind::Symbol(SPACE)
    }
}
