//! What each built-in name means.

use std::collections::BTreeMap;

use once_cell::race::OnceBox;

use crate::Function::{Cos, Cot, Csc, Sec, Sin, Tan};
use crate::{Call, Family, Operation, Shape};

/// No name is longer than this, and so no word that is split into names need be.
pub(super) const MAX_WORD: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meaning {
    /// A fraction.
    Number(i8, u8),
    /// pi over this.
    Pi(u8),
    Imaginary,
    Golden,
    /// The square root of a fraction.
    Surd(u8, u8),
    /// Euler's number as a base, or GAP's root of unity.
    E,
    Call(Call),
    /// A function whose argument is multiplied by pi over this.
    Scaled(Call, u8),
    Sqrt,
    Cbrt,
    /// LaTeX's `\frac`.
    Frac,
    /// The quotient of two arguments, or the one argument.
    Quotient,
    Power,
    /// A wrapper that leaves the value as it is.
    Identity,
    /// The same, and it asks for this form.
    Asks(Shape),
    /// The same, if the value is whole.
    Integer,
    IntegerSqrt,
    /// A degree sign, or before a bracket the function that gives degrees.
    Degrees,
    ToDegrees,
    ToRadians,
    /// A function of other systems that looks like known names run together.
    Foreign,
    Loop(Operation),
    /// A sum of gp that has no last value.
    Series,
}

