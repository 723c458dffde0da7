//! The minimal polynomial of tan(k pi/M).
//!
//! With t = tan(a), tan(e a) is the imaginary over the real part of (1 + it)^e. Write M as m, 2m or
//! 4m, with m odd in the first two cases. Then tan(m k pi/M) is 0, infinite or +-1, which is a
//! polynomial equation for t. Moebius inversion over the odd primes of M takes the smaller
//! denominators out of it. The quotient is taken on the values at a large power of two.

use cospow_kernel::modular::{divisors, factorize};
use cospow_kernel::{Cost, poll};
use itertools::Itertools;
use rug::Integer;

use crate::{Angle, Error};

/// The coefficients, up to a common factor. The angle's field is within the limits.
pub(super) fn coefficients(angle: &Angle) -> Result<Vec<Integer>, Error> {
    let (k, order) =
        (angle.multiple().numer().mod_u(4), angle.multiple().denom().to_u64_wrapping());
    let m = order >> order.trailing_zeros().min(2);
    let odd_primes = factorize(m).map(|factor| factor.0).filter(|&p| p != 2).product();
    let factors: Vec<_> =
        divisors(odd_primes).into_iter().map(|r| (r, factorize(r).count() % 2)).collect();
    let total = |side| {
        factors.iter().filter(|factor| factor.1 == side).map(|factor| m / factor.0).sum::<u64>()
    };
    let degree = total(0) - total(1);
    // The value at i is at most 2^degree, and 1 + |t| is at most sqrt(2) |i - t|.
    let width = (3 * degree / 2 + 64) as usize;
    let bits = total(0) as f64 * width as f64;
    let divisions = if factors.len() > 2 { 2.0 * factors.len() as f64 } else { 0.25 };
    Cost::product(total(0) as f64, width as f64)
        .repeated(divisions)
        .check("the minimal polynomial")?;
    Cost::integers(4.0, bits).forecast("the minimal polynomial")?;
    let mut sides = [Integer::from(1), Integer::from(1)];
    // The short factors go first, so that most products are short.
    for (r, side) in factors.into_iter().sorted().rev() {
        // The weights of the real and the imaginary part.
        let weights = match order.trailing_zeros() {
            0 => [0, 1],
            1 => [1, 0],
            _ => [1, if u64::from(k) == r % 4 { -1 } else { 1 }],
        };
        sides[side] *= pack(&equation(m / r, weights), width);
        poll()?;
    }
    let [above, below] = sides;
    let mut list = Vec::new();
    unpack(above.div_exact(&below), degree as usize + 1, width, &mut list);
    cospow_kernel::integers::trim(&mut list);
    Ok(list)
}

/// The weighted sum of the two parts of (1 + it)^e.
fn equation(e: u64, weights: [i32; 2]) -> Vec<Integer> {
    let mut binomial = Integer::from(1);
    let coefficient = |j: u64| {
        let term =
            Integer::from(&binomial * (weights[j as usize % 2] * if j % 4 < 2 { 1 } else { -1 }));
        binomial *= e - j;
        binomial.div_exact_u_mut(j as u32 + 1);
        term
    };
    (0..=e).map(coefficient).collect()
}

fn pack(list: &[Integer], width: usize) -> Integer {
    match list.split_at(list.len() / 2) {
        ([], [only]) => only.clone(),
        (low, high) => (pack(high, width) << (low.len() * width)) + pack(low, width),
    }
}

fn unpack(value: Integer, len: usize, width: usize, list: &mut Vec<Integer>) {
    if len == 1 {
        return list.push(value);
    }
    let bits = len / 2 * width;
    let mut low = Integer::from(value.keep_signed_bits_ref(bits as u32));
    let mut high = (value - &low) >> bits;
    low.shrink_to_fit();
    high.shrink_to_fit();
    unpack(low, len / 2, width, list);
    unpack(high, len - len / 2, width, list);
}
