//! The syntaxes in which values are written.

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
    /// SymPy, as Python code after `from sympy import *`.
    Sympy,
}

impl Notation {
    pub(crate) fn raise(self) -> &'static str {
        if self == Self::Sympy { "**" } else { "^" }
    }

    pub(crate) fn pi(self) -> &'static str {
        match self {
            Self::Plain | Self::Sympy => "pi",
            Self::Latex => "\\pi",
            Self::Gp | Self::Mathematica => "Pi",
        }
    }
}
