//! The value of an expression.

mod form;
mod operators;
mod tidy;

use std::str::FromStr;
use std::sync::Arc;

use cospow_kernel::{budgeted, unlimited};
use cospow_syntax::{BUDGET, Name, Node, Scope};
use rug::{Integer, Rational};
use trig_field::{Angle, Decimal, Digits, Element, Form, Polynomial, Resource};
use trig_radical::{Complex, Real};

use crate::Error;
use crate::value::Value;

pub(crate) const NO_VALUE: Error =
    Error::Domain("a letter has no value; give it one, as in n := 7");

/// An exact real or complex number, in which pi, acos(1/3), cos(1) and their kin may stand.
///
/// ```
/// let x: trig_calc::Number = "sin(2 acos(3/5)) + sqrt(-2)".parse()?;
/// assert_eq!(x.simplest()?.to_string(), "24/25 + sqrt(2)*i");
///
/// let pi: trig_calc::Number = "pi".parse()?;
/// assert!(&pi * &pi / 6 == "zeta(2)".parse()? && 7 * pi < 22.into());
/// # Ok::<(), trig_calc::Error>(())
/// ```
///
/// The operators panic on division by zero and past the limits, and so do comparisons that are
/// [undecided](Error::Undecided). [`Self::checked_add`] and its kin return the error.
#[derive(Clone)]
pub struct Number {
    pub(crate) value: Value,
    /// The expression that it came from, which serves as its form if no other is within reach.
    typed: Option<Arc<Node>>,
}

impl Number {
    /// Whether the imaginary part is known to be 0.
    pub fn is_real(&self) -> bool {
        match &self.value {
            Value::Algebraic(z) => z.is_real(),
            Value::Symbolic(value) => unlimited(|| value.is_real()).unwrap_or(false),
            _ => true,
        }
    }

    /// The value, if it is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        if let Value::Rational(x) = &self.value { Some(x.clone()) } else { None }
    }

    /// The value, if it is a rational multiple of pi.
    pub fn to_angle(&self) -> Option<Angle> {
        match &self.value {
            Value::Pi(multiple) => Some(Angle::from_multiple(multiple.clone())),
            _ => self.to_rational().filter(Rational::is_zero).map(Angle::from_multiple),
        }
    }

    /// The value, unless pi or an angle stands in it.
    pub fn to_complex(&self) -> Option<Complex> {
        self.value.as_complex()
    }

    /// The value, if it lies in a field Q(cos(pi/N)).
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn to_element(&self) -> Result<Option<Element>, Error> {
        Ok(self.to_complex().filter(Complex::is_real).map_or(Ok(None), |z| z.re().to_element())?)
    }

    /// The digits of the real and the imaginary part. The larger has `digits` digits, and the
    /// smaller ends at the same place.
    ///
    /// # Errors
    /// [`Error::Undecided`] if the value cannot be told from 0, or [`Error::TooLarge`].
    pub fn to_decimals(&self, digits: Digits) -> Result<(Decimal, Decimal), Error> {
        match self.to_complex() {
            Some(z) => Ok(z.to_decimals(digits)?),
            None => {
                let ball = self.value.clone().into_ring()?.narrowed(digits.bits())?;
                Ok(Decimal::complex(&ball.re, &ball.im, digits)?)
            }
        }
    }

    /// The minimal polynomial over the rationals.
    ///
    /// # Errors
    /// [`Error::Domain`] if pi or an angle stands in the value, or [`Error::TooLarge`].
    pub fn minimal_polynomial(&self) -> Result<Polynomial, Error> {
        let cause = "only an algebraic number has a minimal polynomial, and pi and the angles are transcendental";
        if matches!(&self.value, Value::Symbolic(value) if value.has_zeta()) {
            return Err(Error::Domain("no minimal polynomial is known for a value of zeta"));
        }
        if let Value::Symbolic(value) = &self.value
            && value.has_root()
        {
            let cause = if self.is_real() {
                cause
            } else {
                "beside rootof only a real number has a minimal polynomial"
            };
            return Ok(value
                .to_algebraic()?
                .ok_or(Error::Domain(cause))?
                .minimal_polynomial()
                .clone());
        }
        let z = self.to_complex().ok_or(Error::Domain(cause))?;
        match z.minimal_polynomial() {
            // A tower can be far larger than the field of its number.
            Err(refusal @ trig_field::Error::TooLarge(_)) => {
                Ok(self.to_element().ok().flatten().ok_or(refusal)?.minimal_polynomial()?)
            }
            other => Ok(other?),
        }
    }

    pub(crate) fn from_value(value: Value) -> Self {
        Self { value, typed: None }
    }

    /// The value of a tree, whose variables `lookup` knows.
    pub(crate) fn evaluate(
        tree: &Node,
        lookup: &dyn Fn(&Name) -> Result<Value, Error>,
    ) -> Result<Self, Error> {
        let short = tree.has_loop().then(|| trig_sums::shorten(tree)).transpose()?;
        let value = cospow_syntax::evaluate_with(short.as_ref().unwrap_or(tree), lookup)?
            .settled()?
            .without_hidden_roots()?;
        let may_be_long = match &value {
            Value::Algebraic(z) => z.re().roots() + z.im().roots() > 0 || !tree.has_loop(),
            other => matches!(other, Value::Symbolic(_)),
        };
        let stands_alone = || tree.names().all(|name| matches!(name.scope(), Scope::Bound(_)));
        Ok(Self { value, typed: (may_be_long && stands_alone()).then(|| Arc::new(tree.clone())) })
    }
}

