//! Minimal polynomials against PARI/GP.

use itertools::Itertools;
use trig_field::{Element, Integer, Level, Polynomial};

use crate::parse;

#[test]
fn doubled_cosines_agree_with_pari() {
    let table = include_str!("../data/minimal_polynomials.txt");
    assert_eq!(table.lines().count(), 300);
    for line in table.lines() {
        let (n, degree, residue) =
            line.split(' ').map(|word| word.parse::<u64>().unwrap()).collect_tuple().unwrap();
        // The shifted element is no single cosine, so it takes the general method.
        for (text, point) in
            [(format!("2cos(pi/{n})"), 1_000_003), (format!("2cos(pi/{n}) + 7"), 1_000_010)]
        {
            let polynomial = parse(&text).minimal_polynomial().unwrap();
            assert_eq!(polynomial.degree(), Some(degree as usize), "{text}");
            let value = polynomial
                .coefficients()
                .iter()
                .rev()
                .fold(Integer::new(), |sum, c| sum * point + c);
            assert_eq!(value.modulo(&((1u64 << 61) - 1).into()), residue, "{text}");
        }
    }
}

#[test]
fn multiples_of_cosines_are_roots() {
    for (k, n) in (1..=30).flat_map(|n| (0..=n).map(move |k| (k, n))) {
        let x = parse(&format!("-6/5*cos({k}*pi/{n})"));
        let polynomial = x.minimal_polynomial().unwrap();
        assert!(polynomial.evaluate(&x).unwrap().is_zero(), "{x}");
        assert_eq!(polynomial.coefficients().iter().fold(Integer::new(), |g, c| g.gcd(c)), 1);
        assert!(polynomial.coefficients().last().unwrap().is_positive());
    }
    assert_eq!(Element::from(0).minimal_polynomial().unwrap().to_string(), "x");
}

#[test]
fn f_n_is_the_iterated_double_angle() {
    let double = Polynomial::from_iter([-1, 0, 2]);
    let mut nested = double.clone();
    for n in 2..=13 {
        assert!(Level::new(n).unwrap().minimal_polynomial().unwrap() == nested, "level {n}");
        nested = double.compose(&nested).unwrap();
    }
}
