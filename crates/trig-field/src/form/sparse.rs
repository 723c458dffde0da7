//! Finds a sum of few cosines that the basis hides.
//!
//! For an odd prime p of N, the cosines of p angles that are 2 pi/p apart add up to 0. Adding a
//! multiple of such a relation changes the terms and not the value.

use std::collections::BTreeMap;

use cospow_kernel::modular::factorize;
use cospow_syntax::Terms;
use itertools::Itertools;
use rug::{Integer, Rational};

use super::{MAX_ARRANGED_TERMS, cosine, pursuit};
use crate::element::Long;
use crate::{Angle, Error, Field};

/// Sums with few enough terms to be arranged.
pub(super) fn forms(x: &Long) -> Result<Vec<Terms>, Error> {
    let (content, primitive) = x.split_content();
    let field = x.field;
    // Of 2cos(k pi/N) for all k below N/2, also for k = 0, and doubled so that they stay whole.
    let mut start: Vec<Integer> =
        primitive.coordinates.iter().map(|x| Integer::from(x * 2)).collect();
    start[0] >>= 1;
    start.resize_with(field.n().div_ceil(2), Integer::new);
    let guess = pursuit::few_cosines(field, &start)?;
    let thinned =
        [Some(start.clone()), guess].into_iter().flatten().map(|sum| thin_out(field, sum));
    let arrange = |sum: Vec<Integer>| {
        let terms = sum.into_iter().enumerate().filter(|term| !term.1.is_zero()).collect_vec();
        let term = |(k, y): (usize, Integer)| {
            cosine(content.clone() * y, &Angle::from_multiple(Rational::from((k, field.n()))))
        };
        (terms.len() <= MAX_ARRANGED_TERMS).then(|| terms.into_iter().map(term).sum())
    };
    Ok([start].into_iter().chain(thinned).filter_map(arrange).collect())
}

/// Applies each relation that leaves fewer terms, until none does.
fn thin_out(field: Field, mut sum: Vec<Integer>) -> Vec<Integer> {
    let primes = factorize(field.denominator()).map(|factor| factor.0 as usize).filter(|&p| p > 2);
    let relations = primes
        .flat_map(|p| (0..=field.n() / p / 2).map(move |k| relation(field, k, p)))
        .collect_vec();
    while relations.iter().filter(|relation| apply(relation, &mut sum)).count() > 0 {}
    sum
}

/// The indices and coefficients of the cosines at k pi/N + 2j pi/p.
fn relation(field: Field, k: usize, p: usize) -> Vec<(usize, i32)> {
    let mut terms = BTreeMap::new();
    for (index, negative) in (0..p).filter_map(|j| field.fold(k + j * 2 * field.n() / p)) {
        *terms.entry(index).or_insert(0) += if negative { -1 } else { 1 };
    }
    terms.into_iter().filter(|term| term.1 != 0).collect()
}

/// Subtracts the multiple of the relation that clears the most terms, if that is more than it fills.
fn apply(relation: &[(usize, i32)], sum: &mut [Integer]) -> bool {
    let filled = relation.iter().filter(|term| sum[term.0].is_zero()).count();
    if 2 * filled >= relation.len() {
        return false;
    }
    let clearing = relation
        .iter()
        .filter(|&&(k, c)| !sum[k].is_zero() && sum[k].is_divisible_u(c.unsigned_abs()));
    let multiples =
        clearing.map(|&(k, c)| Integer::from(&sum[k] / c)).sorted_unstable().dedup_with_count();
    let Some((_, multiple)) = multiples.max().filter(|best| best.0 > filled) else { return false };
    relation.iter().for_each(|&(k, c)| sum[k] -= &multiple * c);
    true
}
