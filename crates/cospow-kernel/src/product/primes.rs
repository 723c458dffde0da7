//! The NTT's primes, their word arithmetic, and a bounded cache of transform plans.

use std::collections::BTreeMap;
use std::sync::{Arc, RwLock};

use once_cell::race::OnceBox;
use tfhe_ntt::prime::is_prime64;
use tfhe_ntt::prime64::Plan;

/// The most primes that one product uses.
pub(super) const MAX_PRIMES: usize = 64;
/// Below 2^50 the transforms can use AVX-512's 52-bit multiplier.
const PRIME_LIMIT: u64 = 1 << 50;
/// Each prime is 1 modulo twice this length.
pub(super) const MAX_TRANSFORM: usize = 1 << 28;
/// The cache is emptied when its plans' lengths add up to more. A plan holds 32 bytes a point.
const CACHED_POINTS: usize = 1 << 22;

/// The plans by length and prime. Nobody waits for this lock, since in the child of a fork its
/// holder may be gone. Readers share it, so a product does without the cache only during a write.
static PLANS: RwLock<BTreeMap<(usize, u64), Arc<Plan>>> = RwLock::new(BTreeMap::new());

/// A prime just below 2^50.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prime {
    pub(super) value: u64,
    /// -1/value modulo 2^64.
    negated_inverse: u64,
    /// 2^64 modulo value.
    pub(super) radix: u64,
}

impl Prime {
    /// The suitable primes in descending order. The first [`MAX_PRIMES`] lie within 0.1% of
    /// 2^50, so any k of them have a product above 2^(50k - 1).
    pub(super) fn nth(index: usize) -> Self {
        static PRIMES: [OnceBox<Prime>; MAX_PRIMES] = [const { OnceBox::new() }; MAX_PRIMES];
        *PRIMES[index].get_or_init(|| {
            let step = 2 * MAX_TRANSFORM as u64;
            let above = index.checked_sub(1).map_or(PRIME_LIMIT + 1, |i| Self::nth(i).value);
            let mut value = above - step;
            while !is_prime64(value) {
                value -= step;
            }
            // Newton's iteration doubles the correct low bits: 3, 6, 12, 24, 48, 96.
            let refine = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(value.wrapping_mul(x)));
            let negated_inverse = (0..5).fold(value, refine).wrapping_neg();
            Box::new(Self { value, negated_inverse, radix: value.wrapping_neg() % value })
        })
    }

    /// Montgomery's reduction: x / 2^64 modulo the prime, for x below 2^64 times the prime.
    #[inline]
    pub(super) fn reduce(self, x: u128) -> u64 {
        let multiple = u128::from((x as u64).wrapping_mul(self.negated_inverse));
        let reduced = ((x + multiple * u128::from(self.value)) >> 64) as u64;
        reduced.min(reduced.wrapping_sub(self.value))
    }

    /// x / 2^64 modulo the prime, for x below 2^126.
    #[inline]
    pub(super) fn reduce_wide(self, x: u128) -> u64 {
        self.reduce((x >> 64) * u128::from(self.radix) + u128::from(x as u64))
    }

    pub(super) fn multiply(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.value)) as u64
    }

    /// The plan for a length that is a power of two from 16 to [`MAX_TRANSFORM`].
    pub(super) fn plan(self, len: usize) -> Arc<Plan> {
        if let Ok(plans) = PLANS.try_read()
            && let Some(plan) = plans.get(&(len, self.value))
        {
            return Arc::clone(plan);
        }
        let plan =
            Arc::new(Plan::try_new(len, self.value).expect("the prime has this root of unity"));
        if len <= CACHED_POINTS / 4
            && let Ok(mut plans) = PLANS.try_write()
        {
            if plans.keys().map(|key| key.0).sum::<usize>() + len > CACHED_POINTS {
                plans.clear();
            }
            plans.insert((len, self.value), Arc::clone(&plan));
        }
        plan
    }
}

/// The dot product of `a` with the start of `b`. One of the two must hold residues.
#[inline(always)]
pub(super) fn dot(a: &[u64], b: &[u64]) -> u128 {
    let short = |a: &[u64], b: &[u64]| -> u128 {
        a.iter().zip(b).map(|(&x, &y)| u128::from(x) * u128::from(y)).sum()
    };
    // In blocks, since the compiler unrolls the plain loop too little.
    let ((blocks, rest), (others, other_rest)) =
        (a.as_chunks::<4>(), b[..a.len()].as_chunks::<4>());
    blocks.iter().zip(others).map(|(a, b)| short(a, b)).sum::<u128>() + short(rest, other_rest)
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;
    use std::thread;
    use std::time::Duration;

    use rug::Integer;

    use super::*;
    use crate::product::{Algorithm, Ring, product_by};

    /// To the child of a fork, a lock of another thread looks like this one: held for ever.
    #[test]
    fn a_product_finishes_while_the_cache_is_locked() {
        fn square(len: i32, algorithm: Algorithm) -> Vec<Integer> {
            let list: Vec<Integer> = (1..=len).map(Integer::from).collect();
            product_by(algorithm, &list, &list, Ring::Plain).unwrap()
        }
        let check = |len| {
            let (sender, receiver) = mpsc::channel();
            thread::spawn(move || sender.send(square(len, Algorithm::Ntt)));
            let product = receiver.recv_timeout(Duration::from_secs(60));
            assert_eq!(product, Ok(square(len, Algorithm::Schoolbook)));
        };
        let writer = PLANS.write().unwrap();
        check(100);
        drop(writer);
        let reader = PLANS.read().unwrap();
        check(200);
        drop(reader);
    }

    #[test]
    fn all_primes_lie_close_to_the_limit() {
        assert!(Prime::nth(MAX_PRIMES - 1).value > PRIME_LIMIT - PRIME_LIMIT / 1000);
    }
}
