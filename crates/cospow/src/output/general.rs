//! How answers for all n are shown.

use std::io::Write;

use cospow_syntax::write::{assignment, typeset};
use itertools::Itertools;
use serde_json::{Value, json};
use trig_calc::trig_sums::{Case, Span, Special};
use trig_calc::{ClosedForm, Decision, Verdict};
use trig_field::{Form, Notation};

use super::letters::values;
use super::value::{dwarfs, row_without_digits, truth_value};
use super::{Output, remark};
use crate::arguments::{Format, Forms};
use crate::failure::Result;

pub fn closed_form(
    form: &ClosedForm,
    question: Option<Form>,
    forms: Forms,
    out: &mut Output,
) -> Result {
    let cases = || form.cases().iter();
    match out.format {
        Format::Text => {
            let (text, question) = (form.to_string(), question.map(|own| own.to_string()));
            if let Some(question) =
                question.filter(|own| text.lines().any(|line| dwarfs(line, own)))
            {
                writeln!(out, "# {question} is")?;
            }
            Ok(writeln!(out, "{text}")?)
        }
        Format::Json => {
            let mut record = json!({"variable": form.variable(), "cases": cases().map(case_record).collect_vec()});
            if !form.variables().is_empty() {
                record["variables"] = form.variables().into();
            }
            out.json(&record)
        }
        Format::Csv => out.csv(
            cases().map(|case| row_without_digits(&case.to_string().replace('\n', " "), forms)),
        ),
        _ => cases().try_for_each(|case| {
            out.answer(Value::default, |notation| case.display(notation).to_string())
        }),
    }
}

/// The keys for other letters stand only where they say something.
fn case_record(case: &Case) -> Value {
    let exact = case.formula().map(|formula| formula.to_string());
    let mut record = json!({"modulus": case.modulus(), "residue": case.residue(), "from": case.first(), "exact": exact});
    let special = |own: &Special| {
        let point = values(own.point().iter().map(|(letter, value)| (&letter[..], value)));
        json!({"at": point, "integer": own.counter(), "exact": own.formula().to_string()})
    };
    if !case.nonzero().is_empty() {
        record["nonzero"] = case.nonzero().iter().map(Form::to_string).collect();
        record["special"] = case.special().iter().map(special).collect();
    }
    record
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
            let (whole, plain) = (decision.remark(), point(decision, Notation::Plain));
            let (first, rest) = whole.split_once(&plain).unwrap_or_default();
            let [first, rest] =
                [first, rest].map(|own| typeset(own, decision.variable(), notation));
            format!(
                "{} {}",
                truth_value(holds, notation),
                remark(&[first, point(decision, notation), rest].concat(), notation)
            )
        }
    };
    out.answer(|| record, text)
}

/// The values of other letters in a counterexample, as they stand in the remark.
fn point(decision: &Decision, notation: Notation) -> String {
    decision
        .witness()
        .map(|(letter, value)| {
            format!(", {}", assignment(notation, letter, value.display(notation)))
        })
        .join("")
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
    if !decision.variables().is_empty() {
        record["variables"] = decision.variables().into();
    }
    if decision.witness().next().is_some() {
        record["witness"] = values(decision.witness());
    }
    record
}
