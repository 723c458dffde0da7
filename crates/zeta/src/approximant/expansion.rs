//! The asymptotic expansion of Z_n(s), with h = pi/N and (x/sin x)^s = sum of a_k x^(2k):
//!
//! (1 - 2^-s) Z_n(s) = sum over k < K of a_k h^(2k) (1 - 2^(2k-s)) zeta(s - 2k)
//!                   + h^(s-1) sqrt(pi) Gamma((1-s)/2) / (4 Gamma(1 - s/2)) + R.
//!
//! # The remainder
//!
//! Split csc(x)^s into its first K powers a_k x^(2k-s) and the rest, and apply the midpoint
//! Euler-Maclaurin formula of order m >= 2 to each part, with m the integer nearest to 2K - Re s.
//! The boundary terms vanish: at 0 for the rest, and in total at b = pi/2, where csc is even.
//! What is left is at most h^(Re s) (2h)^(m-1) 4/(2 pi)^m times the integrals of the m-th
//! derivatives, over 0..b for k >= K and over b..infinity for k < K. Each is at most
//! 2 |a_k| m! |C(2k-s, m)| b^(2k - Re s - m + 1). Cauchy's estimates on the circles of radius 3pi/4
//! and 1/4 give |a_k| <= 3.34^|s| (3pi/4)^(-2k) and |C(2k-s, m)| <= 4^m (5/4)^(2k) (4/3)^|s|, so
//!
//! |R| <= 14 (2/N)^(Re s - 1) 4.5^|s| m! (8 / (pi N))^m.

use std::f64::consts::PI;

use cospow_kernel::{Ball, Bound, Cost};
use rug::Rational;
use rug::float::Constant;
use trig_field::Level;

use super::ln_step;
use crate::progress::Terms;
use crate::special::{
    damped_sin_cos_pi, even_zetas, gamma_cost, ln_2, ln_gamma, odd_share, pi, product_nanoseconds,
};
use crate::{Argument, Error, reference};

/// An expansion with more terms would not finish.
const MAX_TERMS: f64 = 1e6;

pub(super) struct Plan<'a> {
    s: &'a Argument,
    level: Level,
    precision: u32,
    /// K.
    terms: usize,
    remainder: Bound,
}

impl<'a> Plan<'a> {
    /// The least K whose remainder is below the precision, if there is one.
    pub(super) fn new(s: &'a Argument, level: Level, precision: u32) -> Option<Self> {
        let (re, n) = (s.rough().0, f64::from(level.get()));
        if s.size() > MAX_TERMS {
            return None;
        }
        let log2_step = (8.0 / PI).log2() - n;
        let mut log2_remainder = 14f64.log2() + (re - 1.0) * (1.0 - n) + s.size() * 4.5f64.log2();
        // Left of 1 the value grows like the power of h in the bound.
        let goal = (1.0 - re).max(0.0) * (n - 2.0) - f64::from(precision);
        // 2K is m plus this, with Re s rounded exactly.
        let offset = s.re().clone().round().to_f64();
        for m in (1..=2 * MAX_TERMS as u32).map(f64::from) {
            log2_remainder += m.log2() + log2_step;
            let terms = (m + offset) / 2.0;
            if m >= 2.0 && terms >= 1.0 && terms.fract() == 0.0 && log2_remainder <= goal {
                // The sum of logarithms is off by far less than this.
                let remainder = Bound::from_log2(log2_remainder + 1e-15 * m * (m + s.size()) * n);
                return Some(Self { s, level, precision, terms: terms as usize, remainder });
            }
            if m.log2() + log2_step > 0.0 {
                break;
            }
        }
        None
    }

