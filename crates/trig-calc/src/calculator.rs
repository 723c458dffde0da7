//! Questions: names, comparisons and values.

use std::collections::BTreeMap;
use std::sync::Arc;

use cospow_syntax::{Call, Node, Question, Relation, Statement, write};
use itertools::Itertools;

use crate::number::{NO_VALUE, or_in_one_field};
use crate::{ClosedForm, Error, Number, Verdict};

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
    /// The formulas for an expression with a sum or product up to n.
    ClosedForm(ClosedForm),
    /// Whether an equation in n holds for all n, and the letter that was typed for n.
    Verdict(Verdict, String),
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
            if let Some(letter) = &question.unknown
                && let Some(answer) = self.in_general(statement, letter)?
            {
                answers.push(answer);
                continue;
            }
            match statement {
                Statement::Assignment(name, tree) => self.define(name, self.value(tree)?),
                Statement::Value(tree) => {
                    let value = self.value(tree)?;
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
        // A long loop is recognised by the numbers in it.
        let plain = tree.has_loop().then(|| {
            let numbers = self.names.iter().filter_map(|(name, value)| {
                let angle = || value.to_angle().map(|angle| Node::Pi(angle.multiple().clone()));
                tree.mentions(name)
                    .then(|| Some((name, value.to_rational().map(Node::Number).or_else(angle)?)))?
            });
            numbers.fold(tree.clone(), |tree, (name, number)| tree.substituted(name, &number))
        });
        let outcome = Number::evaluate(plain.as_ref().unwrap_or(tree), &|name| {
            Ok(self.names.get(name).ok_or(NO_VALUE)?.0.clone())
        });
        or_in_one_field(outcome, || self.spelled_out(tree))
    }

    /// The answer for all values of `letter`, if that stands in the statement.
    fn in_general(&self, statement: &Statement, letter: &str) -> Result<Option<Answer>, Error> {
        Ok(match statement {
            Statement::Value(tree) if tree.mentions(letter) => {
                Some(Answer::ClosedForm(ClosedForm::of_tree(&self.spelled_out(tree)?, letter)?))
            }
            Statement::Comparison(first, rest)
                if first.mentions(letter) || rest.iter().any(|side| side.1.mentions(letter)) =>
            {
                let side = |(relation, tree): &(Relation, Node)| {
                    self.spelled_out(tree).map(|tree| (*relation, tree))
                };
                let rest: Vec<_> = rest.iter().map(side).try_collect()?;
                Some(Answer::Verdict(
                    Verdict::of_trees(&self.spelled_out(first)?, &rest, letter)?,
                    letter.into(),
                ))
            }
            _ => None,
        })
    }

    /// The tree with forms in the place of the names, and of constants such as binomial(6, 3).
    fn spelled_out(&self, tree: &Node) -> Result<Node, Error> {
        let mut plain = tree.clone();
        for (name, value) in self.names.iter().filter(|(name, _)| tree.mentions(name)) {
            plain = plain.substituted(name, &value.simplest()?.into_node()?);
        }
        with_constants(&plain)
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

fn with_constants(tree: &Node) -> Result<Node, Error> {
    let Node::Call(call, _) = tree else { return tree.map_children(with_constants) };
    match (!matches!(call, Call::Trig(_) | Call::Exp | Call::Root))
        .then(|| Number::evaluate(tree, &|_| Err(NO_VALUE)))
    {
        None => tree.map_children(with_constants),
        Some(Err(error)) if error == NO_VALUE => tree.map_children(with_constants),
        Some(value) => Ok(value?.simplest()?.into_node()?),
    }
}
