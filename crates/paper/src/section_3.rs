//! Section 3: even powers.

use powmat::{Parity, Pattern, PowerMatrix};

use crate::section_2::pattern::signed;
use crate::support::*;

/// The sum over k = 0..=`last` in Prop 3.2.
pub fn folded(r: i64, j: i64, n: i64, last: i64) -> Rational {
    let period = two(n - 1);
    exact_sum(0..=last, |k| {
        (binomial(r, r / 2 - (k * period + j)) - binomial(r, r / 2 - ((k + 1) * period - j)))
            * sign(k)
    })
}

fn row_entry(r: i64, j: i64, n: i64) -> Rational {
    folded(r, j, n, floor(r, two(n))) / if j == 0 { 2 } else { 1 }
}

/// The sign of Prop 3.3, and the odd numerator of its cosine.
pub fn scattered(i: i64, j: i64, m: i64, n: i64) -> (i64, i64) {
    let (u, width) = (2 * i * j - i - j, two(n - m - 1));
    (
        sign(floor(width + u, 2 * width)),
        2 * modulo(sign(floor(u, width)) * (modulo(u, width) + 1), width + 1) - 1,
    )
}

/// The pairs (m, j) of Props 3.3 and 3.4.
pub fn pairs(n: i64) -> impl Iterator<Item = (i64, i64)> + Clone {
    (2..n).flat_map(move |m| iproduct!([m], 1..=two(n - m - 1)))
}

fn row_gives(n: i64, r: i64, i: i64, k: i64) -> bool {
    near(Matrix::of(Cos, n, r).apply(i, |j| cos(j - 1, n - 1)) * pow2(1 - r), cos(k, n).pow(r))
}

#[test]
fn claim_3_a_as_printed() {
    assert!(!row_gives(2, 2, 1, two(0) - 1));
}

#[test]
fn claim_3_a_corrected() {
    for n in levels() {
        let basis = PowerMatrix::new(Cos, level(n), 2).unwrap().basis();
        assert!(
            basis
                .zip_eq(indices(n))
                .all(|(term, j)| near(float(&term.value().unwrap()), cos(j - 1, n - 1)))
        );
    }
    for (n, r) in iproduct!(levels(), [0, 2, 16, 34]) {
        assert!(indices(n).zip_eq((1..two(n - 1)).step_by(2)).all(|(i, k)| row_gives(n, r, i, k)));
    }
}

#[test]
fn example_3_a() {
    let printed = [
        [6434, 11424, 7888, 3808],
        [6434, -3808, -7888, 11424],
        [6434, 3808, -7888, -11424],
        [6434, -11424, 7888, -3808],
    ];
    assert_eq!(Matrix::of(Cos, 4, 16), Matrix::printed(printed));
}

fn level_5(disputed: i64) -> Matrix {
    Matrix::printed([
        [6435, 11440, 8008, 4368, 1820, 560, 120, 16],
        [6435, -560, -120, 11440, -1820, -16, 8008, -4368],
        [6435, -4368, 120, 16, -1820, 11440, -8008, 560],
        [6435, -16, -8008, 560, 1820, -4368, -120, 11440],
        [6435, 16, -8008, -560, 1820, 4368, -120, -11440],
        [6435, 4368, 120, -16, -1820, disputed, -8008, -560],
        [6435, 560, -120, -11440, -1820, 16, 8008, 4368],
        [6435, -11440, 8008, -4368, 1820, -560, 120, -16],
    ])
}

#[test]
fn example_3_b_as_printed() {
    assert!(!near(level_5(-114400).apply(6, |j| cos(j - 1, 4)) * pow2(-15), cos(11, 5).pow(16)));
}

#[test]
fn example_3_b_corrected() {
    assert_eq!(Matrix::of(Cos, 5, 16), level_5(-11440));
}

fn blocks(m: i64) -> Vec<Vec<Vec<Integer>>> {
    PowerMatrix::new(Cos, level(5), 16).unwrap().blocks(level(m)).unwrap().collect()
}

#[test]
fn example_3_c() {
    let printed = [
        [[8008, 120], [-120, 8008]],
        [[120, -8008], [-8008, -120]],
        [[-8008, -120], [120, -8008]],
        [[-120, 8008], [8008, 120]],
    ];
    assert_eq!(blocks(3), printed);
}

fn large_blocks(disputed: i64) -> [[[i64; 4]; 4]; 2] {
    [
        [
            [11440, 4368, 560, 16],
            [-560, 11440, -16, -4368],
            [-4368, 16, 11440, 560],
            [-16, 560, -4368, 11440],
        ],
        [
            [16, -560, 4368, -11440],
            [4368, -16, disputed, -560],
            [560, -11440, 16, 4368],
            [-11440, -4368, -560, -16],
        ],
    ]
}

#[test]
fn example_3_d_as_printed() {
    assert_ne!(blocks(4), large_blocks(-114400));
}

#[test]
fn example_3_d_corrected() {
    assert_eq!(blocks(4), large_blocks(-11440));
}

#[test]
fn prop_3_1() {
    for (n, r) in levels().flat_map(|n| iproduct!([n], (2..two(n - 1)).step_by(2))) {
        let right = sum(1..two(n - 2), |j| cos(j, n - 1) * binomial(r, r / 2 - j))
            + binomial(r, r / 2) / 2u32;
        assert!(near(right * pow2(1 - r), cos(1, n).pow(r)));
        let printed = |j| binomial(r, r / 2 - j) / if j == 0 { 2 } else { 1 };
        assert!((0..).zip(first_row(n, r)).all(|(j, entry)| printed(j) == entry));
    }
}

