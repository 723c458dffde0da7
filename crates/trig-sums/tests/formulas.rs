//! Closed forms against the sums term by term, which trig-field's own reader works out.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use trig_field::Element;
use trig_sums::{ClosedForm, Error, Verdict, decide, prove};

const LARGEST: u64 = 40;

/// `None` at a pole. The letter is a capital, and so stands in no name.
fn at(text: &str, n: u64) -> Option<Element> {
    match text.replace('N', &format!("({n})")).parse() {
        Err(trig_field::Error::Pole(..) | trig_field::Error::DivisionByZero) => None,
        value => Some(value.unwrap_or_else(|error| panic!("{text} at {n}: {error}"))),
    }
}

#[track_caller]
fn check(text: &str, form: &ClosedForm) {
    for case in form.cases() {
        let holds = |n| match case.formula() {
            Some(formula) => {
                at(text, n).is_some_and(|value| at(&formula.to_string(), n) == Some(value))
            }
            None => at(text, n).is_none(),
        };
        for n in (case.first()..=LARGEST).step_by(case.modulus() as usize) {
            assert!(holds(n), "{text} at {n}: {case}");
        }
        let below = case.first().saturating_sub(case.modulus());
        assert!(below == 0 || !holds(below), "{text} holds at {below} too: {case}");
    }
}

/// A range, and an angle for which it is a period or half of one.
fn frame() -> impl Strategy<Value = (String, &'static str)> {
    let frames = vec![
        ("N", "k*pi/N"),
        ("N", "2*k*pi/N"),
        ("2*N", "k*pi/N"),
        ("N", "k*pi/(2*N+1)"),
        ("N", "2*k*pi/(2*N+1)"),
        ("N", "(2*k-1)*pi/(2*N)"),
        ("N", "(2*k+1)*pi/(4*N)"),
        ("N", "k*pi/(N+2)"),
        ("N/4", "(2*k-1)*pi/N"),
        ("N", "(k*pi/N+pi/4)"),
    ];
    (prop::sample::select(frames), 0..3, -2..2)
        .prop_map(|((end, angle), first, more)| (format!("k={first}..{end}+({more})"), angle))
}

/// A term in the angle `A`. `B` is the angle at k + 1.
fn term() -> impl Strategy<Value = String> {
    let factor = r"(cos|sin|tan|cot|sec|csc)\([12]\*[AAAB]\)\^[122]|\((5-4|1\+2|5\+3)\*cos\(2\*A\)\)\^\(-?1\)|\(-1\)\^k|[23]";
    prop::collection::vec(prop::string::string_regex(factor).unwrap(), 1..3)
        .prop_map(|factors| factors.join("*"))
}

fn question(name: &str, (range, angle): &(String, &str), term: &str) -> String {
    let following = angle.replace('k', "(k+1)");
    format!("{name}({range}, {})", term.replace('A', angle).replace('B', &following))
}

/// A term can lack the symmetry that its range needs.
fn check_if_solved(text: &str) -> Result<(), TestCaseError> {
    match text.parse() {
        Ok(form) => check(text, &form),
        Err(Error::NoClosedForm(cause)) if cause.contains("symmetry") => {
            return Err(TestCaseError::reject(cause));
        }
        Err(error) => panic!("{text}: {error}"),
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(14),
        failure_persistence: None,
        max_shrink_iters: 0,
        // The test fails if most questions go unanswered.
        max_global_rejects: ProptestConfig::default().cases.max(256) / 2,
        cases: std::env::var("PROPTEST_CASES").map_or(100, |cases| cases.parse().unwrap()),
        ..ProptestConfig::default()
    })]

    #[test]
    fn sums(frame in frame(), term in term()) {
        check_if_solved(&question("sum", &frame, &term))?;
    }

    #[test]
    fn products(frame in frame(), term in term()) {
        check_if_solved(&question("prod", &frame, &term))?;
    }

    #[test]
    fn a_term_without_poles_is_always_summed(frame in frame(), term in r"(k|\(k\^2-N\)|\(-1\)\^k|1)\*(cos|sin)\([123]\*[AB]\)\^[123]", end in "(N|2\\*N-1|N/2)") {
        let text = question("sum", &(format!("k=1..{end}"), frame.1), &term);
        check(&text, &text.parse().unwrap());
    }
}

#[test]
fn cosecant_sums_agree_with_powmat() {
    for m in [1, 2, 7, 50] {
        let polynomial = powmat::cosecant_sum_polynomial(m).unwrap();
        assert_eq!(
            prove(&format!("sum(k=1..N-1, csc(k pi/N)^{}) = {polynomial}", 2 * m)),
            Ok(Verdict::Proved(1))
        );
    }
}

