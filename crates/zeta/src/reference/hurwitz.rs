//! Hurwitz's zeta(s, a), as the first N terms of its series and the [`tail`] from X = a + N on.

use std::f64::consts::TAU;

use cospow_kernel::integers::{bits, log2};
use cospow_kernel::{Ball, Bound, Cost, Task, at_most, poll};
use rug::ops::Pow;
use rug::{Integer, Rational};
use trig_field::Digits;

use super::tail;
use crate::exact::{check_shift, hurwitz_at_negative};
use crate::special::{function_nanoseconds, ln_2, power, product_nanoseconds};
use crate::value::{checked_precision, exact_zero, settle};
use crate::{Argument, Error, Value, zeta};

/// The most that |s| may be. The plan is made in doubles.
const MAX_SIZE: f64 = 1e15;
/// Each N that is tried is this many times the one before.
const GROWTH: f64 = 1.4;
/// The most corrections for each bit, beyond those that a negative Re s needs.
const MAX_CORRECTIONS_PER_BIT: f64 = 100.0;
/// So many are planned between two looks at that bound and at the watch.
const PLANNED_AT_ONCE: usize = 1024;
/// The terms are summed in so many jobs.
const JOBS: u64 = 64;

/// Hurwitz's zeta function, for every s but 1 and a rational a > 0. For Re s > 1 it is the sum of
/// (n + a)^-s over n >= 0.
///
/// The time grows like `digits` to the power 2.5, and linearly in |Im s|.
///
/// # Errors
/// [`Error::Pole`], [`Error::Domain`], [`Error::Overflow`] or [`Error::TooLarge`].
///
/// ```
/// let value = zeta::hurwitz(&"5/2".parse()?, &(2, 7).into(), zeta::Digits::new(12)?)?;
/// assert_eq!(value.to_string(), "23.7184117761");
/// # Ok::<(), zeta::Error>(())
/// ```
pub fn hurwitz(s: &Argument, a: &Rational, digits: Digits) -> Result<Value, Error> {
    let _span = tracing::debug_span!("hurwitz", digits = digits.get()).entered();
    check_shift(s, a)?;
    if *a == 1 {
        return zeta(s, digits);
    }
    if let Some(value) = hurwitz_at_negative(s, a)? {
        let is_zero = value.is_zero();
        return settle(s, digits, |bits| {
            Ok(if is_zero { exact_zero(bits) } else { Ball::real(bits, &value) })
        });
    }
    if *a.numer() == 1 && *a.denom() == 2 {
        return settle(
            s,
            digits,
            |bits| Ok((power(&ln_2(bits), s) - 1) * super::enclose(s, bits)?),
        );
    }
    at_most("the size of s", s.size(), MAX_SIZE)?;
    settle(s, digits, |precision| Plan::cheapest(s, a, precision)?.enclose(s, a))
}

struct Plan {
    /// N.
    terms: f64,
    /// M.
    corrections: usize,
    /// With the bits that cancel.
    precision: u32,
}

impl Plan {
    /// More terms need fewer corrections. The search ends when the terms alone cost too much.
    fn cheapest(s: &Argument, a: &Rational, precision: u32) -> Result<Self, Error> {
        let fewest = -s.rough().0.min(0.0) / 2.0;
        tail::cost(s, fewest, precision).forecast("zeta(s, a)")?;
        let mut best: Option<(Self, f64)> = None;
        for terms in std::iter::successors(Some(0.0), |n: &f64| Some((n * GROWTH).floor() + 1.0)) {
            let head = head_cost(s, a, terms, precision);
            if let Some((plan, _)) = best.take_if(|best| head.nanoseconds() >= best.1) {
                return Ok(plan);
            } else if best.is_none() {
                head.forecast("zeta(s, a)")?;
            }
            poll()?;
            if let Some(plan) = Self::with_terms(s, a, terms, precision)? {
                let time = plan.costs(s, a).iter().map(|cost| cost.nanoseconds()).sum();
                if best.as_ref().is_none_or(|best| time < best.1) {
                    best = Some((plan, time));
                }
            }
        }
        unreachable!("the terms grow without end")
    }

