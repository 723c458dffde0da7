//! The examples in the documentation of cheb at release 1. Do not edit them.

#[test]
fn readme() -> Result<(), cheb::Error> {
    use cheb::{Chebyshev, Element, Integer, OddChebyshev};

    assert_eq!(OddChebyshev::new(2)?.polynomial()?.to_string(), "4*x^3 - 3*x");

    // An index of 101 digits is fine at the cosine of a rational angle.
    let t = Chebyshev::new(Integer::from(Integer::u_pow_u(10, 100)))?;
    let x: Element = "cos(pi/7)".parse()?;
    assert_eq!(t.evaluate(&x)?.to_string(), "-cos(3*pi/7)");
    Ok(())
}

#[test]
fn first_kind() -> Result<(), cheb::Error> {
    use cheb::{Chebyshev, Rational};

    let t = Chebyshev::new(4)?;
    assert_eq!(t.polynomial()?.to_string(), "8*x^4 - 8*x^2 + 1");
    assert_eq!(t.evaluate_rational(&Rational::from((1, 3)))?, Rational::from((17, 81)));
    Ok(())
}

#[test]
fn odd() -> Result<(), cheb::Error> {
    use cheb::{Level, OddChebyshev};

    let p = OddChebyshev::new(3)?;
    assert_eq!(p.polynomial()?.to_string(), "-16*x^5 + 20*x^3 - 5*x");
    assert_eq!(*p.compose(&OddChebyshev::new(2)?)?.index(), 8);
    assert_eq!(*p.inverse(Level::new(4)?)?.index(), 7);
    Ok(())
}

#[test]
fn radical() -> Result<(), cheb::Error> {
    let (a, b) = cheb::OddChebyshev::new(2)?.radical_parts(&2.into())?;
    assert_eq!((a, b), (97.into(), (-28).into())); // p_2(2) = 2 (97 - 3 * 28)
    Ok(())
}
