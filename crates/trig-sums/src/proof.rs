//! Proves or refutes an equation in n.
//!
//! In each class of n the sides become values, which hold from an onset on. The n before the onset
//! are checked term by term. Where the values differ, or there are none, some more n are searched.
//! Under an upper bound on n, what is not decided in that way is checked for every n.

use std::collections::BTreeMap;
use std::time::Duration;

use cospow_kernel::{at_most, attempt};
use cospow_syntax::{Comparison, Condition, Name, Node, Request};
use itertools::Itertools;

use crate::budget::budgeted;
use crate::class::Solved;
use crate::instance::{Instance, identity};
use crate::question::Question;
use crate::span::{MAX_CHECKED, checkable, merged};
use crate::standing::Standing;
use crate::{Decision, Error, Span, Verdict, audit, question};

/// How far past the onset a counterexample is sought.
const SEARCHED: u64 = 24;
/// The estimated time for one n of that search, where there are other letters.
const INSTANCE_TIME: Duration = Duration::from_millis(300);
/// The estimated time for finding from which n on a false equation holds.
const LEAST_N_SEARCH: Duration = Duration::from_secs(1);
/// The estimated time for a proof where the n are finitely many, and so can also be checked.
const DERIVATION_BEFORE_CHECKS: Duration = Duration::from_secs(2);

/// Proves or refutes an equation, or a chain of them, for all positive n or under its conditions.
///
/// # Errors
/// [`Error::NoClosedForm`] or [`Error::Undecided`] if neither succeeds, or that of the reader.
///
/// ```
/// use trig_sums::{Verdict, prove};
/// assert_eq!(prove("sum(k=1..n, tan(k pi/(2n+1))^2) = n(2n+1)")?, Verdict::Proved(1));
/// assert_eq!(prove("sum(k=0..n-1, cos(k pi/n)^2) = n/2")?, Verdict::Refuted(1));
/// assert_eq!(prove("sum(k=0..n-1, cos(k pi/n)^2) = n/2, for n > 1")?, Verdict::Proved(2));
/// # Ok::<(), trig_sums::Error>(())
/// ```
pub fn prove(text: &str) -> Result<Verdict, Error> {
    decide(text).map(|decision| decision.verdict())
}

/// [`prove`], with all that is known of the equation.
///
/// # Errors
/// As for [`prove`].
///
/// ```
/// let decision = trig_sums::decide("sum(k=0..n-1, cos(k pi/n)^4) = 3n/8")?;
/// assert_eq!(decision.spans()[0].to_string(), "n >= 3");
/// # Ok::<(), trig_sums::Error>(())
/// ```
pub fn decide(text: &str) -> Result<Decision, Error> {
    let (statement, letter) = question::read(text)?;
    match &statement.request {
        Request::Comparison(chain) => Decision::of_trees(chain, &statement.conditions, &letter),
        _ => Err(Error::NoClosedForm("it is no equation")),
    }
}

struct Equation<'a> {
    sides: Vec<&'a Node>,
    question: &'a Question,
    checked: BTreeMap<u64, Instance>,
    /// The n up to which a counterexample is sought at least. It falls if an instance takes too long.
    searched: u64,
}

impl Decision {
    /// [`decide`] for an equation that has been read, in which `letter` stands for n.
    ///
    /// # Errors
    /// As for [`prove`].
    pub fn of_trees(
        equation: &Comparison,
        conditions: &[Condition],
        letter: &Name,
    ) -> Result<Self, Error> {
        let _span = tracing::debug_span!("prove").entered();
        if !equation.is_equation() {
            return Err(Error::NoClosedForm("only an equation can be proved for all n"));
        }
        budgeted(|| {
            let question = &Question::new(&equation.sides, conditions, letter)?;
            let mut equation = Equation {
                sides: question.trees.iter().collect(),
                question,
                checked: BTreeMap::new(),
                searched: question.domain.first + SEARCHED - 1,
            };
            if question.domain.last.is_none() {
                return equation.derived();
            }
            match attempt(DERIVATION_BEFORE_CHECKS, || equation.derived())? {
                Some(decision) => Ok(decision),
                None => equation.one_by_one(),
            }
        })
    }
}

