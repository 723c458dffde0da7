//! Arranges a sum of rational multiples as a person would write it.

use rug::{Integer, Rational};

use crate::{Node, Operation, write};

/// A rational times factors, each with whether it is divided by.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Term {
    pub coefficient: Rational,
    pub factors: Vec<(bool, Node)>,
}

/// A sum that is not yet arranged.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Terms(pub Vec<Term>);

impl Terms {
    /// One term, or none if `coefficient` is 0.
    pub fn new(coefficient: impl Into<Rational>, factors: impl IntoIterator<Item = Node>) -> Self {
        let term = Term {
            coefficient: coefficient.into(),
            factors: factors.into_iter().map(|x| (false, x)).collect(),
        };
        Self(Vec::from_iter(Some(term).filter(|term| !term.coefficient.is_zero())))
    }

    /// The sum. Terms with the same factors are joined.
    #[must_use]
    pub fn plus(mut self, other: Self) -> Self {
        // Long sums come from sources that have no like terms.
        const SEARCHED: usize = 64;
        for term in other.0 {
            match self.0.iter().take(SEARCHED).position(|own| own.is_like(&term)) {
                Some(k) if self.0[k].coefficient == *term.coefficient.as_neg() => {
                    drop(self.0.remove(k))
                }
                Some(k) => self.0[k].coefficient += term.coefficient,
                None => self.0.push(term),
            }
        }
        self
    }

    /// The sum times a rational other than 0.
    #[must_use]
    pub fn scaled(mut self, factor: &Rational) -> Self {
        // GMP would take two gcds even for a factor 1.
        for term in self.0.iter_mut().filter(|_| *factor != 1) {
            if term.coefficient == 1 {
                term.coefficient.clone_from(factor);
            } else {
                term.coefficient *= factor;
            }
        }
        self
    }

    /// The product, as one term in which a sum stands in brackets.
    #[must_use]
    pub fn times(self, other: Self) -> Self {
        match () {
            () if self.0.is_empty() || other.0.is_empty() => Self::default(),
            () if other.is_constant() => self.scaled(&other.0[0].coefficient),
            () if self.is_constant() => other.scaled(&self.0[0].coefficient),
            () => {
                let (mut own, others) = (self.into_term(), other.into_term());
                own.factors.extend(others.factors);
                Self(vec![own]).scaled(&others.coefficient)
            }
        }
    }

    /// One over a sum other than 0.
    #[must_use]
    pub fn reciprocal(self) -> Self {
        let Term { coefficient, factors } = self.into_term();
        let factors = factors.into_iter().map(|(inverted, factor)| (!inverted, factor)).collect();
        Self(vec![Term { coefficient: coefficient.recip(), factors }])
    }

    /// Whether a function other than a root stands in it.
    pub fn has_function(&self) -> bool {
        self.0.iter().flat_map(|term| &term.factors).any(|factor| factor.1.has_function())
    }

    fn is_constant(&self) -> bool {
        matches!(&self.0[..], [term] if term.factors.is_empty())
    }

    /// The greatest rational of which each coefficient is a whole multiple; 0 for no terms.
    pub fn content(&self) -> Rational {
        let step = |(p, q): (Integer, Integer), term: &Term| {
            let (own_p, own_q) = (term.coefficient.numer(), term.coefficient.denom());
            (
                if p == 1 { p } else { p.gcd(own_p) },
                if q.is_divisible(own_q) { q } else { q.lcm(own_q) },
            )
        };
        // Starting from the shortest numerator keeps every gcd short.
        let numerators = self.0.iter().map(|term| term.coefficient.numer());
        let shortest = numerators.min_by_key(|p| p.as_limbs().len()).cloned().unwrap_or_default();
        self.0.iter().fold((shortest.abs(), 1.into()), step).into()
    }

    /// The content and the bracket that it multiplies, for a sum other than 0.
    fn into_term(mut self) -> Term {
        if self.0.len() == 1 {
            return self.0.remove(0);
        }
        let content = self.content();
        self.bracket(content)
    }

    /// `size`, or its negative if no term is positive, times a bracket.
    fn bracket(self, size: Rational) -> Term {
        let coefficient =
            if self.0.iter().any(|term| term.coefficient.is_positive()) { size } else { -size };
        let inner = self.scaled(&coefficient.clone().recip()).spread();
        Term { coefficient, factors: vec![(false, inner)] }
    }

    /// The terms one after another, a positive one first if there is one. No imaginary part passes a real one.
    pub fn spread(mut self) -> Node {
        let is_imaginary = |term: &Term| term.factors.iter().any(|own| own.1 == Node::Imaginary);
        let may_lead = |term: &Term| !is_imaginary(term) || is_imaginary(&self.0[0]);
        if let Some(k) =
            self.0.iter().position(|term| term.coefficient.is_positive() && may_lead(term))
        {
            self.0[..=k].rotate_right(1);
        }
        Node::chain(Operation::Add, self.0.into_iter().map(Term::into_signed).collect())
    }

    /// The sum over one denominator.
    pub fn into_fraction(self) -> Node {
        self.arrange(false)
    }

    /// The sum over one denominator, or term by term if that is shorter.
    pub fn into_node(self) -> Node {
        self.arrange(true)
    }

    fn arrange(self, may_spread: bool) -> Node {
        if self.0.len() <= 1 {
            return self.spread();
        }
        let content = self.content();
        if content == 1 {
            return self.spread();
        }
        if !may_spread && *content.numer() == 1 {
            return Self(vec![self.bracket(content)]).spread();
        }
        let bracket = |size| Self(vec![self.clone().bracket(size)]).spread();
        let whole = content.is_integer();
        let fraction = (!whole).then(|| bracket((Integer::from(1), content.denom()).into()));
        let spread = (whole || may_spread).then(|| self.clone().spread());
        let factored = (*content.numer() != 1 && !whole).then(|| bracket(content.clone()));
        let forms = [fraction, spread, factored].into_iter().flatten();
        forms.min_by_key(write::length).expect("the content is whole or it is not")
    }
}

impl Term {
    /// Whether the two have the same factors, in any order.
    fn is_like(&self, other: &Self) -> bool {
        let count = |term: &Self, factor| term.factors.iter().filter(|own| *own == factor).count();
        self.factors.len() == other.factors.len()
            && self
                .factors
                .iter()
                .all(|own| other.factors.contains(own) && count(other, own) == count(self, own))
    }

    /// Whether it is negative, and its size.
    fn into_signed(self) -> (bool, Node) {
        let Self { coefficient, mut factors } = self;
        let (negative, mut size) = (coefficient.is_negative(), coefficient.abs());
        if !size.is_integer() {
            let (p, q) = size.into_numer_denom();
            factors.insert(0, (true, Node::integer(q)));
            size = p.into();
        }
        if *size.numer() != 1 || factors.iter().all(|factor| factor.0) {
            factors.insert(0, (false, Node::Number(size)));
        }
        (negative, Node::chain(Operation::Multiply, factors))
    }
}

impl std::iter::Sum for Terms {
    fn sum<I: Iterator<Item = Self>>(sums: I) -> Self {
        sums.fold(Self::default(), Self::plus)
    }
}
