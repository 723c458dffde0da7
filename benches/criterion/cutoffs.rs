//! Each algorithm on both sides of its cut-off. The constants name the group that sets them.
#![allow(missing_docs)]

use std::hint::black_box;
use std::time::Duration;

use cospow_benches::integers;
use cospow_kernel::product::{Algorithm, Ring, product, product_by};
use criterion::{Criterion, criterion_group, criterion_main};
use itertools::iproduct;
use powmat::internal::{Method, cosine_row_by};
use rayon::prelude::*;
use trig_field::{Digits, Element, Field, Integer, Level};

fn time<T>(criterion: &mut Criterion, name: String, job: impl Fn() -> T) {
    criterion.bench_function(&format!("cutoffs/{name}"), |bencher| bencher.iter(&job));
}

/// `chosen` should be close to the fastest of the three.
fn products(criterion: &mut Criterion) {
    for (plain, len, bits) in
        iproduct!([false, true], [4, 8, 16, 32, 128], [10, 64, 500, 4000, 50_000])
    {
        let (a, b) = (integers(len, bits, 1), integers(len, bits, 2));
        let (ring, name) =
            if plain { (Ring::Plain, "plain") } else { (Ring::Symmetric(2 * len), "field") };
        for algorithm in [Algorithm::Schoolbook, Algorithm::Kronecker, Algorithm::Ntt] {
            if len * bits as usize <= 1_000_000 || algorithm != Algorithm::Schoolbook {
                time(criterion, format!("product/{name},{len}x{bits}/{algorithm:?}"), || {
                    product_by(algorithm, &a, &b, ring)
                });
            }
        }
        time(criterion, format!("product/{name},{len}x{bits}/chosen"), || product(&a, &b, ring));
    }
}

/// Fields just below and above the degrees up to which products stay in machine words.
fn small_fields(criterion: &mut Criterion) {
    for (bits, field) in iproduct!([10, 64], [61, 67, 127, 131].map(|n| Field::new(n).unwrap())) {
        let [a, b] = [1, 2]
            .map(|seed| field.element(integers(field.degree(), bits, seed), 1.into()).unwrap());
        time(criterion, format!("small/{bits}/{}", field.degree()), || &a * &b);
    }
}

fn rows(criterion: &mut Criterion) {
    let positive = [
        (4, 64),
        (4, 256),
        (4, 1024),
        (7, 512),
        (7, 2048),
        (7, 8192),
        (10, 4096),
        (10, 16_384),
        (10, 65_536),
    ];
    let negative = iproduct!([4, 8, 12], [-128, -512, -2048]);
    for ((n, r), method) in
        iproduct!(positive.into_iter().chain(negative), [Method::Stepwise, Method::Squaring])
    {
        time(criterion, format!("row/{n},{r}/{method:?}"), || {
            cosine_row_by(method, Level::new(n).unwrap(), r + 1)
        });
    }
}

/// An element with a term at every `spacing`-th index. The time jumps if the cut-off is wrong.
fn digits(criterion: &mut Criterion) {
    for spacing in [1, 16, 32, 33, 64] {
        let coordinates = (0..4096).map(|k| Integer::from(k % spacing == 1 % spacing)).collect();
        let x = Field::new(8192).unwrap().element(coordinates, 1.into()).unwrap();
        time(criterion, format!("digits/{spacing}"), || x.to_float(128));
    }
}

/// The search for a single cosine, beside the inverse that it may save.
fn cosine_search(criterion: &mut Criterion) {
    for field in [21, 105, 231, 1155].map(|n| Field::new(n).unwrap()) {
        let x: Element = field.element(integers(field.degree(), 10, 1), 1.into()).unwrap();
        time(criterion, format!("cosine/{}/search", field.degree()), || x.as_cosine());
        time(criterion, format!("cosine/{}/inverse", field.degree()), || x.inverse());
    }
}

fn threads(criterion: &mut Criterion) {
    for steps in [500, 2000, 8000, 32_000] {
        let work = |_| (0..steps).fold(1u64, |x, _| black_box(x * 3 % 1_000_003));
        time(criterion, format!("threads/{steps}/one"), || (0..8).map(work).sum::<u64>());
        time(criterion, format!("threads/{steps}/all"), || {
            (0..8).into_par_iter().map(work).sum::<u64>()
        });
    }
}

fn real_zeta(criterion: &mut Criterion) {
    for count in [30, 100, 300, 1000] {
        let (s, digits) = (zeta::Argument::new((7, 3), 0), Digits::new(count).unwrap());
        time(criterion, format!("zeta/{count}/Mpfr"), || {
            rug::Float::with_val(digits.bits() + 48, s.re()).zeta()
        });
        time(criterion, format!("zeta/{count}/EulerMaclaurin"), || {
            zeta::internal::zeta_by_euler_maclaurin(&s, digits)
        });
    }
}

fn heights(criterion: &mut Criterion) {
    for (count, height) in iproduct!([10, 30, 100], [10_000, 30_000, 100_000, 300_000]) {
        let (s, digits) = (zeta::Argument::new((1, 2), height), Digits::new(count).unwrap());
        let name = |method| format!("heights/{count}/{height}/{method}");
        time(criterion, name("EulerMaclaurin"), || {
            zeta::internal::zeta_by_euler_maclaurin(&s, digits)
        });
        time(criterion, name("RiemannSiegel"), || {
            zeta::internal::zeta_by_riemann_siegel(&s, digits)
        });
        time(criterion, name("chosen"), || zeta::zeta(&s, digits));
    }
}

/// Digits just below and above the last that step their phases. The time jumps if the cut-off is wrong.
fn phases(criterion: &mut Criterion) {
    for count in [580, 610] {
        let (s, digits) = (zeta::Argument::new((1, 2), 100_000), Digits::new(count).unwrap());
        time(criterion, format!("phases/{count}"), || zeta::zeta(&s, digits));
    }
}

/// The same for the last digits that are summed in fixed point.
fn short(criterion: &mut Criterion) {
    for count in [45, 47] {
        let (s, digits) = (zeta::Argument::new((1, 2), 100_000_000), Digits::new(count).unwrap());
        time(criterion, format!("short/{count}"), || zeta::zeta(&s, digits));
    }
}

/// Sums just below and above the count from which residues decide. The time jumps if the cut-off is wrong.
fn square_roots(criterion: &mut Criterion) {
    let roots =
        [2, 3, 5, 7, 11, 13, 17, 19, 23].map(|p| trig_radical::Real::from(p).sqrt().unwrap());
    for count in 5..roots.len() {
        let sum: trig_radical::Real = roots[..count].iter().sum();
        time(criterion, format!("square_roots/{count}"), || &sum + &roots[count]);
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(200));
    targets = products, small_fields, rows, digits, cosine_search, threads, real_zeta, heights, phases, short, square_roots
}
criterion_main!(benches);
