//! The functions that can stand in a tree.

use crate::Function;

/// A function. Unless its comment names others, it takes one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Call {
    Trig(Function),
    /// The inverse of one of the six.
    Arc(Function),
    /// The hyperbolic function that goes with one of the six.
    Hyperbolic(Function),
    /// An index and x.
    Chebyshev(Family),
    /// y and x.
    Atan2,
    /// x and n: the real n-th root where there is one.
    Root,
    /// The same for an x that is known to be positive. Only written forms have it.
    PositiveRoot,
    /// k, and the rational coefficients of a polynomial, constant term first: its k-th real root from the
    /// smallest, counting from 1.
    RootOf,
    Exp,
    Re,
    Im,
    Conj,
    Abs,
    Arg,
    Sign,
    Floor,
    Ceil,
    /// A half goes away from 0.
    Round,
    /// A half goes to the even neighbour.
    RoundEven,
    /// One or more.
    Min,
    /// One or more.
    Max,
    /// n and k.
    Binomial,
    Factorial,
    /// Integers a and n: a - n floor(a/n).
    Mod,
    /// s for Riemann's function, or s and a for Hurwitz's.
    Zeta,
    /// The forms of one value in `a = b ≈ digits`, which must be equal.
    Same,
    /// `x ≈ digits`: x, and open bounds that its real and its imaginary part must lie between.
    Near,
}

impl Call {
    /// A root is read as part of a number, and not as a function.
    pub(crate) fn is_root(self) -> bool {
        matches!(self, Self::Root | Self::PositiveRoot)
    }
}

/// A family of Chebyshev polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family {
    /// T_n(cos a) = cos(na).
    T,
    /// U_n(cos a) = sin((n + 1)a)/sin(a).
    U,
    /// p_n = (-1)^n T_(2n-1), as in Fairbanks, "Powers of Cosine and Sine".
    P,
}
