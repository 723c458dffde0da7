//! Finds the system programs that a task needs, and installs the missing ones where it may.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::Once;

use crate::{Result, succeed};

/// A program, and the packages that hold it under apt, dnf and brew.
#[derive(Debug)]
pub struct Tool {
    pub program: &'static str,
    pub packages: [&'static str; 3],
}

const BUILD_TOOLS: [Tool; 3] = [
    Tool { program: "cc", packages: ["build-essential", "gcc", "gcc"] },
    Tool { program: "make", packages: ["make"; 3] },
    Tool { program: "m4", packages: ["m4"; 3] },
];

/// Each package manager's install command, in the order of [`Tool::packages`].
const MANAGERS: [&[&str]; 3] =
    [&["apt-get", "install", "-y"], &["dnf", "install", "-y"], &["brew", "install"]];

/// Makes sure that GMP and MPFR can be built, and warns when that build is still ahead.
pub fn prepare_build() -> Result<()> {
    static WARNING: Once = Once::new();
    require(&BUILD_TOOLS)?;
    if !gmp_is_cached() {
        WARNING.call_once(|| {
            eprintln!(
                "xtask: the first build compiles GMP and MPFR, which takes about two minutes"
            );
        });
    }
    Ok(())
}

/// All our crates wait for GMP. So until it is built it gets the cores first, and rustc the rest.
pub fn favour_gmp(cargo: &mut Command) {
    if !gmp_is_cached() && on_path("nice") && std::env::var_os("RUSTC_WRAPPER").is_none() {
        cargo.env("RUSTC_WRAPPER", "nice");
    }
}

/// Installs those of `tools` that are not on the path.
pub fn require(tools: &[Tool]) -> Result<()> {
    let missing: Vec<&Tool> = tools.iter().filter(|tool| !on_path(tool.program)).collect();
    if missing.is_empty() { Ok(()) } else { install(&missing) }
}

/// Installs the tools' packages, or fails with the exact command that would.
pub fn install(tools: &[&Tool]) -> Result<()> {
    let names = tools.iter().map(|tool| tool.program).collect::<Vec<_>>().join(", ");
    let Some(manager) = MANAGERS.iter().position(|words| on_path(words[0])) else {
        return Err(format!("missing {names}: install with your system's package manager").into());
    };
    let needs_sudo = MANAGERS[manager][0] != "brew" && !is_root();
    let steps = install_steps(manager, tools, needs_sudo);
    let line = steps.iter().map(|step| step.join(" ")).collect::<Vec<_>>().join(" && ");
    let by_hand = format!("missing {names}. Run this, then try again:\n    {line}");
    if needs_sudo && !quietly_succeeds(Command::new("sudo").args(["-n", "true"])) {
        return Err(by_hand.into());
    }
    eprintln!("xtask: missing {names}; installing with `{line}`");
    let mut outcome = Ok(());
    for step in steps {
        // Only the last step decides: `apt-get update` also fails over one unrelated source.
        outcome = succeed(Command::new(step[0]).args(&step[1..]).stdout(std::io::stderr()));
    }
    outcome.map_err(|error| format!("{error}; still {by_hand}").into())
}

fn install_steps(manager: usize, tools: &[&Tool], sudo: bool) -> Vec<Vec<&'static str>> {
    let prefix: &[&str] = if sudo { &["sudo"] } else { &[] };
    let packages: Vec<&str> = tools.iter().map(|tool| tool.packages[manager]).collect();
    let install = [prefix, MANAGERS[manager], &packages].concat();
    match MANAGERS[manager][0] {
        "apt-get" => vec![[prefix, &["apt-get", "update"]].concat(), install],
        _ => vec![install],
    }
}

pub fn quietly_succeeds(command: &mut Command) -> bool {
    let status = command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).status();
    status.is_ok_and(|status| status.success())
}

fn on_path(program: &str) -> bool {
    let file = format!("{program}{}", std::env::consts::EXE_SUFFIX);
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path).any(|directory| directory.join(&file).is_file())
}

fn is_root() -> bool {
    Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout.trim_ascii() == b"0")
}

/// Whether gmp-mpfr-sys has left a build in one of the places where it keeps its cache.
fn gmp_is_cached() -> bool {
    let variable = |name| std::env::var_os(name).map(PathBuf::from);
    let places = [
        variable("GMP_MPFR_SYS_CACHE"),
        variable("XDG_CACHE_HOME").map(|cache| cache.join("gmp-mpfr-sys")),
        variable("HOME").map(|home| home.join(".cache/gmp-mpfr-sys")),
        variable("HOME").map(|home| home.join("Library/Caches/gmp-mpfr-sys")),
    ];
    places.into_iter().flatten().any(|place| place.is_dir())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_name_each_managers_packages() {
        let tools = [&BUILD_TOOLS[0], &BUILD_TOOLS[2]];
        assert_eq!(
            install_steps(0, &tools, true),
            [
                vec!["sudo", "apt-get", "update"],
                vec!["sudo", "apt-get", "install", "-y", "build-essential", "m4"]
            ]
        );
        assert_eq!(install_steps(1, &tools, false), [["dnf", "install", "-y", "gcc", "m4"]]);
    }
}
