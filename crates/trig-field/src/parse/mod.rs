//! Reads an element or an angle from an expression.

mod value;

use std::str::FromStr;

use cospow_syntax::Node;

use crate::{Angle, Element, Error};
use value::Value;

impl FromStr for Element {
    type Err = Error;

    /// Reads and evaluates an expression.
    ///
    /// It may hold integers, exact decimals, `+ - * / ^`, brackets, the six functions of rational
    /// multiples of `pi`, roots that lie in a field, functions such as `abs`, `floor` and `binomial`,
    /// `sum(k=1..8, ...)` and `prod(k=1..8, ...)`. The notation may be plain, LaTeX, or that of
    /// SymPy, Mathematica, Maple, Maxima, gp or Julia. Functions and `pi` may have any letter case,
    /// and a `*` before a name or bracket may be left out.
    ///
    /// # Limits
    /// Nesting up to 200 deep; exponents up to 10^7; ranges whose lengths, where nested, multiply
    /// to at most 10^6; an estimated minute of work; and the current [`Limits`](crate::Limits).
    ///
    /// ```
    /// use trig_field::Element;
    ///
    /// assert_eq!("4 Cos[2π/5] − √5".parse::<Element>()?, Element::from(-1));
    /// assert_eq!("prod(k=1..4, 2 sin(k*36°))".parse::<Element>()?, Element::from(5));
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    fn from_str(text: &str) -> Result<Self, Error> {
        let _span = tracing::debug_span!("parse", bytes = text.len()).entered();
        Self::of_tree(&cospow_syntax::read(text)?)
    }
}

impl Element {
    /// The value of an expression that cospow-syntax has read, which has no variables.
    ///
    /// # Errors
    /// As for reading it from text.
    pub fn of_tree(tree: &Node) -> Result<Self, Error> {
        let lookup = |_: &_| Err(Error::Unsupported("a variable"));
        cospow_syntax::evaluate_with::<Value>(tree, &lookup)?.into_element()
    }
}

impl FromStr for Angle {
    type Err = Error;

    /// Reads an expression whose value is a rational multiple of pi, such as `3*pi/8` or `67.5°`.
    fn from_str(text: &str) -> Result<Self, Error> {
        cospow_syntax::evaluate::<Value>(&cospow_syntax::read(text)?)?.into_angle(Error::NoAngle)
    }
}
