//! Every product algorithm, and the dispatcher, against the definition.

use cospow_kernel::product::words::Word;
use cospow_kernel::product::{Algorithm, Ring, product, product_by};
use proptest::prelude::*;
use rug::Integer;
use rug::integer::Order;

use crate::seeded;

/// Multiplies the full Laurent polynomials and reduces exponents one by one.
fn naive(a: &[Integer], b: &[Integer], ring: Ring) -> Vec<Integer> {
    let (period, width, symmetric) = match ring {
        Ring::Plain => (a.len() + b.len(), a.len() + b.len(), false),
        Ring::Negacyclic(n) => (n, n, false),
        Ring::Symmetric(n) => (n, n.div_ceil(2), true),
    };
    let exponents =
        |list: &[Integer]| (if symmetric { 1 - list.len() as i64 } else { 0 })..list.len() as i64;
    let mut result = vec![Integer::new(); period];
    for i in exponents(a) {
        for j in exponents(b) {
            let term = Integer::from(&a[i.unsigned_abs() as usize] * &b[j.unsigned_abs() as usize]);
            let sign = 1 - 2 * (i + j).div_euclid(period as i64).rem_euclid(2);
            result[(i + j).rem_euclid(period as i64) as usize] += term * sign;
        }
    }
    result.truncate(width);
    trimmed(result)
}

fn trimmed(mut list: Vec<Integer>) -> Vec<Integer> {
    while list.pop_if(|x| x.is_zero()).is_some() {}
    list
}

fn check(a: &[Integer], b: &[Integer], ring: Ring) {
    let expected = naive(a, b, ring);
    for algorithm in [Algorithm::Schoolbook, Algorithm::Kronecker, Algorithm::Ntt] {
        assert!(
            trimmed(product_by(algorithm, a, b, ring).unwrap()) == expected,
            "{algorithm:?} in {ring:?}"
        );
    }
    assert!(trimmed(product(a, b, ring).unwrap()) == expected, "the dispatcher in {ring:?}");
}

fn rings(width: usize) -> [Ring; 4] {
    [
        Ring::Plain,
        Ring::Negacyclic(width),
        Ring::Symmetric(2 * width),
        Ring::Symmetric(2 * width - 1),
    ]
}

fn coefficients(width: usize) -> impl Strategy<Value = Vec<Integer>> {
    prop::sample::select(&[1u32, 10, 31, 58, 63, 64, 65, 128, 700, 1600, 5000][..]).prop_flat_map(
        move |bits| {
            let limbs = prop::collection::vec(any::<u64>(), bits.div_ceil(64) as usize);
            let coefficient = (limbs, -1i32..2).prop_map(move |(limbs, sign)| {
                Integer::from_digits(&limbs, Order::Lsf).keep_bits(bits) * sign
            });
            prop::collection::vec(coefficient, 1..=width)
        },
    )
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn random_factors(
        (width, a, b) in prop::sample::select(&[1usize, 2, 3, 8, 13, 16, 32, 64][..])
            .prop_flat_map(|width| (Just(width), coefficients(width), coefficients(width)))
    ) {
        for ring in rings(width) {
            check(&a, &b, ring);
            check(&a, &a, ring);
        }
    }
}

/// The largest coefficients of each length make the sums reach the bounds that choose the number
/// of primes, the slot width and the word path.
#[test]
fn extreme_coefficients_at_every_length() {
    for bits in (1u32..=200).chain([1535, 1536, 1537, 3072, 3073, 40_000]) {
        for width in [15, 16] {
            let top = vec![(Integer::from(1) << bits) - 1u32; width];
            let bottom: Vec<Integer> = top.iter().map(|x| -x.clone()).collect();
            for ring in rings(width) {
                check(&top, &top, ring);
                check(&top, &bottom, ring);
            }
        }
    }
}

#[test]
fn threads_do_not_change_a_long_product() {
    let list = |seed: u32| {
        (0..1024u32)
            .map(|k| Integer::from(Integer::u_pow_u(k + seed, 9)) - 77777)
            .collect::<Vec<_>>()
    };
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| check(&list(1), &list(500), Ring::Negacyclic(1024)));
    }
}

#[test]
fn the_wide_word_multiplies_all_signs_and_sizes() {
    let sizes = [0, 1, 1 << 63, u64::MAX.into(), 1 << 64, (1 << 126) + 12345, i128::MAX];
    let factors = || sizes.into_iter().flat_map(|x| [x, -x]).chain([i128::MIN]);
    for (x, y) in factors().flat_map(|x| factors().map(move |y| (x, y))) {
        assert_eq!(ethnum::I256::product(x, y).to_integer(), Integer::from(x) * y, "{x} * {y}");
    }
}
