//! Writes values of the ring as trees.

mod cosecants;
mod cubic;
mod factors;
mod pairs;
mod sine;
mod term;

use cospow_syntax::{Node, Terms, write};
use rug::Rational;
use trig_field::Form;
use trig_radical::Complex;

pub(crate) use sine::Sine;

use crate::error::Result;
use crate::ring::{
    Coefficient, Fraction, Polynomial, Scalar, Symbol, Value, centring, with_conjugates_joined,
};

/// How a coefficient is written.
pub type Style = fn(&Complex) -> std::result::Result<Form, trig_field::Error>;

/// Writes values, with their algebraic coefficients in one style.
#[derive(Clone, Copy, Debug)]
pub struct Writer(Style);

impl Writer {
    /// The writer for values in letters.
    pub const BESIDE_LETTERS: Self = Self(Complex::simplest);

    /// The writer with this style.
    pub const fn new(style: Style) -> Self {
        Self(style)
    }

    fn constant(self, c: &Scalar) -> Result<Terms> {
        Ok(match c.to_rational() {
            Some(x) => Terms::new(x, []),
            None => self.0(&c.complex())?.into_terms()?,
        })
    }

    /// A sum over a product of sums, with real factors below the bar where they can be made so.
    pub fn fraction(self, fraction: &Fraction) -> Result<Terms> {
        self.centred(fraction, |symbol| matches!(symbol, Symbol::Wave(_)))
    }

    /// The same, where the factors below the bar are centred in these symbols.
    pub(crate) fn centred(
        self,
        fraction: &Fraction,
        is_centred: fn(&Symbol) -> bool,
    ) -> Result<Terms> {
        let (mut numerator, mut below) = (fraction.numerator.clone(), Terms::new(1, []));
        for (factor, e) in &with_conjugates_joined(fraction.clone())?.denominator {
            let unit = centring(factor, is_centred)?;
            numerator = numerator.times(&unit.pow(*e)?)?;
            // A product of conjugates may hold the square of a root.
            let factor = factor.times(&unit)?;
            let plain = Value::from(factor.clone()).to_polynomial()?.filter(|own| !own.is_zero());
            below =
                below.times(self.power_of(&plain.unwrap_or(factor), -i64::from(*e), Self::sum)?);
        }
        Ok(self.sum(&numerator)?.times(below))
    }

    /// A power of a polynomial other than 0, with the content of its written form outside.
    pub(crate) fn power_of(
        self,
        base: &Polynomial,
        exponent: i64,
        write: fn(Self, &Polynomial) -> Result<Terms>,
    ) -> Result<Terms> {
        let base = write(self, base)?;
        let content = base.content();
        let size = Scalar::new(&content).pow(exponent)?.to_rational().unwrap_or_default();
        Ok(power(base.scaled(&content.recip()), &exponent.into()).scaled(&size))
    }
}

/// The number of characters that the terms take.
pub fn length(terms: &Terms) -> usize {
    write::length(&terms.clone().into_node())
}

/// The first of the forms with the fewest characters.
pub fn shortest(forms: impl IntoIterator<Item = Terms>) -> Terms {
    let mut forms: Vec<_> = forms.into_iter().collect();
    if forms.len() > 1 {
        forms.sort_by_cached_key(length);
    }
    forms.into_iter().next().unwrap_or_default()
}

/// `base` to an exponent, which stands below the bar if it is negative.
pub fn power(base: Terms, exponent: &Rational) -> Terms {
    let size = exponent.clone().abs();
    let raised = match () {
        () if size.is_zero() => Terms::new(1, []),
        () if size == 1 => base,
        () => Terms::new(1, [base.into_node().power(Node::Number(size))]),
    };
    if exponent.is_negative() { raised.reciprocal() } else { raised }
}
