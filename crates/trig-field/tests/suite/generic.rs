//! Elements in other crates' generic code.

use nalgebra::{DMatrix, Matrix2, Vector2};
use num_complex::Complex;
use num_traits::{FromPrimitive, Inv, Num, One, Pow, Signed, ToPrimitive};
use trig_field::Element;

use crate::parse;

#[test]
fn a_rotation_in_nalgebra_has_order_seven() {
    let (cos, sin) = (parse("cos(2pi/7)"), parse("sin(2pi/7)"));
    let rotation = Matrix2::new(cos.clone(), -&sin, sin.clone(), cos.clone());
    let seventh = (0..7).fold(Matrix2::identity(), |power, _| power * &rotation);
    assert_eq!(seventh, Matrix2::identity());
    assert_eq!(&rotation * Vector2::x(), Vector2::new(cos.clone(), sin));
    let dynamic = DMatrix::from_iterator(2, 2, rotation.iter().cloned());
    assert_eq!(
        (dynamic.transpose() * &dynamic, dynamic.trace()),
        (DMatrix::identity(2, 2), cos * 2)
    );
}

#[test]
fn arrays_in_ndarray() {
    let cosines = ndarray::Array1::from_shape_fn(9, |k| parse(&format!("cos(2*{k}*pi/9)")));
    assert_eq!((&cosines * &cosines).sum(), (9, 2).into());
    assert_eq!((&cosines + &ndarray::Array1::<Element>::ones(9)).mean(), Some(1.into()));
}

#[test]
fn a_root_of_unity_in_num_complex() {
    let z = Complex::new(parse("cos(2pi/5)"), parse("sin(2pi/5)"));
    assert!(z.powu(5).is_one() && z.norm_sqr().is_one());
    assert_eq!(Complex::<Element>::one() / &z, z.conj());
}

#[test]
fn the_traits_themselves() {
    let x = parse("1 - sqrt(2)");
    assert_eq!((Signed::abs(&x), x.signum(), x.abs_sub(&1.into())), (-&x, (-1).into(), 0.into()));
    assert_eq!((Pow::pow(&x, -1), Pow::pow(x.clone(), 2u32)), ((&x).inv(), x.square()));
    assert_eq!(Pow::pow(Element::from(-1), u64::MAX), (-1).into());
    assert_eq!(parse("-5") % parse("sqrt(2)"), parse("3sqrt(2) - 5"));
    assert_eq!(
        (parse("-sqrt(8)").to_i32(), x.to_u8(), parse("2^64").to_u64()),
        (Some(-2), Some(0), None)
    );
    assert_eq!(Element::from_f32(0.75), Some((3, 4).into()));
    assert_eq!(Element::from_str_radix("-ff/2", 16), Ok(parse("-127.5")));
    for (text, radix) in [("12", 2), ("1 1", 2), ("1/0", 3), ("1", 1), ("1", 99)] {
        assert!(Element::from_str_radix(text, radix).is_err(), "{text}");
    }
}
