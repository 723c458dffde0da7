//! The keys and the formats. Programs rely on these, so they may grow but not change.

use itertools::Itertools;
use powmat::{Base, Level, PowerMatrix};
use serde_json::json;
use trig_field::Element;

use crate::{json, run_with, stdout};

#[test]
fn json_keys() {
    let cases = [
        (
            "matrix -n 3 -r -2 --sin",
            json!({"scale": "4", "basis": ["sin(pi/4)", "1"], "rows": [["1", "1"], ["-1", "1"]]}),
        ),
        (
            "matrix -n 3 -r 3 --row 2",
            json!({"scale": "1/4", "basis": ["cos(pi/8)", "cos(3*pi/8)"], "rows": [["-1", "3"]]}),
        ),
        ("matrix -n 1000 -r 5 --entry 2^997,2^997", json!({"scale": "1/16", "entry": "10"})),
        ("matrix -n 3 -r 3 --det", json!({"scale": "1/4", "det": "10"})),
        (
            "matrix -n 2 -r 3 --eigenvalues --digits 2",
            json!({"scale": "1/4", "eigenvalues": [{"exact": "2", "re": "2.0", "im": "0"}]}),
        ),
        ("eval -3/8 --digits 3", json!({"exact": "-3/8", "simplest": "-3/8", "decimal": "-0.375"})),
        (
            "eval 'sin(pi/4)' --radicals --digits 3",
            json!({"exact": "cos(pi/4)", "simplest": "sqrt(2)/2", "decimal": "0.707", "radicals": "1/2*sqrt(2)"}),
        ),
        (
            "eval 'cbrt(2)' --digits 3",
            json!({"exact": "cbrt(2)", "simplest": "cbrt(2)", "decimal": "1.26"}),
        ),
        (
            "eval 'sqrt(3+4i)' --digits 2",
            json!({"exact": "2 + i", "simplest": "2 + i", "re": "2.0", "im": "1.0"}),
        ),
        ("eval 'pi < 3'", json!({"holds": false})),
        ("minpoly '-cos(pi/9)'", json!({"coefficients": ["1", "-6", "0", "8"]})),
        (
            "galois 'sqrt(5)/2'",
            json!({"conjugates": ["sqrt(5)/2", "-sqrt(5)/2"], "multipliers": [1, 3], "denominator": 5, "degree": 2, "trace": "0", "norm": "-5/4"}),
        ),
        ("matrix -n 3 -r 5 --pattern", json!({"pattern": [["1", "2"], ["-2", "1"]]})),
        ("matrix -n 3 -r -5 --eigenvectors", json!({"phases": [["0", "3*pi/2"], ["0", "pi/2"]]})),
        ("series sec pi/6 -r 2 --digits 4", json!({"re": "1.333", "im": "0"})),
        ("zeta 2 -n 4 --bernoulli --digits 4", json!({"re": "0.1667", "im": "0"})),
        ("cheb 2", json!({"coefficients": ["0", "-3", "0", "4"]})),
        ("cheb 3 --compose 4", json!({"index": "18"})),
        ("cheb 2 --inverse -n 3", json!({"index": "6"})),
        (
            "sum csc -r 2 -n 5 --digits 3",
            json!({"exact": "128", "simplest": "128", "decimal": "128"}),
        ),
        (
            "sum cot -r -2 --denominator 7 --digits 2",
            json!({"exact": "21", "simplest": "21", "decimal": "21"}),
        ),
        ("sum cos -r 4 --symbolic", json!({"exact": "3/32*N", "min_level": 3})),
        ("zeta -1 --digits 4", json!({"re": "-0.08333", "im": "0", "exact": "-1/12"})),
        (
            "zeta 2 -n 5 --formula series --digits 4",
            json!({"re": "1.645", "im": "0", "distance": "0"}),
        ),
        (
            "zeta 3 -n 9 --extrapolate --digits 4",
            json!({"re": "1.202", "im": "0", "estimate": "0.00050", "distance": "0.00005690"}),
        ),
    ];
    for (arguments, expected) in cases {
        assert_eq!(json(arguments), expected, "{arguments}");
    }
}

#[test]
fn options_and_values_with_a_minus_sign_in_any_order() {
    for (spelling, plain) in [
        ("zeta -n5 3", "zeta 3 -n 5"),
        ("zeta -n=5 -1/2+i", "zeta --level 5 -- -1/2+i"),
        ("--digits 5 zeta -n 4 -i", "zeta 0-i -n 4 --digits 5"),
        ("matrix -r-3 -n4", "matrix -n 4 -r -3"),
        ("cheb -n4 --inverse '-(-3)'", "cheb 3 --inverse -n 4"),
        ("eval --pi-pi", "eval 0"),
        ("eval --radicals '-sin(pi/8)'", "eval '0-sin(pi/8)' --radicals"),
    ] {
        assert_eq!(stdout(spelling), stdout(plain), "{spelling}");
    }
}

#[test]
fn other_programs_read_approximations_as_inexact() {
    for (arguments, expected) in [
        ("zeta -41 --digits 17 --format gp", "-20040310656516253."),
        ("zeta -41 --digits 1 --format gp", "-2e16"),
        ("zeta -41 --digits 1 --format mathematica", "-2.*^16"),
        ("zeta 3 --digits 1 --format mathematica", "1."),
        ("zeta 1+0.01i --digits 2 --format gp", "0. - 1.0e2*I"),
        ("zeta 1+0.2i --digits 1 --format mathematica", "1. - 5.*I"),
    ] {
        assert_eq!(stdout(arguments).trim_end(), expected);
    }
}

