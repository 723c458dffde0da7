//! The part of the ring in which sums are solved.
//!
//! It differs from the whole ring in three ways. A value with other symbols than the [`Part`]s is
//! refused. A factor that is periodic in t or k, such as (-1)^t, asks for a split into classes. And t
//! is large, so that a linear function under a root has the sign of its slope.

use cospow_syntax::{Call, Value as Arithmetic};
use itertools::Itertools;
use rug::{Integer, Rational};
use trig_expr::ring::{Coefficient, Monomial, Polynomial, Scalar, Symbol, Value, symbols};

use crate::error::{Halt, Result, outside};
use crate::linear::{Linear, period};
use crate::symbols::{Part, base, k, power, t};

const NO_ANGLE: &str = "an angle is not like (a k + b) pi/(c n + d)";
const NO_POWER: &str = "a power is neither a root nor a constant to a linear exponent";
const NO_FUNCTION: &str = "a function other than the six, exp and roots depends on k or n";

/// A value of that part of the ring.
#[derive(Clone, Debug)]
pub(crate) struct Admitted(pub(crate) Value);

/// The value, if it is in that part. Otherwise `cause` says why not.
pub(crate) fn admitted(value: Value, cause: &'static str) -> Result<Value> {
    let monomials = || value.polynomials().chain(value.divisors()).flat_map(Polynomial::monomials);
    if monomials().flat_map(Monomial::growths).any(|own| own.exponent != Monomial::new(t(), 1)) {
        return outside("the term grows like a power with k in its exponent");
    }
    let (mut t_period, mut k_period) = (Integer::from(1), Integer::from(1));
    for (symbol, e) in
        monomials().flat_map(Monomial::powers).filter(|own| Part::of(&own.0).is_none())
    {
        let Symbol::Wave(phase) = symbol else { return outside(cause) };
        let own = match phase.without(&Symbol::Pi) {
            letter if symbol.is_periodic() && letter == Monomial::new(t(), 1) => &mut t_period,
            letter if symbol.is_periodic() && letter == Monomial::new(k(), 1) => &mut k_period,
            _ => return outside(NO_ANGLE),
        };
        own.lcm_mut((Rational::from(*e) / 2u32).denom());
    }
    match (period(&t_period), period(&k_period)) {
        (1, 1) => Ok(value),
        (1, parts) => Err(Halt::SplitIndex(parts)),
        (parts, _) => Err(Halt::Split(parts)),
    }
}

/// The principal value.
pub(crate) fn raised(x: &Value, exponent: &Value) -> Result<Value> {
    let value = match exponent.to_rational()? {
        Some(e) if !e.is_integer() && x.to_scalar()?.is_none() => root(x, &e)?,
        _ => x.raised(exponent).map_err(|error| at_pole(error, x))?,
    };
    admitted(value.within(x.divisors()).within(exponent.divisors()), NO_POWER)
}

/// exp(i pi `multiple`).
pub(crate) fn unit(multiple: &Value) -> Result<Value> {
    admitted(multiple.times(&Value::symbol(Symbol::Pi, 1))?.cis()?, NO_ANGLE)
}

/// A pole is certain only once the radicands in its argument are positive.
fn at_pole(error: trig_expr::Error, argument: &Value) -> Halt {
    let is_radicand = |own: &&Polynomial| Linear::of_polynomial(own).is_some();
    match Halt::from(error) {
        Halt::Pole(_) => {
            Halt::Pole(argument.divisors().iter().filter(is_radicand).cloned().collect())
        }
        other => other,
    }
}

/// A fractional power of a product of positive constants, powers b^t and linear functions.
fn root(x: &Value, exponent: &Rational) -> Result<Value> {
    let fraction = x.combined()?.reduced()?;
    let below = fraction.denominator.iter().map(|(factor, e)| (factor, -exponent.clone() * e));
    let mut factors = below.chain([(&fraction.numerator, exponent.clone())]);
    factors.try_fold(Value::number(1), |product, (factor, e)| {
        Ok(product.times(&root_of_factor(factor, &e)?)?)
    })
}

