//! Prop 2.12 to Prop 2.19: the signed permutations and their group.

use powmat::{Negacyclic, Parity, Pattern, PowerMatrix, Source};
use trig_field::IndexGroup;

use super::chebyshev::p;
use crate::support::*;

/// Each entry is +-k for +-M(1, k).
const BY_ROW: [[i64; 8]; 8] = [
    [1, 2, 3, 4, 5, 6, 7, 8],
    [-6, 1, -5, -7, 2, -4, -8, 3],
    [7, -4, 1, -3, 6, 8, -5, 2],
    [5, -3, -7, 1, -8, -2, 6, 4],
    [4, -6, -2, 8, 1, 7, -3, -5],
    [-2, -5, -8, 6, 3, 1, 4, 7],
    [3, 8, -4, -2, -7, 5, 1, 6],
    [-8, 7, -6, 5, -4, 3, -2, 1],
];

/// Each entry is +-k for +-M(k, 1).
const BY_COLUMN: [[i64; 8]; 8] = [
    [1, -6, 7, 5, 4, -2, 3, -8],
    [2, 1, -4, -3, -6, 5, 8, 7],
    [3, -5, 1, -7, -2, -8, -4, -6],
    [4, -7, -3, 1, 8, 6, -2, 5],
    [5, 2, 6, -8, 1, 3, -7, -4],
    [6, -4, 8, -2, 7, 1, 5, 3],
    [7, -8, -5, 6, -3, 4, 1, -2],
    [8, 3, 2, 4, -5, 7, 6, 1],
];

/// The s of Prop 2.13.
fn s(i: i64, j: i64, n: i64) -> i64 {
    ((p(j, &cos(2 * i - 1, n)) * sign(j)).acos_pi() * two(n)).to_f64().round() as i64
}

/// (-1)^q m of Prop 2.13.
fn signed_m(i: i64, j: i64, n: i64) -> i64 {
    let s = s(i, j, n);
    let q = floor(s, two(n - 1));
    sign(q) * modulo(sign(q) * (modulo(s, two(n - 1)) + 1) / 2, two(n - 2) + 1)
}

/// The f of Prop 2.14.
fn printed_f(i: i64, j: i64, n: i64) -> i64 {
    modulo((modulo(s(i, j, n), two(n - 1)) + 1) / 2, two(n - 2) + 1)
}

/// The library's pattern, in the form of [`BY_ROW`].
fn pattern(n: i64) -> Vec<Vec<i64>> {
    odd(n).rows().map(|row| row.map(signed).collect()).collect()
}

fn odd(n: i64) -> Pattern {
    Pattern::new(Cos, level(n), Parity::Odd).unwrap()
}

pub fn signed(source: Source) -> i64 {
    source.column() as i64 * sign(source.is_negated().into())
}

/// The library's signed product of two indices.
fn library_product(i: i64, j: i64, n: i64) -> i64 {
    IndexGroup::new(level(n)).product(i, j).unwrap().to_string().parse().unwrap()
}

fn negacyclic(n: i64, r: i64) -> Negacyclic {
    PowerMatrix::new(Cos, level(n), r).unwrap().to_negacyclic().unwrap()
}

fn dense(m: &Negacyclic) -> Matrix {
    Matrix((1..=m.pattern().dimension()).map(|i| m.row(i).unwrap()).collect())
}

#[test]
fn prop_2_12() {
    for (n, r) in iproduct!(levels(), [-7, -1, 3, 21]) {
        let first = PowerMatrix::new(Cos, level(n), r).unwrap();
        for (i, row) in indices(n).zip_eq(pattern(n)) {
            assert!(row.iter().map(|k| k.abs()).sorted().eq(indices(n)));
            let entry = |k: i64| {
                first.scale() * &first.first_row()[k.unsigned_abs() as usize - 1] * k.signum()
            };
            assert!(near(
                sum(indices(n), |j| cos(2 * j - 1, n) * entry(row[j as usize - 1])),
                cos(2 * i - 1, n).pow(r)
            ));
        }
    }
}

#[test]
fn prop_2_13() {
    assert!(cells().all(|(n, i, j)| library_product(i, j, n) == signed_m(i, j, n)));
    for n in levels() {
        let m = Matrix::of(Cos, n, 131);
        assert!(
            iproduct!(indices(n), indices(n))
                .all(|(i, j)| m.signed_at(i, signed_m(i, j, n)) == m.at(1, j))
        );
    }
}

#[test]
fn example_2_c() {
    let products = (1..=8).map(|j| IndexGroup::new(level(5)).product(3, j).unwrap());
    assert_eq!(products.format(" ").to_string(), "3 8 -4 -2 -7 5 1 6");
    assert_eq!(odd(5).row(3).unwrap().map(signed).collect_vec(), [7, -4, 1, -3, 6, 8, -5, 2]);
}

#[test]
fn claim_2_d_as_printed() {
    let m = Matrix::of(Cos, 5, 15);
    assert_eq!((m.at(3, 1), m.at(1, 3)), (15.into(), 3003.into()));
}

