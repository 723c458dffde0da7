//! Products over k = 0..count.
//!
//! The term splits into factors y - root, and over a whole period the product of such a factor is
//! +-(root^P - 1). Only absolute values have the reflections that complete part of a period. So a
//! factor with its root on the unit circle is written as a sine times a phase, and a root inside the
//! circle is mirrored to one outside. Phases and signs are multiplied up directly. The absolute values
//! go through [`Frame::complete`] as a sum of logarithms.

use std::cmp::Ordering;

use itertools::Itertools;
use rug::Rational;

use super::completion::{Frame, Piece, Summand};
use crate::error::{Result, outside};
use crate::onset::Onset;
use crate::ring::{Linear, Monomial, Polynomial, Scalar, Symbol, Value};
use crate::roots::{Root, Variable};

/// A product of powers. A base with a fractional exponent is positive.
#[derive(Debug, Default)]
pub(crate) struct Powers(pub(crate) Vec<(Value, Rational)>);

impl Powers {
    pub(super) fn push(&mut self, base: Value, exponent: Rational) -> Result<()> {
        for (own, e) in &mut self.0 {
            if own.clone().minus(base.clone())?.is_zero()? {
                *e += exponent;
                return Ok(());
            }
        }
        self.0.push((base, exponent));
        Ok(())
    }
}

/// The product of (y - root)^exponent, or of the absolute values. No root is inside the circle.
#[derive(Clone)]
struct Divisor<'a> {
    y: &'a Variable,
    is_absolute: bool,
    roots: Vec<(Root, Rational)>,
}

impl Divisor<'_> {
    fn push(&mut self, root: Root, exponent: Rational) {
        match self.roots.iter_mut().find(|own| own.0 == root) {
            Some(own) => own.1 += exponent,
            None => self.roots.push((root, exponent)),
        }
        self.roots.retain(|root| !root.1.is_zero());
    }

    fn multiply(self, count: &Linear, product: &mut Powers, onset: &mut Onset) -> Result<()> {
        let y = self.y;
        let places = self.roots.iter().map(|(root, _)| root.lag.clone() / &y.step);
        let (low, high) = places.minmax().into_option().unwrap_or_default();
        let Some(plan) =
            Frame { shift: y.shift.clone(), centre: low + high }.complete(self, count)?
        else {
            return outside("no symmetry completes the range to a period");
        };
        for (f, pieces) in plan {
            for ((weight, piece), (root, exponent)) in pieces.iter().cartesian_product(&f.roots) {
                let (point, mut exponent) = (y.point(root), exponent.clone() * weight);
                let (gap, finite_part) = match piece {
                    Piece::Term(k) => (y.at(k)?.minus(point)?, Value::number(1)),
                    Piece::Periods => {
                        let order = y.order()?;
                        exponent /= &order.slope;
                        let order = Value::from(&order);
                        let gap = point.raised(&order)?.minus(Value::number(1))?;
                        (
                            if f.is_absolute {
                                gap
                            } else {
                                gap.times(&Value::number(-1).raised(&order)?)?
                            },
                            order,
                        )
                    }
                };
                match () {
                    () if gap.is_zero()? => product.push(finite_part, exponent)?,
                    () if f.is_absolute => {
                        let (size, power) = absolute(gap, onset)?;
                        product.push(size, exponent * power)?;
                    }
                    () if exponent.is_integer() => product.push(gap, exponent)?,
                    () => return outside("a complex term needs whole periods"),
                }
            }
        }
        Ok(())
    }
}

/// The absolute value of a sum of at most two terms, as a base and an exponent.
fn absolute(x: Value, onset: &mut Onset) -> Result<(Value, Rational)> {
    let polynomial = x.combined()?.numerator;
    if let Some((low, high)) = polynomial.0.iter().collect_tuple() {
        let (monomial, c) = (high.0.over(low.0)?, high.1.over(low.1)?.negative());
        let is_unit = low.1.size()?.is_eq() && low.0.growth.is_none();
        if let Some(angle) = c.torsion()?.filter(|_| is_unit && monomial.growth.is_none()) {
            // |w^2 - 1| = 2 |sin|, where w tends to exp(i angle/2) from above.
            onset.avoid([&polynomial.normalised()?.1])?;
            let angle = if angle.is_negative() { angle + 2u32 } else { angle };
            let w = Value::from(Polynomial::term(
                Scalar::unit(angle / 2u32)?,
                monomial.raised(&(1, 2).into())?,
            ));
            return Ok((w.inverse()?.minus(w)?.times(&Scalar::i().into())?, 1.into()));
        }
        // b^t or its negative outweighs the 1.
        if monomial.powers.is_empty() && x.conj()?.minus(x.clone())?.is_zero()? {
            return Ok((x.scaled(high.1.complex().re().sign()? as i8)?, 1.into()));
        }
    }
    Ok((x.times(&x.conj()?)?, (1, 2).into()))
}

