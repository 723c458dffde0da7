//! Section 6: limits for the zeta function.

use zeta::{Argument, Formula, Value, series};

use crate::section_4::quartic;
use crate::support::*;

fn arguments() -> [Argument; 5] {
    ["2", "3", "1.5", "7.25", "2+3i"].map(|text| text.parse().unwrap())
}

fn number(s: &Argument) -> Complex {
    Complex::with_val(PRECISION, (s.re(), s.im()))
}

fn midpoint(value: Result<Value, zeta::Error>) -> Complex {
    value.unwrap().midpoint().clone()
}

fn two_to(z: Complex) -> Complex {
    complex(2.0, 0.0).pow(z)
}

fn factorial(k: i64) -> Rational {
    Integer::from(Integer::factorial(k as u32)).into()
}

fn pochhammer(z: &Complex, k: i64) -> Complex {
    (0..k).fold(complex(1.0, 0.0), |product, i| product * (z.clone() + i))
}

/// The term of Prop 6.1.
fn sine_term(s: &Complex, n: i64) -> Complex {
    let total =
        complex_sum(indices(n), |i| Complex::from(sin(2 * i - 1, n) * two(n)).pow(-s.clone()));
    total * Complex::from(pi() * 2u32).pow(s) / (two_to(s.clone()) - 1u32)
}

/// The alternating sum of Props 6.2 and 6.3.
fn alternating(p: i64, period: i64) -> Rational {
    exact_sum(0..=floor(p, period), |k| {
        (binomial(2 * p, p - k * period) - binomial(2 * p, p - (k + 1) * period)) * sign(k)
    })
}

/// The bracket with factorials in Cors 6.4 to 6.9.
fn bracket(p: i64, n: i64) -> Rational {
    let d = two(n - 2);
    factorial(p).square().recip()
        + exact_sum(1..=floor(p, d), |k| {
            (factorial(p - k * d) * factorial(p + k * d)).recip() * sign(k)
        }) * 2u32
}

/// Prop 6.3 at (n, m), with `term(p)` for all that follows 1/2^(2p-1).
fn double_limit(s: &Complex, n: i64, m: i64, term: impl Fn(i64) -> Complex) -> Complex {
    let factor = two_to(s.clone() * 1.5 - s.clone() * n + (n - 3)) * Complex::from(pi()).pow(s)
        / (two_to(s.clone()) - 1u32);
    factor * complex_sum(0..=m, |p| term(p) * pow2(1 - 2 * p))
}

/// Terms that give 25 digits of the inner limits of the corollaries.
fn enough(n: i64) -> i64 {
    5 * two(2 * n - 1)
}

/// Whether `term` closes in on `limit` by a factor of at least `rate` at each level.
fn converges(
    levels: std::ops::Range<i64>,
    rate: f64,
    limit: &Complex,
    term: impl Fn(i64) -> Complex,
) -> bool {
    let errors = levels.map(|n| (term(n) - limit).abs().real().clone());
    errors.tuple_windows().all(|(earlier, later)| later * rate < earlier + 1e-25)
}

#[test]
fn prop_6_1() {
    for s in arguments() {
        let library = |n| midpoint(zeta::approximant(Formula::Sine, &s, level(n), digits()));
        let limit = midpoint(zeta::zeta(&s, digits()));
        assert!(levels().all(|n| near(sine_term(&number(&s), n), library(n))));
        // At high levels the library starts from zeta(s), so only the terms summed here count.
        assert!(converges(6..13, 1.4, &limit, |n| sine_term(&number(&s), n)));
    }
}

#[test]
fn prop_6_2() {
    for (n, p) in iproduct!(levels(), 0..=70) {
        let mean = sum(indices(n), |i| (cos(2 * i - 1, n) * 2u32).pow(2 * p)) / two(n - 2);
        assert!(near(mean, real(alternating(p, two(n - 1)))));
        assert_eq!(alternating(p, two(n - 1)), powmat::integer_mean(level(n), p as u32).unwrap());
    }
}

#[test]
fn claim_6_a() {
    for (n, p) in iproduct!(2..=6, 1..=40) {
        let mean =
            parse(&format!("sum(i=1..2^({n}-2), (2*cos((2*i-1)*pi/2^{n}))^(2*{p})) / 2^({n}-2)"));
        assert_eq!(mean.to_integer(), Some(powmat::integer_mean(level(n), p).unwrap()));
    }
}

