//! Arguments that are expressions. They are evaluated inside the job, where the threads and the
//! limits are in force, and not while the command line is read.

use std::marker::PhantomData;

use cospow_syntax::write::abbreviated;
use trig_field::{Angle, Digits, Element, Integer, Level, Rational};
use zeta::Argument;

use crate::failure::{Failure, Result};

/// The text of an argument that stands for a `T`.
#[derive(Clone, Debug)]
pub struct Pending<T> {
    text: String,
    value: PhantomData<fn() -> T>,
}

impl<T> From<String> for Pending<T> {
    fn from(text: String) -> Self {
        Self { text, value: PhantomData }
    }
}

impl<T: Evaluate> Pending<T> {
    /// The value. An error names the argument as `name`.
    pub fn get(&self, name: &str) -> Result<T> {
        T::evaluate(&self.text).map_err(|cause| {
            let text = abbreviated(self.text.trim_start_matches(crate::hyphens::SHIELD));
            Failure::Usage(format!(
                "invalid value '{}' for {name}: {cause}",
                text.replace(['\n', '\r'], " ")
            ))
        })
    }
}

/// The value of an argument that may be absent.
pub fn optional<T: Evaluate>(argument: &Option<Pending<T>>, name: &str) -> Result<Option<T>> {
    argument.as_ref().map(|argument| argument.get(name)).transpose()
}

type Parsed<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub trait Evaluate: Sized {
    fn evaluate(text: &str) -> Parsed<Self>;
}

impl Evaluate for Integer {
    fn evaluate(text: &str) -> Parsed<Self> {
        Ok(text.parse::<Element>()?.to_integer().ok_or("it must be an integer")?)
    }
}

impl Evaluate for Rational {
    fn evaluate(text: &str) -> Parsed<Self> {
        Ok(text.parse::<Element>()?.to_rational().ok_or("it must be rational")?)
    }
}

impl Evaluate for (Integer, Integer) {
    fn evaluate(text: &str) -> Parsed<Self> {
        let (i, j) = text.split_once(',').ok_or("give the row and the column, as in 2,3")?;
        Ok((Integer::evaluate(i)?, Integer::evaluate(j)?))
    }
}

impl Evaluate for i64 {
    fn evaluate(text: &str) -> Parsed<Self> {
        Ok(Integer::evaluate(text)?.to_i64().ok_or("the power is too large")?)
    }
}

impl Evaluate for Level {
    fn evaluate(text: &str) -> Parsed<Self> {
        let n = Integer::evaluate(text)?.max(Integer::ZERO).to_u32();
        Ok(Self::new(n.ok_or(format!("the highest level is {}", Self::MAX))?)?)
    }
}

impl Evaluate for Digits {
    fn evaluate(text: &str) -> Parsed<Self> {
        let count = Integer::evaluate(text)?.max(Integer::ZERO).to_u64();
        Ok(Self::new(count.ok_or(format!("the limit is {} digits", Self::MAX.get()))?)?)
    }
}

impl Evaluate for Argument {
    fn evaluate(text: &str) -> Parsed<Self> {
        Ok(text.parse()?)
    }
}

impl Evaluate for Angle {
    fn evaluate(text: &str) -> Parsed<Self> {
        Ok(text
            .parse::<trig_calc::Number>()?
            .to_angle()
            .ok_or("it must be a rational multiple of pi")?)
    }
}
