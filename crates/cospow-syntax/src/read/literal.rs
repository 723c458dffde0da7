//! Decimal literals, read exactly.

use cospow_kernel::{Cost, Refusal, at_most};
use rug::ops::Pow;
use rug::{Integer, Rational};
use winnow::ascii::{digit0, digit1};
use winnow::combinator::{not, opt, preceded};
use winnow::error::EmptyError;
use winnow::token::one_of;
use winnow::{Parser, Result as Lexed};

/// The largest size of the exponent in a literal such as `1e100`.
pub const MAX_DECIMAL_EXPONENT: i64 = 1_000_000;

/// The whole part, the fraction and the exponent.
type Parts<'a> = (&'a str, Option<&'a str>, Option<&'a str>);

fn parts<'a>(input: &mut &'a str) -> Lexed<Parts<'a>, EmptyError> {
    let fraction = preceded(('.', not('.')), digit0);
    let exponent = preceded(one_of(['e', 'E']), (opt(one_of(['+', '-', '−'])), digit1).take());
    (digit0, opt(fraction), opt(exponent)).parse_next(input)
}

/// The length of the unsigned decimal, such as `12`, `.5` or `1.5e-3`, at the start of `text`.
pub(super) fn length(text: &str) -> Option<usize> {
    let mut rest = text;
    let (whole, fraction, _) = parts(&mut rest).ok()?;
    (whole.len() + fraction.map_or(0, str::len) > 0).then_some(text.len() - rest.len())
}

/// The value of such a decimal.
pub(super) fn value(mut text: &str) -> Result<Rational, Refusal> {
    let (whole, fraction, exponent) = parts(&mut text).unwrap_or_default();
    let (digits, places) = ([whole, fraction.unwrap_or("")].concat(), fraction.map_or(0, str::len));
    let exponent: f64 =
        exponent.and_then(|text| text.replace('−', "-").parse().ok()).unwrap_or(0.0);
    at_most("the size of a decimal exponent", exponent.abs(), MAX_DECIMAL_EXPONENT as f64)?;
    literal_cost(digits.len() as f64 + exponent.abs()).check("a number")?;
    let mantissa = Rational::from(digits.parse::<Integer>().expect("only digits were taken"));
    Ok(match exponent as i32 - places as i32 {
        0 => mantissa,
        shift => mantissa * Rational::from(10).pow(shift),
    })
}

/// One in the last place of such a decimal.
pub(super) fn last_place(mut text: &str) -> Result<Rational, Refusal> {
    let (_, fraction, exponent) = parts(&mut text).unwrap_or_default();
    let one = match fraction.map_or(0, str::len) {
        0 => "1".into(),
        places => format!(".{}1", "0".repeat(places - 1)),
    };
    value(&format!("{one}e{}", exponent.unwrap_or("0")))
}

/// The value of a decimal with a point whose digits go on as `period`, if both are plain digits.
pub(super) fn repeating(start: &str, period: &str) -> Result<Option<Rational>, Refusal> {
    if start.contains(['e', 'E']) || !period.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(None);
    }
    let tail = value(period)? / value(&"9".repeat(period.len()))?;
    Ok(Some(value(start)? + tail * last_place(start)?))
}

fn literal_cost(digits: f64) -> Cost {
    let bits = digits * std::f64::consts::LOG2_10;
    Cost::gcds(1.0, bits) + Cost::integers(1.0, bits)
}