fn root_of_factor(factor: &Polynomial, exponent: &Rational) -> Result<Value> {
    let (unit, normal) = factor.normalised()?;
    let (monomial, c) = unit.single().expect("a unit is one term");
    let is_real = symbols(&unit).all(|own| matches!(Part::of(own), Some(Part::X(_) | Part::Pi)));
    let line = Linear::of_polynomial(&normal)
        .filter(|_| is_real && c.is_positive() && base(monomial).is_positive());
    let Some(line) = line else { return outside(NO_POWER) };
    // The ring keeps a radicand without denominators.
    let scale = Rational::from(line.constant.denom());
    let mut value =
        Monomial::default().over(monomial)?.raised(trig_expr::ring::Exponent::of(exponent)?)?;
    let mut radicands = Vec::new();
    if !line.slope.is_zero() {
        value = value
            .times(&power(Symbol::base(&(line.clone() * &scale).value(), true)?, exponent)?)?;
        radicands.push(line.polynomial());
    }
    let c = c.times(&Scalar::new(scale))?.raised(&-exponent.clone())?;
    Ok(Value::from(value).times(&c.into())?.within(&radicands))
}

fn rounded(x: &Value, round: fn(Linear) -> Result<Linear>) -> Result<Value> {
    let Some(line) = Linear::of(x)? else {
        return outside("floor and ceil need a linear function of n");
    };
    Ok(round(line)?.value().within(x.divisors()))
}

impl Arithmetic for Admitted {
    type Error = Halt;

    fn number(value: Rational) -> Self {
        Self(Value::number(value))
    }

    fn pi(multiple: Rational) -> Self {
        Self(Value::pi(multiple))
    }

    fn imaginary() -> Result<Self> {
        Ok(Self(Scalar::i().into()))
    }

    fn negate(self) -> Self {
        Self(self.0.negative())
    }

    fn add(self, other: Self) -> Result<Self> {
        Ok(Self(self.0.plus(other.0)?))
    }

    fn multiply(self, other: Self) -> Result<Self> {
        Ok(Self(self.0.times(&other.0)?))
    }

    fn divide(self, divisor: Self) -> Result<Self> {
        self.0.over(&divisor.0).map(Self).map_err(|error| at_pole(error, &divisor.0))
    }

    fn power(self, exponent: Self) -> Result<Self> {
        raised(&self.0, &exponent.0).map(Self)
    }

    fn call(call: Call, arguments: Vec<Self>) -> Result<Self> {
        let arguments = arguments.into_iter().map(|own| own.0).collect_vec();
        let (x, are_constant) = (&arguments[0], arguments.iter().all(Value::is_constant));
        let in_ring = || Value::call(call, arguments.clone()).map_err(|error| at_pole(error, x));
        Ok(Self(match call {
            Call::Trig(_) | Call::Exp => admitted(in_ring()?, NO_ANGLE)?,
            _ if are_constant => admitted(in_ring()?, NO_FUNCTION)?,
            Call::Conj | Call::Re | Call::Im => admitted(in_ring()?, NO_FUNCTION)?,
            Call::Floor => rounded(x, Linear::floor)?,
            Call::Ceil => rounded(x, Linear::ceil)?,
            Call::Root | Call::PositiveRoot
                if Self(arguments[1].clone()).into_bound()?.is_positive() =>
            {
                raised(x, &arguments[1].inverse()?)?
            }
            _ => return outside(NO_FUNCTION),
        }))
    }

    fn into_bound(self) -> Result<Integer> {
        match Linear::of(&self.0)? {
            Some(line) if !line.slope.is_zero() || !self.0.divisors().is_empty() => {
                outside("a range inside a term depends on k or n")
            }
            Some(line) if line.constant.is_integer() => Ok(line.constant.into_numer_denom().0),
            Some(_) => Err(Halt::Fractional),
            None => outside("a bound is not linear in n"),
        }
    }
}
