//! Residue classes of n, which are split until one formula serves each.
//!
//! All work happens within one class n = modulus t + residue, and so in the integer t. It starts with
//! the class of all n. A step whose result depends on t modulo some q, as floor(t/2) or (-1)^t does,
//! ends with [`Halt::Split`], and the work starts again on each of the q smaller classes. A step that
//! holds only for large t says so to an [`Onset`].

use cospow_kernel::at_most;
use cospow_syntax::{Loop, Name, Node, with_stack};
use rug::{Integer, Rational};

use crate::error::{Error, Halt, Result, outside};
use crate::onset::Onset;
use crate::range;
use crate::ring::{Linear, Value};
use crate::write::Writer;

pub(crate) const MAX_MODULUS: f64 = 2520.0;

/// The n = modulus t + residue. With the modulus 0 that is one number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Class {
    pub(crate) modulus: u64,
    pub(crate) residue: u64,
}

/// What a tree comes to in one class.
#[derive(Debug)]
pub(crate) struct Solved<T> {
    pub(crate) class: Class,
    pub(crate) result: T,
    /// It is proved from this n on.
    pub(crate) from: Integer,
}

impl Class {
    pub(crate) const ALL: Self = Self { modulus: 1, residue: 0 };

    pub(crate) fn only(n: u64) -> Self {
        Self { modulus: 0, residue: n }
    }

    pub(crate) fn holds(self, n: u64) -> bool {
        n % self.modulus == self.residue
    }

    /// The least n of the class from `start` on.
    pub(crate) fn next(self, start: u64) -> u64 {
        start + (self.residue + self.modulus - start % self.modulus) % self.modulus
    }

    pub(crate) fn at(self, t: Integer) -> Integer {
        t * self.modulus + self.residue
    }

    /// The value of a tree in which `letter` is n. A loop's variable may have a value too.
    pub(crate) fn value(
        self,
        tree: &Node,
        letter: &Name,
        index: Option<(&Name, &Value)>,
    ) -> Result<Value> {
        cospow_syntax::evaluate_with(tree, &|name| match index {
            Some((variable, value)) if variable == name => Ok(value.clone()),
            _ if name == letter => Ok((&Linear::new(self.modulus, self.residue)).into()),
            _ => outside("a range inside a term depends on k or n"),
        })
    }

    /// Runs `job` on the parts of this class that `wanted` accepts, as finely as it asks for. Parts
    /// in which a bound is no integer are left out.
    pub(crate) fn refine<T>(
        self,
        wanted: impl Fn(Self) -> bool,
        mut job: impl FnMut(Self) -> Result<T>,
    ) -> std::result::Result<Vec<T>, Error> {
        let (mut pending, mut done) = (vec![self], Vec::new());
        while let Some(class) = pending.pop() {
            match job(class) {
                Ok(result) => done.push(result),
                Err(Halt::Split(parts)) => {
                    at_most(
                        "the number of cases",
                        class.modulus as f64 * parts as f64,
                        MAX_MODULUS,
                    )?;
                    let part = |j| Self {
                        modulus: class.modulus * parts,
                        residue: class.residue + class.modulus * j,
                    };
                    pending.extend((0..parts).rev().map(part).filter(|&part| wanted(part)));
                }
                Err(Halt::Fractional) => {}
                Err(other) => return Err(other.into_error()),
            }
        }
        Ok(done)
    }

    /// The tree with formulas in the place of the loops that depend on n.
    pub(crate) fn eliminate(self, tree: &Node, letter: &Name, onset: &mut Onset) -> Result<Node> {
        let Node::Loop(range) = tree else {
            return tree.map_children(|child| self.eliminate(child, letter, onset));
        };
        let writer = Writer { class: self, letter };
        let body = match with_stack(|| self.eliminate(&range.body, letter, onset)) {
            // A term that is never taken need not be defined.
            Err(Halt::Pole(_) | Halt::Fractional) if range::is_empty(range, &writer, onset)? => {
                return Ok(Node::chain(range.operation, Vec::new()));
            }
            body => body?,
        };
        let range = Loop { body, ..(**range).clone() };
        if range.first.mentions(letter) || range.last.mentions(letter) {
            range::solve(&range, &writer, onset)
        } else {
            Ok(Node::Loop(Box::new(range)))
        }
    }

    /// t as a function of n.
    pub(crate) fn inverse(self) -> Linear {
        Linear::new(1, -Rational::from(self.residue)) * (1, self.modulus)
    }
}

impl Halt {
    pub(crate) fn into_error(self) -> Error {
        match self {
            Self::Error(error) => error,
            Self::Pole(_) => trig_field::Error::DivisionByZero.into(),
            Self::Fractional => trig_field::Error::FractionalBound.into(),
            Self::Split(_) | Self::SplitIndex(_) => {
                Error::NoClosedForm("a part outside the sum is periodic")
            }
        }
    }
}
