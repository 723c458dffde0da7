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
        [("0.5+1e30i", 9), ("-3+1e400i", 9), ("2+3i", 10_000_000), ("1001", 100_000_000)]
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

#[test]
fn binary_splitting_agrees_with_mpfr() {
    for (s, digits) in [2u32, 3, 4, 5, 7, 9, 30]
        .into_iter()
        .flat_map(|s| [300, 2500, 6000].map(|digits| (s, digits)))
    {
        let digits = zeta::Digits::new(digits).unwrap();
        let value = zeta::zeta(&s.into(), digits).unwrap();
        let exact = rug::Float::with_val(digits.bits() + 200, rug::Float::zeta_u(s));
        assert!((exact - value.midpoint().real()).abs() <= *value.error_bound(), "{s}");
    }
}

#[test]
fn far_right_and_high_up_a_few_terms_are_enough() {
    let tight =
        zeta::Limits::default().with_memory(1 << 20).with_time(std::time::Duration::from_secs(1));
    let value = tight
        .scope(|| zeta::zeta(&"10+1e8i".parse().unwrap(), zeta::Digits::new(30).unwrap()))
        .unwrap();
    let s = rug::Complex::with_val(200, (-10, -100_000_000));
    let term = |n: u32| (rug::Float::with_val(200, n).ln() * s.clone()).exp();
    let sum = (1..5000).map(term).fold(rug::Complex::new(200), |sum, term| sum + term);
    assert!(*(sum - value.midpoint()).abs().real() < 1e-31);
}

#[test]
fn closed_forms() {
    let exact =
        |s: &str| zeta::exact(&s.parse().unwrap()).map(|form| form.map(|form| form.to_string()));
    for (s, form) in [
        ("0", "-1/2"),
        ("-2", "0"),
        ("-1e30", "0"),
        ("-11", "691/32760"),
        ("12", "691*pi^12/638512875"),
    ] {
        assert_eq!(exact(s), Ok(Some(form.into())));
    }
    assert_eq!(
        (exact("2.5"), exact("2+i"), exact("1")),
        (Ok(None), Ok(None), Err(zeta::Error::Pole))
    );
    assert!(matches!(exact("1e30"), Err(zeta::Error::TooLarge(_))));
}
