//! The six functions, their inverses, and exp on the imaginary axis.
//!
//! An angle is carried as a direction: a complex number with that argument. A sum of angles is
//! then a product of directions.

use std::sync::Arc;

use cospow_kernel::{Ball, Bound, at_most};
use cospow_syntax::write::abbreviated;
use cospow_syntax::{Call, Node, Value as _};
use rug::float::Constant;
use rug::{Float, Integer, Rational};
use trig_field::Function::{self, Cos, Cot, Csc, Sec, Sin, Tan};
use trig_field::{Angle, CosineSum, Element};
use trig_radical::{Complex, Real};

use crate::Error;
use crate::number::Value;
use crate::symbolic::Fraction;

/// The bits to which each angle is known from the start.
const KNOWN_BITS: u32 = 256;
/// No field within the limit holds the cosine of a multiple of pi with a longer denominator.
const DENOMINATOR_BITS: u32 = 28;
const MAX_MULTIPLE: f64 = 1e7;

/// acos, asin or atan of a positive number: an acute angle that is no rational multiple of pi.
pub(crate) struct Inverse {
    function: Function,
    argument: Real,
    direction: Complex,
    ball: Ball,
}

impl Inverse {
    pub(crate) fn enclose(&self, precision: u32) -> Result<Ball, Error> {
        if precision <= KNOWN_BITS {
            Ok(self.ball.with_precision(precision))
        } else {
            enclose(&self.direction, precision)
        }
    }

    /// An order in which the same function of the same number is the same angle.
    pub(crate) fn compare(&self, other: &Self) -> std::cmp::Ordering {
        let arguments = || {
            // Where even that is too large, the two count as different, which loses no truth.
            let order = cospow_kernel::unlimited(|| self.argument.checked_cmp(&other.argument));
            order.unwrap_or_else(|_| std::ptr::from_ref(self).cmp(&std::ptr::from_ref(other)))
        };
        let gap = &other.ball - &self.ball;
        let sizes = || {
            gap.re
                .cmp0()
                .filter(|_| gap.relative_radius().at_most(0.5))
                .map(|order| if self.function == Cos { order } else { order.reverse() })
        };
        (self.function as u8)
            .cmp(&(other.function as u8))
            .then_with(|| sizes().unwrap_or_else(arguments))
    }

    pub(crate) fn node(&self) -> Result<Node, Error> {
        Ok(self.argument.simplest()?.into_terms()?.into_node().apply(Call::Arc(self.function)))
    }
}

/// In the first quadrant the argument's relative error is at most that of the slope.
fn enclose(direction: &Complex, precision: u32) -> Result<Ball, Error> {
    crate::numeric::function_cost(precision).check("an angle")?;
    let angle = Ball::real(
        precision,
        direction.im().to_float(precision)?.atan2(&direction.re().to_float(precision)?),
    );
    let error = angle.size() * Bound::power_of_two(2 - i64::from(precision));
    Ok(angle.widened(error))
}

pub(crate) fn trig(function: Function, x: Value) -> Result<Value, Error> {
    let angle = match x.settled()? {
        Value::Pi(multiple) => Angle::from_multiple(multiple),
        Value::Rational(zero) if zero.is_zero() => Angle::default(),
        Value::Rational(size) => {
            let text = if size.is_integer() { size.to_string() } else { format!("({size})") };
            return Err(Error::Radians(function, abbreviated(text)));
        }
        other => {
            return of_direction(
                function,
                &direction(other)?.ok_or(trig_field::Error::NotAnAngle(function))?,
            );
        }
    };
    Ok(match function {
        Cos => Value::Cosines(CosineSum::new(1.into(), &angle)?),
        Sin => Value::Cosines(CosineSum::new(1.into(), &angle.complement())?),
        _ => Real::from(Element::trig(function, &angle)?).into(),
    })
}

fn of_direction(function: Function, z: &Complex) -> Result<Value, Error> {
    let (x, y) = (z.re().clone(), z.im().clone());
    let (top, bottom) = match function {
        Cos => (x, z.abs()?),
        Sin => (y, z.abs()?),
        Sec => (z.abs()?, x),
        Csc => (z.abs()?, y),
        Tan => (y, x),
        Cot => (x, y),
    };
    Ok(top.checked_div(&bottom)?.into())
}

pub(crate) fn exp(x: Value) -> Result<Value, Error> {
    match x.divide(Value::imaginary()?)?.settled()? {
        Value::Rational(zero) if zero.is_zero() => Ok(Value::Rational(1.into())),
        Value::Pi(multiple) => Ok(Complex::unit(&Angle::from_multiple(multiple))?.into()),
        angle => {
            let z = direction(angle)?
                .ok_or(Error::NoExactForm("exp, except of i times an angle such as 2*pi/5"))?;
            Ok(z.checked_div(&z.abs()?.into())?.into())
        }
    }
}

/// The direction of a sum of rational multiples of pi and of angles, if `x` is one.
fn direction(x: Value) -> Result<Option<Complex>, Error> {
    let Some((multiple, parts)) = x.into_fraction()?.to_sum_of_angles() else { return Ok(None) };
    let start = Complex::unit(&Angle::from_multiple(multiple))?;
    parts
        .iter()
        .try_fold(start, |product, (angle, multiple)| {
            Ok(product.checked_mul(&turned(&angle.direction, multiple)?)?)
        })
        .map(Some)
}

