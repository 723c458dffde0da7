//! Minimal polynomials.
//!
//! Modulo a power of a prime that is 1 modulo 2N there is a root of unity of order 2N, so each
//! conjugate is a plain residue. The product of the x - conjugate is taken there, and a modulus above
//! twice the coefficients gives them exactly.

mod tangent;

use cospow_kernel::integers::{cancel, log2, max_bits};
use cospow_kernel::modular::root_of_unity;
use cospow_kernel::product::{Ring, product};
use cospow_kernel::threads::map_indices;
use cospow_kernel::{Cost, Task, integer_product_nanoseconds, poll};
use rug::ops::{NegAssign, RemRoundingAssign};
use rug::{Integer, Rational};

use crate::element::Long;
use crate::form::one_function;
use crate::{Angle, Element, Error, Field, Function, Level, Polynomial, cyclotomic, power_basis};

/// Below this degree the general product is quicker than a search for the angle.
const MIN_GUESSED_DEGREE: usize = 24;

impl Level {
    /// f_n, the minimal polynomial of the cosines of the level's angles (Fairbanks, Prop 1.4).
    /// It has degree 2^(n-1) and a positive leading coefficient.
    ///
    /// # Errors
    /// [`Error::TooLarge`]: the coefficients take about 4^n / 64 bytes.
    pub fn minimal_polynomial(self) -> Result<Polynomial, Error> {
        Polynomial::chebyshev(&(self.dimension() << 1u32))
    }
}

impl Element {
    /// The minimal polynomial over the rationals: coprime integer coefficients, the leading one
    /// positive.
    ///
    /// A rational multiple of one of the six functions has a direct formula. Otherwise it is the
    /// product over the m distinct conjugates, modulo a prime power that passes a bound on the
    /// coefficients; that takes m D products of b bits by m b bits.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    ///
    /// ```
    /// let x: trig_field::Element = "sqrt(2) + sqrt(3)".parse()?;
    /// assert_eq!(x.minimal_polynomial()?.to_string(), "x^4 - 10*x^2 + 1");
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn minimal_polynomial(&self) -> Result<Polynomial, Error> {
        let _span = tracing::debug_span!("minimal_polynomial", degree = self.held_field().degree())
            .entered();
        let _task = Task::unmeasured("the minimal polynomial");
        match self.as_cosine() {
            Some((value, angle)) if angle.multiple().is_zero() => {
                scale_roots(vec![(-1).into(), 1.into()], &value)
            }
            Some((multiple, angle)) => of_cosine(multiple, &angle),
            None => {
                let value = self.minimal();
                if let Some(polynomial) = of_one_function(&value)? {
                    return Ok(polynomial);
                }
                scale_roots(
                    of_numerator(&value)?,
                    &(Integer::from(1), value.denominator.clone()).into(),
                )
            }
        }
    }
}

/// The polynomial, if `x` is a multiple of a secant or a tangent, or of their cofunctions.
fn of_one_function(x: &Long) -> Result<Option<Polynomial>, Error> {
    let guesses = if x.field.degree() < MIN_GUESSED_DEGREE {
        Vec::new()
    } else {
        one_function::matches(x, false)?
    };
    let Some(found) = guesses.into_iter().find(|found| found.constant.is_zero()) else {
        return Ok(None);
    };
    let mut coefficients = match found.function {
        Function::Tan => tangent::coefficients(&found.angle)?,
        Function::Sec => {
            of_cosine(1.into(), &found.angle)?.into_coefficients().into_iter().rev().collect()
        }
        _ => return of_cosine(found.multiple, &found.angle).map(Some),
    };
    if coefficients.last().is_some_and(Integer::is_negative) {
        coefficients.iter_mut().for_each(NegAssign::neg_assign);
    }
    scale_roots(coefficients, &found.multiple).map(Some)
}

fn of_cosine(multiple: Rational, angle: &Angle) -> Result<Polynomial, Error> {
    let field = Field::with_denominator(angle.multiple().denom())?;
    let degree = field.degree() as f64;
    Cost::integers(degree, degree / 2.0).forecast("the minimal polynomial")?;
    // An even numerator makes it a conjugate of -cos(pi/N).
    let multiple = if angle.multiple().numer().is_even() { -multiple } else { multiple };
    scale_roots(power_basis::expand(cyclotomic::relation(field))?, &(multiple >> 1u32))
}

/// The primitive polynomial whose roots are those of the given one times `factor`. The leading
/// coefficient is positive in both.
fn scale_roots(mut coefficients: Vec<Integer>, factor: &Rational) -> Result<Polynomial, Error> {
    if *factor == 1 && coefficients.last().is_some_and(|leading| *leading == 1) {
        return Ok(coefficients.into());
    }
    scaling_cost(&coefficients, factor).check("the minimal polynomial")?;
    scale_by_powers(coefficients.iter_mut(), factor.denom())?;
    scale_by_powers(coefficients.iter_mut().rev(), factor.numer())?;
    let mut leading = coefficients.pop().unwrap_or_default();
    cancel(&mut coefficients, &mut leading);
    coefficients.push(leading);
    Ok(coefficients.into())
}

fn scaling_cost(coefficients: &[Integer], factor: &Rational) -> Cost {
    let len = coefficients.len() as f64;
    let growth = (len - 1.0) * log2(factor.numer()).max(log2(factor.denom()));
    let bits = max_bits(coefficients) + growth;
    let products = 2.0 * len * integer_product_nanoseconds(bits / 2.0, growth / 2.0);
    Cost::integers(len, bits) + Cost::time(products)
}

