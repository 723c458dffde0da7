//! Power series whose coefficients are values. Constant ones take a far quicker way.

use cospow_poly::{Coefficient, series};
use itertools::Itertools;
use rug::Rational;

use super::{Scalar, Value};
use crate::error::{Error, Result};

/// A value as a coefficient. It is 0, or equal to another, only if it is written so.
#[derive(Clone, Debug)]
struct Entry(Value);

fn entries(list: &[Value]) -> Vec<Entry> {
    list.iter().cloned().map(Entry).collect()
}

fn scalars(list: &[Value]) -> Option<Vec<Scalar>> {
    let scalar = |value: &Value| match (value.parts(), value.divisors()) {
        ([], []) => Some(Scalar::new(0)),
        ([part], []) if part.denominator.is_empty() => part.numerator.to_constant(),
        _ => None,
    };
    list.iter().map(scalar).collect()
}

/// The product of two series of one length.
pub fn product(a: &[Value], b: &[Value]) -> Result<Vec<Value>> {
    Ok(match scalars(a).zip(scalars(b)) {
        Some((a, b)) => series::product(&a, &b)?.into_iter().map_into().collect(),
        None => series::product(&entries(a), &entries(b))?.into_iter().map(|c| c.0).collect(),
    })
}

/// Any whole power of a series whose constant term is not 0.
pub fn power(a: &[Value], exponent: i64) -> Result<Vec<Value>> {
    Ok(match scalars(a) {
        Some(a) => series::power(&a, exponent)?.into_iter().map_into().collect(),
        None => series::power(&entries(a), exponent)?.into_iter().map(|c| c.0).collect(),
    })
}

/// The last coefficient of the square of a series.
pub fn last_of_square(a: &[Value]) -> Result<Value> {
    let a = entries(a);
    Ok(series::convolution(&a, &a, a.len() - 1)?.0)
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.0.parts() == other.0.parts()
    }
}

impl Coefficient for Entry {
    type Error = Error;

    fn rational(value: Rational) -> Self {
        Self(Value::number(value))
    }

    fn is_zero(&self) -> bool {
        self.0.parts().is_empty()
    }

    fn negative(&self) -> Self {
        Self(self.0.clone().negative())
    }

    fn plus(&self, other: &Self) -> Result<Self> {
        self.0.clone().plus(other.0.clone()).map(Self)
    }

    fn times(&self, other: &Self) -> Result<Self> {
        self.0.times(&other.0).map(Self)
    }

    fn inverse(&self) -> Result<Self> {
        self.0.inverse().map(Self)
    }

    fn pow(&self, exponent: i64) -> Result<Self> {
        self.0.pow(exponent).map(Self)
    }
}