#[test]
fn verdicts() {
    for (text, verdict) in [
        ("sum(k=1..n-1, k sin(2k pi/n)) = -n cot(pi/n)/2", Verdict::Proved(2)),
        ("prod(k=1..n-1, sin(k pi/(2n))) = sqrt(n)/2^(n-1)", Verdict::Proved(1)),
        ("prod(k=1..n, sin(k pi/(2n+1))) = sqrt((2n+1)/4^n)", Verdict::Proved(1)),
        (
            "prod(k=1..n-1, 1 - E(n)^k) = n = 2 sum(k=1..n-1, 1/(1 - E(n)^k)) + 1",
            Verdict::Proved(1),
        ),
        ("sum(k=1..n-1, (-1)^k csc(k pi/n)^2) = -(1 + (-1)^n)(n^2 + 2)/12", Verdict::Proved(1)),
        ("sum(k=1..n, cot(k pi/(2n+1))^2) = n(2n-1)/3 + (n-1)(n-2)(n-3)", Verdict::Refuted(4)),
        ("prod(k=1..n, cos(2k pi/(2n+1))) = -1/2^n", Verdict::Refuted(3)),
        ("sum(k=0..n-1, sec(k pi/n)^2) = n^2", Verdict::Refuted(2)),
        ("sum(k=1..n-1, csc(k pi/n)) = n - 1", Verdict::Refuted(3)),
    ] {
        assert_eq!(prove(text), Ok(verdict), "{text}");
    }
    let same = "sum(k=1..n-1, csc(k pi/n))";
    assert!(matches!(prove(&format!("{same} = {same}")), Err(Error::NoClosedForm(_))));
}

