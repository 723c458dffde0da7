//! `Real` and `Complex` as Rust's generic code sees them: operators, traits, storage and matrices.

use std::collections::HashSet;

use itertools::Itertools;
use num_traits::{FromPrimitive, Inv, Num, Pow, Signed, ToPrimitive};
use trig_field::{Matrix, Notation};
use trig_radical::rug::ops::Pow as _;
use trig_radical::{Angle, Complex, Element, Error, Float, Integer, Rational, Real};

fn root(x: impl Into<Real>, n: u32) -> Real {
    x.into().root(n).unwrap()
}

/// exp(2 pi i k/n).
fn unit(k: usize, n: usize) -> Complex {
    let angle = Angle::new(2 * k, n).unwrap();
    Complex::new(angle.cos().unwrap(), angle.sin().unwrap())
}

#[test]
fn operators_mix_on_both_sides() {
    let (x, half) = (root(2, 3), Rational::from((1, 2)));
    assert_eq!(2 / &x, &x * &x);
    assert_eq!(&half * (4u64 * &x) - Integer::from(1), -1 + &x * 2i8);
    assert_eq!(Element::from(3) - &x + &x, Real::from(3));
    assert_eq!((1 + Complex::i() * &x) * (1 - &x * Complex::i()), Complex::from(1 + &x * &x));
    assert_eq!([&x, &x, &x].into_iter().product::<Real>(), 2.into());
    assert!(x.checked_div(&Real::from(0)).is_err());
    assert_eq!(x.display(Notation::Latex).to_string(), r"\sqrt[3]{2}");
}

#[test]
fn generic_code_takes_them() -> Result<(), Error> {
    fn horner<T: Num + Clone + FromPrimitive>(coefficients: &[i64], x: &T) -> T {
        coefficients.iter().fold(T::zero(), |sum, &c| sum * x.clone() + T::from_i64(c).unwrap())
    }
    let x = root(20, 3);
    assert!(horner(&[1, 0, 0, -20], &x).is_zero() && horner(&[1, 1, 1], &unit(1, 3)).is_zero());
    assert_eq!((Signed::abs(&-&x), Signed::signum(&-&x)), (x.clone(), Real::from(-1)));
    assert_eq!(((-&x).to_i64(), Complex::i().to_i64()), (Some(-2), None));
    assert_eq!((-&x % 2, (&x).inv()), (2 - &x, Pow::pow(&x, -1)));
    // With the trait in scope, this is still the method that returns an error.
    assert_eq!(x.pow(3)?, 20.into());
    assert_eq!(Real::try_from(0.375)?, (3, 8).into());
    assert!(Real::try_from(f64::NAN).is_err());
    assert_eq!(Complex::new(&x, -&x).round()?, Complex::new(3, -3));
    Ok(())
}

#[test]
fn equal_numbers_in_different_towers_are_one_key() {
    let golden = Real::from(Angle::new(1, 5).unwrap().cos().unwrap()) * 2;
    let nested = root(root(2, 3) - 1, 3);
    let flat = root((1, 9), 3) - root((2, 9), 3) + root((4, 9), 3);
    let all = [
        golden,
        root(2 + root(5, 2), 3),
        nested,
        flat,
        root(4, 6),
        root(2, 3),
        root(2, 3) - root(2, 3),
        0.into(),
    ];
    assert_eq!(all.iter().collect::<HashSet<_>>().len(), 4);
    assert_eq!(all.iter().map(|x| x * Complex::i()).collect::<HashSet<_>>().len(), 4);
}

#[test]
fn a_perimeter_of_twenty_independent_roots() -> Result<(), Error> {
    let primes = (100..).filter(|n| (2..*n).all(|d| n % d != 0)).take(20).collect_vec();
    let sum: Real = primes.iter().map(|&p| root(p, 2)).sum();
    let by_mpfr =
        primes.iter().fold(Float::new(300), |sum, &p| sum + Float::with_val(300, p).sqrt());
    assert_eq!(sum.to_f64()?, by_mpfr.to_f64());
    assert_eq!((&sum * &sum).to_f64()?, by_mpfr.pow(2u32).to_f64());
    // No root is counted twice, in whatever order and product it comes.
    let backwards: Real = primes.iter().rev().map(|&p| root(4 * p, 2) / 2).sum();
    assert_eq!(sum, backwards);
    let mixed = &sum + root(primes[3] * primes[17], 2);
    assert_eq!(
        (mixed.roots(), mixed - &sum),
        (sum.roots(), root(primes[3], 2) * root(primes[17], 2))
    );
    Ok(())
}

