//! The phases p^-it of many rising numbers p, at a modest precision.
//!
//! The angle t ln(p) is kept in turns, as an integer with a fixed number of bits after the point.
//! It steps from one number q to the next by ln(p/q) = 2 atanh((p-q)/(p+q)), whose short series
//! needs only products and quotients by machine words. The leading bits of the angle then pick an
//! entry of a table, and Taylor's series serves the small rest.

use std::iter::successors;

use cospow_kernel::integers::log2;
use cospow_kernel::{Ball, Bound};
use rug::float::Constant;
use rug::{Assign, Float, Integer, Rational};

use super::disc::Disc;
use crate::special::pi;

/// Numbers stay below this, so that the square of a sum of two fits a word.
pub(super) const NUMBER_LIMIT: u64 = 1 << 31;
/// The table has about as many entries as there are phases to find, within these powers of two.
const TABLE_BITS: (u32, u32) = (3, 11);

/// What all the phases at one height t share.
pub(super) struct Phases<T> {
    height: Rational,
    /// The bits after the point of an angle, and the precision of a phase. One unit is 2^-bits.
    bits: u32,
    /// -t / (pi (2k + 1)), each within 3 units.
    atanh: Vec<Integer>,
    /// exp(2 pi i j / len), for a length that is a power of two.
    table: Vec<T>,
    two_pi: T,
    /// i^n / n!, until the terms are below a unit. The first has a radius for all that are left out.
    taylor: Vec<T>,
}

/// A number with its angle.
pub(super) struct Position {
    number: u64,
    angle: Integer,
    /// The angle is off by at most so many units.
    error: u64,
}

impl Position {
    /// Where a run of numbers starts.
    pub(super) fn origin() -> Self {
        Self { number: 1, angle: Integer::new(), error: 0 }
    }
}

impl<T: Disc> Phases<T> {
    /// Prepares for about `count` phases at the `height` t, each to nearly `bits` bits.
    pub(super) fn new(height: &Rational, bits: u32, count: u64) -> Self {
        let first = angle(height, bits, |precision| Float::with_val(precision, 2));
        let atanh = (0..=first.significant_bits() / 3).map(|k| (&first / (2 * k + 1)).into());
        let table_bits = count.max(1).ilog2().clamp(TABLE_BITS.0, TABLE_BITS.1);
        let root = T::of(pi(bits).shifted(1 - table_bits as i32).times_i().exp());
        let table = successors(Some(T::of(Ball::real(bits, 1))), |power| Some(power.times(&root)));
        // The rest of an angle is below 2^(2 - table_bits) radians, and so each term below half the one before.
        let terms = successors(Some((0, Ball::real(bits, 1))), |(n, term)| {
            Some((n + 1, term.clone().times_i() / (n + 1)))
        });
        let counts = |(n, term): &(i64, Ball)| {
            *n < 2 || term.size().shifted(n * (2 - i64::from(table_bits))) > unit(bits)
        };
        let mut taylor: Vec<_> = terms.take_while(counts).map(|own| own.1).collect();
        taylor[0].radius = taylor[0].radius + unit(bits).shifted(1);
        Self {
            height: height.clone(),
            bits,
            atanh: atanh.collect(),
            table: table.take(1 << table_bits).collect(),
            two_pi: T::of(pi(bits).shifted(1)),
            taylor: taylor.into_iter().map(T::of).collect(),
        }
    }

    /// Moves on to a larger number `p`, and gives p^-it.
    pub(super) fn advance(&self, position: &mut Position, p: u64) -> T {
        if p <= 2 * position.number {
            position.angle += self.step(position.number, p);
            position.error += 4;
        } else {
            let logarithm = |precision| Float::with_val(precision, Float::with_val(64, p).ln_ref());
            (position.angle, position.error) = (angle(&self.height, self.bits, logarithm), 2);
        }
        position.number = p;
        self.on_circle(position)
    }

    /// The angle of p/q, for q < p <= 2q. The series is in x <= 1/3, so the errors of the
    /// coefficients and quotients add up to under 3 units, and the tail to under 1.
    fn step(&self, q: u64, p: u64) -> Integer {
        let (gap, sum) = (p - q, p + q);
        let (above, below) = (gap * gap, sum * sum);
        let terms = self.atanh[0].significant_bits().div_ceil((below / above).ilog2());
        let mut total = Integer::with_capacity(self.atanh[0].significant_bits() as usize + 192);
        for coefficient in self.atanh[..terms as usize].iter().rev() {
            total *= above;
            total /= below;
            total += coefficient;
        }
        total * gap / sum
    }

    fn on_circle(&self, position: &Position) -> T {
        let rest_bits = self.bits - self.table.len().ilog2();
        let mut part = Integer::from(&position.angle >> rest_bits);
        part += u8::from(position.angle.get_bit(rest_bits - 1));
        let index = part.to_usize_wrapping() % self.table.len();
        part.assign(position.angle.keep_signed_bits_ref(rest_bits));
        let error = unit(self.bits) * Bound::from(position.error as f64);
        let turns = Ball::real(self.bits, &part).shifted(-(self.bits as i32)).widened(error);
        let x = T::of(turns).times(&self.two_pi);
        let square = x.times(&x);
        let horner = |first: usize| {
            let mut coefficients = self.taylor[first..].iter().step_by(2).rev();
            let last = coefficients.next().expect("there are two terms").clone();
            coefficients.fold(last, |sum, coefficient| sum.times(&square).plus(coefficient))
        };
        horner(1).times(&x).plus(&horner(0)).times(&self.table[index])
    }
}

fn unit(bits: u32) -> Bound {
    Bound::power_of_two(-i64::from(bits))
}

/// -t x / (2 pi) within 2 units, for an x below 64 that `x` rounds to the precision it is given.
fn angle(height: &Rational, bits: u32, x: impl Fn(u32) -> Float) -> Integer {
    let precision = bits + log2(height.numer()).max(0.0) as u32 + 16;
    let turns = x(precision) * height / Float::with_val(precision, Constant::Pi);
    -(turns << (bits - 1)).to_integer().expect("it is finite")
}

#[test]
fn every_phase_holds_what_mpfr_finds() {
    fn check<T: Disc>(bits: u32, count: u64) {
        let heights =
            [(1, 1000), (-141, 10), (1_000_000_007, 3), (i64::MAX, 1)].map(Rational::from);
        let runs = [(2, 1), (1000, 7), (5, 40), (NUMBER_LIMIT - 3000, 29)];
        for (height, (first, gap)) in heights.iter().flat_map(|t| runs.map(|run| (t, run))) {
            let (phases, mut position) =
                (Phases::<T>::new(height, bits, count), Position::origin());
            for p in (first..).step_by(gap).take(100) {
                let phase = phases.advance(&mut position, p).into_ball(bits);
                let (sine, cosine) =
                    (Float::with_val(900, p).ln() * height).sin_cos(Float::new(900));
                let error = (cosine - &phase.re).hypot(&(sine + &phase.im));
                assert!(error <= phase.radius.to_float(), "{p} at {height}");
                assert!(phase.radius.log2() < 16.0 - f64::from(bits));
            }
        }
    }
    for (bits, count) in [(40, 1), (64, 100), (141, 1 << 20), (200, 300)] {
        check::<Ball>(bits, count);
        check::<super::disc::Short>(bits, count);
    }
    check::<Ball>(700, 300);
}
