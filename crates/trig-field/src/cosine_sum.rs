//! Sums of cosines that are not yet on a basis.

use std::ops::Neg;

use cospow_kernel::Cost;
use cospow_kernel::integers::{rational_bits, rational_cost};
use rug::Rational;

use crate::{Angle, Element, Error, Field};

/// Bytes of one term, apart from its digits.
const TERM_BYTES: f64 = 250.0;

/// A sum of rational multiples of cosines, kept as a list of terms.
///
/// One cosine as an [`Element`] takes room for all the coordinates below its own. Here it takes
/// constant room, so a sum of D terms is built in time D and not D^2.
///
/// ```
/// use trig_field::{Angle, CosineSum};
///
/// let term = |k| CosineSum::new(2.into(), &Angle::new(k, 5)?);
/// assert_eq!(term(1)?.checked_add(term(3)?)?.into_element()?, 1.into());
/// # Ok::<(), trig_field::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CosineSum {
    /// With angles in 0..=pi/2.
    terms: Vec<(Rational, Angle)>,
    /// Tracked so that a sum whose field is too large is refused early.
    field: Field,
    bytes: f64,
}

impl CosineSum {
    /// `multiple` times the cosine of `angle`.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the degree of its field passes the limit.
    pub fn new(multiple: Rational, angle: &Angle) -> Result<Self, Error> {
        Cost::gcds(2.0, rational_bits(angle.multiple())).check("an angle")?;
        let (angle, negative) = angle.fold();
        let n = angle.multiple().denom();
        let field = if *n <= 3 { Field::RATIONALS } else { Field::with_denominator(n)? };
        let bytes = TERM_BYTES + rational_bits(&multiple) / 8.0;
        Ok(Self { terms: vec![(if negative { -multiple } else { multiple }, angle)], field, bytes })
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn checked_add(mut self, mut other: Self) -> Result<Self, Error> {
        let (field, bytes) = (self.field.join(other.field)?, self.bytes + other.bytes);
        Cost::memory(bytes).check("a sum of cosines")?;
        self.terms.append(&mut other.terms);
        Ok(Self { terms: self.terms, field, bytes })
    }

    /// The sum times `factor`.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn scaled(mut self, factor: &Rational) -> Result<Self, Error> {
        self.bytes += self.terms.len() as f64 * rational_bits(factor) / 8.0;
        Cost::memory(self.bytes).check("a sum of cosines")?;
        for (multiple, _) in &mut self.terms {
            rational_cost(multiple, factor).check("a number")?;
            *multiple *= factor;
        }
        Ok(self)
    }

    /// The value.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn into_element(self) -> Result<Element, Error> {
        Element::from_cosines(self.terms)
    }

    /// If the terms are q and +-q cos(angle) with q > 0: the rational s and the cosine c of the half
    /// angle for which the square root of the sum is sqrt(s) c.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn half_angle(&self) -> Result<Option<(Rational, Self)>, Error> {
        let [a, b] = &self.terms[..] else { return Ok(None) };
        let ((q, zero), (multiple, angle)) = if a.1 < b.1 { (a, b) } else { (b, a) };
        let fits = zero.multiple().is_zero() && q.is_positive() && *multiple.as_abs() == *q;
        fits.then(|| half_angle(q, multiple.is_negative(), angle)).transpose()
    }

    /// [`Self::half_angle`] for a value in any form.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn half_angle_of(x: &Element) -> Result<Option<(Rational, Self)>, Error> {
        if x.is_rational() {
            return Ok(None);
        }
        // 2 +- 2cos has no integer factor, so it can only be the primitive part.
        let (content, primitive) = x.long().split_content();
        let cosine = Element::from_long(primitive).checked_sub(&2.into())?.as_cosine();
        let doubled = cosine.filter(|(multiple, _)| *multiple.as_abs() == 2);
        doubled
            .map(|(multiple, angle)| half_angle(&(content << 1u32), multiple.is_negative(), &angle))
            .transpose()
    }
}

/// 1 + cos(a) is 2 cos(a/2)^2, and 1 - cos(a) is 2 sin(a/2)^2.
fn half_angle(q: &Rational, minus: bool, angle: &Angle) -> Result<(Rational, CosineSum), Error> {
    let half = angle / 2;
    Ok((
        q.clone() << 1u32,
        CosineSum::new(1.into(), &if minus { half.complement() } else { half })?,
    ))
}

impl Neg for CosineSum {
    type Output = Self;

    fn neg(self) -> Self {
        let terms = self.terms.into_iter().map(|(multiple, angle)| (-multiple, angle));
        Self { terms: terms.collect(), ..self }
    }
}
