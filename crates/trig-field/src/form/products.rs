//! Recognises x = c f(a)^e and x = c f(a) g(b), for the six functions and a c whose square is rational.
//!
//! The *profile* of a number lists the logarithms of the sizes of a few conjugates, each over its own size.
//! It is blind to c, and that of a product is the sum of those of the factors. So a sorted table of
//! profiles in doubles gives the guesses, and a division checks them.

use std::f64::consts::PI;

use cospow_syntax::{Call, Node, Terms, write};
use itertools::{Itertools, iproduct};
use num_integer::Integer as _;
use rug::Integer;

use super::{root, split};
use crate::Function::{Cos, Cot, Csc, Sec, Sin, Tan};
use crate::element::Long;
use crate::{Angle, Element, Error, Function};

/// The largest N of a field that is searched.
const MAX_N: usize = 4096;
/// The most for the degree times the bits of a coordinate, since nearly all of those cancel in the
/// conjugates of a high power.
const MAX_BITS: f64 = 2e6;
/// The conjugates in a profile, and the automorphisms that are tried for them.
const PROFILE: usize = 3;
const MAX_TRIES: usize = 24;
/// The most guesses that are written down, and that are checked.
const MAX_GUESSES: usize = 256;
const MAX_CHECKS: usize = 6;
const TOLERANCE: f64 = 1e-8;

/// One of the six at k pi/4N. With acute angles, these three are all.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Factor {
    k: usize,
    function: Function,
}

type Profile = [f64; PROFILE];

/// At most one form, for an `x` in its smallest field.
pub(super) fn form(x: &Long) -> Result<Option<Terms>, Error> {
    let quarters = 4 * x.field.n();
    if x.field.n() > MAX_N || x.field.degree() as f64 * x.split_content().1.bits() > MAX_BITS {
        return Ok(None);
    }
    let Some((multipliers, own)) = profile(x)? else { return Ok(None) };
    let mut table: Vec<(Profile, Factor)> = iproduct!(1..quarters / 2, [Sin, Csc, Tan])
        .map(|(k, function)| Factor { k, function })
        .map(|factor| (factor.profile(multipliers, quarters), factor))
        .filter(|entry| entry.0[0].abs() > TOLERANCE)
        .collect();
    table.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
    let guesses = powers(&table, own).chain(pairs(&table, own)).take(MAX_GUESSES);
    let written = guesses.map(|factors| (written(&factors, quarters), factors));
    let value = Element::from_long(x.clone());
    for (product, factors) in
        written.sorted_by_cached_key(|own| write::rank(&own.0.clone().into_node())).take(MAX_CHECKS)
    {
        let divide = |rest: Element, (factor, e): &(Factor, i64)| {
            let inverse = Element::trig(factor.function.reciprocal(), &factor.angle(quarters))?;
            rest.checked_mul(&inverse.pow(*e)?)
        };
        let rest = factors.iter().try_fold(value.clone(), divide)?;
        if rest.checked_mul(&rest)?.is_rational()
            && let [(m, c)] = &split::by_square_roots(&rest)?[..]
            && let Some(c) = c.to_rational()
        {
            return Ok(Some(root(*m).times(product).scaled(&c)));
        }
    }
    Ok(None)
}

/// Multipliers that change the size of `x`, and its profile at them. A short profile repeats its last entry.
fn profile(x: &Long) -> Result<Option<([usize; PROFILE], Profile)>, Error> {
    let log = |x: Long| Ok::<_, Error>(Element::from_long(x).to_float(64)?.abs().ln().to_f64());
    let (own, n, mut found) = (log(x.clone())?, x.field.n(), Vec::<(usize, f64)>::new());
    for t in (2..n).filter(|t| t.gcd(&(2 * n)) == 1).take(MAX_TRIES) {
        let entry = log(x.conjugate(t as u64)?)? - own;
        if found.iter().map(|known| known.1).chain([0.0]).all(|known| (known - entry).abs() > 1e-4)
        {
            found.push((t, entry));
        }
        if found.len() == PROFILE {
            break;
        }
    }
    let entries = found.last().map(|last| std::array::from_fn(|j| *found.get(j).unwrap_or(last)));
    Ok(entries.map(|entries| (entries.map(|own| own.0), entries.map(|own| own.1))))
}

fn agree(a: Profile, b: Profile) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() < TOLERANCE * (1.0 + a.abs()))
}

fn powers(table: &[(Profile, Factor)], own: Profile) -> impl Iterator<Item = Vec<(Factor, i64)>> {
    table.iter().filter_map(move |(profile, factor)| {
        let e = (own[0] / profile[0]).round();
        (e >= 2.0 && agree(own, profile.map(|entry| entry * e))).then(|| vec![(*factor, e as i64)])
    })
}

fn pairs(table: &[(Profile, Factor)], own: Profile) -> impl Iterator<Item = Vec<(Factor, i64)>> {
    table.iter().flat_map(move |(profile, first)| {
        let wanted: Profile = std::array::from_fn(|j| own[j] - profile[j]);
        let margin = TOLERANCE * (1.0 + wanted[0].abs());
        let start = table.partition_point(|entry| entry.0[0] < wanted[0] - margin);
        let near = table[start..].iter().take_while(move |entry| entry.0[0] < wanted[0] + margin);
        near.filter(move |(profile, second)| first < second && agree(wanted, *profile))
            .map(|(_, second)| vec![(*first, 1), (*second, 1)])
    })
}

/// The product, with each factor as its function or its cofunction, whichever reads best.
fn written(factors: &[(Factor, i64)], quarters: usize) -> Terms {
    let spellings = factors.iter().map(|(factor, e)| {
        let cofunction = match factor.function {
            Sin => Cos,
            Csc => Sec,
            _ => Cot,
        };
        let angle = factor.angle(quarters);
        [(factor.function, angle.clone(), *e), (cofunction, angle.complement(), *e)]
    });
    let product = |choice: Vec<(Function, Angle, i64)>| {
        let sorted = choice.into_iter().sorted_by_key(|own| (own.1.clone(), own.0.name()));
        let power = |(function, angle, e): (Function, Angle, i64)| {
            let call = Node::Pi(angle.multiple().clone()).apply(Call::Trig(function));
            if e == 1 { call } else { call.power(Node::integer(e)) }
        };
        Terms::new(1, sorted.map(power))
    };
    let products = spellings.multi_cartesian_product().map(product);
    let key = |own: &Terms| {
        let heights = own.0[0].factors.iter().map(|factor| write::height(&factor.1));
        let (effort, length, _) = write::rank(&own.clone().into_node());
        (effort, length, heights.sum::<Integer>())
    };
    products.min_by_key(key).unwrap_or_default()
}

impl Factor {
    fn angle(self, quarters: usize) -> Angle {
        Angle::from_multiple((self.k, quarters).into())
    }

    fn profile(self, multipliers: [usize; PROFILE], quarters: usize) -> Profile {
        let log = |t: usize| {
            let angle = (self.k * t % quarters) as f64 * PI / quarters as f64;
            match self.function {
                Sin => angle.sin().ln(),
                Csc => -angle.sin().ln(),
                _ => angle.tan().abs().ln(),
            }
        };
        multipliers.map(|t| log(t) - log(1))
    }
}
