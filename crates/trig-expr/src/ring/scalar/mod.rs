//! Algebraic constants.

mod arithmetic;

use std::cmp::Ordering;

use cospow_kernel::{at_most, unlimited};
use cospow_poly::Coefficient;
use cospow_syntax::MAX_EXPONENT;
use num_integer::Integer as _;
use rug::Rational;
use trig_field::Angle;
use trig_radical::Complex;

use crate::error::{Error, Result};

/// Sums of two products of such words fit an `i128`.
const MAX_WORD: u128 = 1 << 62;

/// An exact complex number of trig-radical. Its order is that of the real parts, and then of the
/// imaginary ones.
#[derive(Clone, Debug)]
pub struct Scalar(Kind);

/// A value has the first kind that holds it. Most coefficients are of the first two, which are far
/// quicker than the third.
#[derive(Clone, Debug)]
enum Kind {
    /// (re + i im)/denominator, in lowest terms.
    Words {
        re: i64,
        im: i64,
        denominator: i64,
    },
    Rational(Rational),
    Other(Box<Complex>),
}

impl Scalar {
    /// The rational.
    pub fn new(value: impl Into<Rational>) -> Self {
        let value = value.into();
        let word =
            |x: &rug::Integer| x.to_i64().filter(|x| u128::from(x.unsigned_abs()) <= MAX_WORD);
        Self(match word(value.numer()).zip(word(value.denom())) {
            Some((re, denominator)) => Kind::Words { re, im: 0, denominator },
            None => Kind::Rational(value),
        })
    }

    /// (re + i im)/q, for a positive q.
    fn gaussian(re: i128, im: i128, q: i128) -> Self {
        let sizes = [re, im, q].map(i128::unsigned_abs);
        let twos = (sizes[0] | sizes[1] | sizes[2]).trailing_zeros();
        let common = match () {
            () if sizes[2].is_power_of_two() => 1,
            () => (sizes[2] >> twos).gcd(&(sizes[0] >> twos)).gcd(&(sizes[1] >> twos)) as i128,
        };
        let [re, im, q] =
            [re, im, q].map(|x| if common == 1 { x >> twos } else { (x >> twos) / common });
        Self(match () {
            () if [re, im, q].iter().all(|x| x.unsigned_abs() <= MAX_WORD) => {
                Kind::Words { re: re as i64, im: im as i64, denominator: q as i64 }
            }
            () if im == 0 => Kind::Rational((re, q).into()),
            () => Kind::Other(Box::new(Complex::new(
                Rational::from((re, q)),
                Rational::from((im, q)),
            ))),
        })
    }

    fn words(&self) -> Option<(i128, i128, i128)> {
        let Kind::Words { re, im, denominator } = self.0 else { return None };
        Some((re.into(), im.into(), denominator.into()))
    }

    /// The imaginary unit.
    pub fn i() -> Self {
        Self::gaussian(0, 1, 1)
    }

    /// exp(i pi `multiple`).
    pub fn unit(multiple: Rational) -> Result<Self> {
        if *multiple.denom() <= 2 {
            let quarters = (multiple * 2u32).numer().mod_u(4);
            return Self::i().pow(quarters.into());
        }
        Ok(Complex::unit(&Angle::from_multiple(multiple))?.into())
    }

    /// The value.
    pub fn complex(&self) -> Complex {
        match &self.0 {
            &Kind::Words { re, im, denominator: q } => {
                Complex::new(Rational::from((re, q)), Rational::from((im, q)))
            }
            Kind::Rational(x) => x.into(),
            Kind::Other(z) => (**z).clone(),
        }
    }

    /// The value if it is rational, without a copy.
    pub(crate) fn into_rational(self) -> std::result::Result<Rational, Self> {
        match self.0 {
            Kind::Rational(x) => Ok(x),
            _ => self.to_rational().ok_or(self),
        }
    }

    /// Whether it is this integer.
    pub fn is(&self, value: i32) -> bool {
        self.words() == Some((value.into(), 0, 1))
    }

    /// Whether its imaginary part is 0.
    pub fn is_real(&self) -> bool {
        match &self.0 {
            Kind::Words { im, .. } => *im == 0,
            Kind::Rational(_) => true,
            Kind::Other(z) => z.is_real(),
        }
    }

    /// Whether it is real and above 0.
    pub fn is_positive(&self) -> bool {
        self.is_real() && *self > Self::ratio(0, 1)
    }

