//! Section 4: negative odd powers.

use powmat::ClosedForm;

use crate::section_2::rows::{m, solved};
use crate::support::*;

fn cosecants() -> Matrix {
    Matrix::printed([[1, 1, 1, 1], [1, 1, -1, 1], [1, 1, 1, -1], [-1, 1, -1, 1]])
}

fn cubes() -> Matrix {
    Matrix::printed([[2, 5, 7, 8], [7, 2, -8, 5], [5, 8, 2, -7], [-8, 7, -5, 2]])
}

/// Twice the first row of the matrix of csc^3.
pub fn quadratic(j: i64, n: i64) -> Rational {
    (two(n - 1) * j - j * j + j - two(n - 2)).into()
}

/// The second polynomial of Prop 4.7, without its 1/24.
pub fn quartic(j: i64, n: i64) -> Rational {
    let h = two(n - 1);
    Rational::from(
        j.pow(4) - 2 * j.pow(3) * (h + 1)
            + j * j * (3 * h - 1)
            + 2 * j * (two(n - 2) + two(3 * n - 4) + 1)
            - h * (two(2 * n - 3) + 1),
    )
}

/// The sum over i in Cor 4.4.
pub fn signed_sines(j: i64, n: i64) -> Float {
    let term = |u: i64| sin(2 * modulo(u, two(n - 1)) + 1, n) * sign(floor(u, two(n - 1)));
    sum(indices(n), |i| term(2 * i * j - i - j))
}

/// Whether the libraries' polynomial for the power `r` is `first_row`.
fn is_entry_polynomial(r: i64, first_row: impl Fn(i64, i64) -> Rational) -> bool {
    let polynomial = powmat::entry_polynomial(r).unwrap();
    iproduct!(1..=6, levels())
        .all(|(j, n)| polynomial.evaluate(&j.into(), &two(n).into()).unwrap() == first_row(j, n))
}

/// Props 4.2 and 4.7, with the sign (-1)^floor((p-1)/`period`).
fn scatter(n: i64, period: i64, first_row: impl Fn(i64) -> Rational) -> Matrix {
    let mut matrix = Matrix::from_fn(two(n - 2), |_, _| Rational::new());
    for (i, j) in iproduct!(indices(n), indices(n)) {
        matrix.set(i, m(i, j, n), first_row(j) * sign(floor(2 * i * j - i - j, period)));
    }
    matrix
}

#[test]
fn claim_4_a() {
    assert!(
        levels().all(|n| Matrix::of(Cos, n, -1)
            .0
            .concat()
            .into_iter()
            .all(|entry| entry.abs() == 1))
    );
}

#[test]
fn example_4_a() {
    assert_eq!(
        Matrix::of(Cos, 4, -1),
        Matrix::printed([[1, -1, 1, -1], [-1, 1, 1, 1], [1, -1, 1, 1], [1, 1, 1, 1]])
    );
}

#[test]
fn example_4_b() {
    assert_eq!(Matrix::of(Sin, 4, -1), cosecants());
}

#[test]
fn prop_4_1() {
    for n in levels() {
        let entry = |i: i64, j: i64| {
            let numerator =
                Integer::from(1 + two(n - 1) - 2 * i).pow(two(n - 2) as u32 - 1) * (1 - i - j);
            sign(1 + i64::from((numerator >> (n - 1) as u32).mod_u(2))).into()
        };
        assert_eq!(Matrix::from_fn(two(n - 2), entry), Matrix::by_entries(Cos, n, -1));
    }
}

#[test]
fn prop_4_2_as_printed() {
    let printed = scatter(3, two(1), |j| quadratic(j, 3) / 2);
    assert_eq!((printed.at(2, 1), Matrix::of(Sin, 3, -3).at(2, 1)), (2.into(), (-2).into()));
}

#[test]
fn prop_4_2_corrected() {
    assert!(is_entry_polynomial(-3, |j, n| quadratic(j, n) / 2));
    for n in levels() {
        assert_eq!(scatter(n, two(n - 1), |j| quadratic(j, n) / 2), Matrix::of(Sin, n, -3));
    }
}

fn direct_entry(i: i64, j: i64, n: i64) -> Rational {
    let (sign, p) = solved(i, j, n);
    (sign * ((two(n - 1) + 1) * p - p * p - two(n - 2))).into()
}

#[test]
fn cor_4_3_as_printed() {
    assert_eq!((direct_entry(1, 1, 2), Matrix::of(Sin, 2, -3).at(1, 1)), (1.into(), pow2(-1)));
}

#[test]
fn cor_4_3_corrected() {
    for n in levels() {
        assert_eq!(
            Matrix::from_fn(two(n - 2), |i, j| direct_entry(i, j, n) / 2),
            Matrix::by_entries(Sin, n, -3)
        );
    }
}

#[test]
fn cor_4_4() {
    for n in levels() {
        assert!(near(
            sum(indices(n), |j| signed_sines(j, n) * quadratic(j, n)) * 4u32,
            level_sum(Function::Csc, n, 3)
        ));
    }
}

#[test]
fn prop_4_5() {
    let holds = |n, r: i64| {
        let right = Matrix::of(Sin, n, -r).apply(1, |j| sin(2 * j - 1, n).recip()) * pow2(r - 1);
        let form = ClosedForm::new(Function::Csc, r).unwrap();
        let weight = |j: i64| form.weights().unwrap().evaluate(&j.into(), &two(n).into()).unwrap();
        near(sum(indices(n), |j| sin(2 * j - 1, n).recip() * weight(j)), right.clone())
            && near(right, sum(indices(n), |k| sin(2 * k - 1, n).pow(-r)))
    };
    assert!(iproduct!(levels(), ODD_POWERS).all(|(n, r)| holds(n, r)));
}

