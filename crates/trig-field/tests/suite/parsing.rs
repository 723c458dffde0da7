//! Reading and printing expressions.

use itertools::Itertools;
use proptest::prelude::*;
use trig_field::{Element, Error, Function, Notation};

use crate::{parse, sample, seeded};

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn what_is_printed_reads_back(a in sample()) {
        prop_assert_eq!(parse(&a.exact.to_string()), a.exact);
    }
}

#[test]
fn reported_cases() {
    let lines = include_str!("../data/reported_cases.tsv").lines().skip(1).collect_vec();
    assert_eq!(lines.len(), 13);
    for (command, input, expected) in
        lines.iter().map(|line| line.split('\t').collect_tuple().unwrap())
    {
        let answer = match command {
            "eval" => parse(input).to_string(),
            _ => parse(input).minimal_polynomial().unwrap().coefficients().iter().join(" "),
        };
        assert_eq!(answer, expected, "{input}");
    }
}

#[test]
fn a_multiple_of_one_cosine_prints_as_one_term() {
    for (k, n) in [15, 21, 30, 105, 1155].into_iter().flat_map(|n| (2..n / 2).map(move |k| (k, n)))
    {
        if num_integer::gcd(k, n) == 1 {
            let text = format!("-3/7*cos({k}*pi/{n})");
            assert_eq!(parse(&format!("{text} + sqrt(2) - sqrt(2)")).to_string(), text);
        }
    }
}

#[test]
fn typed_and_pasted_spellings() {
    let expected = parse("2*cos(2*pi/5)");
    for text in [
        "2COS(2Pi/5)",
        "2 cos(2 π/5)",
        "2*Cos[2*Pi/5]",
        "2·cos(72°)",
        "2×cos(0.4*pi)",
        "2 Cos[72 Degree]",
        "\u{feff}2cos(2pi/5)\r\n",
        "(Sqrt[5] − 1)/2",
        "(5**(1/2) - 1) ÷ 2",
        "(√5-1)/2",
        "4cos²(π/5) - 2",
        "4 cos^2(pi/5) - 2",
        "4cos(pi/5)² − 2",
        "2\u{a0}cos(pi*4e-1)",
        "--2cos(-.4pi)",
        "2/sec(2\\[Pi]/5)",
        "2cos(pi - 3pi/5)",
        "2cos(pi/(sqrt(5)^2/2))",
        "sum(K=1..2, cos(2*pi*k^2/5 - 0))",
    ] {
        assert_eq!(parse(text), expected, "{text}");
    }
}

#[test]
fn precedence() {
    for (text, value) in [
        ("-2^2", -4),
        ("2^3^2", 512),
        ("8/4/2", 1),
        ("1-2-3", -4),
        ("4*2^-1", 2),
        ("12/2(3)", 18),
        ("(-1)^(10^30+1)", -1),
        ("0^0", 1),
        ("sum(k=3..2, k)", 0),
        ("prod(k=3..2, k)", 1),
        ("sum(i=1..3, sum(j=1..i, i*j))", 25),
        ("16^(3/4)", 8),
        ("2pi/pi", 2),
    ] {
        assert_eq!(parse(text), value.into(), "{text}");
    }
}

#[test]
fn a_syntax_error_points_at_its_column() {
    for (text, column) in [
        ("", 1),
        ("cos(pi/5", 9),
        ("1 + * 2", 5),
        ("π + foo", 5),
        ("2 3", 3),
        ("cos[pi)", 7),
        ("\u{feff}1 @", 3),
        ("sum(pi=1..2, 1)", 5),
        ("1.2.3", 4),
        ("1,5", 2),
    ] {
        match text.parse::<Element>() {
            Err(Error::Parse(error)) => assert_eq!(error.column(), column, "{text}"),
            other => panic!("{text}: {other:?}"),
        }
    }
}

#[test]
fn undefined_values_name_their_cause() {
    let error = |text: &str| text.parse::<Element>().unwrap_err();
    assert!(matches!(error("tan(pi/2)"), Error::Pole(Function::Tan, _)));
    assert_eq!(error("1/(2cos(pi/4) - sqrt(2))"), Error::DivisionByZero);
    assert_eq!(error("cos(pi/0)"), Error::DivisionByZero);
    assert_eq!(error("cos(1)"), Error::NotAnAngle(Function::Cos));
    for text in ["pi", "cos(pi + 1)", "cos(pi^2)", "cos(pi*sqrt(2))", "1/pi"] {
        assert_eq!(error(text), Error::BarePi, "{text}");
    }
    assert_eq!(error("sqrt(-2)"), Error::NegativeRoot);
    assert_eq!(error("2^(1/3)"), Error::RootOutOfReach);
    assert_eq!(error("2^sqrt(2)"), Error::IrrationalExponent);
    assert_eq!(error("sum(k=1..5/2, k)"), Error::FractionalBound);
}

