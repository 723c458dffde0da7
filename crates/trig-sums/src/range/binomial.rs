//! Sums with the weight binomial(N, j), where j is linear in k.
//!
//! By the binomial theorem, the sum over all j of binomial(N, j) binomial(j, i) r^j is
//! binomial(N, i) r^i (1 + r)^(N - i). The mean over the a-th roots of unity picks the j of one class
//! modulo a. The range may miss a few j at each end, or be about half of them if the term is symmetric.

use cospow_kernel::at_most;
use cospow_syntax::{Call, Value as _};
use itertools::Itertools;
use trig_expr::ring::{Exponent, Fraction, Monomial, Polynomial, Scalar, Symbol, Value};

use super::completion::MAX_LOOSE_TERMS;
use super::geometric::{is_geometric, taken_apart};
use crate::algebra::{arguments_of, factorial, power_of, raised};
use crate::error::{Result, outside};
use crate::linear::Linear;
use crate::onset::Onset;
use crate::symbols::{below, k, moved, moving, whole};

const NO_WEIGHT: &str =
    "a weight is neither a polynomial, a power r^k nor one binomial coefficient";
const NO_RANGE: &str =
    "the range is neither a whole row of binomial coefficients nor a symmetric half";
/// The greatest a.
const MAX_STRIDE: f64 = 12.0;

/// binomial(`top`, `first` + `stride` k), for a positive stride.
#[derive(Clone, PartialEq)]
struct Row {
    top: Linear,
    first: Linear,
    stride: i32,
}

/// The sum over 0..`count`, for a fraction without k below the bar.
pub(super) fn sum(term: &Fraction, count: &Linear, onset: &mut Onset) -> Result<Value> {
    let mut rows: Vec<(Row, Value)> = Vec::new();
    for (monomial, c) in term.numerator.terms() {
        let (calls, rest) =
            monomial.split(|own| matches!(own, Symbol::Call(_)) && own.mentions(&k()));
        let (row, factor) = Row::of(&calls)?;
        let own = factor.times(&Polynomial::term(c.clone(), rest).into())?;
        match rows.iter_mut().find(|known| known.0 == row) {
            Some(known) => known.1.increase(own)?,
            None => rows.push((row, own)),
        }
    }
    let mut sums = rows.iter().map(|(row, g)| row.sum(g, count, onset));
    Ok(sums
        .try_fold(Value::default(), |all, own| Ok::<_, crate::error::Halt>(all.plus(own?)?))?
        .times(&below(term))?)
}

/// The value at k = 0 and the slope in k, for a function that is linear in k and t.
fn line(x: &Value) -> Result<(Linear, i32)> {
    let first = moved(x, 0, &0.into())?;
    let slope = x.clone().minus(first.clone())?.over(&Value::symbol(k(), 1))?.to_rational()?;
    let Some((first, slope)) = Linear::of(&first)?.zip(slope) else { return outside(NO_WEIGHT) };
    at_most("the step in a row of binomial coefficients", slope.to_f64().abs(), MAX_STRIDE)?;
    Ok((first, whole(&slope)?))
}

impl Row {
    /// The row, and the factor beside it. 1/(j! (N - j)!) is binomial(N, j)/N!.
    fn of(calls: &Monomial) -> Result<(Self, Value)> {
        let inverse_factorial = |(symbol, e): &(Symbol, Exponent)| {
            arguments_of(symbol, Call::Factorial).filter(|_| *e == (-1).into())?.pop()
        };
        let (top, j, factor) = match calls.powers() {
            [(symbol, Exponent::ONE)] if let Some(own) = arguments_of(symbol, Call::Binomial) => {
                (own[0].clone(), own[1].clone(), Value::number(1))
            }
            [a, b] if let Some((j, other)) = inverse_factorial(a).zip(inverse_factorial(b)) => {
                let top = other.plus(j.clone())?;
                (top.clone(), j, factorial(&top)?.inverse()?)
            }
            _ => return outside(NO_WEIGHT),
        };
        let ((top, 0), (first, stride)) = (line(&top)?, line(&j)?) else {
            return outside(NO_WEIGHT);
        };
        if !top.is_integer()? {
            return outside(NO_WEIGHT);
        }
        let first = if stride < 0 { top.clone() - first } else { first };
        Ok((Self { top, first, stride: stride.abs() }, factor))
    }

    fn place(&self, k: &Linear) -> Linear {
        k.clone() * self.stride + &self.first
    }

