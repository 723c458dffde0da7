//! A closed form as its cases.

use std::fmt;
use std::str::FromStr;

use cospow_kernel::{at_most, pad, spent};
use cospow_syntax::{Node, Statement, Terms, write};
use itertools::Itertools;
use rug::Integer;
use trig_field::Form;

use crate::Error;
use crate::budget::{budgeted, foresee};
use crate::class::{Class, Solved};
use crate::error::Halt;
use crate::onset::Onset;
use crate::ring::Value;
use crate::write::Writer;

/// The most n below the proved range that are checked term by term.
const MAX_CHECKED: f64 = 1e4;
/// After this many of them, the time of the others is forecast.
const SAMPLED_CHECKS: u32 = 4;

/// An expression with sums or products up to n, as formulas in n.
///
/// ```
/// let form: trig_sums::ClosedForm = "sum(k=0..n-1, sec(k pi/n)^2)".parse()?;
/// assert_eq!(form.to_string(), "n^2, for odd n >= 1\nundefined, for even n >= 2: a term has a pole");
/// # Ok::<(), trig_sums::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ClosedForm {
    variable: String,
    cases: Vec<Case>,
}

/// The formula for one residue class of n.
#[derive(Clone, Debug)]
pub struct Case {
    variable: String,
    class: Class,
    from: u64,
    formula: Option<Node>,
}

impl Case {
    /// The case is about the n that are [`residue`](Self::residue) modulo this.
    pub fn modulus(&self) -> u64 {
        self.class.modulus
    }

    /// From 0 up to the modulus.
    pub fn residue(&self) -> u64 {
        self.class.residue
    }

    /// The least positive n of the class from which on the case holds.
    pub fn first(&self) -> u64 {
        self.from
    }

    /// The formula, or `None` where a term has a pole.
    pub fn formula(&self) -> Option<Form> {
        self.formula.clone().map(|node| Terms::new(1, [node]).into())
    }

    /// The n in words, such as `odd n >= 3`.
    pub fn condition(&self) -> String {
        let (n, from) = (&self.variable, self.from);
        match (self.modulus(), self.residue()) {
            (1, _) => format!("{n} >= {from}"),
            (2, residue) => format!("{} {n} >= {from}", ["even", "odd"][residue as usize]),
            (modulus, residue) => format!("{n} = {residue} mod {modulus}, {n} >= {from}"),
        }
    }
}

impl ClosedForm {
    /// The letter that stands for n, as it was typed.
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// The cases, in the order of their least positive n. They leave out the n for which a bound is
    /// no integer.
    pub fn cases(&self) -> &[Case] {
        &self.cases
    }

    /// For the workspace's other crates. Like all of cospow-syntax, it may change.
    #[doc(hidden)]
    pub fn of_tree(tree: &Node, variable: &str) -> Result<Self, Error> {
        let _span = tracing::debug_span!("closed_form").entered();
        budgeted(|| {
            let solved = Class::ALL.refine(|_| true, |class| simplified(class, tree, variable))?;
            let case = |solved: Solved| {
                let holds = |n| agree(tree, solved.formula.as_ref(), variable, n);
                let from = lower(solved.class, &solved.from, holds)?;
                Ok::<_, Error>(Case {
                    variable: variable.into(),
                    class: solved.class,
                    from,
                    formula: solved.formula,
                })
            };
            let cases: Vec<_> = merged(solved).into_iter().map(case).try_collect()?;
            if cases.is_empty() {
                return Err(trig_field::Error::FractionalBound.into());
            }
            Ok(Self { variable: variable.into(), cases })
        })
    }
}

/// The solution, with what stands around the loops worked in where that is shorter.
fn simplified(class: Class, tree: &Node, letter: &str) -> Result<Solved, Halt> {
    let mut solved = class.solve(tree, letter)?;
    let Some(formula) = solved.formula.take_if(|_| !matches!(tree, Node::Loop(_))) else {
        return Ok(solved);
    };
    let mut onset = Onset::new();
    let worked = class.value(&formula, letter, None).and_then(|value| {
        onset.avoid(&value.divisors)?;
        Writer { class, letter }.value(&value)
    });
    solved.formula = match worked {
        Ok(shorter) if write::length(&shorter) <= write::length(&formula) => Some(shorter),
        Err(Halt::Pole) => None,
        Ok(_) | Err(Halt::Error(Error::NoClosedForm(_))) => {
            Some(formula.substituted(letter, &Node::Name(letter.into())))
        }
        Err(other) => return Err(other),
    };
    solved.from = solved.from.max(class.at(onset.0));
    Ok(solved)
}

