//! The fields Q(cos(pi/N)).

use std::fmt;

use cospow_kernel::integers::bits;
use cospow_kernel::modular::{factorize, totient};
use cospow_kernel::{Cost, at_most, pad};
use num_integer::Integer as _;
use rug::{Integer, Rational};

use crate::{Element, Error};

/// The field Q(cos(pi/N)), with the basis 1, 2cos(pi/N), ..., 2cos((D-1)pi/N) for D = phi(2N)/2.
///
/// Elements find their fields by themselves. A `Field` is needed for what depends on one:
/// coordinates, the trace and norm, and the Galois group. Two fields are equal if their N are,
/// so N = 1, 2 and 3 count as different although each gives Q.
///
/// ```
/// use trig_field::{Element, Field};
///
/// let field = Field::new(7)?;
/// let x: Element = "2*cos(pi/7)".parse()?;
/// assert_eq!(field.degree(), 3);
/// assert_eq!(field.trace(&x)?, 1);
/// assert_eq!(field.norm(&x)?, -1);
/// # Ok::<(), trig_field::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    n: u32,
    degree: u32,
}

impl Field {
    /// The rationals, N = 1.
    pub const RATIONALS: Self = Self { n: 1, degree: 1 };

    /// The highest degree, that of N = 2^23.
    pub const MAX_DEGREE: usize = 1 << 22;

    /// The field Q(cos(pi/`n`)).
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if `n` is 0, and [`Error::TooLarge`] past [`Self::MAX_DEGREE`].
    pub fn new(n: u64) -> Result<Self, Error> {
        if n == 0 {
            return Err(Error::DivisionByZero);
        }
        // Past 2^42 factoring would be slow, and the degree is far over the limit in any case.
        at_most("the denominator of an angle", n as f64, (1u64 << 42) as f64)?;
        let degree = (totient(2 * n) / 2).max(1);
        at_most("the degree of the field", degree as f64, Self::MAX_DEGREE as f64)?;
        Ok(Self { n: n as u32, degree: degree as u32 })
    }

    pub(crate) fn with_denominator(n: &Integer) -> Result<Self, Error> {
        // n/2 is the degree at a power of two, and otherwise its order of magnitude.
        if bits(n) > 42.0 {
            at_most("the degree of the field", n.to_f64() / 2.0, Self::MAX_DEGREE as f64)?;
        }
        Self::new(n.to_u64_wrapping())
    }

    /// The number N.
    pub fn denominator(self) -> u64 {
        self.n.into()
    }

    /// The degree D over the rationals.
    pub fn degree(self) -> usize {
        self.degree as usize
    }

    /// The field whose N is the least common multiple of the two.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if its degree passes [`Self::MAX_DEGREE`].
    pub fn join(self, other: Self) -> Result<Self, Error> {
        if self.has_subfield(other) {
            Ok(self)
        } else if other.has_subfield(self) {
            Ok(other)
        } else {
            Self::new(self.denominator().lcm(&other.denominator()))
        }
    }

    /// Whether `x` lies in this field.
    pub fn contains(self, x: &Element) -> bool {
        self.has_subfield(x.held_field()) || self.has_subfield(x.field())
    }

    /// The element with these integer coordinates on the basis, over `denominator`.
    ///
    /// The list may be shorter than the degree, or go on past it with 2cos(D pi/N) and so on.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if `denominator` is 0.
    pub fn element(
        self,
        coordinates: Vec<Integer>,
        denominator: Integer,
    ) -> Result<Element, Error> {
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Element::from_terms(self, coordinates.into_iter().enumerate(), denominator)
    }

    /// The D integer coordinates of `x` on the basis, and their least positive denominator.
    ///
    /// # Errors
    /// [`Error::NotInField`], or [`Error::TooLarge`].
    pub fn coordinates(self, x: &Element) -> Result<(Vec<Integer>, Integer), Error> {
        let x = x.within(self)?;
        Cost::integers(self.degree.into(), 0.0).check("the coordinates")?;
        let mut coordinates = x.coordinates_in(self)?.into_owned();
        coordinates.resize_with(self.degree(), Integer::new);
        Ok((coordinates, x.denominator.clone()))
    }

    /// The sum of the D images of `x` under the Galois group. Linear time, by Ramanujan's sums.
    ///
    /// # Errors
    /// [`Error::NotInField`].
    pub fn trace(self, x: &Element) -> Result<Rational, Error> {
        let x = x.within(self)?;
        let own = x.field;
        let primes: Vec<u64> = factorize(own.order()).map(|(p, _)| p).collect();
        let radical: u64 = primes.iter().product();
        // The trace of 2cos(k pi/N) is zero unless its root of unity has a square-free order.
        let step = own.order() / radical;
        let mut trace = Integer::new();
        for (j, coordinate) in x.coordinates.iter().step_by(step as usize).enumerate() {
            let local = |&p: &u64| if (j as u64).is_multiple_of(p) { p as i64 - 1 } else { -1 };
            let ramanujan = step as i64 * primes.iter().map(local).product::<i64>();
            trace += coordinate * if j == 0 { own.degree.into() } else { ramanujan };
        }
        Ok((trace * (self.degree / own.degree), x.denominator.clone()).into())
    }

    /// The product of the D images of `x` under the Galois group, taken down a chain of subfields.
    ///
    /// # Errors
    /// [`Error::NotInField`], or [`Error::TooLarge`].
    pub fn norm(self, x: &Element) -> Result<Rational, Error> {
        let x = x.within(self)?;
        let (norm, factors) = x.partial_norm()?;
        let norm = norm.pow((self.degree() / factors) as i64)?;
        let scale = Element::from(x.denominator.clone()).pow(self.degree.into())?;
        Ok(norm.checked_div(&scale)?.long().constant())
    }

    /// 2N, the order of the root of unity exp(i pi/N).
    pub(crate) fn order(self) -> u64 {
        2 * self.denominator()
    }

    pub(crate) fn n(self) -> usize {
        self.n as usize
    }

    pub(crate) fn has_subfield(self, other: Self) -> bool {
        self.n == other.n || self.n.is_multiple_of(other.n)
    }

    /// The field of N / `divisor`.
    pub(crate) fn subfield(self, divisor: usize) -> Self {
        Self::new((self.n() / divisor) as u64).expect("a subfield is within the limit")
    }

    /// The k in 0..N/2 with cos(`k` pi/N) = +-cos(k pi/N), and whether the sign is minus.
    /// `None` if the cosine is zero.
    pub(crate) fn fold(self, k: usize) -> Option<(usize, bool)> {
        let n = self.n();
        let k = if k < 2 * n { k } else { k % (2 * n) };
        let k = k.min(2 * n - k);
        (2 * k != n).then(|| (k.min(n - k), 2 * k > n))
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.n == 1 { pad(f, "Q") } else { pad(f, format_args!("Q(cos(pi/{}))", self.n)) }
    }
}