/// Row i of the cosecants' matrix times the cubes of the cosecants.
fn commuted(i: i64) -> Float {
    cosecants().apply(i, |j| sin(2 * j - 1, 4).pow(-3))
}

#[test]
fn example_4_c() {
    assert_eq!(Matrix::of(Sin, 4, -3), cubes());
    assert_eq!(cubes().times(&cosecants()), cosecants().times(&cubes()));
    let [a, b] = [-3, -1]
        .map(|r| powmat::PowerMatrix::new(Sin, level(4), r).unwrap().to_negacyclic().unwrap());
    for product in [a.checked_mul(&b).unwrap(), b.checked_mul(&a).unwrap()] {
        assert_eq!(
            Matrix((1..=4).map(|i| product.row(i).unwrap()).collect()),
            cubes().times(&cosecants())
        );
    }
    assert!(near(commuted(1), level_sum(Function::Csc, 4, 3)));
    assert!((1..=4).all(|i| near(
        cubes().times(&cosecants()).apply(i, |j| sin(2 * j - 1, 4)) * 8u32,
        commuted(i)
    )));
}

#[test]
fn example_4_d_as_printed() {
    assert!(
        about(commuted(1), 143.308)
            && about(cubes().apply(1, |j| sin(2 * j - 1, 4).pow(-3)) * 4u32, 1276.673)
    );
}

#[test]
fn example_4_d_corrected() {
    assert!(near(
        cubes().apply(1, |j| sin(2 * j - 1, 4).recip()) * 4u32,
        level_sum(Function::Csc, 4, 3)
    ));
    assert!(
        (1..=4).all(|i| near(cubes().apply(i, |j| sin(2 * j - 1, 4).recip()) * 4u32, commuted(i)))
    );
}

/// S(s, n) for even s, and the weight of j for odd s. `disputed` is an exponent in S(7, n).
fn listed(s: i64, n: i64, j: i64, disputed: i64) -> Rational {
    let (h, j) = (|k: i64| pow2(k * (n - 1)), |k: u32| j.pow(k));
    match s {
        2 => h(2) / 2,
        3 => (h(1) + 1) * 2 * j(1) - 2 * j(2) - h(1),
        4 => (h(4) + h(2) * 2) / 6,
        5 => {
            (2 * j(4) - (h(1) + 1) * 4 * j(3)
                + (h(1) * 3 - 1) * 2 * j(2)
                + (h(3) + h(1) + 2) * 2 * j(1)
                - (h(3) + h(1) * 2))
                / 3
        }
        6 => (h(6) * 2 + h(4) * 5 + h(2) * 8) / 30,
        7 => {
            let high = -4 * j(6) + (h(1) + 1) * 12 * j(5)
                - (h(1) * 3 - 2) * 10 * j(4)
                - (h(3) + h(1) * 2 + 3) * 20 * j(3);
            let middle = (h(3) * 15 + h(1) * 45 - 8) * 2 * j(2)
                + (h(5) * 3 + h(3) * 5 + pow2(disputed) * 4 + 12) * 4 * j(1);
            (high + middle - (h(5) * 2 + h(3) * 5 + h(1) * 8) * 3) / 45
        }
        _ => (h(8) * 17 + h(6) * 56 + h(4) * 98 + h(2) * 144) / 630,
    }
}

#[test]
fn cor_4_6_as_printed() {
    assert!(
        about(real(listed(7, 2, 1, 2 * 2 - 1)) / sin(1, 2), 14.3307)
            && about(level_sum(Function::Csc, 2, 7), 11.3137)
    );
}

/// Ten values of each variable prove the polynomials, of degree at most 8, equal.
#[test]
fn cor_4_6_corrected() {
    for (s, n) in iproduct!(2..=8, 2..=11) {
        let form = ClosedForm::new(Function::Csc, s).unwrap();
        let derived = form.polynomial().or(form.weights()).unwrap();
        assert!((1..=10).all(
            |j| derived.evaluate(&j.into(), &two(n).into()).unwrap() == listed(s, n, j, n - 1)
        ));
        let value = match s % 2 {
            0 => real(listed(s, n, 0, 0)),
            _ => sum(indices(n), |j| sin(2 * j - 1, n).recip() * listed(s, n, j, n - 1)),
        };
        assert!(near(value, sum(indices(n), |j| sin(2 * j - 1, n).pow(-s))));
    }
}

/// The first polynomial of Prop 4.7.
fn factored_quartic(j: i64, n: i64) -> Rational {
    let last: Rational =
        (pow2(2 * n - 5) * -6 + pow2(2 * n - 4) - 1) * 2 + (j * j - j * (two(n - 1) + 1));
    last * (j - 1) * (j - two(n - 1)) / 24
        + pow2(n + 1) * (pow2(2 * n - 8) - 1) / 3
        + pow2(n - 4) * 11
}

#[test]
fn prop_4_7_as_printed() {
    for printed in
        [scatter(3, two(1), |j| factored_quartic(j, 3)), scatter(3, two(1), |j| quartic(j, 3) / 24)]
    {
        assert_eq!(
            (printed.at(2, 1), Matrix::of(Sin, 3, -5).at(2, 1)),
            ((7, 2).into(), (-7, 2).into())
        );
    }
}

#[test]
fn prop_4_7_corrected() {
    assert!(is_entry_polynomial(-5, |j, n| quartic(j, n) / 24));
    for n in levels() {
        assert_eq!(scatter(n, two(n - 1), |j| factored_quartic(j, n)), Matrix::of(Sin, n, -5));
        assert_eq!(scatter(n, two(n - 1), |j| quartic(j, n) / 24), Matrix::of(Sin, n, -5));
    }
}
