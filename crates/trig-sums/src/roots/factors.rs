//! Factors of degree 1 and 2 of a polynomial with rational coefficients.
//!
//! Modulo a prime for which such a factor splits, its roots are found by trial. Newton's method lifts
//! them to a high power of the prime, where their sum and product show as small integers over the
//! leading coefficient. A quadratic splits for every other prime, so a few primes will do.

use cospow_kernel::Cost;
use cospow_kernel::integers::{bits, max_bits};
use cospow_kernel::modular::{primes_in_class, residue};
use itertools::Itertools;
use rug::ops::RemRounding;
use rug::{Integer, Rational};
use trig_expr::ring::{Coefficient, Scalar};

use crate::error::Result;

const PRIMES: usize = 32;
/// A lifted root that belongs to no such factor passes for one about once in 2^this times.
const SPARE_BITS: f64 = 64.0;

/// Such a factor and its cofactor. Coefficients rise from the constant term.
pub(super) fn split_off(f: &[Scalar]) -> Result<Option<[Vec<Scalar>; 2]>> {
    let (simple, _) = divide(f, &gcd(f.to_vec(), derivative(f)?)?)?;
    let monic: Vec<_> = simple.iter().map(|c| c.over(&simple[simple.len() - 1])).try_collect()?;
    let Some(monic) = monic.iter().map(Scalar::to_rational).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let leading = monic.iter().fold(Integer::from(1), |lcm, c| lcm.lcm(c.denom()));
    let g = monic.iter().map(|c| Rational::from(c * &leading).into_numer_denom().0).collect_vec();
    for prime in primes_in_class(1001, 2).take(PRIMES) {
        for candidate in candidates(&g, prime)? {
            let factor =
                candidate.into_iter().chain([leading.clone()]).map(Scalar::new).collect_vec();
            if let (cofactor, rest) = divide(f, &factor)?
                && rest.is_empty()
            {
                return Ok(Some([factor, cofactor]));
            }
        }
    }
    Ok(None)
}

/// The lower coefficients of the likely factors, scaled to the leading coefficient of `g`.
fn candidates(g: &[Integer], prime: u64) -> Result<Vec<Vec<Integer>>> {
    let (leading, size) = (&g[g.len() - 1], 2.0 * max_bits(g) + 4.0);
    Cost::time(10.0 * prime as f64 * g.len() as f64).check("the roots of a denominator")?;
    let residues = g.iter().map(|c| residue(c, prime)).collect_vec();
    let is_root = |x: &u64| residues.iter().rfold(0, |sum, c| (sum * x + c) % prime) == 0;
    let mut roots = (0..prime).filter(is_root).map(Integer::from).collect_vec();
    let mut modulus = Integer::from(prime);
    while bits(&modulus) < size + SPARE_BITS {
        modulus.square_mut();
        Cost::gcds((roots.len() * (g.len() + roots.len())) as f64, bits(&modulus))
            .check("the roots of a denominator")?;
        roots = roots.into_iter().filter_map(|x| newton_step(g, x, &modulus)).collect();
    }
    let centred = |x: Integer| (x * leading).div_rem_round(modulus.clone()).1;
    let linear = roots.iter().map(|x| vec![centred(-x.clone())]);
    let pairs = roots.iter().array_combinations();
    let quadratic = pairs.map(|[x, y]| vec![centred((x * y).into()), centred(-(x.clone() + y))]);
    Ok(linear.chain(quadratic).filter(|lower| max_bits(lower) <= size).collect())
}

/// `None` at a multiple root.
fn newton_step(g: &[Integer], x: Integer, modulus: &Integer) -> Option<Integer> {
    let horner = |(value, slope): (Integer, Integer), c| {
        let slope = (slope * &x + &value) % modulus;
        ((value * &x + c) % modulus, slope)
    };
    let (value, slope) = g.iter().rfold(Default::default(), horner);
    Some((&x - value * slope.invert(modulus).ok()?).rem_euc(modulus))
}

fn derivative(f: &[Scalar]) -> Result<Vec<Scalar>> {
    Ok(f.iter().enumerate().skip(1).map(|(k, c)| c.times(&Scalar::new(k))).try_collect()?)
}

fn gcd(mut a: Vec<Scalar>, mut b: Vec<Scalar>) -> Result<Vec<Scalar>> {
    while !b.is_empty() {
        let rest = divide(&a, &b)?.1;
        (a, b) = (b, rest);
    }
    Ok(a)
}

/// The quotient, and the remainder without leading zeros.
pub(super) fn divide(f: &[Scalar], divisor: &[Scalar]) -> Result<(Vec<Scalar>, Vec<Scalar>)> {
    let (mut rest, mut quotient) = (f.to_vec(), Vec::new());
    let (leading, lower) = divisor.split_last().expect("a divisor is not 0");
    while rest.len() > lower.len()
        && let Some(top) = rest.pop()
    {
        crate::budget::foresee(0.0)?;
        let (digit, start) = (top.over(leading)?, rest.len() - lower.len());
        for (slot, c) in rest[start..].iter_mut().zip(lower) {
            *slot = slot.plus(&digit.times(c)?.negative())?;
        }
        quotient.insert(0, digit);
    }
    while rest.pop_if(|c| c.is(0)).is_some() {}
    Ok((quotient, rest))
}
