//! Writes a polynomial term by term, with z^k and z^-k paired into a cosine and a sine.

use std::collections::BTreeMap;

use cospow_kernel::Cost;
use cospow_syntax::Function::{Cos, Sin};
use cospow_syntax::{Call, Terms};
use itertools::Itertools;

use super::Writer;
use crate::error::Result;
use crate::ring::{Coefficient, Exponent, Monomial, Polynomial, Scalar, Symbol, symbols};

/// For writing one term, and arranging it in a sum.
const TERM_NANOSECONDS: f64 = 1e4;

/// A term of the ring, times functions of the angles of some exponentials.
struct Term {
    calls: Vec<(Call, Monomial)>,
    monomial: Monomial,
    coefficient: Scalar,
}

/// The waves of a monomial, or else its real exponentials, and the rest. A sign (-1)^k is no wave here.
pub(super) fn exponentials(monomial: &Monomial, are_waves: bool) -> (Monomial, Monomial) {
    monomial.split(|symbol| match symbol {
        Symbol::Wave(_) if symbol.is_periodic() && monomial.exponent(symbol) == Exponent::ONE => {
            false
        }
        Symbol::Wave(_) => are_waves,
        _ => !are_waves && symbol.is_hyperbolic(),
    })
}

/// Joins each a z + b/z into (a + b) cos + (a - b) i sin, or into the same with cosh and sinh.
fn paired(terms: Vec<Term>, are_waves: bool) -> Result<Vec<Term>> {
    let (unit, [even, odd]) = match are_waves {
        true => (Scalar::i(), [Cos, Sin].map(Call::Trig)),
        false => (Scalar::new(1), [Cos, Sin].map(Call::Hyperbolic)),
    };
    let entry = |own: &Term| ((own.calls.clone(), own.monomial.clone()), own.coefficient.clone());
    let (mut open, mut done) = (terms.iter().map(entry).collect::<BTreeMap<_, _>>(), Vec::new());
    for term in terms {
        let Some(a) = open.remove(&(term.calls.clone(), term.monomial.clone())) else { continue };
        let (z, rest) = exponentials(&term.monomial, are_waves);
        let Some(b) = open.remove(&(term.calls.clone(), rest.over(&z)?)) else {
            done.push(term);
            continue;
        };
        let (sum, difference) = match a == b {
            true => (a.times(&Scalar::new(2))?, Scalar::new(0)),
            false => (a.plus(&b)?, a.plus(&b.negative())?.times(&unit)?),
        };
        for (call, coefficient) in [(even, sum), (odd, difference)] {
            let calls = [(call, z.clone())].into_iter().chain(term.calls.clone()).collect();
            done.extend((!coefficient.is(0)).then(|| Term {
                calls,
                monomial: rest.clone(),
                coefficient,
            }));
        }
    }
    Ok(done)
}

impl Writer {
    /// The polynomial, multiplied out. Its terms fall, but those of pi and known angles rise.
    pub fn sum(self, f: &Polynomial) -> Result<Terms> {
        let term = |(monomial, c): &(Monomial, Scalar)| Term {
            calls: Vec::new(),
            monomial: monomial.clone(),
            coefficient: c.clone(),
        };
        let mut terms = f.terms().iter().rev().map(term).collect_vec();
        if symbols(f).all(|symbol| matches!(symbol, Symbol::Pi | Symbol::Angle(_))) {
            terms.sort_by_cached_key(|own| {
                own.monomial.powers().iter().rev().cloned().collect_vec()
            });
        }
        if symbols(f).any(|symbol| matches!(symbol, Symbol::Wave(_))) {
            terms = paired(terms, true)?;
        }
        if symbols(f).any(Symbol::is_hyperbolic) {
            terms = paired(terms, false)?;
        }
        Cost::time(TERM_NANOSECONDS * terms.len() as f64).check("the form of the result")?;
        let mut sum = Terms::default();
        for Term { calls, monomial, coefficient } in terms {
            let mut term = self.term(&coefficient, &monomial)?;
            for (call, z) in calls {
                term = term.times(Terms::new(1, [self.angle(&z)?.into_node().apply(call)]));
            }
            sum.0.extend(term.0);
        }
        Ok(sum)
    }
}
