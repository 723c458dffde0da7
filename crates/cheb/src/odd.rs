//! The paper's p_i.

use std::fmt;
use std::ops::Neg;

use cospow_kernel::{Cost, pad};
use rug::{Float, Integer, Rational};
use trig_field::{Automorphism, Element, Level, Polynomial};

use crate::{Chebyshev, Error};

/// p_i = (-1)^i T_(2i-1), for i >= 1. It gives the odd multiples of an angle (Fairbanks, Props
/// 2.4 and 2.6): sin((2i-1)a) = -p_i(sin a) and cos((2i-1)a) = (-1)^i p_i(cos a).
///
/// ```
/// use cheb::{Level, OddChebyshev};
///
/// let p = OddChebyshev::new(3)?;
/// assert_eq!(p.polynomial()?.to_string(), "-16*x^5 + 20*x^3 - 5*x");
/// assert_eq!(*p.compose(&OddChebyshev::new(2)?)?.index(), 8);
/// assert_eq!(*p.inverse(Level::new(4)?)?.index(), 7);
/// # Ok::<(), cheb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OddChebyshev(Integer);

impl OddChebyshev {
    /// p_i.
    ///
    /// # Errors
    /// [`Error::IndexTooLow`] if `i` is below 1.
    pub fn new(i: impl Into<Integer>) -> Result<Self, Error> {
        let i = i.into();
        if i.is_positive() { Ok(Self(i)) } else { Err(Error::IndexTooLow(1)) }
    }

    /// The index i.
    pub fn index(&self) -> &Integer {
        &self.0
    }

    /// T_(2i-1), which is (-1)^i p_i.
    pub fn unsigned(&self) -> Chebyshev {
        Chebyshev(Integer::from(&self.0 << 1u32) - 1u32)
    }

    /// The exact coefficients, in time linear in their i^2/4 bytes.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn polynomial(&self) -> Result<Polynomial, Error> {
        self.unsigned().polynomial().map(|value| self.signed(value))
    }

    /// The exact value at `x`. See [`Chebyshev::evaluate`] for the cost.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn evaluate(&self, x: &Element) -> Result<Element, Error> {
        self.unsigned().evaluate(x).map(|value| self.signed(value))
    }

    /// The exact value at a rational.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn evaluate_rational(&self, x: &Rational) -> Result<Rational, Error> {
        self.unsigned().evaluate_rational(x).map(|value| self.signed(value))
    }

    /// The value at a float, off by less than one unit in the last place.
    ///
    /// # Errors
    /// As for [`Chebyshev::evaluate_float`].
    pub fn evaluate_float(&self, x: &Float) -> Result<Float, Error> {
        self.unsigned().evaluate_float(x).map(|value| self.signed(value))
    }

    /// The p_k with k = 2ij - i - j + 1. Mind the sign: p_i(p_j(x)) is **-p_k(x)**. It is the
    /// [unsigned](Self::unsigned) polynomials that compose without one (Cors 2.8 and 2.9).
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn compose(&self, inner: &Self) -> Result<Self, Error> {
        Ok(Self((self.unsigned().compose(&inner.unsigned())?.0 + 1u32) >> 1u32))
    }

    /// The p_k that undoes p_i at `level`: (-1)^k p_k((-1)^i p_i(x)) = x for the cosines x of the
    /// level's angles, and p_k(p_i(x)) = x for their sines.
    ///
    /// By Euler's theorem k = i (2i-1)^(2^(n-1) - 1) (Prop 2.10 and Cor 2.11). That power is the
    /// inverse of 2i - 1 modulo 2^n, and is computed as such. k is returned in 1..=2^n.
    ///
    /// # Errors
    /// [`Error::TooLarge`], only under a tight limit on time.
    pub fn inverse(&self, level: Level) -> Result<Self, Error> {
        let (n, modulus) = (level.get(), level.denominator());
        inverse_cost(n.into()).check("the inverse")?;
        let power = self.unsigned().0.keep_bits(n).invert(&modulus).expect("2i - 1 is odd");
        Ok(Self((power * &self.0 - 1u32).keep_bits(n) + 1u32))
    }

    /// The automorphism of the level's field that acts on the cosines as (-1)^i p_i does.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past the highest field.
    pub fn automorphism(&self, level: Level) -> Result<Automorphism, Error> {
        let field = level.field()?;
        Ok(field.automorphism(self.unsigned().0.keep_bits(level.get() + 1).to_i64_wrapping())?)
    }

    fn signed<T: Neg<Output = T>>(&self, value: T) -> T {
        if self.0.is_odd() { -value } else { value }
    }
}

fn inverse_cost(bits: f64) -> Cost {
    Cost::gcds(2.0, bits)
}

impl From<Automorphism> for OddChebyshev {
    /// The p_i with the least i for which (-1)^i p_i acts on cos(pi/N) as the automorphism does.
    fn from(automorphism: Automorphism) -> Self {
        Self(automorphism.multiplier().div_ceil(2).into())
    }
}

impl fmt::Display for OddChebyshev {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, format_args!("p_{}", self.0))
    }
}
