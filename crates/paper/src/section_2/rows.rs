//! Prop 2.20 to Cor 2.32: the entries as sums of binomial coefficients.

use powmat::PowerMatrix;
use trig_field::IndexGroup;

use crate::support::*;

/// The difference of Lemma 2.26, with `period` for 2^(n-1).
fn difference(r: i64, j: i64, k: i64, period: i64) -> Rational {
    binomial(r, (r - 1) / 2 - (k * period + j - 1))
        - binomial(r, (r - 1) / 2 - ((k + 1) * period - j))
}

/// The inner sum of Prop 2.21, with `period` for 2^(n-1).
pub fn folded(r: i64, j: i64, period: i64) -> Rational {
    exact_sum(0..=floor(r + 1, 2 * period), |k| difference(r, j, k, period) * sign(k))
}

/// The sign of Prop 2.24.
pub fn e(i: i64, j: i64, n: i64) -> i64 {
    sign(floor(two(n - 2) + 2 * i * j - i - j, two(n - 1)))
}

/// The column of Prop 2.24.
pub fn m(i: i64, j: i64, n: i64) -> i64 {
    let p = 2 * i * j - i - j + 1;
    let s = floor(p - 1, two(n - 2));
    modulo(sign(s) * (p - s * two(n - 2)), two(n - 2) + 1)
}

/// (-1)^q and p of Cor 2.30.
pub fn solved(i: i64, j: i64, n: i64) -> (i64, i64) {
    let product = Integer::from(2 * i - 1).pow(two(n - 2) as u32 - 1) * (i + j - 1);
    let (q, p) = product.div_rem_floor(two(n - 1).into());
    (sign(q.mod_u(2).into()), p.to_i64().unwrap())
}

/// The right side of Prop 2.23, with `period` for 2^(n-1) in the binomial coefficients.
pub fn power(i: i64, n: i64, r: i64, period: i64) -> Float {
    sum(indices(n), |j| cos(2 * m(i, j, n) - 1, n) * folded(r, j, period) * e(i, j, n))
        * pow2(1 - r)
}

fn direct_entry(i: i64, j: i64, n: i64, r: i64) -> Rational {
    let (sign, p) = solved(i, j, n);
    folded(r, p, two(n - 1)) * sign
}

/// The right side of Cor 2.31 as printed.
fn by_columns(n: i64, r: i64) -> Float {
    sum(indices(n), |j| cos(2 * j - 1, n) * exact_sum(indices(n), |i| direct_entry(i, j, n, r)))
}

fn plain_binomials(n: i64, r: i64) -> Float {
    sum(indices(n), |j| cos(2 * j - 1, n) * binomial(r, (r - 1) / 2 - j + 1)) * pow2(1 - r)
}

#[test]
fn prop_2_20_as_printed() {
    assert!(!near(plain_binomials(2, 1) * sign(1), cos(1, 2)));
}

#[test]
fn prop_2_20_corrected() {
    for (n, r) in levels().flat_map(|n| iproduct!([n], (1..two(n - 1)).step_by(2))) {
        assert!(near(plain_binomials(n, r), cos(1, n).pow(r)));
        assert!(
            indices(n)
                .zip_eq(first_row(n, r))
                .all(|(j, entry)| binomial(r, (r + 1) / 2 - j) == entry)
        );
    }
}

#[test]
fn prop_2_21() {
    // The sum that the end of the proof calls telescoping, and 0, at n = 2 and r = 3.
    let (n, r) = (2, 3);
    let term = |k: i64| {
        let part = |k: i64, less: i64| {
            binomial(r, (r + 1) / 2 - k * two(n - 1) - less) * k * two(n) / (1 + r)
        };
        -(part(k, 1) + part(k + 1, 0)) * sign(k)
    };
    assert_eq!(exact_sum(0..=floor(r + 1, two(n)), term), -1);

    for (n, r) in iproduct!(levels(), ODD_POWERS) {
        for (j, entry) in indices(n).zip_eq(first_row(n, r)) {
            assert_eq!(folded(r, j, two(n - 1)), entry);
            assert_eq!(exact_sum(0..=r, |k| difference(r, j, k, two(n - 1)) * sign(k)), entry);
        }
    }
}

