//! Rebuilds coefficients from their residues by the Chinese remainder theorem.

use once_cell::race::OnceBox;
use rug::Integer;
use rug::integer::Order;
use rug::ops::NegAssign;

use super::layout::Layout;
use super::primes::{MAX_PRIMES, Prime, dot};

/// With M the product of the primes and y_i the residue of x p_i / M modulo p_i,
/// x = sum of y_i M / p_i - q M, where q is the integer nearest to the sum of y_i / p_i.
#[derive(Debug)]
pub(super) struct Crt {
    /// Each prime with p_i / M modulo it, in Montgomery's form, and 2^64 / p_i scaled by 2^40.
    primes: Vec<(Prime, u64, u64)>,
    /// For each limb, that limb of every M / p_i.
    cofactors: Vec<u64>,
    modulus: Vec<u64>,
}

impl Crt {
    pub(super) fn for_primes(count: usize) -> &'static Self {
        static TABLES: [OnceBox<Crt>; MAX_PRIMES] = [const { OnceBox::new() }; MAX_PRIMES];
        TABLES[count - 1].get_or_init(|| Box::new(Self::new(count)))
    }

    fn new(count: usize) -> Self {
        let modulus: Integer = (0..count).map(|i| Integer::from(Prime::nth(i).value)).product();
        let mut cofactors = vec![0; modulus.as_limbs().len() * count];
        let mut primes = Vec::new();
        for (i, prime) in (0..count).map(Prime::nth).enumerate() {
            let cofactor = Integer::from(&modulus / prime.value);
            for (j, &limb) in cofactor.as_limbs().iter().enumerate() {
                cofactors[j * count + i] = limb;
            }
            let inverse = cofactor.invert(&prime.value.into()).expect("the primes are distinct");
            let reciprocal = ((1u128 << 104) / u128::from(prime.value)) as u64;
            primes.push((
                prime,
                prime.multiply(inverse.to_u64_wrapping(), prime.radix),
                reciprocal,
            ));
        }
        Self { primes, cofactors, modulus: modulus.as_limbs().to_vec() }
    }

    /// A function from k to the k-th coefficient of the product, which reuses its buffers.
    pub(super) fn combiner(
        &self,
        layout: Layout,
        residues: &[Vec<u64>],
    ) -> impl FnMut(usize) -> Integer {
        let count = self.primes.len();
        let len = (layout.product_chunks() - 1) * layout.limbs + self.modulus.len() + 1;
        let (mut scaled, mut sums, mut limbs) = (vec![0; count], vec![0i128; len], vec![0u64; len]);
        move |k| {
            for chunk in 0..layout.product_chunks() {
                let (slot, sums) = (k * layout.slots + chunk, &mut sums[chunk * layout.limbs..]);
                // With a fixed number of primes the loops vanish, and they are most of the work.
                match count {
                    1 => self.add_chunk(residues, slot, &mut [0; 1], sums),
                    2 => self.add_chunk(residues, slot, &mut [0; 2], sums),
                    3 => self.add_chunk(residues, slot, &mut [0; 3], sums),
                    4 => self.add_chunk(residues, slot, &mut [0; 4], sums),
                    _ => self.add_chunk(residues, slot, &mut scaled, sums),
                }
            }
            carry_out(&mut sums, &mut limbs)
        }
    }

    /// Adds the x whose residues stand at `slot` to `sums`, limb by limb and without carries.
    /// `scaled` is room for the y_i.
    #[inline(always)]
    fn add_chunk(&self, residues: &[Vec<u64>], slot: usize, scaled: &mut [u64], sums: &mut [i128]) {
        let count = scaled.len();
        let mut fraction = 1u128 << 103;
        for ((y, &(prime, inverse, reciprocal)), list) in
            scaled.iter_mut().zip(&self.primes[..count]).zip(&residues[..count])
        {
            *y = prime.reduce(u128::from(list[slot]) * u128::from(inverse));
            fraction += u128::from(*y) * u128::from(reciprocal);
        }
        // The fraction is off by less than 2^-48, and |x| < M / 4, so q is exact.
        let q = (fraction >> 104) as u64;
        // Each term is below 2^120, and at most four chunks overlap in a limb.
        for (j, (sum, &m)) in sums.iter_mut().zip(&self.modulus).enumerate() {
            let cofactors = &self.cofactors[j * count..];
            *sum += dot(scaled, cofactors) as i128 - (u128::from(q) * u128::from(m)) as i128;
        }
    }
}

/// The sum of `sums[j] * 2^(64 j)`, which must fit `limbs` with its sign. Clears `sums`.
fn carry_out(sums: &mut [i128], limbs: &mut [u64]) -> Integer {
    let mut carry = 0;
    for (limb, sum) in limbs.iter_mut().zip(sums) {
        carry += std::mem::take(sum);
        *limb = carry as u64;
        carry >>= 64;
    }
    // From two's complement to sign and magnitude, without a branch on the sign.
    let mask = carry as u64;
    let mut increment = carry < 0;
    for limb in limbs.iter_mut() {
        (*limb, increment) = (*limb ^ mask).overflowing_add(u64::from(increment));
    }
    let mut value = Integer::from_digits(limbs, Order::Lsf);
    if carry < 0 {
        value.neg_assign();
    }
    value
}
