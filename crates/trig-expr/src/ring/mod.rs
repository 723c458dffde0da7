//! The one ring in which expressions with letters, pi or radians are worked out.
//!
//! An angle is a constant plus rational multiples of monomials m, such as x, nx or pi k/n. Each m
//! gives one variable z = exp(i m), so that csc(x)^2 is -4z^2/(z^2 - 1)^2. The hyperbolic functions
//! use exp(m) in the same way. A [`Value`] is a quotient of Laurent polynomials in such [`Symbol`]s.
//!
//! A value that is 0 as such is 0 wherever it is defined, and that is what proves an identity. The
//! converse holds where the symbols are independent, as those of real letters in polynomial angles are.

/// Implements `PartialOrd`, `PartialEq` and `Eq` from `Ord`.
macro_rules! order_from_cmp {
    ($Type:ty) => {
        impl PartialOrd for $Type {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl PartialEq for $Type {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl Eq for $Type {}
    };
}

mod angle;
mod centre;
mod chebyshev;
mod conjugate;
mod constant;
mod derivative;
mod exponential;
mod functions;
mod inverse;
mod monomial;
mod power;
mod radicals;
mod relations;
mod root;
mod scalar;
pub mod series;
mod substitution;
mod symbol;
mod whole_power;
pub(crate) mod zeta;

pub use angle::KnownAngle;
pub(crate) use centre::{centring, with_conjugates_joined};
pub(crate) use chebyshev::check_degree;
pub use conjugate::conjugate;
pub use cospow_poly::{Coefficient, Exponent};
pub use monomial::{Growth, Monomial};
pub(crate) use power::content;
pub use radicals::{complex_radicals, real_radicals};
use rug::Rational;
pub use scalar::Scalar;
pub use symbol::{Base, Letter, Range, Symbol, symbols};

use crate::error::{DIVISION_BY_ZERO, Error, Result};

/// For a product of two terms with short coefficients.
const TERM_NANOSECONDS: f64 = 1000.0;

/// A Laurent polynomial in the symbols.
pub type Polynomial = cospow_poly::Polynomial<Monomial, Scalar>;
/// A polynomial over a product of powers of others.
pub type Fraction = cospow_poly::Fraction<Monomial, Scalar>;
type Quotient = cospow_poly::Quotient<Monomial, Scalar>;

/// An element of the ring, with all that was divided by on the way to it.
///
/// ```
/// use trig_expr::ring::Value;
///
/// let tree = cospow_syntax::read("2sin(1)cos(1) - sin(2)")?;
/// assert!(cospow_syntax::evaluate::<Value>(&tree)?.is_zero()?);
/// # Ok::<(), trig_expr::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Value(Quotient);

impl Value {
    /// The rational.
    pub fn number(value: impl Into<Rational>) -> Self {
        Scalar::new(value).into()
    }

    /// One power of a symbol.
    pub fn symbol(symbol: Symbol, exponent: impl Into<Exponent>) -> Self {
        Monomial::new(symbol, exponent).into()
    }

    /// The fractions that add up to it. Their denominators differ.
    pub fn parts(&self) -> &[Fraction] {
        &self.0.parts
    }

    /// The value is defined where none of these is 0.
    pub fn divisors(&self) -> &[Polynomial] {
        &self.0.divisors
    }

    /// The same, defined only where none of these is 0.
    #[must_use]
    pub fn within(self, divisors: &[Polynomial]) -> Self {
        Self(self.0.within(divisors))
    }

    /// The same without its divisors.
    #[must_use]
    pub fn everywhere(mut self) -> Self {
        self.0.divisors.clear();
        self
    }

    /// The numerators, and the factors of the denominators.
    pub fn polynomials(&self) -> impl Iterator<Item = &Polynomial> + Clone {
        self.0.polynomials()
    }

    /// The symbols of those, each as often as it stands.
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.polynomials().flat_map(symbols)
    }

    /// The sum.
    pub fn plus(self, other: Self) -> Result<Self> {
        self.0.plus(other.0).map(Self)
    }

    /// Adds in place. An error leaves 0.
    pub fn increase(&mut self, term: Self) -> Result<()> {
        *self = std::mem::take(self).plus(term)?;
        Ok(())
    }

    /// The difference.
    pub fn minus(self, other: Self) -> Result<Self> {
        self.plus(other.negative())
    }

    /// The negative.
    #[must_use]
    pub fn negative(self) -> Self {
        Self(self.0.negative())
    }

    /// The product.
    pub fn times(&self, other: &Self) -> Result<Self> {
        Self(self.0.times(&other.0)?).lowered()
    }

    /// The product with a rational.
    pub fn scaled(&self, factor: impl Into<Rational>) -> Result<Self> {
        let (factor, mut parts) = (Scalar::new(factor), Vec::new());
        for Fraction { numerator, denominator } in self.parts().iter().filter(|_| !factor.is(0)) {
            parts.push(Fraction {
                numerator: numerator.scaled(&factor)?,
                denominator: denominator.clone(),
            });
        }
        Ok(Self(Quotient { parts, divisors: self.divisors().to_vec() }))
    }

    /// The quotient.
    pub fn over(&self, divisor: &Self) -> Result<Self> {
        self.times(&divisor.inverse()?)
    }

    /// The reciprocal.
    pub fn inverse(&self) -> Result<Self> {
        let whole = Self::from(self.combined()?).within(self.divisors());
        if whole.is_constant() && whole.parts().iter().any(|part| part.numerator.terms().len() > 1)
            // The symbols of a constant need not be independent.
            && whole.vanishes()?
        {
            return Err(DIVISION_BY_ZERO);
        }
        Self(whole.0.inverse()?.ok_or(DIVISION_BY_ZERO)?).lowered()
    }

    /// A whole power.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        let size = exponent.unsigned_abs();
        cospow_kernel::at_most(
            "the size of an exponent",
            size as f64,
            cospow_syntax::MAX_EXPONENT,
        )?;
        let base = if exponent < 0 { &self.inverse()? } else { self };
        if size == 1 {
            return Ok(base.clone());
        }
        let power = Self(base.0.pow(size as u32)?);
        if base.symbols().any(relations::has_relation) { power.lowered() } else { Ok(power) }
    }

    /// As one fraction, with all known relations among its symbols used.
    pub fn combined(&self) -> Result<Fraction> {
        let mut fraction = self.settled()?.0.combined()?;
        while relations::is_lowerable(&fraction.numerator) {
            let Fraction { numerator, denominator } = fraction;
            let below = Fraction { numerator: Polynomial::integer(1), denominator };
            fraction = Self::from(numerator).lowered()?.0.times(&below.into())?.combined()?;
        }
        fraction.numerator = angle::reduced(fraction.numerator)?;
        Ok(fraction)
    }

    /// Whether it is 0 as a quotient of polynomials.
    pub fn is_zero(&self) -> Result<bool> {
        Ok(self.combined()?.numerator.is_zero())
    }

    /// The value, if it is a polynomial.
    pub fn to_polynomial(&self) -> Result<Option<Polynomial>> {
        let fraction = self.combined()?.reduced()?;
        Ok(fraction.denominator.is_empty().then_some(fraction.numerator))
    }

    /// The value, if it is algebraic.
    pub fn to_scalar(&self) -> Result<Option<Scalar>> {
        Ok(self.to_polynomial()?.and_then(|polynomial| polynomial.to_constant()))
    }

    /// The value, if it is rational.
    pub fn to_rational(&self) -> Result<Option<Rational>> {
        Ok(self.to_scalar()?.and_then(|scalar| scalar.to_rational()))
    }

    /// The form in which it stands inside a symbol.
    fn key(&self) -> Result<Fraction> {
        let mut fraction = self.combined()?.reduced()?;
        fraction.denominator.sort();
        Ok(fraction)
    }

    /// Refuses a product with `factor` that is to be taken so many more times, if that would take too
    /// long. The coefficients have about these many bits.
    fn foresee_products(&self, factor: &Self, times: usize, bits: usize) -> Result<()> {
        let terms =
            |value: &Self| value.polynomials().map(|own| own.terms().len()).sum::<usize>() as f64;
        let each = TERM_NANOSECONDS + bits as f64;
        Ok(cospow_kernel::foresee(
            "the algebra",
            each * terms(self) * terms(factor) * times as f64,
        )?)
    }

    /// The image under a homomorphism, which is given on polynomials. It forgets old divisors.
    pub fn map<E: From<Error>>(
        &self,
        mut image: impl FnMut(&Polynomial) -> std::result::Result<Self, E>,
    ) -> std::result::Result<Self, E> {
        let mut sum = Self::default();
        for Fraction { numerator, denominator } in self.parts() {
            let mut part = image(numerator)?;
            for (factor, e) in denominator {
                part = part.times(&image(factor)?.pow(-i64::from(*e))?)?;
            }
            sum = sum.plus(part)?;
        }
        Ok(sum)
    }

    /// The image of a polynomial under the linear map that is given on monomials.
    pub fn image<E: From<Error>>(
        polynomial: &Polynomial,
        mut image: impl FnMut(&Monomial) -> std::result::Result<Self, E>,
    ) -> std::result::Result<Self, E> {
        let (mut plain, mut sum) = (Vec::new(), Self::default());
        for (monomial, c) in polynomial.terms() {
            match image(monomial)?.0.times(&Self::from(c.clone()).0)? {
                // Adding these one by one would take quadratic time.
                Quotient { parts, divisors }
                    if divisors.is_empty()
                        && parts.iter().all(|part| part.denominator.is_empty()) =>
                {
                    plain.extend(parts.iter().flat_map(|part| part.numerator.terms()).cloned());
                }
                other => sum = sum.plus(Self(other))?,
            }
        }
        Ok(sum.plus(Polynomial::from_terms(plain)?.into())?)
    }
}

impl From<Fraction> for Value {
    fn from(fraction: Fraction) -> Self {
        Self(fraction.into())
    }
}

impl From<Polynomial> for Value {
    fn from(polynomial: Polynomial) -> Self {
        Fraction::from(polynomial).into()
    }
}

impl From<Monomial> for Value {
    fn from(monomial: Monomial) -> Self {
        Polynomial::from_monomial(monomial).into()
    }
}

impl From<Scalar> for Value {
    fn from(value: Scalar) -> Self {
        Polynomial::constant(value).into()
    }
}
