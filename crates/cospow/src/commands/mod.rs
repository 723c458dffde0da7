//! One module for each subcommand.

mod cheb;
mod expression;
mod matrix;
mod sum;
mod zeta;

use std::io::Write;

use clap::CommandFactory;
use trig_field::Digits;

use crate::arguments::{Cli, Command, Format};
use crate::failure::Result;
use crate::output::Output;
use crate::pending::Pending;
use crate::supervisor::Supervisor;
use expression::Question;

pub fn run(supervisor: &Supervisor, command: Command, digits: Pending<Digits>) -> Result {
    let by_line = question(&command).filter(|(_, text)| *text == "-").map(|(question, _)| question);
    let digits = supervisor.run(move |out| {
        if !matches!(command, Command::Matrix(_) | Command::Zeta(_)) {
            out.refuse(&[Format::Svg], "this command")?;
        }
        let digits = digits.get("--digits")?;
        if by_line.is_none() {
            answer(&command, digits, out)?;
        }
        Ok(digits)
    })?;
    by_line.map_or(Ok(()), |question| question.answer_each_line(supervisor, digits))
}

/// What the command asks about an expression, and that expression.
fn question(command: &Command) -> Option<(Question, &str)> {
    match command {
        Command::Eval(eval) => {
            Some((Question::Value { radicals: eval.radicals }, &eval.expression.text))
        }
        Command::Minpoly(expression) => Some((Question::MinimalPolynomial, &expression.text)),
        _ => None,
    }
}

fn answer(command: &Command, digits: Digits, out: &mut Output) -> Result {
    match command {
        Command::Matrix(arguments) => matrix::run(arguments, digits, out),
        Command::Eval(_) | Command::Minpoly(_) => {
            question(command).map_or(Ok(()), |(question, text)| question.answer(text, digits, out))
        }
        Command::Cheb(arguments) => {
            cheb::run(arguments, out).map_err(|failure| failure.advise("use a smaller index"))
        }
        Command::Sum(arguments) => sum::run(arguments, digits, out),
        Command::Zeta(arguments) => zeta::run(arguments, digits, out),
        Command::Completions { shell } => {
            // clap_complete panics when a write fails, so it gets a writer that cannot.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "cospow", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}
