//! The value of an expression.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use cospow_kernel::{attempt, budgeted, or_panic, pad, unlimited};
use cospow_syntax::{BUDGET, Name, Node, Scope, Terms, write};
use rug::Rational;
use trig_expr::forms;
use trig_expr::ring::{self, Symbol};
use trig_expr::write::{Style, Writer};
use trig_field::{Angle, Decimal, Digits, Element, Form, Polynomial, Resource};
use trig_radical::{Complex, Real};

use crate::Error;
use crate::value::Value;

/// The estimated time for writing a value with roots, where the question itself could stand in.
const FORM_SEARCH: Duration = Duration::from_secs(2);
/// A form that takes more effort, as a sum of ten cosines does, gives way to a far easier question.
const WALL: usize = 180;
/// The estimated time for writing a sum of angles as one.
const MERGING: Duration = Duration::from_millis(50);

pub(crate) const NO_VALUE: Error =
    Error::Domain("a letter has no value; give it one, as in n := 7");

/// An exact real or complex number, in which pi, acos(1/3), cos(1) and their kin may stand.
///
/// ```
/// let x: trig_calc::Number = "sin(2 acos(3/5)) + sqrt(-2)".parse()?;
/// assert_eq!(x.simplest()?.to_string(), "24/25 + sqrt(2)*i");
/// # Ok::<(), trig_calc::Error>(())
/// ```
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

    /// The simplest form, as [`Complex::simplest`] gives it for each coefficient. Where that would
    /// be huge, a number that was read from text keeps the form in which it was typed.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn simplest(&self) -> Result<Form, Error> {
        let Some(typed) = &self.typed else { return self.worked_out() };
        let most = if typed.has_loop() { usize::MAX } else { WALL.max(3 * write::effort(typed)) };
        let readable = || {
            let form = self.worked_out()?;
            Ok::<_, Error>((write::effort(&form.clone().into_node()?) <= most).then_some(form))
        };
        let form = attempt(FORM_SEARCH, readable)?.flatten();
        Ok(form.unwrap_or_else(|| Terms::new(1, [Node::clone(typed)]).into()))
    }

    fn worked_out(&self) -> Result<Form, Error> {
        match (self.to_complex(), &self.value) {
            (Some(z), _) => Ok(z.simplest()?),
            (_, Value::Pi(multiple)) => Ok(Terms::new(multiple, [Node::Pi(1.into())]).into()),
            _ => self.written(Complex::simplest),
        }
    }

    fn written(&self, style: Style) -> Result<Form, Error> {
        let (value, writer) = (self.value.clone().into_ring()?, Writer::new(style));
        if value.has_root() {
            let written =
                |own: &ring::Value| Ok::<_, Error>(writer.fraction(&own.cancelled()?)?.into_node());
            let joined = attempt(FORM_SEARCH, || written(&value.with_roots_joined()?))?;
            let forms =
                [written(&value)?].into_iter().chain(joined).chain(self.typed.as_deref().cloned());
            return Ok(Terms::new(1, forms.min_by_key(write::rank)).into());
        }
        if value.has_zeta_of_fractions() {
            let typed = self.typed.as_deref().filter(|tree| !tree.has_loop()).cloned();
            let forms =
                [writer.fraction(&value.cancelled()?)?.into_node()].into_iter().chain(typed);
            return Ok(Terms::new(1, forms.min_by_key(write::rank)).into());
        }
        if value.symbols().all(|symbol| !matches!(symbol, Symbol::Wave(_) | Symbol::Exp(_))) {
            let written = |own: &ring::Value| writer.fraction(&own.cancelled()?);
            let merged = || forms::with_one_angle(&value)?.iter().map(written).collect();
            let own = written(&value)?;
            let mut others: Vec<_> = attempt(MERGING, merged)?.unwrap_or_default();
            others
                .retain(|other| trig_expr::write::length(other) <= trig_expr::write::length(&own));
            return Ok(write::easiest([vec![own], others].concat()).into());
        }
        let typed = self.typed.iter().map(|tree| Node::clone(tree)).collect();
        Ok(Terms::new(1, [forms::simplest(&value, typed, writer)?]).into())
    }

    /// The form with each coefficient in nested square roots.
    ///
    /// # Errors
    /// As for [`Real::square_roots`].
    pub fn square_roots(&self) -> Result<Form, Error> {
        match self.to_complex() {
            Some(z) => Ok(z.square_roots()?),
            None => self.written(Complex::square_roots),
        }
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
from!(Complex, Real, Element, Rational, rug::Integer, i32, i64);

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

impl fmt::Display for Number {
    /// The [simplest](Self::simplest) form.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, or_panic(|| unlimited(|| self.simplest())))
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Number({self})")
    }
}
