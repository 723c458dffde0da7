//! All real roots of an integer polynomial, each in the plainest kind of number that holds it.

use std::fmt;
use std::time::Duration;

use cospow_kernel::attempt;
use cospow_poly::dense::{self, Dense};
use itertools::Itertools;
use num_integer::Integer as _;
use rug::{Float, Integer, Rational};
use trig_field::{Angle, Element, Error, Polynomial};

use super::{Algebraic, FIRST_PRECISION, abelian};
use crate::Real;

/// The estimated time for finding the roots of one factor among the sums of cosines.
const RECOGNITION: Duration = Duration::from_secs(10);
const ZERO: Error = Error::Domain("every number is a root of the zero polynomial");

/// A real root of a polynomial.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Root {
    /// It is quadratic, or lies in a field Q(cos(pi/N)).
    Real(Real),
    /// It was found in no such field.
    Other(Algebraic),
}

/// The roots of an integer polynomial, each counted once.
///
/// ```
/// use trig_radical::{Polynomial, Root, Roots};
///
/// let roots = Roots::of(&Polynomial::from_iter([-1, -2, 1, 1]))?;
/// assert!(matches!(&roots.real()[2], Root::Real(x) if x.to_string() == "2*cos(2*pi/7)"));
/// assert_eq!(roots.to_string(), "-2*cos(pi/7), -2*sin(pi/14), 2*cos(2*pi/7)");
/// # Ok::<(), trig_radical::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Roots {
    real: Vec<Root>,
    not_real: usize,
    complex_factors: Vec<Polynomial>,
}

impl Roots {
    /// It takes out the minimal polynomials of single cosines, factors the rest, and looks for the roots of
    /// each factor among the sums of cosines.
    ///
    /// # Errors
    /// [`Error::TooLarge`] above [`Algebraic::MAX_DEGREE`], or where a factor splits into more than 40
    /// modulo each prime. [`Error::Domain`] for the zero polynomial.
    pub fn of(polynomial: &Polynomial) -> Result<Self, Error> {
        let _span = tracing::debug_span!("roots", degree = polynomial.degree()).entered();
        let (cosines, rest) = cosine_factors(polynomial.coefficients())?;
        let mut roots = Self::default();
        for Cosines { order, size } in cosines {
            for k in (0..=order / 2).filter(|k| k.gcd(&order) == 1) {
                let root = Element::from_cosines([(size.into(), Angle::new(2 * k, order)?)])?;
                roots.real.push(Root::Real(root.into()));
            }
        }
        dense::factors(&rest)?.into_iter().try_for_each(|factor| roots.add(factor))?;
        Ok(Self { real: sorted(roots.real, Root::to_float)?, ..roots })
    }

    fn add(&mut self, f: Dense) -> Result<(), Error> {
        let (degree, own) = (dense::degree(&f), Algebraic::conjugates(f.clone())?);
        let plain = match &f[..] {
            _ if own.len() < degree => {
                self.not_real += degree - own.len();
                self.complex_factors.push(f.into());
                None
            }
            [_, _] => own[0].to_rational().map(|root| vec![root.into()]),
            [c, b, a] => {
                let root = Real::from(Integer::from(b * b) - Integer::from(a * c) * 4).sqrt()?;
                let of = |root: Real| {
                    root.checked_sub(&b.into())?.checked_div(&Integer::from(a * 2).into())
                };
                Some(vec![of(-&root)?, of(root)?])
            }
            _ => attempt(RECOGNITION, || abelian::roots(&f))?.flatten(),
        };
        match plain {
            Some(plain) => self.real.extend(plain.into_iter().map(Root::Real)),
            None => self.real.extend(own.into_iter().map(Root::Other)),
        }
        Ok(())
    }

    /// The real roots, in rising order.
    pub fn real(&self) -> &[Root] {
        &self.real
    }

    /// The same, owned.
    pub fn into_real(self) -> Vec<Root> {
        self.real
    }

    /// How many roots are not real.
    pub fn not_real(&self) -> usize {
        self.not_real
    }

    /// The irreducible factors that have those roots.
    pub fn complex_factors(&self) -> &[Polynomial] {
        &self.complex_factors
    }
}

impl Root {
    /// The nearest `Float` of `precision` bits.
    ///
    /// # Errors
    /// As for [`Real::to_float`].
    pub fn to_float(&self, precision: u32) -> Result<Float, Error> {
        match self {
            Self::Real(x) => x.to_float(precision),
            Self::Other(x) => x.to_float(precision),
        }
    }
}

impl fmt::Display for Root {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Real(x) => x.fmt(f),
            Self::Other(x) => x.fmt(f),
        }
    }
}

impl fmt::Display for Roots {
    /// The real roots, with commas between them.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        cospow_kernel::pad(f, self.real.iter().map(Root::to_string).collect::<Vec<_>>().join(", "))
    }
}

/// The numbers `size` cos(2 pi k/`order`), for the k that are coprime to the order.
struct Cosines {
    order: u64,
    size: u32,
}

/// Those among the roots of `f`, and `f` without them. Twice such a cosine is z + 1/z for a root of unity z.
fn cosine_factors(f: &[Integer]) -> Result<(Vec<Cosines>, Dense), Error> {
    dense::check_degree(dense::degree(f) as f64)?;
    let (mut found, mut f) = (Vec::new(), dense::primitive(f.to_vec()));
    for size in [1, 2] {
        // An irrational cosine is no algebraic integer, and twice it is one.
        if size == 1 && f.last().ok_or(ZERO)?.is_odd() {
            continue;
        }
        let to_twice = Rational::from((2, size));
        let (orders, rest) =
            dense::cyclotomic_orders(&dense::unfolded(&dense::with_roots_scaled(&f, &to_twice)?)?)?;
        if !orders.is_empty() {
            f = dense::with_roots_scaled(&dense::folded(&rest)?, &to_twice.recip())?;
            found.extend(orders.into_iter().map(|order| Cosines { order, size }));
        }
    }
    Ok((found, f))
}

/// The different irreducible factors.
pub(super) fn irreducible_factors(f: &[Integer]) -> Result<Vec<Dense>, Error> {
    let (cosines, rest) = cosine_factors(f)?;
    let mut factors = dense::factors(&rest)?;
    for Cosines { order, size } in cosines {
        let mut own = dense::cyclotomic(order);
        if order <= 2 {
            own = dense::product(&own, &own)?;
        }
        factors.push(dense::with_roots_scaled(&dense::folded(&own)?, &(size, 2).into())?);
    }
    Ok(factors)
}

/// Different numbers in rising order. Rounding keeps the order, so it is settled once the floats differ.
pub(super) fn sorted<T>(
    numbers: Vec<T>,
    rounded: impl Fn(&T, u32) -> Result<Float, Error>,
) -> Result<Vec<T>, Error> {
    let (mut done, mut pending) = (Vec::new(), vec![(FIRST_PRECISION, numbers)]);
    while let Some((precision, numbers)) = pending.pop() {
        if numbers.len() <= 1 {
            done.extend(numbers);
            continue;
        }
        let mut pairs: Vec<_> = numbers
            .into_iter()
            .map(|x| Ok::<_, Error>((rounded(&x, precision)?, x)))
            .try_collect()?;
        pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, alike) in &pairs.into_iter().chunk_by(|pair| pair.0.clone()) {
            pending.push((precision.saturating_mul(2), alike.map(|pair| pair.1).collect()));
        }
    }
    Ok(done)
}
