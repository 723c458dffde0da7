//! What release 2 (commit 8f5cdd2) added. The tests of its Python package lie with that package.
//!
//! A simplest form or a formula may be written otherwise later. So where an example of the release
//! compared such a text, its copy here compares the value.

mod calculator_examples;
mod manual_examples;
mod signatures;
mod stored;
mod trig_field_examples;
mod trig_radical_examples;

use std::fmt::Display;

use trig_calc::{Answer, Calculator, ClosedForm, Number};
use trig_sums::Case;

/// The one number that `text` stands for, with the calculator's names.
#[track_caller]
fn read(calculator: &mut Calculator, text: &str) -> Number {
    let reply = calculator.ask(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    let [Answer::Number(number)] = reply.answers() else { panic!("{text}: {reply:?}") };
    number.clone()
}

#[track_caller]
fn assert_equal(a: Number, b: Number, context: &str) {
    let mut calculator = Calculator::new();
    calculator.define("a", a);
    calculator.define("b", b);
    let reply = calculator.ask("a = b").unwrap();
    assert!(matches!(reply.answers(), [Answer::Truth(true)]), "{context}: {calculator:?}");
}

#[track_caller]
fn assert_value(form: impl Display, expected: &str) {
    let calculator = &mut Calculator::new();
    assert_equal(read(calculator, &form.to_string()), read(calculator, expected), expected);
}

/// The value of `text` where `letter` is `n`.
#[track_caller]
fn value_at(text: &str, letter: &str, n: u64) -> Number {
    let mut calculator = Calculator::new();
    calculator.define(letter, trig_calc::Integer::from(n).into());
    read(&mut calculator, text)
}

#[track_caller]
fn case_of(form: &ClosedForm, n: u64) -> &Case {
    let covers = |case: &&Case| n >= case.first() && n % case.modulus() == case.residue();
    form.cases().iter().find(covers).unwrap_or_else(|| panic!("{form} leaves out {n}"))
}

#[track_caller]
fn assert_formula(form: &ClosedForm, expected: &str, points: impl IntoIterator<Item = u64>) {
    for n in points {
        let formula = case_of(form, n).formula().unwrap().to_string();
        let letter = form.variable();
        assert_equal(value_at(&formula, letter, n), value_at(expected, letter, n), expected);
    }
}
