//! Sums over k = 0..count.

use cospow_kernel::Cost;
use itertools::Itertools;
use rug::{Integer, Rational};

use super::completion::{Frame, Piece, Summand};
use super::residues::{Expanded, period_sum, poles};
use super::share;
use crate::budget::foresee;
use crate::error::{Result, outside};
use crate::onset::Onset;
use crate::ring::{Fraction, Linear, Monomial, Polynomial, Scalar, Symbol, Value, small};
use crate::roots::Variable;

/// Each geometric sum brings a denominator, which is compared with all the earlier ones.
const WAVE_PAIR_NANOSECONDS: f64 = 700.0;

/// A term that depends on k modulo q, as (-1)^k does. Entry s has it at q k + s.
#[derive(Clone)]
struct Term(Vec<Value>);

impl Term {
    /// The entry for an index, and the k to put into it.
    fn locate(&self, index: Linear) -> Result<(&Value, Linear)> {
        let q = self.0.len();
        let k = (index.clone() * (1, q)).floor()?;
        Ok((&self.0[small(&(index - k.clone() * q).constant)? as usize], k))
    }

    fn filter(&self, keep: impl Fn(usize, &Fraction) -> bool) -> Self {
        let entry = |(s, value): (usize, &Value)| Value {
            parts: value.parts.iter().filter(|part| keep(s, part)).cloned().collect(),
            divisors: Vec::new(),
        };
        Self(self.0.iter().enumerate().map(entry).collect())
    }

    fn fractions(&self) -> impl Iterator<Item = (usize, &Fraction)> {
        self.0
            .iter()
            .enumerate()
            .flat_map(|(s, value)| value.parts.iter().map(move |part| (s, part)))
    }

    /// The sum, if symmetries complete the range.
    fn by_periods(self, count: &Linear, onset: &mut Onset) -> Result<Option<Value>> {
        let (q, mut places) = (self.0.len(), Vec::new());
        let shift = Variable::of(self.0.iter().flat_map(Value::polynomials))?.shift;
        for (s, part) in self.fractions() {
            let y = variable(part)?;
            places.extend(poles(&y, part)?.into_iter().map(|pole| pole.lag / &y.step * q + s));
        }
        let (low, high) = places.into_iter().minmax().into_option().unwrap_or_default();
        let Some(plan) = Frame { shift, centre: low + high }.complete(self, count)? else {
            return Ok(None);
        };
        let mut sum = Value::default();
        for (f, pieces) in plan {
            for (weight, piece) in pieces {
                sum = sum.plus(f.piece(piece, onset)?.scaled(weight)?)?;
            }
        }
        Ok(Some(sum))
    }

    fn piece(&self, piece: Piece, onset: &mut Onset) -> Result<Value> {
        let mut sum = Value::default();
        match piece {
            Piece::Term(index) => {
                let (value, k) = self.locate(index)?;
                for part in &value.parts {
                    let y = variable(part)?;
                    let finite = Expanded::new(&y, part)?
                        .principal_part(&y.at(&k)?)?
                        .pop()
                        .unwrap_or_default();
                    sum = sum.plus(finite.moved(0, &k)?.within(&finite.divisors))?;
                }
            }
            Piece::Periods => {
                for (_, part) in self.fractions() {
                    let y = variable(part)?;
                    let share = (y.order()?.slope * self.0.len()).recip();
                    // Weights in k cancel among the parts, since the whole is periodic.
                    let unweighted = |m: &Monomial| {
                        Ok(Polynomial::term(
                            Scalar::new(u8::from(m.exponent(&Symbol::K).is_zero())),
                            m.clone(),
                        ))
                    };
                    let part =
                        Fraction { numerator: part.numerator.map(unweighted)?, ..part.clone() };
                    sum = sum.plus(period_sum(&y, &part, onset)?.scaled(share)?)?;
                }
            }
        }
        Ok(sum)
    }
}

fn variable(part: &Fraction) -> Result<Variable> {
    Variable::of(
        [&part.numerator].into_iter().chain(part.denominator.iter().map(|factor| &factor.0)),
    )
}

impl Summand for Term {
    fn moved(&self, sign: i32, offset: &Linear) -> Result<Option<Self>> {
        let entry = |s: usize| {
            let (value, k) = self.locate(offset.clone() + sign * s as i32)?;
            value.moved(sign, &k)
        };
        Ok(Some(Self((0..self.0.len()).map(entry).try_collect()?)))
    }

