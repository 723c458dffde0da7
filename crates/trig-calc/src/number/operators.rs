//! Arithmetic and comparison.

use std::cmp::Ordering;
use std::ops::Neg;

use cospow_kernel::{checked_operators, or_panic};
use cospow_syntax::Value as _;
use rug::{Integer, Rational};
use trig_field::{Element, Resource};
use trig_radical::{Complex, Real};

use crate::value::Value;
use crate::{Error, Number};

impl Number {
    /// A tower of roots can pass its limits where one field would hold them all, so that is the second way.
    fn combined(
        &self,
        other: &Self,
        operation: fn(Value, Value) -> Result<Value, Error>,
    ) -> Result<Self, Error> {
        let result = |a: &Self, b: &Self| {
            let value = operation(a.value.clone(), b.value.clone())?;
            Ok(Self::from_value(value.settled()?.without_hidden_roots()?))
        };
        let in_field = |x: &Self| x.to_element().ok().flatten().map(Self::from);
        result(self, other).or_else(|error| match &error {
            Error::TooLarge(refusal) if refusal.resource() == Resource::Size => {
                in_field(self).zip(in_field(other)).map_or(Err(error), |(a, b)| result(&a, &b))
            }
            _ => Err(error),
        })
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::TooLarge`], here and in the other operations.
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        self.combined(other, Value::add)
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.combined(other, |a, b| a.add(b.negate()))
    }

    /// The product.
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        self.combined(other, Value::multiply)
    }

    /// The quotient.
    ///
    /// # Errors
    /// Also a division by zero, or [`Error::Undecided`] if the divisor cannot be told from 0.
    pub fn checked_div(&self, other: &Self) -> Result<Self, Error> {
        self.combined(other, Value::divide)
    }

    /// The principal value of the power.
    ///
    /// # Errors
    /// As for [`Self::checked_div`], and where the power has no exact form, as 2^pi has none.
    ///
    /// ```
    /// use trig_calc::{Number, Rational};
    ///
    /// assert_eq!(Number::from(-4).pow(Rational::from((1, 2)))?.to_string(), "2*i");
    /// # Ok::<(), trig_calc::Error>(())
    /// ```
    pub fn pow(&self, exponent: impl Into<Self>) -> Result<Self, Error> {
        self.combined(&exponent.into(), Value::power)
    }

    /// Whether the two are equal. Either way that is proved.
    ///
    /// # Errors
    /// Also [`Error::Undecided`].
    pub fn checked_eq(&self, other: &Self) -> Result<bool, Error> {
        self.value.clone().equals(other.value.clone())
    }

    /// The order of two real numbers.
    ///
    /// # Errors
    /// Also [`Error::Undecided`], or [`Error::Domain`] for a number that is not real.
    pub fn checked_cmp(&self, other: &Self) -> Result<Ordering, Error> {
        self.value.clone().compare(other.value.clone())
    }

    /// The nearest `f64` of the real and of the imaginary part.
    ///
    /// # Errors
    /// As for [`Self::to_decimals`].
    pub fn to_f64s(&self) -> Result<(f64, f64), Error> {
        match self.to_complex() {
            Some(z) => Ok(z.to_f64s()?),
            None => Ok(self.value.clone().into_ring()?.to_f64s()?),
        }
    }
}

checked_operators!(Number; i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, Integer, Rational, Element, Real, Complex);

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        Self::from_value(self.value.negate())
    }
}

impl PartialEq for Number {
    /// Panics where [`Number::checked_eq`] fails.
    #[track_caller]
    fn eq(&self, other: &Self) -> bool {
        or_panic(|| self.checked_eq(other))
    }
}

impl PartialOrd for Number {
    /// Different numbers have an order only if both are real. Panics where [`Number::checked_eq`] fails.
    #[track_caller]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        if self.is_real() && other.is_real() {
            Some(or_panic(|| self.checked_cmp(other)))
        } else {
            (self == other).then_some(Ordering::Equal)
        }
    }
}
