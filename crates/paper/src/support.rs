//! The paper's notation, and access to the two references: MPFR and the libraries.

use std::ops::RangeInclusive;

pub use itertools::{Itertools, iproduct};
pub use powmat::Base::{self, Cos, Sin};
use powmat::PowerMatrix;
use rug::float::Constant;
pub use rug::ops::Pow;
pub use rug::{Complex, Float, Integer, Rational};
pub use trig_field::{Angle, Digits, Element, Function, Level};

pub const PRECISION: u32 = 600;

/// Small, around multiples of 2^n, and far beyond.
pub const ODD_POWERS: [i64; 9] = [1, 3, 5, 7, 15, 17, 33, 65, 131];
pub const EVEN_POWERS: [i64; 8] = [2, 4, 6, 14, 16, 32, 66, 130];

/// The levels at which most items are checked.
pub fn levels() -> RangeInclusive<i64> {
    2..=7
}

/// 2^k, for k >= 0.
pub fn two(k: i64) -> i64 {
    1 << k
}

/// 2^k, for any k.
pub fn pow2(k: i64) -> Rational {
    Rational::from(1) << k as i32
}

/// (-1)^k.
pub fn sign(k: i64) -> i64 {
    1 - 2 * k.rem_euclid(2)
}

pub fn floor(a: i64, b: i64) -> i64 {
    a.div_euclid(b)
}

pub fn modulo(a: i64, b: i64) -> i64 {
    a.rem_euclid(b)
}

/// C(a, b), which is 0 outside 0 <= b <= a.
pub fn binomial(a: i64, b: i64) -> Rational {
    if (0..=a).contains(&b) { Integer::from(a).binomial(b as u32).into() } else { Rational::new() }
}

/// C(r, k) for a complex r.
pub fn complex_binomial(r: &Complex, k: i64) -> Complex {
    (0..k).fold(complex(1.0, 0.0), |product, i| product * (r.clone() - i) / (i + 1))
}

/// 1..=2^(n-2).
pub fn indices(n: i64) -> RangeInclusive<i64> {
    1..=two(n - 2)
}

/// Every level with every pair of indices.
pub fn cells() -> impl Iterator<Item = (i64, i64, i64)> {
    levels().flat_map(|n| iproduct!([n], indices(n), indices(n)))
}

pub fn real<T>(value: T) -> Float
where
    Float: rug::Assign<T>,
{
    Float::with_val(PRECISION, value)
}

pub fn complex(re: f64, im: f64) -> Complex {
    Complex::with_val(PRECISION, (re, im))
}

pub fn pi() -> Float {
    real(Constant::Pi)
}

/// cos(k pi/2^n).
pub fn cos(k: i64, n: i64) -> Float {
    (real(k) >> n as i32).cos_pi()
}

/// sin(k pi/2^n).
pub fn sin(k: i64, n: i64) -> Float {
    (real(k) >> n as i32).sin_pi()
}

pub fn sum(range: impl IntoIterator<Item = i64>, term: impl Fn(i64) -> Float) -> Float {
    range.into_iter().fold(real(0), |sum, k| sum + term(k))
}

pub fn exact_sum(range: impl IntoIterator<Item = i64>, term: impl Fn(i64) -> Rational) -> Rational {
    range.into_iter().map(term).sum()
}

pub fn complex_sum(
    range: impl IntoIterator<Item = i64>,
    term: impl FnMut(i64) -> Complex,
) -> Complex {
    range.into_iter().map(term).fold(complex(0.0, 0.0), |sum, term| sum + term)
}

/// Whether two numbers agree to 25 digits, or within 10^-100 of 0.
pub fn near(a: impl Into<Complex>, b: impl Into<Complex>) -> bool {
    let (a, b) = (Complex::with_val(PRECISION, a.into()), b.into());
    *(a - &b).abs().real() <= b.abs().real().clone() * 1e-25 + 1e-100
}

