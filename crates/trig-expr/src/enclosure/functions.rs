//! The named functions.

use cospow_kernel::Ball;
use cospow_poly::dense;
use cospow_syntax::{Call, Family, Function, Value as _};
use rug::float::Round;
use rug::{Float, Integer, Rational};

use super::arithmetic::{MAX_EXACT_BITS, PRECISION, Result, Value, part};
use super::{UNDEFINED, UNKNOWN};

pub(super) fn call(call: Call, arguments: Vec<Value>) -> Result<Value> {
    let mut rest = arguments.into_iter();
    let mut next = || rest.next().ok_or(UNKNOWN);
    let x = next()?;
    match call {
        Call::Trig(function) => trig(function, x),
        Call::Arc(function) => arc(function, x),
        Call::Hyperbolic(function) => {
            let (z, w) = (x.clone().exp()?, x.negate().exp()?);
            let cosh = z.clone().add(w.clone())?.multiply(half())?;
            of_two(
                function,
                || Ok(cosh.clone()),
                || z.clone().subtract(w.clone())?.multiply(half()),
            )
        }
        Call::Chebyshev(family) => chebyshev(family, x.into_bound().map_err(|_| UNKNOWN)?, next()?),
        Call::Atan2 => atan2(x, next()?),
        Call::Root | Call::PositiveRoot => root(x, next()?),
        Call::RootOf => real_root(x, rest),
        Call::Zeta => zeta(x, next().unwrap_or(Value::integer(1))),
        Call::Exp => x.exp(),
        Call::Re | Call::Conj if x.is_real() => Ok(x),
        Call::Im if x.is_real() => Ok(Value::integer(0)),
        Call::Re => Value::inexact(x.ball(), true),
        Call::Im => Value::inexact(part(x.ball().im, x.ball().radius), true),
        Call::Conj => Value::inexact(Ball { im: -x.ball().im, ..x.ball() }, false),
        Call::Abs => x.abs(),
        Call::Arg => x.arg(),
        Call::Sign if x.is_real() => Ok(Value::integer(x.sign()? as i8)),
        Call::Sign => x.clone().divide(x.abs()?),
        Call::Floor => x.floor().map(Value::integer),
        Call::Ceil => Ok(Value::integer(-x.negate().floor()?)),
        Call::Round | Call::RoundEven => {
            let up = x.clone().add(half())?.floor()?;
            let down = -x.negate().add(half())?.floor()?;
            let goes_up = if call == Call::Round { up.is_positive() } else { up.is_even() };
            Ok(Value::integer(if goes_up { up } else { down }))
        }
        Call::Min | Call::Max => rest.try_fold(x, |best, other| {
            let is_less = other.clone().subtract(best.clone())?.sign()?.is_lt();
            Ok(if is_less == (call == Call::Min) { other } else { best })
        }),
        Call::Factorial => falling_power(&x, count(&x)?),
        Call::Binomial => match next()? {
            k if k.sign()?.is_lt() => Ok(Value::integer(0)),
            k => falling_power(&x, count(&k)?)?.divide(falling_power(&k, count(&k)?)?),
        },
        Call::Mod => {
            let [a, n] = [x, next()?].map(|own| own.into_bound().map_err(|_| UNKNOWN));
            let (a, n) = (a?, Some(n?).filter(|n| !n.is_zero()).ok_or(UNDEFINED)?);
            Ok(Value::integer(a.div_rem_floor(n).1))
        }
        Call::Same | Call::Near => Ok(x),
    }
}

fn half() -> Value {
    Value::Rational((1, 2).into())
}

fn right_angle() -> Value {
    Value::Pi((1, 2).into())
}

impl Value {
    pub(super) fn exp(self) -> Result<Self> {
        if self.is_zero() {
            Ok(Self::integer(1))
        } else {
            Self::inexact(self.ball().exp(), self.is_real())
        }
    }

    /// The principal logarithm.
    pub(super) fn log(self) -> Result<Self> {
        let size = Self::inexact(self.ball().abs().ln(), true)?;
        size.add(self.arg()?.multiply(Self::imaginary()?)?)
    }

    fn abs(self) -> Result<Self> {
        match self {
            Self::Rational(x) => Ok(Self::Rational(x.abs())),
            Self::Pi(multiple) => Ok(Self::Pi(multiple.abs())),
            _ => Self::inexact(self.ball().abs(), true),
        }
    }

    /// In (-pi, pi].
    fn arg(self) -> Result<Self> {
        let Self::Complex(z) = self else {
            return Ok(Self::pi(u8::from(self.sign()?.is_lt()).into()));
        };
        let is_clear_of_cut =
            z.re > 0 || Self::Real(part(z.im.clone(), z.radius)).is_clear_of_zero();
        let logarithm = is_clear_of_cut.then(|| z.ln()).ok_or(UNKNOWN)?;
        Self::inexact(part(logarithm.im, logarithm.radius), true)
    }

    fn floor(&self) -> Result<Integer> {
        if let Self::Rational(x) = self {
            return Ok(x.floor_ref().into());
        }
        let ball = Some(self.ball()).filter(|ball| self.is_real() && ball.radius.at_most(1.0));
        let floor = |x: Float| x.to_integer_round(Round::Down).map(|rounded| rounded.0);
        let (low, high) = ball.ok_or(UNKNOWN)?.bounds();
        floor(low).filter(|low| Some(low) == floor(high).as_ref()).ok_or(UNKNOWN)
    }

