//! T_k.

use std::fmt;

use cospow_kernel::integers::bits;
use cospow_kernel::{Cost, pad};
use rug::{Float, Integer, Rational};
use trig_field::{Element, Polynomial};

use crate::{Error, ladder};

/// The Chebyshev polynomial T_k of the first kind, with T_k(cos a) = cos(ka). Only k is stored.
///
/// ```
/// use cheb::{Chebyshev, Rational};
///
/// let t = Chebyshev::new(4)?;
/// assert_eq!(t.polynomial()?.to_string(), "8*x^4 - 8*x^2 + 1");
/// assert_eq!(t.evaluate_rational(&Rational::from((1, 3)))?, Rational::from((17, 81)));
/// # Ok::<(), cheb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Chebyshev(pub(crate) Integer);

impl Chebyshev {
    /// T_k.
    ///
    /// # Errors
    /// [`Error::IndexTooLow`] if `k` is negative.
    pub fn new(k: impl Into<Integer>) -> Result<Self, Error> {
        let k = k.into();
        if k.is_negative() { Err(Error::IndexTooLow(0)) } else { Ok(Self(k)) }
    }

    /// The degree k.
    pub fn degree(&self) -> &Integer {
        &self.0
    }

    /// The exact coefficients, in time linear in their k^2/16 bytes.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn polynomial(&self) -> Result<Polynomial, Error> {
        let _span = tracing::debug_span!("chebyshev", degree = self.0.to_f64()).entered();
        Ok(Polynomial::chebyshev(&self.0)?)
    }

    /// T_k(T_m(x)), which is T_km.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn compose(&self, inner: &Self) -> Result<Self, Error> {
        Cost::product(1.0, bits(&self.0) + bits(&inner.0)).check("the index")?;
        Ok(Self(Integer::from(&self.0 * &inner.0)))
    }

    /// The exact value at `x`.
    ///
    /// At the cosine or sine of a rational angle any k is cheap. At any other value the result
    /// grows in proportion to k, and takes O(log k) products.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn evaluate(&self, x: &Element) -> Result<Element, Error> {
        match x.acos() {
            Some(angle) => Ok((angle * &self.0).cos()?),
            None => ladder::exact(&self.0, x),
        }
    }

    /// The exact value at a rational.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn evaluate_rational(&self, x: &Rational) -> Result<Rational, Error> {
        Ok(self.evaluate(&x.clone().into())?.to_rational().expect("the coefficients are integers"))
    }

    /// The value at the exact number `x`, with the precision of `x` and off by less than one unit
    /// in the last place. It takes O(log k) products at about 2 log2(k) more bits.
    ///
    /// # Errors
    /// [`Error::NotFinite`], [`Error::TooLarge`], or an overflow of MPFR's range.
    pub fn evaluate_float(&self, x: &Float) -> Result<Float, Error> {
        if !x.is_finite() {
            return Err(Error::NotFinite);
        }
        // No other dyadic number is a root of any T_k, so elsewhere a relative error can be reached.
        if x.is_zero() {
            return Ok(Float::with_val(x.prec(), self.evaluate_rational(&Rational::new())?));
        }
        ladder::float(&self.0, x)
    }
}

impl fmt::Display for Chebyshev {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, format_args!("T_{}", self.0))
    }
}
