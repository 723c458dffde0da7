//! Linear algebra, against Laplace's expansion and against the definitions.

use proptest::prelude::*;
use trig_field::{Element, Error, Field, Matrix};

use crate::{parse, sample_in, seeded};

fn laplace(m: &Matrix) -> Element {
    let n = m.shape().0;
    let minor = |k| Matrix::from_fn(n - 1, n - 1, |i, j| &m[(i + 1, j + usize::from(j >= k))]);
    let term = |k: usize| &m[(0, k)] * laplace(&minor(k)) * (-1i32).pow(k as u32);
    if n == 0 { 1.into() } else { (0..n).map(term).sum() }
}

fn matrix(n: u64, rows: usize, columns: usize) -> impl Strategy<Value = Matrix> {
    let entry = sample_in(Field::new(n).unwrap()).prop_map(|sample| sample.exact);
    prop::collection::vec(entry, rows * columns)
        .prop_map(move |list| Matrix::from_fn(rows, columns, |i, j| &list[i * columns + j]))
}

fn field() -> impl Strategy<Value = u64> {
    prop::sample::select(&[1, 5, 7, 16][..])
}

proptest! {
    #![proptest_config(seeded(100))]

    /// The sizes lie on both sides of the degrees, where the determinant changes its method.
    #[test]
    fn determinant_inverse_and_solution(m in (field(), 0usize..6).prop_flat_map(|(n, size)| matrix(n, size, size))) {
        let (determinant, size) = (m.determinant().unwrap(), m.shape().0);
        prop_assert_eq!(&determinant, &laplace(&m));
        if determinant.is_zero() {
            prop_assert_eq!(m.inverse(), Err(Error::Singular));
        } else {
            prop_assert_eq!(&m * m.inverse().unwrap(), Matrix::identity(size));
            let x: Vec<Element> = (0..size).map(|k| parse("sqrt(3)") + k).collect();
            prop_assert_eq!(m.solve(&m.mul_vector(&x).unwrap()), Ok(x));
        }
    }

    #[test]
    fn a_kernel_is_a_basis_of_what_goes_to_zero(
        (a, b) in (field(), 1usize..5, 0usize..4, 1usize..6)
            .prop_flat_map(|(n, rows, inner, columns)| (matrix(n, rows, inner), matrix(n, inner, columns)))
    ) {
        let m = &a * &b;
        let (kernel, rank) = (m.kernel().unwrap(), m.transpose().rank().unwrap());
        prop_assert!(rank <= a.shape().1);
        prop_assert!(kernel.iter().all(|x| m.mul_vector(x).unwrap().iter().all(Element::is_zero)));
        prop_assert_eq!(Matrix::from_rows(&kernel).unwrap().rank(), Ok(m.shape().1 - rank));
    }
}

/// The Gram determinant of H4 is (7 - 3 sqrt(5))/2, and that of an affine group is 0.
#[test]
fn gram_determinants_of_coxeter_groups() {
    let gram = |orders: &[u32]| {
        Matrix::from_fn(orders.len() + 1, orders.len() + 1, |i, j| match i.abs_diff(j) {
            0 => 2.into(),
            1 => parse(&format!("-2cos(pi/{})", orders[i.min(j)])),
            _ => 0.into(),
        })
    };
    assert_eq!(gram(&[5, 3, 3]).determinant(), Ok(parse("(7 - 3sqrt(5))/2")));
    assert_eq!(gram(&[4, 3, 4]).determinant(), Ok(0.into()));
}

#[test]
fn what_has_no_answer_says_why() {
    let (tall, flat) =
        (Matrix::from_rows([[1], [2]]).unwrap(), Matrix::from_rows([[1, 2]]).unwrap());
    assert_eq!(tall.solve(&[3.into(), 6.into()]), Ok(vec![3.into()]));
    assert_eq!(tall.solve(&[3.into(), 7.into()]), Err(Error::NoSolution));
    assert_eq!(flat.solve(&[3.into()]), Err(Error::Singular));
    let errors = [
        tall.determinant().err(),
        tall.inverse().err(),
        tall.checked_mul(&tall).err(),
        tall.solve(&[]).err(),
        Matrix::from_rows([vec![1], vec![]]).err(),
    ];
    assert!(errors.iter().all(|error| matches!(error, Some(Error::Shape(_)))));
    assert_eq!(tall.to_string(), "[1]\n[2]");
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn sums_and_powers_agree_with_their_entries(
        (a, b) in (field(), 1usize..4).prop_flat_map(|(n, size)| (matrix(n, size, size), matrix(n, size, size))),
        exponent in 0i64..7,
    ) {
        let (size, factor) = (a.shape().0, parse("cos(pi/9)"));
        let by_entries = Matrix::from_fn(size, size, |i, j| &a[(i, j)] * &factor - &b[(i, j)] / 3);
        prop_assert_eq!(&a * factor + -&b / 3, by_entries);
        prop_assert_eq!(a.pow(exponent).unwrap(), (0..exponent).fold(Matrix::identity(size), |power, _| power * &a));
        prop_assert_eq!(a.kronecker(&b).unwrap().trace().unwrap(), a.trace().unwrap() * b.trace().unwrap());
    }
}

#[test]
fn a_power_that_would_fill_the_memory_is_refused() {
    let fibonacci = Matrix::from_rows([[1, 1], [1, 0]]).unwrap();
    assert!(matches!(fibonacci.pow(i64::MAX), Err(Error::TooLarge(_))));
    assert!(matches!(fibonacci.checked_add(&Matrix::identity(3)), Err(Error::Shape(_))));
}
