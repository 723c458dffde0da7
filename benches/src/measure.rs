//! Runs each contender in its own process. A contender prints `label;seconds;digest` for each
//! formulation that it has: the best mean of several batches, or one run where the job is cold.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use cospow_benches::{JOBS, Kind, digest};
use itertools::Itertools;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The least length of a batch in seconds, and how many are timed. The peers' scripts use the same.
const BATCH: f64 = 0.1;
const BATCHES: usize = 9;
/// Processes started for a job that is timed cold or whole; the fastest counts.
const FRESH_RUNS: usize = 7;
/// ANTIC works on the power basis, and is no contender in larger fields.
const MAX_ANTIC_DENOMINATOR: u64 = 105;
/// Maxima is stopped after this long, and `timeout` then has this status.
const MAXIMA_SECONDS: f64 = 60.0;
const TIMED_OUT: i32 = 124;

#[derive(Debug)]
pub struct Measurement {
    pub label: String,
    pub seconds: f64,
    pub digest: String,
    pub peak_bytes: Option<f64>,
}

/// The job of a row that is `usual`, `larger` or its `twin`.
fn kind(index: usize, variant: &str) -> Result<Kind> {
    let job = &JOBS[index];
    let kind = match variant {
        "larger" => job.larger,
        "twin" => job.twin.map(|twin| twin.1),
        _ => Some(job.kind),
    };
    Ok(kind.ok_or("the job has no such variant")?)
}

/// Times one of our jobs in this process.
pub fn child(index: usize, variant: &str) -> Result<()> {
    let kind = kind(index, variant)?;
    let job = kind.prepare();
    let batch = |count: u32| {
        let start = Instant::now();
        (0..count).for_each(|_| (job.run)());
        start.elapsed().as_secs_f64()
    };
    let mut seconds = batch(1);
    let peak = peak_bytes("self");
    if !kind.is_cold() {
        let count = (0..).map(|k| 1 << k).find(|&count| batch(count) >= BATCH).unwrap_or(1);
        seconds =
            (0..BATCHES).map(|_| batch(count) / f64::from(count)).fold(f64::INFINITY, f64::min);
    }
    println!(
        "cospow;{seconds};{};{}",
        (job.digest)(),
        peak.map(|bytes| bytes.to_string()).unwrap_or_default()
    );
    Ok(())
}

pub fn ours(index: usize, variant: &str, threads: Option<usize>) -> Result<Measurement> {
    let (kind, own) = (kind(index, variant)?, std::env::current_exe()?);
    let mut command =
        Command::new(if let Kind::Printed(..) = kind { own.with_file_name("cospow") } else { own });
    command.env("RAYON_NUM_THREADS", threads.unwrap_or(0).to_string());
    let runs = if let Kind::Printed(n, r) = kind {
        command.args([
            "matrix",
            "--row",
            "1",
            "--format",
            "json",
            "-n",
            &n.to_string(),
            "-r",
            &r.to_string(),
        ]);
        vec![whole_process("cospow", &mut command)?]
    } else {
        reports(command.args(["--child", &index.to_string(), variant]), kind)?
    };
    Ok(runs.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)).ok_or("no report")?)
}

pub fn peers(kind: Kind) -> Result<Vec<Measurement>> {
    let scripts = Path::new(env!("CARGO_MANIFEST_DIR")).join("peers");
    let request = scratch("request.txt")?;
    fs::write(&request, kind.request())?;
    let mut gp = Command::new("gp");
    gp.args(["-q", "-f", "-s", "2G"]).arg(scripts.join("pari.gp")).env("COSPOW_REQUEST", &request);
    if let Kind::Printed(..) = kind {
        return Ok(vec![whole_process("PARI", &mut gp)?]);
    }
    let mut python =
        Command::new(std::env::var_os("COSPOW_PYTHON").ok_or("use `cargo xtask bench --peers`")?);
    python.arg(scripts.join("flint_jobs.py")).arg(&request);
    let mut peers = vec![gp, python];
    match kind {
        Kind::Sum(n, _) | Kind::Product(n, _) | Kind::Inverse(n, _)
            if n <= MAX_ANTIC_DENOMINATOR =>
        {
            peers.push(compiled("antic", &request)?);
        }
        Kind::ZeroTest => peers.push(compiled("calcium", &request)?),
        Kind::Reduce(_) | Kind::Expand(_) => {
            let script =
                format!("job: {}$ batchload({:?})$", kind.request(), scripts.join("maxima.mac"));
            peers = vec![Command::new("timeout")];
            peers[0].args([
                &MAXIMA_SECONDS.to_string(),
                "maxima",
                "--very-quiet",
                "--batch-string",
                &script,
            ]);
        }
        Kind::Coxeter => {
            peers.push(Command::new("gap"));
            peers[2].args(["-q", "-b", "--quitonbreak"]).arg(scripts.join("coxeter.g"));
        }
        _ => {}
    }
    peers.iter_mut().map(|peer| reports(peer, kind)).flatten_ok().collect()
}

