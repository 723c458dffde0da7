//! Verlinde's dimensions of SU(2) conformal blocks, with no floating point:
//! at genus g and level k, ((k+2)/2)^(g-1) times the sum of csc(j pi/(k+2))^(2g-2).
#![allow(clippy::print_stdout)]

use powmat::rug::ops::Pow;
use powmat::{Error, Integer, Rational};

fn main() -> Result<(), Error> {
    for genus in 2..=5u32 {
        let sum = powmat::cosecant_sum_polynomial(genus - 1)?;
        println!("genus {genus}: the sum is {sum}");
        for level in [1u32, 2, 1000] {
            let n = Integer::from(level + 2);
            let dimension =
                sum.evaluate(&Integer::ZERO, &n)? * Rational::from((n, 2)).pow(genus - 1);
            println!("  level {level}: {dimension}");
        }
    }
    Ok(())
}