    /// `None` if the corrections stop falling before they are small enough.
    fn with_terms(
        s: &Argument,
        a: &Rational,
        terms: f64,
        precision: u32,
    ) -> Result<Option<Self>, Error> {
        let ((re, im), log2_a) = (s.rough(), log2(a.numer()) - log2(a.denom()));
        let log2_x =
            if terms == 0.0 || log2_a > 500.0 { log2_a } else { (a.to_f64() + terms).log2() };
        // Left of 0 the terms grow, and cancel against the tail.
        let log2_spread = log2_x - if re < 0.0 { log2_a.max(0.0) } else { log2_a };
        let cancelled =
            if re < 1.0 { (1.0 - re) * (log2_x - log2_a.max(0.0)).max(0.0) } else { 0.0 };
        let factor = |k: usize| (re + k as f64).hypot(im).max(1.0).log2() - TAU.log2() - log2_x;
        let mut log2_remainder = 2.0 + factor(0) + (s.size() + 1.0).log2() - re * log2_spread;
        let mut m = 1;
        while log2_remainder > -f64::from(precision) || re + 2.0 * (m as f64) < 2.0 {
            if factor(2 * m) >= 0.0 && re + 2.0 * (m as f64) > 0.0 {
                return Ok(None);
            }
            if m.is_multiple_of(PLANNED_AT_ONCE) {
                poll()?;
                // The height is nearly 2 pi X, and they fall too slowly.
                if m as f64 > MAX_CORRECTIONS_PER_BIT * f64::from(precision) - re.min(0.0) {
                    return Ok(None);
                }
            }
            log2_remainder += factor(2 * m - 1) + factor(2 * m);
            m += 1;
        }
        let precision = checked_precision(f64::from(precision) + cancelled)?;
        Ok(Some(Self { terms, corrections: m, precision }))
    }

    /// Of the terms, and of the tail.
    fn costs(&self, s: &Argument, a: &Rational) -> [Cost; 2] {
        let tail = tail::cost(s, self.corrections as f64, self.precision);
        [head_cost(s, a, self.terms, self.precision), tail]
    }

    fn enclose(&self, s: &Argument, a: &Rational) -> Result<Ball, Error> {
        let (costs, precision, n) = (self.costs(s, a), self.precision, self.terms as u64);
        (costs[0] + costs[1]).check("zeta(s, a)")?;
        let _span = tracing::debug_span!("euler_maclaurin", n, m = self.corrections).entered();
        let shares = costs.map(Cost::nanoseconds);
        let task = Task::new("zeta(s, a)", shares.iter().sum());
        let terms = Terms::new(s, a, self.terms, precision);
        let (head, last) = (task.part(shares[0], || terms.sum(n, shares[0]))?, terms.at(n));
        let is_falling = n > 0 && *s.re() > 1 && s.is_real();
        let weight = if is_falling { last.size() * head.inverse_size() } else { Bound::from(1.0) };
        let x = a.clone() + n;
        let factor = || tail::factor(s, &x, self.corrections, weight, precision);
        Ok((head + last * task.part(shares[1], factor)?) * terms.scale())
    }
}

/// s, if it is an integer for which the powers of the first `count` numerators are short.
fn short_exponent(s: &Argument, a: &Rational, count: f64, precision: u32) -> Option<(u32, f64)> {
    let exponent = s.integer()?.to_u32()?;
    let length = f64::from(exponent) * bits(a.numer()).max(bits(a.denom()) + (count + 1.0).log2());
    (length <= f64::from(precision)).then_some((exponent, length))
}

fn head_cost(s: &Argument, a: &Rational, count: f64, precision: u32) -> Cost {
    let each = match short_exponent(s, a, count, precision) {
        Some((_, length)) => {
            let limbs = f64::from(precision) / 64.0;
            400.0 + (limbs * (6.0 + length / 64.0)).min(3.0 * product_nanoseconds(precision))
        }
        None => 2000.0 + function_nanoseconds(precision) * if s.is_real() { 2.0 } else { 3.0 },
    };
    Cost::integers(JOBS as f64, precision.into()).taking((count + 1.0) * (each + bits(a.denom())))
}

/// The terms (n + a)^-s, each without a common [factor](Self::scale).
struct Terms<'a> {
    s: &'a Argument,
    a: &'a Rational,
    /// With it, a term for a = p/q is 1/(nq + p)^s.
    exponent: Option<u32>,
    precision: u32,
}

impl<'a> Terms<'a> {
    fn new(s: &'a Argument, a: &'a Rational, count: f64, precision: u32) -> Self {
        Self { s, a, exponent: short_exponent(s, a, count, precision).map(|own| own.0), precision }
    }

    fn at(&self, n: u64) -> Ball {
        let Some(exponent) = self.exponent else {
            return power(&-Ball::real(self.precision, self.a.clone() + n).ln(), self.s);
        };
        let divisor = (Integer::from(self.a.denom() * n) + self.a.numer()).pow(exponent);
        let exact = rug::Float::with_val(divisor.significant_bits(), divisor);
        Ball::real(self.precision, exact.recip_ref())
    }

    fn scale(&self) -> Ball {
        Ball::real(self.precision, self.a.denom()).pow(self.exponent.unwrap_or(0).into())
    }

    /// Of the first `count`, which takes about this time.
    fn sum(&self, count: u64, nanoseconds: f64) -> Result<Ball, Error> {
        let (jobs, zero) = (JOBS.min(count), || Ball::real(self.precision, 0));
        let job = |j: usize| {
            let add = |sum, n| poll().map(|()| sum + self.at(n));
            (j as u64..count).step_by(jobs as usize).try_fold(zero(), add)
        };
        let task = Task::new("zeta(s, a)", jobs as f64);
        let parts = task.map_indices(jobs as usize, nanoseconds, job)?;
        parts.into_iter().try_fold(zero(), |sum, part| Ok(sum + part?))
    }
}
