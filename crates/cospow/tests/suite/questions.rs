//! Questions as people ask them, and answers that read back.

use itertools::Itertools;
use serde_json::Value;

use crate::{json, run_with, stdout};

pub fn quoted(text: &str) -> String {
    shlex::try_quote(text).unwrap().into()
}

#[track_caller]
pub fn assert_equal(found: &str, expected: &str) {
    let question = quoted(&format!("{found} == {expected}"));
    assert_eq!(json(&format!("eval {question}"))["holds"], true, "{question}");
}

#[test]
fn each_question_has_its_answer() {
    let length = |text: &str| text.replace(' ', "").len();
    for line in include_str!("questions.tsv").lines().filter(|line| !line.starts_with('#')) {
        let (kind, question, answer) = line.split('\t').collect_tuple().unwrap();
        let question = quoted(question);
        match kind {
            // That key has the answer's value, and is at most a fifth longer.
            "simplest" | "radicals" => {
                let flag = if kind == "radicals" { "--radicals" } else { "" };
                let text = stdout(&format!("eval {question} {flag}"));
                let mut forms = text.lines().filter(|line| !line.starts_with(['#', '≈']));
                let line_of_text =
                    if kind == "radicals" { forms.next_back() } else { forms.next() };
                let record = json(&format!("eval {question} {flag}"));
                for form in
                    [line_of_text.unwrap().trim_start_matches("= "), record[kind].as_str().unwrap()]
                {
                    assert_equal(form, answer);
                    assert!(5 * length(form) <= 6 * length(answer), "{line}: {form}");
                }
            }
            "reduced" | "expanded" | "degrees" => {
                let flag = match kind {
                    "reduced" => "--reduce",
                    "expanded" => "--expand",
                    _ => "--degrees",
                };
                let record = json(&format!("eval {question} {flag}"));
                let form = record.get(kind).unwrap_or(&record["simplest"]).as_str().unwrap();
                assert_equal(form, answer);
                // The same functions of the same angles, in any order.
                let pieces = |text: &str| {
                    text.replace(' ', "")
                        .split(['*', '/', '+', '-'])
                        .map(|own| own.trim_matches(['(', ')']).to_owned())
                        .filter(|own| own.contains('('))
                        .sorted()
                        .collect_vec()
                };
                assert_eq!(pieces(form), pieces(answer), "{line}: {form}");
            }
            "holds" => {
                let output = stdout(&format!("eval {question} --format json"));
                let last: Value = serde_json::from_str(output.lines().last().unwrap()).unwrap();
                assert_eq!(last["holds"].to_string(), answer, "{line}");
            }
            "decimal" => {
                let found = json(&format!("eval {question}"));
                assert!(found["decimal"].as_str().unwrap().starts_with(answer), "{line}: {found}");
            }
            "unless-refused" => match run_with(&format!("eval {question} --format gp"), b"") {
                run if run.status == Some(2) => {}
                run => assert_equal(&run.stdout, answer),
            },
            "minpoly" => {
                let found = json(&format!("minpoly {question}"));
                assert_eq!(found["coefficients"], Value::from_iter(answer.split(' ')), "{line}");
            }
            // Each case has the answer's value at two n, and is about as short.
            "cases" => {
                let found = json(&format!("eval {question}"));
                let (cases, letter) =
                    (found["cases"].as_array().unwrap(), found["variable"].as_str().unwrap());
                assert_eq!(cases.len(), answer.split("; ").count(), "{line}");
                for (case, expected) in cases.iter().zip(answer.split("; ")) {
                    let expected = expected.rsplit(": ").next().unwrap();
                    let form = case["exact"].as_str().unwrap_or("undefined");
                    assert!(5 * length(form) <= 6 * length(expected), "{line}: {form}");
                    let [from, modulus] =
                        ["from", "modulus"].map(|key| case[key].as_u64().unwrap());
                    assert_eq!(form == "undefined", expected == "undefined");
                    for n in [from, from + 5 * modulus].into_iter().filter(|_| form != "undefined")
                    {
                        assert_equal(&format!("{letter} := {n}; {form}"), expected);
                    }
                }
            }
            "roots" | "solutions" => crate::solving::check(kind, &question, answer),
            "refused" => {
                let run = run_with(&format!("eval {question}"), b"");
                assert!(run.status == Some(2) && run.stderr.contains(answer), "{line}: {run:?}");
            }
            _ => panic!("{line}"),
        }
    }
}

