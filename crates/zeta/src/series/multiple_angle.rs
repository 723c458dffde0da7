//! The binomial series of section 5, for a complex power r.

use std::f64::consts::LN_2;

use cospow_kernel::{Ball, Bound, Cost, Task};
use powmat::Base;
use rug::Rational;
use trig_field::{Angle, Digits};

use super::geometric_tail;
use crate::error::require;
use crate::special::{function_nanoseconds, ln_2, power, product_nanoseconds, sin_cos_pi};
use crate::value::{exact_zero, settle};
use crate::{Argument, Error, Value};

const TANGENT_DOMAIN: &str = "the series needs |angle| < pi/4, or an integer r and |cos| > |sin|";
const COTANGENT_DOMAIN: &str =
    "the series needs pi/4 < angle < 3pi/4, or an integer r and |sin| > |cos|";

/// cos(r `angle`) or sin(r `angle`), as cos(angle)^r times a series in tan(angle) (Cor 5.4).
///
/// # Errors
/// [`Error::Domain`] unless |angle| < pi/4, or r is an integer and |cos| > |sin|;
/// [`Error::Overflow`] or [`Error::TooLarge`].
///
/// ```
/// use zeta::{Angle, Base, Digits};
///
/// let value = zeta::series::multiple_angle(Base::Sin, &"5/6".parse()?, &Angle::new(1, 5)?, Digits::new(5)?)?;
/// assert_eq!(value.to_string(), "0.50000");
/// # Ok::<(), zeta::Error>(())
/// ```
pub fn multiple_angle(
    function: Base,
    r: &Argument,
    angle: &Angle,
    digits: Digits,
) -> Result<Value, Error> {
    require(converges(r, angle), TANGENT_DOMAIN)?;
    settle(r, digits, |precision| {
        if vanishes(function, r, angle) {
            return Ok(exact_zero(precision));
        }
        let (series, cosine) = tangent_series(function, r, angle, precision)?;
        let negative = cosine.re.is_sign_negative() && r.re().numer().is_odd();
        Ok(series * power(&cosine.abs().ln(), r) * if negative { -1 } else { 1 })
    })
}

/// sec(`angle`)^r, as a series in tan(angle) divided by `divisor`(r angle) (Cor 5.5).
///
/// # Errors
/// As for [`multiple_angle`], and [`Error::Domain`] where the divisor is 0.
pub fn secant_power(
    divisor: Base,
    r: &Argument,
    angle: &Angle,
    digits: Digits,
) -> Result<Value, Error> {
    require(converges(r, angle), TANGENT_DOMAIN)?;
    require(!vanishes(divisor, r, angle), "the sine or cosine that divides the series is 0")?;
    settle(r, digits, |precision| {
        let series = tangent_series(divisor, r, angle, precision)?.0;
        let (sine, cosine) = sin_cos_pi(&r.times(angle.multiple()), precision);
        Ok(series / if divisor == Base::Sin { sine } else { cosine })
    })
}

/// csc(`angle`)^r, as a series in cot(angle) divided by `divisor`(r (pi/2 - angle)) (Cor 5.6).
///
/// # Errors
/// [`Error::Domain`] unless pi/4 < angle < 3pi/4, or r is an integer and |sin| > |cos|; and
/// otherwise as for [`secant_power`].
pub fn cosecant_power(
    divisor: Base,
    r: &Argument,
    angle: &Angle,
    digits: Digits,
) -> Result<Value, Error> {
    require(converges(r, &angle.complement()), COTANGENT_DOMAIN)?;
    secant_power(divisor, r, &angle.complement(), digits)
}

