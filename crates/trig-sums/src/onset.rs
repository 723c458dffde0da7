//! From which t on the steps of a derivation hold, in a class n = modulus t + residue.
//!
//! The derivation assumes that t is large: 3t - 7 counts as positive, and a divisor as not 0. Each such
//! assumption moves the *onset* past the last t for which it fails. The n below the onset are left
//! for a check term by term.

use std::cmp::Ordering;

use itertools::Itertools;
use rug::{Integer, Rational};

use crate::error::{Halt, Result, outside};
use crate::ring::{Linear, Monomial, Polynomial, Scalar, Symbol};
use crate::roots::{Variable, gcd};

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
            let grows = divisor.0.keys().any(|monomial| monomial.growth.is_some());
            match (&divisor.symbols().sorted().dedup().collect_vec()[..], grows) {
                ([Symbol::X(shift)], false) if divisor.0.len() == 1 => self.after(-shift.clone()),
                ([Symbol::X(shift)], false) if shift.is_zero() => self.outgrow(divisor)?,
                ([symbol @ Symbol::U(shift)], false) => {
                    let step = divisor
                        .0
                        .keys()
                        .fold(Rational::new(), |step, m| gcd(step, &m.exponent(symbol)));
                    let y = Variable { symbol: (*symbol).clone(), step, shift: shift.clone() };
                    // y comes down the circle towards 1, and so passes each other root of unity.
                    for root in y.factor(divisor)?.0 {
                        if let Some(angle) = root.constant.torsion()? {
                            let angle = if angle.is_positive() { angle } else { angle + 2u32 };
                            self.after(y.step.clone() / angle - shift);
                        }
                    }
                }
                ([], true) => self.outgrow(divisor)?,
                _ => return outside(UNKNOWN_ZEROS),
            }
        }
        Ok(())
    }

    /// Moves to where the leading term outweighs the others, for a sum of powers of t or of b^t.
    fn outgrow(&mut self, sum: &Polynomial) -> Result<()> {
        let (top, leading) = sum.0.last_key_value().expect("a divisor is not 0");
        let mut ratios = Vec::new();
        for (monomial, c) in sum.0.iter().rev().skip(1) {
            let ratio = monomial.over(top)?;
            if ratio.growth.is_some() && ratio.base().size()?.is_ge() {
                return outside(UNKNOWN_ZEROS);
            }
            ratios.push((ratio, c.over(leading)?.times(&Scalar::new(sum.0.len() - 1))?));
        }
        // Each ratio falls as t grows, so the first t that will do is an onset.
        let is_small = |(ratio, c): &(Monomial, Scalar), t: i32| {
            let power = Scalar::new(t).raised(&ratio.exponent(&Symbol::t()))?;
            Ok::<_, Halt>(c.times(&power)?.times(&ratio.base().pow(t)?)?.size()?.is_lt())
        };
        let mut t = 1;
        for ratio in &ratios {
            while !is_small(ratio, t)? {
                t += 1 + t / 8;
                cospow_kernel::at_most("the first n of a closed form", t.into(), 1e6)?;
            }
        }
        self.after((t - 1).into());
        Ok(())
    }
}
