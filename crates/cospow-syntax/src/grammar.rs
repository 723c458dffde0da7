//! The grammar, by recursive descent.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | signed starting with a name or a bracket }
//! signed  = { "+" | "-" } atom [ superscript | "°" ] [ "^" signed ]
//! ```

use cospow_kernel::{Cost, at_most};

use crate::lexer::{Token, tokens};
use crate::tree::with_stack;
use crate::write::abbreviated;
use crate::{Error, Function, Node, Operation, ParseError};

/// Tokens and tree together take at most this many bytes for each byte of an operator or name.
const BYTES_PER_SYMBOL: f64 = 200.0;
const MAX_NESTING: usize = 200;
const KEYWORDS: [&str; 8] = ["pi", "sqrt", "sum", "prod", "product", "deg", "degree", "degrees"];

/// The tree of `text`, in time linear in its length.
///
/// # Errors
/// A syntax error, or a text that is too long or too deeply nested.
pub fn read(text: &str) -> Result<Node, Error> {
    reading_cost(text).check("the expression")?;
    let mut tokens = tokens(text)?;
    tokens.reverse();
    let mut parser = Parser { text, tokens, depth: 0, variables: Vec::new() };
    let node = parser.sum()?;
    if *parser.peek() == Token::End { Ok(node) } else { Err(parser.expected("an operator")) }
}

fn reading_cost(text: &str) -> Cost {
    let symbols = text.bytes().filter(|byte| !byte.is_ascii_digit()).count() as f64;
    Cost::memory(BYTES_PER_SYMBOL * symbols + text.len() as f64)
}

struct Parser<'a> {
    text: &'a str,
    /// What is left, last token first. The end token is never taken.
    tokens: Vec<(usize, Token)>,
    depth: usize,
    variables: Vec<String>,
}

