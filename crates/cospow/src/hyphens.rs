//! Tells a question from a command, and a value with a minus sign, such as `-cos(pi/9)`, from an option.
//!
//! clap can only take all such words as values or none. So each value gets an invisible first
//! character here, which the readers skip, and every word that is left is an option.

use clap::{Arg, Command, CommandFactory};

use crate::arguments::Cli;

/// A byte-order mark.
pub const SHIELD: char = '\u{feff}';

/// The arguments with `eval` before them, if the first that is no option is a question. A word that
/// reads as nothing is left for a mistyped command.
pub fn with_command(mut words: Vec<String>) -> Vec<String> {
    let top = Cli::command();
    let commands = [Some(&top), top.find_subcommand("eval")];
    let options: Vec<_> = commands.into_iter().flatten().flat_map(Command::get_arguments).collect();
    let mut awaits_value = false;
    let first = words.iter().find(|word| {
        let known = Some(word).filter(|own| own.starts_with('-') && own.len() > 1);
        match known.and_then(|own| known_option(own, &options)) {
            _ if std::mem::take(&mut awaits_value) => false,
            Some(takes_next) => {
                awaits_value = takes_next;
                false
            }
            None => true,
        }
    });
    let is_question = |word: &String| top.find_subcommand(word).is_none() && is_value(word);
    if first.is_some_and(is_question) {
        words.insert(0, "eval".into());
    }
    words
}

/// The arguments, without the program's name, as clap is to see them.
pub fn shield_values(words: Vec<String>) -> Vec<String> {
    let top = Cli::command();
    let (mut subcommand, mut awaits_value) = (None, false);
    let shield = |word: String| {
        if std::mem::take(&mut awaits_value) || word == "-" || word == "--" {
            return word;
        }
        if !word.starts_with('-') {
            subcommand = subcommand.or(top.find_subcommand(&word));
            return word;
        }
        let options =
            [Some(&top), subcommand].into_iter().flatten().flat_map(Command::get_arguments);
        match known_option(&word, &options.collect::<Vec<_>>()) {
            Some(takes_next) => awaits_value = takes_next,
            None if subcommand.is_some() && is_value(&word) => return format!("{SHIELD}{word}"),
            None => {}
        }
        word
    };
    words.into_iter().map(shield).collect()
}

/// If `word` is made of these options, whether the next word is its value.
fn known_option(word: &str, options: &[&Arg]) -> Option<bool> {
    let takes_value = |option: &&Arg| option.get_action().takes_values();
    if let Some(long) = word.strip_prefix("--") {
        let name = long.split('=').next();
        let option = options.iter().find(|option| option.get_long() == name)?;
        return Some(takes_value(option) && name == Some(long));
    }
    for (at, letter) in word.char_indices().skip(1) {
        if takes_value(options.iter().find(|option| option.get_short() == Some(letter))?) {
            return Some(at + 1 == word.len());
        }
    }
    Some(false)
}

/// A word like `--radical` or `-digits=5` is a mistyped option, unless it reads as a number.
fn is_value(word: &str) -> bool {
    let name = word.split('=').next().unwrap_or(word).trim_start_matches('-');
    let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
    !is_name || cospow_syntax::read(word).is_ok() || word.parse::<zeta::Argument>().is_ok()
}
