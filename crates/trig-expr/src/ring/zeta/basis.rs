//! A basis for the values f(x) = zeta(s, x) at one s and the rationals x in (0, 1].
//!
//! They obey two formulas, the second only for whole s > 0:
//!
//! - multiplication: f(x) + f(x + 1/p) + ... + f(x + (p-1)/p) = p^s f(px), with all taken modulo 1;
//! - reflection: f(x) + (-1)^s f(-x) is the sum of (x + n)^-s over all integers n, which is pi^s times a
//!   polynomial in cot(pi x).
//!
//! For x = n/q, the first moves only the residue of n modulo the power of p in q. One residue of each
//! such orbit is [`Role::Spare`], and the formula removes it. The second then removes half of what is
//! left. That leaves phi(q)/2 values for the denominators that divide q, or phi(q) without reflection,
//! which is the dimension that D. Kubert found in "The universal ordinary distribution" (1979).
//!
//! At s = 1, f is -psi, and the first formula has the further term p log(p).

use std::collections::BTreeMap;

use cospow_kernel::integers::{bits, small_factors};
use cospow_kernel::{Cost, at_most};
use cospow_syntax::{Function, Value as _};
use itertools::Itertools;
use rug::{Integer, Rational};

use super::super::Value;
use super::{closed_form, symbol};
use crate::error::{Error, Result};

/// The largest denominator of an x that is rewritten.
const MAX_LEVEL: f64 = 100_000.0;
/// For one term of a formula.
const TERM_NANOSECONDS: f64 = 5000.0;

/// What the residue of a numerator modulo one prime power is to the basis.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Spare,
    /// Its negative is spare. One residue modulo 4 is so, and one modulo each odd prime.
    Lone,
    /// It and its negative both stay, and this is the lower or the upper of the two.
    Lower,
    Upper,
}

impl Role {
    fn of(numerator: u32, prime: u32, exponent: u32) -> Self {
        let modulus = prime.pow(exponent);
        let residue = numerator % modulus;
        let (size, is_lower) = (residue.min(modulus - residue), 2 * residue < modulus);
        match (2 * size >= modulus - modulus / prime, is_lower) {
            (true, true) if exponent == 1 || modulus == 4 => Self::Lone,
            (true, _) => Self::Spare,
            (false, true) => Self::Lower,
            (false, false) => Self::Upper,
        }
    }
}

/// An x in (0, 1]. The greatest is rewritten first. Each formula gives only lesser ones, except that
/// reflection first turns the lone residues into spare ones.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Point {
    level: u32,
    unpaired: usize,
    spare: usize,
    is_upper: bool,
    numerator: u32,
    /// A prime at which it is spare.
    prime: Option<u32>,
    has_pair: bool,
}

impl Point {
    /// `x` modulo 1.
    fn new(x: &Rational) -> Result<Self> {
        at_most("the denominator of a in zeta(s, a)", x.denom().to_f64(), MAX_LEVEL)?;
        let level = x.denom().to_u32_wrapping();
        let numerator = if level == 1 { 1 } else { x.numer().mod_u(level) };
        let (mut factors, rest) = small_factors(x.denom())?;
        factors.extend(rest.to_u32().filter(|&p| p > 1).map(|p| (p, 1)));
        let roles = factors.iter().map(|&(p, e)| (p, Role::of(numerator, p, e))).collect_vec();
        let with = |role| roles.iter().filter(move |own| own.1 == role).map(|own| own.0);
        let pair = roles.iter().find(|own| matches!(own.1, Role::Lower | Role::Upper));
        Ok(Self {
            level,
            unpaired: with(Role::Spare).count() + with(Role::Lone).count(),
            spare: with(Role::Spare).count(),
            is_upper: pair.is_some_and(|own| own.1 == Role::Upper),
            numerator,
            prime: with(Role::Spare).next(),
            has_pair: pair.is_some(),
        })
    }

    fn x(&self) -> Rational {
        (self.numerator, self.level).into()
    }
}

