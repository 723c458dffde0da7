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

/// `base^exponent` modulo `modulus`.
pub fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1 % modulus, |power, bit| {
        let square = mul_mod(power, power, modulus);
        if exponent >> bit & 1 == 1 { mul_mod(square, base, modulus) } else { square }
    })
}

/// `a b` modulo `modulus`.
pub fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    if (a | b) >> 32 == 0 {
        return a * b % modulus;
    }
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

/// `x` modulo `modulus`, not negative.
pub fn residue(x: &Integer, modulus: u64) -> u64 {
    match u32::try_from(modulus) {
        Ok(small) => x.mod_u(small).into(),
        Err(_) => x.clone().modulo(&modulus.into()).to_u64_wrapping(),
    }
}

/// The odd primes that are `class` modulo `modulus`, rising from `class`.
pub fn primes_in_class(class: u64, modulus: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(class), move |q| q.checked_add(modulus))
        .filter(|&q| q > 2 && is_prime64(q))
}

/// A root of unity of this order modulo a `prime` that is 1 modulo it.
pub fn root_of_unity_modulo(order: u64, prime: u64) -> u64 {
    let mut roots = (2..prime).map(|g| pow_mod(g, (prime - 1) / order, prime));
    let primitive = |&w: &u64| factorize(order).all(|(p, _)| pow_mod(w, order / p, prime) != 1);
    roots.find(primitive).expect("the units modulo a prime are cyclic")
}

/// The least prime that is 1 modulo `order`, and a root of unity of that order modulo it.
pub fn root_of_unity(order: u64) -> (u64, u64) {
    let prime = primes_in_class(1, order).next().expect("by Dirichlet's theorem");
    (prime, root_of_unity_modulo(order, prime))
}
