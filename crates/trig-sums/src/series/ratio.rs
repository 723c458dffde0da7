//! How the ratio of a geometric term compares with 1, if need be under the conditions on its letters.

use std::cmp::Ordering;

use cospow_syntax::{Call, Condition, Name, Node, Relation};
use itertools::Itertools;
use trig_expr::ring::Value;

use super::Result;
use crate::class::Class;
use crate::error::Error;
use crate::values::Values;

/// The highest power of a bounded value that is recognised in a ratio.
const MAX_POWER: usize = 24;

pub(super) const DEPENDS: Error = Error::Series(
    "whether it converges depends on a letter; a geometric one needs a condition such as abs(x) < 1",
);

/// The squares of the sizes of values that the conditions put inside the unit circle.
pub(super) struct Small(Vec<Value>);

impl Small {
    /// It takes the conditions abs(x) < b and a < x < b, with numbers a and b.
    pub(super) fn new(conditions: &[Condition]) -> Self {
        let mut below = Vec::new();
        for condition in conditions {
            let Condition::Comparison(chain) = condition else { continue };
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
        Self(
            by_size
                .chain(pairs.filter_map(|(low, high)| scaled(low.1, &[low.0, high.1])))
                .collect(),
        )
    }

    /// How the size of `ratio` compares with 1.
    pub(super) fn compare(&self, ratio: &Value) -> Result<Ordering> {
        let (own, one) = (norm(ratio)?, Value::number(1));
        if own.is_constant() {
            return Ok(own.order(&one)?);
        }
        for small in &self.0 {
            let mut rest = own.clone();
            for _ in 0..MAX_POWER {
                rest = rest.over(small)?.cancelled()?.into();
                if rest.is_constant() && rest.order(&one)?.is_le() {
                    return Ok(Ordering::Less);
                }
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
    let letter = Name::free("#");
    let square = |tree| norm(&Values::new(Class::ALL, &letter).of(tree).ok()?).ok();
    let mut most = Value::default();
    for bound in bounds {
        let own = square(bound).filter(Value::is_constant)?;
        most = if own.order(&most).ok()?.is_gt() { own } else { most };
    }
    square(x).filter(|own| !own.is_constant())?.over(&most).ok()
}
