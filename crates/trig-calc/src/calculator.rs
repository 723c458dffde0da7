//! Questions: names, comparisons and values.

use std::collections::BTreeMap;
use std::sync::Arc;

use cospow_syntax::{Node, Question, Relation, Statement, write};
use itertools::Itertools;

use crate::number::or_in_one_field;
use crate::{Error, Number};

/// Answers questions, and keeps the names that they define. A clone is cheap.
#[derive(Clone, Debug, Default)]
pub struct Calculator {
    names: BTreeMap<String, Arc<Number>>,
}

/// The answer to one statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Answer {
    /// The value of an expression.
    Number(Number),
    /// Whether a comparison holds. Either way that is proved.
    Truth(bool),
}

/// The answers to a question.
#[derive(Clone, Debug)]
pub struct Reply {
    answers: Vec<Answer>,
    reading: Option<String>,
}

impl Reply {
    /// One for each statement that is no assignment.
    pub fn answers(&self) -> &[Answer] {
        &self.answers
    }

    /// The question with all its brackets, if a function or a loop was written without them.
    pub fn reading(&self) -> Option<&str> {
        self.reading.as_deref()
    }
}

impl Calculator {
    /// A calculator without names.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives `name` a value, as `name := value` does. Letter case does not matter.
    pub fn define(&mut self, name: &str, value: Number) {
        self.names.insert(name.to_ascii_lowercase(), Arc::new(value));
    }

    /// Answers the statements of `text`, which semicolons separate. Each is an expression, a chain
    /// of comparisons, or `name := expression`. The name `ans` has the latest value.
    ///
    /// # Errors
    /// That of the first statement without an answer. The names defined before it stay.
    pub fn ask(&mut self, text: &str) -> Result<Reply, Error> {
        let _span = tracing::debug_span!("ask", bytes = text.len()).entered();
        let question = cospow_syntax::read_question(text, &|name| self.names.contains_key(name))?;
        let mut answers = Vec::new();
        for statement in &question.statements {
            match statement {
                Statement::Assignment(name, tree) => self.define(name, self.value(tree)?),
                Statement::Value(tree) => {
                    let value = or_in_one_field(self.value(tree), text)?;
                    self.define(Question::LATEST, value.clone());
                    answers.push(Answer::Number(value));
                }
                Statement::Comparison(first, rest) => {
                    answers.push(Answer::Truth(self.holds(first, rest)?))
                }
            }
        }
        let reading =
            question.is_loose.then(|| question.statements.iter().map(write::statement).join("; "));
        Ok(Reply { answers, reading })
    }

    fn value(&self, tree: &Node) -> Result<Number, Error> {
        Number::evaluate(tree, &|name| {
            let value = self
                .names
                .get(name)
                .ok_or(Error::Domain("a letter has no value; give it one, as in n := 7"))?;
            Ok(value.0.clone())
        })
    }

    /// One link that fails settles a chain, even if another is undecided.
    fn holds(&self, first: &Node, rest: &[(Relation, Node)]) -> Result<bool, Error> {
        let (mut left, mut verdict) = (self.value(first)?, Ok(true));
        for (relation, tree) in rest {
            let right = self.value(tree)?;
            let (a, b) = (std::mem::replace(&mut left, right.clone()).0, right.0);
            let link = match relation {
                Relation::Equal => a.equals(b),
                Relation::Unequal => a.equals(b).map(|equal| !equal),
                Relation::Less => a.compare(b).map(|order| order.is_lt()),
                Relation::AtMost => a.compare(b).map(|order| order.is_le()),
                Relation::Greater => a.compare(b).map(|order| order.is_gt()),
                Relation::AtLeast => a.compare(b).map(|order| order.is_ge()),
            };
            verdict = match (verdict, link) {
                (_, Err(error)) if !matches!(error, Error::Undecided(_)) => return Err(error),
                (Ok(false), _) | (_, Ok(false)) => Ok(false),
                (earlier, link) => earlier.and(link),
            };
        }
        verdict
    }
}
