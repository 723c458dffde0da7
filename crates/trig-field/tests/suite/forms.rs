//! The simplest form, and the form in square roots.

use proptest::prelude::*;
use trig_field::{Angle, Element, Error, Function, Notation};

use crate::{parse, sample, seeded};

const NOTATIONS: [Notation; 5] =
    [Notation::Plain, Notation::Latex, Notation::Gp, Notation::Mathematica, Notation::Sympy];

fn simplest(text: &str) -> String {
    parse(text).simplest().unwrap().to_string()
}

#[test]
fn a_simple_value_prints_as_it_is_written() {
    for text in [
        "0",
        "-3/8",
        "sqrt(5)",
        "2 - sqrt(3)",
        "sqrt(3) + sqrt(5)",
        "(sqrt(13) - 1)/4",
        "sqrt(21)",
        "sqrt(2)/2",
        "sqrt(10007)",
        "sqrt(2) + sqrt(7) - 3*sqrt(33)",
        "sin(pi/7)",
        "-cos(pi/7)/2",
        "tan(pi/24)",
        "tan(2*pi/1009)",
        "1 + sec(pi/9)",
        "sqrt(3)*cot(pi/7)/5",
        "sin(pi/42) + sin(pi/210)",
        "sqrt(101) + cos(pi/7)",
        "cos(pi/1155) - 2*sin(31*pi/462) + sin(13*pi/2310)",
        "sqrt(17 + 4*sqrt(17))",
        "cos(pi/1000003)",
    ] {
        assert_eq!(simplest(text).len(), text.len(), "{text}: {}", simplest(text));
    }
}

#[test]
fn each_function_of_each_angle_is_recognised() {
    for (n, function) in itertools::iproduct!([7, 9, 16, 20, 21, 45], Function::ALL) {
        for angle in (1..n / 2).map(|k| Angle::new(k, n).unwrap()) {
            let text = format!("3 + 2*{function}({angle})");
            // A few square roots are easier than a function, though longer.
            let most =
                if simplest(&text).contains("pi") { text.len() - 2 } else { text.len() + 10 };
            assert!(simplest(&text).replace(' ', "").len() <= most, "{text}: {}", simplest(&text));
        }
    }
}

#[test]
fn a_power_is_sought_only_where_that_is_cheap() {
    assert_eq!(simplest("cos(63*pi/128)^1001"), "sin(pi/128)^1001");
    let (x, watch) = (parse("cos(511*pi/1024)^20001"), trig_field::Watch::new());
    watch.scope(|| x.simplest()).unwrap();
    let longest_step = watch.least_limits().time();
    assert!(longest_step.as_millis() < 200, "estimated at {longest_step:?}");
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_form_reads_back_and_depends_on_the_value_alone(a in sample()) {
        let detour = &a.exact + parse("cos(pi/33)") - parse("cos(pi/33)");
        let form = a.exact.simplest().unwrap();
        prop_assert_eq!(detour.simplest().unwrap().to_string(), form.to_string());
        let roots = (a.field.degree() <= 16).then(|| a.exact.square_roots().ok()).flatten();
        for notation in NOTATIONS {
            prop_assert_eq!(&parse(&a.exact.display(notation).to_string()), &a.exact);
            for form in roots.iter().chain([&form]) {
                prop_assert_eq!(&parse(&form.display(notation).to_string()), &a.exact);
            }
        }
    }
}

/// SymPy 1.14's `rewrite(sqrt)` takes 8092 characters for these 87 values.
#[test]
fn the_multiples_of_three_degrees_in_square_roots() {
    let mut total = 0;
    for (k, function) in itertools::iproduct!(1..30, [Function::Sin, Function::Cos, Function::Tan])
    {
        let x = Element::trig(function, &Angle::from_degrees(3 * k)).unwrap();
        let text = x.square_roots().unwrap().to_string();
        assert!(
            parse(&text) == x
                && text.matches('/').count() <= 1
                && !text.starts_with('-')
                && !text.contains("(-"),
            "{text}"
        );
        total += text.len();
    }
    assert!(5 * total <= 4 * 8092, "{total}");
}

#[test]
fn fermat_primes_and_half_angles_in_square_roots() {
    for (text, most) in [
        ("cos(pi/17)", 120),
        ("cos(pi/257)", 5000),
        ("cos(pi/3072)", 130),
        ("cos(pi/2^12) - cos(pi/64)", 180),
    ] {
        let form = parse(text).square_roots().unwrap().to_string();
        assert!(form.len() <= most && parse(&form) == parse(text), "{text}: {form}");
    }
    assert_eq!(parse("cos(pi/7)").square_roots().err(), Some(Error::NotConstructible(3)));
    assert!(matches!(parse("cos(pi/65537)").square_roots(), Err(Error::TooLarge(_))));
}

#[test]
fn a_sum_of_very_many_roots_needs_little_more_room_than_its_text() {
    let x = parse("sec(pi/2^15)");
    let limits = trig_field::Limits::default().with_memory(16 << 20);
    let form = limits.scope(|| x.square_roots()).unwrap();
    assert_eq!(parse(&form.to_string()), x);
    assert!(matches!(limits.scope(|| form.into_terms()), Err(Error::TooLarge(_))));
}
