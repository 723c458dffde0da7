//! `cospow check`, and the functions and remainders that documents need.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::{command, run_with, stdout};

const NOTES: &[u8] = b"$$\\cos \\pi = -1$$\nFor all $n$, $$\\sum_{k=1}^n k = n^2$$";

#[test]
fn the_manual_shows_the_file_that_it_checks() {
    let read = |name| {
        fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs").join(name))
    };
    // A packaged copy of the crate has no manual.
    let Ok(page) = read("check.md") else { return };
    assert!(page.contains(&format!("```latex\n{}```", read("notes.tex").unwrap())));
}

#[test]
fn the_status_says_whether_anything_fails() {
    let status = |text: &[u8]| run_with("check -", text).status;
    assert_eq!([status(NOTES), status(b"$$1 = 1$$"), status(b"")], [Some(3), Some(0), Some(0)]);
    let run = run_with("check none.tex -", NOTES);
    assert!(run.status == Some(2) && run.stdout.contains("fails: 1"), "{run:?}");
}

#[test]
fn json_has_the_witness_and_both_sides() {
    let lines = run_with("check - --format json", NOTES).stdout;
    let last: Value = serde_json::from_str(lines.lines().last().unwrap()).unwrap();
    let expected = json!({"file": "-", "line": 2, "verdict": "fails", "formula": "\\sum_{k=1}^{n}k = n^{2}", "hypotheses": ["n in N"], "witness": {"n": "2"}, "sides": ["3", "4"]});
    assert_eq!(last, expected);
}

#[test]
fn the_page_typesets_formulas_and_keeps_text_as_text() {
    let text = br"$$\frac12 = 2\cos^2 x$$ $$1 + \operatorname{<script>} = \mathrm{<img src=x>}$$";
    let page = run_with("check - --format html", text).stdout;
    assert!(page.contains("<mfrac>") && page.contains("<msup><mi>cos"), "{page}");
    assert!(["<script", "<img", "https:"].iter().all(|own| !page.contains(own)), "{page}");
}

#[cfg(unix)]
#[test]
fn only_files_under_the_folder_are_included() {
    let top = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("check{}", std::process::id()));
    fs::create_dir_all(top.join("book")).unwrap();
    let main = r"\input{part} \input{link}";
    for (name, text) in [("book/main", main), ("book/part", "$$1 = 2$$"), ("other", "$$1 = 3$$")] {
        fs::write(top.join(name).with_extension("tex"), text).unwrap();
    }
    std::os::unix::fs::symlink(top.join("other.tex"), top.join("book/link.tex")).unwrap();
    let output = command("check book/main.tex").current_dir(&top).output().unwrap();
    fs::remove_dir_all(top).unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(text.starts_with("book/part.tex:1: fails") && text.contains("fails: 1,"), "{text}");
}

#[test]
fn functions_and_remainders() {
    for (question, answer) in [
        ("f(x) := x^2 + 1; f(f(2))", "26"),
        ("S(s, n) := sum(k=1..n, k^s); k := 5; S(2, k)", "55"),
        ("c(k) := 2k - 1; sum(j=1..4, c(j))", "16"),
        ("17 mod 5", "2"),
        ("mod(-17, 5)", "3"),
    ] {
        let text = stdout(&format!("eval '{question}'"));
        assert_eq!(text.lines().last(), Some(answer), "{question}");
    }
    for question in [
        "f(x) := f(x - 1); f(2)",
        "f(x) := x; f(1, 2)",
        "f(x) := x + y; g(y) := f(y); g(1)",
        "f(x) := x + 1; f^2(3)",
        "3 mod 0",
        "pi mod 2",
    ] {
        assert_eq!(run_with(&format!("eval '{question}'"), b"").status, Some(2), "{question}");
    }
}
