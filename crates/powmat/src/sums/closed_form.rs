//! The sum over a level as a formula in N = 2^n.

use std::fmt;

use cospow_kernel::integers::rational_bits;
use cospow_kernel::{Cost, padded, poll};
use cospow_syntax::write::{call, write_sum};
use rug::{Integer, Rational};
use trig_field::{Function, Level, Notation};

use super::even::level_polynomial;
use crate::index_polynomial::denominator_name;
use crate::reciprocal::{Kernel, sign, signed_polynomial};
use crate::{Error, IndexPolynomial};

/// The [`level_sum`](crate::level_sum) of one function and power, for all levels from
/// [`min_level`](Self::min_level) on. The paper lists the cosecant's for s = 2..8 (Fairbanks,
/// Cor 4.6).
///
/// | power | form |
/// |---|---|
/// | even | a polynomial in N |
/// | odd, of csc or sec | the sum of W(j, N) csc(t_j), or sec(t_j), for a polynomial W |
/// | odd, of cos or sin | (r+1)/2 multiples of csc(pi/N), csc(3 pi/N), ... |
///
/// With a number put for `N`, the printed form is an expression that trig-field reads.
///
/// ```
/// use powmat::{ClosedForm, Function};
///
/// assert_eq!(ClosedForm::new(Function::Csc, 4)?.to_string(), "1/96*N^4 + 1/12*N^2");
/// assert_eq!(
///     ClosedForm::new(Function::Csc, 3)?.to_string(),
///     "sum(j=1..N/4, (-2*j^2 + j*N + 2*j - 1/2*N)*csc((2*j-1)*pi/N))"
/// );
/// # Ok::<(), powmat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ClosedForm {
    shape: Shape,
    min_level: Level,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Shape {
    Polynomial(IndexPolynomial),
    Weighted(Function, IndexPolynomial),
    Cosecants(Vec<Rational>),
}

impl ClosedForm {
    /// Derives the form for `function` to the `power`.
    ///
    /// # Errors
    /// [`Error::NoClosedForm`] for odd powers of tan and cot, or [`Error::TooLarge`].
    pub fn new(function: Function, power: i64) -> Result<Self, Error> {
        use Function::{Cos, Cot, Csc, Sec, Sin, Tan};
        let _span = tracing::debug_span!("closed_form", power).entered();
        let (function, power) = super::positive(function, power)?;
        let (half, mut min_level) = (power / 2, 2);
        let shape = match (function, power % 2 == 1) {
            (Tan | Cot, true) => return Err(Error::NoClosedForm),
            (Csc, true) => Shape::Weighted(Csc, signed_polynomial(power, Kernel::Direct)?),
            (Sec, true) => Shape::Weighted(Sec, signed_polynomial(power, Kernel::Reflected)?),
            (Cos | Sin, true) => Shape::Cosecants(cosecant_multiples(power)?),
            (Cos | Sin, false) => {
                // Only the middle binomial coefficient is left once N/2 passes half the power.
                min_level = half.max(1).ilog2() + 2;
                binomial_cost(power as f64).check("the closed form")?;
                let middle = Rational::from(Integer::from(power).binomial(half as u32));
                Shape::Polynomial(IndexPolynomial::new(vec![(0, 1, middle >> (power as u32 + 2))]))
            }
            (_, false) => Shape::Polynomial(level_polynomial(matches!(function, Tan | Cot), half)?),
        };
        Ok(Self { shape, min_level: Level::new(min_level)? })
    }

    /// The lowest level at which the form holds. It holds at all higher ones.
    pub fn min_level(&self) -> Level {
        self.min_level
    }

    /// The polynomial in N, for an even power.
    pub fn polynomial(&self) -> Option<&IndexPolynomial> {
        if let Shape::Polynomial(polynomial) = &self.shape { Some(polynomial) } else { None }
    }

