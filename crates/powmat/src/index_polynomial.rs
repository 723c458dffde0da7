//! Polynomials in an index j and a denominator N.

use std::cmp::Reverse;
use std::fmt;

use cospow_kernel::integers::{bits, common_denominator, rational_bits, zeros};
use cospow_kernel::{Cost, padded, poll};
use cospow_syntax::write::{monomial, write_sum};
use itertools::Itertools;
use rug::ops::Pow;
use rug::{Integer, Rational};
use trig_field::{Notation, Polynomial};

use crate::Error;

/// A polynomial with rational coefficients in an index j and a denominator N, or in N alone.
///
/// ```
/// use powmat::Integer;
///
/// let sum = powmat::cosecant_sum_polynomial(1)?;
/// assert_eq!(sum.to_string(), "1/3*N^2 - 1/3");
/// assert_eq!(sum.evaluate(&Integer::ZERO, &Integer::from(10))?, 33);
/// # Ok::<(), powmat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct IndexPolynomial {
    terms: Vec<(usize, usize, Rational)>,
}

impl IndexPolynomial {
    /// From terms with distinct exponents.
    pub(crate) fn new(mut terms: Vec<(usize, usize, Rational)>) -> Self {
        terms.retain(|term| !term.2.is_zero());
        terms.sort_by_key(|&(j, n, _)| Reverse((j, n)));
        Self { terms }
    }

    pub(crate) fn scaled(mut self, factor: &Rational) -> Self {
        self.terms.iter_mut().for_each(|term| term.2 *= factor);
        self
    }

    /// The non-zero terms as (exponent of j, exponent of N, coefficient), highest exponents first.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (usize, usize, &Rational)> {
        self.terms.iter().map(|(j, n, coefficient)| (*j, *n, coefficient))
    }

    /// The polynomial in j at a given N, as an integer polynomial and its positive denominator.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn at(&self, n: &Integer) -> Result<(Polynomial, Integer), Error> {
        self.check(&Integer::ZERO, n)?;
        let (numerators, denominator) = common_denominator(self.terms.iter().map(|term| &term.2))?;
        let mut coefficients = zeros(self.terms.first().map_or(0, |term| term.0 + 1));
        for (j, terms) in &self.terms.iter().zip(numerators).chunk_by(|(term, _)| term.0) {
            // Horner's rule over the falling exponents of N.
            let (mut sum, mut pending) = (Integer::new(), None);
            for (&(_, exponent, _), numerator) in terms {
                sum = sum * n.clone().pow((pending.unwrap_or(exponent) - exponent) as u32)
                    + numerator;
                pending = Some(exponent);
                poll()?;
            }
            coefficients[j] = sum * n.clone().pow(pending.unwrap_or(0) as u32);
        }
        Ok((coefficients.into(), denominator))
    }

    /// The value at `j` and N = `n`.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn evaluate(&self, j: &Integer, n: &Integer) -> Result<Rational, Error> {
        self.check(j, n)?;
        let (polynomial, denominator) = self.at(n)?;
        let numerator =
            polynomial.coefficients().iter().rev().fold(Integer::new(), |sum, c| sum * j + c);
        Ok((numerator, denominator).into())
    }

    fn check(&self, j: &Integer, n: &Integer) -> Result<(), Error> {
        let size = |(a, b, c): (usize, usize, &Rational)| {
            a as f64 * bits(j) + b as f64 * bits(n) + rational_bits(c)
        };
        let longest = self.terms().map(size).fold(0.0, f64::max);
        let step = cospow_kernel::integer_product_nanoseconds(longest, 2.0 * bits(j).max(bits(n)));
        let lists = self.terms.first().map_or(0, |term| term.0) as f64 + 4.0;
        Ok(Cost::integers(lists, longest)
            .taking(step * self.terms.len() as f64)
            .check("the value")?)
    }

    /// The polynomial written in `notation`. Mathematica and SymPy reserve `N`, so there it is `nn`.
    pub fn display(&self, notation: Notation) -> impl fmt::Display {
        padded(move |f| {
            let times = if notation == Notation::Latex { " " } else { "*" };
            let term = |(j, n, coefficient): (usize, usize, &Rational)| {
                let powers =
                    [monomial(notation, "j", j), monomial(notation, denominator_name(notation), n)];
                (coefficient.clone(), powers.iter().filter(|power| !power.is_empty()).join(times))
            };
            write_sum(f, notation, self.terms().map(term))
        })
    }
}

pub(crate) fn denominator_name(notation: Notation) -> &'static str {
    if matches!(notation, Notation::Mathematica | Notation::Sympy) { "nn" } else { "N" }
}

impl fmt::Display for IndexPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(Notation::Plain).fmt(f)
    }
}
