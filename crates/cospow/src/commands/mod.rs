//! One module for each subcommand.

mod cheb;
mod check;
mod expression;
mod matrix;
mod series;
mod sum;
mod zeta;

use std::io::Write;

use clap::CommandFactory;
use trig_calc::Calculator;
use trig_field::Digits;

use crate::arguments::{Cli, Command, Expression, Format};
use crate::failure::Result;
use crate::output::Output;
use crate::pending::Pending;
use crate::supervisor::Supervisor;
use expression::{Dialogue, Question};

/// Questions find their names in `calculator`, and leave new ones there. `in_degrees` is as if each had
/// `--degrees`.
pub fn run(
    supervisor: &Supervisor,
    command: Command,
    digits: Pending<Digits>,
    calculator: &mut Calculator,
    in_degrees: bool,
) -> Result {
    let question = question(&command);
    let digits = supervisor.run(move |out| {
        if !matches!(command, Command::Matrix(_) | Command::Zeta(_)) {
            out.refuse(&[Format::Svg], "this command")?;
        }
        if !matches!(command, Command::Check(_)) {
            out.refuse(&[Format::Html], "this command")?;
        }
        let digits = digits.get("--digits")?;
        answer(&command, digits, out)?;
        Ok(digits)
    })?;
    question.map_or(Ok(()), |(question, expression)| {
        calculator.set_degrees(in_degrees || expression.degrees);
        Dialogue::new(supervisor, digits, calculator).answer_argument(question, expression.text)
    })
}

/// What the command asks about an expression, and that expression.
fn question(command: &Command) -> Option<(Question, Expression)> {
    let (question, expression) = match command {
        Command::Eval(eval) => {
            (Question::Value { forms: eval.forms, assert: eval.assert }, &eval.expression)
        }
        Command::Solve(solve) => {
            (Question::Solutions { complex: solve.complex }, &solve.expression)
        }
        Command::Minpoly(expression) => (Question::MinimalPolynomial, expression),
        Command::Galois(expression) => (Question::Conjugates, expression),
        _ => return None,
    };
    Some((question, expression.clone()))
}

fn answer(command: &Command, digits: Digits, out: &mut Output) -> Result {
    match command {
        Command::Matrix(arguments) => matrix::run(arguments, digits, out),
        // Each of their questions is a job of its own.
        Command::Eval(_) | Command::Solve(_) | Command::Minpoly(_) | Command::Galois(_) => Ok(()),
        Command::Cheb(arguments) => {
            cheb::run(arguments, out).map_err(|failure| failure.advise("use a smaller index"))
        }
        Command::Check(arguments) => check::run(arguments, out),
        Command::Sum(arguments) => sum::run(arguments, digits, out),
        Command::Series(arguments) => series::run(arguments, digits, out),
        Command::Zeta(arguments) => zeta::run(arguments, digits, out),
        Command::Completions { shell } => {
            // clap_complete panics when a write fails, so it gets a writer that cannot.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "cospow", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}
