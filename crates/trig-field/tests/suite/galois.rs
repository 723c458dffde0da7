//! Automorphisms, traces, norms and smallest fields.

use std::collections::HashSet;

use proptest::prelude::*;
use trig_field::{Angle, Element, Error, Field, IndexGroup, Level};

use crate::{parse, sample, samples, seeded};

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn automorphisms_respect_the_operations([a, b] in samples(), picks: [prop::sample::Index; 2]) {
        let group: Vec<_> = a.field.automorphisms().collect();
        let [sigma, tau] = picks.map(|pick| *pick.get(&group));
        let (a, b, image) = (a.exact, b.exact, |x: &Element| sigma.apply(x).unwrap());
        prop_assert_eq!(image(&(&a * &b)), image(&a) * image(&b));
        prop_assert_eq!(image(&(&a + &b)), image(&a) + image(&b));
        prop_assert_eq!(sigma.compose(tau).unwrap().apply(&a), tau.apply(&image(&a)));
        prop_assert_eq!(sigma.inverse().apply(&image(&a)).unwrap(), a);
        prop_assert_eq!(Some(sigma.order()), (1..).find(|&k| sigma.pow(k as i64) == group[0]));
    }

    #[test]
    fn invariants_follow_from_the_list_of_images(a in sample()) {
        let images: Vec<_> = a.field.automorphisms().map(|sigma| sigma.apply(&a.exact).unwrap()).collect();
        prop_assert_eq!(Element::from(a.field.trace(&a.exact).unwrap()), images.iter().sum());
        prop_assert_eq!(Element::from(a.field.norm(&a.exact).unwrap()), images.iter().product());
        let weights: Vec<_> = a.field.automorphisms().map(|s| (s.multiplier(), s.multiplier() as i64 % 5 - 2)).collect();
        let weighted = images.iter().zip(&weights).map(|(x, w)| x * Element::from(w.1));
        prop_assert_eq!(a.exact.galois_sum(&weights).unwrap(), weighted.sum());
    }

    #[test]
    fn conjugates_of_a_relative_trace(a in sample(), pick: prop::sample::Index) {
        let sigma = *pick.get(&a.field.automorphisms().collect::<Vec<_>>());
        let x: Element = (0..sigma.order()).map(|k| sigma.pow(k as i64).apply(&a.exact).unwrap()).sum();
        let images: HashSet<_> = a.field.automorphisms().map(|sigma| sigma.apply(&x).unwrap()).collect();
        let conjugates = x.conjugates().unwrap();
        prop_assert_eq!(conjugates.len(), images.len());
        prop_assert_eq!(conjugates.into_iter().collect::<HashSet<_>>(), images);
        let polynomial = x.minimal_polynomial().unwrap();
        prop_assert!(polynomial.evaluate(&x).unwrap().is_zero());
        prop_assert_eq!(polynomial.degree(), Some(x.conjugates().unwrap().len()));
    }
}

#[test]
fn generators_generate() {
    for field in (1..=200).chain([1155, 840]).map(|n| Field::new(n).unwrap()) {
        let mut group: HashSet<_> = field.automorphisms().take(1).collect();
        for generator in field.generators() {
            let powers: Vec<_> = (0..generator.order()).map(|k| generator.pow(k as i64)).collect();
            group =
                group.iter().flat_map(|a| powers.iter().map(|&b| a.compose(b).unwrap())).collect();
        }
        assert_eq!(group.len(), field.degree(), "{field}");
    }
}

#[test]
fn smallest_fields() {
    for (text, n) in [
        ("sqrt(2)", 4),
        ("sqrt(3)", 6),
        ("sqrt(21)", 21),
        ("tan(pi/8)", 4),
        ("sin(pi/30)", 15),
        ("sqrt(3)*sqrt(7)/sqrt(21)", 1),
        ("sqrt(35)*sqrt(7)", 5),
    ] {
        assert_eq!(parse(text).field().denominator(), n, "{text}");
    }
}

#[test]
fn misuse_is_an_error() {
    let (seven, eight) = (Field::new(7).unwrap(), Field::new(8).unwrap());
    for multiplier in [0, 2, 7, i64::MIN] {
        assert_eq!(seven.automorphism(multiplier), Err(Error::NoAutomorphism(7)));
    }
    let sigma = seven.automorphism(-3).unwrap();
    assert_eq!(sigma.apply(&parse("sqrt(2)")), Err(Error::NotInField(7)));
    assert!(sigma.compose(eight.automorphism(3).unwrap()).is_err());
    assert_eq!(sigma.pow(i64::MIN), sigma);
}

#[test]
fn the_index_group_follows_the_cosines() {
    let level = Level::new(6).unwrap();
    let group = IndexGroup::new(level);
    for (i, j) in itertools::iproduct!(1..=16, 1..=16) {
        let product = group.product(i, j).unwrap();
        let cosine = Element::cos(&level.angle(product.index().clone()).unwrap()).unwrap();
        let expected = Element::cos(&Angle::new((2 * i - 1) * (2 * j - 1), 64).unwrap()).unwrap();
        assert_eq!(if product.is_negative() { -cosine } else { cosine }, expected);
        assert_eq!(*product.index() == 1, *group.inverse(i).unwrap().index() == j);
    }
    assert_eq!(group.product(17, 1), Err(Error::IndexOutOfRange(6)));
}

/// Found by fuzzing: a field of degree near a million, with five primes to rule out.
#[test]
fn the_smallest_field_of_a_sparse_element_of_a_huge_one() {
    let x = parse("cos(52*pi/107)*cos(52*pi/105) + cos(pi/210) + cos(pi/209)");
    assert_eq!(x.field().denominator(), 107 * 210 * 209);
}
