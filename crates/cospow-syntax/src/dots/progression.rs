//! The simple sequences that numbers and products of letters may follow. Each starts at the index 0.

use itertools::Itertools;
use rug::Rational;

use super::normal::Normal;

/// The highest degree of a polynomial.
const MAX_DEGREE: usize = 4;
/// The last index of a polynomial is sought among numbers of so many bits.
const INDEX_BITS: u32 = 40;

#[derive(Clone, Debug)]
pub(super) enum Progression {
    Arithmetic {
        first: Normal,
        step: Normal,
    },
    Geometric {
        first: Normal,
        ratio: Normal,
    },
    /// A geometric one plus a constant, as 1, 3, 7, 15 is.
    Shifted(Box<Progression>, Normal),
    /// The first value and its differences of each order, up to one of order 2 or more.
    Polynomial(Vec<Rational>),
}

impl Progression {
    /// Those that start with these two or more values, which are not all the same.
    pub(super) fn all(values: &[Normal]) -> Vec<Self> {
        let (first, second) = (&values[0], &values[1]);
        let (step, ratio) = (second.minus(first), second.over(first));
        // No one means 1, x, 2x - 1.
        let is_stepped = step.is_single() || !(first.is_single() && second.is_single());
        let arithmetic = (is_stepped && step.function_count() == 0)
            .then(|| Self::Arithmetic { first: first.clone(), step });
        let is_ratio = first.is_single() && ratio.is_single() && ratio.function_count() <= 1;
        let geometric = is_ratio.then(|| Self::Geometric { first: first.clone(), ratio });
        let numbers: Option<Vec<_>> = values.iter().map(Normal::to_rational).collect();
        let polynomial = numbers.and_then(|numbers| polynomial(&numbers)).map(Self::Polynomial);
        let fits = |own: &Self| {
            values.iter().zip(0..).all(|(value, j)| own.at(&Normal::number(j)) == *value)
        };
        [arithmetic, geometric, polynomial, shifted(values)]
            .into_iter()
            .flatten()
            .filter(fits)
            .collect()
    }

    pub(super) fn at(&self, index: &Normal) -> Normal {
        match self {
            Self::Arithmetic { first, step } => step.times(index).plus(first),
            Self::Geometric { first, ratio } => ratio.power(index).times(first),
            Self::Shifted(inner, constant) => inner.at(index).plus(constant),
            // Newton's formula.
            Self::Polynomial(differences) => {
                differences.iter().enumerate().rfold(Normal::default(), |sum, (j, c)| {
                    sum.times(&index.minus(&Normal::number(j)).scaled((1, j + 1)))
                        .plus(&Normal::number(c))
                })
            }
        }
    }

    /// A guess at the index at which it has this value.
    pub(super) fn index_of(&self, value: &Normal) -> Option<Normal> {
        match self {
            Self::Arithmetic { first, step } => Some(value.minus(first).over(step)),
            Self::Geometric { first, ratio } => value.over(first).logarithm(ratio),
            Self::Shifted(inner, constant) => inner.index_of(&value.minus(constant)),
            Self::Polynomial(differences) => {
                let (value, sign) = (value.to_rational()?, differences.last()?.cmp0());
                let is_past = |j: u64| self.at(&Normal::number(j)).constant().cmp(&value) == sign;
                let set = |j: u64, bit: u32| if is_past(j | 1 << bit) { j } else { j | 1 << bit };
                Some(Normal::number((0..INDEX_BITS).rev().fold(0, set)))
            }
        }
    }
}

/// Three numbers determine it, so it needs four.
fn shifted(values: &[Normal]) -> Option<Progression> {
    let [a, b, c, _, ..] = values else { return None };
    let step = b.minus(a).to_rational().filter(|own| !own.is_zero())?;
    let ratio = c.minus(b).to_rational()? / &step;
    let first = Normal::number(step / Some(ratio.clone() - 1u32).filter(|own| !own.is_zero())?);
    let constant = Some(a.minus(&first)).filter(|own| !own.is_zero() && !ratio.is_zero())?;
    Some(Progression::Shifted(
        Box::new(Progression::Geometric { first, ratio: Normal::number(ratio) }),
        constant,
    ))
}

/// Any three numbers lie on a parabola. So a polynomial needs one value more than determine it, unless
/// it is a power or a product of linear factors, with whole values.
fn polynomial(values: &[Rational]) -> Option<Vec<Rational>> {
    let values = as_powers(values).unwrap_or_else(|| values.to_vec());
    let next = |row: &Vec<Rational>| {
        Some(row.iter().tuple_windows().map(|(a, b)| b.clone() - a).collect_vec())
    };
    let rows = std::iter::successors(Some(values.clone()), next).take(values.len());
    let mut differences = rows.map(|row| row[0].clone()).collect_vec();
    while differences.pop_if(|last| last.is_zero()).is_some() {}
    let splits = |first: &Rational, step: &Rational, bend: &Rational| {
        let discriminant = (step - bend.clone() / 2u32).square() - bend.clone() * first * 2u32;
        discriminant.numer().is_perfect_square() && discriminant.denom().is_perfect_square()
    };
    let is_shown = differences.len() < values.len()
        || matches!(&differences[..], [a, b, c] if splits(a, b, c) && values.iter().all(Rational::is_integer));
    (is_shown && (3..=MAX_DEGREE + 1).contains(&differences.len())).then_some(differences)
}

/// The sequence continued, if its three or more values are equal powers of equally spaced integers.
fn as_powers(values: &[Rational]) -> Option<Vec<Rational>> {
    (3..=MAX_DEGREE as u32).filter(|_| values.len() > 2).find_map(|e| {
        let root = |x: &Rational| {
            let (root, rest) = (x.is_integer() && x.is_positive())
                .then(|| x.numer().clone().root_rem(0.into(), e))?;
            rest.is_zero().then_some(root)
        };
        let roots: Vec<_> = values.iter().map(root).collect::<Option<_>>()?;
        let step =
            roots.iter().tuple_windows().map(|(a, b)| b.clone() - a).all_equal_value().ok()?;
        Some(
            (0..e + 2)
                .map(|j| rug::ops::Pow::pow(step.clone() * j + &roots[0], e).into())
                .collect(),
        )
    })
}
