//! Sums of short elements.

use num_integer::Integer as _;

use super::{Short, Words, all_fit, size_bits};

impl Short {
    /// Adds, or subtracts if `SUBTRACT`, in place, if the two are alike and the sum fits. Says whether it was done.
    #[inline]
    pub(in crate::element) fn add_in_place<const SUBTRACT: bool>(&mut self, other: &Self) -> bool {
        if !self.is_like(other) {
            return false;
        }
        let done = add_words::<SUBTRACT>(self.coordinates_mut(), other.coordinates());
        if done {
            self.normalize();
        }
        done
    }

    #[inline]
    fn is_like(&self, other: &Self) -> bool {
        self.shares_field(other) && self.denominator == other.denominator
    }

    /// The sum, or the difference if `SUBTRACT`.
    #[inline]
    pub(in crate::element) fn sum<const SUBTRACT: bool>(&self, other: &Self) -> Option<Self> {
        let (Words::Heap(a), Words::Heap(b), true) =
            (&self.words, &other.words, self.is_like(other))
        else {
            return self.scaled_sum::<SUBTRACT>(other);
        };
        let words: Box<[i64]> = a.iter().zip(b).map(|(&x, &y)| combine::<SUBTRACT>(x, y)).collect();
        let mut sum = all_fit(&words).then_some(Self { words: Words::Heap(words), ..*self })?;
        sum.normalize();
        Some(sum)
    }

    fn scaled_sum<const SUBTRACT: bool>(&self, other: &Self) -> Option<Self> {
        let (a, b) = self.in_common_field(other)?;
        let (a_scale, b_scale) = cofactors(a.denominator, b.denominator);
        let fits = |x: &Self, scale| size_bits(x.coordinates()) + size_bits(&[scale]) <= 61;
        let denominator = a.denominator.checked_mul(a_scale).filter(|&d| all_fit(&[d]))?;
        if !fits(&a, a_scale) || !fits(&b, b_scale) {
            return None;
        }
        let mut sum = a.into_owned();
        for (x, y) in sum.coordinates_mut().iter_mut().zip(b.coordinates()) {
            *x = combine::<SUBTRACT>(*x * a_scale, y * b_scale);
        }
        sum.denominator = denominator;
        sum.normalize();
        Some(sum)
    }
}

#[inline]
fn combine<const SUBTRACT: bool>(x: i64, y: i64) -> i64 {
    if SUBTRACT { x - y } else { x + y }
}

/// Leaves `a` as it was if the result does not fit.
#[inline]
fn add_words<const SUBTRACT: bool>(a: &mut [i64], b: &[i64]) -> bool {
    a.iter_mut().zip(b).for_each(|(x, &y)| *x = combine::<SUBTRACT>(*x, y));
    let fits = all_fit(a);
    if !fits {
        a.iter_mut().zip(b).for_each(|(x, &y)| *x = combine::<SUBTRACT>(*x, -y));
    }
    fits
}

/// What each denominator is multiplied by to give their least common multiple.
fn cofactors(a: i64, b: i64) -> (i64, i64) {
    let common = if a == b {
        a
    } else if a == 1 || b == 1 {
        1
    } else {
        a.gcd(&b)
    };
    (b / common, a / common)
}
