//! The options of each command.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args, ValueEnum};
use trig_field::{Angle, Function, Integer, Level, Rational};
use zeta::{Argument, Formula};

use crate::pending::Pending;

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("part"))]
pub struct Matrix {
    /// The level n, at least 2
    #[arg(short = 'n', long, allow_hyphen_values = true)]
    pub level: Pending<Level>,
    /// The power r: any integer
    #[arg(short = 'r', long, allow_hyphen_values = true)]
    pub power: Pending<i64>,
    /// Raise the sine instead of the cosine
    #[arg(long)]
    pub sin: bool,
    /// Only row I, counted from 1
    #[arg(long, group = "part", value_name = "I", allow_hyphen_values = true)]
    pub row: Option<Pending<Integer>>,
    /// Only one entry, also at levels too high for a row
    #[arg(long, group = "part", value_name = "I,J", allow_hyphen_values = true)]
    pub entry: Option<Pending<(Integer, Integer)>>,
    /// The determinant of the integer matrix, for odd r
    #[arg(long, group = "part")]
    pub det: bool,
    /// The eigenvalues of the integer matrix, for odd r
    #[arg(long, group = "part")]
    pub eigenvalues: bool,
    /// The phases of the eigenvectors, which all odd r share
    #[arg(long, group = "part")]
    pub eigenvectors: bool,
    /// Which entry of the first row stands at each place, with its sign
    #[arg(long, group = "part")]
    pub pattern: bool,
}

#[derive(Clone, Debug, Args)]
pub struct Expression {
    /// As on paper, in LaTeX or in a computer algebra system; or - to read one a line from
    /// standard input
    #[arg(value_name = "EXPR")]
    pub text: String,
    /// Read the angles without pi as degrees
    #[arg(long)]
    pub degrees: bool,
}

#[derive(Debug, Args)]
pub struct Eval {
    #[command(flatten)]
    pub expression: Expression,
    #[command(flatten)]
    pub forms: Forms,
    /// End with status 3 if a comparison is false
    #[arg(long)]
    pub assert: bool,
}

#[derive(Debug, Args)]
pub struct Check {
    /// LaTeX or Markdown files; or - to read LaTeX from standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<std::path::PathBuf>,
    /// Take inline equations with letters for claims too
    #[arg(long)]
    pub inline: bool,
}

#[derive(Debug, Args)]
pub struct Solve {
    #[command(flatten)]
    pub expression: Expression,
    /// Also list the roots of a polynomial that are not real, where they have an exact form
    #[arg(long)]
    pub complex: bool,
}

#[derive(Clone, Copy, Debug, Default, Args)]
pub struct Forms {
    /// Write it in nested square roots, however long
    #[arg(long)]
    pub radicals: bool,
    /// Write it as the canonical sum of cosines
    #[arg(long)]
    pub cosines: bool,
    /// Write an expression in letters with multiple angles, and no product or power
    #[arg(long)]
    pub reduce: bool,
    /// Write an expression in letters with single angles
    #[arg(long)]
    pub expand: bool,
}

#[derive(Debug, Args)]
pub struct Cheb {
    /// The index, at least 1
    #[arg(value_name = "I")]
    pub index: Pending<Integer>,
    /// The index k with p_I(p_J(x)) = -p_k(x)
    #[arg(long, value_name = "J", allow_hyphen_values = true, conflicts_with_all = ["inverse", "level"])]
    pub compose: Option<Pending<Integer>>,
    /// The index k whose polynomial undoes p_I at the level
    #[arg(long, requires = "level")]
    pub inverse: bool,
    /// The level n, for --inverse
    #[arg(short = 'n', long, allow_hyphen_values = true, requires = "inverse")]
    pub level: Option<Pending<Level>>,
}

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("range").required(true))]
pub struct Sum {
    /// The function
    #[arg(value_parser = named(Function::ALL, Function::ALL.map(Function::name)), ignore_case = true)]
    pub function: Function,
    /// The power: any integer
    #[arg(short = 'r', long, allow_hyphen_values = true)]
    pub power: Pending<i64>,
    /// Sum over the angles t_i of level n
    #[arg(short = 'n', long, group = "range", allow_hyphen_values = true)]
    pub level: Option<Pending<Level>>,
    /// Sum over k*pi/N for 1 <= k <= (N-1)/2
    #[arg(long, group = "range", value_name = "N", allow_hyphen_values = true)]
    pub denominator: Option<Pending<Integer>>,
    /// Give the sum over a level in terms of N = 2^n
    #[arg(long, group = "range")]
    pub symbolic: bool,
    /// Write it as the canonical sum of cosines
    #[arg(long, conflicts_with = "symbolic")]
    pub cosines: bool,
}

#[derive(Debug, Args)]
pub struct Zeta {
    /// Like 3, 2.5, 5/2 or 0.5+14.1i; it is read exactly
    #[arg(value_name = "S")]
    pub s: Pending<Argument>,
    /// A rational above 0, for Hurwitz's zeta(S, A)
    #[arg(value_name = "A", conflicts_with = "level")]
    pub a: Option<Pending<Rational>>,
    /// Give the approximant at level n instead of zeta(S)
    #[arg(short = 'n', long, allow_hyphen_values = true)]
    pub level: Option<Pending<Level>>,
    /// How the approximant is computed [default: sine]
    #[arg(long, requires = "level", ignore_case = true, value_parser = named([Formula::Sine, Formula::Weighted, Formula::Series], ["sine", "weighted", "series"]))]
    pub formula: Option<Formula>,
    /// Estimate the limit from levels 2..n
    #[arg(long, requires = "level", conflicts_with = "table")]
    pub extrapolate: bool,
    /// Show levels 2..n beside zeta(S)
    #[arg(long, requires = "level")]
    pub table: bool,
    /// For even S, give the limit of Cor 6.5 for the Bernoulli number B_S at level n
    #[arg(long, requires = "level", conflicts_with_all = ["table", "extrapolate", "formula"])]
    pub bernoulli: bool,
}

#[derive(Debug, Args)]
pub struct Series {
    /// The series
    #[arg(value_enum, ignore_case = true)]
    pub kind: SeriesKind,
    /// A rational multiple of pi
    pub angle: Pending<Angle>,
    /// The multiple or power r: any complex number
    #[arg(short = 'r', long, allow_hyphen_values = true)]
    pub power: Pending<Argument>,
    /// For sec and csc, take the series that is divided by a sine
    #[arg(long)]
    pub sin: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum SeriesKind {
    /// cos(r ANGLE), in powers of the tangent (Cor 5.4)
    Cos,
    /// sin(r ANGLE), likewise
    Sin,
    /// sec(ANGLE)^r, in powers of the tangent (Cor 5.5)
    Sec,
    /// csc(ANGLE)^r, in powers of the cotangent (Cor 5.6)
    Csc,
    /// csc(ANGLE)^r, in powers of cos(2 ANGLE) (Prop 5.7)
    CscDouble,
}

/// A choice among the values of a library's enum, which help and completions list by name.
fn named<T: Copy + Send + Sync + 'static, const K: usize>(
    values: [T; K],
    names: [&'static str; K],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(move |text| {
        names
            .iter()
            .position(|name| name.eq_ignore_ascii_case(&text))
            .map(|k| values[k])
            .ok_or("unknown name")
    })
}