#[test]
fn prop_6_3() {
    let printed = |s: &Complex, n, m| {
        double_limit(s, n, m, |p| {
            complex_binomial(&(-s.clone() / 2u32), 2 * p) * alternating(p, two(n - 2))
        })
    };
    for (s, n) in iproduct!(arguments(), 2..=6) {
        assert!([0, 1, 40].into_iter().all(|m| near(
            printed(&number(&s), n, m),
            midpoint(series::partial_sum(&s, level(n), m as u64, digits()))
        )));
        assert!(near(
            midpoint(zeta::approximant(Formula::Series, &s, level(n), digits())),
            sine_term(&number(&s), n)
        ));
    }
    // Left of 1 the inner limit is still the term of Prop 6.1, which grows without bound.
    let half = complex(0.5, 0.0);
    assert!(near(printed(&half, 3, enough(3)), sine_term(&half, 3)));
    assert_eq!(
        [5, 9, 11].map(|n| (sine_term(&half, n).real().to_f64() * 10.0).round()),
        [128.0, 557.0, 1128.0]
    );
}

#[test]
fn cor_6_4() {
    for (s, n) in iproduct!(arguments(), 2..=5) {
        let (z, d, library) =
            (number(&s), two(n - 2), midpoint(series::partial_sum(&s, level(n), 30, digits())));
        let half = z.clone() / 2u32;
        let inner = |p| {
            binomial(2 * p, p)
                + exact_sum(1..=floor(p, d), |k| binomial(2 * p, p - k * d) * sign(k)) * 2u32
        };
        assert!(near(
            double_limit(&z, n, 30, |p| complex_binomial(&-half.clone(), 2 * p) * inner(p)),
            library.clone()
        ));
        assert!(near(
            double_limit(&z, n, 30, |p| pochhammer(&half, 2 * p) * bracket(p, n)),
            library.clone()
        ));
        if s.is_real() {
            let gamma = |p: i64| (1 - 2 * p - half.real().clone()).gamma();
            let third =
                double_limit(&z, n, 30, |p| (gamma(p).recip() * bracket(p, n)).into()) * gamma(0);
            // At even s the gamma function has poles.
            assert_eq!(near(third, library), *s.re() != 2);
        }
    }
}

#[test]
fn cor_6_5() {
    for (j, bernoulli) in (1..).zip([(1, 6), (-1, 30), (1, 42), (-1, 30)].map(Rational::from)) {
        let factor =
            (pow2(2 * j) - 1u32) * pow2(2 - j) * factorial(j - 1) / factorial(2 * j) * sign(j + 1);
        let library = |n| midpoint(series::bernoulli(j as u32, level(n), digits()));
        for n in 2..=4 {
            let left = exact_sum(0..=enough(n), |p| {
                pow2(1 - 2 * p - n * (2 * j - 1)) * factorial(2 * p + j - 1) * bracket(p, n)
            });
            assert!(near(real(left), library(n) * &factor));
        }
        assert!(converges(3..8, 3.9, &real(bernoulli).into(), library));
    }
}

fn zeta3_sum(n: i64) -> Float {
    sum(indices(n), |j| real(-j * j + (two(n - 1) + 1) * j - two(n - 2)) / sin(2 * j - 1, n))
}

fn zeta5_sum(n: i64) -> Float {
    sum(indices(n), |j| real(quartic(j, n)) / sin(2 * j - 1, n))
}

/// The sum over p in Cors 6.7 and 6.9, without its constant factor.
fn corollary_series(s: f64, n: i64) -> Complex {
    complex_sum(0..=enough(n), |p| {
        pochhammer(&complex(s / 2.0, 0.0), 2 * p) * bracket(p, n) * pow2(1 - 2 * p)
    })
}

#[test]
fn prop_6_6() {
    let term = |n| Complex::from(zeta3_sum(n) * pi().pow(3u32) / 7u32 * pow2(4 - 3 * n));
    assert!(levels().all(|n| near(term(n), midpoint(zeta::zeta3(level(n), digits())))));
    assert!(converges(3..13, 3.0, &real(3).zeta().into(), term));
}

#[test]
fn cor_6_7() {
    assert!(
        (2..=4).all(|n| near(corollary_series(3.0, n) * (real(n) - 2.5f64).exp2(), zeta3_sum(n)))
    );
    assert!(levels().all(|n| near(midpoint(series::zeta3_sum(level(n), digits())), zeta3_sum(n))));
}

#[test]
fn prop_6_8() {
    let term = |n| Complex::from(zeta5_sum(n) * pi().pow(5u32) / 93u32 * pow2(6 - 5 * n));
    assert!(levels().all(|n| near(term(n), midpoint(zeta::zeta5(level(n), digits())))));
    assert!(converges(3..13, 3.9, &real(5).zeta().into(), term));
}

#[test]
fn cor_6_9() {
    assert!(
        (2..=4).all(|n| near(
            corollary_series(5.0, n) * (real(n) - 1.5f64).exp2() * 3u32,
            zeta5_sum(n)
        ))
    );
    assert!(levels().all(|n| near(midpoint(series::zeta5_sum(level(n), digits())), zeta5_sum(n))));
}
