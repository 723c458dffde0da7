//! Standard output, in the chosen format.

pub mod findings;
pub mod galois;
mod gate;
pub mod general;
pub mod grid;
pub mod heat_map;
pub mod identity;
pub mod letters;
pub mod plot;
pub mod solutions;
pub mod value;

use std::io::{self, BufWriter, Write};
use std::sync::Arc;

use cospow_kernel::integers::decimals;
use serde_json::Value;
use trig_field::{Integer, Notation};

use crate::arguments::Format;
use crate::failure::{Failure, Result};
pub use cospow_syntax::write::remark;
use gate::Passage;
pub use gate::{Gate, Sink};

const BUFFER_BYTES: usize = 1 << 18;

#[derive(Debug)]
pub struct Output {
    pub format: Format,
    writer: BufWriter<Passage>,
}

impl Output {
    pub fn new(format: Format, gate: Arc<Gate>) -> Self {
        Self { format, writer: BufWriter::with_capacity(BUFFER_BYTES, Passage(gate)) }
    }

    /// The syntax for mathematics in this format.
    pub fn notation(&self) -> Notation {
        match self.format {
            Format::Latex => Notation::Latex,
            Format::Gp => Notation::Gp,
            Format::Mathematica => Notation::Mathematica,
            Format::Sympy => Notation::Sympy,
            _ => Notation::Plain,
        }
    }

    /// Whether the output is for another system to read.
    pub fn is_program(&self) -> bool {
        matches!(self.format, Format::Gp | Format::Mathematica | Format::Sympy)
    }

    /// Writes one result: the object `record` as JSON or CSV, and otherwise `text`.
    pub fn answer(
        &mut self,
        record: impl FnOnce() -> Value,
        text: impl FnOnce(Notation) -> String,
    ) -> Result {
        match self.format {
            Format::Json => self.json(&record()),
            Format::Csv => self.csv([record()]),
            Format::Latex => Ok(writeln!(self, "\\[ {} \\]", text(Notation::Latex))?),
            _ => Ok(writeln!(self, "{}", text(self.notation()))?),
        }
    }

    pub fn json(&mut self, value: &Value) -> Result {
        serde_json::to_writer(&mut self.writer, value).map_err(io::Error::from)?;
        Ok(writeln!(self)?)
    }

    /// Writes flat objects as rows. The keys of the process's first one make the header.
    pub fn csv(&mut self, records: impl IntoIterator<Item = Value>) -> Result {
        let gate = Arc::clone(&self.writer.get_ref().0);
        let mut writer = csv::Writer::from_writer(&mut self.writer);
        for record in records {
            let fields = record.as_object().expect("records are objects");
            if gate.claim_csv_header() {
                writer.write_record(fields.keys())?;
            }
            writer.write_record(fields.values().map(|value| match value {
                Value::String(text) => text.clone(),
                Value::Null => String::new(),
                other => other.to_string(),
            }))?;
        }
        Ok(writer.flush()?)
    }

    /// Refuses the format if it is one of `formats`, which have no meaning for `what`.
    pub fn refuse(&self, formats: &[Format], what: &str) -> Result {
        if formats.contains(&self.format) {
            let name = format!("{:?}", self.format).to_lowercase();
            return Err(Failure::Usage(format!(
                "--format {name} has no meaning for {what}; use another, such as text or json"
            )));
        }
        Ok(())
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// 2^`exponent` in full, for JSON and CSV.
pub fn exact_scale(exponent: i64) -> Result<String> {
    let size = decimals(&[Integer::from(1) << exponent.unsigned_abs() as usize])?.concat();
    Ok(if exponent < 0 { format!("1/{size}") } else { size })
}
