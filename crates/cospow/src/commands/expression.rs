//! `cospow eval` and `cospow minpoly`, and how elements and polynomials are shown.

use std::io::Write;

use cospow_kernel::integers::decimals;
use serde_json::json;
use trig_field::{Element, Notation, Polynomial};

use crate::arguments::{Eval, Expression, Format};
use crate::failure::{Failure, Result};
use crate::input;
use crate::output::Output;

pub fn eval(arguments: &Eval, out: &mut Output) -> Result {
    for_each_value(&arguments.expression, out, |value, out| {
        show_element(value, arguments.radicals, out)
    })
}

pub fn minpoly(arguments: &Expression, out: &mut Output) -> Result {
    for_each_value(arguments, out, |value, out| {
        show_polynomial(&value.minimal_polynomial()?, "", out)
    })
}

/// A bad line of standard input is reported with its number, and the others are still answered.
fn for_each_value(
    expression: &Expression,
    out: &mut Output,
    show: impl Fn(&Element, &mut Output) -> Result,
) -> Result {
    let answer = |text: &str, out: &mut Output| {
        let outcome = text.parse().map_err(Failure::from).and_then(|value| show(&value, out));
        outcome.map_err(|failure| failure.advise("use a smaller expression or fewer digits"))
    };
    if expression.text != "-" {
        return answer(&expression.text, out);
    }
    let mut outcome = Ok(());
    input::for_each_line(|number, line| {
        match line.and_then(|text| answer(text, out)) {
            Err(Failure::Usage(cause)) => {
                Failure::Usage(format!("line {number}: {cause}")).report();
                outcome = Err(Failure::Reported);
            }
            other => other?,
        }
        Ok(out.flush()?)
    })?;
    outcome
}

pub fn show_element(value: &Element, radicals: bool, out: &mut Output) -> Result {
    value.check_printable()?;
    let radicals = radicals.then(|| value.radicals()).transpose()?;
    if matches!(out.format, Format::Gp | Format::Mathematica) {
        let notation = out.notation();
        return Ok(match radicals {
            Some(radicals) => writeln!(out, "{}", radicals.display(notation)),
            None => writeln!(out, "{}", value.display(notation)),
        }?);
    }
    let decimal = value.to_decimal(out.digits)?;
    out.answer(
        || {
            let mut record = json!({"exact": value.to_string(), "decimal": decimal.to_string()});
            if let Some(radicals) = &radicals {
                record["radicals"] = radicals.to_string().into();
            }
            record
        },
        |notation| {
            let (equal, about) = if notation == Notation::Latex {
                (" = ", " \\approx ")
            } else {
                ("\n= ", "\n≈ ")
            };
            let nested =
                radicals.as_ref().map(|radicals| format!("{equal}{}", radicals.display(notation)));
            format!(
                "{}{}{about}{}",
                value.display(notation),
                nested.unwrap_or_default(),
                decimal.display(notation)
            )
        },
    )
}

/// `label` goes before the polynomial in text and LaTeX.
pub fn show_polynomial(polynomial: &Polynomial, label: &str, out: &mut Output) -> Result {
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
