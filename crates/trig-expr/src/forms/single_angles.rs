//! Writes multiple angles as powers of single ones.
//!
//! With C^2 + S^2 = 1, (C + iS)^k is T_k(C) + iS U_(k-1)(C). A wave z is a constant times such a
//! C + iS in two ways, with the cosine or with the sine for C, and so is a real exponential.

use std::collections::BTreeMap;
use std::time::Duration;

use cheb::{Chebyshev, SecondKind};
use cospow_kernel::attempt;
use cospow_syntax::Function::{self, Cos, Sin, Tan};
use cospow_syntax::{Call, Terms};
use itertools::Itertools;

use super::easiest;
use super::{is_exponential, is_wave};
use crate::error::{Error, Result};
use crate::ring::{
    Coefficient, Exponent, Fraction, Monomial, Polynomial, Scalar, Symbol, Value, centring,
    check_degree,
};
use crate::write::Writer;

/// The estimated time for a form in tangents.
const TANGENT_SEARCH: Duration = Duration::from_millis(500);

/// A longer polynomial in the cosine alone is not compared with that in the sine.
const MAX_COMPARED: usize = 50;

/// The single angle of a wave or a real exponential, as the power `step` of that symbol.
struct Single<'a> {
    symbol: &'a Symbol,
    step: Exponent,
}

/// With `in_degrees`, x° is the single angle of which 3x° is a multiple.
pub(crate) fn expanded(fraction: &Fraction, in_degrees: bool, writer: Writer) -> Result<Terms> {
    let (mut numerator, mut factors) = (fraction.numerator.clone(), Vec::new());
    for (factor, e) in &fraction.denominator {
        let is_centred = if is_balanced(fraction)? { is_exponential } else { is_wave };
        let unit = centring(factor, is_centred)?;
        numerator = numerator.times(&unit.pow(*e)?)?;
        factors.push((factor.times(&unit)?, *e));
    }
    let all = factors.iter().map(|factor| &factor.0).chain([&numerator]);
    let singles = singles(all, in_degrees)?;
    let mut quotient = writer.sum_of(expand(&numerator, &singles)?)?;
    for (factor, e) in &factors {
        quotient = quotient.times(writer.power_of(
            &expand(factor, &singles)?,
            -i64::from(*e),
            Writer::sum,
        )?);
    }
    if factors.is_empty() || singles.is_empty() {
        return Ok(quotient);
    }
    let tangents = attempt(TANGENT_SEARCH, || writer.fraction(&in_tangents(fraction, &singles)?))?;
    Ok(easiest(tangents.into_iter().chain([quotient]).collect()))
}

/// Whether each real exponential is centred in the numerator once it is in the denominator.
fn is_balanced(fraction: &Fraction) -> Result<bool> {
    let shift = |f: &Polynomial| {
        Ok::<_, Error>(
            centring(f, Symbol::is_hyperbolic)?.terms()[0].0.split(Symbol::is_hyperbolic).0,
        )
    };
    let below = fraction.denominator.iter().try_fold(Monomial::default(), |all, (f, e)| {
        all.times(&shift(f)?.raised(i64::from(*e))?)
    })?;
    Ok(shift(&fraction.numerator)? == below)
}

pub(super) fn in_single_angles(f: &Polynomial, in_degrees: bool) -> Result<Polynomial> {
    expand(f, &singles([f].into_iter(), in_degrees)?)
}

/// A real exponential counts only if it has exponents of both signs.
fn singles<'a>(
    polynomials: impl Iterator<Item = &'a Polynomial>,
    in_degrees: bool,
) -> Result<Vec<Single<'a>>> {
    let mut exponents = BTreeMap::<_, Vec<Exponent>>::new();
    for (symbol, e) in polynomials.flat_map(Polynomial::monomials).flat_map(Monomial::powers) {
        exponents.entry(symbol).or_default().push(*e);
    }
    exponents.retain(|symbol, list| {
        is_wave(symbol) || symbol.is_hyperbolic() && !list.iter().map(|e| e.signum()).all_equal()
    });
    let single = |(symbol, list): (&'a Symbol, Vec<Exponent>)| {
        let has_pi = symbol.descendants().contains(&Symbol::Pi);
        let longest = Exponent::new(1, if in_degrees && has_pi { 180 } else { 1 })?;
        Ok(Single { symbol, step: list.into_iter().try_fold(longest, Exponent::gcd)? })
    };
    exponents.into_iter().map(single).collect()
}

