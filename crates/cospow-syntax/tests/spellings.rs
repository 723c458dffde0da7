//! Spellings mean what they mean in their own system, or are refused.

use cospow_syntax::{Notation, read_question, write};

fn reading(text: &str) -> Result<String, String> {
    let question = read_question(text, &[]).map_err(|error| error.to_string())?;
    Ok(question.statements.iter().map(write::statement).collect::<Vec<_>>().join("; "))
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let found = cases.iter().map(|&(text, expected)| (text, reading(text), expected));
    let wrong: Vec<_> = found.filter(|case| case.1.as_deref() != Ok(case.2)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn letter_case_tells_names_apart() {
    check(&[
        ("T := 1; t + Cos(PI)", "T := 1; T + cos(pi)"),
        ("sum(K=1..2, k) + sum(K=1..2, K)", "sum(K=1..2, K) + sum(K=1..2, K)"),
        ("Sum[N, {n, 1, N}]", "sum(n=1..N, N)"),
        ("Sum[I i, {i, 3}]", "sum(i=1..3, I*i)"),
        ("S(S + 1) = sum(k=1..S, 2k)", "S*(S + 1) = sum(k=1..S, 2*k)"),
        ("s := 2; S(1)/s + s(3)", "s := 2; 1/s + s*3"),
        ("e := 2; math.e^0 + e", "e := 2; exp(0) + e"),
    ]);
    assert!(read_question("t", &["T"]).unwrap().is_interpreted);
    assert_eq!(reading("T := 1; T + t").unwrap(), "T := 1; T + t");
}

#[test]
fn letters_as_people_type_them() {
    check(&[
        ("secx - cosxy + re^{ikt}", "sec(x) - cos(x*y) + r*exp(i*k*t)"),
        (r"x_1 x₂ \theta_{12} a_n ω", "x_1*x_2*theta_12*a_n*omega"),
        (r"\cos^22x + \sin(n+1)x + \sin(a+b)c", "cos(2*x)^2 + sin((n + 1)*x) + sin(a + b)*c"),
        (r"2xT_n(x) - U_{n-1}^2(x)", "2*x*chebyshevT(n, x) - chebyshevU(n - 1, x)^2"),
        ("n(n+1) + r(1 - x)", "n*(n + 1) + r*(1 - x)"),
        ("cos(phi + pi/3)", "cos(phi + pi/3)"),
        ("cos(pi*phi)", "cos(pi*(1 + sqrt(5))/2)"),
        (r"{\rm cosec}^2 A.\sin x e^x", "csc(A)^2*sin(x)*exp(x)"),
        ("-22½°", "(-22 - 1/2)*pi/180"),
        ("y = 2; y", "y := 2; y"),
        ("y = 2", "y := 2; y"),
        ("y == 2; y = y + 1; x = y, given x + y = 0", "y = 2; y = y + 1; x = y, for x + y = 0"),
        (
            r"Given $m, n \in \mathbb{Z}$, show that $m = n + 0m$.",
            "m = n + 0*m, for m in Z, n in Z",
        ),
        ("FullSimplify[Sin[x] == Cos[x]]", "sin(x) = cos(x)"),
    ]);
}

#[test]
fn each_system_keeps_its_meaning() {
    check(&[
        ("2j**2 + 1/2j", "(2*i)^2 + 1/(2*i)"),
        ("2im^2 + 1/2im", "2*i^2 + 1/(2*i)"),
        ("sum(j=1..2, 1/2j)", "sum(j=1..2, 1*j/2)"),
        ("math.degrees(pi) + 30 deg", "pi/(pi/180) + 30°"),
        ("math.isqrt(17)", "floor(sqrt(17))"),
        ("2**3*7//2*3", "floor(2^3*7/2)*3"),
        ("1/2 Degree + 45/2°", "1*pi/180/2 + 45*pi/180/2"),
        ("Round[5/2] + round(5/2)", "roundeven(5/2) + round(5/2)"),
        ("sympy.cbrt(-8) + np.cbrt(-8)", "(-8)^(1/3) + cbrt(-8)"),
        (r"0.1\overline{6} + 1.\bar3 + 2\overline{3}", "1/6 + 4/3 + 2*conj(3)"),
        ("cos 45° / (sec 30° + cosec 30°)", "cos(45°)/(sec(30°) + csc(30°))"),
        (r"\sin 30^\circ \frac{1}{\cos60^\circ}", "sin(30°)*1/cos(60°)"),
        ("acos 1/(2cos(pi/5))", "acos(1/(2*cos(pi/5)))"),
        ("a := 1; b := 2; sinasinb", "a := 1; b := 2; sin(a)*sin(b)"),
        ("sum(k=1..2, isin(kpi) + kcos(0))", "sum(k=1..2, i*sin(k*pi) + k*cos(0))"),
    ]);
}

#[test]
fn rows_and_conditions() {
    check(&[
        (
            r"\begin{align} 1 &= 2 \\ 3 &= 4 \\ &+ 5 \\ -6 &= 7 \end{align}",
            "1 = 2; 3 = 4 + 5; -6 = 7",
        ),
        (r"$1 = 2$ $3 = 4$", "1 = 2; 3 = 4"),
        (r"1 \quad\text{for odd } n \ge 3", "1, for n = 1 mod 2, n >= 3"),
        (r"1, n \equiv 1 \pmod 4", "1, for n = 1 mod 4"),
        ("1 # for n >= 3\n-2 (* for even n >= 2 *)", "1, for n >= 3; -2, for n = 0 mod 2, n >= 2"),
        ("# for n >= 3\n1 # for the record", "1"),
    ]);
}

#[test]
fn other_senses_are_refused() {
    for text in [
        "isqrt(17)",
        "factorial2(3)",
        "exp2(3)",
        "cos2(pi/8)",
        "c := 1; sinc(0)",
        "c := 1; sinc pi",
        "d := 1; acosd(1/2)",
        "math.isin(pi)",
        "one(5)",
        r"\varphi(12)",
        r"5\angle 30^\circ",
        "Integer(7/2)",
        "Root[8, 3]",
        "a := 1; b := 2; Add(a, b, 3)",
        "n := 2; 7%n",
        "sum(7%i for i in range(1, 3))",
        "sum(2j*j for j in range(3))",
        "~5",
        "5 & (3)",
        "pi ~= 4",
        "abs^-1(2)",
        "2^{3}!",
        r"-7\frac12",
        r"2\frac{1}2",
        r"\begin{pmatrix} 5 \\ (2) \end{pmatrix}",
        r"1 = \mbox{(2)} 1",
        "1 (* 2",
        "1, for the record",
        "pi ≈ 3 + 1",
        "≈ 3",
    ] {
        assert!(reading(text).is_err(), "{text}: {:?}", reading(text));
    }
}

#[test]
fn exports_use_what_each_system_has() {
    let text = "cbrt(n - 50) + acot(n) + ceil(conj(n)) + (1 + 2)/3 + (n - 9)^(1/3)";
    let question = read_question(text, &["n"]).unwrap();
    for (notation, written) in [
        (
            Notation::Gp,
            "sign((n - 50))*abs((n - 50))^(1/3) + (arg((n + I)^2)/2) + ceil(conj(n)) + (1 + 2)/3 + (n - 9)^(1/3)",
        ),
        (
            Notation::Mathematica,
            "Surd[n - 50, 3] + ArcCot[n] + Ceiling[Conjugate[n]] + (1 + 2)/3 + (n - 9)^(1/3)",
        ),
        (
            Notation::Sympy,
            "real_root(n - 50, 3) + acot(n) + ceiling(conjugate(n)) + Rational(1 + 2, 3) + (n - 9)**(Rational(1, 3))",
        ),
    ] {
        assert_eq!(
            write::expression(notation, &question.statements[0].request.trees()[0]),
            written
        );
    }
}
