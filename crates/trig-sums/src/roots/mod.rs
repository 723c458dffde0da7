//! The roots of a polynomial, where they are roots of unity or come from factors of degree 2.

mod factors;

use std::f64::consts::PI;

use cospow_kernel::integers::rational_gcd;
use cospow_kernel::{Cost, at_most};
use itertools::Itertools;
use rug::{Integer, Rational};
use trig_expr::ring::{Coefficient, Monomial, Polynomial, Scalar, Symbol, Value};

use crate::error::{Result, outside};
use crate::linear::Linear;
use crate::symbols::{Part, moved, power, u, whole, z};

const MAX_DEGREE: f64 = 512.0;
/// Floats propose roots of unity up to this order.
const SCANNED_ORDER: i32 = 120;
/// For one coefficient at all of those.
const SCAN_NANOSECONDS: f64 = 1e5;
/// A value this small beside the coefficients is worth an exact division.
const SCAN_TOLERANCE: f64 = 1e-12;
/// The most times that the range may pass one root.
const MAX_CROSSINGS: f64 = 1000.0;

/// The variable y = `symbol`^`step`. The symbol is exp(i pi k/x), or U = exp(i pi/x), for x = t + `shift`.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub(crate) symbol: Symbol,
    pub(crate) step: Rational,
    pub(crate) shift: Rational,
}

/// The point y = `constant` U^`lag`, with U = exp(i pi/x). The *lag* comes from a shift of k: for
/// y = exp(2 i pi k/x), the zero of sin((k + 1)pi/x) is y = U^-2.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Root {
    pub(crate) constant: Scalar,
    pub(crate) lag: Rational,
}

impl Variable {
    /// The highest power of one Z in which all of these are polynomials.
    pub(crate) fn of<'a>(polynomials: impl Iterator<Item = &'a Polynomial>) -> Result<Self> {
        let powers = polynomials.flat_map(Polynomial::monomials).flat_map(Monomial::powers);
        let (mut shifts, mut step) = (Vec::new(), Rational::new());
        for (symbol, exponent) in powers {
            if let Some(Part::Z(shift)) = Part::of(symbol) {
                shifts.push(shift);
                step = rational_gcd(step, &(*exponent).into());
            }
        }
        let Ok(shift) = shifts.into_iter().dedup().at_most_one() else {
            return outside("the angles of one fraction have different denominators");
        };
        let shift = shift.unwrap_or_default();
        Ok(Self { symbol: z(&shift)?, step: if step.is_zero() { 1.into() } else { step }, shift })
    }

    /// The exponent of y, and the rest.
    pub(crate) fn take(&self, monomial: &Monomial) -> Result<(i32, Monomial)> {
        let exponent = Rational::from(monomial.exponent(&self.symbol)) / &self.step;
        Ok((whole(&exponent)?, monomial.without(&self.symbol)))
    }

    pub(crate) fn point(&self, root: &Root) -> Result<Value> {
        Ok(Polynomial::term(root.constant.clone(), power(u(&self.shift)?, &root.lag)?).into())
    }

    /// y at this k.
    pub(crate) fn at(&self, k: &Linear) -> Result<Value> {
        moved(&power(self.symbol.clone(), &self.step)?.into(), 0, k)
    }

    /// The number P of values that y takes. They are the P-th roots of unity.
    pub(crate) fn order(&self) -> Result<Linear> {
        let steps =
            Linear::along(self.step.clone().recip() * 2u32, &self.shift).with_whole_slope()?;
        let denominator = steps.constant.denom().clone();
        Ok(steps * denominator)
    }

    /// The real k at which y passes the root of unity exp(i pi `angle`) U^`lag`, each with its
    /// number m of whole turns. For large t the first lies before `0..count`, and the last after.
    pub(crate) fn crossings(
        &self,
        angle: &Rational,
        lag: &Rational,
        count: &Linear,
    ) -> Result<Vec<(i32, Linear)>> {
        let turns = ((count.slope.clone() * &self.step - angle) / 2u32).floor();
        at_most("the number of periods in a range", turns.to_f64(), MAX_CROSSINGS)?;
        let crossing = |m: i32| {
            let line = Linear::along(angle.clone() + 2 * m, &self.shift) + lag.clone();
            (m, line * self.step.clone().recip())
        };
        Ok((-1..=whole(&turns)? + 1).map(crossing).collect())
    }

    /// The roots, each as often as it counts, and the term that multiplies the factors y - root.
    pub(crate) fn factor(&self, polynomial: &Polynomial) -> Result<(Vec<Root>, Polynomial)> {
        let terms: Vec<_> = polynomial
            .terms()
            .iter()
            .map(|(m, c)| self.take(m).map(|(e, rest)| (e, rest, c)))
            .try_collect()?;
        let Some(((low, lowest, _), (high, highest, leading))) =
            terms.iter().minmax_by_key(|term| term.0).into_option()
        else {
            return Ok((Vec::new(), Polynomial::default()));
        };
        at_most("the degree of a denominator", (high - low).into(), MAX_DEGREE)?;
        let u = u(&self.shift)?;
        let lag =
            Rational::from(lowest.exponent(&u).minus(highest.exponent(&u))?) / (high - low).max(1);
        let mut coefficients = vec![Scalar::new(0); (high - low) as usize + 1];
        for (e, rest, c) in &terms {
            if *rest != highest.times(&power(u.clone(), &(lag.clone() * (high - e)))?)? {
                return outside(
                    "a factor is no polynomial in one angle with constant coefficients",
                );
            }
            coefficients[(e - low) as usize] = (*c).clone();
        }
        let roots =
            solve(coefficients)?.into_iter().map(|constant| Root { constant, lag: lag.clone() });
        let monomial = highest.times(&power(self.symbol.clone(), &(self.step.clone() * low))?)?;
        Ok((roots.collect(), Polynomial::term((*leading).clone(), monomial)))
    }
}

