//! Sign, order, rounding and digits.
//!
//! Zero and equality are decided exactly first. After that a value is irrational, or is handled
//! as a rational, so bounds that keep narrowing must settle each question.

use std::cmp::Ordering;

use cospow_kernel::integers::bits;
use cospow_kernel::{Cost, or_panic};
use rug::float::Round;
use rug::{Float, Integer, Rational};

use super::{Long, Short};
use crate::{Decimal, Digits, Element, Error};

impl Element {
    /// The exact sign, as the order of the value against 0.
    ///
    /// The time is O(D) without cancellation, and grows with the number of bits that cancel.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if so many cancel that the evaluation passes a limit.
    ///
    /// ```
    /// let x: trig_field::Element = "cos(63*pi/128)^1001".parse()?;
    /// assert!(x.sign()?.is_gt());
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    #[inline]
    pub fn sign(&self) -> Result<Ordering, Error> {
        self.short().and_then(Short::sign).map_or_else(|| self.long().sign(), Ok)
    }

    /// The order of the two values. `Ord` gives the same, without regard to the limits.
    /// No common field is needed.
    ///
    /// # Errors
    /// As for [`Self::sign`].
    #[inline]
    pub fn checked_cmp(&self, other: &Self) -> Result<Ordering, Error> {
        self.short_cmp(other).map_or_else(|| self.long_cmp(other), Ok)
    }

    #[inline]
    fn short_cmp(&self, other: &Self) -> Option<Ordering> {
        self.short()?.compare(other.short()?)
    }

    fn long_cmp(&self, other: &Self) -> Result<Ordering, Error> {
        if self.held_field() == other.held_field() || self.is_rational() || other.is_rational() {
            return self.checked_sub(other)?.sign();
        }
        if self == other {
            return Ok(Ordering::Equal);
        }
        let (x, y, mut precision) = (self.long(), other.long(), 128.0);
        loop {
            let (own, others) = (x.bounds(precision)?, y.bounds(precision)?);
            if own.1 < others.0 || others.1 < own.0 {
                return Ok(own.0.total_cmp(&others.0));
            }
            precision *= 2.0;
        }
    }

    /// Whether the value is above 0. Like `>`, it ignores the limits.
    pub fn is_positive(&self) -> bool {
        *self > Self::default()
    }

    /// Whether the value is below 0. Like `<`, it ignores the limits.
    pub fn is_negative(&self) -> bool {
        *self < Self::default()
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
        if let Some(value) = self.to_rational() {
            return Ok(value.floor().into_numer_denom().0);
        }
        let floor = |x: &Float| x.to_integer_round(Round::Down).map(|rounded| rounded.0);
        let x = self.long();
        let whole_bits = (x.bits() - bits(&x.denominator)).max(0.0) as u32;
        x.refine(whole_bits, |low, high| floor(low).filter(|x| Some(x) == floor(high).as_ref()))
    }

    /// The least integer that is not below the value.
    ///
    /// # Errors
    /// As for [`Self::sign`].
    pub fn ceil(&self) -> Result<Integer, Error> {
        Ok(-(-self).floor()?)
    }

    /// The nearest integer. A half is rounded away from 0, as by `f64::round`.
    ///
    /// # Errors
    /// As for [`Self::sign`].
    ///
    /// ```
    /// use trig_field::Element;
    ///
    /// assert_eq!("1024*cos(pi/8)".parse::<Element>()?.round()?, 946);
    /// assert_eq!(Element::from((-5, 2)).round()?, -3);
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn round(&self) -> Result<Integer, Error> {
        match self.to_rational() {
            Some(value) => Ok(value.round().into_numer_denom().0),
            None => self.checked_add(&(1, 2).into())?.floor(),
        }
    }

    /// The integer part: the value rounded towards 0.
    ///
    /// # Errors
    /// As for [`Self::sign`].
    pub fn trunc(&self) -> Result<Integer, Error> {
        if self.sign()?.is_lt() { self.ceil() } else { self.floor() }
    }

    /// The nearest `Float` of `precision` bits, however much cancels.
    ///
    /// # Errors
    /// [`Error::ZeroPrecision`], [`Error::TooLarge`] or [`Error::Overflow`].
    pub fn to_float(&self, precision: u32) -> Result<Float, Error> {
        if precision == 0 {
            return Err(Error::ZeroPrecision);
        }
        Cost::product(1.0, precision.into()).check("a float")?;
        if let Some(value) = self.to_rational() {
            let float = Float::with_val(precision, &value);
            return if float.is_normal() || value.is_zero() {
                Ok(float)
            } else {
                Err(Error::Overflow)
            };
        }
        let round = |x: &Float| Float::with_val(precision, x);
        self.long().refine(precision, |low, high| Some(round(low)).filter(|x| *x == round(high)))
    }

    /// The nearest `f64`, which is infinite or zero beyond that type's range.
    ///
    /// # Errors
    /// As for [`Self::sign`].
    ///
    /// ```
    /// let x: trig_field::Element = "2*cos(pi/4)".parse()?;
    /// assert_eq!(x.to_f64()?, std::f64::consts::SQRT_2);
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn to_f64(&self) -> Result<f64, Error> {
        if let Some(nearest) = self.short().and_then(Short::to_f64) {
            return Ok(nearest);
        }
        if let Some(value) = self.to_rational() {
            return Ok(rational_to_f64(&value));
        }
        self.long().refine(53, |low, high| {
            Some(low.to_f64()).filter(|x| x.to_bits() == high.to_f64().to_bits())
        })
    }

    /// The value to `digits` significant digits, off by less than one unit in the last.
    ///
    /// # Errors
    /// [`Error::TooLarge`] or [`Error::Overflow`].
    ///
    /// ```
    /// use trig_field::{Digits, Element};
    ///
    /// let x: Element = "cos(pi/5)".parse()?;
    /// assert_eq!(x.to_decimal(Digits::new(10)?)?.to_string(), "0.8090169944");
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn to_decimal(&self, digits: Digits) -> Result<Decimal, Error> {
        Decimal::new(&self.to_float(digits.bits())?, digits)
    }
}

impl Long {
    fn sign(&self) -> Result<Ordering, Error> {
        if self.is_rational() {
            return Ok(self.coordinates.first().map_or(Ordering::Equal, Integer::cmp0));
        }
        match self.quick_sign() {
            Some(sign) => Ok(sign),
            None => self.refine(64, |low, high| {
                low.cmp0().filter(|&s| s.is_ne() && Some(s) == high.cmp0())
            }),
        }
    }
}

/// Rounding to odd at a higher precision makes the second rounding right, for subnormals too.
fn rational_to_f64(value: &Rational) -> f64 {
    let (truncated, direction) = Float::with_val_round(64, value, Round::Zero);
    let mut odd = Float::with_val(65, truncated);
    if direction.is_ne() {
        odd.next_toward(&Float::with_val(2, f64::INFINITY.copysign(f64::from(value.cmp0() as i8))));
    }
    odd.to_f64()
}

impl Ord for Element {
    /// Panics only where the comparison needs integers of more than 10^9 bits; see
    /// [`Element::checked_cmp`].
    #[inline]
    #[track_caller]
    fn cmp(&self, other: &Self) -> Ordering {
        match self.short_cmp(other) {
            Some(order) => order,
            None => or_panic(|| cospow_kernel::unlimited(|| self.long_cmp(other))),
        }
    }
}

impl PartialOrd for Element {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