    fn cos(self) -> Result<Self> {
        let angle = match self {
            Self::Pi(multiple) => {
                // Folded into 0..=1, which keeps a large multiple accurate.
                let multiple: Rational = (multiple / 2u32).rem_round().abs() * 2u32;
                // By Niven's theorem no other cosine is rational.
                return match multiple.denom().to_u8() {
                    Some(1 | 2) => Ok(Self::Rational(1 - multiple * 2u32)),
                    Some(3) => Ok(Self::Rational(Rational::from((3, 2)) - multiple * 3u32)),
                    _ => Self::Real(Self::Pi(multiple).ball()).cos(),
                };
            }
            Self::Complex(_) => {
                let z = self.multiply(Self::imaginary()?)?;
                return z.clone().exp()?.add(z.negate().exp()?)?.multiply(half());
            }
            zero if zero.is_zero() => return Ok(Self::integer(1)),
            real => real.ball(),
        };
        if !angle.radius.at_most(1.0) {
            return Err(UNKNOWN);
        }
        Self::inexact(Ball::real(PRECISION, angle.re.cos_ref()).widened(angle.radius), true)
    }
}

fn trig(function: Function, x: Value) -> Result<Value> {
    of_two(function, || x.clone().cos(), || right_angle().subtract(x.clone())?.cos())
}

/// One of the six, from the cosine and the sine.
fn of_two(
    function: Function,
    cos: impl Fn() -> Result<Value>,
    sin: impl Fn() -> Result<Value>,
) -> Result<Value> {
    match function {
        Function::Cos => cos(),
        Function::Sin => sin(),
        Function::Sec => cos()?.reciprocal(),
        Function::Csc => sin()?.reciprocal(),
        Function::Tan => sin()?.divide(cos()?),
        Function::Cot => cos()?.divide(sin()?),
    }
}

/// By the recurrence that T and U share, which runs downwards as it does upwards.
fn chebyshev(family: Family, index: Integer, x: Value) -> Result<Value> {
    let twice = x.clone().add(x.clone())?;
    let neighbour = match family {
        Family::P => {
            let sign = Value::integer(if index.is_odd() { -1 } else { 1 });
            return chebyshev(Family::T, index * 2u32 - 1u32, x)?.multiply(sign);
        }
        Family::T => x,
        Family::U if index.is_negative() => Value::integer(0),
        Family::U => twice.clone(),
    };
    let steps = count(&Value::integer(index.abs()))?;
    cospow_kernel::Cost::time(1000.0 * f64::from(steps)).check("a Chebyshev polynomial")?;
    let step = |(own, next): (Value, Value), _| {
        Ok((next.clone(), twice.clone().multiply(next)?.subtract(own)?))
    };
    (0..steps).try_fold((Value::integer(1), neighbour), step).map(|pair| pair.0)
}

fn arc(function: Function, x: Value) -> Result<Value> {
    let other_side = || Value::integer(1).subtract(x.clone().multiply(x.clone())?)?.power(half());
    let is_outside = || {
        x.is_real()
            && x.clone()
                .abs()
                .and_then(|size| size.subtract(Value::integer(1))?.sign())
                .is_ok_and(|sign| sign.is_gt())
    };
    match function {
        Function::Cos | Function::Sin if is_outside() => Err(UNDEFINED),
        Function::Cos => atan2(other_side()?, x),
        Function::Sin => atan2(x.clone(), other_side()?),
        Function::Tan => atan2(x, Value::integer(1)),
        Function::Cot if x.is_zero() => Ok(right_angle()),
        _ => arc(function.reciprocal(), x.reciprocal()?),
    }
}

fn atan2(y: Value, x: Value) -> Result<Value> {
    if !x.is_real() || !y.is_real() {
        return Err(UNKNOWN);
    }
    x.add(y.multiply(Value::imaginary()?)?)?.arg()
}

/// The real root where there is one.
fn root(x: Value, degree: Value) -> Result<Value> {
    let (is_odd, exponent) = (degree.clone().floor()?.is_odd(), degree.reciprocal()?);
    if is_odd && x.is_real() && x.sign()?.is_lt() {
        return Ok(x.negate().power(exponent)?.negate());
    }
    x.power(exponent)
}

fn zeta(s: Value, a: Value) -> Result<Value> {
    let (Value::Rational(s), Value::Rational(a)) = (s, a) else { return Err(UNKNOWN) };
    if s == 1 || !a.is_positive() {
        return Err(UNDEFINED);
    }
    match crate::ring::zeta::enclose(&s.into(), &a, PRECISION) {
        Err(crate::Error::Stopped(cause)) => Err(super::Halt::Stopped(cause)),
        other => Value::inexact(other.map_err(|_| UNKNOWN)?, true),
    }
}

/// The `k`-th real root, from 1.
fn real_root(k: Value, coefficients: impl Iterator<Item = Value>) -> Result<Value> {
    let f = coefficients.map(Value::into_bound).collect::<Result<Vec<_>>>().map_err(|_| UNKNOWN)?;
    let roots = dense::real_roots(&dense::square_free(&f)?)?;
    let root = count(&k)?.checked_sub(1).and_then(|index| roots.get(index as usize));
    Value::inexact(root.ok_or(UNKNOWN)?.enclose(PRECISION)?, true)
}

/// A number of factors that is small enough to multiply out.
fn count(x: &Value) -> Result<u32> {
    let Value::Rational(x) = x else { return Err(UNKNOWN) };
    x.numer().to_u32().filter(|&k| x.is_integer() && f64::from(k) <= MAX_EXACT_BITS).ok_or(UNKNOWN)
}

/// x (x - 1) ... with `count` factors.
fn falling_power(x: &Value, count: u32) -> Result<Value> {
    cospow_kernel::Cost::time(1000.0 * f64::from(count)).check("a factorial")?;
    (0..count).try_fold(Value::integer(1), |product, j| {
        product.multiply(x.clone().subtract(Value::integer(j))?)
    })
}
