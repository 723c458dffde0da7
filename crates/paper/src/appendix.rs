//! The appendix: each Mathematica listing as the formula that it encodes. No listing is run, so
//! a fault of syntax shows only through what the listing would then compute.

use crate::section_2::rows::{folded, power};
use crate::section_3;
use crate::section_4::{quadratic, quartic, signed_sines};
use crate::support::*;

/// `ind` of the listings, where a negative index counts from the end of a row of `size` entries.
fn column(p: i64, size: i64) -> i64 {
    let k = floor(p - 1, size);
    let ind = sign(k) * (p - k * size);
    if ind < 0 { size + 1 + ind } else { ind }
}

fn fill(size: i64, entry: impl Fn(i64, i64) -> Rational) -> Matrix {
    let mut matrix = Matrix::from_fn(size, |i, j| u32::from(i == j).into());
    for (i, j) in iproduct!(1..=size, 1..=size) {
        matrix.set(i, column(2 * i * j - i - j + 1, size), entry(i, j));
    }
    matrix
}

#[test]
fn a_1() {
    for (level, r) in iproduct!(levels(), ODD_POWERS) {
        let n = two(level - 2);
        assert_eq!(
            fill(n, |i, j| folded(r, j, 2 * n) * sign(floor(n + 2 * i * j - i - j, 2 * n))),
            Matrix::of(Cos, level, r)
        );
    }
}

#[test]
fn a_2() {
    for (n, r) in iproduct!(2..=6, [3, 17]) {
        assert!(
            indices(n).all(|i| near(
                power(i, n, r, two(n - 1)),
                row_times(n, r, i, |j| cos(2 * j - 1, n))
            ))
        );
    }
}

/// Its faults are of syntax alone, which no test here can see. The formula is right.
#[test]
fn a_3() {
    for (n, r) in iproduct!(2..=6, [3, 17]) {
        assert!(near(
            sum(indices(n), |i| power(i, n, r, two(n - 1))),
            level_sum(Function::Cos, n, r)
        ));
    }
}

/// The entry of A.4 and A.5 without its constant factor.
fn solved_entry(i: i64, j: i64, m: i64) -> Rational {
    let n = two(m - 2);
    let r =
        i64::from((Integer::from(2 * i - 1).pow(n as u32 - 1) * (i + j - 1)).mod_u(2 * n as u32));
    (sign((r * (2 * i - 1) - (i + j - 1)) / (2 * n)) * (2 * n * r - r * r + r - n)).into()
}

#[test]
fn a_4() {
    for m in levels() {
        assert_eq!(
            Matrix::from_fn(two(m - 2), |i, j| solved_entry(i, j, m) / 2),
            Matrix::of(Sin, m, -3)
        );
    }
}

fn first_sum(m: i64) -> Float {
    sum(indices(m), |i| sum(indices(m), |j| sin(2 * j - 1, m) * solved_entry(i, j, m)))
}

fn second_sum(m: i64) -> Float {
    let term = |i: i64, j: i64| {
        let (p, period) = (i + (j - 1) * (2 * (i - 1) + 1), two(m - 1));
        let k = modulo(p - 1, period) + 1;
        sin(2 * k - 1, m) * quadratic(j, m) * sign((p - k) / period)
    };
    sum(indices(m), |i| sum(indices(m), |j| term(i, j)))
}

#[test]
fn a_5_as_printed() {
    assert!(
        about(first_sum(2) / 4u32, 0.17678)
            && about(level_sum(Function::Csc, 2, 3) / 8u32, 0.35355)
    );
}

#[test]
fn a_5_corrected() {
    assert!(levels().all(|m| near(first_sum(m) / 2u32, level_sum(Function::Csc, m, 3) / 8u32)));
}

#[test]
fn a_6_as_printed() {
    assert!(near(second_sum(2) / 4u32, level_sum(Function::Csc, 2, 3) / 16u32));
}

#[test]
fn a_6_corrected() {
    assert!(levels().all(|m| near(second_sum(m) / 2u32, level_sum(Function::Csc, m, 3) / 8u32)));
}

/// The s of A.7 and A.8.
fn start(m: i64) -> Rational {
    (3..=m).fold(11, |s, j| two(3 * (j - 1)) + 2 * s).into()
}

