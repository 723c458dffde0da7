//! The sum of csc^s for odd s, as the sum of W(j) csc(t_j).

use cospow_kernel::{Ball, Bound, Cost};
use powmat::{ClosedForm, Function};
use rug::{Assign, Float, Integer};
use trig_field::Level;

use super::sines::{LOST_BITS, Sines, sum_chunks};
use crate::special::{pi, product_nanoseconds};
use crate::{Argument, Error};

pub(super) fn cost(s: &Argument, level: Level, precision: u32) -> Cost {
    let derivation = Cost::gcds(s.size().powi(2) / 2.0, s.size() * s.size().log2());
    Cost::time(level.dimension().to_f64() * term_nanoseconds(s, level, precision)) + derivation
}

fn term_nanoseconds(s: &Argument, level: Level, precision: u32) -> f64 {
    5.0 * product_nanoseconds(precision)
        + s.size() * (20.0 + s.size() * f64::from(level.get()) / 64.0)
}

/// The weights are exact, so a term's error is its sine's and two roundings.
pub(super) fn sum(s: &Argument, level: Level, precision: u32) -> Result<Ball, Error> {
    let form = ClosedForm::new(Function::Csc, s.re().numer().to_i64_wrapping())?;
    let (weights, denominator) = form.weights().expect("s is odd").at(&level.denominator())?;
    let count = level.dimension().to_u64_wrapping();
    let total =
        sum_chunks(count, term_nanoseconds(s, level, precision), precision, |range, step| {
            let mut sines = Sines::new(level, range.start, precision);
            let (mut sum, mut term) = (Float::new(precision), Float::new(precision));
            let (mut weight, mut sizes) = (Integer::new(), Bound::ZERO);
            for j in range.start + 1..=range.end {
                weight.assign(0);
                for coefficient in weights.coefficients().iter().rev() {
                    weight *= j;
                    weight += coefficient;
                }
                term.assign(&weight);
                term /= &sines.current;
                sum += &term;
                sizes = sizes + Bound::of(&term);
                sines.advance();
                step.done()?;
            }
            Ok(Ball::real(precision, sum)
                .widened(sizes.shifted(i64::from(LOST_BITS + 1) - i64::from(precision))))
        })?;
    Ok(total.shifted(level.get() as i32) / (pi(precision) * Ball::real(precision, denominator)))
}
