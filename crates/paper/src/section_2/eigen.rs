//! The end of section 2: eigenvectors and the algebra at n = 4.

use powmat::Negacyclic;

use crate::support::*;

type Square = Vec<Vec<Complex>>;

const ROWS: [[i64; 4]; 4] = [[35, 21, 7, 1], [1, 0, 0, 0], [0, 1, 0, 0], [2, -3, 5, 11]];

fn generic([a, b, c, d]: [i64; 4]) -> Matrix {
    Matrix::printed([[a, b, c, d], [-c, a, -d, -b], [-b, d, a, c], [-d, c, -b, a]])
}

fn library(row: [i64; 4]) -> Negacyclic {
    Negacyclic::from_first_row(Cos, level(4), &row.map(Rational::from)).unwrap()
}

/// (re + i im) / sqrt(2).
fn diagonal(re: f64, im: f64) -> Complex {
    complex(re, im) / real(2).sqrt()
}

fn p() -> Square {
    vec![
        [1.0, -1.0, -1.0, 1.0].map(|im| complex(0.0, im)).into(),
        vec![diagonal(-1.0, 1.0), diagonal(-1.0, -1.0), diagonal(1.0, 1.0), diagonal(1.0, -1.0)],
        vec![diagonal(-1.0, -1.0), diagonal(-1.0, 1.0), diagonal(1.0, -1.0), diagonal(1.0, 1.0)],
        vec![complex(1.0, 0.0); 4],
    ]
}

fn square(entry: impl Fn(usize, usize) -> Complex) -> Square {
    (0..4).map(|i| (0..4).map(|j| entry(i, j)).collect()).collect()
}

fn times(a: &Square, b: &Square) -> Square {
    square(|i, j| complex_sum(0..4, |k| a[i][k as usize].clone() * &b[k as usize][j]))
}

/// The conjugate transpose of P, over 4.
fn p_inverse() -> Square {
    square(|i, j| p()[j][i].clone().conj() / 4u32)
}

fn sandwich(left: Square, row: [i64; 4], right: Square) -> Square {
    times(&times(&left, &square(|i, j| real(&generic(row).0[i][j]).into())), &right)
}

fn printed_eigenvalues([a, b, c, d]: [i64; 4]) -> [Complex; 4] {
    let i = complex(0.0, 1.0);
    [
        diagonal(1.0, 1.0) * b - diagonal(1.0, -1.0) * c - i.clone() * d + a,
        diagonal(1.0, -1.0) * b - diagonal(1.0, 1.0) * c + i.clone() * d + a,
        -diagonal(1.0, -1.0) * b + diagonal(1.0, 1.0) * c + i.clone() * d + a,
        -diagonal(1.0, 1.0) * b + diagonal(1.0, -1.0) * c - i * d + a,
    ]
}

/// The library's number for each column of P.
const COLUMNS: [usize; 4] = [2, 3, 1, 4];

fn is_diagonal(a: &Square, values: &[Complex]) -> bool {
    iproduct!(0..4, 0..4).all(|(i, j)| near(a[i][j].clone(), values[i].clone() * u32::from(i == j)))
}

#[test]
fn example_2_g_as_printed() {
    assert!(near(complex_sum(0..4, |k| p()[k as usize][0].clone().norm()), real(4)));
    assert!(near(sandwich(p(), ROWS[0], p_inverse())[0][1].clone(), -diagonal(7.0, 13.0)));
}

#[test]
fn example_2_g_corrected() {
    assert!(is_diagonal(&times(&p_inverse(), &p()), &vec![complex(1.0, 0.0); 4]));
    assert!(is_diagonal(&sandwich(p_inverse(), ROWS[0], p()), &printed_eigenvalues(ROWS[0])));
    for (column, k) in COLUMNS.into_iter().enumerate() {
        let phases = library(ROWS[0]).eigenvector(k).unwrap();
        let turn = |j: usize| {
            (complex(0.0, 1.0) * pi() * (phases[j].multiple().clone() - phases[3].multiple())).exp()
        };
        assert!((0..4).all(|j| near(turn(j), p()[j][column].clone())));
    }
}

#[test]
fn example_2_h_as_printed() {
    let [a, b, c, _] = ROWS[3];
    let corner = sandwich(p(), ROWS[3], p_inverse())[0][0].clone();
    assert!(
        near(corner.clone(), real(2 * a + b - c) / 2u32)
            && !near(corner, printed_eigenvalues(ROWS[3])[0].clone())
    );
}

#[test]
fn example_2_h_corrected() {
    for row in ROWS {
        assert!(is_diagonal(&sandwich(p_inverse(), row, p()), &printed_eigenvalues(row)));
        for (printed, k) in printed_eigenvalues(row).into_iter().zip(COLUMNS) {
            let value = library(row).eigenvalue(k).unwrap();
            assert!(near((float(&value.re().unwrap()), float(&value.im().unwrap())), printed));
        }
    }
}

#[test]
fn claim_2_e() {
    for (a, b) in iproduct!(ROWS, ROWS) {
        let product = library(a).checked_mul(&library(b)).unwrap();
        let expected = Matrix((1..=4).map(|i| product.row(i).unwrap()).collect());
        assert_eq!(
            [generic(a).times(&generic(b)), generic(b).times(&generic(a))],
            [expected.clone(), expected]
        );
    }
}

#[test]
fn claim_2_f() {
    let powers = itertools::iterate(generic(ROWS[1]), |power| power.times(&generic(ROWS[2])))
        .take(9)
        .collect_vec();
    assert_eq!(powers[8], powers[0]);
    let own =
        itertools::iterate(library(ROWS[1]), |power| power.checked_mul(&library(ROWS[2])).unwrap());
    assert!(own.zip(&powers).all(|(own, power)| own.row(1).unwrap() == power.0[0]));
    for (place, unit) in iproduct!(0..4, [1, -1]) {
        assert!(powers[..8].contains(&generic(std::array::from_fn(|k| if k == place {
            unit
        } else {
            0
        }))));
    }
}

#[test]
fn claim_2_g() {
    for m in (1..100).step_by(2).map(|s| Matrix::of(Cos, 4, -s)) {
        let shape = generic([1, 2, 3, 4]);
        assert_eq!(Matrix::from_fn(4, |i, j| m.signed_at(1, shape.at(i, j).to_f64() as i64)), m);
        assert!(m.at(1, 2) <= 0 && m.at(1, 4) <= 0);
    }
}
