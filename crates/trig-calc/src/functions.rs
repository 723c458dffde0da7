//! The named functions.

use std::cmp::Ordering;

use cospow_kernel::Cost;
use cospow_kernel::integers::{bits, rational_bits};
use cospow_syntax::{Call, Value as _};
use itertools::Itertools;
use rug::{Integer, Rational};
use trig_radical::Complex;

use crate::Error;
use crate::angles;
use crate::number::Value;

pub(crate) fn call(call: Call, arguments: Vec<Value>) -> Result<Value, Error> {
    let mut rest = arguments.into_iter();
    let mut next = || rest.next().expect("the reader counts the arguments");
    let x = next();
    let integer = |x: Integer| Value::Rational(x.into());
    Ok(match call {
        Call::Trig(function) => angles::trig(function, x)?,
        Call::Arc(function) => angles::arc(function, x)?,
        Call::Atan2 => angles::atan2(x, next())?,
        Call::Exp => angles::exp(x)?,
        Call::Arg => angles::atan2(x.clone().part(Complex::im)?, x.part(Complex::re)?)?,
        Call::Root | Call::PositiveRoot => root(x, next())?,
        Call::Re => x.part(Complex::re)?,
        Call::Im => x.part(Complex::im)?,
        Call::Conj => x.map(Complex::conj)?,
        Call::Abs => abs(x)?,
        Call::Sign if x.is_real() => integer((x.sign()? as i8).into()),
        Call::Sign => x.clone().divide(abs(x)?)?,
        Call::Floor => integer(x.floor()?),
        Call::Ceil => integer(-x.negate().floor()?),
        Call::Round => {
            let sign = x.clone().sign()? as i8;
            integer(abs(x)?.add(Value::Rational((1, 2).into()))?.floor()? * sign)
        }
        Call::RoundEven => {
            let half = || Value::Rational((1, 2).into());
            let (up, down) = (x.clone().add(half())?.floor()?, -half().subtract(x)?.floor()?);
            integer(if up.is_even() { up } else { down })
        }
        Call::Min | Call::Max => rest.try_fold(x, |best, other| {
            let is_less = other.clone().compare(best.clone())?.is_lt();
            Ok::<_, Error>(if is_less == (call == Call::Min) { other } else { best })
        })?,
        Call::Binomial => binomial(x, next())?,
        Call::Factorial => integer(factorial(natural(
            x,
            "a factorial needs a whole number that is not negative",
        )?)?),
        Call::Same => rest.try_fold(x, |first, other| {
            let is_same = first.clone().equals(other)?;
            if is_same { Ok(first) } else { Err(Error::from(trig_field::Error::FormsDiffer)) }
        })?,
        Call::Near => {
            for part in [Complex::re, Complex::im] {
                let (part, low, high) = (x.clone().part(part)?, next(), next());
                if part.clone().compare(low)?.is_le() || part.compare(high)?.is_ge() {
                    return Err(trig_field::Error::WrongDigits.into());
                }
            }
            x
        }
    })
}

impl Value {
    /// Applies to each coefficient a map that is linear over the reals.
    fn map(self, map: impl Fn(&Complex) -> Complex) -> Result<Self, Error> {
        Ok(self.into_fraction()?.map(map).into())
    }

    fn part(self, part: fn(&Complex) -> &trig_radical::Real) -> Result<Self, Error> {
        self.map(|z| part(z).into())
    }

    fn require_real(&self) -> Result<(), Error> {
        if self.is_real() { Ok(()) } else { Err(Error::Domain("only real numbers have an order")) }
    }

    pub(crate) fn sign(self) -> Result<Ordering, Error> {
        self.compare(Self::Rational(Rational::new()))
    }

    pub(crate) fn compare(self, other: Self) -> Result<Ordering, Error> {
        self.require_real().and(other.require_real())?;
        if self.is_algebraic() && other.is_algebraic() {
            return Ok(self.into_complex("")?.re().checked_cmp(other.into_complex("")?.re())?);
        }
        match self.subtract(other)? {
            Self::Symbolic(gap) => Ok(gap.narrowed(1)?.re.cmp0().unwrap_or(Ordering::Equal)),
            Self::Pi(multiple) => Ok(multiple.cmp0()),
            algebraic => algebraic.sign(),
        }
    }

