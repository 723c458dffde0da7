//! Writes a value in nested square roots.
//!
//! An automorphism s of order 2 splits x into u = (x + s x)/2 and v = (x - s x)/2. Both u and v^2
//! have a lower degree, and x is u +- sqrt(v^2). The choices of s give forms of different lengths.

use std::collections::HashMap;

use cospow_kernel::Cost;
use cospow_kernel::integers::take_out_powers;
use cospow_syntax::{Terms, write};
use rug::Rational;

use super::{arranging_cost, root, split};
use crate::element::Long;
use crate::{Angle, Automorphism, Element, Error};

/// Up to this degree of a value, every choice is tried.
const MAX_SEARCHED_DEGREE: usize = 16;

pub(super) fn of(x: &Element) -> Result<Terms, Error> {
    let parts = split::by_square_roots(x)?;
    if let Some(sum) = parts.iter().map(|(m, y)| y.to_rational().map(|q| root(*m).scaled(&q))).sum()
    {
        return Ok(sum);
    }
    let long = x.minimal();
    let (n, degree) = (long.field.n(), long.conjugators()?.len());
    if !degree.is_power_of_two() {
        return Err(Error::NotConstructible(degree));
    }
    if n.is_power_of_two() && degree > MAX_SEARCHED_DEGREE {
        // Each cosine is one chain of half angles, while a split would double the coefficients' bits.
        return by_half_angles(&long);
    }
    writing_cost(degree, long.as_cosine().map(|_| n), long.field.degree(), long.bits())
        .forecast("the form in square roots")?;
    match long.as_cosine() {
        Some((q, angle)) if angle.multiple().denom().is_divisible_u(8) => {
            Ok(Writer::default().chain(&angle)?.scaled(&(q / 2u32)))
        }
        _ => Writer::default().terms(&Element::from_long(long.into_owned())),
    }
}

pub(super) fn if_constructible(x: &Element) -> Result<Option<Terms>, Error> {
    match of(x) {
        Err(Error::NotConstructible(_)) => Ok(None),
        other => other.map(Some),
    }
}

/// About how many roots [`by_half_angles`] writes, if N is a power of two.
pub(super) fn half_angle_roots(x: &Long) -> Option<f64> {
    let n = x.field.n();
    n.is_power_of_two().then(|| x.terms().count() as f64 * f64::from(n.ilog2()))
}

/// The canonical sum for N = 2^n, with each cosine as a chain of square roots of 2.
pub(super) fn by_half_angles(x: &Long) -> Result<Terms, Error> {
    arranging_cost(half_angle_roots(x).unwrap_or(0.0)).check("the form in square roots")?;
    let cosines = x.terms().map(|(k, _)| x.cosine_term(k));
    Ok(cosines.map(|(q, angle)| half_angles(angle.multiple().clone()).scaled(&q)).sum())
}

/// Each split takes a product and a look at the Galois group. For one cosine of pi/N, the factors
/// 2 of N need no splits.
fn writing_cost(degree: usize, cosine: Option<usize>, field_degree: usize, bits: f64) -> Cost {
    let halvings = cosine.map_or(0, |n| n.trailing_zeros().saturating_sub(2));
    let (splits, coordinates) = ((degree >> halvings) as f64, (field_degree >> halvings) as f64);
    let each =
        Cost::product(coordinates, splits.sqrt() * (bits + 4.0)) + Cost::time(2000.0 * coordinates);
    each.repeated(splits)
}

/// The cosine of this multiple of pi in 0..=1, whose denominator is a power of two.
fn half_angles(multiple: Rational) -> Terms {
    if *multiple.denom() <= 2 {
        return Terms::new(1 - multiple * 2u32, []);
    }
    let (sign, acute) = if multiple > 0.5 { (-1, 1 - multiple) } else { (1, multiple) };
    let radicand = Terms::new(2, []).plus(half_angles(acute * 2u32).scaled(&2.into()));
    Terms::new((sign, 2), [radicand.into_fraction().sqrt()])
}

#[derive(Default)]
struct Writer {
    known: HashMap<Element, Terms>,
}

impl Writer {
    /// Twice the cosine of an angle in 0..pi, by 2cos(a) = +-sqrt(2 + 2cos(2a)) while 4 divides the denominator.
    fn chain(&mut self, angle: &Angle) -> Result<Terms, Error> {
        if !angle.multiple().denom().is_divisible_u(4) {
            return Ok(self.terms(&angle.cos()?)?.scaled(&2.into()));
        }
        let (acute, is_negative) = angle.fold();
        let radicand = Terms::new(2, []).plus(self.chain(&(acute * 2))?);
        Ok(Terms::new(if is_negative { -1 } else { 1 }, [radicand.spread().sqrt()]))
    }

    fn terms(&mut self, x: &Element) -> Result<Terms, Error> {
        if let Some(value) = x.to_rational() {
            return Ok(Terms::new(value, []));
        }
        if let Some(terms) = self.known.get(x) {
            return Ok(terms.clone());
        }
        let x = Element::from_long(x.minimal().into_owned());
        let (degree, involutions) = x.long().involutions()?;
        let mut choices = vec![&involutions[..]];
        for step in &involutions {
            if degree <= MAX_SEARCHED_DEGREE {
                choices.push(std::slice::from_ref(step));
            } else if x.checked_add(&step.image(&x)?)?.is_rational() {
                // One root, as for a half angle, is never beaten by several.
                choices = vec![std::slice::from_ref(step)];
            }
        }
        choices.dedup();
        let forms: Vec<Terms> =
            choices.into_iter().map(|steps| self.split(&x, steps)).collect::<Result<_, _>>()?;
        let best = forms
            .into_iter()
            .min_by_key(|terms| write::length(&terms.clone().into_fraction()))
            .unwrap_or_default();
        self.known.insert(x, best.clone());
        Ok(best)
    }

    /// The part that all the steps fix, plus a root for each part that some negate.
    fn split(&mut self, x: &Element, steps: &[Automorphism]) -> Result<Terms, Error> {
        let (mut fixed, mut negated) = (x.clone(), Vec::new());
        for step in steps {
            let halves = |x: &Element| -> Result<[Element; 2], Error> {
                let even = x.checked_add(&step.image(x)?)?.checked_div(&2.into())?;
                Ok([x.checked_sub(&even)?, even])
            };
            let [odd, even] = halves(&fixed)?;
            let parts = negated.iter().map(halves).collect::<Result<Vec<_>, _>>()?;
            (fixed, negated) =
                (even, parts.into_iter().flatten().chain([odd]).filter(|x| !x.is_zero()).collect());
        }
        let mut roots =
            negated.iter().map(|part| self.root(part)).collect::<Result<Vec<_>, _>>()?;
        roots.sort_by_cached_key(|terms| write::length(&terms.clone().into_fraction()));
        Ok(self.terms(&fixed)?.plus(roots.into_iter().sum()))
    }

    /// `x` as a multiple of the root of its square, with whole coefficients under the root.
    fn root(&mut self, x: &Element) -> Result<Terms, Error> {
        let square = self.terms(&x.checked_mul(x)?)?;
        let outside = take_out_powers(&square.content(), 2)?;
        let radicand = square.scaled(&outside.clone().square().recip());
        Ok(Terms::new(outside * x.sign()? as i8, [radicand.into_fraction().sqrt()]))
    }
}
