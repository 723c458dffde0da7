//! Splits text into tokens, and gives each spelling of a symbol one meaning.

use super::{latex, literal};
use crate::{Error, ParseError};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const MAX_SUPERSCRIPT_DIGITS: usize = 18;
const FRACTIONS: [(char, u8, u8); 7] =
    [('½', 1, 2), ('⅓', 1, 3), ('⅔', 2, 3), ('¼', 1, 4), ('¾', 3, 4), ('⅙', 1, 6), ('⅛', 1, 8)];

/// What may stand before a name, as in `np.pi`.
const PREFIXES: [&str; 16] = [
    "sympy.", "sym.", "sp.", "sy.", "S.", "math.", "Math.", "cmath.", "numpy.", "np.", "mpmath.",
    "mp.", "cospow.", "Base.", "std::", "%",
];

/// Longer spellings come before their beginnings. A space stands for nothing.
const SYMBOLS: [(&str, char); 34] = [
    ("**", '^'),
    ("''", '″'),
    ("′′", '″'),
    ("...", '⋯'),
    ("..", '…'),
    ("//", '⫽'),
    (":=", '≔'),
    ("===", '='),
    ("==", '='),
    ("!=", '≠'),
    ("/=", '≠'),
    ("=!=", '≠'),
    ("<>", '≠'),
    ("<=", '≤'),
    (">=", '≥'),
    ("~=", '≠'),
    ("\\{", '{'),
    ("\\}", '}'),
    ("\\[", ' '),
    ("\\]", ' '),
    ("\\(", ' '),
    ("\\)", ' '),
    ("\\,", ' '),
    ("\\;", ' '),
    ("\\:", ' '),
    ("\\!", ' '),
    ("\\ ", ' '),
    ("\\>", ' '),
    ("\\\\", ' '),
    ("\\left|", '⟨'),
    ("\\right|", '⟩'),
    ("\\left.", ' '),
    ("\\right.", ' '),
    ("{,}", ','),
];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind<'a> {
    /// The text of a decimal.
    Number(&'a str),
    Fraction(u8, u8),
    /// As typed, without a backslash or a prefix.
    Name(&'a str),
    Superscript(i64),
    /// An operator or a bracket. `…` is the `..` of a range, `⋯` dots, `⟨` and `⟩` bars that know
    /// their side, and `⌢` and `⌣` LaTeX's `\over` and `\choose`.
    Symbol(char),
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    /// In bytes.
    pub(super) offset: usize,
    pub(super) kind: Kind<'a>,
    /// For an opening bracket, the name that would be its loop's variable if the term came first.
    pub(super) binder: Option<Binder<'a>>,
}

/// The name after a bracket's first comma, or after its `for`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Binder<'a> {
    pub(super) name: &'a str,
    pub(super) after_for: bool,
}

/// White space, and the invisible characters that come along with pasted text.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2061}' | '\u{2062}')
}

/// The tokens in order. The last is [`Kind::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<Token<'_>>, Error> {
    // Elsewhere a dollar ends a statement, as in Maxima.
    let in_dollars = text.trim_start_matches(is_blank).starts_with('$');
    let (mut rest, mut tokens, mut end) = (text, Vec::new(), 0);
    loop {
        rest = rest.trim_start_matches(is_blank);
        let offset = text.len() - rest.len();
        let Some(first) = rest.chars().next() else { break };
        let kind = match next(&mut rest) {
            Some(Kind::Symbol('$')) => Kind::Symbol(if in_dollars { ' ' } else { ';' }),
            Some(kind) => kind,
            None => {
                return Err(ParseError::at(
                    text,
                    offset,
                    format!("unexpected character {first:?}"),
                ));
            }
        };
        if kind != Kind::Symbol(' ') {
            tokens.push(Token { offset, kind, binder: None });
            end = text.len() - rest.len();
        }
    }
    // The end of a sentence.
    tokens.pop_if(|last| matches!(last.kind, Kind::Symbol('.' | '?')));
    tokens.push(Token { offset: end, kind: Kind::End, binder: None });
    find_binders(&mut tokens);
    Ok(tokens)
}

/// A term can come before its variable, which hides other meanings of the name in it.
fn find_binders(tokens: &mut [Token]) {
    // The brackets that are open, each until its first comma.
    let mut open: Vec<Option<usize>> = Vec::new();
    for k in 0..tokens.len() {
        match tokens[k].kind {
            Kind::Symbol('(' | '[' | '{') => open.push(Some(k)),
            Kind::Symbol(')' | ']' | '}') => drop(open.pop()),
            Kind::Symbol(',') | Kind::Name("for") => {
                let Some(bracket) = open.last_mut().and_then(Option::take) else { continue };
                let skip = usize::from(matches!(tokens[k + 1].kind, Kind::Symbol('(' | '[' | '{')));
                if let Kind::Name(name) = tokens[k + 1 + skip].kind {
                    let after_for = tokens[k].kind != Kind::Symbol(',');
                    tokens[bracket].binder = Some(Binder { name, after_for });
                }
            }
            _ => {}
        }
    }
}

