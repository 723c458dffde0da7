//! The sum of n^-s up to N, in memory for about sqrt(N) numbers.
//!
//! Only the primes need a logarithm and an exponential. Each n > 1 is its largest prime p times a
//! number up to N/p that has no larger prime. Where p^2 > N that is any number up to N/p, and a
//! table has the sum over those.

use cospow_kernel::{Ball, Bound, Cost, Refusal, poll};

use super::disc::{Disc, Short};
use super::powers::{PrimePowers, are_short, inverse_power, prime_nanoseconds};
use crate::progress::Terms;
use crate::special::product_nanoseconds;
use crate::value::argument_bits;
use crate::{Argument, Error};

/// The fewest and the most numbers that one job sieves. Each job starts with a logarithm.
const BLOCK: (u64, u64) = (1 << 9, 1 << 14);
/// Jobs run this many at a time, with a progress report after each round.
const ROUND: u64 = 32;
/// Of the bits of a working precision, these are for rounding errors, which a tail does not have.
const ROUNDING_BITS: f64 = 32.0;
/// A product and a sum of short balls.
const SHORT_PRODUCT_NANOSECONDS: f64 = 130.0;

/// How many terms give zeta(s) with no correction. It is infinite left of Re s = 2.
pub(super) fn terms_for(s: &Argument, precision: u32) -> f64 {
    let (re, bits) = (s.rough().0, f64::from(precision) - ROUNDING_BITS - argument_bits(s));
    if re < 2.0 { f64::INFINITY } else { (bits.max(1.0) / (re - 1.0)).exp2().ceil() + 1.0 }
}

/// zeta(s) for Re s >= 2, from `count` terms. The tail is below count^(1 - Re s).
pub(super) fn enclose(s: &Argument, count: u64, precision: u32) -> Result<Ball, Error> {
    let tail = inverse_power(count, s, precision).size() * Bound::from(count as f64 + 1.0);
    Ok(partial_sum(s, count, precision)?.widened(tail))
}

pub(super) fn cost(s: &Argument, count: f64, precision: u32) -> Cost {
    let primes = count / (count.ln() - 1.0).max(1.0);
    // The products of the small primes are fewer than the numbers, and ever more so.
    let product = if are_short(s, count, precision) {
        SHORT_PRODUCT_NANOSECONDS
    } else {
        ball_product_nanoseconds(s, precision)
    };
    let time = primes * prime_nanoseconds(s, count, precision) + 1.5 * count.powf(0.82) * product;
    Cost::integers(6.0 * count.sqrt() + 4.0 * ROUND as f64, precision.into()).taking(time)
}

/// With its allocations and its radius.
pub(super) fn ball_product_nanoseconds(s: &Argument, precision: u32) -> f64 {
    200.0 + product_nanoseconds(precision) * if s.is_real() { 1.0 } else { 4.0 }
}

/// What the numbers up to sqrt(N) contribute.
struct Table<T> {
    /// Each prime p with p^-s.
    primes: Vec<(u64, T)>,
    /// Entry x is the sum of n^-s up to x.
    sums: Vec<T>,
}

impl<T: Disc> Table<T> {
    /// The sum of n^-s over the n up to `limit` whose largest prime is that at `index`.
    fn with_largest(&self, index: usize, limit: u64) -> Result<T, Refusal> {
        let (p, power) = &self.primes[index];
        let limit = limit / p;
        if limit <= *p {
            return Ok(power.times(&self.sums[limit as usize]));
        }
        poll()?;
        let add = |sum: T, j| self.with_largest(j, limit).map(|part| sum.plus(&part));
        Ok(power.times(&(0..=index).try_fold(self.sums[1].clone(), add)?))
    }

    /// The sum of n^-s over the multiples up to `limit` of some `primes` above its root.
    fn with_large(
        &self,
        primes: &[u64],
        limit: u64,
        mut power_of: impl FnMut(u64) -> T,
    ) -> Result<T, Refusal> {
        let mut sum = self.sums[0].clone();
        for alike in primes.chunk_by(|p, q| limit / p == limit / q) {
            let add = |sum: T, &p| poll().map(|()| sum.plus(&power_of(p)));
            let powers = alike.iter().try_fold(self.sums[0].clone(), add)?;
            sum = sum.plus(&powers.times(&self.sums[(limit / alike[0]) as usize]));
        }
        Ok(sum)
    }
}

/// The primes in `start..end`, given all up to the root of `end`.
fn sieve(start: u64, end: u64, primes: impl Iterator<Item = u64>) -> impl Iterator<Item = u64> {
    let mut is_prime = vec![true; end.saturating_sub(start) as usize];
    for p in primes.take_while(|p| p * p < end) {
        let first = start.next_multiple_of(p).max(p * p);
        (first..end).step_by(p as usize).for_each(|n| is_prime[(n - start) as usize] = false);
    }
    (start..).zip(is_prime).filter_map(|(n, is_prime)| is_prime.then_some(n))
}

/// The sum of n^-s for n = 1..=`count`, which is at least 1.
pub(super) fn partial_sum(s: &Argument, count: u64, precision: u32) -> Result<Ball, Error> {
    let sum = if are_short(s, count as f64, precision) { sum_in::<Short> } else { sum_in::<Ball> };
    sum(s, count, precision)
}

fn sum_in<T: Disc>(s: &Argument, count: u64, precision: u32) -> Result<Ball, Error> {
    let (root, time) = (count.isqrt(), cost(s, count as f64, precision).nanoseconds());
    let small: Vec<u64> = sieve(2, root + 1, 2..).collect();
    let of_primes = PrimePowers::<T>::new(s, count, precision);
    let (precision, mut power_of) = (of_primes.precision(), of_primes.run());
    let primes: Vec<_> =
        small.iter().map(|&p| poll().map(|()| (p, power_of(p)))).collect::<Result<_, _>>()?;
    let mut sums = Vec::from([0, 1].map(|x| T::of(Ball::real(precision, x))));
    let mut powers = sums.clone();
    for n in 2..=root {
        let (p, power) =
            primes.iter().find(|prime| n % prime.0 == 0).expect("it has a prime factor");
        powers.push(power.times(&powers[(n / p) as usize]));
        sums.push(sums[n as usize - 1].clone().plus(&powers[n as usize]));
        poll()?;
    }
    let table = Table { primes, sums };

    // One job for each small prime, and one for each block of the larger numbers.
    let block = (count / ROUND).clamp(BLOCK.0, BLOCK.1);
    let job = |j: u64| match j.checked_sub(small.len() as u64) {
        None => table.with_largest(j as usize, count),
        Some(j) => {
            let start = root + 1 + j * block;
            let primes = sieve(start, (start + block).min(count + 1), small.iter().copied());
            table.with_large(&primes.collect::<Vec<_>>(), count, of_primes.run())
        }
    };
    let jobs = small.len() as u64 + (count - root).div_ceil(block);
    let (terms, mut sum) = (Terms::new("zeta(s)", jobs), table.sums[1].clone());
    for first in (0..jobs).step_by(ROUND as usize) {
        let len = ROUND.min(jobs - first);
        for part in terms
            .task
            .map_indices(len as usize, time * len as f64 / jobs as f64, |j| job(first + j as u64))?
        {
            sum = sum.plus(&part?);
        }
        terms.report(first + len)?;
    }
    Ok(sum.into_ball(precision))
}
