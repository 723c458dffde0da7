//! The n of one residue class, from some n on.

use std::collections::BTreeMap;
use std::fmt;

use cospow_kernel::{at_most, pad, spent};
use cospow_syntax::Name;
use itertools::Itertools;
use rug::Integer;

use crate::Error;
use crate::budget::foresee;
use crate::class::{Class, Solved};
use crate::instance::Instance;

/// The most n below the proved range that are checked term by term.
pub(crate) const MAX_CHECKED: f64 = 1e4;
/// After this many of them, the time of the others is forecast.
const SAMPLED_CHECKS: u32 = 4;

/// The n of one residue class, from a first one on. It prints as `odd n >= 3`.
#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub(crate) letter: Name,
    pub(crate) class: Class,
    pub(crate) first: u64,
}

impl Span {
    /// It has the n that are [`residue`](Self::residue) modulo this.
    pub fn modulus(&self) -> u64 {
        self.class.modulus
    }

    /// From 0 up to the modulus.
    pub fn residue(&self) -> u64 {
        self.class.residue
    }

    /// Its least n.
    pub fn first(&self) -> u64 {
        self.first
    }

    /// The fewest spans within `class` that hold the equal ones among these rising instances, and no
    /// other one after their first.
    pub(crate) fn of_equal(
        letter: &Name,
        class: Class,
        instances: &[(u64, Instance)],
    ) -> Vec<Self> {
        let with_modulus = |modulus: u64| {
            let mut firsts = BTreeMap::new();
            for &(n, instance) in instances {
                if firsts.entry(n % modulus).or_insert((n, instance)).1 != instance {
                    return None;
                }
            }
            let equal = firsts.into_iter().filter(|pair| pair.1.1 == Instance::Equal);
            let span = |(residue, (first, _))| Self {
                letter: letter.clone(),
                class: Class { modulus, residue },
                first,
            };
            Some(equal.map(span).sorted_by_key(Self::first).collect())
        };
        (1..).find_map(|k| with_modulus(k * class.modulus)).unwrap_or_default()
    }

    /// Takes in the n before it, down to `least`, for as long as they hold.
    pub(crate) fn extend(
        &mut self,
        least: u64,
        mut holds: impl FnMut(u64) -> Result<bool, Error>,
    ) -> Result<(), Error> {
        let (step, start, mut done) = (self.class.modulus, spent(), 0);
        while self.first >= least + step && holds(self.first - step)? {
            (self.first, done) = (self.first - step, done + 1);
            if done == SAMPLED_CHECKS {
                // The rest will most likely hold too. A check takes at most the cube of its n.
                let each = (spent() - start) / f64::from(done);
                foresee(each * ((self.first - least) / step) as f64 / 4.0)?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (n, first) = (&self.letter, self.first);
        let text = match (self.modulus(), self.residue()) {
            (1, _) => format!("{n} >= {first}"),
            (2, residue) => format!("{} {n} >= {first}", ["even", "odd"][residue as usize]),
            (modulus, residue) => format!("{n} = {residue} mod {modulus}, {n} >= {first}"),
        };
        pad(f, text)
    }
}

/// An n from which something is proved, if the n before it are few enough to check.
pub(crate) fn checkable(proved: &Integer) -> Result<u64, Error> {
    at_most("the first n of a closed form", proved.to_f64(), MAX_CHECKED)?;
    Ok(proved.to_u64_wrapping())
}

/// Joins classes with the same result into the largest classes that they fill.
pub(crate) fn merged<T: Clone + PartialEq>(solved: Vec<Solved<T>>) -> Vec<Solved<T>> {
    let common = solved.iter().fold(1, |common, part| num_integer::lcm(common, part.class.modulus));
    let mut open =
        (0..common).map(|n| solved.iter().find(|part| part.class.holds(n))).collect_vec();
    let mut cases = Vec::new();
    for modulus in (1..=common).filter(|modulus| common % modulus == 0) {
        for residue in 0..modulus {
            let members = || (residue as usize..common as usize).step_by(modulus as usize);
            let Some(parts) = members().map(|n| open[n]).collect::<Option<Vec<_>>>() else {
                continue;
            };
            if let Ok(result) = parts.iter().map(|part| &part.result).all_equal_value() {
                let from = parts.iter().map(|part| part.from.clone()).max().unwrap_or_default();
                cases.push(Solved {
                    class: Class { modulus, residue },
                    result: result.clone(),
                    from,
                });
                members().for_each(|n| open[n] = None);
            }
        }
    }
    cases.sort_by_key(|case| {
        if case.class.residue == 0 { case.class.modulus } else { case.class.residue }
    });
    cases
}
