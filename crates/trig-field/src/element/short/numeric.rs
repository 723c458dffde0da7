//! Short elements as numbers. A sign, an order or a double is `None` unless its error bound decides.

use std::cmp::Ordering;

use super::table::{HIGH_BITS, LOW_BITS};
use super::{INLINE_DEGREE, Short, Words, size_bits};

impl Short {
    #[inline]
    pub(in crate::element) fn sign(&self) -> Option<Ordering> {
        if self.is_rational() {
            return Some(self.coordinates()[0].cmp(&0));
        }
        let (value, error) = self.numerator_and_error();
        (value.abs() > error).then(|| value.total_cmp(&0.0))
    }

    #[inline]
    pub(in crate::element) fn compare(&self, other: &Self) -> Option<Ordering> {
        let cross = |x: &Self, y: &Self| {
            let ((value, error), scale) = (x.numerator_and_error(), y.denominator as f64);
            (value * scale, error * scale)
        };
        let ((a, a_error), (b, b_error)) = (cross(self, other), cross(other, self));
        if (a - b).abs() > a_error + b_error {
            return Some(a.total_cmp(&b));
        }
        self.equals(other)?.then_some(Ordering::Equal)
    }

    /// In units of 2^-53 times the size of a coordinate: its own rounding adds 2, the cosine's 3,
    /// and the D products and sums 2D. The bound is twice that and 16 more, which leaves room for
    /// a caller's few further roundings.
    #[inline]
    fn numerator_and_error(&self) -> (f64, f64) {
        let (mut value, mut size) = (0.0, 0.0);
        for (&x, cosine) in self.coordinates().iter().zip(&self.table.doubles) {
            value += x as f64 * cosine;
            size += (x as f64).abs();
        }
        (value, size * (2 * self.table.field.degree() + 13) as f64 * f64::EPSILON)
    }

    /// The numerator times the table's weights for a hash, under `reduce`.
    #[inline]
    pub(in crate::element) fn linear_form(&self, reduce: impl Fn(i128) -> u64) -> u64 {
        let weights = &self.table.hash_weights;
        let dot = |a: &[i64], b: &[i64]| {
            a.iter().zip(b).map(|(&x, &y)| i128::from(x) * i128::from(y)).sum::<i128>()
        };
        match &self.words {
            // All eight, since a loop whose length varies would cost more.
            Words::Inline(words) => reduce(dot(words, &weights[..INLINE_DEGREE])),
            // Sixteen terms of 62 + 60 bits cannot overflow.
            Words::Heap(words) => (words.chunks(16).zip(weights.chunks(16)))
                .fold(0, |sum, (a, b)| reduce(dot(a, b) + i128::from(sum))),
        }
    }

    /// The nearest double.
    pub(in crate::element) fn to_f64(&self) -> Option<f64> {
        let bits = size_bits(self.coordinates());
        if self.is_rational() && bits <= 53 && self.denominator < 1 << 53 {
            return Some(self.coordinates()[0] as f64 / self.denominator as f64);
        }
        // With up to 2^6 terms of `bits` + 62 bits, this shift leaves the sum below 2^126.
        let shift = 58u32.checked_sub(bits)?;
        let (mut high, mut low) = (0i128, 0i128);
        for (&x, &(upper, lower)) in self.coordinates().iter().zip(&self.table.fixed) {
            high += i128::from(x) * i128::from(upper);
            low += i128::from(x) * i128::from(lower);
        }
        // The cosines' errors come to at most 2^(6 + bits + 1 + shift - 62) = 8 units, and the
        // shift and the division each add one.
        let mut value = (high << shift) + (low >> (LOW_BITS - shift));
        if self.denominator != 1 {
            value /= i128::from(self.denominator);
        }
        // Its leading 62 bits are within 2 units, if at least 4 bits are dropped.
        let dropped =
            (128 - value.unsigned_abs().leading_zeros()).checked_sub(62).filter(|&d| d >= 4)?;
        let leading = (value >> dropped) as i64;
        let (below, above) = ((leading - 1) as f64, (leading + 2) as f64);
        let exponent = i64::from(dropped) - i64::from(HIGH_BITS + shift);
        (below == above).then(|| below * f64::from_bits(((1023 + exponent) as u64) << 52))
    }
}
