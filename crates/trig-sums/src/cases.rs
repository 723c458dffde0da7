//! A closed form as its cases.

use std::fmt;
use std::str::FromStr;

use cospow_kernel::pad;
use cospow_syntax::write::among_words;
use cospow_syntax::{Call, Condition, Name, Node, Relation, Request, write};
use itertools::Itertools;
use trig_field::{Form, Notation};

use crate::budget::budgeted;
use crate::class::{Class, Solved};
use crate::elimination::eliminate;
use crate::error::Halt;
use crate::gaps::Gaps;
use crate::instance::Instance;
use crate::onset::Onset;
use crate::question::Question;
use crate::span::{checkable, merged};
use crate::special::{form, left_out};
use crate::values::Values;
use crate::{Error, Span, Special, audit, question};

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
    variables: Vec<String>,
    cases: Vec<Case>,
}

/// The formula for one residue class of n.
#[derive(Clone, Debug)]
pub struct Case {
    span: Span,
    formula: Option<Node>,
    nonzero: Vec<Node>,
    special: Vec<Special>,
}

impl Case {
    /// The case is about the n that are [`residue`](Self::residue) modulo this.
    pub fn modulus(&self) -> u64 {
        self.span.modulus()
    }

    /// From 0 up to the modulus.
    pub fn residue(&self) -> u64 {
        self.span.residue()
    }

    /// The least n of the class from which on the case holds. It is positive unless a condition
    /// asked for 0.
    pub fn first(&self) -> u64 {
        self.span.first()
    }

    /// The formula, or `None` where a term has a pole.
    pub fn formula(&self) -> Option<Form> {
        self.formula.as_ref().map(|node| form(node, &self.span.letter))
    }

    /// The formula leaves out the values of the other letters at which one of these is 0.
    pub fn nonzero(&self) -> Vec<Form> {
        self.nonzero.iter().map(|node| form(node, &self.span.letter)).collect()
    }

    /// The formulas at such values, as far as they were found and the question is defined there.
    pub fn special(&self) -> &[Special] {
        &self.special
    }

    /// [`Self::nonzero`] and [`Self::special`] in words. In LaTeX the formulas stand between dollars.
    pub fn remarks(&self, notation: Notation) -> Vec<String> {
        let zero =
            |own: &Form| among_words(notation, format_args!("{} = 0", own.display(notation)));
        let zeros = self.nonzero().iter().map(zero).join(" or ");
        let left_out = (!zeros.is_empty()).then(|| format!("except where {zeros}"));
        left_out.into_iter().chain(self.special.iter().map(|own| own.in_words(notation))).collect()
    }

    pub(crate) fn letter(&self) -> &str {
        self.span.letter.spelling()
    }

    /// The n in words, such as `odd n >= 3`.
    pub fn condition(&self) -> String {
        self.span.to_string()
    }
}

impl ClosedForm {
    /// The letter that stands for n, as it was typed.
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// The other letters, in the order of the alphabet. A formula holds for all their values at which it
    /// and the question are defined.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The cases, in the order of their least positive n. They leave out the n for which a bound is
    /// no integer.
    pub fn cases(&self) -> &[Case] {
        &self.cases
    }

    /// The closed form of an expression that has been read, in which `letter` stands for n.
    ///
    /// # Errors
    /// [`Error::NoClosedForm`], [`Error::Condition`] or [`Error::TooLarge`].
    pub fn of_tree(tree: &Node, conditions: &[Condition], letter: &Name) -> Result<Self, Error> {
        let _span = tracing::debug_span!("closed_form").entered();
        if tree.descendants().any(|node| matches!(node, Node::Call(Call::Near, _))) {
            return Err(Error::NoClosedForm("a formula has no digits to put after ≈"));
        }
        budgeted(|| {
            let question = &Question::new(std::slice::from_ref(tree), conditions, letter)?;
            let domain = &question.domain;
            let is_equation = |own: &Condition| {
                !matches!(own, Condition::Member(..))
                    && !matches!(own, Condition::Comparison(chain) if !chain.relations.contains(&Relation::Equal))
            };
            if question.conditions.iter().any(is_equation) {
                return Err(Error::Condition(
                    "an equation must give one letter its value, as x = pi/n does",
                ));
            }
            if domain.last.is_some() {
                return Err(Error::Condition("a formula is for all large n; give n one value"));
            }
            let least = domain.excluded.iter().map(|n| n + 1).fold(domain.first, u64::max);
            let solved = domain.class.refine(|_| true, |class| simplified(class, question))?;
            let case = |solved| Case::new(question, solved, least);
            let cases: Vec<_> = merged(solved).into_iter().map(case).try_collect()?;
            if cases.is_empty() {
                return Err(trig_field::Error::FractionalBound.into());
            }
            Ok(Self { variable: letter.spelling().into(), variables: question.spellings(), cases })
        })
    }
}

