//! Why a link that fails may still be right as its author meant it.

use std::collections::BTreeSet;

use cospow_syntax::document::Sign;
use cospow_syntax::{Call, Name, Node, Relation, evaluate_with};
use itertools::Itertools;
use trig_expr::Enclosure;
use trig_expr::ring::{Exponent, Range, Symbol, Value};

use super::link::Link;
use super::setting::Setting;
use super::survey::Entry;
use super::words::as_letter;
use crate::degrees::LEAST_DEGREES;

const TO_BE_SOLVED: &str = "it restricts its letters, and is no identity";

/// `is_universal` says that the text claims it for all values, as a theorem does.
pub(super) fn of(
    link: &Link,
    Entry { sides: texts, sign, .. }: &Entry,
    setting: &Setting,
    is_universal: bool,
) -> Option<String> {
    let is_rounded = |word: &str| {
        word.split_once('.')
            .is_some_and(|own| own.1.bytes().take_while(u8::is_ascii_digit).count() > 1)
    };
    let cause = match () {
        () if setting.unread.is_some() => return setting.unread.clone(),
        // A decimal alone on the right has been compared to its last digit.
        () if texts
            .iter()
            .take(
                if texts[1].trim_start_matches("- ").contains(' ') || !setting.letters.is_empty() {
                    2
                } else {
                    1
                },
            )
            .flat_map(|own| own.split(' '))
            .any(is_rounded) =>
        {
            "its decimals may be rounded"
        }
        () if texts[1]
            .rsplit_once("mod ")
            .is_some_and(|own| !own.1.contains(['+', ')']) || own.1.ends_with('}'))
            && !texts[0].contains("mod ")
            && *sign != Sign::Congruent
            || *sign == Sign::Congruent
                && !texts[1].contains("mod ")
                && setting.letters.iter().all(|own| own.1.is_whole) =>
        {
            "it may be a congruence"
        }
        () if let Some(cause) = other_notation(link, texts) => cause,
        () if setting.letters.is_empty() => return None,
        () if link.parts.iter().any(|part| hides_a_quotient(&part.0)) => {
            "a letter may stand for the quotient that goes with its remainder"
        }
        () if link.relation != Relation::Equal && !is_universal => {
            "an inequality outside a theorem may be a condition"
        }
        () if link.relation == Relation::Equal
            && link.parts.iter().all(|part| restricts(&part.0, setting, is_universal)) =>
        {
            TO_BE_SOLVED
        }
        () => return None,
    };
    Some(cause.into())
}

/// A piece of text that some authors mean otherwise, and the cause to give.
const OTHER_NOTATIONS: [(&str, &str); 9] = [
    ("^ { T }", "^T may be a transpose"),
    ("e ^ { j", "j may be the imaginary unit"),
    ("e ^ { - j", "j may be the imaginary unit"),
    ("\\{", "braces may be a fractional part or a set"),
    ("arccot", "authors differ on the range of arccot"),
    ("\\cot ^ { - 1 }", "authors differ on the range of arccot"),
    ("^ { ( 2 ) }", "an exponent in brackets may be a derivative"),
    ("\\frac { \\pi } { 180 }", "it may convert degrees"),
    ("\\frac { 180 } { \\pi }", "it may convert degrees"),
];

fn other_notation(link: &Link, texts: &[String; 2]) -> Option<&'static str> {
    let trees = || link.parts.iter().flat_map(|part| &part.0);
    let is_differential = |text: &String| {
        text.split(' ')
            .tuple_windows()
            .any(|(a, b)| a == "d" && (b == "(" || as_letter(b).is_some()))
    };
    let has_pi_of_a_letter = |text: &String| {
        text.split(' ').tuple_windows().any(|own| matches!(own, ("\\pi", "(", _, ")")))
    };
    // A fraction of two single numbers or letters has no other need of brackets.
    let has_symbol = |text: &String| {
        let words = text.split(' ').filter(|own| !["{", "}", "-"].contains(own));
        let is_bare = |(before, open, fraction, _, _, close, after): (&str, _, _, _, _, _, _)| {
            (open, fraction, close) == ("(", "\\frac", ")")
                && after != "^"
                && (before == "\\infty" || !before.starts_with('\\'))
        };
        text.contains("\\infty") && words.chain([""]).tuple_windows().any(is_bare)
    };
    let listed = OTHER_NOTATIONS.iter().find(|own| texts.iter().any(|text| text.contains(own.0)));
    listed.map(|own| own.1).or(match () {
        () if texts[0].starts_with("\\pi (") || texts.iter().any(has_pi_of_a_letter) => {
            Some("pi may be a function")
        }
        () if texts.iter().any(has_symbol) => {
            Some("a fraction in brackets may be a Legendre symbol")
        }
        () if texts.iter().all(is_differential) => Some("d may be a differential"),
        () => trees()
            .flat_map(Node::angles)
            .flat_map(Node::terms)
            .any(is_many_turns)
            .then_some("its angles may be in degrees"),
    })
}

