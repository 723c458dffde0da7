//! The tokens of LaTeX's commands.

use super::lexer::{Kind, is_blank, take};

/// A LaTeX command. One that is no symbol and no spacing is a name.
pub(super) fn command<'a>(rest: &mut &'a str) -> Option<Kind<'a>> {
    let letters = |text: &str| text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len());
    let len = rest.strip_prefix('\\').map(letters).filter(|&len| len > 0)?;
    let name = &take(rest, len + 1)[1..];
    Some(Kind::Symbol(match name {
        "cdot" | "times" | "ast" => '*',
        "div" => '/',
        "circ" | "degree" => '°',
        "le" | "leq" | "leqslant" => '≤',
        "ge" | "geq" | "geqslant" => '≥',
        "ne" | "neq" => '≠',
        "lt" => '<',
        "gt" => '>',
        "approx" | "simeq" => '≈',
        "lfloor" => '⌊',
        "rfloor" => '⌋',
        "lceil" => '⌈',
        "rceil" => '⌉',
        "lvert" => '⟨',
        "rvert" => '⟩',
        "vert" | "mid" => '|',
        "over" => '⌢',
        "choose" => '⌣',
        "dots" | "cdots" | "ldots" | "dotsb" | "dotsm" | "dotsc" => '⋯',
        "left" | "right" | "quad" | "qquad" | "displaystyle" | "textstyle" | "limits"
        | "nolimits" | "rm" | "large" | "Large" | "boxed" => ' ',
        _ if ["big", "bigg"].contains(&name.to_ascii_lowercase().trim_end_matches(['l', 'r'])) => {
            ' '
        }
        "operatorname" | "mathrm" | "text" | "mathit" | "mathop" => {
            let inner = rest.trim_start_matches(is_blank).strip_prefix('{').map(str::trim_start);
            let word = inner.filter(|inner| letters(inner) > 0).map(|inner| {
                inner.split_at(
                    inner.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(inner.len()),
                )
            });
            match word.and_then(|(word, after)| Some((word, after.trim_start().strip_prefix('}')?)))
            {
                Some((word, after)) => {
                    *rest = after;
                    return Some(Kind::Name(word));
                }
                None => ' ',
            }
        }
        _ => return Some(Kind::Name(name)),
    }))
}
