//! The n-th term Z_n(s) of the paper's limit, by each of its formulas.

pub(crate) mod binomial;
mod direct;
mod expansion;
mod sines;
mod weighted;

use std::fmt;

use cospow_kernel::{Ball, Cost, pad};
use trig_field::{Decimal, Digits, Level};

use crate::error::require;
use crate::special::{ln_2, odd_share, pi, power};
use crate::value::{exact_zero, first_precision, missing_bits, raise_precision, settle};
use crate::{Argument, Error, Value, reference};

/// A formula for Z_n(s) = (pi/2^n)^s / (1 - 2^-s) times the sum of csc(t_i)^s over a level.
/// All give the same number, which tends to zeta(s) for Re s > 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Formula {
    /// The definition (Fairbanks, Prop 6.1), for all s but 0 and 1. It is summed term by term, or
    /// taken from an asymptotic expansion with a proven remainder where that is faster.
    #[default]
    Sine,
    /// The sum of W(j) csc(t_j) with the weight polynomial W, for odd s >= 3 (Props 6.6 and 6.8).
    /// It has 2^(n-2) terms.
    Weighted,
    /// The inner limit of the binomial series (Prop 6.3 and Cor 6.4), for Re s > 1. It has on the
    /// order of 4^n terms, each of 2^(n-2) additions.
    Series,
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, ["sine", "weighted", "series"][*self as usize])
    }
}

/// Z_n(s) at `level`. Its distance from zeta(s) falls only like 4^-n, or 2^(n(1-s)) for s < 3.
///
/// # Errors
/// [`Error::Pole`], [`Error::Domain`], [`Error::Overflow`] or [`Error::TooLarge`].
///
/// ```
/// use zeta::{Digits, Formula, Level};
///
/// let value = zeta::approximant(Formula::Sine, &3.into(), Level::new(10)?, Digits::new(12)?)?;
/// assert_eq!(value.to_string(), "1.20207729735");
/// # Ok::<(), zeta::Error>(())
/// ```
pub fn approximant(
    formula: Formula,
    s: &Argument,
    level: Level,
    digits: Digits,
) -> Result<Value, Error> {
    formula.check_domain(s)?;
    settle(s, digits, |precision| formula.enclose(s, level, precision))
}

/// The n-th term of the paper's limit for zeta(3) (Prop 6.6).
///
/// # Errors
/// [`Error::TooLarge`].
pub fn zeta3(level: Level, digits: Digits) -> Result<Value, Error> {
    approximant(Formula::Weighted, &3.into(), level, digits)
}

/// The n-th term of the paper's limit for zeta(5) (Prop 6.8).
///
/// # Errors
/// [`Error::TooLarge`].
pub fn zeta5(level: Level, digits: Digits) -> Result<Value, Error> {
    approximant(Formula::Weighted, &5.into(), level, digits)
}

/// [`approximant`] by the definition, never by the expansion.
pub fn sine_term_by_term(s: &Argument, level: Level, digits: Digits) -> Result<Value, Error> {
    settle(s, digits, |precision| Formula::Sine.sum(s, level, precision))
}

/// [`approximant`] by the expansion, if that reaches the digits at this level.
pub fn sine_by_expansion(s: &Argument, level: Level, digits: Digits) -> Result<Value, Error> {
    settle(s, digits, |precision| {
        expansion::Plan::new(s, level, precision)
            .ok_or(Error::Domain("the level is too low"))?
            .enclose()
    })
}

/// An approximant beside zeta(s).
#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    value: Value,
    distance: Value,
    correct_digits: u32,
}

/// [`approximant`], with its distance from zeta(s) to as many digits.
///
/// # Errors
/// As for [`approximant`] and [`zeta`](crate::zeta).
pub fn compare(
    formula: Formula,
    s: &Argument,
    level: Level,
    digits: Digits,
) -> Result<Comparison, Error> {
    formula.check_domain(s)?;
    let balls =
        raise_precision(s, first_precision(s, digits) + agreeing_bits(s, level), |precision| {
            reference::cost(s, precision)?.forecast("zeta(s)")?;
            let balls = Compared::new(
                s,
                formula.enclose(s, level, precision)?,
                reference::enclose(s, precision)?,
            );
            Ok((balls.missing_bits(digits, digits)?, balls))
        })?;
    balls.finish(digits, digits)
}

impl Comparison {
    /// Z_n(s).
    pub fn value(&self) -> &Value {
        &self.value
    }

    /// |Z_n(s) - zeta(s)|, with proven digits.
    pub fn distance(&self) -> &Decimal {
        self.distance.re()
    }

