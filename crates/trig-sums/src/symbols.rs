//! The symbols of the ring that stand in a sum, within one class n = modulus t + residue.
//!
//! Each angle is a multiple of pi/x, with x = t + d for a rational *shift* d. With Z = exp(i pi k/x),
//! for example, csc(k pi/x)^2 is -4Z^2/(Z^2 - 1)^2. So a value is a rational function of a few
//! [`Part`]s, of powers b^t, and of whatever the question's *other letters* bring. One that is 0 as such
//! is 0 for every t.

use cospow_kernel::at_most;
use cospow_syntax::{MAX_EXPONENT, Name};
use itertools::Itertools;
use rug::Rational;
use trig_expr::ring::{
    Coefficient, Exponent, Fraction, Monomial, Polynomial, Range, Scalar, Symbol, Value,
};

use crate::error::{Result, outside};
use crate::linear::Linear;

/// What a symbol means. Those with a shift d belong to the denominator x = t + d.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    /// exp(i pi k/x)
    Z(Rational),
    /// exp(i pi/x)
    U(Rational),
    /// The index k of the loop.
    K,
    /// A positive multiple of x. Other shifts than 0 stand only under a root.
    X(Rational),
    Pi,
}

thread_local! {
    /// k and t, by names that the reader does not accept. They count as one character in a form, as n does.
    static LETTERS: [Symbol; 2] =
        [Symbol::letter(Name::free("!"), Range::Whole), Symbol::letter(t_name(), Range::Positive)];
}

pub(crate) fn t_name() -> Name {
    Name::free("$")
}

/// The name of pi while it is taken for a letter.
pub(crate) fn pi_name() -> Name {
    Name::free("pi")
}

pub(crate) fn pi_as_letter() -> Symbol {
    Symbol::letter(pi_name(), Range::Real)
}

/// The value with pi for that letter.
pub(crate) fn at_pi(value: &Value) -> Result<Value> {
    if !value.mentions(&pi_as_letter()) {
        return Ok(value.clone());
    }
    Ok(value.substituted(&pi_as_letter(), &Value::symbol(Symbol::Pi, 1))?.everywhere())
}

pub(crate) fn k() -> Symbol {
    LETTERS.with(|letters| letters[0].clone())
}

pub(crate) fn t() -> Symbol {
    LETTERS.with(|letters| letters[1].clone())
}

/// exp(i pi/x).
pub(crate) fn u(shift: &Rational) -> Result<Symbol> {
    over_x(Monomial::new(Symbol::Pi, 1), shift)
}

/// exp(i pi k/x).
pub(crate) fn z(shift: &Rational) -> Result<Symbol> {
    over_x(Monomial::new(Symbol::Pi, 1).times(&Monomial::new(k(), 1))?, shift)
}

fn over_x(top: Monomial, shift: &Rational) -> Result<Symbol> {
    let x =
        if shift.is_zero() { t() } else { Symbol::base(&Linear::new(1, shift).value(), false)? };
    Ok(Symbol::wave(top.times(&Monomial::new(x, -1))?))
}

pub(crate) fn power(symbol: Symbol, exponent: &Rational) -> Result<Monomial> {
    Ok(Monomial::new(symbol, Exponent::of(exponent)?))
}

/// An exponent that must be whole.
pub(crate) fn whole(x: &Rational) -> Result<i32> {
    at_most("the size of an exponent", x.to_f64().abs(), MAX_EXPONENT)?;
    if x.is_integer() {
        Ok(x.numer().to_i32_wrapping())
    } else {
        outside("an exponent is no integer")
    }
}

/// The b of the monomial's b^t.
pub(crate) fn base(monomial: &Monomial) -> Scalar {
    monomial.growths().first().map_or(Scalar::new(1), |growth| growth.base.clone())
}

/// `base`^t.
pub(crate) fn growing(base: Scalar) -> Result<Monomial> {
    Ok(Monomial::growing(base, Monomial::new(t(), 1))?)
}

/// The symbols of the powers in a polynomial, each once.
pub(crate) fn variables(polynomial: &Polynomial) -> Vec<&Symbol> {
    polynomial
        .monomials()
        .flat_map(Monomial::powers)
        .map(|power| &power.0)
        .sorted()
        .dedup()
        .collect()
}

/// Whether k stands anywhere in it.
pub(crate) fn has_k(polynomial: &Polynomial) -> bool {
    let k = k();
    polynomial.monomials().any(|own| own.mentions(&k))
}

/// Whether k or t stands in it.
pub(crate) fn has_index(symbol: &Symbol) -> bool {
    LETTERS.with(|letters| symbol.descendants().any(|own| letters.contains(own)))
}

/// Whether another letter stands in it.
pub(crate) fn has_letter(symbol: &Symbol) -> bool {
    let is_other = |own: &Symbol| matches!(own, Symbol::Letter(_)) && !has_index(own);
    symbol.descendants().any(is_other)
}