/// Joins classes with the same formula into the largest classes that they fill.
fn merged(solved: Vec<Solved>) -> Vec<Solved> {
    let common = solved.iter().fold(1, |common, part| num_integer::lcm(common, part.class.modulus));
    let mut open =
        (0..common).map(|n| solved.iter().find(|part| part.class.holds(n))).collect_vec();
    let mut cases = Vec::new();
    for modulus in (1..=common).filter(|modulus| common % modulus == 0) {
        for residue in 0..modulus {
            let members = || (residue as usize..common as usize).step_by(modulus as usize);
            let Some(parts) = members().map(|n| open[n]).collect::<Option<Vec<_>>>() else {
                continue;
            };
            if let Ok(formula) = parts.iter().map(|part| &part.formula).all_equal_value() {
                let from = parts.iter().map(|part| part.from.clone()).max().unwrap_or_default();
                cases.push(Solved {
                    class: Class { modulus, residue },
                    formula: formula.clone(),
                    from,
                });
                members().for_each(|n| open[n] = None);
            }
        }
    }
    cases.sort_by_key(|case| {
        if case.class.residue == 0 { case.class.modulus } else { case.class.residue }
    });
    cases
}

/// The least positive n of the class from which on all hold, if those from `proved` on do.
fn lower(
    class: Class,
    proved: &Integer,
    holds: impl Fn(u64) -> Result<bool, Error>,
) -> Result<u64, Error> {
    let end = checked_range(proved)?;
    let mut from = (end..).find(|&n| class.holds(n)).expect("a class has no end");
    let (start, mut done) = (spent(), 0);
    while from > class.modulus && holds(from - class.modulus)? {
        (from, done) = (from - class.modulus, done + 1);
        if done == SAMPLED_CHECKS {
            // The rest will most likely hold too. A check takes at most the cube of its n.
            let each = (spent() - start) / f64::from(done);
            foresee(each * (from / class.modulus) as f64 / 4.0)?;
        }
    }
    Ok(from)
}

pub(crate) fn checked_range(proved: &Integer) -> Result<u64, Error> {
    at_most("the first n of a closed form", proved.to_f64(), MAX_CHECKED)?;
    Ok(proved.to_u64_wrapping())
}

/// The value for one n, term by term. It is `None` at a pole or a fractional bound.
pub(crate) fn value_at(tree: &Node, letter: &str, n: u64) -> Result<Option<Value>, Error> {
    match Class::only(n).value(tree, letter, None) {
        Err(Halt::Pole | Halt::Fractional) => Ok(None),
        other => other.map(Some).map_err(Halt::into_error),
    }
}

pub(crate) fn equal(a: Value, b: Value) -> Result<bool, Error> {
    a.minus(b).and_then(|gap| gap.is_zero()).map_err(Halt::into_error)
}

fn agree(tree: &Node, formula: Option<&Node>, letter: &str, n: u64) -> Result<bool, Error> {
    match (value_at(tree, letter, n)?, formula) {
        (Some(value), Some(formula)) => {
            value_at(formula, letter, n)?.map_or(Ok(false), |other| equal(value, other))
        }
        (value, formula) => Ok(value.is_none() && formula.is_none()),
    }
}

/// The one statement of a text, and its letter.
pub(crate) fn read(text: &str) -> Result<(Statement, String), Error> {
    let question = cospow_syntax::read_question(text, &|_| false)?;
    let statement = question.statements.into_iter().exactly_one().ok();
    statement
        .zip(question.unknown)
        .ok_or(Error::NoClosedForm("it needs one statement with a letter in a bound"))
}

impl FromStr for ClosedForm {
    type Err = Error;

    /// Reads an expression in any notation of cospow, with any letter for n.
    fn from_str(text: &str) -> Result<Self, Error> {
        match read(text)? {
            (Statement::Value(tree), letter) => Self::of_tree(&tree, &letter),
            _ => Err(Error::NoClosedForm("it is no expression; `prove` takes equations")),
        }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.formula() {
            Some(formula) => pad(f, format_args!("{formula}, for {}", self.condition())),
            None => pad(f, format_args!("undefined, for {}: a term has a pole", self.condition())),
        }
    }
}

impl fmt::Display for ClosedForm {
    /// One case a line.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, self.cases.iter().join("\n"))
    }
}
