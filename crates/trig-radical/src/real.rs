//! The real number type, and how two towers meet.

use std::sync::Arc;

use cospow_kernel::modular::factorize;
use cospow_kernel::{Cost, Task, at_most};
use rug::Rational;
use trig_field::{Element, Error, Field};

use crate::number::Number;
use crate::tower::{Layer, Tower};

/// An exact real number made of [`Element`]s, the four operations and real roots.
///
/// Equality and order are those of the real numbers. The operators panic on division by zero and
/// past the limits, where [`checked_add`](Self::checked_add) and its kin return an error.
///
/// ```
/// use trig_radical::Real;
///
/// let root = Real::from(2).root(3)?;
/// assert_eq!((&root - 1).root(3)?.to_string(), "(cbrt(3) - cbrt(6) + cbrt(12))/3");
/// assert!(root < Real::from(2).sqrt()?);
/// # Ok::<(), trig_radical::Error>(())
/// ```
#[derive(Clone)]
pub struct Real {
    /// It has only the layers that the number needs.
    pub(crate) tower: Tower,
    pub(crate) number: Number,
}

impl Real {
    /// The most that the degrees of the independent roots in one number may multiply to.
    pub const MAX_DEGREE: u32 = 1 << 16;
    /// Square roots of elements, with no other root beside them, may be so many instead. Past
    /// [`Self::MAX_DEGREE`] their sum has no inverse or minimal polynomial within reach.
    pub(crate) const MAX_SQUARE_ROOTS: u32 = 30;

    pub(crate) fn new(tower: &Tower, number: Number) -> Self {
        let used = tower.closure(number.layers());
        if used.count_ones() as usize == tower.layers.len() && used != 0 {
            return Self { tower: tower.clone(), number };
        }
        let index = |layer: usize| (used & ((1 << layer) - 1)).count_ones() as usize;
        let kept = tower.layers.iter().enumerate().filter(|(k, _)| used >> k & 1 == 1);
        let layers = kept.map(|(_, layer)| {
            Arc::new(Layer { degree: layer.degree, radicand: layer.radicand.renumbered(&index) })
        });
        let base = if used == 0 { Field::RATIONALS } else { tower.base };
        let number = if used == 0 { number } else { number.renumbered(&index) };
        Self { tower: Tower { layers: layers.collect(), ..Tower::new(base) }, number }
    }

    /// The tower, with a base that holds the coefficients.
    pub(crate) fn full_tower(&self) -> Tower {
        if let Number::Base(x) = &self.number { Tower::new(x.field()) } else { self.tower.clone() }
    }

    /// One tower for both numbers, and the two in it.
    pub(crate) fn meet(&self, other: &Self) -> Result<(Tower, Number, Number), Error> {
        if self.tower.layers.is_empty() && other.tower.layers.is_empty() {
            return Ok((self.tower.clone(), self.number.clone(), other.number.clone()));
        }
        // A root collapses most cheaply into the tower with the deeper nesting, and into a large one.
        let rank = |x: &Self| (x.tower.depth(&x.number), x.tower.layers.len());
        if rank(other) > rank(self) {
            return other.meet(self).map(|(tower, b, a)| (tower, a, b));
        }
        let base = self.tower.base.join(other.full_tower().base)?;
        let (mut tower, mut own) = (self.tower.clone(), self.number.clone());
        if base != tower.base {
            tower = Tower::new(base);
            own = tower.import(self)?;
        }
        let others = tower.import(other)?;
        Ok((tower, own, others))
    }

    /// Whether the value is 0. This is exact, and takes constant time.
    pub fn is_zero(&self) -> bool {
        self.number.is_zero()
    }

    /// How many independent roots the value is made with, over the field of its cosines.
    pub fn roots(&self) -> usize {
        self.tower.layers.len()
    }

