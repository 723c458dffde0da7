//! Section 2: odd powers. Here are its opening claims and its matrices.

mod chebyshev;
mod eigen;
pub mod pattern;
pub mod rows;

use crate::support::*;

/// Whether row i of the library's matrix gives the power of the cosine at k pi/2^n.
fn row_gives(n: i64, r: i64, i: i64, k: i64) -> bool {
    let scale = pow2(if r > 0 { 1 - r } else { -r });
    near(Matrix::of(Cos, n, r).apply(i, |j| cos(2 * j - 1, n)) * scale, cos(k, n).pow(r))
}

#[test]
fn claim_2_a_as_printed() {
    assert!(!row_gives(2, 3, 1, two(0) - 1));
}

#[test]
fn claim_2_a_corrected() {
    for (n, r) in iproduct!(levels(), [-5, -1, 1, 9, 33]) {
        assert!(indices(n).zip_eq((1..two(n - 1)).step_by(2)).all(|(i, k)| row_gives(n, r, i, k)));
    }
}

#[test]
fn example_2_a() {
    let printed = [
        [6434, 4990, 2898, 910],
        [-2898, 6434, -910, -4990],
        [-4990, 910, 6434, 2898],
        [-910, 2898, -4990, 6434],
    ];
    assert_eq!(Matrix::of(Cos, 4, 15), Matrix::printed(printed));
}

#[test]
fn example_2_b() {
    assert_eq!(
        Matrix::of(Cos, 4, -3),
        Matrix::printed([[2, -5, 7, -8], [-7, 2, 8, 5], [5, -8, 2, 7], [8, 7, 5, 2]])
    );
}

#[test]
fn claim_2_b() {
    for (n, r) in iproduct!(levels(), -6..=9) {
        let (cosine, d) = (Matrix::of(Cos, n, r), two(n - 2));
        let reversed = Matrix::from_fn(d, |i, j| cosine.at(d + 1 - i, d + 1 - j));
        let value = |i| {
            reversed.apply(i, |j| sin(2 * j - modulo(r, 2), n))
                * pow2(if r >= 0 { 1 - r } else { -r })
        };
        assert!(indices(n).all(|i| near(value(i), sin(2 * i - 1, n).pow(r))));
        assert_eq!(reversed, Matrix::of(Sin, n, r));
    }
}

fn seventh_power() -> Matrix {
    Matrix::printed([[35, 21, 7, 1], [-7, 35, -1, -21], [-21, 1, 35, 7], [-1, 7, -21, 35]])
}

#[test]
fn example_2_f_as_printed() {
    let right = seventh_power().apply(4, |j| cos(2 * j - 1, 4)) / 64u32;
    assert!(about(right, 1.0756e-5) && about(cos(7, 4), 0.19509));
}

#[test]
fn example_2_f_corrected() {
    assert_eq!(Matrix::of(Cos, 4, 7), seventh_power());
    assert!(row_gives(4, 7, 4, 7));
}
