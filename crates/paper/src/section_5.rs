//! Section 5: trigonometric identities and series.

use zeta::series;
use zeta::{Argument, Value};

use crate::support::*;

/// Enough for 30 digits at the angles used here.
const TERMS: i64 = 120;

/// Powers and angles inside the true domain of Cors 5.4 and 5.5.
fn cases() -> [(Argument, Angle); 4] {
    [("1/2", 1, 7), ("-2.5+3i", -1, 9), ("-3", 8, 7), ("5", 15, 8)]
        .map(|(r, k, n)| (r.parse().unwrap(), Angle::new(k, n).unwrap()))
}

fn numbers(r: &Argument, angle: &Angle) -> (Complex, Float) {
    (Complex::with_val(PRECISION, (r.re(), r.im())), pi() * angle.multiple())
}

fn agrees(library: Result<Value, zeta::Error>, printed: Complex) -> bool {
    near(library.unwrap().midpoint().clone(), printed)
}

/// The sum of (-1)^j C(r, k) `ratio`^k, with k = 2j + 1 for the sine and 2j for the cosine.
fn binomial_series(base: Base, r: &Complex, ratio: Float) -> Complex {
    complex_sum(0..TERMS, |j| {
        let k = 2 * j + i64::from(base == Sin);
        complex_binomial(r, k) * ratio.clone().pow(k) * sign(j)
    })
}

fn function(base: Base, z: Complex) -> Complex {
    if base == Sin { z.sin() } else { z.cos() }
}

#[test]
fn lemma_5_1() {
    for x in (1..2000u32).map(|k| pi() * k / 4000u32) {
        let (cube, sine) = (x.clone().pow(3u32), x.clone().sin());
        assert!(
            x.clone() - cube.clone() / 6u32 < sine && sine < x - cube * 2u32 / 3u32 / pi().square()
        );
    }
}

#[test]
fn lemma_5_2() {
    for (n, a, d) in iproduct!(1..=20i64, [0.0f64, 0.7, -4.0], [0.1, 1.0, -9.5]) {
        let half = real(d) / 2u32;
        let right = (half.clone() * n).sin() * (half.clone() * (n - 1) + a).sin() / half.sin();
        assert!(near(sum(0..n, |i| (real(d) * i + a).sin()), right));
    }
}

#[test]
fn lemma_5_3() {
    for (n, theta) in iproduct!(1..=25, [real(0.3), real(2), real(-5)]) {
        let term = |r: i64, k: i64| {
            theta.clone().cos().pow(n - k) * theta.clone().sin().pow(k) * binomial(n, k) * sign(r)
        };
        assert!(near(sum(0..=floor(n - 1, 2), |r| term(r, 2 * r + 1)), (theta.clone() * n).sin()));
        assert!(near(sum(0..=floor(n, 2), |r| term(r, 2 * r)), (theta.clone() * n).cos()));
    }
}

#[test]
fn cor_5_4() {
    let right = |base, r: &Complex, theta: Float| {
        binomial_series(base, r, theta.clone().tan()) * Complex::from(theta.cos()).pow(r)
    };
    assert!(near(right(Sin, &complex(0.5, 0.0), real(6)), -real(3).sin()));
    for (base, (r, angle)) in iproduct!([Sin, Cos], cases()) {
        let (z, theta) = numbers(&r, &angle);
        assert!(near(right(base, &z, theta.clone()), function(base, z.clone() * &theta)));
        assert!(agrees(series::multiple_angle(base, &r, &angle, digits()), right(base, &z, theta)));
    }
}

#[test]
fn cor_5_5() {
    let right = |base, r: &Complex, theta: Float| {
        binomial_series(base, r, theta.clone().tan()) / function(base, r.clone() * theta)
    };
    assert!(near(right(Sin, &complex(0.5, 0.0), real(6)), -real(6).cos().recip_sqrt()));
    for (base, (r, angle)) in iproduct!([Sin, Cos], cases()) {
        let (z, theta) = numbers(&r, &angle);
        assert!(near(
            right(base, &z, theta.clone()),
            Complex::from(theta.clone().cos()).pow(-z.clone())
        ));
        assert!(agrees(series::secant_power(base, &r, &angle, digits()), right(base, &z, theta)));
    }
}

#[test]
fn cor_5_6() {
    let right = |base, r: &Complex, theta: Float| {
        binomial_series(base, r, theta.clone().cot())
            / function(base, r.clone() * (pi() / 2u32 - theta))
    };
    assert!(near(right(Sin, &complex(0.5, 0.0), real(8)), -real(8).sin().recip_sqrt()));
    for (base, (r, angle)) in
        iproduct!([Sin, Cos], cases().map(|(r, angle)| (r, angle.complement())))
    {
        let (z, theta) = numbers(&r, &angle);
        assert!(near(
            right(base, &z, theta.clone()),
            Complex::from(theta.clone().sin()).pow(-z.clone())
        ));
        assert!(agrees(series::cosecant_power(base, &r, &angle, digits()), right(base, &z, theta)));
    }
}

#[test]
fn prop_5_7() {
    let partial = |r: &Complex, theta: Float, terms: i64| {
        let (half, cosine) = (r.clone() / 2u32, (theta * 2u32).cos());
        complex_sum(0..terms, |j| {
            complex_binomial(&-half.clone(), j) * cosine.clone().pow(j) * sign(j)
        }) * complex(2.0, 0.0).pow(half)
    };
    // At pi/2 the sums swing for r = 2, and close in on 1 for r = 1. At 0 they grow for r = 1.
    let at_ends = |r, theta, terms| partial(&complex(r, 0.0), theta, terms).real().to_f64();
    assert_eq!([9, 10].map(|terms| at_ends(2.0, pi() / 2u32, terms)), [2.0, 0.0]);
    assert!(
        (at_ends(1.0, pi() / 2u32, 400) - 1.0).abs() < 0.03 && at_ends(1.0, real(0), 400) > 30.0
    );
    assert!(at_ends(-1.0, real(0), 400) < 0.03);
    for ((r, _), angle) in
        iproduct!(cases(), [(1, 6), (1, 4), (3, 10)].map(|(k, n)| Angle::new(k, n).unwrap()))
    {
        let (z, theta) = numbers(&r, &angle);
        let printed = partial(&z, theta.clone(), TERMS);
        assert!(near(printed.clone(), Complex::from(theta.sin()).pow(-z)));
        assert!(agrees(series::cosecant_power_by_double_angle(&r, &angle, digits()), printed));
    }
}