/// csc(`angle`)^r, as a series in cos(2 angle) (Prop 5.7).
///
/// At the two ends the terms fall too slowly for any cut. Where the series converges there,
/// Abel's theorem gives its sum as the limit from inside.
///
/// # Errors
/// [`Error::Domain`] unless 0 < angle < pi/2, or the angle is pi/2 and Re r < 2, or it is 0 and
/// Re r < 0; [`Error::Overflow`] or [`Error::TooLarge`].
pub fn cosecant_power_by_double_angle(
    r: &Argument,
    angle: &Angle,
    digits: Digits,
) -> Result<Value, Error> {
    let doubled = Argument::from(Rational::from(angle.multiple() << 1u32));
    let inside = doubled.re().is_positive() && *doubled.re() < 1;
    require(
        inside || (doubled.is(1) && *r.re() < 2) || (doubled.is(0) && r.re().is_negative()),
        "the series needs 0 < angle < pi/2; or pi/2 and Re r < 2; or 0 and Re r < 0",
    )?;
    settle(r, digits, |precision| {
        if !inside {
            return Ok(if doubled.is(0) {
                exact_zero(precision)
            } else {
                Ball::real(precision, 1)
            });
        }
        Cost::time(function_nanoseconds(precision)).forecast("the series")?;
        let series =
            binomial_series(&r.times((-1, 2)), &sin_cos_pi(&doubled, precision).1, [1, -1, 1, -1])?;
        Ok(series * power(&ln_2(precision), &r.times((1, 2))))
    })
}

/// Whether the series in tan(angle) converges to the principal value.
fn converges(r: &Argument, angle: &Angle) -> bool {
    let multiple = angle.multiple().clone();
    (if r.integer().is_some() { multiple.rem_round() } else { multiple }).abs() < 0.25
}

fn vanishes(function: Base, r: &Argument, angle: &Angle) -> bool {
    let quarters = r.times(angle.multiple()).times(2);
    quarters.integer().is_some_and(|k| k.is_odd() == (function == Base::Cos))
}

/// The even or the odd terms of (1 + i tan)^r, and the cosine.
fn tangent_series(
    function: Base,
    r: &Argument,
    angle: &Angle,
    precision: u32,
) -> Result<(Ball, Ball), Error> {
    Cost::time(function_nanoseconds(precision)).forecast("the series")?;
    let (sine, cosine) = sin_cos_pi(&angle.multiple().clone().into(), precision);
    let signs = if function == Base::Sin { [0, 1, 0, -1] } else { [1, 0, -1, 0] };
    Ok((binomial_series(r, &(&sine / &cosine), signs)?, cosine))
}

/// The sum of `signs[k mod 4]` C(r, k) x^k, for |x| < 1. From k on, no ratio of two terms passes
/// |x| (|r| + k) / (k + 1).
fn binomial_series(r: &Argument, x: &Ball, signs: [i64; 4]) -> Result<Ball, Error> {
    let (precision, size) = (x.precision(), r.size());
    let ln_x = (x.size().log2() * LN_2 + 1e-15).min(0.0);
    series_cost(size, ln_x, precision).check("the series")?;
    let task = Task::unmeasured("the series");
    let r = r.ball(precision);
    let (mut term, mut sum) = (Ball::real(precision, 1), Ball::real(precision, 0));
    let mut k = 0;
    while term.is_finite() {
        let tail = term.size() * geometric_tail(ln_x, (size - 1.0) / (k + 1) as f64, 1.0);
        if tail < Bound::power_of_two(-i64::from(precision)) {
            return Ok(sum.widened(tail));
        }
        sum = sum + &term * signs[k as usize % 4];
        term = term * (&r - k) * x / (k + 1);
        k += 1;
        task.advance(1.0)?;
    }
    Err(Error::Overflow)
}

/// For |r| = `size`. About |r| bits cancel, so the precision will rise to that.
fn series_cost(size: f64, ln_x: f64, precision: u32) -> Cost {
    let solve =
        |k: f64, _| (f64::from(precision) * LN_2 + size * (k + 2.0).ln()) / ln_x.abs() + size;
    let terms = (0..4).fold(1.0, solve);
    Cost::time(terms * (1000.0 + 8.0 * product_nanoseconds(precision.max(size as u32))))
}