#[test]
fn oversized_expressions_are_refused() {
    let nested = ["(", "sqrt(", "√", "2^", "sum(k=1..1,"].map(|open| open.repeat(100_000) + "1");
    let others = [
        "2^2^2^2^2^2^2",
        "(2^(10^7))^(10^7)",
        "1e999999999999",
        "cos(pi/1000003)*cos(pi/999983)",
        "cos(pi/2^60)",
        "sqrt(1234567890123456789012345678901234567891)",
        "sum(k=1..10^15, k)",
        "sum(k=1..10^6, cos(pi/k))",
        "sum(i=1..10^4, sum(j=1..10^4, 1))",
        "prod(k=1..10^6, 3^(10^6))",
        "sum(k=1..10^4, sqrt(70001^3))",
        "2^(1/2^(10^6))",
    ];
    for text in nested.iter().map(String::as_str).chain(others) {
        assert!(matches!(text.parse::<Element>(), Err(Error::TooLarge(_))), "{text:.40}");
    }
}

#[test]
fn long_and_deep_input_within_the_limits() {
    assert_eq!(parse(&format!("{}1{}", "(".repeat(200), ")".repeat(200))), 1.into());
    assert_eq!(parse(&format!("{}1", "1+".repeat(100_000))), 100_001.into());
    assert_eq!(parse(&format!("{}1", "-".repeat(100_001))), (-1).into());
    let dense = parse("sec(pi/2^14)^3");
    assert!(
        parse(&dense.to_string()) == dense
            && parse(&dense.radicals().unwrap().to_string()) == dense
    );
}

#[test]
fn the_deepest_tree_fits_a_small_stack() {
    let text = format!("{}1{}", "0+1*-sum(k=1..1,".repeat(199), ")^1".repeat(199));
    let thread = std::thread::Builder::new().stack_size(400 << 10).spawn(move || parse(&text));
    assert_eq!(thread.unwrap().join().unwrap(), (-1).into());
}

#[test]
fn other_notations() {
    let x = parse("1/2 - cos(3*pi/8)");
    assert_eq!(x.display(Notation::Gp).to_string(), "1/2 - cos(3*Pi/8)");
    assert_eq!(parse(&x.display(Notation::Mathematica).to_string()), x);
    assert_eq!(
        x.radicals().unwrap().display(Notation::Latex).to_string(),
        r"\frac{1}{2} - \frac{1}{2}\sqrt{2-\sqrt{2}}"
    );
}

proptest! {
    #![proptest_config(seeded(3000))]

    /// Random text is rarely an expression, so this builds trees and then damages some.
    #[test]
    fn any_text_gives_a_value_that_reads_back_or_an_error(text in expression(), cut in 0usize..200) {
        let text: String = text.chars().enumerate().filter(|&(k, _)| k != cut).map(|(_, c)| c).collect();
        match trig_field::Limits::default().with_memory(1 << 20).scope(|| text.parse::<Element>()) {
            Ok(value) => prop_assert_eq!(parse(&value.to_string()), value),
            Err(Error::Parse(error)) => prop_assert!(error.column() <= text.chars().count() + 1),
            Err(error) => prop_assert!(!error.to_string().contains('\n')),
        }
    }
}

fn expression() -> impl Strategy<Value = String> {
    let leaf = "[0-9]|-[1-3]|0\\.5|pi|(cos|sin|tan|csc)\\([0-9]π/[1-9]\\)|sec\\([1-9]0°\\)";
    leaf.prop_recursive(4, 16, 2, |inner| {
        let shapes = [
            "A+B",
            "A-B",
            "A B",
            "(A)/(B)",
            "(A)^(B)",
            "√(A)B",
            "cos(A)*B",
            "sum(k=A..3, k B)",
            "prod(k=1..2, A)²",
        ];
        (prop::sample::select(shapes.to_vec()), inner.clone(), inner)
            .prop_map(|(shape, a, b)| shape.replace('A', &a).replace('B', &b))
    })
}
