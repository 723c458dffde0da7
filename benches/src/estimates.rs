//! `cargo xtask bench --estimates`: what the limits reckon with, over what the command uses.

use std::io::Read;
use std::process::{Command, Stdio};

use wait4::Wait4;

use crate::measure::Result;
use crate::{ratio, time};

/// One or two sizes of each kind of job.
const JOBS: &[&str] = &[
    "matrix -n 14 -r -3",
    "matrix -n 12 -r 4001 --format json",
    "matrix -n 6 -r 3000001 --row 1",
    "matrix -n 16 -r 20001 --row 1",
    "matrix -n 14 -r 100001 --row 1",
    "matrix -n 21 -r -5 --row 1",
    "matrix -n 13 -r -801 --row 1",
    "matrix -n 9 -r -10001 --row 1",
    "matrix -n 1000 -r -901 --entry 1,1",
    "matrix -n 40 -r -3001 --entry 5,7",
    "matrix -n 16 -r 3000001 --entry 1,1",
    "matrix -n 18 -r -5 --det",
    "matrix -n 12 -r 5001 --det",
    "matrix -n 12 -r -3 --eigenvalues",
    "matrix -n 6 -r 7 --eigenvalues --digits 30000",
    "eval 3^(10^7)",
    "eval tan(pi/1000003)",
    "eval sqrt(999983) --cosines",
    "eval cos(pi/7) --digits 3000000",
    "eval tan(pi/1009) --digits 100000",
    "eval (1+tan(pi/4096))^3000*0",
    "eval (1+cos(pi/7))^3000000",
    "eval 0/(3+tan(pi/4001))",
    "eval 0/(3+tan(pi/32768))",
    "eval 0/(3+tan(pi/4095))",
    "eval sqrt((3+tan(pi/8192))^2)",
    "eval cos(511pi/1024)^20001",
    "eval sum(k=1..10^6,1/k)",
    "eval sum(k=1..2000,csc(k*pi/2001)^3)",
    "eval prod(k=1..1500,sin(k*pi/4001))",
    "eval sum(k=1..n-1,csc(k*pi/n)^600)",
    "eval sec(pi/2^19) --radicals",
    "minpoly cos(pi/30011)",
    "minpoly tan(pi/20011)",
    "minpoly sqrt(2)+sqrt(3)+sqrt(5)+sqrt(7)+sqrt(11)+sqrt(13)+sqrt(17)+sqrt(19)+sqrt(23)+sqrt(29)",
    "minpoly cos(pi/4001)+cos(2pi/4001)/3",
    "cheb 10000",
    "cheb 10^1000000 --compose 7^1000000",
    "sum csc -r 2000 -n 1000",
    "sum csc -r 5 -n 19",
    "sum cos -r 3000000 -n 16",
    "sum tan -r 11 --denominator 30030",
    "sum sec -r 100000 --denominator 101",
    "sum csc -r 3000 --symbolic",
    "sum csc -r 401 --symbolic",
    "sum cos -r 20001 --symbolic",
    "zeta 3 --digits 1000000",
    "zeta 5 --digits 200000",
    "zeta 2 --digits 1000000",
    "zeta 101 --digits 10000",
    "zeta 2001 --digits 20000",
    "zeta 20001 --digits 20000",
    "zeta 2.5 --digits 5000",
    "zeta 2+3i --digits 5000",
    "zeta -7.3 --digits 4000",
    "zeta 0.5+1e15i",
    "zeta 0.75+1e12i --digits 100",
    "zeta 0.5+1e10i --digits 1000",
    "zeta 3 1/7 --digits 20000",
    "zeta 0.5+2e6i 1/3",
    "zeta 3 -n 100 --digits 1000",
    "zeta 2+3i -n 60 --digits 500",
    "zeta 3 -n 24 --extrapolate",
    "zeta 2+3i -n 18 --extrapolate",
    "zeta 3 -n 14 --digits 10000",
    "zeta 5 -n 24 --formula weighted",
    "zeta 3 -n 9 --formula series",
    "zeta 3 -n 22 --table",
];

/// The command with these arguments, on one thread.
struct Run {
    seconds: [f64; 2],
    bytes: [f64; 2],
}

pub fn compare(filters: &[String]) -> Result<()> {
    // What the process needs for nothing at all is added to each estimate of memory.
    let idle = run("eval 1")?.bytes[1];
    println!("| job | time | estimate / time | peak memory | estimate / memory |");
    println!("|---|--:|--:|--:|--:|");
    for job in JOBS.iter().filter(|job| filters.iter().all(|word| job.contains(word))) {
        let Run { seconds, bytes } = run(job)?;
        println!(
            "| `{job}` | {} | {} | {:.0} MB | {} |",
            time(seconds[1]),
            ratio(seconds[0] / seconds[1]),
            bytes[1] / 1e6,
            ratio((bytes[0] + idle) / bytes[1])
        );
    }
    Ok(())
}

/// Each pair is the estimate, which `--verbose` logs, and the measurement.
fn run(job: &str) -> Result<Run> {
    let mut child = Command::new(std::env::current_exe()?.with_file_name("cospow"))
        .args(job.split(' '))
        .args(["--threads", "1", "--verbose"])
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()?;
    let mut log = String::new();
    child.stderr.take().ok_or("no pipe")?.read_to_string(&mut log)?;
    let usage = child.wait4()?;
    let last = log.lines().next_back().unwrap_or("");
    let field = |name: &str| -> Result<f64> {
        let rest = last.split_once(name).filter(|_| usage.status.success());
        Ok(rest.ok_or(format!("{job}: {last}"))?.1.split(' ').next().unwrap_or("").parse()?)
    };
    let used = usage.rusage.utime + usage.rusage.stime;
    Ok(Run {
        seconds: [field("seconds=")?, used.as_secs_f64()],
        bytes: [field("bytes=")?, usage.rusage.maxrss as f64],
    })
}
