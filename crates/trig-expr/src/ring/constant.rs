//! Values without letters: their digits, signs and floors.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::time::Duration;

use cospow_kernel::{Ball, Bound, Cost, attempt, integer_product_nanoseconds};
use cospow_syntax::{Call, Function, with_stack};
use rug::float::{Constant, Round};
use rug::{Float, Integer, Rational};

use super::{Fraction, Monomial, Polynomial, Scalar, Symbol, Value};
use crate::error::{Error, Result};

/// A value that is still not told from 0 with this many more bits is undecided.
const MAX_CANCELLED_BITS: u32 = 1 << 15;
/// The same with zeta, whose digits cost far more.
const MAX_BITS_WITH_ZETA: u32 = 1 << 12;
const GUARD_BITS: u32 = 64;
/// Balls of so many bits come before exact work.
const FIRST_BITS: u32 = 256;
/// The estimated time for putting a quotient in lowest terms.
const CANCELLING: Duration = Duration::from_millis(200);

const HAS_LETTER: Error = Error::Domain("a letter has no digits");

/// pi, an exponential or an arctangent.
pub(super) fn function_cost(precision: u32) -> Cost {
    let bits = f64::from(precision);
    Cost::product(4.0, bits).taking(10.0 * bits.log2() * integer_product_nanoseconds(bits, bits))
}

fn enclose_scalar(c: &Scalar, precision: u32) -> Result<Ball> {
    let z = c.complex();
    Ok(Ball::rounded(z.re().to_float(precision)?, z.im().to_float(precision)?, Bound::ZERO))
}

/// The real part of the ball.
fn real(ball: Ball) -> Ball {
    Ball { im: Float::new(ball.precision()), ..ball }
}

fn enclose_monomial(monomial: &Monomial, precision: u32) -> Result<Ball> {
    let mut product = Ball::real(precision, 1);
    for (symbol, e) in monomial.powers() {
        function_cost(precision).check("the evaluation")?;
        let base = match symbol {
            Symbol::Wave(phase) | Symbol::Exp(phase) => {
                let unit =
                    if matches!(symbol, Symbol::Wave(_)) { Scalar::i() } else { Scalar::new(1) };
                let exponent =
                    enclose_scalar(&unit, precision)? * enclose_monomial(phase, precision)?;
                product = product * (exponent * Ball::real(precision, Rational::from(*e))).exp();
                continue;
            }
            Symbol::Pi => Ball::real(precision, Constant::Pi),
            Symbol::Angle(angle) => angle.enclose(precision)?,
            Symbol::Constant(c) => enclose_scalar(c, precision)?,
            Symbol::Root(x) => Ball::real(precision, x.to_float(precision)?),
            Symbol::Base(base) => enclose_fraction(&base.value, precision)?,
            Symbol::Call(call) if let (Call::Arc(function), [x]) = (call.0, &call.1[..]) => {
                acute_angle(function, real(enclose_fraction(x, precision)?))
            }
            Symbol::Call(call) if let (Call::Zeta, [s, a]) = (call.0, &call.1[..]) => {
                super::zeta::enclose_symbol(s, a, precision)?
            }
            _ => return Err(HAS_LETTER),
        };
        // Only a positive constant stands under a root.
        let root = if e.denom() == 1 { base } else { (real(base).ln() / e.denom()).exp() };
        let power = root.pow(e.numer().unsigned_abs());
        product = if e.numer() < 0 { product / power } else { product * power };
    }
    if monomial.growths().is_empty() { Ok(product) } else { Err(HAS_LETTER) }
}

/// acos, asin or atan of a positive number in the function's domain.
fn acute_angle(function: Function, x: Ball) -> Ball {
    let one = Ball::real(x.precision(), 1);
    let other = if function == Function::Tan { one } else { (one - &x * &x).root(2) };
    let (re, im) = if function == Function::Cos { (x, other) } else { (other, x) };
    let logarithm = Ball { re: re.re, im: im.re, radius: re.radius + im.radius }.ln();
    real(Ball { re: logarithm.im.clone(), ..logarithm })
}

fn enclose_polynomial(polynomial: &Polynomial, precision: u32) -> Result<Ball> {
    polynomial.terms().iter().try_fold(Ball::real(precision, 0), |sum, (monomial, c)| {
        Ok(sum + enclose_scalar(c, precision)? * enclose_monomial(monomial, precision)?)
    })
}

fn enclose_fraction(fraction: &Fraction, precision: u32) -> Result<Ball> {
    with_stack(|| {
        let top = enclose_polynomial(&fraction.numerator, precision)?;
        fraction.denominator.iter().try_fold(top, |quotient, (factor, e)| {
            Ok(quotient / enclose_polynomial(factor, precision)?.pow((*e).into()))
        })
    })
}

impl Value {
    /// Whether no letter stands in it.
    pub fn is_constant(&self) -> bool {
        !self
            .symbols()
            .flat_map(Symbol::descendants)
            .any(|symbol| matches!(symbol, Symbol::Letter(_)))
    }

