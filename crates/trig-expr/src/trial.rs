//! Tries a comparison at points, to refute it or to audit its proof.

use std::time::Duration;

use cospow_kernel::attempt;
use cospow_syntax::{Comparison, Ordered, Relation};
use itertools::Itertools;

use crate::Enclosure;
use crate::error::{Error, Result};
use crate::points::{self, Point};
use crate::ring::Value;
use crate::setting::Setting;

/// The points at which a proof is audited.
const AUDITED_POINTS: usize = 2;
/// The most points that are worked out exactly, where balls do not settle them.
const EXACT_POINTS: usize = 12;
/// The estimated time for one of those.
const EXACT_TIME: Duration = Duration::from_millis(50);

pub(crate) struct Trial<'a> {
    chain: &'a Comparison,
    setting: &'a Setting,
    /// The points at which it was defined.
    pub(crate) tried: usize,
    worked_out: usize,
}

impl<'a> Trial<'a> {
    pub(crate) fn new(chain: &'a Comparison, setting: &'a Setting) -> Self {
        Self { chain, setting, tried: 0, worked_out: 0 }
    }

    pub(crate) fn counterexample(&mut self) -> Result<Option<Point>> {
        for point in points::simple(&self.chain.sides, self.setting)
            .chain(points::random(&self.chain.sides, self.setting))
        {
            if self.fails_at(&point, true)? {
                return Ok(Some(point));
            }
        }
        Ok(None)
    }

    /// A proof needs a point at which it says something, and must not fail there.
    pub(crate) fn audit(&mut self) -> Result<()> {
        for point in points::random(&self.chain.sides, self.setting)
            .interleave(points::simple(&self.chain.sides, self.setting))
        {
            if self.fails_at(&point, false)? {
                return Err(Error::Audit);
            } else if self.tried == AUDITED_POINTS {
                break;
            }
        }
        if self.tried == 0 { Err(Error::NoPoint) } else { Ok(()) }
    }

    /// Whether all sides are proved to be defined there, and a link to fail. Balls come first.
    fn fails_at(&mut self, point: &Point, is_suspect: bool) -> Result<bool> {
        if !point.is_admitted(self.setting)? {
            return Ok(false);
        }
        let sides: Vec<_> =
            self.chain.sides.iter().map(|side| point.enclose(side, self.setting)).try_collect()?;
        let links = sides.windows(2).zip(&self.chain.relations);
        let verdicts =
            links.map(|(pair, relation)| pair[0].decide(*relation, &pair[1])).collect_vec();
        let mut is_defined = sides.iter().all(|side| matches!(side, Enclosure::Value(_)));
        let mut fails = is_defined && verdicts.contains(&Some(false));
        let is_open = !fails && verdicts.contains(&None) && (is_suspect || !is_defined);
        if is_open && !sides.iter().any(Enclosure::is_lacking) && self.worked_out < EXACT_POINTS {
            self.worked_out += 1;
            let exact = attempt(EXACT_TIME, || self.fails_exactly(point))?;
            (is_defined, fails) = (is_defined || exact.is_some(), exact == Some(true));
        }
        self.tried += usize::from(is_defined);
        Ok(fails)
    }

    fn fails_exactly(&self, point: &Point) -> Result<bool> {
        let value = |side| self.setting.value(&point.put_into(side, self.setting));
        let values: Vec<_> = self.chain.sides.iter().map(value).try_collect()?;
        for (pair, relation) in values.windows(2).zip(&self.chain.relations) {
            let holds = match relation.is_order() {
                true => relation.admits(pair[0].compare(&pair[1])?),
                false => is_met(&pair[0].clone().minus(pair[1].clone())?, *relation)?,
            };
            if !holds {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Whether a constant stands in this relation to 0.
pub(crate) fn is_met(gap: &Value, relation: Relation) -> Result<bool> {
    if relation.is_order() {
        return Ok(relation.admits(gap.compare(&Value::default())?));
    }
    Ok(gap.vanishes()? == (relation == Relation::Equal))
}
