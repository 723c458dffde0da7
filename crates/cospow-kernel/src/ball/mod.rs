//! Complex ball arithmetic: a midpoint in MPFR, and a radius that holds every error so far.
//!
//! A result has the precision of the left operand. Real midpoints stay real and cost less.

mod functions;
mod operators;

use rug::float::Round;
use rug::{Assign, Float};

use crate::bound::Bound;

/// MPFR flushes what is below 2^(this - 4) to zero without a word.
const UNDERFLOW: i64 = -(1 << 30) + 4;

/// The complex numbers within `radius` of `re + i im`.
#[derive(Clone, Debug)]
pub struct Ball {
    /// The real part of the midpoint.
    pub re: Float,
    /// The imaginary part of the midpoint.
    pub im: Float,
    /// Infinite when the precision was too low to say anything.
    pub radius: Bound,
}

impl Ball {
    /// A ball around a real value that MPFR rounds correctly to `precision` bits.
    pub fn real<T>(precision: u32, value: T) -> Self
    where
        Float: Assign<T>,
    {
        Self::rounded(Float::with_val(precision, value), Float::new(precision), Bound::ZERO)
    }

    /// A ball whose parts were each just rounded once, and carry `radius` from before.
    pub fn rounded(re: Float, im: Float, radius: Bound) -> Self {
        // Each part is off by at most half a unit in its last place, and so both by less than the larger unit.
        let place =
            |x: &Float| x.get_exp().map_or(UNDERFLOW, |top| i64::from(top) - i64::from(x.prec()));
        let unit = place(&re).max(place(&im)).max(UNDERFLOW);
        let is_finite = re.is_finite() && im.is_finite();
        Self {
            re,
            im,
            radius: if is_finite { radius + Bound::power_of_two(unit) } else { Bound::INFINITE },
        }
    }

    /// The ball that holds everything.
    pub fn unknown(precision: u32) -> Self {
        Self::real(precision, 0).widened(Bound::INFINITE)
    }

    /// The bits of the midpoint.
    pub fn precision(&self) -> u32 {
        self.re.prec()
    }

    /// The same value at another precision.
    #[must_use]
    pub fn with_precision(&self, precision: u32) -> Self {
        Self::rounded(
            Float::with_val(precision, &self.re),
            Float::with_val(precision, &self.im),
            self.radius,
        )
    }

    /// The ball with `error` added to its radius.
    #[must_use]
    pub fn widened(self, error: Bound) -> Self {
        Self { radius: self.radius + error, ..self }
    }

    /// Whether no step overflowed.
    pub fn is_finite(&self) -> bool {
        self.re.is_finite() && self.im.is_finite()
    }

    /// Whether the ball lies so near the bottom of MPFR's range that no precision would narrow it.
    pub fn has_underflowed(&self) -> bool {
        self.radius < Bound::power_of_two(UNDERFLOW / 16 * 15)
    }

    /// At least the size of the midpoint.
    pub fn midpoint_size(&self) -> Bound {
        if self.im.is_zero() {
            Bound::of(&self.re)
        } else {
            Bound::of(&self.re).hypot(Bound::of(&self.im))
        }
    }

    /// At least the size of every point.
    pub fn size(&self) -> Bound {
        self.midpoint_size() + self.radius
    }

    /// At least the reciprocal of the midpoint's larger part.
    pub fn inverse_size(&self) -> Bound {
        let imaginary = self.im.cmp_abs(&self.re).is_some_and(|order| order.is_gt());
        Bound::of_reciprocal(if imaginary { &self.im } else { &self.re })
    }

    /// At least the radius divided by the midpoint's larger part.
    pub fn relative_radius(&self) -> Bound {
        self.radius * self.inverse_size()
    }

    /// The ball times 2^`exponent`.
    #[must_use]
    pub fn shifted(self, exponent: i32) -> Self {
        let radius = self.radius.shifted(exponent.into()) + Bound::power_of_two(UNDERFLOW);
        Self { re: self.re << exponent, im: self.im << exponent, radius }
    }

    /// The mirror image in the real line.
    #[must_use]
    pub fn conjugate(self) -> Self {
        Self { im: -self.im, ..self }
    }

    /// The ball times i.
    #[must_use]
    pub fn times_i(self) -> Self {
        Self { re: -self.im, im: self.re, radius: self.radius }
    }

    /// The real and the imaginary part, as real balls.
    pub fn parts(self) -> [Self; 2] {
        [self.re, self.im].map(|re| Self { im: Float::new(re.prec()), re, radius: self.radius })
    }

    /// A lower and an upper bound on the real part.
    pub fn bounds(&self) -> (Float, Float) {
        let (radius, precision) = (self.radius.to_float(), self.precision());
        let low = Float::with_val_round(precision, &self.re - &radius, Round::Down).0;
        (low, Float::with_val_round(precision, &self.re + &radius, Round::Up).0)
    }

    /// The ball to a power.
    #[must_use]
    pub fn pow(&self, exponent: u64) -> Self {
        let Some(top) = exponent.checked_ilog2() else { return Self::real(self.precision(), 1) };
        (0..top).rev().fold(self.clone(), |power, bit| {
            if exponent >> bit & 1 == 1 { &power * &power * self } else { &power * &power }
        })
    }

    /// The positive `n`-th root of a real ball; unknown unless the ball stays well above 0.
    #[must_use]
    pub fn root(&self, n: u32) -> Self {
        if !self.re.is_sign_positive() || !self.relative_radius().at_most(0.5) {
            return Self::unknown(self.precision());
        }
        // For |e| <= 1/2, (1 + e)^(1/n) is within |e| of 1.
        let root = Self::real(self.precision(), self.re.root_ref(n));
        let error = root.size() * self.relative_radius();
        root.widened(error)
    }

    /// The reciprocal; unknown unless the ball stays well clear of 0.
    #[must_use]
    pub fn recip(&self) -> Self {
        let precision = self.precision();
        if !self.is_finite() {
            return self.clone();
        }
        if !self.relative_radius().at_most(0.5) {
            return Self::unknown(precision);
        }
        // |1/z - 1/m| <= r / (|m| (|m| - r)) <= 2r / |m|^2
        let radius = self.relative_radius() * self.inverse_size() * Bound::power_of_two(1);
        if self.im.is_zero() {
            return Self::real(precision, self.re.recip_ref()).widened(radius);
        }
        // Scaled to about 1, so that the squares stay in range.
        let shift = self.midpoint_size().log2() as i32;
        let (re, im) = (self.re.clone() >> shift, self.im.clone() >> shift);
        let norm = Float::with_val(precision, re.mul_add_mul_ref(&re, &im, &im));
        let norm_error = self.inverse_size().shifted(1 - i64::from(precision));
        Self::rounded((re / &norm) >> shift, -(im / &norm) >> shift, radius + norm_error)
    }
}
