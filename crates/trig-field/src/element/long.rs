//! Elements with GMP's integers for coordinates, and their normal form.

use std::borrow::Cow;

use cospow_kernel::Cost;
use cospow_kernel::integers::{Shape, bits, cancel, copy, max_bits, trim, zeros};
use num_integer::Integer as _;
use rug::{Integer, Rational};

use crate::{Error, Field, cyclotomic};

/// An element of any size. Equality is that of the forms, which is that of the values in one field.
#[derive(PartialEq, Eq)]
pub(crate) struct Long {
    /// A field that holds the value, and no subfield shows in the positions of the coordinates.
    pub(crate) field: Field,
    /// On the field's basis, without trailing zeros.
    pub(crate) coordinates: Vec<Integer>,
    /// Positive, and prime to the coordinates.
    pub(crate) denominator: Integer,
}

impl Clone for Long {
    fn clone(&self) -> Self {
        Self {
            denominator: self.denominator.clone(),
            coordinates: copy(&self.coordinates),
            field: self.field,
        }
    }
}

impl Long {
    /// Whether the value is rational.
    pub(crate) fn is_rational(&self) -> bool {
        self.coordinates.len() <= 1
    }

    /// The normal form of coordinates that are already reduced to the basis.
    pub(crate) fn new(
        field: Field,
        mut coordinates: Vec<Integer>,
        mut denominator: Integer,
    ) -> Self {
        trim(&mut coordinates);
        cancel(&mut coordinates, &mut denominator);
        Self::from_coprime(field, coordinates, denominator)
    }

    /// Moves to the subfield that the positions of the non-zero coordinates show.
    pub(super) fn from_coprime(
        mut field: Field,
        mut coordinates: Vec<Integer>,
        denominator: Integer,
    ) -> Self {
        let mut stride = field.n();
        for (k, _) in coordinates.iter().enumerate().skip(1).filter(|(_, x)| !x.is_zero()) {
            stride = stride.gcd(&k);
            if stride == 1 {
                break;
            }
        }
        if stride > 1 {
            field = field.subfield(stride);
            coordinates = coordinates.into_iter().step_by(stride).collect();
        }
        Self { field, coordinates, denominator }
    }

    /// The sum of terms (k, a), which stand for 2a cos(k pi/N), or for a at k = 0.
    pub(crate) fn from_terms(
        field: Field,
        terms: impl IntoIterator<Item = (usize, Integer)>,
        denominator: Integer,
    ) -> Result<Self, Error> {
        let coordinates = gather(field, terms)?;
        Cost::gcds(1.0, bits(&denominator)).check("a reduction to lowest terms")?;
        Ok(Self::new(field, coordinates, denominator))
    }

    /// cos(k pi/N), for k below the degree.
    pub(crate) fn basis_cosine(field: Field, k: usize) -> Self {
        let mut coordinates = zeros(k);
        coordinates.push(1.into());
        Self::from_coprime(field, coordinates, if k == 0 { 1 } else { 2 }.into())
    }

    /// The non-zero coordinates with their indices.
    pub(crate) fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &Integer)> + Clone {
        self.coordinates.iter().enumerate().filter(|(_, x)| !x.is_zero())
    }

    /// The coordinates in a field that has `self.field` as a subfield.
    pub(crate) fn coordinates_in(&self, field: Field) -> Result<Cow<'_, [Integer]>, Error> {
        if field == self.field || self.is_rational() {
            return Ok(Cow::Borrowed(&self.coordinates));
        }
        self.copy_cost().check("a change of field")?;
        let stride = field.n() / self.field.n();
        Ok(Cow::Owned(gather(field, self.terms().map(|(k, x)| (k * stride, x.clone())))?))
    }

    /// The value times its denominator, an algebraic integer.
    pub(crate) fn numerator(&self) -> Self {
        Self { field: self.field, coordinates: copy(&self.coordinates), denominator: 1.into() }
    }

    /// The coefficient of 1.
    pub(crate) fn constant(&self) -> Rational {
        (self.coordinates.first().cloned().unwrap_or_default(), self.denominator.clone()).into()
    }

    /// A positive rational, and the element with coprime integer coordinates that it multiplies.
    /// Needs a value other than 0.
    pub(crate) fn split_content(&self) -> (Rational, Self) {
        let mut primitive = self.numerator();
        let content =
            self.terms().fold(Integer::new(), |g, (_, x)| if g == 1 { g } else { g.gcd(x) });
        primitive.coordinates.iter_mut().for_each(|x| x.div_exact_mut(&content));
        ((content, self.denominator.clone()).into(), primitive)
    }

    /// The bits of the longest coordinate.
    pub(crate) fn bits(&self) -> f64 {
        max_bits(&self.coordinates)
    }

    /// A bound on the numerator and on each of its conjugates.
    pub(crate) fn height(&self) -> Integer {
        let mut sum = Integer::new();
        self.coordinates.iter().skip(1).for_each(|x| sum += &*x.as_abs());
        (sum << 1u32) + self.coordinates.first().map_or(Integer::ZERO, |x| x.clone().abs())
    }

    /// The image under the automorphism with this multiplier, which is prime to 2N.
    pub(crate) fn conjugate(&self, multiplier: u64) -> Result<Self, Error> {
        self.copy_cost().check("a conjugate")?;
        let a = (multiplier % self.field.order()) as usize;
        let terms = self.terms().map(|(k, y)| (k * a, y.clone()));
        Self::from_terms(self.field, terms, self.denominator.clone())
    }

    pub(crate) fn copy_cost(&self) -> Cost {
        let shape = Shape::of(&self.coordinates);
        Cost::integers(shape.len as f64, 0.0)
            + Cost::integers(shape.nonzero as f64, shape.bits as f64)
    }
}

/// The coordinates of a sum of terms as in [`Long::from_terms`].
fn gather(
    field: Field,
    terms: impl IntoIterator<Item = (usize, Integer)>,
) -> Result<Vec<Integer>, Error> {
    let terms = terms.into_iter();
    let mut coordinates = Vec::with_capacity(terms.size_hint().1.unwrap_or(0).min(field.degree()));
    for (k, mut term) in terms {
        let Some((index, negative)) = field.fold(k) else { continue };
        if index == 0 && k != 0 {
            term <<= 1;
        }
        if negative {
            term = -term;
        }
        if index >= coordinates.len() {
            coordinates.resize_with(index + 1, Integer::new);
        }
        match &mut coordinates[index] {
            slot if slot.is_zero() => *slot = term,
            slot => *slot += term,
        }
    }
    Cost::integers(coordinates.len() as f64, 0.0).check("the coordinates")?;
    cyclotomic::reduce(field, &mut coordinates)?;
    Ok(coordinates)
}
