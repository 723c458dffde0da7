//! zeta(s) itself.

mod dirichlet;
mod disc;
mod euler_maclaurin;
mod hurwitz;
mod phases;
mod powers;
mod reflection;
mod riemann_siegel;
mod splitting;
mod tail;

use cospow_kernel::numbers::zigzag_cost;
use cospow_kernel::{Ball, Bound, Cost, Task, integer_product_nanoseconds};
use rug::{Float, Integer};
use trig_field::Digits;

use crate::exact::over_power_of_pi;
use crate::special::gamma_cost;
use crate::value::{exact_zero, settle};
use crate::{Argument, Error, Value};
pub use hurwitz::hurwitz;

/// Up to this many bits MPFR's zeta serves the real line. Its time grows like the cube, and past
/// here it is more than twice that of Euler-Maclaurin. Benchmark: `cutoffs/zeta`.
const MPFR_BITS: f64 = 256.0;

/// The Riemann zeta function, for every s but 1.
///
/// At small integers the time is nearly linear in `digits`. Elsewhere it grows like `digits` to the
/// power 2.5, and like the square root of |Im s|, by the Riemann-Siegel formula.
///
/// # Errors
/// [`Error::Pole`], [`Error::Overflow`] or [`Error::TooLarge`].
///
/// ```
/// use zeta::Digits;
///
/// let value = zeta::zeta(&"2+3i".parse()?, Digits::new(10)?)?;
/// assert_eq!(value.to_string(), "0.7980219851 - 0.1137443081i");
/// # Ok::<(), zeta::Error>(())
/// ```
pub fn zeta(s: &Argument, digits: Digits) -> Result<Value, Error> {
    let _span = tracing::debug_span!("zeta", digits = digits.get()).entered();
    settle(s, digits, |precision| enclose(s, precision))
}

/// [`zeta`] for Re s >= 0, never taken from MPFR.
pub fn zeta_by_euler_maclaurin(s: &Argument, digits: Digits) -> Result<Value, Error> {
    settle(s, digits, |precision| euler_maclaurin::enclose(s, precision))
}

/// [`zeta`] for Re s >= 0 by the Riemann-Siegel formula, even where that is slower.
pub fn zeta_by_riemann_siegel(s: &Argument, digits: Digits) -> Result<Value, Error> {
    settle(s, digits, |precision| {
        let plan = riemann_siegel::Plan::new(s, precision);
        plan.ok_or(Error::Domain("the height is too low for these digits"))?.enclose(s, precision)
    })
}

#[derive(Clone, Copy)]
enum Method {
    Exact(f64),
    /// The terms after the first are below the precision.
    One,
    MpfrInteger(u32),
    /// A rational times a power of pi.
    Even(u32),
    /// By binary splitting.
    Odd(u32),
    /// The defining series, with this many terms.
    Dirichlet(f64),
    /// With the bits to which s is rounded.
    Mpfr(u32),
    EulerMaclaurin,
    RiemannSiegel(riemann_siegel::Plan),
    Reflection,
}

fn method(s: &Argument, precision: u32) -> Result<Method, Error> {
    let input_bits = f64::from(precision) + 16.0 - 2.0 * s.plus(-1).log2().min(0.0);
    let time = |method: Method| method.own_cost(s, precision).nanoseconds();
    let faster = |a, b| if time(b) < time(a) { b } else { a };
    Ok(match s.integer() {
        Some(k) if *k == 1 => return Err(Error::Pole),
        Some(k) if k.is_zero() => Method::Exact(-0.5),
        Some(k) if k.is_negative() && k.is_even() => Method::Exact(0.0),
        _ if *s.re() > precision + 2 => Method::One,
        _ if s.re().is_negative() || (s.is_real() && *s.re() < 0.5) => Method::Reflection,
        Some(k) => {
            let k = Integer::to_u32_wrapping(k);
            let own = if k.is_multiple_of(2) { Method::Even(k) } else { Method::Odd(k) };
            faster(Method::MpfrInteger(k), own)
        }
        _ if s.is_real() && input_bits <= MPFR_BITS => Method::Mpfr(input_bits as u32),
        _ => {
            let summed = match dirichlet::terms_for(s, precision) {
                count if count < euler_maclaurin::terms(s, precision) => Method::Dirichlet(count),
                _ => Method::EulerMaclaurin,
            };
            riemann_siegel::Plan::new(s, precision)
                .map_or(summed, |plan| faster(summed, Method::RiemannSiegel(plan)))
        }
    })
}

