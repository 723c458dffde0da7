//! Power sums against direct summation, in MPFR and in the field.

use itertools::iproduct;
use powmat::internal::orbit_sum;
use powmat::rug::Float;
use powmat::rug::float::Constant;
use powmat::rug::ops::Pow;
use powmat::{ClosedForm, Element, Error, Function, Integer, denominator_sum, level_sum};

use crate::level;

const PRECISION: u32 = 300;

#[track_caller]
fn assert_sum(
    sum: &Element,
    function: Function,
    power: i64,
    numerators: impl Iterator<Item = u32>,
    n: u32,
) {
    let f =
        [Float::cos, Float::sin, Float::sec, Float::csc, Float::tan, Float::cot][function as usize];
    let term = |k| f(Float::with_val(PRECISION, Constant::Pi) * k / n).pow(power);
    let expected = numerators.map(term).fold(Float::new(PRECISION), |sum, term| sum + term);
    let error = (sum.to_float(PRECISION).unwrap() - &expected).abs();
    assert!(error <= expected >> 250u32, "{function}^{power} at N = {n}");
}

#[test]
fn sums_over_a_level() {
    for (function, n, power) in
        iproduct!(Function::ALL, 2..=7, (-9..=18).chain([101, 1000, 20_000]))
    {
        let sum = level_sum(function, level(n), power).unwrap();
        assert_sum(&sum, function, power, (1..1 << (n - 1)).step_by(2), 1 << n);
    }
}

#[test]
fn sums_over_a_denominator() {
    let denominators = (1..=36u32).chain([45, 60, 63, 105, 120, 231, 420]);
    for (function, n, power) in iproduct!(Function::ALL, denominators, [-3, -2, 0, 1, 2, 5, 12, 90])
    {
        assert_sum(
            &denominator_sum(function, n, power).unwrap(),
            function,
            power,
            1..n.div_ceil(2),
            n,
        );
    }
    for (function, n) in iproduct!(Function::ALL, [1u32, 2, 7, 12]) {
        assert_sum(
            &denominator_sum(function, n, 30_000).unwrap(),
            function,
            30_000,
            1..n.div_ceil(2),
            n,
        );
    }
}

#[test]
fn closed_forms_hold_exactly_on_their_range() {
    for (function, power) in iproduct!(Function::ALL, 0..=17) {
        let Ok(form) = ClosedForm::new(function, power) else {
            assert!(power % 2 == 1 && matches!(function, Function::Tan | Function::Cot));
            continue;
        };
        for n in 2..=6 {
            let value: Element =
                form.to_string().replace('N', &(1 << n).to_string()).parse().unwrap();
            let direct = orbit_sum(function, power as u64, &level(n).denominator()).unwrap();
            assert_eq!(
                value == direct,
                level(n) >= form.min_level(),
                "{function}^{power} at level {n}"
            );
        }
    }
}

#[test]
fn full_sums_are_polynomials_in_any_denominator() {
    for (m, n) in iproduct!(0..=8u32, 1..=20u32) {
        let polynomials = [powmat::cosecant_sum_polynomial(m), powmat::cotangent_sum_polynomial(m)];
        for (name, polynomial) in ["csc", "cot"].into_iter().zip(polynomials) {
            let direct: Element =
                format!("sum(k=1..{n}-1, {name}(k*pi/{n})^(2*{m}))").parse().unwrap();
            assert_eq!(
                direct,
                polynomial.unwrap().evaluate(&Integer::ZERO, &n.into()).unwrap().into()
            );
        }
    }
}

#[test]
fn rational_sums_reach_any_level() {
    let power_of_two = |exponent: u32| Element::from(Integer::from(1) << exponent);
    assert_eq!(level_sum(Function::Sec, level(1000), 2).unwrap(), power_of_two(1997));
    assert_eq!(level_sum(Function::Sin, level(1000), 2).unwrap(), power_of_two(997));
    assert_eq!(powmat::integer_mean(level(1000), 3).unwrap(), 20);
    let n = Integer::from(10).pow(50) + 1u32;
    assert_eq!(denominator_sum(Function::Tan, n.clone(), 2).unwrap(), n.binomial(2).into());
}

#[test]
fn extreme_arguments_are_errors() {
    let too_large = |result| matches!(result, Err(Error::TooLarge(_)));
    for (function, (n, power)) in
        iproduct!(Function::ALL, [(60, 3), (4, i64::MIN), (4, i64::MAX), (20, 999_999_998)])
    {
        assert!(too_large(level_sum(function, level(n), power)), "{function}^{power} at level {n}");
        assert!(too_large(denominator_sum(function, (1u64 << n) - 1, power)));
    }
    assert_eq!(denominator_sum(Function::Cos, 0, 2), Err(Error::DenominatorTooLow));
    assert!(
        ClosedForm::new(Function::Csc, 1_000_001).is_err()
            && ClosedForm::new(Function::Cot, 1_000_000).is_err()
    );
    assert!(
        powmat::cosecant_sum_polynomial(u32::MAX).is_err()
            && powmat::integer_mean(level(4), u32::MAX).is_err()
    );
}
