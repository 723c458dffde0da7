//! One solution, or one family of them.

use std::fmt;
use std::time::Duration;

use cospow_kernel::{attempt, or_panic, pad, unlimited};
use cospow_syntax::{Name, Node, Operation, Terms, Value as _, write};
use rug::Rational;
use trig_expr::ring::Value;
use trig_expr::write::Writer;
use trig_field::{Angle, Decimal, Digits, Element, Form};
use trig_radical::Complex;

use crate::angle::split;
use crate::cycle::Cycle;
use crate::error::{Error, Result};
use crate::problem::{Problem, Set};

/// The estimated time to see whether a radical is quadratic.
const DEGREE_SEARCH: Duration = Duration::from_millis(20);
/// The same for each of the two forms of an angle.
const FORM_SEARCH: Duration = Duration::from_millis(200);
/// One inverse function of a short radical takes no more effort, and is kept.
const EASY: usize = 40;
/// A quadratic number reads better in a square root than as the cosine that it may equal.
pub(crate) const WRITER: Writer = Writer::new(|z| {
    let is_quadratic = |x: Element| x.field().degree() == 2;
    let has_degree_two = || {
        let polynomial = attempt(DEGREE_SEARCH, || z.minimal_polynomial())?;
        Ok::<_, trig_field::Error>(polynomial.is_some_and(|own| own.degree() == Some(2)))
    };
    match z.re().roots() {
        0 if z.is_real() && z.re().to_element()?.is_some_and(is_quadratic) => z.square_roots(),
        1 if z.is_real() && has_degree_two()? => z.square_roots(),
        _ => z.simplest(),
    }
});

/// Letters for counting periods that are not `taken`.
pub(crate) fn counters(taken: &[String]) -> impl Iterator<Item = String> {
    let letters =
        ["k", "n", "m"].into_iter().map(String::from).chain((1..).map(|k| format!("k_{k}")));
    letters.filter(|own| !taken.contains(own))
}

/// A number that solves an equation, or all those that differ from it by multiples of a period.
#[derive(Clone)]
pub struct Solution {
    pub(crate) value: Value,
    /// Viète's form, where the value's own would hide it.
    form: Option<Terms>,
    /// The multiple of pi and the rest, where the equation's own coefficients give an easier form.
    harmonic: Option<(Rational, Terms)>,
    period: Option<Value>,
    is_one_sided: bool,
    pub(crate) in_degrees: bool,
    /// The letter that counts the periods.
    pub(crate) counter: String,
}

impl Solution {
    pub(crate) fn single(value: Value) -> Self {
        Self {
            value,
            form: None,
            harmonic: None,
            period: None,
            is_one_sided: false,
            in_degrees: false,
            counter: String::new(),
        }
    }

    /// The solutions that make up the set.
    pub(crate) fn list(set: &Set, problem: &Problem) -> Result<Vec<Self>> {
        match set {
            Set::Everything => Ok(Vec::new()),
            Set::Finite(list) => list.iter().map(|value| Self::root(value, problem)).collect(),
            Set::Periodic(cycle) => Self::families(cycle, problem),
        }
    }

    fn root(value: &Value, problem: &Problem) -> Result<Self> {
        let mut form = None;
        if let Some((f, zeros)) = &problem.polynomial
            && let (Ok(cubic), 3, true) = (f[..].try_into(), zeros.real.len(), value.has_root())
            && let Some(index) =
                zeros.real.iter().position(|own| own.order(value).is_ok_and(|order| order.is_eq()))
        {
            form = Some(WRITER.cubic_root(cubic, index)?);
        }
        Ok(Self { form, ..Self::of(value.clone(), problem)? })
    }

    fn of(value: Value, problem: &Problem) -> Result<Self> {
        let Some(equation) = problem.harmonic.as_ref().filter(|_| value.to_angle().is_none())
        else {
            return Ok(Self::single(value));
        };
        let effort = |terms: &Terms| write::effort(&terms.clone().spread());
        let own = || Ok::<_, Error>(effort(&WRITER.fraction(&split(&value)?.1.cancelled()?)?));
        let own = attempt(FORM_SEARCH, own)?.unwrap_or(usize::MAX);
        let other = if own > EASY { attempt(FORM_SEARCH, || equation.form(&value))? } else { None };
        let harmonic = other.flatten().filter(|form| effort(&form.1) < own);
        Ok(Self { harmonic, ..Self::single(value) })
    }

    fn families(cycle: &Cycle, problem: &Problem) -> Result<Vec<Self>> {
        let (counter, mut list) =
            (counters(&[problem.x.name.to_string()]).next().unwrap_or_default(), Vec::new());
        let (low, high) = (&problem.conditions.low, &problem.conditions.high);
        for family in cycle.fewest()? {
            let period = cycle.period(&family)?.scaled(if high.is_some() { -1 } else { 1 })?;
            let (value, is_one_sided) =
                (problem.first_member(cycle, &family)?, low.is_some() || high.is_some());
            list.push((
                value.ball(64)?.re,
                Self {
                    period: Some(period),
                    is_one_sided,
                    counter: counter.clone(),
                    ..Self::of(value, problem)?
                },
            ));
        }
        list.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(list.into_iter().map(|pair| pair.1).collect())
    }

