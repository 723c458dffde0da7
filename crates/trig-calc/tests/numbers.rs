//! The operators of `Number`, against the same questions as text.

use itertools::iproduct;
use trig_calc::{Calculator, ClosedForm, Error, Number};

const SAMPLES: [&str; 7] =
    ["-3/4", "pi/3", "cbrt(2)", "cos(pi/7)", "acos(1/3)", "zeta(3)", "1 + 2i"];

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

#[test]
fn operators_agree_with_the_reader() {
    for (a, b) in iproduct!(SAMPLES, SAMPLES) {
        let (x, y) = (number(a), number(b));
        for (sign, value) in [('+', &x + &y), ('-', &x - &y), ('*', &x * &y), ('/', &x / &y)] {
            assert_eq!(value, number(&format!("({a}) {sign} ({b})")));
        }
        assert_eq!(x == y, a == b);
        let floats = [&x, &y].map(|own| own.to_f64s().unwrap());
        let are_ordered = a == b || (floats[0].1, floats[1].1) == (0.0, 0.0);
        assert_eq!(
            x.partial_cmp(&y),
            floats[0].0.partial_cmp(&floats[1].0).filter(|_| are_ordered)
        );
    }
}

#[test]
fn what_has_no_answer_is_an_error() {
    assert!(number("pi").checked_div(&number("atan(1/2) + atan(1/3) - pi/4")).is_err());
    assert!(matches!(number("i").checked_cmp(&1.into()), Err(Error::Domain(_))));
}

#[test]
fn a_float_is_the_nearest_even_beside_a_tie() {
    let beside = |sign| number(&format!("1 + 2^-53 {sign} pi/2^400")).to_f64s().unwrap();
    assert_eq!((beside('-'), beside('+')), ((1.0, 0.0), (1.0 + f64::EPSILON, 0.0)));
    assert_eq!(number("i*pi").to_f64s(), Ok((0.0, std::f64::consts::PI)));
}

#[test]
fn a_closed_form_at_n_is_its_sum() {
    let question = "sum(k=1..n-1, (-1)^k cos(k pi/n)^2)";
    let form: ClosedForm = question.parse().unwrap();
    for n in 3..12 {
        let direct = Calculator::new().ask(&format!("n := {n}; {question}")).unwrap().to_string();
        assert_eq!(Number::try_from(form.at(n).unwrap()).unwrap(), number(&direct));
    }
    // The sum is 0 there, and the formula for even n is -1.
    assert!(form.at(2).is_err());
    let beside: ClosedForm = "sum(k=1..n, k)/binomial(n, 30)".parse().unwrap();
    assert!(beside.at(3).is_err() && beside.at(30).unwrap().to_string() == "465");
}
