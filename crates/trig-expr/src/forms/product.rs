//! Writes a quotient as a product of sines and cosines, and what is left.
//!
//! If m - c divides a polynomial, for a monomial m, then some power of m is the ratio of its leading
//! monomial to another. So those ratios give the binomials to try.

use std::collections::BTreeMap;

use cospow_syntax::Function::{self, Cos, Cot, Sin, Tan};
use cospow_syntax::Terms;
use itertools::Itertools;
use rug::Rational;

use super::easiest;
use super::is_exponential;
use super::single_angles::in_single_angles;
use crate::error::Result;
use crate::ring::{Coefficient, Fraction, Monomial, Polynomial, Scalar, Symbol, centring, symbols};
use crate::write::{Sine, Writer, power};

/// The most ratios that are tried for one factor.
const MAX_RATIOS: usize = 24;
/// The most terms of a denominator that is multiplied out.
const MAX_JOINED_TERMS: f64 = 32.0;

/// A quotient as `term` times powers of sines and of other polynomials.
pub(super) struct Factors {
    term: Polynomial,
    pub(super) sines: BTreeMap<Sine, i64>,
    /// Each is centred, and has several terms.
    pub(super) others: Vec<(Polynomial, i64)>,
}

pub(crate) fn product(fraction: &Fraction, writer: Writer) -> Result<Terms> {
    if fraction.numerator.is_zero() {
        return Ok(Terms::default());
    }
    // Long binomials give sin(2x) sin(x), and short ones 2 sin(x)^2 cos(x).
    let mut ways = vec![(fraction, true), (fraction, false)];
    // Apart, 1 - sin(x) and 1 + sin(x) hide their product cos(x)^2.
    let terms =
        fraction.denominator.iter().map(|(f, e)| (f.terms().len() as f64).powf((*e).into()));
    let joined;
    if fraction.denominator.len() > 1 && terms.product::<f64>() <= MAX_JOINED_TERMS {
        let denominator = vec![(fraction.expanded_denominator()?, 1)];
        joined = Fraction { numerator: fraction.numerator.clone(), denominator };
        ways.push((&joined, true));
    }
    let mut forms = Vec::new();
    for (fraction, prefers_long) in ways {
        let mut factors = Factors::of(fraction, prefers_long)?;
        factors.join_roots()?;
        let tangents = factors.take_tangents(writer)?;
        let is_shifted = factors.sines.keys().any(|sine| *sine.offset.denom() > 2);
        for function in [Sin].into_iter().chain(is_shifted.then_some(Cos)) {
            forms.push(factors.written(function, writer)?.times(tangents.clone()));
        }
    }
    Ok(easiest(forms))
}

impl Factors {
    pub(super) fn of(fraction: &Fraction, prefers_long: bool) -> Result<Self> {
        let mut factors =
            Self { term: Polynomial::integer(1), sines: BTreeMap::new(), others: Vec::new() };
        factors.take(fraction.numerator.clone(), 1, prefers_long)?;
        for (factor, e) in &fraction.denominator {
            factors.take(factor.clone(), -i64::from(*e), prefers_long)?;
        }
        factors.sines.retain(|_, e| *e != 0);
        Ok(factors)
    }

    /// Multiplies by `f`^`e`.
    fn take(&mut self, mut f: Polynomial, e: i64, prefers_long: bool) -> Result<()> {
        while let Some((binomial, mut sine, mut quotient)) = sine_factor(&f, prefers_long)? {
            if sine.offset > 0.5 {
                sine.offset -= 1u32;
            }
            let mut count = 1;
            while let Some(next) = quotient.divided(&binomial)? {
                (quotient, count) = (next, count + 1);
            }
            self.take_term(&sine.unit()?, -count * e)?;
            *self.sines.entry(sine).or_default() += count * e;
            f = quotient;
        }
        if f.terms().len() == 1 {
            return self.take_term(&f, e);
        }
        let (scale, normal) = f.normalised()?;
        let unit = centring(&normal, is_exponential)?;
        self.others.push((normal.times(&unit)?, e));
        self.take_term(&unit.times(&scale)?, -e)
    }

    fn take_term(&mut self, term: &Polynomial, e: i64) -> Result<()> {
        let (monomial, c) = term.single().expect("it is one term");
        self.term = self.term.times(&Polynomial::term(c.pow(e)?, monomial.raised(e)?))?;
        Ok(())
    }