    /// The real and the imaginary part.
    pub fn parts(&self) -> [Self; 2] {
        match self.words() {
            Some((re, im, q)) => [re, im].map(|part| Self::ratio(part, q)),
            None => {
                let z = self.complex();
                [z.re(), z.im()].map(|part| Complex::from(part).into())
            }
        }
    }

    /// The complex conjugate.
    #[must_use]
    pub fn conj(&self) -> Self {
        match &self.0 {
            &Kind::Words { re, im, denominator } => Self(Kind::Words { re, im: -im, denominator }),
            Kind::Rational(_) => self.clone(),
            Kind::Other(z) => Self(Kind::Other(Box::new(z.conj()))),
        }
    }

    /// The square of the absolute value.
    pub fn norm(&self) -> Result<Self> {
        self.times(&self.conj())
    }

    /// How the absolute value compares with 1.
    pub fn cmp_with_circle(&self) -> Result<Ordering> {
        Ok(self.norm()?.complex().re().checked_cmp(&1.into())?)
    }

    /// The principal value.
    pub fn raised(&self, exponent: &Rational) -> Result<Self> {
        let (p, q) = (exponent.numer(), exponent.denom());
        if exponent.is_integer() && [0, 1, -1].iter().any(|&unit| self.is(unit)) {
            return self.pow(p.cmp0() as i64 * (2 - i64::from(p.is_odd())));
        }
        at_most("the size of an exponent", p.to_f64().abs().max(q.to_f64()), MAX_EXPONENT)?;
        if exponent.is_integer() {
            return self.pow(p.to_i64_wrapping());
        }
        let root = self.complex().root(q.to_u32_wrapping())?;
        let root =
            root.ok_or(Error::NoExactForm("this root of a complex number in real radicals"))?;
        Self::from(root).pow(p.to_i64_wrapping())
    }

    /// The multiple of pi in (-1, 1] that is the argument, if it is rational.
    pub fn arg(&self) -> Result<Option<Rational>> {
        Ok(match self.words() {
            Some((re, 0, _)) => Some(u8::from(re < 0).into()),
            Some((0, im, _)) => Some((im.signum(), 2).into()),
            _ => self.complex().arg()?.map(|angle| angle.multiple().clone()),
        })
    }

    /// The absolute value and that multiple. If there is none, the value itself and 0.
    pub fn polar(&self) -> Result<(Self, Rational)> {
        let angle = self.arg()?.unwrap_or_default();
        Ok((self.times(&Self::unit(-angle.clone())?)?, angle))
    }

    /// [`Self::arg`], but only for a root of unity.
    pub fn torsion(&self) -> Result<Option<Rational>> {
        if self.norm()?.is(1) { self.arg() } else { Ok(None) }
    }
}

impl From<Complex> for Scalar {
    fn from(z: Complex) -> Self {
        let word = |part: Rational| Self::new(part).words();
        match z.re().to_rational().zip(z.im().to_rational()) {
            Some((re, im)) if im.is_zero() => Self::new(re),
            Some((re, im))
                if let Some(((a, _, p), (b, _, q))) = word(re.clone()).zip(word(im.clone())) =>
            {
                Self::gaussian(a * q, b * p, p * q)
            }
            _ => Self(Kind::Other(Box::new(z))),
        }
    }
}

impl Ord for Scalar {
    /// Numbers that are too large to compare count as different. That can lose a proof, and no truth.
    fn cmp(&self, other: &Self) -> Ordering {
        if let Some(((a, b, p), (c, d, q))) = self.words().zip(other.words()) {
            return (a * q, b * q).cmp(&(c * p, d * p));
        }
        if let (Kind::Rational(a), Kind::Rational(b)) = (&self.0, &other.0) {
            return a.cmp(b);
        }
        let (a, b) = (self.complex(), other.complex());
        let order = unlimited(|| match a.re().checked_cmp(b.re())? {
            Ordering::Equal => a.im().checked_cmp(b.im()),
            order => Ok(order),
        });
        order.unwrap_or_else(|_| std::ptr::from_ref(self).cmp(&std::ptr::from_ref(other)))
    }
}

impl PartialOrd for Scalar {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Scalar {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Kind::Rational(a), Kind::Rational(b)) => a == b,
            (Kind::Other(_), Kind::Other(_)) => self.cmp(other).is_eq(),
            _ => self.words().is_some() && self.words() == other.words(),
        }
    }
}

impl Eq for Scalar {}
