//! The cospow command: arguments, output formats and progress. The mathematics is in the libraries.

mod arguments;
mod commands;
mod failure;
mod hyphens;
mod input;
mod log;
mod memory;
mod output;
mod pending;
mod progress;
mod prompt;
mod supervisor;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches};
use itertools::Itertools;

use arguments::Cli;
use failure::{Failure, Result};
use supervisor::Supervisor;

fn main() -> ExitCode {
    let mut words =
        std::env::args_os().map(|word| input::decode(word.as_encoded_bytes()).into_owned());
    let (name, words) = (words.next(), words.collect_vec());
    let needs_command = !(io::stdin().is_terminal() && io::stdout().is_terminal());
    let matches = Cli::command()
        .subcommand_required(needs_command)
        .arg_required_else_help(needs_command)
        .try_get_matches_from(
            name.into_iter().chain(hyphens::shield_values(hyphens::with_command(words.clone()))),
        );
    let outcome = match matches.and_then(|matches| Cli::from_arg_matches(&matches)) {
        Ok(cli) => run(cli, words),
        Err(error) => explain(&error),
    };
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}

fn run(cli: Cli, words: Vec<String>) -> Result {
    if cli.verbose {
        log::install();
    }
    if let Some(threads) = cli.threads {
        cospow_kernel::threads::request(threads.into());
    }
    let supervisor = Supervisor::new(&cli);
    match cli.command {
        Some(command) => {
            commands::run(&supervisor, command, cli.digits, &mut Default::default(), false)
        }
        None => prompt::run(supervisor, words),
    }
}

/// Shows help as clap writes it, and a usage error as one line.
fn explain(error: &clap::Error) -> Result {
    match error.kind() {
        ErrorKind::DisplayHelp | ErrorKind::DisplayVersion => Ok(error.print()?),
        ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
            error.print()?;
            Err(Failure::Reported(2))
        }
        _ => {
            let text = error.to_string().replace(hyphens::SHIELD, "");
            let cause = text
                .lines()
                .map(str::trim)
                .take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
            let cause = cause.filter(|line| !line.is_empty()).join(" ");
            Err(Failure::Usage(format!("{}; see --help", cause.trim_start_matches("error: "))))
        }
    }
}
