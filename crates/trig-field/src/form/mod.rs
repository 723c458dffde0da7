//! An element written as a textbook would write it.

pub(crate) mod one_function;
mod powers;
mod products;
mod pursuit;
mod sparse;
mod split;
mod square_roots;

use std::fmt;
use std::time::Duration;

use cospow_kernel::{Cost, Task, attempt, padded};
use cospow_syntax::{Call, Node, Terms, write};
use rug::Rational;

use crate::element::Long;
use crate::{Angle, Element, Error, Function, Notation, Radicals};

/// The estimated time that the whole search may take.
const SEARCH: Duration = Duration::from_secs(5);
/// Past these sizes the search would take longer than printing the sum of cosines.
const MAX_SEARCHED_DEGREE: usize = 1 << 15;
const MAX_SEARCHED_BITS: f64 = 1e5;
/// A sum of more cosines is not arranged, and is written as it is made.
const MAX_ARRANGED_TERMS: usize = 200;
/// The same for a sum with more square roots of 2.
const MAX_ARRANGED_ROOTS: f64 = 5e4;
/// Above this degree of the field, nested square roots are never the easiest form.
const MAX_NESTED_DEGREE: usize = 16;

/// A value as a short exact expression. In each notation it reads back.
#[derive(Clone, Debug)]
pub struct Form(Shape);

/// A long form is written term by term from its element, since a tree would be many times its text.
#[derive(Clone, Debug)]
enum Shape {
    Arranged(Arranged),
    /// The canonical sum of cosines.
    Canonical(Element),
    /// The same for N = 2^n, with each cosine as a chain of square roots of 2.
    HalfAngles(Element),
}

#[derive(Clone, Debug)]
enum Arranged {
    Sum(Terms),
    /// Terms that go over one denominator.
    Fraction(Terms),
}

impl Element {
    /// The easiest to read of a few forms: a sum of few cosines or sines, a + q sqrt(m) f(angle) for one of
    /// the six functions, a power of one function or a product of two, a sum of square roots times such
    /// forms, and nested square roots. A value of degree 2 is written with its square root, and a huge
    /// power of an integer as a power.
    ///
    /// It depends on the value alone. Floats only guess, and each guess is checked exactly. A value
    /// of very high degree or with very long coordinates gets little search, and mostly prints as
    /// with `Display`.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    ///
    /// ```
    /// let simplest = |text: &str| text.parse::<trig_field::Element>()?.simplest();
    /// assert_eq!(simplest("tan(3pi/11) + 4sin(2pi/11)")?.to_string(), "sqrt(11)");
    /// assert_eq!(simplest("csc(2pi/7) + csc(3pi/7)")?.to_string(), "csc(pi/7)");
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn simplest(&self) -> Result<Form, Error> {
        let _span = tracing::debug_span!("simplest", degree = self.held_field().degree()).entered();
        let _task = Task::unmeasured("the simplest form");
        self.check_printable()?;
        let x = self.minimal();
        let value = Self::from_long(x.as_ref().clone());
        let best = attempt(SEARCH, || easiest(&value, &x))?.flatten();
        Ok(Form(best.map_or(Shape::Canonical(value), Shape::Arranged)))
    }

    /// The value in nested square roots of integers, over one denominator.
    ///
    /// # Errors
    /// [`Error::NotConstructible`] unless the degree of the value is a power of two, or
    /// [`Error::TooLarge`].
    ///
    /// ```
    /// let x: trig_field::Element = "sin(6°)".parse()?;
    /// assert_eq!(x.square_roots()?.to_string(), "(sqrt(30 - 6*sqrt(5)) - 1 - sqrt(5))/8");
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn square_roots(&self) -> Result<Form, Error> {
        let _span =
            tracing::debug_span!("square_roots", degree = self.held_field().degree()).entered();
        let _task = Task::unmeasured("the form in square roots");
        self.check_printable()?;
        let x = self.minimal();
        let roots = square_roots::half_angle_roots(&x).filter(|&roots| roots > MAX_ARRANGED_ROOTS);
        Ok(Form(match roots {
            Some(roots) => {
                streaming_cost(roots).check("the form in square roots")?;
                Shape::HalfAngles(Self::from_long(x.into_owned()))
            }
            None => Shape::Arranged(Arranged::Fraction(square_roots::of(self)?)),
        }))
    }
}

/// The easiest of the forms that are found. `x` is the value in its smallest field.
fn easiest(value: &Element, x: &Long) -> Result<Option<Arranged>, Error> {
    let parts = split::by_square_roots(value)?;
    let is_split = parts.iter().any(|part| part.0 != 1);
    let mut forms = Vec::new();
    if is_split && x.field.degree() > MAX_NESTED_DEGREE
        || parts.iter().all(|part| part.1.is_rational())
    {
        forms.extend(with_roots(&parts)?.map(Arranged::Sum));
    } else if x.field.degree() <= MAX_NESTED_DEGREE && x.bits() <= MAX_SEARCHED_BITS {
        forms.extend(square_roots::if_constructible(value)?.map(Arranged::Fraction));
        forms
            .extend(is_split.then(|| with_roots(&parts)).transpose()?.flatten().map(Arranged::Sum));
    }
    let roots = parts.iter().filter(|part| part.0 != 1).count();
    if roots > 1 || parts.iter().any(|part| !part.1.is_rational()) {
        forms.extend(trigonometric(x)?.map(Arranged::Sum));
    }
    Ok(match forms.into_iter().min_by_key(|form| write::rank(&form.node())) {
        Some(Arranged::Sum(terms)) => Some(Arranged::Sum(powers::with_powers(terms)?)),
        other => other,
    })
}

