//! The convergence table.

use std::fmt;

use trig_field::internal::Cost;
use trig_field::{Digits, Level};

use crate::approximant::{Compared, agreeing_bits, correct_digits};
use crate::extrapolate::{MAX_LEVEL, Tableau, cancelling_bits, levels};
use crate::value::{first_precision, raise_precision, write_complex};
use crate::{Argument, Comparison, Error, Estimate, Formula, reference};

const DISTANCE_DIGITS: u64 = 4;
/// A level that would take longer term by term, and has a faster way, is not extrapolated.
const EXTRAPOLATED_NANOSECONDS: f64 = 2e9;

/// One level of a convergence [`table`].
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    level: Level,
    comparison: Comparison,
    extrapolated: Option<(Estimate, u32)>,
}

impl Row {
    /// The level n.
    pub fn level(&self) -> Level {
        self.level
    }

    /// Z_n(s), with its distance from zeta(s) to four digits.
    pub fn comparison(&self) -> &Comparison {
        &self.comparison
    }

    /// The extrapolation from levels 2..=n. There is none at level 2, and none at the levels that
    /// are too high to sum term by term within seconds.
    pub fn estimate(&self) -> Option<&Estimate> {
        self.extrapolated.as_ref().map(|pair| &pair.0)
    }

    /// The [correct digits](Comparison::correct_digits) of that extrapolation.
    pub fn estimate_correct_digits(&self) -> Option<u32> {
        self.extrapolated.as_ref().map(|pair| pair.1)
    }
}

/// The approximants at levels 2..=`last`, and their extrapolations, beside zeta(s).
///
/// # Errors
/// As for [`compare`](crate::compare).
///
/// ```
/// use zeta::{Digits, Formula, Level};
///
/// let rows = zeta::table(Formula::Sine, &3.into(), Level::new(14)?, Digits::new(50)?)?;
/// assert_eq!(rows[12].comparison().correct_digits(), 7);
/// assert!(rows[12].estimate_correct_digits() >= Some(44));
/// # Ok::<(), zeta::Error>(())
/// ```
pub fn table(
    formula: Formula,
    s: &Argument,
    last: Level,
    digits: Digits,
) -> Result<Vec<Row>, Error> {
    formula.check_domain(s)?;
    let distance_digits = Digits::new(DISTANCE_DIGITS)?;
    let resolving = first_precision(s, distance_digits) + agreeing_bits(s, last);
    let first =
        resolving.max(first_precision(s, digits)) + cancelling_bits(s, last.min(Level::new(24)?));
    let rows = raise_precision(s, first, |precision| {
        let sums = |level| {
            let summed = formula.sum_cost(s, level, precision).nanoseconds();
            summed <= EXTRAPOLATED_NANOSECONDS.max(formula.cost(s, level, precision).nanoseconds())
        };
        let summed =
            levels(last).take_while(|&level| level.get() <= MAX_LEVEL && sums(level)).last();
        let mut cost = reference::cost(s, precision)?
            + Cost::integers(8.0 * f64::from(last.get()), precision.into());
        for level in levels(last) {
            let way = if Some(level) <= summed { Formula::sum_cost } else { Formula::cost };
            cost = cost + Cost::time(way(formula, s, level, precision).nanoseconds());
            cost.forecast("the table")?;
        }

        let limit = reference::enclose(s, precision)?;
        let (mut tableau, mut rows, mut missing) = (Tableau::new(s), Vec::new(), 0f64);
        for level in levels(last) {
            let way = if Some(level) <= summed { Formula::sum } else { Formula::enclose };
            let value = way(formula, s, level, precision)?;
            let mut extrapolated = None;
            if Some(level) <= summed {
                tableau.push(value.clone());
                if let Some(best) = tableau.best() {
                    extrapolated = Some((
                        tableau.estimate(digits)?,
                        correct_digits(&(best - &limit), &limit, digits),
                    ));
                }
            }
            let compared = Compared::new(s, value, limit.clone());
            missing = missing.max(compared.missing_bits(digits, distance_digits)?);
            rows.push((level, compared, extrapolated));
        }
        Ok((missing, rows))
    })?;
    let finish = |(level, compared, extrapolated): (Level, Compared, _)| {
        Ok(Row { level, comparison: compared.finish(digits, distance_digits)?, extrapolated })
    };
    rows.into_iter().map(finish).collect()
}

/// The rows as aligned text under a header.
pub fn display_table(rows: &[Row]) -> impl fmt::Display {
    let header =
        ["level", "value", "distance", "correct", "extrapolated", "error estimate", "correct"];
    let cells = |row: &Row| {
        let (comparison, estimate) = (row.comparison(), row.estimate());
        let digits = estimate.map(|x| fmt::from_fn(move |f| write_complex(f, x.re(), x.im())));
        let or_dash = |cell: Option<String>| cell.unwrap_or_else(|| "-".into());
        [
            row.level.to_string(),
            comparison.value().to_string(),
            comparison.distance().to_string(),
            comparison.correct_digits().to_string(),
            or_dash(digits.map(|digits| digits.to_string())),
            or_dash(estimate.map(|estimate| estimate.error().to_string())),
            or_dash(row.estimate_correct_digits().map(|count| count.to_string())),
        ]
    };
    let lines: Vec<_> =
        [header.map(String::from)].into_iter().chain(rows.iter().map(cells)).collect();
    let widths: [usize; 7] =
        std::array::from_fn(|k| lines.iter().map(|line| line[k].len()).max().unwrap_or(0));
    fmt::from_fn(move |f| {
        for line in &lines {
            // Padded by hand, as a format width ends at 65535.
            let pad =
                |(cell, width): (&String, usize)| cell.clone() + &" ".repeat(width - cell.len());
            writeln!(
                f,
                "{}",
                line.iter().zip(widths).map(pad).collect::<Vec<_>>().join("  ").trim_end()
            )?;
        }
        Ok(())
    })
}
