//! Products of rational powers of integers, brought to one root of each degree.

use std::collections::BTreeMap;

use cospow_kernel::integers::{perfect_power, small_factors, take_out_powers};
use cospow_syntax::Node;
use rug::ops::Pow;
use rug::{Integer, Rational};
use trig_field::{Element, Error};

use super::root;

/// Up to this degree a coefficient is squared, to see whether it is a square root.
const MAX_SQUARED_DEGREE: usize = 64;

/// A product of rational powers of positive integers.
pub(super) type Powers = Vec<(Integer, Rational)>;

/// A rational c and an integer m with `x` = c sqrt(m), if the field of `x` is small.
pub(super) fn as_square_root(x: &Element) -> Option<(Rational, Integer)> {
    if let Some(c) = x.to_rational() {
        return Some((c, 1.into()));
    }
    let small = Some(x).filter(|x| x.field().degree() <= MAX_SQUARED_DEGREE)?;
    let square = small.checked_mul(x).ok()?.to_rational()?;
    let size = take_out_powers(&square, 2).ok()?;
    let m = (square / size.clone().square()).into_numer_denom();
    (m.1 == 1).then_some((size * x.sign().ok()? as i8, m.0))
}

/// Past the cube root, that of a power is a fractional power: 5^(2/5), and not 25^(1/5).
pub(super) fn root_of_integer(m: Integer, degree: Integer) -> Result<Node, Error> {
    let (base, exponent) = if degree > 3 { perfect_power(m)? } else { (m, 1) };
    Ok(match exponent {
        1 => root(Node::integer(base), degree),
        _ => Node::integer(base).power(Node::Number((exponent, degree).into())),
    })
}

/// The product as an integer times one root of each degree: that integer, and the radicands.
pub(super) fn roots_of_integers(
    powers: Powers,
) -> Result<(Integer, BTreeMap<Integer, Integer>), Error> {
    let (mut whole, mut radicands) = (Integer::from(1), BTreeMap::new());
    for (base, exponent) in coprime(powers)? {
        let (fraction, count) = exponent.fract_floor(Integer::new());
        whole *= base.clone().pow(count.to_u32_wrapping());
        let (power, degree) = fraction.into_numer_denom();
        if degree != 1 {
            *radicands.entry(degree).or_insert(Integer::from(1)) *=
                base.pow(power.to_u32_wrapping());
        }
    }
    Ok((whole, radicands))
}

/// The same product with bases that are prime to each other.
fn coprime(powers: Powers) -> Result<Powers, Error> {
    let (mut pending, mut done) = (Powers::new(), Powers::new());
    for (base, exponent) in powers {
        let (factors, rest) = small_factors(&base)?;
        pending.extend(factors.into_iter().map(|(p, e)| (p.into(), exponent.clone() * e)));
        pending.push((rest, exponent));
    }
    while let Some((base, exponent)) = pending.pop() {
        let common = done
            .iter()
            .map(|other| base.clone().gcd(&other.0))
            .enumerate()
            .find(|pair| pair.1 != 1);
        match common {
            Some((k, divisor)) => {
                let (other, others) = done.swap_remove(k);
                let sum = Rational::from(&exponent + &others);
                pending.extend([
                    (base / &divisor, exponent),
                    (other / &divisor, others),
                    (divisor, sum),
                ]);
            }
            None => done.extend(Some((base, exponent)).filter(|power| power.0 != 1)),
        }
    }
    Ok(done)
}
