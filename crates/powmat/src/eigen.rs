//! Eigenvalues and eigenvectors of the odd-power matrices.

use std::fmt;

use cospow_kernel::integers::zeros;
use cospow_kernel::padded;
use cospow_syntax::write::write_sum;
use rug::{Integer, Rational};
use trig_field::{Angle, Decimal, Digits, Element, Field, Notation};

use crate::negacyclic::positions;
use crate::{Error, Negacyclic};

/// An eigenvalue, exactly: a rational combination of exp(i pi b/d) for b = 0..d.
///
/// ```
/// use powmat::{Base, Level, PowerMatrix};
///
/// let m = PowerMatrix::new(Base::Cos, Level::new(3)?, 3)?.to_negacyclic()?;
/// let eigenvalue = m.eigenvalue(1)?;
/// assert_eq!(eigenvalue.to_string(), "3 - exp(i*pi/2)");
/// assert_eq!((eigenvalue.re()?, eigenvalue.im()?), (3.into(), (-1).into()));
/// # Ok::<(), powmat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Eigenvalue {
    numerators: Vec<Integer>,
    denominator: Integer,
}

impl Negacyclic {
    /// The k-th eigenvalue, for k in 1..=d: the value of the matrix's polynomial at
    /// exp(i pi (2k-1)/d). Eigenvalues k and d + 1 - k are complex conjugates.
    ///
    /// # Errors
    /// If `k` is not in 1..=d.
    pub fn eigenvalue(&self, k: usize) -> Result<Eigenvalue, Error> {
        let (d, step) = (self.pattern.dimension(), 2 * self.pattern.offset(k)? + 1);
        let mut numerators = zeros(d);
        for (b, coefficient) in self.coefficients.iter().enumerate() {
            let exponent = b.wrapping_mul(step) % (2 * d);
            numerators[exponent % d] =
                if exponent < d { coefficient.clone() } else { -coefficient.clone() };
        }
        Ok(Eigenvalue { numerators, denominator: self.denominator.clone() })
    }

    /// The eigenvector of the k-th eigenvalue, as phases in 0..2pi: entry j is
    /// exp(i phase) / sqrt(d). These d vectors are orthonormal, and are the same for all matrices
    /// of one base and level.
    ///
    /// # Errors
    /// If `k` is not in 1..=d.
    pub fn eigenvector(&self, k: usize) -> Result<Vec<Angle>, Error> {
        let (d, step) = (self.pattern.dimension(), 2 * self.pattern.offset(k)? + 1);
        let mut phases = vec![Angle::default(); d];
        for (b, source) in positions(self.pattern).enumerate() {
            let exponent = b.wrapping_mul(step).wrapping_add(d * usize::from(source.negated));
            phases[source.offset] = Angle::new(exponent % (2 * d), d)?;
        }
        Ok(phases)
    }
}

impl Eigenvalue {
    /// The non-zero terms (c, a) of the sum of c exp(i a).
    pub fn terms(&self) -> impl Iterator<Item = (Rational, Angle)> {
        let d = self.numerators.len();
        let terms = self.numerators.iter().enumerate().filter(|(_, x)| !x.is_zero());
        terms
            .map(move |(b, x)| ((x, &self.denominator).into(), Angle::from_multiple((b, d).into())))
    }

    /// The real part.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn re(&self) -> Result<Element, Error> {
        self.cosine_sum(0)
    }

    /// The imaginary part.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn im(&self) -> Result<Element, Error> {
        if self.numerators.len() == 1 {
            Ok(0.into())
        } else {
            self.cosine_sum(self.numerators.len() / 2)
        }
    }

    /// The digits of the real and the imaginary part. The larger has `digits` digits, and the
    /// smaller ends at the same place.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn to_decimals(&self, digits: Digits) -> Result<(Decimal, Decimal), Error> {
        let (re, im) = (self.re()?.to_float(digits.bits())?, self.im()?.to_float(digits.bits())?);
        Ok(Decimal::complex(&re, &im, digits)?)
    }

    /// The sum of c_b cos((b - `lag`) pi/d).
    fn cosine_sum(&self, lag: usize) -> Result<Element, Error> {
        let field = Field::new(self.numerators.len() as u64)?;
        let mut coordinates = zeros(self.numerators.len());
        self.numerators.iter().enumerate().for_each(|(b, x)| coordinates[b.abs_diff(lag)] += x);
        coordinates[0] <<= 1;
        Ok(field.element(coordinates, Integer::from(&self.denominator << 1u32))?)
    }

    /// The sum of roots of unity, written in `notation`.
    pub fn display(&self, notation: Notation) -> impl fmt::Display {
        let root = move |angle: Angle| {
            let text = angle.display(notation);
            match notation {
                _ if angle.multiple().is_zero() => String::new(),
                Notation::Latex => format!("e^{{i{text}}}"),
                Notation::Gp | Notation::Sympy => format!("exp(I*{text})"),
                Notation::Mathematica => format!("Exp[I*{text}]"),
                _ => format!("exp(i*{text})"),
            }
        };
        padded(move |f| write_sum(f, notation, self.terms().map(|(c, angle)| (c, root(angle)))))
    }
}

impl fmt::Display for Eigenvalue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(Notation::Plain).fmt(f)
    }
}