/// The direction of an acute angle times `multiple`.
fn turned(z: &Complex, multiple: &Rational) -> Result<Complex, Error> {
    let (p, q) = (multiple.numer(), multiple.denom());
    at_most("the multiple of an angle", p.to_f64().abs().max(q.to_f64()), MAX_MULTIPLE)?;
    let (halvings, q) = (q.find_one(0).unwrap_or(0), q.to_u32_wrapping());
    let part = if q >> halvings == 1 { Some(z.clone()) } else { z.root(q >> halvings)? };
    let part = part.ok_or(Error::NoExactForm("this part of an angle in real radicals"))?;
    // The diagonal of a rhombus halves its angle.
    let part = (0..halvings).try_fold(part, |z, _| z.checked_add(&z.abs()?.into()))?;
    Ok(if p.is_negative() { part.conj() } else { part }.pow(p.to_i64_wrapping().abs())?)
}

/// The sum of these multiples of the angles, if it is a rational multiple of pi.
pub(crate) fn rational_sum(parts: &[(Arc<Inverse>, Rational)]) -> Result<Option<Rational>, Error> {
    let scale = parts.iter().fold(Integer::from(1), |lcm, part| lcm.lcm(part.1.denom()));
    let whole: Vec<Rational> = parts.iter().map(|part| Rational::from(&part.1 * &scale)).collect();
    if whole.iter().any(|multiple| multiple.to_f64().abs() > MAX_MULTIPLE) {
        return Ok(None);
    }
    let terms = parts
        .iter()
        .zip(&whole)
        .map(|(part, multiple)| &part.0.ball * multiple.numer().to_i64_wrapping());
    let turns = terms.fold(Ball::real(KNOWN_BITS, 0), |sum, term| sum + term)
        / Ball::real(KNOWN_BITS, Constant::Pi);
    let Some(guess) =
        cospow_kernel::nearby_fraction(&turns.re, DENOMINATOR_BITS, &Float::with_val(2, 1e-50))
    else {
        return Ok(None);
    };
    // The product fixes the sum up to whole turns, and the ball is far narrower than one.
    let mut product = Complex::from(1);
    for (part, multiple) in parts.iter().zip(&whole) {
        product = product.checked_mul(&turned(&part.0.direction, multiple)?)?;
    }
    let is_right = |angle: &Angle| (Rational::from(angle.multiple() - &guess) / 2u32).is_integer();
    Ok(product.arg()?.filter(is_right).map(|_| guess / scale))
}

/// With the ranges of SymPy and Mathematica: acot(x) is atan(1/x), and so on.
pub(crate) fn arc(function: Function, x: Value) -> Result<Value, Error> {
    let x = real(x)?;
    let (function, x) = match function {
        Cot if x.is_zero() => return Ok(Value::Pi((1, 2).into())),
        Sec | Csc if x.is_zero() => return Err(outside()),
        Sec | Csc | Cot => (function.reciprocal(), x.inverse()?),
        _ => (function, x),
    };
    let angle = acute(function, x.abs()?)?;
    match function {
        _ if x.sign()?.is_ge() => Ok(angle),
        Cos => Value::Pi(1.into()).subtract(angle),
        _ => Ok(angle.negate()),
    }
}

/// The argument of x + i y, in (-pi, pi].
pub(crate) fn atan2(y: Value, x: Value) -> Result<Value, Error> {
    if !x.is_real() || !y.is_real() {
        return Err(not_real());
    }
    let (x_sign, y_sign) = (x.clone().sign()?, y.clone().sign()?);
    if x_sign.is_eq() {
        return Ok(Value::pi((y_sign as i8, 2).into()));
    }
    let half_turns = if x_sign.is_gt() {
        0
    } else if y_sign.is_lt() {
        -1
    } else {
        1
    };
    arc(Tan, y.divide(x)?)?.add(Value::pi(half_turns.into()))
}

fn not_real() -> Error {
    Error::NoExactForm("an inverse function of a complex number")
}

fn outside() -> Error {
    Error::Domain("the angle is not real: acos and asin need |x| <= 1, and asec and acsc |x| >= 1")
}

fn real(x: Value) -> Result<Real, Error> {
    let z = x.into_complex("an inverse function of pi or of an angle")?;
    if z.is_real() { Ok(z.re().clone()) } else { Err(not_real()) }
}

/// For an argument that is not negative.
fn acute(function: Function, argument: Real) -> Result<Value, Error> {
    let direction = if function == Tan {
        Complex::new(1, &argument)
    } else {
        if argument.checked_cmp(&1.into())?.is_gt() {
            return Err(outside());
        }
        // For a cosine in a large field this saves the root.
        let element = (argument.roots() == 0).then(|| argument.to_element()).transpose()?.flatten();
        if let Some(angle) = element.and_then(|x| if function == Cos { x.acos() } else { x.asin() })
        {
            return Ok(angle.into());
        }
        let other = Real::from(1).checked_sub(&argument.pow(2)?)?.sqrt()?;
        if function == Cos {
            Complex::new(&argument, other)
        } else {
            Complex::new(other, &argument)
        }
    };
    Ok(match direction.arg()? {
        Some(angle) => angle.into(),
        None => Fraction::angle(Inverse {
            function,
            argument,
            ball: enclose(&direction, KNOWN_BITS)?,
            direction,
        })
        .into(),
    })
}
