//! Writes a power matrix, or one row of it, as an identity. Rows are streamed: the first row is
//! converted to decimal once, and the pattern picks from that text.

use std::io::Write;
use std::ops::RangeInclusive;

use cospow_kernel::Task;
use cospow_kernel::integers::decimals;
use cospow_syntax::write::{power, power_of_two, signed_digits};
use itertools::Itertools;
use powmat::{BasisTerm, Parity, PowerMatrix};
use trig_field::Notation;

use super::grid::Brackets;
use super::{Output, exact_scale, remark};
use crate::arguments::Format;
use crate::failure::Result;

/// Longer entries are not aligned in a single row, where padding would only swell the output.
const MAX_ALIGNED: usize = 60;

/// Writes all rows, or the one given, which must be in range.
pub fn write(matrix: &PowerMatrix, row: Option<usize>, out: &mut Output) -> Result {
    if out.format == Format::Text && row.is_none() && matrix.dimension() > 1 {
        return Ok(writeln!(out, "{matrix}")?);
    }
    Identity::new(matrix, row)?.write(out)
}

struct Identity<'a> {
    matrix: &'a PowerMatrix,
    rows: RangeInclusive<usize>,
    /// The first row in decimal.
    texts: Vec<String>,
    /// The most digits in an entry.
    width: usize,
    task: Task,
}

impl<'a> Identity<'a> {
    fn new(matrix: &'a PowerMatrix, row: Option<usize>) -> Result<Self> {
        let texts = decimals(matrix.first_row())?;
        let width = texts.iter().map(|text| text.trim_start_matches('-').len()).max().unwrap_or(0);
        let task = match row {
            None => Task::new("writing the matrix", matrix.dimension() as f64),
            Some(_) => Task::unmeasured("writing the row"),
        };
        Ok(Self { matrix, rows: row.map_or(1..=matrix.dimension(), |i| i..=i), texts, width, task })
    }

    fn write(&self, out: &mut Output) -> Result {
        let _span = tracing::debug_span!("write").entered();
        match out.format {
            Format::Json => self.json(out),
            Format::Csv => self.csv(out),
            Format::Latex => self.latex(out),
            _ if out.is_program() => self.program(out),
            _ => self.single_row(out),
        }
    }

    /// One term a line. The right side is an expression that `eval` reads.
    fn single_row(&self, out: &mut Output) -> Result {
        let (i, plain) = (*self.rows.start(), Notation::Plain);
        let width = if self.width <= MAX_ALIGNED { self.width } else { 0 };
        writeln!(
            out,
            "{} = {} * (",
            self.left_side(i, plain),
            power_of_two(plain, self.matrix.scale_log2())
        )?;
        for ((sign, digits), term) in self.entries(i)?.zip(self.matrix.basis()) {
            writeln!(
                out,
                "  {} {digits:>width$} * {term}",
                if sign.is_empty() { "+" } else { sign }
            )?;
        }
        Ok(writeln!(out, ")")?)
    }

    /// Nothing in these strings needs escaping, so the object is streamed by hand.
    fn json(&self, out: &mut Output) -> Result {
        let scale = exact_scale(self.matrix.scale_log2())?;
        let basis = self.matrix.basis().format("\",\"");
        write!(out, "{{\"scale\":\"{scale}\",\"basis\":[\"{basis}\"],")?;
        self.table("rows", out)?;
        Ok(writeln!(out, "}}")?)
    }

    fn csv(&self, out: &mut Output) -> Result {
        let scale = exact_scale(self.matrix.scale_log2())?;
        writeln!(out, "power,scale,{}", self.matrix.basis().format(","))?;
        for i in self.rows.clone() {
            write!(out, "{},{scale},", self.left_side(i, Notation::Plain))?;
            self.row(out, i, ",")?;
            writeln!(out)?;
        }
        Ok(())
    }

    fn latex(&self, out: &mut Output) -> Result {
        let latex = Notation::Latex;
        let (open, close) = ("\\left(\\begin{array}", "\\end{array}\\right)");
        let powers = self.rows.clone().map(|i| self.left_side(i, latex)).format(" \\\\\n");
        writeln!(
            out,
            "\\[\n{open}{{c}}\n{powers}\n{close}\n= {}",
            power_of_two(latex, self.matrix.scale_log2())
        )?;
        self.table("", out)?;
        Ok(writeln!(out, "\n{open}{{c}}\n{}\n{close}\n\\]", self.basis(latex).format(" \\\\\n"))?)
    }

    /// Assignments for gp, Mathematica or SymPy.
    fn program(&self, out: &mut Output) -> Result {
        let notation = out.notation();
        let scale = power_of_two(notation, self.matrix.scale_log2());
        let powers = self.rows.clone().map(|i| self.left_side(i, notation)).format(", ");
        let basis = self.basis(notation).format(", ");
        let (open, close, end) = match notation {
            Notation::Gp => ("[", "]~", ";"),
            Notation::Sympy => ("Matrix([", "])", ""),
            _ => ("{", "}", ";"),
        };
        let identity = match notation {
            Notation::Gp => "lhs = scale * M * basis",
            Notation::Sympy => "lhs == scale * M * basis",
            _ => "lhs == scale * M . basis",
        };
        writeln!(out, "{}", remark(identity, notation))?;
        writeln!(out, "lhs = {open}{powers}{close}{end}\nscale = {scale}{end}")?;
        self.table("M", out)?;
        Ok(writeln!(out, "\nbasis = {open}{basis}{close}{end}")?)
    }

    fn table(&self, name: &str, out: &mut Output) -> Result {
        let brackets = Brackets::new(name, self.matrix.dimension(), out.format);
        for i in self.rows.clone() {
            let before =
                if i == *self.rows.start() { &brackets.open } else { brackets.between_rows };
            out.write_all(before.as_bytes())?;
            self.row(out, i, brackets.between_cells)?;
        }
        Ok(out.write_all(brackets.close.as_bytes())?)
    }

    fn row(&self, out: &mut Output, i: usize, separator: &str) -> Result {
        for (j, (sign, digits)) in self.entries(i)?.enumerate() {
            out.write_all(if j > 0 { separator } else { "" }.as_bytes())?;
            out.write_all(sign.as_bytes())?;
            out.write_all(digits.as_bytes())?;
        }
        Ok(())
    }

    /// The sign and the digits of each entry of row `i`.
    fn entries(&self, i: usize) -> Result<impl Iterator<Item = (&'static str, &str)>> {
        self.task.advance(1.0)?;
        Ok(self
            .matrix
            .pattern()
            .row(i)?
            .map(|source| signed_digits(&self.texts[source.column() - 1], source.is_negated())))
    }

    fn basis(&self, notation: Notation) -> impl Iterator<Item = String> {
        self.matrix.basis().map(move |term| term.display(notation).to_string())
    }

    /// f(t_i)^r.
    fn left_side(&self, i: usize, notation: Notation) -> String {
        let (pattern, r) = (self.matrix.pattern(), self.matrix.power());
        let term = BasisTerm::new(pattern.base(), pattern.level(), Parity::Odd, i)
            .expect("the rows are in range");
        power(notation, term.display(notation), r)
    }
}
