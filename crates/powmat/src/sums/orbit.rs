//! Sums over the angles with one denominator, which are conjugate up to sign.

use num_integer::Integer as _;
use rug::Integer;
use trig_field::{Angle, Element, Function};

use crate::Error;

/// The sum of f(k pi/M)^`power` over the k below M/2 that are prime to M, for M >= 3.
pub fn orbit_sum(function: Function, power: u64, denominator: &Integer) -> Result<Element, Error> {
    let first = Element::trig(function, &Angle::new(1, denominator.clone())?)?.pow(power as i64)?;
    let m = denominator.to_u64_wrapping();
    let numerators = (1..m.div_ceil(2)).filter(|k| k.gcd(&m) == 1);
    if power.is_multiple_of(2) {
        // The terms run evenly over the conjugates.
        let field = first.field();
        return Ok((field.trace(&first)? * numerators.count() / field.degree()).into());
    }
    let weights: Vec<(u64, i64)> = numerators.map(|k| conjugation(function, k, m)).collect();
    Ok(first.galois_sum(&weights)?)
}

/// An a prime to 2M, and the sign with f(k pi/M) = +-sigma_a(f(pi/M)).
fn conjugation(function: Function, k: u64, m: u64) -> (u64, i64) {
    // Adding pi to the angle makes an even numerator odd. An a that is 3 modulo 4 conjugates the
    // imaginary unit in a sine.
    let a = if k.is_odd() { k } else { k + m };
    let (shifted, conjugated) = (a != k, a % 4 == 3);
    let negative = match function {
        Function::Cos | Function::Sec => shifted,
        Function::Sin | Function::Csc => shifted ^ conjugated,
        Function::Tan | Function::Cot => conjugated,
    };
    (a, if negative { -1 } else { 1 })
}
