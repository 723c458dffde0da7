//! Section 1: elementary terms and the minimal polynomial.

use std::collections::HashSet;

use trig_field::Polynomial;

use crate::support::*;

fn terms(n: i64) -> Vec<Element> {
    level(n).elementary_terms().unwrap().collect()
}

fn f(n: i64) -> Polynomial {
    level(n).minimal_polynomial().unwrap()
}

#[test]
fn def_1_1() {
    for n in levels() {
        assert!(
            terms(n).iter().zip_eq(1..=two(n - 1)).all(|(term, i)| near(float(term), sin(i, n)))
        );
    }
}

#[test]
fn claim_1_a() {
    for n in 2..=6 {
        let (terms, top) = (terms(n), two(n - 1));
        for ((i, a), (j, b)) in iproduct!((1..).zip(&terms), (1..).zip(&terms)) {
            // The k-th basis cosine is the elementary term of index top - k.
            let (coordinates, denominator) =
                level(n).field().unwrap().coordinates(&(a * b)).unwrap();
            let combination =
                sum(0..top, |k| sin(top - k, n) * &coordinates[k as usize] * (1 + k.signum()));
            assert!(near(combination / denominator, sin(i, n) * sin(j, n)));
        }
        assert_eq!(terms[0].minimal_polynomial().unwrap().degree(), Some(top as usize));
    }
}

#[test]
fn example_1_a() {
    assert!(near(((real(2).sqrt() + 2u32).sqrt() + 2u32).sqrt() / 2u32, sin(7, 4)));
    assert_eq!(
        trig_field::Radicals::sin(&Angle::new(7, 16).unwrap()).unwrap().to_string(),
        "1/2*sqrt(2+sqrt(2+sqrt(2)))"
    );
}

/// The two sides of Lemma 1.2.
fn sides(r: i64, k: i64) -> (Rational, Rational) {
    let left = exact_sum(0..=r, |i| {
        pow2(2 * i - 1) * sign(i) / (r + i) * binomial(r + i, r - i) * binomial(2 * i, k)
    });
    (left, pow2(k) / (2 * r + k) * binomial(2 * r + k, 2 * r - k))
}

/// The sum at r + 1 by the recurrence in the proof.
fn next_sum(r: i64, k: i64, disputed: i64) -> Rational {
    -sides(r, k).0 * (k + 2 * r) * (disputed + k + 2 * r) / ((k - 2 - 2 * r) * (k - 1 - 2 * r))
}

#[test]
fn lemma_1_2_as_printed() {
    assert_eq!(sides(1, 1), ((-2).into(), 2.into()));
    // The recurrence in the proof has 12 + k + 2r.
    assert_eq!((sides(2, 1).0, next_sum(1, 1, 12)), (4.into(), 15.into()));
}

#[test]
fn lemma_1_2_corrected() {
    for (r, k) in (1..=20).flat_map(|r| iproduct!([r], 0..=2 * r)) {
        let (left, right) = sides(r, k);
        assert_eq!(left, right * sign(r));
        assert_eq!(sides(r + 1, k).0, next_sum(r, k, 1));
    }
}

#[test]
fn cor_1_3() {
    assert_ne!(sides(two(0), 1).0, sides(two(0), 1).1);
    for (n, k) in (3..=7).flat_map(|n| iproduct!([n], 0..=two(n - 1))) {
        let (left, right) = sides(two(n - 2), k);
        assert_eq!(left, right);
    }
}

#[test]
fn prop_1_4() {
    for n in levels() {
        let d = two(n - 2);
        let c = |m: i64| pow2(n + 2 * m - 2) * sign(m) / (d + m) * binomial(d + m, d - m);
        // The coefficient form has the other sign at n = 2.
        let printed =
            (0..=2 * d).map(|k| if k % 2 == 0 { c(k / 2) * sign(d) } else { Rational::new() });
        assert!(printed.zip_eq(f(n).coefficients()).all(|(a, b)| a == *b));
        for x in (-d..=d).map(|k| Rational::from((k, 3))) {
            let nested = (1..n).fold(x.clone() * 2u32, |y, _| y.square() - 2u32) / 2u32;
            assert_eq!(f(n).evaluate(&x.into()).unwrap(), nested.into());
        }
        assert!(
            indices(n).all(|i| element(Cos, 2 * i - 1, n).minimal_polynomial().unwrap() == f(n))
        );
    }
}

