//! Writes radicals as a textbook would.

mod powers;
mod shapes;

use std::fmt::{self, Display as _};
use std::time::Duration;

use cospow_kernel::integers::take_out_powers;
use cospow_kernel::{Cost, attempt, or_panic, pad, padded, unlimited};
use cospow_syntax::{Call, Node, Terms, write};
use itertools::Itertools;
use rug::ops::Pow;
use rug::{Integer, Rational};
use trig_field::{Element, Error, Form, Notation};

use crate::number::Number;
use crate::tower::Tower;
use crate::{Complex, Real};
use powers::{Powers, as_square_root, root_of_integer, roots_of_integers};

/// A value is written as an element if its field has at most this degree. Past that it is as a
/// rule a sum of roots of large integers, which is best written as it stands.
const MAX_ELEMENT_DEGREE: usize = 1 << 12;
/// The estimated time that may go into finding that element.
const ELEMENT_SEARCH: Duration = Duration::from_secs(1);
/// The same for each of the other [`shapes`].
const SHAPE_SEARCH: Duration = Duration::from_millis(100);

/// The same for the degree, which shows that no form in square roots exists.
const DEGREE_SEARCH: Duration = Duration::from_secs(1);
impl Real {
    /// The simplest form. A value in a field Q(cos(pi/N)) gets that of
    /// [`Element::simplest`](trig_field::Element::simplest), unless the roots that it was made with read
    /// better. Any other has no canonical form. It keeps those roots, denested, or becomes one power of a
    /// rational or a chain of square roots.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn simplest(&self) -> Result<Form, Error> {
        let Some(element) = self.small_element()? else { return Ok(self.in_roots()?.into()) };
        let form = element.simplest()?;
        let easier = || {
            let (own, roots) = (form.clone().into_node()?, self.in_roots()?);
            Ok::<_, Error>(
                (write::effort(&roots.clone().into_node()) < write::effort(&own)).then_some(roots),
            )
        };
        let roots = if self.roots() > 0 { attempt(SHAPE_SEARCH, easier)?.flatten() } else { None };
        Ok(roots.map_or(form, Form::from))
    }

    fn in_roots(&self) -> Result<Terms, Error> {
        let plain = self.terms(false)?;
        if let Some(power) = attempt(SHAPE_SEARCH, || self.as_power(&plain))?.flatten() {
            return Ok(power);
        }
        let chain = attempt(SHAPE_SEARCH, || self.as_chain())?.flatten();
        Ok(write::easiest([plain].into_iter().chain(chain).collect()))
    }

    /// The value as an element, if it is held as one or is quickly found in a small field.
    fn small_element(&self) -> Result<Option<Element>, Error> {
        if let Number::Base(x) = &self.number {
            return Ok(Some(x.clone()));
        }
        Ok(attempt(ELEMENT_SEARCH, || self.to_element_within(MAX_ELEMENT_DEGREE))?.flatten())
    }

    /// Each root is written out wherever it stands, so nesting can make the form exponentially long.
    fn terms(&self, in_square_roots: bool) -> Result<Terms, Error> {
        let count = |x: &Number, in_layers: &[f64]| -> f64 {
            let roots = x.monomials().into_iter().flat_map(|monomial| monomial.0);
            x.term_count() as f64 + roots.map(|(layer, _)| in_layers[layer]).sum::<f64>()
        };
        let mut in_layers = Vec::new();
        for layer in &self.tower.layers {
            in_layers.push(count(&layer.radicand, &in_layers));
        }
        let depth = self.tower.depth(&self.number) as f64;
        writing_cost(count(&self.number, &in_layers), depth).check("the form of the result")?;
        self.tower.terms(&self.number, in_square_roots)
    }

    /// The value in nested square roots of integers.
    ///
    /// # Errors
    /// [`Error::NotConstructible`], or [`Error::TooLarge`].
    pub fn square_roots(&self) -> Result<Form, Error> {
        if let Some(element) = self.small_element()? {
            return element.square_roots();
        }
        let terms =
            self.tower.layers.iter().all(|layer| layer.degree == 2).then(|| self.terms(true));
        match terms {
            None | Some(Err(Error::NotConstructible(_))) => {
                let degree = attempt(DEGREE_SEARCH, || self.minimal_polynomial())?
                    .and_then(|own| own.degree());
                let odd = degree.filter(|own| !own.is_power_of_two());
                Err(odd.map_or(Error::NoSquareRootsFound, Error::NotConstructible))
            }
            Some(terms) => Ok(terms?.into()),
        }
    }
}

impl Complex {
    /// The easier of a + b i and r exp(i angle), with the parts in their simplest forms.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn simplest(&self) -> Result<Form, Error> {
        if self.is_real() {
            return self.re().simplest();
        }
        let cartesian = self.cartesian(Real::simplest)?;
        let polar = |angle: trig_field::Angle| -> Result<Form, Error> {
            let exponent =
                Terms::new(angle.multiple().clone(), [Node::Imaginary, Node::Pi(1.into())]);
            let unit = Terms::new(1, [exponent.into_node().apply(Call::Exp)]);
            let size = self.checked_mul(&Self::unit(&-angle)?)?.re().simplest()?;
            Ok(size.into_terms()?.times(unit).into())
        };
        let Some(polar) = self.arg()?.map(polar).transpose()? else { return Ok(cartesian) };
        let rank = |form: &Form| form.clone().into_node().map(|node| write::rank(&node));
        Ok(if rank(&polar)? < rank(&cartesian)? { polar } else { cartesian })
    }

    /// Both parts in nested square roots of integers.
    ///
    /// # Errors
    /// As for [`Real::square_roots`].
    pub fn square_roots(&self) -> Result<Form, Error> {
        if self.is_real() { self.re().square_roots() } else { self.cartesian(Real::square_roots) }
    }

    fn cartesian(&self, part: fn(&Real) -> Result<Form, Error>) -> Result<Form, Error> {
        let imaginary = part(self.im())?.into_terms()?.times(Terms::new(1, [Node::Imaginary]));
        Ok(part(self.re())?.into_terms()?.plus(imaginary).into())
    }
}