impl Case {
    /// The audited case, from the least n on which it agrees with the terms.
    fn new(
        question: &Question,
        Solved { class, result: formula, from }: Solved<Option<Node>>,
        least: u64,
    ) -> Result<Self, Error> {
        let (tree, letter, onset) = (&question.trees[0], &question.letter, checkable(&from)?);
        // The formula is to hold without the conditions on other letters, as long as they can be met.
        let bare = &Question { conditions: Vec::new(), ..question.clone() };
        let mut span = Span { letter: letter.clone(), class, first: class.next(onset.max(least)) };
        let trees = [tree].into_iter().chain(&formula).collect_vec();
        let wanted = if formula.is_some() { Instance::Equal } else { Instance::Undefined };
        span.extend(least, |n| match Instance::of(&trees, n, bare) {
            // A function beside the sum has no exact value here, or the terms are too many.
            Err(Error::NoClosedForm(_) | Error::TooLarge(_)) => Ok(false),
            instance => Ok(instance? == wanted),
        })?;
        Instance::check_conditions(span.first, question)?;
        match formula {
            Some(_) => audit::equal(&trees, &span, onset, |_| true)?,
            None => audit::undefined(tree, &span, onset)?,
        }
        let (nonzero, special) = match formula.as_ref().filter(|_| question.has_letters()) {
            Some(formula) => left_out(question, formula, &span)?,
            None => Default::default(),
        };
        Ok(Self { span, formula, nonzero, special })
    }
}

/// The formula, with what stands around the loops worked in where that is shorter. It is `None`
/// where a term has a pole.
fn simplified(class: Class, question: &Question) -> Result<Solved<Option<Node>>, Halt> {
    let mut onset = Onset::new();
    let mut values = Values::new(class, &question.letter).with_letters(question.has_letters());
    let formula = eliminate(&question.trees[0], &mut values, &mut onset).and_then(|solved| {
        let formula = values.written_out(&solved)?;
        if matches!(solved, Node::Name(_)) {
            return Ok(formula);
        }
        let value =
            if values.is_general() { values.of_term(&solved, None) } else { values.of(&solved) };
        let worked = value.and_then(|value| {
            onset.avoid(value.divisors())?;
            values.formula(&value)
        });
        match worked {
            Ok(shorter) if write::length(&shorter) <= write::length(&formula) => Ok(shorter),
            Ok(_) => Ok(formula),
            Err(Halt::Error(Error::NoClosedForm(_))) => {
                Gaps { values: &values, onset: &mut onset }.pass(&formula).map(|()| formula)
            }
            Err(other) => Err(other),
        }
    });
    let result = match formula {
        Err(Halt::Pole(radicands)) => onset.avoid(&radicands).map(|()| None)?,
        formula => Some(formula?),
    };
    Ok(Solved { class, result, from: class.at(onset.0) })
}

impl FromStr for ClosedForm {
    type Err = Error;

    /// Reads an expression in any notation of cospow, with any letter for n.
    fn from_str(text: &str) -> Result<Self, Error> {
        let (statement, letter) = question::read(text)?;
        match &statement.request {
            Request::Value(tree) => Self::of_tree(tree, &statement.conditions, &letter),
            _ => Err(Error::NoClosedForm("it is no expression; `prove` takes equations")),
        }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.formula() {
            Some(formula) => {
                let remarks = self
                    .remarks(Notation::Plain)
                    .into_iter()
                    .map(|own| format!("\n# {own}"))
                    .join("");
                pad(f, format_args!("{formula}, for {}{remarks}", self.condition()))
            }
            None => pad(f, format_args!("undefined, for {}: a term has a pole", self.condition())),
        }
    }
}

impl fmt::Display for ClosedForm {
    /// One case a line, each with its remarks after a `#`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, self.cases.iter().join("\n"))
    }
}