#[test]
fn lemma_2_22() {
    for (n, i) in iproduct!(levels(), -150..=150) {
        let turns = floor(i - 1, two(n - 2));
        let m = modulo(sign(turns) * (i - two(n - 2) * turns), two(n - 2) + 1);
        let signed = m * sign(floor(two(n - 2) + i - 1, two(n - 1)));
        assert!(
            indices(n).contains(&m) && near(cos(2 * m - 1, n) * signed.signum(), cos(2 * i - 1, n))
        );
        assert_eq!(IndexGroup::new(level(n)).reduce(i).to_string(), signed.to_string());
    }
}

#[test]
fn prop_2_23() {
    for (n, r) in iproduct!(levels(), [1, 7, 33]) {
        assert!(indices(n).all(|i| near(power(i, n, r, two(n - 1)), cos(2 * i - 1, n).pow(r))));
        assert!(
            indices(n).all(|i| near(
                power(i, n, r, two(n - 1)),
                row_times(n, r, i, |j| cos(2 * j - 1, n))
            ))
        );
    }
}

#[test]
fn prop_2_24() {
    for (n, r) in iproduct!(levels(), ODD_POWERS) {
        let library = PowerMatrix::new(Cos, level(n), r).unwrap();
        assert!(
            iproduct!(indices(n), indices(n))
                .all(|(i, j)| library.entry(i as usize, m(i, j, n) as usize).unwrap()
                    == folded(r, j, two(n - 1)) * e(i, j, n))
        );
    }
}

#[test]
fn cor_2_25_as_printed() {
    assert!(
        about(power(1, 2, 3, 2 * 2), 0.53033) && about(level_sum(Function::Cos, 2, 3), 0.35355)
    );
}

#[test]
fn cor_2_25_corrected() {
    for (n, r) in iproduct!(levels(), [1, 7, 131]) {
        let inner = |j| sum(indices(n), |i| cos(2 * m(i, j, n) - 1, n) * e(i, j, n));
        let second_line = sum(indices(n), |j| inner(j) * folded(r, j, two(n - 1))) * pow2(1 - r);
        assert!(near(second_line, level_sum(Function::Cos, n, r)));
        assert!(near(
            sum(indices(n), |i| power(i, n, r, two(n - 1))),
            level_sum(Function::Cos, n, r)
        ));
    }
}

#[test]
fn lemma_2_26() {
    for (n, r, k, j) in iproduct!(levels(), ODD_POWERS, 0..4, 1..=16) {
        assert_eq!(
            difference(r, j, k, two(n - 1)),
            -difference(r, two(n - 1) - j + 1, k, two(n - 1))
        );
    }
}

#[test]
fn lemma_2_27() {
    for (n, i, j) in cells() {
        assert_eq!(e(i, j, n), -e(i, two(n - 1) - j + 1, n));
        assert_eq!(e(i, solved(i, j, n).1, n), solved(i, j, n).0);
    }
}

#[test]
fn lemma_2_28() {
    assert!(cells().all(|(n, i, j)| m(i, j, n) == m(i, two(n - 1) - j + 1, n)));
}

#[test]
fn prop_2_29() {
    for (n, i, j) in cells() {
        let f = |j| folded(131, j, two(n - 1)) * e(i, j, n);
        assert_eq!(f(j), f(two(n - 1) - j + 1));
    }
}

#[test]
fn cor_2_30() {
    for (n, r) in iproduct!(levels(), ODD_POWERS) {
        assert_eq!(
            Matrix::from_fn(two(n - 2), |i, j| direct_entry(i, j, n, r)),
            Matrix::by_entries(Cos, n, r)
        );
    }
}

#[test]
fn cor_2_31_as_printed() {
    assert!(
        near(by_columns(2, 3), real(2).sqrt())
            && !near(by_columns(2, 3), level_sum(Function::Cos, 2, 3))
    );
}

#[test]
fn cor_2_31_corrected() {
    for (n, r) in iproduct!(levels(), ODD_POWERS) {
        let sums = PowerMatrix::new(Cos, level(n), r)
            .unwrap()
            .to_negacyclic()
            .unwrap()
            .column_sums()
            .unwrap();
        assert!(indices(n).map(|j| exact_sum(indices(n), |i| direct_entry(i, j, n, r))).eq(sums));
        assert!(near(by_columns(n, r) * pow2(1 - r), level_sum(Function::Cos, n, r)));
    }
}

#[test]
fn cor_2_32() {
    for (m, r) in iproduct!(levels(), [1, 7, 131]) {
        let library = powmat::denominator_sum(Function::Cos, two(m), r).unwrap();
        assert!(near(sum(2..=m, |n| by_columns(n, r)) * pow2(1 - r), float(&library)));
    }
}
