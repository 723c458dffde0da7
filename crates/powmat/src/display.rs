//! Writes a power matrix as the identity that it stands for.

use std::fmt::{self, Write};

use cospow_kernel::integers::decimals;
use cospow_kernel::{Task, pad, unlimited};
use cospow_syntax::write::{power, power_of_two, signed_digits};
use trig_field::Notation;

use crate::{BasisTerm, Parity, PowerMatrix};

impl fmt::Display for PowerMatrix {
    /// One line for each row, written as it is made.
    ///
    /// ```
    /// use powmat::{Base, Level, PowerMatrix};
    ///
    /// let lines = [
    ///     "[ cos(pi/8)^3   ] = 1/4 * [  3  1 ] * [ cos(pi/8)   ]",
    ///     "[ cos(3*pi/8)^3 ]         [ -1  3 ]   [ cos(3*pi/8) ]",
    /// ];
    /// assert_eq!(PowerMatrix::new(Base::Cos, Level::new(3)?, 3)?.to_string(), lines.join("\n"));
    /// # Ok::<(), powmat::Error>(())
    /// ```
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, fmt::from_fn(|f| self.write_grid(f)))
    }
}

impl PowerMatrix {
    fn write_grid(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (d, pattern) = (self.dimension(), self.pattern());
        let task = Task::new("writing the matrix", d as f64);
        let texts = unlimited(|| decimals(self.first_row())).map_err(|_| fmt::Error)?;
        let width = texts.iter().map(|text| text.trim_start_matches('-').len()).max().unwrap_or(0);
        let left_side = |i: usize| {
            let term = BasisTerm::new(pattern.base(), pattern.level(), Parity::Odd, i);
            power(Notation::Plain, term.expect("i <= d"), self.power())
        };
        let left_width = left_side(d).len();
        let right_width = self.basis().map(|term| term.to_string().len()).max().unwrap_or(0);
        let equals = format!(" = {} * ", power_of_two(Notation::Plain, self.scale_log2()));
        let (padding, mut line) = (" ".repeat(width + 2), String::new());
        for ((i, row), term) in (1..).zip(pattern.rows()).zip(self.basis()) {
            let (middle, times) =
                if i == d.div_ceil(2) { (&equals[..], " * ") } else { ("", "   ") };
            write!(line, "[ {:left_width$} ]{middle:1$}[", left_side(i), equals.len())?;
            for source in row {
                let (sign, digits) = signed_digits(&texts[source.offset], source.negated);
                line.extend([&padding[sign.len() + digits.len()..], sign, digits]);
            }
            write!(line, " ]{times}[ {term:right_width$} ]{}", if i < d { "\n" } else { "" })?;
            f.write_str(&line)?;
            line.clear();
            // `Display` shows its progress, but has no way to stop.
            _ = task.advance(1.0);
        }
        Ok(())
    }
}
