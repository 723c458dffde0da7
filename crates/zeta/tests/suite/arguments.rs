//! Reading s.

use zeta::{Argument, Error};

use crate::s;

#[test]
fn spellings() {
    let expected = Argument::new((1, 2), (-141, 10));
    for text in [
        "0.5-14.1i",
        " 1/2 − 14.1*I\r\n",
        "(.5-1.41e1j)",
        "-141i/10+0.5",
        "\u{feff}+5e-1 - i*14.1",
        "0.5-141/10i",
        "1//2 - 14.1im",
        "(1 - 1e-1 - 4e-1 - 14.1J)",
        r"\frac12 - \frac{141}{10}i",
        "2^-1 + 14.1/%i",
    ] {
        assert_eq!(s(text), expected, "{text}");
    }
    assert_eq!(s("1.001"), Argument::new((1001, 1000), 0));
    assert_eq!(s("-i"), Argument::new(0, -1));
}

#[test]
fn what_is_printed_reads_back() {
    for text in [
        "0",
        "-3",
        "100",
        "1.001",
        "-0.25i",
        "1/3-2/7*i",
        "2+3i",
        "1e-1000000",
        "-25e200+7e-999/3*i",
        "0.01e-1000000",
        "100e1000000",
    ] {
        assert_eq!(s(text).to_string(), text);
    }
}

#[test]
fn malformed_text_is_refused_at_its_column() {
    for (text, column) in
        [("", 1), ("x", 1), ("2+", 3), ("1,5", 2), ("2 3", 3), ("(2", 3), ("nan", 1), ("inf", 1)]
    {
        assert_eq!(text.parse::<Argument>(), Err(Error::Malformed(column)), "{text}");
    }
    assert!(["1/0", "pi", "sqrt(2)", "2^i"].iter().all(|text| text.parse::<Argument>().is_err()));
    assert!(matches!("1e99999999999".parse::<Argument>(), Err(Error::TooLarge(_))));
}
