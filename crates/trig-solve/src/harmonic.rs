//! Writes the solutions of A cos(v) + B sin(v) = C as a textbook does: atan(B/A) +- acos(C/R) + k pi, with
//! R^2 = A^2 + B^2.
//!
//! The solver has divided its quotients out, and in a field of high degree, as that of sin(37°), one of them
//! fills pages. Here they stay quotients. Each solution is known to be one of these angles, so balls that rule
//! out all others show which.

use std::f64::consts::PI;
use std::time::Duration;

use cospow_kernel::attempt;
use cospow_syntax::Function::{self, Cos, Sin, Tan};
use cospow_syntax::{Call, Node, Relation, Terms};
use itertools::Itertools;
use rug::Rational;
use trig_expr::Enclosure;
use trig_expr::ring::{Scalar, Symbol, Value};

use crate::error::Result;
use crate::solution::WRITER;
use crate::unknown::enclosure;

/// The estimated time to see whether atan(B/A) is a rational multiple of pi.
const CENTRE_SEARCH: Duration = Duration::from_millis(50);

/// An equation in v = `frequency` x.
pub(crate) struct Harmonic {
    frequency: Rational,
    /// A, B and C.
    coefficients: [Value; 3],
}

/// An angle with its approximate value.
#[derive(Clone, Default)]
struct Named(Terms, f64);

impl Harmonic {
    /// The equation with these `terms` in exp(i `rate` x), if it is of this kind and they show that as they stand.
    pub(crate) fn new(terms: &[(Rational, Value)], rate: &Rational) -> Result<Option<Self>> {
        let (low, middle, high) = match terms {
            [low, high] => (low, Value::default(), high),
            [low, middle, high] if middle.0.clone() * 2u32 == low.0.clone() + &high.0 => {
                (low, middle.1.clone(), high)
            }
            _ => return Ok(None),
        };
        let (i, frequency) = (Value::from(Scalar::i()), (high.0.clone() - &low.0) * rate / 2u32);
        let a = high.1.clone().plus(low.1.clone())?;
        let b = high.1.clone().minus(low.1.clone())?.times(&i)?;
        let c = middle.negative();
        // Clearing a denominator may have left a factor i.
        for unit in [Value::number(1), i] {
            let coefficients = [a.times(&unit)?, b.times(&unit)?, c.times(&unit)?];
            if coefficients
                .iter()
                .map(Value::is_real)
                .process_results(|mut all| all.all(|own| own))?
            {
                return Ok(Some(Self { frequency, coefficients }));
            }
        }
        Ok(None)
    }

    /// The solution `x` as a multiple of pi and the rest, unless balls leave a doubt.
    pub(crate) fn form(&self, x: &Value) -> Result<Option<(Rational, Terms)>> {
        let centre = attempt(CENTRE_SEARCH, || self.rational_centre())?.flatten();
        let offset = centre.clone().unwrap_or_default();
        let v = x.scaled(&self.frequency)?.minus(Value::symbol(Symbol::Pi, 1).scaled(&offset)?)?;
        let (ball, size) = (enclosure(&v)?, approximate(&v)?);
        let mut possible = Vec::new();
        for Named(angle, own) in self.angles(centre.is_some())? {
            let Some(k) = Rational::from_f64(((size - own) / PI).round()) else { return Ok(None) };
            let holds = |relation, step: i32| {
                let tree = angle.clone().spread().plus(Node::Pi(k.clone() + step));
                Enclosure::of(&tree, &|_| Enclosure::Unknown).map(|own| own.decide(relation, &ball))
            };
            if holds(Relation::Less, -1)? != Some(true)
                || holds(Relation::Greater, 1)? != Some(true)
            {
                return Ok(None);
            }
            if holds(Relation::Equal, 0)? != Some(false) {
                possible.push((
                    (k + &offset) / &self.frequency,
                    angle.scaled(&self.frequency.clone().recip()),
                ));
            }
        }
        Ok(possible.into_iter().exactly_one().ok())
    }

    /// atan(B/A) as a rational multiple of pi, if it is one and stands in the solutions.
    fn rational_centre(&self) -> Result<Option<Rational>> {
        let [a, b, c] = &self.coefficients;
        if a.vanishes()? || b.vanishes()? || c.vanishes()? {
            return Ok(None);
        }
        Ok(b.over(a)?.arc(Tan)?.to_angle().map(|angle| angle.multiple().clone()))
    }

    /// Each solution v, less its rational centre if it `is_centred`, differs from one of these by a multiple of pi.
    fn angles(&self, is_centred: bool) -> Result<Vec<Named>> {
        let [a, b, c] = &self.coefficients;
        let (centre, swing) = match (a.vanishes()?, b.vanishes()?, c.vanishes()?) {
            (true, ..) => (Named::default(), arc(Sin, &named(c)?, &named(b)?)),
            (_, true, _) => (Named::default(), arc(Cos, &named(c)?, &named(a)?)),
            (.., true) => return Ok(vec![arc(Tan, &named(&a.clone().negative())?, &named(b)?)]),
            _ => {
                let radius = root(&a.times(a)?.plus(b.times(b)?)?)?;
                let centre =
                    if is_centred { Named::default() } else { arc(Tan, &named(b)?, &named(a)?) };
                (centre, arc(Cos, &named(c)?, &radius))
            }
        };
        let side = |sign: i32| {
            let terms = centre.0.clone().plus(swing.0.clone().scaled(&sign.into()));
            Named(terms, centre.1 + f64::from(sign) * swing.1)
        };
        Ok(vec![side(1), side(-1)])
    }
}

fn approximate(x: &Value) -> Result<f64> {
    Ok(x.ball(Enclosure::PRECISION)?.re.to_f64())
}

fn named(x: &Value) -> Result<Named> {
    Ok(Named(WRITER.fraction(&x.cancelled()?)?, approximate(x)?))
}

/// Only the root of a rational is worked out.
fn root(square: &Value) -> Result<Named> {
    if square.to_rational()?.is_some() {
        return named(&square.root(&(1, 2).into())?);
    }
    let Named(square, size) = named(square)?;
    Ok(Named(Terms::new(1, [square.into_node().sqrt()]), size.sqrt()))
}

/// The inverse function of a quotient, up to a multiple of pi, with the sign of the quotient outside.
fn arc(function: Function, top: &Named, bottom: &Named) -> Named {
    let sign = |x: f64| Rational::from(if x < 0.0 { -1 } else { 1 });
    let size = |x: &Named| x.0.clone().scaled(&sign(x.1));
    let call = size(top).times(size(bottom).reciprocal()).into_node().apply(Call::Arc(function));
    let ratio = top.1 / bottom.1;
    let angle = match function {
        Sin => ratio.abs().asin(),
        Cos => ratio.abs().acos(),
        _ => ratio.abs().atan(),
    };
    Named(Terms::new(sign(top.1) * sign(bottom.1), [call]), angle.copysign(ratio))
}
