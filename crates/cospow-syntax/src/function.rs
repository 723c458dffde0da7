//! The names of the six functions.

use std::fmt;

use cospow_kernel::pad;

/// The six trigonometric functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Function {
    /// The cosine.
    Cos,
    /// The sine.
    Sin,
    /// The secant, 1/cos.
    Sec,
    /// The cosecant, 1/sin.
    Csc,
    /// The tangent.
    Tan,
    /// The cotangent.
    Cot,
}

impl Function {
    /// All six.
    pub const ALL: [Self; 6] = [Self::Cos, Self::Sin, Self::Sec, Self::Csc, Self::Tan, Self::Cot];

    /// The name in lower case.
    pub fn name(self) -> &'static str {
        ["cos", "sin", "sec", "csc", "tan", "cot"][self as usize]
    }

    /// The function g with g = 1/f.
    #[must_use]
    pub fn reciprocal(self) -> Self {
        [Self::Sec, Self::Csc, Self::Cos, Self::Sin, Self::Cot, Self::Tan][self as usize]
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, self.name())
    }
}