#[test]
fn whole_outputs_read_back() {
    for value in
        ["cos(pi/17)", "tan(pi/7)/3", "-sqrt(-2) + 1/3", "acos(1/3)/pi", "cbrt(2) - 10^40", "E(7)"]
    {
        let expected = json(&format!("eval '{value}'"));
        for format in ["text", "latex", "gp", "mathematica", "sympy"] {
            let output = stdout(&format!("eval '{value}' --format {format}"));
            assert_eq!(json(&format!("eval {}", quoted(&output))), expected, "{output}");
        }
    }
}

#[test]
fn eigenvalues_read_back() {
    let found = json("matrix -n 5 -r -3 --eigenvalues --digits 20");
    let values = found["eigenvalues"].as_array().unwrap();
    let exact = || values.iter().map(|value| value["exact"].as_str().unwrap());
    for (value, exact) in values.iter().zip(exact()) {
        let again = json(&format!("eval '{exact}' --digits 20"));
        assert_eq!((&again["re"], &again["im"]), (&value["re"], &value["im"]));
    }
    let determinant = json("matrix -n 5 -r -3 --det");
    assert_equal(&format!("({})", exact().join(")*(")), determinant["det"].as_str().unwrap());
}

#[test]
fn names_last_from_line_to_line_and_assert_names_the_false_line() {
    let input = b"t := pi/9  # an angle\n8cos(t)cos(2t)cos(4t)\nans = 1\nans > 1\n";
    let run = run_with("eval -", input);
    assert_eq!((run.status, run.stdout.as_str()), (Some(0), "1\ntrue\nfalse\n"));
    let run = run_with("eval - --assert", input);
    assert_eq!(
        (run.status, run.stderr.as_str()),
        (Some(3), "error: line 4: the comparison is false\n")
    );
    assert_eq!(run_with("eval - --assert", b"1 = 2\n1 +\n1 = 3").status, Some(2));
    assert_eq!(run_with("eval '1 = 2' --assert", b"").status, Some(3));
}

#[test]
fn every_kind_of_answer_has_the_same_csv_columns() {
    let run = run_with("eval - --format csv --digits 2", b"1/2\n1 + i\n1 < 2");
    assert_eq!(run.stdout, "exact,decimal\n1/2,0.50\n1 + i,1.0 + 1.0i\ntrue,\n");
}

#[test]
fn the_text_shows_how_a_question_without_brackets_was_read() {
    assert_eq!(stdout("eval 'tan 45° cos 0'"), "# read as: tan(45°)*cos(0)\n1\n");
}

#[test]
fn a_closed_form_reads_back_once_n_has_a_value() {
    for sum in ["sum(k=2..M, csc(k*pi/(M + 1))^2)", "prod(k=1..M, sin(k*pi/(2M+1)))"] {
        let expected = json(&format!("eval 'M := 9; {sum}'"));
        for format in ["text", "latex", "gp", "mathematica", "sympy"] {
            let output = stdout(&format!("eval '{sum}' --format {format}"));
            assert_eq!(
                json(&format!("eval {}", quoted(&format!("M := 9; {output}")))),
                expected,
                "{output}"
            );
        }
    }
}

#[test]
fn an_equation_in_n_is_proved_or_refuted() {
    let sum = "m := 2; sum(k=1..n, cos(k*pi/(2n+1))^(2m)) = binomial(2m, m)(2n+1)/2/4^m - 1/2";
    assert_eq!(stdout(&format!("eval '{sum}'")), "true, for n >= 1\n");
    let wrong = format!("eval '{sum} + (n-1)(n-2)'");
    assert_eq!(
        json(&wrong),
        serde_json::json!({"holds": false, "variable": "n", "counterexample": 3})
    );
    assert_eq!(run_with(&format!("{wrong} --assert"), b"").status, Some(3));
}

#[test]
fn long_ranges_go_through_the_closed_form() {
    // Term by term neither is within the limits.
    assert_eq!(stdout("eval 'N := 10^9; sum(k=1..N, csc(k*pi/(N+1))^2) = N(N+2)/3'"), "true\n");
    assert_eq!(stdout("eval 'prod(k=1..2999999, 2sin(k*pi/3000000))'"), "3000000\n");
}

