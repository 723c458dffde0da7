//! The tests of trig-field, in one binary.

mod field_laws;
mod forms;
mod galois;
mod generic;
mod matrices;
mod minimal_polynomials;
mod numeric;
mod ordinary;
mod parsing;
mod roots;
#[cfg(feature = "serde")]
mod storage;
mod words;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::float::Constant;
use trig_field::{Element, Field, Float, Integer};

/// Degenerate, prime, prime-power, highly composite and power-of-two denominators.
const DENOMINATORS: [u64; 21] =
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 15, 16, 21, 25, 27, 30, 31, 60, 64, 105, 256];
const PRECISION: u32 = 1500;

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2206),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn parse(text: &str) -> Element {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn any_field() -> impl Strategy<Value = Field> {
    prop::sample::select(&DENOMINATORS[..]).prop_map(|n| Field::new(n).unwrap())
}

/// An element with its value, which MPFR computes from the unreduced coordinates.
#[derive(Clone, Debug)]
struct Sample {
    field: Field,
    exact: Element,
    float: Float,
}

fn sample_in(field: Field) -> impl Strategy<Value = Sample> {
    let coordinate = prop_oneof![Just(0i64), -3i64..4, -1000i64..1000];
    let coordinates = prop::collection::vec(coordinate, 0..field.degree() + 4);
    (coordinates, 1u32..13).prop_map(move |(coordinates, denominator)| {
        let step = Float::with_val(PRECISION, Constant::Pi) / field.denominator();
        let mut float = Float::new(PRECISION);
        for (k, &a) in coordinates.iter().enumerate() {
            float += (step.clone() * k).cos() * if k == 0 { a } else { 2 * a };
        }
        let coordinates = coordinates.into_iter().map(Integer::from).collect();
        let exact = field.element(coordinates, denominator.into()).unwrap();
        Sample { field, exact, float: float / denominator }
    })
}

fn sample() -> impl Strategy<Value = Sample> {
    any_field().prop_flat_map(sample_in)
}

/// Samples of one field.
fn samples<const K: usize>() -> impl Strategy<Value = [Sample; K]> {
    any_field().prop_flat_map(|field| std::array::from_fn(|_| sample_in(field)))
}

#[track_caller]
fn assert_near(exact: &Element, expected: &Float) {
    let error = (exact.to_float(PRECISION).unwrap() - expected).abs();
    assert!(error <= (expected.clone().abs() + 1u32) >> 1000u32, "{exact} is not {expected:.30}");
}
