//! The six functions at a rational multiple of pi.

use cospow_kernel::Cost;
use cospow_kernel::integers::common_denominator;
use rug::{Integer, Rational};

use crate::{Angle, Element, Error, Field, Function};

impl Element {
    /// The cosine of `angle`.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the degree of its field passes [`Field::MAX_DEGREE`].
    pub fn cos(angle: &Angle) -> Result<Self, Error> {
        Self::from_cosines([(Rational::from(1), angle.clone())])
    }

    /// The sine of `angle`.
    ///
    /// # Errors
    /// As for [`Self::cos`].
    pub fn sin(angle: &Angle) -> Result<Self, Error> {
        Self::cos(&angle.complement())
    }

    /// Any of the six functions at `angle`, in time linear in the angle's denominator.
    ///
    /// # Errors
    /// [`Error::Pole`], or [`Error::TooLarge`].
    ///
    /// ```
    /// use trig_field::{Angle, Element, Function};
    ///
    /// assert_eq!(Element::trig(Function::Tan, &Angle::new(1, 8)?)?, "sqrt(2) - 1".parse()?);
    /// assert!(Element::trig(Function::Tan, &Angle::new(1, 2)?).is_err());
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn trig(function: Function, angle: &Angle) -> Result<Self, Error> {
        let (argument, odd) = match function {
            Function::Cos => return Self::cos(angle),
            Function::Sin => return Self::sin(angle),
            Function::Sec => (angle.complement(), true),
            Function::Csc => (angle.clone(), true),
            Function::Tan => (angle.complement(), false),
            Function::Cot => (angle.clone(), false),
        };
        if argument.multiple().is_integer() {
            return Err(Error::Pole(function, angle.clone()));
        }
        over_sine(&argument, odd)
    }

    /// The sum of q cos(angle) over the pairs (q, angle), with one reduction for all of them.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the common field or the result passes a limit.
    pub fn from_cosines(terms: impl IntoIterator<Item = (Rational, Angle)>) -> Result<Self, Error> {
        let mut field = Field::RATIONALS;
        let mut folded = Vec::new();
        for (multiple, angle) in terms.into_iter().filter(|term| !term.0.is_zero()) {
            let (angle, negative) = angle.fold();
            let (k, n) = (angle.multiple().numer(), angle.multiple().denom());
            let multiple = if negative { -multiple } else { multiple };
            // The rational cosines must not enlarge the field.
            match n.to_usize() {
                Some(1) => folded.push((multiple, 0, 1)),
                Some(2) => {}
                Some(3) => folded.push((multiple >> 1u32, 0, 1)),
                _ => {
                    if !n.to_usize().is_some_and(|n| field.n().is_multiple_of(n)) {
                        field = field.join(Field::with_denominator(n)?)?;
                    }
                    folded.push((multiple >> 1u32, k.to_usize_wrapping(), n.to_usize_wrapping()));
                }
            }
        }
        let (numerators, denominator) = common_denominator(folded.iter().map(|term| &term.0))?;
        let indices = folded.iter().map(|&(_, k, n)| k * (field.n() / n));
        Self::from_terms(field, indices.zip(numerators), denominator)
    }
}

/// csc(a) if `odd`, else cot(a), for an angle a = k pi / m with m > 1.
///
/// From 1/(1 - z) = -(1/m) sum of j z^j for z = exp(2ia), they are -(2/m) times the sum over
/// j < m of j sin((2j + 1)a), and of j sin(2ja).
fn over_sine(angle: &Angle, odd: bool) -> Result<Element, Error> {
    let step = Rational::from(angle.multiple() << 1u32);
    let first = if odd { angle.complement() } else { Angle::default().complement() };
    let field = Field::with_denominator(&step.denom().clone().lcm(first.multiple().denom()))?;
    let order = field.order() as u32;
    let position = |multiple: &Rational| {
        let k = Integer::from(multiple.numer() * field.denominator()) / multiple.denom();
        k.mod_u(order) as usize
    };
    let (first, step) = (position(first.multiple()), order as usize - position(&step));
    let m = angle.multiple().denom().to_usize_wrapping();
    let len = field.n().div_ceil(2);
    Cost::integers(len as f64, 64.0).check("a quotient by a sine")?;
    let mut sums = vec![0i64; len];
    for j in 1..m {
        if let Some((k, negative)) = field.fold(first + j * step) {
            let weight = if k == 0 { 2 * j as i64 } else { j as i64 };
            sums[k] += if negative { weight } else { -weight };
        }
    }
    Element::from_terms(field, sums.into_iter().map(Integer::from).enumerate(), m.into())
}
