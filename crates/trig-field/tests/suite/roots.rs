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

/// Prime, prime-power and highly composite N, with odd and even steps in their Galois groups.
fn root_sample() -> impl Strategy<Value = crate::Sample> {
    let fields = [5, 7, 9, 11, 12, 13, 15, 19, 21, 25, 27, 31, 32, 35, 60, 63, 84, 105, 120];
    prop::sample::select(fields.to_vec()).prop_flat_map(|n| sample_in(Field::new(n).unwrap()))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_root_of_a_power_is_found(a in root_sample(), n in prop::sample::select(&[2u32, 2, 2, 3, 4, 5, 6, 9][..])) {
        let expected = if n % 2 == 0 { a.exact.abs() } else { Ok(a.exact.clone()) };
        prop_assert_eq!(a.exact.pow(n.into()).unwrap().root(n), expected);
    }

    /// The square lies in a smaller field than its root.
    #[test]
    fn a_root_in_a_larger_field_is_found(a in root_sample(), s in 1u32..8, k in 0u32..3) {
        let n = a.field.denominator();
        let root = &a.exact * parse(&format!("sqrt({s}) * cos({k}*pi/(2*{n})) * cos(pi/{n})"));
        prop_assert_eq!(root.square().sqrt(), root.abs());
    }

    /// A sum over a subgroup lies in a subfield, and a difference has its square there.
    #[test]
    fn a_root_of_a_value_in_a_subfield_is_found(a in root_sample(), index in 0usize..100) {
        let sigma = a.field.automorphisms().nth(index % a.field.degree()).unwrap();
        let images = (0..sigma.order()).map(|k| sigma.pow(k as i64).apply(&a.exact).unwrap());
        let root: Element = images.zip([1, -1].into_iter().cycle()).map(|(x, sign)| x * sign).sum();
        prop_assert_eq!(a.field.root(&root.square(), 2), root.abs().map(Some));
    }

    /// 3 + sqrt(2) is totally positive, yet has no root in any of the fields.
    #[test]
    fn a_near_power_has_no_root(a in root_sample(), n in 2u32..4) {
        prop_assume!(!a.exact.is_zero());
        let x = a.exact.abs().unwrap().pow(n.into()).unwrap() * parse("3 + sqrt(2)");
        prop_assert_eq!(x.root(n), Err(Error::RootOutOfReach));
    }
}

#[test]
fn other_roots_are_refused() {
    for text in ["sqrt(2)", "1 + sqrt(2)", "3 + sqrt(2)", "cos(pi/7)", "5 + cos(pi/64)"] {
        assert_eq!(parse(text).sqrt(), Err(Error::RootOutOfReach), "{text}");
    }
    assert_eq!(parse("1 - sqrt(2)").sqrt(), Err(Error::NegativeRoot));
    assert_eq!(parse("3 + sqrt(2)").root(4_294_967_291), Err(Error::RootOutOfReach));
    assert_eq!(
        (parse("2").root(0), parse("-1").root(u32::MAX)),
        (Err(Error::DivisionByZero), Ok((-1).into()))
    );
    assert_eq!(parse("cos(pi/7)").radicals().err(), Some(Error::NoRadicals));
}

#[test]
fn a_rational_has_a_root_in_the_fields_that_hold_it() {
    for (s, field) in itertools::iproduct!(1..40, (1..70).flat_map(Field::new)) {
        let root = Element::from(s).sqrt().unwrap();
        assert_eq!(field.root(&s.into(), 2), Ok(field.contains(&root).then_some(root)));
    }
}

#[test]
fn the_inverse_functions_undo_the_functions() {
    for angle in (1..=42).flat_map(|n| (0..=n).map(move |k| Angle::new(k, n).unwrap())) {
        let low = angle.complement();
        assert_eq!(
            (angle.cos().unwrap().acos(), low.sin().unwrap().asin()),
            (Some(angle), Some(low.clone()))
        );
        if let Ok(tangent) = low.tan() {
            assert_eq!(tangent.atan(), Ok(Some(low)));
            assert_eq!((tangent + parse("10^-40")).atan(), Ok(None));
        }
    }
    assert!(["2", "2cos(pi/7)", "cos(pi/7)/2"].iter().all(|text| parse(text).acos().is_none()));
    assert_eq!(parse("10^400").atan(), Ok(None));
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
