//! Richardson extrapolation of the term-by-term values.

use std::fmt;

use cospow_kernel::{Ball, Bound, Cost, Task, at_most, pad};
use rug::{Complex, Float};
use trig_field::{Decimal, Digits, Level, Notation};

use crate::error::require;
use crate::special::{ln_2, power};
use crate::value::{exact_zero, first_precision, missing_bits, raise_precision, settle};
use crate::{Argument, Error, Formula, reference};

/// Higher levels can be summed only far to the right, where the sums are cut short.
pub(crate) const MAX_LEVEL: u32 = 64;

/// An **estimate** of zeta(s). Unlike those of a [`Value`](crate::Value) its digits are not
/// proved, and neither is its error.
#[derive(Clone, Debug, PartialEq)]
pub struct Estimate {
    s: Argument,
    midpoint: Complex,
    decimals: (Decimal, Decimal),
    error: Decimal,
}

/// Estimates zeta(s) from the approximants at levels 2..=`level`, each summed term by term.
///
/// Z_n(s) - zeta(s) is a series in 2^(-ne) for e = s - 1 and e = 2, 4, 6, ..., and each level
/// removes one term. So n levels give about n^2/4 digits, also left of Re s = 1.
///
/// # Errors
/// [`Error::Domain`] at level 2, and otherwise as for [`approximant`](crate::approximant()).
///
/// ```
/// use zeta::{Digits, Formula, Level};
///
/// let estimate = zeta::extrapolate(Formula::Sine, &3.into(), Level::new(12)?, Digits::new(20)?)?;
/// assert_eq!(estimate.re().to_string(), "1.2020569031595942854");
/// # Ok::<(), zeta::Error>(())
/// ```
pub fn extrapolate(
    formula: Formula,
    s: &Argument,
    level: Level,
    digits: Digits,
) -> Result<Estimate, Error> {
    formula.check_domain(s)?;
    require(level.get() > 2, "extrapolation needs at least the levels 2 and 3")?;
    at_most("the level of an extrapolation", level.get().into(), MAX_LEVEL.into())?;
    let first = first_precision(s, digits) + cancelling_bits(s, level);
    let tableau = raise_precision(s, first, |precision| {
        let cost = |level| formula.sum_cost(s, level, precision);
        let total = levels(level).fold(Cost::time(0.0), |total, level| total + cost(level));
        total.forecast("the sums")?;
        let (task, mut tableau) = (Task::new("the sums", total.nanoseconds()), Tableau::new(s));
        for level in levels(level) {
            tableau
                .push(task.part(cost(level).nanoseconds(), || formula.sum(s, level, precision))?);
            // The lowest levels cost nothing, and already show a precision that is too low.
            if tableau.missing_bits(digits)? > 0.0 {
                break;
            }
        }
        Ok((tableau.missing_bits(digits)?, tableau))
    })?;
    tableau.estimate(digits)
}

pub(crate) fn levels(last: Level) -> impl Iterator<Item = Level> {
    (2..=last.get()).flat_map(Level::new)
}

/// The bits that extrapolation loses: to values that grow with n, and next to s = 0 and s = 1.
pub(crate) fn cancelling_bits(s: &Argument, level: Level) -> f64 {
    f64::from(level.get()) * (1.0 - s.rough().0).max(0.0)
        - s.log2().min(0.0)
        - s.plus(-1).log2().min(0.0)
}

/// The last row of Richardson's tableau.
pub(crate) struct Tableau<'a> {
    s: &'a Argument,
    /// Entry k is free of the first k terms of the error.
    row: Vec<Ball>,
    /// 1 / (2^e - 1) for the exponents e by rising real part. At odd s one comes twice, which
    /// removes the logarithmic term.
    weights: Vec<Ball>,
    /// The last entry of each row so far.
    diagonal: Vec<Ball>,
}

impl<'a> Tableau<'a> {
    pub(crate) fn new(s: &'a Argument) -> Self {
        Self { s, row: Vec::new(), weights: Vec::new(), diagonal: Vec::new() }
    }

