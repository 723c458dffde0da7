//! What cargo-semver-checks does not see: re-exports from other crates, and the types of
//! arguments, results and variants. Most of this is checked by being compiled.

use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::str::FromStr;
use std::time::Duration;

use trig_calc::{Answer, Calculator, ClosedForm, Complex, Number, Real, Reply, Verdict};
use trig_field::{
    Angle, Automorphism, Decimal, Digits, Element, Error, Field, Float, Form, Integer, Limits,
    Matrix, Notation, Orbit, Polynomial, Progress, Rational, Stopped, TooLarge, Watch,
};
use trig_sums::Case;

type Exact<T> = Result<T, Error>;
type Calculated<T> = Result<T, trig_calc::Error>;

fn value<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}
fn key<T: Eq + Hash>() {}
fn shown<T: Display>() {}
fn error<T: std::error::Error + PartialEq + From<TooLarge> + From<Stopped>>() {}

/// Each method can be called on a reference with these arguments, and returns this type. A later
/// release may take more general arguments.
macro_rules! methods {
    ($Type:ty: $($name:ident($($argument:ident: $Argument:ty),*) -> $Result:ty;)*) => {$(
        let _ = |x: &'static $Type, $($argument: $Argument),*| -> $Result { x.$name($($argument),*) };
    )*};
}

/// Each crate still exports these, as the very types that are imported above.
macro_rules! exports {
    ($($library:ident: $($name:ident)*;)*) => {$($(
        let _ = |x: $library::$name| -> $name { x };
    )*)*};
}

