//! The negacyclic algebra against dense linear algebra.

use itertools::{Itertools, iproduct};
use powmat::{Angle, Base, Element, Error, Negacyclic, PowerMatrix, Rational};
use proptest::prelude::*;

use crate::level;

type Dense = Vec<Vec<Rational>>;

fn dense(matrix: &Negacyclic) -> Dense {
    (1..=matrix.pattern().dimension()).map(|i| matrix.row(i).unwrap()).collect()
}

fn transpose(a: &Dense) -> Dense {
    (0..a.len()).map(|j| a.iter().map(|row| row[j].clone()).collect()).collect()
}

fn apply(a: &Dense, vector: &[Rational]) -> Vec<Rational> {
    a.iter().map(|row| row.iter().zip(vector).map(|(x, y)| x.clone() * y).sum()).collect()
}

fn multiply(a: &Dense, b: &Dense) -> Dense {
    a.iter().map(|row| apply(&transpose(b), row)).collect()
}

fn eliminate(mut a: Dense) -> Rational {
    let Some(pivot) = a.iter().position(|row| !row[0].is_zero()) else {
        return u32::from(a.is_empty()).into();
    };
    let top = a.remove(pivot);
    let reduce = |row: &Vec<Rational>| {
        (1..row.len()).map(|j| &row[j] - top[j].clone() * &row[0] / &top[0]).collect()
    };
    eliminate(a.iter().map(reduce).collect()) * &top[0] * if pivot % 2 == 0 { 1 } else { -1 }
}

fn pairs() -> impl Strategy<Value = [Negacyclic; 2]> {
    (prop::sample::select(&[Base::Cos, Base::Sin][..]), 2..=6u32).prop_flat_map(|(base, n)| {
        let row = prop::collection::vec((-50..50, 1..4).prop_map(Rational::from), 1 << (n - 2));
        prop::array::uniform2(
            row.prop_map(move |row| Negacyclic::from_first_row(base, level(n), &row).unwrap()),
        )
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: proptest::test_runner::RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn operations_equal_the_dense_ones([a, b] in pairs()) {
        let vector = b.row(1).unwrap();
        prop_assert_eq!(dense(&a.checked_mul(&b).unwrap()), multiply(&dense(&a), &dense(&b)));
        prop_assert_eq!(dense(&a.transpose()), transpose(&dense(&a)));
        prop_assert_eq!(a.mul_vector(&vector).unwrap(), apply(&dense(&a), &vector));
        let sums = transpose(&dense(&a)).iter().map(|column| column.iter().sum::<Rational>()).collect_vec();
        prop_assert_eq!(a.column_sums().unwrap(), sums);
        prop_assert_eq!(a.determinant().unwrap(), eliminate(dense(&a)));
        if a.determinant().unwrap() != 0 {
            prop_assert_eq!(multiply(&dense(&a), &multiply(&dense(&a.inverse().unwrap()), &dense(&b))), dense(&b));
        }
    }
}

#[test]
fn eigenvectors_are_orthogonal_and_belong_to_their_eigenvalues() {
    for (base, n, r) in iproduct!([Base::Cos, Base::Sin], 2..=6, [-3, 7]) {
        let power = PowerMatrix::new(base, level(n), r).unwrap();
        let (matrix, d) = (power.to_negacyclic().unwrap(), power.dimension());
        let vectors = (1..=d).map(|k| matrix.eigenvector(k).unwrap()).collect_vec();
        for (k, phases) in (1..).zip(&vectors) {
            let value = matrix.eigenvalue(k).unwrap();
            // The sum of weight * exp(i (phase - offset)), as its two parts.
            let turned = |weights: Vec<Rational>, offsets: Vec<&Angle>| {
                let angles = phases
                    .iter()
                    .zip(offsets)
                    .map(|(a, b)| Angle::from_multiple(a.multiple().clone() - b.multiple()));
                let terms = weights.into_iter().zip(angles).collect_vec();
                let sines =
                    terms.iter().map(|(w, angle)| (w.clone(), angle.complement())).collect_vec();
                (Element::from_cosines(terms).unwrap(), Element::from_cosines(sines).unwrap())
            };
            for (row, own) in power.rows().zip(phases) {
                let quotient = turned(row.into_iter().map(Rational::from).collect(), vec![own; d]);
                assert_eq!(quotient, (value.re().unwrap(), value.im().unwrap()));
            }
            for other in &vectors[k..] {
                assert_eq!(turned(vec![1.into(); d], other.iter().collect()), (0.into(), 0.into()));
            }
        }
    }
}

#[test]
fn misuse_is_an_error() {
    let matrix = |base, n, r| PowerMatrix::new(base, level(n), r).unwrap().to_negacyclic();
    let cosine = matrix(Base::Cos, 4, 3).unwrap();
    assert_eq!(matrix(Base::Cos, 4, 2), Err(Error::EvenPower));
    assert_eq!(cosine.checked_mul(&matrix(Base::Sin, 4, 3).unwrap()), Err(Error::Mismatch));
    assert_eq!(cosine.mul_vector(&[]), Err(Error::Mismatch));
    assert!(cosine.eigenvalue(0).is_err() && cosine.eigenvector(5).is_err());
    let zero = Negacyclic::from_first_row(Base::Cos, level(3), &[0.into(), 0.into()]).unwrap();
    assert_eq!(zero.inverse(), Err(Error::Singular));
    assert!(matches!(matrix(Base::Cos, 18, -3).unwrap().inverse(), Err(Error::TooLarge(_))));
}