#[test]
fn claim_2_d_corrected() {
    assert_eq!(signed(odd(5).source(3, 3).unwrap()), 1);
    for (n, r) in iproduct!(4..=7, ODD_POWERS) {
        assert_eq!(Matrix::of(Cos, n, r).at(3, 3), Matrix::of(Cos, n, r).at(1, 1));
    }
}

#[test]
fn example_2_d() {
    assert_eq!(pattern(5), BY_ROW);
}

fn from_column(m: &Matrix, pattern: [[i64; 8]; 8]) -> Matrix {
    Matrix::from_fn(8, |i, j| m.signed_at(pattern[i as usize - 1][j as usize - 1], 1))
}

#[test]
fn example_2_e_as_printed() {
    let m = Matrix::of(Cos, 5, 7);
    assert_eq!((m.at(2, 6), from_column(&m, BY_COLUMN).at(2, 6)), ((-1).into(), 1.into()));
}

#[test]
fn example_2_e_corrected() {
    let mut corrected = BY_COLUMN;
    corrected[1][5] = -5;
    assert!(
        iproduct!(0..8, 0..8)
            .all(|(i, j)| signed(odd(5).source(j + 1, i + 1).unwrap()) == corrected[i][j])
    );
    for m in ODD_POWERS.map(|r| Matrix::of(Cos, 5, r)) {
        assert_eq!(from_column(&m, corrected), m);
    }
}

#[test]
fn prop_2_14_as_printed() {
    assert_eq!((printed_f(1, 2, 3), printed_f(2, 2, 3)), (2, 2));
}

#[test]
fn prop_2_14_corrected() {
    for (n, i, j) in cells() {
        assert_eq!(
            *IndexGroup::new(level(n)).product(i, j).unwrap().index(),
            signed_m(i, j, n).abs()
        );
    }
    for n in 3..=7 {
        let powers = itertools::iterate(1, |&power| signed_m(power, 2, n).abs());
        assert!(powers.take(two(n - 2) as usize).sorted().eq(indices(n)));
        assert_eq!(IndexGroup::new(level(n)).generator(), 2);
    }
}

#[test]
fn prop_2_15_as_printed() {
    let (m, circle) =
        (Matrix::of(Cos, 3, 3), |a, b| sign(floor(s(a, b, 3), 4)) * printed_f(a, b, 3));
    assert_eq!((m.at(1, 2), m.signed_at(circle(2, 1), circle(2, 2))), (1.into(), (-3).into()));
}

#[test]
fn prop_2_15_corrected() {
    for (n, a) in levels().flat_map(|n| iproduct!([n], indices(n))) {
        let (m, moved) =
            (Matrix::of(Cos, n, 131), indices(n).map(|i| signed_m(a, i, n)).collect_vec());
        assert!(indices(n).map(|i| library_product(a, i, n)).eq(moved.iter().copied()));
        assert_eq!(
            Matrix::from_fn(m.size(), |i, j| m
                .signed_at(moved[i as usize - 1], moved[j as usize - 1])),
            m
        );
    }
}

#[test]
fn cor_2_16() {
    for (n, r) in iproduct!(levels(), [-3, 131]) {
        let (m, pattern) = (Matrix::of(Cos, n, r), pattern(n));
        assert_eq!(dense(&negacyclic(n, r).transpose()), dense(&negacyclic(n, r)).transpose());
        assert_eq!(
            Matrix::from_fn(m.size(), |i, j| m
                .signed_at(pattern[j as usize - 1][i as usize - 1], 1)),
            m
        );
    }
}

fn reappears(m: &Matrix, (i, j, t): (i64, i64, i64), signs: &[i64]) -> bool {
    iproduct!(1..=m.size(), signs)
        .any(|(k, &u)| m.at(k, j) == m.at(i, t) * u && m.at(k, i) == m.at(j, t) * u)
}

#[test]
fn lemma_2_17_as_printed() {
    assert!(!reappears(&Matrix::of(Cos, 3, 3), (1, 1, 2), &[1]));
}

#[test]
fn lemma_2_17_corrected() {
    for n in 2..=6 {
        let m = Matrix::of(Cos, n, 131);
        assert!(iproduct!(indices(n), indices(n), indices(n)).all(|triple| reappears(
            &m,
            triple,
            &[1, -1]
        )));
    }
}

#[test]
fn prop_2_18() {
    let is_normal = |m: Matrix| m.times(&m.transpose()) == m.transpose().times(&m);
    assert!(iproduct!(levels(), [-3, 7, 131]).all(|(n, r)| is_normal(Matrix::of(Cos, n, r))));
    let m = negacyclic(6, 21);
    assert_eq!(m.checked_mul(&m.transpose()), m.transpose().checked_mul(&m));
    assert!(!is_normal(Matrix::of(Cos, 3, 4)));
}

#[test]
fn prop_2_19() {
    for (n, (r, s)) in iproduct!(levels(), [(-3, 7), (15, 131), (-1, -5)]) {
        let (a, b) = (Matrix::of(Cos, n, r), Matrix::of(Cos, n, s));
        assert_eq!(a.times(&b), b.times(&a));
        let (a, b) = (negacyclic(n, r), negacyclic(n, s));
        assert_eq!(dense(&a.checked_mul(&b).unwrap()), dense(&b).times(&dense(&a)));
    }
}
