//! Values, angles and comparisons.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use trig_calc::{Answer, Calculator, Digits, Error, Notation, Number};

fn answer(text: &str) -> Result<String, Error> {
    Ok(match Calculator::new().ask(text)?.answers() {
        [Answer::Number(x)] => x.simplest()?.to_string(),
        [Answer::Truth(holds)] => holds.to_string(),
        other => panic!("{text}: {other:?}"),
    })
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let wrong = cases.iter().map(|&(text, expected)| (text, answer(text), expected));
    let wrong: Vec<_> =
        wrong.filter(|(_, found, expected)| found.as_deref() != Ok(expected)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn the_inverse_functions_have_the_usual_ranges() {
    check(&[
        ("acos(-1/2)", "2*pi/3"),
        ("asin(-1)", "-pi/2"),
        ("acot(-1)", "-pi/4"),
        ("acot(0)", "pi/2"),
        ("asec(-2)", "2*pi/3"),
        ("acsc(-sqrt(2))", "-pi/4"),
        ("atan2(-1, -1)", "-3*pi/4"),
        ("atan2(0, -pi)", "pi"),
        ("atan2(2, 0)", "pi/2"),
        ("arg(-3 + 4i)", "pi - atan(4/3)"),
        ("acos(-1/3)", "pi - acos(1/3)"),
        ("asec(3)", "acos(1/3)"),
        ("acos(1)", "0"),
        ("asin(sin(5pi/7))", "2*pi/7"),
        ("atan(sqrt(5 + 2sqrt(5)))", "2*pi/5"),
        ("atan(sqrt(7) - 4sin(2pi/7))", "-pi/7"),
    ]);
}

#[test]
fn sums_of_angles() {
    check(&[
        ("44atan(1/57) + 7atan(1/239) - 12atan(1/682) + 24atan(1/12943)", "pi/4"),
        ("asin(1/3) + acos(1/3)", "pi/2"),
        ("180*(atan(1) + atan(2) + atan(3))/pi", "180"),
        ("sqrt(2)atan(2) + sqrt(2)atan(3)", "3*pi*sqrt(2)/4"),
        ("atan(1/2)/2 + atan(1/3)/2", "pi/8"),
        ("acos(1/3) + 2atan(1/sqrt(2)) - 2acos(1/3)", "0"),
        ("sum(k=1..200, atan(1/(k^2+k+1))) = atan(201) - pi/4", "true"),
        ("atan(1/2) + atan(1/3 + 10^-400) = pi/4", "false"),
        ("tan(atan(2) - atan(1/7) + pi/4)", "-11/2"),
        ("cos(acos(1/3)/2)", "sqrt(6)/3"),
        ("sin(asin(23/27)/3)", "1/3"),
        ("exp(i*atan(3/4))", "(4 + 3*i)/5"),
    ]);
}

#[test]
fn pi_in_results() {
    check(&[
        ("pi/16*csc(pi/16)", "pi*csc(pi/16)/16"),
        ("180*asin(1/3)/pi", "180*asin(1/3)/pi"),
        ("pi^2/6", "pi^2/6"),
        ("(pi^2 - 1)/(pi + 1)", "pi - 1"),
        ("1/(pi + 1) + pi/(1 + pi)", "1"),
        ("(pi + 1)/(pi^2 - 1)", "1/(pi - 1)"),
        ("cos(pi^2/(3pi))", "1/2"),
        ("abs(3 - pi)", "pi - 3"),
        ("abs((1 + i)pi)", "pi*sqrt(2)"),
        ("re(1/(pi + i))", "pi/(1 + pi^2)"),
        ("floor(10^30*pi)", "3141592653589793238462643383279"),
        ("round(-180acos(1/3)/pi)", "-71"),
        ("min(22/7, pi, sqrt(10))", "pi"),
    ]);
    // From mpmath.
    let (re, im) = "acos(1/3)/(1 + pi) + i/pi"
        .parse::<Number>()
        .unwrap()
        .to_decimals(Digits::new(25).unwrap())
        .unwrap();
    assert_eq!(format!("{re} {im}"), "0.2972188528183283437940403 0.3183098861837906715377675");
}

#[test]
fn radians_and_exponentials() {
    check(&[
        ("cos(pi + 1)", "-cos(1)"),
        ("cos(i*pi)", "cosh(pi)"),
        ("sqrt(pi)^2", "pi"),
        ("exp(1)^2", "exp(2)"),
        ("sin(1)^2 + cos(1)^2", "1"),
        ("sin(asin(pi/4)) + cos(acos(1/e)) + tan(atan(pi)) = 5pi/4 + 1/e", "true"),
        ("csc(acsc(pi)) + sec(asec(pi)) + cot(acot(pi)) = 3pi", "true"),
        ("atan(tan(2))", "2 - pi"),
        ("exp(pi) > pi^3 - 8", "true"),
        ("sin(1) = sin(1 + 10^-500)", "false"),
    ]);
    // From mpmath.
    let (re, _) = "exp(pi*sqrt(163))"
        .parse::<Number>()
        .unwrap()
        .to_decimals(Digits::new(33).unwrap())
        .unwrap();
    assert_eq!(re.to_string(), "262537412640768743.999999999999250");
}

#[test]
fn complex_values_and_the_other_functions() {
    check(&[
        ("(1 + 2j)(3im - %i)", "-4 + 2*i"),
        ("e^(i pi) + exp(0)", "0"),
        ("conj(E(5))", "exp(-2*i*pi/5)"),
        ("i^(10^30 + 3)", "-i"),
        ("(-8)^(1/3)", "1 + sqrt(3)*i"),
        ("cbrt(-8) + root(-32, 5)", "-4"),
        ("root(-4, 2)", "2*i"),
        ("(2 + 11i)^(1/3)", "2 + i"),
        ("sign(-2i) + sign(-pi)", "-1 - i"),
        ("im((1 + i)^10)", "32"),
        ("ceil(cbrt(28)) + round(5/2) + max(1, 2, -3)", "9"),
        ("binomial(10, 3) + binomial(1/2, 2) + binomial(3, 5) + binomial(-2, 2) + 4!", "1175/8"),
        ("0^(1/2) + 0^0", "1"),
    ]);
}

#[test]
fn comparisons() {
    check(&[
        ("1 < sqrt(2) <= 2cos(pi/4) != i*i", "true"),
        ("3 > pi > 2", "false"),
        ("E(3) ≠ E(3)^2", "true"),
        ("cbrt(2) + 10^-400 ≥ 4^(1/6)", "true"),
        ("acos(1/3)^2 = 4asin(1/sqrt(3))^2 < 0", "false"),
        (
            "sqrt(5) + sqrt(22 + 2sqrt(5)) = sqrt(11 + 2sqrt(29)) + sqrt(16 - 2sqrt(29) + 2sqrt(55 - 10sqrt(29)))",
            "true",
        ),
        ("sum(k=1..99, 1/(sqrt(k) + sqrt(k + 1))) == 9", "true"),
    ]);
    for text in ["acos(1/3)^2 = 4asin(1/sqrt(3))^2", "1/(acos(1/3)^2 - 4asin(1/sqrt(3))^2)"] {
        assert!(matches!(answer(text), Err(Error::Undecided(_))), "{text}");
    }
}

#[test]
fn names_last_and_an_error_keeps_them() {
    let mut calculator = Calculator::new();
    assert!(calculator.ask("T := pi/9; i := 2; 1/0").is_err());
    let reply = calculator.ask("i cos t cos 2t cos 4t; 4ans = 1").unwrap();
    assert!(matches!(reply.answers(), [Answer::Number(_), Answer::Truth(true)]));
    assert_eq!(reply.reading(), Some("i*cos(T)*cos(2*T)*cos(4*T); 4*ans = 1"));
}

#[test]
fn what_has_no_answer_says_why() {
    for (text, cause) in [
        ("acos(2)", "|x| <= 1"),
        ("cos(acos(1/3)/3001)", "degree"),
        ("i < 1", "order"),
        ("(1/2)!", "whole number"),
        ("(10^12)!", "over the limit"),
        ("binomial(10^15, 10^14)", "over the limit"),
        ("2^i", "exponent"),
        ("(1 + pi)^(10^6)", "over the limit"),
        ("(1 + i)^(10^9)", "over the limit"),
        ("root(2, 0)", "division by zero"),
        ("tan(atan(2) + atan(1/2))", "pole"),
        ("sum(k=1..200, sqrt(k))", "independent square roots"),
        ("1 = 2 ≈ 1.0", "not equal"),
    ] {
        let error = answer(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

fn expression() -> impl Strategy<Value = String> {
    let leaf = "[1-9]|i|pi|sqrt\\([2-7]\\)|cbrt\\([23]\\)|(cos|tan)\\(pi/[578]\\)|a(cos|tan)\\(1/[2-5]\\)|E\\([35]\\)";
    leaf.prop_recursive(3, 5, 2, |inner| {
        let shapes = prop::sample::select(&["(A)+(B)", "(A)-(B)", "(A)(B)", "(A)/(B)", "sqrt(A)", "(A)^2/3", "root(abs(A), 5)"][..]);
        (shapes, inner.clone(), inner).prop_map(|(shape, a, b)| shape.replace('A', &a).replace('B', &b))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_form_reads_back_in_every_notation(text in expression()) {
        let Ok(x) = text.parse::<Number>() else { return Ok(()) };
        for form in [Some(x.simplest().unwrap()), x.square_roots().ok()].into_iter().flatten() {
            for notation in [Notation::Plain, Notation::Latex, Notation::Gp, Notation::Mathematica, Notation::Sympy] {
                let question = format!("{} = {text}", form.display(notation));
                prop_assert_eq!(answer(&question), Ok("true".into()), "{}", question);
            }
        }
    }
}

#[test]
fn more_roots_than_a_tower_holds_may_still_lie_in_one_field() {
    // Written so that no radicand shows as a half angle.
    let chain = (0..20).fold("sqrt(t)".to_owned(), |inner, _| format!("sqrt((3 + {inner}) - 1)"));
    check(&[
        (&chain.replace("(t)", "(2)"), "2*cos(pi/4194304)"),
        (&format!("t := 2; x := {chain}; x"), "2*cos(pi/4194304)"),
        (&format!("t := 2; {chain} < 2"), "true"),
    ]);
}
