//! Whether a result fits the limits, known before any of the work is done.

use std::f64::consts::LOG10_2;

use cospow_kernel::{Cost, integer_product_nanoseconds};
use trig_field::{Digits, Level};

use crate::Error;
use crate::first_row::{check_power, row_cost, row_size};

/// Nanoseconds to write an entry, and each of its digits.
const ENTRY_NANOSECONDS: f64 = 8.0;
const DIGIT_NANOSECONDS: f64 = 0.15;
/// Nanoseconds to write one cosine or root of unity with its angle.
const TERM_NANOSECONDS: f64 = 600.0;

/// What is wanted of a power matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Part {
    /// One entry. Only the power is checked, since [`entry`](crate::entry()) has no earlier steps.
    Entry,
    /// One row.
    Row,
    /// All rows, one after another.
    Matrix,
    /// The determinant.
    Determinant,
    /// All eigenvalues, exactly and to these digits.
    Eigenvalues(Digits),
}

/// Whether `part` of the matrix can be computed and written in decimal within the
/// [`Limits`](crate::Limits). Each step checks itself as well, but only after the steps before it.
///
/// # Errors
/// [`Error::TooLarge`].
///
/// ```
/// use powmat::{Level, Part, forecast};
///
/// assert!(forecast(Level::new(24)?, 3, Part::Row).is_ok());
/// assert!(forecast(Level::new(24)?, 3, Part::Matrix).is_err());
/// # Ok::<(), powmat::Error>(())
/// ```
pub fn forecast(level: Level, power: i64, part: Part) -> Result<(), Error> {
    check_power(power)?;
    let (d, (count, bits)) = (level.dimension().to_f64(), row_size(level, power));
    let row = row_cost(level, power) + text_cost(d, count, bits);
    Ok(match part {
        Part::Entry => Ok(()),
        Part::Row => row.forecast("the row"),
        Part::Matrix => row
            .forecast("the matrix")
            .and_then(|()| writing_cost(d, bits).forecast("writing the whole matrix")),
        Part::Determinant => (row + determinant_cost(d, bits)).forecast("the result"),
        Part::Eigenvalues(digits) => {
            (row + eigenvalues_cost(d, bits, digits)).forecast("the result")
        }
    }?)
}

/// A row of `d` entries in decimal, of which `count` are not zero.
fn text_cost(d: f64, count: f64, bits: f64) -> Cost {
    Cost::gcds(count, bits)
        + Cost::memory(72.0 * d + count * bits / 2.0).taking(d * TERM_NANOSECONDS)
}

fn writing_cost(d: f64, bits: f64) -> Cost {
    Cost::time(d * d * (ENTRY_NANOSECONDS + DIGIT_NANOSECONDS * bits * LOG10_2))
}

fn determinant_cost(d: f64, bits: f64) -> Cost {
    Cost::product(d, 2.0 * bits) + Cost::gcds(1.0, d * bits)
}

fn eigenvalues_cost(d: f64, bits: f64, digits: Digits) -> Cost {
    let precision = bits + f64::from(digits.bits());
    let text = d * (Cost::gcds(1.0, bits).nanoseconds() + TERM_NANOSECONDS);
    // Two products a term, and about a hundred for the cosines that start the recurrence.
    let value = (2.0 * d + 100.0) * integer_product_nanoseconds(precision, precision);
    Cost::memory(d * d * (50.0 + bits / 2.0) + d * precision).taking(d * (text + value))
}
