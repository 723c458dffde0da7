//! Integer powers.

use cospow_kernel::integers::log2;
use cospow_kernel::{Cost, Task};
use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::{Element, Error};

/// Up to here a power of a short element is small, and costs less than its forecast.
const UNCHECKED_EXPONENT: u64 = 16;

impl Element {
    /// The value to any integer power, by repeated squaring; 0^0 is 1.
    ///
    /// The coordinates grow to about |exponent| b bits, and the time is nearly linear in that.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] for a negative power of 0, or [`Error::TooLarge`].
    ///
    /// ```
    /// let x: trig_field::Element = "cos(pi/8)".parse()?;
    /// assert_eq!(x.pow(4)?.to_string(), "3/8 + 1/2*cos(pi/4)");
    /// assert_eq!(x.pow(-2)?.to_string(), "4 - 4*cos(pi/4)");
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn pow(&self, exponent: i64) -> Result<Self, Error> {
        self.pow_wide(exponent.into())
    }

    /// Needs an exponent below 2^64 in size.
    pub(super) fn pow_wide(&self, exponent: i128) -> Result<Self, Error> {
        let _span =
            tracing::debug_span!("pow", degree = self.held_field().degree(), exponent).entered();
        let _task = Task::unmeasured("a power");
        if exponent < 0 {
            self.inverse()?.pow_unsigned(exponent.unsigned_abs() as u64)
        } else {
            self.pow_unsigned(exponent.unsigned_abs() as u64)
        }
    }

    /// Whether a power with this positive exponent fits the [`Limits`](crate::Limits), without
    /// computing it. A polynomial of that degree has a value of about the same size.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn check_pow(&self, exponent: &Integer) -> Result<(), Error> {
        Ok(power_cost(self, exponent.to_f64().abs()).repeated(2.0).forecast("the value")?)
    }

    fn pow_unsigned(&self, exponent: u64) -> Result<Self, Error> {
        if exponent <= 1 {
            return Ok(if exponent == 0 { Self::from(1) } else { self.clone() });
        }
        if exponent <= UNCHECKED_EXPONENT && self.short().is_some() {
            return self.square_and_multiply(exponent);
        }
        let cost = power_cost(self, exponent as f64);
        if let Some(value) = self.to_rational() {
            cost.check("a power")?;
            // Only 0, 1 and -1 get here with a huge exponent, and for them its parity is enough.
            let exponent = u32::try_from(exponent).unwrap_or(2 + (exponent % 2) as u32);
            return Ok(Rational::pow(value, exponent).into());
        }
        cost.repeated(2.0).forecast("a power")?;
        self.square_and_multiply(exponent)
    }

    /// Needs an exponent of at least 2.
    fn square_and_multiply(&self, exponent: u64) -> Result<Self, Error> {
        let square = self.checked_mul(self)?;
        if square.held_field() != self.held_field() {
            // All the squarings can happen in the smaller field.
            let even = square.pow_unsigned(exponent / 2)?;
            return if exponent % 2 == 1 { even.checked_mul(self) } else { Ok(even) };
        }
        let mut power = square;
        for bit in (0..exponent.ilog2()).rev() {
            if exponent >> bit & 1 == 1 {
                power = power.checked_mul(self)?;
            }
            if bit > 0 {
                power = power.checked_mul(&power)?;
            }
        }
        Ok(power)
    }
}

/// The cost of the last product on the way to a power of `x`.
pub(crate) fn power_cost(x: &Element, exponent: f64) -> Cost {
    let x = x.long();
    let growth = log2(&x.height()).max(log2(&x.denominator));
    let len = (exponent * x.coordinates.len() as f64).min(x.field.degree() as f64);
    Cost::product(len, if growth > 0.0 { exponent * growth } else { 1.0 })
}