fn fifth_power(m: i64, s: &Rational) -> Matrix {
    let n = two(m);
    let first = |i: i64| {
        Rational::from((
            (i - 1)
                * (i - 2 * n)
                * (i * i - i * (1 + 2 * n) + 2 * (-1 - 6 * two(2 * m - 1) + n * n)),
            24,
        )) + s
    };
    fill(n, |i, j| first(j) * sign(floor(2 * i * j - i - j, 2 * n)))
}

#[test]
fn a_7() {
    assert_eq!(fifth_power(1, &start(1)).0[0], [11, 13]);
    assert!((2..=5).all(|m| fifth_power(m, &start(m)) == Matrix::of(Sin, m + 2, -5)));
    assert!((1..=5).all(|m| fifth_power(m, &(two(m) * (two(2 * m + 1) + 1), 12).into())
        == Matrix::of(Sin, m + 2, -5)));
}

/// A.8 with its loop closed.
fn fifth_sum(m: i64) -> Float {
    let term = |i: i64, j: i64| {
        let (p, period) = (i + (j - 1) * (2 * (i - 1) + 1), two(m + 1));
        let weight = Rational::from((
            (j - 1) * (j - period) * (j * j - j * (1 + period) + 2 * (-1 - two(2 * m + 1))),
            24,
        )) + start(m);
        sin(2 * column(p, two(m)) - 1, m + 2) * weight * sign(floor(p - 1, period))
    };
    sum(1..=two(m), |i| sum(1..=two(m), |j| term(i, j)))
}

#[test]
fn a_8_as_printed() {
    assert!(about(fifth_sum(2), 111.282) && about(level_sum(Function::Csc, 2, 5) / 32u32, 0.17678));
}

#[test]
fn a_8_corrected() {
    assert!((2..=5).all(|m| near(fifth_sum(m), level_sum(Function::Csc, m + 2, 5) / 32u32)));
}

#[test]
fn a_9_as_printed() {
    for (m, quoted) in [(2, 1.45422), (4, 1.38967), (6, 1.17484), (8, 1.08301)] {
        let weight = |x: Float| (x.clone().square() - &x - 1u32) * (x.clone() - 1u32) * x / 24u32;
        let total = sum(indices(m), |j| weight(real(j) / two(m - 1)) * signed_sines(j, m));
        let printed = total * pi().pow(5u32) * 32u32 / (31 * two(m - 1));
        assert!(
            !near(printed.clone(), level_sum(Function::Csc, m, 5) / 32u32)
                && about(printed, quoted)
        );
    }
}

#[test]
fn a_9_corrected() {
    for m in levels() {
        assert!(near(
            sum(indices(m), |j| signed_sines(j, m) * quartic(j, m) / 24u32),
            level_sum(Function::Csc, m, 5) / 32u32
        ));
    }
}

/// A.10, where an assignment through an undefined `tind` has no effect.
fn even_matrix(n: i64, r: i64, tind: impl Fn(i64, i64, i64) -> Option<i64>) -> Matrix {
    let folded = |j| section_3::folded(r, j, n, floor(r + 1, two(n)));
    let mut matrix = Matrix::from_fn(two(n - 2), |_, j| folded(0) / 2u32 * u32::from(j == 1));
    for (i, (m, j)) in iproduct!(indices(n), section_3::pairs(n)) {
        if let Some(column) = tind(i, j, m) {
            let sign = sign(floor(two(n - m - 1) + 2 * i * j - i - j, two(n - m)));
            matrix.set(i, column, (matrix.at(i, column) + folded(two(m - 2) * (2 * j - 1))) * sign);
        }
    }
    matrix
}

#[test]
fn a_10_as_printed() {
    assert_eq!(
        (even_matrix(5, 16, |_, _, _| None).at(2, 2), Matrix::of(Cos, 5, 16).at(2, 2)),
        (0.into(), (-560).into())
    );
}

#[test]
fn a_10_corrected() {
    for (n, r) in iproduct!(levels(), EVEN_POWERS) {
        assert_eq!(
            even_matrix(n, r, |i, j, m| Some(1 + two(m - 2) * section_3::scattered(i, j, m, n).1)),
            Matrix::of(Cos, n, r)
        );
    }
}