    fn mean(&self, sign: i32, other: &Self) -> Result<Self> {
        let entry = |(a, b): (&Value, &Value)| a.clone().plus(b.scaled(sign)?)?.scaled((1, 2));
        Ok(Self(self.0.iter().zip(&other.0).map(entry).try_collect()?))
    }

    fn is_zero(&self) -> Result<bool> {
        self.0.iter().map(Value::is_zero).fold_ok(true, |all, is_zero| all && is_zero)
    }
}

/// `entries` are the term at q k + s, for each s below their number q.
pub(super) fn sum(entries: Vec<Value>, count: &Linear, onset: &mut Onset) -> Result<Value> {
    let reduced = |value: Value| {
        value
            .parts
            .into_iter()
            .try_fold(Value::default(), |sum, part| sum.plus(part.reduced()?.into()))
    };
    let term = Term(entries.into_iter().map(reduced).try_collect()?);
    let (q, polar) = (term.0.len(), term.filter(|_, part| part.has_poles()));
    let mut total = Value::default();
    if polar.fractions().next().is_some() {
        total = match polar.clone().by_periods(count, onset)? {
            Some(sum) => sum,
            None => match term.clone().by_periods(count, onset)? {
                Some(whole) => return Ok(whole),
                None => one_by_one(&polar, count, onset)?,
            },
        };
    }
    for (s, part) in term.fractions().filter(|(_, part)| !part.has_poles()) {
        let below = Value::from(Fraction {
            numerator: Polynomial::number(1),
            denominator: part.denominator.clone(),
        });
        let end = share(count, q, s)?;
        let waves = part.numerator.0.len() as f64;
        foresee(WAVE_PAIR_NANOSECONDS * waves * waves)?;
        total = total.plus(
            part.numerator.substituted(|monomial| geometric(monomial, &end))?.times(&below)?,
        )?;
    }
    Ok(total)
}

/// Each fraction may have a symmetry of its own.
fn one_by_one(term: &Term, count: &Linear, onset: &mut Onset) -> Result<Value> {
    term.fractions().try_fold(Value::default(), |total, (s, part)| {
        match Term(vec![part.clone().into()]).by_periods(&share(count, term.0.len(), s)?, onset)? {
            Some(sum) => total.plus(sum),
            None => outside("the term has poles, and no symmetry completes the range to a period"),
        }
    })
}

/// The sum of k^p r^k over 0..`end`, from the polynomial Q with r Q(k + 1) - Q(k) = k^p.
fn geometric(monomial: &Monomial, end: &Linear) -> Result<Value> {
    let (p, rest) = monomial.take(&Symbol::K);
    let (p, wave) = (small(&p)?, Polynomial::term(Scalar::new(1), rest));
    let at = |k: &Linear| wave.moved(0, k).map(Value::from);
    let (first, last) = (at(&0.into())?, at(end)?);
    let ratio = at(&1.into())?.times(&first.inverse()?)?;
    let gap = ratio.clone().minus(Value::number(1))?;
    let inverse = wave.turns().then(|| gap.inverse()).transpose()?;
    Cost::time(1e4 * f64::from(p).powi(if wave.turns() { 3 } else { 2 }))
        .forecast("the closed form")?;
    // What is left to match of k^p, from its constant term up.
    let mut wanted = (0..=p).map(|j| Value::number(u8::from(j == p))).collect_vec();
    let mut sum = Value::default();
    while let Some(top) = wanted.pop() {
        let e = wanted.len() + usize::from(inverse.is_none());
        let c =
            inverse.as_ref().map_or_else(|| top.scaled((1, e)), |inverse| top.times(inverse))?;
        for (j, slot) in wanted.iter_mut().enumerate() {
            *slot = std::mem::take(slot)
                .minus(c.times(&ratio)?.scaled(Integer::from(e).binomial(j as u32))?)?;
        }
        let ends = Value::from(end)
            .pow(e as i32)?
            .times(&last)?
            .minus(first.scaled(Rational::from(u8::from(e == 0)))?)?;
        sum = sum.plus(c.times(&ends)?)?;
    }
    Ok(sum)
}
