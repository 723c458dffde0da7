//! Standard input, closed pipes and full disks.

use std::io::Read;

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
fn a_bad_line_loses_no_other() {
    let run = run_with("eval - --format csv --digits 2", b"1/2\n1/0\n\ncos(60\xb0)\n1\n");
    assert_eq!((run.status, run.stdout.as_str()), (Some(2), ANSWERS));
    assert!(
        run.stderr.contains("line 2: division by zero")
            && run.stderr.contains("line 4: the text is not UTF-8")
    );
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
