//! The units modulo m as a product of cyclic groups.

use cospow_kernel::modular::{factorize, pow_mod};

use crate::{Automorphism, Field};

/// Generators of the Galois group with their orders, each modulo the generators before it.
pub(crate) fn cyclic_factors(field: Field) -> Vec<(Automorphism, u64)> {
    let mut factors = unit_factors(field.order());
    if let Some((_, order)) = factors.last_mut().filter(|_| field.n() % 2 == 1) {
        // -1 is the product of all the half powers, so the last of them adds nothing new.
        *order /= 2;
    }
    let proper = factors.into_iter().filter(|&(_, order)| order > 1);
    proper.map(|(generator, order)| (Automorphism::new(field, generator), order)).collect()
}

/// Independent generators with their orders: of the units modulo m, or if 4 divides m, of those
/// that are 1 modulo 4. Either way each unit or its negative is reached.
pub(super) fn unit_factors(m: u64) -> Vec<(u64, u64)> {
    let factor = |(p, exponent): (u64, u32)| {
        let q = p.pow(exponent);
        let order = if p == 2 { q / 4 } else { q / p * (p - 1) };
        (order > 1).then(|| {
            let generator = if p == 2 { 5 } else { primitive_root(p, q, order) };
            // The lift that is 1 modulo the other prime powers.
            let rest = m / q;
            let unit_vector = rest * pow_mod(rest, q / p * (p - 1) - 1, q) % m;
            ((1 + (generator - 1) * unit_vector) % m, order)
        })
    };
    factorize(m).filter_map(factor).collect()
}

fn primitive_root(p: u64, q: u64, order: u64) -> u64 {
    let generates = |g| factorize(order).all(|(prime, _)| pow_mod(g, order / prime, q) != 1);
    (2..q).find(|&g| g % p != 0 && generates(g)).expect("an odd prime power has a primitive root")
}