/// Each meaning with its spellings. One in lower case is free of case. The first is the one that is suggested.
const NAMES: &[(Meaning, &str)] = &[
    (Meaning::Pi(1), "pi m_pi"),
    (Meaning::Pi(2), "m_pi_2"),
    (Meaning::Pi(4), "m_pi_4"),
    (Meaning::Pi(180), "degree"),
    (Meaning::Degrees, "degrees deg"),
    (Meaning::Number(1, 2), "half"),
    (Meaning::Number(1, 1), "one"),
    (Meaning::Number(0, 1), "zero"),
    (Meaning::Number(-1, 1), "negativeone"),
    (Meaning::Imaginary, "i j imaginaryunit"),
    (Meaning::Golden, "goldenratio golden_ratio phi varphi"),
    (Meaning::Surd(2, 1), "m_sqrt2"),
    (Meaning::Surd(1, 2), "m_sqrt1_2"),
    (Meaning::E, "e"),
    (Meaning::Call(Call::Trig(Cos)), "cos cosine"),
    (Meaning::Call(Call::Trig(Sin)), "sin sine sen"),
    (Meaning::Call(Call::Trig(Tan)), "tan tg tangent"),
    (Meaning::Call(Call::Trig(Cot)), "cot cotan ctg cotg"),
    (Meaning::Call(Call::Trig(Sec)), "sec"),
    (Meaning::Call(Call::Trig(Csc)), "csc cosec"),
    (Meaning::Call(Call::Arc(Cos)), "acos arccos"),
    (Meaning::Call(Call::Arc(Sin)), "asin arcsin"),
    (Meaning::Call(Call::Arc(Tan)), "atan arctan arctg"),
    (Meaning::Call(Call::Arc(Cot)), "acot arccot arcctg"),
    (Meaning::Call(Call::Arc(Sec)), "asec arcsec"),
    (Meaning::Call(Call::Arc(Csc)), "acsc arccsc arccosec"),
    (Meaning::Call(Call::Hyperbolic(Cos)), "cosh"),
    (Meaning::Call(Call::Hyperbolic(Sin)), "sinh"),
    (Meaning::Call(Call::Hyperbolic(Tan)), "tanh"),
    (Meaning::Call(Call::Hyperbolic(Cot)), "coth cotanh"),
    (Meaning::Call(Call::Hyperbolic(Sec)), "sech"),
    (Meaning::Call(Call::Hyperbolic(Csc)), "csch cosech"),
    (Meaning::Call(Call::Chebyshev(Family::T)), "chebyshevT chebyshevt chebyshev_t"),
    (Meaning::Call(Call::Chebyshev(Family::U)), "chebyshevU chebyshevu chebyshev_u"),
    (Meaning::Call(Call::Chebyshev(Family::P)), "chebyshevP chebyshevp chebyshev_p"),
    (Meaning::Call(Call::Atan2), "atan2 arctan2"),
    (Meaning::Scaled(Call::Trig(Cos), 1), "cospi"),
    (Meaning::Scaled(Call::Trig(Sin), 1), "sinpi"),
    (Meaning::Scaled(Call::Trig(Tan), 1), "tanpi"),
    (Meaning::Scaled(Call::Trig(Cos), 180), "cosd"),
    (Meaning::Scaled(Call::Trig(Sin), 180), "sind"),
    (Meaning::Scaled(Call::Trig(Tan), 180), "tand"),
    (Meaning::Scaled(Call::Trig(Cot), 180), "cotd"),
    (Meaning::Scaled(Call::Trig(Sec), 180), "secd"),
    (Meaning::Scaled(Call::Trig(Csc), 180), "cscd"),
    (Meaning::Call(Call::Root), "root surd nthroot real_root"),
    (Meaning::Call(Call::RootOf), "rootof crootof polrootsreal"),
    (Meaning::Call(Call::Exp), "exp"),
    (Meaning::Call(Call::Re), "re real realpart real_part"),
    (Meaning::Call(Call::Im), "im imag imagpart imag_part"),
    (Meaning::Call(Call::Conj), "conj conjugate overline bar"),
    (Meaning::Call(Call::Abs), "abs fabs cabs"),
    (Meaning::Call(Call::Arg), "arg carg angle phase"),
    (Meaning::Call(Call::Sign), "sign sgn signum"),
    (Meaning::Call(Call::Floor), "floor"),
    (Meaning::Call(Call::Ceil), "ceil ceiling"),
    (Meaning::Call(Call::Round), "round"),
    (Meaning::Call(Call::RoundEven), "roundeven"),
    (Meaning::Call(Call::Min), "min"),
    (Meaning::Call(Call::Max), "max"),
    (Meaning::Call(Call::Binomial), "binomial binom dbinom tbinom comb"),
    (Meaning::Call(Call::Factorial), "factorial"),
    (Meaning::Call(Call::Mod), "mod"),
    (Meaning::Call(Call::Zeta), "zeta riemannzeta hurwitzzeta hurwitz_zeta zetahurwitz"),
    (Meaning::Sqrt, "sqrt"),
    (Meaning::Cbrt, "cbrt cuberoot"),
    (Meaning::Frac, "frac dfrac tfrac cfrac"),
    (Meaning::Quotient, "rational fraction"),
    (Meaning::Power, "pow power"),
    (
        Meaning::Identity,
        "simplify S fullsimplify trigsimp nsimplify radsimp rootreduce toradicals expand \
         sqrtdenest ratsimp fullratsimp trigrat radcan simplify_full full_simplify simplify_trig \
         trig_simplify bool",
    ),
    (Meaning::Asks(Shape::Reduced), "trigreduce trig_reduce reduce_trig"),
    (Meaning::Asks(Shape::Expanded), "trigexpand trig_expand expand_trig"),
    (Meaning::Integer, "integer"),
    (Meaning::IntegerSqrt, "isqrt"),
    (Meaning::ToDegrees, "rad2deg"),
    (Meaning::ToRadians, "radians rad deg2rad"),
    (Meaning::Foreign, "asinh acosh atanh sinc cosc cis rsqrt"),
    (Meaning::Loop(Operation::Add), "sum add summation"),
    (Meaning::Loop(Operation::Multiply), "prod product mul"),
    (Meaning::Series, "suminf sumalt sumpos sumnum"),
];

fn spellings() -> impl Iterator<Item = (&'static str, Meaning)> {
    NAMES.iter().flat_map(|&(meaning, words)| words.split(' ').map(move |word| (word, meaning)))
}

