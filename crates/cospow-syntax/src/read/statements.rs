//! Statements.
//!
//! ```text
//! question  = [ statement ] { ";" [ statement ] }
//! statement = ( name ":=" sum | [ "=" ] sum { relation sum } [ "≈" digits ] | "≈" digits )
//!             [ conditions ]
//! ```

use super::Parser;
use super::names::Meaning;
use super::token::{EQUALS, Kind, Symbol};
use crate::{Call, Comparison, Condition, Error, Node, Question, Relation, Request, Statement};

/// What a closed form prints before and after the conditions of a case without a value.
const POLE: (&str, [&str; 5]) = ("undefined", ["a", "term", "has", "a", "pole"]);

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self) -> Result<Node, Error> {
        self.detect_python();
        let first = self.sum()?;
        let mistake = self.kind(0).is_relation().then(|| self.expected("an operator"));
        let Request::Value(value) = self.finish_request(first)? else {
            return Err(mistake.unwrap_or_else(|| self.expected("an operator")));
        };
        // A closed form may be a number. Its condition is then about a letter that it does not have.
        self.allows_letters = true;
        let offset = self.ahead(0).offset;
        let has_letter = |condition: &Condition| {
            condition.trees().iter().any(|tree| tree.letters().next().is_some())
        };
        if !self.conditions(std::slice::from_ref(&value))?.iter().all(has_letter) {
            return Err(self.error_at(offset, "a number takes no condition"));
        }
        self.names.end_statement();
        self.take(Symbol::Semicolon);
        if self.kind(0) == Kind::End { Ok(value) } else { Err(self.expected("an operator")) }
    }

    pub(super) fn question(&mut self) -> Result<Question, Error> {
        self.allows_letters = true;
        let mut statements = Vec::new();
        while self.kind(0) != Kind::End {
            if self.take(Symbol::Semicolon) {
                continue;
            }
            statements.push(self.statement()?);
            if !self.sees(0, Symbol::Semicolon) && self.kind(0) != Kind::End {
                return Err(self.expected("an operator"));
            }
        }
        let is_interpreted = self.is_interpreted || self.names.has_fallen_back();
        let question = Question { statements, is_interpreted };
        match question.stray_letters().into_iter().min_by_key(|letter| self.names.offset(letter)) {
            Some(letter) => Err(self.unknown_name(letter.spelling(), self.names.offset(letter))),
            None => Ok(question),
        }
    }

    fn statement(&mut self) -> Result<Statement, Error> {
        self.detect_python();
        let assigned = self.assigned_name()?;
        let is_pole = assigned.is_none() && self.sees(1, Symbol::Comma) && self.take_word(POLE.0);
        let request = match assigned {
            Some(_) => Request::Value(self.sum()?),
            None if is_pole => Request::Value(Node::integer(1).over(Node::integer(0))),
            None if self.take(Symbol::About) => {
                let latest = self.names.exactly(Question::LATEST);
                let latest =
                    latest.ok_or_else(|| self.error("no value comes before these digits"))?;
                Request::Digits(self.near(Node::Name(latest))?)
            }
            None => {
                // The second line of an earlier answer starts like this.
                self.take(EQUALS);
                let first = self.sum()?;
                self.finish_request(first)?
            }
        };
        let conditions = self.conditions(request.trees())?;
        if is_pole && self.take(Symbol::Colon) && !POLE.1.iter().all(|word| self.take_word(word)) {
            return Err(self.expected("the end"));
        }
        self.names.end_statement();
        let request = match (assigned, request) {
            (Some(name), Request::Value(value)) => {
                Request::Assignment(self.names.define(name), value)
            }
            (_, request) => request,
        };
        if matches!(request, Request::Value(_)) {
            self.names.define(Question::LATEST);
        }
        Ok(Statement { request, conditions })
    }

    /// Takes `name :=`, if the statement starts so.
    fn assigned_name(&mut self) -> Result<Option<&'a str>, Error> {
        let (Kind::Name(name), Kind::Symbol(Symbol::Assign | Symbol::Colon)) =
            (self.kind(0), self.kind(1))
        else {
            return Ok(None);
        };
        if self.meaning(0).is_some_and(Meaning::is_reserved) || self.ahead(0).origin.has_prefix() {
            return Err(self.error(format!("`{name}` cannot be given another value")));
        }
        self.skip(2);
        Ok(Some(name))
    }

    /// The chain that starts with `first`. It may have no relation at all.
    pub(super) fn comparison(&mut self, first: Node) -> Result<Comparison, Error> {
        let (mut sides, mut relations) = (vec![first], Vec::new());
        while let Kind::Symbol(Symbol::Relation(relation)) = self.kind(0) {
            // `3!=6` could hold a factorial.
            self.is_interpreted |= relation == Relation::Unequal
                && self.ahead(0).is_glued
                && self.text[self.ahead(0).offset..].starts_with('!');
            self.skip(1);
            relations.push(relation);
            sides.push(self.sum()?);
        }
        Ok(Comparison { sides, relations })
    }

    fn finish_request(&mut self, first: Node) -> Result<Request, Error> {
        // As in `cos(pi/5) = ?`, whose question mark has been dropped.
        if self.kind(1) == Kind::End {
            self.take(EQUALS);
        }
        let mut comparison = self.comparison(first)?;
        let has_digits = self.take(Symbol::About);
        if has_digits && comparison.is_equation() && comparison.sides.len() > 1 {
            return Ok(Request::Value(self.near(Node::Call(Call::Same, comparison.sides))?));
        }
        if let Some(last) = comparison.sides.pop_if(|_| has_digits) {
            comparison.sides.push(self.near(last)?);
        }
        Ok(match comparison.sides.pop_if(|_| comparison.relations.is_empty()) {
            Some(value) => Request::Value(value),
            None => Request::Comparison(comparison),
        })
    }
}
