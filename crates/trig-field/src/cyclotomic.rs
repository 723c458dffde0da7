//! Reduction by the cyclotomic polynomial of order 2N.
//!
//! That polynomial is the product of (1 - x^d)^mu(2N/d) over the divisors d of 2N, so a power
//! series is multiplied or divided by it in one sweep of additions for each binomial.

use rug::Integer;

use crate::arith::{factorize, max_bits, trim};
use crate::limits::Cost;
use crate::{Field, TooLarge};

/// Reduces coordinates on 1, 2cos(pi/N), 2cos(2pi/N), ... with indices below N/2 to the basis.
pub(crate) fn reduce(field: Field, coordinates: &mut Vec<Integer>) -> Result<(), TooLarge> {
    trim(coordinates);
    let (len, degree) = (coordinates.len(), field.degree());
    if len <= degree {
        return Ok(());
    }
    let binomials = binomials(field);
    let cost = Cost::integers(2.0 * len as f64, max_bits(&coordinates[degree..]) + 32.0);
    cost.repeated(binomials.len() as f64 / 4.0).check("a reduction to the basis")?;

    // Read from the top, the Laurent polynomial is a power series, and so is the quotient.
    // The quotient is symmetric too, so its upper half gives the rest.
    let mut series = coordinates.split_off(degree);
    series.reverse();
    sweep(&mut series, &binomials, true);
    let half = series.len();
    series.reserve(degree);
    for k in half..len {
        let mirrored = (2 * half - 2).checked_sub(k);
        series.push(mirrored.map_or_else(Integer::new, |k| series[k].clone()));
    }
    sweep(&mut series, &binomials, false);
    coordinates.iter_mut().zip(series.iter().rev()).for_each(|(x, multiple)| *x -= multiple);
    Ok(())
}

/// The relation among 1, 2cos(pi/N), ..., 2cos(D pi/N), whose last coefficient is 1. Needs N > 1.
pub(crate) fn relation(field: Field) -> Vec<Integer> {
    let mut series = vec![Integer::new(); field.degree() + 1];
    series[0] += 1;
    sweep(&mut series, &binomials(field), false);
    series.reverse();
    series
}

/// Each d with mu(2N/d) not zero, and whether it is +1.
fn binomials(field: Field) -> Vec<(usize, bool)> {
    let mut list = vec![(2 * field.n(), true)];
    for (p, _) in factorize(field.order()) {
        list.extend_from_within(..);
        let half = list.len() / 2;
        list[half..].iter_mut().for_each(|(d, upper)| (*d, *upper) = (*d / p as usize, !*upper));
    }
    list
}

fn sweep(series: &mut [Integer], binomials: &[(usize, bool)], divide: bool) {
    for &(d, upper) in binomials {
        if upper == divide {
            for k in d..series.len() {
                let (done, rest) = series.split_at_mut(k);
                rest[0] += &done[k - d];
            }
        } else {
            for k in (d..series.len()).rev() {
                let (rest, done) = series.split_at_mut(k);
                done[0] -= &rest[k - d];
            }
        }
    }
}
