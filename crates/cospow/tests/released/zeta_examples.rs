//! The examples in the documentation of zeta at release 1. Do not edit them.

#[test]
fn readme() -> Result<(), zeta::Error> {
    use zeta::{Argument, Digits, Formula, Level};

    let (s, digits): (Argument, _) = ("3".parse()?, Digits::new(20)?);
    assert_eq!(zeta::zeta(&s, digits)?.to_string(), "1.2020569031595942854");

    // The paper's limit at level 12 has five correct digits; extrapolation finds the rest.
    let level = Level::new(12)?;
    assert_eq!(zeta::compare(Formula::Sine, &s, level, digits)?.correct_digits(), 5);
    let estimate = zeta::extrapolate(Formula::Sine, &s, level, digits)?;
    assert_eq!(estimate.re().to_string(), "1.2020569031595942854");
    Ok(())
}

#[test]
fn approximant() -> Result<(), zeta::Error> {
    use zeta::{Digits, Formula, Level};

    let value = zeta::approximant(Formula::Sine, &3.into(), Level::new(10)?, Digits::new(12)?)?;
    assert_eq!(value.to_string(), "1.20207729735");
    Ok(())
}

#[test]
fn argument() -> Result<(), zeta::Error> {
    let s: zeta::Argument = "0.5 + 14.1i".parse()?;
    assert_eq!(s.im().to_string(), "141/10");
    assert_eq!(s.to_string(), "0.5+14.1i");
    Ok(())
}

#[test]
fn extrapolate() -> Result<(), zeta::Error> {
    use zeta::{Digits, Formula, Level};

    let estimate = zeta::extrapolate(Formula::Sine, &3.into(), Level::new(12)?, Digits::new(20)?)?;
    assert_eq!(estimate.re().to_string(), "1.2020569031595942854");
    Ok(())
}

#[test]
fn reference() -> Result<(), zeta::Error> {
    use zeta::Digits;

    let value = zeta::zeta(&"2+3i".parse()?, Digits::new(10)?)?;
    assert_eq!(value.to_string(), "0.7980219851 - 0.1137443081i");
    Ok(())
}

#[test]
fn series_double_limit() -> Result<(), zeta::Error> {
    use zeta::{Digits, Level};

    let sum = zeta::series::zeta3_sum(Level::new(2)?, Digits::new(6)?)?;
    assert_eq!(sum.to_string(), "1.41421");
    Ok(())
}

#[test]
fn series_double_limit_2() -> Result<(), zeta::Error> {
    use zeta::{Digits, Level};

    let b2 = zeta::series::bernoulli(1, Level::new(4)?, Digits::new(6)?)?;
    assert_eq!(b2.to_string(), "0.166667");
    Ok(())
}

#[test]
fn series_multiple_angle() -> Result<(), zeta::Error> {
    use zeta::{Angle, Base, Digits};

    let value = zeta::series::multiple_angle(
        Base::Sin,
        &"5/6".parse()?,
        &Angle::new(1, 5)?,
        Digits::new(5)?,
    )?;
    assert_eq!(value.to_string(), "0.50000");
    Ok(())
}

#[test]
fn table() -> Result<(), zeta::Error> {
    use zeta::{Digits, Formula, Level};

    let rows = zeta::table(Formula::Sine, &3.into(), Level::new(14)?, Digits::new(50)?)?;
    assert_eq!(rows[12].comparison().correct_digits(), 7);
    assert!(rows[12].estimate_correct_digits() >= Some(44));
    Ok(())
}
