//! Streams a square table of short expressions.

use std::io::Write;

use cospow_kernel::Task;
use itertools::Itertools;

use super::Output;
use crate::arguments::Format;
use crate::failure::Result;

/// `name` is the JSON key, and the variable that a program assigns. Text cells have this `width`.
pub fn write(
    name: &str,
    rows: impl ExactSizeIterator<Item = Result<Vec<String>>>,
    width: usize,
    out: &mut Output,
) -> Result {
    let size = rows.len();
    let (open, between_cells, between_rows, close) = match out.format {
        Format::Json => (format!("{{\"{name}\":[\n[\""), "\",\"", "\"],\n[\"", "\"]\n]}"),
        Format::Csv => (format!("{}\n", (1..=size).format(",")), ",", "\n", ""),
        Format::Latex => (
            format!("\\[\n\\left(\\begin{{array}}{{*{{{size}}}{{r}}}}\n"),
            " & ",
            " \\\\\n",
            "\n\\end{array}\\right)\n\\]",
        ),
        Format::Gp => (format!("{{{name} = Mat([\n"), ", ", ";\n", "\n]);}"),
        Format::Mathematica => (format!("{name} = {{\n{{"), ", ", "},\n{", "}\n};"),
        Format::Sympy => (format!("{name} = Matrix([\n["), ", ", "],\n[", "]\n])"),
        _ => (String::new(), " ", "\n", ""),
    };
    let (task, width) = (
        Task::new("writing the table", size as f64),
        if out.format == Format::Text { width } else { 0 },
    );
    for (k, row) in rows.enumerate() {
        let row = row?;
        let cells =
            row.iter().format_with(between_cells, |cell, f| f(&format_args!("{cell:>width$}")));
        write!(out, "{}{cells}", if k == 0 { &open } else { between_rows })?;
        task.advance(1.0)?;
    }
    Ok(writeln!(out, "{close}")?)
}
