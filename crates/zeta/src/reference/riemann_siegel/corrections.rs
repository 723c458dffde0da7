//! The corrections C_k of the Riemann-Siegel formula.
//!
//! They are made of the derivatives at p = 1 - 2 (a - N) of the entire function
//! F(z) = (exp(pi i (z^2/2 + 3/8)) - i sqrt(2) cos(pi z/2)) / (2 cos(pi z)).
//! Let f_m be the coefficient of y^m in F(p + y/pi). Then
//!
//! C_k = pi^k times the sum over m = 3k - 2j >= 0 of w(k, m) f_m / (2 pi i)^j.
//!
//! The weight w(k, m) is m! times Arias de Reyna's d_j^(k). It is a polynomial in sigma.

use cospow_kernel::{Ball, Cost, poll};
use rug::Rational;

use crate::Error;
use crate::special::{pi, product_nanoseconds};

/// The division of series loses about this many bits a term, if p is not near a zero of the divisor.
const TYPICAL_LOSS: f64 = 1.5;

/// The f_m for m <= 3K.
pub(super) struct Kernel(Vec<Ball>);

pub(super) fn cost(order: u32, a: f64, precision: u32) -> Cost {
    cost_at(3.0 * f64::from(order) + 1.0, TYPICAL_LOSS, precision + weight_bits(order, a))
}

/// The last f_m are tiny, and their errors are multiplied by weights of about (K^2/a)^K.
pub(super) fn weight_bits(order: u32, a: f64) -> u32 {
    let order = f64::from(order);
    (order * (order * order / a).log2()) as u32
}

fn cost_at(len: f64, loss: f64, precision: u32) -> Cost {
    let bits = f64::from(precision) + len * loss;
    let each = 120.0 + 2.0 * product_nanoseconds(bits as u32);
    Cost::integers(8.0 * len, bits).taking(len * (len + 10.0) * each)
}

impl Kernel {
    /// The coefficients for `order` corrections, where `place` gives p to any number of bits.
    /// They are found with `extra` bits beyond the `precision` that they keep.
    ///
    /// The divisor of F vanishes at +-1/2, which p never is, as pi is irrational. The nearer it is,
    /// the more bits each step of the division loses. `None` if the precision does not show how near.
    pub(super) fn new(
        place: impl Fn(u32) -> Ball,
        order: u32,
        precision: u32,
        extra: u32,
    ) -> Result<Option<Self>, Error> {
        let gap = place(precision).abs() - Ball::real(precision, 0.5);
        if !gap.relative_radius().at_most(0.5) {
            return Ok(None);
        }
        let (len, loss) = (3 * order as usize + 1, (gap.inverse_size().log2() - 0.5).max(0.0));
        cost_at(len as f64, loss, precision + extra).forecast("zeta(s)")?;
        let bits = precision + extra + (len as f64 * loss) as u32;
        let p = place(bits);
        let (dividend, divisor) = (dividend(&p, len), cosine_series(&p, 1, len));
        let inverse = divisor[0].recip();
        let mut quotient: Vec<Ball> = Vec::with_capacity(len);
        for own in dividend {
            poll()?;
            let earlier = quotient.iter().rev().zip(&divisor[1..]);
            quotient.push(earlier.fold(own, |rest, (f, c)| rest - f * c) * &inverse);
        }
        Ok(Some(Self(quotient.iter().map(|f| f.with_precision(precision).shifted(-1)).collect())))
    }

    /// The sum of C_k / a^k over k <= K.
    pub(super) fn series(&self, sigma: &Rational, a: &Ball) -> Result<Ball, Error> {
        let precision = a.precision();
        let offset = Ball::real(precision, Rational::from((1, 2)) - sigma);
        let (ratio, step) = (pi(precision) / a, -pi(precision).shifted(1).recip().times_i());
        let (mut weights, mut scale) = (vec![Ball::real(precision, 1)], ratio.clone());
        let mut sum = self.0[0].clone();
        for k in 1..=self.0.len() / 3 {
            poll()?;
            weights = next_weights(&weights, k, &offset);
            let horner = |sum: Ball, (j, weight)| sum * &step + &self.0[3 * k - 2 * j] * weight;
            let correction =
                weights.iter().enumerate().rev().fold(Ball::real(precision, 0), horner);
            sum = sum + correction * &scale;
            scale = scale * &ratio;
        }
        Ok(sum)
    }
}

/// The w(k, 3k - 2j) for each j, from those of k - 1. With `offset` = 1/2 - sigma,
///
/// w(k, m) = (m-1)(m-2)/4 w(k-1, m-3) + offset w(k-1, m-1) - w(k-1, m+1) for m > 0,
///
/// and w(k, 0) makes the sum over r of (-1)^r w(k, 2r) / r! vanish.
fn next_weights(earlier: &[Ball], k: usize, offset: &Ball) -> Vec<Ball> {
    let zero = Ball::real(offset.precision(), 0);
    let at = |j: usize, back| j.checked_sub(back).and_then(|j| earlier.get(j)).unwrap_or(&zero);
    let weight = |j: usize| {
        let m = (3 * k - 2 * j) as i64;
        (at(j, 0) * ((m - 1) * (m - 2))).shifted(-2) + at(j, 1) * offset - at(j, 2)
    };
    let mut weights: Vec<Ball> = (0..(3 * k).div_ceil(2)).map(weight).collect();
    if k.is_multiple_of(2) {
        let falling = weights.iter().zip((1..=weights.len() as i64).rev());
        weights.push(falling.fold(zero.clone(), |sum, (weight, r)| (weight - &sum) / r));
    }
    weights
}

/// The series in y of the dividend of F(p + y/pi).
fn dividend(p: &Ball, len: usize) -> Vec<Ball> {
    let bits = p.precision();
    let (inverse_pi, root) = (pi(bits).recip(), Ball::real(bits, 2).root(2));
    // The exponential g satisfies g' = i (p + y/pi) g.
    let first = (((p * p * 4 + 3) * pi(bits)).shifted(-3).times_i()).exp();
    let mut pair = [Ball::real(bits, 0), first];
    let term = |(m, cosine): (i64, Ball)| {
        let next = (&pair[1] * p + &pair[0] * &inverse_pi).times_i() / (m + 1);
        pair = [pair[1].clone(), next];
        &pair[0] - &(cosine * &root).times_i()
    };
    (0..).zip(cosine_series(p, 2, len)).map(term).collect()
}

/// The series in y of cos((pi p + y) / `divisor`).
fn cosine_series(p: &Ball, divisor: i64, len: usize) -> Vec<Ball> {
    let [cosine, sine] = (p * &pi(p.precision()) / divisor).times_i().exp().parts();
    let mut series = vec![cosine, -sine / divisor];
    for m in 2..len as i64 {
        series.push(&series[m as usize - 2] / (-m * (m - 1) * divisor * divisor));
    }
    series
}
