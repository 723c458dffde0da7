//! Names: constants, variables, and functions with their arguments.

use super::letters::PHIS;
use super::names::Meaning;
use super::token::{Bracket, CURLY, Kind, Origin, ROUND, SQUARE, Symbol, Token};
use super::{Ambiguity, Parser};
use crate::{Call, Error, Function, Name, Node, Operation, Scope};

impl<'a> Parser<'a> {
    pub(super) fn named(&mut self, name: &'a str) -> Result<Node, Error> {
        let (token, meaning) = (*self.ahead(0), self.meaning(0));
        self.skip(1);
        self.check_zeta_as_factor(name, &token)?;
        if let Some(node) = self.rule_call(name, &token)? {
            return Ok(node);
        }
        if meaning == Some(Meaning::Call(Call::Zeta)) {
            return self.zeta(name, &token);
        }
        self.printed_letter(name, &token)?;
        if let Some(node) = self.subscripted(name, &token)? {
            return Ok(node);
        }
        if let Some(cause) = meaning.and_then(|meaning| self.other_sense(meaning, name, &token)) {
            return Err(self.error_at(token.offset, cause));
        }
        let (is_tex, has_bracket) = (token.origin == Origin::Latex, self.kind(0).opens_group());
        let mistake = |parser: &Self, message: &str| Err(parser.error_at(token.offset, message));
        Ok(match meaning {
            Some(Meaning::Number(p, q)) => Node::Number((p, q).into()),
            Some(Meaning::Pi(parts)) => Node::Pi((1, parts).into()),
            Some(Meaning::Degrees) if !has_bracket || is_tex => Node::degree(),
            Some(Meaning::Degrees | Meaning::ToDegrees) => {
                self.bracketed(Self::sum)?.over(Node::degree())
            }
            Some(Meaning::ToRadians) => self.bracketed(Self::sum)?.times(Node::degree()),
            Some(Meaning::Imaginary) => {
                self.has_j |= name.eq_ignore_ascii_case("j");
                Node::Imaginary
            }
            // Julia's imaginary unit.
            Some(Meaning::Call(Call::Im)) if name == "im" && !has_bracket => {
                self.has_j = true;
                Node::Imaginary
            }
            Some(Meaning::Surd(p, q)) => Node::Number((p, q).into()).sqrt(),
            // The whole statement shows what it is.
            Some(Meaning::Golden)
                if self.allows_letters && PHIS.contains(&name) && !token.origin.has_prefix() =>
            {
                Node::Name(Name::free(name))
            }
            Some(Meaning::Golden) => Node::golden_ratio(),
            Some(Meaning::E) => match self.exponent()? {
                Some(exponent) => exponent.apply(Call::Exp),
                None if name == "E" && has_bracket => {
                    Node::integer(-1).power(Node::integer(2).over(self.bracketed(Self::sum)?))
                }
                None => Node::integer(1).apply(Call::Exp),
            },
            Some(Meaning::Call(Call::Binomial)) if is_tex && !self.sees(0, ROUND) => {
                Node::Call(Call::Binomial, vec![self.tex_argument()?, self.tex_argument()?])
            }
            Some(Meaning::Call(Call::Conj)) if is_tex => self.tex_argument()?.apply(Call::Conj),
            Some(Meaning::Call(Call::Round)) if self.is_python || self.sees(0, SQUARE) => {
                self.is_interpreted |= self.is_python;
                self.call(Call::RoundEven, is_tex)?
            }
            Some(Meaning::Call(Call::RootOf)) => self.root_of(name, &token)?,
            Some(Meaning::Call(Call::Root)) if name == "Root" && self.sees(0, SQUARE) => {
                self.root_of(name, &token)?
            }
            Some(Meaning::Call(Call::Root)) if is_principal(name, &token) => {
                self.bracketed(|parser| {
                    let [x, degree] = parser.pair()?;
                    Ok(x.power(Node::integer(1).over(degree)))
                })?
            }
            Some(Meaning::Call(call)) => self.call(call, is_tex)?,
            Some(Meaning::Scaled(call, parts)) => {
                self.argument(call)?.times(Node::Pi((1, parts).into())).apply(call)
            }
            Some(Meaning::Sqrt) if is_tex && self.sees(0, SQUARE) => {
                let degree = self.bracketed(Self::sum)?;
                Node::Call(Call::Root, vec![self.radicand()?, degree])
            }
            Some(Meaning::Sqrt) => self.radicand()?.sqrt(),
            Some(Meaning::IntegerSqrt) => self.radicand()?.sqrt().apply(Call::Floor),
            Some(Meaning::Cbrt) if is_principal(name, &token) => {
                self.radicand()?.power(Node::Number((1, 3).into()))
            }
            Some(Meaning::Cbrt) => self.radicand()?.cbrt(),
            Some(Meaning::Frac) if is_tex || self.sees(0, CURLY) => {
                self.tex_argument()?.over(self.tex_argument()?)
            }
            Some(Meaning::Frac) => {
                return mistake(self, "write a fraction as a/b, or as \\frac{a}{b}");
            }
            Some(Meaning::Quotient) => self.bracketed(|parser| {
                let top = parser.sum()?;
                Ok(if parser.take(Symbol::Comma) { top.over(parser.sum()?) } else { top })
            })?,
            Some(Meaning::Power) => {
                self.bracketed(|parser| parser.pair().map(|[base, exponent]| base.power(exponent)))?
            }
            Some(Meaning::Integer) => match self.bracketed(Self::sum)? {
                value if is_plainly_whole(&value) => value,
                _ => return mistake(self, "SymPy's Integer cuts a fraction off; use floor"),
            },
            Some(Meaning::Identity) if has_bracket || name.len() > 1 => {
                self.names.note_call(name);
                self.bracketed(Self::sum)?
            }
            Some(Meaning::Asks(shape)) => {
                self.shape = Some(shape);
                self.bracketed(Self::sum)?
            }
            Some(Meaning::Loop(operation)) => self.range(operation)?,
            Some(Meaning::Series) => self.bracketed(Self::series)?,
            Some(Meaning::Foreign) => return Err(self.unknown_name(name, token.offset)),
            Some(Meaning::Identity) | None => self.variable(name, &token)?,
        })
    }

