//! Products of powers of the variables.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::rc::Rc;

use itertools::{EitherOrBoth, Itertools};
use rug::Rational;

use super::Scalar;
use crate::error::Result;

/// A variable. Those with a shift d belong to the denominator x = t + d.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Symbol {
    /// exp(i pi k/x)
    Z(Rational),
    /// exp(i pi/x)
    U(Rational),
    /// The index k of the loop.
    K,
    /// x itself. Other shifts than 0 stand only under a root.
    X(Rational),
    Pi,
}

impl Symbol {
    pub(crate) fn t() -> Self {
        Self::X(Rational::new())
    }
}

/// A constant b other than a root of unity, standing for b^t.
#[derive(Debug)]
pub(crate) struct Growth {
    pub(crate) base: Scalar,
    /// log |b|, which only sorts.
    size: f64,
    /// Its simplest form. Equal texts are equal values.
    text: String,
}

/// Exponents are rationals other than 0. The order is lexicographic.
#[derive(Clone, Debug, Default)]
pub(crate) struct Monomial {
    pub(crate) powers: BTreeMap<Symbol, Rational>,
    pub(crate) growth: Option<Rc<Growth>>,
}

impl Monomial {
    pub(crate) fn new(symbol: Symbol, exponent: impl Into<Rational>) -> Self {
        Self::default().with(symbol, exponent)
    }

    /// `base`^t.
    pub(crate) fn growing(base: Scalar) -> Result<Self> {
        if base.is(1) {
            return Ok(Self::default());
        }
        let z = base.complex();
        let (size, text) = (z.norm()?.to_float(64)?.ln().to_f64() / 2.0, z.simplest()?.to_string());
        Ok(Self { powers: BTreeMap::new(), growth: Some(Rc::new(Growth { base, size, text })) })
    }

    /// The same with this exponent for `symbol`.
    pub(crate) fn with(mut self, symbol: Symbol, exponent: impl Into<Rational>) -> Self {
        match exponent.into() {
            exponent if exponent.is_zero() => self.powers.remove(&symbol),
            exponent => self.powers.insert(symbol, exponent),
        };
        self
    }

    pub(crate) fn exponent(&self, symbol: &Symbol) -> Rational {
        self.powers.get(symbol).cloned().unwrap_or_default()
    }

    /// The exponent of `symbol`, and the rest.
    pub(crate) fn take(&self, symbol: &Symbol) -> (Rational, Self) {
        (self.exponent(symbol), self.clone().with(symbol.clone(), 0))
    }

    pub(crate) fn is_one(&self) -> bool {
        self.powers.is_empty() && self.growth.is_none()
    }

    pub(crate) fn base(&self) -> Scalar {
        self.growth.as_ref().map_or(Scalar::new(1), |growth| growth.base.clone())
    }

    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        let growth = match (&self.growth, &other.growth) {
            (Some(a), Some(b)) => Self::growing(a.base.times(&b.base)?)?.growth,
            (a, b) => a.as_ref().or(b.as_ref()).cloned(),
        };
        let start = Self { powers: self.powers.clone(), growth };
        Ok(other.powers.iter().fold(start, |product, (symbol, exponent)| {
            let sum = product.exponent(symbol) + exponent;
            product.with(symbol.clone(), sum)
        }))
    }

    pub(crate) fn raised(&self, exponent: &Rational) -> Result<Self> {
        let start = match &self.growth {
            Some(growth) => Self::growing(growth.base.raised(exponent)?)?,
            None => Self::default(),
        };
        let raise = |power: Self, (symbol, own): (&Symbol, &Rational)| {
            power.with(symbol.clone(), own * exponent)
        };
        Ok(self.powers.iter().fold(start, raise))
    }

    pub(crate) fn over(&self, other: &Self) -> Result<Self> {
        self.times(&other.raised(&(-1).into())?)
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        let pairs = self.powers.iter().merge_join_by(&other.powers, |a, b| a.0.cmp(b.0));
        let mut orders = pairs.map(|pair| match pair {
            EitherOrBoth::Both(a, b) => a.1.cmp(b.1),
            EitherOrBoth::Left(a) => a.1.cmp0(),
            EitherOrBoth::Right(b) => b.1.cmp0().reverse(),
        });
        orders.find(|order| order.is_ne()).unwrap_or_else(|| {
            if self.growth.is_none() && other.growth.is_none() {
                return Ordering::Equal;
            }
            let [a, b] =
                [self, other].map(|x| x.growth.as_ref().map_or((0.0, ""), |g| (g.size, &g.text)));
            a.0.total_cmp(&b.0).then(a.1.cmp(b.1))
        })
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Monomial {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Monomial {}
