//! Roots of rationals.

use cospow_kernel::integers::{bits, rational_bits};
use cospow_kernel::{Cost, at_most};
use rug::{Integer, Rational};

use crate::{Element, Error, Field};

/// The square-free part is sought among the primes up to each of these in turn. A prime past the
/// last would make the degree of the field pass its limit.
const PRIME_BOUNDS: [u32; 3] = [1 << 8, 1 << 16, 2 * Field::MAX_DEGREE as u32 + 1];

/// The real root, if it is rational. Needs an odd `n` or a value that is not negative.
pub(super) fn exact_root(value: &Rational, n: u32) -> Result<Option<Rational>, Error> {
    Cost::gcds(1.0, rational_bits(value)).check("a root")?;
    let root = |x: &Integer| {
        let (root, remainder) = x.clone().root_rem(Integer::new(), n);
        remainder.is_zero().then_some(root)
    };
    let excluded = n == 2 && !value.numer().is_perfect_square();
    Ok(if excluded { None } else { root(value.numer()).zip(root(value.denom())).map(Into::into) })
}

/// The square root of a value that is not negative, as a multiple of a Gauss sum.
pub(super) fn square_root(value: Rational) -> Result<Element, Error> {
    if let Some(root) = exact_root(&value, 2)? {
        return Ok(root.into());
    }
    let (numerator, denominator) = value.into_numer_denom();
    let radicand = numerator * &denominator;
    let core = square_free_part(radicand.clone())?;
    let multiple = Rational::from(((radicand / &core).sqrt(), denominator));
    gauss_sum(&core)?.checked_mul(&multiple.into())
}

/// The product of the primes that divide `rest` an odd number of times.
fn square_free_part(mut rest: Integer) -> Result<Integer, Error> {
    let mut core = Integer::from(1);
    for bound in PRIME_BOUNDS {
        primorial_cost(bound).check("a square root")?;
        // Peel off all the small primes together; each round uses some of them up.
        let mut primes = Integer::from(Integer::primorial(bound)).gcd(&rest);
        let mut odd = false;
        while primes != 1 {
            Cost::gcds(1.0, bits(&rest)).check("a square root")?;
            odd ^= rest.remove_factor_mut(&primes) % 2 == 1;
            let remaining = Integer::from(primes.gcd_ref(&rest));
            if odd {
                core *= primes / &remaining;
            }
            primes = remaining;
        }
        if rest.is_perfect_square() {
            return Ok(core);
        }
        if rest < u64::from(bound) * u64::from(bound) {
            return Ok(core * rest);
        }
    }
    let limit = PRIME_BOUNDS[2].into();
    at_most("the part of the number under the root without small primes", rest.to_f64(), limit)?;
    Ok(core * rest)
}

/// The product of the primes up to x has about x / log(2) bits.
fn primorial_cost(bound: u32) -> Cost {
    Cost::product(1.0, f64::from(bound) / std::f64::consts::LN_2).repeated(4.0)
}

/// The root of a square-free s > 1. With the discriminant m = s or 4s, sqrt(m) is the sum of
/// (m/a) cos(2 pi a/m) over a < m, in which a and m - a give equal terms.
fn gauss_sum(s: &Integer) -> Result<Element, Error> {
    let (discriminant, n, stride, denominator) = if s.mod_u(4) == 1 {
        (s.clone(), s.clone(), 2, 1)
    } else {
        (Integer::from(s * 4), Integer::from(s * 2), 1, 2)
    };
    let field = Field::with_denominator(&n)?;
    let count = discriminant.to_usize_wrapping().div_ceil(2);
    gauss_sum_cost(field).check("a Gauss sum")?;
    let terms = (1..count).map(|a| (a * stride, discriminant.kronecker(&a.into()).into()));
    Element::from_terms(field, terms, denominator.into())
}

fn gauss_sum_cost(field: Field) -> Cost {
    Cost::integers(field.n() as f64 / 2.0, 1.0).repeated(10.0)
}