/// The factors with k, and the rest.
pub(crate) fn moving(monomial: &Monomial) -> (Monomial, Monomial) {
    let k = k();
    monomial.partition(|own| own.mentions(&k))
}

/// Whether k stands in it only in some Z, and perhaps as a *weight*: a whole, positive power.
pub(crate) fn is_on_circle(monomial: &Monomial, may_have_weight: bool) -> bool {
    let own = moving(monomial).0;
    own.growths().is_empty()
        && own.powers().iter().all(|(symbol, e)| match Part::of(symbol) {
            Some(Part::Z(_)) => true,
            Some(Part::K) => may_have_weight && e.to_integer().is_some_and(|e| e > 0),
            _ => false,
        })
}

/// The reciprocal of a denominator.
pub(crate) fn below(fraction: &Fraction) -> Value {
    Fraction { numerator: Polynomial::integer(1), denominator: fraction.denominator.clone() }.into()
}

impl Part {
    pub(crate) fn of(symbol: &Symbol) -> Option<Self> {
        match symbol {
            Symbol::Pi => Some(Self::Pi),
            Symbol::Letter(_) if *symbol == k() => Some(Self::K),
            Symbol::Letter(_) if *symbol == t() => Some(Self::X(Rational::new())),
            Symbol::Base(base) => {
                let line =
                    Linear::of_fraction(&base.value).filter(|line| line.slope.is_positive())?;
                Some(Self::X(line.constant / line.slope))
            }
            Symbol::Wave(phase) if phase.exponent(&Symbol::Pi) == Exponent::ONE => {
                let has_k = phase.exponent(&k()) == Exponent::ONE;
                let rest = phase.split(|own| *own == Symbol::Pi || has_k && *own == k()).1;
                let (x, e) = rest.only_power()?;
                let Self::X(shift) = Self::of(x).filter(|_| e == (-1).into())? else {
                    return None;
                };
                Some(if has_k { Self::Z(shift) } else { Self::U(shift) })
            }
            _ => None,
        }
    }
}

impl Linear {
    pub(crate) fn polynomial(&self) -> Polynomial {
        let terms = [(Monomial::new(t(), 1), &self.slope), (Monomial::default(), &self.constant)];
        let terms = terms.map(|(monomial, c)| (monomial, Scalar::new(c)));
        cospow_kernel::unlimited(|| Polynomial::from_terms(terms))
            .expect("two terms are within any limit")
    }

    pub(crate) fn value(&self) -> Value {
        self.polynomial().into()
    }

    pub(crate) fn of_polynomial(polynomial: &Polynomial) -> Option<Self> {
        polynomial.terms().iter().try_fold(Self::default(), |line, (monomial, c)| {
            match monomial.is_one() {
                true => Some(line + c.to_rational()?),
                false => Some(
                    line + Self::new(
                        c.to_rational().filter(|_| *monomial == Monomial::new(t(), 1))?,
                        0,
                    ),
                ),
            }
        })
    }

    fn of_fraction(fraction: &Fraction) -> Option<Self> {
        Self::of_polynomial(&fraction.numerator).filter(|_| fraction.denominator.is_empty())
    }

    pub(crate) fn of(value: &Value) -> Result<Option<Self>> {
        Ok(value.to_polynomial()?.and_then(|polynomial| Self::of_polynomial(&polynomial)))
    }
}

/// The value with `sign` k + `offset` in the place of k. Values on the circle take a quicker way.
pub(crate) fn moved(value: &Value, sign: i32, offset: &Linear) -> Result<Value> {
    let index =
        Polynomial::term(Scalar::new(sign), Monomial::new(k(), 1)).plus(offset.polynomial())?;
    if !value.polynomials().flat_map(Polynomial::monomials).all(|own| is_on_circle(own, true)) {
        return Ok(value.substituted(&k(), &index.into())?);
    }
    let image = |monomial: &Monomial| -> Result<Polynomial> {
        let weight = whole(&monomial.exponent(&k()).into())?.unsigned_abs();
        let (mut rest, mut angle) = (monomial.without(&k()), Rational::new());
        for (symbol, e) in monomial.powers() {
            let Some(Part::Z(shift)) = Part::of(symbol) else { continue };
            // With the offset a x + b, Z becomes Z^sign exp(i pi a) U^b.
            let e = Rational::from(*e);
            let lag = power(u(&shift)?, &(offset.at(&-shift.clone()) * &e))?;
            rest = rest
                .without(symbol)
                .times(&power(symbol.clone(), &(e.clone() * sign))?)?
                .times(&lag)?;
            angle += e * &offset.slope;
        }
        Ok(Polynomial::term(Scalar::unit(angle)?, rest).times(&index.pow(weight)?)?)
    };
    value.map(|polynomial| Ok(polynomial.map_monomials(image)?.into()))
}
