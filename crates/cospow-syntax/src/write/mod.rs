//! Writes the parts of a formula in each [`Notation`].

mod functions;
mod measure;
mod remark;
mod statement;
mod tree;

use std::fmt::{self, Display};

use cospow_kernel::{Rounded, padded};
use rug::Rational;

use crate::{Function, Notation};
pub use measure::{easiest, effort, height, rank};
pub use remark::{remark, typeset};
pub use statement::{among_words, assignment, comparison, condition, relation, statement};
pub use tree::{expression, length};

/// A power of two with a larger exponent is not multiplied out.
const SPELLED_EXPONENT: u64 = 32;
/// A value with more zeros than this between the point and its first digit gets an exponent.
const MAX_LEADING_ZEROS: i64 = 4;

/// This multiple of pi.
pub fn angle(notation: Notation, multiple: &Rational) -> impl Display {
    padded(move |f| {
        let (k, n) = (multiple.numer(), multiple.denom());
        if k.is_zero() {
            return f.write_str("0");
        }
        let sign = if k.is_negative() { "-" } else { "" };
        let top = match (&*k.as_abs(), notation) {
            (k, _) if *k == 1 => notation.pi().to_owned(),
            (k, Notation::Latex) => format!("{k}\\pi"),
            (k, _) => format!("{k}*{}", notation.pi()),
        };
        match notation {
            _ if *n == 1 => write!(f, "{sign}{top}"),
            Notation::Latex => write!(f, "{sign}\\frac{{{top}}}{{{n}}}"),
            _ => write!(f, "{sign}{top}/{n}"),
        }
    })
}

/// Decimal digits, with an exponent where the point would stand far from them.
pub fn decimal(notation: Notation, x: &Rounded) -> impl Display {
    padded(move |f| {
        if x.digits.is_empty() {
            return f.write_str("0");
        }
        f.write_str(if x.negative { "-" } else { "" })?;
        if (-MAX_LEADING_ZEROS..=0).contains(&x.exponent) {
            return write!(f, "0.{}{}", "0".repeat(-x.exponent as usize), x.digits);
        }
        let positional = (1..=x.digits.len() as i64).contains(&x.exponent);
        let point = if positional { x.exponent as usize } else { 1 };
        let (whole, fraction) = x.digits.split_at(point);
        // Without a point gp reads 12 as exact, and Mathematica 1*^2 too.
        let needs_point = match notation {
            Notation::Gp | Notation::Sympy => positional,
            Notation::Mathematica => true,
            _ => false,
        };
        write!(
            f,
            "{whole}{}{fraction}",
            if needs_point || !fraction.is_empty() { "." } else { "" }
        )?;
        let exponent = x.exponent - 1;
        match notation {
            _ if positional => Ok(()),
            Notation::Plain | Notation::Gp | Notation::Sympy => write!(f, "e{exponent}"),
            Notation::Latex => write!(f, "\\times10^{{{exponent}}}"),
            Notation::Mathematica => write!(f, "*^{exponent}"),
        }
    })
}

/// A complex number from the digits of its parts.
pub fn complex(notation: Notation, re: &Rounded, im: &Rounded) -> impl Display {
    let unit = match notation {
        Notation::Plain => "i",
        Notation::Latex => "\\,i",
        _ => "*I",
    };
    padded(move |f| {
        let (real, imaginary) = (decimal(notation, re), decimal(notation, im).to_string());
        // A real part that was rounded to 0 is not exact either.
        let for_a_program = !matches!(notation, Notation::Plain | Notation::Latex);
        let point = if for_a_program && re.digits.is_empty() { "." } else { "" };
        match imaginary.strip_prefix('-') {
            _ if im.digits.is_empty() => write!(f, "{real}"),
            Some(size) => write!(f, "{real}{point} - {size}{unit}"),
            None => write!(f, "{real}{point} + {imaginary}{unit}"),
        }
    })
}

/// `function` applied to `argument`, as one factor.
pub fn call(notation: Notation, function: Function, argument: impl Display) -> String {
    let name = function.name();
    match (notation, function) {
        (Notation::Latex, _) => format!("\\{name}\\left({argument}\\right)"),
        (Notation::Mathematica, _) => {
            format!("{}{}[{argument}]", name[..1].to_uppercase(), &name[1..])
        }
        (Notation::Gp, Function::Sec | Function::Csc) => {
            format!("(1/{}({argument}))", function.reciprocal())
        }
        (Notation::Gp, Function::Cot) => format!("cotan({argument})"),
        _ => format!("{name}({argument})"),
    }
}

