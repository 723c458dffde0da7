//! The kinds of job, and how they are named to a reader and to the peers.

use itertools::Itertools;
use rug::Integer;
use trig_field::Field;

use crate::equations::{product_of_four, to_isolate};
use crate::inputs::{coordinates, matrix, root_of_unity};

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
    /// The reduced form of an expression in x, y and z.
    Reduce(&'static str),
    /// Its expanded form.
    Expand(&'static str),
    /// This power of 1 + cos x + cos y + cos z, as a Laurent polynomial.
    Power(u32),
    /// The exact roots of T_n(x) = 1, with their text.
    ChebyshevRoots(u32),
    /// The factors of a product of four random polynomials of this degree.
    Factor(usize),
    /// The real roots to 128 bits at this degree, of a random polynomial or else of one with only real roots.
    RealRoots(usize, bool),
    /// The twelve Gauss periods for 1009 from their polynomial, with their text.
    Periods,
    /// zeta on the critical line to 30 digits, at ten to this power.
    Height(u32),
    /// zeta(3, 1/7) to a number of digits, with their text, in a fresh process.
    Hurwitz(u64),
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
            Self::Reduce(text) => format!("{text} reduced"),
            Self::Expand(text) => format!("{text} expanded"),
            Self::Power(e) => format!("(1+cos(x)+cos(y)+cos(z))^{e} multiplied out"),
            Self::ChebyshevRoots(n) => format!("exact roots of T_{n}(x) = 1, printed"),
            Self::Factor(n) => format!("factors of four random polynomials of degree {n}"),
            Self::RealRoots(n, true) => format!("real roots, random of degree {n}, 128 bits"),
            Self::RealRoots(n, false) => format!("real roots of 2 T_{n}(x) + x, 128 bits"),
            Self::Periods => "the twelve periods of 1009 from their polynomial, printed".into(),
            Self::Height(power) => format!("zeta(1/2 + 10^{power} i), 30 digits"),
            Self::Hurwitz(digits) => format!("zeta(3, 1/7), {digits} digits, printed, cold"),
            Self::ZeroTest => "zero test with 12 nested roots".into(),
        }
    }

    /// Whether only a first run counts, since a peer would cache constants for the next.
    pub fn is_cold(self) -> bool {
        matches!(
            self,
            Self::Zeta(_) | Self::ZetaDigits(..) | Self::CosineDigits(..) | Self::Hurwitz(_)
        )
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
            Self::Reduce(text) => format!("[\"reduce\",\"{text}\"]"),
            Self::Expand(text) => format!("[\"expand\",\"{text}\"]"),
            Self::Power(e) => format!("[\"laurent_power\",{e}]"),
            Self::ChebyshevRoots(n) => format!("[\"chebyshev_roots\",{n}]"),
            Self::Factor(n) => format!("[\"factor\",{}]", list(&product_of_four(n))),
            Self::RealRoots(n, is_random) => {
                format!("[\"real_roots\",{}]", list(&to_isolate(n, is_random)))
            }
            Self::Height(power) => format!("[\"height\",{power}]"),
            Self::Hurwitz(digits) => format!("[\"hurwitz\",{digits}]"),
            Self::SquareRoot(n) => dense("square_root", n, 10),
            Self::Cosines(_)
            | Self::ZeroTest
            | Self::Periods
            | Self::FromCosines(_)
            | Self::Hash(_)
            | Self::Compare(..)
            | Self::Double(_) => "[\"none\"]".into(),
        }
    }
}
