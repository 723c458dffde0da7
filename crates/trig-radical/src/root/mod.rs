//! Roots in a tower: found there, denested, or else added as a layer.
//!
//! A *layer* is one adjoined root r, with r^p = a for a *radicand* a on the layers below; see
//! [`crate::tower`]. A *mask* is a set of layers, one bit each. To find a root of x, write x as a
//! polynomial in the r of the top layer. If that is one term, or if both degrees are 2, a formula
//! leaves a root to be found on the layers below. Any other case is for [`search`].
//!
//! A root that is not in the tower may still be simpler than it looks. If x = t y^p, with y in the tower
//! and a t that is less deeply nested, the new layer is the root of t.

mod lattice;
mod residues;
mod search;
mod squares;

use cospow_kernel::Cost;
use cospow_kernel::integers::{rational_bits, take_out_powers};
use rug::ops::Pow;
use rug::{Integer, Rational};
use trig_field::{Element, Error, Field};

use crate::number::Number;
use crate::tower::{Layer, Tower};

/// With fewer layers, trying each set of them is as quick. Benchmark: `cutoffs/square_roots`.
const MIN_LAYERS_FOR_RESIDUES: usize = 7;

impl Tower {
    /// The positive p-th root of a positive `x`, for a prime p. The tower grows if it must.
    pub(crate) fn adjoin(&mut self, x: &Number, p: u32) -> Result<Number, Error> {
        let content = self.content(x)?;
        let is_flat = p == 2 && x.height() == 0 && self.is_flat();
        let root = if is_flat
            && self.layers.len() >= MIN_LAYERS_FOR_RESIDUES
            && self.open_base.is_none()
        {
            self.root_by_residues(x)?
        } else {
            branching_cost(self, &content, p).forecast("a root")?;
            self.root(x, (1 << self.layers.len()) - 1, p)?
        };
        if let Some(root) = root {
            return self.abs(root);
        }
        let denested = if p == 2 { self.denest(x)? } else { None };
        let denested = match denested.filter(|(inner, _)| self.depth(inner) < self.depth(x)) {
            None => self.twist(x, p)?,
            found => found,
        };
        if let Some((inner, factor)) = denested {
            let root = self.adjoin(&inner, p)?;
            return self.abs(self.mul(&root, &factor)?);
        }
        self.check_room(p, is_flat)?;
        let outside = take_out_powers(&content, p)?;
        let radicand = self.scale(x, outside.clone().pow(p).recip())?;
        let root = self.push(Layer { degree: p, radicand });
        self.scale(&root, outside)
    }

    fn abs(&self, x: Number) -> Result<Number, Error> {
        Ok(if self.sign(&x)?.is_lt() { x.negate() } else { x })
    }

    /// The greatest rational whose quotient has integer coordinates, for an `x` other than 0.
    pub(crate) fn content(&self, x: &Number) -> Result<Rational, Error> {
        let (mut numerator, mut denominator) = (Integer::new(), Integer::from(1));
        for (_, coefficient) in x.monomials() {
            let (coordinates, own) = coefficient.field().coordinates(coefficient)?;
            coordinates.iter().for_each(|x| numerator.gcd_mut(x));
            denominator.lcm_mut(&own);
        }
        Ok((numerator, denominator).into())
    }

    /// A p-th root of `x` on the layers of `mask`, if there is one. Its sign is open for p = 2.
    fn root(&self, x: &Number, mask: u32, p: u32) -> Result<Option<Number>, Error> {
        // Layers that `x` does not need go first, which keeps a search small.
        let idle = mask & !self.closure(x.layers());
        let Some(top) = idle.checked_ilog2().or(mask.checked_ilog2()) else {
            return Ok(self
                .base_root(x.constant().expect("it is in the base"), p)?
                .map(Number::Base));
        };
        let (rest, top) = (mask ^ 1 << top, top as usize);
        let Layer { degree, radicand } = &*self.layers[top];
        match x.terms_in(top)[..] {
            // By Kummer's theory the root of such a term is again one term.
            [(0, _)] if *degree == p => {
                let mut product = x.clone();
                for j in 0..p {
                    if let Some(root) = self.root(&product, rest, p)? {
                        return self.div(&root, &Number::new(top, vec![(j, 1.into())])).map(Some);
                    }
                    product = self.mul(&product, radicand)?;
                }
                Ok(None)
            }
            // Its norm would be a p-th power times a power of the radicand, or be negative.
            [_] if *degree == p => Ok(None),
            [(exponent, _)] => {
                let e = (0..*degree).find(|&e| {
                    u64::from(e) * u64::from(p) % u64::from(*degree) == u64::from(exponent)
                });
                let factor = Number::new(top, vec![(e.expect("the two primes differ"), 1.into())]);
                let lower = self.div(x, &self.pow(&factor, p.into())?)?;
                self.root(&lower, rest, p)?.map(|root| self.mul(&root, &factor)).transpose()
            }
            _ if *degree == 2 && p == 2 => {
                for (shifted, squared_trace) in self.by_norm(x, top, rest)? {
                    if let Some(trace) = self.root(&squared_trace, rest, 2)? {
                        return self.div(&shifted, &trace).map(Some);
                    }
                }
                Ok(None)
            }
            _ => self.search(x, mask, p),
        }
    }

