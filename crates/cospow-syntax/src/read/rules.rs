//! Functions that the user has defined. A call is written out where it stands.

use std::collections::BTreeSet;
use std::convert::Infallible;

use cospow_kernel::at_most;

use super::names::Meaning;
use super::token::{Bracket, CURLY, Kind, ROUND, Symbol, Token};
use super::{Parser, lexer};
use crate::{Error, Loop, Name, Node, Scope};

/// The most nodes of one call when it is written out. That also bounds the depth of a tree.
const MAX_NODES: f64 = 4000.0;
/// The most bytes of definitions that are read for one text.
const MAX_REREAD: f64 = 1e6;

/// A definition such as `f(x, y) := x^2 + y`. In a document it may be one of `c_j`, of `p_i(x)`, or of a letter.
#[derive(Clone, Debug, PartialEq)]
pub struct Rule<Text = String> {
    /// What is defined.
    pub name: Text,
    /// So many of the parameters come first, and stand in a subscript.
    pub subscripts: usize,
    /// Their letters.
    pub parameters: Vec<Text>,
    /// It is read at each call, so its other names have the meaning that they have there.
    pub body: Text,
}

impl<Text: AsRef<str>> Rule<Text> {
    /// A later rule with the same signature replaces this one.
    pub fn signature(&self) -> (&str, usize, usize) {
        (self.name.as_ref(), self.subscripts, self.parameters.len() - self.subscripts)
    }

    pub(super) fn map<'a, Other>(&'a self, image: impl Fn(&'a Text) -> Other) -> Rule<Other> {
        let parameters = self.parameters.iter().map(&image).collect();
        Rule {
            name: image(&self.name),
            subscripts: self.subscripts,
            parameters,
            body: image(&self.body),
        }
    }
}

impl<'a> Parser<'a> {
    /// Takes `f(x, y) := ...`, if the statement is that.
    pub(super) fn take_rule(&mut self) -> Result<bool, Error> {
        let Kind::Name(name) = self.kind(0) else { return Ok(false) };
        let end = if self.sees(1, ROUND) { self.end_of_atom(1) } else { return Ok(false) };
        if !self.sees(end, Symbol::Assign) {
            return Ok(false);
        }
        if self.meaning(0).is_some_and(Meaning::is_reserved) || self.ahead(0).origin.has_prefix() {
            return Err(self.error(format!("`{name}` cannot be given another value")));
        }
        self.skip(2);
        let mut parameters = Vec::new();
        while parameters.is_empty() || self.take(Symbol::Comma) {
            match self.kind(0) {
                Kind::Name(word)
                    if !parameters.contains(&word)
                        && !self.meaning(0).is_some_and(Meaning::is_reserved) =>
                {
                    parameters.push(word)
                }
                _ => return Err(self.expected("a new name for an argument")),
            }
            self.skip(1);
        }
        self.require(&[Symbol::Close(Bracket::Round)])?;
        self.skip(1);
        let (start, outer) = (self.ahead(0).offset, self.names.clone());
        parameters.iter().for_each(|own| self.names.bind_letter(own));
        self.rules.push(Rule { name, subscripts: 0, parameters, body: "" });
        self.active.push(self.rules.len() - 1);
        self.sum()?;
        (self.names, _) = (outer, self.active.pop());
        let end = if self.kind(0) == Kind::End { self.text.len() } else { self.ahead(0).offset };
        self.rules.last_mut().expect("it was just added").body = &self.text[start..end];
        Ok(true)
    }

    /// Whether a rule with arguments has this name.
    pub(super) fn is_rule(&self, word: &str) -> bool {
        self.rules.iter().any(|rule| rule.name == word && !rule.parameters.is_empty())
    }

    /// The number of parts between the commas of the group that starts this far ahead.
    fn part_count(&self, start: usize) -> usize {
        let mut depth = 0;
        let commas = (start..self.end_of_atom(start)).filter(|&count| {
            depth += self.kind(count).nesting();
            depth == 1 && self.sees(count, Symbol::Comma)
        });
        1 + commas.count()
    }

