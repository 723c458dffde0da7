//! The examples in the documentation of trig-radical at release 2. Do not edit them.

use super::assert_value;

#[test]
fn readme() -> Result<(), trig_radical::Error> {
    use trig_radical::{Angle, Real};

    let root = |x: i32| Real::from(x).sqrt();
    assert_value((root(15)? * 2 + 8).sqrt()?, "sqrt(3) + sqrt(5)");
    assert_eq!((root(2)? + 1).sqrt()?.minimal_polynomial()?.to_string(), "x^4 - 2*x^2 - 1");

    // An identity of Ramanujan.
    let term = |k| Real::from(Angle::new(k, 9)?.cos()?).root(3);
    let right = ((Real::from(9).root(3)? * 3 - 6) / 2).root(3)?;
    assert_eq!(term(2)? + term(4)? + term(8)?, right);
    Ok(())
}

#[test]
fn complex() -> Result<(), trig_radical::Error> {
    use trig_radical::{Angle, Complex};

    assert_eq!(Complex::new(3, 4).sqrt()?, Complex::new(2, 1));
    let z = Complex::unit(&Angle::new(2, 5)?)?;
    assert_eq!(z.minimal_polynomial()?.to_string(), "x^4 + x^3 + x^2 + x + 1");
    assert_eq!((z + 1).arg()?, Some(Angle::new(1, 5)?));
    Ok(())
}

#[test]
fn real() -> Result<(), trig_radical::Error> {
    use trig_radical::Real;

    let root = Real::from(2).root(3)?;
    assert_value((&root - 1).root(3)?, "(cbrt(3) - cbrt(6) + cbrt(12))/3");
    assert!(root < Real::from(2).sqrt()?);
    Ok(())
}

#[test]
fn to_element() -> Result<(), trig_radical::Error> {
    use trig_radical::Real;

    let root = Real::from(2).sqrt()?;
    assert_eq!((&root + 2).sqrt()?.to_element()?, Some("2*cos(pi/8)".parse()?));
    assert_eq!((&root + 1).sqrt()?.to_element()?, None);
    Ok(())
}
