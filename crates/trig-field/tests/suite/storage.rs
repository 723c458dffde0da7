//! The `serde` format.

use proptest::prelude::*;
use trig_field::{Angle, Element, Field, Polynomial};

use crate::{parse, sample, seeded};

/// Values stored in this form must open in every later release.
const VERSION_1: &str = r#"{"version":1,"n":8,"coordinates":["2","0","0","-3"],"denominator":"4"}"#;

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn stored_values_read_back(a in sample()) {
        let stored = serde_json::to_string(&a.exact).unwrap();
        prop_assert_eq!(serde_json::from_str::<Element>(&stored).unwrap(), a.exact);
    }
}

#[test]
fn version_1_is_fixed() {
    let value = parse("1/2 - 3/2*cos(3*pi/8)");
    assert_eq!(serde_json::to_string(&value).unwrap(), VERSION_1);
    assert_eq!(serde_json::from_str::<Element>(VERSION_1).unwrap(), value);
}

#[test]
fn damaged_values_are_refused() {
    for (good, bad) in [
        (":1,", ":2,"),
        (":8,", ":0,"),
        (":8,", ":4,"),
        (":8,", ":99999999999,"),
        ("\"4\"", "\"0\""),
        ("\"4\"", "\"-4\""),
        ("-3", "3 3"),
        ("-3", ""),
    ] {
        assert!(serde_json::from_str::<Element>(&VERSION_1.replace(good, bad)).is_err(), "{bad}");
    }
}

#[test]
fn version_1_of_angles_fields_and_polynomials_is_fixed() {
    type Values = (Angle, Field, Polynomial);
    let text = concat!(
        r#"[{"version":1,"numerator":"-3","denominator":"8"},{"version":1,"n":15},"#,
        r#"{"version":1,"coefficients":["-1","0","2"]}]"#
    );
    let values =
        (Angle::new(-3, 8).unwrap(), Field::new(15).unwrap(), Polynomial::from_iter([-1, 0, 2]));
    assert_eq!(serde_json::to_string(&values).unwrap(), text);
    assert_eq!(serde_json::from_str::<Values>(text).unwrap(), values);
    for (good, bad) in [("\"8\"", "\"0\""), ("15", "0"), ("\"2\"", "\"2.5\""), ("1,\"c", "2,\"c")] {
        assert!(serde_json::from_str::<Values>(&text.replace(good, bad)).is_err(), "{bad}");
    }
}
