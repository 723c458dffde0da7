//! What each job computes.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::hint::black_box;
use std::rc::Rc;

use itertools::Itertools;
use powmat::{Base, PowerMatrix};
use rug::{Float, Integer};
use trig_field::{Angle, Digits, Element, Field, Level};
use trig_radical::Real;

use crate::examples::{coxeter, diagonals};
use crate::inputs::{digest, integers, residue, root_of_unity};

/// A computation, with the sizes that the peers' scripts need too.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// The first row at a level and power.
    Row(u32, i64),
    /// The same, printed by a whole process.
    Printed(u32, i64),
    /// A product of dense elements, at N and a number of bits.
    Product(u64, u32),
    /// The inverse of one.
    Inverse(u64, u32),
    /// The sign of one.
    Sign(u64, u32),
    /// The minimal polynomial of 2cos(pi/N).
    Minpoly(u64),
    /// The coefficients of f_n.
    Chebyshev(u32),
    /// The determinant at a level and power.
    Determinant(u32, i64),
    /// Z_n(3) term by term, at a level and a number of digits.
    Approximant(u32, u64),
    /// zeta(2+3i) to a number of digits, in a fresh process.
    Zeta(u64),
    /// A sum of dense elements, at N and a number of bits.
    Sum(u64, u32),
    /// All matrices of the group H4.
    Coxeter,
    /// The crossings of the diagonals of a regular polygon.
    Crossings(u32),
    /// The sum of k cos(k pi/N) for k < N, term by term.
    Cosines(u64),
    /// The same in one call.
    FromCosines(u64),
    /// The hash of a dense element of 10 bits, by the standard hasher.
    Hash(u64),
    /// The order of two, at these N.
    Compare(u64, u64),
    /// The nearest double to one.
    Double(u64),
    /// The minimal polynomial of the sum of the square roots of the first so many primes.
    PrimeRoots(usize),
    /// The square root of the square of a dense element of 10 bits.
    SquareRoot(u64),
    /// Whether a sum with twelve roots, nested two deep, is 0.
    ZeroTest,
    /// zeta at an integer to a number of digits, with their text, in a fresh process.
    ZetaDigits(u32, u64),
    /// The same for cos(pi/N).
    CosineDigits(u64, u64),
    /// The sum of this power of csc(k pi/n), as a polynomial in n.
    ClosedForm(u32),
}

/// A job whose input is built.
pub struct Prepared {
    /// Computes the answer and drops it.
    pub run: Box<dyn Fn()>,
    /// Computes the answer and its digest.
    pub digest: Box<dyn Fn() -> Integer>,
}

impl std::fmt::Debug for Prepared {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Prepared").finish_non_exhaustive()
    }
}

fn prepared<T>(
    compute: impl Fn() -> T + 'static,
    digest: impl Fn(T) -> Integer + 'static,
) -> Prepared {
    let compute = Rc::new(compute);
    let again = Rc::clone(&compute);
    Prepared {
        run: Box::new(move || _ = black_box(&compute())),
        digest: Box::new(move || digest(again())),
    }
}

impl Kind {
    /// The job in words.
    pub fn title(self) -> String {
        let dense = |what, n: u64, bits| {
            let field = if n.is_power_of_two() && n > 64 {
                format!("n = {}", n.ilog2())
            } else {
                format!("N = {n}")
            };
            format!("{what}, {field}, {bits} bits")
        };
        match self {
            Self::Row(n, r) => format!("row, n = {n}, r = {r}"),
            Self::Printed(n, r) => format!("row, n = {n}, r = {r}, printed, whole process"),
            Self::Product(n, bits) => dense("product", n, bits),
            Self::Inverse(n, bits) => dense("inverse", n, bits),
            Self::Sign(n, bits) => dense("sign", n, bits),
            Self::Minpoly(n) => format!("minimal polynomial of 2cos(pi/{n})"),
            Self::Chebyshev(n) => format!("coefficients of f_{n}"),
            Self::Determinant(n, r) => format!("determinant, n = {n}, r = {r}"),
            Self::Approximant(n, digits) => format!("Z_{n}(3) term by term, {digits} digits"),
            Self::Zeta(digits) => format!("zeta(2+3i), {digits} digits, cold"),
            Self::Sum(n, bits) => dense("sum", n, bits),
            Self::Coxeter => "the 14,400 matrices of H4".into(),
            Self::Crossings(n) => format!("crossings of the diagonals of a {n}-gon"),
            Self::Cosines(n) | Self::FromCosines(n) => format!("`.sum()` of k cos(k pi/{n})"),
            Self::Hash(n) => format!("`hash`, N = {n}"),
            Self::Compare(m, n) => format!("`cmp`, N = {m} and {n}"),
            Self::Double(n) => format!("`to_f64`, N = {n}"),
            Self::PrimeRoots(count) => format!("minimal polynomial of {count} roots of primes"),
            Self::SquareRoot(n) => format!("root of a dense square, N = {n}"),
            Self::ClosedForm(power) => format!("sum of csc^{power} for all n"),
            Self::ZetaDigits(s, digits) => format!("zeta({s}), {digits} digits, printed, cold"),
            Self::CosineDigits(n, digits) => format!("cos(pi/{n}), {digits} digits, printed, cold"),
            Self::ZeroTest => "zero test with 12 nested roots".into(),
        }
    }

