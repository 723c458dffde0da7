//! Lemma 2.1 to Cor 2.11: the polynomials p_i.

use cheb::OddChebyshev;

use crate::support::*;

/// The coefficient of x^(2j-1) in p_i.
fn coefficient(i: i64, j: i64) -> Rational {
    pow2(2 * j - 2) * sign(j) * binomial(i + j - 2, 2 * j - 2) * (2 * i - 1) / (2 * j - 1)
}

/// p_i by its defining sum.
pub fn p(i: i64, x: &Float) -> Float {
    sum(1..=i, |j| x.clone().pow(2 * j - 1) * coefficient(i, j))
}

fn library(i: impl Into<Integer>) -> OddChebyshev {
    OddChebyshev::new(i).unwrap()
}

#[test]
fn lemma_2_1() {
    for (n, i) in (2..=5).flat_map(|n| iproduct!([n], indices(n))) {
        let (field, x) = (level(n).field().unwrap(), element(Cos, 2 * i - 1, n));
        assert_eq!(x.minimal_polynomial().unwrap().degree(), Some(two(n - 1) as usize));
        let powers = field.to_power_basis(&x).unwrap();
        assert!(near(
            sum(0..two(n - 1), |k| (cos(1, n) * 2u32).pow(k) * &powers[k as usize]),
            cos(2 * i - 1, n)
        ));
        let polynomial = |x: &Element| x.pow(40).unwrap() - x * Element::from(3) + Element::from(1);
        for target in indices(n).map(|j| element(Cos, 2 * j - 1, n)) {
            let sigma =
                field.automorphisms().find(|sigma| sigma.apply(&x).unwrap() == target).unwrap();
            assert_eq!(sigma.apply(&polynomial(&x)).unwrap(), polynomial(&target));
        }
    }
}

#[test]
fn lemma_2_2() {
    for i in 1..=40 {
        let term = |j| {
            pow2(2 * j - 1) * sign(j) * (2 * i - 1) / (2 * j - 1) * binomial(i + j - 2, 2 * j - 2)
        };
        assert_eq!(exact_sum(1..=i, term), 2 * sign(i));
    }
}

#[test]
fn lemma_2_3() {
    for (i, j) in (2..=30).flat_map(|i| iproduct!([i], 2..=i)) {
        let term = |k| {
            pow2(2 * k) * sign(k) * (2 * i - 1) / (2 * k - 1)
                * binomial(i + k - 2, 2 * k - 2)
                * binomial(k, j - 1)
        };
        let right =
            pow2(2 * j - 2) * sign(i) * (2 * i * i - 2 * i + j - 1) / ((2 * j - 3) * (j - 1));
        assert_eq!(exact_sum(1..=i, term), right * binomial(i + j - 3, i - j + 1));
    }
}

#[test]
fn claim_2_c() {
    assert_eq!(coefficient(1, 1), -1);
    for (i, j) in (1..=30).flat_map(|i| iproduct!([i], 1..=i)) {
        let t = library(i).unsigned().polynomial().unwrap();
        assert_eq!(coefficient(i, j) * sign(i), t.coefficients()[2 * j as usize - 1]);
        assert_eq!(
            coefficient(i, j),
            library(i).polynomial().unwrap().coefficients()[2 * j as usize - 1]
        );
    }
}

#[test]
fn prop_2_4() {
    for (n, i) in iproduct!(levels(), 1..=40) {
        let polynomial = library(i).polynomial().unwrap();
        assert!(near(
            -float(&polynomial.evaluate(&element(Sin, 1, n)).unwrap()),
            sin(2 * i - 1, n)
        ));
        assert!(
            near(-p(i, &sin(1, n)), sin(2 * i - 1, n))
                && near(p(i, &cos(1, n)) * sign(i), cos(2 * i - 1, n))
        );
    }
}

fn radical_form(i: i64, x: &Complex) -> Complex {
    let square = x.clone().square();
    let root = (square.clone() * (square.clone() - 1u32)).sqrt();
    let [u, v] =
        [2, -2].map(|factor: i32| (1u32 - square.clone() * 2u32 + root.clone() * factor).pow(i));
    (root * (u.clone() - &v) + square * (u + v)) / x / 2u32
}

