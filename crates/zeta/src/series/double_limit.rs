//! The binomial series of section 6. Each has on the order of 4^n terms for each bit.

use cospow_kernel::Ball;
use rug::Integer;
use trig_field::{Digits, Level};

use crate::approximant::binomial::cosecant_sum;
use crate::approximant::normalize;
use crate::error::require;
use crate::value::settle;
use crate::{Argument, Error, Formula, Value};

/// The expression under the double limit of Prop 6.3, with p running from 0 to `last`. The three
/// forms of Cor 6.4 have the same terms. As `last` grows it tends to the
/// [`approximant`](crate::approximant()).
///
/// # Errors
/// [`Error::Domain`] unless Re s > 1, [`Error::Overflow`] or [`Error::TooLarge`].
pub fn partial_sum(s: &Argument, level: Level, last: u64, digits: Digits) -> Result<Value, Error> {
    Formula::Series.check_domain(s)?;
    settle(s, digits, |precision| {
        Ok(normalize(cosecant_sum(s, level, Some(last), precision)?, s, level))
    })
}

/// The series of Cor 6.7. Its value is the weighted sum of cosecants in the limit for zeta(3).
///
/// # Errors
/// [`Error::TooLarge`].
///
/// ```
/// use zeta::{Digits, Level};
///
/// let sum = zeta::series::zeta3_sum(Level::new(2)?, Digits::new(6)?)?;
/// assert_eq!(sum.to_string(), "1.41421");
/// # Ok::<(), zeta::Error>(())
/// ```
pub fn zeta3_sum(level: Level, digits: Digits) -> Result<Value, Error> {
    let s = Argument::from(3);
    settle(&s, digits, |precision| Ok(cosecant_sum(&s, level, None, precision)? / 2))
}

/// The series of Cor 6.9. Its value is the weighted sum of cosecants in the limit for zeta(5).
///
/// # Errors
/// [`Error::TooLarge`].
pub fn zeta5_sum(level: Level, digits: Digits) -> Result<Value, Error> {
    let s = Argument::from(5);
    settle(&s, digits, |precision| Ok(cosecant_sum(&s, level, None, precision)? * 3 / 2))
}

/// The inner limit of Cor 6.5 at `level`, solved for the Bernoulli number B_2j, to which it tends.
///
/// # Errors
/// [`Error::Domain`] if `j` is 0, [`Error::Overflow`] or [`Error::TooLarge`].
///
/// ```
/// use zeta::{Digits, Level};
///
/// let b2 = zeta::series::bernoulli(1, Level::new(4)?, Digits::new(6)?)?;
/// assert_eq!(b2.to_string(), "0.166667");
/// # Ok::<(), zeta::Error>(())
/// ```
pub fn bernoulli(j: u32, level: Level, digits: Digits) -> Result<Value, Error> {
    require(j > 0, "the Bernoulli limit needs j >= 1")?;
    let s = Argument::from(2 * u64::from(j));
    settle(&s, digits, |precision| {
        // B_2j = (-1)^(j+1) 2 (2j)! S / ((4^j - 1) 4^(nj)), with S the sum of csc^(2j).
        let sum = cosecant_sum(&s, level, None, precision)?;
        let shift = i32::try_from(2 * u64::from(j) * u64::from(level.get()))
            .map_err(|_| Error::Overflow)?;
        let factorial = Ball::real(precision, rug::Float::factorial(2 * j));
        let value = (sum * factorial / Ball::real(precision, (Integer::from(1) << (2 * j)) - 1u32))
            .shifted(1 - shift);
        Ok(if j % 2 == 1 { value } else { -value })
    })
}