/// Whether a number has the five digits that a counter-example quotes.
pub fn about(a: Float, quoted: f64) -> bool {
    (a / quoted - 1u32).abs() < 1e-4
}

pub fn level(n: i64) -> Level {
    Level::new(n as u32).unwrap()
}

pub fn digits() -> Digits {
    Digits::new(30).unwrap()
}

pub fn parse(text: &str) -> Element {
    text.parse().unwrap()
}

/// The libraries' cos(k pi/2^n) or sin(k pi/2^n).
pub fn element(base: Base, k: i64, n: i64) -> Element {
    Element::trig(base.into(), &Angle::new(k, two(n)).unwrap()).unwrap()
}

pub fn float(x: &Element) -> Float {
    x.to_float(PRECISION).unwrap()
}

/// The libraries' sum over a level.
pub fn level_sum(function: Function, n: i64, power: i64) -> Float {
    float(&powmat::level_sum(function, level(n), power).unwrap())
}

/// The libraries' first row of the cosine's matrix.
pub fn first_row(n: i64, r: i64) -> Vec<Integer> {
    PowerMatrix::new(Cos, level(n), r).unwrap().first_row().to_vec()
}

/// The libraries' row i of the cosine's matrix, times its scale and `basis`.
pub fn row_times(n: i64, r: i64, i: i64, basis: impl Fn(i64) -> Float) -> Float {
    let matrix = PowerMatrix::new(Cos, level(n), r).unwrap();
    let row = matrix.row(i as usize).unwrap();
    sum(indices(n), |j| basis(j) * &row[j as usize - 1]) * matrix.scale()
}

/// A dense matrix, indexed from 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix(pub Vec<Vec<Rational>>);

impl Matrix {
    /// The libraries' matrix at the paper's scale: 2^(1-r) for r >= 0, and 2^|r| below.
    pub fn of(base: Base, n: i64, r: i64) -> Self {
        let matrix = PowerMatrix::new(base, level(n), r).unwrap();
        let factor = matrix.scale() / pow2(if r >= 0 { 1 - r } else { -r });
        Self(
            matrix
                .rows()
                .map(|row| row.into_iter().map(|x| x * factor.clone()).collect())
                .collect(),
        )
    }

    /// The same, with each entry computed by itself.
    pub fn by_entries(base: Base, n: i64, r: i64) -> Self {
        Self::from_fn(two(n - 2), |i, j| {
            let entry = powmat::entry(base, level(n), r, i, j).unwrap();
            pow2(entry.scale_log2() - if r >= 0 { 1 - r } else { -r }) * entry.value()
        })
    }

    pub fn from_fn(size: i64, entry: impl Fn(i64, i64) -> Rational) -> Self {
        Self((1..=size).map(|i| (1..=size).map(|j| entry(i, j)).collect()).collect())
    }

    pub fn printed<const K: usize>(rows: [[i64; K]; K]) -> Self {
        Self(rows.map(|row| row.map(Rational::from).into()).into())
    }

    pub fn at(&self, i: i64, j: i64) -> Rational {
        self.0[i as usize - 1][j as usize - 1].clone()
    }

    /// With M(-i, j) = M(i, -j) = -M(i, j).
    pub fn signed_at(&self, i: i64, j: i64) -> Rational {
        self.at(i.abs(), j.abs()) * (i * j).signum()
    }

    pub fn set(&mut self, i: i64, j: i64, value: Rational) {
        self.0[i as usize - 1][j as usize - 1] = value;
    }

    pub fn size(&self) -> i64 {
        self.0.len() as i64
    }

    pub fn transpose(&self) -> Self {
        Self::from_fn(self.size(), |i, j| self.at(j, i))
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::from_fn(self.size(), |i, j| {
            exact_sum(1..=self.size(), |k| self.at(i, k) * other.at(k, j))
        })
    }

    /// Row `i` times a vector.
    pub fn apply(&self, i: i64, vector: impl Fn(i64) -> Float) -> Float {
        sum(1..=self.size(), |j| vector(j) * self.at(i, j))
    }
}