    /// The weight polynomial W(j, N), for an odd power of csc or sec.
    pub fn weights(&self) -> Option<&IndexPolynomial> {
        if let Shape::Weighted(_, weights) = &self.shape { Some(weights) } else { None }
    }

    /// Whether the text of the form fits the [`Limits`](crate::Limits), which `Display` ignores.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn check_printable(&self) -> Result<(), Error> {
        let cost = match &self.shape {
            Shape::Polynomial(polynomial) | Shape::Weighted(_, polynomial) => {
                printing_cost(polynomial.terms().map(|term| term.2))
            }
            Shape::Cosecants(multiples) => printing_cost(multiples.iter()),
        };
        Ok(cost.check("the text of the result")?)
    }

    /// The form written in `notation`. Mathematica and SymPy reserve `N`, so there it is `nn`.
    pub fn display(&self, notation: Notation) -> impl fmt::Display {
        let n = denominator_name(notation);
        let at = move |function, multiple: &str| {
            let times = if multiple.is_empty() { "" } else { "*" };
            let angle = match notation {
                Notation::Latex => format!("\\frac{{{}\\pi}}{{N}}", multiple.replace('*', "")),
                Notation::Gp | Notation::Mathematica => format!("{multiple}{times}Pi/{n}"),
                _ => format!("{multiple}{times}pi/{n}"),
            };
            call(notation, function, angle)
        };
        padded(move |f| match &self.shape {
            Shape::Polynomial(polynomial) => write!(f, "{}", polynomial.display(notation)),
            Shape::Cosecants(multiples) => {
                let odd = |m: usize| if m == 0 { String::new() } else { (2 * m + 1).to_string() };
                let terms = multiples.iter().enumerate();
                write_sum(f, notation, terms.map(|(m, c)| (c.clone(), at(Function::Csc, &odd(m)))))
            }
            Shape::Weighted(function, weights) => {
                let (weights, factor) = (weights.display(notation), at(*function, "(2*j-1)"));
                match notation {
                    Notation::Latex => {
                        write!(f, "\\sum_{{j=1}}^{{N/4}}\\left({weights}\\right){factor}")
                    }
                    Notation::Sympy => write!(f, "Sum(({weights})*{factor}, (j, 1, {n}/4))"),
                    Notation::Gp => write!(f, "sum(j=1, N/4, ({weights})*{factor})"),
                    Notation::Mathematica => {
                        write!(f, "Sum[({weights})*{factor}, {{j, 1, {n}/4}}]")
                    }
                    _ => write!(f, "sum(j=1..N/4, ({weights})*{factor})"),
                }
            }
        })
    }
}

fn printing_cost<'a>(coefficients: impl ExactSizeIterator<Item = &'a Rational>) -> Cost {
    let (count, bits) = (coefficients.len() as f64, coefficients.map(rational_bits).sum::<f64>());
    Cost::gcds(2.0 * count, bits / count.max(1.0) / 2.0) + Cost::memory(100.0 * count + bits / 2.0)
}

fn binomial_cost(row: f64) -> Cost {
    Cost::gcds(1.0, row) + Cost::integers(1.0, row)
}

/// cos^r is a combination of the cos((2m+1)x), and each of those sums over a level to
/// (-1)^m csc((2m+1)t) / 2.
fn cosecant_multiples(r: u64) -> Result<Vec<Rational>, Error> {
    Cost::integers(r as f64, r as f64).repeated(4.0).check("the closed form")?;
    let (half, mut binomial) = (r as usize / 2, Integer::from(1));
    let mut multiples = Vec::new();
    for k in 0..=half {
        multiples.push(Rational::from(&binomial * sign(half - k)) >> r as u32);
        binomial = binomial * (r as usize - k) / (k + 1);
        poll()?;
    }
    multiples.reverse();
    Ok(multiples)
}

impl fmt::Display for ClosedForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(Notation::Plain).fmt(f)
    }
}
