//! The algebra of the odd-power matrices.
//!
//! List the angles as 5^a t for a = 0..d, each with the sign that brings its function value back
//! to that of some t_j. In that order the entry (a, b) depends on b - a alone, and changes sign
//! when that wraps around. So a matrix is an element m of `Q[y]/(y^d + 1)`.

use cospow_kernel::integers::{cancel, common_denominator, log2, max_bits};
use cospow_kernel::product::{Ring, product};
use cospow_kernel::{Cost, Task};
use rug::ops::NegAssign;
use rug::{Integer, Rational};
use trig_field::{Element, Level};

use crate::pattern::fold;
use crate::{Base, Error, Parity, Pattern, Source};

/// A rational matrix with the pattern of the odd powers. These matrices form a field, in which
/// each operation costs a few polynomial products (Fairbanks, Props 2.18 and 2.19).
///
/// ```
/// use powmat::{Base, Level, PowerMatrix};
///
/// let m = PowerMatrix::new(Base::Cos, Level::new(4)?, -1)?.to_negacyclic()?;
/// assert_eq!(m.determinant()?, 8);
/// assert_eq!(m.checked_mul(&m.inverse()?)?.row(1)?, [1, 0, 0, 0]);
/// # Ok::<(), powmat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Negacyclic {
    pub(crate) pattern: Pattern,
    /// The d coefficients of m, prime to the denominator.
    pub(crate) coefficients: Vec<Integer>,
    pub(crate) denominator: Integer,
}

impl Negacyclic {
    /// The matrix with this first row.
    ///
    /// # Errors
    /// [`Error::Mismatch`] unless the row has 2^(n-2) entries, or [`Error::TooLarge`].
    pub fn from_first_row(base: Base, level: Level, row: &[Rational]) -> Result<Self, Error> {
        if level.dimension() != row.len() {
            return Err(Error::Mismatch);
        }
        let (numerators, denominator) = common_denominator(row.iter())?;
        Ok(Self::from_numerators(Pattern::new(base, level, Parity::Odd)?, &numerators, denominator))
    }

    pub(crate) fn from_numerators(pattern: Pattern, row: &[Integer], denominator: Integer) -> Self {
        Self {
            pattern,
            coefficients: positions(pattern).map(|source| source.pick(row)).collect(),
            denominator,
        }
    }

    /// The pattern, which also holds the base, the level and the dimension.
    pub fn pattern(&self) -> Pattern {
        self.pattern
    }

    /// Row `i`, counted from 1.
    ///
    /// # Errors
    /// If `i` is not in 1..=d.
    pub fn row(&self, i: usize) -> Result<Vec<Rational>, Error> {
        let (sources, first) = (self.pattern.row(i)?, self.in_index_order());
        Ok(sources.map(|source| source.pick(&first)).collect())
    }

    /// The transpose, m(1/y).
    #[must_use]
    pub fn transpose(&self) -> Self {
        let mut transposed = self.clone();
        transposed.coefficients[1..].reverse();
        transposed.coefficients[1..].iter_mut().for_each(NegAssign::neg_assign);
        transposed
    }

