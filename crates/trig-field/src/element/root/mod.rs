//! Roots that lie in a field Q(cos(pi/N)).

mod descent;
mod lift;
mod rational;

use cospow_kernel::Task;
use cospow_kernel::modular::{
    factorize, mul_mod, pow_mod, primes_in_class, residue, root_of_unity_modulo,
};
use rug::{Integer, Rational};

use super::Long;
use crate::{CosineSum, Element, Error, Field};

/// A value that is no n-th power passes the test at one prime about once in n times.
const TEST_PRIMES: usize = 12;

impl Element {
    /// The square root that is not negative, whenever it lies in any field Q(cos(pi/N)).
    ///
    /// The time is that of a few inverses, and far less where there is no such root.
    ///
    /// # Errors
    /// [`Error::NegativeRoot`]; [`Error::RootOutOfReach`], which proves that no such field holds
    /// the root; and [`Error::TooLarge`]: the root of a square-free s needs a field of degree
    /// about s. The crate trig-radical has all the other roots.
    ///
    /// ```
    /// use trig_field::{Element, Error};
    ///
    /// assert_eq!(Element::from(5).sqrt()?.to_string(), "-1 + 4*cos(pi/5)");
    /// assert_eq!("5 + 2*sqrt(5)".parse::<Element>()?.sqrt()?, "tan(2*pi/5)".parse()?);
    /// assert_eq!(Element::from(2).sqrt()?.sqrt(), Err(Error::RootOutOfReach));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self, Error> {
        let _span = tracing::debug_span!("sqrt", degree = self.held_field().degree()).entered();
        let _task = Task::unmeasured("a square root");
        if self.sign()?.is_lt() {
            return Err(Error::NegativeRoot);
        }
        if let Some(value) = self.to_rational() {
            return rational::square_root(value);
        }
        if let Some((square, cosine)) = CosineSum::half_angle_of(self)? {
            return rational::square_root(square)?.checked_mul(&cosine.into_element()?);
        }
        let value = self.minimal().into_owned();
        let (field, (content, primitive)) = (value.field, value.split_content());
        if let Some(root) = field.root(&Self::from_long(value), 2)? {
            return Ok(root);
        }
        // A primitive value has an odd order at no whole rational prime. So a root in one of these
        // fields ramifies only where 2N does, and lies in the field of lcm(4, 2N). That is this
        // field with cos(pi/2N), and for odd N with sqrt(2) too.
        let primitive = Self::from_long(primitive);
        let half = Self::from_terms(field, [(0, 2.into()), (1, 1.into())], 1.into())?;
        for two in (1..=2).take(1 + field.n() % 2) {
            let scaled = primitive.checked_mul(&two.into())?;
            let root = match field.root(&scaled, 2)? {
                Some(root) => root,
                None => match field.root(&scaled.checked_mul(&half)?, 2)? {
                    Some(root) => root.checked_div(&half.sqrt()?)?,
                    None => continue,
                },
            };
            return root.checked_mul(&rational::square_root(content / two)?);
        }
        Err(Error::RootOutOfReach)
    }

    /// The real `n`-th root, whenever it lies in any field Q(cos(pi/N)). For even `n` it is the one
    /// that is not negative.
    ///
    /// # Errors
    /// As for [`Self::sqrt`], and [`Error::DivisionByZero`] if `n` is 0.
    ///
    /// ```
    /// let x: trig_field::Element = "2 - sqrt(5)".parse()?;
    /// assert_eq!(x.root(3)?, "(1 - sqrt(5))/2".parse()?);
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn root(&self, n: u32) -> Result<Self, Error> {
        if n == 0 {
            return Err(Error::DivisionByZero);
        }
        if n.is_multiple_of(2) && self.sign()?.is_lt() {
            return Err(Error::NegativeRoot);
        }
        // An odd root outside the value's own field would have conjugates that are not real.
        let odd = self.field().root(self, n >> n.trailing_zeros())?.ok_or(Error::RootOutOfReach)?;
        (0..n.trailing_zeros()).try_fold(odd, |root, _| root.sqrt())
    }
}

