//! Minimal polynomials, from the traces of the powers by Newton's identities.
//!
//! The trace of a monomial in the roots is 0 unless it is constant. Where a number is a sum of parts
//! on different layers, the traces of its powers are a binomial convolution of those of the parts.
//! So independent roots never meet in one product.

use cospow_kernel::integers::{bits, log2};
use cospow_kernel::modular::divisors;
use cospow_kernel::{Cost, Task, integer_product_nanoseconds, poll};
use rug::ops::Pow;
use rug::{Integer, Rational};
use trig_field::{Error, Polynomial};

use crate::Real;
use crate::number::Number;
use crate::tower::Tower;

/// In a mask of layers, this bit stands for the base field.
const BASE: u32 = 1 << 31;

impl Real {
    /// The minimal polynomial over the rationals: coprime integer coefficients, the leading one
    /// positive. In a tower of degree d it takes about d^2 products of integers.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn minimal_polynomial(&self) -> Result<Polynomial, Error> {
        match &self.number {
            Number::Base(x) => x.minimal_polynomial(),
            x => self.tower.minimal_polynomial(x),
        }
    }
}

impl Tower {
    pub(crate) fn minimal_polynomial(&self, x: &Number) -> Result<Polynomial, Error> {
        let _span =
            tracing::debug_span!("minimal_polynomial", layers = self.layers.len()).entered();
        let _task = Task::unmeasured("the minimal polynomial");
        let denominator = self.content(x)?.into_numer_denom().1;
        let parts = self.independent_parts(&self.scale(x, &denominator)?)?;
        let degree_of = |mask: u32| {
            self.degree(mask) * if mask & BASE == 0 { 1.0 } else { self.base.degree() as f64 }
        };
        let degree: f64 = parts.iter().map(|part| degree_of(part.0)).product();
        let mut growth = 0f64;
        for (mask, part) in &parts {
            growth = growth.max(self.growth(part)?);
            powers_cost(part, degree_of(*mask), degree, growth)
                .forecast("the minimal polynomial")?;
        }
        convolution_cost(parts.len() as f64, degree, growth).check("the minimal polynomial")?;

        let mut sums: Option<Vec<Integer>> = None;
        for (mask, part) in &parts {
            let own = self.power_sums(part, degree_of(*mask) as u64, degree as usize)?;
            sums = Some(sums.map_or(Ok(own.clone()), |sums| convolve(&sums, &own))?);
        }
        let sums = sums.expect("a number has a part");
        // The characteristic polynomial is a power of the minimal one, so the least degree wins.
        let mut degrees = divisors(degree as u64);
        degrees.sort_unstable();
        let monic =
            degrees.into_iter().find_map(|n| from_power_sums(&sums, n as usize).transpose());
        Ok(divide_roots(monic.expect("the full degree fits")?, &denominator))
    }

    /// Summands of `x` with disjoint masks of the layers that they need.
    fn independent_parts(&self, x: &Number) -> Result<Vec<(u32, Number)>, Error> {
        let needs_base = |x: &Number| x.monomials().iter().any(|term| !term.1.is_rational());
        let over_base = (0..self.layers.len())
            .filter(|&k| needs_base(&self.layers[k].radicand))
            .fold(0, |mask, k| mask | 1 << k);
        let mut parts: Vec<(u32, Number)> = Vec::new();
        for (powers, coefficient) in x.monomials().into_iter().rev() {
            let mut part = Number::from_monomial(&powers, coefficient.clone());
            let mut mask = self.closure(part.layers());
            if mask & over_base != 0 || !coefficient.is_rational() {
                mask |= BASE;
            }
            // A rational joins any part.
            while let Some(k) = parts.iter().position(|other| other.0 & mask != 0 || mask == 0) {
                let (others, other) = parts.swap_remove(k);
                (mask, part) = (mask | others, part.add(other)?);
            }
            parts.push((mask, part));
        }
        Ok(parts)
    }