    fn base_root(&self, x: &Element, p: u32) -> Result<Option<Element>, Error> {
        let Some(limit) = self.open_base else { return self.base.root(x, p) };
        let within =
            |degree: f64| cospow_kernel::at_most("the degree of the field", degree, limit as f64);
        if let Some(value) = x.to_rational().filter(|value| p == 2 && value.is_positive()) {
            // The Gauss sum for s has about s terms, and is not worth making past the limit.
            within((take_out_powers(&value, 2)?.square().recip() * value).to_f64() / 16.0)?;
        }
        match x.root(p) {
            Ok(root) => Ok(within(root.field().degree() as f64).map(|()| Some(root))?),
            Err(Error::RootOutOfReach | Error::NegativeRoot) => Ok(None),
            Err(other) => Err(other),
        }
    }

    /// A field that holds the coefficients of `x` and of the layers up to its own.
    fn field_of(&self, x: &Number) -> Result<Field, Error> {
        let all = self.layers[..x.height()].iter().map(|layer| &layer.radicand).chain([x]);
        let mut coefficients = all.flat_map(Number::monomials).filter(|_| self.open_base.is_some());
        coefficients.try_fold(self.base, |field, (_, coefficient)| field.join(coefficient.field()))
    }

    /// For x = u + v r on a layer of degree 2, and each root n of its norm on the layers of `mask`: x + n
    /// and t = 2(u + n). Then x = (x + n)^2 / t.
    fn by_norm(&self, x: &Number, layer: usize, mask: u32) -> Result<Vec<(Number, Number)>, Error> {
        let u = x.coefficient(layer, 0);
        let conjugate = self.scale(&u, 2)?.sub(x.clone())?;
        let root = self.root(&self.mul(x, &conjugate)?, mask, 2)?;
        let pair = |n: Number| Ok((x.clone().add(n.clone())?, self.scale(&u.clone().add(n)?, 2)?));
        root.into_iter().flat_map(|n| [n.clone(), n.negate()]).map(pair).collect()
    }

    /// A t on lower layers, nested as little as can be, and the y with x = t y^2.
    fn denest(&self, x: &Number) -> Result<Option<(Number, Number)>, Error> {
        let Number::Over(layer, terms) = x else { return Ok(None) };
        if self.layers[*layer].degree != 2 || terms.len() != 2 {
            return Ok(None);
        }
        let mut found = Vec::new();
        for (shifted, t) in self.by_norm(x, *layer, (1 << layer) - 1)? {
            let factor = self.div(&shifted, &t)?;
            if let Some((inner, more)) = self.denest(&t)? {
                found.push((inner, self.mul(&factor, &more)?));
            }
            found.push((t, factor));
        }
        Ok(found.into_iter().min_by_key(|(t, _)| self.depth(t)))
    }
}

/// Each layer of degree p multiplies the number of roots that are tried in the base by p.
fn branching_cost(tower: &Tower, content: &Rational, p: u32) -> Cost {
    let tries: f64 =
        tower.layers.iter().filter(|layer| layer.degree == p).map(|_| f64::from(p)).product();
    let bits = f64::from(p).min(crate::Real::MAX_DEGREE.into()) * (rational_bits(content) + 1.0);
    Cost::gcds(tries, bits) + Cost::time(tries * 500.0 * tower.base.degree() as f64)
}
