//! Writes a sum of angles such as atan(1/2) + atan(1/5) as one.

use cospow_syntax::Function::{Cos, Sin, Tan};

use crate::error::Result;
use crate::ring::{Coefficient, Exponent, Monomial, Polynomial, Scalar, Symbol, Value};

/// The same constant with one inverse function for its rational multiples of known angles, once for each of
/// atan, acos and asin. There is none unless it has two such angles.
///
/// # Errors
/// [`TooLarge`](crate::Error::TooLarge), or [`NoExactForm`](crate::Error::NoExactForm) for a part of an angle.
pub fn with_one_angle(value: &Value) -> Result<Vec<Value>> {
    let is_angle = |(monomial, c): &(Monomial, Scalar)| {
        matches!(monomial.only_power(), Some((Symbol::Angle(_), Exponent::ONE)))
            && c.to_rational().is_some()
    };
    let terms = value.to_polynomial()?.unwrap_or_default().into_terms();
    let (angles, rest): (Vec<_>, Vec<_>) = terms.into_iter().partition(is_angle);
    if angles.len() < 2 {
        return Ok(Vec::new());
    }
    let [sum, rest] = [angles, rest].map(|terms| Polynomial::from_terms(terms).map(Value::from));
    let (sum, rest, mut forms) = (sum?, rest?, Vec::new());
    for function in [Tan, Cos, Sin] {
        let angle = sum.trig(function)?.arc(function)?;
        // The inverse function gives the sum or its negative, up to a multiple of pi.
        for angle in [angle.clone(), angle.negative()] {
            let turns = Value::from(sum.clone().minus(angle.clone())?.combined()?);
            if turns.to_angle().is_some() {
                forms.push(rest.clone().plus(turns)?.plus(angle)?);
            }
        }
    }
    Ok(forms)
}
