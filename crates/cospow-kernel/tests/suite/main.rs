//! The tests of cospow-kernel, in one binary.

mod product;
mod threads;
mod watch;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2206),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}
