//! Takes a question statement by statement, and chooses who answers each.

use cospow_kernel::budgeted;
use cospow_syntax::{BUDGET, Name, Question, Request, Statement, write};
use itertools::Itertools;
use trig_sums::Decision;

use crate::conditions::{self, Applicability};
use crate::definitions::Definitions;
use crate::number::NO_VALUE;
use crate::{Answer, ClosedForm, Error, Number, Reply, comparison};

const WRONG_DIGITS: Error = Error::Field(trig_field::Error::WrongDigits);

/// Answers questions, and keeps the names that they define. A clone is cheap.
#[derive(Clone, Debug, Default)]
pub struct Calculator {
    names: Definitions,
}

impl Calculator {
    /// A calculator without names.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives `name` a value, as `name := value` does. A question may spell it in another letter
    /// case, unless that spelling is a name too.
    pub fn define(&mut self, name: &str, value: Number) {
        self.names.set(name, Some(value));
    }

    /// Answers the statements of `text`, which semicolons separate. Each is an expression, a chain
    /// of comparisons, or `name := expression`, and may end in a condition such as `, for n >= 3`.
    /// The name `ans` has the latest value.
    ///
    /// # Errors
    /// That of the first statement without an answer. The names defined before it stay.
    pub fn ask(&mut self, text: &str) -> Result<Reply, Error> {
        let _span = tracing::debug_span!("ask", bytes = text.len()).entered();
        self.answer(&cospow_syntax::read_question(text, &self.names.spellings())?)
    }

    /// [`Self::ask`] for a question that is already a tree of cospow-syntax, whose types may change
    /// from release to release.
    ///
    /// # Errors
    /// As for [`Self::ask`].
    pub fn answer(&mut self, question: &Question) -> Result<Reply, Error> {
        if !question.stray_letters().is_empty() {
            return Err(NO_VALUE);
        }
        let mut reply = Reply::default();
        // Values with conditions, one after another, are the cases of a closed form.
        let is_case = |own: &Statement| {
            matches!(own.request, Request::Value(_)) && !own.conditions.is_empty()
        };
        for cases in question.statements.chunk_by(|a, b| is_case(a) && is_case(b)) {
            let mut failed = Vec::new();
            for statement in cases {
                budgeted(BUDGET, || match conditions::apply(statement, &self.names)? {
                    Applicability::Applies(statement) => self.statement(&statement, &mut reply),
                    Applicability::Fails(condition) => {
                        failed.push(condition);
                        Ok(())
                    }
                })?;
            }
            if failed.len() == cases.len() {
                return Err(Error::Unmet(write::abbreviated(failed.iter().join(" or "))));
            }
        }
        let reading = || question.statements.iter().map(write::statement).join("; ");
        reply.reading = question.is_interpreted.then(reading);
        Ok(reply)
    }

    fn statement(&mut self, statement: &Statement, reply: &mut Reply) -> Result<(), Error> {
        if let Some(letter) = statement.letters().first() {
            return self.in_general(statement, letter, reply);
        }
        match self.for_numbers(&statement.request) {
            Err(error) if error == WRONG_DIGITS => reply.push(Answer::Truth(false)),
            answer => answer?.into_iter().for_each(|answer| reply.push(answer)),
        }
        Ok(())
    }

    fn for_numbers(&mut self, request: &Request) -> Result<Option<Answer>, Error> {
        Ok(match request {
            Request::Assignment(name, tree) => {
                self.define(name.spelling(), self.names.value(tree)?);
                None
            }
            Request::Value(tree) => {
                let value = self.names.value(tree)?;
                self.define(Question::LATEST, value.clone());
                Some(Answer::Number(value))
            }
            Request::Comparison(chain) => {
                Some(Answer::Truth(comparison::holds(chain, &self.names)?))
            }
            Request::Digits(claim) => self.names.value(claim).map(|_| None)?,
        })
    }

    /// The answer for all values of `letter`.
    fn in_general(
        &mut self,
        statement: &Statement,
        letter: &Name,
        reply: &mut Reply,
    ) -> Result<(), Error> {
        let mut statement = statement.clone();
        for tree in statement.trees_mut() {
            *tree = self.names.spelled_out(tree)?;
        }
        match &statement.request {
            Request::Value(tree) => {
                reply.push(Answer::ClosedForm(ClosedForm::of_tree(
                    tree,
                    &statement.conditions,
                    letter,
                )?));
                // The latest value is no number.
                self.names.set(Question::LATEST, None);
            }
            Request::Comparison(chain) => {
                reply.push_decision(Decision::of_trees(chain, &statement.conditions, letter)?);
            }
            Request::Assignment(..) | Request::Digits(_) => return Err(NO_VALUE),
        }
        Ok(())
    }
}
