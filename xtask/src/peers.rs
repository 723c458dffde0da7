//! Sets up the systems that the benchmarks compare with.

use std::path::PathBuf;
use std::process::{Command, ExitCode};

use crate::tools::{self, Tool, quietly_succeeds};
use crate::{Result, root, succeed, target_dir};

const GP: Tool = Tool { program: "gp", packages: ["pari-gp", "pari-gp", "pari"] };
const PYTHON: Tool = Tool { program: "python3", packages: ["python3-venv", "python3", "python"] };
const MAXIMA: Tool = Tool { program: "maxima", packages: ["maxima"; 3] };
const GAP: Tool = Tool { program: "gap", packages: ["gap-core", "gap", "gap"] };

/// Calcium's headers need its own, which Debian's package does not bring.
const ARB: Tool = Tool { program: "arb", packages: ["libflint-arb-dev", "arb-devel", "arb"] };

/// The peers in C: each file of `benches/peers` with its library, and what it links beside FLINT.
const PROGRAMS: [(Tool, &[&str]); 2] = [
    (Tool { program: "antic", packages: ["libantic-dev", "antic-devel", "antic"] }, &["-lantic"]),
    (
        Tool { program: "calcium", packages: ["libcalcium-dev", "calcium-devel", "calcium"] },
        &["-lcalcium", "-lflint-arb"],
    ),
];

/// Installs the peers, and returns the Python that has its own.
pub fn install() -> Result<PathBuf> {
    tools::require(&[GP, PYTHON, GAP, MAXIMA])?;
    for (library, links) in &PROGRAMS {
        if !quietly_succeeds(&mut compiler(library.program, links)) {
            tools::install(&[library, &ARB])?;
            succeed(&mut compiler(library.program, links))?;
        }
    }
    environment()
}

/// Installs the Python package as a user would, and runs its benchmark.
pub fn beside_sympy() -> Result<ExitCode> {
    tools::prepare_build()?;
    tools::require(&[PYTHON])?;
    let python = environment()?;
    let install = ["-m", "pip", "install", "--quiet", "--force-reinstall"];
    succeed(Command::new(&python).args(install).arg(root().join("crates/cospow-py")))?;
    succeed(Command::new(&python).arg(root().join("benches/peers/sympy_jobs.py")))?;
    Ok(ExitCode::SUCCESS)
}

/// The Python of a virtual environment with python-flint and SymPy.
fn environment() -> Result<PathBuf> {
    let environment = target_dir().join("peers-venv");
    let python = environment.join("bin/python");
    if !quietly_succeeds(Command::new(&python).args(["-c", "import flint, sympy"])) {
        if !quietly_succeeds(Command::new("python3").args(["-c", "import ensurepip"])) {
            tools::install(&[&PYTHON])?;
        }
        eprintln!("xtask: installing the peers into {}", environment.display());
        succeed(Command::new("python3").args(["-m", "venv"]).arg(&environment))?;
        let requirements = root().join("benches/peers/requirements.txt");
        succeed(Command::new(&python).args(["-m", "pip", "install", "-qr"]).arg(requirements))?;
    }
    Ok(python)
}

fn compiler(name: &str, links: &[&str]) -> Command {
    let mut command = Command::new("cc");
    command.args(["-O2", "-o"]).arg(target_dir().join(format!("release/peer-{name}")));
    command.arg(root().join(format!("benches/peers/{name}.c")));
    command.args(links).args(["-lflint", "-lmpfr", "-lgmp"]);
    command
}
