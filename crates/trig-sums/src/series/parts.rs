//! A term in t as a sum of parts r^t (t + d)^f N(t)/D(t), with polynomials N and D.

use std::collections::BTreeMap;

use cospow_kernel::at_most;
use cospow_kernel::integers::common_denominator;
use cospow_poly::dense;
use itertools::Itertools;
use rug::{Integer, Rational};
use trig_expr::ring::{Coefficient, Fraction, Monomial, Polynomial, Symbol, Value, series};

use super::{OTHER_KIND, Result};
use crate::error::Error;
use crate::symbols::{Part as Meaning, t};

/// The highest degree of N and of D.
const MAX_DEGREE: f64 = 2000.0;

pub(super) const IRRATIONAL_POLES: Error = Error::Series("the poles of its term are not rational");

pub(super) struct Part {
    /// r.
    pub(super) ratio: Value,
    /// d and f, with f between 0 and 1.
    pub(super) root: Option<(Rational, Rational)>,
    /// N, constant term first. Its last coefficient is not 0.
    top: Vec<Value>,
    /// The monic factors of D over the rationals, with their exponents.
    below: BTreeMap<Vec<Rational>, u32>,
}

fn is_moving(polynomial: &Polynomial) -> bool {
    polynomial.monomials().any(|own| own.mentions(&t()))
}

/// The monic factors over the rationals, each as often as it counts, and what multiplies them.
fn factored(polynomial: &Polynomial) -> Result<(Vec<Vec<Rational>>, Value)> {
    let (unit, normal) = polynomial.normalised()?;
    let mut coefficients = Vec::new();
    for (monomial, c) in normal.terms() {
        let e = monomial.exponent(&t()).to_integer().filter(|_| monomial.without(&t()).is_one());
        let is_polynomial = !monomial.without(&t()).mentions(&t());
        let cause = if is_polynomial { IRRATIONAL_POLES } else { OTHER_KIND };
        let (e, c) = e.filter(|&e| e >= 0).zip(c.to_rational()).ok_or(cause)?;
        at_most("the degree of a term", e as f64, MAX_DEGREE)?;
        coefficients.resize(coefficients.len().max(e as usize + 1), Rational::new());
        coefficients[e as usize] = c;
    }
    let leading = coefficients.last().cloned().unwrap_or_default();
    let (mut rest, mut factors) = (common_denominator(coefficients.iter())?.0, Vec::new());
    for f in dense::factors(&rest)? {
        while let Some(quotient) = dense::divided(&rest, &f)? {
            factors.push(f.iter().map(|c| (c, &f[f.len() - 1]).into()).collect());
            rest = quotient;
        }
    }
    // Dividing by the unit gave the normal form.
    Ok((factors, Value::number(leading).over(&unit.into())?))
}

/// The greatest whole t up to which something that the term divides by, or has under a root, may be 0
/// or change its sign.
pub(super) fn last_pole(term: &Value) -> Result<Integer> {
    let mut last = Integer::new();
    for divisor in term.divisors().iter().filter(|own| is_moving(own)) {
        let is_call = |own: &Symbol| matches!(own, Symbol::Call(_)) && own.mentions(&t());
        if trig_expr::ring::symbols(divisor).any(is_call) {
            return Err(OTHER_KIND);
        }
        for factor in factored(divisor)?.0.iter().filter(|own| own.len() == 2) {
            last = last.max((-factor[0].clone()).floor().into_numer_denom().0);
        }
    }
    Ok(last)
}

/// The parts. Two may have the same r, if it is written in two ways.
pub(super) fn of(term: &Value) -> Result<Vec<Part>> {
    let Fraction { numerator, denominator } = term.cancelled()?;
    let (mut scale, mut below) = (Value::number(1), BTreeMap::new());
    for (factor, e) in denominator {
        let (factors, rest) =
            if is_moving(&factor) { factored(&factor)? } else { (Vec::new(), factor.into()) };
        factors.into_iter().for_each(|own| *below.entry(own).or_default() += e);
        scale = scale.times(&rest.pow(-i64::from(e))?)?;
    }
    let top = Value::from(numerator);
    let Fraction { numerator, denominator } = top.times(&scale)?.combined()?;
    let scale = Value::from(Fraction { numerator: Polynomial::integer(1), denominator });

    let mut groups = BTreeMap::<Monomial, BTreeMap<i64, Value>>::new();
    for (monomial, c) in numerator.terms() {
        let e = monomial.exponent(&t()).floor();
        let (moving, fixed) =
            monomial.over(&Monomial::new(t(), e))?.partition(|own| own.mentions(&t()));
        let coefficient = scale.times(&Polynomial::term(c.clone(), fixed).into())?;
        groups.entry(moving).or_default().entry(e).or_default().increase(coefficient)?;
    }
    let part = |(moving, terms)| Part::new(&moving, terms, below.clone()).transpose();
    groups.into_iter().filter_map(part).collect()
}

