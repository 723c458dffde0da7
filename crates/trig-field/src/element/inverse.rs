//! Inverses and norms, by relative norms down a chain of subfields.

use cospow_kernel::integers::log2;
use cospow_kernel::modular::factorize;
use cospow_kernel::{Cost, Task};
use rug::Integer;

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
        if self.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if self.is_rational() {
            return Ok(Self::new(
                self.field,
                vec![self.denominator.clone()],
                self.coordinates[0].clone(),
            ));
        }
        let _span = tracing::debug_span!("inverse", degree = self.field.degree()).entered();
        let _task = Task::unmeasured("an inverse");
        if self.field.degree() >= COSINE_SEARCH_DEGREE
            && let Some((multiple, angle)) = self.as_cosine()
        {
            return Self::trig(Function::Sec, &angle)?.checked_mul(&multiple.recip().into());
        }
        let mut cofactors = Vec::new();
        let (norm, _) = self.numerator().descend(|cofactor| cofactors.push(cofactor))?;
        adjugate_cost(self.field, &cofactors).forecast("an inverse")?;
        // The last cofactors have the fewest coordinates, so the product starts with them.
        let mut adjugate = cofactors.pop().unwrap_or_else(|| 1.into());
        for cofactor in cofactors.iter().rev() {
            adjugate = adjugate.checked_mul(cofactor)?;
        }
        if self.denominator != 1 {
            adjugate = adjugate.checked_mul(&self.denominator.clone().into())?;
        }
        Ok(Self::new(adjugate.field, adjugate.coordinates, norm))
    }

    /// Multiplies an algebraic integer by conjugates until it is rational, and hands each
    /// cofactor to `visit`. Returns the integer reached and the number of conjugates in it.
    pub(crate) fn descend(
        mut self,
        mut visit: impl FnMut(Self),
    ) -> Result<(Integer, usize), Error> {
        self.forecast_descent()?;
        let (field, mut count) = (self.field, 1);
        for (generator, mut order) in cyclic_factors(field) {
            let primes = factorize(order).flat_map(|(p, e)| std::iter::repeat_n(p, e as usize));
            for prime in primes {
                order /= prime;
                // This has prime order modulo the automorphisms that fix the value so far.
                let step = generator.pow(order as i64);
                let image = step.image(&self)?;
                if image.coordinates != self.coordinates || image.field != self.field {
                    let cofactor = orbit_product(image, step, prime - 1)?;
                    self = self.checked_mul(&cofactor)?;
                    visit(cofactor);
                    count *= prime as usize;
                }
            }
        }
        debug_assert!(self.is_rational());
        Ok((self.coordinates.pop().unwrap_or_default(), count))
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

fn adjugate_cost(field: Field, cofactors: &[Element]) -> Cost {
    let bits: f64 = cofactors.iter().map(Element::bits).sum();
    Cost::product(field.degree() as f64, bits) + Cost::gcds(1.0, bits)
}

/// x step(x) step^2(x) ... with `count` factors, by doubling.
fn orbit_product(x: Element, step: Automorphism, count: u64) -> Result<Element, Error> {
    if count == 1 {
        return Ok(x);
    }
    let half = orbit_product(x.clone(), step, count / 2)?;
    let even = half.checked_mul(&step.pow((count / 2) as i64).image(&half)?)?;
    if count % 2 == 1 { even.checked_mul(&step.pow(count as i64 - 1).image(&x)?) } else { Ok(even) }
}
