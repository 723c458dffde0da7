//! Reduction by the cyclotomic polynomial of order 2N.
//!
//! That polynomial is the product of (1 - x^d)^mu(2N/d) over the divisors d of 2N, so a power
//! series is multiplied or divided by it in one sweep of additions for each binomial.

use std::ops::{AddAssign, SubAssign};

use cospow_kernel::integers::{max_bits, trim, zeros};
use cospow_kernel::modular::factorize;
use cospow_kernel::{Cost, Refusal};
use rug::Integer;

use crate::Field;

/// With this many primes in N, the sweeps take far longer than a conversion to words and back.
const PRIMES_FOR_WORDS: usize = 4;

/// Reduces coordinates on 1, 2cos(pi/N), 2cos(2pi/N), ... with indices below N/2 to the basis.
pub(crate) fn reduce(field: Field, coordinates: &mut Vec<Integer>) -> Result<(), Refusal> {
    trim(coordinates);
    if let Some(excess @ [_, ..]) = coordinates.get(field.degree()..) {
        reduction_cost(field, coordinates.len(), max_bits(excess))
            .check("a reduction to the basis")?;
        match reduced_in_words(field, coordinates) {
            Some(reduced) => *coordinates = reduced,
            None => reduce_unchecked(field, coordinates),
        }
    }
    Ok(())
}

/// The reduction in machine words, if that pays and no coordinate outgrows them on the way.
fn reduced_in_words(field: Field, coordinates: &[Integer]) -> Option<Vec<Integer>> {
    if factorize(field.denominator()).count() < PRIMES_FOR_WORDS {
        return None;
    }
    let word = |x: &Integer| x.to_i64().map(|x| Word(Some(x)));
    let mut words = coordinates.iter().map(word).collect::<Option<_>>()?;
    reduce_unchecked(field, &mut words);
    words.into_iter().map(|word: Word| word.0.map(Integer::from)).collect()
}

/// `None` after an overflow.
#[derive(Clone)]
struct Word(Option<i64>);

impl Default for Word {
    fn default() -> Self {
        Self(Some(0))
    }
}

impl AddAssign<&Self> for Word {
    fn add_assign(&mut self, other: &Self) {
        self.0 = self.0.zip(other.0).and_then(|(a, b)| a.checked_add(b));
    }
}

impl SubAssign<&Self> for Word {
    fn sub_assign(&mut self, other: &Self) {
        self.0 = self.0.zip(other.0).and_then(|(a, b)| a.checked_sub(b));
    }
}

fn reduction_cost(field: Field, len: usize, bits: f64) -> Cost {
    let sweeps = (factorize(field.denominator()).count() as f64).exp2();
    Cost::integers(2.0 * len as f64, bits + 32.0).repeated(sweeps / 4.0)
}

/// [`reduce`] for any type of coordinates, with no check on the size.
pub(crate) fn reduce_unchecked<T>(field: Field, coordinates: &mut Vec<T>)
where
    T: Clone + Default + for<'a> AddAssign<&'a T> + for<'a> SubAssign<&'a T>,
{
    let (len, degree) = (coordinates.len(), field.degree());
    if len == degree + 1 && field.n() == 2 * degree + 1 {
        // N is prime, and the relation is the alternating sum of all the terms.
        let top = coordinates.pop().unwrap_or_default();
        coordinates.iter_mut().rev().step_by(2).for_each(|x| *x += &top);
        coordinates.iter_mut().rev().skip(1).step_by(2).for_each(|x| *x -= &top);
    } else if len > degree {
        // Read from the top, the Laurent polynomial is a power series, and so is the quotient.
        // The quotient is symmetric too, so its upper half gives the rest.
        let (binomials, half) = (binomials(field), len - degree);
        let mut series = Vec::with_capacity(len);
        series.extend(coordinates.drain(degree..).rev());
        sweep(&mut series, &binomials, true);
        for k in half..len {
            let mirrored = (2 * half - 2).checked_sub(k);
            series.push(mirrored.map_or_else(T::default, |k| series[k].clone()));
        }
        sweep(&mut series, &binomials, false);
        coordinates.iter_mut().zip(series.iter().rev()).for_each(|(x, multiple)| *x -= multiple);
    }
}

/// The relation among 1, 2cos(pi/N), ..., 2cos(D pi/N), whose last coefficient is 1. Needs N > 1.
pub(crate) fn relation(field: Field) -> Vec<Integer> {
    let mut series = zeros(field.degree() + 1);
    series[0] += 1;
    sweep(&mut series, &binomials(field), false);
    series.reverse();
    series
}

/// A factor 1 - x^degree or 1 + x^degree, above or below the fraction bar.
#[derive(Clone, Copy)]
struct Binomial {
    degree: usize,
    plus: bool,
    above: bool,
}

/// For odd N the polynomial is that of order N at -x, which has half as many binomials.
fn binomials(field: Field) -> Vec<Binomial> {
    let plus = field.n() % 2 == 1;
    let order = if plus { field.n() } else { 2 * field.n() };
    let mut list = vec![Binomial { degree: order, plus, above: true }];
    for (p, _) in factorize(order as u64) {
        for k in 0..list.len() {
            list.push(Binomial {
                degree: list[k].degree / p as usize,
                plus,
                above: !list[k].above,
            });
        }
    }
    list
}

fn sweep<T>(series: &mut [T], binomials: &[Binomial], divide: bool)
where
    T: for<'a> AddAssign<&'a T> + for<'a> SubAssign<&'a T>,
{
    for &Binomial { degree, plus, above } in binomials {
        let (multiply, indices) = (above != divide, degree..series.len());
        let step = |k: usize| {
            let (lower, upper) = series.split_at_mut(k);
            if plus == multiply {
                upper[0] += &lower[k - degree];
            } else {
                upper[0] -= &lower[k - degree];
            }
        };
        if multiply { indices.rev().for_each(step) } else { indices.for_each(step) }
    }
}

#[test]
fn words_agree_with_integers_or_give_up() {
    let field = Field::new(210).unwrap();
    for (size, fits) in [(1000, true), (i64::MAX, false)] {
        let mut coordinates: Vec<Integer> = (0..105).map(|k| (size - k * k).into()).collect();
        let in_words = reduced_in_words(field, &coordinates);
        reduce_unchecked(field, &mut coordinates);
        assert_eq!(in_words, fits.then_some(coordinates));
    }
}
