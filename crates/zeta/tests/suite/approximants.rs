//! Z_n(s) against direct summation in MPC, and its extrapolation against zeta(s).

use zeta::internal::{sine_by_expansion, sine_term_by_term};
use zeta::rug::float::Constant;
use zeta::rug::ops::Pow;
use zeta::{
    Argument, Complex, Error, Float, Formula, Level, approximant, compare, extrapolate, table, zeta,
};

use crate::{PRECISION, assert_right, complex, digits, distance, float, level, s};

const ARGUMENTS: [&str; 16] = [
    "2",
    "3",
    "4",
    "5",
    "9",
    "1.001",
    "2.5",
    "3.0000000000000000000001",
    "2+3i",
    "0.5+14.1i",
    "0.25",
    "-1",
    "-2",
    "-3.5-i",
    "127",
    "130",
];

/// One sine and one complex power for each term.
fn naive(s: &Argument, n: u32) -> Complex {
    let (h, exponent) = (Float::with_val(PRECISION, Constant::Pi) >> n, -complex(s));
    let term = |k: u32| Complex::from((h.clone() * k).sin() / &h).pow(&exponent);
    let sum = (1..1 << (n - 1)).step_by(2).fold(Complex::new(PRECISION), |sum, k| sum + term(k));
    sum / (1u32 - Complex::with_val(PRECISION, 2).pow(&exponent))
}

#[test]
fn every_way_equals_direct_summation() {
    for (s, n) in ARGUMENTS.iter().flat_map(|text| [2, 3, 6, 10].map(|n| (s(text), n))) {
        let expected = naive(&s, n);
        assert_right(&sine_term_by_term(&s, level(n), digits(50)).unwrap(), &expected, 50);
        assert_right(&approximant(Formula::Sine, &s, level(n), digits(7)).unwrap(), &expected, 7);
        if n == 10 {
            assert_right(&sine_by_expansion(&s, level(n), digits(90)).unwrap(), &expected, 90);
        }
        for formula in [Formula::Weighted, Formula::Series]
            .into_iter()
            .filter(|&f| n < 10 || f == Formula::Weighted)
        {
            match approximant(formula, &s, level(n), digits(30)) {
                Err(Error::Domain(_)) => assert!(*s.re() <= 1 || formula == Formula::Weighted),
                value => assert_right(&value.unwrap(), &expected, 30),
            }
        }
    }
    assert_right(&zeta::zeta3(level(7), digits(40)).unwrap(), &naive(&s("3"), 7), 40);
    assert_right(&zeta::zeta5(level(7), digits(40)).unwrap(), &naive(&s("5"), 7), 40);
}

#[test]
fn full_chunks_agree_with_the_expansion_on_any_number_of_threads() {
    for text in ["3", "-2"] {
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| sine_term_by_term(&s(text), level(20), digits(40)).unwrap())
        };
        assert_eq!(on(1), on(3));
        assert_right(
            &on(2),
            sine_by_expansion(&s(text), level(20), digits(60)).unwrap().midpoint(),
            40,
        );
    }
}

#[test]
fn distances_are_resolved_at_level_1000() {
    // Z_n(4) = zeta(4) (1 + 8/4^n), from the closed form of S(4, n).
    let comparison = compare(Formula::Sine, &s("4"), level(1000), digits(20)).unwrap();
    let expected = Float::with_val(PRECISION, Float::zeta_u(4)) >> 1997u32;
    assert!((float(comparison.distance()) / expected - 1u32).abs() < 1e-19);
    for text in ["3", "7", "2+3i", "1e9"] {
        let comparison = compare(Formula::Sine, &s(text), level(1000), digits(30)).unwrap();
        assert_eq!(comparison.value().to_string(), zeta(&s(text), digits(30)).unwrap().to_string());
        assert_eq!((comparison.correct_digits(), comparison.distance().is_zero()), (30, false));
    }
    assert!(compare(Formula::Sine, &s("2"), level(9), digits(9)).unwrap().distance().is_zero());
}