#[test]
fn watches() {
    exports! {
        cheb: Stopped Watch;
        powmat: Stopped Watch;
        zeta: Angle Form Stopped Watch;
        trig_sums: Form Limits Notation Stopped TooLarge Watch;
        trig_radical: Angle Decimal Digits Element Error Float Form Integer Limits Notation;
        trig_radical: Polynomial Rational Watch;
        trig_calc: Angle Decimal Digits Element Form Integer Limits Notation Polynomial Rational;
        trig_calc: Stopped TooLarge Watch;
    }
    value::<(Watch, Progress, Stopped)>();
    key::<Stopped>();
    error::<Error>();
    error::<cheb::Error>();
    error::<powmat::Error>();
    error::<zeta::Error>();
    error::<trig_sums::Error>();
    error::<trig_calc::Error>();

    let watch = Watch::default();
    let progress: Progress = watch.progress();
    let state: (Option<&'static str>, Option<f64>) = (progress.step(), progress.fraction());
    assert_eq!((state, progress), ((None, None), Watch::new().progress()));
    // The job of a scope need not be `Send`.
    let base = std::rc::Rc::new(Element::from(3));
    assert!(watch.scope(|| base.pow(100_000)).is_ok());
    let least: Limits = watch.least_limits();
    assert!(least.scope(|| base.pow(100_000)).is_ok());

    let stopped: Stopped = Watch::with_time_limit(Duration::ZERO).check().unwrap_err();
    let _: Box<dyn std::error::Error + Send + Sync> = stopped.into();
    assert_eq!(stopped, Stopped::OutOfTime(Duration::ZERO));
}

#[test]
fn fields_and_matrices() {
    value::<(Angle, Form, Matrix, Orbit, Polynomial)>();
    key::<(Angle, Decimal, Matrix, Polynomial)>();
    shown::<Matrix>();
    methods! { Angle:
        cos() -> Exact<Element>; sin() -> Exact<Element>; tan() -> Exact<Element>;
        cot() -> Exact<Element>; sec() -> Exact<Element>; csc() -> Exact<Element>;
    }
    methods! { Element:
        acos() -> Option<Angle>; asin() -> Option<Angle>; atan() -> Exact<Option<Angle>>;
        is_integer() -> bool; is_positive() -> bool; is_negative() -> bool;
        to_integer() -> Option<Integer>; round() -> Exact<Integer>; trunc() -> Exact<Integer>;
        square() -> Element; root(n: u32) -> Exact<Element>; check_printable() -> Exact<()>;
        simplest() -> Exact<Form>; square_roots() -> Exact<Form>; orbit() -> Exact<Orbit>;
        galois_sum(weights: &[(u64, i64)]) -> Exact<Element>;
    }
    methods! { Field: root(y: &Element, n: u32) -> Exact<Option<Element>>; }
    methods! { Orbit:
        conjugates() -> &[(Automorphism, Element)]; degree() -> usize;
        trace() -> &Rational; norm() -> &Rational;
    }
    methods! { Matrix:
        shape() -> (usize, usize); transpose() -> Matrix; checked_mul(y: &Matrix) -> Exact<Matrix>;
        mul_vector(v: &[Element]) -> Exact<Vec<Element>>; solve(v: &[Element]) -> Exact<Vec<Element>>;
        determinant() -> Exact<Element>; inverse() -> Exact<Matrix>; rank() -> Exact<usize>;
        kernel() -> Exact<Vec<Vec<Element>>>;
    }
    methods! { Polynomial: check_printable() -> Exact<()>; }
    methods! { powmat::ClosedForm: check_printable() -> Result<(), powmat::Error>; }
    methods! { powmat::Eigenvalue:
        to_decimals(digits: Digits) -> Result<(Decimal, Decimal), powmat::Error>;
    }
    let _ = |s: &zeta::Argument| -> Result<Option<Form>, zeta::Error> { zeta::exact(s) };

    let mut m = Matrix::from_fn(2, 2, |i: usize, j: usize| i + j);
    m[(0, 0)] = Element::try_from(0.5f64).unwrap();
    assert_eq!((m.rows().len(), &m[(0, 0)]), (2, &Element::from((1, 2))));
    let x = Polynomial::chebyshev(&1.into()).unwrap();
    assert_eq!(&x * &x + &x - -&x, Polynomial::from(vec![0.into(), 2.into(), 1.into()]));
    assert_eq!(Angle::from_degrees(60).display(Notation::Sympy).to_string(), "pi/3");
    assert_eq!(Notation::Sympy as u8, 4);
}

fn arithmetic<T, R>()
where
    T: From<R> + Neg<Output = T> + Sum<R> + Product<R> + Default + Eq + Display,
    T: Add<R, Output = T> + Sub<R, Output = T> + Mul<R, Output = T> + Div<R, Output = T>,
    T: AddAssign<R> + SubAssign<R> + MulAssign<R> + DivAssign<R>,
    for<'a> &'a T: Add<R, Output = T> + Sub<R, Output = T> + Neg<Output = T>,
    for<'a> &'a T: Mul<R, Output = T> + Div<R, Output = T>,
{
}

#[test]
fn radicals() {
    macro_rules! operands {
        ($($Right:ty),*) => {$(
            arithmetic::<Real, $Right>();
            arithmetic::<Complex, $Right>();
        )*};
    }
    operands!(Real, &Real, Element, &Element, Rational, &Rational, Integer, &Integer);
    operands!(i32, i64, u32, u64, usize);
    arithmetic::<Complex, Complex>();
    arithmetic::<Complex, &Complex>();
    value::<(Real, Complex)>();
    macro_rules! in_common {
        ($($T:ty),*) => {$(methods! { $T:
            is_zero() -> bool; to_rational() -> Option<Rational>; abs() -> Exact<Real>;
            checked_add(y: &$T) -> Exact<$T>; checked_sub(y: &$T) -> Exact<$T>;
            checked_mul(y: &$T) -> Exact<$T>; checked_div(y: &$T) -> Exact<$T>;
            inverse() -> Exact<$T>; pow(exponent: i64) -> Exact<$T>; sqrt() -> Exact<$T>;
            simplest() -> Exact<Form>; square_roots() -> Exact<Form>;
            minimal_polynomial() -> Exact<Polynomial>;
        })*};
    }
    in_common!(Real, Complex);
    methods! { Real:
        root(n: u32) -> Exact<Real>; to_element() -> Exact<Option<Element>>;
        sign() -> Exact<Ordering>; checked_cmp(y: &Real) -> Exact<Ordering>; cmp(y: &Real) -> Ordering;
        floor() -> Exact<Integer>; to_float(precision: u32) -> Exact<Float>; to_f64() -> Exact<f64>;
        to_decimal(digits: Digits) -> Exact<Decimal>;
    }
    methods! { Complex:
        re() -> &Real; im() -> &Real; is_real() -> bool; conj() -> Complex; norm() -> Exact<Real>;
        arg() -> Exact<Option<Angle>>; root(n: u32) -> Exact<Option<Complex>>;
        to_decimals(digits: Digits) -> Exact<(Decimal, Decimal)>;
    }
    let _: u32 = Real::MAX_DEGREE;
    // Programs leave these types to inference.
    assert!(Real::from(2) == 2.into() && Real::from(2) < 3.into());
    assert_eq!(Complex::new(0, 1).pow(2), Ok((-1).into()));
}

#[test]
fn questions_and_answers() {
    fn number<T>()
    where
        T: FromStr<Err = trig_calc::Error> + From<Complex> + From<Real> + From<Element>,
        T: From<Angle> + From<Rational> + From<Integer> + From<i32> + From<i64> + Display,
    {
    }
    number::<Number>();
    value::<(Answer, Calculator, Case, ClosedForm, Number, Reply, Verdict)>();
    value::<(trig_calc::Error, trig_sums::Error)>();
    shown::<Case>();
    methods! { Number:
        is_real() -> bool; to_rational() -> Option<Rational>; to_angle() -> Option<Angle>;
        to_complex() -> Option<Complex>; to_element() -> Calculated<Option<Element>>;
        simplest() -> Calculated<Form>; square_roots() -> Calculated<Form>;
        to_decimals(digits: Digits) -> Calculated<(Decimal, Decimal)>;
        minimal_polynomial() -> Calculated<Polynomial>;
    }
    methods! { Reply: answers() -> &[Answer]; reading() -> Option<&str>; }
    methods! { ClosedForm: variable() -> &str; cases() -> &[Case]; }
    methods! { Case:
        modulus() -> u64; residue() -> u64; first() -> u64;
        formula() -> Option<Form>; condition() -> String;
    }

    // `Verdict` is exhaustive, so this match must keep compiling.
    let point = |verdict: trig_sums::Verdict| -> (bool, u64) {
        match verdict {
            Verdict::Proved(from) => (true, from),
            Verdict::Refuted(n) => (false, n),
        }
    };
    let mut calculator = Calculator::default();
    let questions = ["1/2", "1 < 2", "sum(k=1..m, k)", "sum(k=1..m, k) = m"];
    let replies: [Calculated<Reply>; 4] = questions.map(|text| calculator.ask(text));
    let answers = replies.map(|reply| reply.unwrap().answers()[0].clone());
    let [
        Answer::Number(half),
        Answer::Truth(true),
        Answer::ClosedForm(form),
        Answer::Verdict(verdict, letter),
    ] = answers
    else {
        panic!("an answer is of another kind")
    };
    let (half, form, letter): (Number, ClosedForm, String) = (half, form, letter);
    assert_eq!(half.to_rational(), Some((1, 2).into()));
    assert_eq!((form.variable(), letter.as_str()), ("m", "m"));
    assert_eq!((point(verdict), verdict), ((false, 2), Verdict::Refuted(2)));
}

#[test]
fn errors_keep_their_contents() {
    use trig_calc::Error as Calc;
    use trig_sums::Error as Sums;

    let _: [fn(&'static str) -> Error; 2] = [Error::Shape, Error::Unsupported];
    let _: fn(u32) -> Error = Error::NotInRadix;
    let _: fn(usize) -> Error = Error::NotConstructible;
    let _: fn(&'static str) -> Sums = Sums::NoClosedForm;
    let _: fn(u64) -> Sums = Sums::Undecided;
    let _: [fn(&'static str) -> Calc; 2] = [Calc::Domain, Calc::NoExactForm];
    let _: fn(Sums) -> Calc = Calc::Sums;
    let _: fn(u32) -> Calc = Calc::Undecided;
    let _: fn(trig_field::Function, String) -> Calc = Calc::Radians;
    assert_eq!("1/0".parse::<Number>().err(), Some(Calc::Field(Error::DivisionByZero)));
    assert!(matches!("1 +".parse::<ClosedForm>(), Err(Sums::Field(Error::Parse(_)))));
    let singular = Matrix::from_rows([[1, 2], [2, 4]]).unwrap();
    assert_eq!(singular.inverse(), Err(Error::Singular));
}
