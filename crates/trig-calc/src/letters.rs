//! Statements with letters, none of which bounds a sum.

use std::time::Duration;

use cospow_kernel::attempt;
use cospow_syntax::{Node, Question, Request, Statement};
use itertools::Itertools;
use trig_solve::Given;

use crate::definitions::{CONDITIONAL_NAME, Definition};
use crate::number::NO_VALUE;
use crate::reply::Equation;
use crate::{Answer, Calculator, Cases, Error, Expression, Identity, Reply};

/// The estimated time for the formula of a sum in letters over a range of numbers.
const FORMULA_SEARCH: Duration = Duration::from_millis(500);

impl Calculator {
    pub(crate) fn in_letters(
        &mut self,
        statement: &Statement,
        reply: &mut Reply,
    ) -> Result<(), Error> {
        let mut statement = statement.clone();
        for tree in statement.trees_mut() {
            *tree = self.names.without_names(tree)?;
        }
        let in_degrees = self.in_degrees
            || statement.trees().flat_map(Node::descendants).any(|node| *node == Node::degree());
        match self.with_free_letters(statement.clone(), in_degrees, reply) {
            // The conditions are not linear.
            Err(error @ Error::Letters(trig_expr::Error::Condition(_)))
                if !matches!(statement.request, Request::Solutions(_)) =>
            {
                let given =
                    Given::new(statement.request.trees(), &statement.conditions)?.ok_or(error)?;
                self.with_given_letters(&statement.request, &given, in_degrees, reply)
            }
            other => other,
        }
    }

    fn with_given_letters(
        &mut self,
        request: &Request,
        given: &Given,
        in_degrees: bool,
        reply: &mut Reply,
    ) -> Result<(), Error> {
        let tree = match request {
            Request::Comparison(chain) => {
                reply.push_identity(given.decide(chain)?, None);
                return Ok(());
            }
            Request::Value(tree) => tree,
            Request::Assignment(..) => return Err(CONDITIONAL_NAME),
            _ => return Err(NO_VALUE),
        };
        let cases = Cases::new(given, tree, in_degrees)?;
        let only = cases.list().iter().exactly_one().ok().and_then(|case| case.value().cloned());
        self.names
            .set(Question::LATEST, only.clone().map_or(Definition::Withheld, Definition::Number));
        reply.push(only.map_or(Answer::Cases(cases), Answer::Number));
        Ok(())
    }

    fn with_free_letters(
        &mut self,
        statement: Statement,
        in_degrees: bool,
        reply: &mut Reply,
    ) -> Result<(), Error> {
        let equation =
            |chain| Equation { chain, conditions: statement.conditions.clone(), in_degrees };
        match statement.request {
            Request::Solutions(chain) => {
                reply.push(Answer::Solutions(equation(chain).solve()?));
                self.names.set(Question::LATEST, Definition::Withheld);
            }
            Request::Comparison(chain) => {
                let identity = Identity::of_trees(&chain, &statement.conditions)?;
                reply.push_identity(identity, chain.is_equation().then(|| equation(chain)));
            }
            Request::Value(tree) => {
                let mut expression = Expression::of_tree(&tree, &statement.conditions)?;
                if tree.has_loop()
                    && let Some(formula) =
                        attempt(FORMULA_SEARCH, || trig_sums::in_closed_form(&tree))?
                {
                    expression.offer(&formula)?;
                }
                reply.push(Answer::Expression(expression, statement.shape));
                self.define_latest(&tree, &statement.conditions);
            }
            Request::Assignment(name, tree) if statement.conditions.is_empty() => {
                self.define_formula(name.spelling(), tree);
            }
            Request::Assignment(..) => return Err(CONDITIONAL_NAME),
            Request::Digits(_) => return Err(NO_VALUE),
        }
        Ok(())
    }
}
