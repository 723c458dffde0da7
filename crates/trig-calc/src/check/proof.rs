//! Asks the provers about a link.

use std::time::Duration;

use cospow_kernel::{attempt, budgeted};
use cospow_syntax::{
    Call, Comparison, Condition, Node, Notation, Question, Relation, Request, Set, Statement, write,
};

use super::cases;
use super::link::Link;
use super::setting::Setting;
use crate::{Answer, Calculator, Error};

/// The estimated time for one proof.
pub(super) const PROVING: Duration = Duration::from_millis(300);

fn compare(left: &Node, relation: Relation, right: &Node) -> Comparison {
    Comparison { sides: vec![left.clone(), right.clone()], relations: vec![relation] }
}

fn bounds(setting: &Setting) -> Vec<Condition> {
    let bounds = setting.bounds.iter();
    bounds
        .map(|(left, relation, right)| Condition::Comparison(compare(left, *relation, right)))
        .collect()
}

/// Why a link may fail through no fault of its own: no last term confirms the pattern of endless dots.
pub(super) fn guessed_series(link: &Link, sides: &[String; 2]) -> Option<String> {
    let has_dots =
        |side: &String| ["dots", "..", ". .", "…", "⋯"].iter().any(|own| side.contains(own));
    let mut pairs = link.parts.iter().flat_map(|part| part.0.iter().zip(sides));
    let (series, _) = pairs.find(|(tree, text)| tree.has_series() && has_dots(text))?;
    let reading = write::abbreviated(write::expression(Notation::Plain, series));
    Some(format!("it fails if the dots mean {reading}"))
}

/// Puts the values of its series into the link, since no case could be tried with them.
pub(super) fn sum_series(link: &mut Link, setting: &Setting) -> Result<(), Error> {
    for side in link.parts.iter_mut().flat_map(|part| &mut part.0).filter(|own| own.has_series()) {
        if setting.letters.iter().any(|(name, letter)| letter.is_complex && side.mentions(name)) {
            return Err(Error::Domain("a series in a complex letter is not summed"));
        }
        let summed = || trig_sums::with_series_summed(side, &bounds(setting));
        *side = budgeted(PROVING, summed)?;
    }
    Ok(())
}

/// Tries for a proof without the hypotheses, and then with them. A refutation gives a case to try.
pub(super) fn prove(
    link: &Link,
    setting: &Setting,
    lacks_cases: bool,
) -> Result<Result<(), Option<cases::Case>>, Error> {
    // What holds for real letters holds for complex ones only if it is analytic in them.
    let is_analytic = |own: &Node| match own {
        Node::Call(call, _) => matches!(
            call,
            Call::Trig(_) | Call::Hyperbolic(_) | Call::Exp | Call::Binomial | Call::Factorial
        ),
        Node::Power(parts) => parts[1].as_number().is_none_or(|e| e.is_integer()),
        _ => true,
    };
    let mut nodes = link.parts.iter().flat_map(|part| &part.0).flat_map(Node::descendants);
    if nodes.any(|own| {
        !is_analytic(own)
            && setting.letters.iter().any(|(name, letter)| letter.is_complex && own.mentions(name))
    }) {
        return Ok(Err(None));
    }
    let mut conditions = bounds(setting);
    for (name, letter) in setting.letters.iter().filter(|own| own.1.is_whole) {
        let x = || Node::Name(name.clone());
        conditions.push(Condition::Member(
            x(),
            if letter.starts_at_one { Set::Naturals } else { Set::Integers },
        ));
        conditions.extend(letter.residue.map(|(residue, modulus)| {
            Condition::Congruence([x(), Node::integer(residue), Node::integer(modulus)])
        }));
    }
    let mut witness = None;
    'parts: for ([left, right], _) in &link.parts {
        let request = Request::Comparison(compare(left, link.relation, right));
        // A proof in n starts at 1 unless it is told otherwise, and hypotheses that nothing meets prove nothing.
        let needs_conditions = lacks_cases || left.has_loop() || right.has_loop();
        let bare = Some(Vec::new()).filter(|_| !needs_conditions);
        for conditions in bare.into_iter().chain([conditions.clone()]) {
            let question = Question {
                statements: vec![Statement { request: request.clone(), conditions, shape: None }],
                ..Question::default()
            };
            let Some(reply) = attempt(PROVING, || Calculator::new().answer(&question))? else {
                continue;
            };
            let values: Vec<(String, Node)> = match &reply.answers()[0] {
                Answer::Truth(true) | Answer::Verdict(crate::Verdict::Proved(_), _) => {
                    continue 'parts;
                }
                Answer::Identity(identity) if identity.holds() => continue 'parts,
                Answer::Identity(identity) => identity
                    .witness()
                    .filter_map(|(own, value)| Some((own.into(), value.clone().into_node().ok()?)))
                    .collect(),
                Answer::Verdict(crate::Verdict::Refuted(n), letter) => {
                    let others =
                        reply.decision(0).into_iter().flat_map(|own| own.witness()).filter_map(
                            |(own, value)| Some((own.into(), value.clone().into_node().ok()?)),
                        );
                    others.chain([(letter.clone(), Node::integer(*n))]).collect()
                }
                _ => Vec::new(),
            };
            witness = setting
                .letters
                .iter()
                .map(|(name, letter)| {
                    values
                        .iter()
                        .find(|own| own.0 == name.spelling())
                        .map(|own| own.1.clone())
                        .filter(|own| letter.admits(own))
                })
                .collect();
        }
        return Ok(Err(witness));
    }
    Ok(Ok(()))
}
