//! Complex conjugates, as far as the symbols show them.

use std::sync::Arc;

use cospow_syntax::{Call, Function, with_stack};

use super::{Exponent, Fraction, Monomial, Polynomial, Symbol, Value};
use crate::error::Result;

fn is_real(fraction: &Fraction) -> bool {
    with_stack(|| Value::from(fraction.clone()).is_real().unwrap_or(false))
}

/// Whether it is a constant in -1..=1.
fn is_cosine(fraction: &Fraction) -> bool {
    let x = Value::from(fraction.clone());
    let room = || Value::number(1).minus(x.pow(2)?)?.sign();
    x.is_constant() && is_real(fraction) && with_stack(room).is_ok_and(|sign| sign.is_ge())
}

/// Whether the power is known to be real.
fn is_real_power(symbol: &Symbol, exponent: Exponent) -> bool {
    if symbol.is_positive() {
        return true;
    }
    exponent.denom() == 1
        && match symbol {
            Symbol::Letter(_) | Symbol::Constant(_) | Symbol::Root(_) => true,
            Symbol::Base(base) => is_real(&base.value),
            Symbol::Log(value) => Value::from((**value).clone()).is_plainly_positive(),
            Symbol::Call(call) => match call.0 {
                Call::Re | Call::Im | Call::Abs | Call::Arg => true,
                Call::Root | Call::PositiveRoot => false,
                // A Chebyshev polynomial brings the acos of any number, which need not be real.
                Call::Arc(Function::Cos) => is_cosine(&call.1[0]),
                _ => call.1.iter().all(is_real),
            },
            _ => false,
        }
}

impl Monomial {
    /// Whether it is known to be real.
    pub fn is_real(&self) -> bool {
        self.powers().iter().all(|(symbol, e)| is_real_power(symbol, *e))
            && self.growths().iter().all(|growth| growth.base.is_real())
    }

    /// The conjugate, if it is known.
    pub fn conj(&self) -> Result<Option<Self>> {
        let mut image = Self::default();
        for (symbol, e) in self.powers() {
            image = image.times(&match symbol {
                Symbol::Wave(phase) if phase.is_real() => {
                    Self::new(Symbol::Wave(Arc::clone(phase)), -*e)
                }
                _ if is_real_power(symbol, *e) => Self::new(symbol.clone(), *e),
                Symbol::Call(call) if call.0 == Call::Zeta && e.denom() == 1 => {
                    let mirror = |x: &Fraction| Value::from(x.clone()).conj();
                    let arguments: Vec<_> = call.1.iter().map(mirror).collect::<Result<_>>()?;
                    Self::new(Symbol::call(Call::Zeta, &arguments)?, *e)
                }
                _ => return Ok(None),
            })?;
        }
        for growth in self.growths() {
            image = image.times(&Self::growing(growth.base.conj(), growth.exponent.clone())?)?;
        }
        Ok(Some(image))
    }
}

/// The conjugate, if it is known.
pub fn conjugate(polynomial: &Polynomial) -> Result<Option<Polynomial>> {
    let mut terms = Vec::new();
    for (monomial, c) in polynomial.terms() {
        let Some(image) = monomial.conj()? else { return Ok(None) };
        terms.push((image, c.conj()));
    }
    Polynomial::from_terms(terms).map(Some)
}

impl Value {
    /// The conjugate. Where the symbols do not show it, it is a symbol of its own.
    pub fn conj(&self) -> Result<Self> {
        match self.known_conjugate()? {
            Some(image) => Ok(image),
            None => Self::unknown(Call::Conj, std::slice::from_ref(self)),
        }
    }

    pub(super) fn known_conjugate(&self) -> Result<Option<Self>> {
        let image = |polynomial: &Polynomial| {
            let conjugate = conjugate(polynomial).map_err(Some)?.ok_or(None)?;
            Self::from(conjugate).lowered().map_err(Some)
        };
        match self.map(image) {
            Ok(image) => Ok(Some(image.within(self.divisors()))),
            Err(error) => error.map_or(Ok(None), Err),
        }
    }

    /// Whether it is known to be real.
    pub fn is_real(&self) -> Result<bool> {
        let is_real_term =
            |(monomial, c): &(Monomial, super::Scalar)| c.is_real() && monomial.is_real();
        if self.polynomials().flat_map(Polynomial::terms).all(is_real_term) {
            return Ok(true);
        }
        self.known_conjugate()?.map_or(Ok(false), |image| image.minus(self.clone())?.is_zero())
    }
}