#[test]
fn prop_3_2() {
    for (n, r) in iproduct!(levels(), EVEN_POWERS.into_iter().chain([0])) {
        let library = Matrix::of(Cos, n, r);
        for j in 0..two(n - 2) {
            assert_eq!(row_entry(r, j, n), library.at(1, j + 1));
            assert!(r == 0 || row_entry(r, j, n) == first_row(n, r)[j as usize]);
            assert_eq!(folded(r, j, n, r + 1), folded(r, j, n, floor(r, two(n))));
        }
    }
}

#[test]
fn prop_3_3() {
    for (n, r, i) in levels().flat_map(|n| iproduct!([n], [2, 16, 34], indices(n))) {
        let right = pairs(n).fold(real(row_entry(r, 0, n)), |sum, (m, j)| {
            let (sign, numerator) = scattered(i, j, m, n);
            sum + cos(numerator, n - m + 1)
                * folded(r, two(m - 2) * (2 * j - 1), n, floor(r + 1, two(n)))
                * sign
        });
        assert!(near(right.clone() * pow2(1 - r), row_times(n, r, i, |j| cos(j - 1, n - 1))));
        assert!(near(right * pow2(1 - r), cos(2 * i - 1, n).pow(r)));
    }
}

/// The value that Prop 3.4 puts into row i.
fn scattered_entry(i: i64, j: i64, m: i64, n: i64, r: i64) -> Rational {
    row_entry(r, two(m - 2) * (2 * j - 1), n) * scattered(i, j, m, n).0
}

#[test]
fn prop_3_4_as_printed() {
    let library = Matrix::of(Cos, 3, 2);
    assert!(
        about(library.apply(1, |k| cos(k - 1, 3)) / 2u32, 0.96194)
            && about(cos(1, 3).square(), 0.85355)
    );
    let (n, i, m, j) = (3, 2, 2, 1);
    let (u, width) = (2 * i * j - i - j, two(n - m - 1));
    let h = 1 + two(m - 2) * modulo(sign(floor(u, width)) * (modulo(u, width) + 1), width);
    assert_eq!((library.at(i, h), scattered_entry(i, j, m, n, 2)), (1.into(), (-1).into()));
}

#[test]
fn prop_3_4_corrected() {
    for (n, i, (m, j)) in levels().flat_map(|n| iproduct!([n], indices(n), pairs(n))) {
        let (sign, numerator) = scattered(i, j, m, n);
        let pattern = Pattern::new(Cos, level(n), Parity::Even).unwrap();
        let source = pattern.source(i as usize, (1 + two(m - 2) * numerator) as usize).unwrap();
        assert_eq!(signed(source), sign * (1 + two(m - 2) * (2 * j - 1)));
    }
    for (n, r) in iproduct!(levels(), EVEN_POWERS) {
        let mut matrix = Matrix::from_fn(two(n - 2), |_, j| row_entry(r, 0, n) * u32::from(j == 1));
        for (i, (m, j)) in iproduct!(indices(n), pairs(n)) {
            matrix.set(i, 1 + two(m - 2) * scattered(i, j, m, n).1, scattered_entry(i, j, m, n, r));
        }
        assert_eq!(matrix, Matrix::of(Cos, n, r));
    }
}

/// Cor 3.5, with `zero` for a residue q of 0 as a multiple of the modulus, and `extra` more terms.
fn direct_entry(i: i64, j: i64, n: i64, r: i64, zero: i64, extra: i64) -> Rational {
    if j == 1 {
        return row_entry(r, 0, n);
    }
    let m = two((j - 1).trailing_zeros().into());
    let (p, modulus) = ((j - 1 + m) / (2 * m), two(n - 2) / m);
    let product = Integer::from(2 * i - 1).pow((two(n + 1) / m - 1) as u32) * (i + p - 1);
    let q = Some(i64::from(product.mod_u(modulus as u32)))
        .filter(|&q| q != 0)
        .unwrap_or(zero * modulus);
    let s = floor(two(n + 1) + m * (2 * i * q - i - q), two(n - 2));
    folded(r, m * (2 * q - 1), n, floor(r, two(n)) + extra) * sign(s)
}

#[test]
fn cor_3_5() {
    assert_eq!(
        (direct_entry(2, 2, 3, 6, 0, 0), Matrix::of(Cos, 3, 6).at(2, 2)),
        ((-15).into(), (-14).into())
    );
    for (n, r, (zero, extra)) in iproduct!(levels(), EVEN_POWERS, [(1, 0), (0, 1)]) {
        assert_eq!(
            Matrix::from_fn(two(n - 2), |i, j| direct_entry(i, j, n, r, zero, extra)),
            Matrix::by_entries(Cos, n, r)
        );
    }
}

#[test]
fn thm_3_6() {
    for (n, p) in iproduct!(1..=20, 1..=25) {
        let right = exact_sum(-floor(p, n)..=floor(p, n), |k| binomial(2 * p, p + k * n))
            * n
            * pow2(-2 * p - 1)
            - pow2(-1);
        assert!(near(sum(1..=floor(n - 1, 2), |k| (pi() * k / n).cos().pow(2 * p)), real(&right)));
        assert_eq!(powmat::denominator_sum(Function::Cos, n, 2 * p).unwrap(), right.into());
    }
}
