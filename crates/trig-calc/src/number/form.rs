//! How a number is written.

use std::fmt::{self, Display as _};
use std::time::Duration;

use cospow_kernel::{attempt, or_panic, pad, padded, unlimited};
use cospow_syntax::{Node, Terms, write};
use trig_expr::forms;
use trig_expr::ring::{self, Symbol};
use trig_expr::write::{Style, Writer};
use trig_field::{Form, Notation};
use trig_radical::Complex;

use super::tidy;
use crate::value::Value;
use crate::{Error, Number};

/// The estimated time for writing a value with roots, where the question itself could stand in.
const FORM_SEARCH: Duration = Duration::from_secs(2);
/// A sum of radicals that takes more effort, as one of twenty terms does, gives way to a far easier question.
const WALL: usize = 180;
/// The estimated time for tidying a question.
const TIDYING: Duration = Duration::from_millis(500);
/// A form that takes no more effort, as one function with a factor and a constant does, is good as it is.
const EASY: usize = 28;
/// The estimated time for writing a sum of angles as one.
const MERGING: Duration = Duration::from_millis(50);

impl Number {
    /// The simplest form, as [`Complex::simplest`] gives it for each coefficient. For a number that was
    /// read from text, that text with each part simplified is a candidate too.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    ///
    /// ```
    /// let x: trig_calc::Number = "sec(25°) + tan(6pi/7)".parse()?;
    /// assert_eq!(x.simplest()?.to_string(), "sec(5*pi/36) - tan(pi/7)");
    /// # Ok::<(), trig_calc::Error>(())
    /// ```
    pub fn simplest(&self) -> Result<Form, Error> {
        let Some(typed) = &self.typed else { return self.worked_out() };
        let question = || {
            let tree = attempt(TIDYING, || tidy::tidied(typed))?;
            Ok::<_, Error>(tree.unwrap_or_else(|| Node::clone(typed)))
        };
        let as_form = |tree| Form::from(Terms::new(1, [tree]));
        let worked_out =
            || self.worked_out().and_then(|form| Ok((form.clone().into_node()?, form)));
        // The search in the ring may have found nothing better than the question.
        let Some((tree, form)) = attempt(FORM_SEARCH, worked_out)?.filter(|own| own.0 != **typed)
        else {
            return question().map(as_form);
        };
        let effort = write::effort(&tree);
        if effort <= EASY || typed.has_loop() {
            return Ok(form);
        }
        let question = question()?;
        let own = write::effort(&question);
        let most = if question.has_function() { own } else { WALL.max(3 * own) };
        Ok(if effort <= most { form } else { as_form(question) })
    }

    pub(super) fn worked_out(&self) -> Result<Form, Error> {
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
    /// As for [`Real::square_roots`](crate::Real::square_roots).
    pub fn square_roots(&self) -> Result<Form, Error> {
        match self.to_complex() {
            Some(z) => Ok(z.square_roots()?),
            None => Self::from_value(self.value.clone()).written(Complex::square_roots),
        }
    }

    /// The [simplest](Self::simplest) form in `notation`. Like `Display` it ignores the limits.
    pub fn display(&self, notation: Notation) -> impl fmt::Display {
        padded(move |f| or_panic(|| unlimited(|| self.simplest())).display(notation).fmt(f))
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
