//! A binomial whose roots lie on the unit circle, as a sine.

use cospow_syntax::Function::{self, Cos, Cot, Csc, Sec, Sin, Tan};
use cospow_syntax::{Call, Node, Terms};
use rug::Rational;

use super::Writer;
use crate::error::Result;
use crate::ring::{Coefficient, Exponent, Monomial, Polynomial, Scalar, Symbol};

/// sin(a) = (w - 1/w)/(2i), where w = exp(i a) = exp(i pi `offset`) `wave`.
///
/// With real exponentials for the wave it stands for sinh at the offset 0, and cosh at 1/2.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Sine {
    pub(crate) wave: Monomial,
    /// In 0..1.
    pub(crate) offset: Rational,
}

impl Sine {
    /// The sine that is a term times this normal polynomial.
    pub(crate) fn of(factor: &Polynomial) -> Result<Option<Self>> {
        let [(low, constant), (top, _)] = factor.terms() else { return Ok(None) };
        // Products do not keep the order of powers b^n with |b| = 1, so there 1 may come last.
        if !low.is_one() {
            return Ok(None);
        }
        let is_wave = top.symbols().all(|symbol| matches!(symbol, Symbol::Wave(_)));
        let is_hyperbolic = top.symbols().all(Symbol::is_hyperbolic) && constant.is_real();
        let angle =
            (is_wave || is_hyperbolic).then(|| constant.negative().torsion()).transpose()?;
        let Some(angle) = angle.flatten() else { return Ok(None) };
        Ok(Some(Self { wave: top.raised(Exponent::HALF)?, offset: (angle / -2i32).rem_floor() }))
    }

    pub(crate) fn is_hyperbolic(&self) -> bool {
        self.wave.symbols().any(Symbol::is_hyperbolic)
    }

    /// w^`e`.
    pub(crate) fn exponential(&self, e: i64) -> Result<Polynomial> {
        Ok(Polynomial::term(Scalar::unit(self.offset.clone() * e)?, self.wave.raised(e)?))
    }

    /// The term that makes the sine of its normal polynomial.
    pub(crate) fn unit(&self) -> Result<Polynomial> {
        let scale = match self.is_hyperbolic() {
            true => Scalar::new(1),
            false => Scalar::unit(self.offset.clone() - Rational::from((1, 2)))?,
        };
        Ok(Polynomial::term(scale.times(&Scalar::new((1, 2)))?, self.wave.raised(-1)?))
    }
}

impl Writer {
    /// A function of the sine's angle a. For a = b + pi/2 it is written as one of b.
    pub(crate) fn of_angle(self, function: Function, sine: &Sine) -> Result<Terms> {
        let mut angle = self.angle(&sine.wave)?;
        let (sign, function) = match (function, sine.offset == 0.5) {
            (_, false) => {
                angle = angle.plus(Terms::new(&sine.offset, [Node::Pi(1.into())]));
                (1, function)
            }
            (Sin, _) => (1, Cos),
            (Csc, _) => (1, Sec),
            (Cos, _) => (-1, Sin),
            (Sec, _) => (-1, Csc),
            (Tan | Cot, _) => (-1, function.reciprocal()),
        };
        let call = if sine.is_hyperbolic() { Call::Hyperbolic } else { Call::Trig };
        Ok(Terms::new(sign, [angle.into_node().apply(call(function))]))
    }
}
