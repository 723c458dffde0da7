//! The functional equation zeta(s) = chi(s) zeta(1 - s).

use cospow_kernel::Ball;

use crate::special::{damped_sin_cos_pi, damping, ln_gamma, pi};
use crate::{Argument, Error};

/// chi(s) = 2 (2 pi)^(s-1) Gamma(1-s) sin(pi s/2), for an s that is not a positive integer.
pub(super) fn factor(s: &Argument, precision: u32) -> Result<Ball, Error> {
    let (mirror, half) = (s.reflected(), s.times((1, 2)));
    if !mirror.re().is_positive() {
        return Ok(factor(&mirror, precision)?.recip());
    }
    // High above the real line Gamma is tiny and the sine huge, so they meet as logarithms.
    let logarithm = ln_gamma(&mirror, precision)?
        - mirror.ball(precision) * pi(precision).shifted(1).ln()
        + damping(&half, precision);
    if logarithm.re > rug::float::exp_max() {
        return Err(Error::Overflow);
    }
    Ok(logarithm.exp().shifted(1) * damped_sin_cos_pi(&half, precision).0)
}
