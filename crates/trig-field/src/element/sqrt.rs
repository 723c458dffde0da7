//! Square roots.

use cospow_kernel::integers::rational_bits;
use cospow_kernel::{Cost, Task, at_most};
use rug::{Integer, Rational};

use super::Long;
use crate::{Angle, Element, Error, Field};

/// The square-free part is sought among the primes up to each of these in turn. A prime past the
/// last would make the degree of the field pass its limit.
const PRIME_BOUNDS: [u32; 3] = [1 << 8, 1 << 16, 2 * Field::MAX_DEGREE as u32 + 1];

impl Element {
    /// The non-negative square root of
    ///
    /// - a rational, as a Gauss sum;
    /// - a rational multiple of 1 + cos(angle) or 1 - cos(angle), by the half angle;
    /// - any value whose root lies in a field with N = 2^n, down the tower of those fields, at the
    ///   cost of a few inverses.
    ///
    /// # Errors
    /// [`Error::NegativeRoot`], [`Error::RootOutOfReach`] for any other value, and
    /// [`Error::TooLarge`]: the root of a square-free s needs a field of degree about s.
    ///
    /// ```
    /// use trig_field::Element;
    ///
    /// assert_eq!(Element::from(5).sqrt()?.to_string(), "-1 + 4*cos(pi/5)");
    /// assert!("2^(1/2)".parse::<Element>()?.sqrt().is_err());
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self, Error> {
        let _span = tracing::debug_span!("sqrt", degree = self.held_field().degree()).entered();
        let _task = Task::unmeasured("a square root");
        if self.sign()?.is_lt() {
            return Err(Error::NegativeRoot);
        }
        if let Some(value) = self.to_rational() {
            return rational_root(value);
        }
        let value = self.minimal();
        // 2 +- 2cos has no integer factor, so it can only be the primitive part.
        let (content, primitive) = value.split_content();
        if let Some((multiple, angle)) =
            Self::from_long(primitive).checked_sub(&2.into())?.as_cosine()
            && *multiple.as_abs() == 2
        {
            let (square, half) = half_angle_root(content << 1u32, multiple.is_negative(), &angle);
            return rational_root(square)?.checked_mul(&Self::cos(&half)?);
        }
        if value.field.n().is_power_of_two() {
            // The fields form one tower, so the root is at this level or the next.
            let field = value.field;
            tower_cost(&value).forecast("a square root")?;
            let value = Self::from_long(value.into_owned());
            if let Some(root) = tower_root(&value, field)? {
                return root.abs();
            }
            let next = Self::basis_cosine(Field::new(2 * field.denominator())?, 1);
            if let Some(root) = tower_root(&value.checked_mul(&next.checked_mul(&next)?)?, field)? {
                return root.checked_div(&next)?.abs();
            }
        }
        Err(Error::RootOutOfReach)
    }
}

/// The pair (s, half) with sqrt(q (1 + cos(angle))) = sqrt(s) cos(half), for an angle in
/// 0..=pi/2; with 1 - cos(angle) if `minus`.
pub(crate) fn half_angle_root(q: Rational, minus: bool, angle: &Angle) -> (Rational, Angle) {
    let half = Angle::from_multiple(angle.multiple().clone() >> 1u32);
    (q << 1u32, if minus { half.complement() } else { half })
}

/// A square root of `x` in `field`, whose N is a power of two, if there is one.
///
/// With y' the conjugate of a root y over the level below, y y' is a root of x x' and y + y' one
/// of x + x' + 2 y y'. Both lie in that level, and y = (x + y y') / (y + y').
fn tower_root(x: &Element, field: Field) -> Result<Option<Element>, Error> {
    if let Some(value) = x.to_rational()
        && let Some(root) = exact_root(&value)?
    {
        return Ok(Some(root.into()));
    }
    if field.degree() == 1 {
        return Ok(None);
    }
    let lower = field.subfield(2);
    if x.held_field() != field {
        // Then y' = +-y, so y is a multiple of 1 or of cos(pi/N) over the level below.
        if let Some(root) = tower_root(x, lower)? {
            return Ok(Some(root));
        }
        let cosine = Element::basis_cosine(field, 1);
        let root = tower_root(&x.checked_mul(&cosine.checked_mul(&cosine)?)?, lower)?;
        return root.map(|root| root.checked_div(&cosine)).transpose();
    }
    let conjugate = field.automorphism(field.n() as i64 - 1)?.image(x)?;
    let Some(norm) = tower_root(&x.checked_mul(&conjugate)?, lower)? else { return Ok(None) };
    for norm in [-&norm, norm] {
        let shifted = x.checked_add(&norm)?;
        let trace_squared = shifted.checked_add(&conjugate)?.checked_add(&norm)?;
        if let Some(trace) = tower_root(&trace_squared, lower)? {
            return shifted.checked_div(&trace).map(Some);
        }
    }
    Ok(None)
}

