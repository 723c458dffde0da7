//! Polynomials with integer coefficients.

use std::fmt;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use cospow_kernel::integers::{decimal_cost, log2, max_bits, trim};
use cospow_kernel::product::{Ring, product};
use cospow_kernel::{Cost, or_panic, padded};
use cospow_syntax::write::{monomial, write_sum};
use rug::{Integer, Rational};

use crate::element::power_cost;
use crate::{Element, Error, Notation};

/// A polynomial in x with integer coefficients.
///
/// ```
/// use trig_field::Polynomial;
///
/// let double_angle = Polynomial::from_iter([-1, 0, 2]);
/// assert_eq!(double_angle.compose(&double_angle)?.to_string(), "8*x^4 - 8*x^2 + 1");
/// assert!(double_angle.evaluate(&"cos(pi/4)".parse()?)?.is_zero());
/// # Ok::<(), trig_field::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial(Vec<Integer>);

impl Polynomial {
    /// The coefficients, constant term first, with no trailing zero.
    pub fn coefficients(&self) -> &[Integer] {
        &self.0
    }

    /// The same list, by value.
    pub fn into_coefficients(self) -> Vec<Integer> {
        self.0
    }

    /// The degree; `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// The product, in time nearly linear in its size.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        Ok(product(&self.0, &other.0, Ring::Plain)?.into())
    }

    /// The polynomial `self(inner(x))`, by halving the coefficient list.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn compose(&self, inner: &Self) -> Result<Self, Error> {
        composition_cost(self, inner).forecast("a composition")?;
        let constants = self.0.iter().map(|x| Self::from(vec![x.clone()]));
        substitute(constants.collect(), inner, Self::checked_mul, |a, b| Ok(add(a.0, &b.0).into()))
    }

    /// The value at `x`.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn evaluate(&self, x: &Element) -> Result<Element, Error> {
        power_cost(x, self.degree().unwrap_or(0) as f64).forecast("a polynomial's value")?;
        let constants = self.0.iter().cloned().map(Element::from);
        substitute(constants.collect(), x, Element::checked_mul, |a, b| a.checked_add(&b))
    }

    /// Whether the text of the polynomial fits the [`Limits`](crate::Limits), which `Display`
    /// ignores.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn check_printable(&self) -> Result<(), Error> {
        Ok(printing_cost(&self.0).forecast("the text of the result")?)
    }

    /// The polynomial written in `notation`, highest power first.
    pub fn display(&self, notation: Notation) -> impl fmt::Display {
        padded(move |f| {
            let terms = self.0.iter().enumerate().rev();
            write_sum(
                f,
                notation,
                terms.map(|(k, c)| (Rational::from(c), monomial(notation, "x", k))),
            )
        })
    }
}

fn composition_cost(outer: &Polynomial, inner: &Polynomial) -> Cost {
    let degree = outer.degree().unwrap_or(0) as f64;
    let growth = log2(&inner.0.iter().map(|x| x.clone().abs()).sum());
    let len = degree * inner.degree().unwrap_or(0) as f64 + 1.0;
    Cost::product(len, max_bits(&outer.0) + degree * growth)
}

fn printing_cost(coefficients: &[Integer]) -> Cost {
    decimal_cost(coefficients) + Cost::memory(80.0 * coefficients.len() as f64)
}

/// Estrin's scheme: joins neighbours with x, then x^2, x^4, ..., so that products stay balanced.
fn substitute<T: Clone + Default>(
    mut parts: Vec<T>,
    x: &T,
    multiply: impl Fn(&T, &T) -> Result<T, Error>,
    add: impl Fn(T, T) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut power = x.clone();
    while parts.len() > 1 {
        let mut rest = std::mem::take(&mut parts).into_iter();
        while let Some(low) = rest.next() {
            parts.push(match rest.next() {
                Some(high) => add(multiply(&high, &power)?, low)?,
                None => low,
            });
        }
        if parts.len() > 1 {
            power = multiply(&power, &power)?;
        }
    }
    Ok(parts.pop().unwrap_or_default())
}

/// The sum of two coefficient lists.
pub(crate) fn add(mut sum: Vec<Integer>, other: &[Integer]) -> Vec<Integer> {
    sum.resize_with(sum.len().max(other.len()), Integer::new);
    sum.iter_mut().zip(other).for_each(|(x, y)| *x += y);
    sum
}

impl From<Vec<Integer>> for Polynomial {
    /// From coefficients, constant term first.
    fn from(mut coefficients: Vec<Integer>) -> Self {
        trim(&mut coefficients);
        Self(coefficients)
    }
}

impl<T: Into<Integer>> FromIterator<T> for Polynomial {
    /// From coefficients, constant term first.
    fn from_iter<I: IntoIterator<Item = T>>(coefficients: I) -> Self {
        coefficients.into_iter().map(Into::into).collect::<Vec<_>>().into()
    }
}

impl Neg for Polynomial {
    type Output = Self;

    fn neg(self) -> Self {
        self.0.into_iter().map(|x| -x).collect()
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        -self.clone()
    }
}

impl AddAssign<&Polynomial> for Polynomial {
    fn add_assign(&mut self, other: &Self) {
        *self = add(std::mem::take(&mut self.0), &other.0).into();
    }
}

impl SubAssign<&Polynomial> for Polynomial {
    fn sub_assign(&mut self, other: &Self) {
        *self += -other;
    }
}

impl MulAssign<&Polynomial> for Polynomial {
    #[track_caller]
    fn mul_assign(&mut self, other: &Self) {
        *self = &*self * other;
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        self.clone() + other
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        self.clone() - other
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    /// Panics where [`Polynomial::checked_mul`] fails.
    #[track_caller]
    fn mul(self, other: Self) -> Polynomial {
        or_panic(|| self.checked_mul(other))
    }
}

forward_operators!(Polynomial: Add add AddAssign add_assign, Sub sub SubAssign sub_assign);
forward_operators!(Polynomial: Mul mul MulAssign mul_assign);

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(Notation::Plain).fmt(f)
    }
}
