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
    #[inline]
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
    #[inline]
    pub fn of(x: &Float) -> Self {
        // MPFR's own conversion took a fifth of the time of short balls.
        let Some((digits, exponent)) = x.get_significand().zip(x.get_exp()) else {
            return if x.is_zero() { Self::ZERO } else { Self::INFINITE };
        };
        // The top bit of the last limb is set, so cutting it to a double counts as two roundings.
        let leading =
            digits.as_limbs().last().map_or(0, |limb| limb >> (64 - f64::MANTISSA_DIGITS));
        Self::new(leading as f64, i64::from(exponent) - i64::from(f64::MANTISSA_DIGITS))
    }

    /// At least 1/|x|.
    pub fn of_reciprocal(x: &Float) -> Self {
        let (mantissa, exponent) = x.to_f64_exp();
        Self::new(mantissa.abs().recip(), -i64::from(exponent))
    }

    #[inline]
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
    #[inline]
    pub fn hypot(self, other: Self) -> Self {
        let (large, small, exponent) = self.align(other);
        Self::new((large * large + small * small).sqrt(), exponent)
    }

    /// The mantissas of the larger and the smaller at the larger's exponent, and that exponent.
    #[inline]
    fn align(self, other: Self) -> (f64, f64, i64) {
        let (large, small) = if self < other { (other, self) } else { (self, other) };
        let shift = (large.exponent - small.exponent).min(100) as u64;
        (large.mantissa, small.mantissa * f64::from_bits((1023 - shift) << 52), large.exponent)
    }

    /// The number times 2^`exponent`.
    #[must_use]
    #[inline]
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

    /// A double that is no smaller.
    pub fn to_f64(self) -> f64 {
        let biased = (self.exponent + 1023).clamp(1, 2047) as u64;
        self.mantissa * f64::from_bits(biased << 52)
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

    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small, exponent) = self.align(other);
        Self::new(large + small, exponent)
    }
}

impl Mul for Bound {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

#[test]
fn the_bound_of_a_float_is_above_it_and_close() {
    for (precision, shift) in [(2, 0), (53, 77), (64, -100_000), (65, 0), (128, 1), (300, -9)] {
        let below_one = Float::with_val(precision, 1) - (Float::with_val(2, 1) >> precision);
        for x in [below_one, Float::with_val(precision, -1), Float::with_val(precision, 7).sqrt()] {
            let x: Float = x << shift;
            let ratio = Float::with_val(400, Bound::of(&x).to_float()) / &*x.as_abs();
            assert!((1.0..1.0 + 1e-14).contains(&ratio), "{x}");
        }
    }
    assert_eq!(Bound::of(&Float::new(9)), Bound::ZERO);
    assert_eq!(Bound::of(&Float::with_val(9, f64::NAN)), Bound::INFINITE);
}
