//! The schoolbook product in machine words, which allocates no integer until the end.

use std::ops::{AddAssign, SubAssign};

use ethnum::{I256, U256};
use rug::integer::Order;
use rug::{Assign, Integer};

use super::Ring;

/// A signed type in which sums of products are accumulated.
pub trait Word: Copy + Default + for<'a> AddAssign<&'a Self> + for<'a> SubAssign<&'a Self> {
    /// Half as wide.
    type Factor: Copy;

    /// An integer that fits a factor.
    fn factor(x: &Integer) -> Self::Factor;
    /// The full product.
    fn product(x: Self::Factor, y: Self::Factor) -> Self;
    /// The same number in GMP.
    fn to_integer(self) -> Integer;
}

impl Word for i128 {
    type Factor = i64;

    #[inline]
    fn factor(x: &Integer) -> i64 {
        x.to_i64_wrapping()
    }

    #[inline]
    fn product(x: i64, y: i64) -> Self {
        Self::from(x) * Self::from(y)
    }

    fn to_integer(self) -> Integer {
        // With a spare limb, so that GMP need not reallocate for the next addition.
        let mut x = Integer::with_capacity(192);
        match i64::try_from(self) {
            Ok(short) => x.assign(short),
            Err(_) => x.assign(self),
        }
        x
    }
}

impl Word for I256 {
    type Factor = i128;

    #[inline]
    fn factor(x: &Integer) -> i128 {
        x.to_i128_wrapping()
    }

    #[inline]
    fn product(x: i128, y: i128) -> Self {
        // Four products of words, where that of two `I256` takes ten.
        let unsigned = U256::from(x as u128).wrapping_mul(U256::from(y as u128));
        // A negative factor was read as 2^128 more than it is.
        let excess = (y & x >> 127).wrapping_add(x & y >> 127);
        let (high, low) = unsigned.as_i256().into_words();
        Self::from_words(high.wrapping_sub(excess), low)
    }

    #[inline]
    fn to_integer(self) -> Integer {
        let (high, low) = self.unsigned_abs().into_words();
        let size = Integer::from_digits(
            &[low as u64, (low >> 64) as u64, high as u64, (high >> 64) as u64],
            Order::Lsf,
        );
        if self.is_negative() { -size } else { size }
    }
}

/// The folded product of two non-empty lists. Their entries must fit a factor, and the sums a word.
pub fn multiply<W: Word>(a: &[Integer], b: &[Integer], ring: Ring) -> Vec<W> {
    let mut sums = vec![W::default(); a.len() + b.len() - 1];
    let a: Vec<W::Factor> = a.iter().map(W::factor).collect();
    for (j, y) in b.iter().enumerate().filter(|(_, y)| !y.is_zero()) {
        let y = W::factor(y);
        let add = |(sum, x): (&mut W, &W::Factor)| *sum += &W::product(*x, y);
        sums[j..].iter_mut().zip(&a).for_each(add);
        if matches!(ring, Ring::Symmetric(_)) && j > 0 {
            // x^j times x^-i for 0 < i <= j, then x^-j times x^i for i >= j.
            sums[..j].iter_mut().rev().zip(&a[1..]).for_each(add);
            sums.iter_mut().zip(a.iter().skip(j)).for_each(add);
        }
    }
    ring.fold(&mut sums);
    sums
}
