//! Each spelling against the plain text of its tree.

use cospow_syntax::{Error, Notation, read, read_question, write};

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let question = read_question(text, &[]).unwrap_or_else(|error| panic!("{text}: {error}"));
        let written: Vec<_> = question.statements.iter().map(write::statement).collect();
        assert_eq!(written.join("; "), *expected, "{text}");
    }
}

#[test]
fn latex() {
    check(&[
        (r"$$\frac18 + \dfrac{\pi}7 - \tfrac\pi{12}$$", "1/8 + pi/7 - pi/12"),
        (r"\[ \sqrt[3]{2}\cdot\sqrt5\,\sqrt{2+\sqrt2} \]", "cbrt(2)*sqrt(5)*sqrt(2 + sqrt(2))"),
        (r"\cos^220^\circ+\sin^2\left(\frac{\pi}{5}\right)", "cos(20°)^2 + sin(pi/5)^2"),
        (r"\tan^{-1}\frac12 + \cos{20}^{\circ} + \sin 5^o", "atan(1/2) + cos(20°) + sin(5°)"),
        (
            r"\left\lfloor \pi \right\rfloor + \Bigl|-2\Bigr| + \left|1-|2|\right|",
            "floor(pi) + abs(-2) + abs(1 - abs(2))",
        ),
        (r"\operatorname{cosec}\frac{\pi}{7}\times{1 \over 2}", "csc(pi/7)*1/2"),
        (r"\binom42 + {5 \choose 2} + 3!", "binomial(4, 2) + binomial(5, 2) + factorial(3)"),
        (
            r"\displaystyle\sum\limits_{k=1}^{6}\csc^2\frac{k\pi}{7} + 1",
            "sum(k=1..6, csc(k*pi/7)^2) + 1",
        ),
        (r"\prod^3_{j=1} 2j", "prod(j=1..3, 2*j)"),
        (r"\sum_{1\le k\le 4} k", "sum(k=1..4, k)"),
        (r"$\mathrm{e}^{2\pi\mathrm{i}/5} \neq \overline{i}$.", "exp(2*pi*i/5) != conj(i)"),
        (r"\begin{align} 1 &\le 2 \\ &< 3 \end{align}", "1 <= 2 < 3"),
    ]);
}

#[test]
fn minutes_and_seconds_of_arc() {
    check(&[
        ("cos(22°30')", "cos((22 + 1/2)*pi/180)"),
        (
            r"\sin 7^\circ 30′ 36″ \cos 1°9''",
            "sin((7 + 1/2 + 1/100)*pi/180)*cos((1 + 1/400)*pi/180)",
        ),
        ("-1°30’", "-(1 + 1/2)*pi/180"),
    ]);
    assert!(["cos(30')", "1°2\"3'", "1°2'3'"].iter().all(|text| read(text).is_err()));
}

#[test]
fn the_roots_of_two_in_c() {
    check(&[("M_SQRT2*M_SQRT1_2", "sqrt(2)*sqrt(1/2)")]);
}

#[test]
fn an_argument_without_brackets_ends_at_a_function_or_an_operator() {
    check(&[
        ("cos 20° cos 40° cos80°", "cos(20°)*cos(40°)*cos(80°)"),
        ("sin 2π/7 + cos π/7 * 2", "sin(2*pi/7) + cos(pi/7)*2"),
        ("sin 10°/cos 10° = tg 10°", "sin(10°)/cos(10°) = tan(10°)"),
        ("tan 20° √3 - sqrt3 sin² 5°", "tan(20°)*sqrt(3) - sqrt(3)*sin(5°)^2"),
        ("arctan 1/2", "atan(1/2)"),
    ]);
    let is_loose = |text| read_question(text, &[]).unwrap().is_interpreted;
    assert!(is_loose("cos 0") && !is_loose(r"\cos(0) \sqrt2"));
}

