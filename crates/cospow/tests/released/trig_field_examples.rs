//! The examples in the documentation of trig-field at release 1. Do not edit them.

#[test]
fn readme() -> Result<(), trig_field::Error> {
    use trig_field::{Digits, Element};

    let hidden_zero: Element = "cot(pi/7) + tan(3*pi/14) - tan(pi/14) - sqrt(7)".parse()?;
    assert!(hidden_zero.is_zero());

    let x: Element = "cos(pi/9)".parse()?;
    assert_eq!(x.minimal_polynomial()?.to_string(), "8*x^3 - 6*x - 1");
    assert_eq!(x.inverse()?.to_string(), "-2 + 4*cos(2*pi/9)");
    assert_eq!(x.to_decimal(Digits::new(20)?)?.to_string(), "0.93969262078590838405");
    Ok(())
}

#[test]
fn angle() -> Result<(), trig_field::Error> {
    let angle = trig_field::Angle::new(6, 16)?;
    assert_eq!(angle.to_string(), "3*pi/8");
    Ok(())
}

#[test]
fn element_cosine() -> Result<(), trig_field::Error> {
    let x: trig_field::Element = "6*sin(pi/7)*cos(pi/7)".parse()?;
    let (multiple, angle) = x.as_cosine().unwrap();
    assert_eq!(format!("{multiple}, {angle}"), "3, 3*pi/14");
    Ok(())
}

#[test]
fn element_display() -> Result<(), trig_field::Error> {
    use trig_field::{Element, Notation};

    let x: Element = "cos(pi/8)^2".parse()?;
    assert_eq!(x.to_string(), "1/2 + 1/2*cos(pi/4)");
    assert_eq!(
        x.display(Notation::Latex).to_string(),
        r"\frac{1}{2} + \frac{1}{2}\cos\left(\frac{\pi}{4}\right)"
    );
    Ok(())
}

#[test]
fn element_inverse() -> Result<(), trig_field::Error> {
    let x: trig_field::Element = "1 + sqrt(2)".parse()?;
    assert_eq!(x.inverse()?, "sqrt(2) - 1".parse()?);
    Ok(())
}

#[test]
fn element() -> Result<(), trig_field::Error> {
    use trig_field::{Angle, Element};

    let cos = |k| Element::cos(&Angle::new(k, 7)?);
    let product = cos(1)? * cos(2)? * cos(4)?;
    assert_eq!(product.to_string(), "-1/8");
    assert!(cos(1)? > "sqrt(13)/4 - 1/1000".parse()?);
    Ok(())
}

#[test]
fn element_numeric() -> Result<(), trig_field::Error> {
    let x: trig_field::Element = "cos(63*pi/128)^1001".parse()?;
    assert!(x.sign()?.is_gt());
    Ok(())
}

#[test]
fn element_numeric_2() -> Result<(), trig_field::Error> {
    let x: trig_field::Element = "2*cos(pi/4)".parse()?;
    assert_eq!(x.to_f64()?, std::f64::consts::SQRT_2);
    Ok(())
}

#[test]
fn element_numeric_3() -> Result<(), trig_field::Error> {
    use trig_field::{Digits, Element};

    let x: Element = "cos(pi/5)".parse()?;
    assert_eq!(x.to_decimal(Digits::new(10)?)?.to_string(), "0.8090169944");
    Ok(())
}

#[test]
fn element_power() -> Result<(), trig_field::Error> {
    let x: trig_field::Element = "cos(pi/8)".parse()?;
    assert_eq!(x.pow(4)?.to_string(), "3/8 + 1/2*cos(pi/4)");
    assert_eq!(x.pow(-2)?.to_string(), "4 - 4*cos(pi/4)");
    Ok(())
}

#[test]
fn element_sqrt() -> Result<(), trig_field::Error> {
    use trig_field::Element;

    assert_eq!(Element::from(5).sqrt()?.to_string(), "-1 + 4*cos(pi/5)");
    assert!("2^(1/2)".parse::<Element>()?.sqrt().is_err());
    Ok(())
}

#[test]
fn element_subfield() -> Result<(), trig_field::Error> {
    let x: trig_field::Element = "cos(pi/15) + cos(11*pi/15)".parse()?;
    assert_eq!(x.field().denominator(), 5);
    Ok(())
}

