//! The jobs of `docs/performance.md`, under criterion. Here they are all timed warm.
#![allow(missing_docs)]

use std::time::Duration;

use cospow_benches::{JOBS, Kind};
use criterion::{Criterion, criterion_group, criterion_main};
use itertools::Itertools;

fn jobs(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("jobs");
    group
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(2));
    for job in JOBS
        .iter()
        .filter(|job| !matches!(job.kind, Kind::Printed(..)))
        .unique_by(|job| job.kind.title())
    {
        let prepared = job.kind.prepare();
        group.bench_function(job.kind.title(), |bencher| bencher.iter(&prepared.run));
    }
}

criterion_group!(benches, jobs);
criterion_main!(benches);