    /// A number k with distance <= 10^-k |zeta(s)|: the largest that the error bounds prove, but
    /// at least 0 and at most the digits asked for.
    pub fn correct_digits(&self) -> u32 {
        self.correct_digits
    }
}

/// About how many leading bits Z_n(s) shares with zeta(s).
pub(crate) fn agreeing_bits(s: &Argument, level: Level) -> f64 {
    f64::from(level.get()) * (s.rough().0 - 1.0).clamp(0.0, 2.0)
}

/// A [`Comparison`] before its digits are settled.
pub(crate) struct Compared {
    value: Ball,
    distance: Ball,
    limit: Ball,
}

impl Compared {
    pub(crate) fn new(s: &Argument, value: Ball, limit: Ball) -> Self {
        // The sum of csc^2 is 4^n / 8, which makes Z_n(2) equal to zeta(2) at every level.
        let distance =
            if s.is(2) { exact_zero(value.precision()) } else { (&value - &limit).abs() };
        Self { value, distance, limit }
    }

    pub(crate) fn missing_bits(
        &self,
        digits: Digits,
        distance_digits: Digits,
    ) -> Result<f64, Error> {
        Ok(missing_bits(&self.value, digits)?.max(missing_bits(&self.distance, distance_digits)?))
    }

    pub(crate) fn finish(
        self,
        digits: Digits,
        distance_digits: Digits,
    ) -> Result<Comparison, Error> {
        Ok(Comparison {
            correct_digits: correct_digits(&self.distance, &self.limit, digits),
            value: Value::new(self.value, digits)?,
            distance: Value::new(self.distance, distance_digits)?,
        })
    }
}

pub(crate) fn correct_digits(error: &Ball, limit: &Ball, digits: Digits) -> u32 {
    let relative = error.size() * limit.abs().recip().size();
    (-relative.log2() * std::f64::consts::LOG10_2 * (1.0 - 1e-12)).clamp(0.0, digits.get().into())
        as u32
}

impl Formula {
    pub(crate) fn check_domain(self, s: &Argument) -> Result<(), Error> {
        match self {
            _ if s.is(1) => Err(Error::Pole),
            Self::Sine => {
                require(!s.is(0), "the approximant divides by 2^s - 1, which is 0 at s = 0")
            }
            Self::Weighted => require(
                s.integer().is_some_and(|k| k.is_odd() && *k > 1),
                "the weighted formula needs an odd integer s >= 3",
            ),
            Self::Series => require(*s.re() > 1, "the binomial series needs Re s > 1"),
        }
    }

    /// By the fastest way.
    pub(crate) fn enclose(self, s: &Argument, level: Level, precision: u32) -> Result<Ball, Error> {
        match self.shortcut(s, level, precision) {
            Some(plan) => plan.enclose(),
            None => self.sum(s, level, precision),
        }
    }

    pub(crate) fn cost(self, s: &Argument, level: Level, precision: u32) -> Cost {
        self.shortcut(s, level, precision)
            .map_or_else(|| self.sum_cost(s, level, precision), |plan| plan.cost())
    }

    fn shortcut(self, s: &Argument, level: Level, precision: u32) -> Option<expansion::Plan<'_>> {
        let plan = (self == Self::Sine).then(|| expansion::Plan::new(s, level, precision))??;
        (plan.cost().nanoseconds() < self.sum_cost(s, level, precision).nanoseconds())
            .then_some(plan)
    }

    /// Term by term, and so with no use of zeta(s).
    pub(crate) fn sum(self, s: &Argument, level: Level, precision: u32) -> Result<Ball, Error> {
        let _span = tracing::debug_span!("term_by_term", level = level.get()).entered();
        self.sum_cost(s, level, precision).check("the sum")?;
        Ok(match self {
            Self::Sine => direct::sum(s, level, precision)? / odd_share(s, precision),
            Self::Weighted => normalize(weighted::sum(s, level, precision)?, s, level),
            Self::Series => normalize(binomial::cosecant_sum(s, level, None, precision)?, s, level),
        })
    }

    pub(crate) fn sum_cost(self, s: &Argument, level: Level, precision: u32) -> Cost {
        match self {
            Self::Sine => direct::cost(s, level, precision),
            Self::Weighted => weighted::cost(s, level, precision),
            Self::Series => binomial::cost(s, level, None, precision),
        }
    }
}

/// log(pi / 2^n).
fn ln_step(level: Level, precision: u32) -> Ball {
    pi(precision).ln() - ln_2(precision) * i64::from(level.get())
}

/// From the sum of csc^s to Z_n(s).
pub(crate) fn normalize(sum: Ball, s: &Argument, level: Level) -> Ball {
    let precision = sum.precision();
    sum * power(&ln_step(level, precision), s) / odd_share(s, precision)
}