pub(super) fn take<'a>(rest: &mut &'a str, len: usize) -> &'a str {
    let taken;
    (taken, *rest) = rest.split_at(len);
    taken
}

fn next<'a>(rest: &mut &'a str) -> Option<Kind<'a>> {
    // The commonest tokens start no longer one, and need not wait for the tables.
    if rest.starts_with(['+', '-', '^', ')', '}', ']']) {
        return take(rest, 1).chars().next().map(Kind::Symbol);
    }
    if let Some(len) = literal::length(rest) {
        return Some(Kind::Number(take(rest, len)));
    }
    comment(rest)
        .or_else(|| name(rest))
        .or_else(|| superscript(rest))
        .or_else(|| symbol(rest))
        .or_else(|| latex::command(rest))
}

/// Also the remark after a closed form that says for which n it holds.
fn comment(rest: &mut &str) -> Option<Kind<'static>> {
    let ends = [
        ("#", "\n"),
        ("(* ", "*)"),
        ("\\mbox{(", ")}"),
        ("\\begin{", "}"),
        ("\\end{", "}"),
        (", for ", "\n"),
        ("\\\\ for ", "\n"),
    ];
    let (_, end) = ends.into_iter().find(|(start, _)| rest.starts_with(start))?;
    *rest = rest.split_once(end).map_or("", |parts| parts.1);
    Some(Kind::Symbol(' '))
}

fn name<'a>(rest: &mut &'a str) -> Option<Kind<'a>> {
    let starts_name = |text: &str| text.starts_with(|c: char| c.is_ascii_alphabetic());
    while let Some(after) =
        PREFIXES.iter().find_map(|prefix| rest.strip_prefix(prefix).filter(|x| starts_name(x)))
    {
        *rest = after;
    }
    let greek = ["π", "Π", "𝜋", "\\[Pi]"].map(|spelling| (spelling, "pi"));
    let others = [
        ("φ", "phi"),
        ("ϕ", "phi"),
        ("θ", "theta"),
        ("α", "alpha"),
        ("β", "beta"),
        ("Σ", "sum"),
        ("∑", "sum"),
        ("∏", "prod"),
        ("\\[Degree]", "degree"),
    ];
    if let Some((spelling, name)) =
        greek.into_iter().chain(others).find(|pair| rest.starts_with(pair.0))
    {
        take(rest, spelling.len());
        return Some(Kind::Name(name));
    }
    let len = starts_name(rest).then(|| {
        rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(rest.len())
    })?;
    // In `Sum_{k=1..3}` the underscore is no part of the name.
    let subscript = rest[..len].ends_with('_') && rest[len..].starts_with(['{', '(']);
    Some(Kind::Name(take(rest, len - usize::from(subscript))))
}

fn superscript(rest: &mut &str) -> Option<Kind<'static>> {
    let (sign, digits) = rest.strip_prefix('⁻').map_or((1, *rest), |after| (-1, after));
    let values = digits.chars().map_while(|c| SUPERSCRIPTS.iter().position(|&digit| digit == c));
    let (size, len) = values.take(MAX_SUPERSCRIPT_DIGITS).fold((0, 0), |(size, len), digit| {
        (10 * size + digit as i64, len + SUPERSCRIPTS[digit].len_utf8())
    });
    (len > 0).then(|| {
        *rest = &digits[len..];
        Kind::Superscript(sign * size)
    })
}

fn symbol(rest: &mut &str) -> Option<Kind<'static>> {
    // `3!==6` is a factorial.
    let long =
        SYMBOLS.into_iter().find(|pair| rest.starts_with(pair.0) && !rest.starts_with("!=="));
    if let Some((spelling, symbol)) = long {
        take(rest, spelling.len());
        return Some(Kind::Symbol(symbol));
    }
    let first = rest.chars().next()?;
    let kind = match FRACTIONS.into_iter().find(|fraction| fraction.0 == first) {
        Some((_, numerator, denominator)) => Kind::Fraction(numerator, denominator),
        None => Kind::Symbol(match first {
            '−' | '–' | '‐' | '‑' => '-',
            '·' | '×' | '⋅' | '∗' | '∙' => '*',
            '÷' | '⁄' | '∕' => '/',
            'º' | '˚' | '∘' => '°',
            '…' => '⋯',
            '⩽' => '≤',
            '⩾' => '≥',
            '\'' | '’' | '′' => '′',
            '"' | '”' | '″' => '″',
            '~' | '&' => ' ',
            _ => "+-*/^=,°√∛()[]{}!_;:$<>≤≥≠≈|⌊⌋⌈⌉⋯.?".contains(first).then_some(first)?,
        }),
    };
    take(rest, first.len_utf8());
    Some(kind)
}
