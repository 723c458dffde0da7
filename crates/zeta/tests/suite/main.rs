//! The tests of zeta, in one binary.

mod approximants;
mod arguments;
mod heights;
mod reference;
mod series;

use zeta::{Argument, Complex, Decimal, Digits, Float, Level, Value};

const PRECISION: u32 = 700;

fn s(text: &str) -> Argument {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn digits(count: u64) -> Digits {
    Digits::new(count).unwrap()
}

fn level(n: u32) -> Level {
    Level::new(n).unwrap()
}

fn float(text: impl ToString) -> Float {
    Float::with_val(PRECISION, Float::parse(text.to_string()).unwrap())
}

fn complex(s: &Argument) -> Complex {
    Complex::with_val(PRECISION, (s.re(), s.im()))
}

fn distance(re: &Decimal, im: &Decimal, expected: &Complex) -> Float {
    (Complex::from((float(re), float(im))) - expected).abs().into_real_imag().0
}

/// Checks both promises: the printed digits, and the error bound of the midpoint. `expected` must
/// have 10 more digits than `count`.
#[track_caller]
fn assert_right(value: &Value, expected: &Complex, count: u64) {
    // As printed, since rounding can carry it up to the next power of ten.
    let larger = float(value.re()).abs().max(&float(value.im()).abs());
    let unit = (larger.log10().floor() + 1u32 - count).exp10();
    for (part, expected) in [(value.re(), expected.real()), (value.im(), expected.imag())] {
        assert!((float(part) - expected).abs() <= unit, "{value} is not {expected:.50}");
    }
    let error = (expected.clone() - value.midpoint()).abs().into_real_imag().0;
    assert!(error <= unit / 1e9 + value.error_bound(), "the bound of {value} is too small");
}
