//! How expressions and identities in letters are shown.

use std::io::Write;
use std::time::Duration;

use cospow_kernel::attempt;
use cospow_syntax::write::{among_words, assignment};
use itertools::Itertools;
use serde_json::{Map, Value, json};
use trig_calc::{Expression, Identity};
use trig_field::{Form, Notation};

use super::value::{LINE, dwarfs, row_without_digits, truth_value};
use super::{Output, remark};
use crate::arguments::{Format, Forms};
use crate::failure::{Failure, Result};

/// The estimated time for a form that was not asked for.
const FORM_SEARCH: Duration = Duration::from_millis(20);
/// The same for finding where the question is undefined.
const GAP_SEARCH: Duration = Duration::from_secs(1);

pub fn expression(
    expression: &Expression,
    question: Option<Form>,
    forms: Forms,
    out: &mut Output,
) -> Result {
    if forms.radicals || forms.cosines {
        return Err(Failure::Usage(
            "--radicals and --cosines need a number; give the letters values".into(),
        ));
    }
    let mut shown = Vec::new();
    if out.format == Format::Json || !(forms.reduce || forms.expand) {
        shown.push(("simplest", expression.simplest()?));
    }
    shown.extend(
        forms.reduce.then(|| expression.reduced()).transpose()?.map(|form| ("reduced", form)),
    );
    shown.extend(
        forms.expand.then(|| expression.expanded()).transpose()?.map(|form| ("expanded", form)),
    );
    let left_out = expression.left_out(&shown[0].1)?;
    let nonzero = attempt(GAP_SEARCH, || expression.nonzero(&shown[0].1))?;
    let nonzero = nonzero.map(|list| [&left_out[..], &list].concat());
    if out.format == Format::Json {
        let mut record = json!({"variables": expression.variables()});
        shown.iter().for_each(|(key, form)| record[key] = form.to_string().into());
        if nonzero.as_ref().is_none_or(|list| !list.is_empty()) {
            record["nonzero"] =
                nonzero.map(|list| list.iter().map(Form::to_string).collect_vec()).into();
        }
        return out.json(&record);
    }
    let notation = out.notation();
    let mut texts = shown.iter().map(|pair| pair.1.display(notation).to_string()).collect_vec();
    if out.format == Format::Csv {
        return out.csv(texts.iter().map(|text| row_without_digits(text, forms)));
    }
    if !(forms.reduce || forms.expand || out.is_program()) {
        let question = question.filter(|_| out.format == Format::Text).map(|form| form.to_string());
        if let Some(question) = question.filter(|own| dwarfs(&texts[0], own)) {
            texts.insert(0, question);
        }
        for other in [Expression::reduced, Expression::expanded] {
            let form = attempt(FORM_SEARCH, || other(expression))?
                .filter(|form| form.to_string().len() <= LINE);
            texts.extend(form.map(|form| form.display(notation).to_string()));
        }
    }
    let equal = match notation {
        Notation::Latex => " = ",
        Notation::Plain => "\n= ",
        _ => "\n",
    };
    // Two orders of the same terms are no two forms.
    let text = texts.iter().unique_by(|text| text.bytes().sorted().collect_vec()).join(equal);
    let gaps = match nonzero {
        Some(list) if list.is_empty() => return out.answer(Value::default, |_| text),
        Some(list) => list
            .iter()
            .map(|form| among_words(notation, format_args!("{} = 0", form.display(notation))))
            .join(" or "),
        None => "one of its divisors is 0".into(),
    };
    let subject = if left_out.is_empty() { "the question is undefined" } else { "except" };
    let gaps = format!("{subject} where {gaps}");
    match notation {
        Notation::Plain => Ok(writeln!(out, "{text}\n# {gaps}")?),
        _ => out.answer(Value::default, |_| format!("{text} {}", remark(&gaps, notation))),
    }
}

pub fn identity(identity: &Identity, forms: Forms, out: &mut Output) -> Result {
    let holds = identity.holds();
    let mut record = json!({"holds": holds, "variables": identity.variables()});
    if out.format == Format::Csv {
        record = row_without_digits(&holds.to_string(), forms);
    } else if !holds {
        record["witness"] = values(identity.witness());
    }
    let text = |notation| {
        let value =
            |(letter, value): (_, &Form)| assignment(notation, letter, value.display(notation));
        match notation {
            Notation::Plain => identity.to_string(),
            _ if holds => truth_value(holds, notation),
            _ => {
                let point = format!("for {}", identity.witness().map(value).join(", "));
                format!("{} {}", truth_value(holds, notation), remark(&point, notation))
            }
        }
    };
    out.answer(|| record, text)
}

/// An object from letters to their values.
pub fn values<'a>(point: impl Iterator<Item = (&'a str, &'a Form)>) -> Value {
    point
        .map(|(letter, value)| (letter.into(), value.to_string().into()))
        .collect::<Map<_, _>>()
        .into()
}
