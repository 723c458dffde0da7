//! Names that stand for expressions in letters, and `ans`.

use trig_calc::Calculator;

/// The last answer to lines that are asked one by one, or the first error. `degrees` switches to those.
fn session(lines: &str) -> String {
    let (mut calculator, mut last) = (Calculator::new(), String::new());
    for line in lines.split(" | ") {
        if line == "degrees" {
            calculator.set_degrees(true);
            continue;
        }
        match calculator.ask(line) {
            Ok(reply) => last = reply.answers().last().map_or(last, ToString::to_string),
            Err(error) => return format!("error: {error}"),
        }
    }
    last
}

/// Each answer starts as wanted, whether the statements come as lines or in one text.
#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for &(lines, wanted) in cases {
        let joined = (!lines.contains("degrees")).then(|| lines.replace(" | ", "; "));
        for text in joined.into_iter().chain([lines.into()]) {
            let found = session(&text);
            let is_whole = !wanted.starts_with("error") && wanted != "false";
            if !found.starts_with(wanted) || is_whole && found != wanted {
                wrong.push((text, found, wanted));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_defined_term_follows_the_index_of_a_sum() {
    check(&[
        ("a_k = k | sum(k=1..3, a_k)", "6"),
        ("a_k = k | sum(k=1..3, a_k) = 3a_k", "false"),
        ("t = k*pi/7 | sum(k=1..3, cos(2t))", "-1/2"),
        ("t = k*pi/n | sum(k=1..n-1, csc(t)^2) = (n^2 - 1)/3", "true, from n = 1"),
        ("t := 1/2^k | sum(k=0..oo, t)", "2"),
        ("t := k | sum(k=1..2, sum(k=3..4, t))", "14"),
        ("t := k | sum(k=1..2, 1) + t", "k + 2"),
        ("f(x) := k*x | sum(k=1..3, f(2))", "12"),
        ("f(x) := k*x | g(y) := f(y) | sum(k=1..3, g(2))", "12"),
    ]);
}

#[test]
fn no_other_name_is_taken_for_an_index() {
    check(&[
        ("f(x) := sum(k=1..3, k*x) | g := f(k) | g", "6*k"),
        ("f(x) := sum(k=1..3, k*x) | g := f(k) | sum(k=1..2, g)", "18"),
        ("f(x) := i*x | sum(i=1..3, f(1))", "3*i"),
        ("k := 5 | t := k*x | sum(k=1..3, t)", "15*x"),
        ("u := sum(k=1..2, k*x) | sum(k=1..oo, u/2^k)", "3*x"),
        ("u := sum(k=1..m, k) | sum(m=1..3, u)", "10"),
        ("t := k | t + 2t + ... + 5t", "15*k"),
        ("t := m | k*t + 2k*t + ... + 5k*t", "15*k*m"),
        ("k | ans/2 + ans/4 + ans/8 + ...", "k"),
    ]);
}

#[test]
fn a_letter_that_a_name_holds_falls_back_to_no_other_case() {
    check(&[
        ("R := 2r | pi*r^2", "pi*r^2"),
        ("y := r + 1 | R := 5 | y == r + 1", "true"),
        ("y := x + 1 | R := 5 | r", "5"),
    ]);
}

#[test]
fn a_letter_with_two_meanings_is_refused() {
    let refusal = "error: a name holds a letter that is also";
    check(&[
        ("f(x) := sum(k=1..3, k*x) | t := k | f(t) = 14", refusal),
        ("f(x) := sum(k=1..3, k*x) | k | sum(k=1..2, f(ans))", refusal),
        ("t := k | f(x) := sum(k=1..3, t*x) | sum(k=1..2, f(k))", refusal),
        ("u := sum(k=1..3, k*x) | x := k | u = 14", refusal),
        ("u := x + 2x + ... + 5x | x := k | u = 55", refusal),
        ("y := x^2 | f(x) := y | f(1) = f(2)", refusal),
        ("z := y | y := x^2 | f(x) := z | f(1) = f(2)", refusal),
        ("t := k*x | k := 5 | sum(k=1..3, t)", refusal),
    ]);
    check(&[("y := x^2 | f(t) := t*y | f(y)", "x^4"), ("y := x^2 | f(x) := 2x | f(y)", "2*x^2")]);
}

#[test]
fn a_call_reads_back_as_it_is_printed() {
    let mut calculator = Calculator::new();
    let reply = calculator.ask("f(x) := sum(k=1..3, sum(m=1..k, m*x)); f(k + m)").unwrap();
    let printed = reply.question(0).unwrap();
    assert_eq!(session(&format!("{printed} = 10(k + m)")), "true");
}

#[test]
fn a_letter_of_a_name_takes_a_later_value() {
    check(&[
        ("a := x + 1 | x := 2 | a", "3"),
        ("a := x + 1 | x := 2 | x := 3 | a", "4"),
        ("a := x + 1 | x := 2 | a > 0, for x > 0", "true"),
        ("a := x + 1 | x := y^2 | a == y^2 + 1", "true"),
        ("u := sum(k=1..n, k) | n := 2 | u == n(n + 1)/2", "true"),
        ("x := 2 | x := x + 1 | x", "3"),
        ("x := x + 1", "error: a letter cannot stand in its own definition"),
        ("a := b + 1 | b := a + 1", "error: a letter cannot stand in its own definition"),
        ("x := 3, for x > 5", "error: a name keeps no conditions"),
    ]);
}

#[test]
fn a_long_chain_of_names_is_refused() {
    let chain: Vec<_> = (1..3000).map(|k| format!("a_{k} := a_{}", k + 1)).collect();
    let found = session(&format!("{}; a_1", chain.join("; ")));
    assert!(found.contains("with its names written out"), "{found}");
}

#[test]
fn ans_is_the_latest_answer_or_says_why_not() {
    check(&[
        ("sum(k=1..n, k) | ans = n^2", "false"),
        ("sum(k=1..n, k) | ans = n(n + 1)/2", "true, from n = 1"),
        ("sum(k=1..n, k) | ans, for n = 4", "10"),
        ("1 | sum(k=1..n, k), for odd n | ans", "error: `ans` has no value"),
        ("sqrt(x^2), for x > 0 | ans = -x", "error: `ans` has no value"),
        ("x, given x^2 = 4 | ans = 2", "error: `ans` has no value"),
        ("sum(k=0..oo, x^k), for abs(x) < 1 | ans = 1/(1 - x)", "error: `ans` has no value"),
        ("5 | solve x + 1 = 3 | ans = 5", "error: `ans` has no value"),
        ("1 < 2 | ans = 7", "error: syntax error"),
        ("sqrt(x^2), for x > 0 | 5 | ans", "5"),
        ("a := sqrt(x^2), for x > 0", "error: a name keeps no conditions"),
    ]);
}

#[test]
fn degrees_do_not_change_what_a_name_stands_for() {
    let refusal = "error: a name holds an angle in radians";
    check(&[
        ("b := sin(x + 30) | degrees | b == sin(x + pi/6)", refusal),
        ("b := sin(k*(x + 30)) | degrees | b, for k = 1, x = 60", refusal),
        ("degrees | a := pi/6 + 1 | b := x + sin(a) | b", refusal),
        ("cos(x + 1) | degrees | ans", refusal),
        ("u := sum(k=1..n, sin(k/n)) | degrees | u, for n = 2", refusal),
        ("b := sin(x + pi/6) | degrees | b, for x = 60", "1"),
        ("degrees | b := sin(x + 30) | b, for x = 60", "1"),
        ("degrees | u := sum(k=1..n, sin(90k/n)) | u, for n = 1", "1"),
        ("t := x + 30 | degrees | sin(t) == sin(x + pi/6)", "true"),
    ]);
}

#[test]
fn the_letter_of_sympys_wrapper_can_be_defined() {
    check(&[
        ("S = sum(k=1..3, k*x) | S == 6x", "true"),
        ("S(1)/2 = 1/2", "true"),
        ("expand = 3", "error"),
    ]);
}

#[test]
fn j_in_a_definition_is_not_silently_the_imaginary_unit() {
    check(&[
        ("a_j = j | sum(j=1..3, a_j) = 3a_j", "error: syntax error"),
        ("z_j := 2i | z_j", "2*i"),
    ]);
    let reading = |text| Calculator::new().ask(text).unwrap().reading().map(String::from);
    assert_eq!(reading("t := j*pi/7").unwrap(), "t := i*pi/7");
    assert_eq!(reading("f(x) := j*x; sum(j=1..3, f(2))").unwrap(), "sum(j=1..3, i*2)");
    assert_eq!(reading("f(x) := x + 2x + ... + 5x"), None);
}
