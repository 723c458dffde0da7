//! One cosine to many digits, by Newton's method.
//!
//! Let C_m be the polynomial with C_m(2cos t) = 2cos(mt), and let k/N be in lowest terms. Then
//! 2cos(k pi/N) is a root of f = C_(N/2) for even N, and of f = C_((N+1)/2) - (-1)^k C_((N-1)/2) for
//! odd N. There |f'| >= 1, and near there |f''| <= N^4 by Markov's inequality. So each step nearly
//! doubles the correct bits.
//!
//! The *ladder* evaluates f with two products for each bit of m, from C_2j = C_j^2 - 2 and
//! C_(2j+1) = C_j C_(j+1) - x. It magnifies a rounding error by at most N^3 in f, and by N^6 in f'.

use cospow_kernel::threads::map_indices;
use cospow_kernel::{Cost, integer_product_nanoseconds, unwatched};
use rug::{Float, Integer};

/// Up to this precision MPFR is as fast. Benchmark: `cutoffs/digits`.
const MPFR_BITS: u32 = 4000;
/// Each step works with this many more bits. They cover N^6, since N is below 2^25.
const GUARD_BITS: u32 = 200;

pub(super) fn cosine_cost(n: usize, precision: f64) -> Cost {
    let products = if precision > f64::from(MPFR_BITS) {
        6.0 * (n as f64).log2()
    } else {
        8.0 * precision.log2()
    };
    Cost::time(products * integer_product_nanoseconds(precision, precision))
}

/// 2cos(k pi/n) 2^`precision`, within one unit.
pub(super) fn doubled_cosine(k: usize, n: usize, precision: u32) -> Integer {
    let divisor = num_integer::gcd(k, n);
    let (k, n) = (k / divisor, n / divisor);
    if precision <= MPFR_BITS || n <= 3 {
        let cosine = Float::with_val(precision + 3, Float::with_val(32, k).cos_u_ref(2 * n as u32));
        return (cosine << (precision + 1)).to_integer().expect("a cosine is finite");
    }
    let (half, full) = (precision / 2 + GUARD_BITS, precision + GUARD_BITS);
    let x = doubled_cosine(k, n, half);
    let combine = |[low, high]: [Integer; 2]| match (n % 2, k % 2) {
        (0, _) => low,
        (_, 0) => high - low,
        _ => high + low,
    };
    let lifted = Integer::from(&x << (full - half));
    let time = cosine_cost(n, precision.into()).nanoseconds() / 2.0;
    let job =
        |j| combine(if j == 0 { ladder(&lifted, n / 2, full) } else { slopes(&x, n / 2, half) });
    let results = unwatched(|| map_indices(2, time, job)).expect("only a watch can stop it");
    let step = Integer::from(&results[0] << half) / &results[1];
    (lifted - step + (Integer::from(1) << (GUARD_BITS - 1))) >> GUARD_BITS
}

/// From C_j and C_(j+1) to the pair at 2j or at 2j + 1.
fn climb(pair: &[Integer; 2], is_odd: bool, x: &Integer, bits: u32) -> [Integer; 2] {
    let mixed = product(&pair[0], &pair[1], bits) - x;
    let square = doubled(&pair[usize::from(is_odd)], bits);
    if is_odd { [mixed, square] } else { [square, mixed] }
}

fn first_pair(x: &Integer, bits: u32) -> [Integer; 2] {
    [x.clone(), doubled(x, bits)]
}

/// C_2(x) = x^2 - 2.
fn doubled(x: &Integer, bits: u32) -> Integer {
    let (odd, zeros) = without_zeros(x);
    (odd.square() << (2 * i64::from(zeros) - i64::from(bits)) as isize) - (Integer::from(2) << bits)
}

/// The product in fixed point, rounded down.
fn product(a: &Integer, b: &Integer, bits: u32) -> Integer {
    let (odd, zeros) = without_zeros(a);
    (odd * b) << (i64::from(zeros) - i64::from(bits)) as isize
}

/// The lower half of Newton's start is zeros, and GMP would multiply them all.
fn without_zeros(x: &Integer) -> (Integer, u32) {
    let zeros = x.find_one(0).unwrap_or(0);
    (Integer::from(x >> zeros), zeros)
}

fn digits(m: usize) -> impl Iterator<Item = bool> {
    (0..m.ilog2()).rev().map(move |place| m >> place & 1 == 1)
}

/// C_m(x) and C_(m+1)(x), in fixed point.
fn ladder(x: &Integer, m: usize, bits: u32) -> [Integer; 2] {
    digits(m).fold(first_pair(x, bits), |pair, is_odd| climb(&pair, is_odd, x, bits))
}

/// Their derivatives.
fn slopes(x: &Integer, m: usize, bits: u32) -> [Integer; 2] {
    let one = Integer::from(1) << bits;
    let (mut pair, mut slopes) = (first_pair(x, bits), [one.clone(), Integer::from(x << 1u32)]);
    for (done, is_odd) in (1..).zip(digits(m)) {
        let j = usize::from(is_odd);
        let mixed = ((Integer::from(&pair[0] * &slopes[1]) + &pair[1] * &slopes[0]) >> bits) - &one;
        let square = Integer::from(&pair[j] * &slopes[j]) >> (bits - 1);
        slopes = if is_odd { [mixed, square] } else { [square, mixed] };
        if done < m.ilog2() {
            pair = climb(&pair, is_odd, x, bits);
        }
    }
    slopes
}

#[test]
fn newton_agrees_with_mpfr() {
    for (k, n) in [
        (1, 4),
        (1, 5),
        (2, 7),
        (3, 7),
        (5, 12),
        (6, 9),
        (1, 1 << 23),
        (499_999, 1_000_003),
        (1, 8_388_593),
    ] {
        for precision in [MPFR_BITS + 1, 20_000] {
            let exact =
                Float::with_val(precision + 64, Float::with_val(32, k).cos_u_ref(2 * n as u32))
                    << (precision + 1);
            assert!((exact - doubled_cosine(k, n, precision)).abs() < 0.6, "{k}/{n}");
        }
    }
}
