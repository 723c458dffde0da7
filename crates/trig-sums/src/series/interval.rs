//! Shows that a function of one letter stays below 1 on an interval.
//!
//! A Möbius map takes the t > 0 onto the interval. There a polynomial has no root if all its coefficients have
//! one sign. That test is enough, and for a ratio (ax + b)/(cx + d) it is also needed.

use cospow_syntax::{Name, Node, Relation};
use itertools::Itertools;
use trig_expr::ring::{Coefficient, Monomial, Polynomial, Range, Symbol, Value};

use super::{Result, value_of};

/// The parameter of an interval. The `t` of a sum would not do: it is whole, and so sin(pi t) is 0.
fn t() -> Symbol {
    Symbol::letter(Name::free("%"), Range::Size)
}

/// A real number, and whether the letter may be equal to it.
#[derive(Clone)]
struct End(Value, bool);

pub(super) struct Interval {
    letter: Symbol,
    low: Option<End>,
    high: Option<End>,
}

impl Interval {
    /// For each letter that these comparisons bound by numbers, the first bound on each side.
    pub(super) fn all(links: &[(&Node, Relation, &Node)]) -> Vec<Self> {
        let rising = links.iter().filter_map(|&(left, relation, right)| match relation {
            Relation::Less | Relation::AtMost => Some((left, relation == Relation::AtMost, right)),
            Relation::Greater | Relation::AtLeast => {
                Some((right, relation == Relation::AtLeast, left))
            }
            _ => None,
        });
        let rising = rising.collect_vec();
        let end = |tree: &Node, is_closed| {
            let is_number = |own: &Value| own.is_constant() && own.is_real() == Ok(true);
            Some(End(value_of(tree).ok().filter(is_number)?, is_closed))
        };
        let of = |x: &Node| {
            let low = rising.iter().filter(|own| own.2 == x).find_map(|own| end(own.0, own.1));
            let high = rising.iter().filter(|own| own.0 == x).find_map(|own| end(own.2, own.1));
            Some(Self { letter: value_of(x).ok()?.symbols().next()?.clone(), low, high })
        };
        let sides = rising.iter().flat_map(|own| [own.0, own.2]);
        sides.filter(|own| matches!(own, Node::Name(_))).filter_map(of).collect()
    }

    /// Whether `f` is shown to be below 1 on all of it.
    pub(super) fn keeps_below_one(&self, f: &Value) -> Result<bool> {
        let (one, t) = (Value::number(1), Value::symbol(t(), 1));
        let x = match (&self.low, &self.high) {
            (Some(low), Some(high)) => {
                high.0.times(&t)?.plus(low.0.clone())?.over(&t.plus(one.clone())?)?
            }
            (Some(low), None) => low.0.clone().plus(t)?,
            (None, Some(high)) => high.0.clone().minus(t)?,
            (None, None) => return Ok(false),
        };
        for End(place, _) in self.low.iter().chain(&self.high).filter(|end| end.1) {
            let there = f.substituted(&self.letter, place)?;
            if !(there.is_constant() && there.order(&one)?.is_lt()) {
                return Ok(false);
            }
        }
        let moved = f.substituted(&self.letter, &x)?;
        Ok(falls_from_at_most_one(&moved)? || is_positive(&one.minus(moved)?)?)
    }
}

/// Whether it is c exp(-at), with a > 0 and c <= 1.
fn falls_from_at_most_one(f: &Value) -> Result<bool> {
    let sum = f.to_polynomial()?;
    let Some((monomial, _)) = sum.as_ref().and_then(Polynomial::single) else { return Ok(false) };
    let (moving, _) = monomial.partition(|own| own.mentions(&t()));
    let is_falling = matches!(
        moving.only_power(),
        Some((Symbol::Exp(phase), e)) if **phase == Monomial::new(t(), 1) && e.numer() < 0
    );
    if !is_falling {
        return Ok(false);
    }
    let start = f.substituted(&t(), &Value::default())?;
    Ok(start.is_constant() && start.order(&Value::number(1))?.is_le())
}

/// Whether the signs of its coefficients show that it is positive for all t > 0.
fn is_positive(f: &Value) -> Result<bool> {
    let sign = |sum: &Polynomial| {
        let own = |(monomial, c): &(Monomial, _)| {
            let c = Coefficient::to_rational(c).filter(|_| monomial.without(&t()).is_one())?;
            Some(c.is_negative())
        };
        sum.terms().iter().map(own).all_equal_value().ok().flatten()
    };
    let fraction = f.cancelled()?;
    let signs = sign(&fraction.numerator).zip(sign(&fraction.expanded_denominator()?));
    Ok(signs.is_some_and(|(above, below)| above == below))
}