#[test]
fn claim_1_b() {
    for n in levels() {
        let roots: HashSet<_> = indices(n)
            .flat_map(|i| [element(Cos, 2 * i - 1, n), -element(Cos, 2 * i - 1, n)])
            .collect();
        assert_eq!(roots, element(Cos, 1, n).conjugates().unwrap().into_iter().collect());
        assert_eq!(Some(roots.len()), f(n).degree());
        assert!(roots.iter().all(|root| f(n).evaluate(root).unwrap().is_zero()));
        assert!(roots.iter().all(|root| root.field() == level(n).field().unwrap()));
    }
}

/// By Capelli's theorem f_n(x^r) is irreducible if the cosine, which is positive, is a p-th power
/// in its field for no prime p of r. A simple root of f_n modulo a prime q that is no p-th power
/// modulo q proves that. So this covers every r whose prime factors are at most 31.
#[test]
fn claim_1_c() {
    assert_eq!(f(2).evaluate(&element(Cos, 2, 2)).unwrap(), (-1).into());
    for (n, i, r) in (2..=4).flat_map(|n| iproduct!([n], indices(n), 1..=6)) {
        let root = trig_radical::Real::from(element(Cos, 2 * i - 1, n)).root(r).unwrap();
        let power = (0..=r).map(|k| i32::from(k == r)).collect();
        assert_eq!(root.minimal_polynomial(), f(n).compose(&power));
    }
    for (n, p) in iproduct!(levels(), [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31]) {
        let coefficients = f(n).into_coefficients();
        let witnesses = |q: i64| {
            let residues =
                coefficients.iter().rev().map(|c| i64::from(c.mod_u(q as u32))).collect_vec();
            let mut roots =
                (1..q).filter(|x| residues.iter().fold(0, |value, c| (value * x + c) % q) == 0);
            roots.any(|x| Integer::from(x).pow_mod(&((q - 1) / p).into(), &q.into()).unwrap() != 1)
        };
        let mut primes =
            (1..60).map(|k| k * two(n + 1) * p + 1).filter(|q| (2..=q.isqrt()).all(|k| q % k != 0));
        assert!(primes.any(witnesses), "n = {n}, p = {p}");
    }
}

#[test]
fn example_1_b() {
    assert_eq!(
        element(Cos, 1, 5).radicals().unwrap().to_string(),
        "1/2*sqrt(2+sqrt(2+sqrt(2+sqrt(2))))"
    );
    assert_eq!(parse("sqrt(2+sqrt(2+sqrt(2+sqrt(2))))/2"), element(Cos, 1, 5));
    let printed = [1, -128, 2688, -21504, 84480, -180224, 212992, -131072, 32768];
    assert_eq!(f(5), Itertools::intersperse(printed.into_iter(), 0).collect());
    // The factors are x - root and x + root for all eight choices of signs.
    let roots = iproduct!([1, -1], [1, -1], [1, -1])
        .map(|(a, b, c)| {
            [a, b, c].iter().fold(real(2).sqrt(), |x, &s: &i32| (x * s + 2u32).sqrt()) / 2u32
        })
        .collect_vec();
    for x in (0..=16).map(|k| Rational::from((k, 7))) {
        let product = roots
            .iter()
            .fold(real(two(15)), |product, root| product * (real(&x) - root) * (real(&x) + root));
        assert!(near(product, float(&f(5).evaluate(&x.into()).unwrap())));
    }
}

#[test]
fn claim_1_d() {
    for n in levels() {
        let set = |base| (1..two(n - 1)).map(|i| element(base, i, n)).collect::<HashSet<_>>();
        assert_eq!(set(Sin), set(Cos));
    }
}

#[test]
fn claim_1_e() {
    for (n, base, r) in iproduct!(levels(), [Cos, Sin], [-3, 1, 7, 33]) {
        for power in indices(n).map(|i| element(base, 2 * i - 1, n).pow(r).unwrap()) {
            let coordinates = level(n).field().unwrap().coordinates(&power).unwrap().0;
            assert!(coordinates.iter().step_by(2).all(Integer::is_zero));
        }
    }
}
