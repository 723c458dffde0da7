//! Random expressions from a grammar, against floats at random points.

use cospow_syntax::{Call, Function, Node, Operation, read_question};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use trig_expr::{Error, Expression, decide};

/// Values for x and y.
type Point = [f64; 2];

fn tree(text: &str) -> Node {
    read_question(text, &[]).unwrap().statements[0].request.trees()[0].clone()
}

/// The naive twin: the value of a real tree in floats.
fn value(node: &Node, point: Point) -> f64 {
    let at = |node| value(node, point);
    let of_two = |function, cos: f64, sin: f64| match function {
        Function::Cos => cos,
        Function::Sin => sin,
        Function::Sec => 1.0 / cos,
        Function::Csc => 1.0 / sin,
        Function::Tan => sin / cos,
        Function::Cot => cos / sin,
    };
    match node {
        Node::Number(x) => x.to_f64(),
        Node::Pi(x) => x.to_f64() * std::f64::consts::PI,
        Node::Name(name) => point[usize::from(name.spelling() == "y")],
        Node::Chain(Operation::Add, terms) => {
            terms.iter().map(|(minus, x)| if *minus { -at(x) } else { at(x) }).sum()
        }
        Node::Chain(_, factors) => {
            factors.iter().map(|(over, x)| if *over { 1.0 / at(x) } else { at(x) }).product()
        }
        Node::Power(parts) => at(&parts[0]).powf(at(&parts[1])),
        Node::Call(Call::Trig(f), x) => of_two(*f, at(&x[0]).cos(), at(&x[0]).sin()),
        Node::Call(Call::Hyperbolic(f), x) => of_two(*f, at(&x[0]).cosh(), at(&x[0]).sinh()),
        Node::Call(Call::Exp, x) => at(&x[0]).exp(),
        other => panic!("a real expression has no {other:?}"),
    }
}

/// Two ways to write one function.
type Pair = [String; 2];

/// Each law has A and B for angles.
const LAWS: [[&str; 2]; 14] = [
    ["sin(A + B)", "(sin(A)*cos(B) + cos(A)*sin(B))"],
    ["cos(A - B)", "(cos(A)*cos(B) + sin(A)*sin(B))"],
    ["cos(2*A)", "(1 - 2*sin(A)^2)"],
    ["sin(3*A)", "(4*sin(A)*sin(pi/3 - A)*sin(pi/3 + A))"],
    ["tan(A)", "(sin(2*A)/(1 + cos(2*A)))"],
    ["cot(A)", "(csc(2*A) + cot(2*A))"],
    ["sec(A)", "(cos(A) + sin(A)*tan(A))"],
    ["sin(A)", "cos(pi/2 - A)"],
    ["cos(A)", "(sqrt(2)*sin(A + pi/4) - sin(A))"],
    ["cosh(A)", "((exp(A) + exp(-A))/2)"],
    ["tanh(A)", "(sinh(2*A)/(cosh(2*A) + 1))"],
    ["2", "(2*cos(A)^2 + 2*sin(A)^2)"],
    ["x", "((x^2 + x*y)/(x + y))"],
    ["sqrt(3)", "(sqrt(3)*(cosh(B)^2 - sinh(B)^2))"],
];

fn pair() -> impl Strategy<Value = Pair> {
    let angle = || prop::sample::select(&["x", "y", "2*x", "x/2", "x + y", "x - pi/6", "x*y"][..]);
    let leaf = (prop::sample::select(&LAWS[..]), angle(), angle()).prop_map(|(law, a, b)| {
        law.map(|side| side.replace('A', &format!("({a})")).replace('B', &format!("({b})")))
    });
    leaf.prop_recursive(2, 4, 2, |inner| {
        let shapes = ["(P + Q)", "(P - 3*Q)", "(P*Q)", "(P/Q)", "(P/(2 + Q))", "(P^2 - Q)"];
        (prop::sample::select(shapes.to_vec()), inner.clone(), inner)
            .prop_map(|(shape, p, q)| [0, 1].map(|k| shape.replace('P', &p[k]).replace('Q', &q[k])))
    })
}

/// A division by 0 is the only refusal that the grammar may meet.
fn defined<T>(outcome: Result<T, Error>) -> Result<T, TestCaseError> {
    outcome.map_err(|error| match error {
        Error::NowhereDefined(_) => TestCaseError::reject("a division by zero"),
        other => TestCaseError::fail(other.to_string()),
    })
}

fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-6 * (1.0 + a.abs())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(21),
        failure_persistence: None,
        max_shrink_iters: 0,
        cases: std::env::var("PROPTEST_CASES").map_or(120, |cases| cases.parse().unwrap()),
        ..ProptestConfig::default()
    })]

    #[test]
    fn each_form_has_the_value([text, _] in pair(), points in [[0.2..1.2, 0.2..1.2], [-2.0..-0.2, 0.2..2.0], [0.2..2.0, -1.0..-0.2]]) {
        let f: Expression = defined(text.parse())?;
        for form in [f.simplest(), f.reduced(), f.expanded()] {
            let form = defined(form)?.to_string();
            let agrees = |point: &&Point| is_close(value(&tree(&text), **point), value(&tree(&form), **point));
            // Floats may fail near a pole, at one point.
            prop_assert!(points.iter().filter(agrees).count() >= 2, "{} is not {}", text, form);
        }
    }

    #[test]
    fn a_scrambled_identity_is_proved([a, b] in pair()) {
        let identity = format!("{a} + 0*x == {b}");
        prop_assert!(defined(decide(&identity))?.holds(), "{}", identity);
    }

    #[test]
    fn a_spoilt_identity_is_refuted([a, b] in pair(), spoiler in 0..4usize) {
        // The last two are 0 at every simple angle.
        let spoiler = ["10^-100", "sin(x)/1000", "sin(12*x)*x", "sin(120*x)*sin(120*y)"][spoiler];
        let identity = format!("{a} + 0*x*y == {b} + {spoiler}");
        let verdict = defined(decide(&identity))?;
        prop_assert!(!verdict.holds(), "{}", identity);
        // Given the equation before it, the sides differ by the spoiler.
        let point: Vec<_> = verdict.witness().map(|pair| value(&tree(&pair.1.to_string()), [0.0; 2])).collect();
        prop_assert!(value(&tree(spoiler), [point[0], point[1]]).abs() > 1e-101, "{}: {}", identity, verdict);
    }
}
