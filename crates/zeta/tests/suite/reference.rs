//! zeta(s) against MPFR and PARI/GP.

use zeta::internal::zeta_by_euler_maclaurin;
use zeta::{Complex, Error, Float, zeta};

use crate::{assert_right, complex, digits, float, s};

#[test]
fn the_real_line_agrees_with_mpfr() {
    let near_pole = ["1.001", "0.999", "1.00000000000000000000000000000000000001"];
    let others = [
        "0",
        "2",
        "3",
        "0.5",
        "0.3",
        "-1",
        "-1.5",
        "-2.000000000000000000001",
        "-101",
        "-300.5",
        "1e-30",
        "-1e-30",
        "77.7",
        "1000",
    ];
    for (s, count) in
        near_pole.iter().chain(&others).flat_map(|text| [1, 20, 120].map(|count| (s(text), count)))
    {
        let expected = Complex::from(complex(&s).real().clone().zeta());
        assert_right(&zeta(&s, digits(count)).unwrap(), &expected, count);
        if s.re().is_positive() {
            assert_right(&zeta_by_euler_maclaurin(&s, digits(count)).unwrap(), &expected, count);
        }
    }
    assert_eq!(zeta(&s("-1e40"), digits(9)).unwrap().to_string(), "0");
    assert_eq!(zeta(&s("1e1000+1e30i"), digits(4)).unwrap().to_string(), "1.000");
}

#[test]
fn high_precision_on_both_sides_of_the_cut_off() {
    for (text, count) in [("2.5", 50), ("2.5", 70), ("2.5", 350), ("-7.25", 1000)] {
        let (s, bits) = (s(text), 4 * count as u32 + 100);
        let expected = Float::with_val(bits, s.re()).zeta();
        let value = zeta(&s, digits(count)).unwrap();
        assert!((expected - value.midpoint().real()).abs() <= *value.error_bound());
    }
}

#[test]
fn complex_values_agree_with_pari() {
    let table = include_str!("../data/zeta.txt");
    assert_eq!(table.lines().count(), 13);
    for line in table.lines() {
        let fields: Vec<&str> = line.split('\t').collect();
        let expected =
            Complex::from((float(fields[1].replace(' ', "")), float(fields[2].replace(' ', ""))));
        for count in [3, 30, 60] {
            assert_right(&zeta(&s(fields[0]), digits(count)).unwrap(), &expected, count);
        }
    }
}

#[test]
fn hopeless_jobs_are_errors() {
    assert_eq!(zeta(&s("1"), digits(9)), Err(Error::Pole));
    for text in
        ["-100000001", "-1e30+i", "-1000000000000000000000000000000000000000000000000000000000001"]
    {
        assert_eq!(zeta(&s(text), digits(9)), Err(Error::Overflow), "{text}");
    }
    for (text, count) in
        [("0.5+1e30i", 9), ("-3+1e400i", 9), ("2+3i", 10_000_000), ("3", 100_000_000)]
    {
        assert!(matches!(zeta(&s(text), digits(count)), Err(Error::TooLarge(_))), "{text}");
    }
}

/// In the reflection formula the sine passes MPFR's range here, and Gamma falls below it. The
/// value is from Arb.
#[test]
fn a_value_in_range_is_no_overflow() {
    let value = zeta::zeta(&s("-1000+1e9i"), digits(12)).unwrap();
    assert_eq!(value.to_string(), "3.83974872071e8205 + 7.40081834890e8205i");
}
