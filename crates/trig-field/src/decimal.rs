//! Decimal digits.

use std::fmt;

use cospow_kernel::{Cost, Rounded, at_most};
use cospow_syntax::write;
use rug::Float;

use crate::{Error, Notation};

/// A number of significant decimal digits, from 1 to [`Digits::MAX`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Digits(u32);

impl Digits {
    /// A hundred million.
    pub const MAX: Self = Self(100_000_000);

    /// `count` digits.
    ///
    /// # Errors
    /// [`Error::ZeroPrecision`], or [`Error::TooLarge`].
    pub fn new(count: u64) -> Result<Self, Error> {
        at_most("the number of digits", count as f64, Self::MAX.0.into())?;
        if count == 0 { Err(Error::ZeroPrecision) } else { Ok(Self(count as u32)) }
    }

    /// The number of digits.
    pub fn get(self) -> u32 {
        self.0
    }

    /// A precision at which a relative error of 2^-bits is far below one unit in the last digit.
    pub fn bits(self) -> u32 {
        (u64::from(self.0) * 3322 / 1000) as u32 + 8
    }
}

/// A number rounded to decimal digits. Trailing zeros are digits too, and are printed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal(Rounded);

impl Decimal {
    /// `value` rounded to the nearest number of `digits` significant digits.
    ///
    /// # Errors
    /// [`Error::Overflow`] if it is not finite, or [`Error::TooLarge`].
    pub fn new(value: &Float, digits: Digits) -> Result<Self, Error> {
        if !value.is_finite() {
            return Err(Error::Overflow);
        }
        Cost::gcds(1.0, digits.bits().into()).check("the digits")?;
        Ok(Self(Rounded::new(value, digits.0 as usize)))
    }

    /// Both parts of a complex number, rounded at the place where the larger has `digits` digits.
    ///
    /// # Errors
    /// As for [`Self::new`].
    pub fn complex(re: &Float, im: &Float, digits: Digits) -> Result<(Self, Self), Error> {
        if !im.is_finite() {
            return Err(Error::Overflow);
        }
        if im.cmp_abs(re).is_some_and(|order| order.is_gt()) {
            return Self::complex(im, re, digits).map(|(im, re)| (re, im));
        }
        let larger = Self::new(re, digits)?;
        let smaller = Rounded::at_place(im, larger.0.last_place());
        Ok((larger, Self(smaller)))
    }

    /// Whether the number is 0.
    pub fn is_zero(&self) -> bool {
        self.0.digits.is_empty()
    }

    /// One unit in the last digit, to 53 bits; 0 for the number 0.
    pub fn last_place(&self) -> Float {
        let exponent = self.0.last_place();
        Float::with_val(53, Float::with_val(64, exponent).exp10_ref()) * u32::from(!self.is_zero())
    }

    /// The number written in `notation`.
    pub fn display(&self, notation: Notation) -> impl fmt::Display {
        write::decimal(notation, &self.0)
    }

    /// The complex number with this real part and the imaginary part `im`, written in `notation`.
    pub fn display_complex(&self, im: &Self, notation: Notation) -> impl fmt::Display {
        write::complex(notation, &self.0, &im.0)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Not `pad`, which would cut digits off at a precision.
        let text = self.display(Notation::Plain).to_string();
        f.pad_integral(!self.0.negative, "", text.trim_start_matches('-'))
    }
}