impl Parser<'_> {
    fn sum(&mut self) -> Result<Node, Error> {
        let mut terms = vec![(false, self.product()?)];
        while let Some(sign) = self.take_symbol("+-") {
            terms.push((sign == '-', self.product()?));
        }
        Ok(chain(Operation::Add, terms))
    }

    fn product(&mut self) -> Result<Node, Error> {
        let mut factors = vec![(false, self.signed()?)];
        loop {
            let operator = self.take_symbol("*/");
            let adjacent =
                matches!(self.peek(), Token::Name(_) | Token::Symbol('(' | '[' | '{' | '√'));
            if operator.is_none() && !adjacent {
                return Ok(chain(Operation::Multiply, factors));
            }
            factors.push((operator == Some('/'), self.signed()?));
        }
    }

    /// Every cycle of the grammar passes through here, so this is where depth is counted.
    fn signed(&mut self) -> Result<Node, Error> {
        at_most("the depth of nesting", self.depth as f64, MAX_NESTING as f64)?;
        self.depth += 1;
        let mut negative = false;
        while let Some(sign) = self.take_symbol("+-") {
            negative ^= sign == '-';
        }
        let mut node = with_stack(|| self.atom())?;
        if self.take_degree_sign() {
            node =
                chain(Operation::Multiply, vec![(false, node), (false, Node::Pi((1, 180).into()))]);
        }
        if let Some(exponent) = self.take_superscript() {
            node = power(node, exponent);
        } else if self.take_symbol("^").is_some() {
            node = power(node, self.signed()?);
        }
        self.depth -= 1;
        Ok(chain(Operation::Add, vec![(negative, node)]))
    }

    fn atom(&mut self) -> Result<Node, Error> {
        match self.peek() {
            Token::Symbol('(' | '[' | '{') => self.bracketed(Self::sum),
            Token::Symbol('√') => {
                self.tokens.pop();
                Ok(square_root(self.signed()?))
            }
            Token::Number(_) | Token::Name(_) => match self.tokens.pop() {
                Some((offset, Token::Name(name))) => self.named(offset, &name),
                Some((_, Token::Number(value))) => Ok(Node::Number(value)),
                _ => unreachable!("the token was just seen"),
            },
            _ => Err(self.expected("a number, a name or a bracket")),
        }
    }

    fn named(&mut self, offset: usize, name: &str) -> Result<Node, Error> {
        if let Some(function) = function(name) {
            return self.trig(function);
        }
        match name {
            "pi" => Ok(Node::Pi(1.into())),
            "sqrt" => Ok(square_root(self.bracketed(Self::sum)?)),
            "sum" => self.bracketed(|parser| parser.range(Operation::Add)),
            "prod" | "product" => self.bracketed(|parser| parser.range(Operation::Multiply)),
            _ => self.variables.iter().rposition(|known| known == name).map(Node::Variable).ok_or_else(|| {
                let message = format!("unknown name `{}`; the names are cos, sin, tan, sec, csc, cot, sqrt, sum, prod and pi", abbreviated(name));
                ParseError::at(self.text, offset, message)
            }),
        }
    }

    /// Also `cos^2(x)`. A negative exponent there could mean the inverse function, and is refused.
    fn trig(&mut self, function: Function) -> Result<Node, Error> {
        let raised = self.take_symbol("^").is_some();
        let exponent = match self.peek() {
            Token::Number(value) if raised => Some(value.clone()),
            Token::Superscript(value) if !raised && value.is_positive() => Some(value.into()),
            _ if raised => {
                return Err(self.expected("a positive number, or the exponent after the bracket"));
            }
            _ => None,
        };
        if exponent.is_some() {
            self.tokens.pop();
        }
        let node = Node::Trig(function, Box::new(self.bracketed(Self::sum)?));
        Ok(match exponent {
            Some(exponent) => power(node, Node::Number(exponent)),
            None => node,
        })
    }

    /// `k = first .. last, body`
    fn range(&mut self, operation: Operation) -> Result<Node, Error> {
        let variable = match self.peek() {
            Token::Name(name) if function(name).is_none() && !KEYWORDS.contains(&&name[..]) => {
                name.clone()
            }
            _ => return Err(self.expected("a variable, as in sum(k=1..8, k^2)")),
        };
        self.tokens.pop();
        self.require('=', "`=`")?;
        let first = self.sum()?;
        self.require('…', "`..`")?;
        let last = self.sum()?;
        self.require(',', "`,`")?;
        self.variables.push(variable);
        let body = self.sum()?;
        self.variables.pop();
        Ok(Node::Loop(operation, Box::new([first, last, body])))
    }

    fn bracketed(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Result<Node, Error>,
    ) -> Result<Node, Error> {
        let (close, name) = match self.take_symbol("([{") {
            Some('(') => (')', "`)`"),
            Some('[') => (']', "`]`"),
            Some(_) => ('}', "`}`"),
            None => return Err(self.expected("`(`")),
        };
        let node = inside(self)?;
        self.require(close, name)?;
        Ok(node)
    }

    fn peek(&self) -> &Token {
        self.tokens.last().map_or(&Token::End, |(_, token)| token)
    }

    fn take_symbol(&mut self, among: &str) -> Option<char> {
        let &Token::Symbol(symbol) = self.peek() else { return None };
        self.tokens.pop_if(|_| among.contains(symbol)).map(|_| symbol)
    }

    fn take_degree_sign(&mut self) -> bool {
        let word = matches!(self.peek(), Token::Name(name) if ["deg", "degree", "degrees"].contains(&&name[..]));
        self.tokens.pop_if(|_| word).is_some() || self.take_symbol("°").is_some()
    }

    fn take_superscript(&mut self) -> Option<Node> {
        let Token::Superscript(value) = self.peek() else { return None };
        let node = Node::Number(value.into());
        self.tokens.pop();
        Some(node)
    }

    fn require(&mut self, symbol: char, name: &str) -> Result<(), Error> {
        self.take_symbol(symbol.encode_utf8(&mut [0; 4]))
            .map(drop)
            .ok_or_else(|| self.expected(name))
    }

    fn expected(&self, what: &str) -> Error {
        let offset = self.tokens.last().map_or(self.text.len(), |&(offset, _)| offset);
        let found = match (self.peek(), self.text[offset..].chars().next()) {
            (Token::End, _) | (_, None) => "the end".to_owned(),
            (_, Some(first)) => format!("`{first}`"),
        };
        ParseError::at(self.text, offset, format!("expected {what}, found {found}"))
    }
}

fn function(name: &str) -> Option<Function> {
    let name = match name {
        "cosec" => "csc",
        "cotan" => "cot",
        other => other,
    };
    Function::ALL.into_iter().find(|function| function.name() == name)
}

fn chain(operation: Operation, mut operands: Vec<(bool, Node)>) -> Node {
    match operands[..] {
        [(false, _)] => operands.remove(0).1,
        _ => Node::Chain(operation, operands),
    }
}

fn power(base: Node, exponent: Node) -> Node {
    Node::Power(Box::new([base, exponent]))
}

fn square_root(node: Node) -> Node {
    power(node, Node::Number((1, 2).into()))
}
