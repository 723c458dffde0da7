//! Real algebraic numbers that no tower need hold: a minimal polynomial, and an interval.

mod abelian;
mod arithmetic;
mod conductor;
mod norm;
mod roots;

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use cospow_kernel::{Ball, pad};
use cospow_poly::dense::{self, Dense, RealRoot};
use cospow_syntax::{Node, Terms};
pub use roots::{Root, Roots};
use rug::{Float, Rational};
use trig_field::{Decimal, Digits, Error, Form, Polynomial};

use crate::Real;

/// The bits with which a comparison starts.
const FIRST_PRECISION: u32 = 64;

/// A real root of an irreducible integer polynomial.
///
/// Unlike [`Real`] it holds every real algebraic number. But each sum or product must factor a
/// polynomial, whose degree is the product of the two degrees and may be at most [`Self::MAX_DEGREE`].
///
/// ```
/// use trig_radical::{Algebraic, Polynomial};
///
/// let x = Algebraic::roots(&Polynomial::from_iter([-1, -1, 0, 0, 0, 1]))?.remove(0);
/// assert_eq!(x.checked_mul(&x)?.to_string(), "rootof(x^5 - 2*x^3 + x - 1, 1)");
/// # Ok::<(), trig_radical::Error>(())
/// ```
#[derive(Clone)]
pub struct Algebraic {
    polynomial: Arc<Polynomial>,
    index: usize,
    /// The number of real roots of the polynomial.
    count: usize,
    interval: RealRoot,
}

impl Algebraic {
    /// The highest degree of a polynomial whose roots are sought.
    pub const MAX_DEGREE: usize = dense::MAX_DEGREE;

    /// The different real roots, in rising order. [`Roots`] gives them as cosines where it can.
    ///
    /// # Errors
    /// As for [`Roots::of`].
    pub fn roots(polynomial: &Polynomial) -> Result<Vec<Self>, Error> {
        let factors = roots::irreducible_factors(polynomial.coefficients())?;
        let all: Vec<_> = factors.into_iter().map(Self::conjugates).collect::<Result<_, _>>()?;
        roots::sorted(all.concat(), Self::to_float)
    }

    /// The real roots of a primitive irreducible polynomial.
    fn conjugates(f: Dense) -> Result<Vec<Self>, Error> {
        let intervals = dense::real_roots(&f)?;
        let (count, polynomial) = (intervals.len(), Arc::new(Polynomial::from(f)));
        let root =
            |(index, interval)| Self { polynomial: polynomial.clone(), index, count, interval };
        Ok(intervals.into_iter().enumerate().map(root).collect())
    }

    /// The real root of `polynomial` that lies in each ball of `enclose`, which takes a precision. The
    /// caller must know that there is one. The ball is of cospow-kernel, and may change with it.
    ///
    /// # Errors
    /// As for [`Roots::of`], and those of `enclose`.
    #[doc(hidden)]
    pub fn among(
        polynomial: &[rug::Integer],
        enclose: impl Fn(u32) -> Result<Ball, Error>,
    ) -> Result<Self, Error> {
        let at = |f: &Dense, x: &Ball| {
            f.iter()
                .rev()
                .fold(Ball::real(x.precision(), 0), |sum, c| sum * x + Ball::real(x.precision(), c))
        };
        let f = only(roots::irreducible_factors(polynomial)?, &enclose, |f, x| Ok(at(f, x)))?;
        Self::conjugate_within(f, enclose)
    }

    /// The same for an irreducible polynomial.
    fn conjugate_within(
        f: Dense,
        enclose: impl Fn(u32) -> Result<Ball, Error>,
    ) -> Result<Self, Error> {
        only(Self::conjugates(f)?, enclose, |root, x| Ok(root.ball(x.precision())? - x))
    }

