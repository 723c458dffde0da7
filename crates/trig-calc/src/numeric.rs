//! Digits of values with transcendental parts.

use cospow_kernel::{Ball, Bound, Cost, integer_product_nanoseconds};
use rug::float::{Constant, Round};
use rug::{Float, Integer};

use crate::Error;
use crate::symbolic::{Atom, Fraction, Polynomial};

/// A value with angles that is still not told from 0 with this many more bits is undecided.
const MAX_CANCELLED_BITS: u32 = 1 << 15;
const GUARD_BITS: u32 = 64;

/// pi, or an arctangent.
pub(crate) fn function_cost(precision: u32) -> Cost {
    let bits = f64::from(precision);
    Cost::product(4.0, bits).taking(10.0 * bits.log2() * integer_product_nanoseconds(bits, bits))
}

impl Polynomial {
    fn enclose(&self, precision: u32) -> Result<Ball, Error> {
        function_cost(precision).check("the evaluation")?;
        let mut sum = Ball::real(precision, 0);
        for (monomial, z) in &self.0 {
            let mut term = Ball::rounded(
                z.re().to_float(precision)?,
                z.im().to_float(precision)?,
                Bound::ZERO,
            );
            for (atom, exponent) in &monomial.0 {
                let base = if let Atom::Angle(angle) = atom {
                    angle.enclose(precision)?
                } else {
                    Ball::real(precision, Constant::Pi)
                };
                let power = base.pow(exponent.unsigned_abs());
                term = if *exponent < 0 { term / power } else { term * power };
            }
            sum = sum + term;
        }
        Ok(sum)
    }
}

impl Fraction {
    /// Raises the precision until `decide` accepts a ball. With pi alone that must happen.
    fn refine<T>(&self, wanted: u32, decide: impl Fn(Ball) -> Option<T>) -> Result<T, Error> {
        let mut atoms = self
            .numerator
            .0
            .keys()
            .chain(self.denominator.iter().flat_map(|x| x.0.keys()))
            .flat_map(|monomial| &monomial.0);
        let (has_angles, mut guard) =
            (atoms.any(|power| matches!(power.0, Atom::Angle(_))), GUARD_BITS);
        loop {
            let precision = wanted.saturating_add(guard);
            let mut ball = self.numerator.enclose(precision)?;
            if let Some(denominator) = &self.denominator {
                ball = ball / denominator.enclose(precision)?;
            }
            if !ball.is_finite() || ball.has_underflowed() {
                return Err(trig_field::Error::Overflow.into());
            }
            match decide(ball) {
                Some(decision) => return Ok(decision),
                None if has_angles && guard >= MAX_CANCELLED_BITS => {
                    return Err(Error::Undecided(guard * 3 / 10 / 1000 * 1000));
                }
                None => guard = guard.saturating_mul(2),
            }
        }
    }

    /// A ball whose radius is below 2^-`bits` of its midpoint, which proves that the value is not 0.
    pub(crate) fn narrowed(&self, bits: u32) -> Result<Ball, Error> {
        self.refine(bits, |ball| {
            Some(ball)
                .filter(|ball| ball.relative_radius() <= Bound::power_of_two(-i64::from(bits)))
        })
    }

    pub(crate) fn floor(&self) -> Result<Integer, Error> {
        let whole_bits = self.narrowed(1)?.size().log2().max(0.0) as u32;
        self.refine(whole_bits, |ball| {
            let floor = |x: Float| x.to_integer_round(Round::Down).map(|rounded| rounded.0);
            let (low, high) = ball.bounds();
            floor(low).filter(|low| Some(low) == floor(high).as_ref())
        })
    }
}
