//! Sign, order, rounding and digits.
//!
//! Zero is decided exactly first, and a rational is handled as one. So balls that keep narrowing
//! must settle each question.

use std::cmp::Ordering;

use cospow_kernel::{Ball, Cost, integer_product_nanoseconds, or_panic, unlimited};
use rug::float::Round;
use rug::{Float, Integer};
use trig_field::{Decimal, Digits, Error};

use crate::Real;
use crate::number::Number;
use crate::tower::Tower;

const GUARD_BITS: u32 = 64;
/// The products that one root costs.
const ROOT_PRODUCTS: f64 = 20.0;

impl Tower {
    /// Balls around the roots of the first `count` layers.
    pub(crate) fn root_balls(&self, count: usize, precision: u32) -> Result<Vec<Ball>, Error> {
        let mut roots = Vec::new();
        for layer in &self.layers[..count] {
            evaluation_cost(&layer.radicand, precision).check("the evaluation")?;
            roots.push(enclose(&layer.radicand, &roots, precision)?.root(layer.degree));
        }
        Ok(roots)
    }

    pub(crate) fn ball(&self, x: &Number, precision: u32) -> Result<Ball, Error> {
        evaluation_cost(x, precision).check("the evaluation")?;
        let ball = enclose(x, &self.root_balls(x.height(), precision)?, precision)?;
        if ball.is_finite() && (x.is_zero() || !ball.has_underflowed()) {
            Ok(ball)
        } else {
            Err(Error::Overflow)
        }
    }

    /// Raises the precision until `decide` accepts a lower and an upper bound on `x`.
    fn refine<T>(
        &self,
        x: &Number,
        wanted: u32,
        decide: impl Fn(&Float, &Float) -> Option<T>,
    ) -> Result<T, Error> {
        let mut precision = wanted.saturating_add(GUARD_BITS);
        loop {
            let ball = self.ball(x, precision)?;
            let (low, high) = ball.bounds();
            if let Some(decision) =
                (low.is_finite() && high.is_finite()).then(|| decide(&low, &high)).flatten()
            {
                return Ok(decision);
            }
            precision = precision.saturating_mul(2);
        }
    }

    pub(crate) fn sign(&self, x: &Number) -> Result<Ordering, Error> {
        match x {
            Number::Base(x) => x.sign(),
            // The roots are positive.
            Number::Over(_, terms) if terms.len() == 1 => self.sign(&terms[0].1),
            _ => self.refine(x, 0, |low, high| {
                low.cmp0().filter(|&sign| sign.is_ne() && Some(sign) == high.cmp0())
            }),
        }
    }
}

pub(crate) fn enclose(x: &Number, roots: &[Ball], precision: u32) -> Result<Ball, Error> {
    match x {
        Number::Base(x) => Ok(Ball::real(precision, x.to_float(precision)?)),
        Number::Over(layer, terms) => {
            terms.iter().try_fold(Ball::real(precision, 0), |sum, (exponent, coefficient)| {
                Ok(sum
                    + roots[*layer].pow((*exponent).into())
                        * enclose(coefficient, roots, precision)?)
            })
        }
    }
}

fn evaluation_cost(x: &Number, precision: u32) -> Cost {
    let bits = f64::from(precision);
    let products = ROOT_PRODUCTS + 3.0 * x.term_count() as f64;
    Cost::product(4.0, bits).taking(products * (300.0 + integer_product_nanoseconds(bits, bits)))
}

impl Real {
    /// The exact sign, as the order of the value against 0.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if so many bits cancel that the evaluation passes a limit.
    pub fn sign(&self) -> Result<Ordering, Error> {
        self.tower.sign(&self.number)
    }