    /// The value, if it is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        if let Number::Base(x) = &self.number { x.to_rational() } else { None }
    }

    /// The value as an element, if it lies in a field Q(cos(pi/N)).
    ///
    /// # Errors
    /// [`Error::TooLarge`]: the square root of a square-free s needs a field of degree about s.
    ///
    /// ```
    /// use trig_radical::Real;
    ///
    /// let root = Real::from(2).sqrt()?;
    /// assert_eq!((&root + 2).sqrt()?.to_element()?, Some("2*cos(pi/8)".parse()?));
    /// assert_eq!((&root + 1).sqrt()?.to_element()?, None);
    /// # Ok::<(), trig_radical::Error>(())
    /// ```
    pub fn to_element(&self) -> Result<Option<Element>, Error> {
        self.to_element_within(Field::MAX_DEGREE)
    }

    /// [`Self::to_element`], which refuses fields above this degree.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn to_element_within(&self, degree: usize) -> Result<Option<Element>, Error> {
        // An odd root has conjugates that are not real, and so has whatever depends on it.
        if self.tower.layers.last().is_some_and(|layer| layer.degree > 2) {
            return Ok(None);
        }
        let mut tower = Tower { open_base: Some(degree), ..Tower::new(self.tower.base) };
        Ok(if let Number::Base(x) = tower.import(self)? { Some(x) } else { None })
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the common tower passes [`Self::MAX_DEGREE`], or another limit.
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        let (tower, a, b) = self.meet(other)?;
        Ok(Self::new(&tower, a.add(b)?))
    }

    /// The difference.
    ///
    /// # Errors
    /// As for [`Self::checked_add`].
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.checked_add(&-other)
    }

    /// The product. Its time grows with the product of the numbers of terms.
    ///
    /// # Errors
    /// As for [`Self::checked_add`].
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        if self.is_zero() || other.is_zero() {
            return Ok(Self::default());
        }
        let (tower, a, b) = self.meet(other)?;
        Ok(Self::new(&tower, tower.mul(&a, &b)?))
    }

    /// The quotient.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or [`Error::TooLarge`].
    pub fn checked_div(&self, other: &Self) -> Result<Self, Error> {
        self.checked_mul(&other.inverse()?)
    }

    /// The reciprocal, with no root left in a denominator.
    ///
    /// # Errors
    /// As for [`Self::checked_div`].
    pub fn inverse(&self) -> Result<Self, Error> {
        Ok(Self::new(&self.tower, self.tower.inverse(&self.number)?))
    }

    /// The value to any integer power; 0^0 is 1.
    ///
    /// # Errors
    /// As for [`Self::checked_div`].
    pub fn pow(&self, exponent: i64) -> Result<Self, Error> {
        let base = if exponent < 0 { self.inverse()? } else { self.clone() };
        base.forecast_power(exponent.unsigned_abs())?;
        Ok(Self::new(&base.tower, base.tower.pow(&base.number, exponent.unsigned_abs())?))
    }

    /// The square root that is not negative.
    ///
    /// # Errors
    /// [`Error::NegativeRoot`], or [`Error::TooLarge`].
    pub fn sqrt(&self) -> Result<Self, Error> {
        self.root(2)
    }

    /// The real `n`-th root. For even `n` it is the one that is not negative.
    ///
    /// # Errors
    /// As for [`Self::sqrt`], and [`Error::DivisionByZero`] if `n` is 0.
    pub fn root(&self, n: u32) -> Result<Self, Error> {
        let _span = tracing::debug_span!("root", n, layers = self.tower.layers.len()).entered();
        let _task = Task::unmeasured("a root");
        match self.sign()? {
            _ if n == 0 => return Err(Error::DivisionByZero),
            std::cmp::Ordering::Less if n.is_multiple_of(2) => return Err(Error::NegativeRoot),
            std::cmp::Ordering::Less => return Ok(-(-self).root(n)?),
            std::cmp::Ordering::Equal => return Ok(self.clone()),
            std::cmp::Ordering::Greater => {}
        }
        let mut primes =
            factorize(n.into()).flat_map(|(p, e)| std::iter::repeat_n(p as u32, e as usize));
        primes.try_fold(self.clone(), |x, p| {
            let mut tower = x.full_tower();
            let root = tower.adjoin(&x.number, p)?;
            Ok(Self::new(&tower, root))
        })
    }
}

impl Tower {
    /// `x` in this tower, which gains those layers of `x` that do not collapse.
    pub(crate) fn import(&mut self, x: &Real) -> Result<Number, Error> {
        let mut roots = Vec::new();
        for layer in &x.tower.layers {
            let image =
                Layer { degree: layer.degree, radicand: self.substitute(&layer.radicand, &roots)? };
            roots.push(match self.layers.iter().position(|own| **own == image) {
                Some(index) => Number::root(index),
                None => self.adjoin(&image.radicand, image.degree)?,
            });
            self.check_common_field(&roots)?;
        }
        self.substitute(&x.number, &roots)
    }

    /// With an open base each root may lie in a small field, and all of them only in a huge one.
    fn check_common_field(&self, roots: &[Number]) -> Result<(), Error> {
        let Some(limit) = self.open_base else { return Ok(()) };
        let mut coefficients = roots.iter().flat_map(Number::monomials);
        let field = coefficients.try_fold(self.base, |field, (_, x)| field.join(x.field()))?;
        at_most("the degree of the field", field.degree() as f64, limit as f64)?;
        Ok(embedding_cost(field).forecast("the sum of cosines")?)
    }

    fn substitute(&self, x: &Number, roots: &[Number]) -> Result<Number, Error> {
        let Number::Over(layer, terms) = x else { return Ok(x.clone()) };
        terms.iter().try_fold(0.into(), |sum: Number, (exponent, coefficient)| {
            let power = self.pow(&roots[*layer], (*exponent).into())?;
            sum.add(self.mul(&self.substitute(coefficient, roots)?, &power)?)
        })
    }
}

/// Writing a value on the basis of `field` takes a sweep for each set of the primes of N.
fn embedding_cost(field: Field) -> Cost {
    let sweeps = (factorize(field.denominator()).count() as f64).exp2();
    Cost::integers(field.degree() as f64, 1.0).repeated(sweeps)
}

impl Default for Real {
    /// Zero.
    fn default() -> Self {
        0.into()
    }
}
