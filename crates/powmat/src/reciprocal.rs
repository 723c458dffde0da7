//! The polynomials behind every negative power.
//!
//! Let t = pi/N and s > 0. By the residue theorem, for k = s modulo 2 in 0..=N, the coefficient of
//! 2cos(kt) in (2cos t)^-s is (-1)^((k-s)/2) 2^-s U(k). Here U is the one polynomial with
//! U(k) + U(k + N) = 2 P(k), for P(k) = (k + s - 2)(k + s - 4)...(k - s + 2) / (s - 1)!.
//!
//! With d for the derivative, the shift by N is exp(N d). So U = 2 P / (1 + exp(N d)), which is
//! (1 - tanh(N d/2)) P, and U's coefficients are P's times tangent numbers.

use cospow_kernel::integers::log2;
use cospow_kernel::numbers::{zigzag, zigzag_cost};
use cospow_kernel::{Cost, Task};
use rug::{Integer, Rational};
use trig_field::{Level, Polynomial};

use crate::{Error, IndexPolynomial};

/// The operator that is applied to P.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kernel {
    /// 1 - tanh, which gives U(k).
    Direct,
    /// sech, which gives U(N/2 - k) where P is even.
    Reflected,
}

/// The polynomial Q in j and N = 2^n for a negative `power` r, of degree |r| - 1, with
///
/// `sec(t)^|r| = 2^|r| * sum over j of (-1)^(j-1) Q(j, N) basis[j]`
///
/// on the cosine basis at every level, except that the term of the constant 1 is halved. For odd r
/// the cosecant has the same Q without the signs. The paper gives r = -1, -3 and -5 (Fairbanks,
/// Props 4.1, 4.2 and 4.7).
///
/// # Errors
/// [`Error::NoClosedForm`] unless r < 0, or [`Error::TooLarge`].
///
/// ```
/// let polynomial = powmat::entry_polynomial(-3)?;
/// assert_eq!(polynomial.to_string(), "-1/2*j^2 + 1/4*j*N + 1/2*j - 1/8*N");
/// # Ok::<(), powmat::Error>(())
/// ```
pub fn entry_polynomial(power: i64) -> Result<IndexPolynomial, Error> {
    if power >= 0 {
        return Err(Error::NoClosedForm);
    }
    let s = power.unsigned_abs();
    Ok(signed_polynomial(s, Kernel::Direct)?.scaled(&(Rational::from(2) >> s as u32)))
}

/// (-1)^floor(s/2) times the kernel applied to P, at k = 2j - 1 for odd s and 2j - 2 for even s.
pub(crate) fn signed_polynomial(s: u64, kernel: Kernel) -> Result<IndexPolynomial, Error> {
    polynomial_cost(s).check("the polynomial")?;
    let s = s as usize;
    let in_j = shifted_product(s, 2, &Integer::from(s as i64 % 2 - 2))?.into_coefficients();
    let denominator = Integer::from(Integer::factorial(s as u32 - 1)) * sign(s / 2);
    let mut terms = Vec::new();
    let weights = kernel.weights(s)?;
    let task = Task::new("the polynomial", (s as f64).powi(2) / 4.0);
    for (m, weight) in weights.iter().enumerate().filter(|(_, weight)| !weight.is_zero()) {
        for (degree, coefficient) in in_j.iter().enumerate().skip(m) {
            let taylor = Integer::from(degree).binomial(m as u32) * coefficient * weight;
            terms.push((degree - m, m, Rational::from((taylor, &denominator)) >> (2 * m)));
            task.advance(1.0)?;
        }
    }
    Ok(IndexPolynomial::new(terms))
}

fn polynomial_cost(s: u64) -> Cost {
    let (count, bits) = ((s as f64).powi(2) / 4.0 + 1.0, number_bits(s));
    Cost::integers(2.0 * count, bits) + Cost::gcds(2.0 * count, bits)
}

/// The paper's entry for cos(kt) at the power -s: twice the coefficient in the module's formula.
pub(crate) fn value(level: Level, s: usize, k: &Integer) -> Result<Rational, Error> {
    let taylor = shifted_product(s, 1, k)?.into_coefficients();
    let terms = taylor.into_iter().zip(Kernel::Direct.weights(s)?).rev();
    let sum =
        terms.fold(Integer::new(), |sum, (c, weight)| (sum << (level.get() - 1)) + c * weight);
    let sign = sign(Integer::from(k - s).mod_u(4) as usize / 2);
    Ok(Rational::from((sum * sign, Integer::from(Integer::factorial(s as u32 - 1)))) >> (s - 1))
}

/// A product of s factors of the size of k + s, and then Horner's rule in N.
pub(crate) fn value_cost(level: Level, s: u64, k: &Integer) -> Cost {
    let count = s as f64;
    let mean_bits = count * log2(&Integer::from(k + s)) / 2.0;
    let horner = Cost::integers(4.0, count * f64::from(level.get()) + number_bits(s));
    Cost::product(count, mean_bits).repeated(2.0) + horner.repeated(count / 8.0) + zigzag_cost(s)
}

/// The bits of numbers like s! and the tangent numbers.
pub(crate) fn number_bits(s: u64) -> f64 {
    s as f64 * (s as f64 + 2.0).log2()
}

pub(crate) fn sign(exponent: usize) -> i32 {
    if exponent.is_multiple_of(2) { 1 } else { -1 }
}

/// (s - 1)! P(`slope` y + `offset`) as a polynomial in y.
fn shifted_product(s: usize, slope: u32, offset: &Integer) -> Result<Polynomial, Error> {
    use itertools::Itertools;
    let constant = |i: usize| Integer::from(offset + s) - 2 * i;
    let factors = (1..s).map(|i| Ok(Polynomial::from(vec![constant(i), slope.into()])));
    let product = factors.tree_reduce(|a: Result<_, trig_field::Error>, b| a?.checked_mul(&b?));
    Ok(product.unwrap_or_else(|| Ok(Polynomial::from_iter([1])))?)
}

impl Kernel {
    /// The first `count` derivatives of the kernel at 0: signed tangent or secant numbers.
    pub(crate) fn weights(self, count: usize) -> Result<Vec<Integer>, Error> {
        let mut weights = zigzag(count)?;
        let unwanted = weights.iter_mut().skip(if self == Self::Direct { 2 } else { 1 }).step_by(2);
        unwanted.for_each(|weight| *weight = Integer::new());
        Ok(weights)
    }
}
