//! The files in `data` are what release 1 printed. Never regenerate them.

use itertools::Itertools;
use serde_json::Value;
use trig_field::Element;

use crate::program::{json, stdout};

pub fn records(text: &str) -> Vec<Value> {
    let records = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect_vec();
    assert!(records.len() >= 20);
    records
}

/// Whether `new` is `old`, apart from added keys.
fn extends(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| extends(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old))
        }
        _ => new == old,
    }
}

#[test]
fn each_json_key_keeps_its_value() {
    for record in records(include_str!("data/answers.jsonl")) {
        let (arguments, old) = (record["arguments"].as_str().unwrap(), &record["answer"]);
        let new = json(arguments);
        assert!(extends(&new, old), "{arguments}: {new} was {old}");
    }
}

#[test]
fn matrices_for_other_programs_are_unchanged() {
    for record in records(include_str!("data/matrices.jsonl")) {
        assert_eq!(stdout(record["arguments"].as_str().unwrap()), record["output"]);
    }
}

#[test]
fn printed_expressions_and_serde_values_open_whole() {
    for record in records(include_str!("data/elements.jsonl")) {
        let value: Element = serde_json::from_value(record["serde"].clone()).unwrap();
        assert_eq!(serde_json::to_value(&value).unwrap(), record["serde"]);
        assert_eq!(value.to_string(), record["plain"]);
        if let Some(radicals) = record["radicals"].as_str() {
            assert_eq!(value.radicals().unwrap().to_string(), radicals);
        }
        for key in ["input", "plain", "gp", "mathematica", "radicals"] {
            let Some(text) = record[key].as_str() else { continue };
            assert_eq!(text.parse::<Element>().as_ref(), Ok(&value), "{text}");
            assert_eq!(json(&format!("eval '{text}'"))["exact"], record["plain"], "{text}");
        }
    }
}
