//! What a matrix raises to a power, and the basis on which it writes the result.

use std::fmt;

use cospow_kernel::padded;
use cospow_syntax::write::call;
use rug::{Integer, Rational};
use trig_field::{Angle, Element, Function, Level, Notation};

use crate::Error;

/// The function that is raised to a power.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    /// The cosine.
    Cos,
    /// The sine. Its matrix is the cosine's with rows and columns reversed.
    Sin,
}

impl From<Base> for Function {
    fn from(base: Base) -> Self {
        match base {
            Base::Cos => Self::Cos,
            Base::Sin => Self::Sin,
        }
    }
}

/// The parity of a power, which decides the basis and the pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Parity {
    /// The basis is cos(2(j-1)t), which starts with 1, or sin(2jt), which ends with 1.
    Even,
    /// The basis is cos(t_j) or sin(t_j).
    Odd,
}

impl Parity {
    /// The parity of `power`.
    pub fn of(power: i64) -> Self {
        if power % 2 == 0 { Self::Even } else { Self::Odd }
    }
}

/// One cosine or sine of a basis. It prints as `cos(3*pi/16)`, or as `1`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BasisTerm {
    base: Base,
    angle: Angle,
}

impl BasisTerm {
    /// The j-th term of the basis for powers of this parity.
    ///
    /// # Errors
    /// If `j` is not in 1..=2^(n-2).
    pub fn new(
        base: Base,
        level: Level,
        parity: Parity,
        j: impl Into<Integer>,
    ) -> Result<Self, Error> {
        let shift = match (parity, base) {
            (Parity::Odd, _) => 0,
            (Parity::Even, Base::Cos) => -1,
            (Parity::Even, Base::Sin) => 1,
        };
        let multiple = level.angle(j)?.multiple() + (Rational::from(shift) >> level.get());
        Ok(Self { base, angle: Angle::from_multiple(multiple) })
    }

    /// The angle of the cosine or sine.
    pub fn angle(&self) -> &Angle {
        &self.angle
    }

    /// The exact value.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past the highest field.
    pub fn value(&self) -> Result<Element, Error> {
        Ok(Element::trig(self.base.into(), &self.angle)?)
    }

    /// The term written in `notation`.
    pub fn display(&self, notation: Notation) -> impl fmt::Display {
        padded(move |f| {
            // The only angles with a denominator below 4 are 0 for cos and pi/2 for sin.
            if *self.angle.multiple().denom() < 4 {
                return f.write_str("1");
            }
            f.write_str(&call(notation, self.base.into(), self.angle.display(notation)))
        })
    }
}

impl fmt::Display for BasisTerm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(Notation::Plain).fmt(f)
    }
}
