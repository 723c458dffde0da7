//! The first row of the cosine's matrix: (2cos t)^r on the basis.

use std::f64::consts::PI;

use cospow_kernel::integers::zeros;
use cospow_kernel::{Cost, Task, at_most};
use rug::{Assign, Integer};
use trig_field::{Element, Field, Level};

use crate::Error;
use crate::pattern::fold;

/// Squaring wins once a positive power passes this many times d. Benchmark: `cutoffs/row`.
const SQUARING_POWER_PER_COLUMN: f64 = 80.0;
/// Squaring wins over sweeps from this negative power on. Benchmark: `cutoffs/row`.
const SQUARING_NEGATIVE_POWER: f64 = 1024.0;
/// How much slower a method may be that is chosen to fit the memory. Past that a refusal is better.
const MAX_SLOWDOWN: f64 = 8.0;
/// A scale or a sum has about |r| bits, and must fit one integer.
const MAX_POWER: f64 = 1e9;

/// A way to compute the row. Both give the same result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Fold the binomial row for r > 0; divide |r| times for r < 0.
    Stepwise,
    /// Square and multiply in the field.
    Squaring,
}

/// The exponent of the scale: the paper's, lowered as far as integer entries need.
///
/// 2cos(t) generates the prime over 2, with (2cos t)^D a unit times 2 for D = 2^(n-1). So every D
/// negative powers bring one factor 2 into the denominator.
pub(crate) fn scale_log2(level: Level, power: i64) -> Result<i64, Error> {
    check_power(power)?;
    Ok(if power > 0 { 1 - power } else { -power - i64::from(halvings(level, power)) })
}

pub(crate) fn halvings(level: Level, power: i64) -> u32 {
    power.unsigned_abs().checked_shr(level.get() - 1).unwrap_or(0) as u32
}

/// About how many entries of the row are not zero, and how many bits the longest has.
pub(crate) fn row_size(level: Level, power: i64) -> (f64, f64) {
    let (d, steps) = (level.dimension().to_f64(), power.unsigned_abs() as f64);
    let t = PI / (4.0 * d);
    if power >= 0 {
        (d.min(steps / 2.0 + 1.0), steps * (2.0 * t.cos()).log2() + 2.0)
    } else {
        (d, steps * (0.5 / d - (2.0 * t.sin().max(f64::MIN_POSITIVE)).log2()) + 2.0)
    }
}

/// The cost of holding the row.
pub(crate) fn row_cost(level: Level, power: i64) -> Cost {
    let (count, bits) = row_size(level, power);
    Cost::integers(level.dimension().to_f64() - count, 0.0) + Cost::integers(count, bits)
}

/// Refuses a power past the limit that matrices and sums share.
pub(crate) fn check_power(power: i64) -> Result<(), Error> {
    Ok(at_most("the size of the power", power.unsigned_abs() as f64, MAX_POWER)?)
}

/// The faster method, and its cost.
pub(crate) fn plan(level: Level, power: i64) -> (Method, Cost) {
    let (d, steps) = (level.dimension().to_f64(), power.unsigned_abs() as f64);
    let (count, bits) = row_size(level, power);
    let cut_off = match power {
        0.. => SQUARING_POWER_PER_COLUMN * d,
        _ => SQUARING_NEGATIVE_POWER,
    };
    let squaring = Cost::product(count, bits).repeated(2.0);
    let operations = if power >= 0 { 3.0 * steps } else { steps * d };
    let stepwise = row_cost(level, power) + Cost::time(operations * (8.0 + bits / 200.0));
    // Squaring needs a workspace many times the row, which the slower method does without.
    let saves_memory =
        !squaring.fits() && stepwise.nanoseconds() <= MAX_SLOWDOWN * squaring.nanoseconds();
    if steps >= cut_off && 2.0 * d <= Field::MAX_DEGREE as f64 && !saves_memory {
        (Method::Squaring, squaring)
    } else {
        (Method::Stepwise, stepwise)
    }
}