impl Part {
    /// `moving` times the `terms` in powers of t, over D. `None` if it is 0.
    fn new(
        moving: &Monomial,
        mut terms: BTreeMap<i64, Value>,
        mut below: BTreeMap<Vec<Rational>, u32>,
    ) -> Result<Option<Self>> {
        while let Some(last) = terms.last_entry() {
            if !is_zero(last.get())? {
                break;
            }
            last.remove();
        }
        let Some((&low, &high)) = terms.keys().minmax().into_option() else { return Ok(None) };
        let low = low.min(0);
        let degree: f64 = below.iter().map(|(f, &e)| (f.len() - 1) as f64 * f64::from(e)).sum();
        at_most("the degree of a term", degree.max(high as f64) - low as f64, MAX_DEGREE)?;
        if low < 0 {
            *below.entry(vec![0.into(), 1.into()]).or_default() += low.unsigned_abs() as u32;
        }
        let (roots, exponentials) =
            moving.split(|own| matches!(Meaning::of(own), Some(Meaning::X(_))));
        let (root, scale) = match roots.powers() {
            [] => (None, Value::number(1)),
            [(symbol, f)] if let Some(Meaning::X(d)) = Meaning::of(symbol) => {
                // The symbol is a multiple of t + d.
                let slope = at(&Value::symbol(symbol.clone(), 1), &(1 - d.clone()))?;
                (Some((d, Rational::from(*f))), slope.root(&(*f).into())?)
            }
            _ => return Err(OTHER_KIND),
        };
        let coefficient = |e| terms.remove(&e).unwrap_or_default().times(&scale);
        let mut top: Vec<_> = (low..=high).map(coefficient).try_collect()?;
        // D is common to all parts, and this one may need less of it.
        for (factor, e) in &mut below {
            while *e > 0
                && let Some(quotient) = divided(&top, factor)?
            {
                (top, *e) = (quotient, *e - 1);
            }
        }
        below.retain(|_, e| *e > 0);
        Ok(Some(Self { ratio: ratio(&exponentials)?, root, top, below }))
    }

    /// The degree of N less that of D.
    pub(super) fn degree(&self) -> i64 {
        let below = self.below.iter().map(|(f, &e)| (f.len() as i64 - 1) * i64::from(e));
        self.top.len() as i64 - 1 - below.sum::<i64>()
    }

    /// The coefficient of t to that degree.
    pub(super) fn leading(&self) -> &Value {
        &self.top[self.top.len() - 1]
    }

    /// N, if D is 1.
    pub(super) fn polynomial(&self) -> Option<&[Value]> {
        self.below.is_empty().then_some(&self.top)
    }

    /// The d and the order of each pole -d of N/D, if all are rational.
    pub(super) fn poles(&self) -> Option<Vec<(Rational, u32)>> {
        self.below.iter().map(|(f, &e)| (f.len() == 2).then(|| (f[0].clone(), e))).collect()
    }

    /// The first `count` terms of N/D in powers of t + d, each as its exponent and its coefficient.
    pub(super) fn around(&self, d: &Rational, count: u32) -> Result<Vec<(i64, Value)>> {
        let count = count as usize;
        let (mut expansion, mut order) = (shifted(&self.top, d, count)?, 0);
        for (factor, &e) in &self.below {
            if factor[..] == [d.clone(), 1.into()] {
                order = e.into();
                continue;
            }
            let factor = shifted(&factor.iter().map(Value::number).collect_vec(), d, count)?;
            expansion = series::product(&expansion, &series::power(&factor, -i64::from(e))?)?;
        }
        Ok((0..).map(|j: i64| j - order).zip(expansion).collect())
    }
}

/// The quotient by a monic polynomial, if no remainder is left.
fn divided(polynomial: &[Value], divisor: &[Rational]) -> Result<Option<Vec<Value>>> {
    let (mut rest, degree) = (polynomial.to_vec(), divisor.len() - 1);
    for top in (degree..rest.len()).rev() {
        for (j, c) in (top - degree..top).zip(divisor) {
            rest[j] = std::mem::take(&mut rest[j]).minus(rest[top].scaled(c)?)?;
        }
    }
    let quotient = rest.split_off(degree.min(rest.len()));
    let is_exact = rest.iter().map(is_zero).process_results(|mut all| all.all(|own| own))?;
    Ok(is_exact.then_some(quotient))
}

/// The first `count` coefficients of the polynomial in powers of t + d.
fn shifted(polynomial: &[Value], d: &Rational, count: usize) -> Result<Vec<Value>> {
    let mut rest = polynomial.to_vec();
    for done in 0..count.min(rest.len()) {
        for j in (done + 1..rest.len()).rev() {
            rest[j - 1] = std::mem::take(&mut rest[j - 1]).minus(rest[j].scaled(d)?)?;
        }
    }
    rest.resize(count, Value::default());
    Ok(rest)
}

pub(super) fn is_zero(value: &Value) -> Result<bool> {
    Ok(if value.is_constant() { value.vanishes()? } else { value.is_zero()? })
}

fn at(value: &Value, point: &Rational) -> Result<Value> {
    Ok(value.times(&Value::number(1))?.substituted(&t(), &Value::number(point))?)
}

/// The r for which the monomial is r^t.
fn ratio(exponentials: &Monomial) -> Result<Value> {
    let is_linear = |exponent: &Monomial| {
        exponent.exponent(&t()) == 1.into() && !exponent.without(&t()).mentions(&t())
    };
    let is_exponential =
        |own: &Symbol| matches!(own, Symbol::Wave(phase) | Symbol::Exp(phase) if is_linear(phase));
    let is_geometric = exponentials.powers().iter().all(|own| is_exponential(&own.0))
        && exponentials.growths().iter().all(|own| is_linear(&own.exponent));
    if is_geometric { at(&exponentials.clone().into(), &1.into()) } else { Err(OTHER_KIND) }
}
