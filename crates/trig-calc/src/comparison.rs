//! Comparisons of numbers, and their audit.

use cospow_kernel::Ball;
use cospow_syntax::{Comparison, Node, Relation};
use itertools::Itertools;
use trig_expr::Enclosure;

use crate::definitions::Definitions;
use crate::{Error, Number};

/// Whether the chain holds. One link that fails settles it, even if another is undecided.
pub(crate) fn holds(chain: &Comparison, names: &Definitions) -> Result<bool, Error> {
    let values: Vec<_> = chain.sides.iter().map(|side| names.value(side)).try_collect()?;
    let mut verdict = Ok(true);
    for ((left, relation, right), pair) in chain.links().zip(values.windows(2)) {
        let (a, b) = (pair[0].value.clone(), pair[1].value.clone());
        let link = if relation.is_order() {
            a.compare(b).map(|order| relation.admits(order))
        } else {
            a.equals(b).map(|equal| equal == (relation == Relation::Equal))
        };
        if let Ok(holds) = link {
            audit([left, right], relation, holds, names)?;
        }
        verdict = match (verdict, link) {
            (_, Err(error)) if !matches!(error, Error::Undecided(_)) => return Err(error),
            (Ok(false), _) | (_, Ok(false)) => Ok(false),
            (earlier, link) => earlier.and(link),
        };
    }
    verdict
}

/// Vetoes a claim that the sides, evaluated as they were typed in balls, contradict.
fn audit(
    sides: [&Node; 2],
    relation: Relation,
    claim: bool,
    names: &Definitions,
) -> Result<(), Error> {
    // Two names or numbers have no tree to evaluate in another way.
    if sides.iter().all(|side| matches!(side, Node::Name(_) | Node::Number(_))) {
        return Ok(());
    }
    let lookup = |name: &_| names.get(name).and_then(enclosure).unwrap_or(Enclosure::Unknown);
    let (left, right) = (Enclosure::of(sides[0], &lookup)?, Enclosure::of(sides[1], &lookup)?);
    if left.is_lacking() || right.is_lacking() || left.decide(relation, &right) == Some(!claim) {
        return Err(Error::Audit);
    }
    Ok(())
}

fn enclosure(x: &Number) -> Result<Enclosure, Error> {
    let precision = Enclosure::PRECISION;
    let ball = match (x.to_rational(), x.to_angle(), x.to_complex()) {
        (Some(value), ..) => return Ok(Enclosure::rational(value)),
        (_, Some(angle), _) => return Ok(Enclosure::pi(angle.multiple().clone())),
        (.., Some(z)) => {
            let (re, im) = (z.re().to_float(precision)?, z.im().to_float(precision)?);
            Ball::rounded(re, im, cospow_kernel::Bound::ZERO)
        }
        _ => x.value.clone().into_ring()?.narrowed(precision)?.with_precision(precision),
    };
    Ok(Enclosure::within(ball, x.is_real()))
}

#[test]
fn a_wrong_claim_is_vetoed() {
    let [a, b] = ["cos(pi/5)", "4/5"].map(|text| cospow_syntax::read(text).unwrap());
    let audited = |relation, claim| audit([&a, &b], relation, claim, &Definitions::default());
    assert_eq!(audited(Relation::Greater, true), Ok(()));
    assert_eq!(audited(Relation::Greater, false), Err(Error::Audit));
    assert_eq!(audited(Relation::Equal, true), Err(Error::Audit));
}
