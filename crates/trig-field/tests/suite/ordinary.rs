//! Elements, angles and polynomials as ordinary Rust numbers.

use trig_field::{Angle, Element, Error, Integer, Polynomial, Rational};

use crate::parse;

#[test]
fn operators_take_integers_and_rationals_on_either_side() {
    let x = parse("sqrt(2)");
    let (half, big) = (Rational::from((1, 2)), Integer::from(1) << 100u32);
    assert_eq!((&x * 2).to_string(), "4*cos(pi/4)");
    assert_eq!([2 * &x, &x + &x, x.clone() * 2u8, 4usize / &x], [(); 4].map(|()| parse("sqrt(8)")));
    assert_eq!((1 - &x, &x - 1i128), (parse("1 - sqrt(2)"), parse("sqrt(2) - 1")));
    assert_eq!((&x * &half, &half / &x), (parse("1/sqrt(2)"), parse("1/sqrt(8)")));
    assert_eq!(&big + x.clone() - big, x);
    assert_eq!([1, 2].iter().map(|k| k * &x).sum::<Element>(), &x * 3);
    let mut y = x.clone();
    y += 1;
    y *= half;
    y -= u64::MAX;
    y /= -3;
    assert_eq!(y, parse("((sqrt(2) + 1)/2 - 2^64 + 1) / -3"));
}

#[test]
fn conversions() {
    assert_eq!([Element::from(i128::MIN), i64::MIN.into()], [parse("-2^127"), parse("-2^63")]);
    assert_eq!(
        [Element::from((6, -4i8)), (&Rational::from((-3, 2))).into()],
        [parse("-1.5"), parse("-1.5")]
    );
    assert_eq!(Element::try_from(0.1), Ok(parse("3602879701896397/2^55")));
    assert_eq!(Element::try_from(f64::NAN), Err(Error::NotFinite));
    for (text, rounded, truncated) in
        [("5/2", 3, 2), ("-5/2", -3, -2), ("-sqrt(3)", -2, -1), ("0", 0, 0)]
    {
        let x = parse(text);
        assert_eq!((x.round().unwrap(), x.trunc().unwrap()), (rounded.into(), truncated.into()));
        assert_eq!(
            (x.is_positive(), x.is_negative(), x.is_integer()),
            (rounded > 0, rounded < 0, rounded == 0)
        );
    }
    assert!(parse("10^30").is_integer() && !parse("10^30/7").is_integer());
}

#[test]
#[cfg(all(debug_assertions, target_os = "linux"))]
fn a_panic_in_a_sum_names_the_callers_line() {
    let terms = [parse("cos(pi/1000003)"), parse("cos(pi/999983)")];
    let (line, outcome) = (line!(), std::panic::catch_unwind(|| terms.iter().sum::<Element>()));
    let message = outcome.unwrap_err().downcast::<String>().unwrap();
    assert!(
        message.contains("degree") && message.contains(&format!("ordinary.rs:{line}:")),
        "{message}"
    );
}

#[test]
fn angles_add_scale_and_read() {
    let angle = |text: &str| text.parse::<Angle>().unwrap();
    let t = Angle::pi() / 7;
    assert_eq!(
        [&t + &t * 2, 3 * &t, -(&t - 4u64 * &t), [&t; 3].into_iter().sum()],
        [(); 4].map(|()| angle("3π/7"))
    );
    assert_eq!((angle("22.5°"), angle("0")), (Angle::from_degrees((45, 2)), Angle::default()));
    assert_eq!(angle(&(-&t * (5, 2)).to_string()), Angle::new(-5, 14).unwrap());
    assert_eq!("1".parse::<Angle>(), Err(Error::NoAngle));
    let values = [t.cos(), t.sin(), t.sec(), t.csc(), t.tan(), t.cot()].map(Result::unwrap);
    assert_eq!(values, trig_field::Function::ALL.map(|f| parse(&format!("{f}(pi/7)"))));
}

#[test]
fn polynomials_add_and_multiply() {
    let (x, one) = (Polynomial::from_iter([0, 1]), Polynomial::from_iter([1]));
    assert_eq!(((&x + &one) * (&x - &one)).to_string(), "x^2 - 1");
    assert_eq!((&x * &x + -&x - x.clone() * x).coefficients(), [0, -1]);
}