#[test]
fn what_is_outside_the_class_says_why() {
    for (text, cause) in [
        ("sum(k=1..n-1, csc(k pi/n))", "no symmetry"),
        ("sum(k=1..n^2, cos(k pi/n))", "not linear"),
        ("sum(k=1..n, cos(k^2 pi/n))", "does not telescope"),
        ("sum(k=1..n, cos(k pi/n)/k)", "does not telescope"),
        ("sum(k=1..n, 2^k csc(k x))", "does not telescope"),
        ("sum(k=1..n, 1/(cos(2k pi/n)^3 + cos(2k pi/n) + 5))", "degree at most 2"),
        ("sum(k=1..n-1, csc(k pi/n)^100000)", "would take"),
        ("sum(k=1..n, csc(k pi/n + pi/10007))", "number of cases"),
    ] {
        let error = text.parse::<ClosedForm>().unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_hopeless_power_is_refused_before_most_of_its_budget_is_spent() {
    for power in [1001, 10_000] {
        let before = cospow_kernel::spent();
        let form = format!("sum(k=1..n-1, cos(k*pi/n)^{power})").parse::<ClosedForm>();
        assert!(matches!(form, Err(Error::TooLarge(_))), "{power}");
        assert!(cospow_kernel::spent() - before < 5e9, "{power}");
    }
}

#[test]
fn a_high_power_of_the_cosecant_fits_its_budget() {
    let form: ClosedForm = "sum(k=1..N-1, csc(k*pi/N)^1000)".parse().unwrap();
    let formula = form.cases()[0].formula().unwrap().to_string();
    assert_eq!(at(&formula, 4), at("2*2^500 + 1", 4));
}

#[test]
fn a_decision_names_the_n_for_which_it_holds() {
    for (text, said) in [
        ("sum(k=1..n/2, 1) = (-1)^n*n/2", "true, for even n >= 2"),
        ("sum(k=0..n-1, cos(k pi/n)^2) = n/2", "false, for n = 1; it holds for n >= 2"),
        (
            "sum(k=0..n-1, sec(k pi/n)^2) = n^2",
            "false, for n = 2: a side is undefined; it holds for odd n >= 1",
        ),
        ("sum(k=0..n-1, sec(k pi/n)^2) = n^2, for odd n", "true, for odd n >= 1"),
        ("sum(k=1..n, (-1)^k) = 0, for n = 2 (mod 4) and n > 2", "true, for n = 2 mod 4, n >= 6"),
        ("sum(k=1..n, k) = n(n+1)/2, for n >= 0", "true, for n >= 0"),
        (
            "sum(k=0..n-1, cos(2k pi/(n+1))) = -cos(2pi/(n+1)), n >= 0",
            "false, for n = 0; it holds for n >= 1",
        ),
        (
            "sum(k=1..n, 1) = n + (n-1)(n-2)(n-4), for n <= 4, n != 3",
            "true, for n >= 1, n <= 4, n != 3",
        ),
        ("sum(k=1..n, 1) = n + (n-1)(n-2)(n-4), for n <= 4", "false, for n = 3"),
        // Each has a pole from some n on, and is true before it or for a while.
        ("sum(k=1..n, 0*cot(k pi/40)) = 0", "false, for n = 40: a side is undefined"),
        ("0/sum(k=1..50-n, 1) = 0", "false, for n = 50: a side is undefined"),
    ] {
        assert_eq!(
            decide(text).map(|decision| decision.to_string()).as_deref(),
            Ok(said),
            "{text}"
        );
    }
}

#[test]
fn poles_count_from_the_n_that_reaches_them() {
    for (text, said) in [
        ("sum(k=1..n, csc(k pi/7)^2)", "undefined, for n >= 7: a term has a pole"),
        ("sum(k=1..5-n, sum(j=0..n, csc(j pi/n)))", "0, for n >= 5"),
        ("sum(k=1..n(n-5)/(n-5), 1)", "n, for n >= 6"),
        (
            "sum(k=1..n, 1)/(sqrt(1/(n-9)) - 1/sqrt(n-9))",
            "undefined, for n >= 9: a term has a pole",
        ),
        ("prod(k=1..n, (0k)^0)", "1, for n >= 1"),
    ] {
        assert_eq!(text.parse::<ClosedForm>().unwrap().to_string(), said, "{text}");
    }
}

#[test]
fn denominators_split_however_they_are_typed() {
    let c = "cos(2*k*pi/N)";
    for denominator in [
        "(C-17)*(C-18)*(C-19)",
        "C^3 - 54*C^2 + 971*C - 5814",
        "(7*C-1000)^2*(C^2+C-110) + 0",
        "(C-sqrt(2))*(C-sqrt(3))*(C-5)",
    ] {
        let text = format!("sum(k=0..N-1, 1/({}))", denominator.replace('C', c));
        let form: ClosedForm = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
        assert!(
            form.cases().iter().all(|case| case.first() <= 2 && case.formula().is_some()),
            "{text}"
        );
    }
}

#[test]
fn a_high_weight_is_summed() {
    let text = "sum(k=1..N, k^20*sin(k*pi/N))";
    let formula = text.parse::<ClosedForm>().unwrap().cases()[0].formula().unwrap().to_string();
    assert_eq!(at(&formula, 5), at(text, 5));
}

#[test]
fn an_inner_bound_that_is_no_integer_counts_only_where_it_is_reached() {
    for (text, remark) in [
        (
            "sum(k=1..n-20, sum(j=1..n/2, 0)) = 1-(-1)^n",
            "false, for n = 1; it holds for even n >= 2",
        ),
        (
            "sum(k=0..n-1, csc(k*pi/n)) = sum(k=1..n/100, 1)",
            "false, for n = 100: a side is undefined",
        ),
    ] {
        assert_eq!(trig_sums::decide(text).unwrap().to_string(), remark);
    }
}

#[test]
fn finitely_many_n_are_checked_where_there_is_no_proof() {
    for (text, remark) in [
        ("H + sum(k=1..n/2, 1) = H + n/2, for n <= 7", "true, for even n >= 2, n <= 7"),
        ("H + cot(n*pi/2) = H, for n <= 9", "false, for n = 2: a side is undefined"),
        ("H/(n-1) = H/(n-1), for n <= 9", "true, for n >= 2, n <= 9"),
        ("H + floor(n/40) = H, for n <= 50", "false, for n = 40"),
        ("sum(k=1..n, 1)/(n-20000) = n/(n-20000), for n < 5", "true, for n >= 1, n <= 4"),
    ] {
        let text = text.replace('H', "sum(k=1..n, 1/k)");
        assert_eq!(trig_sums::decide(&text).unwrap().to_string(), remark, "{text}");
    }
}

#[test]
fn poles_beside_an_unknown_function_are_found() {
    for (text, form) in [
        ("n!*sum(k=1..n, 1)/(n-9)", "n*factorial(n)/(n - 9), for n >= 10"),
        ("1/prod(k=1..n, cos(12*pi/n))", "1/cos(12*pi/n)^n, for n >= 25"),
        ("sum(k=1..n, 1)*(n-5)!", "n*factorial(n - 5), for n >= 5"),
        ("n!/sum(k=1..n, sin(2*k*pi/n))", "undefined, for n >= 1: a term has a pole"),
    ] {
        assert_eq!(text.parse::<ClosedForm>().unwrap().to_string(), form);
    }
}

#[test]
fn a_class_with_a_pole_has_only_the_n_that_are_meant() {
    let form: ClosedForm = "sum(k=1..n, tan(k*pi/6))/sum(k=1..n/2, 1)".parse().unwrap();
    assert_eq!(form.to_string(), "undefined, for even n >= 4: a term has a pole");
}

#[test]
fn poles_on_the_circle_that_are_no_roots_of_unity() {
    let text = "sum(k=1..n-2, cos(k*pi/n)/(3cos(k*pi/n) - 2))";
    assert_eq!(text.parse::<ClosedForm>().unwrap().cases()[0].first(), 2);
}
