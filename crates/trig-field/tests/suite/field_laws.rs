//! The field operations, against their laws and against MPFR.

use std::hash::{BuildHasher, RandomState};

use proptest::prelude::*;
use rug::float::Constant;
use trig_field::{Angle, Element, Error, Field, Float, Function, Level, Limits, Resource};

use crate::{PRECISION, assert_near, parse, sample, samples, seeded};

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn ring_laws([a, b, c] in samples()) {
        let (a, b, c) = (a.exact, b.exact, c.exact);
        prop_assert_eq!(&a * &b, &b * &a);
        prop_assert_eq!((&a * &b) * &c, &a * (&b * &c));
        prop_assert_eq!((&a + &b) + &c, &a + (&b + &c));
        prop_assert_eq!(&a * (&b + &c), &a * &b + &a * &c);
        prop_assert_eq!(&a - &b, &a + -&b);
    }

    #[test]
    fn inverses_and_powers(a in sample(), exponent in 0i64..12) {
        let a = a.exact;
        prop_assert_eq!(a.pow(exponent).unwrap(), std::iter::repeat_n(&a, exponent as usize).product());
        if a.is_zero() {
            prop_assert_eq!(a.inverse(), Err(Error::DivisionByZero));
        } else {
            prop_assert_eq!(a.inverse().unwrap() * &a, 1.into());
            prop_assert_eq!(a.pow(-2).unwrap() * &a * &a, 1.into());
        }
    }

    #[test]
    fn different_fields_mix(a in sample(), b in sample()) {
        prop_assume!(a.field.join(b.field).unwrap().degree() <= 400);
        assert_near(&(&a.exact * &b.exact), &(a.float.clone() * &b.float));
        assert_near(&(&a.exact - &b.exact), &(a.float - &b.float));
        let returned = &a.exact + &b.exact - &b.exact;
        let hasher = RandomState::new();
        prop_assert_eq!(hasher.hash_one(&returned), hasher.hash_one(&a.exact));
        prop_assert_eq!(returned.field(), a.exact.field());
        prop_assert_eq!(returned, a.exact);
    }

    #[test]
    fn coordinates_round_trip_on_both_bases(a in sample()) {
        let (coordinates, denominator) = a.field.coordinates(&a.exact).unwrap();
        prop_assert_eq!(coordinates.len(), a.field.degree());
        prop_assert_eq!(&a.field.element(coordinates, denominator).unwrap(), &a.exact);
        let powers = a.field.to_power_basis(&a.exact).unwrap();
        let y = (Float::with_val(PRECISION, Constant::Pi) / a.field.denominator()).cos() * 2u32;
        assert_near(&a.exact, &powers.iter().rev().fold(Float::new(PRECISION), |sum, c| sum * &y + c));
        prop_assert_eq!(a.field.from_power_basis(&powers).unwrap(), a.exact);
    }
}

#[test]
fn the_six_functions_agree_with_mpfr() {
    for (n, k) in (1..=24i32).chain([105]).flat_map(|n| (-n - 1..=2 * n + 1).map(move |k| (n, k))) {
        let (angle, x) =
            (Angle::new(k, n).unwrap(), Float::with_val(PRECISION, Constant::Pi) * k / n);
        let references = [Float::cos, Float::sin, Float::sec, Float::csc, Float::tan, Float::cot];
        for (function, reference) in Function::ALL.into_iter().zip(references) {
            let expected = reference(x.clone());
            match Element::trig(function, &angle) {
                Ok(value) => assert_near(&value, &expected),
                Err(Error::Pole(..)) => assert!(expected.abs() > 1e100, "{function}({angle})"),
                Err(error) => panic!("{error}"),
            }
        }
    }
}

#[test]
fn one_cosine_is_inverted_on_both_sides_of_the_search_cut_off() {
    for text in ["3*cos(5*pi/32)", "3*cos(5*pi/64)", "-cos(100*pi/231)/7", "cos(pi/2^16)"] {
        assert_eq!(parse(text).inverse().unwrap() * parse(text), 1.into());
    }
}

#[test]
fn an_element_of_a_small_subfield_of_a_large_field_is_inverted() {
    assert_eq!(parse("1/sqrt(30011)"), parse("sqrt(30011)/30011"));
}

#[test]
fn elementary_terms_are_the_sines_up_to_a_right_angle() {
    let terms: Vec<_> = Level::new(4).unwrap().elementary_terms().unwrap().collect();
    assert_eq!(terms, (1..=8).map(|i| parse(&format!("sin({i}*pi/16)"))).collect::<Vec<_>>());
}

#[test]
fn extreme_arguments_are_refused() {
    let too_large = |result: Result<Element, Error>| matches!(result, Err(Error::TooLarge(_)));
    for exponent in [i64::MIN, i64::MAX, 1 << 33] {
        assert!(
            too_large(parse("cos(pi/7)").pow(exponent))
                && too_large(Element::from(2).pow(exponent))
        );
    }
    assert_eq!(Element::from(-1).pow(i64::MIN), Ok(1.into()));
    assert_eq!(Element::from(-1).pow(i64::MAX), Ok((-1).into()));
    assert_eq!(Element::from(0).pow(i64::MIN), Err(Error::DivisionByZero));
    assert!(
        Field::new(0).is_err()
            && Field::new(u64::MAX).is_err()
            && Field::new((1 << 61) - 1).is_err()
    );
    assert!(Level::new(1).is_err() && Level::new(u32::MAX).is_err());
    assert!(Level::new(60).unwrap().minimal_polynomial().is_err() && Level::MAX.field().is_err());
    assert!(
        Element::from(1).to_float(0).is_err() && parse("cos(pi/7)").to_float(u32::MAX).is_err()
    );
    assert!(too_large(parse("cos(pi/1000003) + 3*cos(2*pi/1000003)").inverse()));
    assert!(parse("cos(pi/1000003)").minimal_polynomial().is_err());
}

#[test]
fn limits_hold_within_their_scope_only() {
    let x = parse("1 + cos(pi/7)");
    let Err(Error::TooLarge(refusal)) = Limits::default().with_memory(1000).scope(|| x.pow(10_000))
    else {
        panic!("the power was not refused")
    };
    assert_eq!((refusal.resource(), refusal.limit()), (Resource::Memory, 1000.0));
    assert!(x.pow(10_000).is_ok());
}

/// The lengths straddle the cut-offs between the two word sizes and GMP's integers.
#[test]
fn long_coordinates_multiply_like_short_ones() {
    let lengths = [1u32, 31, 32, 62, 63, 64, 95, 96, 126, 127, 128];
    for (field, bits) in itertools::iproduct!((4..=128).flat_map(Field::new), lengths) {
        let signs = |period| {
            (0..field.degree()).map(|k| if k % period == 1 { -1 } else { 1 }.into()).collect()
        };
        let [a, b] = [2, 1].map(|period| field.element(signs(period), 1.into()).unwrap());
        let scale = Element::from((trig_field::Integer::from(1) << bits) - 1u32);
        assert_eq!((&a * &scale) * (&b * &scale), &a * &b * &scale * &scale);
        assert_eq!((&a * &scale) * &a, &a * &a * &scale);
    }
}
