//! Seeded inputs, and the digests by which answers are compared.

use powmat::{Base, PowerMatrix};
use rug::Integer;
use rug::integer::{IsPrime, Order};
use trig_field::{Element, Field, Level};

/// `count` integers of `bits` bits with mixed signs, from SplitMix64.
pub fn integers(count: usize, bits: u32, seed: u64) -> Vec<Integer> {
    let mut state = seed;
    let mut word = move || {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (state ^ state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    };
    let integer = |_| {
        let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| word()).collect();
        Integer::from_digits(&limbs, Order::Lsf).keep_bits(bits)
            * if word() % 2 == 0 { 1 } else { -1 }
    };
    (0..count).map(integer).collect()
}

/// The polynomial with these coefficients, constant term first, at 1000003 modulo 2^61 - 1.
pub fn digest(list: &[Integer]) -> Integer {
    let modulus = Integer::from((1u64 << 61) - 1);
    list.iter().rev().fold(Integer::new(), |sum, x| (sum * 1_000_003u32 + x).modulo(&modulus))
}

/// A prime p above 2^60, and a root of unity w of order 2N modulo it.
pub(crate) fn root_of_unity(field: Field) -> (Integer, Integer) {
    let order = 2 * field.denominator();
    let mut candidates = ((1 << 60) / order + 1..).map(|k| Integer::from(k * order + 1));
    let p = candidates.find(|p| p.is_probably_prime(30) != IsPrime::No).unwrap();
    let power = |x: &Integer, exponent: Integer| x.clone().pow_mod(&exponent, &p).unwrap();
    let proper = cospow_kernel::modular::divisors(order).into_iter().filter(|&d| d < order);
    let mut roots = (2..).map(|g: u32| power(&g.into(), (p.clone() - 1u32) / order));
    let w = roots.find(|w| proper.clone().all(|d| power(w, d.into()) != 1)).unwrap();
    (p, w)
}

/// The image of `x` when exp(i pi/N) is sent to that root, which any basis can compute.
pub(crate) fn residue(field: Field, x: &Element) -> Integer {
    let (p, w) = root_of_unity(field);
    let (coordinates, denominator) = field.coordinates(x).unwrap();
    let at =
        |z: Integer| coordinates.iter().rev().fold(Integer::new(), |sum, c| (sum * &z + c) % &p);
    let numerator = at(w.clone()) + at(w.invert(&p).unwrap()) - &coordinates[0];
    (numerator * denominator.invert(&p).unwrap()).modulo(&p)
}

pub(crate) fn level(n: u32) -> Level {
    Level::new(n).unwrap()
}

pub(crate) fn matrix(n: u32, r: i64) -> PowerMatrix {
    PowerMatrix::new(Base::Cos, level(n), r).unwrap()
}

pub(crate) fn coordinates(field: Field, bits: u32) -> [Vec<Integer>; 2] {
    [1, 2].map(|seed| integers(field.degree(), bits, seed))
}

pub(crate) fn elements(n: u64, bits: u32) -> (Field, [Element; 2]) {
    let field = Field::new(n).unwrap();
    (field, coordinates(field, bits).map(|list| field.element(list, 1.into()).unwrap()))
}
