//! The convergence table.

use std::fmt;

use cospow_kernel::{Cost, Task};
use trig_field::{Digits, Level, Notation};

use crate::approximant::{Compared, agreeing_bits, correct_digits};
use crate::extrapolate::{MAX_LEVEL, Tableau, cancelling_bits, levels};
use crate::value::{first_precision, raise_precision};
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
    let cancelling = cancelling_bits(s, last.min(Level::new(MAX_LEVEL)?));
    let first = resolving.max(first_precision(s, digits)) + cancelling;
    let rows = raise_precision(s, first, |precision| {
        let (summed, shares) = plan(formula, s, last, precision)?;
        let task = Task::new("the table", shares.iter().sum());
        let limit = task.part(shares[0], || reference::enclose(s, precision))?;
        let (mut tableau, mut rows, mut missing) = (Tableau::new(s), Vec::new(), 0f64);
        for (level, &share) in levels(last).zip(&shares[1..]) {
            let way = if Some(level) <= summed { Formula::sum } else { Formula::enclose };
            let value = task.part(share, || way(formula, s, level, precision))?;
            let mut extrapolated = None;
            if Some(level) <= summed {
                tableau.push(value.clone());
                let short = tableau.missing_bits(digits)?;
                if short > 0.0 {
                    return Ok((short, rows));
                }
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

/// Checks the cost of the whole table. Gives the last level that is summed term by term, and the
/// nanoseconds of zeta(s) and of each level.
fn plan(
    formula: Formula,
    s: &Argument,
    last: Level,
    precision: u32,
) -> Result<(Option<Level>, Vec<f64>), Error> {
    let mut cost = reference::cost(s, precision)?
        + Cost::integers(8.0 * f64::from(last.get()), precision.into());
    let (mut summed, mut summing, mut shares) = (None, true, vec![cost.nanoseconds()]);
    for level in levels(last) {
        let [direct, fastest] = [Formula::sum_cost, Formula::cost]
            .map(|way| way(formula, s, level, precision).nanoseconds());
        summing &= level.get() <= MAX_LEVEL && direct <= EXTRAPOLATED_NANOSECONDS.max(fastest);
        if summing {
            summed = Some(level);
        }
        let share = if summing { direct } else { fastest };
        shares.push(share);
        cost = cost + Cost::time(share);
        cost.forecast("the table")?;
    }
    Ok((summed, shares))
}

/// The rows as aligned text under a header.
pub fn display_table(rows: &[Row]) -> impl fmt::Display {
    let header =
        ["level", "value", "distance", "correct", "extrapolated", "error estimate", "correct"];
    let cells = |row: &Row| {
        let (comparison, estimate) = (row.comparison(), row.estimate());
        let digits = estimate.map(|x| x.re().display_complex(x.im(), Notation::Plain));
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
