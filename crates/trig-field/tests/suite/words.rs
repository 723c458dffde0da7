//! The edge between elements in machine words and those in GMP's integers.
//!
//! Scaling by 3^200 forces a computation into GMP, and so gives each short result a long twin.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use proptest::prelude::*;
use rug::ops::Pow;
use trig_field::{Element, Field, Float, Integer};

use crate::{parse, seeded};

/// Every inline degree, fields on the heap, and both sides of the last field with a table.
const DENOMINATORS: [u64; 20] =
    [1, 4, 5, 7, 8, 9, 11, 12, 13, 15, 16, 17, 21, 30, 35, 60, 105, 240, 255, 131];

fn huge() -> Element {
    Integer::from(3).pow(200u32).into()
}

/// Sizes just around the points where a product, a scaled sum and a word overflow.
fn integer(bits: u32) -> impl Strategy<Value = Integer> {
    let near_the_top = (0..3u32).prop_map(move |gap| (Integer::from(1) << bits) - gap);
    let random = any::<u128>().prop_map(move |x| Integer::from(x).keep_bits(bits));
    let size = prop_oneof![1 => Just(Integer::ZERO), 2 => near_the_top, 3 => random];
    (size, any::<bool>()).prop_map(|(size, negative)| if negative { -size } else { size })
}

fn element_in(n: u64) -> impl Strategy<Value = Element> {
    let field = Field::new(n).unwrap();
    let bits = || prop_oneof![1u32..12, 22u32..34, 54u32..66];
    let coordinates =
        bits().prop_flat_map(move |bits| prop::collection::vec(integer(bits), field.degree()));
    let denominator = prop_oneof![2 => Just(1.into()), 1 => bits().prop_flat_map(integer)];
    (coordinates, denominator).prop_map(move |(coordinates, denominator)| {
        field.element(coordinates, denominator.abs().max(1.into())).unwrap()
    })
}

/// Two elements of one field, or of two whose common field is of moderate degree.
fn pair() -> impl Strategy<Value = (Element, Element)> {
    let any_field = || prop::sample::select(&DENOMINATORS[..]);
    let fields = (any_field(), any_field(), any::<bool>());
    let fields = fields
        .prop_map(|(m, n, same)| (m, if same || num_integer::lcm(m, n) > 300 { m } else { n }));
    fields.prop_flat_map(|(m, n)| (element_in(m), element_in(n)))
}

#[track_caller]
fn assert_same(a: &Element, b: &Element) {
    let hasher = RandomState::new();
    assert_eq!(a, b);
    assert_eq!((hasher.hash_one(a), a.to_string()), (hasher.hash_one(b), b.to_string()));
    assert!(a.cmp(b).is_eq());
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn each_operation_agrees_with_its_long_twin((a, b) in pair()) {
        let (long_a, long_b) = (&a * huge(), &b * huge());
        assert_same(&(&a + &b), &((&long_a + &long_b) / huge()));
        assert_same(&(&a - &b), &((&long_a - &long_b) / huge()));
        assert_same(&(&a * &b), &(&long_a * &long_b / huge() / huge()));
        assert_same(&(a.clone() * &b), &(&a * &b));
        prop_assert_eq!(a.cmp(&b), long_a.cmp(&long_b));
        prop_assert_eq!(a.sign(), long_a.sign());
        prop_assert_eq!(a.to_f64().unwrap(), Float::to_f64(&a.to_float(53).unwrap()));
        let sigma = a.field().automorphisms().last().unwrap();
        assert_same(&sigma.apply(&a).unwrap(), &(sigma.apply(&long_a).unwrap() / huge()));
    }

    #[test]
    fn a_value_crosses_the_edge_and_comes_back((a, b) in pair()) {
        let mut x = a.clone();
        x += &b;
        x += &b;
        assert_same(&x, &(&a + &b * Element::from(2)));
        x -= &b;
        x -= &b;
        assert_same(&x, &a);
        if !b.is_zero() && b.field().degree() <= 16 {
            x *= &b;
            x /= &b;
            assert_same(&x, &a);
        }
    }

    /// A detour through a field of high degree leaves the value there, where it is long.
    #[test]
    fn a_hash_does_not_depend_on_the_field((a, _) in pair(), n in prop::sample::select(&[7u64, 9, 25, 77][..])) {
        let detour = parse(&format!("cos(pi/{n})"));
        let hasher = RandomState::new();
        prop_assert_eq!(hasher.hash_one(&a + &detour - &detour), hasher.hash_one(&a));
    }
}

#[test]
fn every_table_reduces_as_the_long_way_does() {
    for field in (1..=260).flat_map(Field::new) {
        let x =
            field.element((0..field.degree()).map(|k| (k * k % 7 + 1).into()).collect(), 1.into());
        let x = x.unwrap();
        assert_eq!(&x * &x * huge(), &x * huge() * &x, "{field}");
    }
}

#[test]
fn close_values_and_powers_of_two_get_different_hashes() {
    let hasher = RandomState::new();
    let conjugates = parse("cos(pi/105) + cos(pi/4)").conjugates().unwrap();
    let powers =
        (1..60).flat_map(|k| [parse(&format!("2^(64*{k})")), parse(&format!("sqrt(2)/2^{k}"))]);
    let values: Vec<_> = conjugates.into_iter().chain(powers).collect();
    let hashes: HashSet<u64> = values.iter().map(|x| hasher.hash_one(x)).collect();
    assert_eq!(hashes.len(), values.len());
}

/// Doubles cannot tell these from 0, or from each other.
#[test]
fn cancellation_in_short_elements_is_decided_exactly() {
    let unit = parse("sqrt(2) - 1");
    for k in 1..60 {
        let (tiny, tinier) = (unit.pow(k).unwrap(), unit.pow(k + 1).unwrap());
        assert!(tiny.sign().unwrap().is_gt() && tiny > tinier);
        let expected = (Float::with_val(500, 2).sqrt() - 1u32).pow(k).to_f64();
        assert_eq!(tiny.to_f64().unwrap(), expected);
    }
}

#[test]
fn an_error_in_place_loses_nothing() {
    let original = parse("cos(pi/1000003)");
    let mut x = original.clone();
    let other = parse("cos(pi/999983)");
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| x += &other));
    assert!(outcome.is_err() && x == original);
}
