//! Radicals against MPFR, against PARI/GP, and against known identities.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use trig_radical::rug::float::Constant;
use trig_radical::{Angle, Complex, Error, Float, Real};

const PRECISION: u32 = 2000;

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(12),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A postfix expression: integers, `c7` for cos(pi/7), `r3` for a cube root, and `+ - * /`. Its value
/// comes from this crate and from MPFR.
fn evaluate(text: &str) -> Result<(Real, Float), Error> {
    let mut stack: Vec<(Real, Float)> = Vec::new();
    for word in text.split(' ') {
        let number = word.trim_start_matches(['c', 'r']).parse::<u32>();
        let next = match (&word[..1], number) {
            ("c", Ok(n)) => (
                Angle::new(1, n)?.cos()?.into(),
                (Float::with_val(PRECISION, Constant::Pi) / n).cos(),
            ),
            ("r", Ok(n)) => {
                let (x, float) = stack.pop().unwrap();
                (x.root(n)?, if x.is_zero() { Float::new(PRECISION) } else { float.root(n) })
            }
            (_, Ok(n)) => (n.into(), Float::with_val(PRECISION, n)),
            (operator, _) => {
                let ((b, y), (a, x)) = (stack.pop().unwrap(), stack.pop().unwrap());
                match operator {
                    "+" => (a.checked_add(&b)?, x + y),
                    "-" => (a.checked_sub(&b)?, x - y),
                    "*" => (a.checked_mul(&b)?, x * y),
                    _ => (a.checked_div(&b)?, x / y),
                }
            }
        };
        stack.push(next);
    }
    Ok(stack.pop().unwrap())
}

fn value(text: &str) -> Real {
    evaluate(text).unwrap().0
}

