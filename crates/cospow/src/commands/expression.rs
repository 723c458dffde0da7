//! `cospow eval` and `cospow minpoly`, and how elements and polynomials are shown.

use std::io::{self, BufReader, Write};

use cospow_kernel::integers::decimals;
use serde_json::json;
use trig_field::{Digits, Element, Notation, Polynomial};

use crate::arguments::Format;
use crate::failure::{Failure, Result};
use crate::input::Lines;
use crate::output::Output;
use crate::supervisor::Supervisor;

/// A line may take this share of the memory limit.
const LINES_IN_MEMORY: u64 = 16;

/// What is asked about an expression.
#[derive(Clone, Copy, Debug)]
pub enum Question {
    Value { radicals: bool },
    MinimalPolynomial,
}

impl Question {
    pub fn answer(self, text: &str, digits: Digits, out: &mut Output) -> Result {
        let mut show = || {
            let value: Element = text.parse()?;
            match self {
                Self::Value { radicals } => show_element(&value, radicals, digits, out),
                Self::MinimalPolynomial => show_polynomial(&value.minimal_polynomial()?, "", out),
            }
        };
        show().map_err(|failure| failure.advise("use a smaller expression or fewer digits"))
    }

    /// Each line of standard input is a job of its own. A bad one is reported with its number,
    /// and the others are still answered.
    pub fn answer_each_line(self, supervisor: &Supervisor, digits: Digits) -> Result {
        let longest = supervisor.limits().memory() / LINES_IN_MEMORY;
        let (mut lines, mut outcome) =
            (Lines::new(BufReader::new(io::stdin()), longest as usize), Ok(()));
        while let Some((number, line)) = lines.next_line()? {
            match line.and_then(|text| supervisor.run(move |out| self.answer(&text, digits, out))) {
                Err(cause @ (Failure::Usage(_) | Failure::Stopped(_))) => {
                    Failure::Usage(format!("line {number}: {cause}")).report();
                    outcome = Err(Failure::Reported);
                }
                other => other?,
            }
        }
        outcome
    }
}

pub fn show_element(value: &Element, radicals: bool, digits: Digits, out: &mut Output) -> Result {
    value.check_printable()?;
    let radicals = radicals.then(|| value.radicals()).transpose()?;
    if matches!(out.format, Format::Gp | Format::Mathematica) {
        let notation = out.notation();
        return Ok(match radicals {
            Some(radicals) => writeln!(out, "{}", radicals.display(notation)),
            None => writeln!(out, "{}", value.display(notation)),
        }?);
    }
    let decimal = value.to_decimal(digits)?;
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
