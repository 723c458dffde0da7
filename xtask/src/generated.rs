//! Rewrites or checks a committed file that a task generates.

use std::fs;
use std::process::ExitCode;

use crate::{Result, root};

pub fn rewrite(file: &str, text: &str) -> Result<ExitCode> {
    fs::write(root().join(file), text)?;
    println!("wrote {file}");
    Ok(ExitCode::SUCCESS)
}

pub fn check(file: &str, text: &str, task: &str) -> Result<ExitCode> {
    if fs::read_to_string(root().join(file)).ok().as_deref() != Some(text) {
        return Err(format!("{file} is out of date: run `cargo xtask {task}`").into());
    }
    println!("{file} is up to date");
    Ok(ExitCode::SUCCESS)
}