    /// Why the name that was just taken is refused, where its system has another sense for it.
    fn other_sense(&self, meaning: Meaning, name: &str, token: &Token) -> Option<String> {
        let is_called = self.sees(0, ROUND) && self.ahead(0).is_glued;
        let has_one_token = self.sees(2, Symbol::Close(Bracket::Round));
        let advice = match meaning {
            Meaning::Call(Call::Im)
                if name == "im" && matches!(self.kind(0), Kind::Name(_)) && !self.is_keyword(0) =>
            {
                "write i*m, or put a * after it"
            }
            Meaning::Number(..) if is_called => "put a * before the bracket",
            Meaning::Pi(180) if is_called && name != "Degree" => "put a * before the bracket",
            Meaning::Golden if is_called && has_one_token => "for the golden ratio, write a *",
            Meaning::IntegerSqrt if !token.origin.has_prefix() => {
                "write i*sqrt(x) or floor(sqrt(x))"
            }
            Meaning::Call(Call::Arg) if name == "angle" && token.origin == Origin::Latex => {
                "write arg for the argument of a number"
            }
            Meaning::E if is_called && name == "e" => "write exp, or put a * before the bracket",
            Meaning::Loop(_) if ["Add", "Mul"].contains(&name) => "write + or *",
            Meaning::Imaginary
                if token.origin == Origin::Library && self.follows_operand(token) =>
            {
                self.names.exactly(name).map(|_| "a remainder is not read")?
            }
            _ => return None,
        };
        Some(format!("`{name}` has more than one sense here; {advice}"))
    }

    /// Whether a number, a name or a closing bracket stands right before the token.
    fn follows_operand(&self, token: &Token) -> bool {
        self.text[..token.offset].ends_with(|c: char| c.is_alphanumeric() || ")]}".contains(c))
    }

    fn pair(&mut self) -> Result<[Node; 2], Error> {
        let first = self.sum()?;
        self.require(&[Symbol::Comma])?;
        Ok([first, self.sum()?])
    }

