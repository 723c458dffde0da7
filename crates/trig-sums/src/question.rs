//! Reads one statement in n.

use cospow_syntax::{Name, Statement};
use itertools::Itertools;

use crate::Error;

/// The one statement of a text, and its letter.
pub(crate) fn read(text: &str) -> Result<(Statement, Name), Error> {
    let question = cospow_syntax::read_question(text, &[])?;
    let found = question.statements.into_iter().exactly_one().ok().and_then(|statement| {
        let letter = statement.letters().into_iter().exactly_one().ok()?.clone();
        let is_count = statement.counts().next().is_some();
        is_count.then_some((statement, letter))
    });
    found.ok_or(Error::NoClosedForm("it needs one statement with a letter in a bound"))
}