/// A variable to a power; empty at the power 0.
pub fn monomial(notation: Notation, variable: &str, exponent: usize) -> String {
    match (exponent, notation) {
        (0, _) => String::new(),
        (1, _) => variable.to_owned(),
        (_, Notation::Latex) => format!("{variable}^{{{exponent}}}"),
        _ => format!("{variable}{}{exponent}", notation.raise()),
    }
}

/// Writes a sum of rational multiples of factors. An empty factor stands for 1.
pub fn write_sum(
    f: &mut fmt::Formatter<'_>,
    notation: Notation,
    terms: impl IntoIterator<Item = (Rational, String)>,
) -> fmt::Result {
    // gp and Python recurse on a chain of additions, so longer sums are cut into bracketed groups.
    let group = match notation {
        Notation::Gp => 2000,
        Notation::Sympy => 200,
        _ => usize::MAX,
    };
    let mut count = 0;
    for (coefficient, factor) in terms.into_iter().filter(|term| !term.0.is_zero()) {
        let opens_group = count > 0 && count % group == 0;
        if opens_group {
            f.write_str(if count > group { ") + (" } else { " + (" })?;
        }
        f.write_str(match (count == 0 || opens_group, coefficient.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        })?;
        write_term(f, notation, &coefficient.abs(), &factor)?;
        count += 1;
    }
    match count {
        0 => f.write_str("0"),
        _ if count > group => f.write_str(")"),
        _ => Ok(()),
    }
}

fn write_term(
    f: &mut fmt::Formatter<'_>,
    notation: Notation,
    size: &Rational,
    factor: &str,
) -> fmt::Result {
    match notation {
        _ if *size == 1 && !factor.is_empty() => f.write_str(factor),
        Notation::Latex if size.is_integer() => write!(f, "{size}{factor}"),
        Notation::Latex => write!(f, "\\frac{{{}}}{{{}}}{factor}", size.numer(), size.denom()),
        // Python would divide the two integers as floats.
        Notation::Sympy if !size.is_integer() => {
            let times = if factor.is_empty() { "" } else { "*" };
            write!(f, "Rational({}, {}){times}{factor}", size.numer(), size.denom())
        }
        _ if factor.is_empty() => write!(f, "{size}"),
        _ => write!(f, "{size}*{factor}"),
    }
}

/// `text`, or its two ends around an ellipsis if it is too long for a message or a caption.
pub fn abbreviated(text: impl Display) -> String {
    const KEPT: usize = 20;
    let text = text.to_string();
    let offsets = || text.char_indices().map(|(offset, _)| offset);
    match (offsets().nth(KEPT), offsets().nth_back(KEPT - 1), offsets().nth(2 * KEPT + 1)) {
        (Some(head), Some(tail), Some(_)) => format!("{}…{}", &text[..head], &text[tail..]),
        _ => text,
    }
}

/// 2^`exponent`.
pub fn power_of_two(notation: Notation, exponent: i64) -> String {
    let size = match (exponent.unsigned_abs(), notation) {
        (size @ ..=SPELLED_EXPONENT, _) => (1u64 << size).to_string(),
        (size, Notation::Latex) => format!("2^{{{size}}}"),
        (size, _) => format!("2{}{size}", notation.raise()),
    };
    match notation {
        _ if exponent >= 0 => size,
        Notation::Latex => format!("\\frac{{1}}{{{size}}}"),
        Notation::Sympy => format!("Rational(1, {size})"),
        _ => format!("1/{size}"),
    }
}

/// `base`, which is one factor, to an integer power.
pub fn power(notation: Notation, base: impl Display, exponent: i64) -> String {
    match notation {
        Notation::Latex => format!("{base}^{{{exponent}}}"),
        _ if exponent < 0 => format!("{base}{}({exponent})", notation.raise()),
        _ => format!("{base}{}{exponent}", notation.raise()),
    }
}

/// The sign and the digits of the integer written as `text`, or of its negative.
#[inline]
pub fn signed_digits(text: &str, negated: bool) -> (&'static str, &str) {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let negative = (digits.len() < text.len()) != negated && digits != "0";
    (if negative { "-" } else { "" }, digits)
}

/// The digits of a number that is not negative, if they end within a few places, as those of 22.5 do.
fn short_decimal(x: &Rational) -> Option<String> {
    const MAX_PLACES: u32 = 6;
    let places =
        (0..=MAX_PLACES).find(|&k| x.denom().to_u32().is_some_and(|q| 10u32.pow(k) % q == 0));
    let places = places.filter(|_| !x.is_negative())?;
    let (whole, part) =
        (x.numer().clone() * 10u32.pow(places) / x.denom()).div_rem(10u32.pow(places).into());
    let width = places as usize;
    Some(if places == 0 { whole.to_string() } else { format!("{whole}.{part:0width$}") })
}
