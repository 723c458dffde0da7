//! Solves Pell's equation x^2 - 61 y^2 = 1. If x_1 is the least solution, the k-th is T_k(x_1).
#![allow(clippy::print_stdout)]

use cheb::{Chebyshev, Error, Rational};

fn main() -> Result<(), Error> {
    for k in 1..=4 {
        let x = Chebyshev::new(k)?.evaluate_rational(&Rational::from(1_766_319_049))?;
        let x = x.numer();
        let (y, remainder) = ((x.clone().square() - 1u32) / 61u32).sqrt_rem(0.into());
        println!("x = {x}, y = {y}, remainder {remainder}");
    }
    Ok(())
}