    /// The order of the two values. Only close ones need a common tower.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn checked_cmp(&self, other: &Self) -> Result<Ordering, Error> {
        if let (Number::Base(a), Number::Base(b)) = (&self.number, &other.number) {
            return a.checked_cmp(b);
        }
        let gap = self.tower.ball(&self.number, 128)? - other.tower.ball(&other.number, 128)?;
        match gap.re.cmp0() {
            Some(order) if gap.relative_radius().at_most(0.5) => Ok(order),
            _ => self.checked_sub(other)?.sign(),
        }
    }

    /// The absolute value.
    ///
    /// # Errors
    /// As for [`Self::sign`].
    pub fn abs(&self) -> Result<Self, Error> {
        Ok(if self.sign()?.is_lt() { -self } else { self.clone() })
    }

    /// The greatest integer that is not above the value.
    ///
    /// # Errors
    /// As for [`Self::sign`].
    pub fn floor(&self) -> Result<Integer, Error> {
        let floor = |x: &Float| x.to_integer_round(Round::Down).map(|rounded| rounded.0);
        match &self.number {
            Number::Base(x) => x.floor(),
            x => self
                .tower
                .refine(x, 0, |low, high| floor(low).filter(|x| Some(x) == floor(high).as_ref())),
        }
    }

    /// The nearest `Float` of `precision` bits, however much cancels.
    ///
    /// # Errors
    /// [`Error::ZeroPrecision`], [`Error::TooLarge`] or [`Error::Overflow`].
    pub fn to_float(&self, precision: u32) -> Result<Float, Error> {
        let round = |x: &Float| Float::with_val(precision, x);
        match &self.number {
            Number::Base(x) => x.to_float(precision),
            _ if precision == 0 => Err(Error::ZeroPrecision),
            x => self
                .tower
                .refine(x, precision, |low, high| Some(round(low)).filter(|x| *x == round(high))),
        }
    }

    /// The nearest `f64`, which is infinite or zero beyond that type's range.
    ///
    /// # Errors
    /// As for [`Self::sign`].
    pub fn to_f64(&self) -> Result<f64, Error> {
        match &self.number {
            Number::Base(x) => x.to_f64(),
            x => self.tower.refine(x, 53, |low, high| {
                Some(low.to_f64()).filter(|x| x.to_bits() == high.to_f64().to_bits())
            }),
        }
    }

    /// The value to `digits` significant digits, off by less than one unit in the last.
    ///
    /// # Errors
    /// [`Error::TooLarge`] or [`Error::Overflow`].
    pub fn to_decimal(&self, digits: Digits) -> Result<Decimal, Error> {
        Decimal::new(&self.to_float(digits.bits())?, digits)
    }

    /// Refuses a power whose coefficients would pass the limits, from the size of the largest term.
    pub(crate) fn forecast_power(&self, exponent: u64) -> Result<(), Error> {
        if self.tower.layers.is_empty() || exponent <= 2 {
            return Ok(());
        }
        let roots = self.tower.root_balls(self.tower.layers.len(), GUARD_BITS)?;
        let (mut growth, monomials) = (0f64, self.number.monomials());
        for (powers, x) in &monomials {
            let term = enclose(&Number::from_monomial(powers, (*x).clone()), &roots, GUARD_BITS)?;
            growth = growth.max(term.size().log2().abs());
        }
        let terms = if monomials.len() == 1 { 1.0 } else { self.tower.degree(u32::MAX) };
        let bits = exponent as f64 * (growth + (monomials.len() as f64).log2());
        Ok(power_cost(terms.min((monomials.len() as f64).powf(exponent as f64 / 2.0)), bits)
            .forecast("a power")?)
    }
}

/// The last squaring, of this many terms.
fn power_cost(terms: f64, bits: f64) -> Cost {
    Cost::integers(terms, bits)
        .taking(terms * terms * integer_product_nanoseconds(bits / 2.0, bits / 2.0))
}

impl Ord for Real {
    /// Ignores the limits on memory and time. Panics if the two are so close that they need a
    /// common tower, and that passes [`Real::MAX_DEGREE`]; see [`Real::checked_cmp`].
    #[track_caller]
    fn cmp(&self, other: &Self) -> Ordering {
        or_panic(|| unlimited(|| self.checked_cmp(other)))
    }
}

impl PartialOrd for Real {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Real {
    /// Panics where `cmp` does.
    #[track_caller]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Real {}