/// A peer in C, which xtask has compiled.
fn compiled(name: &str, request: &Path) -> Result<Command> {
    let mut command = Command::new(scratch(&format!("peer-{name}"))?);
    command.arg(request);
    Ok(command)
}

fn reports(command: &mut Command, kind: Kind) -> Result<Vec<Measurement>> {
    let mut all = Vec::new();
    for run in 0..if kind.is_cold() { FRESH_RUNS } else { 1 } {
        let output = command.env("COSPOW_RUN", run.to_string()).stdin(Stdio::null()).output()?;
        if output.status.code() == Some(TIMED_OUT) {
            let label = "Maxima, stopped at".into();
            return Ok(vec![Measurement {
                label,
                seconds: MAXIMA_SECONDS,
                digest: String::new(),
                peak_bytes: None,
            }]);
        }
        // gp reports an error and carries on.
        if !output.status.success() || !output.stderr.is_empty() {
            return Err(
                format!("{command:?} failed: {}", String::from_utf8_lossy(&output.stderr)).into()
            );
        }
        // Maxima echoes its input.
        let is_echo =
            |line: &str| matches!(kind, Kind::Reduce(_) | Kind::Expand(_)) && !line.contains(';');
        for line in String::from_utf8(output.stdout)?.lines().filter(|line| !is_echo(line)) {
            let mut fields = line.split(';');
            let (label, seconds, digest) = fields.next_tuple().ok_or("a malformed report")?;
            let peak_bytes = fields.next().and_then(|bytes| bytes.parse().ok());
            all.push(Measurement {
                label: label.into(),
                seconds: seconds.parse()?,
                digest: digest.into(),
                peak_bytes,
            });
        }
    }
    Ok(all)
}

/// Times a process that prints a row to a file, as the last list in its output.
fn whole_process(label: &str, command: &mut Command) -> Result<Measurement> {
    let (path, mut seconds) = (scratch("row.txt")?, f64::INFINITY);
    for _ in 0..FRESH_RUNS {
        command.stdin(Stdio::null()).stdout(File::create(&path)?);
        let start = Instant::now();
        if !command.status()?.success() {
            return Err(format!("{command:?} failed").into());
        }
        seconds = seconds.min(start.elapsed().as_secs_f64());
    }
    let text = fs::read_to_string(&path)?;
    fs::remove_file(&path)?;
    let list =
        text.rsplit('[').next().unwrap_or("").split(|c: char| !c.is_ascii_digit() && c != '-');
    let row: Vec<_> = list.filter(|word| !word.is_empty()).map(str::parse).try_collect()?;

    // Once a process prints it holds all that it will, and a full pipe keeps it waiting there.
    let mut process = command.stdout(Stdio::piped()).spawn()?;
    BufReader::new(process.stdout.as_mut().ok_or("no pipe")?).fill_buf()?;
    let peak_bytes = peak_bytes(&process.id().to_string());
    process.kill()?;
    process.wait()?;
    Ok(Measurement { label: label.into(), seconds, digest: digest(&row).to_string(), peak_bytes })
}

/// The peak resident memory of a process, on Linux.
fn peak_bytes(process: &str) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    Some(status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0)
}

fn scratch(name: &str) -> Result<PathBuf> {
    Ok(std::env::current_exe()?.with_file_name(name))
}
