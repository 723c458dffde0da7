//! Writes a polynomial with its simple linear factors in one letter taken out.

use std::collections::BTreeMap;

use cospow_kernel::modular::{mul_mod, pow_mod, residue};
use cospow_syntax::Terms;
use itertools::Itertools;
use rug::Rational;

use super::{Writer, length, power, shortest};
use crate::error::Result;
use crate::ring::{Coefficient, Monomial, Polynomial, Scalar, Symbol, content, symbols};

/// The rational roots that are looked for have at most this numerator and this denominator.
const HEIGHT: (i32, i32) = (24, 8);
/// A prime modulo which they are sifted.
const SIEVE: u64 = (1 << 61) - 1;
/// A factored form may be this much longer.
const ALLOWANCE: (usize, usize) = (4, 3);

/// q n - p, for the root p/q.
fn line(n: &Symbol, root: &Rational) -> Result<Polynomial> {
    let slope = Polynomial::term(Scalar::new(root.denom()), Monomial::new(n.clone(), 1));
    slope.minus(Polynomial::constant(Scalar::new(root.numer())))
}

impl Writer {
    /// The polynomial, factored in its first letter unless that is over a third longer.
    pub fn factored(self, f: &Polynomial) -> Result<Terms> {
        // Whole coefficients take no gcds. A power b^n may take its coefficient in, and so keeps it.
        let has_growth = f.monomials().any(|monomial| !monomial.growths().is_empty());
        let scale = if has_growth { 1.into() } else { content(f) };
        let f = &f.scaled(&Scalar::new(scale.recip_ref()))?;
        let expanded = self.sum(f)?.scaled(&scale);
        let letter = symbols(f).filter(|symbol| matches!(symbol, Symbol::Letter(_))).min();
        let (mut factors, mut rest) = (Terms::new(1, []), f.clone());
        if let Some(n) = letter {
            (factors, rest) = self.linear_factors(f, n)?;
        }
        let factors = factors.scaled(&scale);
        let mut forms = vec![factors.clone().times(self.sum(&rest)?)];
        if let Some((_, leading)) =
            rest.terms().last().filter(|top| top.1.to_rational().is_none() && top.1.is_real())
        {
            let monic = self.sum(&rest.scaled(&leading.inverse()?)?)?;
            forms.push(self.constant(leading)?.times(factors).times(monic));
        }
        let factored = shortest(forms);
        let is_short = ALLOWANCE.1 * length(&factored) <= ALLOWANCE.0 * length(&expanded);
        Ok(if is_short { factored } else { expanded })
    }

    /// Those factors, and the rest. A root and its negative make a difference of squares.
    fn linear_factors(self, f: &Polynomial, n: &Symbol) -> Result<(Terms, Polynomial)> {
        let lowest = f.monomials().map(|monomial| monomial.exponent(n).floor()).min().unwrap_or(0);
        let mut rest = f.shifted(&Monomial::new(n.clone(), -lowest))?;
        let mut roots = BTreeMap::<Rational, u32>::new();
        for root in likely_roots(&rest, n) {
            while let Some(quotient) = rest.divided(&line(n, &root)?)? {
                rest = quotient;
                *roots.entry(root.clone()).or_default() += 1;
            }
        }
        let mut factors = self.term(&Scalar::new(1), &Monomial::new(n.clone(), lowest))?;
        for (root, &count) in
            roots.iter().sorted_by_key(|(root, _)| ((*root).clone().abs(), root.is_negative()))
        {
            let paired = count.min(roots.get(&-root.clone()).copied().unwrap_or(0));
            factors = factors.times(power(self.sum(&line(n, root)?)?, &(count - paired).into()));
            if root.is_positive() {
                let square = line(n, root)?.times(&line(n, &-root.clone())?)?;
                factors = factors.times(power(self.sum(&square)?, &paired.into()));
            }
        }
        Ok((factors, rest))
    }
}

/// Simple rationals other than 0 that may be roots of the coefficient of the leading monomial.
fn likely_roots(f: &Polynomial, n: &Symbol) -> Vec<Rational> {
    let Some((top, leading)) = f.terms().last() else { return Vec::new() };
    let inverse = |x: u64| pow_mod(x, SIEVE - 2, SIEVE);
    let terms = f.terms().iter().filter(|(monomial, _)| monomial.without(n) == top.without(n));
    let terms = terms.map(|(monomial, c)| {
        let c = c
            .to_rational()
            .filter(|_| leading.to_rational().is_some())
            .or_else(|| c.over(leading).ok()?.to_rational())?;
        let c = mul_mod(residue(c.numer(), SIEVE), inverse(residue(c.denom(), SIEVE)), SIEVE);
        Some((u64::try_from(monomial.exponent(n).floor()).ok()?, c))
    });
    let Some(terms) = terms.collect::<Option<Vec<_>>>().filter(|terms| terms.len() > 1) else {
        return Vec::new();
    };
    let inverses = (1..=HEIGHT.1).map(|q| inverse(q as u64)).collect_vec();
    let is_root = |&(p, q): &(i32, i32)| {
        let x = mul_mod(residue(&p.into(), SIEVE), inverses[q as usize - 1], SIEVE);
        let horner = |(sum, above): (u64, u64), &(e, c): &(u64, u64)| {
            ((mul_mod(sum, pow_mod(x, above - e, SIEVE), SIEVE) + c) % SIEVE, e)
        };
        terms.iter().rfold((0, terms[terms.len() - 1].0), horner).0 == 0
    };
    let fractions = (-HEIGHT.0..=HEIGHT.0).cartesian_product(1..=HEIGHT.1);
    fractions
        .filter(|&(p, q)| p != 0 && num_integer::gcd(p, q) == 1)
        .filter(is_root)
        .map_into()
        .collect()
}
