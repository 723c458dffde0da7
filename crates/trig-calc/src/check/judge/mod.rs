//! The verdict on one link: cases first, since they are quick, and then a proof.

mod decimals;

use std::collections::BTreeSet;
use std::time::Duration;

use cospow_kernel::attempt;
use cospow_syntax::document::Sign;
use cospow_syntax::{Ambiguity, Senses};
use itertools::Itertools;

use super::facts::{Fact, Kind};
use super::heads::is_special_value;
use super::link::{Link, Reader, spelling};
use super::proof::{PROVING, guessed_series, prove, sum_series};
use super::scope::{Defined, Scope};
use super::setting::{Letter, Setting};
use super::survey::{Entry, Inquiry};
use super::trial::Trial;
use super::words::{compact, letters};
use super::{Finding, Verdict, doubts};
use crate::Error;

/// The estimated time for a look at why a link fails.
const DOUBTING: Duration = Duration::from_millis(50);
/// The most ambiguities of a link whose other senses are tried together.
const MAX_OTHER_SENSES: usize = 2;
const NO_CASE: &str =
    "no case was found that meets the hypotheses and gives the sides values in time";

struct Judgement {
    verdict: Verdict,
    hypotheses: Vec<String>,
    ambiguities: BTreeSet<Ambiguity>,
    /// Why a failure may be no fault.
    doubt: Option<String>,
    /// Whether the link was read, and has no letters.
    is_numeric: bool,
}

impl Judgement {
    fn skipped(cause: impl Into<String>) -> Self {
        Self {
            verdict: Verdict::Skipped(cause.into()),
            hypotheses: Vec::new(),
            ambiguities: BTreeSet::new(),
            doubt: None,
            is_numeric: false,
        }
    }

    fn holds(&self) -> bool {
        matches!(self.verdict, Verdict::Proved | Verdict::Tested(_))
    }

    fn lacks_cases(&self) -> bool {
        matches!(&self.verdict, Verdict::Skipped(cause) if cause == NO_CASE)
    }

    fn fails(&self) -> bool {
        matches!(self.verdict, Verdict::Fails(_))
    }
}

/// `None` if the entry turns out to be no claim.
pub(super) fn finding(entry: &Entry, files: &[String]) -> Option<Finding> {
    let (verdict, hypotheses) = match &entry.task {
        Err(verdict) => (verdict.clone(), Vec::new()),
        Ok(inquiry) => {
            let own = Judge { entry, inquiry }.in_all_scopes();
            let is_shown = !inquiry.needs_numbers
                || own.is_numeric
                    && !entry.sides[0].chars().all(|c| c.is_ascii_digit() || "( )".contains(c))
                    && (own.holds()
                        || own.fails() && own.doubt.is_none() && inquiry.excuse.is_none());
            let excuse = inquiry.excuse.clone().or(own.doubt.clone().map(Verdict::Skipped));
            match excuse {
                _ if !is_shown => return None,
                Some(Verdict::Definition) if !own.holds() => (Verdict::Definition, Vec::new()),
                Some(excuse) if own.fails() => (excuse, Vec::new()),
                _ => (own.verdict, own.hypotheses),
            }
        }
    };
    let formula = format!(
        "{} {} {}",
        compact(&entry.sides[0]),
        spelling(&entry.sign),
        compact(&entry.sides[1])
    );
    Some(Finding {
        file: files[entry.place.file as usize].clone(),
        line: entry.place.line as usize,
        formula: formula.trim().into(),
        verdict,
        hypotheses,
    })
}

struct Judge<'a> {
    entry: &'a Entry,
    inquiry: &'a Inquiry,
}

