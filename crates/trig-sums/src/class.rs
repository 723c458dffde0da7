//! Residue classes of n, which are split until one formula serves each.
//!
//! All work happens within one class n = modulus t + residue, and so in the integer t. It starts with
//! the class of all n. A step whose result depends on t modulo some q, as floor(t/2) or (-1)^t does,
//! ends with [`Halt::Split`], and the work starts again on each of the q smaller classes. A step that
//! holds only for large t says so to an [`Onset`](crate::onset::Onset).

use cospow_kernel::at_most;
use rug::Integer;

use crate::error::{Error, Halt, Result};

pub(crate) const MAX_MODULUS: f64 = 2520.0;

/// The n = modulus t + residue.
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
}
