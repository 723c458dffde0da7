//! `cargo xtask bench --peers` and its kin: prints the tables of `docs/performance.md`.
#![allow(clippy::print_stdout)]

mod estimates;
mod measure;

use cospow_benches::{JOBS, Job};
use itertools::Itertools;
use measure::{Measurement, Result};

/// What a label holds when the peer runs cospow's algorithm.
const OUR_ALGORITHM: &str = "ours on FLINT";

fn main() -> Result<()> {
    let arguments = std::env::args().skip(1).collect_vec();
    let (mode, ids) = arguments.split_first().ok_or("use `cargo xtask bench --peers`")?;
    let selected =
        (0..JOBS.len()).filter(|&k| ids.is_empty() || ids.iter().any(|id| id == JOBS[k].id));
    match (mode.as_str(), ids) {
        ("--peers", _) => compare(selected),
        ("--scaling", _) => scale(selected),
        ("--estimates", _) => estimates::compare(ids),
        ("--child", [index, variant]) => measure::child(index.parse()?, variant),
        _ => Err("unknown arguments".into()),
    }
}

fn compare(selected: impl Iterator<Item = usize>) -> Result<()> {
    println!(
        "| | job | ours, 1 thread | ours, all | fastest peer | ratio, 1 thread | ratio, all | other peer | {OUR_ALGORITHM} |"
    );
    println!("|---|---|--:|--:|---|--:|--:|---|--:|");
    for index in selected {
        let Job { id, kind, twin, .. } = JOBS[index];
        let (one, all) =
            (measure::ours(index, "usual", Some(1))?, measure::ours(index, "usual", None)?);
        let mut peers = measure::peers(kind)?;
        if let Some((name, _)) = twin {
            peers.push(Measurement { label: name.into(), ..measure::ours(index, "twin", None)? });
        }
        // A peer that was stopped has no digest.
        if let Some(other) = peers
            .iter()
            .chain([&one])
            .filter(|other| !other.digest.is_empty())
            .find(|other| other.digest != all.digest)
        {
            return Err(
                format!("{}: the answers differ: {other:?} against {all:?}", kind.title()).into()
            );
        }
        peers.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        let (ported, mut native): (Vec<_>, Vec<_>) = peers
            .into_iter()
            .unique_by(|peer| peer.label.clone())
            .partition(|peer| peer.label == OUR_ALGORITHM);
        let versus = |peer: &Measurement| {
            format!("{} ({})", time(peer.seconds), ratio(peer.seconds / all.seconds))
        };
        let fastest = (!native.is_empty()).then(|| native.remove(0));
        let cells = fastest.map_or("none | |".into(), |peer| {
            let [first, second] = [&one, &all].map(|ours| ratio(peer.seconds / ours.seconds));
            format!("{} {} | {first} | **{second}**", peer.label, time(peer.seconds))
        });
        let others =
            native.iter().map(|peer| format!("{} {}", peer.label, versus(peer))).join(", ");
        let ported = ported.iter().map(versus).join("");
        println!(
            "| {id} | {} | {} | {} | {cells} | {others} | {ported} |",
            kind.title(),
            time(one.seconds),
            time(all.seconds)
        );
    }
    Ok(())
}

fn scale(selected: impl Iterator<Item = usize>) -> Result<()> {
    println!(
        "| | job | time | peak memory | larger job | time | peak memory |\n|---|---|--:|--:|---|--:|--:|"
    );
    for index in selected {
        let Job { id, kind, larger: Some(larger), .. } = JOBS[index] else { continue };
        let cells = |variant| -> Result<String> {
            let ours = measure::ours(index, variant, None)?;
            let peak = ours
                .peak_bytes
                .map_or("not measured".into(), |bytes| format!("{:.0} MB", bytes / 1e6));
            Ok(format!("{} | {peak}", time(ours.seconds)))
        };
        println!(
            "| {id} | {} | {} | {} | {} |",
            kind.title(),
            cells("usual")?,
            larger.title(),
            cells("larger")?
        );
    }
    Ok(())
}

fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", rounded(seconds / size))
}

fn ratio(x: f64) -> String {
    format!("{}x", rounded(x))
}

fn rounded(x: f64) -> String {
    format!("{x:.*}", usize::from(x < 20.0) + usize::from(x < 2.0))
}