impl Equation<'_> {
    /// The decision from the values of the sides.
    fn derived(&mut self) -> Result<Decision, Error> {
        let classes = self
            .question
            .domain
            .class
            .refine(|_| true, |class| Standing::of(self.question, class))?;
        let counterexample = self.counterexample(&classes)?;
        if counterexample.is_none() {
            Instance::check_conditions(
                self.searched.max(self.question.domain.first),
                self.question,
            )?;
        }
        let mut settled = Vec::new();
        for Solved { class, result, from } in classes {
            match result {
                Standing::Equal => settled.push(Solved { class, result: (), from }),
                Standing::Fractional => {}
                _ if counterexample.is_some() => {}
                Standing::Open(Some(cause)) => return Err(cause),
                _ => return Err(Error::Undecided(self.searched)),
            }
        }
        let spans = self.spans(settled, counterexample.is_some())?;
        self.decision(counterexample, spans)
    }

    /// The decision from each of finitely many n. Poles are skipped only before the first value.
    fn one_by_one(&mut self) -> Result<Decision, Error> {
        let (domain, mut instances) = (self.question.domain.clone(), Vec::new());
        let count = (domain.last.unwrap_or(u64::MAX) - domain.first) / domain.class.modulus;
        at_most("the number of n to check", count as f64, MAX_CHECKED)?;
        for n in domain.members(domain.class, 0) {
            match self.instance(n)? {
                Instance::Unequal => return self.decision(Some(n), Vec::new()),
                instance => instances.push((n, instance)),
            }
        }
        let is = |wanted| move |pair: &&(u64, Instance)| pair.1 == wanted;
        let start = instances.iter().position(|pair| is(Instance::Equal)(&pair)).unwrap_or(0);
        if let Some(&(pole, _)) = instances[start..].iter().find(is(Instance::Undefined)) {
            return self.decision(Some(pole), Vec::new());
        }
        let spans = Span::of_equal(&self.question.letter, domain.class, &instances[start..]);
        for span in spans.iter().filter(|_| self.question.conditions.is_empty()) {
            audit::equal(&self.sides, span, span.first, |n| domain.holds(n))?;
        }
        self.decision(None, spans)
    }

    fn decision(&self, counterexample: Option<u64>, spans: Vec<Span>) -> Result<Decision, Error> {
        let undefined = self.checked.iter().filter(|pair| *pair.1 == Instance::Undefined);
        let verdict = match (counterexample, undefined.map(|pair| pair.0).next_back()) {
            (Some(n), _) => Verdict::Refuted(n),
            _ if spans.is_empty() => return Err(trig_field::Error::FractionalBound.into()),
            (None, last) => Verdict::Proved(last.map_or(self.question.domain.first, |n| n + 1)),
        };
        let is_unequal =
            |n: &u64| self.question.has_letters() && self.checked[n] == Instance::Unequal;
        let witness =
            counterexample.filter(is_unequal).map(|n| identity(&self.sides, n, self.question));
        Ok(Decision {
            variables: self.question.spellings(),
            witness: witness.transpose()?,
            letter: self.question.letter.clone(),
            domain: self.question.domain.clone(),
            verdict,
            fails_at_pole: counterexample.is_some_and(|n| self.checked[&n] == Instance::Undefined),
            spans,
        })
    }

    fn instance(&mut self, n: u64) -> Result<Instance, Error> {
        if let Some(known) = self.checked.get(&n) {
            return Ok(*known);
        }
        let instance = Instance::of(&self.sides, n, self.question)?;
        Ok(*self.checked.entry(n).or_insert(instance))
    }

    /// The least n at which the sides differ, or have a pole that their whole class shares.
    fn counterexample(&mut self, classes: &[Solved<Standing>]) -> Result<Option<u64>, Error> {
        let (domain, mut lists) = (self.question.domain.clone(), Vec::new());
        for Solved { class, result, from } in classes {
            let from = checkable(from)?;
            let end = match result {
                Standing::Equal | Standing::Fractional => from,
                _ => from.max(domain.first) + SEARCHED.max(2 * class.modulus),
            };
            let members = domain.members(*class, 0).take_while(move |&n| n < end);
            lists.push(members.map(move |n| {
                (n, *result == Standing::Undefined, matches!(result, Standing::Open(_)))
            }));
        }
        for (n, poles_count, is_searched) in lists.into_iter().kmerge() {
            if is_searched && n > self.searched && self.searched < domain.first + SEARCHED - 1 {
                continue;
            }
            let instance = match is_searched && self.question.has_letters() {
                _ if is_searched && audit::is_too_long(&self.sides, &self.question.letter, n) => {
                    None
                }
                true => attempt(INSTANCE_TIME, || self.instance(n))?,
                false => Some(self.instance(n)?),
            };
            let Some(instance) = instance else {
                self.searched = self.searched.min(n.saturating_sub(1));
                continue;
            };
            match instance {
                Instance::Unequal => return Ok(Some(n)),
                Instance::Undefined if poles_count => return Ok(Some(n)),
                _ => {}
            }
        }
        Ok(None)
    }

    /// Fails if the conditions on other letters leave a side without a value for this n.
    fn check_defined(&mut self, n: u64) -> Result<(), Error> {
        let is_lacking = !self.question.conditions.is_empty()
            && attempt(INSTANCE_TIME, || self.instance(n))? == Some(Instance::Undefined);
        if is_lacking { Err(Error::Condition("it leaves a side without a value")) } else { Ok(()) }
    }

    /// The audited spans of the classes in which the equation holds from an onset on.
    fn spans(&mut self, settled: Vec<Solved<()>>, is_refuted: bool) -> Result<Vec<Span>, Error> {
        let (domain, mut spans) = (self.question.domain.clone(), Vec::new());
        let is_meant = |n| domain.holds(n);
        for Solved { class, from, .. } in merged(settled) {
            let onset = from.to_u64_wrapping();
            let first = class.next(onset.max(domain.first));
            let mut span = Span { letter: self.question.letter.clone(), class, first };
            let holds = |n| Ok(!is_meant(n) || self.instance(n)? == Instance::Equal);
            if is_refuted {
                attempt(LEAST_N_SEARCH, || span.extend(domain.first, holds))?;
            } else {
                span.extend(domain.first, holds)?;
            }
            if let Some(first) = domain.members(class, span.first).next() {
                span.first = first;
                Instance::check_conditions(first, self.question)?;
                self.check_defined(first)?;
                // Before the onset it may hold only under the conditions on other letters.
                let is_derived = |n| self.question.conditions.is_empty() || n >= onset;
                audit::equal(&self.sides, &span, onset, |n| is_meant(n) && is_derived(n))?;
                spans.push(span);
            }
        }
        Ok(spans)
    }
}
