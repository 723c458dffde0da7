//! Exact division, and the greatest common divisor. Monomials are units here.

use std::collections::BTreeMap;

use crate::lattice::extents;
use crate::polynomial::{check_terms, spend};
use crate::{Coefficient, Exponent, Monomial, Polynomial, Powers};

/// A *short* quotient has at most this many terms for each of the dividend, and this many more.
const SHORT: (usize, usize) = (8, 256);

impl<M: Monomial, C: Coefficient<Error = M::Error>> Polynomial<M, C> {
    /// The quotient, if there is no remainder and it is not much longer than this polynomial.
    pub fn divided(&self, divisor: &Self) -> Result<Option<Self>, M::Error> {
        self.long_division(divisor, SHORT.0 * self.0.len() + SHORT.1)
    }

    fn long_division(&self, divisor: &Self, most_terms: usize) -> Result<Option<Self>, M::Error> {
        let (Some(least), Some(((top, leading), lower))) = (self.0.first(), divisor.0.split_last())
        else {
            return Ok((!divisor.is_zero()).then(Self::default));
        };
        let Some(room) = self.room(divisor)? else { return Ok(None) };
        let fits = |monomial: &M| {
            let within = |own: &Powers<_>| {
                room.iter().all(|(x, low, high)| (*low..=*high).contains(&own.exponent(x)))
            };
            monomial.as_powers().is_none_or(within)
        };
        spend(self.0.len() as f64)?;
        let (end, inverse) = (least.0.over(&divisor.0[0].0)?, leading.inverse()?);
        let (mut rest, mut quotient) = (BTreeMap::from_iter(self.0.iter().cloned()), Vec::new());
        while let Some((monomial, c)) = rest.pop_last() {
            let (monomial, c) = (monomial.over(top)?, c.times(&inverse)?);
            if monomial < end || !fits(&monomial) || quotient.len() == most_terms {
                return Ok(None);
            }
            spend(divisor.0.len() as f64)?;
            check_terms(quotient.len() as f64)?;
            for (own, d) in lower {
                let (place, share) = (monomial.times(own)?, c.times(d)?.negative());
                let sum = rest.remove(&place).map_or(Ok(share.clone()), |old| old.plus(&share))?;
                rest.extend(Some((place, sum)).filter(|term| !term.1.is_zero()));
            }
            quotient.push((monomial, c));
        }
        Self::from_terms(quotient).map(Some)
    }

    /// The least and the greatest exponent that each variable of the divisor can have in a quotient.
    /// `None` if there is no room for one.
    #[expect(clippy::type_complexity, reason = "the comment names the parts")]
    fn room(
        &self,
        divisor: &Self,
    ) -> Result<Option<Vec<(M::Variable, Exponent, Exponent)>>, M::Error> {
        let (own, others) =
            extents(self.monomials()).zip(extents(divisor.monomials())).unwrap_or_default();
        let mut room = Vec::new();
        for (variable, (least, greatest)) in others {
            let (low, high) = own.get(variable).copied().unwrap_or_default();
            room.push((variable.clone(), low.minus(least)?, high.minus(greatest)?));
        }
        Ok(room.iter().all(|(_, low, high)| low <= high).then_some(room))
    }

    /// The quotient by a polynomial that is known to divide this one.
    pub fn exactly_divided(&self, divisor: &Self) -> Result<Self, M::Error> {
        Ok(self.long_division(divisor, usize::MAX)?.expect("it is a divisor"))
    }

    /// The normal gcd of two polynomials other than 0. It is 1 unless their monomials are powers of
    /// variables.
    ///
    /// This is Euclid's algorithm in one variable, on the *primitive parts*: the polynomials without
    /// their *content*, the gcd of their coefficients in the other variables. Its time can grow
    /// exponentially with the number of variables.
    pub fn gcd(&self, other: &Self) -> Result<Self, M::Error> {
        let both = extents(self.monomials()).zip(extents(other.monomials()));
        let Some((own, others)) = both.filter(|_| self.0.len() > 1 && other.0.len() > 1) else {
            return Ok(Self::integer(1));
        };
        for (a, b) in [(self, other), (other, self)] {
            if a.divided(b)?.is_some() {
                return Ok(b.normalised()?.1);
            }
        }
        // A variable in which one of the two has a low degree ends the soonest.
        let mut degrees = Vec::new();
        for variable in own.keys().chain(others.keys()) {
            let [a, b] = [&own, &others].map(|all| all.get(variable).copied().unwrap_or_default());
            let (a, b) = (a.1.minus(a.0)?, b.1.minus(b.0)?);
            degrees.extend(Some((a.min(b), *variable)).filter(|_| a.max(b) > Exponent::ZERO));
        }
        let x = degrees.into_iter().min().expect("two terms differ in some variable").1;
        let ((content, mut a), (others, mut b)) = (self.primitive(x)?, other.primitive(x)?);
        loop {
            let rest = a.pseudo_remainder(&b, x)?;
            if rest.is_zero() {
                return Ok(b.times(&content.gcd(&others)?)?.normalised()?.1);
            }
            (a, b) = (b, rest.primitive(x)?.1);
        }
    }

    /// The coefficient of each power of `x`. Monomials that are more than powers stay whole.
    pub fn coefficients_in(&self, x: &M::Variable) -> BTreeMap<Exponent, Self> {
        let mut all = BTreeMap::<_, Self>::new();
        for (monomial, c) in &self.0 {
            let split = |own: &Powers<_>| (own.exponent(x), M::from_powers(own.filter(|y| y != x)));
            let (exponent, rest) = monomial.as_powers().map_or((0.into(), monomial.clone()), split);
            all.entry(exponent).or_default().0.push((rest, c.clone()));
        }
        all
    }

    /// The content in `x`, and the normal primitive part.
    fn primitive(&self, x: &M::Variable) -> Result<(Self, Self), M::Error> {
        let mut coefficients: Vec<_> = self.coefficients_in(x).into_values().collect();
        coefficients.sort_by_key(|c| c.0.len());
        let content =
            coefficients[1..].iter().try_fold(coefficients[0].clone(), |all, c| all.gcd(c))?;
        let part = if content.0.len() > 1 { &self.exactly_divided(&content)? } else { self };
        Ok((content, part.normalised()?.1))
    }

    /// A multiple of this polynomial minus one of `divisor`, whose degree in `x` spans less than the
    /// divisor's.
    fn pseudo_remainder(mut self, divisor: &Self, x: &M::Variable) -> Result<Self, M::Error> {
        let ends = |f: &Self| {
            let mut all = f.coefficients_in(x);
            let low = all.keys().next().copied();
            low.zip(all.pop_last())
        };
        let (least, (greatest, leading)) = ends(divisor).expect("a divisor is not 0");
        if least == greatest {
            return Ok(Self::default());
        }
        while let Some((low, (high, top))) = ends(&self)
            && high.minus(low)? >= greatest.minus(least)?
        {
            let shift = M::from_powers(Powers::new(x.clone(), high.minus(greatest)?));
            self = self.times(&leading)?.minus(divisor.times(&top)?.shifted(&shift)?)?;
        }
        Ok(self)
    }
}
