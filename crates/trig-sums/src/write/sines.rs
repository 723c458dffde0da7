//! Turns fractions in exp(i angle) into cosecants and cotangents.

use cospow_syntax::{Call, Function, Node, Terms};
use itertools::Itertools;
use rug::Rational;

use super::{Writer, power};
use crate::error::Result;
use crate::ring::{Factors, Fraction, Monomial, Polynomial, Scalar, Symbol, Value};

/// w = exp(i a) = exp(i pi `phase`) U^`rate`, with the phase in 0..1.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Wave {
    symbol: Symbol,
    rate: Rational,
    phase: Rational,
}

/// A coefficient over a denominator, times cos(a)^c / sin(a)^s for each wave with its (c, s).
#[derive(Clone)]
pub(super) struct Group {
    pub(super) coefficient: Polynomial,
    pub(super) denominator: Factors,
    pub(super) waves: Vec<(Wave, (u32, u32))>,
}

impl Wave {
    /// The wave for which the normalised `factor` is a multiple of w^2 - 1.
    fn of(factor: &Polynomial) -> Result<Option<Self>> {
        let Some(((_, constant), (top, _))) = factor.0.iter().collect_tuple() else {
            return Ok(None);
        };
        let (Ok((symbol @ Symbol::U(_), rate)), None) =
            (top.powers.iter().exactly_one(), &top.growth)
        else {
            return Ok(None);
        };
        Ok(constant.negative().torsion()?.map(|angle| Self {
            symbol: symbol.clone(),
            rate: rate.clone() / 2u32,
            phase: (angle / -2i32).rem_floor(),
        }))
    }

    /// w^`e`.
    fn power(&self, e: i32) -> Result<Polynomial> {
        Ok(Polynomial::term(
            Scalar::unit(self.phase.clone() * e)?,
            Monomial::new(self.symbol.clone(), self.rate.clone() * e),
        ))
    }

    /// q, a and b with `f` = q sin + a + b cos, where a has only rates below this one.
    fn divide(&self, mut f: Polynomial) -> Result<[Polynomial; 3]> {
        let [mut q, mut a, mut b] = <[Polynomial; 3]>::default();
        while let Some(monomial) =
            f.0.keys().max_by_key(|m| m.exponent(&self.symbol).abs()).cloned()
        {
            let ratio = monomial.exponent(&self.symbol) / &self.rate;
            let (side, size) = (ratio.cmp0() as i32, ratio.abs());
            let term = Polynomial::term(f.0.remove(&monomial).expect("it is there"), monomial);
            if size < 1 {
                a = a.plus(term)?;
                continue;
            }
            // w = cos + i sin = 1/w + 2i sin
            let lowered = term.times(&self.power(-side)?)?;
            let multiple = if size == 1 { side } else { 2 * side };
            q = q.plus(lowered.scaled(Scalar::i().times(&Scalar::new(multiple))?)?)?;
            if size == 1 {
                b = b.plus(lowered)?;
            } else {
                f = f.plus(lowered.times(&self.power(-side)?)?)?;
            }
        }
        Ok([q, a, b])
    }
}

/// Cancels factors, and also one half of a difference of squares.
pub(super) fn reduced(fraction: Fraction) -> Result<Fraction> {
    let fraction = fraction.reduced()?;
    for (k, (factor, e)) in fraction.denominator.iter().enumerate() {
        let Some(wave) = Wave::of(factor)? else { continue };
        for sign in [1, -1] {
            let half = wave.power(1)?.plus(Polynomial::number(sign))?;
            if let Some(numerator) = fraction.numerator.divided(&half.pow(*e)?)? {
                let other = factor.divided(&half)?.expect("w^2 - 1 has this factor");
                let mut denominator = fraction.denominator.clone();
                denominator.remove(k);
                let rest = Value::from(Fraction { numerator, denominator });
                return reduced(rest.times(&Value::from(other).pow(-(*e as i32))?)?.combined()?);
            }
        }
    }
    Ok(fraction)
}

/// The term that makes a normalised factor real, if its coefficients mirror each other.
fn centring(factor: &Polynomial) -> Result<Polynomial> {
    let ends = factor.0.first_key_value().zip(factor.0.last_key_value());
    let ((_, lowest), (top, _)) = ends.expect("a factor is not 0");
    let is_angle =
        top.growth.is_none() && top.powers.keys().all(|symbol| matches!(symbol, Symbol::U(_)));
    Ok(match lowest.torsion()?.filter(|_| is_angle) {
        Some(angle) => Polynomial::term(Scalar::unit(angle / -2i32)?, top.raised(&(-1, 2).into())?),
        None => Polynomial::number(1),
    })
}

