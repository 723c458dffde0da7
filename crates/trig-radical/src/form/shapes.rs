//! Forms of a radical that its tower hides: one power of a rational, and a chain of square roots.

use cospow_kernel::integers::{perfect_power, take_out_powers};
use cospow_syntax::{Node, Terms, write};
use rug::ops::Pow;
use rug::{Integer, Rational};
use trig_field::Error;

use super::{nested_root, root};
use crate::Real;
use crate::number::Number;

impl Real {
    /// c b^(e/k) for rationals c and b, if the value is one term with a rational power. Square and cube
    /// roots stay as they are, and so does a `plain` form with smaller numbers, such as sqrt(10)*cbrt(3).
    pub(super) fn as_power(&self, plain: &Terms) -> Result<Option<Terms>, Error> {
        let Ok([(_, coefficient)]) = <[_; 1]>::try_from(self.number.monomials()) else {
            return Ok(None);
        };
        // The coefficient may be a square root that the base holds.
        let k = 2 * self.tower.degree(u32::MAX) as u32;
        let Some(whole) = self.pow(k.into())?.to_rational() else { return Ok(None) };
        let part = |x: &Integer| take_out_powers(&x.into(), k);
        let (mut forms, most) = (Vec::new(), write::height(&plain.clone().into_node()));
        for outside in [part(whole.numer())? / part(whole.denom())?, 1.into()] {
            let (base, exponent) = as_perfect_power(whole.clone() / outside.clone().pow(k))?;
            let exponent = Rational::from((exponent, k));
            if *exponent.denom() > 3 && write::height(&Node::Number(base.clone())) <= most {
                forms.push(power(base, exponent).scaled(&(outside * coefficient.sign()? as i8)));
            }
        }
        Ok((!forms.is_empty()).then(|| write::easiest(forms)))
    }

    /// c + sqrt(y) or c - sqrt(y), if that y is less deeply nested, as it is for a half angle. The form
    /// of y may be such a chain again.
    pub(super) fn as_chain(&self) -> Result<Option<Terms>, Error> {
        let depth = |x: &Self| x.tower.depth(&x.number);
        if depth(self) < 2 {
            return Ok(None);
        }
        let constant = self.number.constant().cloned().unwrap_or_default();
        let rest = Self::new(&self.tower, self.number.clone().sub(Number::from(&constant))?);
        let square = rest.pow(2)?;
        if depth(&square) >= depth(self) {
            return Ok(None);
        }
        let forms = [square.terms(false)?].into_iter().chain(square.as_chain()?);
        let root = nested_root(write::easiest(forms.collect()), 2, 1)?;
        Ok(Some(constant.simplest()?.into_terms()?.plus(root.scaled(&(rest.sign()? as i8).into()))))
    }
}

/// The b and the greatest e with b^e = `x`.
fn as_perfect_power(x: Rational) -> Result<(Rational, u32), Error> {
    let (top, bottom) = x.into_numer_denom();
    let ((p, e), (q, f)) = (perfect_power(top)?, perfect_power(bottom)?);
    let common = num_integer::gcd(e, f).max(1);
    Ok(((p.pow(e / common), q.pow(f / common)).into(), common))
}

fn power(base: Rational, exponent: Rational) -> Terms {
    if *base.numer() == 1 && !base.is_integer() {
        return power(base.recip(), exponent).reciprocal();
    }
    Terms::new(
        1,
        [match exponent.numer().to_u8() {
            Some(1) => root(Node::Number(base), exponent.into_numer_denom().1),
            _ => Node::Number(base).power(Node::Number(exponent)),
        }],
    )
}