#[test]
fn other_systems() {
    check(&[
        ("sympy.cos(Rational(1,3)*sympy.pi) + sympy.S.Half + S(1)/2", "cos(1/3*pi) + 1/2 + 1/2"),
        ("np.arccos(math.pi/S.Pi)**2 + 2j + 3im", "acos(pi/pi)^2 + 2*i + 3*i"),
        ("t: %pi/9$ cos(t)*%phi*%e^(%i*t);", "t := pi/9; cos(t)*(1 + sqrt(5))/2*exp(i*t)"),
        ("cospi(1/2//3) + sind(30)  # Julia", "cos(1/(2/3)*pi) + sin(30°)"),
        ("pow(cos(M_PI/8), 2)", "cos(pi/8)^2"),
        (
            "ArcTan[1, 2] + atan(1, 2) + Cos[20*Degree] (* note *)",
            "atan2(2, 1) + atan2(1, 2) + cos(20°)",
        ),
        ("E(12)", "(-1)^(2/12)"),
        ("1/2 = 2/4 ≈ 0.5", "1/2"),
        ("cos(pi/5) = ?", "cos(pi/5)"),
    ]);
}

#[test]
fn loops() {
    for text in [
        "sum(i=1,6,i^2)",
        "Sum[i^2, {i, 1, 6}]",
        "Sum[i^2, {i, 6}]",
        "Sum(i**2, (i, 1, 6))",
        "sum(i^2, i, 1, 6)",
        "add(i^2, i=1..6)",
        "Sum_{i=1..6} i^2",
        "sum(i^2 for i in 1:6)",
        "sum([i^2 for i in (1..6)])",
        "∑_{i=1}^6 i²",
    ] {
        check(&[(text, "sum(i=1..6, i^2)")]);
    }
    check(&[
        ("math.prod(2kpi for k in range(1, 7, 2))", "prod(2*k*pi, (k, 1, 7 - 1, 2))"),
        ("sum(re=1..2, re(re+1))", "sum(re=1..2, re*(re + 1))"),
        ("Sum[Cos[k Pi/N], {k, 1, N - 1}]", "sum(k=1..N - 1, cos(k*pi/N))"),
    ]);
}

#[test]
fn what_is_ambiguous_is_refused_with_a_mend() {
    for (text, mend) in [
        ("cos(1°) cos(2°) ... cos(64°)", "use sum or prod"),
        ("cos(22,5°)", "write 22.5"),
        ("22{,}5", "write 22.5"),
        ("cso(pi/5)", "did you mean `cos`?"),
        ("sqr(2)", "did you mean `sqrt`?"),
        ("f(x)", "write a *"),
        (r"7\frac12", "put + or *"),
        ("22½", "put + or *"),
        (r"\sum_{k=1}^89 k", "braces"),
        ("5!!", "found `!`"),
        ("binomial(3)", "does not take 1"),
        ("pi := 3", "another value"),
    ] {
        let error = read_question(text, &[]).unwrap_err().to_string();
        assert!(error.contains(mend), "{text}: {error}");
    }
}

#[test]
fn every_way_to_nest_meets_the_limit() {
    for open in
        ["(", "cos ", r"\frac", r"\sqrt", "|", "e^", r"\sum_{k=1}^", r"\sum_{k=1}^2 ", "cos^", "S("]
    {
        let outcome = read(&(open.repeat(20_000) + "1"));
        assert!(matches!(outcome, Err(Error::Refusal(_))), "{open}: {outcome:?}");
    }
}

/// What the fuzzer found.
#[test]
fn functions_of_two_arguments_read_back_from_latex() {
    for text in ["binomial(6, 3)", "atan2(sqrt(3), 1)"] {
        let tree = read(text).unwrap();
        assert_eq!(read(&write::expression(Notation::Latex, &tree)), Ok(tree));
    }
}

#[test]
fn each_notation_writes_its_own_way() {
    let tree = read("-(1 + cbrt(2))^2*sec(pi/7)/3 + 2^(1/5)*exp(i*acos(1/3))").unwrap();
    for (notation, text) in [
        (Notation::Gp, "-(1 + 2^(1/3))^2*(1/cos(Pi/7))/3 + 2^(1/5)*exp(I*acos(1/3))"),
        (Notation::Mathematica, "-(1 + 2^(1/3))^2*Sec[Pi/7]/3 + 2^(1/5)*Exp[I*ArcCos[1/3]]"),
        (
            Notation::Sympy,
            "-(1 + cbrt(2))**2*sec(pi/7)/3 + 2**(Rational(1, 5))*exp(I*acos(Rational(1, 3)))",
        ),
    ] {
        assert_eq!(write::expression(notation, &tree), text);
    }
}