    pub(super) fn cost(&self) -> Cost {
        let count = self.terms as f64;
        // The first, the middle and the last of the s - 2k stand for all. The pole costs nothing.
        let sample = [0, self.terms / 2, self.terms].map(|k| {
            reference::cost(&self.s.plus(-2 * k as i64), self.precision).unwrap_or(Cost::time(0.0))
        });
        let each =
            sample[2].taking(sample.iter().map(|cost| cost.nanoseconds()).sum::<f64>() / 3.0);
        let coefficients = Cost::integers(4.0 * count, self.precision.into());
        each.repeated(count)
            + gamma_cost(self.precision).repeated(2.0)
            + coefficients.taking(4.0 * count * count * product_nanoseconds(self.precision))
    }

    pub(super) fn enclose(&self) -> Result<Ball, Error> {
        let Self { s, level, precision, terms, .. } = *self;
        let _span = tracing::debug_span!("expansion", level = level.get(), terms).entered();
        self.cost().check("the expansion")?;
        let progress = Terms::new("the expansion", terms as u64);
        // x d/dx log(x/sin x) is twice the sum of these times x^(2j).
        let logs: Vec<Ball> =
            (1..).zip(even_zetas(terms, precision)?).map(|(j, z)| z.shifted(2 * j)).collect();
        let convolve = |a: &[Ball], weight: &dyn Fn(usize) -> Ball| {
            a.iter()
                .rev()
                .enumerate()
                .fold(Ball::real(precision, 0), |sum, (j, a)| sum + a * &weight(j))
        };
        let step = (pi(precision) * pi(precision)).shifted(-2 * level.get() as i32);
        let pole = s.integer().filter(|k| k.is_odd()).and_then(|k| k.to_usize()).map(|k| k / 2);
        let (mut a, mut scale) = (vec![Ball::real(precision, 1)], Ball::real(precision, 1));
        let mut sum = if pole.is_some() { Ball::real(precision, 0) } else { self.gamma_term()? };
        for k in 0..terms {
            let shifted = s.plus(-2 * k as i64);
            let term = if pole == Some(k) {
                let derivative = convolve(&a[..k], &|j| &logs[j] / (j as i64 + 1));
                (derivative + &a[k] * &self.pole_constant(k)).shifted(-1)
            } else {
                &a[k] * &odd_share(&shifted, precision) * reference::enclose(&shifted, precision)?
            };
            sum = sum + term * &scale;
            scale = scale * &step;
            a.push(convolve(&a, &|j| logs[j].clone()) * s.ball(precision) / (k as i64 + 1));
            progress.task.advance(1.0)?;
            progress.report(k as u64 + 1)?;
        }
        Ok(sum.widened(self.remainder) / odd_share(s, precision))
    }

    /// The term in h^(s-1). Right of 1/2 both gammas are reflected, which leaves tan(pi s/2).
    fn gamma_term(&self) -> Result<Ball, Error> {
        let Self { s, level, precision, .. } = *self;
        let (top, factor) = if *s.re() < 0.5 {
            (s.reflected(), Ball::real(precision, 1))
        } else {
            let (sine, cosine) = damped_sin_cos_pi(&s.times((1, 2)), precision);
            (s.clone(), sine / cosine)
        };
        let quotient = ln_gamma(&top.times((1, 2)), precision)?
            - ln_gamma(&top.plus(1).times((1, 2)), precision)?;
        let logarithm = quotient
            + s.plus(-1).ball(precision) * ln_step(level, precision)
            + pi(precision).ln().shifted(-1);
        Ok(logarithm.exp().shifted(-2) * factor)
    }

    /// At s = 2k + 1 the poles of zeta(s - 2k) and of the gamma term cancel, and leave
    /// h^(2k) (da_k/ds + c a_k) / 2. This is c = gamma + log(4/h) - (1 - 1/2 + ... - 1/2k).
    fn pole_constant(&self, k: usize) -> Ball {
        let precision = self.precision;
        let pair = |j: u64| Ball::real(precision, Rational::from((1, 2 * j * (2 * j - 1))));
        let start = Ball::real(precision, Constant::Euler) + ln_2(precision) * 2
            - ln_step(self.level, precision);
        (1..=k as u64).fold(start, |sum, j| sum - pair(j))
    }
}
