//! Guesses the few cosines of a sum, by orthogonal matching pursuit.
//!
//! Where N has several odd primes, no single relation may shorten a sum that a few would. But under
//! the inner product trace(x y) the cosines are nearly orthogonal, so those of a short sum have the
//! largest products with it. The pursuit takes the cosine with the largest product, fits all that it
//! has taken by least squares, and goes on with what is left. The result is checked exactly.

use cospow_kernel::integers::{max_bits, zeros};
use cospow_kernel::modular::factorize;
use rug::Integer;

use crate::element::Long;
use crate::{Error, Field};

const MAX_TERMS: usize = 12;
/// Doubles do not resolve longer coefficients.
const MAX_BITS: f64 = 30.0;

/// Other coefficients of the 2cos(k pi/N) with the same sum, of which few are not 0.
pub(super) fn few_cosines(field: Field, sum: &[Integer]) -> Result<Option<Vec<Integer>>, Error> {
    if max_bits(sum) > MAX_BITS
        || factorize(field.denominator()).filter(|factor| factor.0 > 2).count() < 2
    {
        return Ok(None);
    }
    let target = products(field, sum.iter().map(Integer::to_f64).enumerate());
    // Each chosen index with the products of its cosine. The constant is always among them.
    let mut chosen = vec![(0, products(field, [(0, 1.0)].into_iter()))];
    while chosen.len() <= MAX_TERMS {
        let weights = least_squares(&chosen, &target);
        let residual = |k: usize| {
            target[k] - chosen.iter().zip(&weights).map(|(atom, w)| atom.1[k] * w).sum::<f64>()
        };
        // Rounded, so that ties go to the lowest index on every machine.
        let size = |k: usize| (residual(k).abs() * 1e4).round() as u64;
        let best = (0..sum.len()).rev().max_by_key(|&k| size(k)).unwrap_or(0);
        if size(best) == 0 {
            let mut guess = zeros(sum.len());
            chosen
                .iter()
                .zip(weights)
                .for_each(|(atom, w)| guess[atom.0] = (w.round() as i64).into());
            return Ok((value(field, &guess)? == value(field, sum)?).then_some(guess));
        }
        chosen.push((best, products(field, [(best, 1.0)].into_iter())));
    }
    Ok(None)
}

fn value(field: Field, sum: &[Integer]) -> Result<crate::Element, Error> {
    let index = |k| if k == 0 { field.order() as usize } else { k };
    Long::from_terms(field, sum.iter().enumerate().map(|(k, x)| (index(k), x.clone())), 1.into())
        .map(crate::Element::from_long)
}

/// The traces of the sum times each 2cos(k pi/N), up to one constant factor. They come from the
/// coefficients on all 2N roots of unity, by subtracting the mean of each coset of each prime.
fn products(field: Field, terms: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
    let order = field.order() as usize;
    let mut all = vec![0.0; order];
    for (k, x) in terms {
        all[k] += x;
        all[(order - k) % order] += x;
    }
    for p in factorize(field.order()).map(|factor| factor.0 as usize) {
        let (stride, gain) = (order / p, p as f64 / (p - 1) as f64);
        for start in 0..stride {
            let mean = all[start..].iter().step_by(stride).sum::<f64>() / p as f64;
            all[start..].iter_mut().step_by(stride).for_each(|x| *x = (*x - mean) * gain);
        }
    }
    all.truncate(field.n().div_ceil(2));
    all
}

/// The weights of the chosen cosines that leave a residual orthogonal to them. Their matrix is
/// positive definite, so elimination needs no pivoting.
fn least_squares(chosen: &[(usize, Vec<f64>)], target: &[f64]) -> Vec<f64> {
    let row = |k: usize| chosen.iter().map(|atom| atom.1[k]).chain([target[k]]).collect::<Vec<_>>();
    let mut rows: Vec<Vec<f64>> = chosen.iter().map(|atom| row(atom.0)).collect();
    for i in 0..rows.len() {
        let pivot: Vec<f64> = rows[i].iter().map(|x| x / rows[i][i]).collect();
        for row in &mut rows {
            let factor = row[i];
            row.iter_mut().zip(&pivot).for_each(|(x, y)| *x -= factor * y);
        }
        rows[i] = pivot;
    }
    rows.iter().map(|row| row[chosen.len()]).collect()
}
