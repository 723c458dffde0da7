//! Takes a question statement by statement, and chooses who answers each.

use std::borrow::Cow;
use std::collections::BTreeSet;

use cospow_kernel::budgeted;
use cospow_syntax::{
    BUDGET, Condition, Earlier, Name, Node, Question, Request, Rule, Statement, Surroundings,
    read_statements, write,
};
use itertools::Itertools;
use trig_sums::Decision;

use crate::conditions::{self, Applicability};
use crate::definitions::{self, Definition, Definitions};
use crate::number::NO_VALUE;
use crate::{Answer, ClosedForm, Error, Number, Reply, comparison, degrees, formulas};

const WRONG_DIGITS: Error = Error::Field(trig_field::Error::WrongDigits);
const SECOND_COUNT: Error =
    Error::Sums(trig_sums::Error::NoClosedForm("two letters stand in the bounds"));

/// Answers questions, and keeps the names that they define. A clone is cheap.
///
/// ```
/// let mut calculator = trig_calc::Calculator::new();
/// calculator.ask("t := pi/9")?;
/// assert_eq!(calculator.ask("cos(t)cos(2t)cos(4t)")?.to_string(), "1/8");
/// assert_eq!(calculator.solve("x^2 = 16ans")?.to_string(), "x = -sqrt(2) or x = sqrt(2)");
/// # Ok::<(), trig_calc::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Calculator {
    pub(crate) names: Definitions,
    rules: Vec<Rule>,
    pub(crate) in_degrees: bool,
}

impl Calculator {
    /// A calculator without names.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives `name` a value, as `name := value` does. A question may spell it in another letter
    /// case, unless that spelling is a name too.
    pub fn define(&mut self, name: &str, value: Number) {
        self.names.set(name, Definition::Number(value));
    }

    pub(crate) fn define_formula(&mut self, name: &str, tree: Node) {
        self.names.set(name, Definition::Formula { tree, was_in_degrees: self.in_degrees });
    }

    /// Makes `ans` an expression in letters, unless that has conditions: a name keeps none.
    pub(crate) fn define_latest(&mut self, tree: &Node, conditions: &[Condition]) {
        match conditions {
            [] => self.define_formula(Question::LATEST, tree.clone()),
            _ => self.names.set(Question::LATEST, Definition::Withheld),
        }
    }

    /// Whether to read the angles without pi as degrees, so that `sin(30)` is 1/2. The inverse
    /// functions still give radians.
    pub fn set_degrees(&mut self, in_degrees: bool) {
        self.in_degrees = in_degrees;
    }

    /// Answers the statements of `text`, which semicolons separate. Each is an expression, a chain
    /// of comparisons, `name := expression` or `f(x) := expression`, and may end in a condition such as `, for n >= 3`.
    /// The name `ans` has the latest value.
    ///
    /// # Errors
    /// That of the first statement without an answer. The names defined before it stay.
    pub fn ask(&mut self, text: &str) -> Result<Reply, Error> {
        let _span = tracing::debug_span!("ask", bytes = text.len()).entered();
        self.answer(&self.read(text, false)?)
    }

    /// [`Self::ask`], where each statement that is no assignment is an equation to be solved. `ask` does that
    /// for one that starts with `solve`.
    ///
    /// # Errors
    /// As for [`Self::ask`].
    pub fn solve(&mut self, text: &str) -> Result<Reply, Error> {
        self.answer(&self.read(text, true)?)
    }

    fn read(&self, text: &str, are_equations: bool) -> Result<Question, Error> {
        let (defined, letters) = (&self.names.spellings(), &self.names.letters());
        Ok(read_statements(text, Earlier { defined, letters, rules: &self.rules }, are_equations)?)
    }

