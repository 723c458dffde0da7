//! Order, rounding and digits against MPFR.

use proptest::prelude::*;
use rug::float::Constant;
use rug::ops::Pow;
use trig_field::{Decimal, Digits, Element, Float, Integer, Rational};

use crate::{parse, sample, seeded};

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn order_and_rounding(a in sample(), b in sample(), precision in 1u32..400) {
        let gap = a.float.clone() - &b.float;
        let expected = if gap.clone().abs() < 1e-300 { std::cmp::Ordering::Equal } else { gap.cmp0().unwrap() };
        prop_assert_eq!(a.exact.cmp(&b.exact), expected);
        if !a.exact.is_rational() {
            prop_assert_eq!(a.exact.to_float(precision).unwrap(), Float::with_val(precision, &a.float));
            prop_assert_eq!(a.exact.to_f64().unwrap(), a.float.to_f64());
            prop_assert_eq!(a.exact.floor().unwrap(), a.float.clone().floor());
            prop_assert_eq!(a.exact.ceil().unwrap(), a.float.ceil());
        }
    }

    #[test]
    fn the_sign_survives_any_depth_of_cancellation(a in sample(), depth in 1u32..300) {
        prop_assume!(!a.exact.is_rational());
        let below = Rational::from((a.float << depth).floor().to_integer().unwrap()) >> depth;
        prop_assert!(a.exact > below.clone().into());
        prop_assert!(a.exact < (below + (Rational::from(1) >> depth)).into());
    }
}

#[test]
fn tiny_powers_with_huge_coordinates() {
    for (k, n, r) in [(127u32, 256u32, 5001u32), (52, 105, 700), (2047, 4096, 3)] {
        let expected = (Float::with_val(400, Constant::Pi) * k / n).cos().pow(r);
        let x = parse(&format!("cos({k}*pi/{n})^{r}"));
        assert_eq!(x.to_float(100).unwrap(), Float::with_val(100, &expected));
        assert_eq!((x.floor().unwrap(), (-x).floor().unwrap()), (0.into(), (-1).into()));
    }
}

#[test]
fn doubles_at_the_ends_of_their_range() {
    let double = |text: &str| parse(text).to_f64().unwrap();
    assert_eq!(double("sqrt(2)/2^1075").to_bits(), 1);
    assert_eq!(double("1/2^1075").to_bits(), 0);
    assert_eq!(double("1/2^1075 + 1/2^2000").to_bits(), 1);
    assert_eq!(double("1 + 1/2^53 + 1/3^100"), 1.0 + f64::EPSILON);
    assert_eq!(double("-1 - 1/2^53"), -1.0);
    assert_eq!(double("-sqrt(2)*2^1024"), f64::NEG_INFINITY);
    assert_eq!(double("0"), 0.0);
}

#[test]
fn fields_with_no_common_field_still_compare() {
    assert!(parse("cos(pi/100003)") > parse("cos(pi/99991)"));
    assert_eq!(parse("10^40*sqrt(2)").floor().unwrap(), (Integer::from(10).pow(80) * 2u32).sqrt());
}

#[test]
fn decimals_keep_their_significant_digits() {
    let digits = Digits::new(4).unwrap();
    for (text, expected) in [
        ("0", "0"),
        ("12", "12.00"),
        ("-3/8", "-0.3750"),
        ("9999.6", "1.000e4"),
        ("1234", "1234"),
        ("1/30000", "0.00003333"),
        ("1/300000", "3.333e-6"),
    ] {
        assert_eq!(parse(text).to_decimal(digits).unwrap().to_string(), expected);
    }
    for (im, expected) in [(0.12345, "0.12"), (-0.007, "-0.01"), (0.004, "0"), (1e-9, "0")] {
        let (re, im) =
            Decimal::complex(&Float::with_val(53, 12.344), &Float::with_val(53, im), digits)
                .unwrap();
        assert_eq!((re.to_string(), im.to_string()), ("12.34".into(), expected.into()));
    }
    assert!(Digits::new(0).is_err() && Digits::new(1_000_000_000_000).is_err());
    assert_eq!(Element::from(7).to_decimal(Digits::new(1).unwrap()).unwrap().to_string(), "7");
}
