//! Writes elements as sums of cosines.

use std::fmt;

use cospow_kernel::integers::bits;
use cospow_kernel::{Cost, padded};
use cospow_syntax::write::{call, write_sum};
use rug::Rational;

use super::Long;
use crate::{Angle, Element, Error, Function, Notation};

/// Nanoseconds to write one cosine with its angle. Benchmark: `--estimates`.
const TERM_NANOSECONDS: f64 = 800.0;

impl Element {
    /// The value as a sum of cosines on the basis of its smallest field, written in `notation`.
    /// A rational multiple of one cosine is written as that one term.
    ///
    /// ```
    /// use trig_field::{Element, Notation};
    ///
    /// let x: Element = "cos(pi/8)^2".parse()?;
    /// assert_eq!(x.to_string(), "1/2 + 1/2*cos(pi/4)");
    /// assert_eq!(
    ///     x.display(Notation::Latex).to_string(),
    ///     r"\frac{1}{2} + \frac{1}{2}\cos\left(\frac{\pi}{4}\right)"
    /// );
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn display(&self, notation: Notation) -> impl fmt::Display {
        padded(move |f| {
            self.write_terms(f, notation, |multiple, angle| {
                (multiple, call(notation, Function::Cos, angle.display(notation)))
            })
        })
    }

    /// Whether the text of the value fits the [`Limits`](crate::Limits), which `Display` ignores.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn check_printable(&self) -> Result<(), Error> {
        Ok(printing_cost(&self.long()).check("the printed form")?)
    }

    /// Writes the terms, with `spell` giving the coefficient and factor of each irrational one.
    pub(crate) fn write_terms(
        &self,
        f: &mut fmt::Formatter<'_>,
        notation: Notation,
        spell: impl Fn(Rational, &Angle) -> (Rational, String),
    ) -> fmt::Result {
        let spell = |(multiple, angle): (Rational, Angle)| {
            if angle.multiple().is_zero() {
                (multiple, String::new())
            } else {
                spell(multiple, &angle)
            }
        };
        let value = self.minimal();
        match value.as_cosine() {
            Some(term) => write_sum(f, notation, [spell(term)]),
            None => write_sum(f, notation, value.terms().map(|(k, _)| spell(value.cosine_term(k)))),
        }
    }
}

fn printing_cost(x: &Long) -> Cost {
    let (count, size) = (x.terms().count() as f64, x.bits() + bits(&x.denominator));
    Cost::gcds(count, size) + Cost::memory(count * (400.0 + size)).taking(count * TERM_NANOSECONDS)
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(Notation::Plain).fmt(f)
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Element({self})")
    }
}
