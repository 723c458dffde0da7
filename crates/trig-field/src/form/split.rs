//! Takes the square roots of integers out of a value.

use cospow_kernel::modular::{factorize, pow_mod, root_of_unity};

use crate::{Element, Error};

/// Pairs (m, y), by rising square-free m, with x the sum of the sqrt(m) y.
///
/// A prime is taken out of N where the value depends on it only through its square root. If the
/// value is a sum of square roots, each y ends rational.
pub(super) fn by_square_roots(x: &Element) -> Result<Vec<(u64, Element)>, Error> {
    let (mut pending, mut parts) = (vec![(1, x.clone())], Vec::new());
    while let Some((m, y)) = pending.pop() {
        match take_out_prime(&y)? {
            Some((p, even, odd)) => pending.extend([(m, even), (m * p, odd)]),
            None if y.is_zero() => {}
            None => parts.push((m, y)),
        }
    }
    parts.sort_by_key(|part| part.0);
    Ok(parts)
}

/// A prime p, and the u and v in smaller fields with x = u + sqrt(p) v.
fn take_out_prime(x: &Element) -> Result<Option<(u64, Element, Element)>, Error> {
    let x = x.minimal();
    let (field, n, order) = (x.field, x.field.denominator(), x.field.order());
    // Every value depends on 3 only through a square root, so 2 and 3 go last, and only together.
    let is_free = |&(p, exponent): &(u64, u32)| (p > 3 && exponent == 1) || 12u64.is_multiple_of(n);
    let primes: Vec<_> = factorize(n).filter(is_free).map(|factor| factor.0).collect();
    for p in primes.into_iter().rev() {
        let step = field.generator_at(p);
        let (prime, root) = root_of_unity(order);
        let twice = step.pow(2).multiplier();
        if x.numerator_modulo(prime, root) != x.numerator_modulo(prime, pow_mod(root, twice, prime))
            || x.conjugate(twice)? != *x
        {
            continue;
        }
        let value = Element::from_long(x.into_owned());
        let even = value.checked_add(&step.image(&value)?)?.checked_div(&2.into())?;
        let odd = value.checked_sub(&even)?.checked_mul(&Element::from((1, p)).sqrt()?)?;
        return Ok(Some((p, even, odd)));
    }
    Ok(None)
}