    /// About how many bits the coordinates gain with each factor `x`.
    fn growth(&self, x: &Number) -> Result<f64, Error> {
        let mut most = 0f64;
        for (powers, coefficient) in x.monomials() {
            let mut size =
                self.base.coordinates(coefficient)?.0.iter().map(bits).fold(0.0, f64::max);
            for (k, exponent) in powers {
                let layer = &self.layers[k];
                size +=
                    self.growth(&layer.radicand)? * f64::from(exponent) / f64::from(layer.degree);
            }
            most = most.max(size);
        }
        Ok(most + log2(&x.term_count().into()))
    }

    /// The traces of x^0, ..., x^`last` from a field of this degree.
    fn power_sums(&self, x: &Number, degree: u64, last: usize) -> Result<Vec<Integer>, Error> {
        let (mut power, mut sums) = (Number::from(1), vec![Integer::from(degree)]);
        for _ in 0..last {
            power = self.mul(&power, x)?;
            let trace = power.constant().map_or(Ok(Rational::new()), |x| self.base.trace(x))?;
            sums.push((trace * degree / self.base.degree()).into_numer_denom().0);
        }
        Ok(sums)
    }
}

/// The power sums of all sums of a root of one polynomial and a root of another.
fn convolve(a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>, Error> {
    let (mut binomials, mut sums) = (Vec::<Integer>::new(), Vec::new());
    for k in 0..a.len() {
        poll()?;
        binomials.push(1.into());
        for j in (1..k).rev() {
            let (before, rest) = binomials.split_at_mut(j);
            rest[0] += &before[j - 1];
        }
        let (mut sum, mut term) = (Integer::new(), Integer::new());
        for j in (0..=k).filter(|&j| !b[j].is_zero() && !a[k - j].is_zero()) {
            rug::Assign::assign(&mut term, &b[j] * &binomials[j]);
            sum += &term * &a[k - j];
        }
        sums.push(sum);
    }
    Ok(sums)
}

/// The monic polynomial of degree `n`, highest coefficient first, of which the polynomial with these
/// power sums is a power, if there is one.
fn from_power_sums(sums: &[Integer], n: usize) -> Result<Option<Vec<Integer>>, Error> {
    let (multiplicity, mut coefficients) = ((sums.len() - 1) / n, vec![Integer::from(1)]);
    for k in 1..sums.len() {
        poll()?;
        let terms = coefficients.iter().zip(sums[1..=k].iter().rev());
        let total = terms.fold(Integer::new(), |total, (c, sum)| total - c * sum);
        let (next, remainder) = total.div_rem((k * multiplicity).into());
        if !remainder.is_zero() || (k > n && !next.is_zero()) {
            return Ok(None);
        }
        coefficients.extend(Some(next).filter(|_| k <= n));
    }
    Ok(Some(coefficients))
}

/// The primitive polynomial whose roots are those of the monic one over `divisor`.
fn divide_roots(monic: Vec<Integer>, divisor: &Integer) -> Polynomial {
    primitive(
        monic.into_iter().rev().zip(0u32..).map(|(c, k)| c * divisor.clone().pow(k)).collect(),
    )
}

/// The coefficients, constant term first, without their common factor.
pub(crate) fn primitive(mut coefficients: Vec<Integer>) -> Polynomial {
    let mut leading = coefficients.pop().unwrap_or_default();
    cospow_kernel::integers::cancel(&mut coefficients, &mut leading);
    coefficients.into_iter().chain([leading]).collect()
}

/// `count` powers of a part whose own field has this degree.
fn powers_cost(part: &Number, degree: f64, count: f64, growth: f64) -> Cost {
    let (bits, terms) = (count * growth / 2.0, part.term_count() as f64);
    // The powers of one monomial stay single.
    let filled = if terms > 1.0 { degree } else { 1.0 };
    Cost::integers(2.0 * filled, bits).taking(count * filled * terms * (200.0 + bits / 50.0))
}

fn convolution_cost(parts: f64, degree: f64, growth: f64) -> Cost {
    let bits = degree * (growth + parts.log2()) / 3.0;
    Cost::integers(3.0 * degree, bits)
        .taking(parts * degree * degree / 4.0 * integer_product_nanoseconds(bits, bits))
}
