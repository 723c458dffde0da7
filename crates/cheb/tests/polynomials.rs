//! Chebyshev polynomials against the three-term recurrence, MPFR and the Galois group.

use cheb::{
    Chebyshev, Element, Error, Float, Integer, Level, Notation, OddChebyshev, Polynomial, Rational,
};

fn parse(text: &str) -> Element {
    text.parse().unwrap()
}

fn p(i: impl Into<Integer>) -> OddChebyshev {
    OddChebyshev::new(i).unwrap()
}

fn googol() -> Integer {
    Integer::u_pow_u(10, 100).into()
}

/// The last degrees span more than one run of the fast recurrence.
#[test]
fn coefficients_follow_the_three_term_recurrence() {
    let (mut previous, mut current) = (vec![Integer::new(), 1.into()], vec![Integer::from(1)]);
    for k in 0..4100 {
        if !(100..4093).contains(&k) {
            assert!(
                Chebyshev::new(k).unwrap().polynomial().unwrap()
                    == Polynomial::from(current.clone()),
                "T_{k}"
            );
        }
        let mut next: Vec<Integer> =
            [Integer::new()].into_iter().chain(current.iter().map(|c| c.clone() * 2)).collect();
        next.iter_mut().zip(&previous).for_each(|(c, before)| *c -= before);
        (previous, current) = (current, next);
    }
    // PARI/GP: -polchebyshev(9)
    assert_eq!(
        p(5).polynomial().unwrap().to_string(),
        "-256*x^9 + 576*x^7 - 432*x^5 + 120*x^3 - 9*x"
    );
}

#[test]
fn values_equal_those_of_the_coefficients() {
    let points = [
        "0",
        "1",
        "-1",
        "1/2",
        "-1/2",
        "3",
        "-2/7",
        "sin(pi/15)",
        "-cos(3*pi/16)",
        "cos(pi/7)/2",
        "1 + sqrt(2)",
    ];
    for (k, x) in (0..40).flat_map(|k| points.map(|x| (k, parse(x)))) {
        let t = Chebyshev::new(k).unwrap();
        assert_eq!(
            t.evaluate(&x).unwrap(),
            t.polynomial().unwrap().evaluate(&x).unwrap(),
            "T_{k}({x})"
        );
        let (a, b) = p(k + 1).radical_parts(&x).unwrap();
        assert_eq!(p(k + 1).evaluate(&x).unwrap(), &x * (a + (&x * &x - Element::from(1)) * b));
    }
}

#[test]
fn the_printed_radical_form_has_the_same_values() {
    for (i, notation) in [(1, Notation::Plain), (6, Notation::Plain), (7, Notation::Mathematica)] {
        let text = p(i).radical_form(notation).to_string().replace('x', "(-3/2)");
        assert_eq!(parse(&text), p(i).evaluate_rational(&(-3, 2).into()).unwrap().into());
    }
}

#[test]
fn floats_are_right_to_the_last_place() {
    for (k, x) in [1.into(), 7.into(), 1001.into(), googol(), googol() + 1]
        .into_iter()
        .flat_map(|k: Integer| [0.3, -0.999, 0.5, 1e-300].map(|x| (k.clone(), x)))
    {
        let expected = (Float::with_val(3000, x).acos() * &k).cos();
        let value = Chebyshev::new(k).unwrap().evaluate_float(&Float::with_val(53, x)).unwrap();
        assert!((value / expected - 1u32).abs() <= f64::EPSILON);
    }
    assert_eq!(p(3).evaluate_float(&Float::with_val(53, 2)).unwrap(), -362);
    assert_eq!(p(googol()).evaluate_float(&Float::new(53)).unwrap(), 0);
}

#[test]
fn an_index_of_a_hundred_digits() {
    let expected = parse("sin((2*10^100 - 1)*2*pi/105)");
    assert_eq!(-p(googol()).evaluate(&parse("sin(2*pi/105)")).unwrap(), expected);
}

#[test]
fn composed_indices_match_composed_polynomials() {
    for (i, j) in (1..7).flat_map(|i| (1..7).map(move |j| (p(i), p(j)))) {
        let composed = i.polynomial().unwrap().compose(&j.polynomial().unwrap()).unwrap();
        assert_eq!(composed, -i.compose(&j).unwrap().polynomial().unwrap());
    }
}

#[test]
fn inverses_are_those_of_the_automorphisms() {
    for (level, p) in (2..=7).flat_map(|n| (1..=140).map(move |i| (Level::new(n).unwrap(), p(i)))) {
        let (inverse, sigma) = (p.inverse(level).unwrap(), p.automorphism(level).unwrap());
        assert!(*inverse.index() <= level.denominator());
        assert_eq!(inverse.automorphism(level).unwrap(), sigma.inverse());
        assert_eq!(OddChebyshev::from(sigma).automorphism(level).unwrap(), sigma);
        let angle = level.angle(level.dimension()).unwrap();
        let (cosine, sine) = (Element::cos(&angle).unwrap(), Element::sin(&angle).unwrap());
        assert_eq!(p.unsigned().evaluate(&cosine).unwrap(), sigma.apply(&cosine).unwrap());
        assert_eq!(inverse.evaluate(&p.evaluate(&sine).unwrap()).unwrap(), sine);
    }
    let inverse = p(googol()).inverse(Level::new(1000).unwrap()).unwrap();
    assert_eq!(inverse.compose(&p(googol())).unwrap().index().clone().keep_bits(1000), 1);
}

#[test]
fn bad_arguments_are_errors() {
    assert_eq!(OddChebyshev::new(0), Err(Error::IndexTooLow(1)));
    assert_eq!(Chebyshev::new(i64::MIN), Err(Error::IndexTooLow(0)));
    assert!(matches!(p(googol()).polynomial(), Err(Error::TooLarge(_))));
    assert!(matches!(
        p(googol()).evaluate_rational(&Rational::from((1, 3))),
        Err(Error::TooLarge(_))
    ));
    assert!(matches!(p(u64::MAX).radical_parts(&parse("sqrt(3)")), Err(Error::TooLarge(_))));
    assert_eq!(p(2).evaluate_float(&Float::with_val(53, f64::NAN)), Err(Error::NotFinite));
    assert!(p(googol()).evaluate_float(&Float::with_val(53, 1.5)).is_err());
    assert!(p(2).automorphism(Level::new(60).unwrap()).is_err());
}

#[test]
fn the_inverse_is_that_of_eulers_formula() {
    for (n, i) in [2, 3, 7, 64, 65, 300]
        .into_iter()
        .flat_map(|n| [1.into(), 2.into(), 77.into(), googol()].map(|i: Integer| (n, i)))
    {
        let modulus = Integer::from(1) << n;
        let power = (i.clone() * 2u32 - 1u32)
            .pow_mod(&((Integer::from(1) << (n - 1)) - 1u32), &modulus)
            .unwrap();
        let inverse = p(i.clone()).inverse(Level::new(n).unwrap()).unwrap();
        assert!(
            inverse.index().is_congruent(&(power * i), &modulus) && *inverse.index() <= modulus
        );
    }
}
