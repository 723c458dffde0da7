//! Writes one term.

use std::collections::BTreeMap;

use cospow_syntax::{Call, Node, Terms, with_stack};
use itertools::Itertools;
use rug::Rational;

use super::pairs::exponentials;
use super::{Writer, length, power};
use crate::error::Result;
use crate::ring::{Coefficient, Fraction, Growth, Monomial, Polynomial, Scalar, Symbol, Value};

/// The most that is added to an exponent n, to take a coefficient into the power.
const MAX_OFFSET: i32 = 3;
/// The highest root of a rational base that moves into the exponent.
const MAX_ROOT: i64 = 24;
/// A power without a coefficient may be this many characters longer, as n/2^(n - 1) is than 2*n/2^n.
const COEFFICIENT_CHARACTERS: usize = 5;

fn factor(node: Node) -> Terms {
    Terms::new(1, [node])
}

impl Writer {
    pub(crate) fn term(self, c: &Scalar, monomial: &Monomial) -> Result<Terms> {
        if monomial.is_one() {
            return self.constant(c);
        }
        let (waves, rest) = exponentials(monomial, true);
        let (exps, rest) = rest.split(|symbol| matches!(symbol, Symbol::Exp(_)));
        // As in k*pi*x.
        let place = |(symbol, _): &&(Symbol, _)| match symbol {
            Symbol::Wave(_) | Symbol::Constant(_) => 0,
            Symbol::Letter(letter) if letter.range.is_whole() => 1,
            Symbol::Pi => 2,
            _ => 3,
        };
        let (mut before, mut after) = (Terms::new(1, []), self.exponentials(&waves, &exps)?);
        let has_letter = monomial.symbols().any(|symbol| matches!(symbol, Symbol::Letter(_)));
        for (symbol, e) in rest.powers().iter().sorted_by_key(place).rev() {
            let written = power(with_stack(|| self.symbol(symbol))?, &Rational::from(*e));
            match symbol {
                Symbol::Pi if !has_letter && e.signum() > 0 => before = written,
                _ => after = written.times(after),
            }
        }
        let Some((last, others)) = rest.growths().split_last() else {
            return Ok(before.times(self.constant(c)?).times(after));
        };
        for growth in others {
            after = self.times_growth(&Scalar::new(1), after, growth)?;
        }
        self.times_growth(c, before.times(after), last)
    }

    /// The sum of the multiples of the phases. For waves it is the a of exp(i a). Whole letters are
    /// collected, as in (n + 1)*x.
    pub(crate) fn angle(self, exponentials: &Monomial) -> Result<Terms> {
        let is_whole =
            |own: &Symbol| matches!(own, Symbol::Letter(letter) if letter.range.is_whole());
        let mut angles: Vec<(Monomial, Vec<(Monomial, Scalar)>)> = Vec::new();
        for (symbol, e) in exponentials.powers() {
            let (Symbol::Wave(phase) | Symbol::Exp(phase)) = symbol else { continue };
            let (count, angle) = phase.partition(is_whole);
            match angles.iter_mut().find(|own| own.0 == angle && !angle.is_one()) {
                Some(own) => own.1.push((count, Scalar::new(*e))),
                None => angles.push((angle, vec![(count, Scalar::new(*e))])),
            }
        }
        let mut sum = Terms::default();
        for (angle, multiples) in angles {
            let terms = match &multiples[..] {
                [(count, c)] => self.term(c, &count.times(&angle)?)?,
                _ => self
                    .sum_of(Polynomial::from_terms(multiples)?)?
                    .times(self.term(&Scalar::new(1), &angle)?),
            };
            sum.0.extend(terms.0);
        }
        Ok(sum)
    }

