//! The prompt, which opens on a terminal when no command is given.

mod line;

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Parser;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;
use trig_calc::Calculator;
use trig_field::Stopped;

use crate::arguments::{Cli, Format};
use crate::failure::{Failure, Result};
use crate::supervisor::Supervisor;
use crate::{commands, hyphens};
use line::Line;

/// In the home directory.
const HISTORY_FILE: &str = ".cospow_history";
const HELP: &str = "\
tan(3pi/11) + 4sin(2pi/11)     a value; LaTeX and other systems' spellings work too
2cos(pi/5) = (1+sqrt(5))/2     a comparison
sec x - cos x = sin x tan x    an identity, or an expression in letters
reduce cos(x)^5                the form in multiple angles
expand cos(5x)                 the form in single angles
solve sin 3x = cos 2x          the solutions of an equation
degrees                        read angles without pi as degrees, until you type radians
t := pi/9                      a name; ans is the latest value
minpoly cos(t)                 the minimal polynomial
galois cos(t)                  the conjugates
radicals cos(pi/17)            the form in square roots
cosines sqrt(5)                the canonical sum of cosines
zeta 3 --digits 50             any other command, with its options; try help zeta
digits 50                      an option for all later lines; also format and max-time
Ctrl-C stops a job, and drops the lines pasted after it. Ctrl-D or quit leaves.";

struct Prompt {
    supervisor: Supervisor,
    /// The common options so far. Of two with one name the later counts.
    options: Vec<String>,
    in_degrees: bool,
    calculator: Calculator,
}

/// `options` are the arguments with which the program was started.
pub fn run(supervisor: Supervisor, options: Vec<String>) -> Result {
    let mut prompt = Prompt {
        supervisor,
        options: Vec::new(),
        in_degrees: false,
        calculator: Calculator::new(),
    };
    prompt.set(options)?;
    // The prompt also works where no history can be kept.
    let history = std::env::home_dir().map(|home| home.join(HISTORY_FILE));
    let mut editor = new_editor(&history)?;
    prompt.supervisor.catch_interrupts()?;
    writeln!(io::stdout(), "cospow {}. Type a question, or help.", env!("CARGO_PKG_VERSION"))?;
    loop {
        let entry = match editor.readline("> ") {
            Ok(entry) => entry,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(error) => return Err(broken(error)),
        };
        _ = editor.add_history_entry(&entry);
        history.iter().for_each(|path| drop(editor.append_history(path)));
        // Pasted text comes as one entry.
        for text in line::pasted(&entry) {
            let outcome = match Line::read(&text) {
                Ok(Line::Leave) => return Ok(()),
                line => line.and_then(|line| prompt.respond(line)),
            };
            match outcome {
                Ok(()) => {}
                Err(failure @ Failure::Output(_)) => return Err(failure),
                Err(failure @ Failure::Stopped(Stopped::Cancelled)) => {
                    failure.report();
                    // The old editor holds the lines that were typed ahead.
                    editor = new_editor(&history)?;
                    break;
                }
                Err(failure) => drop(failure.report()),
            }
        }
    }
}

fn broken(error: ReadlineError) -> Failure {
    Failure::Usage(format!("cannot read the terminal: {error}"))
}

fn new_editor(history: &Option<PathBuf>) -> Result<DefaultEditor> {
    let mut editor = DefaultEditor::new().map_err(broken)?;
    history.iter().for_each(|path| drop(editor.load_history(path)));
    Ok(editor)
}

impl Prompt {
    fn respond(&mut self, line: Line) -> Result {
        match line {
            Line::Leave => {}
            Line::Help => writeln!(io::stdout(), "{HELP}")?,
            Line::Degrees(in_degrees) => self.in_degrees = in_degrees,
            Line::Options(words) => self.set(hyphens::with_command(words))?,
            Line::Command(words) => self.command(words)?,
            Line::Question(mut words, text) => {
                // Shielded, so that a minus sign makes it no option, nor standard input.
                words.push(if text.starts_with('-') {
                    format!("{}{text}", hyphens::SHIELD)
                } else {
                    text
                });
                self.command(words)?;
            }
        }
        Ok(())
    }

    /// The arguments after the options so far. `None` if they asked for help, which has been shown.
    fn parse(&self, words: &[String]) -> Result<Option<Cli>> {
        let all = hyphens::shield_values([&self.options, words].concat());
        match Cli::try_parse_from(["cospow".into()].into_iter().chain(all)) {
            Ok(cli) => Ok(Some(cli)),
            Err(error) => crate::explain(&error).map(|()| None),
        }
    }

    /// Keeps the options for all later lines, if they are good.
    fn set(&mut self, words: Vec<String>) -> Result {
        let Some(cli) = self.parse(&words)? else { return Ok(()) };
        if cli.command.is_some() {
            return self.command(words);
        }
        self.supervisor.with_options(&cli).run(move |out| {
            out.refuse(&[Format::Svg, Format::Html], "the prompt")?;
            cli.digits.get("--digits")
        })?;
        self.options.extend(words);
        Ok(())
    }

    /// Runs the arguments as the shell would have, with the names so far.
    fn command(&mut self, words: Vec<String>) -> Result {
        let Some(cli) = self.parse(&words)? else { return Ok(()) };
        let supervisor = self.supervisor.with_options(&cli);
        let run = |command| {
            commands::run(&supervisor, command, cli.digits, &mut self.calculator, self.in_degrees)
        };
        cli.command.map_or(Ok(()), run)
    }
}
