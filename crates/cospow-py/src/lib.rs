//! `cospow._core`: the libraries' calls, with text and tuples for their types. The Python files
//! beside it give them their manners. Integers cross in hexadecimal, which takes linear time.

mod closed_form;
mod document;
mod exact;
mod job;
mod letters;
mod solutions;
mod tree;

use exact::Exact;
use job::{Failure, run};
use letters::{Letters, Truth};
use powmat::{Base, Part, PowerMatrix};
use pyo3::prelude::*;
use solutions::{Solved, Values};
use trig_calc::{Answer, Calculator};
use trig_field::{Digits, Integer, Level, Notation, Polynomial};

/// The text of a formula: plain, in LaTeX and for SymPy.
type Texts = [String; 3];

fn texts(form: &trig_field::Form) -> Texts {
    [Notation::Plain, Notation::Latex, Notation::Sympy]
        .map(|notation| form.display(notation).to_string())
}

fn hexadecimal(list: &[Integer]) -> Vec<String> {
    list.iter().map(|x| x.to_string_radix(16)).collect()
}

fn coefficients(polynomial: &Polynomial) -> Result<Vec<String>, Failure> {
    polynomial.check_printable()?;
    Ok(hexadecimal(polynomial.coefficients()))
}

fn invalid(cause: impl ToString) -> Failure {
    Failure::Value(cause.to_string())
}

#[derive(IntoPyObject)]
enum Reply {
    Number(Exact),
    Truth(Truth),
    Letters(Letters),
    ClosedForm(closed_form::Parts),
    Solved(Solved),
    Values(Values),
}

#[derive(Clone, FromPyObject)]
enum Question {
    Text(String),
    Tree(Vec<tree::Step>),
}

/// The last answer to a question, in which the names have these values.
#[pyfunction]
#[pyo3(signature = (question, names, in_degrees = false))]
fn ask(
    py: Python<'_>,
    question: Question,
    names: Vec<(String, Exact)>,
    in_degrees: bool,
) -> PyResult<Reply> {
    run(py, move || {
        let mut calculator = calculator(names, in_degrees);
        let reply = match question {
            Question::Text(text) => calculator.ask(&text)?,
            Question::Tree(steps) => calculator.answer(&tree::question(&steps)?)?,
        };
        match reply.answers().last() {
            Some(Answer::Number(value)) => Ok(Reply::Number(value.clone().into())),
            Some(Answer::Expression(x, _)) => Letters::of(x, &reply).map(Reply::Letters),
            Some(Answer::ClosedForm(form)) => Ok(Reply::ClosedForm(closed_form::parts(form))),
            Some(Answer::Solutions(all)) => Solved::of(all, false).map(Reply::Solved),
            Some(Answer::Cases(cases)) => Values::of(cases).map(Reply::Values),
            _ => Truth::of(&reply).map(Reply::Truth).ok_or(invalid("the text asks nothing")),
        }
    })
}

/// The solutions of the last equation.
#[pyfunction]
fn solve(
    py: Python<'_>,
    question: Question,
    names: Vec<(String, Exact)>,
    in_degrees: bool,
    with_complex: bool,
) -> PyResult<Solved> {
    run(py, move || {
        let mut calculator = calculator(names, in_degrees);
        let reply = match question {
            Question::Text(text) => calculator.solve(&text)?,
            Question::Tree(steps) => calculator.answer(&tree::equation(&steps)?)?,
        };
        match reply.answers().last() {
            Some(Answer::Solutions(all)) => Solved::of(all, with_complex),
            _ => Err(invalid("the text has no equation")),
        }
    })
}

fn calculator(names: Vec<(String, Exact)>, in_degrees: bool) -> Calculator {
    let mut calculator = Calculator::new();
    calculator.set_degrees(in_degrees);
    names
        .into_iter()
        .for_each(|(name, value)| calculator.define(&name, value.number().into_owned()));
    calculator
}

/// The exponent of the scale, the basis, the first row, and each entry's signed place in that row.
type Matrix = (i64, Vec<String>, Vec<String>, Vec<Vec<i64>>);

#[pyfunction]
fn matrix(py: Python<'_>, level: u32, power: i64, sine: bool) -> PyResult<Matrix> {
    run(py, move || {
        let level = Level::new(level)?;
        powmat::forecast(level, power, Part::Row)?;
        let matrix = PowerMatrix::new(if sine { Base::Sin } else { Base::Cos }, level, power)?;
        let place = |source: powmat::Source| {
            source.column() as i64 * if source.is_negated() { -1 } else { 1 }
        };
        let pattern = matrix.pattern().rows().map(|row| row.map(place).collect()).collect();
        Ok((
            matrix.scale_log2(),
            matrix.basis().map(|term| term.to_string()).collect(),
            hexadecimal(matrix.first_row()),
            pattern,
        ))
    })
}

#[pyfunction]
fn chebyshev(py: Python<'_>, index: String) -> PyResult<Vec<String>> {
    run(py, move || {
        let index = Integer::from_str_radix(&index, 16).map_err(invalid)?;
        coefficients(&cheb::OddChebyshev::new(index)?.polynomial()?)
    })
}

/// The digits of both parts of zeta(s, a), or of its approximant at a level.
#[pyfunction]
fn zeta_digits(
    py: Python<'_>,
    s: String,
    a: String,
    count: u64,
    level: Option<u32>,
) -> PyResult<[String; 2]> {
    run(py, move || {
        let (s, digits) = (s.parse()?, Digits::new(count)?);
        let value = match level.map(Level::new).transpose()? {
            Some(level) => zeta::approximant(zeta::Formula::Sine, &s, level, digits)?,
            None => zeta::hurwitz(&s, &shift(&a)?, digits)?,
        };
        Ok([value.re().to_string(), value.im().to_string()])
    })
}

#[pyfunction]
fn zeta_exact(py: Python<'_>, s: String, a: String) -> PyResult<Option<String>> {
    run(py, move || Ok(zeta::exact_hurwitz(&s.parse()?, &shift(&a)?)?.map(|form| form.to_string())))
}

fn shift(a: &str) -> Result<zeta::Rational, zeta::Error> {
    let a: zeta::Argument = a.parse()?;
    a.is_real().then(|| a.re().clone()).ok_or(zeta::Error::Domain("zeta(s, a) needs a real a"))
}

#[pymodule]
mod _core {
    #[pymodule_export]
    use super::{
        Exact, Letters, Solved, Truth, Values, ask, chebyshev, matrix, solve, zeta_digits,
        zeta_exact,
    };

    #[pymodule_export]
    use super::document::{Found, check_document};

    #[pymodule_export]
    const MAX_DOCUMENT: usize = trig_calc::check::MAX_BYTES;
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