    /// The matrix product, which is commutative.
    ///
    /// # Errors
    /// [`Error::Mismatch`] for another base or level, or [`Error::TooLarge`].
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        if self.pattern != other.pattern {
            return Err(Error::Mismatch);
        }
        let coefficients = multiply(&self.coefficients, &other.coefficients)?;
        Ok(self.sibling(coefficients, Integer::from(&self.denominator * &other.denominator)))
    }

    /// The matrix times a column vector.
    ///
    /// # Errors
    /// [`Error::Mismatch`] unless the vector has d entries, or [`Error::TooLarge`].
    pub fn mul_vector(&self, vector: &[Rational]) -> Result<Vec<Rational>, Error> {
        let as_row = Self::from_first_row(self.pattern.base(), self.pattern.level(), vector)?;
        Ok(as_row.checked_mul(&self.transpose())?.in_index_order())
    }

    /// The sum of each column (Fairbanks, Cor 2.31).
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn column_sums(&self) -> Result<Vec<Rational>, Error> {
        self.transpose().mul_vector(&vec![Rational::from(1); self.pattern.dimension()])
    }

    /// The exact determinant: the norm of m, taken by halving d.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn determinant(&self) -> Result<Rational, Error> {
        let _span = tracing::debug_span!("determinant", d = self.pattern.dimension()).entered();
        let _task = Task::unmeasured("the determinant");
        self.determinant_cost().forecast("the determinant")?;
        let d = self.pattern.dimension();
        let mut m = self.coefficients.clone();
        while m.len() > 1 {
            m = relative_norm(m)?;
        }
        let scale = Element::from(self.denominator.clone()).pow(d as i64)?.to_rational();
        Ok(m.remove(0) / scale.expect("a power of an integer"))
    }

    /// The inverse. Its d entries are about d times as long as the matrix's.
    ///
    /// # Errors
    /// [`Error::Singular`] for the zero matrix, or [`Error::TooLarge`].
    pub fn inverse(&self) -> Result<Self, Error> {
        Cost::product(self.pattern.dimension() as f64, self.norm_bits()).forecast("the inverse")?;
        let (mut adjugate, determinant) = adjugate(self.coefficients.clone())?;
        if determinant.is_zero() {
            return Err(Error::Singular);
        }
        adjugate.iter_mut().for_each(|x| *x *= &self.denominator);
        Ok(self.sibling(adjugate, determinant))
    }

    fn determinant_cost(&self) -> Cost {
        Cost::product(1.0, self.norm_bits()).repeated(self.pattern.dimension().ilog2().into())
    }

    /// Hadamard's bound on the bits of the determinant.
    fn norm_bits(&self) -> f64 {
        let count = self.coefficients.iter().filter(|x| !x.is_zero()).count().max(1) as f64;
        let entry_bits = max_bits(&self.coefficients).max(log2(&self.denominator));
        self.pattern.dimension() as f64 * (entry_bits + count.log2() / 2.0)
    }

    fn sibling(&self, mut coefficients: Vec<Integer>, mut denominator: Integer) -> Self {
        cancel(&mut coefficients, &mut denominator);
        Self { pattern: self.pattern, coefficients, denominator }
    }

    /// The first row.
    fn in_index_order(&self) -> Vec<Rational> {
        let mut row = vec![Rational::new(); self.coefficients.len()];
        for (source, coefficient) in positions(self.pattern).zip(&self.coefficients) {
            row[source.offset] = (source.signed(coefficient), &self.denominator).into();
        }
        row
    }
}

/// For a = 0..d, the index j and the sign with f(5^a t) = +-f(t_j).
pub(crate) fn positions(pattern: Pattern) -> impl Iterator<Item = Source> {
    let right_angle = 2 * pattern.dimension();
    let powers = std::iter::successors(Some(1usize), |power| Some(power.wrapping_mul(5)));
    powers.take(pattern.dimension()).map(move |power| {
        let complement =
            |k: usize| if pattern.base() == Base::Sin { right_angle.wrapping_sub(k) } else { k };
        let (k, negated) = fold(pattern.level(), complement(power));
        Source { offset: complement(k) / 2, negated }
    })
}

/// The product of two lists of one length, modulo y to that length plus 1.
fn multiply(a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>, Error> {
    let mut result = product(a, b, Ring::Negacyclic(a.len()))?;
    result.resize_with(a.len(), Integer::new);
    Ok(result)
}

/// m(y) m(-y) as a polynomial in z = y^2: for m = e(z) + y o(z) that is e^2 - z o^2.
fn relative_norm(m: Vec<Integer>) -> Result<Vec<Integer>, Error> {
    let (even, odd): (Vec<_>, Vec<_>) =
        itertools::Itertools::tuples::<(_, _)>(m.into_iter()).unzip();
    let (mut norm, mut shifted) = (multiply(&even, &even)?, multiply(&odd, &odd)?);
    shifted.rotate_right(1);
    shifted[0].neg_assign();
    norm.iter_mut().zip(shifted).for_each(|(x, y)| *x -= y);
    Ok(norm)
}

/// The polynomial whose product with m is the determinant, and the determinant.
fn adjugate(mut m: Vec<Integer>) -> Result<(Vec<Integer>, Integer), Error> {
    if m.len() == 1 {
        return Ok((vec![1.into()], m.remove(0)));
    }
    let (lower, determinant) = adjugate(relative_norm(m.clone())?)?;
    let raised: Vec<Integer> = lower.into_iter().flat_map(|x| [x, Integer::new()]).collect();
    m.iter_mut().skip(1).step_by(2).for_each(NegAssign::neg_assign);
    Ok((multiply(&m, &raised)?, determinant))
}
