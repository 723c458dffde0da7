//! The exponential and the logarithm of a ball.

use rug::Float;

use super::Ball;
use crate::bound::Bound;

impl Ball {
    /// The exponential; unknown unless the radius is at most 1.
    #[must_use]
    pub fn exp(&self) -> Self {
        let precision = self.precision();
        if !self.is_finite() {
            return self.clone();
        }
        if !self.radius.at_most(1.0) {
            return Self::unknown(precision);
        }
        let size = Float::with_val(precision, self.re.exp_ref());
        // exp(r) - 1 <= 2r up to r = 1. The second term is for the roundings before the last.
        let relative = self.radius.shifted(1) + Bound::power_of_two(2 - i64::from(precision));
        let radius = Bound::of(&size) * relative;
        if self.im.is_zero() {
            return Self::rounded(size, Float::new(precision), radius);
        }
        let (sine, cosine) = self.im.clone().sin_cos(Float::new(precision));
        Self::rounded(cosine * &size, sine * size, radius)
    }

    /// A logarithm: the branch that is principal at the midpoint. It is unknown unless the ball
    /// stays well clear of 0.
    #[must_use]
    pub fn ln(&self) -> Self {
        let (precision, relative) = (self.precision(), self.relative_radius());
        if !relative.at_most(0.5) {
            return Self::unknown(precision);
        }
        let size = Float::with_val(precision, self.re.hypot_ref(&self.im));
        let radius = relative.shifted(1) + Bound::power_of_two(1 - i64::from(precision));
        Self::rounded(size.ln(), Float::with_val(precision, self.im.atan2_ref(&self.re)), radius)
    }

    /// The absolute value, as a real ball.
    #[must_use]
    pub fn abs(&self) -> Self {
        Self::real(self.precision(), self.re.hypot_ref(&self.im)).widened(self.radius)
    }
}