fn expand(f: &Polynomial, singles: &[Single<'_>]) -> Result<Polynomial> {
    singles.iter().try_fold(f.clone(), |f, single| {
        let in_cosine = single.expand(&f, Cos)?;
        let has = |g: &Polynomial, function| {
            single
                .function(function)
                .map(|own| g.monomials().any(|monomial| monomial.exponent(&own) != Exponent::ZERO))
        };
        if in_cosine.terms().len() > MAX_COMPARED && !has(&in_cosine, Sin)? {
            return Ok(in_cosine);
        }
        let in_sine = single.expand(&f, Sin)?;
        // One function is better than two, and then fewer terms are.
        let rank = |g: &Polynomial| Ok::<_, Error>((has(g, Cos)? && has(g, Sin)?, g.terms().len()));
        Ok(if rank(&in_sine)? < rank(&in_cosine)? { in_sine } else { in_cosine })
    })
}

impl Single<'_> {
    /// One of the six functions of the angle, or its hyperbolic kin, as a symbol.
    fn function(&self, function: Function) -> Result<Symbol> {
        let angle = Monomial::new(self.symbol.clone(), self.step).angle()?;
        match self.symbol.is_hyperbolic() {
            true => Symbol::call(Call::Hyperbolic(function), &[angle.times(&Scalar::i().into())?]),
            false => Symbol::call(Call::Trig(function), &[angle]),
        }
    }

    /// `f` in powers of `main`, which is the cosine or the sine, and the first power of the other.
    fn expand(&self, f: &Polynomial, main: Function) -> Result<Polynomial> {
        let (one, i) = (Scalar::new(1), Scalar::i());
        // z = unit (c main + s other), where C = c main and iS = s other.
        let (unit, c, s) = match (self.symbol.is_hyperbolic(), main) {
            (false, Cos) => (one.clone(), one, i),
            (false, _) => (i.clone(), one, i.negative()),
            (true, Cos) => (one.clone(), one.clone(), one),
            (true, _) => (i.negative(), i.clone(), i),
        };
        let (main, other) =
            (self.function(main)?, self.function(if main == Cos { Sin } else { Cos })?);
        // For each k >= 0, what multiplies T_k and what multiplies U_(k-1).
        let mut multipliers = BTreeMap::<i64, [Vec<(Monomial, Scalar)>; 2]>::new();
        for (monomial, own) in f.terms() {
            let k = monomial.exponent(self.symbol).over(self.step)?.numer();
            let (rest, own) =
                (monomial.without(self.symbol), own.times(&unit.pow(k.rem_euclid(4))?)?);
            let [even, odd] = multipliers.entry(k.abs()).or_default();
            odd.push((
                rest.times(&Monomial::new(other.clone(), 1))?,
                own.times(&s)?.times(&Scalar::new(k.signum()))?,
            ));
            even.push((rest, own));
        }
        let turns: Vec<_> = (0..4).map(|j| c.pow(j)).try_collect()?;
        let times_at_main = |multiplier: Polynomial, polynomial: trig_field::Polynomial| {
            let mut terms = Vec::with_capacity(polynomial.coefficients().len() / 2 + 1);
            for (j, own) in
                (0..).zip(polynomial.into_coefficients()).filter(|term| !term.1.is_zero())
            {
                let (own, turn) = (Scalar::new(own), &turns[j as usize % 4]);
                let own = if turn.is(1) { own } else { own.times(turn)? };
                terms.push((Monomial::new(main.clone(), j), own));
            }
            let at_main = Polynomial::from_terms(terms)?;
            if multiplier == Polynomial::integer(1) {
                Ok(at_main)
            } else {
                multiplier.times(&at_main)
            }
        };
        check_degree(multipliers.keys().next_back().map_or(0.0, |k| *k as f64))?;
        let mut sum = Polynomial::default();
        for (k, [even, odd]) in multipliers {
            let (even, odd) = (Polynomial::from_terms(even)?, Polynomial::from_terms(odd)?);
            if !even.is_zero() {
                sum = sum.plus(times_at_main(even, Chebyshev::new(k)?.polynomial()?)?)?;
            }
            if !odd.is_zero() {
                sum = sum.plus(times_at_main(odd, SecondKind::new(k - 1).polynomial()?)?)?;
            }
        }
        Ok(sum)
    }
}

/// With z^2 = (1 + i tan)/(1 - i tan), if only even powers stand in the fraction.
fn in_tangents(fraction: &Fraction, singles: &[Single<'_>]) -> Result<Fraction> {
    let mut value = Value::from(fraction.clone());
    for single in singles {
        let unit = if single.symbol.is_hyperbolic() { Scalar::new(1) } else { Scalar::i() };
        let slope = Value::symbol(single.function(Tan)?, 1).times(&unit.into())?;
        let square = Value::number(1).plus(slope.clone())?.over(&Value::number(1).minus(slope)?)?;
        let image = |monomial: &Monomial| {
            let k = monomial
                .exponent(single.symbol)
                .over(single.step)?
                .times(Exponent::HALF)?
                .to_integer();
            let k = k.ok_or(Error::NoExactForm("an odd multiple of an angle in its tangent"))?;
            square.pow(k)?.times(&monomial.without(single.symbol).into())
        };
        value = value.map(|polynomial| Value::image(polynomial, image))?;
    }
    let fraction = value.cancelled()?;
    if fraction.denominator.is_empty() {
        return Ok(fraction);
    }
    // As in 1 - tan(x)^2.
    let below = fraction.expanded_denominator()?;
    let scale = below.terms()[0].1.inverse()?;
    Ok(Fraction {
        numerator: fraction.numerator.scaled(&scale)?,
        denominator: vec![(below.scaled(&scale)?, 1)],
    })
}
