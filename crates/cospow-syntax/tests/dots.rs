//! Dots as people type them, against the loop that they mean.

use cospow_syntax::{read_question, write};

fn reading(text: &str) -> Result<String, String> {
    let question = read_question(text, &[]).map_err(|error| error.to_string())?;
    Ok(write::statement(&question.statements[0]))
}

#[test]
fn readings() {
    for (text, expected) in [
        (r"\tan 1^\circ \tan 2^\circ \cdots \tan 89^\circ", "prod(k=1..89, tan(k*pi/180))"),
        ("1·2·3···10", "prod(k=1..10, k)"),
        ("1 + 2 +..+ (n-1) + n", "sum(k=1..n, k)"),
        ("1 + ... + n", "sum(k=1..n, k)"),
        ("1 + 3 + 5 + .... + n", "sum(k=1..(n + 1)/2, 2*k - 1)"),
        ("n + (n-1) + … + 1", "sum(k=0..n - 1, n - k)"),
        ("1 - 2 + 3 - . . . - 20", "sum(k=1..20, (-1)^(k + 1)*k)"),
        ("1 + 8 + 27 + ... + 1000", "sum(k=1..10, k^3)"),
        ("1/2 * 3/4 * ... * 99/100", "prod(k=1..50, (2*k - 1)/(2*k))"),
        ("1/2 + 1/6 + ... + 1/(n(n+1))", "sum(k=1..n, 1/(k*(k + 1)))"),
        ("1/2 + cos x + cos 2x + ... + cos nx", "1/2 + sum(k=1..n, cos(k*x))"),
        (r"1 + \binom n1 x + \binom n2 x^2 + \dots + x^n", "sum(k=0..n, binomial(n, k)*x^k)"),
        ("sin(pi/12) + sin(pi/6) + sin(pi/4) + ... + sin(11pi/12)", "sum(k=1..11, sin(k*pi/12))"),
        (r"1 + \cos t + \cos 2t + \dots \text{ to } n \text{ terms}", "sum(k=0..n - 1, cos(k*t))"),
        ("cos x cos 2x cos 4x ... (n factors)", "prod(k=0..n - 1, cos(2^k*x))"),
        ("1 + 3 + 7 + 15 + ... + 1023", "sum(k=1..10, 2^k - 1)"),
        ("k + 2k + ... + 10k", "sum(m=1..10, m*k)"),
        ("sum(k=1...5, k)", "sum(k=1..5, k)"),
    ] {
        assert_eq!(reading(text).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn the_simpler_of_two_patterns_wins() {
    for (text, expected) in [
        ("1 + 2 + ... + 8 + 16", "sum(k=0..4, 2^k)"),
        ("1^2 + 2^2 + ... + 10^2", "sum(k=1..10, k^2)"),
        ("1*2 + 2*3 + ... + 10*11", "sum(k=1..10, k*(k + 1))"),
        ("1 + 2 + ... + 2^n", "sum(k=0..n, 2^k)"),
        ("1 + 2 + ... + 8", "sum(k=1..8, k)"),
    ] {
        assert_eq!(reading(text).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn refusals() {
    let many = "(1 + ... + 9)".repeat(200);
    let deep = format!("{0}1{1} + {0}2{1} + ... + {0}9{1}", "sin(".repeat(150), ")".repeat(150));
    for (text, cause) in [
        ("1 + 2 + ... + 16", "go on with 3 or with 4"),
        ("sin x + sin 2x + ... to n terms", "two patterns fit"),
        ("1 + 3 + ... + (2^n - 1)", "two patterns fit"),
        ("2 + 3 + 5 + ... + 23", "no pattern fits"),
        ("1 + 3 + 5 + ... + 100", "no pattern fits"),
        ("1 + 2 + 3 + ... + 2", "no pattern fits"),
        ("1 + 2 + 3 - ... + 9", "no pattern fits"),
        ("1 - 2 + 3 - ... + 20", "no pattern fits"),
        ("sin 2° + ... + sin 88°", "no pattern fits"),
        ("sin x + sin 2x + ... + cos nx", "no pattern fits"),
        ("1/2 + cos x + cos 2x + cos 3x + ... to n terms", "no pattern fits"),
        ("1 * 2 * 3 * ...", "no end"),
        ("1 + 2 + ...", "three terms"),
        ("... + 9", "need terms before them"),
        (&many, "number of dots"),
        (&deep, "too intricate"),
    ] {
        assert!(
            reading(text).is_err_and(|error| error.contains(cause)),
            "{text}: {:?}",
            reading(text)
        );
    }
}