    /// The call of a rule, from the token after its name on, if there is a rule for it.
    pub(super) fn rule_call(&mut self, name: &str, token: &Token) -> Result<Option<Node>, Error> {
        if self.rules.is_empty() || token.origin.has_prefix() {
            return Ok(None);
        }
        let has_index = self.sees(0, Symbol::Underscore) && self.sees(1, CURLY);
        let after_index = if has_index { self.end_of_atom(1) } else { 0 };
        let is_raised = self.sees(after_index, Symbol::Caret) && self.sees(after_index + 1, CURLY);
        let bracket = if is_raised { self.end_of_atom(after_index + 1) } else { after_index };
        let subscripts = if has_index { self.part_count(1) } else { 0 };
        let arguments = if self.sees(bracket, ROUND) { self.part_count(bracket) } else { 0 };
        let numbered = match (has_index && after_index == 4, self.kind(2)) {
            (true, Kind::Number(digits)) => format!("{name}_{digits}"),
            _ => String::new(),
        };
        let is_hidden = !has_index && self.names.is_bound(name);
        let signatures = [(name, subscripts, arguments), (&numbered, 0, 0), (name, subscripts, 0)];
        let find = |wanted| self.rules.iter().rposition(|rule| rule.signature() == wanted);
        let Some(index) = signatures.into_iter().find_map(find).filter(|_| !is_hidden) else {
            let count = self
                .rules
                .iter()
                .rfind(|rule| rule.name == name && self.printed.is_none() && !is_hidden);
            return count.map_or(Ok(None), |rule| {
                Err(self.error_at(
                    token.offset,
                    format!("`{name}` takes {} argument(s)", rule.parameters.len()),
                ))
            });
        };
        let (_, subscripts, arguments) = self.rules[index].signature();
        let mut values = Vec::new();
        self.skip(if subscripts > 0 { 1 } else { after_index });
        self.take_parts(subscripts, &mut values)?;
        let exponent = if is_raised && arguments > 0 {
            self.skip(1);
            Some(self.nested(Self::atom)?)
        } else {
            None
        };
        if exponent.as_ref().is_some_and(|own| own.as_number().is_none_or(|e| e.is_negative())) {
            return Err(self.error_at(
                token.offset,
                "this power of a function may be its inverse or a derivative",
            ));
        }
        self.take_parts(arguments, &mut values)?;
        let value = self.nested(|parser| parser.written_out(index, values, token))?;
        Ok(Some(exponent.into_iter().fold(value, Node::power)))
    }

    fn take_parts(&mut self, count: usize, values: &mut Vec<Node>) -> Result<(), Error> {
        if count > 0 {
            self.bracketed(|parser| {
                for k in 0..count {
                    if k > 0 {
                        parser.require(&[Symbol::Comma])?;
                    }
                    values.push(parser.sum()?);
                }
                Ok(Node::integer(0))
            })?;
        }
        Ok(())
    }

