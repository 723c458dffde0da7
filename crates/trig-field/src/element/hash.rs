//! A hash that does not depend on the field in which a value is held.
//!
//! It is the denominator, and a linear form of the numerator modulo a prime. The form is defined on
//! all roots of unity at once, so no search for the smallest field is needed. It only has to respect
//! their linear relations, and all those follow from one kind: for a prime p, the p roots
//! exp(2 pi i (x + j/p)) add up to 0.
//!
//! Write x as a sum of fractions x_p whose denominators are powers of the primes p. The form sends
//! exp(2 pi i x) to the product of the g(x_p) - g(x_p + 1/p), for a scrambling function g. In such a
//! relation only the factor of p changes, and its sum over j telescopes to 0. With g(0) = 1 and
//! g(1/p) = 0, a prime that does not occur in x has the factor 1.

use std::hash::{Hash, Hasher};

use cospow_kernel::modular::{factorize, pow_mod};
use rug::Integer;

use super::Form;
use crate::{Element, Field};

const PRIME: u64 = (1 << 61) - 1;

impl Hash for Element {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.fingerprint());
    }

    /// Writes many at a time, which a hasher takes faster.
    fn hash_slice<H: Hasher>(list: &[Self], state: &mut H) {
        for block in list.chunks(16) {
            let mut words = [0; 16];
            words.iter_mut().zip(block).for_each(|(word, x)| *word = x.fingerprint());
            words[..block.len()].hash(state);
        }
    }
}

impl Element {
    #[inline]
    fn fingerprint(&self) -> u64 {
        let (numerator, denominator) = match &self.0 {
            Form::Short(x) => (x.linear_form(reduce), x.denominator as u64 % PRIME),
            Form::Long(x) => {
                let weights = Weights::new(x.field);
                let sum = x.terms().fold(0, |sum, (k, x)| {
                    reduce(
                        i128::from(residue(x)) * i128::from(weights.of_basis(k)) + i128::from(sum),
                    )
                });
                (sum, residue(&x.denominator))
            }
        };
        numerator ^ denominator.wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }
}

/// The form on the basis of one field.
pub(super) struct Weights {
    /// Each prime p with its power q in 2N, and the inverse of 2N/q modulo q.
    primes: Vec<(u64, u64, u64)>,
}

impl Weights {
    pub(super) fn new(field: Field) -> Self {
        let part = |(p, exponent): (u64, u32)| {
            let q = p.pow(exponent);
            (p, q, pow_mod(field.order() / q, q / p * (p - 1) - 1, q))
        };
        Self { primes: factorize(field.order()).map(part).collect() }
    }

    /// The value at the k-th basis element, below 2^60 in size.
    pub(super) fn of_basis(&self, k: usize) -> i64 {
        let root = |conjugated: bool| {
            self.primes.iter().fold(1, |product, &(p, q, inverse)| {
                let a = k as u64 * if conjugated { q - inverse } else { inverse } % q;
                let factor = scramble(a, q, p) - scramble((a + q / p) % q, q, p);
                reduce(i128::from(product) * i128::from(factor))
            })
        };
        let weight = if k == 0 { 1 } else { (root(false) + root(true)) % PRIME };
        weight as i64 - if weight > PRIME / 2 { PRIME as i64 } else { 0 }
    }
}

/// g(a/q) for a power q of p. The mixing is that of SplitMix64.
fn scramble(mut a: u64, mut q: u64, p: u64) -> i64 {
    if a == 0 {
        return 1;
    }
    while a.is_multiple_of(p) {
        (a, q) = (a / p, q / p);
    }
    let x = (q << 32 | a).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let x = (x ^ x >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    if (a, q) == (1, p) { 0 } else { ((x ^ x >> 31) >> 3) as i64 }
}

/// The least residue that is not negative. 2^61 is 1 modulo the prime.
#[inline]
fn reduce(x: i128) -> u64 {
    // The three parts are the low 61 bits, the next 61, and the rest with the sign.
    let (low, middle, high) = (x as u64 & PRIME, (x >> 61) as u64 & PRIME, (x >> 122) as i64);
    (low + middle + PRIME).wrapping_add_signed(high) % PRIME
}

fn residue(x: &Integer) -> u64 {
    let limbs = x.as_limbs().iter().rev();
    let size = limbs.fold(0, |high, &limb| reduce(i128::from(high) << 64 | i128::from(limb)));
    reduce(if x.is_negative() { -i128::from(size) } else { size.into() })
}
