//! Rational multiples of pi.

use std::fmt;

use cospow_syntax::write;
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
        write::angle(notation, &self.0)
    }
}

impl fmt::Display for Angle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(Notation::Plain).fmt(f)
    }
}
