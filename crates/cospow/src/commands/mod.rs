//! One module for each subcommand.

mod cheb;
mod expression;
mod matrix;
mod sum;
mod zeta;

use std::io::Write;

use clap::CommandFactory;

use crate::arguments::{Cli, Command, Format};
use crate::failure::Result;
use crate::output::Output;

pub fn run(command: &Command, out: &mut Output) -> Result {
    if !matches!(command, Command::Matrix(_) | Command::Zeta(_)) {
        out.refuse(&[Format::Svg], "this command")?;
    }
    match command {
        Command::Matrix(arguments) => matrix::run(arguments, out),
        Command::Eval(arguments) => expression::eval(arguments, out),
        Command::Minpoly(arguments) => expression::minpoly(arguments, out),
        Command::Cheb(arguments) => {
            cheb::run(arguments, out).map_err(|failure| failure.advise("use a smaller index"))
        }
        Command::Sum(arguments) => sum::run(arguments, out),
        Command::Zeta(arguments) => zeta::run(arguments, out),
        Command::Completions { shell } => {
            // clap_complete panics when a write fails, so it gets a writer that cannot.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "cospow", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}
