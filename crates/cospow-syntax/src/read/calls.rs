//! Names: constants, variables, and functions with their arguments.

use super::Parser;
use super::lexer::Kind;
use super::names::Meaning;
use crate::{Call, Error, Function, Node, Operation, ParseError};

impl<'a> Parser<'a> {
    pub(super) fn named(&mut self, name: &'a str) -> Result<Node, Error> {
        let (offset, meaning) = (self.ahead(0).offset, self.meaning(0));
        self.skip(1);
        let is_tex = self.text[offset..].starts_with('\\');
        let has_bracket = self.sees(0, "([{");
        let mistake =
            |parser: &Self, message: &str| Err(ParseError::at(parser.text, offset, message));
        Ok(match meaning {
            Some(Meaning::Number(p, q)) => Node::Number((p, q).into()),
            Some(Meaning::Pi(parts)) => Node::Pi((1, parts).into()),
            Some(Meaning::Imaginary) => Node::Imaginary,
            // Julia's imaginary unit.
            Some(Meaning::Call(Call::Im)) if name == "im" && !has_bracket => Node::Imaginary,
            Some(Meaning::Surd(p, q)) => Node::Number((p, q).into()).sqrt(),
            Some(Meaning::Golden) => {
                let sum = vec![(false, Node::integer(1)), (false, Node::integer(5).sqrt())];
                Node::Chain(Operation::Add, sum).over(Node::integer(2))
            }
            Some(Meaning::E) => match self.exponent()? {
                Some(exponent) => exponent.apply(Call::Exp),
                None if name == "E" && has_bracket => {
                    Node::integer(-1).power(Node::integer(2).over(self.bracketed(Self::sum)?))
                }
                None => return mistake(self, "e can only be a base, as in e^(i*pi/5)"),
            },
            Some(Meaning::Call(Call::Binomial)) if is_tex && !self.sees(0, "(") => {
                Node::Call(Call::Binomial, vec![self.tex_argument()?, self.tex_argument()?])
            }
            Some(Meaning::Call(Call::Conj)) if is_tex => self.tex_argument()?.apply(Call::Conj),
            Some(Meaning::Call(call)) => self.call(call, is_tex)?,
            Some(Meaning::Scaled(call, parts)) => {
                self.argument()?.times(Node::Pi((1, parts).into())).apply(call)
            }
            Some(Meaning::Sqrt) if is_tex && self.sees(0, "[") => {
                let degree = self.bracketed(Self::sum)?;
                Node::Call(Call::Root, vec![self.radicand()?, degree])
            }
            Some(Meaning::Sqrt) => self.radicand()?.sqrt(),
            Some(Meaning::Cbrt) => Node::Call(Call::Root, vec![self.radicand()?, Node::integer(3)]),
            Some(Meaning::Frac) if is_tex || self.sees(0, "{") => {
                self.tex_argument()?.over(self.tex_argument()?)
            }
            Some(Meaning::Frac) => {
                return mistake(self, "write a fraction as a/b, or as \\frac{a}{b}");
            }
            Some(meaning @ (Meaning::Quotient | Meaning::Power)) => self.bracketed(|parser| {
                let first = parser.sum()?;
                if meaning == Meaning::Quotient && !parser.sees(0, ",") {
                    return Ok(first);
                }
                parser.require(",")?;
                let join = if meaning == Meaning::Power { Node::power } else { Node::over };
                Ok(join(first, parser.sum()?))
            })?,
            Some(Meaning::Identity) if has_bracket || name.len() > 1 => {
                self.bracketed(Self::sum)?
            }
            Some(Meaning::Radians) => self.bracketed(Self::sum)?.times(Node::Pi((1, 180).into())),
            Some(Meaning::Loop(operation)) => self.range(operation)?,
            Some(Meaning::Identity) | None => self.variable(name, offset)?,
        })
    }

    fn variable(&mut self, name: &'a str, offset: usize) -> Result<Node, Error> {
        let lower = name.to_ascii_lowercase();
        if !self.is_variable(&lower) {
            let is_first = self.unknown.is_none_or(|unknown| unknown.0.eq_ignore_ascii_case(name));
            if !(self.allows_unknown && name.len() == 1 && is_first) {
                return Err(self.unknown_name(name, offset));
            }
            self.unknown.get_or_insert((name, offset, false));
        }
        Ok(Node::Name(lower))
    }

    /// Also with an exponent after the name, as in `cos^2(x)`. There -1 means the inverse function.
    fn call(&mut self, call: Call, is_tex: bool) -> Result<Node, Error> {
        let exponent = match *self.peek() {
            Kind::Superscript(_) => self.exponent()?,
            Kind::Symbol('^') => {
                self.skip(1);
                let negative = self.take_symbol("-").is_some();
                // In `\cos^220^\circ` one digit is the exponent, but not in `\cos^10(x)`.
                let is_cut =
                    is_tex && !self.sees(1, "([{") && !matches!(self.ahead(1).kind, Kind::Name(_));
                let size = if is_cut { self.tex_argument()? } else { self.nested(Self::atom)? };
                Some(Node::chain(Operation::Add, vec![(negative, size)]))
            }
            _ => None,
        };
        Ok(match (call, exponent) {
            (Call::Trig(function), Some(exponent)) if is_minus_one(&exponent) => {
                self.arguments(Call::Arc(function))?
            }
            (_, Some(exponent)) => self.arguments(call)?.power(exponent),
            (_, None) => self.arguments(call)?,
        })
    }

    fn arguments(&mut self, call: Call) -> Result<Node, Error> {
        let is_arctangent = call == Call::Arc(Function::Tan);
        if call.takes(1) && !(self.sees(0, "([{") && (call.takes(2) || is_arctangent)) {
            return Ok(self.argument()?.apply(call));
        }
        let (is_mathematica, offset) = (self.sees(0, "["), self.ahead(0).offset);
        self.bracketed(|parser| {
            let mut list = vec![parser.group()?];
            while parser.take_symbol(",").is_some() {
                list.push(parser.sum()?);
            }
            if is_arctangent && list.len() == 2 {
                // Mathematica has x first, and Julia and Maple y.
                list.rotate_left(usize::from(is_mathematica));
                return Ok(Node::Call(Call::Atan2, list));
            }
            if !call.takes(list.len()) {
                let message = format!("{} does not take {} argument(s)", call.name(), list.len());
                return Err(ParseError::at(parser.text, offset, message));
            }
            Ok(Node::Call(call, list))
        })
    }

    fn argument(&mut self) -> Result<Node, Error> {
        if !self.sees(0, "([{") {
            return self.loose_argument();
        }
        let in_braces = self.sees(0, "{");
        let node = self.bracketed(Self::group)?;
        // LaTeX's braces do not show, so `\cos{20}^\circ` is the cosine of 20°.
        let in_degrees = in_braces && self.take_degree_sign();
        Ok(if in_degrees { node.times(Node::Pi((1, 180).into())) } else { node })
    }

    /// A root without brackets covers one number or name.
    fn radicand(&mut self) -> Result<Node, Error> {
        if self.sees(0, "([{") { self.bracketed(Self::group) } else { self.nested(Self::atom) }
    }
}

fn is_minus_one(node: &Node) -> bool {
    match node {
        Node::Number(value) => *value == -1,
        Node::Chain(Operation::Add, terms) => terms[..] == [(true, Node::integer(1))],
        _ => false,
    }
}
