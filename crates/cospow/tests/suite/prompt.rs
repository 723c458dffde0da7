//! The prompt, on a pseudo-terminal.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::Path;
use std::process::Command;

use rustix::pty::{self, OpenptFlags};

/// What the terminal shows after these lines were typed, and the history that is kept.
fn typed(name: &str, lines: &str) -> (String, String) {
    let home = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    _ = fs::remove_dir_all(&home);
    fs::create_dir_all(&home).unwrap();
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let mut terminal = File::from(pty::openpt(flags).unwrap());
    pty::unlockpt(&terminal).unwrap();
    let side = pty::ioctl_tiocgptpeer(&terminal, flags).unwrap();
    let mut child = Command::new(env!("CARGO_BIN_EXE_cospow"))
        .envs([("TERM", Path::new("dumb")), ("HOME", &home)])
        .stdin(side.try_clone().unwrap())
        .stdout(side.try_clone().unwrap())
        .stderr(side)
        .spawn()
        .unwrap();
    terminal.write_all(lines.as_bytes()).unwrap();
    // Reading fails once the other side is closed.
    let mut shown = Vec::new();
    _ = terminal.read_to_end(&mut shown);
    assert!(child.wait().unwrap().success());
    let history = fs::read_to_string(home.join(".cospow_history")).unwrap();
    (String::from_utf8(shown).unwrap().replace('\r', ""), history)
}

#[test]
fn names_last_and_a_mistake_does_not_end_it() {
    let lines = "t := pi/9\ncos(\nminpoly 'cos(t)'\n8cos(t)cos(2t)cos(4t) + 6\nans^3\n\
        radicals cos 22°30'\nzeta 2 --digits 5\nquit\n";
    let (shown, history) = typed("names", lines);
    let mut rest = shown.as_str();
    for answer in
        ["error: syntax", "8*x^3 - 6*x - 1", "343", "sqrt(2 + sqrt(2))/2", "pi^2/6 ≈ 1.6449\n"]
    {
        rest = rest.split_once(answer).unwrap_or_else(|| panic!("{answer} in {shown}")).1;
    }
    assert!(history.contains("ans^3\n"), "{history}");
}

#[test]
fn the_end_of_input_leaves() {
    assert!(typed("end", "6*7\n\x04").0.contains("42\n"));
}

#[test]
fn letters_and_degrees() {
    let lines =
        "y = cos(x)\nreduce y^2\nexpand cos(2x)\ndegrees\n14sin(30)\nradians\nsin(30)\nquit\n";
    let shown = typed("letters", lines).0;
    let mut rest = shown.as_str();
    for answer in ["(cos(2*x) + 1)/2", "2*cos(x)^2 - 1", "7\n", "30 is read as radians"] {
        rest = rest.split_once(answer).unwrap_or_else(|| panic!("{answer} in {shown}")).1;
    }
}
