//! The commands that take an expression: `eval`, `solve`, `minpoly` and `galois`.

use std::io::{self, BufReader, Write};

use cospow_kernel::budgeted;
use trig_calc::{Answer, Calculator, Shape, Verdict};
use trig_field::{Digits, Limits};

use crate::arguments::{Format, Forms};
use crate::failure::{Failure, Result};
use crate::input::Lines;
use crate::output::{Output, galois, general, letters, solutions, value};
use crate::supervisor::Supervisor;

/// A line may take this share of the memory limit.
const LINES_IN_MEMORY: u64 = 16;

/// What is asked about an expression.
#[derive(Clone, Copy, Debug)]
pub enum Question {
    Value { forms: Forms, assert: bool },
    Solutions { complex: bool },
    MinimalPolynomial,
    Conjugates,
}

/// The names so far, and how the questions are answered.
#[derive(Debug)]
pub struct Dialogue<'a> {
    supervisor: &'a Supervisor,
    digits: Digits,
    calculator: &'a mut Calculator,
}

impl<'a> Dialogue<'a> {
    pub fn new(supervisor: &'a Supervisor, digits: Digits, calculator: &'a mut Calculator) -> Self {
        Self { supervisor, digits, calculator }
    }

    /// Answers the argument of a command: one question, or `-` for those on standard input.
    pub fn answer_argument(&mut self, question: Question, text: String) -> Result {
        if text == "-" {
            return self.answer_each_line(question);
        }
        // A line may be empty, but an argument that asks nothing is a mistake.
        if text.chars().all(cospow_syntax::is_blank) {
            text.parse::<trig_calc::Number>()?;
        }
        self.answer(question, text)
    }

    /// One job. If it is given up, the names stay as they were.
    fn answer(&mut self, question: Question, text: String) -> Result {
        let (mut calculator, digits) = (self.calculator.clone(), self.digits);
        let outcome;
        (*self.calculator, outcome) = self.supervisor.run(move |out| {
            let answer = || question.answer(&mut calculator, &text, digits, out);
            let outcome = budgeted(Limits::default().time(), answer);
            Ok((calculator, outcome))
        })?;
        outcome.map_err(|failure| failure.advise("use a smaller expression or fewer digits"))
    }

    /// A bad line is reported with its number, and the others are still answered.
    fn answer_each_line(&mut self, question: Question) -> Result {
        let longest = self.supervisor.limits().memory() / LINES_IN_MEMORY;
        let mut lines = Lines::new(BufReader::new(io::stdin()), longest as usize);
        let mut outcome = Ok(());
        while let Some((number, line)) = lines.next_line()? {
            match line.and_then(|text| self.answer(question, text)) {
                Err(cause @ (Failure::Usage(_) | Failure::Stopped(_) | Failure::Refuted)) => {
                    Failure::Usage(format!("line {number}: {cause}")).report();
                    let status = if matches!(cause, Failure::Refuted) { 3 } else { 2 };
                    // Bad input outranks a false comparison.
                    if !matches!(outcome, Err(Failure::Reported(2))) {
                        outcome = Err(Failure::Reported(status));
                    }
                }
                other => other?,
            }
        }
        outcome
    }
}

impl Question {
    fn answer(
        self,
        calculator: &mut Calculator,
        text: &str,
        digits: Digits,
        out: &mut Output,
    ) -> Result {
        let is_solving = matches!(self, Self::Solutions { .. });
        let reply = if is_solving { calculator.solve(text)? } else { calculator.ask(text)? };
        if let Some(reading) = reply.reading().filter(|_| out.format == Format::Text) {
            writeln!(out, "# read as: {reading}")?;
        }
        if let Some(angle) = reply.radians().filter(|_| out.format == Format::Text) {
            writeln!(
                out,
                "# {angle} is read as radians; for degrees write {angle}°, or use --degrees"
            )?;
        }
        // The reading has shown it already.
        let question = |index| reply.question(index).filter(|_| reply.reading().is_none());
        let mut outcome = Ok(());
        for (index, answer) in reply.answers().iter().enumerate() {
            match (self, answer) {
                (Self::Value { forms, .. }, Answer::Number(x)) => {
                    value::number(x, question(index), forms, digits, out)?
                }
                (Self::Value { forms, assert }, &Answer::Truth(holds)) => {
                    value::truth(holds, forms, out)?;
                    if assert && !holds {
                        outcome = Err(Failure::Refuted);
                    }
                }
                (Self::Value { forms, .. }, Answer::ClosedForm(form)) => {
                    general::closed_form(form, question(index), forms, out)?
                }
                (Self::Value { forms, assert }, Answer::Verdict(verdict, _))
                    if let Some(decision) = reply.decision(index) =>
                {
                    general::decision(decision, forms, out)?;
                    if assert && matches!(verdict, Verdict::Refuted(_)) {
                        outcome = Err(Failure::Refuted);
                    }
                }
                (Self::Value { mut forms, .. }, Answer::Expression(expression, shape)) => {
                    forms.reduce |= *shape == Some(Shape::Reduced);
                    forms.expand |= *shape == Some(Shape::Expanded);
                    letters::expression(expression, question(index), forms, out)?
                }
                (Self::Value { forms, assert }, Answer::Identity(identity)) => {
                    letters::identity(identity, forms, out)?;
                    if out.format == Format::Text
                        && let Some(all) = reply.solutions(index)?
                    {
                        solutions::beside_refutation(&all, out)?;
                    }
                    if assert && !identity.holds() {
                        outcome = Err(Failure::Refuted);
                    }
                }
                (Self::Value { forms, .. }, Answer::Cases(cases)) => {
                    solutions::cases(cases, forms, digits, out)?
                }
                (Self::Value { .. }, Answer::Solutions(all)) => {
                    solutions::solutions(all, None, digits, out)?
                }
                (Self::Solutions { complex }, Answer::Solutions(all)) => solutions::solutions(
                    all,
                    complex.then(|| all.complex()).transpose()?.as_deref(),
                    digits,
                    out,
                )?,
                (Self::Conjugates, Answer::Number(x)) => galois::conjugates(x, out)?,
                (Self::MinimalPolynomial, Answer::Number(x)) => {
                    value::polynomial(&x.minimal_polynomial()?, "", out)?;
                }
                _ => return Err(Failure::Usage("this command needs a number; use eval".into())),
            }
        }
        outcome
    }
}