impl Judge<'_> {
    fn in_all_scopes(&self) -> Judgement {
        let own = self.in_stated_scopes();
        if own.holds() || self.inquiry.guessed == self.inquiry.wide {
            return own;
        }
        match self.in_all_senses(&self.inquiry.guessed) {
            other if other.holds() && own.fails() => {
                let cause = format!(
                    "it holds only given {}, which the text may not mean",
                    other.hypotheses.join(", ")
                );
                Judgement { doubt: Some(cause), ..own }
            }
            other if other.holds() && !own.lacks_cases() => other,
            _ => own,
        }
    }

    fn in_stated_scopes(&self) -> Judgement {
        let Inquiry { near, narrow, wide, .. } = self.inquiry;
        let mut own = self.in_all_senses(near);
        if own.lacks_cases() && narrow != near {
            own = Judgement {
                doubt: Some("the hypotheses around it seem to contradict each other".into()),
                ..self.in_all_senses(narrow)
            };
        }
        if own.holds() || wide == near {
            return own;
        }
        match self.in_all_senses(wide) {
            other if other.holds() => other,
            other if other.fails() && own.fails() => {
                Judgement { doubt: own.doubt.or(other.doubt), ..other }
            }
            // The text may have said what a letter is.
            other if own.fails() && !other.lacks_cases() => other,
            _ => own,
        }
    }

    /// A link fails only if it holds in no other sense of its ambiguities.
    fn in_all_senses(&self, scope: &Scope) -> Judgement {
        let words = || self.entry.sides.iter().flat_map(|side| side.split(' '));
        let is_said = |name: &str| {
            scope
                .facts
                .iter()
                .any(|fact| !matches!(**fact, Fact::Unread(..)) && fact.letters().contains(name))
        };
        let has_exponential = words().any(|own| own == "e" || own == "\\exp");
        let is_index = is_said("i")
            || !has_exponential
                && words()
                    .tuple_windows()
                    .any(|own: (_, _, _)| matches!(own, ("2", "i", "-" | "+") | ("{", "i", "}")));
        let usual: BTreeSet<_> =
            [(is_index, Ambiguity::LetterI), (is_said("e"), Ambiguity::LetterE)]
                .into_iter()
                .filter(|own| own.0)
                .map(|own| own.1)
                .collect();
        let first = self.judged(scope, &usual);
        if first.holds() {
            return first;
        }
        let changes = first
            .ambiguities
            .iter()
            .copied()
            .filter(|own| *own != Ambiguity::LetterI || !is_said("i") && !has_exponential)
            .powerset()
            .skip(1)
            .take_while(|own| own.len() <= MAX_OTHER_SENSES);
        let other = changes
            .map(|own| self.judged(scope, &(&usual ^ &own.into_iter().collect())))
            .find(Judgement::holds);
        other.unwrap_or(first)
    }

    fn judged(&self, scope: &Scope, others: &BTreeSet<Ambiguity>) -> Judgement {
        let typed = scope.facts.iter().filter_map(|fact| {
            if let Fact::Is(letter, kind) = &**fact
                && !matches!(kind, Kind::Described(_))
            {
                Some(letter.clone())
            } else {
                None
            }
        });
        let bare = self.entry.sides.iter().flat_map(|side| {
            side.split(' ')
                .chain([""])
                .tuple_windows()
                .filter(|own: &(_, _)| !["(", "[", "_", "^"].contains(&own.1))
                .flat_map(|own| letters(own.0))
        });
        let senses = Senses {
            others: others.clone(),
            numbers: typed.chain(bare.map(Into::into)).collect(),
            has_chebyshev: self.inquiry.has_chebyshev,
        };
        let mut reader = Reader::new(scope.rules.iter().map(|own| &*own.rule).collect(), senses);
        let read = reader.link(&self.entry.sides, &self.entry.sign);
        let read = read
            .and_then(|link| Ok((Setting::new(&link, &self.entry.sides, scope, &reader)?, link)));
        let mut own = match read {
            Err(cause) => Judgement::skipped(cause),
            Ok((setting, _)) if self.inquiry.needs_numbers && !setting.letters.is_empty() => {
                return Judgement::skipped("it has letters");
            }
            Ok((setting, mut link)) => {
                let guess = guessed_series(&link, &self.entry.sides);
                let verdict = sum_series(&mut link, &setting)
                    .and_then(|()| self.verdict(&link, &setting))
                    .unwrap_or_else(|error| Verdict::Skipped(error.to_string()));
                let fails = matches!(verdict, Verdict::Fails(_));
                let look = || {
                    Ok::<_, Error>(doubts::of(
                        &link,
                        self.entry,
                        &setting,
                        self.inquiry.is_universal,
                    ))
                };
                let escaped = reader
                    .escaped
                    .first()
                    .map(|own| format!("{own} stands outside the sum that it is the index of"));
                let doubt = fails
                    .then(|| escaped.or(guess).or_else(|| attempt(DOUBTING, look).ok()??))
                    .flatten();
                let defined = reader.used.iter().map(|&k| &scope.rules[k]).map(
                    |Defined { rule, line, .. }| match is_special_value(rule) {
                        true => format!("{} = {}", rule.name, compact(&rule.body)),
                        false => format!("{} as on line {line}", rule.name),
                    },
                );
                let senses = others
                    .intersection(&reader.ambiguities)
                    .filter(|own| **own != Ambiguity::LetterI)
                    .map(|own| own.other_sense().into());
                let rounding = (verdict == Verdict::Proved
                    && setting.letters.is_empty()
                    && self.places().is_some())
                .then(|| "rounding to the last digit".to_string());
                let is_skipped = matches!(verdict, Verdict::Skipped(_));
                let hypotheses = setting
                    .labels
                    .iter()
                    .cloned()
                    .chain(defined)
                    .chain(senses)
                    .chain(rounding)
                    .filter(|_| !is_skipped)
                    .collect();
                Judgement {
                    verdict,
                    hypotheses,
                    ambiguities: BTreeSet::new(),
                    doubt,
                    is_numeric: setting.letters.is_empty(),
                }
            }
        };
        own.ambiguities = reader.ambiguities;
        own
    }

    fn verdict(&self, link: &Link, setting: &Setting) -> Result<Verdict, Error> {
        if let Some(rounded) = self.to_its_digits(link, setting)? {
            return Ok(rounded);
        }
        if self.entry.sign == Sign::About {
            return Ok(Verdict::Skipped(
                "an approximation is checked only against its digits".into(),
            ));
        }
        let is_complex = |own: &(_, Letter)| own.1.is_complex;
        if link.relation.is_order()
            && setting.letters.iter().any(is_complex)
            && !self.entry.sides.iter().any(|own| own.contains('|') || own.contains("vert"))
        {
            return Ok(Verdict::Skipped("complex numbers have no order".into()));
        }
        let mut trial = Trial::new(link, setting)?;
        if !trial.has_failing() && !setting.letters.is_empty() {
            match prove(link, setting, trial.is_empty())? {
                Ok(()) => return Ok(Verdict::Proved),
                Err(witness) => drop(attempt(PROVING, || {
                    witness.into_iter().try_for_each(|case| trial.add(case))
                })?),
            }
        }
        Ok(match trial.outcome()? {
            Err(failure) => Verdict::Fails(failure),
            Ok(0) => Verdict::Skipped(NO_CASE.into()),
            Ok(_) if setting.letters.is_empty() => Verdict::Proved,
            Ok(count) => Verdict::Tested(count),
        })
    }
}
