//! The files in `data` are what release 2 printed and serialised. Never regenerate them.

use serde_json::{Value, from_value, to_value};
use trig_calc::Calculator;
use trig_field::{Angle, Element, Field, Integer, Polynomial};

use super::{assert_equal, assert_value, read, value_at};
use crate::program::json;
use crate::stored::records;

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// Asserts that `new` is `old`, apart from added keys and the spelling of simplest forms.
fn assert_kept(new: &Value, old: &Value, key: &str, context: &str) {
    let is_form = |old: &str| match key {
        "simplest" | "radicals" | "conjugates" => true,
        "exact" => old.parse::<Element>().is_err(),
        _ => false,
    };
    match old {
        Value::Object(old) => {
            old.iter().for_each(|(key, old)| assert_kept(&new[key], old, key, context));
        }
        Value::Array(old) => {
            assert_eq!(list(new).len(), old.len(), "{key} of {context}");
            list(new).iter().zip(old).for_each(|(new, old)| assert_kept(new, old, key, context));
        }
        Value::String(old) if is_form(old) => assert_value(text(new), old),
        _ => assert_eq!(new, old, "{key} of {context}"),
    }
}

#[test]
fn each_json_key_keeps_its_value() {
    for record in records(include_str!("data/answers.jsonl")) {
        let arguments = text(&record["arguments"]);
        assert_kept(&json(arguments), &record["answer"], "", arguments);
    }
}

/// `printed` has the whole output in each format: plain, with `--radicals`, with `--cosines`, and
/// with few digits.
#[test]
fn printed_numbers_open_whole() {
    for record in records(include_str!("data/numbers.jsonl")) {
        let (input, answer) = (text(&record["input"]), &record["answer"]);
        assert_kept(&json(&format!("eval '{input}'")), answer, "", input);
        let value = read(&mut Calculator::new(), input);
        for printed in list(&record["printed"]).iter().chain([&answer["exact"]]).map(text) {
            assert_equal(read(&mut Calculator::new(), printed), value.clone(), printed);
        }
        let whole = text(&record["printed"][0]);
        assert_kept(&json(&format!("eval '{whole}'")), answer, "", whole);
    }
}

/// The first n of a case in JSON.
fn points(case: &Value) -> impl Iterator<Item = u64> {
    let [from, modulus] = ["from", "modulus"].map(|key| case[key].as_u64().unwrap());
    (0..3).map(move |k| from + k * modulus)
}

/// `printed` has the output in each format, with one line for each case.
#[test]
fn printed_closed_forms_open_where_their_condition_holds() {
    for record in records(include_str!("data/closed_forms.jsonl")) {
        let (input, letter) = (text(&record["input"]), text(&record["answer"]["variable"]));
        let cases = list(&record["answer"]["cases"]).iter().enumerate();
        for (k, case) in cases.filter(|(_, case)| !case["exact"].is_null()) {
            let lines =
                list(&record["printed"]).iter().map(|all| text(all).lines().nth(k).unwrap());
            for n in points(case) {
                let term_by_term = value_at(input, letter, n);
                for line in lines.clone().chain([text(&case["exact"])]) {
                    assert_equal(value_at(line, letter, n), term_by_term.clone(), line);
                }
            }
        }
    }
}

#[test]
fn closed_forms_in_json_still_cover_each_n_with_its_value() {
    for record in records(include_str!("data/closed_forms.jsonl")) {
        let (input, old) = (text(&record["input"]), &record["answer"]);
        let (new, letter) = (json(&format!("eval '{input}'")), text(&old["variable"]));
        assert_eq!(new["variable"], letter);
        for (old, n) in list(&old["cases"]).iter().flat_map(|c| points(c).map(move |n| (c, n))) {
            let covers = |case: &&Value| {
                let number = |key: &str| case[key].as_u64().unwrap();
                n >= number("from") && n % number("modulus") == number("residue")
            };
            let new = list(&new["cases"]).iter().find(covers).expect(input);
            match old["exact"].as_str() {
                None => assert_eq!(new.get("exact"), Some(&Value::Null), "{input}"),
                Some(old) => {
                    let [new, old] = [text(&new["exact"]), old].map(|f| value_at(f, letter, n));
                    assert_equal(new, old, input);
                }
            }
        }
    }
}

/// `printed` has the five notations, the plain one first.
#[test]
fn serde_values_and_the_texts_of_the_library_open_whole() {
    for record in records(include_str!("data/serde.jsonl")) {
        let (input, stored) = (&record["input"], &record["serde"]);
        let texts = || list(&record["printed"]).iter().chain([input]).map(text);
        let written = match text(&record["type"]) {
            "Angle" => {
                let angle: Angle = from_value(stored.clone()).unwrap();
                texts().for_each(|text| assert_eq!(text.parse().as_ref(), Ok(&angle), "{text}"));
                to_value(angle)
            }
            "Field" => {
                let field: Field = from_value(stored.clone()).unwrap();
                assert_eq!(Ok(field), Field::new(input.as_u64().unwrap()));
                to_value(field)
            }
            "Polynomial" => {
                let polynomial: Polynomial = from_value(stored.clone()).unwrap();
                let expected = list(input).iter().map(|c| text(c).parse::<Integer>().unwrap());
                assert_eq!(polynomial.coefficients(), expected.collect::<Vec<_>>());
                to_value(polynomial)
            }
            _ => {
                let x: Element = from_value(stored.clone()).unwrap();
                for text in texts().chain(record["radicals"].as_str()) {
                    assert_eq!(text.parse().as_ref(), Ok(&x), "{text}");
                }
                assert_eq!(x.to_string(), record["printed"][0]);
                if let Some(radicals) = record["radicals"].as_str() {
                    assert_eq!(x.radicals().unwrap().to_string(), radicals);
                }
                to_value(x)
            }
        };
        assert_eq!(&written.unwrap(), stored);
    }
}