#[test]
fn element_trig() -> Result<(), trig_field::Error> {
    use trig_field::{Angle, Element, Function};

    assert_eq!(Element::trig(Function::Tan, &Angle::new(1, 8)?)?, "sqrt(2) - 1".parse()?);
    assert!(Element::trig(Function::Tan, &Angle::new(1, 2)?).is_err());
    Ok(())
}

#[test]
fn field() -> Result<(), trig_field::Error> {
    use trig_field::{Element, Field};

    let field = Field::new(7)?;
    let x: Element = "2*cos(pi/7)".parse()?;
    assert_eq!(field.degree(), 3);
    assert_eq!(field.trace(&x)?, 1);
    assert_eq!(field.norm(&x)?, -1);
    Ok(())
}

#[test]
fn galois_index_group() -> Result<(), trig_field::Error> {
    use trig_field::{IndexGroup, Level};

    let product = IndexGroup::new(Level::new(5)?).product(3, 4)?;
    assert_eq!(product.to_string(), "-2"); // cos(35 pi/32) = -cos(3 pi/32)
    Ok(())
}

#[test]
fn galois() -> Result<(), trig_field::Error> {
    use trig_field::{Element, Field};

    let sigma = Field::new(16)?.automorphism(3)?;
    let x: Element = "cos(pi/16) + cos(pi/8)".parse()?;
    assert_eq!(sigma.apply(&x)?, "cos(3*pi/16) + cos(3*pi/8)".parse()?);
    assert_eq!(sigma.order(), 8);
    assert_eq!(sigma.inverse().multiplier(), 11);
    Ok(())
}

#[test]
fn galois_stabilizer() -> Result<(), trig_field::Error> {
    let x: trig_field::Element = "sqrt(13)".parse()?;
    assert_eq!(x.conjugates()?, [x.clone(), -x]);
    Ok(())
}

#[test]
fn level() -> Result<(), trig_field::Error> {
    let level = trig_field::Level::new(4)?;
    assert_eq!(level.dimension(), 4);
    assert_eq!(level.angle(2)?.to_string(), "3*pi/16");
    Ok(())
}

#[test]
fn limits() -> Result<(), trig_field::Error> {
    use trig_field::{Element, Error, Limits};

    let x: Element = "1 + cos(pi/7)".parse()?;
    let refused = Limits::default().with_memory(1 << 20).scope(|| x.pow(10_000_000));
    assert!(matches!(refused, Err(Error::TooLarge(_))));
    Ok(())
}

#[test]
fn minpoly() -> Result<(), trig_field::Error> {
    let x: trig_field::Element = "sqrt(2) + sqrt(3)".parse()?;
    assert_eq!(x.minimal_polynomial()?.to_string(), "x^4 - 10*x^2 + 1");
    Ok(())
}

#[test]
fn parse() -> Result<(), trig_field::Error> {
    use trig_field::Element;

    assert_eq!("4 Cos[2π/5] − √5".parse::<Element>()?, Element::from(-1));
    assert_eq!("prod(k=1..4, 2 sin(k*36°))".parse::<Element>()?, Element::from(5));
    Ok(())
}

#[test]
fn polynomial() -> Result<(), trig_field::Error> {
    use trig_field::Polynomial;

    let double_angle = Polynomial::from_iter([-1, 0, 2]);
    assert_eq!(double_angle.compose(&double_angle)?.to_string(), "8*x^4 - 8*x^2 + 1");
    assert!(double_angle.evaluate(&"cos(pi/4)".parse()?)?.is_zero());
    Ok(())
}

#[test]
fn power_basis() -> Result<(), trig_field::Error> {
    use trig_field::{Element, Field};

    let (field, x) = (Field::new(8)?, "2*cos(3*pi/8)".parse::<Element>()?);
    let powers = field.to_power_basis(&x)?;
    assert_eq!(powers, [0, -3, 0, 1]);
    assert_eq!(field.from_power_basis(&powers)?, x);
    Ok(())
}

#[test]
fn radical() -> Result<(), trig_field::Error> {
    use trig_field::{Angle, Element, Radicals};

    let sine = Radicals::sin(&Angle::new(7, 16)?)?;
    assert_eq!(sine.to_string(), "1/2*sqrt(2+sqrt(2+sqrt(2)))");
    let square: Element = "sin(pi/16)^2".parse()?;
    assert_eq!(square.radicals()?.to_string(), "1/2 - 1/4*sqrt(2+sqrt(2))");
    Ok(())
}
