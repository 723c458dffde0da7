//! The answers to a question.

use trig_sums::Decision;

use crate::{ClosedForm, Expression, Identity, Number, Shape, Verdict};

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
}

/// The answers to a question.
#[derive(Clone, Debug, Default)]
pub struct Reply {
    answers: Vec<Answer>,
    /// Each with the index of its answer.
    decisions: Vec<(usize, Decision)>,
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

    /// The question in plain notation, if a rule had to choose among readings: where no bracket
    /// ends an argument, say, or a name stands for one of another letter case.
    pub fn reading(&self) -> Option<&str> {
        self.reading.as_deref()
    }

    /// A whole number that was read as an angle in radians, although it looks like degrees.
    pub fn radians(&self) -> Option<&str> {
        self.radians.as_deref()
    }

    pub(crate) fn push(&mut self, answer: Answer) {
        self.answers.push(answer);
    }

    pub(crate) fn push_decision(&mut self, decision: Decision) {
        self.answers.push(Answer::Verdict(decision.verdict(), decision.variable().into()));
        self.decisions.push((self.answers.len() - 1, decision));
    }
}