    /// Whether only a first run counts, since a peer would cache constants for the next.
    pub fn is_cold(self) -> bool {
        matches!(self, Self::Zeta(_) | Self::ZetaDigits(..) | Self::CosineDigits(..))
    }

    /// Builds the input. A printed row is prepared without the printing.
    pub fn prepare(self) -> Prepared {
        match self {
            Self::Row(n, r) | Self::Printed(n, r) => {
                prepared(move || matrix(n, r), |m| digest(m.first_row()))
            }
            Self::Product(n, bits) => {
                let (field, [a, b]) = elements(n, bits);
                prepared(move || black_box(&a) * &b, move |x| residue(field, &x))
            }
            Self::Inverse(n, bits) => {
                let (field, [a, _]) = elements(n, bits);
                prepared(move || black_box(&a).inverse().unwrap(), move |x| residue(field, &x))
            }
            Self::Sign(n, bits) => {
                let (_, [a, _]) = elements(n, bits);
                prepared(move || black_box(&a).sign().unwrap(), |sign| (sign as i8).into())
            }
            Self::Minpoly(n) => {
                let x: Element = format!("2*cos(pi/{n})").parse().unwrap();
                prepared(move || x.minimal_polynomial().unwrap(), |f| digest(f.coefficients()))
            }
            Self::Chebyshev(n) => prepared(
                move || level(n).minimal_polynomial().unwrap(),
                |f| digest(f.coefficients()),
            ),
            Self::Determinant(n, r) => {
                let m = matrix(n, r);
                prepared(
                    move || m.to_negacyclic().unwrap().determinant().unwrap(),
                    |x| digest(&[x.numer().clone()]),
                )
            }
            Self::Approximant(n, digits) => prepared(
                move || {
                    zeta::internal::sine_term_by_term(
                        &3.into(),
                        level(n),
                        Digits::new(digits).unwrap(),
                    )
                    .unwrap()
                },
                move |value| leading_digits(&value, digits),
            ),
            Self::Zeta(digits) => prepared(
                move || {
                    zeta::zeta(&zeta::Argument::new(2, 3), Digits::new(digits).unwrap()).unwrap()
                },
                move |value| leading_digits(&value, digits),
            ),
            Self::Sum(n, bits) => {
                let (field, [a, b]) = elements(n, bits);
                prepared(move || black_box(&a) + &b, move |x| residue(field, &x))
            }
            Self::Coxeter => prepared(
                || coxeter::enumerate(&coxeter::reflections(coxeter::H4).unwrap()),
                |(_, counts)| digest(&counts.into_iter().map_into().collect_vec()),
            ),
            Self::Crossings(n) => prepared(
                move || diagonals::crossings(n).unwrap(),
                |points| {
                    digest(&[
                        points.len().into(),
                        points.values().map(|k| k * k).sum::<u32>().into(),
                    ])
                },
            ),
            Self::Cosines(n) => prepared(
                move || (1..n).map(|k| k * Angle::new(k, n).unwrap().cos().unwrap()).sum(),
                move |x| residue(Field::new(n).unwrap(), &x),
            ),
            Self::FromCosines(n) => prepared(
                move || {
                    Element::from_cosines((1..n).map(|k| (k.into(), Angle::new(k, n).unwrap())))
                },
                move |x| residue(Field::new(n).unwrap(), &x.unwrap()),
            ),
            Self::Hash(n) => {
                let (_, [a, _]) = elements(n, 10);
                let hasher = BuildHasherDefault::<DefaultHasher>::new();
                prepared(move || hasher.hash_one(black_box(&a)), Integer::from)
            }
            Self::Compare(m, n) => {
                let ((_, [a, _]), (_, [_, b])) = (elements(m, 10), elements(n, 10));
                prepared(move || black_box(&a).cmp(&b), |order| (order as i8).into())
            }
            Self::Double(n) => {
                let (_, [a, _]) = elements(n, 10);
                prepared(move || black_box(&a).to_f64().unwrap(), |x| x.to_bits().into())
            }
            Self::PrimeRoots(count) => prepared(
                move || {
                    let primes = (2..).filter(|&p| (2..p).all(|d| p % d != 0)).take(count);
                    let sum: Real = primes.map(|p: i32| Real::from(p).sqrt().unwrap()).sum();
                    sum.minimal_polynomial().unwrap()
                },
                |f| digest(f.coefficients()),
            ),
            Self::SquareRoot(n) => {
                let (field, [a, _]) = elements(n, 10);
                let square = &a * &a;
                // A peer may give either root.
                let unsigned = move |x: Element| residue(field, &x).min(residue(field, &-x));
                prepared(move || black_box(&square).sqrt().unwrap(), unsigned)
            }
            Self::ClosedForm(power) => prepared(
                move || {
                    format!("sum(k=1..N-1, csc(k*pi/N)^{power})")
                        .parse::<trig_sums::ClosedForm>()
                        .unwrap()
                },
                |form| {
                    let at_1000 =
                        form.cases()[0].formula().unwrap().to_string().replace('N', "1000");
                    digest(&[at_1000
                        .parse::<Element>()
                        .unwrap()
                        .to_rational()
                        .unwrap()
                        .numer()
                        .clone()])
                },
            ),
            Self::ZetaDigits(s, digits) => prepared(
                move || zeta::zeta(&s.into(), Digits::new(digits).unwrap()).unwrap().to_string(),
                text_digest,
            ),
            Self::CosineDigits(n, digits) => prepared(
                move || {
                    Angle::new(1, n)
                        .unwrap()
                        .cos()
                        .unwrap()
                        .to_decimal(Digits::new(digits).unwrap())
                        .unwrap()
                        .to_string()
                },
                text_digest,
            ),
            Self::ZeroTest => prepared(zero_test, |is_zero| u8::from(is_zero).into()),
        }
    }

