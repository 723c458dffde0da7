//! A field of trig-field with real roots added one after another, and its arithmetic.
//!
//! Each layer adds the positive p-th root of a positive number, for a prime p. That number is no
//! p-th power in the layers below, so x^p minus it is irreducible there. Each number then has only
//! one form, and is 0 only if that form is.

use std::collections::BTreeMap;
use std::sync::Arc;

use cospow_kernel::{Cost, at_most};
use rug::Rational;
use trig_field::{Error, Field};

use crate::Real;
use crate::number::Number;

/// Nanoseconds for a product of two short coefficients, with the lists around them.
const TERM_NANOSECONDS: f64 = 150.0;

#[derive(Debug, PartialEq)]
pub(crate) struct Layer {
    /// The prime p.
    pub(crate) degree: u32,
    /// An algebraic integer.
    pub(crate) radicand: Number,
}

#[derive(Clone, Debug)]
pub(crate) struct Tower {
    /// The field over which the layers are independent.
    pub(crate) base: Field,
    pub(crate) layers: Vec<Arc<Layer>>,
    /// If set, the base stands for all the fields of trig-field, up to this degree.
    pub(crate) open_base: Option<usize>,
}

impl Tower {
    pub(crate) fn new(base: Field) -> Self {
        Self { base, layers: Vec::new(), open_base: None }
    }

    /// The degree over the base of the layers that have their bit in `mask`.
    pub(crate) fn degree(&self, mask: u32) -> f64 {
        let layers = self.layers.iter().enumerate().filter(|(k, _)| mask >> k & 1 == 1);
        layers.map(|(_, layer)| f64::from(layer.degree)).product()
    }

    /// Whether each layer is the square root of a number in the base.
    pub(crate) fn is_flat(&self) -> bool {
        self.layers.iter().all(|layer| layer.degree == 2 && layer.radicand.height() == 0)
    }

    /// Refuses another layer of degree `p` if that passes the limit, which is higher if it `stays_flat`.
    pub(crate) fn check_room(&self, p: u32, stays_flat: bool) -> Result<(), Error> {
        if stays_flat {
            let count = self.layers.len() as f64 + 1.0;
            return Ok(at_most(
                "the number of independent square roots",
                count,
                Real::MAX_SQUARE_ROOTS.into(),
            )?);
        }
        Self::check_degree(self.degree(u32::MAX) * f64::from(p))
    }

    /// Refuses work whose result may have a term for each unit of this degree.
    pub(crate) fn check_degree(degree: f64) -> Result<(), Error> {
        Ok(at_most("the degree of the tower of roots", degree, Real::MAX_DEGREE.into())?)
    }

    /// Adds a layer, and gives its root.
    pub(crate) fn push(&mut self, layer: Layer) -> Number {
        self.layers.push(Arc::new(layer));
        Number::root(self.layers.len() - 1)
    }

    /// `mask` with the layers that the radicands of its layers need.
    pub(crate) fn closure(&self, mask: u32) -> u32 {
        let layers = self.layers.iter().enumerate().rev();
        layers.fold(
            mask,
            |mask, (k, layer)| {
                if mask >> k & 1 == 1 { mask | layer.radicand.layers() } else { mask }
            },
        )
    }

    /// How deeply the roots in `x` are nested.
    pub(crate) fn depth(&self, x: &Number) -> usize {
        let mut depths: Vec<usize> = Vec::new();
        let deepest = |mask: u32, depths: &[usize]| {
            (0..depths.len()).filter(|k| mask >> k & 1 == 1).map(|k| depths[k]).max().unwrap_or(0)
        };
        for layer in &self.layers {
            depths.push(1 + deepest(layer.radicand.layers(), &depths));
        }
        deepest(x.layers(), &depths)
    }

    pub(crate) fn mul(&self, a: &Number, b: &Number) -> Result<Number, Error> {
        if a.height().max(b.height()) > 0 {
            product_cost(a, b).check("a product of radicals")?;
        }
        self.product(a, b)
    }