    /// As one fraction, in lowest terms if that is quick.
    pub fn cancelled(&self) -> Result<Fraction> {
        let fraction = self.combined()?.reduced()?;
        if fraction.denominator.is_empty() || fraction.numerator.terms().len() == 1 {
            return Ok(fraction);
        }
        Ok(attempt(CANCELLING, || fraction.clone().cancelled())?.unwrap_or(fraction))
    }

    /// Raises the precision until `decide` accepts a ball around this constant. For one with whole
    /// powers of pi alone that must happen, since pi is transcendental.
    fn refine<T>(&self, wanted: u32, decide: impl Fn(Ball) -> Option<T>) -> Result<T> {
        let (fraction, mut guard) = (self.combined()?, GUARD_BITS);
        let must_end = self.symbols().all(|symbol| *symbol == Symbol::Pi);
        let most = if self.has_zeta() { MAX_BITS_WITH_ZETA } else { MAX_CANCELLED_BITS };
        loop {
            let ball = enclose_fraction(&fraction, wanted.saturating_add(guard))?;
            if !ball.is_finite() || ball.has_underflowed() {
                return Err(trig_field::Error::Overflow.into());
            }
            match decide(ball) {
                Some(decision) => return Ok(decision),
                None if !must_end && guard >= most => {
                    return Err(Error::NearZero(guard * 3 / 10 / 1000 * 1000));
                }
                None => guard = guard.saturating_mul(2),
            }
        }
    }

    /// A ball around a constant other than 0, whose radius is below 2^-`bits` of its midpoint.
    pub fn narrowed(&self, bits: u32) -> Result<Ball> {
        let most = Bound::power_of_two(-i64::from(bits));
        self.refine(bits, |ball| Some(ball).filter(|ball| ball.relative_radius() <= most))
    }

    /// The nearest `f64` of the real and of the imaginary part of a constant that is not rational.
    pub fn to_f64s(&self) -> Result<(f64, f64)> {
        let nearest = |part: Ball| {
            let (low, high) = part.bounds();
            Some(high.to_f64()).filter(|&x| x == low.to_f64())
        };
        self.resolved()?.refine(f64::MANTISSA_DIGITS, |ball| {
            let [re, im] = ball.parts().map(nearest);
            re.zip(im)
        })
    }

    /// A ball around a constant, from arithmetic with so many bits.
    pub fn ball(&self, precision: u32) -> Result<Ball> {
        let add = |sum, part| Ok(sum + enclose_fraction(part, precision)?);
        self.parts().iter().try_fold(Ball::real(precision, 0), add)
    }

    /// The same constant, which is plainly 0 if that follows from relations among its roots.
    fn resolved(&self) -> Result<Cow<'_, Self>> {
        let may_vanish = self.has_root() && !self.ball(FIRST_BITS)?.relative_radius().at_most(0.5);
        Ok(if may_vanish { Cow::Owned(self.with_roots_joined()?) } else { Cow::Borrowed(self) })
    }

    /// The order of two real constants. Only close ones are subtracted.
    pub fn order(&self, other: &Self) -> Result<Ordering> {
        let gap = self.ball(FIRST_BITS)? - other.ball(FIRST_BITS)?;
        match gap.re.cmp0() {
            Some(order) if gap.relative_radius().at_most(0.5) => Ok(order),
            _ => self.clone().minus(other.clone())?.sign(),
        }
    }

    /// Whether a constant is 0. Either way that is proved.
    pub fn vanishes(&self) -> Result<bool> {
        let value = self.resolved()?;
        match value.to_scalar()? {
            Some(x) => Ok(x.is(0)),
            None => value.narrowed(1).map(|_| false),
        }
    }

    /// The sign of a real constant.
    pub fn sign(&self) -> Result<Ordering> {
        if !self.is_real()? {
            return Err(Error::Domain("only real numbers have an order"));
        }
        let value = self.resolved()?;
        match value.to_scalar()? {
            Some(x) => Ok(x.complex().re().sign()?),
            None => Ok(value.narrowed(2)?.re.cmp0().unwrap_or(Ordering::Equal)),
        }
    }

    /// The greatest integer that is not above a real constant.
    pub fn floor(&self) -> Result<Integer> {
        if self.sign()?.is_eq() {
            return Ok(Integer::new());
        }
        if let Some(x) = self.to_scalar()? {
            return Ok(x.complex().re().floor()?);
        }
        let whole_bits = self.narrowed(1)?.size().log2().max(0.0) as u32;
        if self.has_root() {
            let nearest = self.narrowed(whole_bits + 8)?.re.to_integer().unwrap_or_default();
            return Ok(if self.order(&Self::number(&nearest))?.is_lt() {
                nearest - 1
            } else {
                nearest
            });
        }
        self.refine(whole_bits, |ball| {
            let floor = |x: Float| x.to_integer_round(Round::Down).map(|rounded| rounded.0);
            let (low, high) = ball.bounds();
            floor(low).filter(|low| Some(low) == floor(high).as_ref())
        })
    }
}
