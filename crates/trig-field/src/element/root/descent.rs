//! Square roots in one field, down a chain of subfields.
//!
//! Each step of the chain is an automorphism s of prime order f over the field below. Let y be the root
//! of x. Its norm y s(y) ... s^(f-1)(y) is a root of the norm of x, and is found in the field below.
//! The step then gets y from its norm: by a formula for f = 2, and for odd f modulo a prime q, from
//! where Newton's iteration lifts it.
//!
//! That q is a *Frobenius prime* of s. If s sends pi/N to a pi/N, it is a prime that is a modulo 2N.
//! Modulo such a prime s(z) is z^q for every z, so a power of x can stand for s(y)/y.

use cospow_kernel::Cost;
use cospow_kernel::modular::primes_in_class;

use super::lift::{Modulo, lift};
use super::rational::exact_root;
use crate::element::inverse::{Step, orbit_product, steps};
use crate::{Automorphism, Element, Error, Field};

/// The root of `x` that is not negative, if it lies in `field`.
pub(super) fn square_root(field: Field, x: &Element) -> Result<Option<Element>, Error> {
    // A step of order 2 solves two problems below it, so those come last, where there is the least.
    // Parts of coprime orders are independent, and a stable sort keeps each chain in order.
    let mut steps: Vec<Step> =
        steps(field).into_iter().map(|step| prime_part(step, field)).collect();
    steps.sort_by_key(|step| step.1 == 2);
    descent_cost(x).forecast("a square root")?;
    let denominator = Element::from(&x.long().denominator);
    let integer = x.checked_mul(&denominator)?.checked_mul(&denominator)?;
    let root = Chain { field, steps }.root(&integer, 0)?;
    root.map(|root| root.abs()?.checked_div(&denominator)).transpose()
}

/// The power of the automorphism whose order is a power of the step's prime.
fn prime_part((step, prime): Step, field: Field) -> Step {
    let mut rest = field.degree() as u64;
    while rest.is_multiple_of(prime) {
        rest /= prime;
    }
    (step.pow(rest as i64), prime)
}

/// The divisions of the steps of order 2 are most of the work.
fn descent_cost(x: &Element) -> Cost {
    let (x, degree) = (x.long(), x.held_field().degree() as f64);
    let bits = degree * x.log2_typical_conjugate();
    if x.field.n().is_power_of_two() {
        Cost::product(degree / 8.0, bits / 4.0).repeated(12.0)
    } else {
        Cost::product(degree, bits / 2.0)
            .repeated(4.0 + f64::from(x.field.degree().trailing_zeros()).powi(2))
    }
}

struct Chain {
    field: Field,
    steps: Vec<Step>,
}

impl Chain {
    /// A root of the algebraic integer `x`, in the field that the steps before `level` fix.
    fn root(&self, x: &Element, level: usize) -> Result<Option<Element>, Error> {
        if let Some(value) = x.to_rational().filter(|value| !value.is_negative())
            && let Some(root) = exact_root(&value, 2)?
        {
            return Ok(Some(root.into()));
        }
        let Some(&(step, order)) = self.steps.get(level) else { return Ok(None) };
        let image = step.image(x)?;
        if image == *x {
            return if order == 2 { self.fixed_root(x, level) } else { self.root(x, level + 1) };
        }
        let norm =
            x.checked_mul(&orbit_product(image.clone(), step, order - 1, &Element::checked_mul)?)?;
        let Some(norm) = self.root(&norm, level + 1)? else { return Ok(None) };
        if order > 2 {
            return from_odd_norm(x, &norm, step, order);
        }
        // With the right sign of the norm y y', x + x' + 2 y y' is (y + y')^2, and y is
        // (x + y y') / (y + y'). With the other sign it is (y - y')^2.
        let sum = x.checked_add(&image)?;
        let squared_trace = |norm: &Element| sum.checked_add(norm)?.checked_add(norm);
        let norm = match fixes_root(step, &squared_trace(&norm)?)? {
            Some(true) => norm,
            Some(false) => -norm,
            None => return Ok(None),
        };
        let trace = self.root(&squared_trace(&norm)?, level + 1)?;
        trace.map(|trace| x.checked_add(&norm)?.checked_div(&trace)).transpose()
    }

    /// For an `x` that a step of order 2 fixes. The step then fixes the root too, or negates it.
    fn fixed_root(&self, x: &Element, level: usize) -> Result<Option<Element>, Error> {
        match fixes_root(self.steps[level].0, x)? {
            Some(true) => self.root(x, level + 1),
            Some(false) => {
                let odd = self.negated_element(level)?;
                let product = self.root(&x.checked_mul(&odd)?.checked_mul(&odd)?, level + 1)?;
                product.map(|product| product.checked_div(&odd)).transpose()
            }
            None => Ok(None),
        }
    }

    /// An algebraic integer other than 0 that the earlier steps fix and this one negates.
    fn negated_element(&self, level: usize) -> Result<Element, Error> {
        for k in 1..self.field.degree() {
            let mut trace = Element::from_terms(self.field, [(k, 1.into())], 1.into())?;
            for &(step, order) in &self.steps[..level] {
                trace = orbit_product(trace, step, order, &Element::checked_add)?;
            }
            let difference = trace.checked_sub(&self.steps[level].0.image(&trace)?)?;
            if !difference.is_zero() {
                return Ok(difference);
            }
        }
        unreachable!("the traces of a basis span the subfield")
    }
}

fn frobenius_primes(step: Automorphism) -> impl Iterator<Item = u64> {
    primes_in_class(step.multiplier(), step.field().order())
}

/// Whether the step fixes the root of `x`, or negates it. It must fix `x`, which is not 0.
/// Modulo a Frobenius prime q, s(y)/y is y^(q-1) = x^((q-1)/2). `None` if that is neither 1 nor -1,
/// so that there is no root.
fn fixes_root(step: Automorphism, x: &Element) -> Result<Option<bool>, Error> {
    for q in frobenius_primes(step) {
        let ring = Modulo(q.into());
        let symbol = ring.pow(x, (q - 1) / 2)?;
        if ring.mul(&symbol, &symbol)? == 1.into() {
            return Ok(symbol.is_rational().then(|| symbol.is_positive()));
        }
    }
    unreachable!("only finitely many primes divide a value")
}

/// The root with this norm, for an odd order f.
///
/// Modulo q, z = x^((q+1)/2) is y s(y). So s(z) s^3(z) ... s^(f-2)(z) is the norm over y.
fn from_odd_norm(
    x: &Element,
    norm: &Element,
    step: Automorphism,
    order: u64,
) -> Result<Option<Element>, Error> {
    for q in frobenius_primes(step) {
        let ring = Modulo(q.into());
        let inverse = ring.pow(norm, q - 2)?;
        if ring.mul(&inverse, norm)? != 1.into() {
            continue;
        }
        let pair = step.image(&ring.pow(x, q.div_ceil(2))?)?;
        let others = orbit_product(pair, step.pow(2), order / 2, &|a, b| ring.mul(a, b))?;
        let reciprocal = ring.mul(&others, &inverse)?;
        let is_root = ring.mul(&ring.mul(&reciprocal, &reciprocal)?, x)? == 1.into();
        return if is_root { lift(x, 2, reciprocal, ring) } else { Ok(None) };
    }
    unreachable!("only finitely many primes divide a value")
}
