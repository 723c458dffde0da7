//! The tokens. All spellings of one symbol give the same token.

use crate::{Relation, Shape};

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    /// In bytes.
    pub(super) offset: usize,
    pub(super) kind: Kind<'a>,
    pub(super) origin: Origin,
    /// Whether it follows the token before without a space.
    pub(super) is_glued: bool,
    /// For an opening bracket, the name that would be its loop's variable if the term came first.
    pub(super) binder: Option<Binder<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind<'a> {
    /// The text of a decimal.
    Number(&'a str),
    Fraction(u8, u8),
    /// As typed, without a backslash or a prefix.
    Name(&'a str),
    Superscript(i64),
    Symbol(Symbol),
    End,
}

/// The system that a token's spelling belongs to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Origin {
    Any,
    Latex,
    /// `**`, or a name from `math` or NumPy.
    Python,
    /// A name from SymPy, mpmath or `cmath`, whose roots are all principal.
    ComplexPython,
    /// A name with another prefix, such as `std::cos` or `%pi`.
    Library,
}

impl Origin {
    /// Whether a prefix says that the name is built in, and so no variable.
    pub(super) fn has_prefix(self) -> bool {
        !matches!(self, Self::Any | Self::Latex)
    }
}

/// The name after a bracket's first comma, or after its `for`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Binder<'a> {
    pub(super) name: &'a str,
    pub(super) after_for: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Symbol {
    Plus,
    Minus,
    Times,
    Slash,
    DoubleSlash,
    Caret,
    Factorial,
    Underscore,
    Comma,
    Colon,
    Semicolon,
    /// `:=`
    Assign,
    Relation(Relation),
    /// `≈`
    About,
    /// `≡`
    Congruent,
    /// The `..` of a range.
    UpTo,
    Dots,
    Degrees,
    Minutes,
    Seconds,
    SquareRoot,
    CubeRoot,
    Open(Bracket),
    Close(Bracket),
    /// A `|` that does not say which side it is.
    Bar,
    /// LaTeX's `\over`.
    Over,
    /// LaTeX's `\choose`.
    Choose,
    /// A method such as `.trig_reduce()`.
    Asks(Shape),
    /// The lexer's output holds these, and the parser's input does not.
    Layout(Layout),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    Bars,
    Floor,
    Ceil,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Layout {
    /// A space in every system.
    Space,
    /// `~`, a space in LaTeX only.
    Tie,
    /// `&`
    Column,
    /// `\\`
    Row,
    /// `\[`, `\(` or `\begin{align}`.
    MathStart,
    MathEnd,
    /// One or two of them.
    Dollar,
    /// The `.` or `?` at the end of a sentence.
    FullStop,
}

pub(super) const EQUALS: Symbol = Symbol::Relation(Relation::Equal);
pub(super) const ROUND: Symbol = Symbol::Open(Bracket::Round);
pub(super) const SQUARE: Symbol = Symbol::Open(Bracket::Square);
pub(super) const CURLY: Symbol = Symbol::Open(Bracket::Curly);

impl Symbol {
    /// For the messages that ask for it.
    pub(super) fn spelling(self) -> &'static str {
        match self {
            Self::Open(bracket) => ["(", "[", "{", "|", "⌊", "⌈"][bracket as usize],
            Self::Close(bracket) => [")", "]", "}", "|", "⌋", "⌉"][bracket as usize],
            Self::Relation(relation) => crate::write::relation(relation),
            Self::Underscore => "_",
            Self::Colon => ":",
            Self::Caret => "^",
            Self::UpTo => "..",
            _ => ",",
        }
    }
}

impl Kind<'_> {
    pub(super) fn symbol(self) -> Option<Symbol> {
        if let Self::Symbol(symbol) = self { Some(symbol) } else { None }
    }

    /// Whether it is `(`, `[` or `{`.
    pub(super) fn opens_group(self) -> bool {
        matches!(self, Self::Symbol(ROUND | SQUARE | CURLY))
    }

    pub(super) fn is_relation(self) -> bool {
        matches!(self, Self::Symbol(Symbol::Relation(_) | Symbol::About | Symbol::Congruent))
    }

    /// By how much it changes the depth of the brackets.
    pub(super) fn nesting(self) -> isize {
        match self {
            Self::Symbol(Symbol::Open(_)) => 1,
            Self::Symbol(Symbol::Close(_)) => -1,
            _ => 0,
        }
    }
}
