//! The real roots of a polynomial whose coefficients are not rational.

use cospow_poly::dense;
use rug::ops::Pow;
use rug::{Integer, Rational};
use trig_field::{Error, Field};

use super::{Root, Roots};
use crate::Real;
use crate::number::Number;
use crate::tower::Tower;

impl Root {
    /// The real roots, in rising order, of a polynomial without repeated roots. Its constant term is first.
    ///
    /// They are among the roots of its norm, which is the product of its conjugates. Between rationals
    /// that part those roots it has one or none, so its signs there tell which.
    ///
    /// # Errors
    /// As for [`Roots::of`], where the degree is that of the norm.
    #[doc(hidden)]
    pub fn of_square_free(polynomial: &[Real]) -> Result<Vec<Self>, Error> {
        let norm = dense::square_free(&norm(polynomial)?)?;
        let sign = |x: Rational| {
            let x = Real::from(x);
            polynomial
                .iter()
                .rev()
                .try_fold(Real::default(), |sum, c| sum.checked_mul(&x)?.checked_add(c))?
                .sign()
        };
        let mut roots = Vec::new();
        let candidates = Roots::of(&norm.clone().into())?.into_real();
        for (root, mut interval) in candidates.into_iter().zip(dense::real_roots(&norm)?) {
            // An end of the interval may be another root.
            let is_at_root = |end: &Rational| dense::scaled_value(&norm, end).is_zero();
            let mut bits = 1;
            while let [low, high] = interval.bounds()
                && low != high
                && (is_at_root(&low) || is_at_root(&high))
            {
                bits *= 2;
                interval.narrow(bits)?;
            }
            let [low, high] = interval.bounds().map(sign);
            let (low, high) = (low?, high?);
            roots.extend((low != high || low.is_eq()).then_some(root));
        }
        Ok(roots)
    }
}

/// From the traces of the sums of the powers of the roots.
fn norm(polynomial: &[Real]) -> Result<dense::Dense, Error> {
    let Some((leading, lower)) = polynomial.split_last() else { return Ok(Vec::new()) };
    // The coefficients of the monic polynomial, from the second highest down.
    let lower: Vec<_> =
        lower.iter().rev().map(|c| c.checked_div(leading)).collect::<Result<_, _>>()?;
    let base = lower.iter().try_fold(Field::RATIONALS, |base, c| base.join(c.full_tower().base))?;
    let mut tower = Tower::new(base);
    let lower: Vec<_> = lower.iter().map(|c| tower.import(c)).collect::<Result<_, _>>()?;
    let over_base = tower.degree(u32::MAX);
    let degree = lower.len() as f64 * over_base * base.degree() as f64;
    dense::check_degree(degree)?;

    let scale = lower
        .iter()
        .try_fold(Integer::from(1), |lcm, c| Ok::<_, Error>(lcm.lcm(tower.content(c)?.denom())))?;
    let whole = lower.iter().zip(1..).map(|(c, k)| tower.scale(c, scale.clone().pow(k)));
    let whole: Vec<_> = whole.collect::<Result<_, _>>()?;
    let (mut sums, mut traces) = (Vec::<Number>::new(), vec![Integer::from(degree as usize)]);
    for k in 1..=degree as usize {
        let mut sum = whole.get(k - 1).map_or(Ok(0.into()), |c| tower.scale(c, k))?;
        for (c, earlier) in whole.iter().zip(sums.iter().rev()) {
            sum = sum.add(tower.mul(c, earlier)?)?;
        }
        let sum = sums.push_mut(tower.scale(&sum, -1)?);
        let trace = sum.constant().map_or(Ok(Rational::new()), |x| base.trace(x))?;
        traces.push((trace * over_base as u32).into_numer_denom().0);
    }
    Ok(dense::from_power_sums(&traces, scale)?)
}
