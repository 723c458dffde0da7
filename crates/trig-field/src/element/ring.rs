//! The ring operations.

use cospow_kernel::integers::{Shape, bits, trim};
use cospow_kernel::product::{Ring, product};
use cospow_kernel::{Cost, integer_product_nanoseconds};
use rug::Integer;
use rug::ops::NegAssign;

use super::short::Pair;
use super::{Form, Long};
use crate::{Element, Error, cyclotomic};

impl Element {
    /// The sum, in time O(D b).
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the common field or the result passes a limit.
    #[inline]
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        match Pair::to_add(self, other) {
            Some(pair) => Ok(pair.sum::<false>()),
            None => self.general_sum::<false>(other),
        }
    }

    /// The difference, in time O(D b).
    ///
    /// # Errors
    /// As for [`Self::checked_add`].
    #[inline]
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        match Pair::to_add(self, other) {
            Some(pair) => Ok(pair.sum::<true>()),
            None => self.general_sum::<true>(other),
        }
    }

    /// The product, in time nearly linear in D b.
    ///
    /// # Errors
    /// As for [`Self::checked_add`].
    #[inline]
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        match Pair::to_multiply(self, other) {
            Some(pair) => Ok(pair.product()),
            None => self.general_product(other),
        }
    }

    /// The quotient, at the cost of [`Self::inverse`].
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or [`Error::TooLarge`].
    pub fn checked_div(&self, other: &Self) -> Result<Self, Error> {
        self.held_field().join(other.held_field())?;
        self.checked_mul(&other.inverse()?)
    }

    #[inline]
    pub(super) fn short_sum<const SUBTRACT: bool>(&self, other: &Self) -> Option<Self> {
        self.short()?.sum::<SUBTRACT>(other.short()?).map(Self::from_short)
    }

    /// Adds in place if both values and the result are short. Says whether it was done.
    pub(super) fn add_short<const SUBTRACT: bool>(&mut self, other: &Self) -> bool {
        let (Form::Short(x), Form::Short(y)) = (&mut self.0, &other.0) else { return false };
        x.add_in_place::<SUBTRACT>(y) || x.sum::<SUBTRACT>(y).map(|sum| *x = sum).is_some()
    }

    pub(super) fn general_sum<const SUBTRACT: bool>(&self, other: &Self) -> Result<Self, Error> {
        if let Some(sum) = self.short_sum::<SUBTRACT>(other) {
            return Ok(sum);
        }
        let own = self.long();
        own.copy_cost().check("a sum")?;
        let mut sum = own.into_owned();
        sum.add(&other.long(), SUBTRACT)?;
        Ok(Self::from_long(sum))
    }

    pub(super) fn general_product(&self, other: &Self) -> Result<Self, Error> {
        if let Some(product) = self.short().zip(other.short()).and_then(|(x, y)| x.product(y)) {
            return Ok(product);
        }
        let own = self.long();
        // The kernel squares faster, if it sees one list twice.
        let product =
            if std::ptr::eq(self, other) { own.times(&own) } else { own.times(&other.long()) };
        product.map(Self::from_long)
    }

    /// Adds or subtracts in place. After an error the value is as it was.
    #[inline]
    pub(crate) fn add_in_place<const SUBTRACT: bool>(&mut self, other: &Self) -> Result<(), Error> {
        match Pair::to_add(self, other) {
            Some(pair) => *self = pair.sum::<SUBTRACT>(),
            None => self.general_add_in_place::<SUBTRACT>(other)?,
        }
        Ok(())
    }

    pub(super) fn general_add_in_place<const SUBTRACT: bool>(
        &mut self,
        other: &Self,
    ) -> Result<(), Error> {
        if self.add_short::<SUBTRACT>(other) {
            return Ok(());
        }
        self.update(|x| x.add(&other.long(), SUBTRACT))
    }

    /// Multiplies, in place if the factor is rational. After an error the value is as it was.
    pub(crate) fn multiply_in_place(&mut self, factor: &Self) -> Result<(), Error> {
        if !factor.is_rational() {
            return self.checked_mul(factor).map(|product| *self = product);
        }
        if let (Form::Short(x), Some(y)) = (&mut self.0, factor.short())
            && x.scale(y)
        {
            return Ok(());
        }
        self.update(|x| x.scale(&factor.long()))
    }

    pub(super) fn negate(&mut self) {
        match &mut self.0 {
            Form::Short(x) => x.negate(),
            Form::Long(x) => x.coordinates.iter_mut().for_each(NegAssign::neg_assign),
        }
    }

    fn update(&mut self, change: impl FnOnce(&mut Long) -> Result<(), Error>) -> Result<(), Error> {
        let mut value = std::mem::take(self).into_long();
        let outcome = change(&mut value);
        *self = Self::from_long(value);
        outcome
    }
}