fn expression(depth: u32, cosines: &str) -> impl Strategy<Value = String> + use<> {
    let leaves =
        prop::string::string_regex(&format!("[1-9]|[2-7] r2|[2-4] r3|c[{cosines}]")).unwrap();
    leaves.prop_recursive(depth, 6, 2, |inner| {
        prop_oneof![
            (inner.clone(), inner.clone(), "[-+*/]")
                .prop_map(|(a, b, operator)| format!("{a} {b} {operator}")),
            (inner, "r[223]").prop_map(|(a, root)| format!("{a} {root}")),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn digits_sign_and_floor_agree_with_mpfr(text in expression(4, "578")) {
        match evaluate(&text) {
            Ok((x, float)) => {
                let error = (x.to_float(600).unwrap() - &float).abs();
                prop_assert!(error <= (float.clone().abs() + 1u32) >> 590u32);
                prop_assert_eq!(x.is_zero(), float.clone().abs() < 1e-300);
                prop_assert!(x.to_rational().is_some() || x.floor().unwrap() == float.floor());
            }
            Err(error) => prop_assert!(matches!(error, Error::NegativeRoot | Error::DivisionByZero), "{error}"),
        }
    }

    /// The two sides reach one value through different towers.
    #[test]
    fn a_true_identity_is_zero_and_a_near_miss_is_not(a in expression(1, "5"), b in expression(1, "5"), n in 2u32..4) {
        let (Ok((a, _)), Ok((b, _))) = (evaluate(&a), evaluate(&b)) else { return Ok(()) };
        let (a, b, miss) = (a.abs().unwrap(), b.abs().unwrap(), Real::from(10).pow(-400).unwrap());
        let (left, right) = ((&a * &b).root(n).unwrap(), a.root(n).unwrap() * b.root(n).unwrap());
        prop_assert!((&left - &right).is_zero());
        prop_assert!(&left + &miss > right && &left - &miss < right);
        prop_assert!((&a * &b + &miss).root(n).unwrap() > right);
    }

    #[test]
    fn the_root_of_a_power_is_the_number(text in expression(1, "578"), shift in 1i32..1000, n in 2u32..6) {
        let Ok((x, _)) = evaluate(&text) else { return Ok(()) };
        let x = x - shift;
        let root = x.pow(n.into()).unwrap().root(n).unwrap();
        let expected = if n % 2 == 0 { x.abs().unwrap() } else { x };
        prop_assert!((root - expected).is_zero());
    }
}

#[test]
fn minimal_polynomials_agree_with_pari() {
    let lines = include_str!("data/minimal_polynomials.txt").lines().collect_vec();
    assert_eq!(lines.len(), 80);
    for (text, expected) in lines.into_iter().map(|line| line.split_once('\t').unwrap()) {
        assert_eq!(
            value(text).minimal_polynomial().unwrap().coefficients().iter().join(" "),
            expected,
            "{text}"
        );
    }
}

#[test]
fn roots_denest() {
    for (text, expected) in [
        ("7 5 2 r2 * + r3", "1 + sqrt(2)"),
        ("5 r3 4 r3 - r2", "(cbrt(2) + cbrt(20) - cbrt(25))/3"),
        ("28 r3 3 - r2", "(cbrt(98) - 1 - cbrt(28))/3"),
        ("7 20 r3 * 19 - r2 r3", "(cbrt(45) - cbrt(18))/3"),
        ("16 2 29 r2 * - 2 55 10 29 r2 * - r2 * + r2", "sqrt(5) + sqrt(11 - 2*sqrt(29))"),
        ("10007 r2 10009 r2 *", "sqrt(100160063)"),
        ("999983 r2", "sqrt(999983)"),
        ("5 2 2 r2 * + r2 2 /", "sqrt(5 + 2*sqrt(2))/2"),
        ("8 r2 r2", "2^(3/4)"),
        ("c9 r3", "cbrt(cos(pi/9))"),
    ] {
        assert_eq!(value(text).to_string(), expected);
    }
}

#[test]
fn a_root_collapses_when_the_base_grows() {
    assert!(value("5 r2 1 + 4 c5 * -").is_zero());
    assert!(value("1 2 r2 + r2 2 r2 1 - r2 * 1 -").is_zero());
    assert_eq!(
        value("1 2 r2 + r2 3 18 r2 + r2 *").to_element(),
        Ok(Some("sqrt(3) + sqrt(6)".parse().unwrap()))
    );
}

#[test]
fn a_tower_past_the_limit_is_refused() {
    let refusal = |degree| {
        let primes = (2..200).filter(|n| (2..*n).all(|d| n % d != 0));
        let mut roots = primes.map(|p| Real::from(p).root(degree));
        roots
            .try_fold(Real::default(), |sum, root| sum.checked_add(&root?))
            .unwrap_err()
            .to_string()
    };
    assert!(refusal(2).contains("31, over the limit of 30"), "{}", refusal(2));
    assert!(refusal(3).contains("177147, over the limit of 65536"), "{}", refusal(3));
    assert!(matches!(Real::from(2).root(4_294_967_291), Err(Error::TooLarge(_))));
    assert!(matches!(value("1 2 r2 +").pow(i64::MAX), Err(Error::TooLarge(_))));
}

#[test]
fn complex_roots_arguments_and_polynomials() {
    let z = Complex::new(value("2 r3"), value("c7"));
    assert_eq!(z.pow(2).unwrap().sqrt(), Ok(z.clone()));
    assert_eq!(z.pow(-3).unwrap() * z.pow(3).unwrap(), 1.into());
    let f = z.minimal_polynomial().unwrap();
    assert!(
        f.degree() == Some(18)
            && f.coefficients()
                .iter()
                .rev()
                .fold(Complex::default(), |sum, c| sum * &z + c)
                .is_zero()
    );
    assert_eq!(Complex::new(2, 11).root(3), Ok(Some(Complex::new(2, 1))));
    assert_eq!((Complex::new(1, 2).root(3), Complex::new(1, 2).arg()), (Ok(None), Ok(None)));
    assert_eq!(Complex::from(-1).root(7).unwrap().unwrap().to_string(), "exp(i*pi/7)");
    assert_eq!(Complex::new(-1, value("3 r2")).arg(), Ok(Some(Angle::new(2, 3).unwrap())));
    assert_eq!(Complex::new(1, Real::from(10).pow(-400).unwrap() + 1).arg(), Ok(None));
    assert_eq!(
        Complex::new(trig_radical::Rational::from((1, 2)), 3)
            .minimal_polynomial()
            .unwrap()
            .to_string(),
        "4*x^2 - 4*x + 37"
    );
}
