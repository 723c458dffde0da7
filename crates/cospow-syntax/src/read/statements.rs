//! Statements.
//!
//! ```text
//! question  = [ statement ] { ";" [ statement ] }
//! statement = opening ( name ( ":=" | "=" ) sum | [ "=" ] sum { relation sum } [ "≈" digits ] | "≈" digits )
//!             [ conditions ]
//! ```

use super::Parser;
use super::names::Meaning;
use super::token::{EQUALS, Kind, Symbol};
use crate::letters::is_letter;
use crate::{
    Call, Comparison, Condition, Error, Name, Node, Question, Relation, Request, Scope, Statement,
};

/// What a closed form prints before and after the conditions of a case without a value.
const POLE: (&str, [&str; 5]) = ("undefined", ["a", "term", "has", "a", "pole"]);
const UNIT_AS_INDEX: &str = "outside a sum, i and j are the imaginary unit; use another subscript";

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
        if !self.conditions(Vec::new(), std::slice::from_ref(&value))?.iter().all(has_letter) {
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
            self.statement(&mut statements)?;
            if !self.sees(0, Symbol::Semicolon) && self.kind(0) != Kind::End {
                return Err(self.expected("an operator"));
            }
        }
        // Beside letters, and in a definition, j may have been meant as one.
        let is_open = |own: &Statement| {
            !own.letters().is_empty() || matches!(own.request, Request::Assignment(..))
        };
        let is_j_in_doubt = self.has_j && (!self.used.is_empty() || statements.iter().any(is_open));
        let is_interpreted = !statements.is_empty()
            && (self.is_interpreted || self.names.has_fallen_back() || is_j_in_doubt);
        let surroundings = std::mem::take(&mut self.surroundings);
        Ok(Question { statements, is_interpreted, rules: Vec::new(), surroundings })
    }

    fn statement(&mut self, statements: &mut Vec<Statement>) -> Result<(), Error> {
        self.detect_python();
        if self.take_rule()? {
            return Ok(());
        }
        let is_asked = self.take_solve()?;
        self.is_solving = is_asked || self.solves_all;
        let premises = self.opening()?;
        self.unwrap_comparison();
        let mut assigned = self.assigned_name()?;
        let is_pole = assigned.is_none() && self.sees(1, Symbol::Comma) && self.take_word(POLE.0);
        let equated = self.equated_name().filter(|_| assigned.is_none());
        let mut request = match assigned {
            Some(_) => Request::Value(self.sum()?),
            None if is_pole => Request::Value(Node::integer(1).over(Node::integer(0))),
            None => {
                self.skip(if equated.is_some() { 2 } else { 0 });
                self.request()?
            }
        };
        let left = equated.map(|(word, _)| Node::Name(Name::free(word)));
        let conditions = match &left {
            Some(left) => {
                self.conditions(premises, &[request.trees(), std::slice::from_ref(left)].concat())?
            }
            None => self.conditions(premises, request.trees())?,
        };
        if is_pole && self.take(Symbol::Colon) && !POLE.1.iter().all(|word| self.take_word(word)) {
            return Err(self.expected("the end"));
        }
        if let Some(((word, offset), left)) = equated.zip(left) {
            let trees = request.trees().iter().chain(conditions.iter().flat_map(Condition::trees));
            let is_used = { trees }.any(|tree| tree.mentions(&Name::free(word)));
            let is_solved = is_asked || self.solves_all && self.is_last_statement();
            match request {
                Request::Value(tree) if has_unit_as_index(word, &tree) => {
                    return Err(self.error_at(offset, UNIT_AS_INDEX));
                }
                Request::Value(_) if !is_used && !is_solved => assigned = Some(word),
                _ if !is_letter(word) && !is_used => return Err(self.unknown_name(word, offset)),
                _ => request = equation(left, request),
            }
        }
        if is_asked || self.solves_all && assigned.is_none() {
            request = self.solutions(request)?;
        }
        self.names.end_statement();
        let mut statement = Statement { request, conditions, shape: self.shape.take() };
        self.settle_phi(&mut statement);
        if let (Some(word), Request::Value(value)) = (assigned, &statement.request) {
            let (name, shape) = (self.names.define(word), statement.shape);
            statements.push(Statement {
                request: Request::Assignment(name.clone(), value.clone()),
                ..statement
            });
            if equated.is_none() || !self.is_last_statement() {
                return Ok(());
            }
            statement = Statement {
                request: Request::Value(Node::Name(name)),
                conditions: Vec::new(),
                shape,
            };
        }
        if matches!(statement.request, Request::Value(_) | Request::Solutions(_)) {
            self.names.define(Question::LATEST);
        }
        statements.push(statement);
        Ok(())
    }

    /// Whether only semicolons are left.
    fn is_last_statement(&self) -> bool {
        let mut kinds = (0..).map(|count| self.kind(count));
        kinds.find(|kind| kind.symbol() != Some(Symbol::Semicolon)) == Some(Kind::End)
    }

    fn request(&mut self) -> Result<Request, Error> {
        if self.take(Symbol::About) {
            let latest = self.names.exactly(Question::LATEST);
            let latest = latest.ok_or_else(|| self.error("no value comes before these digits"))?;
            return Ok(Request::Digits(self.near(Node::Name(latest))?));
        }
        // The second line of an earlier answer starts like this.
        self.take(EQUALS);
        let first = self.sum()?;
        self.finish_request(first)
    }

    /// The name and its offset, if the statement starts like `y =` with a name that has no value.
    fn equated_name(&self) -> Option<(&'a str, usize)> {
        let Kind::Name(word) = self.kind(0) else { return None };
        // Without a bracket, SymPy's `S` is a letter.
        let is_open = self.meaning(0).is_none_or(|own| own == Meaning::Identity && is_letter(word))
            && word != Question::LATEST
            && self.sees(1, EQUALS)
            && !self.text[self.ahead(1).offset..].starts_with("==")
            && !self.ahead(0).origin.has_prefix()
            && self.names.find(word).is_none_or(|name| name.scope() == Scope::Free)
            && self.pieces(0).is_none_or(|pieces| matches!(pieces[..], [_, Kind::Symbol(_), _]));
        is_open.then(|| (word, self.ahead(0).offset))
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
            if self.ends_in_remainder() {
                return Err(self.error("a = b mod n may be a congruence or a remainder; write mod(a - b, n) = 0, or mod(b, n)"));
            }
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

/// Whether it is like `a_j = 2j + 1`, where j can hardly be meant as the imaginary unit.
fn has_unit_as_index(name: &str, value: &Node) -> bool {
    matches!(name.split_once('_'), Some((base, "i" | "j")) if is_letter(base))
        && value.descendants().any(|own| *own == Node::Imaginary)
}

/// `left` = the request.
fn equation(left: Node, request: Request) -> Request {
    let sides = [left].into_iter().chain(request.trees().iter().cloned()).collect();
    let others =
        if let Request::Comparison(chain) = request { chain.relations } else { Vec::new() };
    Request::Comparison(Comparison { sides, relations: [vec![Relation::Equal], others].concat() })
}