    fn symbol(self, symbol: &Symbol) -> Result<Terms> {
        Ok(match symbol {
            // Any other has been taken out.
            Symbol::Wave(phase) | Symbol::Exp(phase) => {
                let exponent = self.term(&Scalar::new(1), &phase.without(&Symbol::Pi))?;
                factor(Node::integer(-1).power(exponent.into_node()))
            }
            Symbol::Letter(letter) => factor(Node::Name(letter.name.clone())),
            Symbol::Base(base) => self.fraction(&base.value)?,
            Symbol::Pi => factor(Node::Pi(1.into())),
            Symbol::Angle(angle) => {
                factor(self.constant(&angle.argument)?.into_node().apply(Call::Arc(angle.function)))
            }
            Symbol::Constant(c) => self.constant(c)?,
            Symbol::Root(x) => match x.minimal_polynomial().coefficients() {
                [d, c, b, a] if x.is_totally_real() => {
                    self.cubic_root(&[d, c, b, a].map(Value::number), x.index())?
                }
                _ => x.form().into_terms()?,
            },
            Symbol::Log(_) => return Err(crate::Error::NoExactForm("a logarithm")),
            Symbol::Call(call) => {
                let arguments = call.1.iter().map(|x| self.fraction(x).map(Terms::into_node));
                let mut arguments: Vec<_> = arguments.try_collect()?;
                arguments.pop_if(|a| call.0 == Call::Zeta && *a == Node::integer(1));
                factor(Node::Call(call.0, arguments))
            }
        })
    }

    /// One exp, and a power for each base of a logarithm in the phases.
    fn exponentials(self, waves: &Monomial, exps: &Monomial) -> Result<Terms> {
        let mut exponents = BTreeMap::<Option<&Fraction>, Polynomial>::new();
        for (symbol, e) in exps.powers().iter().chain(waves.powers()) {
            let (Symbol::Wave(phase) | Symbol::Exp(phase)) = symbol else { continue };
            let unit = if matches!(symbol, Symbol::Wave(_)) { Scalar::i() } else { Scalar::new(1) };
            let (base, rest) = match phase.symbols().find(|own| matches!(own, Symbol::Log(_))) {
                Some(log @ Symbol::Log(base)) => {
                    (Some(&**base), phase.over(&Monomial::new(log.clone(), 1))?)
                }
                _ => (None, (**phase).clone()),
            };
            let sum = exponents.entry(base).or_default();
            *sum =
                std::mem::take(sum).plus(Polynomial::term(unit.times(&Scalar::new(*e))?, rest))?;
        }
        exponents.into_iter().try_fold(Terms::new(1, []), |product, (base, exponent)| {
            let exponent = self.sum(&exponent)?;
            let Some(base) = base else {
                return Ok(product.times(factor(exponent.into_node().apply(Call::Exp))));
            };
            let base = self.fraction(base)?.into_node();
            Ok(product.times(if exponent.0.iter().all(|term| term.coefficient.is_negative()) {
                factor(base.power(exponent.scaled(&(-1).into()).into_node())).reciprocal()
            } else {
                factor(base.power(exponent.into_node()))
            }))
        })
    }

    /// b^(m + `offset`), as a power of b^`degree`. That stands below the bar for a negative degree.
    fn growth(self, growth: &Growth, offset: i32, degree: i64) -> Result<Terms> {
        let exponent = self.term(&Scalar::new(1), &growth.exponent)?.plus(Terms::new(offset, []));
        let exponent = exponent.scaled(&(1, degree.abs()).into()).into_node();
        let raised = factor(self.constant(&growth.base.pow(degree)?)?.into_node().power(exponent));
        Ok(if degree < 0 { raised.reciprocal() } else { raised })
    }

    /// `c` `factors` b^m, with the offset and the degree that make it shortest.
    fn times_growth(self, c: &Scalar, factors: Terms, growth: &Growth) -> Result<Terms> {
        let (base, mut degrees) = (&growth.base, vec![1]);
        if base.is_positive() {
            let is_rational =
                |&d: &i64| base.pow(d).is_ok_and(|power| power.to_rational().is_some());
            let root = (3..=MAX_ROOT).find(is_rational);
            degrees.extend([-1, 2, -2].into_iter().chain(root.into_iter().flat_map(|d| [d, -d])));
        }
        let mut forms = Vec::new();
        for offset in (-MAX_OFFSET..=MAX_OFFSET).sorted_by_key(|offset| offset.abs()) {
            let rest = c.over(&base.pow(offset.into())?)?;
            let penalty = if rest.is(1) || rest.is(-1) { 0 } else { COEFFICIENT_CHARACTERS };
            let start = self.constant(&rest)?.times(factors.clone());
            for &degree in &degrees {
                let form = start.clone().times(self.growth(growth, offset, degree)?);
                forms.push((length(&form) + penalty, form));
            }
        }
        Ok(forms.into_iter().min_by_key(|form| form.0).map(|form| form.1).unwrap_or_default())
    }
}
