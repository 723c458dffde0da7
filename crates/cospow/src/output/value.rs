//! How numbers, truth values and polynomials are shown.

use std::io::Write;
use std::time::Duration;

use cospow_kernel::attempt;
use cospow_kernel::integers::decimals;
use serde_json::{Value, json};
use trig_calc::Number;
use trig_field::{Digits, Element, Form, Notation, Polynomial};

use super::Output;
use crate::arguments::{Format, Forms};
use crate::failure::{Failure, Result};

/// The most characters in a form that was not asked for.
pub const LINE: usize = 120;
/// So many characters are never a long answer.
const SHORT: usize = 20;
/// The estimated time that the search for it may take.
const ROOT_SEARCH: Duration = Duration::from_millis(10);
/// The same for a canonical sum of cosines that was not asked for.
const COSINE_SEARCH: Duration = Duration::from_secs(10);

/// Whether an answer is so much longer than its question that it needs that beside it.
pub fn dwarfs(answer: &str, question: &str) -> bool {
    answer.len() > 2 * question.len() + SHORT
}

pub fn number(
    value: &Number,
    question: Option<Form>,
    forms: Forms,
    digits: Digits,
    out: &mut Output,
) -> Result {
    if matches!(out.format, Format::Json | Format::Csv) {
        let record = record(value, forms, digits, out.format)?;
        return out.answer(|| record, |_| String::new());
    }
    let notation = out.notation();
    let mut roots = forms.radicals.then(|| value.square_roots()).transpose()?;
    let mut text = match &roots {
        Some(roots) if out.is_program() => roots.display(notation).to_string(),
        _ if forms.cosines => cosines(value)?.display(notation).to_string(),
        _ => {
            let simplest = value.simplest()?;
            if roots.is_none() && !out.is_program() && simplest.has_function() {
                roots = short_square_roots(value)?;
            }
            simplest.display(notation).to_string()
        }
    };
    let roots = roots.map(|form| form.display(notation).to_string());
    if !out.is_program() {
        let (equal, about) =
            if notation == Notation::Latex { (" = ", " \\approx ") } else { ("\n= ", "\n≈ ") };
        let integer = value.to_rational().filter(|x| x.is_integer());
        // An integer is shown in full, also after its form as a power.
        let in_full =
            integer.as_ref().filter(|_| text.contains('^')).map(|x| decimals(&[x.numer().clone()]));
        let second =
            in_full.transpose()?.map(|list| list.concat()).or(roots).filter(|own| *own != text);
        let question = question.filter(|_| out.format == Format::Text).map(|form| form.to_string());
        if let Some(question) =
            question.filter(|own| dwarfs(&text, own) && Some(own) != second.as_ref())
        {
            text = format!("{question}{equal}{text}");
        }
        if let Some(second) = second {
            text += &format!("{equal}{second}");
        }
        if integer.is_none() {
            text += &format!("{about}{}", decimal(value, digits, notation)?);
        }
    }
    out.answer(Value::default, |_| text)
}

/// The form in square roots, if there is one that is quick to find and fits a line.
fn short_square_roots(value: &Number) -> Result<Option<Form>> {
    let form = attempt(ROOT_SEARCH, || value.square_roots())?;
    Ok(form.filter(|form| form.to_string().len() <= LINE))
}

fn cosines(value: &Number) -> Result<Element> {
    let cause = "the value is no sum of cosines of rational multiples of pi; leave out --cosines";
    let element = value.to_element()?.ok_or(Failure::Usage(cause.into()))?;
    element.check_printable()?;
    Ok(element)
}

fn decimal(value: &Number, digits: Digits, notation: Notation) -> Result<String> {
    let (re, im) = value.to_decimals(digits)?;
    Ok(if value.is_real() {
        re.display(notation).to_string()
    } else {
        re.display_complex(&im, notation).to_string()
    })
}

/// In CSV every kind of answer has the same columns, since all lines share one header.
fn record(value: &Number, forms: Forms, digits: Digits, format: Format) -> Result<Value> {
    let element = if forms.cosines {
        Some(cosines(value)?)
    } else {
        let element = attempt(COSINE_SEARCH, || value.to_element())?.flatten();
        element.filter(|element| element.check_printable().is_ok())
    };
    let needs_simplest = format == Format::Json || element.is_none();
    let simplest =
        needs_simplest.then(|| value.simplest()).transpose()?.map(|form| form.to_string());
    let mut record =
        json!({"exact": element.as_ref().map(Element::to_string).or_else(|| simplest.clone())});
    if format == Format::Json {
        record["simplest"] = simplest.into();
    }
    if value.is_real() || format == Format::Csv {
        record["decimal"] = decimal(value, digits, Notation::Plain)?.into();
    } else {
        let (re, im) = value.to_decimals(digits)?;
        (record["re"], record["im"]) = (re.to_string().into(), im.to_string().into());
    }
    if forms.radicals {
        // Programs compare the strings of `Radicals`, so those stand wherever there is one.
        record["radicals"] = match element.and_then(|element| element.radicals().ok()) {
            Some(radicals) => radicals.to_string(),
            None => value.square_roots()?.to_string(),
        }
        .into();
    }
    Ok(record)
}

/// A CSV row for an answer that has no digits.
pub fn row_without_digits(exact: &str, forms: Forms) -> Value {
    let mut row = json!({"exact": exact, "decimal": null});
    if forms.radicals {
        row["radicals"] = Value::Null;
    }
    row
}

pub fn truth(holds: bool, forms: Forms, out: &mut Output) -> Result {
    let is_row = out.format == Format::Csv;
    out.answer(
        || {
            if is_row {
                row_without_digits(&holds.to_string(), forms)
            } else {
                json!({"holds": holds})
            }
        },
        |notation| truth_value(holds, notation),
    )
}

pub fn truth_value(holds: bool, notation: Notation) -> String {
    match notation {
        Notation::Latex => format!("\\mbox{{{holds}}}"),
        Notation::Gp => u8::from(holds).to_string(),
        Notation::Mathematica | Notation::Sympy => if holds { "True" } else { "False" }.into(),
        _ => holds.to_string(),
    }
}

/// `label` goes before the polynomial in text and LaTeX.
pub fn polynomial(polynomial: &Polynomial, label: &str, out: &mut Output) -> Result {
    let list = polynomial.coefficients();
    polynomial.check_printable()?;
    let notation = out.notation();
    match out.format {
        Format::Json => out.json(
            &serde_json::Map::from_iter([("coefficients".into(), decimals(list)?.into())]).into(),
        )?,
        Format::Csv => out.csv(
            (0..).zip(decimals(list)?).map(|(k, text)| json!({"power": k, "coefficient": text})),
        )?,
        Format::Latex => writeln!(out, "\\[ {label}{} \\]", polynomial.display(notation))?,
        Format::Text => writeln!(out, "{label}{polynomial}")?,
        _ => writeln!(out, "{}", polynomial.display(notation))?,
    }
    Ok(())
}
