//! The values of an expression whose letters are fixed by equations.

use std::fmt;

use cospow_kernel::pad;
use itertools::Itertools;
use trig_solve::{Given, Solution};

use crate::value::Value;
use crate::{Error, Number};

/// The several values that an expression has under its conditions, as `sin x, given tan x = 3` has two.
#[derive(Clone, Debug)]
pub struct Cases {
    variables: Vec<String>,
    list: Vec<GivenValue>,
}

/// One of those values.
#[derive(Clone, Debug)]
pub struct GivenValue {
    value: Option<Number>,
    places: Vec<Vec<Solution>>,
}

impl Cases {
    pub(crate) fn new(
        given: &Given,
        tree: &cospow_syntax::Node,
        in_degrees: bool,
    ) -> Result<Self, Error> {
        let case = |trig_solve::Case { value, places, .. }| {
            Ok(GivenValue {
                value: value
                    .map(|own| Value::from_ring(&own).map(Number::from_value))
                    .transpose()?,
                places,
            })
        };
        let list =
            given.cases(tree, in_degrees)?.into_iter().map(case).collect::<Result<_, Error>>()?;
        Ok(Self { variables: given.variables(), list })
    }

    /// The letters, in the order of the alphabet.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// No two have the same value.
    pub fn list(&self) -> &[GivenValue] {
        &self.list
    }
}

impl GivenValue {
    /// `None` where the expression is undefined.
    pub fn value(&self) -> Option<&Number> {
        self.value.as_ref()
    }

    /// Where the expression has that value. Each place has a solution for each of the letters.
    pub fn places(&self) -> &[Vec<Solution>] {
        &self.places
    }
}

impl fmt::Display for Cases {
    /// One value a line, with its places.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = |place: &Vec<Solution>| {
            self.variables.iter().zip(place).map(|(x, own)| format!("{x} = {own}")).join(" and ")
        };
        let line = |case: &GivenValue| {
            let value = case.value().map_or("undefined".into(), Number::to_string);
            format!("{value}, at {}", case.places.iter().map(place).join(", or "))
        };
        pad(f, self.list.iter().map(line).join("\n"))
    }
}
