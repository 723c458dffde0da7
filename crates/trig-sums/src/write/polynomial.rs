//! Writes a polynomial in n, in powers b^n, and in the cosines and sines of angles in n.

use std::collections::BTreeMap;

use cospow_kernel::modular::{mul_mod, pow_mod, residue};
use cospow_syntax::{Call, Function, Node, Terms};
use itertools::Itertools;
use rug::Rational;

use super::{Writer, length, power, shortest};
use crate::error::Result;
use crate::ring::{Linear, Monomial, Polynomial, Scalar, Symbol};

/// The rational roots that are looked for have at most this numerator and this denominator.
const HEIGHT: (i32, i32) = (24, 8);
/// A prime modulo which they are sifted.
const SIEVE: u64 = (1 << 61) - 1;
/// The most that is added to an exponent n, to take a coefficient into the power.
const MAX_OFFSET: i32 = 3;
/// The highest root of a rational base that moves into the exponent.
const MAX_ROOT: i32 = 24;

fn constant(c: &Scalar) -> Result<Terms> {
    Ok(match c.rational() {
        Some(x) => Terms::new(x, []),
        // Beside n a square root reads better than the cosine that it equals.
        None => {
            let z = c.complex();
            let is_quadratic = z.is_real() && z.minimal_polynomial()?.degree() == Some(2);
            if is_quadratic { z.square_roots()? } else { z.simplest()? }.into_terms()?
        }
    })
}

impl Writer<'_> {
    /// Factored, unless that is over a third longer.
    pub(super) fn polynomial(&self, f: &Polynomial) -> Result<Terms> {
        let expanded = self.expanded(f)?;
        let n = Symbol::t();
        let lowest =
            f.0.keys().map(|monomial| monomial.exponent(&n).floor()).min().unwrap_or_default();
        let mut rest = f.times(&Polynomial::power(n, -lowest.clone()))?;
        let mut roots = BTreeMap::<Rational, u32>::new();
        for root in likely_roots(&rest) {
            while let Some(quotient) = divide(&rest, &root)? {
                rest = quotient;
                *roots.entry(root.clone()).or_default() += 1;
            }
        }
        let mut factored = power(self.linear(&Linear::new(1, 0)), &lowest);
        for (root, &count) in
            roots.iter().sorted_by_key(|(root, _)| ((*root).clone().abs(), root.is_negative()))
        {
            // A root and its negative make a difference of squares.
            let paired = count.min(roots.get(&-root.clone()).copied().unwrap_or(0));
            let line = Polynomial::from(&(Linear::new(1, -root.clone()) * root.denom()));
            let square = line.times(&(&(Linear::new(1, root) * root.denom())).into())?;
            factored = factored.times(power(self.expanded(&line)?, &(count - paired).into()));
            if root.is_positive() {
                factored = factored.times(power(self.expanded(&square)?, &paired.into()));
            }
            rest = rest.scaled(Scalar::new(root.denom()).pow(-(count as i32))?)?;
        }
        let mut forms = vec![factored.clone().times(self.expanded(&rest)?)];
        if let Some(leading) =
            rest.0.values().next_back().filter(|c| c.rational().is_none() && c.complex().is_real())
        {
            let monic = self.expanded(&rest.scaled(leading.pow(-1)?)?)?;
            forms.push(constant(leading)?.times(factored).times(monic));
        }
        let factored = shortest(forms);
        Ok(if 3 * length(&factored) <= 4 * length(&expanded) { factored } else { expanded })
    }

    fn expanded(&self, f: &Polynomial) -> Result<Terms> {
        let (mut rest, mut sum) = (f.clone(), Terms::default());
        while let Some((monomial, c)) = rest.0.pop_last() {
            let (mut plain, mut mirror) = (monomial.clone(), monomial.clone());
            for (symbol, e) in
                monomial.powers.iter().filter(|power| matches!(power.0, Symbol::U(_)))
            {
                (plain, mirror) = (plain.with(symbol.clone(), 0), mirror.with(symbol.clone(), -e));
            }
            let angle = self.angle(&monomial).into_node();
            let call = |function| Terms::new(1, [angle.clone().apply(Call::Trig(function))]);
            sum = sum.plus(match rest.0.remove(&mirror) {
                _ if plain == monomial => self.term(&c, &plain)?,
                Some(d) => {
                    let (even, odd) = (c.add(&d)?, c.add(&d.negative())?.times(&Scalar::i())?);
                    let cosine = self.term(&even, &plain)?.times(call(Function::Cos));
                    cosine.plus(self.term(&odd, &plain)?.times(call(Function::Sin)))
                }
                None => {
                    let exponent = Terms::new(1, [Node::Imaginary]).times(self.angle(&monomial));
                    self.term(&c, &plain)?
                        .times(Terms::new(1, [exponent.into_node().apply(Call::Exp)]))
                }
            });
        }
        Ok(sum)
    }

    /// A term without angles.
    fn term(&self, c: &Scalar, monomial: &Monomial) -> Result<Terms> {
        let (mut c, mut factors) = (c.clone(), Terms::new(1, []));
        for (symbol, e) in &monomial.powers {
            let (base, scale) = match symbol {
                Symbol::X(shift) => self.primitive(shift),
                _ => (Terms::new(1, [Node::Pi(1.into())]), 1.into()),
            };
            c = c.over(&Scalar::new(scale).raised(e)?)?;
            factors = factors.times(power(base, e));
        }
        if monomial.growth.is_none() {
            return Ok(constant(&c)?.times(factors));
        }
        // c b^n is (c / b^j) (b^d)^((n + j)/d), and also a quotient with the reciprocal base.
        let (base, mut forms) = (monomial.base(), Vec::new());
        let offsets = (-MAX_OFFSET..=MAX_OFFSET).sorted_by_key(|j| j.abs());
        let mut degrees = vec![1];
        if base.complex().is_real() {
            let rational =
                (3..=MAX_ROOT).find(|&d| base.pow(d).is_ok_and(|power| power.rational().is_some()));
            degrees
                .extend([-1, 2, -2].into_iter().chain(rational.into_iter().flat_map(|d| [d, -d])));
        }
        for (j, d) in offsets.cartesian_product(degrees) {
            let exponent = self.linear(&(Linear::new(1, j) * (1, d.abs()))).into_node();
            let raised = Terms::new(1, [constant(&base.pow(d)?)?.into_node().power(exponent)]);
            let raised = if d < 0 { raised.reciprocal() } else { raised };
            let rest = c.over(&base.pow(j)?)?;
            let form = constant(&rest)?.times(factors.clone()).times(raised);
            // n/2^(n - 1) reads better than 2n/2^n.
            forms.push((length(&form) + if rest.is(1) || rest.is(-1) { 0 } else { 5 }, form));
        }
        Ok(forms.into_iter().min_by_key(|form| form.0).map(|form| form.1).unwrap_or_default())
    }
}