/// The easiest form in the six functions, unless none is short.
fn trigonometric(x: &Long) -> Result<Option<Terms>, Error> {
    if let Some((multiple, angle)) = x.as_cosine() {
        return Ok(Some(cosine(multiple, &angle)));
    }
    if x.field.degree() > MAX_SEARCHED_DEGREE || x.bits() > MAX_SEARCHED_BITS {
        return Ok((x.terms().count() <= MAX_ARRANGED_TERMS).then(|| canonical(x)));
    }
    let mut forms = one_function::forms(x)?;
    forms.extend(sparse::forms(x)?);
    if forms.iter().all(|form| form.0.len() > 1) {
        forms.extend(products::form(x)?);
    }
    Ok(forms.into_iter().min_by_key(|form| write::rank(&form.clone().into_node())))
}

fn with_roots(parts: &[(u64, Element)]) -> Result<Option<Terms>, Error> {
    let part = |(m, x): &(u64, Element)| {
        Ok(trigonometric(&x.minimal())?.map(|terms| root(*m).times(terms)))
    };
    parts.iter().map(part).sum()
}

fn canonical(x: &Long) -> Terms {
    x.terms().map(|(k, _)| x.cosine_term(k)).map(|(multiple, angle)| cosine(multiple, &angle)).sum()
}

fn root(m: u64) -> Terms {
    Terms::new(1, (m > 1).then(|| Node::integer(m).sqrt()))
}

/// `multiple` times the cosine of an angle in 0..pi/2.
fn cosine(multiple: Rational, angle: &Angle) -> Terms {
    match angle.multiple().denom().to_u8() {
        Some(1) => Terms::new(multiple, []),
        Some(3) => Terms::new(multiple / 2, []),
        Some(n @ (4 | 6)) => root(u64::from(n) / 2).scaled(&(multiple / 2)),
        _ => Terms::new(multiple, [function(Function::Cos, Function::Sin, angle)]),
    }
}

/// The function at the angle, or its cofunction at the complement if that is shorter.
fn function(function: Function, cofunction: Function, angle: &Angle) -> Node {
    let call =
        |function, angle: &Angle| Node::Pi(angle.multiple().clone()).apply(Call::Trig(function));
    let (direct, mirrored) = (call(function, angle), call(cofunction, &angle.complement()));
    // Among the terms of a sum the cosine wins a tie.
    if function == Function::Cos {
        std::cmp::min_by_key(direct, mirrored, write::length)
    } else {
        std::cmp::min_by_key(direct, mirrored, write::rank)
    }
}

impl Form {
    /// The form written in `notation`.
    pub fn display(&self, notation: Notation) -> impl fmt::Display {
        padded(move |f| match &self.0 {
            Shape::Arranged(form) => f.write_str(&write::expression(notation, &form.node())),
            Shape::Canonical(x) => write!(f, "{}", x.display(notation)),
            Shape::HalfAngles(x) => write!(f, "{}", Radicals::of(x.clone()).display(notation)),
        })
    }

    /// Whether a function other than a root stands in it.
    #[doc(hidden)]
    pub fn has_function(&self) -> bool {
        match &self.0 {
            Shape::Arranged(Arranged::Sum(terms) | Arranged::Fraction(terms)) => {
                terms.has_function()
            }
            Shape::Canonical(x) => !x.is_rational(),
            Shape::HalfAngles(_) => false,
        }
    }

    /// The terms, as cospow-syntax arranges them into a larger form.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn into_terms(self) -> Result<Terms, Error> {
        match self.0 {
            Shape::Arranged(Arranged::Sum(terms) | Arranged::Fraction(terms)) => Ok(terms),
            Shape::Canonical(x) => {
                let x = x.long();
                arranging_cost(x.terms().count() as f64).check("the form of the result")?;
                Ok(canonical(&x))
            }
            Shape::HalfAngles(x) => square_roots::by_half_angles(&x.long()),
        }
    }

    /// The tree of cospow-syntax.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn into_node(self) -> Result<Node, Error> {
        match &self.0 {
            Shape::Arranged(form) => Ok(form.node()),
            _ => Ok(self.into_terms()?.into_node()),
        }
    }
}

impl Arranged {
    fn node(&self) -> Node {
        match self {
            Self::Sum(terms) => terms.clone().into_node(),
            Self::Fraction(terms) => terms.clone().into_fraction(),
        }
    }
}

/// A tree with this many cosines or roots.
fn arranging_cost(count: f64) -> Cost {
    Cost::memory(750.0 * count) + Cost::time(2000.0 * count)
}

/// The text of this many square roots of 2.
fn streaming_cost(roots: f64) -> Cost {
    Cost::memory(30.0 * roots) + Cost::time(120.0 * roots)
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(Notation::Plain).fmt(f)
    }
}

impl From<Terms> for Form {
    fn from(terms: Terms) -> Self {
        Self(Shape::Arranged(Arranged::Sum(terms)))
    }
}