    /// Also with an exponent after the name, as in `cos^2(x)`. There -1 means the inverse function.
    pub(super) fn call(&mut self, call: Call, is_tex: bool) -> Result<Node, Error> {
        let exponent = if self.take(Symbol::Caret) {
            let negative = self.take(Symbol::Minus);
            // In `\cos^220^\circ` one digit is the exponent, but not in `\cos^10(x)`.
            let is_cut = is_tex
                && match (self.kind(0), self.kind(1)) {
                    // And in `\cos^22x`, but not in `\cos^10x`.
                    (Kind::Number(digits), Kind::Name(word)) => {
                        let is_free =
                            self.names.find(word).is_none_or(|own| own.scope() == Scope::Free);
                        is_free
                            && crate::letters::is_letter(word)
                            && self.ahead(1).is_glued
                            && !digits[1..].starts_with('0')
                    }
                    (_, next) => !next.opens_group() && !matches!(next, Kind::Name(_)),
                };
            let size = if is_cut { self.tex_argument()? } else { self.nested(Self::atom)? };
            Some(Node::chain(Operation::Add, vec![(negative, size)]))
        } else {
            self.exponent()?
        };
        Ok(match (call, exponent) {
            (_, Some(exponent))
                if exponent.as_number().is_some_and(|x| x == -1)
                    && !self.has_other_sense(Ambiguity::Reciprocal) =>
            {
                match call {
                    Call::Trig(function) => self.arguments(Call::Arc(function))?,
                    _ => {
                        return Err(self.error("only the six functions have an inverse written so"));
                    }
                }
            }
            (_, Some(exponent)) => self.arguments(call)?.power(exponent),
            (_, None) => self.arguments(call)?,
        })
    }

    fn arguments(&mut self, call: Call) -> Result<Node, Error> {
        let is_arctangent = call == Call::Arc(Function::Tan);
        if call.takes(1) && !(self.kind(0).opens_group() && (call.takes(2) || is_arctangent)) {
            return Ok(self.argument(call)?.apply(call));
        }
        let (is_mathematica, offset) = (self.sees(0, SQUARE), self.ahead(0).offset);
        self.bracketed(|parser| {
            let mut list = vec![parser.group()?];
            while parser.take(Symbol::Comma) {
                list.push(parser.sum()?);
            }
            if is_arctangent && list.len() == 2 {
                // Mathematica has x first, and Julia and Maple y.
                list.rotate_left(usize::from(is_mathematica));
                return Ok(Node::Call(Call::Atan2, list));
            }
            if !call.takes(list.len()) {
                let message = format!("{} does not take {} argument(s)", call.name(), list.len());
                return Err(parser.error_at(offset, message));
            }
            Ok(Node::Call(call, list))
        })
    }

    fn argument(&mut self, call: Call) -> Result<Node, Error> {
        if !self.kind(0).opens_group() {
            return self.loose_argument(call);
        }
        let in_braces = self.sees(0, CURLY);
        let node = self.bracketed(Self::group)?;
        if matches!(call, Call::Trig(_)) && self.is_multiple(&node) {
            return Ok(node.times(self.loose_argument(call)?));
        }
        // LaTeX's braces do not show, so `\cos{20}^\circ` is the cosine of 20°. Schools write `sin(2x - 10)°`.
        if in_braces || matches!(call, Call::Trig(_)) && !node.has_pi() {
            self.with_degrees(node)
        } else {
            Ok(node)
        }
    }

    /// A root without brackets covers one number or name.
    fn radicand(&mut self) -> Result<Node, Error> {
        self.nested(Self::atom)
    }
}

/// SymPy and mpmath take the principal root even where there is a real one.
fn is_principal(name: &str, token: &Token) -> bool {
    token.origin == Origin::ComplexPython && name != "real_root"
}

/// Whether the node is made of integers and loop variables by sums and products.
fn is_plainly_whole(node: &Node) -> bool {
    node.descendants().all(|part| match part {
        Node::Number(value) => value.is_integer(),
        Node::Name(name) => name.scope() != Scope::Defined,
        Node::Chain(Operation::Multiply, factors) => factors.iter().all(|factor| !factor.0),
        Node::Power(parts) => matches!(parts[1], Node::Number(_)),
        other => matches!(other, Node::Chain(..)),
    })
}
