//! The sum of csc^s as the binomial series of Fairbanks, Prop 6.3:
//!
//! 2^(s/2) d times the sum over p of C(-s/2, 2p) a_p, with a_p = 4^-p sum of (-1)^k C(2p, p + kd).
//!
//! a_p is the mean of cos(2 t_i)^(2p), and so is at most cos(2t)^(2p). That bounds the tail.

use std::f64::consts::{FRAC_PI_2, LN_2};

use cospow_kernel::{Ball, Bound, Cost};
use rug::Integer;
use trig_field::Level;

use crate::progress::Terms;
use crate::series::geometric_tail;
use crate::special::{ln_2, power, product_nanoseconds};
use crate::{Argument, Error};

/// The row is cut back to its precision, and the tail tested, once in this many terms.
const STRIDE: u64 = 32;

/// `last` is the index of the last term, or `None` for the whole series.
pub(crate) fn cost(s: &Argument, level: Level, last: Option<u64>, precision: u32) -> Cost {
    let (terms, width) = (terms(s, level, last, precision), level.dimension().to_f64() / 2.0);
    let (width, bits) = (width.min(terms + 1.0), row_bits(s, terms, precision));
    let step =
        2.0 * width * (6.0 + bits / 150.0) + 1500.0 + 12.0 * product_nanoseconds(bits as u32);
    Cost::integers(width + 16.0, bits).taking(terms * step)
}

pub(crate) fn cosecant_sum(
    s: &Argument,
    level: Level,
    last: Option<u64>,
    precision: u32,
) -> Result<Ball, Error> {
    cost(s, level, last, precision).check("the series")?;
    let expected = terms(s, level, last, precision);
    let negligible = Bound::power_of_two(-i64::from(precision));
    let mut row = Row::new(level, row_bits(s, expected, precision) as u32);
    let precision = precision + cancelling_bits(s) as u32;
    let (half, ln_ratio) = (s.times((1, 2)), ln_ratio(level));
    let (half_ball, excess) = (half.ball(precision), half.size() - 1.0);
    let (mut coefficient, mut sum) = (Ball::real(precision, 1), Ball::real(precision, 0));
    let terms = Terms::new("the series", expected as u64);
    for p in 0..=last.unwrap_or(u64::MAX) {
        if p % STRIDE == 0 {
            let size = coefficient.size() * Bound::from_log2(p as f64 * ln_ratio / LN_2);
            let tail = size * geometric_tail(ln_ratio, excess / (2 * p + 1) as f64, 2.0);
            if !sum.is_finite() || tail < negligible {
                sum = sum.widened(tail);
                break;
            }
            terms.report(p)?;
        }
        sum = sum + &coefficient * &row.middle(precision);
        row.advance();
        terms.task.advance(1.0)?;
        let k = 2 * p as i64;
        coefficient = coefficient * (&half_ball + k) * (&half_ball + (k + 1)) / (k + 1) / (k + 2);
    }
    terms.report(u64::MAX)?;
    Ok(sum.shifted(level.get() as i32 - 2) * power(&ln_2(precision), &half))
}

/// At least log(cos(2t)^2).
fn ln_ratio(level: Level) -> f64 {
    let sine = (FRAC_PI_2 / level.dimension().to_f64()).sin();
    (-sine * sine).ln_1p().max(-30.0) * (1.0 - 1e-9)
}

/// About how many terms the tail bound asks for. |C(-s/2, 2p)| is like p^(Re s/2) e^(pi |Im s|/4).
fn terms(s: &Argument, level: Level, last: Option<u64>, precision: u32) -> f64 {
    let (re, im) = s.rough();
    let solve = |m: f64, _| {
        (f64::from(precision) * LN_2 + (re / 2.0 + 1.0) * m.ln() + im.abs()) / ln_ratio(level).abs()
            + s.size()
    };
    (0..4).fold(2.0, solve).min(last.map_or(f64::INFINITY, |last| last as f64)) + STRIDE as f64
}

/// The row's absolute error meets the largest coefficients, so it needs their bits on top.
fn row_bits(s: &Argument, terms: f64, precision: u32) -> f64 {
    f64::from(precision) + (s.rough().0 / 2.0 + 1.0) * terms.log2() + cancelling_bits(s)
}

/// Off the real line the terms pass their sum by up to e^(pi |Im s|/4).
fn cancelling_bits(s: &Argument) -> f64 {
    s.rough().1.abs() * FRAC_PI_2 / 2.0 / LN_2
}

/// Row 2p of Pascal's triangle over 4^p, from its middle on and folded with alternating signs at
/// period d, in fixed point. The fold is antisymmetric about d/2, where the row therefore ends.
struct Row {
    entries: Vec<Integer>,
    width: usize,
    bits: u32,
    steps: u64,
}

impl Row {
    fn new(level: Level, bits: u32) -> Self {
        let width = (level.dimension() >> 1u32).to_usize().unwrap_or(usize::MAX);
        Self { entries: vec![Integer::from(1) << bits], width, bits, steps: 0 }
    }

    /// a_p. A step averages neighbours, so only the cuts add to the error, one unit each.
    fn middle(&self, precision: u32) -> Ball {
        let value =
            Ball::real(precision, &self.entries[0]).shifted(-2 * (self.steps % STRIDE) as i32);
        value.widened(Bound::from((self.steps / STRIDE) as f64)).shifted(-(self.bits as i32))
    }

    /// Pascal's rule, twice.
    fn advance(&mut self) {
        self.steps += 1;
        if self.entries.len() < self.width {
            self.entries.push(Integer::new());
        }
        self.entries.iter_mut().reduce(|entry, next| {
            *entry += &*next;
            next
        });
        self.entries.iter_mut().rev().reduce(|entry, previous| {
            *entry += &*previous;
            previous
        });
        // At d = 1 the fold is the alternating sum of a whole row.
        self.entries[0] *= if self.width == 0 { 0 } else { 2 };
        if self.steps.is_multiple_of(STRIDE) {
            self.entries.iter_mut().for_each(|entry| *entry >>= 2 * STRIDE as u32);
        }
    }
}
