//! `cospow zeta`.

use std::io::Write;
use std::time::Duration;

use itertools::Itertools;
use serde_json::{Value, json};
use trig_field::Notation;
use zeta::{Argument, Decimal, Digits, Formula, Level, Limits, Rational, Row};

use crate::arguments::{Format, Zeta};
use crate::failure::{Failure, Result};
use crate::output::{Output, plot, remark};
use crate::pending::optional;

/// A closed form that is estimated to take longer is left out. That is from about |s| = 3000 on.
const EXACT_TIME: Duration = Duration::from_secs(2);

pub fn run(arguments: &Zeta, digits: Digits, out: &mut Output) -> Result {
    let (s, formula) = (&arguments.s.get("S")?, arguments.formula.unwrap_or_default());
    let level = optional(&arguments.level, "--level")?;
    if !arguments.table {
        out.refuse(&[Format::Svg], "a single value")?;
    }
    let outcome = match level {
        None => reference(s, optional(&arguments.a, "A")?, digits, out),
        Some(level) if arguments.bernoulli => bernoulli(s, level, digits, out),
        Some(level) if arguments.table => table(formula, s, level, digits, out),
        Some(level) if arguments.extrapolate => extrapolated(formula, s, level, digits, out),
        Some(level) => approximant(formula, s, level, digits, out),
    };
    let advice = match (level, formula) {
        (None, _) => "use fewer digits or a smaller s",
        (_, Formula::Sine) => "use a lower level, fewer digits or a smaller s",
        _ => "use a lower level, fewer digits or --formula sine",
    };
    outcome.map_err(|failure| failure.advise(advice))
}

fn reference(s: &Argument, a: Option<Rational>, digits: Digits, out: &mut Output) -> Result {
    let arguments = a.as_ref().map_or(s.to_string(), |a| format!("{s}, {a}"));
    let a = a.unwrap_or(1.into());
    let (value, limits) = (zeta::hurwitz(s, &a, digits)?, Limits::current());
    let limits = limits.with_time(limits.time().min(EXACT_TIME));
    let exact = match limits.scope(|| zeta::exact_hurwitz(s, &a)) {
        Err(zeta::Error::TooLarge(_)) => None,
        other => other?,
    };
    let name = |notation, symbol| match &exact {
        Some(exact) => format!("{symbol}({arguments}) = {}", exact.display(notation)),
        None => format!("{symbol}({arguments})"),
    };
    if let (Some(exact), Format::Json) = (&exact, out.format) {
        return out.json(&json!({"re": value.re().to_string(), "im": value.im().to_string(), "exact": exact.to_string()}));
    }
    show(
        out,
        [name(Notation::Plain, "zeta"), name(Notation::Latex, "\\zeta")],
        (value.re(), value.im()),
        &[],
    )
}

/// The series of Cor 6.5 for the Bernoulli number B_s.
fn bernoulli(s: &Argument, level: Level, digits: Digits, out: &mut Output) -> Result {
    let half = s.re().clone() / 2u32;
    let j = half.numer().to_u32().filter(|&j| j > 0 && half.is_integer() && s.im().is_zero());
    let value = zeta::series::bernoulli(
        j.ok_or(Failure::Usage("--bernoulli needs an even S >= 2".into()))?,
        level,
        digits,
    )?;
    let names =
        [format!("B_{s} at level {level}"), format!("B_{{{s}}}\\mbox{{ at level {level}}}")];
    show(out, names, (value.re(), value.im()), &[])
}

fn approximant(
    formula: Formula,
    s: &Argument,
    level: Level,
    digits: Digits,
    out: &mut Output,
) -> Result {
    let comparison = zeta::compare(formula, s, level, digits)?;
    let (value, names) =
        (comparison.value(), [format!("Z_{level}({s})"), format!("Z_{{{level}}}({s})")]);
    show(
        out,
        names,
        (value.re(), value.im()),
        &[("distance", "distance from zeta", comparison.distance())],
    )
}

fn extrapolated(
    formula: Formula,
    s: &Argument,
    level: Level,
    digits: Digits,
    out: &mut Output,
) -> Result {
    let estimate = zeta::extrapolate(formula, s, level, digits)?;
    let distance = estimate.distance(digits)?;
    let notes = [
        ("estimate", "error estimate, not a bound", estimate.error()),
        ("distance", "distance from zeta", &distance),
    ];
    let names = [format!("estimate of zeta({s})"), format!("\\mbox{{estimate of }}\\zeta({s})")];
    show(out, names, (estimate.re(), estimate.im()), &notes)
}

/// A value under its name in text and in LaTeX, with notes of a key, a label and a number.
pub fn show(
    out: &mut Output,
    [name, latex]: [String; 2],
    (re, im): (&Decimal, &Decimal),
    notes: &[(&str, &str, &Decimal)],
) -> Result {
    let parts = [("re", re), ("im", im)]
        .into_iter()
        .chain(notes.iter().map(|&(key, _, number)| (key, number)));
    out.answer(
        || parts.map(|(key, number)| (key, number.to_string())).collect(),
        |notation| {
            let value = re.display_complex(im, notation);
            let note = |(_, label, number): &(_, &str, &Decimal)| match notation {
                Notation::Plain => format!("\n{label}: {number}"),
                _ => format!(" {}", remark(&format!("{label}: {number}"), notation)),
            };
            let notes = notes.iter().map(note).join("");
            match notation {
                Notation::Plain => format!("{name} ≈ {value}{notes}"),
                Notation::Latex => format!("{latex} \\approx {value}{notes}"),
                _ => format!("{value}{notes}"),
            }
        },
    )
}

fn table(formula: Formula, s: &Argument, last: Level, digits: Digits, out: &mut Output) -> Result {
    out.refuse(&[Format::Gp, Format::Mathematica, Format::Sympy, Format::Latex], "--table")?;
    let rows = zeta::table(formula, s, last, digits)?;
    let records = rows.iter().map(record);
    match out.format {
        Format::Json => out.json(&json!({"s": s.to_string(), "rows": records.collect_vec()})),
        Format::Csv => out.csv(records),
        Format::Svg => Ok(out.write_all(plot::convergence(s, &rows)?.as_bytes())?),
        _ => Ok(write!(out, "{}", zeta::display_table(&rows))?),
    }
}

fn record(row: &Row) -> Value {
    let (comparison, estimate) = (row.comparison(), row.estimate());
    json!({
        "level": row.level().get(),
        "re": comparison.value().re().to_string(),
        "im": comparison.value().im().to_string(),
        "distance": comparison.distance().to_string(),
        "correct_digits": comparison.correct_digits(),
        "extrapolated_re": estimate.map(|estimate| estimate.re().to_string()),
        "extrapolated_im": estimate.map(|estimate| estimate.im().to_string()),
        "estimate": estimate.map(|estimate| estimate.error().to_string()),
        "extrapolated_correct_digits": row.estimate_correct_digits(),
    })
}
