//! Equations in n.

use cospow_syntax::{Node, Relation, Statement};
use itertools::Itertools;
use rug::Integer;

use crate::Error;
use crate::budget::budgeted;
use crate::cases::{checked_range, equal, read, value_at};
use crate::class::Class;
use crate::error::Halt;
use crate::onset::Onset;

/// How far past the last special n a counterexample is sought.
const SEARCHED: u64 = 24;

/// What became of an equation in n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It holds for all n from this on for which the bounds are integers. For a smaller positive n
    /// it holds too, or a side is undefined.
    Proved(u64),
    /// It fails for this n.
    Refuted(u64),
}

/// Proves or refutes an equation, or a chain of them, for all positive n.
///
/// # Errors
/// [`Error::NoClosedForm`] or [`Error::Undecided`] if neither succeeds, or that of the reader.
///
/// ```
/// use trig_sums::{Verdict, prove};
/// assert_eq!(prove("sum(k=1..n, tan(k pi/(2n+1))^2) = n(2n+1)")?, Verdict::Proved(1));
/// assert_eq!(prove("sum(k=0..n-1, cos(k pi/n)^2) = n/2")?, Verdict::Refuted(1));
/// # Ok::<(), trig_sums::Error>(())
/// ```
pub fn prove(text: &str) -> Result<Verdict, Error> {
    match read(text)? {
        (Statement::Comparison(first, rest), letter) => Verdict::of_trees(&first, &rest, &letter),
        _ => Err(Error::NoClosedForm("it is no equation")),
    }
}

/// How two sides compare in one class, from some n on.
enum Standing {
    Equal,
    /// A side has a pole.
    Undefined,
    Open(Option<Error>),
}

impl Verdict {
    /// For the workspace's other crates. Like all of cospow-syntax, it may change.
    #[doc(hidden)]
    pub fn of_trees(first: &Node, rest: &[(Relation, Node)], letter: &str) -> Result<Self, Error> {
        let _span = tracing::debug_span!("prove").entered();
        if rest.iter().any(|side| side.0 != Relation::Equal) {
            return Err(Error::NoClosedForm("only an equation can be proved for all n"));
        }
        let mut verdict = Ok(1);
        for (_, side) in rest {
            verdict = match (verdict, budgeted(|| decide([first, side], letter))) {
                (_, Ok(Self::Refuted(n))) => return Ok(Self::Refuted(n)),
                (earlier, Ok(Self::Proved(from))) => earlier.map(|earlier: u64| earlier.max(from)),
                (_, Err(error)) => Err(error),
            };
        }
        verdict.map(Self::Proved)
    }
}

fn standing(class: Class, sides: [&Node; 2], letter: &str) -> Result<(Standing, Integer), Halt> {
    let (left, right) = (class.solve(sides[0], letter)?, class.solve(sides[1], letter)?);
    let (from, mut onset) = (left.from.max(right.from), Onset::new());
    let Some((left, right)) = left.formula.zip(right.formula) else {
        return Ok((Standing::Undefined, from));
    };
    let gap = class.value(&left, letter, None)?.minus(class.value(&right, letter, None)?)?;
    onset.avoid(&gap.divisors)?;
    Ok((
        if gap.is_zero()? { Standing::Equal } else { Standing::Open(None) },
        from.max(class.at(onset.0)),
    ))
}

fn decide(sides: [&Node; 2], letter: &str) -> Result<Verdict, Error> {
    let job = |class| match standing(class, sides, letter) {
        Err(Halt::Error(cause @ Error::NoClosedForm(_))) => {
            Ok((class, Standing::Open(Some(cause)), 1.into()))
        }
        Err(Halt::Pole) => Ok((class, Standing::Undefined, 1.into())),
        other => other.map(|(standing, from)| (class, standing, from)),
    };
    let mut special = Vec::new();
    let mut doubt = None;
    let classes = Class::ALL.refine(|_| true, job)?;
    if classes.is_empty() {
        return Err(trig_field::Error::FractionalBound.into());
    }
    for (class, standing, from) in classes {
        let from = checked_range(&from)?;
        let end = match &standing {
            Standing::Equal => from,
            Standing::Undefined => from + class.modulus,
            Standing::Open(cause) => {
                doubt = cause.clone().or(doubt).or(Some(Error::Undecided(SEARCHED)));
                from + SEARCHED.max(2 * class.modulus)
            }
        };
        special.extend(
            (1..end)
                .filter(|&n| class.holds(n))
                .map(|n| (n, matches!(standing, Standing::Undefined))),
        );
    }
    let mut from = 1;
    for (n, never_defined) in special.into_iter().sorted() {
        match value_at(sides[0], letter, n)?.zip(value_at(sides[1], letter, n)?) {
            Some((left, right)) if !equal(left.clone(), right.clone())? => {
                return Ok(Verdict::Refuted(n));
            }
            Some(_) => {}
            None if never_defined => return Ok(Verdict::Refuted(n)),
            None => from = n + 1,
        }
    }
    doubt.map_or(Ok(Verdict::Proved(from)), Err)
}
