//! The infinite series of Fairbanks, "Powers of Cosine and Sine", sections 5 and 6.
//!
//! Each is summed until a proven bound on its tail is below the digits asked for, and each is
//! refused with [`Error::Domain`](crate::Error::Domain) outside the domain on which it holds.
//! Angles are rational multiples of pi, so that the domains are decided exactly.

mod double_limit;
mod multiple_angle;

use cospow_kernel::Bound;

pub use double_limit::{bernoulli, partial_sum, zeta3_sum, zeta5_sum};
pub use multiple_angle::{
    cosecant_power, cosecant_power_by_double_angle, multiple_angle, secant_power,
};

/// At least the sum of 1, q, q^2, ... for q = exp(`ln_ratio`) (1 + `excess`)^`power`, where a
/// negative excess counts as 0. The margins cover the rounding of the doubles.
pub(crate) fn geometric_tail(ln_ratio: f64, excess: f64, power: f64) -> Bound {
    let ln_q = ln_ratio * (1.0 - 1e-9) + power * excess.max(0.0).ln_1p() * (1.0 + 1e-9);
    if ln_q < 0.0 { Bound::from(-2.0 / ln_q.exp_m1()) } else { Bound::INFINITE }
}
