//! A number. Small elements of a field are worked with directly, and all else as a job.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;
use std::time::Duration;

use pyo3::prelude::*;
use trig_calc::{Error, Number};
use trig_field::{Digits, Element, Integer, Limits, Rational};

use crate::job::{Failure, run};
use crate::{Texts, coefficients, hexadecimal, invalid, texts};

/// The most estimated time of a step with elements that is taken directly.
const DIRECT: Duration = Duration::from_micros(200);
/// Python hashes a fraction by its residue modulo this prime.
const HASH_MODULUS: i64 = (1 << 61) - 1;
/// A larger irrational has too few places in its float. `Number.__hash__` has the same bound.
const MAX_HASHED_FLOAT: f64 = (1 << 24) as f64;

#[pyclass(frozen, from_py_object, module = "cospow._core")]
#[derive(Clone, Debug)]
pub struct Exact(Form);

#[derive(Clone, Debug)]
enum Form {
    Element(Element),
    /// With the same value as an element, if it is held as one.
    Number(Arc<Number>, Option<Element>),
}

impl From<Number> for Exact {
    fn from(value: Number) -> Self {
        let plain = value.to_complex().filter(|z| z.is_real() && z.re().roots() == 0);
        let element = plain.and_then(|z| z.re().to_element().ok().flatten());
        Self(Form::Number(Arc::new(value), element))
    }
}

/// What has the hash of a real number: a residue if it is rational, and otherwise the nearest float.
#[derive(IntoPyObject)]
enum Key {
    Residue(i64),
    Float(f64),
}

/// The outcome of a step, unless it fails or would take long.
fn directly<T>(step: impl FnOnce() -> Result<T, trig_field::Error>) -> Option<T> {
    Limits::default().with_time(DIRECT).scope(step).ok()
}

/// `None` unless both parts fit a word, and the denominator has an inverse.
fn residue(x: &Rational) -> Option<i64> {
    let (top, bottom) = (x.numer().to_i64()?, x.denom().to_i64()?);
    // Euclid's algorithm, with each remainder as a multiple of the denominator.
    let (mut old, mut new) = ((HASH_MODULUS, 0), (bottom % HASH_MODULUS, 1));
    while new.0 > 1 {
        let quotient = old.0 / new.0;
        (old, new) = (new, (old.0 - quotient * new.0, old.1 - quotient * new.1));
    }
    let size = (i128::from(top).abs() * i128::from(new.1)).rem_euclid(HASH_MODULUS.into());
    (new.0 == 1).then(|| size as i64 * top.signum())
}

impl Exact {
    pub fn number(&self) -> Cow<'_, Number> {
        match &self.0 {
            Form::Element(x) => Cow::Owned(x.into()),
            Form::Number(x, _) => Cow::Borrowed(x),
        }
    }

    fn element(&self) -> Option<&Element> {
        match &self.0 {
            Form::Element(x) => Some(x),
            Form::Number(_, x) => x.as_ref(),
        }
    }

    fn job<T: Send + 'static>(
        &self,
        py: Python<'_>,
        step: impl FnOnce(&Number) -> Result<T, Failure> + Clone + Send + 'static,
    ) -> PyResult<T> {
        let x = self.clone();
        run(py, move || step(&x.number()))
    }

    /// One operation on two numbers, as elements if that is quick.
    fn paired<T: Send + 'static>(
        &self,
        py: Python<'_>,
        other: &Self,
        quick: impl FnOnce(&Element, &Element) -> Result<T, trig_field::Error>,
        general: impl FnOnce(&Number, &Number) -> Result<T, Error> + Clone + Send + 'static,
    ) -> PyResult<T> {
        if let Some(result) =
            self.element().zip(other.element()).and_then(|(a, b)| directly(|| quick(a, b)))
        {
            return Ok(result);
        }
        let other = other.clone();
        self.job(py, move |x| Ok(general(x, &other.number())?))
    }
}

