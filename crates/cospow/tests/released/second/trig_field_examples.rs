//! The examples that were new in the documentation of trig-field at release 2. Do not edit them.

use super::assert_value;

#[test]
fn readme() -> Result<(), trig_field::Error> {
    use trig_field::{Digits, Element};

    let hidden_zero: Element = "cot(pi/7) + tan(3*pi/14) - tan(pi/14) - sqrt(7)".parse()?;
    assert!(hidden_zero.is_zero());

    let x: Element = "cos(pi/9)".parse()?;
    assert_eq!(x.minimal_polynomial()?.to_string(), "8*x^3 - 6*x - 1");
    assert_eq!(x.inverse()?.to_string(), "-2 + 4*cos(2*pi/9)");
    assert_value(x.inverse()?.simplest()?, "sec(pi/9)");
    assert_eq!(x.to_decimal(Digits::new(20)?)?.to_string(), "0.93969262078590838405");
    Ok(())
}

#[test]
fn readme_operators() {
    use trig_field::{Angle, Element};

    let golden = (Angle::pi() / 5).cos().unwrap() * 2;
    assert_eq!(golden.square(), &golden + 1);
    assert_eq!((1..=4).map(|k| k * &golden).sum::<Element>().round().unwrap(), 16);
}

#[test]
fn angle() -> Result<(), trig_field::Error> {
    use trig_field::Angle;

    let angle = Angle::new(6, 16)?;
    assert_eq!(angle.to_string(), "3*pi/8");
    assert_eq!(2 * &angle - "45°".parse::<Angle>()?, Angle::pi() / 2);
    assert_eq!(angle.tan()?, "1 + sqrt(2)".parse()?);
    Ok(())
}

#[test]
fn acos() -> Result<(), trig_field::Error> {
    use trig_field::{Angle, Element};

    assert_eq!("(1 - sqrt(5))/4".parse::<Element>()?.acos(), Some(Angle::new(3, 5)?));
    assert_eq!(Element::from((1, 3)).acos(), None);
    Ok(())
}

#[test]
fn atan() -> Result<(), trig_field::Error> {
    let x: trig_field::Element = "2 - sqrt(3)".parse()?;
    assert_eq!(x.atan()?, Some("pi/12".parse()?));
    Ok(())
}

#[test]
fn to_integer() -> Result<(), trig_field::Error> {
    use trig_field::Element;

    assert_eq!("sqrt(2)*sqrt(8)".parse::<Element>()?.to_integer(), Some(4.into()));
    assert_eq!(Element::from((1, 2)).to_integer(), None);
    Ok(())
}

#[test]
fn round() -> Result<(), trig_field::Error> {
    use trig_field::Element;

    assert_eq!("1024*cos(pi/8)".parse::<Element>()?.round()?, 946);
    assert_eq!(Element::from((-5, 2)).round()?, -3);
    Ok(())
}

#[test]
fn sqrt() -> Result<(), trig_field::Error> {
    use trig_field::{Element, Error};

    assert_eq!(Element::from(5).sqrt()?.to_string(), "-1 + 4*cos(pi/5)");
    assert_eq!("5 + 2*sqrt(5)".parse::<Element>()?.sqrt()?, "tan(2*pi/5)".parse()?);
    assert_eq!(Element::from(2).sqrt()?.sqrt(), Err(Error::RootOutOfReach));
    Ok(())
}

#[test]
fn root() -> Result<(), trig_field::Error> {
    let x: trig_field::Element = "2 - sqrt(5)".parse()?;
    assert_eq!(x.root(3)?, "(1 - sqrt(5))/2".parse()?);
    Ok(())
}

#[test]
fn root_in_a_field() -> Result<(), trig_field::Error> {
    use trig_field::Field;

    assert_eq!(Field::new(8)?.root(&2.into(), 2)?, Some("2*cos(pi/4)".parse()?));
    assert_eq!(Field::new(7)?.root(&2.into(), 2)?, None);
    Ok(())
}

#[test]
fn scalar() -> Result<(), trig_field::Error> {
    use trig_field::{Element, Rational};

    let x: Element = "cos(pi/5)".parse()?;
    let root: Element = 4 * &x - 1;
    assert_eq!(root, "sqrt(5)".parse()?);
    assert_eq!((x.square() - &x / 2) * Rational::from((4, 3)), Element::from((1, 3)));
    Ok(())
}

#[test]
fn simplest() -> Result<(), trig_field::Error> {
    let simplest = |text: &str| text.parse::<trig_field::Element>()?.simplest();
    assert_value(simplest("tan(3pi/11) + 4sin(2pi/11)")?, "sqrt(11)");
    assert_value(simplest("csc(2pi/7) + csc(3pi/7)")?, "csc(pi/7)");
    Ok(())
}

#[test]
fn square_roots() -> Result<(), trig_field::Error> {
    let x: trig_field::Element = "sin(6°)".parse()?;
    assert_value(x.square_roots()?, "(sqrt(30 - 6*sqrt(5)) - 1 - sqrt(5))/8");
    Ok(())
}

#[test]
fn galois_sum() -> Result<(), trig_field::Error> {
    let x: trig_field::Element = "cos(pi/5)".parse()?;
    assert_eq!(x.galois_sum(&[(1, 2), (3, -2)])?, "sqrt(5)".parse()?);
    Ok(())
}

#[test]
fn orbit() -> Result<(), trig_field::Error> {
    let orbit = "2cos(pi/7)".parse::<trig_field::Element>()?.orbit()?;
    assert_eq!((orbit.degree(), orbit.trace(), orbit.norm()), (3, &1.into(), &(-1).into()));
    assert_eq!(orbit.conjugates()[1].1.to_string(), "2*cos(3*pi/7)");
    Ok(())
}

#[test]
fn kernel() -> Result<(), trig_field::Error> {
    let m = trig_field::Matrix::from_rows([[1, 2], [2, 4]])?;
    assert_eq!(m.kernel()?, [[(-2).into(), 1.into()]]);
    Ok(())
}

#[test]
fn matrix() -> Result<(), trig_field::Error> {
    use trig_field::{Element, Matrix};

    let root: Element = "sqrt(2)".parse()?;
    let m = Matrix::from_rows([[root.clone(), 1.into()], [1.into(), root.clone()]])?;
    assert_eq!(m.determinant()?, 1.into());
    assert_eq!(m.solve(&[1.into(), 0.into()])?, [root, (-1).into()]);
    assert_eq!(&m * &m.inverse()?, Matrix::identity(2));
    Ok(())
}

#[test]
fn chebyshev() -> Result<(), trig_field::Error> {
    let t = trig_field::Polynomial::chebyshev(&3.into())?;
    assert_eq!(t.to_string(), "4*x^3 - 3*x");
    Ok(())
}
