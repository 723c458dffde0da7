//! `cospow matrix`.

use std::io::Write;

use cospow_kernel::integers::decimals;
use itertools::Itertools;
use powmat::{Base, Integer, Negacyclic, Parity, Part, PowerMatrix};
use serde_json::json;
use trig_field::{Decimal, Notation};

use crate::arguments::{Format, Matrix};
use crate::failure::{Failure, Result};
use crate::output::identity::Identity;
use crate::output::{Output, exact_scale, heat_map, scale};

pub fn run(arguments: &Matrix, out: &mut Output) -> Result {
    let lower = "use a lower level or power";
    // No part of the matrix can be had at a power that is refused here.
    forecast(arguments, Part::Entry)?;
    let (outcome, advice) = match arguments {
        Matrix { entry: Some((i, j)), .. } => (entry(arguments, i, j, out), lower),
        Matrix { row: Some(i), .. } => {
            (row(arguments, i, out), "ask for one entry with --entry I,J")
        }
        Matrix { det: true, .. } => (determinant(arguments, out), lower),
        Matrix { eigenvalues: true, .. } => (eigenvalues(arguments, out), lower),
        _ if out.format == Format::Svg => (picture(arguments, out), lower),
        _ => (whole(arguments, out), "ask for one row with --row I or one entry with --entry I,J"),
    };
    outcome.map_err(|failure| failure.advise(advice))
}

fn base(arguments: &Matrix) -> Base {
    if arguments.sin { Base::Sin } else { Base::Cos }
}

fn build(arguments: &Matrix) -> Result<PowerMatrix> {
    Ok(PowerMatrix::new(base(arguments), arguments.level, arguments.power)?)
}

fn forecast(arguments: &Matrix, part: Part) -> Result {
    Ok(powmat::forecast(arguments.level, arguments.power, part)?)
}

fn whole(arguments: &Matrix, out: &mut Output) -> Result {
    forecast(arguments, Part::Matrix)?;
    Identity::new(&build(arguments)?, None)?.write(out)
}

fn row(arguments: &Matrix, i: &Integer, out: &mut Output) -> Result {
    out.refuse(&[Format::Svg], "one row")?;
    arguments.level.angle(i.clone())?;
    forecast(arguments, Part::Row)?;
    Identity::new(&build(arguments)?, i.to_usize())?.write(out)
}

fn picture(arguments: &Matrix, out: &mut Output) -> Result {
    heat_map::check(arguments.level)?;
    Ok(out.write_all(heat_map::draw(&build(arguments)?)?.as_bytes())?)
}

fn entry(arguments: &Matrix, i: &Integer, j: &Integer, out: &mut Output) -> Result {
    out.refuse(&[Format::Svg], "one entry")?;
    let entry =
        powmat::entry(base(arguments), arguments.level, arguments.power, i.clone(), j.clone())?;
    let names = ["entry".into(), format!("M[{i},{j}]"), format!("M_{{{i},{j}}}")];
    number(out, names, entry.value(), entry.scale_log2())
}

fn determinant(arguments: &Matrix, out: &mut Output) -> Result {
    let (matrix, scale_log2) = negacyclic(arguments, out, Part::Determinant)?;
    number(
        out,
        ["det", "det M", "\\det M"].map(String::from),
        matrix.determinant()?.numer(),
        scale_log2,
    )
}

/// One integer that belongs to the matrix, named for programs, for text and for LaTeX.
fn number(
    out: &mut Output,
    [key, label, latex]: [String; 3],
    value: &Integer,
    scale_log2: i64,
) -> Result {
    let value = decimals(std::slice::from_ref(value))?.concat();
    let exact = matches!(out.format, Format::Json | Format::Csv)
        .then(|| exact_scale(scale_log2))
        .transpose()?;
    out.answer(
        || json!({"scale": exact, &key: value}),
        |notation| match (scale(scale_log2, notation), notation) {
            (scale, Notation::Plain) => format!("{label} = {value}\nscale = {scale}"),
            (scale, Notation::Latex) => {
                format!("{latex} = {value}, \\qquad \\mbox{{scale}} = {scale}")
            }
            (scale, _) => format!("scale = {scale};\n{key} = {value};"),
        },
    )
}

fn negacyclic(arguments: &Matrix, out: &Output, part: Part) -> Result<(Negacyclic, i64)> {
    out.refuse(&[Format::Svg], "--det and --eigenvalues")?;
    if Parity::of(arguments.power) == Parity::Even {
        return Err(Failure::Usage("--det and --eigenvalues need an odd power".into()));
    }
    forecast(arguments, part)?;
    let matrix = build(arguments)?;
    Ok((matrix.to_negacyclic()?, matrix.scale_log2()))
}

fn eigenvalues(arguments: &Matrix, out: &mut Output) -> Result {
    let (digits, notation) = (out.digits, out.notation());
    let (matrix, scale_log2) = negacyclic(arguments, out, Part::Eigenvalues(digits))?;
    let d = matrix.pattern().dimension();
    let describe = |k| -> Result<(String, Decimal, Decimal)> {
        crate::progress::report(k, d);
        let value = matrix.eigenvalue(k)?;
        Ok((
            value.display(notation).to_string(),
            value.re()?.to_decimal(digits)?,
            value.im()?.to_decimal(digits)?,
        ))
    };
    let values: Vec<_> = (1..=d).map(describe).try_collect()?;
    let records = values
        .iter()
        .map(|(exact, re, im)| json!({"exact": exact, "re": re.to_string(), "im": im.to_string()}));
    let exact = values.iter().map(|value| &value.0).format(",\n");
    match out.format {
        Format::Json => out.json(
            &json!({"scale": exact_scale(scale_log2)?, "eigenvalues": records.collect_vec()}),
        )?,
        Format::Csv => out.csv(records)?,
        Format::Gp => writeln!(out, "{{eigenvalues = [\n{exact}\n];}}")?,
        Format::Mathematica => writeln!(out, "eigenvalues = {{\n{exact}\n}};")?,
        _ => {
            for (k, (exact, re, im)) in (1..).zip(&values) {
                let (digits, width) =
                    (re.display_complex(im, notation), format!("lambda_{k}").len());
                match notation {
                    Notation::Latex => {
                        writeln!(out, "\\[ \\lambda_{{{k}}} = {exact} \\approx {digits} \\]")?
                    }
                    _ => writeln!(out, "lambda_{k} = {exact}\n{:width$} ≈ {digits}", "")?,
                }
            }
        }
    }
    Ok(())
}