    /// [`Self::ask`] for a question that is already a tree of cospow-syntax, whose types may change
    /// from release to release.
    ///
    /// # Errors
    /// As for [`Self::ask`].
    pub fn answer(&mut self, question: &Question) -> Result<Reply, Error> {
        let (mut reply, counts) = (Reply::default(), question.counts());
        for rule in &question.rules {
            self.rules.retain(|own| own.signature() != rule.signature());
            self.rules.push(rule.clone());
        }
        // Values with conditions, one after another, are the cases of a closed form.
        let is_case = |own: &Statement| {
            matches!(own.request, Request::Value(_)) && !own.conditions.is_empty()
        };
        for cases in question.statements.chunk_by(|a, b| is_case(a) && is_case(b)) {
            let mut failed = Vec::new();
            for typed in cases {
                let (prepared, answered) =
                    (self.prepared(typed, &question.surroundings)?, reply.answers().len());
                reply.radians = reply.radians.take().or_else(|| degrees::suspect(&prepared));
                budgeted(BUDGET, || -> Result<(), Error> {
                    match conditions::apply(&prepared, &self.names)? {
                        Applicability::Applies(left) => {
                            self.statement(&*with_series_summed(&left)?, &counts, &mut reply)?;
                            if reply.answers().len() > answered {
                                self.note_question(typed, &left, &mut reply);
                            }
                        }
                        Applicability::Fails(condition) => failed.push(condition),
                    }
                    Ok(())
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

    /// The statement with the expressions in letters that its names stand for, and its degree signs. Beside a
    /// series no other name is left either, and the series in its conditions are summed.
    fn prepared<'a>(
        &self,
        statement: &'a Statement,
        surroundings: &Surroundings,
    ) -> Result<Cow<'a, Statement>, Error> {
        let mut statement =
            formulas::written_out(statement, surroundings, &self.names, self.in_degrees)?;
        definitions::check_assignment(&statement)?;
        if self.in_degrees {
            degrees::insert_signs(statement.to_mut(), &self.names)?;
        } else {
            degrees::check_bounds(&statement)?;
        }
        if statement.trees().any(Node::has_series) {
            for tree in statement.to_mut().trees_mut() {
                *tree = self.names.without_names(tree)?;
            }
            let given = statement.conditions.clone();
            for tree in statement.to_mut().conditions.iter_mut().flat_map(Condition::trees_mut) {
                *tree = trig_sums::with_series_summed(tree, &given)?;
            }
        }
        Ok(statement)
    }

    /// Keeps what the latest answer is the value of. A series in letters is kept as a series, also in `ans`,
    /// as the conditions have `left` it.
    fn note_question(&mut self, typed: &Statement, left: &Statement, reply: &mut Reply) {
        let (Request::Value(tree), Request::Value(series)) = (&typed.request, &left.request) else {
            return;
        };
        let is_open = series.has_series() && series.letters().next().is_some();
        reply.note_question(if is_open { series } else { tree });
        if is_open && left.conditions.is_empty() {
            self.define_formula(Question::LATEST, series.clone());
        }
    }

    /// `counts` are the letters that stand in a bound somewhere in the question.
    fn statement(
        &mut self,
        statement: &Statement,
        counts: &BTreeSet<&Name>,
        reply: &mut Reply,
    ) -> Result<(), Error> {
        let (letters, is_assigned) =
            (statement.letters(), matches!(statement.request, Request::Assignment(..)));
        let has_count = statement.counts().next().is_some();
        match letters.iter().exactly_one() {
            _ if matches!(statement.request, Request::Solutions(_)) => {
                return self.in_letters(statement, reply);
            }
            _ if letters.is_empty() => {}
            _ if is_assigned => return self.in_letters(statement, reply),
            Ok(n) if counts.contains(n) => return self.for_all_n(statement, n, reply),
            _ if let Ok(n) = statement.counts().all_equal_value() => {
                return self.for_all_n(statement, n, reply);
            }
            _ if has_count => return Err(SECOND_COUNT),
            _ => return self.in_letters(statement, reply),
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
            Request::Solutions(_) => return Err(NO_VALUE),
            Request::Digits(claim) => self.names.value(claim).map(|_| None)?,
        })
    }

    /// The answer for all positive whole values of `letter`.
    fn for_all_n(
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
                self.define_latest(tree, &statement.conditions);
            }
            Request::Comparison(chain) => {
                reply.push_decision(Decision::of_trees(chain, &statement.conditions, letter)?);
            }
            Request::Assignment(..) | Request::Digits(_) | Request::Solutions(_) => {
                return Err(NO_VALUE);
            }
        }
        Ok(())
    }
}

/// The statement with the values of its series. Those take the letters for real, which a later condition may
/// undo, so a definition in letters keeps its series.
fn with_series_summed(statement: &Statement) -> Result<Cow<'_, Statement>, Error> {
    let is_kept =
        matches!(statement.request, Request::Assignment(..)) && !statement.letters().is_empty();
    if is_kept || !statement.trees().any(Node::has_series) {
        return Ok(Cow::Borrowed(statement));
    }
    let mut summed = statement.clone();
    for tree in summed.request.trees_mut() {
        *tree = trig_sums::with_series_summed(tree, &statement.conditions)?;
    }
    Ok(Cow::Owned(summed))
}