impl FromStr for Number {
    type Err = Error;

    /// Reads one expression without variables. A [`Calculator`](crate::Calculator) also has names
    /// and comparisons.
    fn from_str(text: &str) -> Result<Self, Error> {
        let _span = tracing::debug_span!("parse", bytes = text.len()).entered();
        let mut tree = cospow_syntax::read(text)?;
        if tree.has_series() {
            tree = trig_sums::with_series_summed(&tree, &[])?;
        }
        budgeted(BUDGET, || or_in_one_field(Self::evaluate(&tree, &|_| Err(NO_VALUE)), || Ok(tree)))
    }
}

/// A tower of roots can pass its limits where one field would hold them all. So after a refusal
/// the expression is evaluated once more, as an element. `tree` gives it without names.
pub(crate) fn or_in_one_field(
    outcome: Result<Number, Error>,
    tree: impl FnOnce() -> Result<Node, Error>,
) -> Result<Number, Error> {
    match outcome {
        Err(Error::TooLarge(refusal)) if refusal.resource() == Resource::Size => {
            match tree().and_then(|tree| Ok(Element::of_tree(&tree)?)) {
                Ok(element) => Ok(element.into()),
                Err(stopped @ Error::Stopped(_)) => Err(stopped),
                Err(_) => Err(refusal.into()),
            }
        }
        other => other,
    }
}

macro_rules! from {
    ($($source:ty),*) => {$(
        impl From<$source> for Number {
            fn from(value: $source) -> Self {
                Self { value: Complex::from(value).into(), typed: None }
            }
        }
    )*};
}
from!(Complex, Real, Element, Rational, Integer);
from!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
from!(&Complex, &Real, &Element, &Rational, &Integer);
from!(&i8, &i16, &i32, &i64, &i128, &isize, &u8, &u16, &u32, &u64, &u128, &usize);

impl TryFrom<Form> for Number {
    type Error = Error;

    /// The value of a form without letters, such as that of [`ClosedForm::at`](crate::ClosedForm::at).
    fn try_from(form: Form) -> Result<Self, Error> {
        budgeted(BUDGET, || Self::evaluate(&form.into_node()?, &|_| Err(NO_VALUE)))
    }
}

impl TryFrom<&trig_solve::Solution> for Number {
    type Error = Error;

    /// The solution, or the first member of a family.
    fn try_from(solution: &trig_solve::Solution) -> Result<Self, Error> {
        Value::from_ring(solution.value()).map(Self::from_value)
    }
}

impl From<Angle> for Number {
    fn from(angle: Angle) -> Self {
        Self { value: angle.into(), typed: None }
    }
}
