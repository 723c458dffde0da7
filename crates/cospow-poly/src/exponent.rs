//! Rational exponents in machine words.

use std::cmp::Ordering;
use std::ops::Neg;

use cospow_kernel::{TooLarge, at_most};
use num_integer::Integer as _;
use rug::Rational;

/// The most that a numerator or a denominator may be, so that two of them multiply in an `i128`.
const MAX_PART: i128 = 1_000_000_000_000_000_000;

/// A rational exponent. Its operations refuse a result that outgrows a machine word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Exponent {
    p: i64,
    /// Positive, and prime to p.
    q: i64,
}

impl Exponent {
    /// 0.
    pub const ZERO: Self = Self { p: 0, q: 1 };
    /// 1.
    pub const ONE: Self = Self { p: 1, q: 1 };
    /// 1/2.
    pub const HALF: Self = Self { p: 1, q: 2 };

    /// p/q, for a q other than 0.
    #[inline]
    pub fn new(p: i128, q: i128) -> Result<Self, TooLarge> {
        let common = if q == 1 { 1 } else { p.gcd(&q) * q.signum() };
        let (p, q) = if common == 1 { (p, q) } else { (p / common, q / common) };
        if p.abs().max(q) > MAX_PART {
            at_most("the size of an exponent", 2.0 * p.abs().max(q) as f64, MAX_PART as f64)?;
        }
        Ok(Self { p: p as i64, q: q as i64 })
    }

    /// The same as a rational of any length.
    pub fn of(value: &Rational) -> Result<Self, TooLarge> {
        let size = value.numer().to_f64().abs().max(value.denom().to_f64());
        at_most("the size of an exponent", size, MAX_PART as f64)?;
        Self::new(value.numer().to_i128_wrapping(), value.denom().to_i128_wrapping())
    }

    /// The numerator.
    #[inline]
    pub fn numer(self) -> i64 {
        self.p
    }

    /// The denominator, which is positive.
    #[inline]
    pub fn denom(self) -> i64 {
        self.q
    }

    #[inline]
    fn parts(self) -> (i128, i128) {
        (self.numer().into(), self.denom().into())
    }

    /// The value, if it is whole.
    pub fn to_integer(self) -> Option<i64> {
        (self.denom() == 1).then(|| self.numer())
    }

    /// The greatest integer that is not above it.
    pub fn floor(self) -> i64 {
        self.numer().div_euclid(self.denom())
    }

    /// -1, 0 or 1.
    pub fn signum(self) -> i64 {
        self.numer().signum()
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(self) -> Self {
        self.max(-self)
    }

    /// The sum.
    #[inline]
    pub fn plus(self, other: Self) -> Result<Self, TooLarge> {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        if b == d { Self::new(a + c, b) } else { Self::new(a * d + c * b, b * d) }
    }

    /// The difference.
    pub fn minus(self, other: Self) -> Result<Self, TooLarge> {
        self.plus(-other)
    }

    /// The product.
    #[inline]
    pub fn times(self, other: Self) -> Result<Self, TooLarge> {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        Self::new(a * c, b * d)
    }

    /// The quotient by an exponent other than 0.
    pub fn over(self, other: Self) -> Result<Self, TooLarge> {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        Self::new(a * d, b * c)
    }

    /// The greatest exponent of which both are whole multiples.
    pub fn gcd(self, other: Self) -> Result<Self, TooLarge> {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        Self::new(a.gcd(&c), b.lcm(&d))
    }
}

impl From<i64> for Exponent {
    fn from(value: i64) -> Self {
        Self { p: value, q: 1 }
    }
}

impl From<Exponent> for Rational {
    fn from(exponent: Exponent) -> Self {
        (exponent.numer(), exponent.denom()).into()
    }
}

impl Neg for Exponent {
    type Output = Self;

    fn neg(self) -> Self {
        Self { p: -self.p, ..self }
    }
}

impl Default for Exponent {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Exponent {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        (a * d).cmp(&(c * b))
    }
}

impl PartialOrd for Exponent {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