/// Each level divides once, and the top one is most of the work.
fn tower_cost(x: &Long) -> Cost {
    let degree = x.field.degree() as f64;
    Cost::product(degree / 8.0, degree * x.log2_typical_conjugate() / 4.0).repeated(12.0)
}

fn exact_root(value: &Rational) -> Result<Option<Rational>, Error> {
    Cost::gcds(1.0, rational_bits(value)).check("a square root")?;
    let (p, q) = (value.numer(), value.denom());
    let is_square = p.is_perfect_square() && q.is_perfect_square();
    Ok(is_square.then(|| (p.clone().sqrt(), q.clone().sqrt()).into()))
}

fn rational_root(value: Rational) -> Result<Element, Error> {
    if let Some(root) = exact_root(&value)? {
        return Ok(root.into());
    }
    let (numerator, denominator) = value.into_numer_denom();
    let radicand = numerator * &denominator;
    let core = square_free_part(radicand.clone())?;
    let multiple = Rational::from(((radicand / &core).sqrt(), denominator));
    gauss_sum(&core)?.checked_mul(&multiple.into())
}

/// The product of the primes that divide `rest` an odd number of times.
fn square_free_part(mut rest: Integer) -> Result<Integer, Error> {
    let mut core = Integer::from(1);
    for bound in PRIME_BOUNDS {
        primorial_cost(bound).check("a square root")?;
        // Peel off all the small primes together; each round uses some of them up.
        let mut primes = Integer::from(Integer::primorial(bound)).gcd(&rest);
        let mut odd = false;
        while primes != 1 {
            Cost::gcds(1.0, cospow_kernel::integers::bits(&rest)).check("a square root")?;
            odd ^= rest.remove_factor_mut(&primes) % 2 == 1;
            let remaining = Integer::from(primes.gcd_ref(&rest));
            if odd {
                core *= primes / &remaining;
            }
            primes = remaining;
        }
        if rest.is_perfect_square() {
            return Ok(core);
        }
        if rest < u64::from(bound) * u64::from(bound) {
            return Ok(core * rest);
        }
    }
    let limit = PRIME_BOUNDS[2].into();
    at_most("the part of the number under the root without small primes", rest.to_f64(), limit)?;
    Ok(core * rest)
}

/// The product of the primes up to x has about x / log(2) bits.
fn primorial_cost(bound: u32) -> Cost {
    Cost::product(1.0, f64::from(bound) / std::f64::consts::LN_2).repeated(4.0)
}

/// The root of a square-free s > 1. With the discriminant m = s or 4s, sqrt(m) is the sum of
/// (m/a) cos(2 pi a/m) over a < m, in which a and m - a give equal terms.
fn gauss_sum(s: &Integer) -> Result<Element, Error> {
    let (discriminant, n, stride, denominator) = if s.mod_u(4) == 1 {
        (s.clone(), s.clone(), 2, 1)
    } else {
        (Integer::from(s * 4), Integer::from(s * 2), 1, 2)
    };
    let field = Field::with_denominator(&n)?;
    let count = discriminant.to_usize_wrapping().div_ceil(2);
    gauss_sum_cost(field).check("a Gauss sum")?;
    let terms = (1..count).map(|a| (a * stride, discriminant.kronecker(&a.into()).into()));
    Element::from_terms(field, terms, denominator.into())
}

fn gauss_sum_cost(field: Field) -> Cost {
    Cost::integers(field.n() as f64 / 2.0, 1.0).repeated(10.0)
}