    fn product(&self, a: &Number, b: &Number) -> Result<Number, Error> {
        let (a, b) = if a.height() >= b.height() { (a, b) } else { (b, a) };
        let (layer, left) = match (a, b) {
            (Number::Over(layer, terms), _) => (*layer, terms),
            (Number::Base(a), Number::Base(b)) => return Ok(Number::Base(a.checked_mul(b)?)),
            _ => unreachable!("a is the higher"),
        };
        if b.height() <= layer {
            let terms = left.iter().map(|(e, c)| Ok::<_, Error>((*e, self.product(c, b)?)));
            return Ok(Number::new(layer, terms.collect::<Result<_, _>>()?));
        }
        cospow_kernel::poll()?;
        let (Layer { degree, radicand }, right) = (&*self.layers[layer], b.terms_in(layer));
        let mut sums = BTreeMap::new();
        for ((e, x), (f, y)) in itertools::iproduct!(left, &right) {
            accumulate(&mut sums, e + f, self.product(x, y)?)?;
        }
        for (e, excess) in sums.split_off(degree) {
            accumulate(&mut sums, e - degree, self.product(&excess, radicand)?)?;
        }
        Ok(Number::new(layer, sums.into_iter().collect()))
    }

    pub(crate) fn scale(&self, x: &Number, factor: impl Into<Rational>) -> Result<Number, Error> {
        self.product(x, &factor.into().into())
    }

    pub(crate) fn pow(&self, x: &Number, exponent: u64) -> Result<Number, Error> {
        if let (Number::Base(x), Ok(exponent)) = (x, exponent.try_into()) {
            return Ok(Number::Base(x.pow(exponent)?));
        }
        let Some(top) = exponent.checked_ilog2() else { return Ok(1.into()) };
        (0..top).rev().try_fold(x.clone(), |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.mul(&square, x) } else { Ok(square) }
        })
    }

    pub(crate) fn div(&self, a: &Number, b: &Number) -> Result<Number, Error> {
        self.mul(a, &self.inverse(b)?)
    }

    pub(crate) fn inverse(&self, x: &Number) -> Result<Number, Error> {
        match x {
            Number::Base(x) => Ok(Number::Base(x.inverse()?)),
            Number::Over(layer, _) => {
                let cofactor = self.cofactor(x, *layer)?;
                self.div(&cofactor, &self.mul(x, &cofactor)?)
            }
        }
    }

    /// A number other than 0 whose product with `x` lies below its `layer`.
    pub(crate) fn cofactor(&self, x: &Number, layer: usize) -> Result<Number, Error> {
        let degree = self.layers[layer].degree;
        if let [(exponent, _)] = x.terms_in(layer)[..] {
            return Ok(Number::Over(layer, vec![(degree - exponent, 1.into())]));
        }
        Self::check_degree(self.degree(x.layers()).min((x.term_count() as f64).exp2()))?;
        cofactor_cost(x, degree).forecast("an inverse of a radical")?;
        // The method of Faddeev and LeVerrier. The trace is p times the constant coefficient.
        let mut cofactor = x.clone();
        for k in 1..degree {
            let product = if k == 1 { cofactor } else { self.mul(x, &cofactor)? };
            let trace = self.scale(&product.coefficient(layer, 0), (degree, k))?;
            cofactor = product.sub(trace)?;
        }
        Ok(cofactor)
    }
}

fn accumulate(sums: &mut BTreeMap<u32, Number>, exponent: u32, term: Number) -> Result<(), Error> {
    let sum = match sums.remove(&exponent) {
        Some(earlier) => earlier.add(term)?,
        None => term,
    };
    sums.insert(exponent, sum);
    Ok(())
}

/// Long coefficients add their own estimates.
fn product_cost(a: &Number, b: &Number) -> Cost {
    Cost::time(a.term_count() as f64 * b.term_count() as f64 * TERM_NANOSECONDS)
}

fn cofactor_cost(x: &Number, degree: u32) -> Cost {
    let degree = f64::from(degree);
    Cost::time(degree * degree * x.term_count() as f64 * (TERM_NANOSECONDS + degree / 10.0))
}