    /// The same number.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn from_real(x: &Real) -> Result<Self, Error> {
        let enclose = |precision| Ok(Ball::real(precision, x.to_float(precision)?));
        Self::conjugate_within(x.minimal_polynomial()?.into_coefficients(), enclose)
    }

    /// The minimal polynomial: coprime integer coefficients, the leading one positive.
    pub fn minimal_polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// How many real roots of that polynomial are smaller.
    pub fn index(&self) -> usize {
        self.index
    }

    /// Whether all roots of that polynomial are real.
    pub fn is_totally_real(&self) -> bool {
        self.count == dense::degree(self.coefficients())
    }

    fn coefficients(&self) -> &[rug::Integer] {
        self.polynomial.coefficients()
    }

    /// The value, if it is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        let [constant, leading] = self.coefficients() else { return None };
        Some(-Rational::from((constant, leading)))
    }

    /// The value, if it is quadratic, or lies in a field Q(cos(pi/N)) that the search for it reaches.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn to_real(&self) -> Result<Option<Real>, Error> {
        if !self.is_totally_real() {
            return Ok(None);
        }
        let root = Roots::of(&self.polynomial)?.into_real().swap_remove(self.index);
        Ok(if let Root::Real(x) = root { Some(x) } else { None })
    }

    fn ball(&self, precision: u32) -> Result<Ball, Error> {
        Ok(self.interval.enclose(precision)?)
    }

    /// The order of the two values.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn checked_cmp(&self, other: &Self) -> Result<Ordering, Error> {
        if self.polynomial == other.polynomial {
            return Ok(self.index.cmp(&other.index));
        }
        let is_first = |pair: Vec<&Self>| std::ptr::eq(pair[0], self);
        let pair = roots::sorted(vec![self, other], |x, precision| x.to_float(precision))?;
        Ok(if is_first(pair) { Ordering::Less } else { Ordering::Greater })
    }

    /// The nearest `Float` of `precision` bits.
    ///
    /// # Errors
    /// [`Error::ZeroPrecision`] or [`Error::TooLarge`].
    pub fn to_float(&self, precision: u32) -> Result<Float, Error> {
        match self.to_rational() {
            Some(x) => return Real::from(x).to_float(precision),
            None if precision == 0 => return Err(Error::ZeroPrecision),
            None => {}
        }
        let (mut interval, mut guard) = (self.interval.clone(), 8);
        loop {
            interval.narrow(precision.saturating_add(guard))?;
            let [low, high] = interval.bounds().map(|end| Float::with_val(precision, end));
            if low == high {
                return Ok(low);
            }
            guard *= 2;
        }
    }

    /// The value to `digits` significant digits, off by less than one unit in the last.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn to_decimal(&self, digits: Digits) -> Result<Decimal, Error> {
        Decimal::new(&self.to_float(digits.bits())?, digits)
    }

    /// `rootof(p, k)`, where k counts the real roots from the smallest, which is the first.
    pub fn form(&self) -> Form {
        let root = || Terms::new(1, [Node::root_of(self.coefficients(), self.index + 1)]);
        self.to_rational().map_or_else(root, |x| Terms::new(x, [])).into()
    }
}

/// The one candidate whose `gap` is 0. Each other is dropped once the balls are narrow enough.
fn only<T>(
    mut candidates: Vec<T>,
    enclose: impl Fn(u32) -> Result<Ball, Error>,
    gap: impl Fn(&T, &Ball) -> Result<Ball, Error>,
) -> Result<T, Error> {
    let mut precision = FIRST_PRECISION;
    while candidates.len() > 1 {
        let x = enclose(precision)?;
        for candidate in std::mem::take(&mut candidates) {
            cospow_kernel::poll()?;
            let is_clear = gap(&candidate, &x)?.relative_radius().at_most(0.5);
            candidates.extend((!is_clear).then_some(candidate));
        }
        precision = precision.saturating_mul(2);
    }
    candidates.pop().ok_or(Error::Domain("the number is no root of the polynomial"))
}

impl PartialEq for Algebraic {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && self.polynomial == other.polynomial
    }
}

impl Eq for Algebraic {}

impl fmt::Display for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, self.form())
    }
}

impl fmt::Debug for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Algebraic({self})")
    }
}
