//! Inverses and norms, by relative norms down a chain of subfields.
//!
//! Let the automorphism s have prime order f. The product of x with its *cofactor*
//! s(x) s^2(x) ... s^(f-1)(x) is fixed by s, and so lies in a smaller field. A few such steps reach a
//! rational, and 1/x is the product of the cofactors over that rational.

use cospow_kernel::integers::log2;
use cospow_kernel::modular::factorize;
use cospow_kernel::{Cost, Task};

use super::{Form, Long};
use crate::galois::cyclic_factors;
use crate::{Automorphism, Element, Error, Field, Function};

/// From this degree on, looking for a single cosine costs little beside the general inverse.
/// Benchmark: `cutoffs/cosine`.
const COSINE_SEARCH_DEGREE: usize = 32;

impl Element {
    /// The reciprocal.
    ///
    /// The value is multiplied by its conjugates, one subgroup at a time, until it is rational.
    /// The result has D coordinates of about D b bits, and the time is nearly linear in that.
    /// A multiple of one cosine takes time linear in D.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or [`Error::TooLarge`].
    ///
    /// ```
    /// let x: trig_field::Element = "1 + sqrt(2)".parse()?;
    /// assert_eq!(x.inverse()?, "sqrt(2) - 1".parse()?);
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn inverse(&self) -> Result<Self, Error> {
        match &self.0 {
            _ if self.is_zero() => Err(Error::DivisionByZero),
            Form::Short(x) if x.is_rational() => Ok(Self::from_short(x.reciprocal())),
            Form::Short(x) if x.table.field.degree() < COSINE_SEARCH_DEGREE => {
                let (numerator, denominator) = x.split();
                Self::from_short(numerator).quotient(&denominator.into(), &x.table.steps)
            }
            _ => self.long().inverse(),
        }
    }

    /// `numerator` over this algebraic integer.
    fn quotient(self, numerator: &Self, steps: &[Step]) -> Result<Self, Error> {
        let mut cofactors = Vec::with_capacity(steps.len());
        let (norm, _) = self.descend(steps, |cofactor| cofactors.push(cofactor))?;
        if norm.short().is_none() {
            adjugate_cost(&cofactors).forecast("an inverse")?;
        }
        // The last cofactors have the fewest coordinates, so the product starts with them.
        let mut adjugate = cofactors.pop().unwrap_or_else(|| 1.into());
        for cofactor in cofactors.iter().rev() {
            adjugate.multiply_in_place(cofactor)?;
        }
        adjugate.multiply_in_place(&numerator.checked_mul(&norm.inverse()?)?)?;
        Ok(adjugate)
    }

    /// Multiplies an algebraic integer by conjugates until it is rational, and hands each
    /// cofactor to `visit`. Returns the integer reached and the number of conjugates in it.
    fn descend(
        mut self,
        steps: &[Step],
        mut visit: impl FnMut(Self),
    ) -> Result<(Self, usize), Error> {
        let mut count = 1;
        for &(step, prime) in steps {
            let image = step.image(&self)?;
            if image != self {
                let cofactor = orbit_product(image, step, prime - 1, &Self::checked_mul)?;
                self = self.checked_mul(&cofactor)?;
                visit(cofactor);
                count *= prime as usize;
            }
        }
        debug_assert!(self.is_rational());
        Ok((self, count))
    }
}

/// An automorphism, and its prime order modulo the automorphisms of the steps before it.
pub(crate) type Step = (Automorphism, u64);

/// The steps of a chain of subgroups from the identity up to the whole Galois group.
pub(crate) fn steps(field: Field) -> Vec<Step> {
    let mut steps = Vec::new();
    for (generator, mut order) in cyclic_factors(field) {
        for prime in factorize(order).flat_map(|(p, e)| std::iter::repeat_n(p, e as usize)) {
            order /= prime;
            steps.push((generator.pow(order as i64), prime));
        }
    }
    steps
}

impl Long {
    fn inverse(&self) -> Result<Element, Error> {
        if self.is_rational() {
            let (numerator, denominator) = (self.denominator.clone(), self.coordinates[0].clone());
            let numerator = if denominator.is_negative() { -numerator } else { numerator };
            return Ok(Element::from_long(Self::from_coprime(
                self.field,
                vec![numerator],
                denominator.abs(),
            )));
        }
        let _span = tracing::debug_span!("inverse", degree = self.field.degree()).entered();
        let _task = Task::unmeasured("an inverse");
        if self.field.degree() >= COSINE_SEARCH_DEGREE
            && let Some((multiple, angle)) = self.as_cosine()
        {
            return Element::trig(Function::Sec, &angle)?.checked_mul(&multiple.recip().into());
        }
        self.forecast_descent()?;
        Element::from_long(self.numerator())
            .quotient(&self.denominator.clone().into(), &steps(self.field))
    }

    /// The product of the distinct conjugates of the numerator, or a power of that, and the number
    /// of its factors.
    pub(crate) fn partial_norm(&self) -> Result<(Element, usize), Error> {
        self.forecast_descent()?;
        Element::from_long(self.numerator()).descend(&steps(self.field), drop)
    }

    /// At a power of two each step halves the coordinates and doubles their bits. Elsewhere the
    /// number of coordinates stays, and the last steps are most of the work.
    pub(crate) fn descent_cost(&self, conjugates: f64) -> Cost {
        let (degree, bits) =
            (self.field.degree() as f64, conjugates * self.log2_typical_conjugate());
        if self.field.n().is_power_of_two() {
            Cost::product(1.0, bits).repeated(degree.log2())
        } else {
            Cost::product(degree, bits / 2.0).repeated(4.0)
        }
    }

    /// The distinct conjugates are counted only if the job would not fit with all of them.
    fn forecast_descent(&self) -> Result<(), Error> {
        let (degree, cost) = (self.field.degree() as f64, |count| self.descent_cost(count));
        let conjugates =
            if cost(degree).fits() { degree } else { self.conjugators()?.len() as f64 };
        cost(conjugates).forecast("a norm")?;
        Ok(())
    }

    /// An upper bound on log2 of the root mean square of the numerator's conjugates: by
    /// Parseval's identity, the squares at all 2N roots of unity sum to 2N times those of the
    /// Laurent coefficients.
    pub(crate) fn log2_typical_conjugate(&self) -> f64 {
        let count = 2.0 * self.terms().count().max(1) as f64;
        let spread = self.field.n() as f64 / self.field.degree() as f64;
        (self.bits() + (count * spread).log2() / 2.0).min(log2(&self.height()))
    }
}

fn adjugate_cost(cofactors: &[Element]) -> Cost {
    // A short cofactor adds too little to matter.
    let long = cofactors.iter().filter(|x| x.short().is_none());
    let bits: f64 = long.map(|x| x.long().bits()).sum();
    let degree = cofactors.first().map_or(1, |x| x.held_field().degree());
    Cost::product(degree as f64, bits) + Cost::gcds(1.0, bits)
}

/// x step(x) step^2(x) ... with `count` factors under the product `times`, by doubling.
pub(super) fn orbit_product(
    x: Element,
    step: Automorphism,
    count: u64,
    times: &impl Fn(&Element, &Element) -> Result<Element, Error>,
) -> Result<Element, Error> {
    if count == 1 {
        return Ok(x);
    }
    let half = orbit_product(x.clone(), step, count / 2, times)?;
    let even = times(&half, &step.pow((count / 2) as i64).image(&half)?)?;
    if count % 2 == 1 { times(&even, &step.pow(count as i64 - 1).image(&x)?) } else { Ok(even) }
}