    /// Makes one power of a radicand and its root, as in 1/sqrt(1 + x^2).
    fn join_roots(&mut self) -> Result<()> {
        for symbol in symbols(&self.term.clone()) {
            let Symbol::Base(base) = symbol else { continue };
            for k in (0..self.others.len()).rev().filter(|_| base.value.denominator.is_empty()) {
                if let Some(ratio) = self.others[k]
                    .0
                    .divided(&base.value.numerator)?
                    .filter(|own| own.single().is_some())
                {
                    let e = self.others.remove(k).1;
                    self.take_term(&ratio.shifted(&Monomial::new(symbol.clone(), 1))?, e)?;
                }
            }
        }
        Ok(())
    }

    /// With `shifted`, the sine or the cosine, for the angles that have a constant term.
    fn written(&self, shifted: Function, writer: Writer) -> Result<Terms> {
        let mut product = writer.sum(&self.term)?;
        for (other, e) in &self.others {
            product = product.times(writer.power_of(other, *e, easiest_sum)?);
        }
        // Reciprocals have names of their own, which read best where nothing stands above the bar.
        let has_bar = self.sines.values().any(|e| *e > 0) || !self.others.is_empty();
        for (sine, &e) in
            self.sines.iter().sorted_by_key(|(sine, _)| (sine.wave.powers(), &sine.offset))
        {
            // sin(a) = cos(a - pi/2) = -cos(a + pi/2)
            let side = if shifted == Cos && *sine.offset.denom() > 2 {
                sine.offset.cmp0() as i32
            } else {
                0
            };
            let sine =
                Sine { offset: sine.offset.clone() - Rational::from((side, 2)), ..sine.clone() };
            let function = if side == 0 { Sin } else { Cos };
            let (function, e) =
                if e < 0 && !has_bar { (function.reciprocal(), -e) } else { (function, e) };
            let sign = if side < 0 && e % 2 != 0 { -1 } else { 1 };
            product = product
                .times(power(writer.of_angle(function, &sine)?, &e.into()))
                .scaled(&sign.into());
        }
        Ok(product)
    }

    /// Takes out the quotients of sin(a) and sin(a + pi/2).
    fn take_tangents(&mut self, writer: Writer) -> Result<Terms> {
        let mut product = Terms::new(1, []);
        for low in self.sines.keys().cloned().collect::<Vec<_>>() {
            let high = Sine { offset: low.offset.clone() + Rational::from((1, 2)), ..low.clone() };
            let (a, b) = (self.sines[&low], self.sines.get(&high).copied().unwrap_or(0));
            if a * b >= 0 {
                continue;
            }
            let count = a.abs().min(b.abs());
            let (sign, function, sine) = match () {
                () if a > 0 => (1, Tan, &low),
                () if low.offset.is_zero() => (1, Cot, &low),
                () => (if count % 2 == 0 { 1 } else { -1 }, Tan, &high),
            };
            product = product
                .times(power(writer.of_angle(function, sine)?, &count.into()))
                .scaled(&sign.into());
            self.sines.extend([(low, a - count * a.signum()), (high, b - count * b.signum())]);
        }
        Ok(product)
    }
}

/// A centred polynomial in multiple angles or in single ones.
pub(super) fn easiest_sum(writer: Writer, f: &Polynomial) -> Result<Terms> {
    Ok(easiest(vec![writer.factored(f)?, writer.factored(&in_single_angles(f, false)?)?]))
}

/// A binomial that divides `f` and is a sine, that sine, and the quotient.
fn sine_factor(
    f: &Polynomial,
    prefers_long: bool,
) -> Result<Option<(Polynomial, Sine, Polynomial)>> {
    let Some(((top, leading), lower)) = f.terms().split_last() else { return Ok(None) };
    let mut lower: Vec<_> = lower.iter().collect();
    if !prefers_long {
        lower.reverse();
    }
    let is_pure = |term: &&(Monomial, Scalar)| {
        top.over(&term.0).is_ok_and(|ratio| ratio.symbols().all(is_exponential))
    };
    for (monomial, c) in lower.into_iter().filter(is_pure).take(MAX_RATIOS) {
        // The ratio of the coefficients shows the constant of a repeated factor.
        let own = c
            .over(leading)?
            .arg()?
            .filter(|angle| !angle.is_integer())
            .map(Scalar::unit)
            .transpose()?;
        for constant in [-1, 1].map(Scalar::new).into_iter().chain(own) {
            let binomial = Polynomial::from_monomial(top.over(monomial)?)
                .plus(Polynomial::constant(constant))?;
            if let Some(sine) = Sine::of(&binomial)?
                && let Some(quotient) = f.divided(&binomial)?
            {
                return Ok(Some((binomial, sine, quotient)));
            }
        }
    }
    Ok(None)
}
