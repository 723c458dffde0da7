//! Expressions in letters, and the verdicts on comparisons.

use std::sync::Arc;

use cospow_syntax::{Condition, Node};
use pyo3::prelude::*;
use trig_calc::{Answer, Expression, Reply, Verdict};
use trig_field::Form;

use crate::job::{Failure, run};
use crate::{Texts, texts};

#[pyclass(frozen, from_py_object, module = "cospow._core")]
#[derive(Clone, Debug)]
pub struct Letters(Arc<Expression>, Option<Arc<Node>>);

impl Letters {
    /// The expression that is the last answer. A series in its question is kept, since the value takes the
    /// letters for real and `subs` may not.
    pub fn of(x: &Expression, reply: &Reply) -> Result<Self, Failure> {
        let question =
            reply.question(reply.answers().len() - 1).map(Form::into_node).transpose()?;
        Ok(Self(
            Arc::new(x.clone()),
            question.filter(|own| own.has_series() && own.letters().next().is_some()).map(Arc::new),
        ))
    }

    /// What it was made of.
    pub fn trees(&self) -> (Node, Vec<Condition>) {
        let (tree, conditions) = self.0.trees();
        (self.1.as_deref().unwrap_or(tree).clone(), conditions.to_vec())
    }
}

#[pymethods]
impl Letters {
    fn variables(&self) -> Vec<String> {
        self.0.variables().to_vec()
    }

    fn form(&self, py: Python<'_>, name: String) -> PyResult<Texts> {
        let x = self.0.clone();
        run(py, move || {
            Ok(texts(&match name.as_str() {
                "reduced" => x.reduced(),
                "expanded" => x.expanded(),
                _ => x.simplest(),
            }?))
        })
    }

    fn nonzero(&self, py: Python<'_>) -> PyResult<Vec<Texts>> {
        let x = self.0.clone();
        run(py, move || Ok(x.nonzero(&x.simplest()?)?.iter().map(texts).collect()))
    }

    fn left_out(&self, py: Python<'_>) -> PyResult<Vec<Texts>> {
        let x = self.0.clone();
        run(py, move || Ok(x.left_out(&x.simplest()?)?.iter().map(texts).collect()))
    }
}

#[pyclass(frozen, get_all, module = "cospow._core")]
#[derive(Debug)]
pub struct Truth {
    holds: bool,
    variables: Vec<String>,
    /// The value of each variable, as text, at a point where the comparison fails.
    witness: Vec<String>,
}

impl Truth {
    /// That of the last answer, if it is a verdict.
    pub fn of(reply: &Reply) -> Option<Self> {
        let (holds, variables, witness) = match reply.answers().last()? {
            Answer::Truth(holds) => (*holds, Vec::new(), Vec::new()),
            Answer::Verdict(verdict, n) => {
                let decision = reply.decision(reply.answers().len() - 1)?;
                let variables = [std::slice::from_ref(n), decision.variables()].concat();
                let Verdict::Refuted(k) = verdict else {
                    return Some(Self { holds: true, variables, witness: Vec::new() });
                };
                let others = decision.witness().map(|pair| pair.1.to_string());
                (false, variables, [k.to_string()].into_iter().chain(others).collect())
            }
            Answer::Identity(identity) => {
                let values = identity.witness().map(|pair| pair.1).map(Form::to_string);
                (identity.holds(), identity.variables().to_vec(), values.collect())
            }
            _ => return None,
        };
        Some(Self { holds, variables, witness })
    }
}