/// The roots of a polynomial with the constant term first and a leading term other than 0.
fn solve(f: Vec<Scalar>) -> Result<Vec<Scalar>> {
    let used = f.iter().positions(|c| !c.is(0));
    let gap = used.fold(0, num_integer::gcd);
    match &f[..] {
        [_] => return Ok(Vec::new()),
        [zero, rest @ ..] if zero.is(0) => {
            return Ok([vec![zero.clone()], solve(rest.to_vec())?].concat());
        }
        [b, a] => return Ok(vec![b.over(a)?.negative()]),
        _ if gap > 1 => {
            let powers = solve(f.into_iter().step_by(gap).collect())?;
            let principal: Vec<_> =
                powers.iter().map(|w| w.raised(&(1, gap).into())).try_collect()?;
            let root = |(w, j): (&Scalar, usize)| {
                in_own_field(w.times(&Scalar::unit((2 * j, gap).into())?)?)
            };
            return principal.iter().cartesian_product(0..gap).map(root).collect();
        }
        _ => {}
    }
    if let Some((root, quotient)) = scan(&f)? {
        return Ok([vec![root], solve(quotient)?].concat());
    }
    if let [c, b, a] = &f[..] {
        let middle = b.over(a)?.times(&Scalar::new((-1, 2)))?;
        let radius = middle.pow(2)?.plus(&c.over(a)?.negative())?.raised(&(1, 2).into())?;
        return [radius.negative(), radius]
            .iter()
            .map(|radius| in_own_field(middle.plus(radius)?))
            .collect();
    }
    // A polynomial in a cosine or a sine is one of half the degree in y + 1/y or y - 1/y.
    for product in [1, -1].map(Scalar::new) {
        if let Some(half) = fold(&f, &product)? {
            let pair = |w: Scalar| solve(vec![product.clone(), w.negative(), Scalar::new(1)]);
            return solve(half)?.into_iter().map(pair).flatten_ok().collect();
        }
    }
    match factors::split_off(&f)? {
        Some(parts) => parts.into_iter().map(solve).flatten_ok().collect(),
        None => outside("no way was found to split a factor into factors of degree at most 2"),
    }
}

/// A root of unity in its own field, without the roots that it was found with.
fn in_own_field(root: Scalar) -> Result<Scalar> {
    Ok(root.torsion()?.map_or(Ok(root), Scalar::unit)?)
}

/// g with f(y) = y^h g(y + `product`/y), if there is one.
fn fold(f: &[Scalar], product: &Scalar) -> Result<Option<Vec<Scalar>>> {
    let (h, mut rest, mut g) = (f.len() / 2, f.to_vec(), Vec::new());
    if f.len().is_multiple_of(2) {
        return Ok(None);
    }
    for e in (0..=h).rev() {
        let c = rest[h + e].clone();
        for j in 0..=e {
            let binomial = Scalar::new(-Integer::from(e).binomial(j as u32));
            rest[h + e - 2 * j] =
                rest[h + e - 2 * j].plus(&binomial.times(&product.pow(j as i64)?)?.times(&c)?)?;
        }
        g.insert(0, c);
    }
    Ok(rest.iter().all(|c| c.is(0)).then_some(g))
}

/// A root of unity that floats propose and a division confirms, with the quotient.
fn scan(f: &[Scalar]) -> Result<Option<(Scalar, Vec<Scalar>)>> {
    Cost::time(SCAN_NANOSECONDS * f.len() as f64).check("the roots of a denominator")?;
    let float =
        |c: &Scalar| c.complex().re().to_f64().and_then(|re| Ok((re, c.complex().im().to_f64()?)));
    let floats: Vec<_> = f.iter().map(float).try_collect()?;
    let is_near = |(x, y): (f64, f64)| {
        let step = |(re, im, size): (f64, f64, f64), c: &(f64, f64)| {
            (re * x - im * y + c.0, re * y + im * x + c.1, size + c.0.abs() + c.1.abs())
        };
        let (re, im, size) = floats.iter().rfold((0.0, 0.0, 0.0), step);
        re.abs() + im.abs() < SCAN_TOLERANCE * size
    };
    let coprime = |&(p, q): &(i32, i32)| num_integer::gcd(p, q) == 1;
    let orders = (1..=SCANNED_ORDER).flat_map(|q| (0..q).map(move |p| (p, q))).filter(coprime);
    let units = orders.filter(|&(p, q)| {
        let angle = 2.0 * PI * f64::from(p) / f64::from(q);
        is_near((angle.cos(), angle.sin()))
    });
    for (p, q) in units {
        let root = Scalar::unit((2 * p, q).into())?;
        if let (quotient, rest) = factors::divide(f, &[root.negative(), Scalar::new(1)])?
            && rest.is_empty()
        {
            return Ok(Some((root, quotient)));
        }
    }
    Ok(None)
}