#[test]
fn a_condition_ends_with_its_statement() {
    for text in
        ["1 = 1, for n >= 1; 1 = 2", "1 = 1, for n >= 1\n1 = 2", r"1 = 1 \\ 1 = 2", "1 = 1; pi ≈ 4"]
    {
        let run = run_with(&format!("eval --assert {}", quoted(text)), b"");
        assert_eq!((run.status, run.stdout.as_str()), (Some(3), "true\nfalse\n"), "{text}");
    }
}

#[test]
fn all_the_cases_of_a_closed_form_read_back_together() {
    for sum in ["sum(k=1..n-1, (-1)^k*csc(k*pi/n)^2)", "prod(k=1..n-1, cos(k*pi/n))"] {
        for format in ["text", "latex", "gp", "mathematica", "sympy"] {
            let output = stdout(&format!("eval '{sum}' --format {format}"));
            for n in 4..8 {
                let again = json(&format!("eval {}", quoted(&format!("n := {n}; {output}"))));
                assert_eq!(again, json(&format!("eval 'n := {n}; {sum}'")), "{output}");
            }
        }
    }
}

#[test]
fn a_verdict_says_for_which_n_it_holds() {
    let late = "eval 'sum(k=0..n-1, cos(k*pi/n)^2) = n/2'";
    assert_eq!(
        json(late)["holds_for"],
        serde_json::json!([{"modulus": 1, "residue": 0, "from": 2}])
    );
    assert_eq!(
        stdout(&format!("{late} --format latex")),
        "\\[ \\mbox{false} \\qquad\\mbox{(for $n = 1$; it holds for $n \\ge 2$)} \\]\n"
    );
    let finite = json("eval 'sum(k=1..n, 1/k) = 3/2, for 1 < n < 4, n != 3'");
    assert_eq!((&finite["to"], &finite["except"]), (&3.into(), &serde_json::json!([3])));
}

#[test]
fn an_expression_in_letters_reads_back_from_each_format() {
    for text in ["sin(α)^2*cosh(x)/cos(x)", "T_n(x)*sec(A + a)", "p_n(x)*(-1)^n*sech(x)"] {
        for format in ["text", "latex", "mathematica", "sympy"] {
            let output = stdout(&format!("eval '{text}' --format {format}"));
            let output = output.lines().next().unwrap().split(" = ").next().unwrap();
            assert_equal(output.trim().trim_start_matches("\\[").trim_end_matches("\\]"), text);
        }
    }
}

#[test]
fn the_keys_for_letters() {
    assert_eq!(
        json("eval 'expand_trig(sin(4x)/sin(x))'"),
        serde_json::json!({
            "variables": ["x"],
            "simplest": "8*cos(x)^3 - 4*cos(x)",
            "expanded": "8*cos(x)^3 - 4*cos(x)",
            "nonzero": ["sin(x)"],
        })
    );
    let false_one = "eval 'sin(2θ) = 2sin(θ)'";
    assert_eq!(
        json(false_one),
        serde_json::json!({"holds": false, "variables": ["theta"], "witness": {"theta": "pi/2"}})
    );
    assert_eq!(run_with(&format!("{false_one} --assert"), b"").status, Some(3));
    assert_eq!(stdout("matrix -n 3 -r 'binomial(4,2)'"), stdout("matrix -n 3 -r 6"));
}

#[test]
fn the_keys_for_a_sum_with_other_letters() {
    let special = serde_json::json!([{"at": {"r": "1"}, "integer": null, "exact": "n"}]);
    let form = json("eval 'sum(k=0..n-1, r^k)'");
    let case = &form["cases"][0];
    assert_eq!((&form["variables"][0], &case["nonzero"][0]), (&"r".into(), &"r - 1".into()));
    assert_eq!(case["special"], special);
    assert_eq!(
        json("eval 'sum(k=1..n, cos(kx)) = n'"),
        serde_json::json!({"holds": false, "variable": "n", "counterexample": 1, "variables": ["x"], "witness": {"x": "pi/2"}})
    );
}

#[test]
fn the_remarks_on_other_letters_read_back() {
    for sum in ["sum(k=1..n, cos(k*x))", "sum(k=1..40, cos(k*x))", "sin(2x)/sin(x)"] {
        for format in ["text", "latex", "gp", "mathematica", "sympy"] {
            let output = stdout(&format!("eval '{sum}' --format {format}"));
            let at = |text: &str| {
                json(&format!("eval {}", quoted(&format!("n := 4; x := pi/7; {text}"))))
            };
            assert_eq!(at(&output), at(sum), "{output}");
        }
    }
}
