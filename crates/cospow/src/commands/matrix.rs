//! `cospow matrix`.

use std::io::Write;

use cospow_kernel::Task;
use cospow_kernel::integers::decimals;
use cospow_syntax::write::power_of_two;
use itertools::Itertools;
use powmat::{Base, Integer, Level, Negacyclic, Parity, Part, Pattern, PowerMatrix, Source};
use serde_json::json;
use trig_field::{Decimal, Digits, Notation};

use crate::arguments::{Format, Matrix};
use crate::failure::{Failure, Result};
use crate::output::{Output, exact_scale, grid, heat_map, identity};

/// Which matrix is meant.
#[derive(Clone, Copy)]
struct Subject {
    base: Base,
    level: Level,
    power: i64,
}

pub fn run(arguments: &Matrix, digits: Digits, out: &mut Output) -> Result {
    let subject = Subject {
        base: if arguments.sin { Base::Sin } else { Base::Cos },
        level: arguments.level.get("--level")?,
        power: arguments.power.get("--power")?,
    };
    let lower = "use a lower level or power";
    // No part of the matrix can be had at a power that is refused here.
    subject.forecast(Part::Entry)?;
    let (outcome, advice) = match arguments {
        Matrix { entry: Some(place), .. } => (entry(subject, place.get("--entry")?, out), lower),
        Matrix { row: Some(i), .. } => {
            (row(subject, &i.get("--row")?, out), "ask for one entry with --entry I,J")
        }
        Matrix { det: true, .. } => (determinant(subject, out), lower),
        Matrix { eigenvalues: true, .. } => (eigenvalues(subject, digits, out), lower),
        Matrix { eigenvectors: true, .. } => (eigenvectors(subject, out), "use a lower level"),
        Matrix { pattern: true, .. } => (pattern(subject, out), "use a lower level"),
        _ if out.format == Format::Svg => (picture(subject, out), lower),
        _ => (whole(subject, out), "ask for one row with --row I or one entry with --entry I,J"),
    };
    outcome.map_err(|failure| failure.advise(advice))
}

impl Subject {
    fn build(self) -> Result<PowerMatrix> {
        Ok(PowerMatrix::new(self.base, self.level, self.power)?)
    }

    fn forecast(self, part: Part) -> Result {
        Ok(powmat::forecast(self.level, self.power, part)?)
    }
}

fn whole(subject: Subject, out: &mut Output) -> Result {
    subject.forecast(Part::Matrix)?;
    identity::write(&subject.build()?, None, out)
}

fn row(subject: Subject, i: &Integer, out: &mut Output) -> Result {
    out.refuse(&[Format::Svg], "one row")?;
    subject.level.angle(i.clone())?;
    subject.forecast(Part::Row)?;
    identity::write(&subject.build()?, i.to_usize(), out)
}

fn picture(subject: Subject, out: &mut Output) -> Result {
    heat_map::check(subject.level)?;
    Ok(out.write_all(heat_map::draw(&subject.build()?)?.as_bytes())?)
}

fn entry(subject: Subject, (i, j): (Integer, Integer), out: &mut Output) -> Result {
    out.refuse(&[Format::Svg], "one entry")?;
    let entry = powmat::entry(subject.base, subject.level, subject.power, i.clone(), j.clone())?;
    let names = ["entry".into(), format!("M[{i},{j}]"), format!("M_{{{i},{j}}}")];
    number(out, names, entry.value(), entry.scale_log2())
}

fn determinant(subject: Subject, out: &mut Output) -> Result {
    let (matrix, scale_log2) = negacyclic(subject, out, Part::Determinant)?;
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
        |notation| match (power_of_two(notation, scale_log2), notation) {
            (scale, Notation::Plain) => format!("{label} = {value}\nscale = {scale}"),
            (scale, Notation::Latex) => {
                format!("{latex} = {value}, \\qquad \\mbox{{scale}} = {scale}")
            }
            (scale, _) => format!("scale = {scale};\n{key} = {value};"),
        },
    )
}

fn negacyclic(subject: Subject, out: &Output, part: Part) -> Result<(Negacyclic, i64)> {
    out.refuse(&[Format::Svg], "--det, --eigenvalues and --eigenvectors")?;
    if Parity::of(subject.power) == Parity::Even {
        return Err(Failure::Usage(
            "--det, --eigenvalues and --eigenvectors need an odd power".into(),
        ));
    }
    subject.forecast(part)?;
    let matrix = subject.build()?;
    Ok((matrix.to_negacyclic()?, matrix.scale_log2()))
}

/// Entry j stands for `M[1,j]`, and -j for its negative.
fn pattern(subject: Subject, out: &mut Output) -> Result {
    out.refuse(&[Format::Svg], "--pattern")?;
    Subject { power: 1, ..subject }.forecast(Part::Matrix)?;
    let pattern = Pattern::new(subject.base, subject.level, Parity::of(subject.power))?;
    let cell = |source: Source| {
        format!("{}{}", if source.is_negated() { "-" } else { "" }, source.column())
    };
    let width = pattern.dimension().to_string().len() + 1;
    grid::write("pattern", pattern.rows().map(|row| Ok(row.map(cell).collect())), width, out)
}

/// Row k has the phases of the k-th eigenvector.
fn eigenvectors(subject: Subject, out: &mut Output) -> Result {
    // Any odd power will do, and the least is the cheapest.
    let (matrix, _) =
        negacyclic(Subject { power: subject.power & 1, ..subject }, out, Part::Matrix)?;
    let (notation, d) = (out.notation(), matrix.pattern().dimension());
    let row = |k| {
        Ok(matrix.eigenvector(k)?.iter().map(|phase| phase.display(notation).to_string()).collect())
    };
    grid::write("phases", (1..d + 1).map(row), format!("{}*pi/{d}", 2 * d).len(), out)
}

fn eigenvalues(subject: Subject, digits: Digits, out: &mut Output) -> Result {
    let notation = out.notation();
    let (matrix, scale_log2) = negacyclic(subject, out, Part::Eigenvalues(digits))?;
    let d = matrix.pattern().dimension();
    let task = Task::new("the eigenvalues", d as f64);
    let describe = |k| -> Result<(String, Decimal, Decimal)> {
        task.advance(1.0)?;
        let value = matrix.eigenvalue(k)?;
        let (re, im) = value.to_decimals(digits)?;
        Ok((value.display(notation).to_string(), re, im))
    };
    let values: Vec<_> = (1..=d).map(describe).try_collect()?;
    drop(task);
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
        Format::Sympy => writeln!(out, "eigenvalues = [\n{exact}\n]")?,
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
