//! The polynomials that give the cosine of a multiple of an angle.

use cospow_kernel::integers::zeros;
use cospow_kernel::{Cost, Refusal, Task};
use rug::{Assign, Integer};

use crate::{Error, Polynomial};

/// Coefficients in one run of the recurrence. Each run starts from a binomial coefficient.
const RUN: usize = 2048;

impl Polynomial {
    /// The Chebyshev polynomial T_k, with T_k(cos a) = cos(ka). The sign of `k` does not matter.
    ///
    /// # Errors
    /// [`Error::TooLarge`]: the coefficients take about k^2/16 bytes.
    ///
    /// ```
    /// let t = trig_field::Polynomial::chebyshev(&3.into())?;
    /// assert_eq!(t.to_string(), "4*x^3 - 3*x");
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn chebyshev(k: &Integer) -> Result<Self, Error> {
        if k.is_zero() {
            return Ok(Self::from_iter([1]));
        }
        check(k.to_f64().abs(), 1.0)?;
        let coefficients =
            coefficients(k.as_abs().to_usize_wrapping(), |value, power| match power {
                0 => Integer::from(value >> 1u32),
                _ => Integer::from(value << (power - 1)),
            });
        Ok(coefficients?.into())
    }
}

/// The coefficients of the polynomial that sends 2cos(a) to 2cos(ka), for k > 0.
pub(crate) fn dickson(k: usize) -> Result<Vec<Integer>, Refusal> {
    check(k as f64, 0.5)?;
    coefficients(k, |value, _| value.clone())
}

/// `mean_bits` is the mean length of a coefficient, as a share of the degree.
fn check(degree: f64, mean_bits: f64) -> Result<(), Refusal> {
    let cost = Cost::integers(degree / 2.0 + 1.0, mean_bits * degree) + Cost::integers(degree, 0.0);
    cost.check("the polynomial")
}

/// The coefficient of y^(k-2m) is (-1)^m k/(k-m) C(k-m, m); `finish` gets it with that power.
fn coefficients(
    k: usize,
    finish: impl Fn(&Integer, usize) -> Integer + Sync,
) -> Result<Vec<Integer>, Refusal> {
    let count = k / 2 + 1;
    let task = Task::new("the polynomial", count.div_ceil(RUN) as f64);
    let runs = task.map_indices(count.div_ceil(RUN), (k as f64).powi(2) / 100.0, |run| {
        let first = run * RUN;
        let mut value =
            Integer::from(Integer::binomial_u((k - first) as u32, first as u32)) * k / (k - first);
        let (mut divisor, mut results) = (Integer::new(), Vec::with_capacity(RUN.min(count)));
        for m in first..count.min(first + RUN) {
            if m > first {
                value *= -(((k - 2 * m + 2) * (k - 2 * m + 1)) as i64);
                divisor.assign(m * (k - m));
                value.div_exact_mut(&divisor);
            }
            results.push(finish(&value, k - 2 * m));
        }
        results
    })?;
    let mut all = zeros(k + 1);
    all.iter_mut().rev().step_by(2).zip(runs.into_iter().flatten()).for_each(|(x, y)| *x = y);
    Ok(all)
}
