//! Number theory on machine words.

use rug::Integer;
use tfhe_ntt::prime::is_prime64;

/// The prime factors of `n` with their exponents, by trial division.
pub fn factorize(mut n: u64) -> impl Iterator<Item = (u64, u32)> {
    let mut p = 2;
    std::iter::from_fn(move || {
        while p <= n / p && !n.is_multiple_of(p) {
            p += 1 + p % 2;
        }
        if n <= 1 {
            return None;
        }
        let prime = if n.is_multiple_of(p) { p } else { n };
        let mut exponent = 0;
        while n.is_multiple_of(prime) {
            n /= prime;
            exponent += 1;
        }
        Some((prime, exponent))
    })
}

/// Euler's function.
pub fn totient(n: u64) -> u64 {
    factorize(n).fold(n, |phi, (p, _)| phi / p * (p - 1))
}

/// The divisors of `n`, each after those that divide it.
pub fn divisors(n: u64) -> Vec<u64> {
    factorize(n).fold(vec![1], |found, (p, exponent)| {
        (0..=exponent).flat_map(|e| found.iter().map(move |d| d * p.pow(e))).collect()
    })
}

/// `base^exponent` modulo a `modulus` below 2^32.
pub fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1 % modulus, |power, bit| {
        let square = power * power % modulus;
        if exponent >> bit & 1 == 1 { square * (base % modulus) % modulus } else { square }
    })
}

/// The least prime that is 1 modulo `order`, and a root of unity of that order modulo it.
pub fn root_of_unity(order: u64) -> (u64, u64) {
    let prime =
        (1..).map(|k| k * order + 1).find(|&p| is_prime64(p)).expect("by Dirichlet's theorem");
    let power = |x: u64, e: u64| {
        Integer::from(x).pow_mod(&e.into(), &prime.into()).expect("e >= 0").to_u64_wrapping()
    };
    let mut roots = (2..prime).map(|g| power(g, (prime - 1) / order));
    let primitive = |&w: &u64| factorize(order).all(|(p, _)| power(w, order / p) != 1);
    (prime, roots.find(primitive).expect("the units modulo a prime are cyclic"))
}
