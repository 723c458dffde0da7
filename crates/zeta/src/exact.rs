//! The values that have a closed form.

use cospow_kernel::integers::rational_bits;
use cospow_kernel::numbers::{bernoulli, bernoulli_series};
use cospow_kernel::{Cost, poll};
use cospow_syntax::{Node, Terms};
use rug::{Integer, Rational};
use trig_field::Form;

use crate::error::require;
use crate::{Argument, Error};

/// zeta(s) in closed form, where one is known: a rational at the integers up to 0, and a rational
/// multiple of pi^s at the positive even integers.
///
/// # Errors
/// [`Error::Pole`], or [`Error::TooLarge`]: the time grows like |s|^3.
///
/// ```
/// let exact = |s: i32| zeta::exact(&s.into()).map(|form| form.map(|form| form.to_string()));
/// assert_eq!(exact(2)?.unwrap(), "pi^2/6");
/// assert_eq!(exact(-1)?.unwrap(), "-1/12");
/// assert_eq!(exact(3)?, None);
/// # Ok::<(), zeta::Error>(())
/// ```
pub fn exact(s: &Argument) -> Result<Option<Form>, Error> {
    let Some(s) = s.integer() else { return Ok(None) };
    let size = s.clone().abs().to_u32().unwrap_or(u32::MAX - 1);
    let terms = match (s.is_positive(), s.is_even()) {
        _ if *s == 1 => return Err(Error::Pole),
        (true, false) => return Ok(None),
        (true, true) => {
            Terms::new(over_power_of_pi(size)?, [Node::Pi(1.into()).power(Node::integer(s))])
        }
        (false, true) if s.is_negative() => Terms::default(),
        (false, _) => {
            let m = size.saturating_add(1);
            Terms::new(-bernoulli(m)? / m, [])
        }
    };
    Ok(Some(terms.into()))
}

/// Hurwitz's zeta(s, a) in closed form: a rational at the integers s up to 0, and [`exact`] for a = 1.
///
/// # Errors
/// [`Error::Pole`], [`Error::Domain`] unless a > 0, or [`Error::TooLarge`].
///
/// ```
/// let form = zeta::exact_hurwitz(&(-3).into(), &(1, 4).into())?;
/// assert_eq!(form.unwrap().to_string(), "-7/15360");
/// # Ok::<(), zeta::Error>(())
/// ```
pub fn exact_hurwitz(s: &Argument, a: &Rational) -> Result<Option<Form>, Error> {
    check_shift(s, a)?;
    if *a == 1 {
        return exact(s);
    }
    Ok(hurwitz_at_negative(s, a)?.map(|value| Terms::new(value, []).into()))
}

pub(crate) fn check_shift(s: &Argument, a: &Rational) -> Result<(), Error> {
    require(a.is_positive(), "zeta(s, a) needs a > 0")?;
    if s.is(1) { Err(Error::Pole) } else { Ok(()) }
}

/// zeta(1 - m, a) = -B_m(a)/m, if s is an integer up to 0.
pub(crate) fn hurwitz_at_negative(s: &Argument, a: &Rational) -> Result<Option<Rational>, Error> {
    let Some(s) = s.integer().filter(|s| !s.is_positive()) else { return Ok(None) };
    let m = Integer::from(1 - s).to_u32().unwrap_or(u32::MAX);
    let length = f64::from(m) * (rational_bits(a) + f64::from(m).log2());
    let sums = Cost::gcds(2.0, length).repeated(f64::from(m) / 2.0);
    sums.check("zeta(s, a)")?;
    // With B_1 = 1/2, B_m(a) is the sum of B_k/k! m!/(m-k)! (a-1)^(m-k).
    let (x, mut falling, mut sum) = (a.clone() - 1u32, Integer::from(1), Rational::new());
    for (k, coefficient) in (0..=m).zip(bernoulli_series(m as usize + 1)?) {
        poll()?;
        sum = sum * &x + coefficient * &falling;
        falling *= m - k;
    }
    Ok(Some(-sum / m))
}

/// zeta(s)/pi^s for an even s > 0.
pub(crate) fn over_power_of_pi(s: u32) -> Result<Rational, Error> {
    Ok((bernoulli(s)?.abs() << (s - 1)) / Integer::from(Integer::factorial(s)))
}
