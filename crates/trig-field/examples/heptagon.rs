//! Proves facts about the regular heptagon with side 1, exactly.
#![allow(clippy::print_stdout)]

use trig_field::{Angle, Digits, Element, Error};

fn main() -> Result<(), Error> {
    let chord = |steps| Element::sin(&Angle::new(steps, 7)?);
    let (short, long) = (chord(2)? / chord(1)?, chord(3)? / chord(1)?);
    println!("short diagonal: {short}, a root of {}", short.minimal_polynomial()?);
    println!("long diagonal:  {long}, a root of {}", long.minimal_polynomial()?);
    println!("1/short + 1/long = {}", short.inverse()? + long.inverse()?);

    let area: Element = "7/4 * cot(pi/7)".parse()?;
    println!("area: {area} = {}", area.to_decimal(Digits::new(40)?)?);
    Ok(())
}
