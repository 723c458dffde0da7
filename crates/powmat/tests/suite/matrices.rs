//! Rows and entries, against MPFR and against each other.

use itertools::{Itertools, iproduct};
use powmat::internal::{Method, cosine_row_by, entry_by_formula};
use powmat::rug::Float;
use powmat::rug::float::Constant;
use powmat::rug::ops::Pow;
use powmat::{Base, Error, Integer, Level, Limits, Parity, Pattern, PowerMatrix, Rational};

use crate::level;

const BASES: [Base; 2] = [Base::Cos, Base::Sin];

/// Far more than the 300 bits of the largest entries and the 1600 of the smallest powers.
const PRECISION: u32 = 2300;

#[test]
fn every_row_is_an_identity() {
    for (base, n) in iproduct!(BASES, 2..=7u32) {
        let t = Float::with_val(PRECISION, Constant::Pi) >> n;
        let f = |k: usize| {
            if base == Base::Cos { (t.clone() * k).cos() } else { (t.clone() * k).sin() }
        };
        let values = (0..=1 << (n - 1)).map(f).collect_vec();
        for r in -70..=300i32 {
            let matrix = PowerMatrix::new(base, level(n), r.into()).unwrap();
            let first = if r % 2 != 0 { 1 } else { 2 * usize::from(base == Base::Sin) };
            for (i, row) in matrix.rows().enumerate() {
                let terms = row.iter().zip(values[first..].iter().step_by(2));
                let sum = terms
                    .fold(Float::new(PRECISION), |sum, (entry, value)| sum + value.clone() * entry);
                let ratio = sum * matrix.scale() / values[2 * i + 1].clone().pow(r);
                assert!((ratio - 1u32).abs() < 1e-100, "{base:?}, n = {n}, r = {r}, row {}", i + 1);
            }
        }
    }
}

#[test]
fn the_scale_is_halved_only_as_far_as_needed() {
    for (n, r) in iproduct!(2..=6, -70..=0i64) {
        let matrix = PowerMatrix::new(Base::Cos, level(n), r).unwrap();
        assert!(matrix.scale_log2() == -r || matrix.first_row().iter().any(Integer::is_odd));
        assert!(matrix.scale_log2() <= -r);
    }
    let matrix = PowerMatrix::new(Base::Cos, level(2), -3).unwrap();
    assert_eq!((matrix.scale(), matrix.first_row()), (4.into(), &[1.into()][..]));
}

/// The powers straddle each cut-off of the dispatcher.
#[test]
fn squaring_and_stepping_agree() {
    for (n, r) in iproduct!(
        [2, 3, 6, 9],
        (-9..9).chain([
            -1025, -1024, -1023, -256, 79, 80, 159, 160, 1279, 1280, 10_239, 10_240, 10_241
        ])
    ) {
        let stepped = cosine_row_by(Method::Stepwise, level(n), r).unwrap();
        assert!(
            stepped == cosine_row_by(Method::Squaring, level(n), r).unwrap(),
            "n = {n}, r = {r}"
        );
        assert!(stepped == PowerMatrix::new(Base::Cos, level(n), r).unwrap().first_row());
    }
}

#[test]
fn single_entries_equal_the_rows() {
    for (base, n, r) in iproduct!(BASES, 2..=5, (-36..=36).chain([-101, 200])) {
        let matrix = PowerMatrix::new(base, level(n), r).unwrap();
        for (i, j) in iproduct!(1..=matrix.dimension(), 1..=matrix.dimension()) {
            let expected = matrix.entry(i, j).unwrap();
            assert_eq!(
                entry_by_formula(base, level(n), r, i, j).unwrap(),
                expected,
                "{n}, {r}, {i}, {j}"
            );
            let entry = powmat::entry(base, level(n), r, i, j).unwrap();
            assert_eq!((entry.value(), entry.scale()), (&expected, matrix.scale()));
        }
    }
}

/// Multiplying by (2cos t)^2 takes the power r to r + 2.
#[test]
fn entries_at_level_1000_obey_the_recurrence() {
    let middle = Integer::from(Integer::u_pow_u(3, 600));
    for (r, j) in [(-7, middle.clone()), (-40, middle), (41, 5.into())] {
        let at = |r, shift: i32| {
            powmat::entry(Base::Cos, level(1000), r, 1, j.clone() + shift).unwrap().value().clone()
        };
        assert_eq!(at(r, -1) + at(r, 0) * 2 + at(r, 1), at(r + 2, 0));
        assert_ne!(at(r, 0), 0);
    }
}

#[test]
fn the_entry_polynomial_gives_the_first_row() {
    for (n, s) in iproduct!(2..=6, 1..=14i32) {
        let polynomial = powmat::entry_polynomial((-s).into()).unwrap();
        let matrix = PowerMatrix::new(Base::Cos, level(n), (-s).into()).unwrap();
        for (j, entry) in (1i32..).zip(matrix.first_row()) {
            let value = polynomial.evaluate(&j.into(), &level(n).denominator()).unwrap();
            let factor = Rational::from((
                if j % 2 == 1 { 1 } else { -1 },
                if j == 1 && s % 2 == 0 { 2 } else { 1 },
            ));
            assert_eq!((value * factor) << s, matrix.scale() * entry, "n = {n}, s = {s}, j = {j}");
        }
    }
}

#[test]
fn blocks_take_the_columns_of_a_lower_level() {
    for (base, m) in iproduct!(BASES, 2..6) {
        let matrix = PowerMatrix::new(base, level(6), -4).unwrap();
        let columns = matrix
            .basis()
            .positions(|term| *term.angle().multiple().denom() == 1 << m)
            .collect_vec();
        let expected =
            matrix.rows().map(|row| columns.iter().map(|&j| row[j].clone()).collect_vec());
        assert_eq!(
            matrix.blocks(level(m)).unwrap().flatten().collect_vec(),
            expected.collect_vec()
        );
        assert!(matrix.blocks(level(6)).is_err());
    }
}

#[test]
fn bad_arguments_are_errors() {
    let matrix = PowerMatrix::new(Base::Cos, level(4), 3).unwrap();
    let out_of_range = Error::Field(powmat::trig_field::Error::IndexOutOfRange(4));
    for index in [0, 5, usize::MAX] {
        assert_eq!(matrix.row(index), Err(out_of_range.clone()));
        assert_eq!(matrix.entry(1, index), Err(out_of_range.clone()));
        assert_eq!(powmat::entry(Base::Sin, level(4), 3, index, 1), Err(out_of_range.clone()));
    }
    for (n, r) in [
        (60, 3),
        (1030, 0),
        (100_000, -1),
        (2, i64::MIN),
        (2, i64::MAX),
        (20, -1_000_000),
        (12, 999_999_999),
    ] {
        assert!(
            matches!(PowerMatrix::new(Base::Cos, level(n), r), Err(Error::TooLarge(_))),
            "{n}, {r}"
        );
    }
    assert!(matches!(
        powmat::entry(Base::Cos, Level::MAX, -1_000_000, 1, 1),
        Err(Error::TooLarge(_))
    ));
    assert!(powmat::entry_polynomial(i64::MIN).is_err() && powmat::entry_polynomial(0).is_err());
    assert!(
        Limits::default()
            .with_memory(1 << 20)
            .scope(|| PowerMatrix::new(Base::Cos, level(18), -3))
            .is_err()
    );
    let pattern = Pattern::new(Base::Sin, level(62), Parity::Odd).unwrap();
    assert_eq!(pattern.source(1 << 60, 1 << 60).unwrap().column(), 1);
}