impl Long {
    /// The time is that of reading `other`, unless the field or the denominator grows.
    fn add(&mut self, other: &Self, subtract: bool) -> Result<(), Error> {
        let field = self.field.join(other.field)?;
        self.check_denominators(other, 2.0)?;
        let common = Integer::from(self.denominator.gcd_ref(&other.denominator));
        let own_scale = Integer::from(other.denominator.div_exact_ref(&common));
        let mut other_scale = Integer::from(self.denominator.div_exact_ref(&common));
        let others = other.coordinates_in(field)?;
        let moved = (field != self.field).then(|| self.coordinates_in(field)).transpose()?;
        let moved = moved.map(|coordinates| coordinates.into_owned());
        let scaled =
            if own_scale == 1 { &[][..] } else { moved.as_ref().unwrap_or(&self.coordinates) };
        (scaling_cost(scaled, &own_scale) + scaling_cost(&others, &other_scale)).check("a sum")?;

        let mut sum = moved.unwrap_or_else(|| std::mem::take(&mut self.coordinates));
        multiply_each(&mut sum, &own_scale);
        sum.resize_with(sum.len().max(others.len()), Integer::new);
        if subtract {
            other_scale.neg_assign();
        }
        let pairs = sum.iter_mut().zip(others.iter()).filter(|(_, y)| !y.is_zero());
        pairs.for_each(|(x, y)| *x += y * &other_scale);
        // What cancels divides both denominators, and the coordinates that changed often rule it out.
        let (mut divisor, denominator) = (common, own_scale * &self.denominator);
        let mut changed = sum.iter().zip(others.iter()).rev().filter(|(_, y)| !y.is_zero());
        while divisor != 1
            && let Some((x, _)) = changed.next()
        {
            divisor.gcd_mut(x);
        }
        trim(&mut sum);
        let normal = if divisor == 1 && !sum.is_empty() { Self::from_coprime } else { Self::new };
        *self = normal(field, sum, denominator);
        Ok(())
    }

    fn scale(&mut self, rational: &Self) -> Result<(), Error> {
        let zero = Integer::ZERO;
        let numerator = rational.coordinates.first().unwrap_or(&zero);
        scaling_cost(&self.coordinates, numerator).check("a product")?;
        self.check_denominators(rational, 1.0)?;
        let mut coordinates = std::mem::take(&mut self.coordinates);
        multiply_each(&mut coordinates, numerator);
        *self = Self::new(
            self.field,
            coordinates,
            Integer::from(&self.denominator * &rational.denominator),
        );
        Ok(())
    }

    fn times(&self, other: &Self) -> Result<Self, Error> {
        let field = self.field.join(other.field)?;
        let (a, b) = (self.coordinates_in(field)?, other.coordinates_in(field)?);
        let coordinates = match super::medium::product(field, &a, &b) {
            Some(coordinates) => coordinates,
            None => {
                let mut coordinates = product(&a, &b, Ring::Symmetric(field.n()))?;
                cyclotomic::reduce(field, &mut coordinates)?;
                coordinates
            }
        };
        self.check_denominators(other, 1.0)?;
        Ok(Self::new(field, coordinates, Integer::from(&self.denominator * &other.denominator)))
    }

    /// Checks the cost of `gcds` greatest common divisors with the product of the denominators.
    fn check_denominators(&self, other: &Self, gcds: f64) -> Result<(), Error> {
        let limbs = self.denominator.as_limbs().len() + other.denominator.as_limbs().len();
        // Short denominators cost less than the check, and GMP strips factors 2 in linear time.
        if limbs > 16 {
            let twos = |x: &Self| f64::from(x.denominator.find_one(0).unwrap_or(0));
            let total = 64.0 * limbs as f64;
            let cost =
                Cost::gcds(gcds, total - twos(self) - twos(other)) + Cost::integers(1.0, total);
            cost.check("a reduction to lowest terms")?;
        }
        Ok(())
    }
}

fn multiply_each(list: &mut [Integer], factor: &Integer) {
    if *factor != 1 {
        list.iter_mut().filter(|x| !x.is_zero()).for_each(|x| *x *= factor);
    }
}

fn scaling_cost(list: &[Integer], scale: &Integer) -> Cost {
    let shape = Shape::of(list);
    let (count, own_bits) = (shape.nonzero as f64, shape.bits as f64);
    let each = integer_product_nanoseconds(own_bits, bits(scale));
    Cost::integers(shape.len as f64, 0.0)
        + Cost::integers(count, own_bits + bits(scale))
        + Cost::time(count * each)
}