/// The row of integer entries by the given method, with no check of its own on the size.
pub fn cosine_row_by(method: Method, level: Level, power: i64) -> Result<Vec<Integer>, Error> {
    let empty = || zeros(1 << (level.get() - 2));
    Ok(match method {
        Method::Squaring => square_and_multiply(level, power)?,
        Method::Stepwise if power > 0 => fold_binomial_row(empty(), level, power as usize)?,
        Method::Stepwise => divide_repeatedly(empty(), level, power)?,
    })
}

/// (2cos t)^r is the sum of C(r, m) 2cos((r - 2m)t) (Fairbanks, Props 2.21 and 3.2).
fn fold_binomial_row(mut row: Vec<Integer>, level: Level, r: usize) -> Result<Vec<Integer>, Error> {
    let task = Task::new("the row", (r / 2 + 1) as f64);
    let (mut binomial, mut divisor) = (Integer::from(1), Integer::new());
    for m in 0..=r / 2 {
        if 2 * m == r {
            binomial >>= 1;
        }
        let (k, negative) = fold(level, r - 2 * m);
        // The cosine of a right angle lies just past the row, and is zero.
        match row.get_mut(k / 2) {
            Some(entry) if negative => *entry -= &binomial,
            Some(entry) => *entry += &binomial,
            None => {}
        }
        if m < r / 2 {
            binomial *= r - m;
            divisor.assign(m + 1);
            binomial.div_exact_mut(&divisor);
        }
        task.advance(1.0)?;
    }
    Ok(row)
}

/// Multiplying by 2cos(t) is y_k = x_(k-1) + x_(k+1), so dividing by it is one sweep. The sweep
/// starts where a term is known: x_(N/2) = 0, or y_0 = 2 x_1.
fn divide_repeatedly(
    mut row: Vec<Integer>,
    level: Level,
    power: i64,
) -> Result<Vec<Integer>, Error> {
    // The entries grow with each step, and so does its time.
    let task = Task::new("the row", (power as f64).powi(2) / 2.0);
    // Room for the final entries, which would otherwise be moved again and again.
    let bits = row_size(level, power).1 as usize + 64;
    row.iter_mut().for_each(|x| x.reserve(bits));
    row[0] += 1;
    // The row holds the coordinates times 2 to this power.
    let mut shift = 0;
    for step in 0..power.unsigned_abs() {
        task.advance(step as f64)?;
        if step % 2 == 1 {
            subtract_running(row.iter_mut().rev());
            continue;
        }
        if row[0].is_odd() {
            row.iter_mut().for_each(|x| *x <<= 1);
            shift += 1;
        }
        row[0] >>= 1;
        subtract_running(row.iter_mut());
    }
    Ok(rescale(row, level, power, shift))
}

fn subtract_running<'a>(entries: impl Iterator<Item = &'a mut Integer>) {
    entries.reduce(|previous, entry| {
        *entry -= &*previous;
        entry
    });
}

fn square_and_multiply(level: Level, power: i64) -> Result<Vec<Integer>, Error> {
    let _task = Task::unmeasured("the row");
    let field = level.field()?;
    let value: Element = field.element(vec![0.into(), 1.into()], 1.into())?.pow(power)?;
    let (coordinates, denominator) = field.coordinates(&value)?;
    let row = coordinates.into_iter().skip(usize::from(power % 2 != 0)).step_by(2).collect();
    Ok(rescale(row, level, power, denominator.significant_bits() as i32 - 1))
}

/// From 2^`shift` times the coordinates on 1 and the 2cos(kt) to the entries of the matrix.
fn rescale(mut row: Vec<Integer>, level: Level, power: i64, shift: i32) -> Vec<Integer> {
    let exponent = if power > 0 { 0 } else { 1 + halvings(level, power) as i32 } - shift;
    let (constant, cosines) = row.split_at_mut(usize::from(power % 2 == 0));
    constant.iter_mut().for_each(|x| *x <<= exponent - 1);
    if exponent != 0 {
        cosines.iter_mut().for_each(|x| *x <<= exponent);
    }
    row
}
