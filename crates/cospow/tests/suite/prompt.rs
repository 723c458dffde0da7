//! The prompt, on a pseudo-terminal.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::Child;

use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{self, OpenptFlags};

use crate::program::{COSPOW, isolated};

struct Terminal {
    file: File,
    child: Child,
    home: PathBuf,
    shown: Vec<u8>,
}

impl Terminal {
    fn open(name: &str, kind: &str, options: &[&str]) -> Self {
        let home = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        _ = fs::remove_dir_all(&home);
        fs::create_dir_all(&home).unwrap();
        let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
        let file = File::from(pty::openpt(flags).unwrap());
        pty::unlockpt(&file).unwrap();
        let side = pty::ioctl_tiocgptpeer(&file, flags).unwrap();
        let child = isolated(COSPOW)
            .args(options)
            .envs([("TERM", Path::new(kind)), ("HOME", &home)])
            .stdin(side.try_clone().unwrap())
            .stdout(side.try_clone().unwrap())
            .stderr(side)
            .spawn()
            .unwrap();
        Self { file, child, home, shown: Vec::new() }
    }

    /// Types the keys, and reads until the text is shown.
    fn exchange(&mut self, keys: &str, awaited: &str) {
        self.file.write_all(keys.as_bytes()).unwrap();
        self.wait_for(awaited);
    }

    fn wait_for(&mut self, text: &str) {
        let (start, mut byte) = (self.shown.len(), [0]);
        while !self.shown[start..].ends_with(text.as_bytes()) {
            self.file.read_exact(&mut byte).unwrap();
            self.shown.extend(byte);
        }
    }

    /// What the terminal has shown after these last lines, and the history that is kept.
    fn finish(mut self, lines: &str) -> (String, String) {
        self.file.write_all(lines.as_bytes()).unwrap();
        // Reading fails once the other side is closed.
        _ = self.file.read_to_end(&mut self.shown);
        assert!(self.child.wait().unwrap().success());
        let history = fs::read_to_string(self.home.join(".cospow_history")).unwrap();
        (String::from_utf8(self.shown).unwrap().replace('\r', ""), history)
    }
}

fn typed(name: &str, lines: &str) -> (String, String) {
    Terminal::open(name, "dumb", &[]).finish(lines)
}

/// Asserts that the answers stand in the text, in this order.
fn assert_shows(shown: &str, answers: &[&str]) {
    let mut rest = shown;
    for answer in answers {
        rest = rest.split_once(answer).unwrap_or_else(|| panic!("{answer} in {shown}")).1;
    }
}

#[test]
fn names_last_and_a_mistake_does_not_end_it() {
    let lines = "t := pi/9\ncos(\nminpoly 'cos(t)'\n8cos(t)cos(2t)cos(4t) + 6\nans^3\n\
        radicals cos 22°30'\nzeta 2 --digits 5\nquit\n";
    let (shown, history) = typed("names", lines);
    assert_shows(
        &shown,
        &["error: syntax", "8*x^3 - 6*x - 1", "343", "sqrt(2 + sqrt(2))/2", "pi^2/6 ≈ 1.6449\n"],
    );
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
    let answers = ["(cos(2*x) + 1)/2", "2*cos(x)^2 - 1", "7\n", "30 is read as radians"];
    assert_shows(&typed("letters", lines).0, &answers);
}

#[test]
fn options_reach_every_command_and_can_be_changed() {
    let lines = "zeta 3\ndigits 0\npi\n--digits 7\npi --digits 2\npi\nformat latex\nsqrt(8)\n\
        max-time 0.2\nzeta 0.5+1e18i\nhelp zeta\nexit()\n";
    let shown = Terminal::open("options", "dumb", &["--digits", "4"]).finish(lines).0;
    let answers = [
        "1.202\n",
        "error",
        "3.142\n",
        "3.1\n",
        "3.141593\n",
        r"2\sqrt{2}",
        "error",
        "Usage: cospow zeta",
    ];
    assert_shows(&shown, &answers);
}

#[test]
fn a_full_terminal_keeps_lines_that_are_typed_ahead_until_an_interrupt() {
    let mut terminal = Terminal::open("ahead", "xterm", &[]);
    terminal.exchange("", "> ");
    terminal.exchange("6*7\r7*8\r", "56");
    // The bar shows that the job has begun, which would take many minutes.
    terminal.exchange("\x1b[200~zeta 0.5+5e18i\n111*111\x1b[201~\r222*222\r", "%");
    // The terminal does not control the child, and so would not send the signal itself.
    kill_process(Pid::from_child(&terminal.child), Signal::INT).unwrap();
    terminal.wait_for("error");
    terminal.wait_for("> ");
    let shown = terminal.finish("8*9\rquit\r").0;
    assert_shows(&shown, &["42", "56", "72"]);
    assert!(!shown.contains("12321") && !shown.contains("49284"), "{shown}");
}

#[test]
fn degrees_hold_wherever_the_options_stand() {
    let lines = "degrees\neval --digits 5 14cos(60)\n--digits 7 eval 16cos(60)\n--digits 3 18cos(60)\nquit\n";
    assert_shows(&typed("degrees", lines).0, &["> 7\n", "> 8\n", "> 9\n"]);
}

#[test]
fn no_part_of_a_pasted_question_is_answered_alone() {
    let mut terminal = Terminal::open("pasted", "xterm", &[]);
    terminal.exchange("", "> ");
    terminal.exchange(
        "\x1b[200~\\[\n\\cos\\frac{\\pi}{3}\n+ 1 = \\frac32\n\\]\n(5\n+ 6)*7\x1b[201~\r",
        "77",
    );
    let shown = terminal.finish("quit\r").0;
    assert!(shown.contains("true") && !shown.contains("false"), "{shown}");

    // A dumb terminal always cuts a long line, as any does during a job.
    let shown = typed("cut", &format!("{}1\nquit\n", "1+".repeat(2500))).0;
    assert!(shown.contains("may have cut") && !shown.contains("2048"), "{shown}");
}
