//! Number theory on machine words, and small helpers on lists of integers.

use rug::{Integer, Rational};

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
pub(crate) fn totient(n: u64) -> u64 {
    factorize(n).fold(n, |phi, (p, _)| phi / p * (p - 1))
}

/// The divisors of `n`, each after those that divide it.
pub fn divisors(n: u64) -> Vec<u64> {
    factorize(n).fold(vec![1], |found, (p, exponent)| {
        (0..=exponent).flat_map(|e| found.iter().map(move |d| d * p.pow(e))).collect()
    })
}

/// `base^exponent` modulo a `modulus` below 2^32.
pub(crate) fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1 % modulus, |power, bit| {
        let square = power * power % modulus;
        if exponent >> bit & 1 == 1 { square * (base % modulus) % modulus } else { square }
    })
}

/// The least prime that is 1 modulo `order`, and a root of unity of that order modulo it.
pub(crate) fn root_of_unity(order: u64) -> (u64, u64) {
    use tfhe_ntt::prime::is_prime64;
    let prime =
        (1..).map(|k| k * order + 1).find(|&p| is_prime64(p)).expect("by Dirichlet's theorem");
    let power = |x: u64, e: u64| {
        Integer::from(x).pow_mod(&e.into(), &prime.into()).expect("e >= 0").to_u64_wrapping()
    };
    let mut roots = (2..prime).map(|g| power(g, (prime - 1) / order));
    let primitive = |&w: &u64| factorize(order).all(|(p, _)| power(w, order / p) != 1);
    (prime, roots.find(primitive).expect("the units modulo a prime are cyclic"))
}

/// log2 |x| for size estimates; 0 at 0.
pub fn log2(x: &Integer) -> f64 {
    let (mantissa, exponent) = x.to_f64_exp();
    if x.is_zero() { 0.0 } else { f64::from(exponent) + mantissa.abs().log2() }
}

/// The bits of `x`, without rug's limit of 2^32.
pub fn bits(x: &Integer) -> f64 {
    x.significant_digits::<bool>() as f64
}

/// The bits of the numerator and the denominator together.
pub fn rational_bits(x: &Rational) -> f64 {
    bits(x.numer()) + bits(x.denom())
}

/// The bits of the longest integer in the list.
pub fn max_bits(list: &[Integer]) -> f64 {
    crate::product::Shape::of(list).bits as f64
}

/// Drops trailing zeros.
pub(crate) fn trim(list: &mut Vec<Integer>) {
    list.truncate(list.iter().rposition(|x| !x.is_zero()).map_or(0, |last| last + 1));
}

/// Divides the list and `denominator` by their greatest common divisor, and makes the
/// denominator positive.
pub fn cancel(list: &mut [Integer], denominator: &mut Integer) {
    if *denominator == 1 {
        return;
    }
    let mut divisor = Integer::from(&*denominator.as_abs());
    for x in list.iter() {
        divisor.gcd_mut(x);
        if divisor == 1 {
            break;
        }
    }
    if denominator.is_negative() {
        divisor = -divisor;
    }
    if divisor != 1 {
        list.iter_mut().chain([denominator]).for_each(|x| x.div_exact_mut(&divisor));
    }
}

/// The numerators of `list` over its least common denominator, and that denominator.
pub fn common_denominator<'a>(
    list: impl ExactSizeIterator<Item = &'a Rational> + Clone,
) -> Result<(Vec<Integer>, Integer), crate::TooLarge> {
    let (count, mut denominator, mut longest) = (list.len() as f64, Integer::from(1), 0f64);
    for x in list.clone() {
        longest = longest.max(bits(x.numer()));
        if !denominator.is_divisible(x.denom()) {
            denominator.lcm_mut(x.denom());
            crate::limits::Cost::integers(count, bits(&denominator))
                .forecast("a common denominator")?;
        }
    }
    crate::limits::Cost::integers(count, longest + bits(&denominator))
        .check("a common denominator")?;
    let scale = |x: &Rational| Integer::from(denominator.div_exact_ref(x.denom())) * x.numer();
    Ok((list.map(scale).collect(), denominator))
}
