//! The part of the ring in which sums are solved.
//!
//! It differs from the whole ring in three ways. A function of k or t whose domain is not known is
//! refused. A factor that is periodic in t or k, such as (-1)^t, asks for a split into classes before
//! a function is taken of it. And t is large, so that a linear function under a root has the sign of its
//! slope.

use cospow_syntax::Function::{Cot, Tan};
use cospow_syntax::{Call, Value as Arithmetic};
use itertools::Itertools;
use rug::{Integer, Rational};
use trig_expr::ring::{Coefficient, Monomial, Polynomial, Scalar, Symbol, Value, symbols};

use crate::error::{Halt, Result, outside};
use crate::linear::{Linear, period};
use crate::symbols::{Part, base, growing, has_index, power, t};

const NO_POWER: &str = "a root is taken of more than a linear function of n";
const NO_FUNCTION: &str = "k or n stands in a function that is not summed here";

/// A value of that part of the ring.
#[derive(Clone, Debug)]
pub(crate) struct Admitted(pub(crate) Value);

/// The split that would make the periodic factors of these polynomials constant, if they have any.
pub(crate) fn split_for<'a>(polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Option<Halt> {
    let (mut t_period, mut k_period) = (Integer::from(1), Integer::from(1));
    let powers = polynomials.into_iter().flat_map(Polynomial::monomials).flat_map(Monomial::powers);
    for (symbol, e) in powers.filter(|own| own.0.is_periodic() && has_index(&own.0)) {
        let own = if symbol.mentions(&t()) { &mut t_period } else { &mut k_period };
        own.lcm_mut((Rational::from(*e) / 2u32).denom());
    }
    match (period(&t_period), period(&k_period)) {
        (1, 1) => None,
        (1, parts) => Some(Halt::SplitIndex(parts)),
        (parts, _) => Some(Halt::Split(parts)),
    }
}

/// The value, unless it has periodic factors.
pub(crate) fn aperiodic(value: Value) -> Result<Value> {
    split_for(value.polynomials().chain(value.divisors())).map_or(Ok(value), Err)
}

fn is_moving(value: &Value) -> bool {
    value.symbols().any(has_index)
}

/// The principal value. It may have periodic factors.
pub(crate) fn power_of(x: &Value, exponent: &Value) -> Result<Value> {
    let in_ring = || x.raised(exponent).map_err(|error| at_pole(error, x));
    let value = match aperiodic(exponent.clone())?.to_rational()? {
        Some(e) if !e.is_integer() && is_moving(x) && x.to_scalar()?.is_none() => {
            root(&aperiodic(x.clone())?, &e)?
        }
        Some(_) => in_ring()?,
        None if x.is_zero()? => return outside("a power of 0 has a letter in its exponent"),
        // The power is undefined, or no exponential, where the base is 0.
        None => in_ring()?.within(x.inverse()?.divisors()),
    };
    Ok(value.within(x.divisors()).within(exponent.divisors()))
}

/// The same without periodic factors.
pub(crate) fn raised(x: &Value, exponent: &Value) -> Result<Value> {
    aperiodic(power_of(x, exponent)?)
}

/// exp(i pi `multiple`).
pub(crate) fn unit(multiple: &Value) -> Result<Value> {
    aperiodic(multiple.times(&Value::symbol(Symbol::Pi, 1))?.cis()?)
}

/// x!, which stands among its own divisors, so that each use of it checks that x is not negative.
pub(crate) fn factorial(x: &Value) -> Result<Value> {
    let value = Value::call(Call::Factorial, vec![x.clone()])?;
    let divisors = value.inverse()?.divisors().to_vec();
    Ok(value.within(&divisors))
}

/// The arguments, if the symbol is this function.
pub(crate) fn arguments_of(symbol: &Symbol, function: Call) -> Option<Vec<Value>> {
    let Symbol::Call(call) = symbol else { return None };
    (call.0 == function).then(|| call.1.iter().cloned().map_into().collect())
}

/// The x, if the divisor is x!.
pub(crate) fn factorial_of(divisor: &Polynomial) -> Option<Value> {
    arguments_of(divisor.single()?.0.only_power()?.0, Call::Factorial)?.pop()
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
    let is_real = symbols(&unit).all(|own| matches!(Part::of(own), Some(Part::X(_) | Part::Pi)))
        && growing(base(monomial))?.growths() == monomial.growths();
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
        power_of(&self.0, &exponent.0).map(Self)
    }

    fn call(call: Call, arguments: Vec<Self>) -> Result<Self> {
        let arguments: Vec<_> = arguments.into_iter().map(|own| aperiodic(own.0)).try_collect()?;
        let x = &arguments[0];
        let in_ring = || Value::call(call, arguments.clone()).map_err(|error| at_pole(error, x));
        Ok(Self(match call {
            _ if !arguments.iter().any(is_moving) => in_ring()?,
            Call::Trig(_) | Call::Hyperbolic(_) | Call::Exp => in_ring()?,
            Call::Conj | Call::Re | Call::Im => in_ring()?,
            Call::Arc(Tan | Cot) if x.is_real()? => in_ring()?,
            Call::Binomial if arguments[1].is_whole()? => in_ring()?,
            Call::Factorial if x.is_whole()? => factorial(x)?,
            Call::Floor => rounded(x, Linear::floor)?,
            Call::Mod if x.is_whole()? && arguments[1].is_whole()? && !is_moving(&arguments[1]) => {
                let turns = rounded(&x.over(&arguments[1])?, Linear::floor)?;
                x.clone().minus(turns.times(&arguments[1])?)?
            }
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
        match Linear::of(&aperiodic(self.0.clone())?)? {
            Some(line) if !line.slope.is_zero() || !self.0.divisors().is_empty() => {
                outside("a range inside a term depends on k or n")
            }
            Some(line) if line.constant.is_integer() => Ok(line.constant.into_numer_denom().0),
            Some(_) => Err(Halt::Fractional),
            None => outside("a bound is not linear in n"),
        }
    }
}
