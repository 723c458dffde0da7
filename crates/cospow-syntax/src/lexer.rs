//! Splits text into tokens, and gives each spelling of a symbol one meaning.

use cospow_kernel::{Cost, Refusal, at_most};
use rug::ops::Pow;
use rug::{Integer, Rational};
use winnow::ascii::{digit0, digit1};
use winnow::combinator::{alt, not, opt, preceded};
use winnow::error::EmptyError;
use winnow::token::{any, one_of, take_while};
use winnow::{Parser, Result as Lexed};

use crate::{Error, ParseError};

/// The largest size of the exponent in a literal such as `1e100`.
pub const MAX_DECIMAL_EXPONENT: i64 = 1_000_000;
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(Rational),
    /// In lower case.
    Name(String),
    Superscript(Integer),
    /// One of `+ - * / ^ = , ° √` and the brackets, or `…` for `..`.
    Symbol(char),
    End,
}

/// The tokens with their byte offsets. The last is [`Token::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<(usize, Token)>, Error> {
    let (mut rest, mut tokens) = (text, Vec::new());
    loop {
        let end = text.len() - rest.len();
        rest = rest.trim_start_matches(is_blank);
        let offset = text.len() - rest.len();
        let Some(first) = rest.chars().next() else {
            tokens.push((end, Token::End));
            return Ok(tokens);
        };
        let token = match decimal_literal(&mut rest) {
            Some(number) => Token::Number(number?),
            None => alt((name, superscript, symbol)).parse_next(&mut rest).map_err(|_| {
                ParseError::at(text, offset, format!("unexpected character {first:?}"))
            })?,
        };
        tokens.push((offset, token));
    }
}

/// White space, and the invisible characters that come along with pasted text.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2061}' | '\u{2062}')
}

/// Takes an unsigned decimal such as `12`, `.5` or `1.5e-3` off the front, and reads it exactly.
pub fn decimal_literal(input: &mut &str) -> Option<Result<Rational, Refusal>> {
    fn parts<'a>(
        input: &mut &'a str,
    ) -> Lexed<(&'a str, Option<&'a str>, Option<&'a str>), EmptyError> {
        let fraction = preceded(('.', not('.')), digit0);
        let exponent = preceded(one_of(['e', 'E']), (opt(one_of(['+', '-', '−'])), digit1).take());
        (digit0, opt(fraction), opt(exponent)).parse_next(input)
    }
    let mut rest = *input;
    let (whole, fraction, exponent) = parts(&mut rest).ok()?;
    let fraction = fraction.unwrap_or("");
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    *input = rest;
    let exponent = exponent.map_or(Ok(0.0), |text| text.replace('−', "-").parse()).ok()?;
    Some(scaled_digits(&[whole, fraction].concat(), exponent, fraction.len()))
}

fn scaled_digits(digits: &str, exponent: f64, places: usize) -> Result<Rational, Refusal> {
    at_most("the size of a decimal exponent", exponent.abs(), MAX_DECIMAL_EXPONENT as f64)?;
    literal_cost(digits.len() as f64 + exponent.abs()).check("a number")?;
    let mantissa = Rational::from(digits.parse::<Integer>().expect("only digits were taken"));
    Ok(match exponent as i32 - places as i32 {
        0 => mantissa,
        shift => mantissa * Rational::from(10).pow(shift),
    })
}

fn literal_cost(digits: f64) -> Cost {
    let bits = digits * std::f64::consts::LOG2_10;
    Cost::gcds(1.0, bits) + Cost::integers(1.0, bits)
}

fn name(input: &mut &str) -> Lexed<Token, EmptyError> {
    let word = (
        one_of(|c: char| c.is_ascii_alphabetic()),
        take_while(0.., |c: char| c.is_ascii_alphanumeric() || c == '_'),
    );
    let pi = alt((one_of(['π', 'Π', '𝜋']).void(), "\\[Pi]".void()));
    alt((pi.value("pi"), word.take()))
        .map(|text: &str| Token::Name(text.to_ascii_lowercase()))
        .parse_next(input)
}

fn superscript(input: &mut &str) -> Lexed<Token, EmptyError> {
    let (minus, digits): (_, &str) =
        (opt('⁻'), take_while(1..=18, SUPERSCRIPTS)).parse_next(input)?;
    let values = digits.chars().filter_map(|c| SUPERSCRIPTS.iter().position(|&digit| digit == c));
    let size = values.fold(Integer::new(), |number, digit| number * 10 + digit);
    Ok(Token::Superscript(if minus.is_some() { -size } else { size }))
}

fn symbol(input: &mut &str) -> Lexed<Token, EmptyError> {
    let single = any.verify_map(|c| match c {
        '−' | '–' | '‐' | '‑' => Some('-'),
        '·' | '×' | '⋅' | '∗' | '∙' => Some('*'),
        '÷' | '⁄' | '∕' => Some('/'),
        'º' | '˚' => Some('°'),
        _ => "+-*/^=,°√()[]{}".contains(c).then_some(c),
    });
    alt(("**".value('^'), "..".value('…'), single)).map(Token::Symbol).parse_next(input)
}
