//! The values that have a closed form.

use cospow_kernel::numbers::bernoulli;
use cospow_syntax::{Node, Terms};
use rug::{Integer, Rational};
use trig_field::Form;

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

/// zeta(s)/pi^s for an even s > 0.
pub(crate) fn over_power_of_pi(s: u32) -> Result<Rational, Error> {
    Ok((bernoulli(s)?.abs() << (s - 1)) / Integer::from(Integer::factorial(s)))
}
