//! The command line: the commands with their help, and the options that all of them share.

mod options;
mod time_limit;

use std::time::Duration;

use bytesize::ByteSize;
use clap::{Parser, Subcommand, ValueEnum};
use trig_field::Digits;

use crate::pending::Pending;
pub use options::{
    Cheb, Check, Eval, Expression, Forms, Matrix, Series, SeriesKind, Solve, Sum, Zeta,
};

const MAX_THREADS: i64 = cospow_kernel::threads::MAX_THREADS as i64;

/// Exact cosines and sines at rational multiples of pi
///
/// A level n >= 2 stands for the d = 2^(n-2) angles t_i = (2i-1)*pi/2^n. Where an integer is
/// asked for, an expression such as 2^100+1 will do. A question alone is one for eval. On a
/// terminal, no command opens a prompt.
#[derive(Debug, Parser)]
#[command(
    version,
    args_override_self = true,
    after_help = "Examples:
  cospow 'cos(pi/5)'
  cospow matrix -n 4 -r 15
  cospow eval 'tan(3pi/11) + 4sin(2pi/11)'
  cospow minpoly 'cos(pi/9)'
  cospow solve 'x^3 - 3x + 1 = 0'
  cospow cheb 3
  cospow sum csc -r 4 --symbolic
  cospow zeta 2+3i --digits 50"
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// The output format
    #[arg(
        long,
        global = true,
        help_heading = "Common options",
        value_enum,
        ignore_case = true,
        default_value_t
    )]
    pub format: Format,
    /// Significant digits, off by at most one unit in the last
    #[arg(
        long,
        global = true,
        help_heading = "Common options",
        value_name = "D",
        default_value = "30",
        allow_hyphen_values = true
    )]
    pub digits: Pending<Digits>,
    /// Worker threads [default: one for each core]
    #[arg(long, global = true, help_heading = "Common options", value_name = "T", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS), allow_hyphen_values = true)]
    pub threads: Option<u16>,
    /// Refuse a job that is estimated to need more memory
    #[arg(
        long,
        global = true,
        help_heading = "Common options",
        value_name = "SIZE",
        default_value = "4GiB"
    )]
    pub max_memory: ByteSize,
    /// Stop a job after this long, such as 30s, and refuse one that has no chance
    #[arg(long, global = true, help_heading = "Common options", value_name = "TIME", value_parser = time_limit::parse, allow_hyphen_values = true)]
    pub max_time: Option<Duration>,
    /// Show each step with its time, on standard error
    #[arg(short, long, global = true, help_heading = "Common options")]
    pub verbose: bool,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Write cos(t_i)^r or sin(t_i)^r on a basis of cosines or sines
    #[command(after_help = "Examples:
  cospow matrix -n 4 -r 15
  cospow matrix -n 12 -r -101 --row 1 --format json
  cospow matrix -n 1000 -r -5 --sin --entry 1,2^500
  cospow matrix -n 10 -r -3 --det
  cospow matrix -n 5 -r 7 --pattern
  cospow matrix -n 4 -r 7 --eigenvectors
  cospow matrix -n 7 -r -3 --format svg > map.svg")]
    Matrix(Matrix),
    /// Evaluate an expression exactly, or decide a comparison
    #[command(after_help = "Examples:
  cospow eval '4*cos(2*pi/5) - sqrt(5)'
  cospow eval 'sin(7*pi/16)' --radicals
  cospow eval 'prod(k=1..4, tan(k*20°))'
  cospow eval '4atan(1/5) - atan(1/239) = pi/4'
  cospow eval 'sum(k=1..n-1, csc(k*pi/n)^2)'
  cospow eval 'cos(x)^5' --reduce
  cospow eval 'sec x - cos x = sin x tan x'
  cospow eval --assert - < identities.txt")]
    Eval(Eval),
    /// Solve a polynomial or trigonometric equation in one letter
    #[command(after_help = "Examples:
  cospow solve 'x^3 + x^2 - 2x - 1 = 0'
  cospow solve 'sin 3x = cos 2x'
  cospow solve '2cos^2 x - sin x = 1, for x in [0, 360)' --degrees
  cospow solve 'x^5 = 1' --complex")]
    Solve(Solve),
    /// Find the false formulas in a LaTeX or Markdown document
    #[command(
        after_help = "The status is 3 if a formula fails. A comment corrects how the next display is read:
  % cospow: given n >= 2, r odd
  % cospow: skip"
    )]
    Check(Check),
    /// Find the minimal polynomial of an expression
    #[command(after_help = "Examples:
  cospow minpoly 'tan(13*pi/45)'
  cospow minpoly 'sqrt(2) + cos(pi/7)' --format gp")]
    Minpoly(Expression),
    /// List the conjugates of an expression, with its degree, trace and norm
    #[command(after_help = "Examples:
  cospow galois '2cos(pi/7)'
  cospow galois 'cos(pi/16)^15' --format json")]
    Galois(Expression),
    /// The odd Chebyshev polynomial p_I = (-1)^I T_(2I-1)
    #[command(after_help = "Examples:
  cospow cheb 4
  cospow cheb 4 --compose 7
  cospow cheb 10^100 --inverse -n 64")]
    Cheb(Cheb),
    /// Sum a power of a trigonometric function exactly
    #[command(after_help = "Examples:
  cospow sum csc -r 4 -n 1000
  cospow sum tan -r 90 --denominator 91
  cospow sum csc -r 7 --symbolic")]
    Sum(Sum),
    /// Sum one of the paper's series for a complex multiple or power (section 5)
    #[command(after_help = "Examples:
  cospow series sin pi/5 -r 5/6
  cospow series csc-double 30° -r 2+i")]
    Series(Series),
    /// The Riemann zeta function, and its trigonometric approximants
    #[command(
        after_help = "Formulas, by their statements in L. Fairbanks, \"Powers of Cosine and Sine\":
  sine       Prop 6.1, a sum of powers of cosecants
  weighted   Prop 6.6 for S = 3 and Prop 6.8 for S = 5, a weighted sum of cosecants
  series     Prop 6.3 and Cor 6.4, a binomial series; Cors 6.7 and 6.9 for S = 3 and 5

Examples:
  cospow zeta 2
  cospow zeta 3 -n 10 --formula weighted
  cospow zeta 5 -n 10 --formula weighted
  cospow zeta 4 -n 6 --bernoulli
  cospow zeta 0.5+14.1i --digits 50
  cospow zeta 0.5+1e10i
  cospow zeta 3 1/7
  cospow zeta 3 -n 200
  cospow zeta 3 -n 16 --extrapolate --digits 60
  cospow zeta 5 -n 12 --table"
    )]
    Zeta(Zeta),
    /// Print a completion script for a shell
    #[command(after_help = "Example:
  cospow completions bash > ~/.local/share/bash-completion/completions/cospow")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    Csv,
    Latex,
    Gp,
    Mathematica,
    Sympy,
    Svg,
    Html,
}