/// The meaning of a name.
pub(super) fn meaning(name: &str) -> Option<Meaning> {
    // Not a lock, which a fork could leave held.
    static TABLE: OnceBox<BTreeMap<&str, Meaning>> = OnceBox::new();
    let table = TABLE.get_or_init(|| Box::new(spellings().collect()));
    let folded =
        || name.bytes().any(|byte| byte.is_ascii_uppercase()).then(|| name.to_ascii_lowercase());
    table.get(name).or_else(|| table.get(folded()?.as_str())).copied()
}

/// The built-in name or the variable that `name` is most likely a slip for.
pub(super) fn nearest<'a>(name: &str, variables: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let (most, name) =
        (if name.len() > MAX_WORD { 0 } else { (name.len() + 1) / 3 }, name.to_ascii_lowercase());
    let built_in = spellings().filter(|pair| pair.1 != Meaning::Foreign);
    let known = variables.chain(built_in.map(|pair| -> &'a str { pair.0 })).filter(|_| most > 0);
    // A short word without one of its letters is no slip, but another word.
    let known = known.filter(|known| known.len() >= name.len().min(3));
    let distances = known.map(|known| (strsim::damerau_levenshtein(&name, known), known));
    distances.filter(|pair| pair.0 <= most).min_by_key(|pair| pair.0).map(|pair| pair.1)
}

impl Meaning {
    /// Whether the name ends the argument of a function without brackets.
    pub(super) fn is_function(self) -> bool {
        matches!(
            self,
            Self::Call(_)
                | Self::Scaled(..)
                | Self::Sqrt
                | Self::Cbrt
                | Self::Loop(_)
                | Self::Series
        )
    }

    /// Whether a bracket after the name holds its arguments.
    pub(super) fn takes_brackets(self) -> bool {
        self.is_function()
            || matches!(
                self,
                Self::Identity | Self::Asks(_) | Self::E | Self::Power | Self::Quotient
            )
    }

    /// Whether no formula could do without the name, so that it cannot be assigned.
    pub(super) fn is_reserved(self) -> bool {
        matches!(self, Self::Pi(1) | Self::Call(Call::Trig(_)) | Self::Sqrt | Self::Loop(_))
    }

    /// Whether people run this spelling together with others, as in `cos20`, `isin` or `2kpi`. In
    /// `sinasinb` no inverse function is meant.
    pub(super) fn is_piece(self, spelling: &str, is_first: bool) -> bool {
        match self {
            Self::Imaginary => spelling.eq_ignore_ascii_case("i"),
            Self::Call(Call::Arc(_)) => is_first || spelling.starts_with("arc"),
            Self::Call(call) => matches!(call, Call::Trig(_) | Call::Hyperbolic(_) | Call::Exp),
            _ => matches!(
                self,
                Self::Pi(1) | Self::Degrees | Self::Sqrt | Self::Cbrt | Self::Foreign
            ),
        }
    }
}

impl Call {
    /// The plain name.
    pub fn name(self) -> &'static str {
        let call = if self == Self::PositiveRoot { Self::Root } else { self };
        spellings().find(|pair| pair.1 == Meaning::Call(call)).map_or("≈", |pair| pair.0)
    }

    /// The function with this plain name.
    pub fn named(name: &str) -> Option<Self> {
        if let Meaning::Call(call) = meaning(name)? { Some(call) } else { None }
    }

    /// Whether it can have so many arguments.
    pub fn takes(self, count: usize) -> bool {
        match self {
            Self::Atan2 | Self::Root | Self::Binomial | Self::Mod | Self::Chebyshev(_) => {
                count == 2
            }
            Self::Zeta => count == 1 || count == 2,
            Self::Min | Self::Max => count > 0,
            Self::RootOf => count > 2,
            _ => count == 1,
        }
    }
}
