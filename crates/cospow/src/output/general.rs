//! How answers for all n are shown.

use std::io::Write;

use itertools::Itertools;
use serde_json::{Value, json};
use trig_calc::trig_sums::Case;
use trig_calc::{ClosedForm, Verdict};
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
                        &format!("for {}{pole}", typeset(&case.condition(), notation)),
                        notation,
                    )
            })
        }),
    }
}

pub fn verdict(verdict: Verdict, letter: &str, forms: Forms, out: &mut Output) -> Result {
    let (holds, key, n, relation) = match verdict {
        Verdict::Proved(n) => (true, "from", n, ">="),
        Verdict::Refuted(n) => (false, "counterexample", n, "="),
    };
    let record = match out.format {
        Format::Csv => row_without_digits(&holds.to_string(), forms),
        _ => json!({"holds": holds, "variable": letter, key: n}),
    };
    out.answer(
        || record,
        |notation| {
            let range = format!("for {}", typeset(&format!("{letter} {relation} {n}"), notation));
            match notation {
                Notation::Plain => format!("{holds}, {range}"),
                _ => format!("{} {}", truth_value(holds, notation), remark(&range, notation)),
            }
        },
    )
}

/// A condition such as `odd n >= 3`, for a remark in `notation`.
fn typeset(condition: &str, notation: Notation) -> String {
    let (adjective, formula) =
        condition.split_at(condition.find(['=', '>']).map_or(0, |at| at - "n ".len()));
    match notation {
        Notation::Latex => {
            format!("{adjective}${}$", formula.replace(">=", "\\ge").replace("mod", "\\bmod"))
        }
        Notation::Mathematica => condition.to_lowercase(),
        _ => condition.into(),
    }
}