#[test]
fn prop_2_5() {
    for i in 1..=6 {
        let text = library(i).radical_form(trig_field::Notation::Plain).to_string();
        assert!(near(float(&parse(&text.replace('x', "(3/2)"))), p(i, &real(1.5))));
    }
    assert!(radical_form(2, &complex(0.0, 0.0)).real().is_nan());
    for (i, x) in iproduct!(
        1..=20,
        [complex(0.3, 0.0), complex(-2.5, 0.0), complex(1.0, 0.0), complex(0.5, -1.25)]
    ) {
        let coefficients = library(i).polynomial().unwrap().into_coefficients();
        assert!(near(
            radical_form(i, &x),
            coefficients.iter().rev().fold(complex(0.0, 0.0), |sum, c| sum * &x + c)
        ));
    }
}

#[test]
fn prop_2_6() {
    assert!(
        p(0, &real(1).sin()).is_zero()
            && near(-radical_form(0, &real(1).sin().into()), real(-1).sin())
    );
    for (i, theta) in iproduct!(1..=30, [real(1), real(-0.3), real(6)]) {
        let multiple: Float = theta.clone() * (2 * i - 1);
        assert!(near(
            -library(i).evaluate_float(&theta.clone().sin()).unwrap(),
            multiple.clone().sin()
        ));
        assert!(near(-p(i, &theta.clone().sin()), multiple.clone().sin()));
        assert!(near(p(i, &theta.cos()) * sign(i), multiple.cos()));
    }
}

#[test]
fn prop_2_7() {
    for (n, i, j) in cells().filter(|cell| cell.0 <= 6) {
        let k = 2 * (2 * i * j - j - i + 1) - 1;
        let image = |base| float(&library(i).evaluate(&element(base, 2 * j - 1, n)).unwrap());
        assert!(near(image(Cos) * sign(i), cos(k, n)) && near(-image(Sin), sin(k, n)));
        assert!(near(p(i, &cos(2 * j - 1, n)) * sign(i), cos(k, n)));
        assert!(near(-p(i, &sin(2 * j - 1, n)), sin(k, n)));
    }
}

#[test]
fn cor_2_8() {
    for (i, j, x) in iproduct!(1..=7, 1..=7, [real(0.3), real(-1.5)]) {
        let signed = |i, x: &Float| p(i, x) * sign(i);
        let composed =
            library(i).compose(&library(j)).unwrap().unsigned().evaluate_float(&x).unwrap();
        assert!(
            near(signed(i, &signed(j, &x)), composed.clone())
                && near(signed(j, &signed(i, &x)), composed)
        );
    }
}

#[test]
fn cor_2_9() {
    for (i, j) in iproduct!(1..=8, 1..=8) {
        let (a, b) = (library(i).polynomial().unwrap(), library(j).polynomial().unwrap());
        assert_eq!(a.compose(&b), b.compose(&a));
        assert!(near(p(i, &p(j, &real(0.3))), p(j, &p(i, &real(0.3)))));
    }
}

fn euler_index(i: i64, n: i64) -> Integer {
    Integer::from(2 * i - 1).pow(two(n - 1) as u32 - 1) * i
}

/// The levels and indices at which Euler's index is small enough for the defining sum.
const SMALL_INVERSES: [(i64, i64); 5] = [(2, 1), (2, 2), (2, 3), (2, 5), (3, 2)];

#[test]
fn prop_2_10() {
    for (n, i) in SMALL_INVERSES {
        let (k, x) = (euler_index(i, n).to_i64().unwrap(), cos(1, n));
        assert!(near(p(k, &(p(i, &x) * sign(i))) * sign(k), x));
    }
    for (n, i, j) in cells() {
        let (k, x) = (euler_index(i, n), element(Cos, 2 * j - 1, n));
        let there = library(i).evaluate(&x).unwrap() * Element::from(sign(i));
        assert_eq!(
            library(k.clone()).evaluate(&there).unwrap() * Element::from(sign(k.mod_u(2).into())),
            x
        );
        assert!(k.is_congruent(library(i).inverse(level(n)).unwrap().index(), &two(n).into()));
    }
}

#[test]
fn cor_2_11() {
    for (n, i) in SMALL_INVERSES {
        assert!(near(-p(euler_index(i, n).to_i64().unwrap(), &sin(2 * i - 1, n)), sin(1, n)));
    }
    for (n, i) in iproduct!(levels(), 1..=32) {
        let back = -library(euler_index(i, n)).evaluate(&element(Sin, 2 * i - 1, n)).unwrap();
        assert!(near(float(&back), sin(1, n)));
        let inverse = library(i).inverse(level(n)).unwrap();
        assert_eq!(-inverse.evaluate(&element(Sin, 2 * i - 1, n)).unwrap(), back);
    }
}
