//! Upper bounds on magnitudes, for the radii of balls.

use std::cmp::Ordering;
use std::ops::{Add, Mul};

use rug::Float;
use rug::float::Round;

/// Every operation rounds at most four times, which this factor more than makes up for.
const SLACK: f64 = 1.0 + 4.0 * f64::EPSILON;
/// Far beyond MPFR's exponents, and safe from overflow when two are added.
const EXTREME: i64 = 1 << 60;

/// A non-negative number whose operations round up, and neither overflow nor underflow.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Bound {
    // The exponent comes first so that the derived order is the numeric one.
    exponent: i64,
    /// In 1..2, or 0.
    mantissa: f64,
}

impl Bound {
    /// No error.
    pub const ZERO: Self = Self { exponent: -EXTREME - 1, mantissa: 0.0 };
    /// No bound at all.
    pub const INFINITE: Self = Self { exponent: EXTREME, mantissa: 1.0 };

    /// 2^`exponent`.
    pub fn power_of_two(exponent: i64) -> Self {
        Self { exponent: exponent.clamp(-EXTREME, EXTREME), mantissa: 1.0 }
    }

    /// At least 2^`exponent`, with a whole bit to spare for the rounding of that exponent.
    pub fn from_log2(exponent: f64) -> Self {
        if exponent.is_nan() {
            Self::INFINITE
        } else {
            Self::power_of_two((exponent + 1.0).ceil() as i64)
        }
    }

    /// At least |x|.
    pub fn of(x: &Float) -> Self {
        let (mantissa, exponent) = x.to_f64_exp();
        Self::new(mantissa.abs(), exponent.into())
    }

    /// At least 1/|x|.
    pub fn of_reciprocal(x: &Float) -> Self {
        let (mantissa, exponent) = x.to_f64_exp();
        Self::new(mantissa.abs().recip(), -i64::from(exponent))
    }

    fn new(mantissa: f64, exponent: i64) -> Self {
        let bits = (mantissa * SLACK).to_bits();
        let exponent = exponent + (bits >> 52) as i64 - 1023;
        if mantissa == 0.0 {
            Self::ZERO
        } else if !mantissa.is_finite() || exponent > EXTREME / 2 {
            Self::INFINITE
        } else {
            let mantissa = f64::from_bits(bits & ((1 << 52) - 1) | 1f64.to_bits());
            Self { exponent: exponent.max(-EXTREME / 4), mantissa }
        }
    }

    /// At least the root of the sum of the two squares.
    #[must_use]
    pub fn hypot(self, other: Self) -> Self {
        let (large, small, exponent) = self.align(other);
        Self::new((large * large + small * small).sqrt(), exponent)
    }

    /// The mantissas of the larger and the smaller at the larger's exponent, and that exponent.
    fn align(self, other: Self) -> (f64, f64, i64) {
        let (large, small) = if self < other { (other, self) } else { (self, other) };
        let shift = (large.exponent - small.exponent).min(100) as u64;
        (large.mantissa, small.mantissa * f64::from_bits((1023 - shift) << 52), large.exponent)
    }

    /// The number times 2^`exponent`.
    #[must_use]
    pub fn shifted(self, exponent: i64) -> Self {
        self * Self::power_of_two(exponent)
    }

    /// The logarithm to base 2, for estimates.
    pub fn log2(self) -> f64 {
        self.exponent as f64 + self.mantissa.log2()
    }

    /// A `Float` that is no smaller.
    pub fn to_float(self) -> Float {
        let exponent = self.exponent.clamp(i64::from(rug::float::exp_min()), i64::from(i32::MAX));
        Float::with_val_round(53, self.mantissa, Round::Up).0 << exponent as i32
    }

    /// Whether the number is at most `x`, rounded up.
    pub fn at_most(self, x: f64) -> bool {
        self.partial_cmp(&x.into()).is_some_and(Ordering::is_le)
    }
}

impl From<f64> for Bound {
    fn from(x: f64) -> Self {
        Self::new(if x == 0.0 { x } else { x.abs() + f64::MIN_POSITIVE }, 0)
    }
}

impl Add for Bound {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (large, small, exponent) = self.align(other);
        Self::new(large + small, exponent)
    }
}

impl Mul for Bound {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}
