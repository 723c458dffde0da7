//! Standard input, closed pipes and full disks.

use std::io::{BufRead, BufReader, Read, Write};
use std::sync::mpsc;
use std::time::Duration;

use crate::{command, run_with};

const LINES: &str = "cos(60°)\n\n  \n2 Sin[π/6]\n";
const ANSWERS: &str = "exact,decimal\n1/2,0.50\n1,1.0\n";

#[test]
fn lines_as_editors_save_them() {
    let utf16 = |order: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{LINES}").encode_utf16().flat_map(order).collect()
    };
    let texts = [
        LINES.into(),
        format!("\u{feff}{}", LINES.replace('\n', "\r\n")),
        LINES.replace('\n', "\r"),
        LINES.trim_end().into(),
    ];
    for input in texts
        .map(String::into_bytes)
        .into_iter()
        .chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)])
    {
        let run = run_with("eval - --format csv --digits 2", &input);
        assert_eq!((run.status, run.stdout.as_str()), (Some(0), ANSWERS));
    }
}

#[test]
fn a_legacy_code_page_and_empty_files() {
    let run =
        run_with("eval - --format csv --digits 2", b"cos(60\xb0)\r\n2\xd7sin(45\xb0)\xb2\r\n");
    assert_eq!((run.status, run.stdout.as_str()), (Some(0), ANSWERS));
    for input in [&b""[..], b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf", b"\xff\xfe\r\0\n\0"] {
        let run = run_with("eval -", input);
        assert_eq!((run.status, run.stdout + &run.stderr), (Some(0), String::new()), "{input:?}");
    }
}

#[test]
fn each_line_is_answered_before_the_next_is_sent() {
    let mut child = command("eval - --format gp").spawn().unwrap();
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, answers) = mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(output).lines().try_for_each(|line| sender.send(line.unwrap()))
    });
    for (question, answer) in [("1\n", "1"), ("2\r", "2"), ("\n1+2\r\n", "3")] {
        input.write_all(question.as_bytes()).unwrap();
        assert_eq!(answers.recv_timeout(Duration::from_secs(60)).as_deref(), Ok(answer));
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_bad_line_loses_no_other() {
    let input = format!("1/2\n1/0\n\n1\0\n{}\n1\n", "1".repeat(70_000));
    let run = run_with("eval - --format csv --digits 2 --max-memory 1MiB", input.as_bytes());
    assert_eq!((run.status, run.stdout.as_str()), (Some(2), ANSWERS));
    for cause in ["line 2: division by zero", "line 4: the text holds", "line 5: it is too long"] {
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for arguments in ["matrix -n 16 -r -3", "cheb 3000 --format csv", "cheb 3000 --format json"] {
        let mut child = command(arguments).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]), "{arguments}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for arguments in
        ["eval 1", "eval 1 --format csv", "matrix -n 12 -r -3", "completions zsh", "--help"]
    {
        let output = command(arguments)
            .stdout(std::fs::File::create("/dev/full").unwrap())
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(1), "{arguments}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write"));
    }
}
