//! The element type.
//!
//! A value is held as a [`Short`], in machine words, whenever its field and its coordinates allow,
//! and as a [`Long`] otherwise. Each operation tries the short way first, and takes the long way if
//! that would overflow. Nothing public shows the difference.

mod arc;
mod convert;
mod cosine;
mod display;
mod enclose;
mod hash;
mod inverse;
mod long;
mod medium;
mod newton;
mod num;
mod numeric;
mod operators;
mod power;
mod ring;
mod root;
mod scalar;
mod short;
mod subfield;
mod trig;

use std::borrow::Cow;

use rug::{Integer, Rational};

use crate::{Error, Field};
pub(crate) use long::Long;
pub(crate) use power::power_cost;
pub use scalar::Scalar;
use short::Short;

/// An exact real number in some field Q(cos(pi/N)).
///
/// Elements of different fields mix freely. Equality, order and hashing are those of the real
/// numbers. Where a cost is given, D is the field's degree and b the bits of a coordinate.
///
/// Small values cost little: up to degree 8, with coordinates below 2^62, they live in machine
/// words and allocate nothing.
///
/// The operators `+ - * /` panic on division by zero and past the [`Limits`](crate::Limits);
/// [`checked_add`](Self::checked_add) and its kin return an error instead.
///
/// ```
/// use trig_field::{Angle, Element};
///
/// let cos = |k| Element::cos(&Angle::new(k, 7)?);
/// let product = cos(1)? * cos(2)? * cos(4)?;
/// assert_eq!(product.to_string(), "-1/8");
/// assert!(cos(1)? > "sqrt(13)/4 - 1/1000".parse()?);
/// # Ok::<(), trig_field::Error>(())
/// ```
#[derive(Clone)]
pub struct Element(Form);

#[derive(Clone)]
enum Form {
    Short(Short),
    Long(Long),
}

impl Element {
    /// Whether the value is 0. This is exact, and takes constant time.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.short().is_some_and(|x| x.is_rational() && x.coordinates()[0] == 0)
    }

    /// The value, if it is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        self.is_rational().then(|| match &self.0 {
            Form::Short(x) => (x.coordinates()[0], x.denominator).into(),
            Form::Long(x) => x.constant(),
        })
    }

    /// Whether the value is rational.
    #[inline]
    pub fn is_rational(&self) -> bool {
        self.held_field() == Field::RATIONALS
    }

    /// A field that holds the value. It is Q for a rational, but not always the smallest one.
    #[inline]
    pub(crate) fn held_field(&self) -> Field {
        match &self.0 {
            Form::Short(x) => x.table.field,
            Form::Long(x) => x.field,
        }
    }

    #[inline]
    fn short(&self) -> Option<&Short> {
        if let Form::Short(x) = &self.0 { Some(x) } else { None }
    }

    /// The value with GMP's integers for coordinates.
    pub(crate) fn long(&self) -> Cow<'_, Long> {
        match &self.0 {
            Form::Short(x) => Cow::Owned(x.into()),
            Form::Long(x) => Cow::Borrowed(x),
        }
    }

    pub(crate) fn into_long(self) -> Long {
        match self.0 {
            Form::Short(x) => (&x).into(),
            Form::Long(x) => x,
        }
    }

    /// The sum of terms (k, a), which stand for 2a cos(k pi/N), or for a at k = 0.
    pub(crate) fn from_terms(
        field: Field,
        terms: impl IntoIterator<Item = (usize, Integer)>,
        denominator: Integer,
    ) -> Result<Self, Error> {
        Long::from_terms(field, terms, denominator).map(Self::from_long)
    }

    /// cos(k pi/N), for k below the degree.
    pub(crate) fn basis_cosine(field: Field, k: usize) -> Self {
        Self::from_long(Long::basis_cosine(field, k))
    }

    pub(crate) fn from_long(x: Long) -> Self {
        Short::from_long(&x).map_or_else(|| Self(Form::Long(x)), Self::from_short)
    }

    #[inline]
    fn from_short(x: Short) -> Self {
        Self(Form::Short(x))
    }

    /// The image under the automorphism with this multiplier, which is prime to 2N.
    pub(crate) fn conjugate(&self, multiplier: u64) -> Result<Self, Error> {
        match self.short().and_then(|x| x.conjugate(multiplier)) {
            Some(image) => Ok(Self::from_short(image)),
            None => self.long().conjugate(multiplier).map(Self::from_long),
        }
    }
}
