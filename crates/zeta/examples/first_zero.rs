//! Closes in on the first zero of zeta on the critical line, by the secant method.
#![allow(clippy::print_stdout)]

use zeta::{Argument, Complex, Digits, Error, Float};

fn main() -> Result<(), Error> {
    let at = |height: &Float| {
        let s = Argument::new((1, 2), height.to_rational().unwrap_or_default());
        zeta::zeta(&s, Digits::new(30)?)
    };
    let (mut previous, mut height) = (Float::with_val(150, 14), Float::with_val(150, 14.2));
    for _ in 0..7 {
        let (before, value) = (at(&previous)?, at(&height)?);
        println!("zeta(1/2 + {height:.36}i) = {value}");
        let change = Complex::with_val(150, value.midpoint() - before.midpoint());
        let step = (value.midpoint() / change).real() * (previous - &height);
        previous = height.clone();
        height += step;
    }
    Ok(())
}
