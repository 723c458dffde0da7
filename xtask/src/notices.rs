//! The licence notices of the crates that the Python module links.
//!
//! The result follows from the lockfile alone: it covers all platforms, names no path outside a
//! package, and is sorted.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use crate::{Result, plain_cargo, root};

pub const FILE: &str = "crates/cospow-py/licenses/THIRD-PARTY.txt";
const HEADING: &str = "\
The Rust crates in cospow's compiled module, and their licences

Some are linked only on some platforms. Each crate is followed by its licence files, and each file
by the number of its text below. `cargo xtask notices` writes this file.
";
/// How the names of licence files start, in lower case.
const PREFIXES: [&str; 6] = ["license", "licence", "unlicense", "copying", "copyright", "notice"];
/// Files of these kinds are code or manuals, whatever their names.
const OTHER_EXTENSIONS: [&str; 4] = ["rs", "c", "h", "html"];

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Package {
    name: String,
    version: String,
    licence: String,
    repository: String,
}

/// The path of each licence file within its package, and its text.
type Files = Vec<(String, String)>;

pub fn generate() -> Result<String> {
    let tree = ask_cargo(
        "tree --package cospow-py --edges normal,no-proc-macro --target all \
         --prefix none --format {p}|{l}|{r}|",
    )?;
    // This also unpacks the packages that no build on this platform needs.
    let metadata = ask_cargo("metadata --format-version 1")?;
    let mut packages = Vec::new();
    for package in third_parties(&tree)? {
        let files = licence_files(&folder(&metadata, &package)?)?;
        packages.push((package, files));
    }
    render(&packages)
}

fn ask_cargo(arguments: &str) -> Result<String> {
    let arguments: Vec<&str> = arguments.split(' ').collect();
    let mut command = plain_cargo(&arguments);
    let output = command.args(["--locked", "--color=never"]).stderr(std::io::stderr()).output()?;
    if !output.status.success() {
        return Err(format!("cargo {} failed ({})", arguments[0], output.status).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// The packages in the output of `cargo tree`, without those of the workspace.
fn third_parties(tree: &str) -> Result<BTreeSet<Package>> {
    let workspace = format!(" ({}", root().join("crates").display());
    let package = |line: &str| {
        let [id, licence, repository, _] = line.split('|').collect::<Vec<_>>()[..] else {
            return None;
        };
        let (name, version) = id.split_once(" v").filter(|_| !licence.is_empty())?;
        let [name, version, licence, repository] =
            [name, version, licence, repository].map(String::from);
        Some(Package { name, version, licence, repository })
    };
    tree.lines()
        .filter(|line| !line.contains(&workspace))
        .map(|line| package(line).ok_or_else(|| format!("found no licence in `{line}`").into()))
        .collect()
}

/// Where Cargo unpacked the package. One key is not worth a JSON parser in every first build.
fn folder(metadata: &str, package: &Package) -> Result<PathBuf> {
    let name = format!("{}-{}", package.name, package.version);
    let manifests = metadata.split(r#""manifest_path":""#).skip(1);
    manifests
        .filter_map(|rest| Path::new(rest.split('"').next()?).parent())
        .find(|folder| folder.ends_with(&name))
        .map(Path::to_owned)
        .ok_or_else(|| format!("cannot find the source of {name}").into())
}

/// Subfolders count too, since code that a crate bundles has its own licence.
fn licence_files(folder: &Path) -> Result<Files> {
    let (mut files, mut pending) = (Files::new(), vec![folder.to_owned()]);
    while let Some(path) = pending.pop() {
        let inner = path.strip_prefix(folder)?;
        if path.is_dir() {
            for entry in fs::read_dir(&path)? {
                pending.push(entry?.path());
            }
        } else if is_licence(inner) {
            files.push((inner.to_string_lossy().replace('\\', "/"), fs::read_to_string(&path)?));
        }
    }
    files.sort();
    Ok(files)
}

fn is_licence(path: &Path) -> bool {
    let is_other = OTHER_EXTENSIONS.iter().any(|other| path.extension() == Some(other.as_ref()));
    let mut names = path.iter().map(|name| name.to_string_lossy().to_lowercase());
    !is_other && names.any(|name| PREFIXES.iter().any(|prefix| name.starts_with(prefix)))
}

/// Texts that differ only in white space are given once.
fn render(packages: &[(Package, Files)]) -> Result<String> {
    let (mut page, mut texts) = (String::from(HEADING), Vec::<&str>::new());
    for (Package { name, version, licence, repository }, files) in packages {
        writeln!(page, "\n{name} {version}: {licence}")?;
        if !repository.is_empty() {
            writeln!(page, "  {repository}")?;
        }
        if files.is_empty() {
            writeln!(page, "  The package has no licence file.")?;
        }
        for (path, text) in files {
            let is_equal = |other: &&str| other.split_whitespace().eq(text.split_whitespace());
            let index = texts.iter().position(is_equal).unwrap_or_else(|| {
                texts.push(text);
                texts.len() - 1
            });
            writeln!(page, "  {path}: text {}", index + 1)?;
        }
    }
    for (number, text) in (1..).zip(texts) {
        writeln!(page, "\n======== text {number} ========\n")?;
        for line in text.trim_end().lines() {
            writeln!(page, "{}", line.trim_end())?;
        }
    }
    Ok(page)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_each_third_party_and_each_text_once() {
        let own = format!("own v0.1.0 ({})|MIT||", root().join("crates").join("own").display());
        let tree = [&own, "b v2.0.0|MIT||", "a v1.0.0|Zlib||", "b v2.0.0|MIT|| (*)"].join("\n");
        let file = |path: &str, text: &str| (path.to_owned(), text.to_owned());
        let files = [
            vec![file("LICENSE", "Use it\r\nfreely.\r\n")],
            vec![file("COPYING", "Use it freely."), file("NOTICE", "By B.")],
        ];
        let packages: Vec<_> = third_parties(&tree).unwrap().into_iter().zip(files).collect();
        let expected = "\na 1.0.0: Zlib\n  LICENSE: text 1\n\
            \nb 2.0.0: MIT\n  COPYING: text 1\n  NOTICE: text 2\n\
            \n======== text 1 ========\n\nUse it\nfreely.\n\
            \n======== text 2 ========\n\nBy B.\n";
        assert_eq!(render(&packages).unwrap().strip_prefix(HEADING), Some(expected));
        assert!(third_parties("c v1.0.0|||").is_err());
    }

    #[test]
    fn tells_licences_from_code() {
        let paths = ["license-mit", "src/spin/LICENSE", "LICENSES/MIT.txt", "license.rs", "README"];
        assert_eq!(paths.map(|path| is_licence(Path::new(path))), [true, true, true, false, false]);
    }
}
