//! Square roots in a *flat* tower, whose layers are all square roots of numbers in the base.
//!
//! By Kummer's theory an x of the base is a square there only if its product with some of the radicands
//! is a square in the base. Quadratic residues modulo primes say with which, by linear algebra modulo 2.
//! Trying each set of radicands would take twice as long for each layer.

use cospow_kernel::modular::pow_mod;
use trig_field::Error;

use super::residues::in_base;
use crate::number::Number;
use crate::tower::Tower;

/// Primes beyond one for each layer. Each lets a number that is no square pass with a chance of 1/2.
const SPARE_PRIMES: usize = 12;

impl Tower {
    /// The square root of an `x` of the base, if this flat tower has it.
    pub(super) fn root_by_residues(&self, x: &Number) -> Result<Option<Number>, Error> {
        let Some(used) = self.radicands_for(x)? else { return Ok(None) };
        let (mut product, mut roots) = (x.clone(), Number::from(1));
        for (k, layer) in self.layers.iter().enumerate().filter(|(k, _)| used >> k & 1 == 1) {
            product = self.mul(&product, &layer.radicand)?;
            roots = self.mul(&roots, &Number::root(k))?;
        }
        self.root(&product, 0, 2)?.map(|root| self.div(&root, &roots)).transpose()
    }

    /// The one set of layers whose radicands can make `x` a square, if there is one. Each prime gives an
    /// equation, with a bit for each number that is no residue.
    fn radicands_for(&self, x: &Number) -> Result<Option<u32>, Error> {
        let count = self.layers.len();
        let numbers: Vec<_> = self.layers.iter().map(|layer| &layer.radicand).chain([x]).collect();
        // Entry k is 0, or an equation whose lowest bit is k.
        let (mut pivots, mut spare) = (vec![0u32; count], 0);
        for images in in_base(self.base, &numbers) {
            let (prime, values) = images?;
            let bit = |value: &u64| u32::from(pow_mod(*value, prime / 2, prime) != 1);
            let mut row = values.iter().rfold(0, |row, value| row << 1 | bit(value));
            while let Some(pivot) = pivots.get_mut(row.trailing_zeros() as usize) {
                if *pivot == 0 {
                    *pivot = row;
                }
                row ^= *pivot;
            }
            if row != 0 {
                return Ok(None);
            }
            // The radicands are independent, so by Chebotarev's theorem each gets its equation.
            spare += usize::from(!pivots.contains(&0));
            if spare > SPARE_PRIMES {
                break;
            }
        }
        let solve = |used: u32, (k, row): (usize, &u32)| {
            used | ((row & (used | 1 << count)).count_ones() % 2) << k
        };
        Ok(Some(pivots.iter().enumerate().rfold(0, solve)))
    }
}
