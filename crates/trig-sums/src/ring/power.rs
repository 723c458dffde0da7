//! Powers of a polynomial.

use cospow_kernel::{Cost, at_most};
use rug::Rational;

use super::polynomial::{MAX_TERMS, TERM_NANOSECONDS};
use super::{Monomial, Polynomial, Scalar};
use crate::budget::spend;
use crate::error::Result;
use crate::roots::gcd;

/// Below this exponent repeated products are as quick as the recurrence.
const RECURRENCE_EXPONENT: u32 = 4;

/// The sum of the a `first` `step`^j over the pairs (j, a). The first j is 0.
struct Progression<'a> {
    first: &'a Monomial,
    step: Monomial,
    terms: Vec<(usize, &'a Scalar)>,
}

impl Polynomial {
    pub(crate) fn pow(&self, exponent: u32) -> Result<Self> {
        if let Some((monomial, c)) = self.single() {
            return Ok(Self::term(c.raised(&exponent.into())?, monomial.raised(&exponent.into())?));
        }
        if exponent >= RECURRENCE_EXPONENT
            && let Some(progression) = self.as_progression()?
        {
            return progression.pow(exponent);
        }
        self.pow_by_products(exponent)
    }

    fn pow_by_products(&self, exponent: u32) -> Result<Self> {
        // The power has over `exponent` terms, and each step passes over all of them.
        let steps = f64::from(exponent) * self.0.len() as f64;
        Cost::time(TERM_NANOSECONDS * steps * steps / 4.0).forecast("the closed form")?;
        (0..exponent).try_fold(Self::number(1), |power, _| power.times(self))
    }

    /// The polynomial as one in a single monomial, as every function of one angle is. `None` too
    /// where that would be mostly gaps.
    fn as_progression(&self) -> Result<Option<Progression<'_>>> {
        let Some((first, last)) = self.0.keys().next().zip(self.0.keys().next_back()) else {
            return Ok(None);
        };
        let span = last.over(first)?;
        let Some((symbol, length)) =
            span.powers.first_key_value().filter(|_| span.growth.is_none())
        else {
            return Ok(None);
        };
        let mut shares = Vec::new();
        for monomial in self.0.keys() {
            let share = (monomial.exponent(symbol) - first.exponent(symbol)) / length;
            if first.times(&span.raised(&share)?)? != *monomial {
                return Ok(None);
            }
            shares.push(share);
        }
        let unit = shares.iter().fold(Rational::new(), gcd);
        if *unit.denom() > 4 * self.0.len() {
            return Ok(None);
        }
        let places = shares.into_iter().map(|share| (share / &unit).numer().to_usize_wrapping());
        let terms = places.zip(self.0.values()).collect();
        Ok(Some(Progression { first, step: span.raised(&unit)?, terms }))
    }
}

impl Progression<'_> {
    /// By J. C. P. Miller's recurrence for b = a^e, which comes from a b' = e a' b.
    fn pow(&self, exponent: u32) -> Result<Polynomial> {
        let (lowest, degree) = (self.terms[0].1, self.terms[self.terms.len() - 1].0);
        let (e, count) = (i64::from(exponent), f64::from(exponent) * degree as f64 + 1.0);
        at_most("the number of terms of a formula", count, MAX_TERMS)?;
        spend(TERM_NANOSECONDS * count * self.terms.len() as f64)?;
        let (inverse, mut b) = (lowest.pow(-1)?, vec![lowest.raised(&exponent.into())?]);
        for n in 1..count as usize {
            let mut sum = Scalar::new(0);
            for &(j, a) in self.terms[1..].iter().take_while(|term| term.0 <= n) {
                let weight = Scalar::new((j as i64 * (e + 1) - n as i64, n));
                sum = sum.add(&a.times(&weight)?.times(&b[n - j])?)?;
            }
            b.push(sum.times(&inverse)?);
        }
        let (mut monomial, mut power) =
            (self.first.raised(&exponent.into())?, Polynomial::default());
        for coefficient in b {
            let next = monomial.times(&self.step)?;
            power.add_term(std::mem::replace(&mut monomial, next), coefficient)?;
        }
        Ok(power)
    }
}

#[cfg(test)]
mod tests {
    use cospow_syntax::{Name, Node, Scope, read_question};

    use crate::class::Class;

    #[test]
    fn the_recurrence_agrees_with_repeated_products() {
        for (text, is_progression) in [
            ("cos(pi/n)", true),
            ("3 - sqrt(2)*sin(2pi/n)", true),
            ("cos(pi/n) + i*cos(3pi/n)/5", true),
            ("2^n*(n^2 - 3n + 1)", true),
            ("cos(pi/n) + cos(100pi/n)", false),
            ("n + cos(pi/n)", false),
            ("1 + 2^n", false),
        ] {
            let value =
                Class::ALL.value(&tree(text), &Name::new("n", Scope::Defined), None).unwrap();
            let f = value.to_polynomial().unwrap().unwrap();
            assert_eq!(f.as_progression().unwrap().is_some(), is_progression, "{text}");
            for e in 0..9 {
                assert!(f.pow(e).unwrap() == f.pow_by_products(e).unwrap(), "({text})^{e}");
            }
        }
    }

    fn tree(text: &str) -> Node {
        read_question(text, &["n"]).unwrap().statements[0].request.trees()[0].clone()
    }
}
