//! Encloses an element's value between proven bounds.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::BTreeMap;

use cospow_kernel::integers::bits;
use cospow_kernel::{Cost, Task, integer_product_nanoseconds, poll, unwatched};
use rug::float::Round;
use rug::{Assign, Float, Integer};

use super::Long;
use super::newton::{cosine_cost, doubled_cosine};
use crate::{Error, Field};

/// One cosine by itself costs about this many steps of the recurrence. Benchmark: `cutoffs/digits`.
const STEPS_PER_COSINE: usize = 32;
/// The highest degree for which a thread keeps the cosines as `f64`, and for how many fields.
const TABLE_DEGREE: usize = 1 << 13;
const TABLE_COUNT: usize = 16;
/// Bits of the fixed-point cosines from which such a table is rounded.
const TABLE_BITS: u32 = 128;

thread_local! {
    static TABLES: RefCell<BTreeMap<usize, Vec<f64>>> = const { RefCell::new(BTreeMap::new()) };
}

impl Long {
    /// Raises the precision until `decide` accepts a lower and an upper bound on the value.
    /// The first try aims at a relative width of 2^-`wanted`.
    pub(crate) fn refine<T>(
        &self,
        wanted: u32,
        mut decide: impl FnMut(&Float, &Float) -> Option<T>,
    ) -> Result<T, Error> {
        let mut precision = f64::from(wanted) + 64.0;
        loop {
            let (low, high) = self.bounds(precision)?;
            if let Some(decision) = decide(&low, &high) {
                return Ok(decision);
            }
            precision *= 2.0;
        }
    }

    /// Bounds whose distance is about 2^-`precision` times the largest term.
    pub(crate) fn bounds(&self, precision: f64) -> Result<(Float, Float), Error> {
        self.evaluation_cost(precision).check("the evaluation")?;
        let precision = precision as u32;
        let (middle, radius) = self.fixed_point(precision)?;
        let bound = |numerator: Integer, round| {
            let mut x = Float::with_val_round(precision, numerator, round).0 >> precision;
            rug::ops::DivAssignRound::div_assign_round(&mut x, &self.denominator, round);
            x
        };
        let (low, high) = (Integer::from(&middle - &radius), middle + radius);
        let vanishes = low.is_zero() || high.is_zero();
        let (low, high) = (bound(low, Round::Down), bound(high, Round::Up));
        if vanishes || (low.is_normal() && high.is_normal()) {
            Ok((low, high))
        } else {
            Err(Error::Overflow)
        }
    }

    fn evaluation_cost(&self, precision: f64) -> Cost {
        let (steps, coordinate_bits) = (self.steps() as f64, self.bits());
        let step = integer_product_nanoseconds(precision, precision)
            + integer_product_nanoseconds(precision, coordinate_bits);
        Cost::product(4.0, precision + coordinate_bits).taking(step * steps)
            + cosine_cost(self.field.n(), precision)
    }

    /// The numerator from cosines of `precision` bits, as a guess with no error bound.
    pub(crate) fn estimate(&self, precision: u32) -> f64 {
        let sum = unwatched(|| self.fixed_point(precision)).expect("only a watch can stop it").0;
        (Float::with_val(53, sum) >> precision).to_f64()
    }

    /// The sign, if double precision is enough to prove it.
    pub(crate) fn quick_sign(&self) -> Option<Ordering> {
        let len = self.coordinates.len();
        if self.field.degree() > TABLE_DEGREE || self.steps() < len {
            return None;
        }
        TABLES.with_borrow_mut(|tables| {
            if tables.len() >= TABLE_COUNT && !tables.contains_key(&self.field.n()) {
                tables.clear();
            }
            let table = tables.entry(self.field.n()).or_insert_with(|| double_table(self.field));
            let (sum, size) = dot_and_size(&self.coordinates, table, word_double)
                .or_else(|| dot_and_size(&self.coordinates, table, leading_double))?;
            // A coordinate is off by 3 units of 2^-53 relatively, a cosine by 3 absolutely, and the
            // dot product by len relatively. Cosines are at most 2, and EPSILON is two such units.
            (sum.abs() > size * (len + 8) as f64 * 2.0 * f64::EPSILON).then(|| sum.total_cmp(&0.0))
        })
    }

    /// The cost of one evaluation, in steps of the recurrence.
    fn steps(&self) -> usize {
        let len = self.coordinates.len();
        len.min(STEPS_PER_COSINE * self.terms().take(len.div_ceil(STEPS_PER_COSINE)).count())
    }

