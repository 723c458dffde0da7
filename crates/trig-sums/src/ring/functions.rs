//! Powers and functions of values, and with them the value of a tree.

use cospow_syntax::{Call, Function};
use itertools::Itertools;
use rug::{Integer, Rational};
use trig_radical::Complex;

use super::{Linear, Monomial, Polynomial, Scalar, Symbol, Value, period, small};
use crate::error::{Halt, Result, outside};

const NO_ANGLE: &str = "an angle is not like (a k + b) pi/(c n + d)";
const NO_POWER: &str = "a power is neither a root nor a constant to a linear exponent";

impl Value {
    /// exp(i pi x) for this x.
    pub(crate) fn turn(&self) -> Result<Self> {
        let (mut monomial, mut constant) = (Monomial::default(), Rational::new());
        let (mut with_k, mut with_t) = (Rational::new(), Rational::new());
        for part in &self.parts {
            let (shift, lowered) = match &part.denominator[..] {
                [] => (Rational::new(), 0),
                [(factor, 1)] => match Self::from(factor.clone()).to_linear()? {
                    Some(line) => (line.constant, 1),
                    None => return outside(NO_ANGLE),
                },
                _ => return outside(NO_ANGLE),
            };
            // The numerator in powers of x = t + shift, which for now has the symbol of t.
            let t = Self::from(&Linear::new(1, -shift.clone()));
            let Some(numerator) = part.numerator.with_t(&t)?.to_polynomial()? else {
                return outside(NO_ANGLE);
            };
            for (term, c) in &numerator.0 {
                let (k, rest) = term.take(&Symbol::K);
                let (x, rest) = rest.take(&Symbol::t());
                let Some(c) = c.rational().filter(|_| rest.is_one()) else {
                    return outside(NO_ANGLE);
                };
                match (small(&k)?, small(&x)? - lowered) {
                    (1, -1) => {
                        monomial = monomial.times(&Monomial::new(Symbol::Z(shift.clone()), c))?
                    }
                    (0, -1) => {
                        monomial = monomial.times(&Monomial::new(Symbol::U(shift.clone()), c))?
                    }
                    (0, 0) => constant += c,
                    (1, 0) => with_k += c,
                    (0, 1) => (with_t, constant) = (with_t + c, constant + c.clone() * &shift),
                    _ => return outside(NO_ANGLE),
                }
            }
        }
        Linear::new(with_t / 2u32, 0).with_whole_slope()?;
        match period((with_k / 2u32).denom()) {
            1 => Ok(Polynomial::term(Scalar::unit(constant)?, monomial).into()),
            parts => Err(Halt::SplitIndex(parts)),
        }
    }

    fn turn_of_angle(&self) -> Result<Self> {
        self.times(&Polynomial::power(Symbol::Pi, -1).into())?.turn()
    }

    fn trig(&self, function: Function) -> Result<Self> {
        let z = self.turn_of_angle()?;
        let cos = || z.clone().plus(z.inverse()?)?.scaled((1, 2));
        let sin = || z.inverse()?.minus(z.clone())?.times(&Scalar::i().into())?.scaled((1, 2));
        match function {
            Function::Cos => cos(),
            Function::Sin => sin(),
            Function::Sec => cos()?.inverse(),
            Function::Csc => sin()?.inverse(),
            Function::Tan => sin()?.times(&cos()?.inverse()?),
            Function::Cot => cos()?.times(&sin()?.inverse()?),
        }
    }

