//! Complex numbers, as pairs of reals.

use std::ops::Neg;

use cospow_kernel::integers::{max_bits, rational_bits};
use cospow_kernel::{Cost, nearby_fraction};
use rug::float::Constant;
use rug::{Float, Integer, Rational};
use trig_field::{Angle, Decimal, Digits, Error, Polynomial};

use crate::Real;
use crate::minpoly::primitive;
use crate::tower::Layer;

/// The bits to which an argument is computed, and those of them that a fraction must match.
const ANGLE_BITS: u32 = 192;
const MATCHED_BITS: i32 = 160;
/// Two fractions with shorter denominators cannot both match. No field in reach needs a longer one.
const MAX_DENOMINATOR_BITS: f64 = 60.0;

/// An exact complex number whose two parts are [`Real`]s.
///
/// ```
/// use trig_radical::{Angle, Complex};
///
/// assert_eq!(Complex::new(3, 4).sqrt()?, Complex::new(2, 1));
/// let z = Complex::unit(&Angle::new(2, 5)?)?;
/// assert_eq!(z.minimal_polynomial()?.to_string(), "x^4 + x^3 + x^2 + x + 1");
/// assert_eq!((z + 1).arg()?, Some(Angle::new(1, 5)?));
/// # Ok::<(), trig_radical::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Complex {
    re: Real,
    im: Real,
}

impl Complex {
    /// `re + i im`.
    pub fn new(re: impl Into<Real>, im: impl Into<Real>) -> Self {
        Self { re: re.into(), im: im.into() }
    }

    /// The root of unity exp(i `angle`).
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the degree of its field passes the limit.
    pub fn unit(angle: &Angle) -> Result<Self, Error> {
        Ok(Self::new(angle.cos()?, angle.sin()?))
    }

    /// The real part.
    pub fn re(&self) -> &Real {
        &self.re
    }

    /// The imaginary part.
    pub fn im(&self) -> &Real {
        &self.im
    }

