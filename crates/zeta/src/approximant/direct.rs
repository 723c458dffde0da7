//! The sum of (sin(t_i) / t)^-s, term by term.

use std::f64::consts::FRAC_PI_4;

use cospow_kernel::{Ball, Bound, Cost, Refusal};
use rug::{Assign, Float};
use trig_field::Level;

use super::sines::{LOST_BITS, Sines, Step, sum_chunks};
use crate::special::{function_nanoseconds, product_nanoseconds};
use crate::{Argument, Error};

pub(super) fn cost(s: &Argument, level: Level, precision: u32) -> Cost {
    let seeds = 100.0 * function_nanoseconds(precision);
    Cost::integers(100.0, precision.into())
        .taking(terms(s, level, precision) * term_nanoseconds(s, precision) + seeds)
}

/// A term's relative error is |s| times that of its sine, plus roundings that are small beside it:
/// a few of the logarithm, which is below 45, and three a term in the chunk's sum. Four times
/// (|s| + 1) 2^(LOST_BITS - precision) covers all, as long as that is below 1.
pub(super) fn sum(s: &Argument, level: Level, precision: u32) -> Result<Ball, Error> {
    let count = terms(s, level, precision) as u64;
    let exponent = -s.ball(precision);
    let relative = (exponent.size() + Bound::from(1.0))
        .shifted(i64::from(LOST_BITS + 2) - i64::from(precision));
    if !relative.at_most(1.0) {
        return Ok(Ball::unknown(precision));
    }
    let total = sum_chunks(count, term_nanoseconds(s, precision), precision, |range, step| {
        let (sines, len) = (Sines::new(level, range.start, precision), range.end - range.start);
        let (re, im, size) = match small_integer(s) {
            Some(k) => integer_chunk(sines, len, k, step)?,
            None => general_chunk(sines, len, &exponent, step)?,
        };
        // Terms that underflow lose 2^-(2^30) each, far below the first term's share of this.
        Ok(Ball::rounded(re, im, size * relative))
    })?;
    let truncated = level.dimension() > count;
    Ok(total.widened(if truncated {
        Bound::power_of_two(-i64::from(precision))
    } else {
        Bound::ZERO
    }))
}

/// All d terms, or for Re s >= 2 as many as leave a tail below 2^-`precision`. As u_i is at least
/// x = (2i - 1) 2/pi, the tail after i terms is at most x^(1 - Re s).
fn terms(s: &Argument, level: Level, precision: u32) -> f64 {
    let (re, all) = (s.rough().0, level.dimension().to_f64());
    let enough = FRAC_PI_4 * ((f64::from(precision) + 1.0) / (re - 1.0)).exp2();
    if re >= 2.0 { all.min(enough.ceil() + 1.0) } else { all }
}

/// Small enough that a chunk's product of powers stays in MPFR's range.
fn small_integer(s: &Argument) -> Option<i8> {
    s.integer()?.to_i8()
}

fn term_nanoseconds(s: &Argument, precision: u32) -> f64 {
    match small_integer(s) {
        Some(k) => product_nanoseconds(precision) * (4.0 + 1.5 * f64::from(k).abs().log2()),
        None => function_nanoseconds(precision) * if s.is_real() { 2.0 } else { 3.0 },
    }
}

/// The two parts of the sum, and the sum of the terms' sizes.
type Chunk = Result<(Float, Float, Bound), Refusal>;

/// Keeps the sum as a fraction, since two products cost less than a division.
fn integer_chunk(mut sines: Sines, len: u64, s: i8, step: &mut Step) -> Chunk {
    let (precision, exponent) = (sines.current.prec(), s.unsigned_abs());
    let [mut numerator, mut denominator, mut power, mut scratch] =
        [0, 1, 0, 0].map(|x| Float::with_val(precision, x));
    for _ in 0..len {
        power.assign(&sines.current);
        for bit in (0..exponent.ilog2()).rev() {
            scratch.assign(power.square_ref());
            if exponent >> bit & 1 == 1 {
                power.assign(&scratch * &sines.current);
            } else {
                std::mem::swap(&mut power, &mut scratch);
            }
        }
        if s < 0 {
            numerator += &power;
        } else {
            scratch.assign(&numerator * &power);
            numerator.assign(&scratch + &denominator);
            denominator *= &power;
        }
        sines.advance();
        step.done()?;
    }
    let sum = numerator / denominator;
    let size = Bound::of(&sum);
    Ok((sum, Float::new(precision), size))
}

fn general_chunk(mut sines: Sines, len: u64, exponent: &Ball, step: &mut Step) -> Chunk {
    let [mut re, mut im, mut logarithm, mut size, mut sine, mut cosine] =
        [(); 6].map(|()| Float::new(exponent.precision()));
    let mut sizes = Bound::ZERO;
    for _ in 0..len {
        logarithm.assign(sines.current.ln_ref());
        size.assign(&logarithm * &exponent.re);
        size.exp_mut();
        sizes = sizes + Bound::of(&size);
        if exponent.im.is_zero() {
            re += &size;
        } else {
            sine.assign(&logarithm * &exponent.im);
            sine.sin_cos_mut(&mut cosine);
            re += &size * &cosine;
            im += &size * &sine;
        }
        sines.advance();
        step.done()?;
    }
    Ok((re, im, sizes))
}
