//! The radical form of p_i.

use std::fmt;

use cospow_kernel::padded;
use trig_field::{Element, Notation};

use crate::{Error, OddChebyshev, ladder};

impl OddChebyshev {
    /// The closed form with w = x^2 (x^2 - 1) and u, v = 1 - 2x^2 +- 2 sqrt(w), written in
    /// `notation` (Fairbanks, Prop 2.5):
    ///
    /// `p_i(x) = (sqrt(w) (u^i - v^i) + x^2 (u^i + v^i)) / (2x)`, for x other than 0.
    pub fn radical_form(&self, notation: Notation) -> impl fmt::Display {
        padded(move |f| {
            let i = self.index();
            if notation == Notation::Latex {
                let root = r"\sqrt{x^2(x^2-1)}";
                let [u, v] =
                    ['+', '-'].map(|sign| format!(r"\left(1-2x^2{sign}2{root}\right)^{{{i}}}"));
                return write!(
                    f,
                    r"\frac{{{root}\left({u}-{v}\right)+x^2\left({u}+{v}\right)}}{{2x}}"
                );
            }
            let root = if notation == Notation::Mathematica {
                "Sqrt[x^2*(x^2-1)]"
            } else {
                "sqrt(x^2*(x^2-1))"
            };
            let [u, v] = ['+', '-'].map(|sign| format!("(1-2*x^2{sign}2*{root})^{i}"));
            let text = format!("({root}*({u} - {v}) + x^2*({u} + {v}))/(2*x)");
            f.write_str(&if notation == Notation::Sympy { text.replace('^', "**") } else { text })
        })
    }

    /// The exact A and B with u^i = A + B sqrt(w) in the [radical form](Self::radical_form) at
    /// `x`, by O(log i) products. Then p_i(x) = x (A + (x^2 - 1) B).
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    ///
    /// ```
    /// let (a, b) = cheb::OddChebyshev::new(2)?.radical_parts(&2.into())?;
    /// assert_eq!((a, b), (97.into(), (-28).into())); // p_2(2) = 2 (97 - 3 * 28)
    /// # Ok::<(), cheb::Error>(())
    /// ```
    pub fn radical_parts(&self, x: &Element) -> Result<(Element, Element), Error> {
        let square = x.checked_mul(x)?;
        let w = square.checked_mul(&square.checked_sub(&1.into())?)?;
        let u = (Element::from(1).checked_sub(&square.checked_add(&square)?)?, Element::from(2));
        ladder::forecast(self.index(), &u.0)?;
        let times = |(a, b): &(Element, Element), (c, d): &(Element, Element)| {
            let rational = a.checked_mul(c)?.checked_add(&b.checked_mul(d)?.checked_mul(&w)?)?;
            Ok::<_, Error>((rational, a.checked_mul(d)?.checked_add(&b.checked_mul(c)?)?))
        };
        (0..self.index().significant_bits() - 1).rev().try_fold(u.clone(), |power, bit| {
            let square = times(&power, &power)?;
            if self.index().get_bit(bit) { times(&square, &u) } else { Ok(square) }
        })
    }
}
