//! Keeps `docs/paper.md` in step with the tests, the snapshots and the libraries.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The Rust sources below a folder, joined.
fn sources(folder: &Path) -> String {
    let read = |path: PathBuf| {
        if path.is_dir() { sources(&path) } else { fs::read_to_string(path).unwrap() }
    };
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| !path.ends_with("index.rs")).map(read).collect()
}

/// The cells of the table rows under a heading.
fn rows(heading: &str) -> Vec<Vec<String>> {
    let page = fs::read_to_string(root().join("docs/paper.md")).unwrap();
    let section = page.split("\n## ").find(|section| section.starts_with(heading)).unwrap();
    let lines = section.lines().filter(|line| line.starts_with('|')).skip(2);
    lines
        .map(|line| line.trim_matches('|').split('|').map(|cell| cell.trim().to_owned()).collect())
        .collect()
}

fn stem(id: &str) -> String {
    id.to_lowercase().replace([' ', '.'], "_")
}

fn quoted(cell: &str) -> impl Iterator<Item = &str> {
    cell.split('`').skip(1).step_by(2)
}

#[test]
fn each_item_has_its_tests_and_each_test_its_item() {
    let items = rows("Every item");
    assert_eq!(items.iter().map(|row| &row[0]).unique().count(), 108);
    let mut listed = BTreeSet::new();
    for row in &items {
        let suffixes: &[&str] =
            if row[3] == "misprint" { &["_as_printed", "_corrected"] } else { &[""] };
        assert!(
            quoted(&row[5]).eq(suffixes.iter().map(|suffix| stem(&row[0]) + suffix)),
            "{}",
            row[0]
        );
        listed.extend(quoted(&row[5]));
    }
    let text = sources(&root().join("crates/paper/src"));
    let tests = text.split("#[test]\nfn ").skip(1).map(|rest| rest.split_once('(').unwrap().0);
    assert_eq!(tests.collect::<BTreeSet<_>>(), listed);
}

#[test]
fn each_misprint_and_caveat_is_explained() {
    for (heading, verdict, count) in [("Errata", "misprint", 28), ("Caveats", "caveat", 15)] {
        let ids = rows("Every item")
            .into_iter()
            .filter(|row| row[3].starts_with(verdict))
            .map(|row| row[0].clone());
        assert_eq!(
            ids.collect_vec(),
            rows(heading).iter().map(|row| row[0].split(" (").next().unwrap()).collect_vec()
        );
        assert_eq!(rows(heading).len(), count);
    }
}

#[test]
fn each_example_has_a_snapshot() {
    let examples =
        rows("Every item").into_iter().filter(|row| row[0].starts_with("Example")).collect_vec();
    assert_eq!(examples.len(), 18);
    for row in examples {
        assert!(root().join(format!("snapshots/{}.snap", stem(&row[0]))).is_file(), "{}", row[0]);
    }
}

/// The text of the functions of this name, and of all that they call.
fn reach<'a>(
    name: &'a str,
    functions: &BTreeMap<&str, Vec<&'a str>>,
    seen: &mut BTreeSet<&'a str>,
) -> String {
    let bodies = functions.get(name).filter(|_| seen.insert(name)).cloned().unwrap_or_default();
    let words =
        bodies.iter().flat_map(|body| body.split(|c: char| !c.is_alphanumeric() && c != '_'));
    bodies.concat() + &words.map(|word| reach(word, functions, seen)).join("")
}

#[test]
fn each_test_calls_the_functions_named_beside_it() {
    let (text, mut functions) = (sources(&root().join("crates/paper/src")), BTreeMap::new());
    for function in text.split("fn ").skip(1) {
        let name = function.split(['(', '<']).next().unwrap();
        functions.entry(name).or_insert_with(Vec::new).push(function);
    }
    let mut missing = Vec::new();
    for row in rows("Every item") {
        let text =
            quoted(&row[5]).map(|test| reach(test, &functions, &mut BTreeSet::new())).join("");
        let is_called = |name: &str| {
            [".", "::"].iter().any(|before| text.contains(&format!("{before}{name}(")))
        };
        let absent = quoted(&row[4]).filter(|path| !is_called(path.rsplit("::").next().unwrap()));
        missing.extend(absent.map(|path| format!("{}: {path}", row[0])));
    }
    assert!(missing.is_empty(), "{missing:#?}");
}
