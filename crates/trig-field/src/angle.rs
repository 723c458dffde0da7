//! Rational multiples of pi, and the six functions of them.

use std::fmt;

use rug::ops::RemRounding;
use rug::{Integer, Rational};

use crate::{Error, Notation};

/// A rational multiple of pi. It is kept as given, not reduced modulo 2 pi.
///
/// ```
/// let angle = trig_field::Angle::new(6, 16)?;
/// assert_eq!(angle.to_string(), "3*pi/8");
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
        fmt::from_fn(move |f| {
            let (k, n) = (self.0.numer(), self.0.denom());
            if k.is_zero() {
                return f.write_str("0");
            }
            let sign = if k.is_negative() { "-" } else { "" };
            let top = match (&*k.as_abs(), notation) {
                (k, _) if *k == 1 => notation.pi().to_owned(),
                (k, Notation::Latex) => format!("{k}\\pi"),
                (k, _) => format!("{k}*{}", notation.pi()),
            };
            match notation {
                _ if *n == 1 => write!(f, "{sign}{top}"),
                Notation::Latex => write!(f, "{sign}\\frac{{{top}}}{{{n}}}"),
                _ => write!(f, "{sign}{top}/{n}"),
            }
        })
    }
}

impl fmt::Display for Angle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(Notation::Plain).fmt(f)
    }
}

/// The six trigonometric functions. [`Element::trig`](crate::Element::trig) evaluates them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
        f.pad(self.name())
    }
}
