//! What short elements need to know of their field, computed once for each field.

use cospow_kernel::modular::divisors;
use num_integer::Integer as _;
use once_cell::race::OnceBox;

use super::INLINE_DEGREE;
use crate::Field;
use crate::cyclotomic::reduce_unchecked;
use crate::element::enclose::fixed_point_cosines;
use crate::element::hash::Weights;
use crate::element::inverse::{Step, steps};

/// Above this degree the NTT wins. Benchmark: `cutoffs/small`.
pub(super) const MAX_DEGREE: usize = 64;
/// The largest N of such a field.
const MAX_DENOMINATOR: usize = 255;
/// The fixed-point cosines have this many bits after the point, in two words.
pub(super) const HIGH_BITS: u32 = 61;
pub(super) const LOW_BITS: u32 = 62;

pub(in crate::element) struct Table {
    pub(in crate::element) field: Field,
    /// A reduced product has at most this many bits more than its two factors together, and the
    /// image of an element in this field at most this many more than that element.
    pub(super) growth_bits: u32,
    /// The coordinates of 2cos(k pi/N) for k = D, D + 1, ..., up to the inline degree.
    pub(super) overflow: [[i64; INLINE_DEGREE]; INLINE_DEGREE - 1],
    /// For each k below 2N the non-zero coordinates of 2cos(k pi/N), each after its index.
    cosines: Vec<Vec<(u8, i8)>>,
    /// Each divisor of N above 1, falling, with a bit set at each of its multiples, and N over it.
    strides: Vec<(usize, u64, usize)>,
    /// The basis, within 3 units of 2^-53.
    pub(super) doubles: Vec<f64>,
    /// The basis as a high and a low word, within 2 units of the latter.
    pub(super) fixed: Vec<(i64, i64)>,
    pub(super) hash_weights: Vec<i64>,
    pub(in crate::element) steps: Vec<Step>,
}

impl Table {
    /// The table of the field with this N, unless its degree is too high.
    #[inline]
    pub(in crate::element) fn of(n: usize) -> Option<&'static Self> {
        type Slot = OnceBox<Option<Table>>;
        static TABLES: [Slot; MAX_DENOMINATOR + 1] = [const { OnceBox::new() }; _];
        TABLES.get(n)?.get_or_init(|| Box::new(Self::new(n))).as_ref()
    }

    #[inline]
    pub(super) fn rationals() -> &'static Self {
        Self::of(1).expect("Q has degree 1")
    }

    #[cold]
    fn new(n: usize) -> Option<Self> {
        let field = Field::new(n as u64).ok().filter(|field| field.degree() <= MAX_DEGREE)?;
        let degree = field.degree();
        let reduced: Vec<Vec<i64>> = (0..n.div_ceil(2)).map(|k| cosine(field, k)).collect();
        let coordinate = |k: usize, j: usize| match field.fold(k) {
            Some((k, negative)) => reduced[k].get(j).map_or(0, |&c| if negative { -c } else { c }),
            None => 0,
        };
        let sparse = |k| {
            let entries =
                (0..degree).map(|j| (j as u8, coordinate(k, j))).filter(|entry| entry.1 != 0);
            entries
                .map(|(j, c)| (j, i8::try_from(c).expect("these fields have small relations")))
                .collect()
        };
        // A coefficient of a product sums fewer than 3D products before it is reduced.
        let column =
            |j| (0..n.max(2 * degree)).map(|k| coordinate(k, j).unsigned_abs()).sum::<u64>();
        let growth = 3 * degree as u64 * (0..degree).map(column).max()?;
        let multiples = |stride| (0..degree).step_by(stride).fold(0, |mask, k| mask | 1 << k);
        let mut strides: Vec<usize> =
            divisors(n as u64).into_iter().skip(1).map(|d| d as usize).collect();
        strides.sort_unstable_by(|a, b| b.cmp(a));
        let precise = fixed_point_cosines(field, HIGH_BITS + LOW_BITS);
        let unit = 0.5f64.powi((HIGH_BITS + LOW_BITS) as i32);
        let split = |x: i128| ((x >> LOW_BITS) as i64, (x & ((1 << LOW_BITS) - 1)) as i64);
        let weights = Weights::new(field);
        Some(Self {
            field,
            growth_bits: growth.ilog2() + 1,
            overflow: std::array::from_fn(|k| std::array::from_fn(|j| coordinate(degree + k, j))),
            cosines: (0..2 * n).map(sparse).collect(),
            strides: strides
                .into_iter()
                .map(|stride| (stride, multiples(stride), n / stride))
                .collect(),
            doubles: precise.iter().map(|x| x.to_f64() * unit).collect(),
            fixed: precise.iter().map(|x| split(x.to_i128_wrapping())).collect(),
            hash_weights: (0..degree.max(INLINE_DEGREE)).map(|k| weights.of_basis(k)).collect(),
            steps: steps(field),
        })
    }

    /// The non-zero coordinates of 2cos(k pi/N), each after its index. Needs k < 2N.
    #[inline]
    pub(super) fn cosine(&self, k: usize) -> &[(u8, i8)] {
        &self.cosines[k]
    }

    /// The table of the common field.
    pub(super) fn join(&'static self, other: &'static Self) -> Option<&'static Self> {
        let (a, b) = (self.field.n() as u32, other.field.n() as u32);
        match (a % b, b % a) {
            (0, _) => Some(self),
            (_, 0) => Some(other),
            _ => Self::of(a.lcm(&b) as usize),
        }
    }

    /// The smallest proper subfield whose basis holds the indices that are set in `used`, with the
    /// distance between its indices.
    pub(super) fn subfield_with(&self, used: u64) -> Option<(usize, &'static Self)> {
        let &(stride, _, n) = self.strides.iter().find(|stride| used & !stride.1 == 0)?;
        Some((stride, Self::of(n)?))
    }
}

/// The coordinates of 2cos(k pi/N), for k below N/2.
fn cosine(field: Field, k: usize) -> Vec<i64> {
    let mut coordinates = vec![0; k + 1];
    coordinates[k] = if k == 0 { 2 } else { 1 };
    reduce_unchecked(field, &mut coordinates);
    coordinates
}
