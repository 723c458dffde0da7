//! The forms in which a value can be written, and the choice among them.

mod arcs;
mod chebyshev;
mod gaps;
mod product;
mod single_angles;
mod table;
mod tidy;

use std::time::Duration;

use cospow_kernel::attempt;
use cospow_syntax::{Node, Terms};

pub use arcs::with_one_angle;
pub(crate) use chebyshev::without_arccosines;
pub(crate) use cospow_syntax::write::easiest;
pub use cospow_syntax::write::effort;
pub use gaps::lost_divisors;
pub(crate) use product::product;
pub(crate) use single_angles::expanded;
pub use table::as_in_a_table;
pub(crate) use tidy::with_plain_parts;

use crate::error::Result;
use crate::ring::{Fraction, Symbol, Value};
use crate::write::Writer;

/// The estimated time for one candidate, if there is another to fall back on.
const SEARCH: Duration = Duration::from_millis(100);
/// A form takes at least this much effort for every two terms of its value, unless it is a product.
const EFFORT_OF_A_PAIR: usize = 2;

fn is_wave(symbol: &Symbol) -> bool {
    matches!(symbol, Symbol::Wave(_)) && !symbol.is_periodic()
}

fn is_exponential(symbol: &Symbol) -> bool {
    is_wave(symbol) || symbol.is_hyperbolic()
}

/// The Laurent polynomials themselves, with z^k and z^-k paired.
pub(crate) fn reduced(fraction: &Fraction, writer: Writer) -> Result<Terms> {
    if fraction.denominator.is_empty() {
        return writer.sum(&fraction.numerator);
    }
    let whole = Fraction {
        numerator: fraction.numerator.clone(),
        denominator: vec![(fraction.expanded_denominator()?, 1)],
    };
    let centrings: [fn(&Symbol) -> bool; 3] = [is_exponential, is_wave, |_| false];
    Ok(easiest(
        centrings.into_iter().map(|own| writer.centred(&whole, own)).collect::<Result<_>>()?,
    ))
}

/// The form of a value that takes the least effort to read. `others` are known forms of it.
///
/// # Errors
/// [`TooLarge`](crate::Error::TooLarge) if there are no others and no form is within the limits.
pub fn simplest(value: &Value, others: Vec<Node>, writer: Writer) -> Result<Node> {
    Ok(candidates(value, others, writer)?.into_iter().min_by_key(effort).expect("there is one"))
}

/// Some forms of the value. There is at least one.
pub(crate) fn candidates(value: &Value, others: Vec<Node>, writer: Writer) -> Result<Vec<Node>> {
    let fraction = match others.is_empty() {
        true => Some(value.cancelled()?),
        false => attempt(SEARCH, || value.cancelled())?,
    };
    let mut candidates = Vec::new();
    if let Some(fraction) = &fraction {
        let known = others.iter().map(effort).min().unwrap_or(usize::MAX);
        let is_long = EFFORT_OF_A_PAIR * (fraction.numerator.terms().len() / 2) > known;
        if others.is_empty() {
            candidates.push(reduced(fraction, writer)?);
        } else if !is_long {
            candidates.extend(attempt(SEARCH, || reduced(fraction, writer))?);
        }
        candidates.extend(attempt(SEARCH, || product(fraction, writer))?);
        if !is_long {
            candidates.extend(attempt(SEARCH, || expanded(fraction, false, writer))?);
        }
    }
    Ok(candidates.into_iter().map(Terms::into_node).chain(others).collect())
}
