//! Threads, memory and time.

use std::error::Error;
use std::thread;

use powmat::{Base, ClosedForm, Function, PowerMatrix};
use trig_field::{Digits, Element, Integer, Level, Watch};
use zeta::Formula;

use crate::{run_with, stdout};

#[test]
fn options_are_evaluated_after_the_threads_are_set() {
    assert_eq!(stdout("cheb '(1+tan(pi/4096))^100*0+2' --threads 1"), stdout("cheb 2"));
}

#[test]
fn a_job_that_overruns_is_stopped_and_the_next_line_is_answered() {
    // No loop shows ahead how long this takes, and no single step is long.
    let input = format!("{}0\n1+1\n", "3^(10^6)*0+".repeat(20_000));
    let run = run_with("eval - --format gp --max-time 300ms", input.as_bytes());
    assert_eq!((run.status, run.stdout.as_str()), (Some(2), "2\n"), "{run:?}");
    assert!(run.stderr.contains("line 1: stopped at the time limit of 0.3 s"), "{run:?}");
    assert_eq!(stdout("cheb 2 --max-time '1h 30min'"), stdout("cheb 2 --max-time 60"));
}

#[test]
fn a_job_that_cannot_poll_is_stopped_too() {
    // Nobody reads the output, so the job waits in a write.
    let mut child = crate::command("cheb 3000 --max-time 1s").spawn().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(2));
}

#[test]
fn a_huge_time_is_still_a_deadline() {
    // Only under a deadline is so long a loop begun, and its twentieth term reached.
    let question = "eval 'sum(k=1..10^6, 0*3^(10^6)/(k-20))'";
    assert!(run_with(question, b"").stderr.contains("over the limit"));
    for time in [
        "1h",
        "1e19",
        "1e300",
        "9223372036854775807s",
        "18446744073709551615s 1000ms",
        "18446744073709551615.5s 0.5s",
        "500ms 500ms 18446744073709551615s 1ns",
        "999999999999999999999999years",
    ] {
        let run = run_with(&format!("{question} --max-time '{time}'"), b"");
        assert!(
            run.status == Some(2) && run.stderr.contains("division by zero"),
            "{time}: {run:?}"
        );
    }
}

#[test]
fn what_is_no_positive_time_is_refused() {
    for time in ["", "0", "0s", "1e-30", "nan", "-inf", "-1s", "1h -5min", "1h 5", "s", "1é", "1ⅷ"]
    {
        let run = run_with(&format!("eval 1 --max-time '{time}'"), b"");
        assert!(run.status == Some(2) && run.stderr.contains("positive time"), "{time}: {run:?}");
    }
}

type Job = fn() -> Result<(), Box<dyn Error>>;

/// Each of these takes from seconds to minutes. It is cancelled once it has named its step.
#[test]
fn every_library_shows_its_step_and_can_be_cancelled() {
    fn level(n: u32) -> Level {
        Level::new(n).unwrap()
    }
    let jobs: [Job; 10] = [
        || Ok("sum(k=1..10^5, 3^(10^5)*0)".parse::<Element>().map(drop)?),
        || Ok("tan(pi/4001) + cos(pi/4001)".parse::<Element>()?.minimal_polynomial().map(drop)?),
        || Ok("tan(pi/40009)".parse::<Element>()?.to_decimal(Digits::new(100_000)?).map(drop)?),
        || {
            let t = cheb::Chebyshev::new(Integer::from(1) << 40_000)?;
            Ok(t.evaluate_float(&cheb::Float::with_val(53, 0.3)).map(drop)?)
        },
        || Ok(PowerMatrix::new(Base::Cos, level(17), -1001).map(drop)?),
        || Ok(powmat::entry(Base::Cos, level(14), 10_000_001, 1, 1).map(drop)?),
        || Ok(ClosedForm::new(Function::Csc, 8000).map(drop)?),
        || Ok(zeta::zeta(&"2+3i".parse()?, Digits::new(20_000)?).map(drop)?),
        || Ok(zeta::extrapolate(Formula::Sine, &3.into(), level(30), Digits::new(30)?).map(drop)?),
        || Ok(zeta::approximant(Formula::Series, &3.into(), level(11), Digits::new(30)?).map(drop)?),
    ];
    for (k, job) in jobs.into_iter().enumerate() {
        let watch = Watch::new();
        let outcome = thread::scope(|scope| {
            let worker = scope.spawn(|| watch.scope(job).map_err(|error| error.to_string()));
            while watch.progress().step().is_none() && !worker.is_finished() {
                thread::sleep(std::time::Duration::from_millis(50));
            }
            watch.cancel();
            worker.join().unwrap()
        });
        assert_eq!(outcome, Err("cancelled".into()), "job {k}");
    }
}

#[test]
fn the_bar_of_an_extrapolation_never_goes_back() {
    let watch = Watch::new();
    let job = || zeta::extrapolate(Formula::Sine, &3.into(), Level::new(21)?, Digits::new(30)?);
    let mut seen = Vec::new();
    thread::scope(|scope| {
        let worker = scope.spawn(|| watch.scope(job).unwrap());
        while !worker.is_finished() {
            seen.extend(watch.progress().fraction());
            seen.dedup_by(|a, b| a == b);
            thread::sleep(std::time::Duration::from_micros(200));
        }
    });
    assert!(seen.is_sorted() && seen.len() > 2, "{seen:?}");
}

#[test]
fn operators_are_not_stopped() {
    let x: Element = "tan(pi/1009)".parse().unwrap();
    let watch = Watch::new();
    watch.cancel();
    assert_eq!(watch.scope(|| (&x * &x / &x).to_string()), x.to_string());
    assert!(watch.scope(|| x.checked_mul(&x)).is_err());
}

#[test]
#[cfg(target_os = "linux")]
fn threads_that_cannot_start_are_done_without() {
    for (setting, option) in [
        ("ulimit -v 400000; export RAYON_NUM_THREADS=32", ""),
        ("ulimit -v 900000", "--threads 1000"),
        // No system grants a stack of this size, so not one thread starts.
        ("export RUST_MIN_STACK=1000000000000000", "--threads 4"),
    ] {
        let script =
            format!("{setting}; \"$0\" eval '(1+tan(pi/4096))^200*0' --format gp {option}");
        let output = crate::program::isolated("/bin/sh")
            .args(["-c", &script, crate::program::COSPOW])
            .output()
            .unwrap();
        assert_eq!(
            (output.status.code(), &output.stdout[..]),
            (Some(0), &b"0\n"[..]),
            "{output:?}"
        );
    }
}