    /// The principal value.
    pub(crate) fn raised(&self, exponent: &Self) -> Result<Self> {
        let line = exponent.to_linear()?;
        if let Some(Linear { slope, constant }) = &line
            && slope.is_zero()
        {
            return if constant.is_integer() {
                self.pow(small(constant)?)
            } else {
                self.root(constant)
            };
        }
        let base = self.to_polynomial()?.unwrap_or_default();
        let Some((monomial, c)) = base.single() else { return outside(NO_POWER) };
        let is_whole =
            |x: &Polynomial| x.0.values().all(|c| c.rational().is_some_and(Rational::is_integer));
        let is_whole = exponent.to_polynomial()?.is_some_and(|x| {
            is_whole(&x) && x.0.keys().all(|m| m.powers.values().all(Rational::is_positive))
        });
        let (size, angle) = match c.arg()? {
            Some(angle) => (c.times(&Scalar::unit(-angle.clone())?)?, angle),
            None => (c.clone(), Rational::new()),
        };
        let mut angle = Self::number(angle);
        for (symbol, e) in &monomial.powers {
            let over_x = |shift| Self::from(&Linear::new(1, shift)).inverse()?.scaled(e);
            angle = angle.plus(match symbol {
                Symbol::U(shift) if is_whole => over_x(shift)?,
                Symbol::Z(shift) if is_whole => {
                    over_x(shift)?.times(&Polynomial::power(Symbol::K, 1).into())?
                }
                _ => return outside(NO_POWER),
            })?;
        }
        let turn = angle.times(exponent)?.turn()?;
        match line {
            _ if monomial.growth.is_some() => outside(NO_POWER),
            _ if size.is(1) => Ok(turn),
            Some(line) => {
                let growth = Monomial::growing(size.raised(&line.slope)?)?;
                turn.times(&Polynomial::term(size.raised(&line.constant)?, growth).into())
            }
            None => outside("the term grows like a power with k in its exponent"),
        }
    }

    /// A fractional power of a constant, or of positive multiples of b^t and of linear functions.
    pub(crate) fn root(&self, exponent: &Rational) -> Result<Self> {
        if let Some(constant) = self.to_constant()? {
            if constant.is(0) && exponent.is_negative() {
                return self.inverse();
            }
            return Ok(constant.raised(exponent)?.into());
        }
        let root = |polynomial: &Polynomial, exponent: Rational| -> Result<Self> {
            let (unit, factor) = polynomial.normalised()?;
            let (monomial, c) = unit.single().expect("a unit is one term");
            let is_positive =
                |x: Scalar| Ok::<_, Halt>(x.arg()?.is_some_and(|angle| angle.is_zero()));
            let is_real =
                monomial.powers.keys().all(|symbol| matches!(symbol, Symbol::X(_) | Symbol::Pi));
            let Some(line) = Self::from(factor).to_linear()?.filter(|_| is_real) else {
                return outside(NO_POWER);
            };
            if !is_positive(c.clone())? || !is_positive(monomial.base())? {
                return outside(NO_POWER);
            }
            let linear = Monomial::new(Symbol::X(line.constant), line.slope * &exponent);
            let exponent = -exponent;
            Ok(Polynomial::term(c.raised(&exponent)?, monomial.raised(&exponent)?.times(&linear)?)
                .into())
        };
        let fraction = self.combined()?.reduced()?;
        let start = root(&fraction.numerator, exponent.clone())?;
        let divide = |quotient: Self, (f, e): &(Polynomial, u32)| {
            quotient.times(&root(f, -exponent.clone() * e)?)
        };
        let power = fraction.denominator.iter().try_fold(start, divide)?;
        // The rules for roots hold once the linear functions are positive.
        let radicands = power
            .polynomials()
            .flat_map(Polynomial::symbols)
            .filter(|symbol| matches!(symbol, Symbol::X(_)));
        let radicands = radicands.map(|symbol| Polynomial::power(symbol.clone(), 1)).collect_vec();
        Ok(power.tidy()?.within(&radicands))
    }