    /// The number. Of a family it is the one for k = 0.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge).
    pub fn exact(&self) -> Result<Form> {
        match self.to_complex()? {
            // A long sum of cosines is written without a tree.
            Some(z)
                if z.is_real()
                    && z.re().roots() == 0
                    && z.re().to_element()?.is_some_and(|x| x.field().degree() > 2) =>
            {
                Ok(z.simplest()?)
            }
            _ => Ok(Terms::new(1, [self.first()?]).into()),
        }
    }

    /// The step from one member of a family to the next.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge).
    pub fn period(&self) -> Result<Option<Form>> {
        self.period.as_ref().map(|period| Ok(self.terms(period)?.into())).transpose()
    }

    /// The same step as a number of its own.
    pub fn step(&self) -> Option<Self> {
        Some(Self { in_degrees: self.in_degrees, ..Self::single(self.period.clone()?) })
    }

    /// Whether a bound leaves only the members for k >= 0. Below an upper bound the period is negative.
    pub fn is_one_sided(&self) -> bool {
        self.is_one_sided
    }

    /// The letter that counts the periods in [`Self::general`]: k, unless that has another use.
    pub fn counter(&self) -> &str {
        &self.counter
    }

    /// The number, or the general member of the family, such as `pi/6 + 2*pi*k/3`.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge).
    pub fn general(&self) -> Result<Form> {
        let Some(period) = &self.period else { return self.exact() };
        let is_falling = period.sign()?.is_lt();
        let size = self.terms(&period.scaled(if is_falling { -1 } else { 1 })?)?;
        let turns = size.times(Terms::new(1, [Node::Name(Name::free(&self.counter))])).into_node();
        let first = match self.first()? {
            Node::Chain(Operation::Add, terms) => terms,
            other => Vec::from_iter((!self.value.parts().is_empty()).then_some((false, other))),
        };
        Ok(Terms::new(
            1,
            [Node::chain(Operation::Add, [first, vec![(is_falling, turns)]].concat())],
        )
        .into())
    }

    fn first(&self) -> Result<Node> {
        if let Some((multiple, rest)) = &self.harmonic {
            return Ok(self.turn(multiple.clone()).plus(rest.clone()).spread());
        }
        let terms = self.form.clone().map_or_else(|| self.terms(&self.value), Ok)?;
        // An angle reads best term by term.
        let is_spread = !split(&self.value)?.0.is_zero();
        Ok(if is_spread { terms.spread() } else { terms.into_node() })
    }

    fn terms(&self, value: &Value) -> Result<Terms> {
        let (multiple, rest) = split(value)?;
        Ok(self.turn(multiple).plus(WRITER.fraction(&rest.cancelled()?)?))
    }

    /// This multiple of pi.
    fn turn(&self, multiple: Rational) -> Terms {
        match self.in_degrees && !multiple.is_zero() {
            true => Terms::new(
                multiple.clone().signum(),
                [Node::Number(multiple.abs() * 180u32).times(Node::degree())],
            ),
            false => Terms::new(multiple, [Node::Pi(1.into())]),
        }
    }

    /// The real part of [`Self::exact`] and its imaginary part, each off by less than one unit in the last
    /// digit. They count degrees if the solutions are [in degrees](crate::Solutions::is_in_degrees).
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge).
    pub fn to_decimals(&self, digits: Digits) -> Result<(Decimal, Decimal)> {
        let value = if self.in_degrees {
            self.value.over(&Value::pi((1, 180).into()))?
        } else {
            self.value.clone()
        };
        if let Some(x) = value.to_scalar()? {
            return Ok(x.complex().to_decimals(digits)?);
        }
        let ball = value.narrowed(digits.bits())?;
        let im = if value.is_real()? { rug::Float::new(2) } else { ball.im };
        Ok(Decimal::complex(&ball.re, &im, digits)?)
    }

    /// That number as a value of trig-expr's ring, which may change from release to release.
    pub fn value(&self) -> &Value {
        &self.value
    }

    /// That number, if it is a rational multiple of pi.
    pub fn to_angle(&self) -> Option<Angle> {
        self.value.to_angle()
    }

    /// That number, if it is made of cosines and radicals.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge).
    pub fn to_complex(&self) -> Result<Option<Complex>> {
        Ok(self.value.to_scalar()?.map(|x| x.complex()))
    }

    /// That number, if it lies in a field Q(cos(pi/N)).
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge).
    pub fn to_element(&self) -> Result<Option<Element>> {
        Ok(self.to_complex()?.filter(Complex::is_real).map_or(Ok(None), |z| z.re().to_element())?)
    }
}

impl fmt::Display for Solution {
    /// The [general](Self::general) form.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, or_panic(|| unlimited(|| self.general())))
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Solution({self})")
    }
}
