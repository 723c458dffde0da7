//! The phases p^-it of many rising numbers p, at a modest precision.
//!
//! The angle t ln(p) is kept in turns, as an integer with a fixed number of bits after the point.
//! It steps from one number q to the next by ln(p/q) = 2 atanh((p-q)/(p+q)), whose short series
//! needs only products and quotients by machine words. The leading bits of the angle then pick an
//! entry of a table, and Taylor's series serves the small rest.

use cospow_kernel::integers::log2;
use cospow_kernel::{Ball, Bound};
use rug::float::Constant;
use rug::{Assign, Float, Integer, Rational};

use crate::special::pi;

/// Numbers stay below this, so that the square of a sum of two fits a word.
pub(super) const NUMBER_LIMIT: u64 = 1 << 31;
/// The table has a quarter as many entries as there are phases to find, within these powers of two.
const TABLE_BITS: (u32, u32) = (3, 11);

/// What all the phases at one height t share.
pub(super) struct Phases {
    height: Rational,
    /// The bits after the point of an angle, and the precision of a phase. One unit is 2^-bits.
    bits: u32,
    /// -t / (pi (2k + 1)), each within 3 units.
    atanh: Vec<Integer>,
    /// exp(2 pi i j / len), for a length that is a power of two.
    table: Vec<Ball>,
    two_pi: Float,
    /// (-1)^(n/2) / n!, until the terms are below a unit.
    taylor: Vec<Float>,
}

/// A number with its angle.
pub(super) struct Position {
    number: u64,
    angle: Integer,
    /// The angle is off by at most so many units.
    error: u64,
}

impl Phases {
    /// Prepares for about `count` phases at the `height` t, each to nearly `bits` bits.
    pub(super) fn new(height: &Rational, bits: u32, count: u64) -> Self {
        let first = angle(height, bits, |precision| Float::with_val(precision, 2));
        let atanh = (0..=first.significant_bits() / 3).map(|k| (&first / (2 * k + 1)).into());
        let table_bits = (count / 4).max(1).ilog2().clamp(TABLE_BITS.0, TABLE_BITS.1);
        let root = pi(bits).shifted(1 - table_bits as i32).times_i().exp();
        let table = std::iter::successors(Some(Ball::real(bits, 1)), |power| Some(power * &root));
        // The rest of an angle is below 2^(2 - table_bits) radians.
        let (mut taylor, mut factorial) = (Vec::new(), Integer::from(1));
        for n in 0u32.. {
            if n > 1 && n * (table_bits - 2) + factorial.significant_bits() > bits + 1 {
                break;
            }
            let size = Float::with_val(factorial.significant_bits(), &factorial);
            let size = Float::with_val(bits, size.recip_ref());
            taylor.push(if n % 4 < 2 { size } else { -size });
            factorial *= n + 1;
        }
        Self {
            height: height.clone(),
            bits,
            atanh: atanh.collect(),
            table: table.take(1 << table_bits).collect(),
            two_pi: Float::with_val(bits, Constant::Pi) << 1,
            taylor,
        }
    }

    /// Where a run of numbers starts.
    pub(super) fn origin() -> Position {
        Position { number: 1, angle: Integer::new(), error: 0 }
    }

    /// Moves on to a larger number `p`, and gives p^-it.
    pub(super) fn advance(&self, position: &mut Position, p: u64) -> Ball {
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

    fn on_circle(&self, position: &Position) -> Ball {
        let rest_bits = self.bits - self.table.len().ilog2();
        let mut part = Integer::from(&position.angle >> rest_bits);
        part += u8::from(position.angle.get_bit(rest_bits - 1));
        let index = part.to_usize_wrapping() % self.table.len();
        part.assign(position.angle.keep_signed_bits_ref(rest_bits));
        let x = (Float::with_val(self.bits, &part) >> self.bits) * &self.two_pi;
        let square = Float::with_val(self.bits, x.square_ref());
        let horner = |first: usize| {
            let coefficients = self.taylor[first..].iter().step_by(2).rev();
            coefficients.fold(Float::new(self.bits), |sum, coefficient| sum * &square + coefficient)
        };
        // With |x| < 1/2, the roundings and the two tails come to fewer than 16 units.
        let units = Bound::from((7 * position.error + 16) as f64);
        let radius = units.shifted(-i64::from(self.bits));
        Ball { re: horner(0), im: horner(1) * x, radius } * &self.table[index]
    }
}

/// -t x / (2 pi) within 2 units, for an x below 64 that `x` rounds to the precision it is given.
fn angle(height: &Rational, bits: u32, x: impl Fn(u32) -> Float) -> Integer {
    let precision = bits + log2(height.numer()).max(0.0) as u32 + 16;
    let turns = x(precision) * height / Float::with_val(precision, Constant::Pi);
    -(turns << (bits - 1)).to_integer().expect("it is finite")
}

#[test]
fn every_phase_holds_what_mpfr_finds() {
    let heights = [(1, 1000), (-141, 10), (1_000_000_007, 3), (i64::MAX, 1)].map(Rational::from);
    let runs = [(2, 1), (1000, 7), (5, 40), (NUMBER_LIMIT - 3000, 29)];
    for (height, (first, gap)) in heights.iter().flat_map(|t| runs.map(|run| (t, run))) {
        for (bits, count) in [(40, 1), (64, 100), (141, 1 << 20), (700, 300)] {
            let (phases, mut position) = (Phases::new(height, bits, count), Phases::origin());
            for p in (first..).step_by(gap).take(100) {
                let phase = phases.advance(&mut position, p);
                let (sine, cosine) =
                    (Float::with_val(900, p).ln() * height).sin_cos(Float::new(900));
                let error = (cosine - &phase.re).hypot(&(sine + &phase.im));
                assert!(error <= phase.radius.to_float(), "{p} at {height}");
                assert!(phase.radius.log2() < 16.0 - f64::from(bits));
            }
        }
    }
}
