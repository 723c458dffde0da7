//! What each job computes.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::hint::black_box;
use std::rc::Rc;

use itertools::Itertools;
use rug::{Float, Integer};
use trig_calc::{Answer, Calculator, Expression};
use trig_field::{Angle, Digits, Element, Field, Form};
use trig_radical::Real;

use crate::examples::{coxeter, diagonals};
use crate::inputs::{digest, elements, level, matrix, residue};
use crate::{Kind, equations};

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
            Self::Height(power) => {
                let s = zeta::Argument::new((1, 2), 10u64.pow(power));
                prepared(
                    move || zeta::zeta(&s, Digits::new(30).unwrap()).unwrap(),
                    |value| leading_digits(&value, 30),
                )
            }
            Self::Hurwitz(digits) => {
                let (s, a, digits) = (3.into(), (1, 7).into(), Digits::new(digits).unwrap());
                prepared(move || zeta::hurwitz(&s, &a, digits).unwrap().to_string(), text_digest)
            }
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
            Self::Reduce(text) => prepared(move || in_letters(text).reduced().unwrap(), at_a_point),
            Self::Expand(text) => {
                prepared(move || in_letters(text).expanded().unwrap(), at_a_point)
            }
            Self::Power(e) => prepared(
                move || in_letters(&format!("(1 + cos(x) + cos(y) + cos(z))^{e}")),
                |power| at_a_point(power.reduced().unwrap()),
            ),
            Self::ChebyshevRoots(n) => prepared(
                move || equations::solutions(&format!("T_{{{n}}}(x) = 1")),
                |all| all.len().into(),
            ),
            Self::Factor(n) => {
                let f = equations::product_of_four(n);
                prepared(
                    move || cospow_poly::dense::factors(&f).unwrap(),
                    |all| all.iter().map(|own| digest(own)).sum(),
                )
            }
            Self::RealRoots(n, is_random) => {
                let f = equations::to_isolate(n, is_random);
                prepared(move || equations::real_roots(&f), equations::roots_digest)
            }
            Self::Periods => {
                let equation = equations::periods_equation(1009, 11, 12);
                prepared(
                    move || equations::solutions(&equation),
                    |all| all.iter().filter(|own| own.contains("/1009")).count().into(),
                )
            }
            Self::ZeroTest => prepared(zero_test, |is_zero| u8::from(is_zero).into()),
        }
    }
}

fn in_letters(text: &str) -> Expression {
    text.parse().unwrap()
}

/// The value at x = 1/7, y = 2/7 and z = 3/7, to 30 places.
fn at_a_point(form: Form) -> Integer {
    let question = format!("x := 1/7; y := 2/7; z := 3/7; floor(10^30*({form}))");
    let reply = Calculator::new().ask(&question).unwrap();
    let [Answer::Number(value)] = reply.answers() else { panic!("{reply:?}") };
    value.to_rational().unwrap().into_numer_denom().0
}

/// sqrt(p + sqrt(q)) + sqrt(p - sqrt(q)) = sqrt(2p + 2 sqrt(p^2 - q)), summed over two pairs.
fn zero_test() -> bool {
    let root = |p: i32, c: i32, q: i32| (Real::from(q).sqrt().unwrap() * c + p).sqrt().unwrap();
    let pairs = [(3, 2), (5, 3)].into_iter();
    let left: Real = pairs.clone().map(|(p, q)| root(p, 1, q) + root(p, -1, q)).sum();
    (left - pairs.map(|(p, q)| root(2 * p, 2, p * p - q)).sum::<Real>()).is_zero()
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