/// A real value as a sum of real fractions. Conjugate poles give fractions that are not.
pub(super) fn real_parts(value: Value) -> Result<Value> {
    let is_plain = value.parts.iter().all(|part| part.denominator.is_empty());
    if is_plain || !value.conj()?.minus(value.clone())?.is_zero()? {
        return Ok(value);
    }
    value.parts.into_iter().try_fold(Value::default(), |sum, part| {
        let part = Value::from(part);
        let Fraction { numerator, denominator: factors } =
            part.conj()?.plus(part)?.scaled((1, 2))?.combined()?;
        let (mut seen, mut denominator) = (Vec::new(), Vec::new());
        // A factor and its conjugate now have the same exponent.
        for (factor, e) in factors {
            let mirror = factor.conj()?.normalised()?.1;
            if mirror == factor {
                denominator.push((factor, e));
            } else if let Some(k) =
                seen.iter().position(|(known, own)| *known == mirror && *own == e)
            {
                denominator.push((factor.times(&seen.remove(k).0)?, e));
            } else {
                seen.push((factor, e));
            }
        }
        denominator.extend(seen);
        sum.plus(Fraction { numerator, denominator }.into())
    })
}

/// The sum as groups with different functions.
pub(super) fn expand(parts: Vec<Fraction>) -> Result<Vec<Group>> {
    let mut all: Vec<Group> = Vec::new();
    for part in parts {
        let (mut start, mut waves) = (
            Group { coefficient: part.numerator, denominator: Vec::new(), waves: Vec::new() },
            Vec::new(),
        );
        for (factor, e) in part.denominator {
            let Some(wave) = Wave::of(&factor)? else {
                let unit = centring(&factor)?;
                start.coefficient = start.coefficient.times(&unit.pow(e)?)?;
                start.denominator.push((factor.times(&unit)?, e));
                continue;
            };
            // The factor is 2i sin w / exp(2i pi phase).
            let unit = Scalar::unit(wave.phase.clone() * 2u32 - Rational::from((1, 2)))?;
            start.coefficient = start
                .coefficient
                .times(&wave.power(-1)?.scaled(unit.over(&Scalar::new(2))?)?.pow(e)?)?;
            waves.push((wave, e));
        }
        let mut groups = vec![start];
        for (wave, e) in waves {
            for mut group in std::mem::take(&mut groups) {
                for s in (1..=e).rev() {
                    let [q, a, b] = wave.divide(std::mem::take(&mut group.coefficient))?;
                    for (c, coefficient) in [(0, a), (1, b)] {
                        let waves =
                            group.waves.iter().cloned().chain([(wave.clone(), (c, s))]).collect();
                        groups.push(Group { coefficient, waves, ..group.clone() });
                    }
                    group.coefficient = q;
                }
                groups.push(group);
            }
            groups.retain(|group| !group.coefficient.is_zero());
        }
        for group in groups {
            match all
                .iter_mut()
                .find(|own| own.waves == group.waves && own.denominator == group.denominator)
            {
                Some(own) => {
                    own.coefficient =
                        std::mem::take(&mut own.coefficient).plus(group.coefficient)?
                }
                None => all.push(group),
            }
        }
    }
    all.retain(|group| !group.coefficient.is_zero());
    all.sort_by_key(|group| {
        group
            .waves
            .iter()
            .map(|(wave, exponents)| (wave.rate.clone(), wave.phase.clone(), *exponents))
            .collect_vec()
    });
    Ok(all)
}

impl Writer<'_> {
    /// cos(a)^`c` / sin(a)^`s`, for c at most 1.
    pub(super) fn wave(&self, wave: &Wave, (c, s): (u32, u32)) -> Terms {
        let angle = self.angle(&Monomial::new(wave.symbol.clone(), &wave.rate));
        let (angle, sign, cot, csc) = match &wave.phase {
            phase if *phase == 0.5 => (angle, -1, Function::Tan, Function::Sec),
            phase => (
                angle.plus(Terms::new(phase, [Node::Pi(1.into())])),
                1,
                Function::Cot,
                Function::Csc,
            ),
        };
        let call = |sign: i32, function| {
            Terms::new(sign, [angle.clone().into_node().apply(Call::Trig(function))])
        };
        power(call(sign, cot), &c.into()).times(power(call(1, csc), &(s - c).into()))
    }
}
