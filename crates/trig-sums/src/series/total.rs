//! Decides whether the parts of a term converge, and adds them up over t = 1, 2, ...

use std::cmp::Ordering;
use std::collections::BTreeMap;

use itertools::Itertools;
use rug::Rational;
use trig_expr::ring::Value;

use super::conditions::{Conditions, DEPENDS};
use super::parts::{IRRATIONAL_POLES, Part, is_zero};
use super::{DIVERGES, OTHER_KIND, Result};
use crate::error::Error;

pub(super) const LOGARITHM: Error = Error::Series("its value needs a logarithm");

#[derive(Default)]
pub(super) struct Total {
    geometric: Value,
    /// For each s, the pairs (a, c) of the sums of c (t - 1 + a)^-s.
    powers: BTreeMap<Rational, Vec<(Rational, Value)>>,
    /// For each s up to 1, the coefficient of t^-s in a whole period. All must be 0.
    slow: BTreeMap<Rational, Value>,
    /// Why a part that converges has no value here. Divergence is said first.
    obstacle: Option<Error>,
}

impl Total {
    pub(super) fn add_class(&mut self, parts: &[Part], given: &Conditions) -> Result<()> {
        let sizes: Vec<_> =
            parts.iter().map(|own| given.compare(&own.ratio)).collect::<Result<_>>()?;
        // Parts that do not tend to 0 can cancel only if they have the same r, and both have a root or neither.
        let stays =
            |part: &Part, size: &Ordering| size.is_gt() || size.is_eq() && part.degree() >= 0;
        let lasting = || parts.iter().zip(&sizes).filter(|(part, size)| stays(part, size));
        for [a, b] in lasting().map(|own| own.0).array_combinations() {
            if a.root.is_some() == b.root.is_some()
                && is_zero(&a.ratio.clone().minus(b.ratio.clone())?)?
            {
                return Err(OTHER_KIND);
            }
        }
        if lasting().any(|own| !own.0.ratio.is_constant() || !own.0.leading().is_constant()) {
            return Err(DEPENDS);
        } else if lasting().next().is_some() {
            return Err(DIVERGES);
        }
        for (part, size) in parts.iter().zip(sizes) {
            let outcome = match size {
                Ordering::Less => self.add_geometric(part),
                _ if is_zero(&part.ratio.clone().minus(Value::number(1))?)? => {
                    self.add_powers(part)
                }
                // With a letter, r is 1 for some of its values.
                _ if part.degree() == -1 && !part.ratio.is_constant() => return Err(DEPENDS),
                _ => Err(Error::Series("its factor has no whole period")),
            };
            match outcome {
                Err(cause @ Error::Series(_)) => self.obstacle = Some(cause),
                other => other?,
            }
        }
        Ok(())
    }

    /// With the differences of N at 1, the sum of N(t) r^t is that of their m-th times (r/(1 - r))^(m+1).
    fn add_geometric(&mut self, part: &Part) -> Result<()> {
        let cause = match part.root {
            Some(_) => OTHER_KIND,
            None => Error::Series("its value needs a logarithm or a polylogarithm"),
        };
        let polynomial = part.polynomial().filter(|_| part.root.is_none()).ok_or(cause)?;
        let at = |t: usize| {
            polynomial.iter().try_rfold(Value::default(), |sum, c| sum.scaled(t)?.plus(c.clone()))
        };
        let mut differences =
            (1..=polynomial.len()).map(at).collect::<std::result::Result<Vec<_>, _>>()?;
        for done in 1..differences.len() {
            for j in (done..differences.len()).rev() {
                differences[j] = differences[j].clone().minus(differences[j - 1].clone())?;
            }
        }
        let quotient = part.ratio.over(&Value::number(1).minus(part.ratio.clone())?)?;
        let horner = |sum: Value, c| sum.plus(c)?.times(&quotient);
        let sum = differences.into_iter().try_rfold(Value::default(), horner)?;
        Ok(self.geometric.increase(sum)?)
    }

    /// A part with r = 1 that tends to 0, by partial fractions.
    fn add_powers(&mut self, part: &Part) -> Result<()> {
        let fraction = part.root.as_ref().map(|own| own.1.clone()).unwrap_or_default();
        if part.degree() == -1 {
            self.slow.entry(1 - fraction.clone()).or_default().increase(part.leading().clone())?;
        }
        let poles = part.poles().ok_or(IRRATIONAL_POLES)?;
        for (d, order) in &poles {
            if part.root.as_ref().is_some_and(|root| root.0 != *d) {
                return Err(OTHER_KIND);
            }
            for (exponent, c) in part.around(d, *order)? {
                self.powers
                    .entry(-fraction.clone() - exponent)
                    .or_default()
                    .push((d.clone() + 1, c));
            }
        }
        Ok(())
    }

    pub(super) fn value(self) -> Result<Value> {
        for c in self.slow.values() {
            if !is_zero(c)? {
                return Err(if c.is_constant() { DIVERGES } else { DEPENDS });
            }
        }
        if let Some(cause) = self.obstacle {
            return Err(cause);
        }
        self.powers.iter().try_fold(self.geometric, |sum, (s, terms)| {
            match Value::number(s).sum_of_zetas(terms) {
                Err(trig_expr::Error::NoExactForm(_)) => Err(LOGARITHM),
                Err(trig_expr::Error::Audit) => Err(Error::SeriesAudit),
                other => Ok(sum.plus(other?)?),
            }
        })
    }
}
