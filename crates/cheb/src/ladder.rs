//! T_k(x) in O(log k) steps, from T_2m = 2 T_m^2 - 1 and T_(2m+1) = 2 T_m T_(m+1) - x.

use cospow_kernel::integers::bits;
use cospow_kernel::{Ball, Bound, Cost, Task, integer_product_nanoseconds};
use rug::{Float, Integer};
use trig_field::Element;

use crate::Error;

/// `step(a, b, c)` is 2ab - c.
fn climb<T: Clone>(
    k: &Integer,
    one: T,
    x: &T,
    step: impl Fn(&T, &T, &T) -> Result<T, Error>,
) -> Result<T, Error> {
    let (mut low, mut high) = (one.clone(), x.clone());
    let task = Task::unmeasured("the value");
    for bit in (1..k.significant_bits()).rev() {
        task.advance(1.0)?;
        let middle = step(&low, &high, x)?;
        (low, high) = if k.get_bit(bit) {
            (middle, step(&high, &high, &one)?)
        } else {
            (step(&low, &low, &one)?, middle)
        };
    }
    if k.is_odd() { step(&low, &high, x) } else { step(&low, &low, &one) }
}

pub(crate) fn exact(k: &Integer, x: &Element) -> Result<Element, Error> {
    forecast(k, x)?;
    climb(k, 1.into(), x, |a, b, c| {
        let product = a.checked_mul(b)?;
        Ok(product.checked_add(&product)?.checked_sub(c)?)
    })
}

/// T_k(x) is about as large as (2x)^k.
pub(crate) fn forecast(k: &Integer, x: &Element) -> Result<(), Error> {
    Ok(x.checked_add(x)?.check_pow(k)?)
}

pub(crate) fn float(k: &Integer, x: &Float) -> Result<Float, Error> {
    // Each step can multiply the error by 4.
    let mut guard = 2.0 * bits(k) + 32.0;
    loop {
        let precision = f64::from(x.prec()) + guard;
        float_cost(k, precision).check("the value")?;
        let (one, point) = (Ball::real(precision as u32, 1), Ball::real(precision as u32, x));
        let value = climb(k, one, &point, |a, b, c| {
            Some((a * b).shifted(1) - c)
                .filter(Ball::is_finite)
                .ok_or(trig_field::Error::Overflow.into())
        })?;
        if value.relative_radius() < Bound::power_of_two(-i64::from(x.prec()) - 3) {
            return Ok(Float::with_val(x.prec(), value.re));
        }
        if value.has_underflowed() {
            return Err(trig_field::Error::Overflow.into());
        }
        guard *= 2.0;
    }
}

fn float_cost(k: &Integer, precision: f64) -> Cost {
    let time = 2.0 * bits(k) * integer_product_nanoseconds(precision, precision);
    Cost::product(8.0, precision).taking(time)
}
