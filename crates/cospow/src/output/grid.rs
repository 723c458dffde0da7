//! Streams a square table of short expressions.

use std::io::Write;

use cospow_kernel::Task;
use itertools::Itertools;

use super::Output;
use crate::arguments::Format;
use crate::failure::Result;

/// What stands around and between the cells of a matrix.
pub struct Brackets {
    pub open: String,
    pub between_cells: &'static str,
    pub between_rows: &'static str,
    pub close: &'static str,
}

impl Brackets {
    /// `name` is the JSON key, and the variable that a program assigns.
    pub fn new(name: &str, columns: usize, format: Format) -> Self {
        let (open, between_cells, between_rows, close) = match format {
            Format::Json => (format!("\"{name}\":[\n[\""), "\",\"", "\"],\n[\"", "\"]\n]"),
            Format::Csv => (format!("{}\n", (1..=columns).format(",")), ",", "\n", ""),
            // `array` needs no package and, unlike `pmatrix`, has no limit of ten columns.
            Format::Latex => (
                format!("\\left(\\begin{{array}}{{*{{{columns}}}{{r}}}}\n"),
                " & ",
                " \\\\\n",
                "\n\\end{array}\\right)",
            ),
            Format::Gp => (format!("{{{name} = Mat([\n"), ", ", ";\n", "\n]);}"),
            Format::Mathematica => (format!("{name} = {{\n{{"), ", ", "},\n{", "}\n};"),
            Format::Sympy => (format!("{name} = Matrix([\n["), ", ", "],\n[", "]\n])"),
            _ => (String::new(), " ", "\n", ""),
        };
        Self { open, between_cells, between_rows, close }
    }
}

/// `name` is as for [`Brackets::new`]. Text cells have this `width`.
pub fn write(
    name: &str,
    rows: impl ExactSizeIterator<Item = Result<Vec<String>>>,
    width: usize,
    out: &mut Output,
) -> Result {
    let size = rows.len();
    let Brackets { open, between_cells, between_rows, close } =
        Brackets::new(name, size, out.format);
    let [before, after] = match out.format {
        Format::Json => ["{", "}"],
        Format::Latex => ["\\[\n", "\n\\]"],
        _ => [""; 2],
    };
    let (task, width) = (
        Task::new("writing the table", size as f64),
        if out.format == Format::Text { width } else { 0 },
    );
    for (k, row) in rows.enumerate() {
        let row = row?;
        let cells =
            row.iter().format_with(between_cells, |cell, f| f(&format_args!("{cell:>width$}")));
        match k {
            0 => write!(out, "{before}{open}{cells}")?,
            _ => write!(out, "{between_rows}{cells}")?,
        }
        task.advance(1.0)?;
    }
    Ok(writeln!(out, "{close}{after}")?)
}
