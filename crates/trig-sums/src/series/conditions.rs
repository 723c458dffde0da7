//! What the conditions of a statement say about a series: values for its letters, and bounds on its ratio.

use std::cmp::Ordering;
use std::time::Duration;

use cospow_kernel::attempt;
use cospow_syntax::{Call, Condition, Node, Relation, Scope};
use itertools::Itertools;
use trig_expr::ring::Value;

use super::interval::Interval;
use super::{Result, value_of};
use crate::error::Error;

/// The highest power of a bounded value that is recognised in a ratio.
const MAX_POWER: usize = 24;
/// The estimated time for the size of a ratio on one interval.
const INTERVAL_TEST: Duration = Duration::from_millis(100);

pub(super) const DEPENDS: Error = Error::Series(
    "whether it converges depends on a letter; a geometric one needs a condition such as abs(x) < 1",
);

pub(super) struct Conditions {
    /// The sides of the equations.
    equations: Vec<[Node; 2]>,
    /// The squares of the sizes of values that lie inside the unit circle.
    small: Vec<Value>,
    intervals: Vec<Interval>,
}

impl Conditions {
    /// Of the inequalities it takes abs(x) < b, a < x < b, and 0 < b < x, with numbers a and b and any x, and
    /// the first bound on each side of a letter.
    pub(super) fn new(conditions: &[Condition]) -> Self {
        let (mut links, mut below, mut equations) = (Vec::new(), Vec::new(), Vec::new());
        for condition in conditions {
            let Condition::Comparison(chain) = condition else { continue };
            links.extend(chain.links());
            let equal = chain.links().filter(|link| link.1 == Relation::Equal);
            equations.extend(equal.map(|(left, _, right)| [left.clone(), right.clone()]));
            below.extend(chain.links().filter_map(|(left, relation, right)| match relation {
                Relation::Less => Some((left, right)),
                Relation::Greater => Some((right, left)),
                _ => None,
            }));
        }
        let by_size = below.iter().filter_map(|&(x, b)| match x {
            Node::Call(Call::Abs, inside) => scaled(&inside[0], &[b]),
            _ => None,
        });
        let pairs = below.iter().cartesian_product(&below).filter(|(low, high)| low.1 == high.0);
        let between = pairs.filter_map(|(low, high)| scaled(low.1, &[low.0, high.1]));
        let large = below.iter().filter(|own| own.0.as_number().is_some_and(|b| b > 0));
        let reciprocals = large.filter_map(|&(b, x)| scaled(x, &[b])?.inverse().ok());
        let small = by_size.chain(between).chain(reciprocals).collect();
        Self { equations, small, intervals: Interval::all(&links) }
    }

    /// The term with the values that equations such as x = 1/2 give to its letters. Those that are left
    /// are taken for real, so no equation may make one complex.
    pub(super) fn applied(&self, term: &Node) -> Result<Node> {
        let put = |term: Node, [left, right]: &[Node; 2]| match left {
            Node::Name(x) if x.scope() == Scope::Free && right.letters().next().is_none() => {
                term.substituted(x, right)
            }
            _ => term,
        };
        let term = self.equations.iter().fold(term.clone(), put);
        let is_real = |side| value_of(side).is_ok_and(|own| own.is_real() == Ok(true));
        if term.letters().next().is_some() && !self.equations.iter().flatten().all(is_real) {
            return Err(Error::Series("a condition may give a letter a value that is not real"));
        }
        Ok(term)
    }

    /// How the size of `ratio` compares with 1.
    pub(super) fn compare(&self, ratio: &Value) -> Result<Ordering> {
        let (own, one) = (norm(ratio)?, Value::number(1));
        if own.is_constant() {
            return Ok(own.order(&one)?);
        }
        for small in &self.small {
            let mut rest = own.clone();
            for _ in 0..MAX_POWER {
                rest = rest.over(small)?.cancelled()?.into();
                if rest.is_constant() && rest.order(&one)?.is_le() {
                    return Ok(Ordering::Less);
                }
            }
        }
        for interval in &self.intervals {
            if attempt(INTERVAL_TEST, || interval.keeps_below_one(&own))? == Some(true) {
                return Ok(Ordering::Less);
            }
        }
        Err(DEPENDS)
    }
}

fn norm(x: &Value) -> Result<Value> {
    Ok(x.times(&x.conj()?)?.cancelled()?.into())
}

/// The square of the size of x over the largest of the bounds, if those are numbers.
fn scaled(x: &Node, bounds: &[&Node]) -> Option<Value> {
    let square = |tree| norm(&value_of(tree).ok()?).ok();
    let mut most = Value::default();
    for bound in bounds {
        let own = square(bound).filter(Value::is_constant)?;
        most = if own.order(&most).ok()?.is_gt() { own } else { most };
    }
    square(x).filter(|own| !own.is_constant())?.over(&most).ok()
}
