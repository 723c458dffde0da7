//! The n that a statement is about.

use std::cmp::Ordering;

use cospow_kernel::at_most;
use cospow_syntax::{Condition, Name, Node, Relation, Set};
use rug::{Integer, Rational};

use crate::Error;
use crate::class::{Class, MAX_MODULUS};
use crate::linear::Linear;
use crate::values::Values;

/// Leaves room to count on in a machine word.
const MAX_BOUND: f64 = 1e18;

const UNUSABLE: Error = Error::Condition("it must be like n >= 3, n != 2, n odd or n = 1 mod 4");
const NEGATIVE: Error = Error::Condition("n cannot be negative");
const EMPTY: Error = Error::Condition("no positive n meets it");

/// The n of a class from `first` to `last`, apart from a few.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Domain {
    pub(crate) class: Class,
    /// 1, unless a condition says otherwise.
    pub(crate) first: u64,
    pub(crate) last: Option<u64>,
    pub(crate) excluded: Vec<u64>,
}

impl Domain {
    pub(crate) fn new(conditions: &[Condition], letter: &Name) -> Result<Self, Error> {
        let mut domain = Self { class: Class::ALL, first: 1, last: None, excluded: Vec::new() };
        let (mut lower, mut upper, mut needs_lower_bound) = (Vec::new(), Vec::new(), false);
        for condition in conditions {
            let comparison = match condition {
                Condition::Comparison(comparison) => comparison,
                Condition::Member(Node::Name(_), set @ (Set::Naturals | Set::Integers)) => {
                    needs_lower_bound |= *set == Set::Integers;
                    lower.extend((*set == Set::Naturals).then(|| Integer::from(1)));
                    continue;
                }
                Condition::Member(..) => return Err(UNUSABLE),
                Condition::Congruence(parts) => {
                    domain.class = congruent(domain.class, parts, letter)?;
                    continue;
                }
            };
            for (left, relation, right) in comparison.links() {
                let gap = linear(left, letter)? - linear(right, letter)?;
                let rising = gap.slope.cmp0();
                if rising.is_eq() {
                    relation.admits(gap.constant.cmp0()).then_some(()).ok_or(EMPTY)?;
                    continue;
                }
                // The relation says which side of the root n may lie on, and whether on it.
                let root = -gap.constant / gap.slope;
                let strict = u8::from(root.is_integer() && !relation.admits(Ordering::Equal));
                if !relation.admits(rising.reverse()) {
                    lower.push(Integer::from(root.ceil_ref()) + strict);
                }
                if !relation.admits(rising) {
                    upper.push(Integer::from(root.floor_ref()) - strict);
                }
                if relation == Relation::Unequal && root.is_integer() && !root.is_negative() {
                    domain.excluded.push(word(root.numer(), EMPTY)?);
                }
            }
        }
        if let Some(first) = lower.into_iter().max() {
            domain.first = word(&first, NEGATIVE)?;
        } else if needs_lower_bound {
            return Err(NEGATIVE);
        }
        domain.last = upper.into_iter().min().map(|last| word(&last, EMPTY)).transpose()?;
        let is_empty = domain.members(domain.class, 0).next().is_none();
        if is_empty { Err(EMPTY) } else { Ok(domain) }
    }

    pub(crate) fn holds(&self, n: u64) -> bool {
        self.members(self.class, n).next() == Some(n)
    }

    /// Its n in a part of its class, rising from `start`.
    pub(crate) fn members(&self, class: Class, start: u64) -> impl Iterator<Item = u64> {
        let all = class.next(start.max(self.first))..=self.last.unwrap_or(u64::MAX);
        all.step_by(class.modulus as usize).filter(|n| !self.excluded.contains(n))
    }
}

fn word(bound: &Integer, if_negative: Error) -> Result<u64, Error> {
    at_most("a bound on n", bound.to_f64(), MAX_BOUND)?;
    bound.to_u64().ok_or(if_negative)
}

fn linear(tree: &Node, letter: &Name) -> Result<Linear, Error> {
    let value =
        Values::new(Class::ALL, letter).of(tree).ok().filter(|value| value.divisors().is_empty());
    cospow_kernel::poll()?;
    value.and_then(|value| Linear::of(&value).ok()?).ok_or(UNUSABLE)
}

/// The n of the class that meet a linear congruence. They are one class again.
fn congruent(class: Class, parts: &[Node; 3], letter: &Name) -> Result<Class, Error> {
    let (gap, modulus) =
        (linear(&parts[0], letter)? - linear(&parts[1], letter)?, linear(&parts[2], letter)?);
    if !modulus.slope.is_zero() || modulus.constant.is_zero() {
        return Err(UNUSABLE);
    }
    let turns = gap * modulus.constant.recip();
    let period = turns.slope.denom().clone().lcm(&class.modulus.into());
    at_most("the number of cases", period.to_f64(), MAX_MODULUS)?;
    let period = period.to_u64_wrapping();
    let meets = |&n: &u64| class.holds(n) && turns.at(&Rational::from(n)).is_integer();
    let residues: Vec<u64> = (0..period).filter(meets).collect();
    let residue = *residues.first().ok_or(EMPTY)?;
    Ok(Class { modulus: period / residues.len() as u64, residue })
}
