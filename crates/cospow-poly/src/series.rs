//! Power series, as their first coefficients.

use std::collections::BTreeMap;

use cospow_kernel::integers::{bits, common_denominator, max_bits};
use cospow_kernel::product::{Ring, product as integer_product};
use cospow_kernel::{Cost, Refusal, Task, foresee, integer_product_nanoseconds};
use itertools::Itertools;
use rug::{Assign, Integer, Rational};

use crate::Coefficient;
use crate::polynomial::{check_terms, spend};

/// The coefficient of the power `n` in the product of two series.
pub fn convolution<C: Coefficient>(a: &[C], b: &[C], n: usize) -> Result<C, C::Error> {
    spend(n as f64 / 8.0)?;
    let mut pairs =
        a.iter().zip(b[..=n].iter().rev()).filter(|(x, y)| !x.is_zero() && !y.is_zero());
    pairs.try_fold(C::ratio(0, 1), |sum, (x, y)| sum.plus(&x.times(y)?))
}

/// The product of two series of one length.
pub fn product<C: Coefficient>(a: &[C], b: &[C]) -> Result<Vec<C>, C::Error> {
    if let Some(((a, p), (b, q))) = numerators(a)?.zip(numerators(b)?) {
        let (mut all, denominator) = (integer_product(&a, &b, Ring::Plain)?, p * q);
        all.resize(a.len(), Integer::new());
        Cost::gcds(a.len() as f64, bits(&denominator)).check("a series")?;
        return Ok(all.into_iter().map(|c| C::rational((c, &denominator).into())).collect());
    }
    (0..a.len()).map(|n| convolution(a, b, n)).collect()
}

/// Any whole power of a series whose constant term is not 0, in quadratic time.
pub fn power<C: Coefficient>(a: &[C], exponent: i64) -> Result<Vec<C>, C::Error> {
    if let Some((whole, _)) = numerators(a)? {
        let scale = a[0].pow(exponent)?;
        return monic_power(&whole, exponent)?
            .into_iter()
            .map(|c| C::rational(c).times(&scale))
            .collect();
    }
    let terms = (0..).zip(a).filter(|term| !term.1.is_zero()).collect_vec();
    let mut power = vec![C::ratio(0, 1); a.len()];
    for (n, c) in sparse_power(&terms, exponent, a.len() as u64)? {
        power[n as usize] = c;
    }
    Ok(power)
}

/// The coefficients over their common denominator, if they are rational.
pub(crate) fn numerators<'a, C: Coefficient + 'a>(
    list: impl IntoIterator<Item = &'a C>,
) -> Result<Option<(Vec<Integer>, Integer)>, C::Error> {
    let rationals: Option<Vec<Rational>> = list.into_iter().map(C::to_rational).collect();
    Ok(rationals.map(|list| common_denominator(list.iter())).transpose()?)
}

/// (a/a_0)^e, by the recurrence of [`sparse_power`] on one denominator. So each coefficient takes one
/// gcd, and not one for each term of its sum.
fn monic_power(a: &[Integer], e: i64) -> Result<Vec<Rational>, Refusal> {
    let (mut b, mut denominator) = (vec![Integer::from(1)], Integer::from(1));
    let (mut power, mut term, own_bits) = (vec![Rational::from(1)], Integer::new(), max_bits(a));
    for n in 1..a.len() {
        let known_bits = max_bits(&b);
        let products = integer_product_nanoseconds(own_bits, known_bits) * n as f64;
        let size = own_bits + known_bits;
        let step = Cost::product(1.0, size).taking(products) + Cost::gcds(2.0, size);
        // No later step is cheaper.
        foresee("a series", step.nanoseconds() * (a.len() - n) as f64)?;
        step.check("a series")?;
        let mut sum = Integer::new();
        for j in (1..=n).filter(|&j| !a[j].is_zero()) {
            term.assign(&a[j] * &b[n - j]);
            sum += &term * (j as i64 * (e + 1) - n as i64);
        }
        let next = Rational::from((sum, Integer::from(&a[0] * n) * &denominator));
        let lacking = next.denom() / denominator.clone().gcd(next.denom());
        if lacking != 1 {
            b.iter_mut().chain([&mut denominator]).for_each(|own| *own *= &lacking);
        }
        b.push(Integer::from(denominator.div_exact_ref(next.denom())) * next.numer());
        power.push(next);
    }
    Ok(power)
}

/// The terms below the power `end` of b = a^e, for the rising terms of a. The first is its constant.
///
/// This is J. C. P. Miller's recurrence. The terms of a b' = e a' b give
/// n a_0 b_n = the sum over j > 0 of (j e - (n - j)) a_j b_(n-j). Each b_m, once known, adds its share
/// to the sums for the later n, so only those that occur are ever visited.
pub(crate) fn sparse_power<C: Coefficient>(
    a: &[(u64, &C)],
    e: i64,
    end: u64,
) -> Result<Vec<(u64, C)>, C::Error> {
    let (task, inverse) = (Task::new("a power", end as f64), a[0].1.inverse()?);
    let (mut b, mut sums) = (Vec::<(u64, C)>::new(), BTreeMap::new());
    let mut next = Some((0, a[0].1.pow(e)?));
    while let Some((m, c)) = next {
        if !c.is_zero() {
            spend(a.len() as f64)?;
            check_terms(b.len() as f64)?;
            task.advance((m - b.last().map_or(0, |term| term.0)) as f64)?;
            for &(j, own) in a[1..].iter().take_while(|term| m + term.0 < end) {
                let weight = C::ratio(i128::from(j) * i128::from(e) - i128::from(m), 1);
                let (share, sum) =
                    (own.times(&weight)?.times(&c)?, sums.entry(m + j).or_insert(C::ratio(0, 1)));
                *sum = sum.plus(&share)?;
            }
            b.push((m, c));
        }
        let solved =
            |(n, sum): (u64, C)| sum.times(&inverse.times(&C::ratio(1, n.into()))?).map(|c| (n, c));
        next = sums.pop_first().map(solved).transpose()?;
    }
    Ok(b)
}
