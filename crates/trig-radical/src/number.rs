//! Polynomials in the roots of a tower. What needs the tower itself is in [`crate::tower`].

use itertools::{EitherOrBoth, Itertools};
use trig_field::{Element, Error};

/// A number of a tower, in its unique form.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Number {
    Base(Element),
    /// A layer, and rising exponents of its root with their coefficients from the layers below.
    /// No coefficient is 0, and the last exponent is not.
    Over(usize, Vec<(u32, Number)>),
}

/// Layers with their exponents, the highest layer first, and a coefficient.
pub(crate) type Monomial<'a> = (Vec<(usize, u32)>, &'a Element);

impl Number {
    /// The form of a polynomial whose exponents rise.
    pub(crate) fn new(layer: usize, mut terms: Vec<(u32, Self)>) -> Self {
        terms.retain(|term| !term.1.is_zero());
        match terms[..] {
            [] => 0.into(),
            [(0, _)] => terms.remove(0).1,
            _ => Self::Over(layer, terms),
        }
    }

    /// The root of this layer.
    pub(crate) fn root(layer: usize) -> Self {
        Self::Over(layer, vec![(1, 1.into())])
    }

    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Self::Base(x) if x.is_zero())
    }

    /// How many layers the number needs, from the bottom.
    pub(crate) fn height(&self) -> usize {
        if let Self::Over(layer, _) = self { layer + 1 } else { 0 }
    }

    /// The terms in the root of the number's own layer, or of one that it does not need.
    pub(crate) fn terms_in(&self, layer: usize) -> Vec<(u32, &Self)> {
        match self {
            Self::Over(own, terms) if *own == layer => terms.iter().map(|(e, c)| (*e, c)).collect(),
            _ => vec![(0, self)],
        }
    }

    /// The coefficient of one power of the root of such a layer.
    pub(crate) fn coefficient(&self, layer: usize, exponent: u32) -> Self {
        self.terms_in(layer)
            .into_iter()
            .find(|term| term.0 == exponent)
            .map_or(0.into(), |term| term.1.clone())
    }

    pub(crate) fn add(self, other: Self) -> Result<Self, Error> {
        let layer = self.height().max(other.height()).saturating_sub(1);
        let into_terms = |x| match x {
            Self::Over(own, terms) if own == layer => terms,
            lower => vec![(0, lower)],
        };
        let (a, b) = match (self, other) {
            (Self::Base(a), Self::Base(b)) => return Ok(Self::Base(a.checked_add(&b)?)),
            (a, b) => (into_terms(a), into_terms(b)),
        };
        let terms = a.into_iter().merge_join_by(b, |x, y| x.0.cmp(&y.0)).map(|pair| match pair {
            EitherOrBoth::Both((e, x), (_, y)) => Ok::<_, Error>((e, x.add(y)?)),
            EitherOrBoth::Left(term) | EitherOrBoth::Right(term) => Ok(term),
        });
        Ok(Self::new(layer, terms.try_collect()?))
    }

    pub(crate) fn sub(self, other: Self) -> Result<Self, Error> {
        self.add(other.negate())
    }

    pub(crate) fn negate(self) -> Self {
        match self {
            Self::Base(x) => Self::Base(-x),
            Self::Over(layer, terms) => {
                Self::Over(layer, terms.into_iter().map(|(e, c)| (e, c.negate())).collect())
            }
        }
    }

    /// The same number with its layers under other indices, which keep their order.
    pub(crate) fn renumbered(&self, index: &impl Fn(usize) -> usize) -> Self {
        match self {
            Self::Base(_) => self.clone(),
            Self::Over(layer, terms) => Self::Over(
                index(*layer),
                terms.iter().map(|(e, c)| (*e, c.renumbered(index))).collect(),
            ),
        }
    }

    /// A bit for each layer whose root occurs.
    pub(crate) fn layers(&self) -> u32 {
        match self {
            Self::Base(_) => 0,
            Self::Over(layer, terms) => {
                terms.iter().fold(1 << layer, |mask, term| mask | term.1.layers())
            }
        }
    }

    pub(crate) fn term_count(&self) -> usize {
        match self {
            Self::Base(_) => 1,
            Self::Over(_, terms) => terms.iter().map(|term| term.1.term_count()).sum(),
        }
    }

    pub(crate) fn monomials(&self) -> Vec<Monomial<'_>> {
        match self {
            Self::Base(x) => vec![(Vec::new(), x)],
            Self::Over(layer, terms) => {
                let raised = terms.iter().flat_map(|(e, c)| {
                    let power = Some((*layer, *e)).filter(|_| *e > 0);
                    c.monomials()
                        .into_iter()
                        .map(move |(powers, x)| (power.into_iter().chain(powers).collect(), x))
                });
                raised.collect()
            }
        }
    }

    pub(crate) fn from_monomial(powers: &[(usize, u32)], coefficient: Element) -> Self {
        powers
            .iter()
            .rev()
            .fold(Self::Base(coefficient), |lower, &(layer, e)| Self::new(layer, vec![(e, lower)]))
    }

    /// The coefficient of the monomial 1.
    pub(crate) fn constant(&self) -> Option<&Element> {
        match self {
            Self::Base(x) => Some(x),
            Self::Over(_, terms) => terms.first().filter(|term| term.0 == 0)?.1.constant(),
        }
    }
}

impl<T: Into<Element>> From<T> for Number {
    fn from(value: T) -> Self {
        Self::Base(value.into())
    }
}
