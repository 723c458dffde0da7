//! The product of integer polynomials: the one hot kernel, on which everything else rests.

mod crt;
mod kronecker;
mod layout;
mod ntt;
mod primes;
mod schoolbook;
pub mod words;

use std::ops::SubAssign;

use rug::Integer;

use crate::integers::Shape;
use crate::{Cost, Refusal};
use layout::Layout;

/// Up to this many nanoseconds schoolbook is used without asking the other cost models, whose own
/// time would show, and without building a plan. Benchmark: `cutoffs/product`.
const ALWAYS_SCHOOLBOOK: f64 = 4000.0;

/// The ring in which two coefficient lists are multiplied.
#[derive(Clone, Copy, Debug)]
pub enum Ring {
    /// Polynomials in x.
    Plain,
    /// Polynomials modulo x^n + 1.
    Negacyclic(usize),
    /// Laurent polynomials a_0 + sum of a_k (x^k + x^-k), modulo x^n + 1.
    Symmetric(usize),
}

/// A way to multiply. All give the same result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Algorithm {
    /// Every pair of non-zero coefficients.
    Schoolbook,
    /// One GMP product of the packed coefficients.
    Kronecker,
    /// Vectorised transforms modulo several primes.
    Ntt,
}

/// A product to be computed, with the longer coefficients in the first factor.
#[derive(Clone, Copy, Debug)]
struct Job<'a> {
    factors: [&'a [Integer]; 2],
    shapes: [Shape; 2],
    ring: Ring,
}

impl<'a> Job<'a> {
    /// `None` if a factor is zero.
    fn new(a: &'a [Integer], b: &'a [Integer], ring: Ring) -> Option<Self> {
        let first = Shape::of(a);
        let second = if std::ptr::eq(a, b) { first } else { Shape::of(b) };
        let (factors, shapes) = if first.bits >= second.bits {
            ([a, b], [first, second])
        } else {
            ([b, a], [second, first])
        };
        (shapes[1].nonzero > 0).then_some(Self { factors, shapes, ring })
    }

    fn is_square(&self) -> bool {
        std::ptr::eq(self.factors[0], self.factors[1])
    }

    fn is_symmetric(&self) -> bool {
        matches!(self.ring, Ring::Symmetric(_))
    }

    /// The length of the product before it is folded.
    fn len(&self) -> usize {
        self.shapes[0].len + self.shapes[1].len - 1
    }

    /// Each coefficient of the product, folded or not, sums fewer than 2^this coefficient products.
    fn carry_bits(&self) -> usize {
        let terms = self.shapes[0].nonzero.min(self.shapes[1].nonzero);
        terms.ilog2() as usize + 1 + usize::from(self.is_symmetric())
    }

    /// A bound on the bits of the product's coefficients.
    fn bits(&self) -> usize {
        self.shapes[0].bits + self.shapes[1].bits + self.carry_bits()
    }

    /// The fastest algorithm, and its estimated time in nanoseconds.
    fn choose(&self) -> (Algorithm, f64) {
        let direct = (Algorithm::Schoolbook, schoolbook::nanoseconds(self));
        if direct.1 <= ALWAYS_SCHOOLBOOK {
            return direct;
        }
        let packed = (Algorithm::Kronecker, kronecker::nanoseconds(self));
        let transformed = (Algorithm::Ntt, Layout::best(self).nanoseconds(self));
        [packed, transformed].into_iter().fold(direct, |a, b| if b.1 < a.1 { b } else { a })
    }

    fn workspace(&self, algorithm: Algorithm) -> Cost {
        let (len, bits) = (self.len().min(self.ring.width()) as f64, self.bits() as f64);
        if algorithm != Algorithm::Schoolbook {
            return Cost::product(len, bits);
        }
        let filled = 2.0 * self.shapes[0].nonzero as f64 * self.shapes[1].nonzero as f64;
        Cost::integers(len, 0.0) + Cost::integers(filled.min(len) + 4.0, bits)
    }

    fn run(&self, algorithm: Algorithm) -> Result<Vec<Integer>, Refusal> {
        let mut result = match algorithm {
            Algorithm::Schoolbook => return Ok(schoolbook::multiply(self)),
            Algorithm::Kronecker => kronecker::multiply(self),
            Algorithm::Ntt => ntt::multiply(self, Layout::best(self))?,
        };
        self.ring.fold(&mut result);
        Ok(result)
    }
}

/// The product of `a` and `b` in `ring`. The factors must already be reduced in the ring, and
/// the result may end in zeros.
pub fn product(a: &[Integer], b: &[Integer], ring: Ring) -> Result<Vec<Integer>, Refusal> {
    let Some(job) = Job::new(a, b, ring) else { return Ok(Vec::new()) };
    let (algorithm, nanoseconds) = job.choose();
    job.workspace(algorithm).taking(nanoseconds).check("a product")?;
    job.run(algorithm)
}

/// [`product`] by a given algorithm and without the size check, for tests and benchmarks.
pub fn product_by(
    algorithm: Algorithm,
    a: &[Integer],
    b: &[Integer],
    ring: Ring,
) -> Result<Vec<Integer>, Refusal> {
    Job::new(a, b, ring).map_or(Ok(Vec::new()), |job| job.run(algorithm))
}

impl Ring {
    /// The number of coefficients of a reduced element.
    fn width(self) -> usize {
        match self {
            Self::Plain => usize::MAX,
            Self::Negacyclic(n) => n,
            Self::Symmetric(n) => n.div_ceil(2),
        }
    }

    /// Where the term of index `k` lands after reduction, and whether it changes sign.
    /// `None` if it vanishes. Needs `k < 2 * width`, and `k < n` in the symmetric ring.
    fn position(self, k: usize) -> Option<(usize, bool)> {
        match self {
            Self::Negacyclic(n) if k >= n => Some((k - n, true)),
            Self::Symmetric(n) if 2 * k == n => None,
            Self::Symmetric(n) if 2 * k > n => Some((n - k, true)),
            _ => Some((k, false)),
        }
    }

    /// Reduces a list whose indices [`Self::position`] accepts.
    fn fold<T: Default + for<'a> SubAssign<&'a T>>(self, coefficients: &mut Vec<T>) {
        while coefficients.len() > self.width() {
            let top = coefficients.pop().unwrap_or_default();
            if let Some((k, _)) = self.position(coefficients.len()) {
                coefficients[k] -= &top;
            }
        }
    }
}