/// Whether a term of an angle is a constant without pi that is more than a turn.
fn is_many_turns(term: &Node) -> bool {
    let size = Enclosure::of(&term.clone().apply(Call::Abs), &|_| Enclosure::Unknown);
    !term.has_pi()
        && size.is_ok_and(|own| {
            own.decide(Relation::AtLeast, &Enclosure::rational(LEAST_DEGREES)) == Some(true)
        })
}

/// Whether it is like `a mod n = a - kn`, where k is meant to be some integer.
fn hides_a_quotient(sides: &[Node; 2]) -> bool {
    let has_remainder =
        sides.iter().flat_map(Node::descendants).any(|own| matches!(own, Node::Call(Call::Mod, _)));
    has_remainder && sides[1].letters().any(|own| !sides[0].mentions(own))
}

/// Whether it looks like a relation among its letters, as a^2 + b^2 = c^2 does, or like an equation to solve.
fn restricts(sides: &[Node; 2], setting: &Setting, is_universal: bool) -> bool {
    let [left, right] = sides.each_ref().map(|side| side.letters().collect::<BTreeSet<_>>());
    let is_tied = |name: &Name| {
        setting
            .bounds
            .iter()
            .any(|own| own.1 == Relation::Equal && (own.0.mentions(name) || own.2.mentions(name)))
    };
    let lone = left.symmetric_difference(&right).filter(|own| !is_tied(own)).collect_vec();
    let is_real = |name: &Name| setting.letters.iter().any(|own| own.0 == *name && !own.1.is_whole);
    if lone.iter().any(|own| left.contains(**own)) && lone.iter().any(|own| right.contains(**own))
        || lone.iter().filter(|own| is_real(own)).count() > 1
    {
        return true;
    }
    if is_universal
        || sides.iter().any(Node::has_loop)
        || left.union(&right).all(|own| is_tied(own))
    {
        return false;
    }
    let functions = sides.iter().flat_map(Node::descendants).filter(|own| {
        matches!(own, Node::Call(Call::Trig(_) | Call::Hyperbolic(_) | Call::Exp | Call::Arc(_), _))
            && own.letters().next().is_some()
    });
    let [a, b, gap] = [&sides[0], &sides[1], &sides[0].clone().minus(sides[1].clone())].map(degree);
    match (a, b) {
        // No equation to solve has sides that differ by a constant.
        _ if gap == Some(0) => false,
        // A slip in algebra keeps the degree.
        (Some(a), Some(b)) => a != b || a <= 1 || !lone.is_empty(),
        _ => {
            lone.iter().any(|own| is_real(own))
                && (functions.count() <= 1 || sides[1] == Node::integer(0))
        }
    }
}

/// The total degree, if the tree is a polynomial.
fn degree(tree: &Node) -> Option<i64> {
    let value: Value = evaluate_with(tree, &|name| {
        Ok(Value::symbol(Symbol::letter(name.clone(), Range::Real), 1))
    })
    .ok()?;
    let of_power = |(symbol, e): &(Symbol, Exponent)| match symbol {
        Symbol::Letter(_) => e.to_integer().filter(|e| *e > 0),
        _ => Value::symbol(symbol.clone(), 1).is_constant().then_some(0),
    };
    let sum = value.to_polynomial().ok()??;
    let mut degrees = sum.monomials().map(|own| {
        own.powers().iter().map(of_power).sum::<Option<i64>>().filter(|_| own.growths().is_empty())
    });
    degrees.try_fold(0, |most, own| Some(own?.max(most)))
}
