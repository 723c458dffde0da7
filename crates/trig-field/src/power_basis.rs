//! Conversion between the cosine basis and the powers of 2cos(pi/N).

use cospow_kernel::Cost;
use cospow_kernel::integers::{common_denominator, max_bits, trim};
use cospow_kernel::product::{Ring, product};
use rug::{Integer, Rational};

use crate::multiple_angle::dickson;
use crate::polynomial::add;
use crate::{Element, Error, Field, Polynomial};

/// Up to this many cosines are expanded one by one, at the cost of writing the result.
const FEW_COSINES: usize = 4;

impl Field {
    /// The D coordinates of `x` on the powers 1, y, y^2, ... of y = 2cos(pi/N).
    ///
    /// They are about D bits longer than those on the cosine basis.
    ///
    /// # Errors
    /// [`Error::NotInField`], or [`Error::TooLarge`].
    ///
    /// ```
    /// use trig_field::{Element, Field};
    ///
    /// let (field, x) = (Field::new(8)?, "2*cos(3*pi/8)".parse::<Element>()?);
    /// let powers = field.to_power_basis(&x)?;
    /// assert_eq!(powers, [0, -3, 0, 1]);
    /// assert_eq!(field.from_power_basis(&powers)?, x);
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn to_power_basis(self, x: &Element) -> Result<Vec<Rational>, Error> {
        let (coordinates, denominator) = self.coordinates(x)?;
        let mut powers = expand(coordinates)?;
        powers.resize_with(self.degree(), Integer::new);
        Ok(powers.into_iter().map(|numerator| (numerator, denominator.clone()).into()).collect())
    }

    /// The sum of `coefficients[k]` y^k for y = 2cos(pi/N). The list may have any length.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn from_power_basis(self, coefficients: &[Rational]) -> Result<Element, Error> {
        let (numerators, denominator) = common_denominator(coefficients.iter())?;
        let y = Element::from_terms(self, [(1, 1.into())], 1.into())?;
        Polynomial::from(numerators).evaluate(&y)?.checked_div(&denominator.into())
    }
}

/// a_0 + sum of a_k 2cos(kt) as a polynomial in 2cos(t), by division by the middle cosine:
/// c_(m+j) = c_m c_j - c_(m-j).
pub(crate) fn expand(mut low: Vec<Integer>) -> Result<Vec<Integer>, Error> {
    trim(&mut low);
    if let Some(powers) = expand_in_words(&low) {
        return Ok(powers);
    }
    if low.iter().filter(|a| !a.is_zero()).count() <= FEW_COSINES {
        let mut sum = Vec::from_iter(low.first().cloned());
        for (k, a) in low.iter().enumerate().skip(1).filter(|(_, a)| !a.is_zero()) {
            sum = add(product(&dickson(k)?, std::slice::from_ref(a), Ring::Plain)?, &sum);
        }
        return Ok(sum);
    }
    expansion_cost(&low).forecast("the power basis")?;
    let middle = low.len().div_ceil(2);
    let high = low.split_off(middle);
    low.iter_mut().rev().zip(&high[1..]).for_each(|(x, y)| *x -= y);
    Ok(add(product(&expand(high)?, &dickson(middle)?, Ring::Plain)?, &expand(low)?))
}

/// Clenshaw's recurrence b_k = a_k + y b_(k+1) - b_(k+2), if all its numbers fit 128 bits.
fn expand_in_words(coordinates: &[Integer]) -> Option<Vec<Integer>> {
    // The coefficients are at most the largest a_k times a sum of Fibonacci numbers.
    let len = coordinates.len();
    if len == 0 || 0.7 * len as f64 + max_bits(coordinates) > 120.0 {
        return None;
    }
    let (mut current, mut older) = (vec![0i128; len + 1], vec![0i128; len + 1]);
    for (k, a) in coordinates.iter().enumerate().rev() {
        // The last step takes b_2 twice, since the constant stands for 1 and not for 2cos(0).
        let times = if k == 0 { 2 } else { 1 };
        older[0] = a.to_i128()? - times * older[0];
        older[1..len - k]
            .iter_mut()
            .zip(&current)
            .for_each(|(x, y)| *x = y - if k == 0 { *x + *x } else { *x });
        std::mem::swap(&mut current, &mut older);
    }
    let integer = |&x: &i128| {
        if x == 0 {
            Integer::new()
        } else {
            i64::try_from(x).map_or_else(|_| x.into(), Integer::from)
        }
    };
    Some(current[..len].iter().map(integer).collect())
}

/// Each cosine adds about 0.7 bits to the coefficients.
fn expansion_cost(coordinates: &[Integer]) -> Cost {
    let len = coordinates.len() as f64;
    Cost::product(len, 0.7 * len + max_bits(coordinates)).repeated(2.0)
}
