//! Values of Hurwitz's zeta(s, a), of which Riemann's is the case a = 1.
//!
//! At the integers s <= 0 they are rational. Elsewhere each is written in the [`basis`] that the
//! multiplication and reflection formulas leave, whose members are symbols. Those are not known to be
//! independent, so only digits tell two such values apart.

mod basis;

use std::time::Duration;

use cospow_kernel::{Ball, Bound, attempt};
use cospow_syntax::{Call, evaluate};
use rug::{Float, Rational};
use zeta::{Argument, Digits};

use super::{Coefficient, Fraction, Scalar, Symbol, Value};
use crate::error::{Error, Result};

/// The estimated time for the basis. After that a value stays a symbol of its own, which loses only proofs.
const REDUCTION: Duration = Duration::from_secs(2);
/// The bits with which a reduction is audited.
const AUDIT_BITS: u32 = 128;

const POLE: Error = Error::Domain("zeta has a pole at s = 1");
const NOT_RATIONAL: Error =
    Error::NoExactForm("zeta(s, a), unless a and the parts of s are rational");

impl Value {
    /// The s and the a of each zeta(s, a) in it.
    fn zeta_arguments(&self) -> impl Iterator<Item = &[Fraction]> {
        self.symbols().flat_map(Symbol::descendants).filter_map(|symbol| match symbol {
            Symbol::Call(call) if call.0 == Call::Zeta => Some(&call.1[..]),
            _ => None,
        })
    }

    /// Whether a value of zeta stands in it.
    pub fn has_zeta(&self) -> bool {
        self.zeta_arguments().next().is_some()
    }

    /// Whether one does other than zeta(s) at a whole s. The basis may then hide a much shorter form.
    pub fn has_zeta_of_fractions(&self) -> bool {
        let whole =
            |x: &Fraction| x.numerator.to_constant()?.to_rational().filter(Rational::is_integer);
        self.zeta_arguments()
            .any(|own| whole(&own[0]).is_none() || whole(&own[1]).is_none_or(|a| a != 1))
    }

    /// zeta(s, a) for this s.
    pub(super) fn zeta(&self, a: &Self) -> Result<Self> {
        if self.to_rational()?.is_some_and(|s| s == 1) {
            return Err(POLE);
        } else if !a.is_constant() {
            return Self::unknown(Call::Zeta, &[self.clone(), a.clone()]);
        }
        let a = a.to_rational()?.ok_or(NOT_RATIONAL)?;
        if !a.is_positive() {
            return Err(Error::Domain("zeta(s, a) needs a > 0"));
        }
        self.sum_of_zetas(&[(a, Self::number(1))])
    }

    /// The sum of c zeta(s, a) over these pairs (a, c), for this s and positive a. At s = 1 the c
    /// must add up to 0, and it is the limit.
    ///
    /// # Errors
    /// [`Error::NoExactForm`] if that limit needs a logarithm.
    pub fn sum_of_zetas(&self, terms: &[(Rational, Self)]) -> Result<Self> {
        if let Some(s) = self.to_rational()?.filter(|_| !self.is_constant()) {
            // Its letters cancel.
            return Ok(Self::number(s).sum_of_zetas(terms)?.within(self.divisors()));
        }
        let s = self.is_constant().then(|| argument(self)?.ok_or(NOT_RATIONAL)).transpose()?;
        let each = |value: &dyn Fn(&Rational) -> Result<Self>| {
            terms.iter().try_fold(Self::default(), |sum, (a, c)| sum.plus(value(a)?.times(c)?))
        };
        let reduced = match &s {
            Some(s) if s.is_real() && s.re().is_integer() && !s.re().is_positive() => {
                return each(&|a| closed_form(s, a));
            }
            Some(s) if *s == Argument::from(1) => Some(basis::reduced(self, terms)?),
            // The formulas need powers such as 2^s, which the ring has only for a real s or a letter.
            Some(s) if !s.is_real() => None,
            _ => attempt(REDUCTION, || basis::reduced(self, terms))?,
        };
        let Some(reduced) = reduced else { return each(&|a| symbol(self, a)) };
        if let Some(s) = s.filter(|_| terms.iter().all(|term| term.1.is_constant())) {
            audit(&s, terms, &reduced)?;
        }
        Ok(reduced)
    }
}

fn symbol(s: &Value, a: &Rational) -> Result<Value> {
    Ok(Value::symbol(Symbol::call(Call::Zeta, &[s.clone(), Value::number(a)])?, 1))
}

/// For an s at which there is one.
fn closed_form(s: &Argument, a: &Rational) -> Result<Value> {
    evaluate(&zeta::exact_hurwitz(s, a)?.ok_or(NOT_RATIONAL)?.into_node()?)
}

/// The value, if its parts are rational.
fn argument(s: &Value) -> Result<Option<Argument>> {
    let parts = s.to_scalar()?.as_ref().map(Scalar::parts);
    Ok(parts.and_then(|[re, im]| Some(Argument::new(re.to_rational()?, im.to_rational()?))))
}

/// A ball around the symbol with these arguments.
pub(super) fn enclose_symbol(s: &Fraction, a: &Fraction, precision: u32) -> Result<Ball> {
    let pair = argument(&s.clone().into())?.zip(Value::from(a.clone()).to_rational()?);
    pair.ok_or(NOT_RATIONAL).and_then(|(s, a)| enclose(&s, &a, precision))
}

/// A ball around zeta(s, a).
pub(crate) fn enclose(s: &Argument, a: &Rational, precision: u32) -> Result<Ball> {
    let digits = Digits::new((f64::from(precision) * std::f64::consts::LOG10_2) as u64 + 1)?;
    let value = zeta::hurwitz(s, a, digits)?;
    let (re, im) = value.midpoint().clone().into_real_imag();
    Ok(Ball { re, im, radius: Bound::of(value.error_bound()) }.with_precision(precision))
}

/// -psi(a), the constant term of zeta(s, a) at s = 1. A relative change d of a moves it by less
/// than 2d (1 + 1/a).
fn enclose_at_pole(a: &Rational) -> Ball {
    let moved =
        Ball::real(AUDIT_BITS, a.clone().recip() + 1u32).size().shifted(2 - i64::from(AUDIT_BITS));
    -Ball::real(AUDIT_BITS, Float::with_val(AUDIT_BITS, a).digamma()).widened(moved)
}

/// Vetoes a reduction that the digits of the terms contradict.
fn audit(s: &Argument, terms: &[(Rational, Value)], reduced: &Value) -> Result<()> {
    let gap = || {
        terms.iter().try_fold(reduced.ball(AUDIT_BITS)?, |gap, (a, c)| {
            let own = if *s.re() == 1 { enclose_at_pole(a) } else { enclose(s, a, AUDIT_BITS)? };
            Ok::<_, Error>(gap - own * c.ball(AUDIT_BITS)?)
        })
    };
    let is_wrong = attempt(REDUCTION, gap)?.is_some_and(|gap| gap.relative_radius().at_most(0.5));
    if is_wrong { Err(Error::Audit) } else { Ok(()) }
}

#[test]
fn a_wrong_reduction_is_vetoed() {
    let terms = [((1, 2).into(), Value::number(1))];
    let audited = |text| audit(&3.into(), &terms, &evaluate(&cospow_syntax::read(text).unwrap())?);
    assert_eq!((audited("7zeta(3)"), audited("8zeta(3)")), (Ok(()), Err(Error::Audit)));
}