#[test]
fn sixteen_levels_give_fifty_digits() {
    for s in ["3", "5", "1.001", "2+3i"].map(s) {
        let estimate = extrapolate(Formula::Sine, &s, level(16), digits(70)).unwrap();
        let expected = zeta(&s, digits(90)).unwrap().midpoint().clone();
        let error = distance(estimate.re(), estimate.im(), &expected);
        assert!(
            error < expected.abs().real() * float("1e-50") && float(estimate.error()) < 1e-45,
            "{s}: {estimate}"
        );
        assert!(error <= float(estimate.error()) * 10u32, "{s}: {estimate}");
        assert!((float(estimate.distance(digits(9)).unwrap()) / error - 1u32).abs() < 1e-8);
    }
}

#[test]
fn tables_agree_with_single_values_and_their_estimates_hold() {
    for s in ARGUMENTS.iter().chain(&["3.8+109.6i", "-6-39.5i"]).map(|text| s(text)) {
        let limit = zeta(&s, digits(70)).unwrap().midpoint().clone();
        for row in table(Formula::Sine, &s, level(11), digits(45)).unwrap() {
            let single = compare(Formula::Sine, &s, row.level(), digits(4)).unwrap();
            assert_eq!(row.comparison().distance(), single.distance());
            let Some(estimate) = row.estimate().filter(|_| row.level() >= level(9)) else {
                continue;
            };
            let error = distance(estimate.re(), estimate.im(), &limit);
            assert!(
                error <= float(estimate.error()) * 10u32,
                "{s} at level {}: {estimate}",
                row.level()
            );
        }
    }
}

#[test]
fn bad_jobs_are_errors() {
    let run = |formula, text, level| approximant(formula, &s(text), level, digits(20));
    assert_eq!(run(Formula::Sine, "1", level(5)), Err(Error::Pole));
    for (formula, text) in [
        (Formula::Sine, "0"),
        (Formula::Weighted, "4"),
        (Formula::Weighted, "-3"),
        (Formula::Series, "1+i"),
    ] {
        assert!(matches!(run(formula, text, level(5)), Err(Error::Domain(_))));
    }
    for (formula, text, level) in [
        (Formula::Weighted, "3", level(60)),
        (Formula::Weighted, "1000001", level(2)),
        (Formula::Series, "3", level(20)),
        (Formula::Series, "3", Level::MAX),
        (Formula::Sine, "2+1e30i", level(60)),
    ] {
        assert!(matches!(run(formula, text, level), Err(Error::TooLarge(_))), "{formula}, {text}");
    }
    for text in ["1e12", "-1e12", "1e400"] {
        assert_eq!(run(Formula::Sine, text, level(2)), Err(Error::Overflow), "{text}");
    }
    assert!(matches!(
        extrapolate(Formula::Sine, &s("3"), level(60), digits(9)),
        Err(Error::TooLarge(_))
    ));
    assert!(matches!(
        extrapolate(Formula::Sine, &s("3"), level(2), digits(9)),
        Err(Error::Domain(_))
    ));
}

/// 2^(s-1) or 2^s is within 10^-64 of 1, or the phase needs 300 bits more.
#[test]
fn a_loss_of_precision_is_no_overflow() {
    let period = "9.06472028365438761925536589143333362034372293544759116837203309588i";
    for text in [format!("1+{period}"), period.into(), "2+1e90i".into()] {
        let run =
            |count| zeta::extrapolate(Formula::Sine, &s(&text), level(6), digits(count)).unwrap();
        let (short, long) = (run(20), run(200));
        let error = distance(short.re(), short.im(), long.midpoint());
        assert!(error * 1e18 < Float::with_val(53, long.midpoint().abs_ref()), "{text}");
        if !text.contains("e90") {
            let rows = zeta::table(Formula::Sine, &s(&text), level(6), digits(20)).unwrap();
            assert_eq!(rows[4].estimate().unwrap().re(), short.re());
        }
    }
}