    /// The body of the rule with this index, with these values for its parameters.
    fn written_out(
        &mut self,
        index: usize,
        values: Vec<Node>,
        token: &Token,
    ) -> Result<Node, Error> {
        let Rule { name, parameters, body, .. } = self.rules[index].clone();
        if self.active.contains(&index) {
            return Err(self.error_at(token.offset, format!("`{name}` is defined by itself")));
        }
        self.reread += body.len() + 1;
        at_most(
            "the length of the definitions that are written out",
            self.reread as f64,
            MAX_REREAD,
        )?;
        // A letter of this body must not be taken for an argument of the function that calls it.
        let outer = self.active.iter().flat_map(|&k| &self.rules[k].parameters);
        let outer: Vec<_> = outer.filter(|own| !parameters.contains(own)).copied().collect();
        self.used.insert(index);
        self.active.push(index);
        // In a document the index of a sum hides any name of a definition. Elsewhere it takes only a letter's place.
        let loops = if self.printed.is_some() { Vec::new() } else { self.names.take_bound() };
        parameters.iter().for_each(|own| self.names.bind_letter(own));
        let tree = self.with_text(body, Self::sum);
        parameters.iter().for_each(|_| self.names.unbind());
        self.names.restore_bound(loops.clone());
        self.active.pop();
        let tree = match tree {
            Err(Error::Parse(cause)) => {
                return Err(self.error_at(
                    token.offset,
                    format!("the definition of `{name}` is not read: {}", cause.message()),
                ));
            }
            tree => tree?,
        };
        // A subscript is the exception, since c_j may well depend on the n of S(n).
        let is_captured = |own: &&&str| {
            self.rules[index].subscripts == 0
                && !parameters.is_empty()
                && tree.mentions(&Name::free(own))
        };
        if let Some(letter) = outer.iter().find(is_captured) {
            let message = format!(
                "`{letter}` is a letter of `{name}`, and an argument of the function that calls it"
            );
            return Err(self.error_at(token.offset, message));
        }
        self.note_locals(&tree, &parameters);
        let value = |own: &Name| {
            parameters
                .iter()
                .position(|parameter| *own == Name::free(parameter))
                .map(|k| &values[k])
        };
        let added: usize =
            tree.names().filter_map(value).map(|own| own.descendants().count()).sum();
        at_most(
            "the size of a function when it is written out",
            (added + tree.descendants().count()) as f64,
            MAX_NODES,
        )?;
        let index = |own: &Name| {
            let variable = loops.iter().rfind(|variable| *own == Name::free(variable.spelling()));
            variable.cloned().map(Node::Name)
        };
        let taken =
            values.iter().chain([&tree]).flat_map(Node::names).map(Name::spelling).collect();
        let tree = with_other_indices(&tree, &values, &taken);
        Ok(tree.with_names(&|own| value(own).cloned().or_else(|| index(own))))
    }

    /// Notes the letters that the body of a function keeps to itself, for each defined name in it.
    fn note_locals(&mut self, body: &Node, parameters: &[&str]) {
        let indices = body.loops().map(|range| range.variable.spelling());
        let locals: BTreeSet<_> = indices.chain(parameters.iter().copied()).collect();
        let defined: BTreeSet<_> =
            body.names().filter(|own| own.scope() == Scope::Defined).collect();
        for name in defined {
            self.surroundings
                .locals
                .extend(locals.iter().map(|own| (name.clone(), Name::free(own))));
        }
    }

    /// Reads all of another text with the names as they are here.
    fn with_text(
        &mut self,
        text: &'a str,
        rule: fn(&mut Self) -> Result<Node, Error>,
    ) -> Result<Node, Error> {
        let mut tokens = lexer::tokens(text)?;
        self.bare.extend(super::bare_letters(&tokens));
        tokens.reverse();
        let outer = (
            std::mem::replace(&mut self.text, text),
            std::mem::replace(&mut self.tokens, tokens),
            std::mem::take(&mut self.in_bars),
            self.is_python,
        );
        self.detect_python();
        let tree = rule(self).and_then(|tree| {
            if self.kind(0) == Kind::End { Ok(tree) } else { Err(self.expected("an operator")) }
        });
        (self.text, self.tokens, self.in_bars, self.is_python) = outer;
        tree
    }
}

/// The body of a function, with a spelling that is not `taken` for each index that is spelt like a name in the
/// arguments. Otherwise the call would not read back once it is printed.
fn with_other_indices(body: &Node, arguments: &[Node], taken: &BTreeSet<&str>) -> Node {
    let Ok(tree) =
        body.map_children(|own| Ok::<_, Infallible>(with_other_indices(own, arguments, taken)));
    let Node::Loop(range) = &tree else { return tree };
    let old = &range.variable;
    if !arguments.iter().flat_map(Node::names).any(|own| own.spelling() == old.spelling()) {
        return tree;
    }
    let is_new = |spelling: &String| {
        !taken.contains(spelling.as_str()) && tree.names().all(|own| own.spelling() != spelling)
    };
    let spelling =
        (0..).map(|number| format!("k_{number}")).find(is_new).expect("there are always more");
    let variable = Name::new(&spelling, old.scope());
    let body = range.body.substituted(old, &Node::Name(variable.clone()));
    Node::Loop(Box::new(Loop { variable, body, ..(**range).clone() }))
}
