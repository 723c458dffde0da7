//! The arithmetic of a long sum of powers: balls in MPFR, or short ones in fixed point.
//!
//! At the usual few dozen digits MPFR spends most of its time on calls, rounding and memory. The terms of
//! these sums are at most 1 in size, so 256-bit integers serve as well.

use cospow_kernel::{Ball, Bound};
use ethnum::{I256, U256};
use rug::integer::Order;
use rug::{Float, Integer};

/// A set of complex numbers that holds the true value through sums and products.
pub(super) trait Disc: Clone + Send + Sync {
    fn of(ball: Ball) -> Self;
    fn into_ball(self, precision: u32) -> Ball;
    fn plus(self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
}

impl Disc for Ball {
    fn of(ball: Ball) -> Self {
        ball
    }

    fn into_ball(self, _: u32) -> Ball {
        self
    }

    fn plus(self, other: &Self) -> Self {
        self + other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }
}

/// The bits after the point.
const PLACES: u32 = 220;
/// One in the last place.
const UNIT: f64 = f64::from_bits((1023 - PLACES as u64) << 52);
/// Below this size the parts fit their integers.
const MAX_SIZE: f64 = (1u64 << (254 - PLACES)) as f64;
/// It makes up for the roundings of the few operations on doubles that give a bound.
const SLACK: f64 = 1.0 + 8.0 * f64::EPSILON;

/// A ball whose midpoint counts units.
#[derive(Clone, Copy)]
pub(super) struct Short {
    re: I256,
    im: I256,
    radius: f64,
    /// At least the size of the midpoint.
    size: f64,
}

impl Short {
    /// The most bits of a sum, which leaves some for its rounding errors.
    pub(super) const MAX_BITS: u32 = PLACES - 20;
    const UNKNOWN: Self = Self { re: I256::ZERO, im: I256::ZERO, radius: f64::INFINITY, size: 0.0 };

    /// `parts` may be off by up to `units` each, and is called only if they fit.
    fn new(size: f64, radius: f64, units: f64, parts: impl FnOnce() -> [I256; 2]) -> Self {
        let error = 2.0 * units * UNIT;
        if !(size < MAX_SIZE && radius < MAX_SIZE) {
            return Self::UNKNOWN;
        }
        let [re, im] = parts();
        Self { re, im, radius: (radius + error) * SLACK, size: (size + error) * SLACK }
    }
}

impl Disc for Short {
    fn of(ball: Ball) -> Self {
        let (size, radius) = (ball.midpoint_size().to_f64(), ball.radius.to_f64());
        Self::new(size, radius, 2.0, || [in_units(&ball.re), in_units(&ball.im)])
    }

    fn into_ball(self, precision: u32) -> Ball {
        let part = |x: I256| {
            let size = Integer::from_digits(&x.unsigned_abs().to_le_bytes(), Order::Lsf);
            Float::with_val(precision, size * x.signum128()) >> PLACES
        };
        Ball::rounded(part(self.re), part(self.im), Bound::from(self.radius))
    }

    fn plus(self, other: &Self) -> Self {
        let parts = || [self.re + other.re, self.im + other.im];
        Self::new(self.size + other.size, self.radius + other.radius, 0.0, parts)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        let radius = self.size * other.radius + (other.size + other.radius) * self.radius;
        let (a, b, c, d) = (self.re, self.im, other.re, other.im);
        let parts = || [product(a, c) - product(b, d), product(a, d) + product(b, c)];
        Self::new(self.size * other.size, radius, 4.0, parts)
    }
}

/// Within 2 units, for an `x` below [`MAX_SIZE`].
fn in_units(x: &Float) -> I256 {
    let Some((digits, exponent)) = x.get_significand().zip(x.get_exp()) else { return I256::ZERO };
    let limbs = digits.as_limbs().iter().rev().chain(&[0; 3]).take(4);
    // The leading limbs count 2^(exponent - 256).
    let leading = limbs.fold(U256::ZERO, |sum, &limb| sum << 64 | U256::from(limb));
    let shift = (256 - i64::from(PLACES) - i64::from(exponent)) as u32;
    signed(leading.checked_shr(shift).unwrap_or_default(), x.is_sign_negative())
}

/// Within 2 units.
#[inline]
fn product(a: I256, b: I256) -> I256 {
    if a == 0 || b == 0 {
        return I256::ZERO;
    }
    let ((a_high, a_low), (b_high, b_low)) =
        (a.unsigned_abs().into_words(), b.unsigned_abs().into_words());
    let wide = |x: u128, y: u128| U256::from(x) * U256::from(y);
    let middle = wide(a_high, b_low) + wide(a_low, b_high) + (wide(a_low, b_low) >> 128);
    let size = (wide(a_high, b_high) << (256 - PLACES)) + (middle >> (PLACES - 128));
    signed(size, (a < 0) != (b < 0))
}

fn signed(size: U256, is_negative: bool) -> I256 {
    if is_negative { -size.as_i256() } else { size.as_i256() }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::Complex;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn a_chain_of_operations_stays_enclosed(
            steps in prop::collection::vec((any::<bool>(), -9i32..10, -3i32..4, -300i32..12), 1..20),
            precision in prop::sample::select(&[30u32, 141, 256, 400][..]),
        ) {
            let (mut own, mut exact) = (Short::of(Ball::real(precision, 1)), Complex::with_val(2000, 1));
            for (is_sum, a, b, shift) in steps {
                let z = (Complex::with_val(2000, (a, b)) / 7u32) << if is_sum { shift } else { shift.max(-2) };
                let part = |x: &Float| Float::with_val(precision, x);
                let operand = Short::of(Ball::rounded(part(z.real()), part(z.imag()), Bound::power_of_two(-1900)));
                (own, exact) = if is_sum { (own.plus(&operand), exact + z) } else { (own.times(&operand), exact * z) };
                let ball = own.into_ball(300);
                let error = Complex::with_val(2000, (&ball.re, &ball.im)) - &exact;
                prop_assert!(Float::with_val(64, error.abs_ref()) <= ball.radius.to_float());
            }
        }
    }

    #[test]
    fn a_product_keeps_its_places_until_it_is_too_large() {
        let root = Short::of(Ball::real(300, 2).root(2));
        assert!((root.times(&root).into_ball(300) - 2).size().log2() < 6.0 - f64::from(PLACES));
        let large = Short::of(Ball::real(64, 1u64 << 20));
        assert_eq!(large.times(&large).into_ball(64).radius, Bound::INFINITE);
    }
}
