//! U_k.

use rug::Integer;
use trig_field::{Element, Polynomial};

use crate::{Chebyshev, Error};

/// The Chebyshev polynomial U_k of the second kind, with U_k(cos a) = sin((k + 1)a)/sin(a). So U_-1
/// is 0, and U_-k is -U_(k-2).
///
/// ```
/// let u = cheb::SecondKind::new(4);
/// assert_eq!(u.polynomial()?.to_string(), "16*x^4 - 12*x^2 + 1");
/// assert_eq!(u.evaluate(&"cos(pi/5)".parse()?)?, 0.into());
/// # Ok::<(), cheb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SecondKind(Integer);

impl SecondKind {
    /// U_k.
    pub fn new(k: impl Into<Integer>) -> Self {
        Self(k.into())
    }

    /// T_(k+`offset`).
    fn first_kind(&self, offset: u8) -> Chebyshev {
        Chebyshev((self.0.clone() + offset).abs())
    }

    /// The exact coefficients: those of the derivative of T_(k+1), over k + 1.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn polynomial(&self) -> Result<Polynomial, Error> {
        let (first, divisor) = (self.first_kind(1).polynomial()?, self.0.clone() + 1u8);
        let terms = first.into_coefficients().into_iter().enumerate().skip(1);
        Ok(terms.map(|(j, c)| (c * j).div_exact(&divisor)).collect::<Vec<_>>().into())
    }

    /// The exact value at `x`, from T_(k+2) - T_k = 2(x^2 - 1) U_k.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn evaluate(&self, x: &Element) -> Result<Element, Error> {
        let gap = x.checked_mul(x)?.checked_sub(&1.into())?;
        let lower = self.first_kind(0).evaluate(x)?;
        if gap.is_zero() {
            return Ok(lower.checked_mul(&(self.0.clone() + 1u8).into())?);
        }
        let difference = self.first_kind(2).evaluate(x)?.checked_sub(&lower)?;
        Ok(difference.checked_div(&gap.checked_add(&gap)?)?)
    }
}

#[test]
fn values_and_coefficients_obey_the_recurrence() {
    for text in ["1", "-1", "0", "2/3", "cos(pi/7)", "1 + sqrt(2)"] {
        let x: Element = text.parse().unwrap();
        let value = |k: i32| SecondKind::new(k).evaluate(&x).unwrap();
        assert_eq!((value(-1), value(0)), (0.into(), 1.into()));
        for k in -6..9 {
            assert_eq!(value(k + 1) + value(k - 1), value(k) * &x * 2, "U_{k}({text})");
            assert_eq!(SecondKind::new(k).polynomial().unwrap().evaluate(&x), Ok(value(k)));
        }
    }
}
