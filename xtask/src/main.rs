//! The workspace's tasks. This crate links nothing, so it builds before GMP's tools are there.
#![allow(clippy::print_stdout, clippy::print_stderr)]

mod chart;
mod generated;
mod notices;
mod peers;
mod regen;
mod tools;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

const USAGE: &str = "\
Usage: cargo xtask TASK

  run ARGS...             build cospow and run it, e.g. `run matrix -n 4 -r 15`
  test [ARGS...]          run every test; ARGS go to `cargo test`
  regen                   rewrite snapshots/ and delete stale files
  regen --check           write nothing; fail on a changed, missing or stale snapshot
  notices                 rewrite the licence notices of the crates in the Python module
  notices --check         write nothing; fail if those notices are out of date
  chart [--check]         redraw the picture of the performance page from its tables, or check it
  bench [FILTER]          run the criterion benchmarks
  bench --peers [JOB...]  time cospow beside other systems, and compare the answers
  bench --python          time the Python package beside SymPy and Fraction
  bench --scaling         time and peak memory at one and at ten times each job's size
  bench --estimates       the estimates of time and memory, over what the command uses
";

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    dispatch(&arguments).unwrap_or_else(|error| {
        eprintln!("xtask: {error}");
        ExitCode::FAILURE
    })
}

fn dispatch(arguments: &[OsString]) -> Result<ExitCode> {
    let words: Vec<&str> = arguments.iter().map(|word| word.to_str().unwrap_or("")).collect();
    let compare = ["run", "--release", "--quiet", "--package", "cospow-benches", "--"];
    let (mut command, used) = match words[..] {
        ["run", ..] => (cargo(&["run", "--release", "--package", "cospow", "--"])?, 1),
        // The Python package has its own tests, so that these need no Python.
        ["test", ..] => {
            (cargo(&["test", "--workspace", "--exclude", "cospow-py", "--all-features"])?, 1)
        }
        ["regen"] => return regen::rewrite(),
        ["regen", "--check"] => return regen::check(),
        ["notices"] => return generated::rewrite(notices::FILE, &notices::generate()?),
        ["notices", "--check"] => {
            return generated::check(notices::FILE, &notices::generate()?, "notices");
        }
        ["chart"] => return generated::rewrite(chart::FILE, &chart::generate()?),
        ["chart", "--check"] => return generated::check(chart::FILE, &chart::generate()?, "chart"),
        ["bench", mode @ ("--peers" | "--scaling" | "--estimates"), ..] => {
            succeed(&mut cargo(&["build", "--release", "--package", "cospow"])?)?;
            let mut command = cargo(&compare)?;
            if mode == "--peers" {
                command.env("COSPOW_PYTHON", peers::install()?);
            }
            (command, 1)
        }
        ["bench", "--python"] => return peers::beside_sympy(),
        ["bench", ..] => (cargo(&["bench", "--package", "cospow-benches", "--"])?, 1),
        ["help" | "--help" | "-h"] => {
            print!("{USAGE}");
            return Ok(ExitCode::SUCCESS);
        }
        _ => {
            eprint!("{USAGE}");
            return Ok(ExitCode::from(2));
        }
    };
    let status = command.args(&arguments[used..]).status()?;
    Ok(status.code().map_or(ExitCode::FAILURE, |code| ExitCode::from(code as u8)))
}

/// A cargo command at the workspace root, once the tools that GMP's build needs are in place.
fn cargo(arguments: &[&str]) -> Result<Command> {
    tools::prepare_build()?;
    let mut command = plain_cargo(arguments);
    tools::favour_gmp(&mut command);
    // Inherited, these would let a wrong snapshot pass or be overwritten by a test run.
    command.env_remove("INSTA_FORCE_PASS").env_remove("INSTA_FORCE_UPDATE");
    command.env_remove("COSPOW_SNAPSHOT_DIR").env("INSTA_UPDATE", "no");
    Ok(command)
}

/// A cargo command at the workspace root, for work that compiles nothing.
fn plain_cargo(arguments: &[&str]) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(root()).args(arguments);
    command
}

fn succeed(command: &mut Command) -> Result<()> {
    let program = command.get_program().display().to_string();
    let status = command.status().map_err(|error| format!("cannot start {program}: {error}"))?;
    if status.success() { Ok(()) } else { Err(format!("{program} failed ({status})").into()) }
}

fn root() -> PathBuf {
    // Cargo sets the variable at run time too, which stays right when a checkout is moved.
    let xtask = std::env::var_os("CARGO_MANIFEST_DIR");
    let mut path = xtask.map_or_else(|| env!("CARGO_MANIFEST_DIR").into(), PathBuf::from);
    path.pop();
    path
}

fn target_dir() -> PathBuf {
    let configured = std::env::var_os("CARGO_TARGET_DIR");
    root().join(configured.as_ref().map_or(Path::new("target"), Path::new))
}