impl Summand for Divisor<'_> {
    fn moved(&self, sign: i32, offset: &Linear) -> Result<Option<Self>> {
        if sign < 0 && !self.is_absolute {
            return Ok(None);
        }
        let turn = Scalar::unit(offset.slope.clone() * &self.y.step)?;
        let lag = offset.at(&-self.y.shift.clone()) * &self.y.step;
        // Without absolute values a turn of y also leaves a phase, so it must be no turn at all.
        if !self.is_absolute && !turn.is(1) {
            return Ok(None);
        }
        let mut image = Self { roots: Vec::new(), ..self.clone() };
        for (root, exponent) in &self.roots {
            let constant = root.constant.over(&turn)?;
            let constant = if sign < 0 { constant.conj() } else { constant };
            image.push(Root { constant, lag: (root.lag.clone() - &lag) * sign }, exponent.clone());
        }
        Ok(Some(image))
    }

    fn mean(&self, sign: i32, other: &Self) -> Result<Self> {
        let mut mean = self.clone();
        other.roots.iter().for_each(|(root, e)| mean.push(root.clone(), e.clone() * sign));
        mean.roots.iter_mut().for_each(|root| root.1 /= 2u32);
        Ok(mean)
    }

    fn is_zero(&self) -> Result<bool> {
        Ok(self.roots.is_empty())
    }
}

/// Multiplies `product` by that of the `factors` over the range, where none of them is 0.
pub(super) fn multiply(
    factors: &[(Polynomial, i32)],
    count: &Linear,
    product: &mut Powers,
    onset: &mut Onset,
) -> Result<()> {
    let normalised: Vec<_> =
        factors.iter().map(|factor| factor.0.normalised().map(|x| x.1)).try_collect()?;
    let y = Variable::of(normalised.iter())?;
    let mut absolute = Divisor { y: &y, is_absolute: true, roots: Vec::new() };
    let mut plain = Divisor { is_absolute: false, ..absolute.clone() };
    // The term is `unit` exp(i pi `phase`) times the two divisors, up to signs.
    let (mut unit, mut phase, mut signs) = (Value::number(1), Value::default(), Linear::default());
    let over_x = Value::from(&Linear::new(1, &y.shift)).inverse()?;
    let half_y = Polynomial::power(y.symbol.clone(), y.step.clone() / 2u32);
    for ((factor, e), normalised) in factors.iter().zip(&normalised) {
        let (roots, leading) = y.factor(normalised)?;
        let scale = Value::from(factor.normalised()?.0).inverse()?.times(&leading.into())?;
        unit = unit.times(&scale.pow(*e)?)?;
        for root in roots {
            match (root.constant.size()?, root.constant.torsion()?) {
                (_, Some(angle)) => {
                    // y - root = 2 sin(...) i sqrt(y) sqrt(root)
                    let lag =
                        Polynomial::power(Symbol::U(y.shift.clone()), root.lag.clone() / 2u32);
                    unit = unit.times(&Value::from(half_y.times(&lag)?).pow(*e)?)?;
                    phase = phase.plus(Value::number((angle.clone() + 1u32) * e / 2u32))?;
                    signs = signs + sign_changes(&y, &angle, &root.lag, count, onset)? * *e;
                    absolute.push(root, (*e).into());
                }
                (Ordering::Less, _) => {
                    // y - root = -y root |y - mirror|^2 / (y - mirror)
                    unit = unit.times(
                        &y.point(&root).negative().times(&half_y.pow(2)?.into())?.pow(*e)?,
                    )?;
                    let mirror = Root { constant: root.constant.conj().pow(-1)?, ..root };
                    absolute.push(mirror.clone(), Rational::from(*e) * 2u32);
                    plain.push(mirror, (-e).into());
                }
                _ => plain.push(root, (*e).into()),
            }
        }
    }
    let unit = unit.combined()?.numerator;
    let (monomial, constant) = unit.single().expect("it is a product of terms");
    let (wave, rest) = monomial.take(&y.symbol);
    let (lag, rest) = rest.take(&Symbol::U(y.shift.clone()));
    if rest != Monomial::default() {
        return outside("a factor is no polynomial in one angle with constant coefficients");
    }
    let (size, angle) = match constant.arg()? {
        Some(angle) => (constant.times(&Scalar::unit(-angle.clone())?)?, angle),
        None => (constant.clone(), Rational::new()),
    };
    // The mean of k is (count - 1)/2.
    let mean = Value::from(&((count.clone() - 1) * (wave / 2u32) + lag)).times(&over_x)?;
    let phase = mean
        .plus(phase)?
        .plus(Value::number(angle))?
        .times(&count.into())?
        .plus((&signs).into())?;
    product.push(Value::from(size).raised(&count.into())?.times(&phase.turn()?)?, 1.into())?;
    absolute.multiply(count, product, onset)?;
    plain.multiply(count, product, onset)
}

/// The sum over k of floor(a/pi), where sin(a) is the sine that belongs to the root. The product of
/// the sines is negative if that is odd.
fn sign_changes(
    y: &Variable,
    angle: &Rational,
    lag: &Rational,
    count: &Linear,
    onset: &mut Onset,
) -> Result<Linear> {
    let crossings = y.crossings(angle, lag, count)?;
    let mut total = count.clone() * (crossings[0].0 - 1);
    for (_, place) in crossings {
        if onset.sign(&place).is_le() {
            total = total + count;
        } else if onset.sign(&(count.clone() - &place)).is_gt() {
            total = total + count - place.ceil()?;
        }
    }
    Ok(total)
}
