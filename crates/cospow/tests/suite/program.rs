//! Runs the real program.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub const COSPOW: &str = env!("CARGO_BIN_EXE_cospow");

/// A command that inherits no variables, since some change the output: `CI` colours the help.
pub fn isolated(program: &str) -> Command {
    let mut command = Command::new(program);
    command.env_clear();
    command
}

/// The program with arguments as a shell would split them.
pub fn command(arguments: &str) -> Command {
    let mut command = isolated(COSPOW);
    command
        .args(shlex::split(arguments).unwrap())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

pub fn run_with(arguments: &str, input: &[u8]) -> Run {
    let mut child = command(arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code(), stdout, stderr }
}

/// The output of a run that succeeds, and says nothing on standard error.
#[track_caller]
pub fn stdout(arguments: &str) -> String {
    let run = run_with(arguments, b"");
    assert_eq!((run.status, run.stderr.as_str()), (Some(0), ""), "{arguments}");
    run.stdout
}

#[track_caller]
pub fn json(arguments: &str) -> Value {
    serde_json::from_str(&stdout(&format!("{arguments} --format json"))).unwrap()
}
