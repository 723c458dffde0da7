//! Statements.
//!
//! ```text
//! question  = [ statement ] { ";" [ statement ] }
//! statement = name ":=" sum | [ "=" ] sum { relation sum } [ "≈" anything ]
//! ```

use super::Parser;
use super::lexer::Kind;
use super::names::Meaning;
use crate::{Call, Error, Node, Question, Relation, Statement};

const RELATIONS: [(char, Relation); 6] = [
    ('=', Relation::Equal),
    ('≠', Relation::Unequal),
    ('<', Relation::Less),
    ('≤', Relation::AtMost),
    ('>', Relation::Greater),
    ('≥', Relation::AtLeast),
];

impl Parser<'_> {
    pub(super) fn expression(mut self) -> Result<Node, Error> {
        let first = self.sum()?;
        let mistake = self.sees(0, "=≠<≤>≥").then(|| self.expected("an operator"));
        let value = match (self.finish_statement(first)?, mistake) {
            (Statement::Value(value), _) => value,
            (_, mistake) => return Err(mistake.unwrap_or_else(|| self.expected("an operator"))),
        };
        self.take_symbol(";");
        if *self.peek() == Kind::End { Ok(value) } else { Err(self.expected("an operator")) }
    }

    pub(super) fn question(mut self) -> Result<Question, Error> {
        let mut statements = Vec::new();
        loop {
            // A line of digits from an earlier answer asks nothing.
            if !self.skip_digits() && !self.sees(0, ";") && *self.peek() != Kind::End {
                statements.push(self.statement()?);
            }
            if self.take_symbol(";").is_none() {
                break;
            }
        }
        match self.unknown {
            _ if *self.peek() != Kind::End => Err(self.expected("an operator")),
            Some((name, offset, false)) => Err(self.unknown_name(name, offset)),
            unknown => Ok(Question {
                statements,
                is_loose: self.is_loose,
                unknown: unknown.map(|unknown| unknown.0.into()),
            }),
        }
    }

    fn statement(&mut self) -> Result<Statement, Error> {
        if let Kind::Name(name) = *self.peek()
            && self.sees(1, "≔:")
        {
            if matches!(
                self.meaning(0),
                Some(
                    Meaning::Pi(1)
                        | Meaning::Call(Call::Trig(_))
                        | Meaning::Sqrt
                        | Meaning::Loop(_)
                )
            ) {
                return Err(self.error(format!("`{name}` cannot be given another value")));
            }
            self.skip(2);
            let (name, value) = (name.to_ascii_lowercase(), self.sum()?);
            self.assigned.insert(name.clone());
            return Ok(Statement::Assignment(name, value));
        }
        // The second line of an earlier answer starts like this.
        self.take_symbol("=");
        let first = self.sum()?;
        let statement = self.finish_statement(first)?;
        if matches!(statement, Statement::Value(_)) {
            self.assigned.insert(Question::LATEST.into());
        }
        Ok(statement)
    }

    fn finish_statement(&mut self, first: Node) -> Result<Statement, Error> {
        let mut rest = Vec::new();
        while let Some(symbol) = self.take_symbol("=≠<≤>≥") {
            // As in `cos(pi/5) = ?`, whose question mark has been dropped.
            if symbol == '=' && rest.is_empty() && *self.peek() == Kind::End {
                break;
            }
            let relation = RELATIONS.into_iter().find(|pair| pair.0 == symbol).map(|pair| pair.1);
            rest.extend(relation.zip(Some(self.sum()?)));
        }
        let is_answer = self.skip_digits() && rest.iter().all(|side| side.0 == Relation::Equal);
        Ok(match rest.len() {
            0 => Statement::Value(first),
            _ if is_answer => Statement::Value(Node::Call(
                Call::Same,
                [first].into_iter().chain(rest.into_iter().map(|side| side.1)).collect(),
            )),
            _ => Statement::Comparison(first, rest),
        })
    }

    /// Passes over `≈` and the real or complex digits after it, if they are there.
    fn skip_digits(&mut self) -> bool {
        let found = self.take_symbol("≈").is_some();
        while found
            && (matches!(self.peek(), Kind::Number(_) | Kind::Name("i" | "I"))
                || self.sees(0, "+-*^{}⋯…"))
        {
            self.skip(1);
        }
        found
    }
}