    /// The sum of the row times `g` over 0..`count`.
    fn sum(&self, g: &Value, count: &Linear, onset: &mut Onset) -> Result<Value> {
        let fraction = g.combined()?;
        if onset.sign(&self.top).is_lt() || !fraction.numerator.monomials().all(is_geometric) {
            return outside(NO_WEIGHT);
        }
        let all = Value::image(&fraction.numerator, |own| self.whole_sum(own, onset))?
            .times(&below(&fraction))?;
        let before = self.missed(g, &(-1).into(), -1, onset)?;
        let after = self.missed(g, count, 1, onset)?;
        // j -> N - j is k -> centre - k.
        let centre = (self.top.clone() - self.first.clone() * 2) * (1, self.stride);
        let (missed, gap) = match (before, after) {
            (Some(before), Some(after)) => return Ok(all.minus(before)?.minus(after)?),
            (Some(before), _) => (before, (count.clone(), centre.clone() - count + 1)),
            (_, Some(after)) => (after, (centre.clone() + 1, Linear::default())),
            _ => return outside(NO_RANGE),
        };
        if gap.0.slope != gap.1.slope
            || !centre.is_integer()?
            || !moved(g, -1, &centre)?.minus(g.clone())?.is_zero()?
        {
            return outside(NO_RANGE);
        }
        let length = gap.1.constant - &gap.0.constant;
        at_most("the number of terms beside half a row", length.to_f64().abs(), MAX_LOOSE_TERMS)?;
        let (length, mut middle) = (whole(&length)?, Value::default());
        for j in length.min(0)..length.max(0) {
            middle = middle.plus(self.term(g, &(gap.0.clone() + j))?.scaled(length.signum())?)?;
        }
        Ok(all.minus(middle)?.scaled((1, 2))?.minus(missed)?)
    }

    /// The terms from `start` on in this direction to the end of the row, if they are few.
    fn missed(
        &self,
        g: &Value,
        start: &Linear,
        direction: i32,
        onset: &mut Onset,
    ) -> Result<Option<Value>> {
        let room =
            if direction < 0 { self.place(start) } else { self.top.clone() - self.place(start) };
        if !room.slope.is_zero() {
            return Ok(onset.sign(&room).is_lt().then(Value::default));
        }
        let last = (room.constant / self.stride).floor().max((-1).into());
        at_most("the number of terms beside a row", last.to_f64(), MAX_LOOSE_TERMS)?;
        let mut terms = (0..=whole(&last)?).map(|j| self.term(g, &(start.clone() + direction * j)));
        terms.try_fold(Value::default(), |sum, term| Ok(sum.plus(term?)?)).map(Some)
    }

    fn term(&self, g: &Value, k: &Linear) -> Result<Value> {
        let j = self.place(k);
        let mirror = self.top.clone() - &j;
        let j =
            if (&mirror.slope, &mirror.constant) < (&j.slope, &j.constant) { mirror } else { j };
        Ok(Value::call(Call::Binomial, vec![self.top.value(), j.value()])?
            .times(&moved(g, 0, k)?)?)
    }

    /// The sum of the row times k^p r^k over all k.
    fn whole_sum(&self, monomial: &Monomial, onset: &mut Onset) -> Result<Value> {
        let (p, first, _) = taken_apart(monomial)?;
        let wave = Value::from(moving(&monomial.without(&k())).0);
        let root = wave.substituted(&k(), &Value::number((1, self.stride)))?;
        // k^p as a polynomial in j, by its differences at 0.
        let at =
            |j: i32| ((Linear::from(j) - &self.first) * (1, self.stride)).value().pow(p.into());
        let mut row: Vec<_> = (0..=p).map(at).try_collect()?;
        let mut sum = Value::default();
        for i in 0..=p {
            for turn in 0..self.stride {
                let r = root.times(&Scalar::unit((2 * turn, self.stride).into())?.into())?;
                let (base, left) = (r.clone().plus(Value::number(1))?, self.top.clone() - i);
                if base.is_zero()? && onset.sign(&left).is_ne() {
                    continue;
                }
                let chosen = Value::call(Call::Binomial, vec![self.top.value(), Value::number(i)])?;
                let shift = raised(&r, &(Linear::from(i) - &self.first).value())?;
                sum = sum.plus(
                    power_of(&base, &left.value())?
                        .times(&shift)?
                        .times(&chosen)?
                        .times(&row[0])?,
                )?;
            }
            row =
                row.windows(2).map(|pair| pair[1].clone().minus(pair[0].clone())).try_collect()?;
        }
        Ok(sum.times(&first)?.scaled((1, self.stride))?)
    }
}
