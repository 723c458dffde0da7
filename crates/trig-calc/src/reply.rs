//! The answers to a question.

use std::fmt;
use std::time::Duration;

use cospow_kernel::{attempt, or_panic, pad, unlimited};
use cospow_syntax::{Comparison, Condition, Node, Terms};
use itertools::Itertools;
use trig_sums::Decision;

use crate::{
    Cases, ClosedForm, Error, Expression, Form, Identity, Number, Shape, Solutions, Verdict,
};

/// The estimated time for the solutions of a refuted equation.
const SOLVING: Duration = Duration::from_millis(500);

/// An equation that can be solved.
#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub(crate) chain: Comparison,
    pub(crate) conditions: Vec<Condition>,
    pub(crate) in_degrees: bool,
}

impl Equation {
    pub(crate) fn solve(&self) -> Result<Solutions, Error> {
        let solutions = Solutions::of_trees(&self.chain, &self.conditions)?;
        Ok(if self.in_degrees { solutions.in_degrees() } else { solutions })
    }
}

/// The answer to one statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Answer {
    /// The value of an expression.
    Number(Number),
    /// Whether a comparison holds. Either way that is proved.
    Truth(bool),
    /// The formulas for an expression with a sum or product up to n.
    ClosedForm(ClosedForm),
    /// Whether an equation in n holds for all n, and the letter that was typed for n.
    /// [`Reply::decision`] says more.
    Verdict(Verdict, String),
    /// An expression in letters, and the form that a function such as `TrigReduce` asked for.
    Expression(Expression, Option<Shape>),
    /// Whether a comparison holds for all values of its letters.
    Identity(Identity),
    /// The solutions of an equation.
    Solutions(Solutions),
    /// The values of an expression whose conditions leave it several. One alone is a [`Self::Number`].
    Cases(Cases),
}

/// The answers to a question.
///
/// ```
/// let reply = trig_calc::Calculator::new().ask("t := pi/5; cos(t); cos(t) > 1")?;
/// assert_eq!(reply.to_string(), "(1 + sqrt(5))/4\nfalse");
/// # Ok::<(), trig_calc::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reply {
    answers: Vec<Answer>,
    /// Each with the index of its answer.
    decisions: Vec<(usize, Decision)>,
    /// The refuted equations in one letter, likewise.
    refuted: Vec<(usize, Equation)>,
    /// The values that were asked for, likewise.
    asked: Vec<(usize, Node)>,
    pub(crate) reading: Option<String>,
    pub(crate) radians: Option<String>,
}

impl Reply {
    /// One for each statement that is no assignment.
    pub fn answers(&self) -> &[Answer] {
        &self.answers
    }

    /// All that is known of an equation in n, if the answer with this index is its verdict.
    pub fn decision(&self, index: usize) -> Option<&Decision> {
        let found = self.decisions.binary_search_by_key(&index, |pair| pair.0);
        found.ok().map(|k| &self.decisions[k].1)
    }

    /// Where an equation in one letter does hold, if the answer with this index refutes it and its solutions
    /// are found within about a second.
    ///
    /// # Errors
    /// [`Error::Stopped`].
    pub fn solutions(&self, index: usize) -> Result<Option<Solutions>, Error> {
        let Some((_, equation)) = self.refuted.iter().find(|pair| pair.0 == index) else {
            return Ok(None);
        };
        Ok(attempt(SOLVING, || equation.solve())?)
    }

    /// The question in plain notation, if a rule had to choose among readings: where no bracket
    /// ends an argument, say, or a name stands for one of another letter case.
    pub fn reading(&self) -> Option<&str> {
        self.reading.as_deref()
    }

    /// The expression whose value is the answer with this index, as it was read.
    pub fn question(&self, index: usize) -> Option<Form> {
        let found = self.asked.binary_search_by_key(&index, |pair| pair.0).ok()?;
        Some(Terms::new(1, [self.asked[found].1.clone()]).into())
    }

    /// Notes that the latest answer is the value of `tree`.
    pub(crate) fn note_question(&mut self, tree: &Node) {
        self.asked.extend(self.answers.len().checked_sub(1).map(|index| (index, tree.clone())));
    }

    /// A whole number that was read as an angle in radians, although it looks like degrees.
    pub fn radians(&self) -> Option<&str> {
        self.radians.as_deref()
    }

    pub(crate) fn push(&mut self, answer: Answer) {
        self.answers.push(answer);
    }

    /// `equation` is what the identity is about, if that is one equation.
    pub(crate) fn push_identity(&mut self, identity: Identity, equation: Option<Equation>) {
        let equation = equation.filter(|_| !identity.holds() && identity.variables().len() == 1);
        self.refuted.extend(equation.map(|own| (self.answers.len(), own)));
        self.answers.push(Answer::Identity(identity));
    }

    pub(crate) fn push_decision(&mut self, decision: Decision) {
        self.answers.push(Answer::Verdict(decision.verdict(), decision.variable().into()));
        self.decisions.push((self.answers.len() - 1, decision));
    }
}

impl fmt::Display for Answer {
    /// The exact answer in plain notation, without digits.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(x) => x.fmt(f),
            Self::Truth(holds) => pad(f, holds),
            Self::ClosedForm(form) => form.fmt(f),
            Self::Verdict(Verdict::Proved(first), n) => {
                pad(f, format_args!("true, from {n} = {first}"))
            }
            Self::Verdict(Verdict::Refuted(k), n) => pad(f, format_args!("false, for {n} = {k}")),
            Self::Expression(x, Some(Shape::Reduced)) => {
                or_panic(|| unlimited(|| x.reduced())).fmt(f)
            }
            Self::Expression(x, Some(Shape::Expanded)) => {
                or_panic(|| unlimited(|| x.expanded())).fmt(f)
            }
            Self::Expression(x, _) => x.fmt(f),
            Self::Identity(identity) => identity.fmt(f),
            Self::Solutions(all) => all.fmt(f),
            Self::Cases(cases) => cases.fmt(f),
        }
    }
}

impl fmt::Display for Reply {
    /// One answer after another, each on its own lines. A verdict in n says all of its [`Decision`].
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |(index, answer): (usize, &Answer)| {
            self.decision(index).map_or_else(|| answer.to_string(), Decision::to_string)
        };
        pad(f, self.answers.iter().enumerate().map(text).join("\n"))
    }
}
