//! Elementary functions on balls, and the special functions that zeta needs.

mod bernoulli;
mod gamma;

use cospow_kernel::{Ball, integer_product_nanoseconds};
use rug::float::Constant;
use rug::{Float, Rational};

use crate::Argument;
pub(crate) use bernoulli::{even_zetas, even_zetas_cost};
pub(crate) use gamma::{gamma_cost, ln_gamma};

/// The estimated time of one MPFR product.
pub(crate) fn product_nanoseconds(precision: u32) -> f64 {
    15.0 + integer_product_nanoseconds(precision.into(), precision.into())
}

/// The estimated time of a logarithm, an exponential or a sine.
pub(crate) fn function_nanoseconds(precision: u32) -> f64 {
    5.0 * f64::from(precision).log2() * product_nanoseconds(precision)
}

pub(crate) fn pi(precision: u32) -> Ball {
    Ball::real(precision, Constant::Pi)
}

pub(crate) fn ln_2(precision: u32) -> Ball {
    Ball::real(precision, Constant::Log2)
}

/// A positive base, given by its logarithm, to the power `s`.
pub(crate) fn power(logarithm: &Ball, s: &Argument) -> Ball {
    (s.ball(logarithm.precision()) * logarithm).exp()
}

/// 1 - 2^-s: the share of the odd numbers in the series of zeta(s).
pub(crate) fn odd_share(s: &Argument, precision: u32) -> Ball {
    -power(&-ln_2(precision), s) + 1
}

/// sin(pi z) and cos(pi z).
pub(crate) fn sin_cos_pi(z: &Argument, precision: u32) -> (Ball, Ball) {
    let (sine, cosine) = damped_sin_cos_pi(z, precision);
    if z.is_real() {
        return (sine, cosine);
    }
    let growth = damping(z, precision).exp();
    (sine * &growth, cosine * growth)
}

/// pi |Im z|, the logarithm of the factor by which sin(pi z) and cos(pi z) grow off the real line.
pub(crate) fn damping(z: &Argument, precision: u32) -> Ball {
    pi(precision) * Ball::real(precision, &*z.im().as_abs())
}

/// sin(pi z) and cos(pi z) divided by the exponential of the [`damping`], so that neither
/// overflows. The real part is reduced exactly, so both keep their relative accuracy next to their
/// zeros.
pub(crate) fn damped_sin_cos_pi(z: &Argument, precision: u32) -> (Ball, Ball) {
    let (rest, quarters) = Rational::from(z.re() << 1u32).fract_round(0.into());
    let x = pi(precision) * Ball::real(precision, rest >> 1u32);
    let (s, c) = x.re.sin_cos(Float::new(precision));
    let [s, c] = [s, c].map(|value| Ball::real(precision, value).widened(x.radius));
    let (sine, cosine) = match quarters.mod_u(4) {
        0 => (s, c),
        1 => (c, -s),
        2 => (-s, -c),
        _ => (-c, s),
    };
    if z.is_real() {
        return (sine, cosine);
    }
    // With m = exp(-2y) - 1, the damped sinh(y) is -m/2 and the damped cosh(y) is 1 + m/2.
    // For y >= 0 the derivative of m/2 is at most 1 in size.
    let y = damping(z, precision);
    let half = Ball::real(precision, (y.re * -2i32).exp_m1()).shifted(-1).widened(y.radius);
    let sinh = if z.im().is_negative() { half.re.clone() } else { -half.re.clone() };
    let (i_sinh, cosh) = (Ball::rounded(Float::new(precision), sinh, half.radius), half + 1);
    (&sine * &cosh + &cosine * &i_sinh, cosine * cosh - sine * i_sinh)
}
