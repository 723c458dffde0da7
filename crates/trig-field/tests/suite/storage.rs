//! The `serde` format.

use proptest::prelude::*;
use trig_field::Element;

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