fn scale_by_powers<'a>(
    coefficients: impl Iterator<Item = &'a mut Integer>,
    base: &Integer,
) -> Result<(), Error> {
    let mut power = Integer::from(1);
    for coefficient in coefficients.skip(1) {
        power *= base;
        *coefficient *= &power;
        poll()?;
    }
    Ok(())
}

/// The monic minimal polynomial of the numerator of `x`.
fn of_numerator(x: &Long) -> Result<Vec<Integer>, Error> {
    let (field, conjugators) = (x.field, x.conjugators()?);
    let count = conjugators.len() as f64;
    // A coefficient is at most the product of the 1 + |root|, and so at most (1 + rms)^count.
    // The 16 bits hold the sign, and cover the rounding of this estimate many times over.
    let bits = count * (x.log2_typical_conjugate() + 1.0) + 16.0;
    product_cost(x, count, bits).check("the minimal polynomial")?;

    let (cosines, modulus) = cosines_modulo(field, bits as u32)?;
    let factors = map_indices(conjugators.len(), roots_nanoseconds(x, count, bits), |i| {
        let mut root = x.coordinates[0].clone();
        for (k, coordinate) in x.terms().filter(|&(k, _)| k > 0) {
            match field.fold(k * conjugators[i].multiplier() as usize) {
                Some((k, false)) => root += coordinate * &cosines[k],
                Some((k, true)) => root -= coordinate * &cosines[k],
                None => {}
            }
        }
        vec![-root % &modulus, 1.into()]
    })?;
    let mut coefficients = product_modulo(&factors, &modulus)?;
    let half = Integer::from(&modulus >> 1u32);
    coefficients.iter_mut().filter(|c| **c > half).for_each(|c| *c -= &modulus);
    Ok(coefficients)
}

/// The product over `count` conjugates, modulo a number of `bits` bits.
fn product_cost(x: &Long, count: f64, bits: f64) -> Cost {
    let half = x.field.n() as f64 / 2.0;
    let table =
        Cost::integers(half, bits).taking(3.0 * half * integer_product_nanoseconds(bits, bits));
    let tree = Cost::product(count, 2.0 * bits).repeated(count.log2());
    table + tree + Cost::time(roots_nanoseconds(x, count, bits))
}

fn roots_nanoseconds(x: &Long, count: f64, bits: f64) -> f64 {
    count * x.terms().count() as f64 * integer_product_nanoseconds(bits, x.bits())
}

fn product_modulo(factors: &[Vec<Integer>], modulus: &Integer) -> Result<Vec<Integer>, Error> {
    let (left, right) = factors.split_at(factors.len() / 2);
    let mut result = match left {
        [] => right[0].clone(),
        _ => {
            product(&product_modulo(left, modulus)?, &product_modulo(right, modulus)?, Ring::Plain)?
        }
    };
    result.iter_mut().for_each(|c| c.rem_euc_assign(modulus));
    Ok(result)
}

/// Images of 2cos(k pi/N) for k < N/2 modulo a prime power of more than `bits` bits, and that power.
fn cosines_modulo(field: Field, bits: u32) -> Result<(Vec<Integer>, Integer), Error> {
    let order = field.order();
    let (prime, root) = root_of_unity(order);
    let (mut modulus, mut root) = (Integer::from(prime), Integer::from(root));
    let power = |x: &Integer, e: u64, m: &Integer| x.clone().pow_mod(&e.into(), m).expect("e >= 0");
    // Newton's iteration for w^order = 1 doubles the exponent of the prime.
    let (mut exponent, goal) = (1, bits / prime.ilog2() + 1);
    while exponent < goal {
        exponent = goal.min(2 * exponent);
        modulus = rug::ops::Pow::pow(Integer::from(prime), exponent);
        let reciprocal = Integer::from(order).invert(&modulus).expect("the prime passes the order");
        root = (&root - (power(&root, order, &modulus) - 1u32) * &root * reciprocal) % &modulus;
    }
    let mut cosines = vec![Integer::from(2), power(&root, order - 1, &modulus) + root];
    for k in 2..field.n().div_ceil(2) {
        cosines.push((Integer::from(&cosines[1] * &cosines[k - 1]) - &cosines[k - 2]) % &modulus);
        poll()?;
    }
    Ok((cosines, modulus))
}

#[test]
fn the_direct_formulas_agree_with_the_product_over_the_conjugates() {
    let mut found = 0;
    for (n, function) in
        itertools::iproduct!([53, 60, 75, 100, 105, 106, 128, 180, 210, 420], Function::ALL)
    {
        for (k, multiple) in [(1, (1, 1)), (11, (-2, 3)), (13, (1, 1))] {
            let x = Element::trig(function, &Angle::new(k, n).unwrap()).unwrap()
                * Element::from(multiple);
            let x = x.minimal();
            let general = scale_roots(
                of_numerator(&x).unwrap(),
                &(Integer::from(1), x.denominator.clone()).into(),
            );
            if let Some(direct) = of_one_function(&x).unwrap() {
                assert_eq!(direct, general.unwrap(), "{function}({k} pi/{n})");
                found += 1;
            } else {
                assert!(x.field.degree() < MIN_GUESSED_DEGREE, "{function}({k} pi/{n})");
            }
        }
    }
    assert!(found > 100);
}
