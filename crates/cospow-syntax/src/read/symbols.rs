//! The spellings of the symbols.

use super::token::Bracket::{Bars, Ceil, Curly, Floor, Round, Square};
use super::token::{Layout, Symbol};
use crate::Relation::{AtLeast, AtMost, Equal, Greater, Less, Unequal};

/// Longer spellings come before their beginnings.
const LONG: &[(&str, Symbol)] = &[
    ("**", Symbol::Caret),
    ("''", Symbol::Seconds),
    ("′′", Symbol::Seconds),
    ("...", Symbol::Dots),
    ("..", Symbol::UpTo),
    ("//", Symbol::DoubleSlash),
    (":=", Symbol::Assign),
    ("===", Symbol::Relation(Equal)),
    ("==", Symbol::Relation(Equal)),
    ("!=", Symbol::Relation(Unequal)),
    ("/=", Symbol::Relation(Unequal)),
    ("=!=", Symbol::Relation(Unequal)),
    ("<>", Symbol::Relation(Unequal)),
    ("<=", Symbol::Relation(AtMost)),
    (">=", Symbol::Relation(AtLeast)),
    ("$$", Symbol::Layout(Layout::Dollar)),
    ("\\{", Symbol::Open(Curly)),
    ("\\}", Symbol::Close(Curly)),
    ("\\[", Symbol::Layout(Layout::MathStart)),
    ("\\]", Symbol::Layout(Layout::MathEnd)),
    ("\\(", Symbol::Layout(Layout::MathStart)),
    ("\\)", Symbol::Layout(Layout::MathEnd)),
    ("\\,", SPACE),
    ("\\;", SPACE),
    ("\\:", SPACE),
    ("\\!", SPACE),
    ("\\ ", SPACE),
    ("\\>", SPACE),
    ("\\\\", Symbol::Layout(Layout::Row)),
    ("\\left|", Symbol::Open(Bars)),
    ("\\right|", Symbol::Close(Bars)),
    ("\\left.", SPACE),
    ("\\right.", SPACE),
    ("{,}", Symbol::Comma),
];

pub(super) const SPACE: Symbol = Symbol::Layout(Layout::Space);

/// The symbol of several characters at the start of `text`, and its length.
pub(super) fn long(text: &str) -> Option<(Symbol, usize)> {
    // `3!==6` is a factorial.
    let found = LONG.iter().find(|pair| text.starts_with(pair.0) && !text.starts_with("!=="));
    found.map(|&(spelling, symbol)| (symbol, spelling.len()))
}

pub(super) fn short(character: char) -> Option<Symbol> {
    Some(match character {
        '+' => Symbol::Plus,
        '-' | '−' | '–' | '‐' | '‑' => Symbol::Minus,
        '*' | '·' | '×' | '⋅' | '∗' | '∙' => Symbol::Times,
        '/' | '÷' | '⁄' | '∕' => Symbol::Slash,
        '^' => Symbol::Caret,
        '!' => Symbol::Factorial,
        '_' => Symbol::Underscore,
        ',' => Symbol::Comma,
        ':' => Symbol::Colon,
        ';' => Symbol::Semicolon,
        '=' => Symbol::Relation(Equal),
        '≠' => Symbol::Relation(Unequal),
        '<' => Symbol::Relation(Less),
        '>' => Symbol::Relation(Greater),
        '≤' | '⩽' => Symbol::Relation(AtMost),
        '≥' | '⩾' => Symbol::Relation(AtLeast),
        '≈' => Symbol::About,
        '≡' => Symbol::Congruent,
        '…' | '⋯' => Symbol::Dots,
        '°' | 'º' | '˚' | '∘' => Symbol::Degrees,
        '\'' | '’' | '′' => Symbol::Minutes,
        '"' | '”' | '″' => Symbol::Seconds,
        '√' => Symbol::SquareRoot,
        '∛' => Symbol::CubeRoot,
        '(' => Symbol::Open(Round),
        '[' => Symbol::Open(Square),
        '{' => Symbol::Open(Curly),
        '⌊' => Symbol::Open(Floor),
        '⌈' => Symbol::Open(Ceil),
        ')' => Symbol::Close(Round),
        ']' => Symbol::Close(Square),
        '}' => Symbol::Close(Curly),
        '⌋' => Symbol::Close(Floor),
        '⌉' => Symbol::Close(Ceil),
        '|' => Symbol::Bar,
        '~' => Symbol::Layout(Layout::Tie),
        '&' => Symbol::Layout(Layout::Column),
        '$' => Symbol::Layout(Layout::Dollar),
        '.' | '?' => Symbol::Layout(Layout::FullStop),
        _ => return None,
    })
}

/// The symbol for a LaTeX command without its backslash.
pub(super) fn command(name: &str) -> Option<Symbol> {
    let is_size = || ["big", "bigg"].contains(&name.to_lowercase().trim_end_matches(['l', 'r']));
    Some(match name {
        "cdot" | "times" | "ast" => Symbol::Times,
        "div" => Symbol::Slash,
        "circ" | "degree" => Symbol::Degrees,
        "le" | "leq" | "leqslant" => Symbol::Relation(AtMost),
        "ge" | "geq" | "geqslant" => Symbol::Relation(AtLeast),
        "ne" | "neq" => Symbol::Relation(Unequal),
        "lt" => Symbol::Relation(Less),
        "gt" => Symbol::Relation(Greater),
        "approx" | "simeq" => Symbol::About,
        "equiv" => Symbol::Congruent,
        "lfloor" => Symbol::Open(Floor),
        "rfloor" => Symbol::Close(Floor),
        "lceil" => Symbol::Open(Ceil),
        "rceil" => Symbol::Close(Ceil),
        "lvert" => Symbol::Open(Bars),
        "rvert" => Symbol::Close(Bars),
        "vert" | "mid" => Symbol::Bar,
        "over" => Symbol::Over,
        "choose" => Symbol::Choose,
        "dots" | "cdots" | "ldots" | "dotsb" | "dotsm" | "dotsc" => Symbol::Dots,
        "left" | "right" | "quad" | "qquad" | "displaystyle" | "textstyle" | "limits"
        | "nolimits" | "rm" | "large" | "Large" | "LARGE" | "huge" | "Huge" | "small"
        | "normalsize" | "nonumber" | "notag" | "boxed" => SPACE,
        _ if is_size() => SPACE,
        _ => return None,
    })
}
