//! zeta high above the real line, and Hurwitz's function.

use proptest::prelude::*;
use zeta::internal::{zeta_by_euler_maclaurin, zeta_by_riemann_siegel};
use zeta::{Argument, Complex, Error, Float, Rational, Value, exact_hurwitz, hurwitz, zeta};

use crate::{assert_right, complex, digits, float, s};

/// s, a and zeta(s, a).
fn from_arb() -> Vec<(Argument, Rational, Complex)> {
    let point = |line: &str| {
        let fields: Vec<_> = line.split(' ').collect();
        let [re, im, a] = [0, 1, 2].map(|k| s(fields[k]).re().clone());
        (Argument::new(re, im), a, Complex::from((float(fields[3]), float(fields[4]))))
    };
    let points: Vec<_> = include_str!("../data/arb.txt").lines().map(point).collect();
    assert_eq!(points.len(), 131);
    points
}

#[track_caller]
fn assert_holds(value: &Value, expected: &Complex) {
    let error = (expected.clone() - value.midpoint()).abs().into_real_imag().0;
    let stored = expected.clone().abs().into_real_imag().0 * 1e-128;
    assert!(error <= stored + value.error_bound(), "the ball of {value} misses {expected:.40}");
}

#[track_caller]
fn assert_meet(a: &Value, b: &Value) {
    let gap = Complex::with_val(64, a.midpoint() - b.midpoint()).abs().into_real_imag().0;
    assert!(gap <= a.error_bound().clone() + b.error_bound(), "{a} is not {b}");
}

#[test]
fn every_ball_holds_the_value_of_arb() {
    for (s, a, expected) in from_arb() {
        let counts: &[u64] = if *s.im() > 1e10 { &[30] } else { &[1, 8, 30, 45, 47, 100] };
        for &count in counts {
            let value = hurwitz(&s, &a, digits(count)).unwrap_or_else(|e| panic!("{s}, {a}: {e}"));
            assert_holds(&value, &expected);
            assert_right(&value, &expected, count);
        }
    }
}

/// Around the height at which one takes over from the other.
#[test]
fn each_method_holds_the_value_of_arb() {
    let is_near = |s: &Argument| (1e4..=1e6).contains(&s.im().to_f64().abs()) && *s.re() >= 0;
    for (s, _, expected) in from_arb().iter().filter(|own| is_near(&own.0) && own.1 == 1) {
        for method in [zeta_by_euler_maclaurin, zeta_by_riemann_siegel] {
            assert_holds(&method(s, digits(25)).unwrap(), expected);
        }
    }
}

/// Past 2048 bits the phases come from MPFR, and low down the series cannot reach the digits.
#[test]
fn many_digits_on_both_sides_of_the_cut_offs() {
    let point = s("0.5+300i");
    let [fewer, more] = [570, 640].map(|count| zeta(&point, digits(count)).unwrap());
    assert_meet(&fewer, &more);
    assert!(matches!(zeta_by_riemann_siegel(&point, digits(570)), Err(Error::Domain(_))));
}

#[test]
fn a_great_height_needs_little_memory() {
    let tight = zeta::Limits::default().with_memory(1 << 20);
    let value = tight.scope(|| zeta(&s("0.5+1e12i"), digits(10))).unwrap();
    assert_eq!(value.to_string(), "2.877961809 - 3.206771071i");
}

#[test]
fn many_digits_of_hurwitz_add_up_to_zeta() {
    let sum = (1..=3).map(|j| hurwitz(&s("3"), &(j, 3).into(), digits(3000)).unwrap());
    let sum = sum.fold(Float::new(11_000), |sum, own| sum + own.midpoint().real());
    assert!((sum / Float::with_val(11_000, Float::zeta_u(3)) - 27u32).abs() < float("1e-2997"));
}

#[test]
fn exact_values_and_errors_of_hurwitz() {
    let exact = |text: &str, a: (i32, i32)| {
        exact_hurwitz(&s(text), &a.into()).map(|form| form.map(|form| form.to_string()))
    };
    for (text, a, form) in [
        ("0", (1, 3), "1/6"),
        ("0", (1, 2), "0"),
        ("-1", (3, 1), "-37/12"),
        ("-4", (1, 2), "0"),
        ("2", (1, 1), "pi^2/6"),
    ] {
        assert_eq!(exact(text, a), Ok(Some(form.into())));
    }
    assert_eq!((exact("3", (1, 3)), exact("1", (1, 3))), (Ok(None), Err(Error::Pole)));
    let value = |text: &str, a: (i32, i32)| hurwitz(&s(text), &a.into(), digits(9));
    assert_eq!(value("-4", (1, 2)).unwrap().to_string(), "0");
    assert_eq!(value("1e12", (1, 3)), Err(Error::Overflow));
    for a in [(0, 1), (-1, 2)] {
        assert!(matches!(value("2", a), Err(Error::Domain(_))));
    }
    let barely = hurwitz(&s("1e14i"), &15_915_510_000_000u64.into(), digits(30));
    assert!(matches!(barely, Err(Error::TooLarge(_))));
    for text in ["0.5+1e14i", "-1e9+i", "-1e30", "1e400"] {
        assert!(matches!(value(text, (1, 3)), Err(Error::TooLarge(_))), "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 120,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_two_methods_agree(
        re in prop_oneof![Just(50), 0..400i32],
        (top, bottom) in (100_000..2_000_000i32, 1..10i32),
        is_below: bool,
        count in 1u64..31,
    ) {
        let s = Argument::new((re, 100), (if is_below { -top } else { top }, bottom));
        assert_meet(
            &zeta_by_riemann_siegel(&s, digits(count)).unwrap(),
            &zeta_by_euler_maclaurin(&s, digits(count)).unwrap(),
        );
    }

    #[test]
    fn a_step_of_the_shift_takes_off_one_term(re in -140..140i32, im in 1..700i32, a in 1..100i32) {
        let (s, a) = (Argument::new((re, 7), (im - 350, 7)), Rational::from((a, 9)));
        let [own, next] = [a.clone(), a.clone() + 1].map(|a| hurwitz(&s, &a, digits(30)).unwrap());
        let term = (-complex(&s) * Float::with_val(700, &a).ln()).exp();
        let gap = (term + next.midpoint() - own.midpoint()).abs().into_real_imag().0;
        prop_assert!(gap <= own.error_bound().clone() + next.error_bound());
    }
}
