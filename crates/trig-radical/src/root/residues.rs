//! Images of a number modulo primes. A p-th power has only p-th powers as its images.

use cospow_kernel::modular::{mul_mod, pow_mod, primes_in_class, residue, root_of_unity_modulo};
use cospow_kernel::{Cost, poll};
use trig_field::{Error, Field};

use crate::number::Number;
use crate::tower::Tower;

/// The image of a number, other than 0, modulo a prime that is 1 modulo p.
#[derive(Clone, Copy)]
pub(super) struct Image {
    prime: u64,
    value: u64,
}

impl Image {
    /// Whether `factor` times the value can be a p-th power.
    pub(super) fn is_power(self, factor: u64, p: u32) -> bool {
        let value = mul_mod(self.value, factor % self.prime, self.prime);
        pow_mod(value, (self.prime - 1) / u64::from(p), self.prime) <= 1
    }
}

/// The images of `x` at the primes for which each layer of `mask` has a root. By Chebotarev's
/// theorem they never end, and if `x` is positive and no p-th power then a share of them is none.
pub(super) fn images<'a>(
    tower: &'a Tower,
    field: Field,
    mask: u32,
    x: &'a Number,
    p: u32,
) -> impl Iterator<Item = Result<Image, Error>> + 'a {
    let step = num_integer::lcm(2 * field.denominator(), p.into());
    let image = move |prime| -> Result<Option<Image>, Error> {
        poll()?;
        Cost::time(1000.0 * field.degree() as f64).check("a root")?;
        let mut map = Map::new(field, prime);
        for (k, layer) in tower.layers[..x.height()].iter().enumerate() {
            if mask >> k & 1 == 0 {
                map.roots.push(0);
                continue;
            }
            let root = map
                .apply(&layer.radicand)?
                .and_then(|radicand| root_modulo(radicand, layer.degree.into(), prime));
            let Some(root) = root else { return Ok(None) };
            map.roots.push(root);
        }
        Ok(map.apply(x)?.filter(|&value| value != 0).map(|value| Image { prime, value }))
    };
    primes(step).filter_map(move |prime| image(prime).transpose())
}

/// Primes without end, each with the images of these numbers of `field`, none of which is 0.
pub(super) fn in_base<'a>(
    field: Field,
    numbers: &'a [&Number],
) -> impl Iterator<Item = Result<(u64, Vec<u64>), Error>> + 'a {
    let images = move |prime| -> Result<Option<(u64, Vec<u64>)>, Error> {
        Cost::time(300.0 * (field.degree() * numbers.len()) as f64).check("a root")?;
        let map = Map::new(field, prime);
        let values = numbers.iter().map(|x| Ok(map.apply(x)?.filter(|&value| value != 0)));
        Ok(values.collect::<Result<Option<_>, Error>>()?.map(|values| (prime, values)))
    };
    primes(2 * field.denominator()).filter_map(move |prime| images(prime).transpose())
}

/// The primes that are 1 modulo `step`, past the small ones that divide many numbers.
fn primes(step: u64) -> impl Iterator<Item = u64> {
    primes_in_class(1 + step * (10_000 / step), step)
}

/// A ring homomorphism from the tower to the integers modulo a prime.
struct Map {
    field: Field,
    prime: u64,
    basis: Vec<u64>,
    roots: Vec<u64>,
}

impl Map {
    fn new(field: Field, prime: u64) -> Self {
        let (order, degree) = (2 * field.denominator(), field.degree() as u64);
        let w = root_of_unity_modulo(order, prime);
        let cosine = |k| {
            if k == 0 { 1 } else { (pow_mod(w, k, prime) + pow_mod(w, order - k, prime)) % prime }
        };
        Self { field, prime, basis: (0..degree).map(cosine).collect(), roots: Vec::new() }
    }

    /// `None` if the prime divides a denominator.
    fn apply(&self, x: &Number) -> Result<Option<u64>, Error> {
        let (q, mut sum) = (self.prime, 0);
        for (powers, coefficient) in x.monomials() {
            let (coordinates, denominator) = self.field.coordinates(coefficient)?;
            let inverse = pow_mod(residue(&denominator, q), q - 2, q);
            if inverse == 0 {
                return Ok(None);
            }
            let terms =
                coordinates.iter().zip(&self.basis).map(|(x, &y)| mul_mod(residue(x, q), y, q));
            let numerator = terms.fold(0, |sum, term| (sum + term) % q);
            let factors = powers.iter().map(|&(layer, e)| pow_mod(self.roots[layer], e.into(), q));
            sum = (sum
                + factors
                    .chain([inverse])
                    .fold(numerator, |product, factor| mul_mod(product, factor, q)))
                % q;
        }
        Ok(Some(sum))
    }
}

/// A p-th root of `a` modulo the prime q, unless `a` is 0 or has none. This is the method of
/// Adleman, Manders and Miller.
fn root_modulo(a: u64, p: u64, q: u64) -> Option<u64> {
    let (mut rest, mut depth) = (q - 1, 0);
    while rest.is_multiple_of(p) {
        (rest, depth) = (rest / p, depth + 1);
    }
    if a == 0 || (depth > 0 && pow_mod(a, (q - 1) / p, q) != 1) {
        return None;
    }
    // p times this is 1 modulo `rest`, so that root^p / a has a power of p as its order.
    let exponent = (0..p)
        .map(|k| u128::from(k) * u128::from(rest) + 1)
        .find(|x| x.is_multiple_of(p.into()))?
        / u128::from(p);
    let mut root = pow_mod(a, exponent as u64, q);
    let (inverse, generator) =
        (pow_mod(a, q - 2, q), if depth > 1 { root_of_unity_modulo(p.pow(depth), q) } else { 1 });
    for k in 1..depth {
        let step = pow_mod(generator, p.pow(k - 1), q);
        while pow_mod(mul_mod(pow_mod(root, p, q), inverse, q), p.pow(depth - 1 - k), q) != 1 {
            root = mul_mod(root, step, q);
        }
    }
    Some(root)
}

#[test]
fn every_power_has_a_root_and_nothing_else_has() {
    for (p, q) in itertools::iproduct!([2, 3, 5], [11, 17, 97, 109, 163, 251]) {
        for a in 1..q {
            let exists = (1..q).any(|x| pow_mod(x, p, q) == a);
            assert_eq!(root_modulo(a, p, q).map(|root| pow_mod(root, p, q)), exists.then_some(a));
        }
    }
}
