//! The syntaxes in which values are written.

use std::fmt::{self, Display};

use rug::Rational;

use crate::Function;

/// gp's parser recurses on a chain of additions, so longer sums are cut into bracketed groups.
const GP_TERMS_IN_A_GROUP: usize = 2000;

/// A syntax for output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// The syntax that `Display` writes and `FromStr` reads.
    #[default]
    Plain,
    /// LaTeX, for math mode.
    Latex,
    /// PARI/GP.
    Gp,
    /// Mathematica.
    Mathematica,
}

impl Notation {
    pub(crate) fn pi(self) -> &'static str {
        match self {
            Self::Plain => "pi",
            Self::Latex => "\\pi",
            Self::Gp | Self::Mathematica => "Pi",
        }
    }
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
        _ => format!("{variable}^{exponent}"),
    }
}

/// Writes a sum of rational multiples of factors. An empty factor stands for 1.
pub fn write_sum(
    f: &mut fmt::Formatter<'_>,
    notation: Notation,
    terms: impl IntoIterator<Item = (Rational, String)>,
) -> fmt::Result {
    let mut count = 0;
    for (coefficient, factor) in terms.into_iter().filter(|term| !term.0.is_zero()) {
        let opens_group = notation == Notation::Gp && count > 0 && count % GP_TERMS_IN_A_GROUP == 0;
        if opens_group {
            f.write_str(if count > GP_TERMS_IN_A_GROUP { ") + (" } else { " + (" })?;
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
        _ if notation == Notation::Gp && count > GP_TERMS_IN_A_GROUP => f.write_str(")"),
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
        _ if factor.is_empty() => write!(f, "{size}"),
        _ => write!(f, "{size}*{factor}"),
    }
}