#[test]
fn both_parts_of_a_complex_value_end_at_the_same_place() {
    assert!(stdout("matrix -n 3 -r 7 --eigenvalues --digits 1").contains("≈ 3e1 - 1e1i"));
    assert!(stdout("matrix -n 3 -r 3 --eigenvalues --digits 3").contains("≈ 3.00 - 1.00i"));
    let first = &json("matrix -n 4 -r 15 --eigenvalues --digits 4")["eigenvalues"];
    for value in first.as_array().unwrap() {
        let place = |key: &str| {
            let text = value[key].as_str().unwrap();
            let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
            exponent.parse::<i64>().unwrap()
                - mantissa.split_once('.').map_or(0, |x| x.1.len() as i64)
        };
        assert_eq!(place("re"), place("im"), "{value}");
    }
    assert_eq!(json("zeta 12+i --digits 5"), json!({"re": "1.0002", "im": "-0.0002"}));
    assert_eq!(json("zeta 15+i --digits 5"), json!({"re": "1.0000", "im": "0"}));
}

#[test]
fn every_format_holds_the_librarys_rows() {
    for (base, flag, r) in [(Base::Cos, "", 5), (Base::Sin, "--sin", -4), (Base::Cos, "", 400)] {
        let matrix = PowerMatrix::new(base, Level::new(6).unwrap(), r).unwrap();
        for format in ["text", "json", "csv", "latex", "gp", "mathematica"] {
            let text = stdout(&format!("matrix -n 6 -r {r} {flag} --format {format}"));
            let numbers = |line: &str| {
                line.split([' ', ',', '"', '{', '}', ';'])
                    .filter(|word| !word.is_empty() && *word != "&")
                    .join(" ")
            };
            let mut lines = text.lines().map(numbers);
            assert!(
                matrix.rows().all(|row| lines.any(|line| line.contains(&row.iter().join(" ")))),
                "{format}"
            );
        }
    }
}

#[test]
fn a_printed_row_is_a_true_equation() {
    for arguments in ["-n 5 -r -7 --row 3", "-n 4 -r 300 --sin --row 4", "-n 2 -r 0"] {
        let text = stdout(&format!("matrix {arguments}"));
        let (left, right) =
            text.split('=').map(|side| side.parse::<Element>().unwrap()).collect_tuple().unwrap();
        assert_eq!(left, right);
    }
}

#[test]
fn tables_as_data() {
    let rows = json("zeta 2+3i -n 5 --table")["rows"].as_array().unwrap().clone();
    assert_eq!(rows.iter().map(|row| row["level"].as_u64().unwrap()).collect_vec(), [2, 3, 4, 5]);
    assert_eq!(rows[3]["im"], json("zeta 2+3i -n 5")["im"]);
    assert_eq!(rows[3]["extrapolated_re"], json("zeta 2+3i -n 5 --extrapolate")["re"]);
    let text = stdout("zeta 2+3i -n 5 --table --format csv");
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    assert!(reader.headers().unwrap().iter().eq(rows[0].as_object().unwrap().keys()));
    assert_eq!(reader.records().map(Result::unwrap).count(), 4);
}

#[test]
fn pictures() {
    // The ground, the frame, and the 8 by 3 entries that are not zero.
    assert_eq!(stdout("matrix -n 5 -r 5 --format svg").matches("<rect").count(), 26);
    for (level, points) in [(2, 1), (9, 15)] {
        assert_eq!(
            stdout(&format!("zeta 3 -n {level} --table --format svg")).matches("<circle").count(),
            points
        );
    }
}

#[test]
fn a_long_argument_is_echoed_short() {
    assert_eq!(stdout("zeta 1e-10000 --digits 2"), "zeta(1e-10000) ≈ -0.50\n");
    let plot = stdout(&format!("zeta 3.{}7 -n 3 --table --format svg", "1".repeat(60)));
    assert!(plot.contains(&format!("zeta(3.{}…{}7)", "1".repeat(18), "1".repeat(19))));
}

#[test]
fn threads_change_nothing() {
    for job in ["zeta 2.5+i -n 14", "matrix -n 8 -r 50001 --row 2"] {
        assert!(stdout(&format!("{job} --threads 1")) == stdout(&format!("{job} --threads 3")));
    }
}

#[test]
fn completions_and_logs() {
    assert!(stdout("completions bash").contains("--eigenvalues"));
    let run = run_with("-v matrix -n 4 -r 3", b"");
    assert!(
        run.stderr.contains("power_matrix{level=4 power=3}") && run.stderr.contains("time.busy")
    );
    assert_eq!(run.stdout, stdout("matrix -n 4 -r 3"));
}

#[test]
fn a_question_needs_no_command() {
    for arguments in [
        "'cos(pi/5)'",
        "'-cos(pi/5)' --digits 5",
        "--format json 'x = x'",
        "--reduce 'sin(x)^2'",
        "7",
    ] {
        assert_eq!(stdout(arguments), stdout(&format!("eval {arguments}")));
    }
    let mistyped = crate::run_with("matrx -n 3", b"");
    assert!(mistyped.status == Some(2) && mistyped.stderr.contains("'matrix'"), "{mistyped:?}");
}

#[test]
fn a_long_answer_follows_its_question() {
    let text = stdout("eval '1/(sqrt(7) + cbrt(2))'");
    assert!(text.starts_with("1/(sqrt(7) + cbrt(2))\n= (49*sqrt(7)"), "{text}");
    assert_eq!(
        stdout("eval 'binomial(200, 100)'").split_once("\n= 9054851465").unwrap().0,
        "binomial(200, 100)"
    );
    assert_eq!(stdout("eval 'binomial(6, 3)'"), "20\n");
    assert!(stdout("eval 'T_12(x)'").starts_with("chebyshevT(12, x)\n= 2048*x^12"));
}
