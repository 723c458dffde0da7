//! What a line at the prompt asks for.

use clap::CommandFactory;

use crate::arguments::Cli;
use crate::failure::{Failure, Result};

/// The common options that a line can set by their bare names.
const SETTINGS: [&str; 4] = ["digits", "format", "max-time", "max-memory"];

/// A terminal keeps so many bytes of a line that is typed while a job runs, and drops the rest.
const CUT_LENGTH: usize = 4095;

pub enum Line {
    Leave,
    Help,
    /// Whether angles without pi are degrees from now on.
    Degrees(bool),
    /// Common options for all later lines.
    Options(Vec<String>),
    /// Arguments as the shell would pass them.
    Command(Vec<String>),
    /// A command with its options, and the question, which needs no quotes.
    Question(Vec<String>, String),
}

impl Line {
    pub fn read(line: &str) -> Result<Self> {
        if line.len() == CUT_LENGTH {
            let cause =
                "the terminal may have cut this line; paste it again at the prompt, or add a space";
            return Err(Failure::Usage(cause.into()));
        }
        let line = line.trim();
        let (word, rest) = line.split_at(line.find([' ', '(']).unwrap_or(line.len()));
        let is_name = rest.trim_start().starts_with([':', '=']);
        let is_command = |word| Cli::command().find_subcommand(word).is_some();
        Ok(match (line.trim_end_matches(';').trim_end_matches("()"), word) {
            ("quit" | "exit", _) => Self::Leave,
            ("help" | "?", _) => Self::Help,
            (own @ ("degrees" | "radians"), _) => Self::Degrees(own == "degrees"),
            _ if is_name => question(&["eval"], line)?,
            (_, "help") => match rest.trim_matches([' ', '(', ')']) {
                own if is_command(own) => Self::Command(vec![own.into(), "--help".into()]),
                _ => Self::Help,
            },
            _ if SETTINGS.contains(&word) && rest.starts_with(' ') && !has_operator(rest) => {
                Self::Options(vec![format!("--{word}"), rest.trim().into()])
            }
            _ if is_option(line) && line.contains("--threads") => {
                return Err(Failure::Usage("--threads can be given only at the start".into()));
            }
            _ if is_option(line) => Self::Options(words(line)?),
            (_, "eval" | "galois" | "minpoly") => question(&[word], rest)?,
            (_, "radicals" | "cosines" | "reduce" | "expand") => {
                question(&["eval", &format!("--{word}")], rest)?
            }
            // In `solve(x^2 = 2, x)` the word belongs to the question.
            (_, "solve") if rest.starts_with('(') => question(&["solve"], line)?,
            (_, "solve") => question(&["solve"], rest)?,
            // `sum (k=1..3, k)` and `zeta (3)` are questions.
            _ if is_command(word) && !rest.trim_start().starts_with('(') => {
                Self::Command(words(line)?)
            }
            _ => question(&["eval"], line)?,
        })
    }
}

/// The lines of a pasted text. One in which a bracket or a display is still open goes on in the next.
pub fn pasted(text: &str) -> Vec<String> {
    let (mut lines, mut depth, mut is_in_math) = (Vec::<String>::new(), 0, false);
    for line in text.lines().filter(|line| !line.trim().is_empty()) {
        match lines.last_mut().filter(|_| depth > 0 || is_in_math) {
            Some(open) => *open += &format!("\n{line}"),
            None => lines.push(line.into()),
        }
        let formula = line.split('#').next().unwrap_or_default().replace("$$", "$");
        let count =
            |marks: [&str; 4]| marks.map(|own| formula.matches(own).count()).iter().sum::<usize>();
        depth = (depth + count(["(", "[", "{", "\\begin"]))
            .saturating_sub(count([")", "]", "}", "\\end"]));
        is_in_math ^= formula.matches('$').count() % 2 == 1;
    }
    lines
}

/// Whether it goes on as an expression would after a name such as `digits`.
fn has_operator(rest: &str) -> bool {
    rest.trim_start().starts_with(['+', '-', '*', '/', '^', '<', '>'])
}

/// Whether the text starts with a long option of a question.
fn is_option(text: &str) -> bool {
    let name = text.strip_prefix("--").and_then(|rest| rest.split([' ', '=']).next());
    let top = Cli::command();
    let commands = ["eval", "solve"].into_iter().filter_map(|own| top.find_subcommand(own));
    let mut options = commands.chain([&top]).flat_map(clap::Command::get_arguments);
    name.is_some_and(|name| name == "help" || options.any(|own| own.get_long() == Some(name)))
}

fn words(text: &str) -> Result<Vec<String>> {
    shlex::split(text).ok_or(Failure::Usage("a quote is not closed".into()))
}

/// Options may follow the question. If they come first, the text is read as the shell would.
fn question(command: &[&str], text: &str) -> Result<Line> {
    let (text, mut all) = (text.trim(), Vec::from_iter(command.iter().map(|own| own.to_string())));
    if is_option(text) || text == "-h" {
        return Ok(Line::Command([all, words(text)?].concat()));
    }
    let options = text.match_indices(" --").map(|own| own.0).find(|&at| is_option(&text[at + 1..]));
    let (text, options) = text.split_at(options.unwrap_or(text.len()));
    all.extend(words(options)?);
    Ok(Line::Question(all, unquoted(text.trim()).into()))
}

/// Without the quotes that a shell needs. A quote at the end alone marks minutes of arc.
fn unquoted(text: &str) -> &str {
    let inner = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    ['\'', '"'].into_iter().find_map(inner).unwrap_or(text)
}
