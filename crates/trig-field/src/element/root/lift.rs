//! Roots modulo a prime, and Newton's iteration that lifts them to the exact root.

use cospow_kernel::Cost;
use cospow_kernel::integers::{bits, log2};
use cospow_kernel::modular::{factorize, primes_in_class};
use rug::Integer;

use crate::element::Long;
use crate::{Element, Error};

/// A lifted root is tried once its coordinates are this many bits shorter than the modulus.
const SPARE_BITS: f64 = 16.0;

/// Algebraic integers modulo a rational integer.
pub(super) struct Modulo(pub(super) Integer);

impl Modulo {
    /// The representative whose coordinates are least in size.
    pub(super) fn reduce(&self, x: Element) -> Element {
        let mut x = x.into_long();
        let half = Integer::from(&self.0 >> 1u32);
        for coordinate in x.coordinates.iter_mut().filter(|x| x.cmp_abs(&half).is_gt()) {
            coordinate.modulo_mut(&self.0);
            if *coordinate > half {
                *coordinate -= &self.0;
            }
        }
        Element::from_long(Long::new(x.field, x.coordinates, x.denominator))
    }

    pub(super) fn mul(&self, a: &Element, b: &Element) -> Result<Element, Error> {
        Ok(self.reduce(a.checked_mul(b)?))
    }

    pub(super) fn pow(&self, x: &Element, exponent: u64) -> Result<Element, Error> {
        let Some(top) = exponent.checked_ilog2() else { return Ok(1.into()) };
        let x = self.reduce(x.clone());
        (0..top).rev().try_fold(x.clone(), |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.mul(&square, &x) } else { Ok(square) }
        })
    }

    /// `x` with its denominator inverted, if that is a unit.
    pub(super) fn of(&self, x: &Element) -> Result<Option<Element>, Error> {
        let x = x.long();
        let Ok(inverse) = x.denominator.clone().invert(&self.0) else { return Ok(None) };
        self.mul(&self.reduce(Element::from_long(x.numerator())), &inverse.into()).map(Some)
    }
}

/// The root for an odd prime p, if it lies in the field of `x`.
///
/// A prime q that is -1 modulo 2Np splits completely, and p is prime to q - 1. So modulo q each
/// unit has exactly one p-th root, which is a power of it.
pub(super) fn odd_root(x: &Element, p: u32) -> Result<Option<Element>, Error> {
    let step = x.held_field().order() * u64::from(p);
    for q in primes_in_class(step - 1, step) {
        let ring = Modulo(q.into());
        let Some(reduced) = ring.of(x)? else { continue };
        let exponent =
            Integer::from(-i64::from(p)).invert(&(q - 1).into()).expect("q - 1 is -2 modulo p");
        let reciprocal = ring.pow(&reduced, exponent.to_u64_wrapping())?;
        if ring.mul(&ring.pow(&reciprocal, p.into())?, &reduced)? == 1.into() {
            return lift(x, p, reciprocal, ring);
        }
    }
    unreachable!("only finitely many primes divide a value")
}

/// The p-th root of `x` whose reciprocal is `reciprocal` in `ring`, if there is one.
pub(super) fn lift(
    x: &Element,
    p: u32,
    mut reciprocal: Element,
    mut ring: Modulo,
) -> Result<Option<Element>, Error> {
    let long = x.long();
    let denominator = Element::from(&long.denominator);
    // The root times the denominator is an algebraic integer, with conjugates of this many bits.
    let expected = log2(&long.height()) / f64::from(p) + bits(&long.denominator);
    let most = expected + coordinate_bits(x) + SPARE_BITS + 2.0;
    lifting_cost(x, p, expected).forecast("a root")?;
    loop {
        ring.0.square_mut();
        let value = ring.of(x)?.expect("the denominator is a unit");
        let scale = ring.of(&(1, p).into())?.expect("p is a unit");
        let power = ring.mul(&value, &ring.pow(&reciprocal, p.into())?)?;
        let correction = ring.mul(&Element::from(1).checked_sub(&power)?, &scale)?;
        reciprocal = ring.reduce(reciprocal.checked_mul(&correction)?.checked_add(&reciprocal)?);
        if bits(&ring.0) < expected {
            continue;
        }
        let root = ring.mul(&value, &ring.pow(&reciprocal, u64::from(p) - 1)?)?;
        let numerator = ring.mul(&root, &denominator)?;
        if numerator.long().bits() + SPARE_BITS <= bits(&ring.0) {
            let root = numerator.checked_div(&denominator)?;
            if root.pow(p.into())? == *x {
                return Ok(Some(root));
            }
        }
        if bits(&ring.0) >= most {
            return Ok(None);
        }
    }
}

/// How many bits longer than its largest conjugate a coordinate can be. The inverse Fourier
/// transform writes the value on all 2N roots of unity, with coefficients no larger than that
/// conjugate. Reducing those takes two sweeps for each binomial of the cyclotomic polynomial, and a
/// sweep adds at most 2N coefficients.
fn coordinate_bits(x: &Element) -> f64 {
    let order = x.held_field().order();
    (factorize(order).count() as f64 + 1.0).exp2() * (order as f64).log2()
}

fn lifting_cost(x: &Element, p: u32, bits: f64) -> Cost {
    Cost::product(x.held_field().degree() as f64, 2.0 * bits).repeated(4.0 * f64::from(p).log2())
}
