//! Finite sums of powers of the six functions.

mod closed_form;
mod even;
mod orbit;

use cospow_kernel::modular::divisors;
use cospow_kernel::{Cost, Task};
use rug::{Integer, Rational};
use trig_field::{Angle, Element, Function, Level};

use crate::Error;
use crate::first_row::check_power;
pub use closed_form::ClosedForm;
use even::FullSum;
pub use even::{cosecant_sum_polynomial, cotangent_sum_polynomial};
pub use orbit::orbit_sum;

/// The sum of `function(t_i)^power` over the 2^(n-2) angles of `level`.
///
/// Even powers give rationals, from closed forms that make level 1000 instant. An odd power costs
/// a power in the field and one polynomial product. For the cosecant this is the paper's S(s, n)
/// (Fairbanks, Prop 4.5 and Cor 4.6); for the cosine, the sums of Cors 2.25 and 2.31.
///
/// # Errors
/// [`Error::TooLarge`].
///
/// ```
/// use powmat::{Function, Level};
///
/// assert_eq!(powmat::level_sum(Function::Csc, Level::new(5)?, 2)?, 128.into());
/// let odd = powmat::level_sum(Function::Cos, Level::new(3)?, 3)?;
/// assert_eq!(odd.to_string(), "1/2*cos(pi/8) + cos(3*pi/8)");
/// # Ok::<(), powmat::Error>(())
/// ```
pub fn level_sum(function: Function, level: Level, power: i64) -> Result<Element, Error> {
    let _span = tracing::debug_span!("level_sum", level = level.get(), power).entered();
    let (function, power) = positive(function, power)?;
    let n = level.denominator();
    match FullSum::if_cheaper(function, power, &n)? {
        // The angles of a level are symmetric about pi/4, so cofunctions have equal sums.
        Some(full) => Ok(((full.at(&n)? - full.at(&(n >> 1u32))?) >> 1u32).into()),
        None => orbit_sum(function, power, &n),
    }
}

/// The sum of `function(k pi/N)^power` over 1 <= k <= (N-1)/2, for N = `denominator`.
///
/// For even powers of the cosine this is Merca's theorem (Fairbanks, Thm 3.6), and at N = 2^m it
/// is Cor 2.32. An odd power costs a few polynomial products for each divisor of N.
///
/// # Errors
/// [`Error::DenominatorTooLow`], or [`Error::TooLarge`].
///
/// ```
/// assert_eq!(powmat::denominator_sum(powmat::Function::Tan, 7, 2)?, 21.into());
/// # Ok::<(), powmat::Error>(())
/// ```
pub fn denominator_sum(
    function: Function,
    denominator: impl Into<Integer>,
    power: i64,
) -> Result<Element, Error> {
    let n = denominator.into();
    let _span = tracing::debug_span!("denominator_sum", power).entered();
    if !n.is_positive() {
        return Err(Error::DenominatorTooLow);
    }
    let (function, power) = positive(function, power)?;
    if let Some(full) = FullSum::if_cheaper(function, power, &n)? {
        let middle = u32::from(power == 0 || !matches!(function, Function::Tan | Function::Cot));
        let doubled = if n.is_even() {
            full.at(&n)? - middle
        } else if matches!(function, Function::Sin | Function::Csc | Function::Cot) {
            full.at(&n)?
        } else {
            // The complements of the angles are the odd multiples of pi/2N.
            full.at(&(n.clone() << 1u32))? - full.at(&n)? - middle
        };
        return Ok((doubled >> 1u32).into());
    }
    // This also bounds N before it is factored.
    Element::cos(&Angle::new(1, n.clone())?)?;
    let divisors = divisors(n.to_u64_wrapping());
    let _task = Task::unmeasured("the sum");
    divisor_sum_cost(n.to_f64(), divisors.len() as f64).forecast("the sum")?;
    let mut sum = Element::from(0);
    // The largest denominator comes first, as the one that a limit would refuse.
    for divisor in divisors.into_iter().rev().filter(|&divisor| divisor > 2) {
        sum = sum.checked_add(&orbit_sum(function, power, &divisor.into())?)?;
    }
    Ok(sum)
}

/// What each divisor costs at the least: its sum is moved to the field of N, and reduced there by
/// about as many sweeps as N has divisors. The powers are estimated when they are taken.
fn divisor_sum_cost(n: f64, divisors: f64) -> Cost {
    Cost::time(n * divisors * (50.0 + 3.0 * divisors.min(64.0)))
}

/// The mean of (2cos t_i)^(2p) over the angles of `level`, which is an integer (Fairbanks, Prop 6.2).
///
/// # Errors
/// [`Error::TooLarge`].
pub fn integer_mean(level: Level, p: u32) -> Result<Integer, Error> {
    let sum = level_sum(Function::Cos, level, 2 * i64::from(p))?;
    let sum: Rational = sum.to_rational().expect("an even power has a rational sum");
    Cost::integers(1.0, 2.0 * f64::from(p)).check("the mean")?;
    Ok(((sum << (2 * p)) >> (level.get() - 2)).into_numer_denom().0)
}

/// The same term with a power that is not negative.
fn positive(function: Function, power: i64) -> Result<(Function, u64), Error> {
    check_power(power)?;
    Ok((if power < 0 { function.reciprocal() } else { function }, power.unsigned_abs()))
}