/// A sum on its way to the basis.
struct Reduction<'a> {
    s: &'a Value,
    /// s, if it is a positive integer.
    order: Option<u32>,
    pending: BTreeMap<Point, Value>,
    /// The coefficients of the members of the basis, and at s = 1 those of log(p).
    members: BTreeMap<Rational, Value>,
    logarithms: BTreeMap<u32, Value>,
    /// All else.
    known: Value,
}

/// The sum of c zeta(s, a) over the pairs (a, c).
pub(super) fn reduced(s: &Value, terms: &[(Rational, Value)]) -> Result<Value> {
    let whole = s.to_rational()?.filter(Rational::is_integer);
    let mut sum = Reduction {
        s,
        order: whole.map(|s| s.numer().to_u32().unwrap_or(u32::MAX)),
        pending: BTreeMap::new(),
        members: BTreeMap::new(),
        logarithms: BTreeMap::new(),
        known: Value::default(),
    };
    let by_fraction = terms.iter().into_group_map_by(|(a, _)| a.clone().rem_floor());
    for (_, alike) in by_fraction.into_iter().sorted_by(|a, b| a.0.cmp(&b.0)) {
        sum.shift(alike)?;
    }
    while let Some((point, c)) = sum.pending.pop_last() {
        if !c.parts().is_empty() {
            sum.rewrite(&point, c)?;
        }
    }
    sum.finish()
}

impl Reduction<'_> {
    fn push(&mut self, x: &Rational, c: Value) -> Result<()> {
        Cost::time(TERM_NANOSECONDS).check("zeta(s, a)")?;
        // At s = 1 a member would be taken for a logarithm, so there it is refused.
        if *x.denom() > MAX_LEVEL && self.order != Some(1) {
            return self.members.entry(x.clone()).or_default().increase(c);
        }
        self.pending.entry(Point::new(x)?).or_default().increase(c)
    }

    fn add_known(&mut self, value: &Value, c: &Value) -> Result<()> {
        self.known.increase(value.times(c)?)
    }

    /// Takes in terms whose a differ by integers. Each is moved down to the next, and the last to its x.
    fn shift(&mut self, mut terms: Vec<&(Rational, Value)>) -> Result<()> {
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        let (x, mut carried) = (terms[0].0.clone().rem_ceil() + 1u32, Value::default());
        let nexts = terms.iter().skip(1).map(|term| &term.0).chain([&x]);
        for ((a, c), next) in terms.iter().zip(nexts) {
            carried = carried.plus(c.clone())?;
            if !carried.is_zero()? {
                self.add_known(&self.between(next, a)?.negative(), &carried)?;
            }
        }
        if carried.is_zero()? { Ok(()) } else { self.push(&x, carried) }
    }

    /// zeta(s, `low`) - zeta(s, `high`), term by term.
    fn between(&self, low: &Rational, high: &Rational) -> Result<Value> {
        let count = (high.clone() - low).to_f64();
        let length = count * bits(high.numer()) * f64::from(self.order.unwrap_or(1));
        Cost::time(count * (TERM_NANOSECONDS + length / 20.0)).check("zeta(s, a)")?;
        let exponent = self.s.clone().negative();
        let term = |n: u64| Value::number(low.clone() + n).raised(&exponent);
        (0..count as u64).map(term).tree_reduce(|a, b| a?.plus(b?)).unwrap_or(Ok(Value::default()))
    }

    fn rewrite(&mut self, point: &Point, c: Value) -> Result<()> {
        let x = point.x();
        match (point.prime, self.order) {
            (Some(p), _) => self.multiply(&x, p, &c),
            (_, Some(s)) if point.level == 1 && s % 2 == 0 => {
                self.add_known(&closed_form(&s.into(), &x)?, &c)
            }
            (_, Some(s)) if point.is_upper => self.reflect(&x, s, &c),
            // Here f(-x) comes back to (-1)^s f(x), which cancels the half that is kept.
            (_, Some(s)) if !point.has_pair && point.unpaired % 2 == s as usize % 2 => {
                let half = c.scaled((1, 2))?;
                self.reflect(&x, s, &half)?;
                self.push(&x, half)
            }
            _ => self.members.entry(x).or_default().increase(c),
        }
    }

    /// Adds c f(x) by the multiplication formula.
    fn multiply(&mut self, x: &Rational, p: u32, c: &Value) -> Result<()> {
        if self.order == Some(1) {
            self.logarithms.entry(p).or_default().increase(c.clone())?;
        }
        self.push(&(x.clone() * p), Value::number(p).raised(self.s)?.times(c)?)?;
        (1..p).try_for_each(|j| self.push(&(Rational::from((j, p)) + x), c.clone().negative()))
    }

    /// Adds c f(x) by the reflection formula.
    fn reflect(&mut self, x: &Rational, s: u32, c: &Value) -> Result<()> {
        self.add_known(&over_all_integers(x, s)?, c)?;
        self.push(&-x.clone(), c.scaled(if s % 2 == 1 { 1 } else { -1 })?)
    }

    fn finish(self) -> Result<Value> {
        if self.order == Some(1) {
            for c in self.members.values().chain(self.logarithms.values()) {
                if !(c.is_zero()? || c.is_constant() && c.vanishes()?) {
                    return Err(Error::NoExactForm("a logarithm"));
                }
            }
            return Ok(self.known);
        }
        let add = |sum: Value, (x, c): (&Rational, &Value)| {
            let mirrored = if *x == 1 { at_negative_half(self.s)? } else { None };
            sum.plus(mirrored.map_or_else(|| symbol(self.s, x), Ok)?.times(c)?)
        };
        self.members.iter().try_fold(self.known, add)
    }
}