    /// Takes the value at the next level.
    pub(crate) fn push(&mut self, mut value: Ball) {
        let (k, special) = (self.row.len() as i64, self.s.plus(-1));
        let exponent = match special.re() {
            re if *re >= 2 * k + 2 => Argument::from(2 * k + 2),
            re if k == 0 || *re >= 2 * k => special,
            _ => Argument::from(2 * k),
        };
        self.weights.push((power(&ln_2(value.precision()), &exponent) - 1).recip());
        for (entry, weight) in self.row.iter_mut().zip(&self.weights) {
            let next = (&value - &*entry) * weight + &value;
            *entry = std::mem::replace(&mut value, next);
        }
        self.diagonal.push(value.clone());
        self.row.push(value);
    }

    /// How many bits short of `digits` the latest value and the weights are. A weight loses many
    /// where 2^(s-1) is close to 1, and a value where 2^s is, or where Im s is huge.
    pub(crate) fn missing_bits(&self, digits: Digits) -> Result<f64, Error> {
        let mut inputs = self.row.first().into_iter().chain(&self.weights);
        inputs.try_fold(0f64, |most, ball| Ok(most.max(missing_bits(ball, digits)?)))
    }

    pub(crate) fn best(&self) -> Option<&Ball> {
        self.row.last().filter(|_| self.row.len() > 1)
    }

    /// The next step of the best value, if its steps went on shrinking as the last did. Unlike
    /// the corrections, this shows the harm done by levels that are too low for the size of s.
    fn next_step(&self) -> Bound {
        let [.., a, b, c] = &self.diagonal[..] else { return Bound::ZERO };
        let (before, last) = (b - a, (c - b).size());
        if before.relative_radius().at_most(0.5) {
            last * last * before.inverse_size()
        } else {
            last
        }
    }

    /// The error is put at twice the sum of the last two corrections and the next step, plus the
    /// rounding to `digits`. One correction alone can be small by chance.
    pub(crate) fn estimate(&self, digits: Digits) -> Result<Estimate, Error> {
        let best = self.best().expect("two levels were pushed");
        let corrections =
            self.row.windows(2).rev().take(2).map(|pair| (&pair[1] - &pair[0]).size());
        let decimals = Decimal::complex(&best.re, &best.im, digits)?;
        let rounding = Bound::of(&decimals.0.last_place())
            .hypot(Bound::of(&decimals.1.last_place()))
            .shifted(-1);
        let error = corrections
            .chain([self.next_step()])
            .fold(rounding, |sum, correction| sum + correction.shifted(1));
        let error = Decimal::new(&error.to_float(), Digits::new(2)?)?;
        Ok(Estimate {
            s: self.s.clone(),
            midpoint: (best.re.clone(), best.im.clone()).into(),
            decimals,
            error,
        })
    }
}

impl Estimate {
    /// The estimated real part. Its digits past the [error](Self::error) mean nothing.
    pub fn re(&self) -> &Decimal {
        &self.decimals.0
    }

    /// The estimated imaginary part.
    pub fn im(&self) -> &Decimal {
        &self.decimals.1
    }

    /// The estimate in binary, before it was rounded to digits.
    pub fn midpoint(&self) -> &Complex {
        &self.midpoint
    }

    /// An estimate, not a bound, of the distance of the digits from zeta(s).
    pub fn error(&self) -> &Decimal {
        &self.error
    }

    /// The true distance of the estimate's digits from zeta(s), itself with proven `digits`.
    ///
    /// # Errors
    /// As for [`zeta`](crate::zeta).
    pub fn distance(&self, digits: Digits) -> Result<Decimal, Error> {
        let _task = Task::unmeasured("the distance from zeta(s)");
        let distance = settle(&self.s, digits, |precision| {
            let limit = reference::enclose(&self.s, precision)?;
            if limit.size() == Bound::ZERO && self.re().is_zero() && self.im().is_zero() {
                return Ok(exact_zero(precision));
            }
            let read = |part: &Decimal| {
                Float::with_val(precision, Float::parse(part.to_string()).expect("a decimal"))
            };
            Ok((Ball::rounded(read(self.re()), read(self.im()), Bound::ZERO) - limit).abs())
        })?;
        Ok(distance.re().clone())
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.re().display_complex(self.im(), Notation::Plain);
        pad(f, format_args!("{value} (an estimate; estimated error {})", self.error))
    }
}
