//! Recognises a rational multiple of one cosine.

use std::f64::consts::PI;

use cospow_kernel::unlimited;
use itertools::Itertools;
use rug::Rational;

use super::Long;
use crate::{Angle, Element};

/// No cosine has longer coordinates in a field within the limit: they are sums of fewer than
/// 2^25 products of coefficients of the cyclotomic polynomial and of its reciprocal.
const MAX_COSINE_BITS: f64 = 128.0;

impl Element {
    /// The rational q and the angle in 0..pi/2 with value = q cos(angle), if there are any.
    /// A rational value has the angle 0.
    ///
    /// ```
    /// let x: trig_field::Element = "6*sin(pi/7)*cos(pi/7)".parse()?;
    /// let (multiple, angle) = x.as_cosine().unwrap();
    /// assert_eq!(format!("{multiple}, {angle}"), "3, 3*pi/14");
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn as_cosine(&self) -> Option<(Rational, Angle)> {
        self.long().as_cosine()
    }
}

impl Long {
    pub(crate) fn as_cosine(&self) -> Option<(Rational, Angle)> {
        if self.is_rational() {
            return Some((self.constant(), Angle::default()));
        }
        if let Ok((k, _)) = self.terms().exactly_one() {
            return Some(self.cosine_term(k));
        }
        let n = self.field.n();
        if 2 * self.field.degree() >= n {
            return None;
        }
        // A cosine past the basis is spread over it. 2cos is an algebraic integer with no integer
        // factor, so it can only be the primitive part. Floats guess k; the check is exact.
        let (content, primitive) = self.split_content();
        if primitive.bits() > MAX_COSINE_BITS {
            return None;
        }
        let value = primitive.estimate(2 * MAX_COSINE_BITS as u32);
        let k = (value.abs() / 2.0).acos() * n as f64 / PI;
        if !(0.0..n as f64).contains(&k) {
            return None;
        }
        let (k, sign) = (k.round() as usize, if value < 0.0 { -1 } else { 1 });
        let guess =
            unlimited(|| Self::from_terms(self.field, [(k, sign.into())], 1.into())).ok()?;
        (guess == primitive).then(|| (content * (2 * sign), Angle::from_multiple((k, n).into())))
    }

    /// The term of the k-th coordinate, as a multiple of a cosine.
    pub(crate) fn cosine_term(&self, k: usize) -> (Rational, Angle) {
        let multiple =
            Rational::from((&self.coordinates[k], &self.denominator)) << u32::from(k > 0);
        (multiple, Angle::from_multiple((k, self.field.n()).into()))
    }
}
