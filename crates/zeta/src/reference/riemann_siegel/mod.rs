//! The Riemann-Siegel formula, for s = sigma + it with sigma >= 0 and a large t.
//!
//! It follows J. Arias de Reyna, "High precision computation of Riemann's zeta function by the
//! Riemann-Siegel formula, I", Math. Comp. 80 (2011). With a = sqrt(t / 2 pi) and N = floor(a),
//!
//! zeta(s) = R(s) + chi(s) conj(R(1 - sigma + it)),
//! R(s) = sum over n <= N of n^-s + (-1)^(N-1) U a^-sigma (sum over k <= K of C_k / a^k + E),
//!
//! where U = exp(-i (t ln(a) - t/2 - pi/8)). By his Theorem 4.2,
//! |E| <= c Gamma((K+1)/2) (1.1/a)^(K+1), with c = 2^(3 sigma/2) / 7 for sigma >= 0, and c = 1/2
//! for 2 - K <= sigma < 0. The series is asymptotic, so a low height allows only so many digits.

mod corrections;

use std::f64::consts::TAU;

use cospow_kernel::{Ball, Bound, Cost, Task};
use rug::{Integer, Rational};

use super::{dirichlet, reflection};
use crate::special::{gamma_cost, pi};
use crate::value::argument_bits;
use crate::{Argument, Error};

/// Of the bits of a working precision, these are for rounding errors, which E does not have.
const ROUNDING_BITS: f64 = 24.0;
/// No series has more corrections. Euler-Maclaurin or a refusal comes long before.
const MAX_ORDER: u32 = 100_000;

/// How the formula reaches a precision at some s.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// About a.
    terms: f64,
    /// K.
    order: u32,
}

impl Plan {
    /// The plan with the fewest corrections, if any number of them is enough.
    pub(super) fn new(s: &Argument, precision: u32) -> Option<Self> {
        let ((sigma, t), bits) = (s.rough(), f64::from(precision));
        let terms = (t.abs() / TAU).sqrt();
        let wanted = ROUNDING_BITS + argument_bits(s) - bits;
        // Gamma((K+1)/2) grows by about sqrt(K/2) at each step.
        let mut log2_error = 1.5 * sigma - (sigma + 1.0) * terms.log2();
        for order in 1..=MAX_ORDER {
            let growth = (1.1 * (f64::from(order) / 2.0).sqrt() / terms).log2();
            log2_error += growth;
            if !(terms >= 2.0 && growth < 0.0 && growth.is_finite()) {
                return None;
            } else if log2_error <= wanted && f64::from(order) > sigma + 1.0 {
                return Some(Self { terms, order });
            }
        }
        None
    }

    pub(super) fn cost(self, s: &Argument, precision: u32) -> Cost {
        let half = dirichlet::cost(s, self.terms, precision)
            + corrections::cost(self.order, self.terms, precision);
        half.repeated(if is_critical(s) { 1.0 } else { 2.0 }) + gamma_cost(precision)
    }

    pub(super) fn enclose(self, s: &Argument, precision: u32) -> Result<Ball, Error> {
        if s.im().is_negative() {
            let above = Argument::new(s.re().clone(), -s.im().clone());
            return Ok(self.enclose(&above, precision)?.conjugate());
        }
        let _span =
            tracing::debug_span!("riemann_siegel", n = self.terms, k = self.order).entered();
        let Some(saddle) = Saddle::new(s.im(), self.order, precision)? else {
            return Ok(Ball::unknown(precision));
        };
        let task = Task::new("zeta(s)", if is_critical(s) { 1.0 } else { 2.0 });
        let auxiliary = |s: &Argument| task.part(1.0, || saddle.auxiliary(s, precision));
        let own = auxiliary(s)?;
        let mirrored = if is_critical(s) {
            own.clone()
        } else {
            auxiliary(&Argument::new(1 - s.re().clone(), s.im().clone()))?
        };
        Ok(reflection::factor(s, precision)? * mirrored.conjugate() + own)
    }
}

fn is_critical(s: &Argument) -> bool {
    *s.re().numer() == 1 && *s.re().denom() == 2
}

/// What depends on t alone. The name is from the saddle point a of Riemann's integral for R.
struct Saddle {
    a: Ball,
    /// N.
    terms: u64,
    /// (-1)^(N-1) U.
    phase: Ball,
    order: u32,
    kernel: corrections::Kernel,
}

impl Saddle {
    /// `None` if the precision does not tell on which side of a multiple of 1/4 a lies.
    fn new(t: &Rational, order: u32, precision: u32) -> Result<Option<Self>, Error> {
        let a_to = |bits| (Ball::real(bits, t) / pi(bits).shifted(1)).root(2);
        let a = a_to(precision);
        let (low, high) = a.bounds();
        let terms = low.floor().to_integer().and_then(|n| n.to_u64());
        let Some(terms) = terms.filter(|&n| high.floor() == n) else { return Ok(None) };
        let place = |bits| -(a_to(bits) - Ball::real(bits, terms)).shifted(1) + 1;
        let extra = corrections::weight_bits(order, terms as f64);
        let Some(kernel) = corrections::Kernel::new(place, order, precision, extra)? else {
            return Ok(None);
        };
        let height = Ball::real(precision, t);
        let angle = &height * &a.ln() - height.shifted(-1) - pi(precision).shifted(-3);
        let phase = (-angle.times_i()).exp() * if terms % 2 == 1 { 1 } else { -1 };
        Ok(Some(Self { a, terms, phase, order, kernel }))
    }

    /// R(s).
    fn auxiliary(&self, s: &Argument, precision: u32) -> Result<Ball, Error> {
        let series = self.kernel.series(s.re(), &self.a)?.widened(self.remainder(s.re()));
        let size = (-self.a.ln() * Ball::real(precision, s.re())).exp();
        Ok(size * &self.phase * series + dirichlet::partial_sum(s, self.terms, precision)?)
    }

    /// At least |E|. The plan has made sure that K + sigma >= 2.
    fn remainder(&self, sigma: &Rational) -> Bound {
        let constant = if sigma.is_negative() {
            Bound::power_of_two(-1)
        } else {
            Bound::from_log2(1.5 * sigma.to_f64()) * Bound::from(0.143)
        };
        // For K >= 1, Gamma((K+1)/2) is at most floor(K/2)!.
        let gamma = Ball::real(64, Integer::from(Integer::factorial(self.order / 2)));
        let ratio = self.a.with_precision(64).recip() * 11 / 10;
        constant * (gamma * ratio.pow(u64::from(self.order) + 1)).size()
    }
}
