//! Exact complex arguments.

use std::fmt;

use cospow_kernel::integers::{bits, log2, rational_bits};
use cospow_kernel::{Ball, Bound, pad};
use cospow_syntax::MAX_DECIMAL_EXPONENT;
use rug::{Float, Integer, Rational};

/// A number with more zeros or decimal places than this is not written out.
const MAX_PLACES: i64 = 100;

/// A complex number with rational parts. Text is read exactly, so `1.001` is 1001/1000.
///
/// ```
/// let s: zeta::Argument = "0.5 + 14.1i".parse()?;
/// assert_eq!(s.im().to_string(), "141/10");
/// assert_eq!(s.to_string(), "0.5+14.1i");
/// # Ok::<(), zeta::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Argument {
    re: Rational,
    im: Rational,
}

impl Argument {
    /// `re + i im`.
    pub fn new(re: impl Into<Rational>, im: impl Into<Rational>) -> Self {
        Self { re: re.into(), im: im.into() }
    }

    /// The real part.
    pub fn re(&self) -> &Rational {
        &self.re
    }

    /// The imaginary part.
    pub fn im(&self) -> &Rational {
        &self.im
    }

    /// Whether the imaginary part is 0.
    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    pub(crate) fn integer(&self) -> Option<&Integer> {
        (self.is_real() && self.re.is_integer()).then(|| self.re.numer())
    }

    pub(crate) fn is(&self, value: i32) -> bool {
        self.is_real() && self.re == value
    }

    pub(crate) fn plus(&self, shift: i64) -> Self {
        Self::new(self.re.clone() + shift, self.im.clone())
    }

    pub(crate) fn times(&self, factor: impl Into<Rational>) -> Self {
        let factor = factor.into();
        Self::new(self.re.clone() * &factor, self.im.clone() * factor)
    }

    /// 1 - s.
    pub(crate) fn reflected(&self) -> Self {
        self.times(-1).plus(1)
    }

    pub(crate) fn ball(&self, precision: u32) -> Ball {
        Ball::rounded(
            Float::with_val(precision, &self.re),
            Float::with_val(precision, &self.im),
            Bound::ZERO,
        )
    }

    /// The parts as doubles, for estimates. They may be infinite.
    pub(crate) fn rough(&self) -> (f64, f64) {
        (self.re.to_f64(), self.im.to_f64())
    }

    /// About |s|.
    pub(crate) fn size(&self) -> f64 {
        self.re.to_f64().hypot(self.im.to_f64())
    }

    /// About log2 |s|, also beyond the range of doubles.
    pub(crate) fn log2(&self) -> f64 {
        let size =
            |x: &Rational| if x.is_zero() { f64::MIN } else { log2(x.numer()) - log2(x.denom()) };
        size(&self.re).max(size(&self.im))
    }

    /// The bits in which the number is written.
    pub(crate) fn bits(&self) -> f64 {
        rational_bits(&self.re) + rational_bits(&self.im)
    }
}

macro_rules! from_real {
    ($($source:ty),*) => {$(
        impl From<$source> for Argument {
            fn from(re: $source) -> Self {
                Self::new(re, 0)
            }
        }
    )*};
}
from_real!(Rational, Integer, i32, i64, u32, u64);

impl fmt::Display for Argument {
    /// Writes what `FromStr` reads, in decimals where those are exact and short.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = |x: &Rational, plus| if x.is_negative() { "-" } else { plus };
        let re = format!("{}{}", sign(&self.re, ""), unsigned(&self.re));
        let im = unsigned(&self.im);
        let star = if im.contains('/') { "*" } else { "" };
        match (self.re.is_zero(), self.is_real()) {
            (_, true) => pad(f, re),
            (true, _) => pad(f, format_args!("{}{}{star}i", sign(&self.im, ""), im)),
            _ => pad(f, format_args!("{re}{}{}{star}i", sign(&self.im, "+"), im)),
        }
    }
}

/// |x| as a decimal or a fraction, with a power of ten where that saves a long run of zeros.
fn unsigned(x: &Rational) -> String {
    let (x, ten) = (x.clone().abs(), |power| Integer::from(Integer::u_pow_u(10, power)));
    if x.is_zero() {
        return "0".into();
    }
    // x is mantissa 10^exponent / rest, with the rest prime to 10.
    let twos = x.denom().find_one(0).unwrap_or(0);
    let (rest, fives) = Integer::from(x.denom() >> twos).remove_factor(&5.into());
    let places = twos.max(fives);
    let scaled = (x.clone() * ten(places) * &rest).into_numer_denom().0;
    let (mantissa, zeros) = scaled.remove_factor(&10.into());
    let exponent = i64::from(zeros) - i64::from(places);
    if exponent.abs() > MAX_PLACES && rational_bits(&x) > bits(&mantissa) + bits(&rest) {
        let shown = exponent.clamp(-MAX_DECIMAL_EXPONENT, MAX_DECIMAL_EXPONENT);
        let divisor = if rest == 1 { String::new() } else { format!("/{rest}") };
        format!("{}e{shown}{divisor}", positional(&mantissa, exponent - shown))
    } else if rest == 1 && exponent >= -MAX_PLACES {
        positional(&mantissa, exponent)
    } else {
        x.to_string()
    }
}

/// `mantissa` times 10^`exponent`, written out.
fn positional(mantissa: &Integer, exponent: i64) -> String {
    let (digits, shift) = (mantissa.to_string(), exponent.unsigned_abs() as usize);
    if exponent >= 0 {
        return digits + &"0".repeat(shift);
    }
    let mut text = "0".repeat((shift + 1).saturating_sub(digits.len())) + &digits;
    text.insert(text.len() - shift, '.');
    text
}