impl Tower {
    fn terms(&self, x: &Number, in_square_roots: bool) -> Result<Terms, Error> {
        let mut terms = Vec::new();
        for (powers, coefficient) in x.monomials() {
            cospow_kernel::poll()?;
            let (mut pure, mut layers) = (Powers::new(), Vec::new());
            for (layer, exponent) in powers.into_iter().rev() {
                match self
                    .as_powers(layer, exponent)
                    .filter(|powers| !in_square_roots || powers.iter().all(|x| *x.1.denom() <= 2))
                {
                    Some(powers) => pure.extend(powers),
                    None => layers.push((layer, exponent)),
                }
            }
            let mut term = match as_square_root(coefficient).filter(|_| !pure.is_empty()) {
                Some((multiple, m)) => {
                    pure.push((m, (1, 2).into()));
                    Terms::new(multiple, [])
                }
                None if in_square_roots => coefficient.square_roots()?.into_terms()?,
                None => coefficient.simplest()?.into_terms()?,
            };
            let (whole, key) = roots_of_integers(pure)?;
            term = term.scaled(&whole.into());
            // sqrt(5) sqrt(55 - 10 x) is better written as 5 sqrt(11 - 2 x).
            let (mut apart, mut nested) = (key.clone(), Terms::new(1, []));
            for (layer, exponent) in layers {
                let p = self.layers[layer].degree;
                let mut radicand = self.terms(&self.layers[layer].radicand, in_square_roots)?;
                let divides = |m: &Integer| radicand.content().numer().is_divisible(m);
                if p == 2 && apart.get(&Integer::from(2)).is_some_and(divides) {
                    radicand = radicand.scaled(
                        &apart.remove(&Integer::from(2)).into_iter().product::<Integer>().into(),
                    );
                }
                nested = nested.times(nested_root(radicand, p, exponent)?);
            }
            let roots = apart.into_iter().map(|(degree, m)| root_of_integer(m, degree));
            let roots = Terms::new(1, roots.collect::<Result<Vec<_>, _>>()?);
            term = roots.times(term).times(nested.clone());
            terms.push(((write::length(&nested.into_node()), key), term));
        }
        Ok(terms.into_iter().sorted_by(|a, b| a.0.cmp(&b.0)).map(|term| term.1).sum())
    }

    /// A power of a layer's root, if that is a root of a rational.
    fn as_powers(&self, layer: usize, exponent: u32) -> Option<Powers> {
        let layer = &self.layers[layer];
        let (powers, coefficient) = layer.radicand.monomials().into_iter().exactly_one().ok()?;
        let (multiple, m) = as_square_root(coefficient).filter(|own| own.0.is_integer())?;
        let mut all = vec![(multiple.into_numer_denom().0, Rational::from(1)), (m, (1, 2).into())];
        for (lower, exponent) in powers {
            all.extend(self.as_powers(lower, exponent)?);
        }
        Some(all.into_iter().map(|(base, e)| (base, e * exponent / layer.degree)).collect())
    }
}

/// A tree with this many terms in all. Each is measured again for every root around it.
fn writing_cost(terms: f64, depth: f64) -> Cost {
    Cost::memory(750.0 * terms) + Cost::time(3000.0 * terms * (1.0 + depth))
}

/// A power of the p-th root of a sum.
fn nested_root(radicand: Terms, p: u32, exponent: u32) -> Result<Terms, Error> {
    let outside = take_out_powers(&radicand.content(), p)?;
    let root = root(radicand.scaled(&outside.clone().pow(p).recip()).into_node(), p.into());
    let power = if exponent == 1 { root } else { root.power(Node::integer(exponent)) };
    Ok(Terms::new(outside.pow(exponent), [power]))
}

fn root(radicand: Node, degree: Integer) -> Node {
    if degree == 2 {
        return radicand.sqrt();
    }
    Node::Call(Call::PositiveRoot, vec![radicand, Node::integer(degree)])
}

macro_rules! display {
    ($($Type:ident),*) => {$(
        impl $Type {
            /// The [simplest](Self::simplest) form in `notation`. Like `Display` it ignores the limits.
            pub fn display(&self, notation: Notation) -> impl fmt::Display {
                padded(move |f| or_panic(|| unlimited(|| self.simplest())).display(notation).fmt(f))
            }
        }

        impl fmt::Display for $Type {
            /// The [simplest](Self::simplest) form.
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                pad(f, or_panic(|| unlimited(|| self.simplest())))
            }
        }

        impl fmt::Debug for $Type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({self})", stringify!($Type))
            }
        }
    )*};
}
display!(Real, Complex);
