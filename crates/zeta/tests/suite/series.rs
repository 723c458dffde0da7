//! The series against MPC's own functions.

use zeta::rug::float::Constant;
use zeta::rug::ops::Pow;
use zeta::series::{
    bernoulli, cosecant_power, cosecant_power_by_double_angle, multiple_angle, secant_power,
};
use zeta::{Angle, Base, Complex, Error, Value};

use crate::{PRECISION, assert_right, complex, digits, float, level, s};

fn angle(k: i32, n: i32) -> Angle {
    Angle::new(k, n).unwrap()
}

fn radians(angle: &Angle) -> Complex {
    Complex::with_val(PRECISION, Constant::Pi) * angle.multiple()
}

#[test]
fn section_5_sums_to_its_functions() {
    let cases = [
        ("1/2", 1, 5),
        ("-2.5+3i", -2, 9),
        ("40.5", 1, 7),
        ("-3", 8, 7),
        ("5", 13, 7),
        ("0.1i", 6, 25),
    ];
    for (r, theta) in cases.map(|(r, k, n)| (s(r), angle(k, n))) {
        let (multiple, secant) =
            (radians(&theta) * complex(&r), radians(&theta).cos().pow(-complex(&r)));
        for (base, expected) in [(Base::Sin, multiple.clone().sin()), (Base::Cos, multiple.cos())] {
            assert_right(&multiple_angle(base, &r, &theta, digits(40)).unwrap(), &expected, 40);
            assert_right(&secant_power(base, &r, &theta, digits(40)).unwrap(), &secant, 40);
            assert_right(
                &cosecant_power(base, &r, &theta.complement(), digits(40)).unwrap(),
                &secant,
                40,
            );
        }
        for theta in [angle(1, 20), angle(1, 4), angle(3, 7)] {
            let expected = radians(&theta).sin().pow(-complex(&r));
            assert_right(
                &cosecant_power_by_double_angle(&r, &theta, digits(40)).unwrap(),
                &expected,
                40,
            );
        }
    }
    assert_eq!(
        multiple_angle(Base::Cos, &s("5/2"), &angle(1, 5), digits(9)).unwrap().to_string(),
        "0"
    );
}

#[test]
fn domains_are_enforced() {
    let outside = |result: Result<Value, Error>| matches!(result, Err(Error::Domain(_)));
    let d = digits(9);
    assert!(outside(multiple_angle(Base::Sin, &s("1/2"), &angle(19, 10), d)));
    assert!(outside(multiple_angle(Base::Sin, &s("3"), &angle(1, 4), d)));
    assert!(outside(secant_power(Base::Sin, &s("5"), &angle(1, 5), d)));
    assert!(outside(cosecant_power(Base::Cos, &s("1/2"), &angle(5, 2), d)));
    for (r, k, n) in [("2", 1, 2), ("1", 0, 1), ("i", 0, 1), ("1", 2, 3), ("1", -1, 5)] {
        assert!(outside(cosecant_power_by_double_angle(&s(r), &angle(k, n), d)));
    }
    assert!(cosecant_power_by_double_angle(&s("1.9"), &angle(1, 2), d).is_ok());
    assert!(outside(bernoulli(0, level(4), d)));
    assert!(matches!(
        cosecant_power_by_double_angle(&s("1"), &angle(1, 1 << 30), d),
        Err(Error::TooLarge(_))
    ));
    assert!(matches!(
        multiple_angle(Base::Sin, &s("1e30+i"), &angle(1, 5), d),
        Err(Error::TooLarge(_))
    ));
    assert!(bernoulli(u32::MAX, level(2), d).is_err());
}

#[test]
fn the_bernoulli_limit_converges_like_a_quarter_a_level() {
    for (j, numerator, denominator) in [(2, -1, 30), (3, 1, 42), (6, -691, 2730)] {
        let error =
            |n| float(bernoulli(j, level(n), digits(20)).unwrap()) * denominator / numerator - 1u32;
        let ratio: zeta::Float = error(6) / error(7);
        assert!((ratio - 4u32).abs() < 0.05);
    }
}
