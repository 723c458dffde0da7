//! The four operations on balls, and with machine integers.

use std::ops::{Add, Div, Mul, Neg, Sub};

use rug::Float;

use super::Ball;
use crate::bound::Bound;

impl Add for &Ball {
    type Output = Ball;

    fn add(self, other: Self) -> Ball {
        let part = |a: &Float, b: &Float| Float::with_val(self.precision(), a + b);
        Ball::rounded(
            part(&self.re, &other.re),
            part(&self.im, &other.im),
            self.radius + other.radius,
        )
    }
}

impl Sub for &Ball {
    type Output = Ball;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "errors add up in a difference too")]
    fn sub(self, other: Self) -> Ball {
        let part = |a: &Float, b: &Float| Float::with_val(self.precision(), a - b);
        Ball::rounded(
            part(&self.re, &other.re),
            part(&self.im, &other.im),
            self.radius + other.radius,
        )
    }
}

impl Mul for &Ball {
    type Output = Ball;

    fn mul(self, other: Self) -> Ball {
        let part = |a: &Float, b: &Float| Float::with_val(self.precision(), a * b);
        let (own, others) = (self.midpoint_size(), other.midpoint_size());
        let radius = own * other.radius + (others + other.radius) * self.radius;
        let (a, b, c, d) = (&self.re, &self.im, &other.re, &other.im);
        match (b.is_zero(), d.is_zero()) {
            (_, true) => Ball::rounded(part(a, c), part(b, c), radius),
            (true, _) => Ball::rounded(part(a, c), part(a, d), radius),
            _ => {
                // The four products are rounded before they are added.
                let inner = (own * others).shifted(2 - i64::from(self.precision()));
                Ball::rounded(part(a, c) - part(b, d), part(a, d) + part(b, c), radius + inner)
            }
        }
    }
}

impl Div for &Ball {
    type Output = Ball;

    #[expect(
        clippy::suspicious_arithmetic_impl,
        reason = "a quotient is a product with a reciprocal"
    )]
    fn div(self, other: Self) -> Ball {
        self * &other.recip()
    }
}

impl Neg for Ball {
    type Output = Self;

    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im, radius: self.radius }
    }
}

// These reuse the memory of the left operand.
impl Add<&Self> for Ball {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        Self::rounded(self.re + &other.re, self.im + &other.im, self.radius + other.radius)
    }
}

impl Sub<&Self> for Ball {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        Self::rounded(self.re - &other.re, self.im - &other.im, self.radius + other.radius)
    }
}

impl Mul<&Self> for Ball {
    type Output = Self;

    fn mul(self, other: &Self) -> Self {
        if !other.im.is_zero() {
            return &self * other;
        }
        let radius = self.midpoint_size() * other.radius + other.size() * self.radius;
        Self::rounded(self.re * &other.re, self.im * &other.re, radius)
    }
}

impl Div<&Self> for Ball {
    type Output = Self;

    fn div(self, other: &Self) -> Self {
        &self / other
    }
}

macro_rules! forward {
    ($($Op:ident $op:ident),*) => {$(
        impl $Op for Ball {
            type Output = Ball;

            fn $op(self, other: Ball) -> Ball {
                self.$op(&other)
            }
        }

        impl $Op<i64> for &Ball {
            type Output = Ball;

            fn $op(self, other: i64) -> Ball {
                let ([re, im], radius) = small::$op(self, other);
                Ball::rounded(re, im, radius)
            }
        }

        impl $Op<i64> for Ball {
            type Output = Ball;

            fn $op(self, other: i64) -> Ball {
                (&self).$op(other)
            }
        }
    )*};
}
forward!(Add add, Sub sub, Mul mul, Div div);

/// Operations with an exact machine integer: the new parts, and the radius before rounding.
mod small {
    use super::{Ball, Bound, Float};

    type Parts = ([Float; 2], Bound);

    pub(super) fn add(x: &Ball, k: i64) -> Parts {
        ([x.re.clone() + k, x.im.clone()], x.radius)
    }

    pub(super) fn sub(x: &Ball, k: i64) -> Parts {
        ([x.re.clone() - k, x.im.clone()], x.radius)
    }

    pub(super) fn mul(x: &Ball, k: i64) -> Parts {
        ([x.re.clone() * k, x.im.clone() * k], x.radius * Bound::from(k as f64))
    }

    pub(super) fn div(x: &Ball, k: i64) -> Parts {
        ([x.re.clone() / k, x.im.clone() / k], x.radius * Bound::from((k as f64).recip()))
    }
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
            steps in prop::collection::vec((0..6, -9i64..10, -3i64..4), 1..30),
            precision in 8u32..70,
        ) {
            let (mut ball, mut exact) = (Ball::real(precision, 1), Complex::with_val(2000, 1));
            for (operation, a, b) in steps {
                let z = Complex::with_val(2000, (2 * a + 1, b)) / 7u32;
                let part = |x: &Float| Float::with_val(precision, x);
                let operand = Ball::rounded(part(z.real()), part(z.imag()), Bound::power_of_two(-1900));
                (ball, exact) = match operation {
                    0 => (ball + operand, exact + z),
                    1 => (ball - operand, exact - z),
                    2 => (ball * operand, exact * z),
                    3 => (ball / operand, exact / z),
                    4 => (ball * a + b, exact * a + b),
                    _ => (ball / (2 * a + 1) - b, exact / (2 * a + 1) - b),
                };
                let error = Complex::with_val(2000, (&ball.re, &ball.im)) - &exact;
                prop_assert!(Float::with_val(64, error.abs_ref()) <= ball.radius.to_float());
            }
        }
    }
}
