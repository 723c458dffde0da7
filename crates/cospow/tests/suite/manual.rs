//! Runs the examples in the READMEs, the manual and `--help`.

use std::fs;
use std::path::Path;

use crate::{command, run_with, stdout};

/// In a `console` block, each `$ cospow ...` is followed by all that it prints.
#[test]
fn console_blocks_show_real_output() {
    let own = Path::new(env!("CARGO_MANIFEST_DIR"));
    // A packaged copy of the crate has only its own README.
    let manual = fs::read_dir(own.join("../../docs"))
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path());
    let pages = manual.chain([own.join("README.md"), own.join("../../README.md")]);
    let mut count = 0;
    for page in pages.filter(|path| {
        path.is_file() && path.extension().is_some_and(|extension| extension == "md")
    }) {
        let text = fs::read_to_string(&page).unwrap();
        let blocks =
            text.split("```console").skip(1).map(|rest| rest.split_once("\n```").unwrap().0);
        for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (line, shown) = example.split_once('\n').unwrap();
            let arguments =
                line.strip_prefix("cospow ").or(line.strip_prefix("cargo xtask run ")).unwrap();
            let run = command(arguments).current_dir(own.join("../..")).output().unwrap();
            let printed = String::from_utf8([run.stdout, run.stderr].concat()).unwrap();
            assert_eq!(printed.trim_end(), shown, "{}: {line}", page.display());
            count += 1;
        }
    }
    assert!(count >= 2);
}

#[test]
fn the_examples_in_help_succeed() {
    for name in [
        "",
        "matrix",
        "eval",
        "solve",
        "minpoly",
        "galois",
        "series",
        "cheb",
        "sum",
        "zeta",
        "completions",
    ] {
        let help = stdout(&format!("{name} --help"));
        let examples: Vec<&str> =
            help.lines().filter_map(|line| line.strip_prefix("  cospow ")).collect();
        assert!(!examples.is_empty(), "{name}");
        for example in examples {
            stdout(example.split(['<', '>']).next().unwrap());
        }
    }
}

#[test]
fn the_example_identities_hold() {
    let run = run_with("eval --assert -", include_bytes!("../../examples/identities.txt"));
    assert_eq!((run.status, run.stdout), (Some(0), "true\n".repeat(5)));
}
