//! The value of a tree.

use std::cmp::Ordering;

use cospow_syntax::{Call, Mistake, Ordered};
use rug::{Integer, Rational};

use super::{Monomial, Polynomial, Scalar, Symbol, Value};
use crate::error::{Error, Result};

/// The highest k for which binomial(x, k) is multiplied out.
const MAX_CHOSEN: f64 = 1000.0;

impl Value {
    /// A function of which nothing is known but that equal arguments give equal values.
    pub(super) fn unknown(call: Call, arguments: &[Self]) -> Result<Self> {
        if arguments.iter().all(Self::is_constant) {
            return Err(Error::NoExactForm("this function of a number that is not algebraic"));
        }
        let value = Self::symbol(Symbol::call(call, arguments)?, 1);
        Ok(arguments.iter().fold(value, |value, argument| value.within(argument.divisors())))
    }

    /// The real part, or else the imaginary one.
    pub fn part(&self, is_real: bool) -> Result<Self> {
        match self.known_conjugate()? {
            Some(image) if is_real => image.plus(self.clone())?.scaled((1, 2)),
            Some(image) => image.minus(self.clone())?.times(&Scalar::i().into())?.scaled((1, 2)),
            None => {
                Self::unknown(if is_real { Call::Re } else { Call::Im }, std::slice::from_ref(self))
            }
        }
    }

    fn abs(&self) -> Result<Self> {
        if let Some(x) = self.to_scalar()? {
            return Ok(Self::from(Scalar::from(trig_radical::Complex::from(x.complex().abs()?)))
                .within(self.divisors()));
        }
        if self.is_constant() {
            // A complex number times a real one needs no root.
            let leading = self.combined()?.numerator.terms().last().map(|term| term.1.clone());
            for factor in [Scalar::new(1)].into_iter().chain(leading).map(Self::from) {
                let real = self.over(&factor)?;
                if real.is_real()? {
                    return real.scaled(real.sign()? as i8)?.times(&factor.abs()?);
                }
            }
        }
        match self.known_conjugate()? {
            _ if self.is_plainly_positive() => Ok(self.clone()),
            Some(image) => self.times(&image)?.root_of(&(1, 2).into(), true),
            None => Self::unknown(Call::Abs, std::slice::from_ref(self)),
        }
    }

    /// The real root where there is one, and otherwise the principal one.
    fn real_root(&self, degree: &Self) -> Result<Self> {
        let whole = degree.to_rational()?.filter(|n| n.is_integer() && n.is_positive());
        if self.is_plainly_positive() && whole.is_some()
            || whole.is_some_and(|n| n.numer().is_even())
        {
            return self.raised(&degree.inverse()?);
        }
        Self::unknown(Call::Root, &[self.clone(), degree.clone()])
    }
}

impl cospow_syntax::Value for Value {
    type Error = Error;

    fn number(value: Rational) -> Self {
        Self::number(value)
    }

    fn pi(multiple: Rational) -> Self {
        Polynomial::term(Scalar::new(multiple), Monomial::new(Symbol::Pi, 1)).into()
    }

    fn imaginary() -> Result<Self> {
        Ok(Scalar::i().into())
    }

    fn negate(self) -> Self {
        self.negative()
    }

    fn add(self, other: Self) -> Result<Self> {
        self.plus(other)
    }

    fn multiply(self, other: Self) -> Result<Self> {
        self.times(&other)
    }

    fn divide(self, divisor: Self) -> Result<Self> {
        self.over(&divisor)
    }

    fn power(self, exponent: Self) -> Result<Self> {
        self.raised(&exponent)
    }

    fn call(call: Call, arguments: Vec<Self>) -> Result<Self> {
        let (x, are_constant) = (&arguments[0], || arguments.iter().all(Self::is_constant));
        let value = match call {
            Call::Trig(function) => x.trig(function)?,
            Call::Hyperbolic(function) => x.hyperbolic(function)?,
            Call::Arc(function) => x.arc(function)?,
            Call::Exp => x.exp()?,
            Call::Chebyshev(family) => arguments[1].chebyshev(family, x)?,
            Call::RootOf => Self::real_root_of(x, &arguments[1..])?,
            Call::Zeta => x.zeta(arguments.get(1).unwrap_or(&Self::number(1)))?,
            Call::Conj => x.conj()?,
            Call::Re | Call::Im => x.part(call == Call::Re)?,
            Call::Abs => x.abs()?,
            Call::Arg => Self::call(Call::Atan2, vec![x.part(false)?, x.part(true)?])?,
            Call::Atan2 if are_constant() => x.atan2(&arguments[1])?,
            Call::Sign if are_constant() && !x.is_real()? => x.over(&x.abs()?)?,
            Call::Floor | Call::Ceil | Call::Round | Call::RoundEven if x.is_whole()? => x.clone(),
            _ if are_constant() => cospow_syntax::common_call(call, arguments.clone())?,
            Call::Same | Call::Near => {
                return Err(Error::Domain("a letter has no digits to put after ≈"));
            }
            Call::Root | Call::PositiveRoot => x.real_root(&arguments[1])?,
            Call::Binomial if let Some(k) = arguments[1].to_rational()? => x.choose(&k)?,
            _ => Self::unknown(call, &arguments)?,
        };
        Ok(arguments.iter().fold(value, |value, argument| value.within(argument.divisors())))
    }

    fn check_product(factors: &[Self]) -> Result<()> {
        let longest = |factor| Self::polynomials(factor).max_by_key(|own| own.terms().len());
        Polynomial::check_product(factors.iter().filter_map(longest))
    }

    fn into_bound(self) -> Result<Integer> {
        if !self.is_constant()
            || !self.divisors().iter().all(|own| Self::from(own.clone()).is_constant())
        {
            return Err(Error::Domain("a sum or product up to a letter can have no other letter"));
        }
        let value = self.to_rational()?.filter(Rational::is_integer);
        Ok(value.ok_or(trig_field::Error::FractionalBound)?.into_numer_denom().0)
    }
}

impl Value {
    /// The binomial coefficient, a polynomial in this value.
    fn choose(&self, k: &Rational) -> Result<Self> {
        if !k.is_integer() {
            return Err(Self::mistake(Mistake::BINOMIAL));
        }
        cospow_kernel::at_most("the degree of a binomial coefficient", k.to_f64(), MAX_CHOSEN)?;
        let count = k.numer().to_usize().unwrap_or(0);
        (0..count).try_fold(Self::number(u8::from(!k.is_negative())), |product, j| {
            product.foresee_products(self, count - j, count)?;
            product.times(&self.clone().minus(Self::number(j))?.scaled((1, j + 1))?)
        })
    }
}

impl Ordered for Value {
    fn is_real(&self) -> Result<bool> {
        self.is_real()
    }

    fn compare(&self, other: &Self) -> Result<Ordering> {
        if !other.is_real()? {
            return Err(Self::mistake(Mistake::UNORDERED));
        }
        self.clone().minus(other.clone())?.sign()
    }

    fn floor(&self) -> Result<Integer> {
        self.floor()
    }

    fn to_rational(&self) -> Result<Option<Rational>> {
        self.with_roots_joined()?.to_rational()
    }

    fn parts(&self) -> Result<[Self; 2]> {
        Ok([self.part(true)?, self.part(false)?])
    }

    fn mistake(mistake: Mistake) -> Error {
        match trig_field::Error::from(mistake) {
            trig_field::Error::Domain(cause) => Error::Domain(cause),
            other => other.into(),
        }
    }
}