#[test]
fn the_fourier_matrix_is_unitary_and_of_order_four() -> Result<(), Error> {
    for n in [3, 5, 8] {
        let fourier = Matrix::tabulate(n, n, |i, j| unit(i * j, n)) / Complex::from(root(n, 2));
        let one = Matrix::scalar(n, Complex::from(1));
        assert_eq!((&fourier * fourier.adjoint(), fourier.pow(4)?), (one.clone(), one.clone()));
        assert_ne!(fourier.pow(2)?, one);
        assert_eq!(fourier.inverse()?, fourier.adjoint());
        assert_eq!(fourier.determinant()?.pow(4)?, 1.into());
    }
    Ok(())
}

#[test]
fn clifford_and_t() -> Result<(), Error> {
    let h = Matrix::from_rows([[1, 1], [1, -1]])?.map(Complex::from) / Complex::from(root(2, 2));
    let t = Matrix::new([[1.into(), 0.into()], [0.into(), unit(1, 8)]])?;
    assert_eq!((&h * t.pow(2)?).pow(3)?, Matrix::scalar(2, unit(1, 8)));
    assert_eq!(t.pow(i64::MAX)?, t.adjoint());
    assert_eq!(h.kronecker(&t)?.trace()?, 0.into());
    assert!(matches!((&h * &t).pow(1 << 60), Err(Error::TooLarge(_))));
    Ok(())
}

#[cfg(feature = "num-complex")]
#[test]
fn the_complex_numbers_of_num_convert() {
    let theirs = num_complex::Complex::new(Element::from(1), "1 + sqrt(2)".parse().unwrap());
    let square = Complex::from(&theirs * &theirs);
    assert_eq!(square, Complex::new(1, 1 + root(2, 2)).pow(2).unwrap());
    assert_eq!(&num_complex::Complex::<Real>::from(square.clone()).im, square.im());
}

#[cfg(feature = "serde")]
mod stored {
    use serde_json::{from_str, to_string};

    use super::*;

    /// 3 cbrt(2)^2.
    const VERSION_1: &str = concat!(
        r#"{"version":1,"roots":[{"degree":3,"radicand":[{"coefficient":{"version":1,"n":1,"coordinates":["2"],"#,
        r#""denominator":"1"},"powers":[]}]}],"terms":[{"coefficient":{"version":1,"n":1,"coordinates":["3"],"#,
        r#""denominator":"1"},"powers":[[0,2]]}]}"#
    );

    #[test]
    fn values_read_back() {
        let nested = root(root(2, 3) + Angle::new(1, 7).unwrap().cos().unwrap(), 2);
        for x in [0.into(), root(-5, 5) / 7, &nested + root(1009, 2), 1 / (nested + 1)] {
            assert_eq!(from_str::<Real>(&to_string(&x).unwrap()).unwrap(), x);
            let m = Matrix::scalar(2, Complex::new(&x, root(3, 4)));
            assert_eq!(from_str::<Matrix<Complex>>(&to_string(&m).unwrap()).unwrap(), m);
        }
    }

    #[test]
    fn version_1_opens_and_damage_is_refused() {
        let x = 3 * root(4, 3);
        assert_eq!(from_str::<Real>(VERSION_1).unwrap(), x);
        let z = format!(r#"{{"version":1,"re":{VERSION_1},"im":{VERSION_1}}}"#);
        assert_eq!(from_str::<Complex>(&z).unwrap(), Complex::new(&x, &x));
        let m = format!(r#"{{"version":1,"rows":1,"columns":1,"entries":[{VERSION_1}]}}"#);
        assert_eq!(from_str::<Matrix<Real>>(&m).unwrap(), Matrix::scalar(1, x));
        assert!(from_str::<Matrix<Real>>(&m.replace(r#""rows":1"#, r#""rows":2"#)).is_err());
        let endless = r#"{"version":1,"rows":18446744073709551615,"columns":0,"entries":[]}"#;
        assert!(from_str::<Matrix<Real>>(endless).is_err());
        for (good, bad) in [
            (":1,\"roots", ":2,\"roots"),
            ("[0,2]", "[1,2]"),
            ("[0,2]", "[0,3]"),
            (":3,", ":0,"),
            (":3,", ":4000000000,"),
        ] {
            assert!(from_str::<Real>(&VERSION_1.replace(good, bad)).is_err(), "{bad}");
        }
    }
}
