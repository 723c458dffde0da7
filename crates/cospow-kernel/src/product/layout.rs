//! How the NTT cuts coefficients into chunks, and how many primes it takes.

use super::primes::{MAX_PRIMES, MAX_TRANSFORM};
use super::{Job, Ring};

/// The shortest transform that tfhe-ntt offers.
const MIN_TRANSFORM: usize = 16;
/// The longest chunk whose products [`MAX_PRIMES`] primes can hold.
const MAX_CHUNK_LIMBS: usize = 24;

// The cost model, in nanoseconds. Benchmark: `cutoffs/product`.
const BUTTERFLY: f64 = 0.13;
const LIMB_PRODUCT: f64 = 0.5;
const REDUCTION: f64 = 2.5;
const COLUMN_SETUP: f64 = 80.0;
const PRIME_SETUP: f64 = 500.0;

/// A coefficient is a polynomial in y = 2^(64 limbs), and a factor one in x and y.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    /// Limbs in a chunk.
    pub(super) limbs: usize,
    /// Chunks in a coefficient of each factor.
    pub(super) chunks: [usize; 2],
    /// Chunks reserved for a coefficient of the product.
    pub(super) slots: usize,
    /// The length of the transform in x.
    pub(super) len: usize,
    /// Coefficients of the product that are read from that transform.
    pub(super) outputs: usize,
    pub(super) primes: usize,
}

impl Layout {
    /// The cheapest layout. The padding to a power of two makes the chunk length matter.
    pub(super) fn best(job: &Job) -> Self {
        let longest = job.shapes[0].limbs().min(MAX_CHUNK_LIMBS);
        let candidates = (1..=longest).map(|limbs| Self::new(job, limbs));
        let priced = candidates.map(|layout| (layout.nanoseconds(job), layout));
        priced.min_by(|a, b| a.0.total_cmp(&b.0)).expect("a factor has a limb").1
    }

    fn new(job: &Job, limbs: usize) -> Self {
        let chunks = job.shapes.map(|shape| shape.limbs().div_ceil(limbs));
        let slots = match chunks {
            [first, 1] => first,
            [first, second] => (first + second - 1).next_power_of_two().max(MIN_TRANSFORM),
        };
        let span = if job.is_symmetric() { 2 * job.len() - 1 } else { job.len() };
        let padded = span.next_power_of_two().max(MIN_TRANSFORM);
        // The transform is negacyclic, so at the ring's own length it folds for free.
        let (len, outputs) = match job.ring {
            Ring::Negacyclic(n) | Ring::Symmetric(n)
                if n.is_power_of_two() && (MIN_TRANSFORM..padded).contains(&n) =>
            {
                (n, job.ring.width())
            }
            _ => (padded, job.len()),
        };
        let chunk_bits: usize = job.shapes.iter().map(|shape| shape.bits.min(64 * limbs)).sum();
        let bits = chunk_bits + job.carry_bits() + chunks[1].next_power_of_two().ilog2() as usize;
        // The primes' product passes 2^(50 primes - 1), and must be four times any chunk.
        let primes = (bits + 3).div_ceil(50);
        Self { limbs, chunks, slots, len, outputs, primes }
    }

    /// Whether a transform in y is needed. It is not when the second factor is constant in y.
    pub(super) fn is_bivariate(self) -> bool {
        self.chunks[1] > 1
    }

    /// Chunks in a coefficient of the product.
    pub(super) fn product_chunks(self) -> usize {
        self.chunks[0] + self.chunks[1] - 1
    }

    pub(super) fn nanoseconds(self, job: &Job) -> f64 {
        if self.primes > MAX_PRIMES || self.len.max(self.slots) > MAX_TRANSFORM {
            return f64::INFINITY;
        }
        let transform = |len: usize| len as f64 * (1.0 + BUTTERFLY * f64::from(len.ilog2()));
        let [a, b] = job.shapes;
        let chunks_in = (a.len * self.chunks[0] + b.len * self.chunks[1]) as f64;
        let chunks_out = (self.outputs * self.product_chunks()) as f64;
        let conversions = chunks_in * (REDUCTION + LIMB_PRODUCT * self.limbs as f64)
            + chunks_out * (2.0 * REDUCTION + LIMB_PRODUCT * 0.8 * self.primes as f64);
        let (per_column, rows) =
            if self.is_bivariate() { (3.0, a.len + b.len + self.outputs) } else { (2.0, 0) };
        let transforms = self.slots as f64 * (COLUMN_SETUP + per_column * transform(self.len))
            + rows as f64 * transform(self.slots);
        self.primes as f64 * (PRIME_SETUP + conversions + transforms) + 40.0 * self.outputs as f64
    }
}