/// The quotient by n - `root`, if it is a polynomial in n.
fn divide(f: &Polynomial, root: &Rational) -> Result<Option<Polynomial>> {
    f.divided(&(&Linear::new(1, -root.clone())).into())
}

/// Simple rationals other than 0 that may be roots of the coefficient of the leading monomial.
fn likely_roots(f: &Polynomial) -> Vec<Rational> {
    let n = Symbol::t();
    let Some((top, leading)) = f.0.last_key_value() else { return Vec::new() };
    let terms = f.0.iter().filter(|(monomial, _)| monomial.take(&n).1 == top.take(&n).1);
    let terms = terms.map(|(monomial, c)| {
        let (e, c) = (monomial.exponent(&n).floor().numer().to_u64()?, c.over(leading).ok()?);
        let inverse = pow_mod(residue(c.rational()?.denom(), SIEVE), SIEVE - 2, SIEVE);
        Some((e, mul_mod(residue(c.rational()?.numer(), SIEVE), inverse, SIEVE)))
    });
    let Some(terms) = terms.collect::<Option<Vec<_>>>().filter(|terms| terms.len() > 1) else {
        return Vec::new();
    };
    let is_root = |&(p, q): &(i32, i32)| {
        let x = mul_mod(residue(&p.into(), SIEVE), pow_mod(q as u64, SIEVE - 2, SIEVE), SIEVE);
        terms.iter().fold(0, |sum, &(e, c)| (sum + mul_mod(c, pow_mod(x, e, SIEVE), SIEVE)) % SIEVE)
            == 0
    };
    let fractions = (-HEIGHT.0..=HEIGHT.0).cartesian_product(1..=HEIGHT.1);
    fractions
        .filter(|&(p, q)| p != 0 && num_integer::gcd(p, q) == 1)
        .filter(is_root)
        .map_into()
        .collect()
}
