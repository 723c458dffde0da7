//! The cospow command: arguments, output formats and progress. The mathematics is in the libraries.

mod arguments;
mod commands;
mod failure;
mod input;
mod memory;
mod output;
mod progress;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;
use clap::error::ErrorKind;
use itertools::Itertools;
use trig_field::Limits;

use arguments::Cli;
use failure::{Failure, Result};
use output::Output;

fn main() -> ExitCode {
    let outcome = match Cli::try_parse() {
        Ok(cli) => run(&cli),
        Err(error) => explain(&error),
    };
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}

fn run(cli: &Cli) -> Result {
    progress::install(cli.verbose);
    if let Some(threads) = cli.threads {
        cospow_kernel::threads::request(threads.into());
    }
    let limits = Limits::default().with_memory(memory::available().min(cli.max_memory.as_u64()));
    let mut output = Output::new(cli.format, cli.digits);
    let outcome = limits.scope(|| commands::run(&cli.command, &mut output));
    progress::clear();
    output.flush()?;
    outcome
}

/// Shows help as clap writes it, and a usage error as one line.
fn explain(error: &clap::Error) -> Result {
    match error.kind() {
        ErrorKind::DisplayHelp | ErrorKind::DisplayVersion => Ok(error.print()?),
        ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
            error.print()?;
            Err(Failure::Reported)
        }
        _ => {
            let text = error.to_string();
            let cause = text
                .lines()
                .map(str::trim)
                .take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
            let cause = cause.filter(|line| !line.is_empty()).join(" ");
            Err(Failure::Usage(format!("{}; see --help", cause.trim_start_matches("error: "))))
        }
    }
}