impl Field {
    /// The real `n`-th root of `x`, if it lies in this field. For even `n` it is the one that is not
    /// negative.
    ///
    /// # Errors
    /// [`Error::NotInField`], [`Error::DivisionByZero`] if `n` is 0, or [`Error::TooLarge`].
    ///
    /// ```
    /// use trig_field::Field;
    ///
    /// assert_eq!(Field::new(8)?.root(&2.into(), 2)?, Some("2*cos(pi/4)".parse()?));
    /// assert_eq!(Field::new(7)?.root(&2.into(), 2)?, None);
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn root(self, x: &Element, n: u32) -> Result<Option<Element>, Error> {
        if n == 0 {
            return Err(Error::DivisionByZero);
        }
        let mut root = Element::from_long(x.within(self)?.into_owned());
        for (p, exponent) in factorize(n.into()) {
            for _ in 0..exponent {
                let Some(next) = self.prime_root(&root, p as u32)? else { return Ok(None) };
                root = next;
            }
        }
        Ok(Some(root))
    }

    fn prime_root(self, x: &Element, p: u32) -> Result<Option<Element>, Error> {
        if p == 2 && x.sign()?.is_lt() {
            return Ok(None);
        }
        if let Some(value) = x.to_rational() {
            return self.rational_root(value, p);
        }
        let long = x.long();
        // An odd root could only lie in the value's own field.
        if is_visibly_no_power(if p == 2 { self } else { long.field }, &long, p) {
            return Ok(None);
        }
        let _task = Task::unmeasured("a root");
        if p == 2 { descent::square_root(self, x) } else { lift::odd_root(x, p) }
    }

    fn rational_root(self, value: Rational, p: u32) -> Result<Option<Element>, Error> {
        if let Some(root) = rational::exact_root(&value, p)? {
            return Ok(Some(root.into()));
        }
        if p > 2 || self.degree() == 1 {
            return Ok(None);
        }
        // Only the primes of 2N can stay under the root.
        let (mut rest, mut core) = (Integer::from(value.numer() * value.denom()), 1);
        for (prime, _) in factorize(self.order()) {
            core *= if rest.remove_factor_mut(&prime.into()) % 2 == 1 { prime } else { 1 };
        }
        let least = if core % 4 == 1 { core } else { 2 * core };
        if !rest.is_perfect_square() || !self.denominator().is_multiple_of(least) {
            return Ok(None);
        }
        rational::square_root(value).map(Some)
    }
}

/// Whether the numerator times a power of the denominator is no p-th power modulo some prime that
/// splits in `field`. That proves that `x` is none there.
fn is_visibly_no_power(field: Field, x: &Long, p: u32) -> bool {
    let (order, p) = (x.field.order(), u64::from(p));
    let step = num_integer::lcm(field.order(), p);
    // Small primes would too often divide the value.
    primes_in_class(1 + step * (1000 / step), step).take(TEST_PRIMES).any(|q| {
        let numerator = x.numerator_modulo(q, root_of_unity_modulo(order, q));
        let value = mul_mod(numerator, pow_mod(residue(&x.denominator, q), p - 1, q), q);
        pow_mod(value, (q - 1) / p, q) > 1
    })
}

impl Long {
    /// The numerator modulo a prime, with `root` in the place of exp(i pi/N).
    pub(crate) fn numerator_modulo(&self, prime: u64, root: u64) -> u64 {
        let cosine = (root + pow_mod(root, prime - 2, prime)) % prime;
        // Clenshaw's recurrence.
        let step = |(b, c): (u64, u64), x: &Integer| {
            let next = u128::from(residue(x, prime))
                + u128::from(mul_mod(cosine, b, prime))
                + u128::from(prime - c);
            ((next % u128::from(prime)) as u64, b)
        };
        let Some((constant, rest)) = self.coordinates.split_first() else { return 0 };
        let (b, c) = rest.iter().rev().fold((0, 0), step);
        step((b, mul_mod(2, c, prime)), constant).0
    }
}