/// The two ways of `checked_add` and its kin.
macro_rules! arithmetic {
    ($a:ident, $py:ident, $b:ident, $step:ident) => {
        $a.paired(
            $py,
            $b,
            |a, b| a.$step(b).map(|x| Self(Form::Element(x))),
            |a, b| a.$step(b).map(Self::from),
        )
    };
}

#[pymethods]
impl Exact {
    #[new]
    fn new(fraction: &str) -> PyResult<Self> {
        Ok(Self(Form::Element(Rational::from_str_radix(fraction, 16).map_err(invalid)?.into())))
    }

    #[staticmethod]
    fn of_word(value: i64) -> Self {
        Self(Form::Element(value.into()))
    }

    fn __add__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        arithmetic!(self, py, other, checked_add)
    }

    fn __sub__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        arithmetic!(self, py, other, checked_sub)
    }

    fn __mul__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        arithmetic!(self, py, other, checked_mul)
    }

    fn __truediv__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        arithmetic!(self, py, other, checked_div)
    }

    fn __neg__(&self) -> Self {
        self.element()
            .map_or_else(|| (-self.number().into_owned()).into(), |x| Self(Form::Element(-x)))
    }

    fn power(&self, py: Python<'_>, exponent: Self) -> PyResult<Self> {
        self.job(py, move |x| Ok(x.pow(&*exponent.number())?.into()))
    }

    fn equals(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        self.paired(py, other, |a, b| a.checked_cmp(b).map(Ordering::is_eq), Number::checked_eq)
    }

    /// The sign of the difference.
    fn order(&self, py: Python<'_>, other: &Self) -> PyResult<i8> {
        Ok(self.paired(py, other, Element::checked_cmp, Number::checked_cmp)? as i8)
    }

    /// `None` unless it is a small element.
    fn key(&self) -> Option<Key> {
        let x = self.element()?;
        match x.to_rational() {
            Some(value) => residue(&value).map(Key::Residue),
            None => directly(|| x.to_f64())
                .filter(|own| own.is_normal() && own.abs() < MAX_HASHED_FLOAT)
                .map(Key::Float),
        }
    }

    fn floats(&self, py: Python<'_>) -> PyResult<(f64, f64)> {
        self.job(py, |x| Ok(x.to_f64s()?))
    }

    fn fraction(&self) -> Option<Vec<String>> {
        self.number()
            .to_rational()
            .map(|x| hexadecimal(&<[Integer; 2]>::from(x.into_numer_denom())))
    }

    /// All digits of a rational.
    fn numeral(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.job(py, |x| {
            let Some(value) = x.to_rational() else { return Ok(None) };
            Element::from(&value).check_printable()?;
            Ok(Some(value.to_string()))
        })
    }

    fn is_real(&self) -> bool {
        self.element().is_some() || self.number().is_real()
    }

    fn form(&self, py: Python<'_>, in_square_roots: bool) -> PyResult<Texts> {
        self.job(py, move |x| {
            Ok(texts(&if in_square_roots { x.square_roots() } else { x.simplest() }?))
        })
    }

    fn digits(&self, py: Python<'_>, count: u64) -> PyResult<[String; 2]> {
        self.job(py, move |x| {
            Ok(<[_; 2]>::from(x.to_decimals(Digits::new(count)?)?).map(|part| part.to_string()))
        })
    }

    fn minpoly(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        self.job(py, |x| coefficients(&x.minimal_polynomial()?))
    }

    fn conjugates(&self, py: Python<'_>) -> PyResult<Vec<Self>> {
        self.job(py, |x| {
            let cause = "conjugates need a real sum of cosines of rational multiples of pi";
            let all = x.to_element()?.ok_or(invalid(cause))?.conjugates()?;
            Ok(all.into_iter().map(|conjugate| Self(Form::Element(conjugate))).collect())
        })
    }
}
