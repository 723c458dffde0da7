//! Random questions from a grammar, against their terms one by one.
//!
//! A question calls its variables n, N, k or K, so that one often hides another or differs from it
//! only in case. Its *reference* spells them all apart, and has `@` where a number goes for n.

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRng};
use trig_calc::{Complex, Number};
use trig_sums::{ClosedForm, Error, Verdict, decide};

const LARGEST: u64 = 21;

/// Writes a question and its reference side by side.
struct Grammar {
    rng: TestRng,
    /// The spellings of the loops around the current place.
    loops: Vec<&'static str>,
}

type Texts = [String; 2];

impl Grammar {
    fn pick(&mut self, list: &[&'static str]) -> &'static str {
        list[self.rng.random_range(0..list.len())]
    }

    /// Fills in one of the patterns. Its capitals stand for a digit, the innermost variable, n, a
    /// loop, a term, a cosine or sine, any function, an angle, and a function of n.
    fn rule(&mut self, patterns: &[&'static str], depth: u32) -> Texts {
        let mut texts = Texts::default();
        for symbol in self.pick(patterns).chars() {
            let part = match symbol {
                'D' => [self.rng.random_range(1..=9u8); 2].map(|digit| digit.to_string()),
                'V' => self.variable(self.loops.last().copied().unwrap_or("n")),
                'N' => self.variable("n"),
                'L' if depth > 0 => self.range(depth - 1),
                'L' | 'T' => self.term(depth),
                'G' => self.rule(&["cos", "sin"], depth),
                'F' => self.rule(&["cos", "sin", "tan", "cot", "sec", "csc"], depth),
                'A' => self.rule(&ANGLES, depth),
                'O' => self.rule(&OUTSIDE, depth),
                other => [other; 2].map(String::from),
            };
            texts.iter_mut().zip(part).for_each(|(text, part)| *text += &part);
        }
        texts
    }

    /// The innermost variable with this spelling, or else the n of the question.
    fn variable(&self, spelling: &str) -> Texts {
        let meant = self.loops.iter().rposition(|own| *own == spelling);
        [spelling.into(), meant.map_or("(@)".into(), |depth| format!("v{depth}"))]
    }

    fn term(&mut self, depth: u32) -> Texts {
        let terms = [
            "1",
            "V",
            "V*N",
            "(-1)^V",
            "G(A)",
            "G(A)^2",
            "V*G(A)",
            "F(A)",
            "F(A)^2",
            "(-1)^V*F(A)",
            "1/(D+2*G(A))",
            "(1+2*G(A))",
            "O",
            "O*G(A)",
            "(0*V)^0",
            "exp(i*(A))",
        ];
        self.rule(&terms, depth)
    }

    fn range(&mut self, depth: u32) -> Texts {
        let first = self.rule(&["0", "1", "1", "1", "D", "N", "-N"], depth);
        let ends = ["N", "N", "N-1", "N-1", "N-D", "2*N", "D-N", "N/2", "floor(N/3)", "3", "N+1"];
        let last = self.rule(&ends, depth);
        let (name, spelling) =
            (self.pick(&["sum", "sum", "prod"]), self.pick(&["k", "k", "K", "N", "n"]));
        let variables = [spelling.into(), format!("v{}", self.loops.len())];
        self.loops.push(spelling);
        let body = self.rule(&["T", "T", "T", "L", "T*L", "T+T"], depth);
        self.loops.pop();
        [0, 1].map(|k| format!("{name}({}={}..{}, {})", variables[k], first[k], last[k], body[k]))
    }
}

const ANGLES: [&str; 8] = [
    "V*pi/N",
    "2*V*pi/N",
    "V*pi/(2*N+1)",
    "(2*V-1)*pi/(2*N)",
    "V*pi/4",
    "V*pi/7",
    "V*pi/(N-D)",
    "(V+D)*pi/N",
];
/// Functions of n with zeros, poles and periods.
const OUTSIDE: [&str; 10] = [
    "(N-D)",
    "(1/(N-D))",
    "((N-3)/(N-3))",
    "(1+(-1)^N)",
    "F(N*pi/3)",
    "F(D*pi/N)",
    "2^N",
    "sqrt(N-D)",
    "(1/(2^N-8))",
    "floor((N-D)/2)",
];

fn question() -> impl Strategy<Value = Texts> {
    Just(()).prop_perturb(|(), rng| {
        let shapes = ["L", "L", "L", "O*L", "L+O", "1/L", "L-L", "L/O"];
        Grammar { rng, loops: Vec::new() }.rule(&shapes, 2)
    })
}

#[derive(Debug, PartialEq)]
enum Outcome {
    Value(Box<Complex>),
    Pole,
    Fractional,
}

fn at(reference: &str, n: u64) -> Outcome {
    use trig_calc::Error::Field;
    use trig_field::Error::{DivisionByZero, FractionalBound, Pole};
    match reference.replace('@', &n.to_string()).parse::<Number>() {
        Ok(value) => Outcome::Value(value.to_complex().unwrap().into()),
        Err(Field(Pole(..) | DivisionByZero)) => Outcome::Pole,
        Err(Field(FractionalBound)) => Outcome::Fractional,
        Err(error) => panic!("{reference} at {n}: {error}"),
    }
}

/// A printed formula as a reference. Its only word with an n alone is the letter.
fn reference(formula: &str) -> String {
    let is_letter = |c: Option<char>| c.is_some_and(|c| c.is_ascii_alphabetic());
    let spell = |(k, c): (usize, char)| {
        let is_in_word =
            is_letter(formula[..k].chars().last()) || is_letter(formula[k..].chars().nth(1));
        if c == 'n' && !is_in_word { "(@)".into() } else { c.to_string() }
    };
    formula.char_indices().map(spell).collect()
}

/// A refusal is no fault, but an answer that the audit withheld is one.
fn answered<T>(outcome: Result<T, Error>, text: &str) -> Option<T> {
    assert!(!matches!(outcome, Err(Error::Audit(_))), "{text}");
    outcome.ok()
}

fn check_cases(text: &str, form: &ClosedForm, values: &[Outcome]) {
    for case in form.cases() {
        let formula = case.formula().map(|formula| reference(&formula.to_string()));
        for n in (case.first()..=LARGEST).step_by(case.modulus() as usize) {
            match (&formula, &values[n as usize - 1]) {
                (Some(formula), value) => {
                    assert_eq!(at(formula, n), *value, "{text} at {n}: {case}")
                }
                (None, value) => {
                    assert!(!matches!(value, Outcome::Value(_)), "{text} at {n}: {case}")
                }
            }
        }
    }
}

/// Whether the equation was proved. All that its decision says must hold.
fn check_equation(text: &str, values: &[Outcome], side: &str) -> bool {
    let (equation, other) = (format!("{text} = {side}"), reference(side));
    let Some(decision) = answered(decide(&equation), &equation) else { return false };
    for (n, value) in (1..).zip(values) {
        let (is_defined, is_equal) = match (value, at(&other, n)) {
            (Outcome::Value(a), Outcome::Value(b)) => (true, *a == b),
            _ => (false, false),
        };
        let mut spans = decision.spans().iter();
        let is_claimed =
            spans.any(|span| n >= span.first() && n % span.modulus() == span.residue());
        let is_right = match decision.verdict() {
            Verdict::Proved(_) => is_equal || !is_defined,
            Verdict::Refuted(k) => !is_equal || k != n,
        };
        assert!(is_right && (is_equal || !is_claimed), "{equation} at {n}: {decision}");
    }
    matches!(decision.verdict(), Verdict::Proved(_))
}

fn cases() -> u32 {
    std::env::var("PROPTEST_CASES").map_or(80, |cases| cases.parse().unwrap())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(20),
        failure_persistence: None,
        max_shrink_iters: 0,
        cases: cases(),
        // The test fails if under a third of the questions are answered.
        max_global_rejects: 2 * cases(),
        ..ProptestConfig::default()
    })]

    #[test]
    fn formulas_and_verdicts_agree_with_the_terms([text, terms] in question(), spoiler in 0..5usize) {
        let form = answered(text.parse::<ClosedForm>(), &text);
        let form = form.ok_or(TestCaseError::reject("no closed form"))?;
        let values: Vec<_> = (1..=LARGEST).map(|n| at(&terms, n)).collect();
        check_cases(&text, &form, &values);
        let formula = form.cases().iter().find_map(|case| case.formula());
        let side = formula.map_or("n".into(), |formula| formula.to_string());
        // Each of these is other than 0 for some n of every class, though not for the first few.
        let spoilers = ["1/10^40", "(n-1)*(n-2)*(n-3)*(n-4)", "floor(n/20)", "2^(-n)", "sin(6*pi/n)"];
        if check_equation(&text, &values, &side) {
            let spoilt = format!("{side} + {}", spoilers[spoiler]);
            prop_assert!(!check_equation(&text, &values, &spoilt), "{} = {}", text, spoilt);
        }
    }
}
