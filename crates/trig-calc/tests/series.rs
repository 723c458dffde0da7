//! Zeta in expressions, and infinite sums.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::ops::Pow;
use rug::{Float, Integer, Rational};
use trig_calc::{Answer, Calculator, Digits, Notation, Number};

/// The text of a value, of a verdict or of an error.
fn answer(text: &str) -> String {
    match Calculator::new().ask(text).as_ref().map(|reply| &reply.answers()[0]) {
        Ok(Answer::Number(value)) => value.to_string(),
        Ok(Answer::Truth(holds)) => holds.to_string(),
        Ok(Answer::Identity(identity)) => identity.holds().to_string(),
        Ok(other) => format!("{other:?}"),
        Err(error) => format!("error: {error}"),
    }
}

#[track_caller]
fn assert_answers(cases: &[(&str, &str)]) {
    let is_right = |found: &str, wanted: &str| match wanted.strip_prefix("error: ") {
        Some(cause) => found.starts_with("error: ") && found.contains(cause),
        None => found == wanted,
    };
    let found = cases.iter().map(|own| (own.0, answer(own.0), own.1));
    let wrong = found.filter(|own| !is_right(&own.1, own.2)).collect_vec();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

fn float(text: &str) -> Float {
    let value: Number = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
    let digits = value.to_decimals(Digits::new(40).unwrap()).unwrap().0.to_string();
    Float::with_val(200, Float::parse(digits).unwrap())
}

#[test]
fn values_of_zeta() {
    assert_answers(&[
        ("zeta(0) + zeta(-1)", "-7/12"),
        (r"\zeta^2(2)", "pi^4/36"),
        ("HurwitzZeta[3, 1/2]", "7*zeta(3)"),
        ("zetahurwitz(2, 3)", "pi^2/6 - 5/4"),
        ("zeta(3, 6/7)", "zeta(3, 6/7)"),
        ("zeta(3, 1/1000003)", "zeta(3, 1/1000003)"),
        ("zeta(-1/2) = -zeta(3/2)/(4pi)", "true"),
        ("zeta(-3/2) = -3zeta(5/2)/(16pi^2)", "true"),
        ("zeta(-5/2) = 15zeta(7/2)/(64pi^3)", "true"),
        ("zeta(-7/2) = -105zeta(9/2)/(256pi^4)", "false"),
        ("conj(zeta(2 + i)) = zeta(2 - i)", "true"),
        ("zeta(2 + i) = zeta(2 - i)", "false"),
        ("zeta(s, 1/4) + zeta(s, 3/4) = (4^s - 2^s)zeta(s)", "true"),
        ("zeta(s, 1/2) = 2^s zeta(s)", "false"),
        ("zeta(301) = 1", "false"),
        ("zeta(1/(x + 1) + x/(x + 1) - 2) = -1/12", "true"),
        ("floor(1000zeta(3))", "1202"),
        ("zeta := 2; zeta(3)", "6"),
        ("zeta*(1 + zeta) = zeta + zeta^2", "true"),
        ("zeta(1 + zeta)", "error: as a function and as a letter"),
        (r"\zeta{\left(2 \right)} = \pi^2/6", "true"),
        ("zeta^(1/2)(2) = pi/sqrt(6)", "true"),
        (r"\zeta^{-1}(2) = 6/\pi^2", "error: inverse"),
        ("zeta(3, 1/100003) - zeta(3, 1 + 1/100003) = 100003^3", "true"),
        ("zeta(2 + i, 3/2) = zeta(2 + i, 1/2)", "false"),
        ("zeta(1)", "error: pole"),
        ("0*zeta(1, 1/2)", "error: pole"),
        ("zeta(2, 0)", "error: a > 0"),
        ("zeta(pi)", "error: are rational"),
        ("Zeta(1, 2)", "error: derivative"),
        (r"\zeta^{(2)}(2)", "error: derivative"),
        (r"\zeta(\bar 2)", "error: alternating"),
        (r"\zeta(2{,}5)", "error: decimal comma"),
        ("zeta(100001) = 1", "error: undecided"),
    ]);
}

#[test]
fn zeta_reads_back_from_each_notation() {
    let value: Number = "zeta(3) + 2zeta(2, 1/5) - zeta(1/2 + i)".parse().unwrap();
    for notation in
        [Notation::Plain, Notation::Latex, Notation::Gp, Notation::Mathematica, Notation::Sympy]
    {
        let text = value.simplest().unwrap().display(notation).to_string();
        assert_eq!(answer(&format!("{text} = {value}")), "true", "{text}");
    }
}

/// All that the two formulas say at a level is proved, and nothing that is a little off.
#[test]
fn both_formulas_are_proved_at_every_small_level() {
    for (q, s) in (2..=36).chain([45, 60, 63, 105]).cartesian_product(["2", "3", "1/2"]) {
        for n in (1..q).step_by(1 + q / 8) {
            for p in [2, 3, 5, 7].into_iter().filter(|p| q % p == 0) {
                let terms = (0..p).map(|j| format!("zeta({s}, {n}/{q} + {j}/{p})")).join(" + ");
                let claim = format!("{terms} = {p}^({s}) zeta({s}, {p}*{n}/{q})");
                assert_eq!(answer(&claim), "true", "{claim}");
            }
            let (own, mirror) = (format!("zeta({s}, {n}/{q})"), format!("zeta({s}, 1 - {n}/{q})"));
            let claim = match s {
                "2" => format!("{own} + {mirror} = pi^2 csc({n}pi/{q})^2"),
                "3" => format!("{own} - {mirror} = pi^3 cot({n}pi/{q}) csc({n}pi/{q})^2"),
                _ => continue,
            };
            assert_eq!(answer(&claim), "true", "{claim}");
            assert_eq!(answer(&format!("{claim} + zeta(5)/10^50")), "false", "{claim}");
        }
    }
}

#[test]
fn series_in_each_spelling() {
    let spellings = [
        "sum(k=1..inf, 1/k^2)",
        "sum(k=1, +oo, 1/k^2)",
        "suminf(k=1, 1/k^2)",
        r"\sum_{k=1}^\infty \frac{1}{k^2}",
        r"\sum^{+\infty}_{k=1} k^{-2}",
        r"\sum_{k \ge 1} k^{-2}",
        "Sum_{k>0} 1/k^2",
        "∑_{k=1}^∞ 1/k²",
        "Sum(1/k**2, (k, 1, oo))",
        "sum(1/k^2, k, 1, inf)",
        "sum(1/k^2, k=1..infinity)",
        "sum(k=-oo..-1, 1/k^2)",
        "1 + 1/4 + 1/9 + ...",
        r"1 + \frac{1}{2^2} + \frac{1}{3^2} + \cdots \infty",
        "1 + 1/2^2 + 1/3^2 + ... to infinity",
        "1 + 1/4 + ... + 1/n^2 + ...",
    ];
    assert_answers(&spellings.map(|text| (text, "pi^2/6")));
}

#[test]
fn values_of_series() {
    assert_answers(&[
        ("sum(k=1..oo, 1/(k(k+1)(k+2)))", "1/4"),
        ("sum(k=10^30..oo, 10^30/(k(k+1)))", "1"),
        ("sum(k=-oo..oo, 1/(3k+1)^2)", "4*pi^2/27"),
        ("sum(k=-3..oo, 1/(2k+1)^2) = pi^2/8 + 1 + 1/9 + 1/25", "true"),
        ("sum(1/k^2, (k, 1, oo, 2))", "pi^2/8"),
        ("sum(k=1..oo, sin(k°)/k)", "179*pi/360"),
        ("sum(k=1..oo, 1/(4k-3) - 3/(4k-2) + 1/(4k-1) + 1/(4k))", "0"),
        ("sum(k=1..oo, mod(k, 2)/k^2)", "pi^2/8"),
        ("sum(k=1..oo, (-1)^k/sqrt(k)) = (sqrt(2) - 1)zeta(1/2)", "true"),
        ("sum(k=1..oo, 1/sqrt(k) - 1/sqrt(k+1))", "1"),
        ("sum(k=1..oo, k^2/2^k + 1/(k+1)^2) = 5 + zeta(2)", "true"),
        ("sum(k=0..oo, cos(k*x)/2^k) = (4 - 2cos(x))/(5 - 4cos(x))", "true"),
        ("sum(k=0..oo, cos(k*x)/2^k) = (4 + 2cos(x))/(5 - 4cos(x))", "false"),
        ("1 + x^2 + x^4 + ... = 1/(1 - x^2), for -1 < x < 1", "true"),
        ("sum(n=2..3, sum(k=1..oo, 1/k^n)) = zeta(2) + zeta(3)", "true"),
        ("3 + 4/(2*3*4) - 4/(4*5*6) + 4/(6*7*8) - ...", "pi"),
        ("sum(k=-oo..oo, (-1)^k/(k + 1/3)) = 2pi/sqrt(3)", "true"),
        ("sum(k=0..oo, x^k) = 2, for x = 1/2", "true"),
        ("sum(k=0..oo, 1/x^k) = x/(x - 1), for abs(x) > 1", "true"),
        ("sum(k=30..oo, 1/k^(3/2)) = zeta(3/2, 30)", "true"),
        ("r := 1/3; sum(k=0..oo, r^k)", "3/2"),
    ]);
}

#[test]
fn a_geometric_series_has_a_value_where_its_ratio_is_zero() {
    assert_answers(&[
        ("sum(k=0..oo, abs(x)^k) > 1, for abs(x) < 1", "false"),
        ("sum(k=0..oo, (x + abs(x))^k) = -1, for x < 0", "false"),
        ("sum(k=1..oo, (abs(x) - x)^(k - 1)) = 1, for x > 0", "true"),
        ("sum(k=0..oo, (x + abs(x))^k (abs(x) - x)^k) = 2", "false"),
        ("sum(k=0..oo, (abs(x) - x)^k/(abs(x) - x)^k/2^k) = 2, for x > 0", "error: "),
    ]);
    let reply = Calculator::new().ask("sum(k=0..oo, (x + abs(x))^k), for x < 0").unwrap();
    assert_eq!(answer(&format!("{reply}, for x = -4")), "1");
}

#[test]
fn a_name_keeps_its_series_for_later_conditions() {
    let last = |text: &str| {
        Calculator::new().ask(text).map(|own| own.answers().last().unwrap().to_string())
    };
    assert_eq!(last("g := sum(k=1..oo, re(x)/2^k); g, for x = i").unwrap(), "0");
    assert_eq!(last("sum(k=1..oo, abs(x)^2/2^k); ans = -1, for x = i").unwrap(), "false");
    assert_eq!(last("g := sum(k=0..oo, x^k); g = 1/(1 - x), for abs(x) < 1").unwrap(), "true");
    for (text, answer) in [
        ("sum(k=1..oo, y x/2^k), for x = 3; ans = 3y", "true"),
        ("sum(k=1..oo, y x/2^k), for x = 3; ans = x y", "false, for x = 1, y = 1"),
        ("sum(k=0..oo, y x^k), for x = 1/2; ans", "2*y"),
        ("g := sum(k=1..oo, x/2^k), for x = 3; g", "3"),
        ("sum(k=0..oo, x^k), for x = sum(j=1..oo, 1/3^j)", "2"),
    ] {
        assert_eq!(last(text).unwrap(), answer, "{text}");
    }
    let error = last("g := sum(k=0..oo, cos(k*x)/2^k); g < 0, for x = i").unwrap_err();
    assert!(error.to_string().contains("diverges"), "{error}");
}

#[test]
fn a_range_of_its_letter_can_make_a_series_converge() {
    assert_answers(&[
        ("sum(k=1..oo, k p (1 - p)^(k - 1)) = 1/p, for 0 < p < 1", "true"),
        ("sum(k=0..oo, 1/(1 + r)^k) = 1 + 1/r, for r > 0", "true"),
        ("sum(k=0..oo, 1/x^k) = x/(x - 1), for x >= 2", "true"),
        ("sum(k=0..oo, 1/x^k) = x/(x - 1), for x < -1", "true"),
        ("sum(k=0..oo, x^k) = 1/(1 - x), for 0 <= x <= 1/2", "true"),
        ("sum(k=0..oo, (x - 1)^k) = 1/(2 - x), for 0 < x < 2", "true"),
        ("sum(k=0..oo, exp(-k x)) = 1/(1 - exp(-x)), for x > 0", "true"),
    ]);
    let too_wide = [
        "sum(k=0..oo, (1 - p)^k), for 0 <= p < 1",
        "sum(k=0..oo, (x - 1)^k), for 0 < x <= 2",
        "sum(k=0..oo, (x - 1)^k), for 0 < x < 3",
        "sum(k=0..oo, 1/x^k), for x >= 1",
        "sum(k=0..oo, 1/(2x)^k), for -1 < x < 1",
        "sum(k=0..oo, exp(-k x)), for x >= 0",
        "sum(k=0..oo, exp(-k x)), for x > -1",
        "sum(k=0..oo, exp(k x)), for x > 0",
        "sum(k=0..oo, (x y)^k), for 0 < x <= 1/2",
        "sum(k=0..oo, (2^x exp(-x/2))^k), for x > 0",
        // These ratios are small at whole x alone.
        "sum(k=0..oo, (2sin(pi x))^k), for x > 0",
        "sum(k=0..oo, (2sin(pi x))^k), for x <= -1",
        "sum(k=0..oo, (3/2 - cos(2pi x))^k), for x > 0",
        "sum(k=0..oo, (2x - 2floor(x))^k), for x > 0",
    ];
    assert_answers(&too_wide.map(|text| (text, "error: depends on a letter")));
}

#[test]
fn series_without_a_value() {
    let divergent = [
        "1 + 2 + 3 + ... = -1/12",
        "sum(k=0..oo, (-1)^k)",
        "sum(k=1..oo, 1/k) - sum(k=1..oo, 1/k) = 0",
        "sum(k=1..oo, cos(k pi/3)^2/k)",
        "sum(k=1..oo, 1/sqrt(k) + 1/(k^2 + 1))",
        "sum(k=1..oo, 2^k/k^9)",
        "sum(k=1..oo, cos(k))",
        "sum(k=0..oo, cos(k*x)/2^k) < 0, for x = i",
        "t := 2i; sum(k=0..oo, cos(k*x)/2^k), for x = t",
        "sum(k=-oo..oo, 1/(2k + 1))",
    ];
    assert_answers(&divergent.map(|text| (text, "error: the series diverges")));
    assert_answers(&[
        ("sum(k=0..oo, (k - 5)/((k - 5)(k + 1)^2))", "error: division by zero"),
        ("sum(k=1..oo, tan(k pi/2)/k^2)", "error: division by zero"),
        ("sum(k=1..oo, 1/(k(2k + 1)))", "error: logarithm"),
        ("sum(k=1..oo, 1/(k*2^k))", "error: logarithm"),
        ("sum(k=1..oo, 1/(k^2 + 1))", "error: not rational"),
        ("sum(k=1..oo, 1 - cos(1/k))", "error: no kind"),
        ("sum(k=1..oo, sqrt(k + 2) - 2sqrt(k + 1) + sqrt(k))", "error: no kind"),
        ("sum(k=0..oo, x^k) = 1/(1 - x)", "error: depends on a letter"),
        ("sum(k=0..oo, x^k) = 1/(1 - x), for abs(x) <= 1", "error: depends on a letter"),
        ("sum(k=0..oo, x^k) = 1/(1 - x), for -2 < x < 1", "error: depends on a letter"),
        ("sum(k=0..oo, cos(k*x)/2^k) < 0, for x + y = 0, y = i", "error: not real"),
        (r"\sum_{n=1}^\infty \frac{1}{2^n} + \frac{1}{3^n} = 3/2", "error: stands outside"),
        ("prod(k=2..oo, 1 - 1/k^2)", "error: product"),
        ("3 + 2 + 5/4 + 3/4 + ...", "error: no pattern"),
        ("1/3 + 2/9 + 1/9 + ...", "error: no pattern"),
        ("1 + 2/5 + 3/25 + 4/125 + 1/125 + ...", "error: no pattern"),
        ("sum(k=oo..1, 1/k^2)", "error: upwards"),
        ("1 + 1/2 + 1/4 + ... + ", "error: no end"),
        ("1 + 1/2 + ... + 1/2^n - ...", "error: no pattern"),
        ("1/2^2 + 1/3^2 + 1/5^2 + 1/7^2 + ...", "error: no pattern"),
        ("1 + 1 + 1/2 + 1/6 + ...", "error: no pattern"),
        ("sum(k=1..n, 1/2^k) + sum(k=1..2n, 1/2^k) + sum(k=1..3n, 1/2^k) + ...", "error: dots"),
        ("sum(k=1..oo, (1 + pi)^(2k) - (1 + 2pi + pi^2)^k)", "error: no kind"),
        ("sum(k=1..oo, tan(x)cos(x)/2^k) = 1, for x = pi/2", "error: division by zero"),
    ]);
    let same = "sum(k=1..oo, n/k) - sum(k=1..oo, n/k) = 0";
    assert!(trig_sums::prove(same).is_err() && trig_expr::decide(same).is_err());
}

#[test]
fn a_series_keeps_the_domain_of_its_terms() {
    let solved = |text| match Calculator::new().solve(text).unwrap().answers() {
        [Answer::Solutions(all)] => all.clone(),
        other => panic!("{other:?}"),
    };
    assert!(solved("sum(k=1..oo, (x^2/x)/2^k) = 0").list().is_empty());
    assert_eq!(solved("sum(k=0..oo, x^k) = 1, for abs(x) < 1").to_string(), "x = 0");
    assert!(solved("sum(k=1..oo, x*conj(x)/2^k) = -1").complex().is_err());
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// The naive twin adds 3000 terms. They fall at least like k^-6, so the rest is below 10^-16.
    #[test]
    fn a_series_is_near_its_partial_sums(
        (turns, period) in (0..7u32, 1..9u32),
        (a, b, power) in (1..5i32, -9..9i32, 7..10i32),
        (c, d) in (1..4i32, 1..6i32),
        first in 0..4i32,
    ) {
        prop_assume!((first..10).all(|k| a * k + b != 0));
        let text = format!(
            "sum(k={first}..oo, cos(2*{turns}*k*pi/{period})*(k + 7)/({a}k + {b})^{power} + k^2/({c} + 1/{d})^k)"
        );
        let term = |k: i32| {
            let below = Integer::from(a * k + b).pow(power as u32);
            Float::with_val(200, turns as i32 * k).cos_u(period) * (k + 7) / below
                + Float::with_val(200, Rational::from((c * d + 1, d))).pow(-k) * (k * k)
        };
        let partial = (first..3000).map(term).fold(Float::new(200), |sum, own| sum + own);
        prop_assert!((float(&text) - partial).abs() < 1e-16, "{text}");
    }
}
