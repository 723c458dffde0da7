//! Rewrites or checks `snapshots/`.
//!
//! Both modes have the snapshot tests write a complete set into a scratch folder, and compare
//! that with the stored set. So they cannot disagree, and a failing test changes nothing.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use crate::{Result, cargo, root, target_dir};

/// File contents by path, relative to their folder.
type Files = BTreeMap<PathBuf, Vec<u8>>;

#[derive(Debug, PartialEq)]
enum Difference {
    Changed,
    Missing,
    Stale,
}

pub fn rewrite() -> Result<ExitCode> {
    let folder = root().join("snapshots");
    let fresh = generate()?;
    fs::create_dir_all(&folder)?;
    for (name, difference) in differences(&read(&folder)?, &fresh) {
        if difference == Difference::Stale {
            fs::remove_file(folder.join(name))?;
            println!("deleted snapshots/{}", name.display());
        } else {
            fs::write(folder.join(name), &fresh[name])?;
            println!("wrote snapshots/{}", name.display());
        }
    }
    println!("{} snapshots are up to date; review them with `git diff snapshots`", fresh.len());
    Ok(ExitCode::SUCCESS)
}

pub fn check() -> Result<ExitCode> {
    let (stored, fresh) = (read(&root().join("snapshots"))?, generate()?);
    let differences = differences(&stored, &fresh);
    for (name, difference) in &differences {
        eprintln!("{difference:?}: snapshots/{}", name.display());
    }
    if !differences.is_empty() {
        return Err("snapshots/ is out of date: run `cargo xtask regen` and review the diff".into());
    }
    println!("{} snapshots are up to date", fresh.len());
    Ok(ExitCode::SUCCESS)
}

fn generate() -> Result<Files> {
    let scratch = target_dir().join(format!("regen-{}", std::process::id()));
    fs::create_dir_all(&scratch)?;
    let output = cargo(&["test", "--workspace", "--all-features", "--test", "snapshots"])?
        .env("COSPOW_SNAPSHOT_DIR", &scratch)
        .env("INSTA_UPDATE", "always")
        .env("INSTA_OUTPUT", "none")
        .stderr(std::io::stderr())
        .output()?;
    let files = read(&scratch);
    fs::remove_dir_all(&scratch)?;
    if !output.status.success() {
        eprint!("{}", String::from_utf8_lossy(&output.stdout));
        return Err("the snapshot tests failed, so snapshots/ was left as it is".into());
    }
    files
}

fn read(folder: &Path) -> Result<Files> {
    let mut files = Files::new();
    let mut pending = Vec::from_iter(folder.is_dir().then(|| folder.to_owned()));
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            for entry in fs::read_dir(path)? {
                pending.push(entry?.path());
            }
        } else {
            files.insert(path.strip_prefix(folder)?.to_owned(), fs::read(&path)?);
        }
    }
    Ok(files)
}

fn differences<'a>(stored: &'a Files, fresh: &'a Files) -> BTreeMap<&'a PathBuf, Difference> {
    let compare = |name| match (stored.get(name), fresh.get(name)) {
        (None, _) => Some((name, Difference::Missing)),
        (_, None) => Some((name, Difference::Stale)),
        (old, new) => (old != new).then_some((name, Difference::Changed)),
    };
    stored.keys().chain(fresh.keys()).filter_map(compare).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_changed_missing_and_stale_files() {
        let files =
            |list: [(&str, u8); 3]| list.map(|(name, byte)| (name.into(), vec![byte])).into();
        let stored = files([("a", 1), ("b", 1), ("c", 1)]);
        let fresh = files([("a", 1), ("b", 2), ("d", 1)]);
        let found: Vec<_> = differences(&stored, &fresh).into_values().collect();
        assert_eq!(found, [Difference::Changed, Difference::Stale, Difference::Missing]);
    }
}
