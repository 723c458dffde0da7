//! Words beside a formula.

use itertools::Itertools;

use crate::Notation;

/// A remark beside a formula, which the program that reads it passes over.
pub fn remark(text: &str, notation: Notation) -> String {
    match notation {
        Notation::Latex => format!("\\qquad\\mbox{{({text})}}"),
        Notation::Gp => format!("\\\\ {text}"),
        Notation::Mathematica => format!("(* {text} *)"),
        Notation::Sympy => format!("# {text}"),
        _ => format!("({text})"),
    }
}

/// Words such as `for odd n >= 3`, for a remark in `notation`.
pub fn typeset(text: &str, letter: &str, notation: Notation) -> String {
    if notation != Notation::Latex {
        return if notation == Notation::Mathematica { text.to_lowercase() } else { text.into() };
    }
    let signs = [(">=", "\\ge"), ("<=", "\\le"), ("!=", "\\ne"), ("mod", "\\bmod")];
    let sign = |word| signs.iter().find(|pair| pair.0 == word).map_or(word, |pair| pair.1);
    let words = text.split(' ').collect_vec();
    // A formula runs from the letter to a number that no `mod` and no comma follows.
    let (mut typeset, mut is_open) = (Vec::new(), false);
    for (k, word) in words.iter().enumerate() {
        let next = words.get(k + 1).copied().unwrap_or_default();
        let opens = !is_open && *word == letter && next.contains('=');
        let number = word.trim_end_matches([':', ';']);
        let closes = number.parse::<u64>().is_ok() && next != "mod";
        is_open = (is_open || opens) && !closes;
        typeset.push(match (opens, closes) {
            (true, _) => format!("${word}"),
            (_, true) => format!("{number}${}", &word[number.len()..]),
            _ => sign(word).into(),
        });
    }
    typeset.join(" ")
}