    /// The name of the peers' routine and its arguments, as a list that gp and JSON both read.
    pub fn request(self) -> String {
        let list = |list: &[Integer]| format!("[{}]", list.iter().join(","));
        let dense = |name: &str, n, bits| {
            let field = Field::new(n).unwrap();
            let ((p, w), [a, b]) =
                (root_of_unity(field), coordinates(field, bits).map(|x| list(&x)));
            format!("[\"{name}\",{n},{p},{w},{a},{b}]")
        };
        match self {
            Self::Row(n, r) => format!("[\"row\",{n},{r}]"),
            Self::Printed(n, r) => format!("[\"printed\",{n},{r}]"),
            Self::Product(n, bits) => dense("product", n, bits),
            Self::Inverse(n, bits) => dense("inverse", n, bits),
            Self::Sign(n, bits) => dense("sign", n, bits),
            Self::Minpoly(n) => format!("[\"minpoly\",{n}]"),
            Self::Chebyshev(n) => format!("[\"chebyshev\",{n}]"),
            Self::Determinant(n, r) => format!(
                "[\"determinant\",[{}]]",
                matrix(n, r).rows().map(|row| list(&row)).join(",")
            ),
            Self::Approximant(n, digits) => format!("[\"approximant\",{n},{digits}]"),
            Self::Zeta(digits) => format!("[\"zeta\",{digits}]"),
            Self::Sum(n, bits) => dense("sum", n, bits),
            Self::Coxeter => "[\"coxeter\"]".into(),
            Self::Crossings(n) => format!("[\"crossings\",{n}]"),
            Self::PrimeRoots(count) => format!("[\"prime_roots\",{count}]"),
            Self::ClosedForm(power) => format!("[\"closed_form\",{power}]"),
            Self::ZetaDigits(s, digits) => format!("[\"zeta_digits\",{s},{digits}]"),
            Self::CosineDigits(n, digits) => format!("[\"cosine_digits\",{n},{digits}]"),
            Self::SquareRoot(n) => dense("square_root", n, 10),
            Self::Cosines(_)
            | Self::ZeroTest
            | Self::FromCosines(_)
            | Self::Hash(_)
            | Self::Compare(..)
            | Self::Double(_) => "[\"none\"]".into(),
        }
    }
}

/// sqrt(p + sqrt(q)) + sqrt(p - sqrt(q)) = sqrt(2p + 2 sqrt(p^2 - q)), summed over two pairs.
fn zero_test() -> bool {
    let root = |p: i32, c: i32, q: i32| (Real::from(q).sqrt().unwrap() * c + p).sqrt().unwrap();
    let pairs = [(3, 2), (5, 3)].into_iter();
    let left: Real = pairs.clone().map(|(p, q)| root(p, 1, q) + root(p, -1, q)).sum();
    (left - pairs.map(|(p, q)| root(2 * p, 2, p * p - q)).sum::<Real>()).is_zero()
}

fn level(n: u32) -> Level {
    Level::new(n).unwrap()
}

fn matrix(n: u32, r: i64) -> PowerMatrix {
    PowerMatrix::new(Base::Cos, level(n), r).unwrap()
}

fn coordinates(field: Field, bits: u32) -> [Vec<Integer>; 2] {
    [1, 2].map(|seed| integers(field.degree(), bits, seed))
}

fn elements(n: u64, bits: u32) -> (Field, [Element; 2]) {
    let field = Field::new(n).unwrap();
    (field, coordinates(field, bits).map(|list| field.element(list, 1.into()).unwrap()))
}

/// The digest of both parts, cut off five digits before the end.
fn leading_digits(value: &zeta::Value, digits: u64) -> Integer {
    let cut = |x: &Float| {
        (x.clone() * Integer::from(Integer::u_pow_u(10, digits as u32 - 5)))
            .floor()
            .to_integer()
            .unwrap()
    };
    digest(&[cut(value.midpoint().real()), cut(value.midpoint().imag())])
}

/// The digest of the characters, but for the last five.
fn text_digest(text: String) -> Integer {
    digest(&text.bytes().take(text.len() - 5).map_into().collect_vec())
}
