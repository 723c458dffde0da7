//! Recognises x = a + q sqrt(m) f(angle), for the secant, the tangent, the cosine and their kin.
//!
//! An automorphism multiplies the angle by some t, may negate sqrt(m), and keeps the rationals a and q.
//! So a difference of two conjugates of x is free of a, and a ratio of two differences is free of q.
//! Four conjugates in doubles then rule out nearly every angle and m, and what is left is checked
//! exactly.

use std::f64::consts::PI;

use cospow_kernel::modular::{divisors, factorize};
use cospow_syntax::Terms;
use itertools::iproduct;
use num_integer::Integer as _;
use rug::{Integer, Rational};

use super::{function, root};
use crate::Function::{Cos, Cot, Csc, Sec, Sin, Tan};
use crate::element::Long;
use crate::{Angle, Element, Error, Function};

/// Without their common factor, the coordinates of such a value are shorter than this.
const MAX_BITS: f64 = 40.0;
/// How many automorphisms are tried for the four conjugates.
const MAX_TRIES: usize = 64;
/// The most pairs of an angle and an m.
const MAX_GUESSES: usize = 1 << 21;
const TOLERANCE: f64 = 1e-7;

/// `constant` + `multiple` sqrt(`radicand`) `function`(`angle`), with an acute angle.
pub(crate) struct Match {
    pub(crate) constant: Rational,
    pub(crate) multiple: Rational,
    radicand: u64,
    /// The tangent, the secant or the cosine.
    pub(crate) function: Function,
    cofunction: Function,
    pub(crate) angle: Angle,
}

pub(super) fn forms(x: &Long) -> Result<Vec<Terms>, Error> {
    let write = |found: Match| {
        let call = function(found.function, found.cofunction, &found.angle);
        Terms::new(found.constant, [])
            .plus(root(found.radicand).times(Terms::new(found.multiple, [call])))
    };
    Ok(matches(x, true)?.into_iter().map(write).collect())
}

/// For an `x` in its smallest field. Unless `with_roots` is set, the radicand is 1.
pub(crate) fn matches(x: &Long, with_roots: bool) -> Result<Vec<Match>, Error> {
    let mut shape = x.clone();
    shape.coordinates[0] = Integer::new();
    let shape = shape.split_content().1;
    // The angle is k pi/4N, and the primes of m divide 2N.
    let quarters = 4 * x.field.n();
    let radicands = divisors(
        factorize(x.field.order()).filter(|_| with_roots).map(|factor| factor.0).product(),
    );
    if shape.bits() > MAX_BITS
        || x.field.degree() < 3
        || quarters * radicands.len() > 2 * MAX_GUESSES
    {
        return Ok(Vec::new());
    }
    let table: Vec<f64> = (0..=quarters).map(|k| (k as f64 * PI / quarters as f64).cos()).collect();
    let cos = |k: usize| table[(k % (2 * quarters)).min(2 * quarters - k % (2 * quarters))];
    let conjugates = distinct_conjugates(&shape, |k| cos(4 * k));
    let signs = |m: u64| {
        conjugates.iter().map(move |&(t, _)| f64::from(Integer::from(4 * m).kronecker(&t.into())))
    };
    let radicands: Vec<(u64, Vec<f64>)> =
        radicands.into_iter().map(|m| (m, signs(m).collect())).collect();

    let mut forms = Vec::new();
    for (k, pair) in iproduct!(1..quarters / 2, [(Tan, Cot), (Sec, Csc), (Cos, Sin)])
        .filter(|_| conjugates.len() > 2)
    {
        let mut values = [0.0; 4];
        for (value, &(t, _)) in values.iter_mut().zip(&conjugates) {
            *value = match pair.0 {
                Tan => cos((quarters / 2 - k) * t) / cos(k * t),
                Sec => cos(k * t).recip(),
                _ => cos(k * t),
            };
        }
        for (m, signs) in &radicands {
            let differences =
                |j: usize| (signs[j] * values[j] - values[0], conjugates[j].1 - conjugates[0].1);
            let (guess, actual) = differences(1);
            let agrees = |(a, b): (f64, f64)| {
                (a * actual - b * guess).abs() < TOLERANCE * (a * actual).abs()
            };
            if guess.abs() > TOLERANCE && (2..conjugates.len()).map(differences).all(agrees) {
                let angle = Angle::new(k, quarters)?;
                let term =
                    Element::from(*m).sqrt()?.checked_mul(&Element::trig(pair.0, &angle)?)?;
                if let Some((constant, multiple)) = affine(x, &term)? {
                    forms.push(Match {
                        constant,
                        multiple,
                        radicand: *m,
                        function: pair.0,
                        cofunction: pair.1,
                        angle,
                    });
                }
            }
        }
    }
    Ok(forms)
}

/// Up to four multipliers, the first 1, with the conjugates that they give.
fn distinct_conjugates(x: &Long, cos: impl Fn(usize) -> f64) -> Vec<(usize, f64)> {
    let terms: Vec<(usize, f64)> = x.terms().map(|(k, y)| (k, y.to_f64())).collect();
    let mut found: Vec<(usize, f64)> = Vec::new();
    for t in (1..x.field.n()).filter(|t| t.gcd(&(2 * x.field.n())) == 1).take(MAX_TRIES) {
        let value = terms.iter().map(|&(k, y)| y * cos(k * t)).sum::<f64>();
        if found.iter().all(|known| (known.1 - value).abs() > 1e-4 * (1.0 + value.abs())) {
            found.push((t, value));
        }
        if found.len() == 4 {
            break;
        }
    }
    found
}

/// The rationals with x = a + q y.
fn affine(x: &Long, y: &Element) -> Result<Option<(Rational, Rational)>, Error> {
    let own = y.minimal();
    let k = x.coordinates.len() - 1;
    if own.field != x.field || own.coordinates.len() != k + 1 {
        return Ok(None);
    }
    let q = x.cosine_term(k).0 / own.cosine_term(k).0;
    let rest = Element::from_long(x.clone()).checked_sub(&y.checked_mul(&(&q).into())?)?;
    Ok(rest.to_rational().map(|a| (a, q)))
}
