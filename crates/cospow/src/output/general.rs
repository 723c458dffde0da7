//! How answers for all n are shown.

use std::io::Write;

use itertools::Itertools;
use serde_json::{Value, json};
use trig_calc::trig_sums::{Case, Span};
use trig_calc::{ClosedForm, Decision, Verdict};
use trig_field::Notation;

use super::value::{row_without_digits, truth_value};
use super::{Output, remark};
use crate::arguments::{Format, Forms};
use crate::failure::Result;

pub fn closed_form(form: &ClosedForm, forms: Forms, out: &mut Output) -> Result {
    let record = |case: &Case| {
        let exact = case.formula().map(|formula| formula.to_string());
        json!({"modulus": case.modulus(), "residue": case.residue(), "from": case.first(), "exact": exact})
    };
    let cases = || form.cases().iter();
    match out.format {
        Format::Text => Ok(writeln!(out, "{form}")?),
        Format::Json => out.json(
            &json!({"variable": form.variable(), "cases": cases().map(record).collect_vec()}),
        ),
        Format::Csv => out.csv(cases().map(|case| row_without_digits(&case.to_string(), forms))),
        _ => cases().try_for_each(|case| {
            out.answer(Value::default, |notation| {
                let (formula, pole) = match case.formula() {
                    Some(formula) => (format!("{} ", formula.display(notation)), ""),
                    None => (String::new(), " a term has a pole"),
                };
                formula
                    + &remark(
                        &format!(
                            "for {}{pole}",
                            typeset(&case.condition(), form.variable(), notation)
                        ),
                        notation,
                    )
            })
        }),
    }
}

pub fn decision(decision: &Decision, forms: Forms, out: &mut Output) -> Result {
    let holds = matches!(decision.verdict(), Verdict::Proved(_));
    let record = match out.format {
        Format::Csv => row_without_digits(&holds.to_string(), forms),
        _ => decision_record(decision),
    };
    let text = |notation| match notation {
        Notation::Plain => decision.to_string(),
        _ => {
            let range =
                remark(&typeset(&decision.remark(), decision.variable(), notation), notation);
            format!("{} {range}", truth_value(holds, notation))
        }
    };
    out.answer(|| record, text)
}

/// The keys after the first three stand only where they add to those.
fn decision_record(decision: &Decision) -> Value {
    let (holds, key, n) = match decision.verdict() {
        Verdict::Proved(n) => (true, "from", n),
        Verdict::Refuted(n) => (false, "counterexample", n),
    };
    let mut record = json!({"holds": holds, "variable": decision.variable(), key: n});
    if decision.spans().iter().any(|span| !holds || span.modulus() > 1 || span.first() != n) {
        let span = |span: &Span| json!({"modulus": span.modulus(), "residue": span.residue(), "from": span.first()});
        record["holds_for"] = decision.spans().iter().map(span).collect();
    }
    if let Some(last) = decision.last() {
        record["to"] = last.into();
    }
    if !decision.excluded().is_empty() {
        record["except"] = decision.excluded().into();
    }
    record
}

/// Words such as `for odd n >= 3`, for a remark in `notation`.
fn typeset(text: &str, letter: &str, notation: Notation) -> String {
    if notation != Notation::Latex {
        return if notation == Notation::Mathematica { text.to_lowercase() } else { text.into() };
    }
    let signs = [(">=", "\\ge"), ("<=", "\\le"), ("!=", "\\ne"), ("mod", "\\bmod")];
    let sign = |word| signs.iter().find(|pair| pair.0 == word).map_or(word, |pair| pair.1);
    let words = text.split(' ').collect_vec();
    // A formula runs from the letter to a number that no `mod` and no comma follows.
    let (mut typeset, mut is_open) = (Vec::new(), false);
    for (k, word) in words.iter().enumerate() {
        let next = words.get(k + 1).copied().unwrap_or_default();
        let opens = !is_open && *word == letter && next.contains('=');
        let number = word.trim_end_matches([':', ';']);
        let closes = number.parse::<u64>().is_ok() && next != "mod";
        is_open = (is_open || opens) && !closes;
        typeset.push(match (opens, closes) {
            (true, _) => format!("${word}"),
            (_, true) => format!("{number}${}", &word[number.len()..]),
            _ => sign(word).into(),
        });
    }
    typeset.join(" ")
}
