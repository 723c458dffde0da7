//! Square roots and nested radicals.

use proptest::prelude::*;
use trig_field::{Angle, Element, Error, Field, Integer, Radicals, Rational};

use crate::{parse, sample_in, seeded};

fn tower_sample() -> impl Strategy<Value = crate::Sample> {
    (0u32..8).prop_flat_map(|n| sample_in(Field::new(1 << n).unwrap()))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn roots_in_the_tower_are_found(a in tower_sample(), halving in 2u32..8) {
        let square = &a.exact * &a.exact;
        prop_assert_eq!(square.sqrt(), a.exact.abs());
        let odd = &a.exact * parse(&format!("cos(pi/2^{halving})"));
        prop_assert_eq!((&odd * &odd).sqrt(), odd.abs());
    }

    #[test]
    fn radicals_read_back(a in tower_sample()) {
        prop_assert_eq!(parse(&a.exact.radicals().unwrap().to_string()), a.exact);
    }
}

#[test]
fn roots_of_rationals() {
    let large: Integer = Integer::from(Integer::u_pow_u(70001 * 257, 10)) * 7 * 7 * 7;
    for value in
        (0..120).map(|p| Rational::from((p, 1 + p % 7))).chain([large.into(), 65537.into()])
    {
        let root = Element::from(value.clone()).sqrt().unwrap();
        assert!(root.sign().unwrap().is_ge());
        assert_eq!(&root * &root, value.into());
    }
}

#[test]
fn roots_by_the_half_angle() {
    for (k, n, q) in itertools::iproduct!(0..16, [5, 7, 15, 16, 21], ["1", "2", "3/5"]) {
        for sign in ["+", "-"] {
            let text = format!("{q}*(1 {sign} cos({k}*pi/{n}))");
            let root = parse(&text).sqrt().unwrap();
            assert!(root.sign().unwrap().is_ge());
            assert_eq!(&root * &root, parse(&text));
            assert_eq!(root, parse(&format!("sqrt({text})")));
        }
    }
}

#[test]
fn other_roots_are_refused() {
    for text in ["sqrt(2)", "1 + sqrt(2)", "3 + sqrt(2)", "cos(pi/7)", "5 + cos(pi/64)"] {
        assert_eq!(parse(text).sqrt(), Err(Error::RootOutOfReach), "{text}");
    }
    assert_eq!(parse("1 - sqrt(2)").sqrt(), Err(Error::NegativeRoot));
    assert_eq!(parse("cos(pi/7)").radicals().err(), Some(Error::NoRadicals));
}

#[test]
fn radicals_of_every_angle() {
    for angle in (-64..=64).map(|k| Angle::new(k, 32).unwrap()) {
        assert_eq!(Ok(parse(&Radicals::cos(&angle).unwrap().to_string())), Element::cos(&angle));
        assert_eq!(Ok(parse(&Radicals::sin(&angle).unwrap().to_string())), Element::sin(&angle));
    }
    let deep = Radicals::cos(&Angle::new(1, Integer::from(1) << 1000).unwrap()).unwrap();
    assert_eq!(deep.to_string(), format!("1/2*{}sqrt(2{}", "sqrt(2+".repeat(998), ")".repeat(999)));
}