    /// Whether the value is 0.
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.is_real()
    }

    /// Whether the imaginary part is 0.
    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    /// The value, if it is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        self.re.to_rational().filter(|_| self.is_real())
    }

    /// The complex conjugate.
    #[must_use]
    pub fn conj(&self) -> Self {
        Self::new(&self.re, -&self.im)
    }

    /// The sum.
    ///
    /// # Errors
    /// As for [`Real::checked_add`], here and in the other operations.
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        Ok(Self::new(self.re.checked_add(&other.re)?, self.im.checked_add(&other.im)?))
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.checked_add(&-other)
    }

    /// The product.
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        let re = self.re.checked_mul(&other.re)?;
        if self.is_real() && other.is_real() {
            return Ok(re.into());
        }
        let im = self.re.checked_mul(&other.im)?.checked_add(&self.im.checked_mul(&other.re)?)?;
        Ok(Self::new(re.checked_sub(&self.im.checked_mul(&other.im)?)?, im))
    }

    /// The quotient.
    ///
    /// # Errors
    /// Also [`Error::DivisionByZero`].
    pub fn checked_div(&self, other: &Self) -> Result<Self, Error> {
        self.checked_mul(&other.inverse()?)
    }

    /// The reciprocal.
    ///
    /// # Errors
    /// Also [`Error::DivisionByZero`].
    pub fn inverse(&self) -> Result<Self, Error> {
        if self.is_real() {
            return Ok(self.re.inverse()?.into());
        }
        self.conj().checked_mul(&self.norm()?.inverse()?.into())
    }

    /// The value to any integer power; 0^0 is 1.
    ///
    /// # Errors
    /// Also [`Error::DivisionByZero`].
    pub fn pow(&self, exponent: i64) -> Result<Self, Error> {
        if self.is_real() || exponent == 0 {
            return Ok(self.re.pow(exponent)?.into());
        }
        let (base, size) =
            (if exponent < 0 { self.inverse()? } else { self.clone() }, exponent.unsigned_abs());
        (0..size.ilog2()).rev().try_fold(base.clone(), |power, bit| {
            let square = power.checked_mul(&power)?;
            if size >> bit & 1 == 1 { square.checked_mul(&base) } else { Ok(square) }
        })
    }

    /// The square of the absolute value.
    pub fn norm(&self) -> Result<Real, Error> {
        self.re.pow(2)?.checked_add(&self.im.pow(2)?)
    }

    /// The absolute value.
    pub fn abs(&self) -> Result<Real, Error> {
        match (self.re.is_zero(), self.im.is_zero()) {
            (_, true) => self.re.abs(),
            (true, _) => self.im.abs(),
            _ => self.norm()?.sqrt(),
        }
    }

    /// The argument in (-pi, pi], if it is a rational multiple of pi. That of 0 is 0.
    ///
    /// The degree of the number bounds the denominator, so the digits of the argument leave at most
    /// one fraction, which is then checked exactly.
    pub fn arg(&self) -> Result<Option<Angle>, Error> {
        if self.is_real() {
            return Ok(Some(Angle::pi() * u8::from(self.re.sign()?.is_lt())));
        }
        let argument = self.im.to_float(ANGLE_BITS)?.atan2(&self.re.to_float(ANGLE_BITS)?);
        let turns = argument / Float::with_val(ANGLE_BITS, Constant::Pi);
        // The cosine of twice the angle lies in the field of the parts, and phi(m) is above m/8.
        let bits = (16.0 * self.re.degree_bound() * self.im.degree_bound())
            .log2()
            .ceil()
            .min(MAX_DENOMINATOR_BITS) as u32;
        let Some(multiple) = guess(&turns, bits + 1) else { return Ok(None) };
        let angle = Angle::from_multiple(multiple);
        let (a, b) = (
            self.re.checked_mul(&angle.sin()?.into())?,
            self.im.checked_mul(&angle.cos()?.into())?,
        );
        Ok(a.checked_sub(&b)?.is_zero().then_some(angle))
    }

    /// The principal square root: its real part is positive, or else its imaginary part is not
    /// negative.
    pub fn sqrt(&self) -> Result<Self, Error> {
        if self.is_real() {
            let root = self.re.abs()?.sqrt()?;
            return Ok(if self.re.sign()?.is_lt() { Self::new(0, root) } else { root.into() });
        }
        let re = self.abs()?.checked_add(&self.re)?.checked_div(&2.into())?.sqrt()?;
        let im = self.im.checked_div(&re.checked_mul(&2.into())?)?;
        Ok(Self { re, im })
    }

    /// The principal `n`-th root, whose argument is that of the value over `n`. It is found if `n`
    /// is a power of two, if the argument is a rational multiple of pi, or if the root's parts are
    /// rational multiples of square roots. Other roots need more than real radicals as a rule.
    ///
    /// # Errors
    /// Also [`Error::DivisionByZero`] if `n` is 0.
    pub fn root(&self, n: u32) -> Result<Option<Self>, Error> {
        let odd = n.checked_shr(n.trailing_zeros()).ok_or(Error::DivisionByZero)?;
        if let Some(angle) = self.arg()?.filter(|_| n != 2) {
            return Self::unit(&(angle / n))?.checked_mul(&self.abs()?.root(n)?.into()).map(Some);
        }
        let root = if odd == 1 { Some(self.clone()) } else { self.odd_root(odd)? };
        root.map(|root| (0..n.trailing_zeros()).try_fold(root, |root, _| root.sqrt())).transpose()
    }

    /// Guesses the square of the root's slope as a fraction.
    fn odd_root(&self, n: u32) -> Result<Option<Self>, Error> {
        let slope = (self.im.to_float(ANGLE_BITS)?.atan2(&self.re.to_float(ANGLE_BITS)?) / n).tan();
        let Some(square) = guess(&slope.clone().square(), MAX_DENOMINATOR_BITS as u32) else {
            return Ok(None);
        };
        let direction = Self::new(
            1,
            Real::from(square).sqrt()?.checked_mul(&if slope < 0 { -1 } else { 1 }.into())?,
        );
        let scale = self.checked_div(&direction.pow(n.into())?)?;
        scale.is_real().then(|| direction.checked_mul(&scale.re.root(n)?.into())).transpose()
    }

    /// The digits of both parts. The larger has `digits` digits, and the smaller ends at the same
    /// place.
    pub fn to_decimals(&self, digits: Digits) -> Result<(Decimal, Decimal), Error> {
        Decimal::complex(
            &self.re.to_float(digits.bits())?,
            &self.im.to_float(digits.bits())?,
            digits,
        )
    }

    /// The minimal polynomial over the rationals, as in [`Real::minimal_polynomial`].
    pub fn minimal_polynomial(&self) -> Result<Polynomial, Error> {
        if self.is_real() {
            return self.re.minimal_polynomial();
        }
        if let Some(norm) = self.norm()?.to_rational() {
            return from_trace(&self.re.checked_mul(&2.into())?.minimal_polynomial()?, &norm);
        }
        let (mut tower, re, im) = self.re.meet(&self.im)?;
        if tower.layers.is_empty() {
            tower.base = self.re.full_tower().base.join(self.im.full_tower().base)?;
        }
        // -1 has no root in a real field, so i is a layer like any other, as far as algebra goes.
        let unit = tower.push(Layer { degree: 2, radicand: (-1).into() });
        tower.minimal_polynomial(&re.add(tower.mul(&im, &unit)?)?)
    }
}

/// x^m f(x + `norm`/x), for the minimal polynomial f of z + conj(z), which has degree m.
fn from_trace(f: &Polynomial, norm: &Rational) -> Result<Polynomial, Error> {
    let (p, q) = (norm.numer(), norm.denom());
    horner_cost(f.coefficients(), norm).check("the minimal polynomial")?;
    // Horner's rule in (q x^2 + p) / (q x).
    let (mut sum, mut scale) = (Vec::<Integer>::new(), Integer::from(1));
    for (k, coefficient) in f.coefficients().iter().rev().enumerate() {
        cospow_kernel::poll()?;
        sum.resize_with(2 * k + 1, Integer::new);
        for j in (0..sum.len()).rev() {
            let (lower, upper) = sum.split_at_mut(j);
            upper[0] *= p;
            lower.iter().nth_back(1).inspect(|&x| upper[0] += x * q);
        }
        sum[k] += coefficient * &scale;
        scale *= q;
    }
    Ok(primitive(sum))
}

fn horner_cost(coefficients: &[Integer], norm: &Rational) -> Cost {
    let len = coefficients.len() as f64;
    Cost::integers(2.0 * len, max_bits(coefficients) + len * rational_bits(norm))
        .repeated(len / 2.0)
}

/// The fraction that matches `x` in nearly all its bits.
fn guess(x: &Float, bits: u32) -> Option<Rational> {
    nearby_fraction(x, bits, &(x.clone().abs() >> MATCHED_BITS))
}

impl Neg for Complex {
    type Output = Self;

    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im }
    }
}
