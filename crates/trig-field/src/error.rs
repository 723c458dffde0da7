//! The crate's error type.

use cospow_syntax::Mistake;
use cospow_syntax::write::abbreviated;

use crate::{Angle, Function, ParseError, Stopped, TooLarge};

/// Why an operation has no result.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The result exists, but passes a size limit.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// The text is not an expression.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// A divisor, a denominator or the base of a negative power is zero.
    #[error("division by zero: the divisor is exactly 0")]
    DivisionByZero,
    /// The function has a pole at the angle.
    #[error("{0}({angle}) is undefined: the function has a pole there", angle = abbreviated(.1))]
    Pole(Function, Angle),
    /// A function was applied to something that is not a rational multiple of pi.
    #[error("the argument of {0} must be a rational multiple of pi, such as pi/5 or 36°")]
    NotAnAngle(Function),
    /// pi was used outside an angle, or in one that is not a rational multiple of it.
    #[error(
        "pi is transcendental: it can only stand in an angle, as a rational multiple like 2*pi/5"
    )]
    BarePi,
    /// An exponent is irrational.
    #[error("an exponent must be an integer, or a fraction such as 1/2")]
    IrrationalExponent,
    /// A bound of `sum` or `prod` is not an integer.
    #[error("the bounds of sum and prod must be integers")]
    FractionalBound,
    /// An even root of a negative number was asked for.
    #[error("this root of a negative number is not real")]
    NegativeRoot,
    /// The root is real, but lies in no field Q(cos(pi/N)). The crate trig-radical has it.
    #[error("this root lies in no field Q(cos(pi/N))")]
    RootOutOfReach,
    /// Nested square roots of 2 were asked for outside the fields Q(cos(pi/2^n)).
    #[error("nested radicals need angles whose denominators are powers of two")]
    NoRadicals,
    /// The element does not lie in the field Q(cos(pi/N)) with this N.
    #[error("the value does not lie in the field Q(cos(pi/{0}))")]
    NotInField(u64),
    /// The multiplier of an automorphism shares a factor with 2N, or two fields differ.
    #[error("there is no such automorphism of Q(cos(pi/{0}))")]
    NoAutomorphism(u64),
    /// A level is below 2.
    #[error("the level must be at least 2")]
    LevelTooLow,
    /// An index does not lie in 1..=2^(n-2) at this level n.
    #[error("index out of range: at level {0} the indices run from 1 to {last}", last = last_index(*.0))]
    IndexOutOfRange(u32),
    /// No digits were asked for, or a number of bits that MPFR does not offer.
    #[error("the precision must be at least 1")]
    ZeroPrecision,
    /// A magnitude passes the exponents of MPFR.
    #[error("overflow: a magnitude passes MPFR's range of 2^-1073741823 to 2^1073741823")]
    Overflow,
    /// A float is infinite or NaN.
    #[error("the float is not a finite number")]
    NotFinite,
    /// The text is not an integer or a fraction in this base.
    #[error("the text is not an integer or a fraction in base {0}")]
    NotInRadix(u32),
    /// An angle was to be read, and the value is not a rational multiple of pi.
    #[error("an angle must be a rational multiple of pi, such as pi/5 or 36°")]
    NoAngle,
    /// The sizes of matrices or vectors do not fit. The text says what is needed.
    #[error("the shapes do not fit: this needs {0}")]
    Shape(&'static str),
    /// The columns of a matrix are dependent, so it has no inverse and no unique solutions.
    #[error("the matrix is singular")]
    Singular,
    /// A linear system contradicts itself.
    #[error("the system has no solution")]
    NoSolution,
    /// The expression holds this, which the crate trig-calc evaluates and this one does not.
    #[error("{0} cannot stand in an element of a field Q(cos(pi/N))")]
    Unsupported(&'static str),
    /// In `a = b ≈ digits`, which stands for one value, a and b differ.
    #[error("the forms before ≈ are not equal")]
    FormsDiffer,
    /// In `a ≈ digits`, the digits are not those of a.
    #[error("the digits after ≈ are not those of the value")]
    WrongDigits,
    /// The value has this degree, which is not a power of two, and so has no form in square roots.
    #[error(
        "there is no form in square roots: the value has degree {0}, and square roots only reach powers of two"
    )]
    NotConstructible(usize),
    /// The value is made with more than square roots, and no way to do without was found.
    #[error("no form in square roots was found: the value is made with more than those")]
    NoSquareRootsFound,
    /// An argument is outside the domain of its function. The text says what is needed.
    #[error("{0}")]
    Domain(&'static str),
    /// A [`Watch`](crate::Watch) stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

cospow_kernel::from_refusal!(Error);

impl From<Mistake> for Error {
    fn from(mistake: Mistake) -> Self {
        match mistake {
            Mistake::Domain(cause) => Self::Domain(cause),
            Mistake::Unsupported(name) => Self::Unsupported(name),
            Mistake::FormsDiffer => Self::FormsDiffer,
            Mistake::WrongDigits => Self::WrongDigits,
        }
    }
}

impl From<cospow_syntax::Error> for Error {
    fn from(error: cospow_syntax::Error) -> Self {
        match error {
            cospow_syntax::Error::Parse(error) => error.into(),
            cospow_syntax::Error::Refusal(refusal) => refusal.into(),
        }
    }
}

fn last_index(level: u32) -> String {
    match level.saturating_sub(2) {
        exponent @ ..32 => (1u32 << exponent).to_string(),
        exponent => format!("2^{exponent}"),
    }
}
