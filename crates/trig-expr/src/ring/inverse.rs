//! The inverses of the six functions, with the ranges of SymPy and Mathematica.

use cospow_syntax::Call;
use cospow_syntax::Function::{self, Cos, Cot, Csc, Sec, Sin, Tan};

use super::{KnownAngle, Polynomial, Scalar, Symbol, Value};
use crate::error::{Error, Result};

const NOT_REAL: Error = Error::NoExactForm("an inverse function of a complex number");
const OUTSIDE: Error =
    Error::Domain("the angle is not real: acos and asin need |x| <= 1, and asec and acsc |x| >= 1");

fn times_pi(p: i32, q: i32) -> Value {
    Polynomial::term(Scalar::new((p, q)), super::Monomial::new(Symbol::Pi, 1)).into()
}

/// exp(i a) for the angle a with this function u, but exp(2i a) for acot. Here `i` may also be the negative of the
/// imaginary unit. With 2a it holds at u = 0 too, where acot jumps.
pub(super) fn direction(function: Function, u: &Value, i: Scalar) -> Result<Value> {
    let (one, i, square) = (Value::number(1), Value::from(i), u.pow(2)?);
    let value = match function {
        Cos => u.clone().plus(one.minus(square)?.root(&(1, 2).into())?.times(&i)?),
        Sin => one.minus(square)?.root(&(1, 2).into())?.plus(u.times(&i)?),
        Cot => u.clone().plus(i)?.pow(2)?.over(&one.plus(square)?),
        Sec | Csc => unreachable!("their inverses are written with acos and asin"),
        Tan => {
            let hypotenuse = one.clone().plus(square)?.root_of(&(-1, 2).into(), u.is_real()?)?;
            one.plus(u.times(&i)?)?.times(&hypotenuse)
        }
    };
    // It is defined wherever the angle is.
    value.map(Value::everywhere)
}

impl Value {
    /// The inverse of one of the six functions.
    pub fn arc(&self, function: Function) -> Result<Self> {
        let value = if self.is_constant() {
            self.constant_arc(function)
        } else {
            self.formal_arc(function)
        };
        Ok(value?.within(self.divisors()))
    }

    /// In terms of acos, atan and acot. Of u and -u only one stands in an acos or an atan.
    pub(super) fn formal_arc(&self, function: Function) -> Result<Self> {
        let leading = self.combined()?.numerator.terms().last().map(|term| term.1.clone());
        let is_negative = leading.is_some_and(|c| c < Scalar::new(0));
        match function {
            Sec | Csc => self.inverse()?.formal_arc(function.reciprocal()),
            Sin => times_pi(1, 2).minus(self.formal_arc(Cos)?),
            Cos if is_negative => times_pi(1, 1).minus(self.clone().negative().formal_arc(Cos)?),
            Tan if is_negative => Ok(self.clone().negative().formal_arc(Tan)?.negative()),
            _ => {
                Ok(Self::symbol(Symbol::call(Call::Arc(function), std::slice::from_ref(self))?, 1))
            }
        }
    }

    fn constant_arc(&self, function: Function) -> Result<Self> {
        if !self.is_real()? {
            return Err(NOT_REAL);
        }
        let sign = self.sign()?;
        match function {
            Cot if sign.is_eq() => Ok(times_pi(1, 2)),
            Sec | Csc if sign.is_eq() => Err(OUTSIDE),
            Sec | Csc | Cot => self.inverse()?.constant_arc(function.reciprocal()),
            Cos if sign.is_lt() => times_pi(1, 1).minus(self.clone().negative().constant_arc(Cos)?),
            _ if sign.is_lt() => Ok(self.clone().negative().constant_arc(function)?.negative()),
            Cos | Sin if self.clone().minus(Self::number(1))?.sign()?.is_gt() => Err(OUTSIDE),
            _ => match (self.to_scalar()?, self.acute_angle(function)?) {
                (Some(x), _) => KnownAngle::value(function, x.complex().re().clone()),
                (_, Some(angle)) => Ok(angle),
                _ => Ok(Self::symbol(
                    Symbol::call(Call::Arc(function), std::slice::from_ref(self))?,
                    1,
                )),
            },
        }
    }

    /// The acute angle with this cosine, sine or tangent, if the value is such a function of radians.
    fn acute_angle(&self, function: Function) -> Result<Option<Self>> {
        if !self.symbols().any(|symbol| matches!(symbol, Symbol::Wave(_))) {
            return Ok(None);
        }
        let (wave, share) = if function == Tan {
            let slope = self.times(&Scalar::i().into())?;
            let square =
                Self::number(1).plus(slope.clone())?.over(&Self::number(1).minus(slope)?)?;
            (square.to_polynomial()?, (1, 2))
        } else {
            (self.as_cosine()?, (1, 1))
        };
        let is_wave = |(own, _): &&(super::Monomial, Scalar)| {
            own.symbols().all(|x| matches!(x, Symbol::Wave(_)))
        };
        let Some((monomial, c)) = wave.as_ref().and_then(Polynomial::single).filter(is_wave) else {
            return Ok(None);
        };
        let [re, im] = c.parts().map(Self::from);
        let angle = monomial.angle()?.plus(im.atan2(&re)?)?.scaled(share)?;
        if !c.norm()?.is(1) || !angle.is_real()? {
            return Ok(None);
        }
        // The distance to the nearest multiple of pi.
        let turns = angle.over(&times_pi(1, 1))?.plus(Self::number((1, 2)))?.floor()?;
        let rest = angle.minus(times_pi(1, 1).scaled(turns)?)?;
        let acute = if rest.sign()?.is_lt() { rest.negative() } else { rest };
        if function == Sin { times_pi(1, 2).minus(acute) } else { Ok(acute) }.map(Some)
    }

    /// The argument of `x` + i times this constant, in (-pi, pi].
    pub(super) fn atan2(&self, x: &Self) -> Result<Self> {
        if !x.is_real()? || !self.is_real()? {
            return Err(NOT_REAL);
        }
        let (x_sign, y_sign) = (x.sign()?, self.sign()?);
        if x_sign.is_eq() {
            return Ok(times_pi(y_sign as i32, 2));
        }
        let half_turns = if x_sign.is_gt() {
            0
        } else if y_sign.is_lt() {
            -1
        } else {
            1
        };
        self.over(x)?.arc(Tan)?.plus(times_pi(half_turns, 1))
    }
}
