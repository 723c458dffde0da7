//! Solutions, and the values of an expression at them, as objects that the Python side copies.

use itertools::Itertools;
use pyo3::prelude::*;
use trig_calc::{Cases, Number, Solution, Solutions};

use crate::job::Failure;
use crate::{Exact, Texts, texts};

/// The first member, the period, whether k is not negative, and the general form.
type Parts = (Exact, Option<Exact>, bool, Texts);

#[pyclass(frozen, get_all, module = "cospow._core")]
pub struct Solved {
    variable: String,
    solutions: Vec<Parts>,
    is_identity: bool,
    not_real: Option<usize>,
    complex: Vec<Parts>,
    text: String,
}

#[pyclass(frozen, get_all, module = "cospow._core")]
pub struct Values {
    variables: Vec<String>,
    /// Each value with its places.
    cases: Vec<(Option<Exact>, Vec<Vec<Parts>>)>,
}

fn parts(solution: &Solution) -> Result<Parts, Failure> {
    let exact = |own: &Solution| Number::try_from(own).map(Exact::from);
    let general = solution.general().map_err(trig_calc::Error::from)?;
    Ok((
        exact(solution)?,
        solution.step().as_ref().map(exact).transpose()?,
        solution.is_one_sided(),
        texts(&general),
    ))
}

fn list(solutions: &[Solution]) -> Result<Vec<Parts>, Failure> {
    solutions.iter().map(parts).collect()
}

impl Solved {
    pub fn of(all: &Solutions, with_complex: bool) -> Result<Self, Failure> {
        let complex =
            with_complex.then(|| all.complex()).transpose().map_err(trig_calc::Error::from)?;
        Ok(Self {
            variable: all.variable().into(),
            solutions: list(all.list())?,
            is_identity: all.is_identity(),
            not_real: all.not_real(),
            complex: list(&complex.unwrap_or_default())?,
            text: all.to_string(),
        })
    }
}

impl Values {
    pub fn of(cases: &Cases) -> Result<Self, Failure> {
        let case = |own: &trig_calc::GivenValue| {
            Ok::<_, Failure>((
                own.value().cloned().map(Exact::from),
                own.places().iter().map(|place| list(place)).try_collect()?,
            ))
        };
        Ok(Self {
            variables: cases.variables().to_vec(),
            cases: cases.list().iter().map(case).try_collect()?,
        })
    }
}
