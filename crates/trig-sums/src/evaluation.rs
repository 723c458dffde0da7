//! A closed form at one n, and in the notations of other systems.

use std::fmt;
use std::time::Duration;

use cospow_kernel::{attempt, padded};
use cospow_syntax::write::{remark, typeset};
use cospow_syntax::{Name, Node, Scope, Terms};
use itertools::Itertools;
use trig_expr::ring::Value;
use trig_expr::{Enclosure, Expression, forms, write::Writer};
use trig_field::{Form, Notation};

use crate::{Case, ClosedForm, Error};

/// The estimated time for working a formula out at one n.
const SIMPLIFYING: Duration = Duration::from_secs(2);

impl ClosedForm {
    /// The value at `n`, in a simple form. Where that would take long, as for the cosine of pi/10^9,
    /// it is the formula with n put in. Other letters stay.
    ///
    /// # Errors
    /// [`Error::Condition`] for an n that no case covers, or a division by zero where a term or the
    /// formula has a pole.
    ///
    /// ```
    /// let form: trig_sums::ClosedForm = "sum(k=1..n-1, sin(k pi/n))".parse()?;
    /// assert_eq!(form.at(6)?.to_string(), "2 + sqrt(3)");
    /// # Ok::<(), trig_sums::Error>(())
    /// ```
    pub fn at(&self, n: u64) -> Result<Form, Error> {
        let covers = |case: &&Case| n >= case.first() && n % case.modulus() == case.residue();
        let case = self.cases().iter().find(covers);
        let formula =
            case.ok_or(Error::Condition("no case of the closed form holds this n"))?.formula();
        let tree = formula.ok_or(trig_field::Error::DivisionByZero)?.into_node()?;
        let tree = tree.substituted(&Name::new(self.variable(), Scope::Count), &Node::integer(n));
        let simplest = || match tree.letters().next() {
            Some(_) => Expression::of_tree(&tree, &[])?.simplest(),
            None => {
                let value: Value = cospow_syntax::evaluate(&tree)?;
                Ok(Terms::new(1, [forms::simplest(&value, Vec::new(), Writer::BESIDE_LETTERS)?])
                    .into())
            }
        };
        if Enclosure::of(&tree, &|_| Enclosure::Unknown)?.is_lacking() {
            return Err(trig_field::Error::DivisionByZero.into());
        }
        Ok(attempt(SIMPLIFYING, simplest)?.unwrap_or_else(|| Terms::new(1, [tree.clone()]).into()))
    }

    /// One case a line, as [`Case::display`] writes it.
    ///
    /// ```
    /// use trig_sums::{ClosedForm, Notation};
    ///
    /// let form: ClosedForm = "sum(k=1..n-1, csc(k pi/n)^2)".parse()?;
    /// assert_eq!(form.display(Notation::Sympy).to_string(), "(n**2 - 1)/3 # for n >= 1");
    /// # Ok::<(), trig_sums::Error>(())
    /// ```
    pub fn display(&self, notation: Notation) -> impl fmt::Display {
        padded(move |f| {
            f.write_str(&self.cases().iter().map(|case| case.display(notation)).join("\n"))
        })
    }
}

impl Case {
    /// The formula in `notation`, with its condition and its remarks as comments.
    pub fn display(&self, notation: Notation) -> impl fmt::Display {
        padded(move |f| {
            if notation == Notation::Plain {
                return write!(f, "{self}");
            }
            let (formula, pole) = match self.formula() {
                Some(formula) => (format!("{} ", formula.display(notation)), ""),
                None => (String::new(), " a term has a pole"),
            };
            let condition =
                format!("for {}{pole}", typeset(&self.condition(), self.letter(), notation));
            let remarks = [condition].into_iter().chain(self.remarks(notation));
            write!(f, "{formula}{}", remarks.map(|own| remark(&own, notation)).join("\n"))
        })
    }
}
