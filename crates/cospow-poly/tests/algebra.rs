//! The quick methods against the plain ones, and against values at a point.

use cospow_poly::{Exponent, Fraction, Polynomial, Powers, Quotient, series};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::ops::Pow;
use rug::{Integer, Rational};

type P = Polynomial<Powers<u8>, Rational>;

/// In three variables, with halves as exponents.
fn polynomial(terms: std::ops::Range<usize>, size: i64) -> impl Strategy<Value = P> {
    let term = ([-3..4i128, -2..3, 0..2], -size..=size, 1..4).prop_map(|(exponents, p, q)| {
        let power = |(x, e)| Powers::new(x, Exponent::new(e, 2).unwrap());
        let monomial = (0..).zip(exponents).map(power).reduce(|a, b| a.times(&b).unwrap());
        (monomial.unwrap(), Rational::from((p, q)))
    });
    let sum = prop::collection::vec(term, terms).prop_map(|terms| P::from_terms(terms).unwrap());
    sum.prop_filter("zero", |f| !f.is_zero())
}

/// The value where the variables are 4, 9 and 25.
fn value(f: &P) -> Rational {
    let power = |(x, e): &(u8, Exponent)| {
        Rational::from([2, 3, 5][*x as usize]).pow((2 * e.numer() / e.denom()) as i32)
    };
    f.terms()
        .iter()
        .map(|(monomial, c)| monomial.list().iter().map(power).product::<Rational>() * c)
        .sum()
}

fn quotient(top: &P, bottom: &P) -> Quotient<Powers<u8>, Rational> {
    let [top, bottom] = [top, bottom].map(|f| Quotient::from(Fraction::from(f.clone())));
    top.times(&bottom.inverse().unwrap().unwrap()).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(21), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn products(a in polynomial(1..120, 1 << 40), b in polynomial(1..120, 9)) {
        let product = a.times(&b).unwrap();
        prop_assert_eq!(value(&product), value(&a) * value(&b));
        prop_assert_eq!(&product, &a.times_term_by_term(&b).unwrap());
        prop_assert_eq!(product.exactly_divided(&b).unwrap(), a);
    }

    #[test]
    fn powers(a in prop_oneof![polynomial(1..6, 3), polynomial(1..6, 1 << 40)], e in 0..8u32) {
        prop_assert_eq!(a.pow(e).unwrap(), a.pow_by_products(e).unwrap());
    }

    #[test]
    fn a_gcd_finds_the_common_factor(a in polynomial(1..4, 5), b in polynomial(1..4, 5), c in polynomial(2..4, 5)) {
        let (x, y) = (a.times(&c).unwrap(), b.times(&c).unwrap());
        let common = x.gcd(&y).unwrap();
        prop_assert_eq!(&common, &a.gcd(&b).unwrap().times(&c).unwrap().normalised().unwrap().1);
        let lowest = quotient(&x, &y).combined().unwrap().cancelled().unwrap();
        let bottom = lowest.expanded_denominator().unwrap();
        prop_assert_eq!(lowest.numerator.times(&b).unwrap(), bottom.times(&a).unwrap());
        prop_assert!(bottom.gcd(&lowest.numerator).unwrap().terms().len() == 1);
    }

    #[test]
    fn quotients_add_up(a in polynomial(1..4, 5), b in polynomial(1..4, 5), c in polynomial(1..4, 5)) {
        let sum = quotient(&a, &b).plus(quotient(&b, &c)).unwrap().combined().unwrap();
        let (a, b, c) = (value(&a), value(&b), value(&c));
        prop_assert_eq!(
            value(&sum.numerator) * &b * &c,
            value(&sum.expanded_denominator().unwrap()) * (a * c + b.square())
        );
    }
}

#[test]
fn a_series_has_the_binomial_coefficients() {
    let base = [1, -1, 0, 0, 0, 0].map(Rational::from);
    let power = series::power(&base, -3).unwrap();
    assert_eq!(
        power,
        (2..8).map(|n| Integer::from(n).binomial(2)).map(Rational::from).collect::<Vec<_>>()
    );
    assert_eq!(series::product(&power, &series::power(&base, 4).unwrap()).unwrap(), base);
}

#[test]
fn a_hopeless_power_is_refused_at_once() {
    let sum = P::from_terms((0..12).map(|x| (Powers::new(x, 1), 1.into()))).unwrap();
    let before = cospow_kernel::spent();
    assert!(sum.pow(14).is_err() && sum.pow(1_000_000_000).is_err());
    assert!(cospow_kernel::spent() - before < 1e6);
}

#[test]
fn a_rational_series_agrees_with_its_convolutions() {
    let base: Vec<_> = (2..14).map(|k| Rational::from((k * k % 7 - 3, k))).collect();
    let naive = |a: &[Rational], b: &[Rational]| -> Vec<_> {
        (0..a.len()).map(|n| series::convolution(a, b, n).unwrap()).collect()
    };
    let cube = naive(&naive(&base, &base), &base);
    assert_eq!(series::power(&base, 3).unwrap(), cube);
    let inverse = series::power(&base, -2).unwrap();
    assert_eq!(series::product(&inverse, &cube).unwrap(), base);
}
