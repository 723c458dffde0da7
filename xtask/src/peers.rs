//! Sets up the systems that the benchmarks compare with.

use std::path::PathBuf;
use std::process::Command;

use crate::tools::{self, Tool, quietly_succeeds};
use crate::{Result, root, succeed, target_dir};

const GP: Tool = Tool { program: "gp", packages: ["pari-gp", "pari-gp", "pari"] };
const PYTHON: Tool = Tool { program: "python3", packages: ["python3-venv", "python3", "python"] };

/// Installs PARI/GP, and python-flint in a virtual environment. Returns that environment's Python.
pub fn install() -> Result<PathBuf> {
    tools::require(&[GP, PYTHON])?;
    let environment = target_dir().join("peers-venv");
    let python = environment.join("bin/python");
    if !quietly_succeeds(Command::new(&python).args(["-c", "import flint"])) {
        if !quietly_succeeds(Command::new("python3").args(["-c", "import ensurepip"])) {
            tools::install(&[&PYTHON])?;
        }
        eprintln!("xtask: installing python-flint into {}", environment.display());
        succeed(Command::new("python3").args(["-m", "venv"]).arg(&environment))?;
        let requirements = root().join("benches/peers/requirements.txt");
        succeed(Command::new(&python).args(["-m", "pip", "install", "-qr"]).arg(requirements))?;
    }
    Ok(python)
}
