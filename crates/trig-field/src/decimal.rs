//! Decimal digits.

use std::fmt;

use cospow_kernel::{Cost, Rounded, at_most};
use rug::Float;

use crate::{Error, Notation};

/// A value with more zeros than this between the point and its first digit gets an exponent.
const MAX_LEADING_ZEROS: i64 = 4;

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
        // A larger part of 100...0 may stand for one just below, whose last place is lower.
        let on_the_edge = larger.0.digits.trim_end_matches('0') == "1";
        let smaller = Rounded::at_place(im, larger.0.last_place() - i64::from(on_the_edge));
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
        fmt::from_fn(move |f| {
            if self.is_zero() {
                return f.write_str("0");
            }
            f.write_str(if self.0.negative { "-" } else { "" })?;
            if (-MAX_LEADING_ZEROS..=0).contains(&self.0.exponent) {
                return write!(f, "0.{}{}", "0".repeat(-self.0.exponent as usize), self.0.digits);
            }
            let positional = (1..=self.0.digits.len() as i64).contains(&self.0.exponent);
            let point = if positional { self.0.exponent as usize } else { 1 };
            let (whole, fraction) = self.0.digits.split_at(point);
            write!(f, "{whole}{}{fraction}", if fraction.is_empty() { "" } else { "." })?;
            let exponent = self.0.exponent - 1;
            match notation {
                _ if positional => Ok(()),
                Notation::Plain | Notation::Gp => write!(f, "e{exponent}"),
                Notation::Latex => write!(f, "\\times10^{{{exponent}}}"),
                Notation::Mathematica => write!(f, "*^{exponent}"),
            }
        })
    }
}

/// A complex number from its digits, written in `notation`.
pub fn display_complex(re: &Decimal, im: &Decimal, notation: Notation) -> impl fmt::Display {
    let unit = match notation {
        Notation::Plain => "i",
        Notation::Latex => "\\,i",
        Notation::Gp | Notation::Mathematica => "*I",
    };
    fmt::from_fn(move |f| {
        let (real, imaginary) = (re.display(notation), im.display(notation).to_string());
        match imaginary.strip_prefix('-') {
            // The plain form honours a width.
            _ if im.is_zero() && notation == Notation::Plain => fmt::Display::fmt(re, f),
            _ if im.is_zero() => write!(f, "{real}"),
            Some(size) => write!(f, "{real} - {size}{unit}"),
            None => write!(f, "{real} + {imaginary}{unit}"),
        }
    })
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Not `pad`, which would cut digits off at a precision.
        let text = self.display(Notation::Plain).to_string();
        f.pad_integral(!self.0.negative, "", text.trim_start_matches('-'))
    }
}
