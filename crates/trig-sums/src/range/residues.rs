//! The sum of a rational function R(y) over the P-th roots of unity.
//!
//! The function P y^(P-1)/(y^P - 1) has the residue 1 at each of those roots. So its product with R has
//! the terms of the sum as residues there, and all residues of that product add up to 0. The sum is
//! therefore P times the constant term of R at infinity, less the residues at R's own poles.
//!
//! Near a pole p, put y = p e^s. The second factor becomes P b e^(Ps)/(b e^(Ps) - 1) with b = p^P. For
//! b = 1 its coefficients are Bernoulli numbers times powers of P, which gives a polynomial in n.
//! Otherwise they are rational in b.

use cospow_kernel::Cost;
use cospow_kernel::numbers::bernoulli_series;
use itertools::Itertools;
use rug::Rational;
use trig_expr::ring::series::{last_of_square, power, product};
use trig_expr::ring::{Fraction, Polynomial, Scalar, Value};

use crate::algebra::{power_of, raised};
use crate::error::{Halt, Result};
use crate::linear::Linear;
use crate::onset::Onset;
use crate::roots::letters::{rationalised, spelled_out};
use crate::roots::{Root, Variable};
use crate::symbols::{has_k, has_letter};

/// For the product of two coefficients of series, apart from their digits.
const TERM_NANOSECONDS: f64 = 2000.0;

/// A power series, with as many terms as are needed.
type Series = Vec<Value>;

/// A polynomial as pairs of an exponent of y and its coefficient.
type Spectrum = Vec<(i32, Value)>;

fn spectrum(y: &Variable, polynomial: &Polynomial) -> Result<Spectrum> {
    let term = |(monomial, c): &(_, Scalar)| {
        y.take(monomial).map(|(e, rest)| (e, Polynomial::term(c.clone(), rest).into()))
    };
    polynomial.terms().iter().map(term).collect()
}

fn extent(spectrum: &Spectrum) -> (i32, i32) {
    spectrum.iter().map(|term| term.0).minmax().into_option().unwrap_or_default()
}

/// A fraction as a function of y.
pub(super) struct Expanded {
    numerator: Spectrum,
    denominator: Vec<(Spectrum, i64)>,
}

impl Expanded {
    pub(super) fn new(y: &Variable, fraction: &Fraction) -> Result<Self> {
        let factor = |(factor, e): &(Polynomial, u32)| {
            spectrum(y, factor).map(|factor| (factor, i64::from(*e)))
        };
        Ok(Self {
            numerator: spectrum(y, &fraction.numerator)?,
            denominator: fraction.denominator.iter().map(factor).try_collect()?,
        })
    }

    /// The coefficients of R(`point` e^s), from the lowest power of s up to the constant term.
    pub(super) fn principal_part(&self, point: &Value) -> Result<Series> {
        let (mut order, mut middles, mut factors) = (0, Rational::new(), Vec::new());
        for (factor, e) in &self.denominator {
            // About its middle a sine has only every other term.
            let middle = Rational::from((extent(factor).0 + extent(factor).1, 2));
            middles += middle.clone() * e;
            let mut terms = Taylor::new(factor, point, &middle)?;
            let mut leading = terms.next()?;
            while leading.is_zero()? {
                (leading, order) = (terms.next()?, order + e);
            }
            factors.push((leading, terms, *e));
        }
        let len = length(order, factors.len())?;
        let mut numerator = Taylor::new(&self.numerator, point, &middles)?;
        let start: Series = (0..len).map(|_| numerator.next()).try_collect()?;
        factors.into_iter().try_fold(start, |quotient, (leading, mut terms, e)| {
            let series: Series =
                [Ok(leading)].into_iter().chain((1..len).map(|_| terms.next())).try_collect()?;
            Ok(product(&quotient, &power(&series, -e)?)?)
        })
    }

