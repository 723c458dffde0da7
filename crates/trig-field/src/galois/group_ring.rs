//! Signed sums of conjugates, as products in a group ring.

use cospow_kernel::integers::zeros;
use cospow_kernel::modular::divisors;
use cospow_kernel::product::{Ring, product};
use cospow_kernel::{Cost, Task};
use rug::Integer;

use super::units::unit_factors;
use crate::element::Long;
use crate::{Element, Error};

impl Element {
    /// The sum of w sigma_a(x) over the pairs (a, w), where sigma_a is the automorphism that sends
    /// cos(pi/N) to cos(a pi/N) in the smallest field of this value x.
    ///
    /// However many pairs there are, it costs one polynomial product for each divisor of 2N.
    ///
    /// # Errors
    /// [`Error::NoAutomorphism`] if an a shares a factor with 2N, or [`Error::TooLarge`].
    ///
    /// ```
    /// let x: trig_field::Element = "cos(pi/5)".parse()?;
    /// assert_eq!(x.galois_sum(&[(1, 2), (3, -2)])?, "sqrt(5)".parse()?);
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn galois_sum(&self, weights: &[(u64, i64)]) -> Result<Self, Error> {
        let x = self.minimal();
        if weights.iter().any(|&(a, _)| num_integer::gcd(a, x.field.order()) != 1) {
            return Err(Error::NoAutomorphism(x.field.denominator()));
        }
        convolve(&x, weights)
    }
}

/// The cosines whose roots of unity have one order m are permuted like the units modulo m, so on
/// them the sum is a convolution over that group.
fn convolve(x: &Long, weights: &[(u64, i64)]) -> Result<Element, Error> {
    let order = x.field.order();
    let _span = tracing::debug_span!("galois_sum", degree = x.field.degree()).entered();
    let _task = Task::unmeasured("a sum of conjugates");
    let total: i128 = weights.iter().map(|&(_, weight)| i128::from(weight)).sum();
    let mut terms =
        Vec::from_iter(x.coordinates.first().map(|first| (0, Integer::from(first * total))));
    for m in divisors(order).into_iter().filter(|&m| m > 2) {
        let stride = (order / m) as usize;
        let coordinate = |unit: u64| x.coordinates.get(unit as usize * stride);
        let occurs = |(k, y): (usize, &Integer)| !y.is_zero() && num_integer::gcd(k as u64, m) == 1;
        if !x.coordinates.iter().step_by(stride).enumerate().any(occurs) {
            continue;
        }
        let group = Embedding::new(m, x.bits())?;
        let mut folded = vec![0i128; m as usize];
        for &(a, weight) in weights {
            folded[group.representative(a) as usize] += i128::from(weight);
        }
        let left = group.spread(|unit| {
            // Where only one of u and -u is listed, it stands for both.
            let mirrored = coordinate(m - unit).filter(|_| m.is_multiple_of(4));
            coordinate(unit).or(mirrored).cloned().unwrap_or_default()
        });
        let right = group.spread(|unit| folded[unit as usize].into());
        let convolution = product(&left, &right, Ring::Plain)?.into_iter().zip(&group.units);
        terms.extend(convolution.map(|(y, &unit)| (unit as usize * stride, y)));
    }
    Element::from_terms(x.field, terms, x.denominator.clone())
}

/// A product of cyclic groups laid out along one variable, with room for sums of exponents.
struct Embedding {
    modulus: u64,
    /// The unit at each power of the variable.
    units: Vec<u32>,
    /// The powers at which each unit stands once.
    homes: Vec<usize>,
}

impl Embedding {
    fn new(modulus: u64, bits: f64) -> Result<Self, Error> {
        let factors = unit_factors(modulus);
        let len: f64 = factors.iter().map(|&(_, order)| 2.0 * order as f64 - 1.0).product();
        Cost::product(len, bits).forecast("a sum of conjugates")?;
        let (mut units, mut homes) = (vec![1u32], vec![0]);
        for (generator, order) in factors {
            let block = units.len();
            homes = (0..order as usize)
                .flat_map(|e| homes.iter().map(move |h| e * block + h))
                .collect();
            for k in 0..block * (2 * order as usize - 2) {
                units.push((u64::from(units[k]) * generator % modulus) as u32);
            }
        }
        Ok(Self { modulus, units, homes })
    }

    /// The one of a and -a that the group lists.
    fn representative(&self, a: u64) -> u64 {
        let a = a % self.modulus;
        if self.modulus.is_multiple_of(4) && a % 4 == 3 { self.modulus - a } else { a }
    }

    fn spread(&self, value: impl Fn(u64) -> Integer) -> Vec<Integer> {
        let mut list = zeros(self.homes.last().map_or(0, |last| last + 1));
        self.homes.iter().for_each(|&home| list[home] = value(self.units[home].into()));
        list
    }
}