/// The sum of (x + n)^-s over all integers n is pi^s P_s(cot(pi x))/(s-1)!, where P_1(c) = c and
/// P_(s+1) = (1 + c^2) P_s'.
fn over_all_integers(x: &Rational, s: u32) -> Result<Value> {
    let order = f64::from(s);
    Cost::integers(order, order * order.log2()).repeated(order).check("zeta(s, a)")?;
    let next = |own: Vec<Integer>, _| {
        let slope = |j: usize| own.get(j).map_or(Integer::new(), |c| Integer::from(c * j));
        (0..=own.len()).map(|j| slope(j + 1) + slope(j.saturating_sub(1))).collect()
    };
    let coefficients = (1..s).fold(vec![Integer::new(), Integer::from(1)], next);
    let cotangent = Value::pi(x.clone()).trig(Function::Cot)?;
    let horner = |sum: Value, c| sum.times(&cotangent)?.plus(Value::number(c));
    let value = coefficients.into_iter().rev().try_fold(Value::default(), horner)?;
    let factorial = Integer::from(Integer::factorial(s - 1));
    value.scaled((1, factorial))?.times(&Value::pi(1.into()).pow(s.into())?)
}

/// Riemann's functional equation, if s = 1/2 - m for a whole m > 0. Only there the ring holds its
/// Gamma(1 - s), and zeta(s) is +-(2m - 1)!!/(4 pi)^m zeta(1 - s).
fn at_negative_half(s: &Value) -> Result<Option<Value>> {
    let m = s.to_rational()?.map(|s| Rational::from((1, 2)) - s).filter(Rational::is_integer);
    let Some(m) = m.and_then(|m| m.numer().to_u16()).filter(|&m| m > 0).map(u32::from) else {
        return Ok(None);
    };
    let sign = if m.div_ceil(2) % 2 == 1 { -1 } else { 1 };
    let mirror = symbol(&Value::number(1).minus(s.clone())?, &1.into())?;
    let factor = Value::pi(4.into()).pow(-i64::from(m))?;
    Ok(Some(mirror.times(&factor)?.scaled(Integer::from(Integer::factorial_2(2 * m - 1)) * sign)?))
}