    /// The constant term at infinity. `order` must pass the orders of the poles at 0 and infinity.
    fn mean(&self, order: &Linear, onset: &mut Onset) -> Result<Value> {
        let total = |end: fn((i32, i32)) -> i32| {
            let below =
                self.denominator.iter().map(|(factor, e)| i64::from(end(extent(factor))) * e);
            i64::from(end(extent(&self.numerator))) - below.sum::<i64>()
        };
        let degree = total(|ends| ends.1);
        onset.sign(&(order.clone() - Rational::from(degree.max(-total(|ends| ends.0)).max(0))));
        if degree < 0 {
            return Ok(Value::default());
        }
        let len = length(degree, self.denominator.len())?;
        let downwards = |spectrum: &Spectrum| -> Result<Series> {
            let (mut series, top) = (vec![Value::default(); len], extent(spectrum).1);
            for (e, c) in spectrum {
                if let Some(slot) = series.get_mut((top - e) as usize) {
                    slot.increase(c.clone())?;
                }
            }
            Ok(series)
        };
        let divide = |quotient: Series, (factor, e): &(Spectrum, i64)| {
            Ok::<_, Halt>(product(&quotient, &power(&downwards(factor)?, -e)?)?)
        };
        Ok(self
            .denominator
            .iter()
            .try_fold(downwards(&self.numerator)?, divide)?
            .pop()
            .unwrap_or_default())
    }
}

/// The number of terms up to this order, if a few products of such series are within the limits.
fn length(order: i64, products: usize) -> Result<usize> {
    let len = order as f64 + 1.0;
    let each = Cost::time(TERM_NANOSECONDS) + Cost::gcds(1.0, len * len.log2());
    each.repeated(len * len / 4.0 * products as f64).forecast("the closed form")?;
    Ok(len as usize)
}

/// The coefficients of f(point e^s) e^(-middle s), one after another.
struct Taylor {
    terms: Vec<(Rational, Value)>,
    index: u32,
}

impl Taylor {
    fn new(f: &Spectrum, point: &Value, middle: &Rational) -> Result<Self> {
        let term = |(e, c): &(i32, Value)| {
            point.pow((*e).into())?.times(c).map(|value| (e - middle.clone(), value))
        };
        Ok(Self { terms: f.iter().map(term).try_collect()?, index: 0 })
    }

    fn next(&mut self) -> Result<Value> {
        self.index += 1;
        self.terms.iter_mut().try_fold(Value::default(), |sum, (rate, value)| {
            let following = value.scaled(rate.clone() / self.index)?;
            Ok(sum.plus(std::mem::replace(value, following))?)
        })
    }
}

/// The Taylor coefficients of b e^s/(b e^s - 1), without the term 1/s that it has for b = 1.
fn kernel(b: Value, len: usize) -> Result<Series> {
    let gap = b.clone().minus(Value::number(1))?;
    if gap.is_zero()? {
        return Ok(bernoulli_series(len + 1)?.into_iter().skip(1).map(Value::number).collect());
    }
    // A power of a number that is no root of unity is never 1, so this divisor needs no watching.
    let mut h = vec![b.over(&gap)?.everywhere()];
    for n in 1..len {
        // h' = h - h^2
        h.push(h[n - 1].clone().minus(last_of_square(&h)?)?.scaled((1, n))?);
    }
    Ok(h)
}

/// The distinct poles.
pub(super) fn poles(y: &Variable, fraction: &Fraction) -> Result<Vec<Root>> {
    let mut all = Vec::new();
    for (factor, _) in fraction.denominator.iter().filter(|factor| has_k(&factor.0)) {
        for root in y.factor(factor)?.0 {
            if !all.contains(&root) {
                all.push(root);
            }
        }
    }
    Ok(all)
}

/// The sum over all values of y, with finite parts at the poles among them.
pub(super) fn period_sum(y: &Variable, fraction: &Fraction, onset: &mut Onset) -> Result<Value> {
    let (f, order) = (Expanded::new(y, fraction)?, y.order()?);
    let count = order.value();
    let mut sum = f.mean(&order, onset)?.times(&count)?;
    for pole in poles(y, fraction)? {
        let point = y.point(&pole)?;
        let principal = f.principal_part(&spelled_out(&point)?)?;
        let b = if pole.free.is_one() { raised(&point, &count) } else { power_of(&point, &count) }?;
        let mut weights = kernel(spelled_out(&b)?.everywhere(), principal.len())?;
        if !pole.free.is_one() {
            // Its zeros are easier to see before a formal root is spelled out.
            onset.avoid([&b.clone().minus(Value::number(1))?.combined()?.numerator])?;
            weights = weights.into_iter().map(Value::everywhere).collect();
        }
        // The residue of the principal part times P kernel(P s), by Horner's rule in P.
        let mut pairs = principal.iter().zip(weights.iter().rev().skip(1));
        let step = |total: Value, (c, weight): (&Value, &Value)| {
            total.plus(c.times(weight)?)?.times(&count)
        };
        sum = sum.minus(pairs.try_fold(Value::default(), step)?)?;
    }
    if sum.symbols().any(has_letter) { rationalised(&sum) } else { Ok(sum) }
}
