//! How the conjugates of a number are shown.

use std::io::Write;

use cospow_kernel::Task;
use itertools::Itertools;
use serde_json::json;
use trig_calc::Number;
use trig_field::Notation;

use super::Output;
use crate::arguments::Format;
use crate::failure::{Failure, Result};

pub fn conjugates(value: &Number, out: &mut Output) -> Result {
    let cause =
        "galois needs a real sum of cosines of rational multiples of pi; minpoly takes more";
    let orbit = value.to_element()?.ok_or(Failure::Usage(cause.into()))?.orbit()?;
    let (notation, task) = (out.notation(), Task::new("the conjugates", orbit.degree() as f64));
    let write =
        |x: &trig_field::Element| x.simplest().map(|form| form.display(notation).to_string());
    let conjugate = |x| Ok::<_, Failure>(task.part(1.0, || write(x))?);
    let conjugates: Vec<_> =
        orbit.conjugates().iter().map(|pair| conjugate(&pair.1)).try_collect()?;
    let multipliers = orbit.conjugates().iter().map(|pair| pair.0.multiplier()).collect_vec();
    let (trace, norm) = (write(&orbit.trace().into())?, write(&orbit.norm().into())?);
    let (degree, n, pairs) =
        (orbit.degree(), orbit.field().denominator(), multipliers.iter().zip(&conjugates));
    let list = conjugates.iter().format(", ");
    match out.format {
        Format::Json => out.json(&json!({
            "conjugates": conjugates, "multipliers": multipliers, "denominator": n, "degree": degree, "trace": trace, "norm": norm,
        }))?,
        Format::Csv => out.csv(pairs.map(|(k, x)| json!({"multiplier": k, "conjugate": x})))?,
        Format::Text => {
            for (k, x) in pairs {
                writeln!(out, "pi/{n} -> {k}*pi/{n}: {x}")?;
            }
            writeln!(out, "degree {degree}, trace {trace}, norm {norm}")?;
        }
        Format::Latex => {
            for (k, x) in pairs {
                writeln!(out, "\\[ \\sigma_{{{k}}}(x) = {x} \\]")?;
            }
            writeln!(out, "\\[ \\deg x = {degree}, \\quad \\mathrm{{Tr}}\\, x = {trace}, \\quad \\mathrm{{N}}\\, x = {norm} \\]")?;
        }
        _ if notation == Notation::Mathematica => writeln!(out, "{{{list}}}")?,
        _ => writeln!(out, "[{list}]")?,
    }
    Ok(())
}