impl Method {
    /// Without the value at the mirror image that a reflection needs.
    fn own_cost(self, s: &Argument, precision: u32) -> Cost {
        let bits = f64::from(precision);
        match self {
            Self::Exact(_) | Self::One => Cost::time(bits),
            Self::MpfrInteger(k) => mpfr_integer_cost(k.into(), bits),
            Self::Even(k) => {
                let power = Cost::product(1.0, bits).repeated(2.0 * f64::from(k).log2() + 4.0);
                splitting::pi_cost(precision) + zigzag_cost(k.into()) + power
            }
            Self::Odd(k) => splitting::Series::of_zeta(k).cost(precision),
            Self::Dirichlet(count) => dirichlet::cost(s, count, precision),
            Self::Mpfr(_) | Self::EulerMaclaurin => euler_maclaurin::cost(s, precision),
            Self::RiemannSiegel(plan) => plan.cost(s, precision),
            Self::Reflection => gamma_cost(precision),
        }
    }
}

pub(crate) fn cost(s: &Argument, precision: u32) -> Result<Cost, Error> {
    let method = method(s, precision)?;
    let own = method.own_cost(s, precision);
    Ok(if let Method::Reflection = method { own + cost(&s.reflected(), precision)? } else { own })
}

/// MPFR sums 0.39 terms a bit. Term j is divided by j^k, unless that is longer than the term.
fn mpfr_integer_cost(k: f64, bits: f64) -> Cost {
    let terms = 0.39 * bits;
    let divisions = terms.min((bits / k).exp2());
    let divisor = k * divisions.log2();
    let each = 1.5 * integer_product_nanoseconds(divisor, (bits - divisor).max(64.0))
        + integer_product_nanoseconds(divisor / 2.0, divisor / 2.0);
    Cost::integers(8.0, bits).taking(terms * (100.0 + bits / 20.0) + divisions * each)
}

pub(crate) fn enclose(s: &Argument, precision: u32) -> Result<Ball, Error> {
    cost(s, precision)?.check("zeta(s)")?;
    Ok(match method(s, precision)? {
        Method::Exact(value) => {
            Ball { re: Float::with_val(precision, value), ..exact_zero(precision) }
        }
        Method::One => Ball::real(precision, 1).widened(Bound::power_of_two(-i64::from(precision))),
        Method::MpfrInteger(k) => Ball::real(precision, Float::zeta_u(k)),
        Method::Even(k) => {
            let bits = precision + 32;
            (splitting::pi_squared(bits)?.pow((k / 2).into())
                * Ball::real(bits, over_power_of_pi(k)?))
            .with_precision(precision)
        }
        Method::Odd(k) => splitting::odd_zeta(k, precision)?,
        Method::Dirichlet(count) => dirichlet::enclose(s, count as u64, precision)?,
        Method::Mpfr(input_bits) => {
            // From s = 1/2 on, |zeta'(s)| <= 4 + 1/(s-1)^2; the 2 covers the rounded interval.
            let (x, pole) = (s.ball(input_bits), s.plus(-1).ball(64).inverse_size());
            Ball::real(precision, x.re.zeta_ref())
                .widened(x.radius * (Bound::from(4.0) + pole * pole).shifted(1))
        }
        Method::EulerMaclaurin => euler_maclaurin::enclose(s, precision)?,
        Method::RiemannSiegel(plan) => plan.enclose(s, precision)?,
        Method::Reflection => {
            let _task = Task::unmeasured("zeta(s)");
            reflection::factor(s, precision)? * enclose(&s.reflected(), precision)?
        }
    })
}