    /// The numerator times 2^`precision`, and a bound on the error.
    fn fixed_point(&self, precision: u32) -> Result<(Integer, Integer), Error> {
        let len = self.coordinates.len();
        let mut sum =
            self.coordinates.first().map_or(Integer::ZERO, |x| Integer::from(x << precision));
        if self.steps() < len {
            for (k, x) in self.terms().filter(|&(k, _)| k > 0) {
                sum += x * doubled_cosine(k, self.field.n(), precision);
                poll()?;
            }
            return Ok((sum, self.height()));
        }
        let task = Task::new("the digits", len as f64);
        for_each_cosine(self.field, len, precision, |k, cosine| {
            sum += &self.coordinates[k] * cosine;
            task.advance(1.0)
        })?;
        Ok((sum, self.height() * len * len))
    }
}

/// Visits 2cos(k pi/N) 2^`precision` for 0 < k < `len`, each within 2k^2 units.
///
/// A step of c_(k+1) = c_1 c_k - c_(k-1) adds at most 4 units: one from truncation, and c_1's own
/// unit times |c_k|. An error made j steps back has grown by at most j, which sums to 2k^2.
/// The precision is at least 64 bits and 2k^2 is below 2^46, so |c_k| stays below 3.
fn for_each_cosine<E>(
    field: Field,
    len: usize,
    precision: u32,
    mut visit: impl FnMut(usize, &Integer) -> Result<(), E>,
) -> Result<(), E> {
    if len <= 1 {
        return Ok(());
    }
    let first = doubled_cosine(1, field.n(), precision);
    let (mut previous, mut current) = (Integer::from(2) << precision, first.clone());
    let mut next = Integer::new();
    for k in 1..len - 1 {
        visit(k, &current)?;
        next.assign(&first * &current);
        next >>= precision;
        next -= &previous;
        std::mem::swap(&mut previous, &mut current);
        std::mem::swap(&mut current, &mut next);
    }
    visit(len - 1, &current)
}

fn double_table(field: Field) -> Vec<f64> {
    let unit = 0.5f64.powi(TABLE_BITS as i32);
    fixed_point_cosines(field, TABLE_BITS).iter().map(|cosine| cosine.to_f64() * unit).collect()
}

/// The basis times 2^`bits`, each within 2 units.
pub(super) fn fixed_point_cosines(field: Field, bits: u32) -> Vec<Integer> {
    const GUARD_BITS: u32 = 46;
    let mut table = vec![Integer::from(1) << bits];
    let Ok(()) = for_each_cosine(field, field.degree(), bits + GUARD_BITS, |_, cosine| {
        table.push(Integer::from(cosine >> GUARD_BITS));
        Ok::<_, std::convert::Infallible>(())
    });
    table
}

/// The dot product in doubles, and the sum of the sizes of the integers, if all of them convert.
fn dot_and_size(
    integers: &[Integer],
    doubles: &[f64],
    convert: impl Fn(&Integer) -> Option<f64>,
) -> Option<(f64, f64)> {
    // In pairs, which share one vector register.
    let (pairs, last) = integers.as_chunks::<2>();
    let (mut sums, mut sizes) = ([0.0; 2], [0.0; 2]);
    let mut add = |x: [f64; 2], y: [f64; 2]| {
        sums = [0, 1].map(|j| sums[j] + x[j] * y[j]);
        sizes = [0, 1].map(|j| sizes[j] + x[j].abs());
    };
    for ([a, b], &y) in pairs.iter().zip(doubles.as_chunks::<2>().0) {
        add([convert(a)?, convert(b)?], y);
    }
    if let [x] = last {
        add([convert(x)?, 0.0], [doubles[integers.len() - 1], 0.0]);
    }
    Some((sums[0] + sums[1], sizes[0] + sizes[1]))
}

/// [`leading_double`] for a word. rug's `to_i128` needs no call, and no branch on the sign.
fn word_double(x: &Integer) -> Option<f64> {
    Some(i64::try_from(x.to_i128()?).ok()? as f64)
}

/// `x` within 3 units of 2^-53 relatively, unless it is so long that sums could overflow.
fn leading_double(x: &Integer) -> Option<f64> {
    match *x.as_limbs() {
        [limb] => Some((limb as f64).copysign(f64::from(x.cmp0() as i8))),
        _ => (bits(x) < 960.0).then(|| x.to_f64()),
    }
}

#[test]
fn the_dot_product_takes_every_entry_at_even_and_odd_lengths() {
    let integers = [3, -5, 0, 7, -11].map(Integer::from);
    let doubles = [1.0, 16.0, 256.0, 4096.0, 65536.0, f64::NAN];
    for len in 0..=integers.len() {
        let terms = integers[..len].iter().map(Integer::to_f64).zip(doubles);
        let expected = terms.fold((0.0, 0.0), |(sum, size), (x, y)| (sum + x * y, size + x.abs()));
        for convert in [word_double, leading_double] {
            assert_eq!(dot_and_size(&integers[..len], &doubles, convert), Some(expected));
        }
    }
    assert_eq!(dot_and_size(&[Integer::from(1) << 63], &doubles, word_double), None);
}
