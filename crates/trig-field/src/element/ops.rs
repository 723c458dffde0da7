//! The ring operations and their operators.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use cospow_kernel::Cost;
use cospow_kernel::integers::bits;
use cospow_kernel::product::{Ring, product};
use rug::Integer;
use rug::ops::NegAssign;

use crate::{Element, Error, cyclotomic};

impl Element {
    /// The sum, in time O(D b).
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the common field or the result passes a limit.
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        self.add_signed(other, false)
    }

    /// The difference, in time O(D b).
    ///
    /// # Errors
    /// As for [`Self::checked_add`].
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.add_signed(other, true)
    }

    /// The product, in time nearly linear in D b.
    ///
    /// # Errors
    /// As for [`Self::checked_add`].
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        let field = self.field.join(other.field)?;
        let (a, b) = (self.coordinates_in(field)?, other.coordinates_in(field)?);
        let coordinates = match super::small::product(field, &a, &b) {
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

    /// The quotient, at the cost of [`Self::inverse`].
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or [`Error::TooLarge`].
    pub fn checked_div(&self, other: &Self) -> Result<Self, Error> {
        self.field.join(other.field)?;
        self.checked_mul(&other.inverse()?)
    }

    fn add_signed(&self, other: &Self, subtract: bool) -> Result<Self, Error> {
        let field = self.field.join(other.field)?;
        self.check_denominators(other, 2.0)?;
        let common = Integer::from(self.denominator.gcd_ref(&other.denominator));
        let own_scale = Integer::from(other.denominator.div_exact_ref(&common));
        let mut other_scale = Integer::from(self.denominator.div_exact_ref(&common));
        if subtract {
            other_scale.neg_assign();
        }
        let (own, others) = (self.coordinates_in(field)?, other.coordinates_in(field)?);
        (scaling_cost(&own, &own_scale) + scaling_cost(&others, &other_scale)).check("a sum")?;
        let mut sum: Vec<Integer> = own.iter().map(|x| Integer::from(x * &own_scale)).collect();
        sum.resize_with(own.len().max(others.len()), Integer::new);
        sum.iter_mut().zip(others.iter()).for_each(|(x, y)| *x += y * &other_scale);
        Ok(Self::new(field, sum, own_scale * &self.denominator))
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

fn scaling_cost(list: &[Integer], scale: &Integer) -> Cost {
    let shape = cospow_kernel::integers::Shape::of(list);
    let (count, own_bits) = (shape.nonzero as f64, shape.bits as f64);
    let each = cospow_kernel::integer_product_nanoseconds(own_bits, bits(scale));
    Cost::integers(shape.len as f64, 0.0)
        + Cost::integers(count, own_bits + bits(scale))
        + Cost::time(count * each)
}

impl Neg for Element {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.coordinates.iter_mut().for_each(NegAssign::neg_assign);
        self
    }
}

impl Neg for &Element {
    type Output = Element;

    fn neg(self) -> Element {
        -self.clone()
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $checked:ident) => {
        operator!(@binary $Op $op $checked: Element, Element);
        operator!(@binary $Op $op $checked: Element, &Element);
        operator!(@binary $Op $op $checked: &Element, Element);
        operator!(@binary $Op $op $checked: &Element, &Element);
        operator!(@assign $Assign $assign $op: Element);
        operator!(@assign $Assign $assign $op: &Element);
    };
    (@binary $Op:ident $op:ident $checked:ident: $Left:ty, $Right:ty) => {
        impl $Op<$Right> for $Left {
            type Output = Element;

            #[doc = concat!("Panics where [`Element::", stringify!($checked), "`] fails.")]
            #[track_caller]
            fn $op(self, other: $Right) -> Element {
                match cospow_kernel::unwatched(|| self.$checked(&other)) {
                    Ok(result) => result,
                    Err(error) => panic!("{error}"),
                }
            }
        }
    };
    (@assign $Assign:ident $assign:ident $op:ident: $Right:ty) => {
        impl $Assign<$Right> for Element {
            #[track_caller]
            fn $assign(&mut self, other: $Right) {
                *self = (&*self).$op(other);
            }
        }
    };
}
operator!(Add add, AddAssign add_assign, checked_add);
operator!(Sub sub, SubAssign sub_assign, checked_sub);
operator!(Mul mul, MulAssign mul_assign, checked_mul);
operator!(Div div, DivAssign div_assign, checked_div);

impl<T: std::borrow::Borrow<Element>> Sum<T> for Element {
    /// Panics where [`Element::checked_add`] fails.
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::from(0), |sum, term| sum + term.borrow())
    }
}

impl<T: std::borrow::Borrow<Element>> Product<T> for Element {
    /// Panics where [`Element::checked_mul`] fails.
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self::from(1), |product, factor| product * factor.borrow())
    }
}
