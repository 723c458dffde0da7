//! Writes a huge coefficient as a power, if it is one.

use cospow_kernel::integers::{bits, perfect_power, small_factors};
use cospow_syntax::{MAX_EXPONENT, Node, Terms};
use rug::Integer;

use crate::Error;

/// An integer of up to so many bits, which is 50 digits, is always written out.
const MAX_WRITTEN_BITS: f64 = 166.0;
/// A factor of so many bits may stand beside the power.
const MAX_COFACTOR_BITS: f64 = 32.0;

/// The same form, in which the coefficient of a single term shows its powers, if they read back.
pub(super) fn with_powers(mut terms: Terms) -> Result<Terms, Error> {
    let [term] = &mut terms.0[..] else { return Ok(terms) };
    let (top, bottom) = term.coefficient.clone().into_numer_denom();
    let mut taken = |x: Integer, divides| {
        let power = as_power(&x)?.filter(|own| f64::from(own.2) <= MAX_EXPONENT);
        let Some((rest, base, exponent)) = power else { return Ok::<_, Error>(x) };
        term.factors.insert(0, (divides, Node::integer(base).power(Node::integer(exponent))));
        Ok(rest)
    };
    let (bottom, top) = (taken(bottom, true)?, taken(top, false)?);
    term.coefficient = (top, bottom).into();
    Ok(terms)
}

/// A short c with its sign, a b and an e > 1 with x = c b^e.
fn as_power(x: &Integer) -> Result<Option<(Integer, Integer, u32)>, Error> {
    if bits(x) <= MAX_WRITTEN_BITS {
        return Ok(None);
    }
    let (base, exponent) = perfect_power(x.clone().abs())?;
    if exponent > 1 {
        return Ok(Some((x.clone().signum(), base, exponent)));
    }
    // The base is made of the primes that occur most often.
    let (factors, _) = small_factors(&base)?;
    let most = factors.iter().map(|factor| factor.1).max().unwrap_or(0);
    let is_frequent = |factor: &&(u32, u32)| f64::from(most - factor.1) <= MAX_COFACTOR_BITS;
    let base: Integer =
        factors.iter().filter(is_frequent).map(|own| Integer::from(own.0)).product();
    let (rest, exponent) = x.clone().remove_factor(&base);
    Ok((exponent > 1 && bits(&rest) <= MAX_COFACTOR_BITS).then_some((rest, base, exponent)))
}
