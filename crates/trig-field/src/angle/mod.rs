//! Rational multiples of pi.

mod operators;

use std::fmt;

use cospow_syntax::write;
use rug::ops::RemRounding;
use rug::{Integer, Rational};

use crate::{Element, Error, Function, Notation};

/// A rational multiple of pi. It is kept as given, not reduced modulo 2 pi.
///
/// ```
/// use trig_field::Angle;
///
/// let angle = Angle::new(6, 16)?;
/// assert_eq!(angle.to_string(), "3*pi/8");
/// assert_eq!(2 * &angle - "45°".parse::<Angle>()?, Angle::pi() / 2);
/// assert_eq!(angle.tan()?, "1 + sqrt(2)".parse()?);
/// # Ok::<(), trig_field::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Angle(Rational);

impl Angle {
    /// The angle `k` pi / `n`.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if `n` is 0.
    pub fn new(k: impl Into<Integer>, n: impl Into<Integer>) -> Result<Self, Error> {
        let n = n.into();
        if n.is_zero() { Err(Error::DivisionByZero) } else { Ok(Self((k.into(), n).into())) }
    }

    /// pi itself.
    pub fn pi() -> Self {
        Self(1.into())
    }

    /// The angle of this many degrees.
    pub fn from_degrees(degrees: impl Into<Rational>) -> Self {
        Self(degrees.into() / 180)
    }

    /// The angle `multiple` times pi.
    pub fn from_multiple(multiple: Rational) -> Self {
        Self(multiple)
    }

    /// The angle divided by pi.
    pub fn multiple(&self) -> &Rational {
        &self.0
    }

    /// pi/2 minus the angle.
    #[must_use]
    pub fn complement(&self) -> Self {
        Self(Rational::from((1, 2)) - &self.0)
    }

    /// The angle in 0..=pi/2 whose cosine has the same size, and whether the sign differs.
    pub(crate) fn fold(&self) -> (Self, bool) {
        let n = self.0.denom();
        let turn = Integer::from(n << 1u32);
        let mut k = self.0.numer().clone().rem_euc(&turn);
        if k > *n {
            k = turn - k;
        }
        let negative = Integer::from(&k << 1u32) > *n;
        if negative {
            k = n - k;
        }
        (Self((k, n.clone()).into()), negative)
    }

    /// The angle written in `notation`.
    pub fn display(&self, notation: Notation) -> impl fmt::Display {
        write::angle(notation, &self.0)
    }
}

macro_rules! functions {
    ($($name:ident $Function:ident $word:literal),*) => {
        impl Angle {$(
            #[doc = concat!("The ", $word, ", exactly.")]
            ///
            /// # Errors
            /// As for [`Element::trig`].
            pub fn $name(&self) -> Result<Element, Error> {
                Element::trig(Function::$Function, self)
            }
        )*}
    };
}
functions!(cos Cos "cosine", sin Sin "sine", tan Tan "tangent", cot Cot "cotangent", sec Sec "secant", csc Csc "cosecant");

impl fmt::Display for Angle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(Notation::Plain).fmt(f)
    }
}