    /// With whole powers of t + shift multiplied out.
    fn tidy(self) -> Result<Self> {
        let is_shifted = |symbol: &Symbol| matches!(symbol, Symbol::X(shift) if !shift.is_zero());
        if !self.polynomials().flat_map(Polynomial::symbols).any(is_shifted) {
            return Ok(self);
        }
        let image = |monomial: &Monomial| {
            let (mut rest, mut whole) = (monomial.clone(), Self::number(1));
            for (symbol, e) in monomial.powers.iter().filter(|power| is_shifted(power.0)) {
                let (Symbol::X(shift), (fraction, floor)) =
                    (symbol, e.clone().fract_floor(Integer::new()))
                else {
                    continue;
                };
                rest = rest.with(symbol.clone(), fraction);
                whole =
                    whole.times(&Self::from(&Linear::new(1, shift)).pow(small(&floor.into())?)?)?;
            }
            whole.times(&Polynomial::term(Scalar::new(1), rest).into())
        };
        Ok(self.map(|polynomial| polynomial.substituted(image))?.within(&self.divisors))
    }

    fn rounded(&self, round: fn(Linear) -> Result<Linear>) -> Result<Self> {
        self.to_linear()?.map_or(outside("floor and ceil need a linear function of n"), |line| {
            Ok((&round(line)?).into())
        })
    }
}

impl Polynomial {
    /// The sum of the images of the terms.
    pub(crate) fn substituted(&self, image: impl Fn(&Monomial) -> Result<Value>) -> Result<Value> {
        self.0.iter().try_fold(Value::default(), |sum, (monomial, c)| {
            sum.plus(image(monomial)?.times(&c.clone().into())?)
        })
    }

    fn with_t(&self, t: &Value) -> Result<Value> {
        self.substituted(|monomial| {
            let (exponent, rest) = monomial.take(&Symbol::t());
            t.pow(small(&exponent)?)?.times(&Self::term(Scalar::new(1), rest).into())
        })
    }
}

impl cospow_syntax::Value for Value {
    type Error = Halt;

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
        self.times(&other)?.tidy()
    }

    fn divide(self, divisor: Self) -> Result<Self> {
        self.multiply(divisor.inverse()?)
    }

    fn power(self, exponent: Self) -> Result<Self> {
        Ok(self.raised(&exponent)?.tidy()?.within(&self.divisors).within(&exponent.divisors))
    }

    fn call(call: Call, arguments: Vec<Self>) -> Result<Self> {
        let (x, minus_i) = (&arguments[0], Self::from(Scalar::i().negative()));
        let value = match (call, x.to_constant()?.map(|x| x.complex())) {
            (Call::Trig(function), _) => x.trig(function)?,
            (Call::Exp, _) => x.times(&minus_i)?.turn_of_angle()?,
            (Call::Conj, _) => x.conj()?,
            (Call::Re, _) => x.conj()?.plus(x.clone())?.scaled((1, 2))?,
            (Call::Im, _) => x.clone().minus(x.conj()?)?.times(&minus_i)?.scaled((1, 2))?,
            (Call::Floor, _) => x.rounded(Linear::floor)?,
            (Call::Ceil, _) => x.rounded(Linear::ceil)?,
            (Call::Abs, Some(z)) => Scalar::from(Complex::from(z.abs()?)).into(),
            (Call::Root | Call::PositiveRoot, z) => {
                let is_odd = arguments[1].clone().into_bound()?.is_odd();
                let exponent = arguments[1].inverse()?;
                match z.filter(|z| is_odd && z.is_real()).map(|z| z.re().sign()).transpose()? {
                    Some(sign) if sign.is_lt() => {
                        x.clone().negative().raised(&exponent)?.negative()
                    }
                    _ => x.raised(&exponent)?,
                }
            }
            _ => return outside("a function other than the six, exp and roots depends on k or n"),
        };
        Ok(arguments.iter().fold(value, |value, argument| value.within(&argument.divisors)))
    }

    fn into_bound(self) -> Result<Integer> {
        match self.to_linear()? {
            Some(line) if !line.slope.is_zero() || !self.divisors.is_empty() => {
                outside("a range inside a term depends on k or n")
            }
            Some(line) if line.constant.is_integer() => Ok(line.constant.into_numer_denom().0),
            Some(_) => Err(Halt::Fractional),
            None => outside("a bound is not linear in n"),
        }
    }
}
