//! From which t on the steps of a derivation hold, in a class n = modulus t + residue.
//!
//! The derivation assumes that t is large: 3t - 7 counts as positive, and a divisor as not 0. Each such
//! assumption moves the *onset* past the last t for which it fails. The n below the onset are left
//! for a check term by term.

use std::cmp::Ordering;

use cospow_kernel::integers::rational_gcd;
use rug::{Integer, Rational};
use trig_expr::ring::{Coefficient, Monomial, Polynomial, Scalar};

use crate::error::{Halt, Result, outside};
use crate::linear::Linear;
use crate::roots::Variable;
use crate::symbols::{self, Part, base, variables};

/// The latest t that is tried for a leading term to outweigh the others.
const MAX_OUTGROWN: f64 = 1e6;
const UNKNOWN_ZEROS: &str = "it is not known for which n a divisor is 0";

/// Every step so far holds for all t from this on.
#[derive(Debug)]
pub(crate) struct Onset(pub(crate) Integer);

impl Onset {
    pub(crate) fn new() -> Self {
        Self(1.into())
    }

    fn after(&mut self, t: Rational) {
        self.0 = (t.floor().into_numer_denom().0 + 1u32).max(std::mem::take(&mut self.0));
    }

    /// The sign for large t, which it then has from the onset on.
    pub(crate) fn sign(&mut self, x: &Linear) -> Ordering {
        if x.slope.is_zero() {
            return x.constant.cmp0();
        }
        self.after(-x.constant.clone() / &x.slope);
        x.slope.cmp0()
    }

    /// Moves past the last t at which one of these is 0.
    pub(crate) fn avoid<'a>(
        &mut self,
        divisors: impl IntoIterator<Item = &'a Polynomial>,
    ) -> Result<()> {
        for divisor in divisors {
            let grows = divisor.monomials().any(|monomial| !monomial.growths().is_empty());
            let symbols = variables(divisor);
            let parts: Option<Vec<_>> = symbols.iter().map(|symbol| Part::of(symbol)).collect();
            match (&parts.unwrap_or_default()[..], grows) {
                _ if let Some(line) = Linear::of_polynomial(divisor) => _ = self.sign(&line),
                ([Part::X(shift)], false) if divisor.terms().len() == 1 => {
                    self.after(-shift.clone())
                }
                ([Part::X(shift)], false) if shift.is_zero() => self.outgrow(divisor)?,
                ([Part::U(shift)], false) => {
                    let exponents =
                        divisor.monomials().map(|own| Rational::from(own.exponent(symbols[0])));
                    let step = exponents.fold(Rational::new(), |step, e| rational_gcd(step, &e));
                    let y = Variable { symbol: symbols[0].clone(), step, shift: shift.clone() };
                    // y comes down the circle towards 1, and so passes each other root of unity.
                    for root in y.factor(divisor)?.0 {
                        if let Some(angle) = root.constant.torsion()? {
                            let angle = if angle.is_positive() { angle } else { angle + 2u32 };
                            self.after(y.step.clone() / angle - shift);
                        }
                    }
                }
                ([], true) if symbols.is_empty() => self.outgrow(divisor)?,
                _ => return outside(UNKNOWN_ZEROS),
            }
        }
        Ok(())
    }

    /// Moves to where the leading term outweighs the others, for a sum of powers of t or of b^t.
    fn outgrow(&mut self, sum: &Polynomial) -> Result<()> {
        let (top, leading) = sum.terms().last().expect("a divisor is not 0");
        let mut ratios = Vec::new();
        for (monomial, c) in sum.terms().iter().rev().skip(1) {
            let ratio = monomial.over(top)?;
            if !ratio.growths().is_empty() && base(&ratio).cmp_with_circle()?.is_ge() {
                return outside(UNKNOWN_ZEROS);
            }
            ratios.push((ratio, c.over(leading)?.times(&Scalar::new(sum.terms().len() - 1))?));
        }
        // Each ratio falls as t grows, so the first t that will do is an onset.
        let is_small = |(ratio, c): &(Monomial, Scalar), t: i32| {
            let power = Scalar::new(t).raised(&ratio.exponent(&symbols::t()).into())?;
            Ok::<_, Halt>(
                c.times(&power)?.times(&base(ratio).pow(t.into())?)?.cmp_with_circle()?.is_lt(),
            )
        };
        let mut t = 1;
        for ratio in &ratios {
            while !is_small(ratio, t)? {
                t += 1 + t / 8;
                cospow_kernel::at_most("the first n of a closed form", t.into(), MAX_OUTGROWN)?;
            }
        }
        self.after((t - 1).into());
        Ok(())
    }
}