    pub(crate) fn equals(self, other: Self) -> Result<bool, Error> {
        let same = |part| self.clone().part(part)?.compare(other.clone().part(part)?);
        // One part that differs settles it, even if the other is undecided.
        match (same(Complex::re), same(Complex::im)) {
            (Ok(order), _) | (_, Ok(order)) if order.is_ne() => Ok(false),
            (re, im) => re.and(im).map(|_| true),
        }
    }

    fn floor(self) -> Result<Integer, Error> {
        self.require_real()?;
        if self.is_algebraic() {
            Ok(self.into_complex("")?.re().floor()?)
        } else {
            self.into_fraction()?.floor()
        }
    }
}

fn abs(x: Value) -> Result<Value, Error> {
    if x.is_algebraic() {
        return Ok(x.into_complex("")?.abs()?.into());
    }
    if !x.is_real() {
        // Only a complex constant times a real value has its absolute value in reach.
        let fraction = x.into_fraction()?;
        let factor = fraction.leading_coefficient();
        let real = Value::from(fraction).divide(factor.clone().into())?;
        let size =
            real.is_real().then(|| abs(real)).ok_or(Error::NoExactForm("this absolute value"))?;
        return size?.multiply(factor.abs()?.into());
    }
    Ok(if x.clone().sign()?.is_lt() { x.negate() } else { x })
}

/// The real root where there is one, and otherwise the principal one.
fn root(x: Value, degree: Value) -> Result<Value, Error> {
    let degree = natural(degree, "the degree of a root must be a positive whole number")?;
    let exponent = Value::Rational(1.into()).divide(Value::Rational(degree.clone().into()))?;
    if degree.is_odd() && x.is_real() && x.clone().sign()?.is_lt() {
        return Ok(x.negate().power(exponent)?.negate());
    }
    x.power(exponent)
}

fn natural(x: Value, otherwise: &'static str) -> Result<Integer, Error> {
    let value = x.into_rational()?.filter(|x| x.is_integer() && !x.is_negative());
    Ok(value.ok_or(Error::Domain(otherwise))?.into_numer_denom().0)
}

fn factorial(n: Integer) -> Result<Integer, Error> {
    falling_product_cost(n.to_f64(), bits(&n)).check("a factorial")?;
    Ok(Integer::factorial(n.to_u32_wrapping()).into())
}

/// n (n - 1) ... (n - k + 1) / k!, for a rational n and a whole k. It is 0 for a negative k.
fn binomial(n: Value, k: Value) -> Result<Value, Error> {
    let domain = || Error::Domain("binomial(n, k) needs a rational n and a whole k");
    let n = n.into_rational()?.ok_or_else(domain)?;
    let mut k =
        k.into_rational()?.filter(Rational::is_integer).ok_or_else(domain)?.into_numer_denom().0;
    if n.is_integer() && !n.is_negative() {
        k = Integer::from(n.numer() - &k).min(k);
    }
    if k.is_negative() {
        return Ok(Value::Rational(0.into()));
    }
    falling_product_cost(k.to_f64(), rational_bits(&n) + bits(&k))
        .check("a binomial coefficient")?;
    let k = k.to_u32_wrapping();
    if n.is_integer() {
        return Ok(Value::Rational(n.into_numer_denom().0.binomial(k).into()));
    }
    let factors = (0..k).map(|j| Rational::from(&n - j) / (j + 1));
    Ok(Value::Rational(factors.tree_reduce(|a, b| a * b).unwrap_or(1.into())))
}

/// A balanced product of `count` factors of `bits` bits.
fn falling_product_cost(count: f64, bits: f64) -> Cost {
    Cost::product(1.0, count * bits).repeated((count + 2.0).log2())
}
