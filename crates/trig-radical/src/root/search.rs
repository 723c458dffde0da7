//! The root of a sum on a layer where an odd prime is involved, for which there is no formula.
//!
//! Two searches take turns: for a prime that shows that there is no root, and for the root's
//! coordinates as an integer relation, which is checked exactly. One of them must end.

use cospow_kernel::integers::small_factors;
use cospow_kernel::{Cost, at_most};
use itertools::Itertools;
use rug::Integer;
use trig_field::{Error, Field};

use super::lattice;
use super::residues::{Image, images};
use crate::number::Number;
use crate::numeric::enclose;
use crate::tower::Tower;

/// A number that is no p-th power passes this many primes at most once in 2^this times.
const TEST_PRIMES: usize = 24;
/// Lattice reduction in doubles is reliable up to about this dimension.
const MAX_DIMENSION: f64 = 100.0;
/// The first try, in bits for each coordinate.
const FIRST_BITS: u32 = 24;
/// The most rational factors that are tried under a root.
const MAX_TWISTS: usize = 4096;

impl Tower {
    /// The p-th root of `x`, if the layers of `mask` hold it. None of them is above its own.
    pub(super) fn search(&self, x: &Number, mask: u32, p: u32) -> Result<Option<Number>, Error> {
        if p == 2 && self.sign(x)?.is_lt() {
            return Ok(None);
        }
        let field = self.field_of(x)?;
        let dimension = self.degree(mask) * field.degree() as f64;
        let (mut images, mut bits) = (images(self, field, mask, x, p), FIRST_BITS);
        loop {
            for image in images.by_ref().take(TEST_PRIMES) {
                if !image?.is_power(1, p) {
                    return Ok(None);
                }
            }
            at_most("the degree of a tower in which a root is sought", dimension, MAX_DIMENSION)?;
            relation_cost(dimension, bits.into()).check("a root")?;
            if let Some(root) = self.guess(field, mask, x, p, bits * dimension as u32 + 128)? {
                return Ok(Some(root));
            }
            bits *= 2;
        }
    }

    fn guess(
        &self,
        field: Field,
        mask: u32,
        x: &Number,
        p: u32,
        precision: u32,
    ) -> Result<Option<Number>, Error> {
        let basis = self.basis(field, mask)?;
        let roots = self.root_balls(x.height(), precision)?;
        let size = self.abs(x.clone())?;
        let target = enclose(&size, &roots, precision)?.root(p).re;
        let values: Vec<_> = basis
            .iter()
            .map(|x| enclose(x, &roots, precision).map(|ball| ball.re))
            .try_collect()?;
        let Some(mut relation) = lattice::relation(&[values, vec![target]].concat())? else {
            return Ok(None);
        };
        let Some(divisor) = relation.pop().filter(|last| !last.is_zero()) else { return Ok(None) };
        let mut terms =
            basis.iter().zip(relation).map(|(x, c)| self.scale(x, (c, divisor.clone())));
        let root = self.abs(terms.try_fold(Number::from(0), |sum, term| sum.add(term?))?)?;
        Ok((self.pow(&root, p.into())? == size)
            .then(|| if size == *x { root } else { root.negate() }))
    }

    /// A basis over the rationals of the layers in `mask`.
    fn basis(&self, field: Field, mask: u32) -> Result<Vec<Number>, Error> {
        let unit = |k| {
            field
                .element((0..=k).map(|j| Integer::from(j == k)).collect(), 1.into())
                .map(Number::Base)
        };
        let raise = |lower: Vec<Number>, layer: usize| {
            let pairs = (0..self.layers[layer].degree).cartesian_product(lower);
            pairs.map(|term| Number::new(layer, vec![term])).collect()
        };
        let layers = (0..self.layers.len()).filter(|layer| mask >> layer & 1 == 1);
        Ok(layers.fold((0..field.degree()).map(unit).try_collect()?, raise))
    }

    /// A rational t, the *twist*, and the y with x = t y^p, for a sum `x` that needs [`Self::search`].
    /// The primes of t are sought among those that ramify: those of p, of the layers, and of the
    /// content.
    pub(super) fn twist(&self, x: &Number, p: u32) -> Result<Option<(Number, Number)>, Error> {
        let layers = &self.layers[..x.height()];
        let is_sum = matches!(x, Number::Over(_, terms) if terms.len() > 1);
        let field = self.field_of(x)?;
        let mask = (1 << layers.len()) - 1;
        let dimension = self.degree(mask) * field.degree() as f64;
        if !is_sum
            || dimension > MAX_DIMENSION
            || (p == 2 && layers.iter().all(|layer| layer.degree == 2))
        {
            return Ok(None);
        }
        let mut suspects = Integer::from(p);
        for (radicand, degree) in
            layers.iter().map(|layer| (&layer.radicand, layer.degree)).chain([(x, 1)])
        {
            let (numerator, denominator) = self.content(radicand)?.into_numer_denom();
            suspects *= numerator * denominator * degree;
        }
        let mut twists = vec![1u64];
        for (prime, _) in small_factors(&suspects)?.0 {
            let powers = (0..p).map_while(|e| u64::from(prime).checked_pow(e));
            let products =
                powers.cartesian_product(twists).filter_map(|(power, t)| power.checked_mul(t));
            twists = products.take(MAX_TWISTS).collect();
        }
        let images: Vec<Image> = images(self, field, mask, x, p).take(TEST_PRIMES).try_collect()?;
        for t in
            twists.into_iter().skip(1).filter(|&t| images.iter().all(|image| image.is_power(t, p)))
        {
            if let Some(root) = self.search(&self.scale(x, t)?, mask, p)? {
                return Ok(Some((trig_field::Element::from((1, t)).into(), root)));
            }
        }
        Ok(None)
    }
}

/// Each round of reduction takes in 20 bits, and multiplies two matrices.
fn relation_cost(dimension: f64, bits: f64) -> Cost {
    let rounds = dimension * bits / 20.0;
    Cost::integers(dimension * dimension, bits)
        .taking(rounds * dimension.powi(3) * (100.0 + bits / 16.0))
}
