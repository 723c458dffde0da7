//! The tree of an expression.

use std::convert::Infallible;

use rug::{Integer, Rational};

use crate::{Call, Name, Scope};

/// An expression. Chains are flat, so the depth of a tree is bounded by the nesting of its text.
#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    /// A literal.
    Number(Rational),
    /// This multiple of pi.
    Pi(Rational),
    /// The imaginary unit.
    Imaginary,
    /// A variable.
    Name(Name),
    /// Operands, each with whether it is subtracted or divided by.
    Chain(Operation, Vec<(bool, Node)>),
    /// Base and exponent. It stands for the principal value.
    Power(Box<[Node; 2]>),
    /// A function with as many arguments as it takes.
    Call(Call, Vec<Node>),
    /// A sum or product over a range.
    Loop(Box<Loop>),
    /// The last value of a loop without end. It stands nowhere else.
    Infinity,
}

/// What joins the operands of a chain, or the terms of a loop.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    /// A sum.
    Add,
    /// A product.
    Multiply,
}

/// A sum or product of `body`, for `variable` from `first` up to `last`.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Loop {
    pub operation: Operation,
    pub variable: Name,
    pub first: Node,
    pub last: Node,
    /// A positive integer.
    pub step: u32,
    pub body: Node,
}

impl Loop {
    /// Whether it has no last value.
    pub fn is_endless(&self) -> bool {
        self.last == Node::Infinity
    }

    /// The same sum or product, with a variable that runs from 0 in steps of 1.
    #[must_use]
    pub fn with_unit_step(&self) -> Self {
        let (variable, step) = (self.variable.clone(), Node::integer(self.step));
        let index = self.first.clone().plus(step.clone().times(Node::Name(variable.clone())));
        let last = match self.last.clone() {
            Node::Infinity => Node::Infinity,
            last => last.minus(self.first.clone()).over(step).apply(Call::Floor),
        };
        let body = self.body.substituted(&variable, &index);
        Self { variable, first: Node::integer(0), last, step: 1, body, ..*self }
    }
}

impl Node {
    /// The integer.
    pub fn integer(value: impl Into<Integer>) -> Self {
        Self::Number(value.into().into())
    }

    /// The chain, or its one operand.
    pub fn chain(operation: Operation, mut operands: Vec<(bool, Self)>) -> Self {
        match operands[..] {
            [] => Self::integer(u32::from(operation == Operation::Multiply)),
            [(false, _)] => operands.remove(0).1,
            _ => Self::Chain(operation, operands),
        }
    }

    /// pi/180.
    pub fn degree() -> Self {
        Self::Pi((1, 180).into())
    }

    /// (1 + sqrt(5))/2.
    pub fn golden_ratio() -> Self {
        Self::integer(1).plus(Self::integer(5).sqrt()).over(Self::integer(2))
    }

    /// The value of a literal, also after a minus sign.
    pub fn as_number(&self) -> Option<Rational> {
        match self {
            Self::Number(value) => Some(value.clone()),
            Self::Chain(Operation::Add, terms) if let [(true, Self::Number(size))] = &terms[..] => {
                Some(-size.clone())
            }
            _ => None,
        }
    }

    /// This plus `term`.
    #[must_use]
    pub fn plus(self, term: Self) -> Self {
        Self::Chain(Operation::Add, vec![(false, self), (false, term)])
    }

    /// This minus `term`.
    #[must_use]
    pub fn minus(self, term: Self) -> Self {
        Self::Chain(Operation::Add, vec![(false, self), (true, term)])
    }

    /// This times `factor`.
    #[must_use]
    pub fn times(self, factor: Self) -> Self {
        Self::Chain(Operation::Multiply, vec![(false, self), (false, factor)])
    }

    /// This over `divisor`.
    #[must_use]
    pub fn over(self, divisor: Self) -> Self {
        Self::Chain(Operation::Multiply, vec![(false, self), (true, divisor)])
    }

    /// This to the power `exponent`.
    #[must_use]
    pub fn power(self, exponent: Self) -> Self {
        Self::Power(Box::new([self, exponent]))
    }

    /// The square root.
    #[must_use]
    pub fn sqrt(self) -> Self {
        self.power(Self::Number((1, 2).into()))
    }

    /// The real cube root, where there is one.
    #[must_use]
    pub fn cbrt(self) -> Self {
        Self::Call(Call::Root, vec![self, Self::integer(3)])
    }

    /// `call` of this alone.
    #[must_use]
    pub fn apply(self, call: Call) -> Self {
        Self::Call(call, vec![self])
    }

    /// The node with the images of its operands, arguments, bounds and body.
    ///
    /// # Errors
    /// The first of `image`.
    pub fn map_children<E>(
        &self,
        mut image: impl FnMut(&Self) -> Result<Self, E>,
    ) -> Result<Self, E> {
        with_stack(|| {
            Ok(match self {
                Self::Chain(operation, operands) => {
                    let operands =
                        operands.iter().map(|(inverted, operand)| Ok((*inverted, image(operand)?)));
                    Self::Chain(*operation, operands.collect::<Result<_, _>>()?)
                }
                Self::Power(parts) => image(&parts[0])?.power(image(&parts[1])?),
                Self::Call(call, arguments) => {
                    Self::Call(*call, arguments.iter().map(image).collect::<Result<_, _>>()?)
                }
                Self::Loop(range) => Self::Loop(Box::new(Loop {
                    first: image(&range.first)?,
                    last: image(&range.last)?,
                    body: image(&range.body)?,
                    variable: range.variable.clone(),
                    ..**range
                })),
                leaf => leaf.clone(),
            })
        })
    }

    /// The tree with the `image` of each name that has one.
    #[must_use]
    pub fn with_names(&self, image: &dyn Fn(&Name) -> Option<Self>) -> Self {
        let Ok(tree) = match self {
            Self::Name(name) if let Some(value) = image(name) => return value,
            _ => self.map_children(|child| Ok::<_, Infallible>(child.with_names(image))),
        };
        tree
    }

    /// The tree with `value` wherever `name` occurs.
    #[must_use]
    pub fn substituted(&self, name: &Name, value: &Self) -> Self {
        self.with_names(&|own| (own == name).then(|| value.clone()))
    }

    /// The node and all the nodes inside it, in no fixed order.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        self.with_depths().map(|pair| pair.0)
    }

    /// The most nodes on a way down from this one.
    pub fn depth(&self) -> usize {
        self.with_depths().map(|pair| pair.1).max().unwrap_or(1)
    }

    fn with_depths(&self) -> impl Iterator<Item = (&Self, usize)> {
        let mut pending = vec![(self, 1)];
        std::iter::from_fn(move || {
            let (node, depth) = pending.pop()?;
            let below = |child| (child, depth + 1);
            match node {
                Self::Chain(_, operands) => {
                    pending.extend(operands.iter().map(|pair| below(&pair.1)))
                }
                Self::Power(parts) => pending.extend(parts.iter().map(below)),
                Self::Call(_, arguments) => pending.extend(arguments.iter().map(below)),
                Self::Loop(range) => {
                    pending.extend([&range.first, &range.last, &range.body].map(below))
                }
                _ => {}
            }
            Some((node, depth))
        })
    }

    /// The names in it, each as often as it occurs.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        self.descendants()
            .filter_map(|node| if let Self::Name(name) = node { Some(name) } else { None })
    }

    /// The same for the names without a value.
    pub fn letters(&self) -> impl Iterator<Item = &Name> {
        self.names().filter(|name| name.scope() == Scope::Free)
    }

    /// The same for the letters in a bound of a sum or product.
    pub fn counts(&self) -> impl Iterator<Item = &Name> {
        self.loops().flat_map(|range| [&range.first, &range.last]).flat_map(Self::letters)
    }

    /// The sums and products over a range in it.
    pub fn loops(&self) -> impl Iterator<Item = &Loop> {
        self.descendants()
            .filter_map(|node| if let Self::Loop(range) = node { Some(&**range) } else { None })
    }

    /// Whether `name` occurs.
    pub fn mentions(&self, name: &Name) -> bool {
        self.names().any(|own| own == name)
    }

    /// Whether pi or an inverse function stands in it, as in an angle in radians.
    pub fn has_pi(&self) -> bool {
        let is_angle = |call| matches!(call, Call::Arc(_) | Call::Atan2 | Call::Arg);
        self.descendants().any(|node| {
            matches!(node, Self::Pi(_)) || matches!(node, Self::Call(call, _) if is_angle(*call))
        })
    }

    /// The arguments of the six functions in it.
    pub fn angles(&self) -> impl Iterator<Item = &Self> {
        self.descendants().filter_map(|node| match node {
            Self::Call(Call::Trig(_), arguments) => arguments.first(),
            _ => None,
        })
    }

    /// Its terms without their signs, or itself if it is no sum.
    pub fn terms(&self) -> Vec<&Self> {
        match self {
            Self::Chain(Operation::Add, terms) => terms.iter().map(|term| &term.1).collect(),
            other => vec![other],
        }
    }

    /// Whether a sum or product without end stands in it.
    pub fn has_series(&self) -> bool {
        self.descendants().any(|node| *node == Self::Infinity)
    }

    /// Whether a sum or product over a range stands in it.
    pub fn has_loop(&self) -> bool {
        self.loops().next().is_some()
    }

    /// Whether a function other than a root stands in it.
    pub fn has_function(&self) -> bool {
        self.descendants().any(|node| matches!(node, Self::Call(call, _) if !call.is_root()))
    }
}

/// Runs one step of a recursion, on a fresh stack if this one is nearly used up. Unoptimised, the
/// deepest expression needs more than a thread's default, and GMP puts its temporaries there too.
pub fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 2 << 20, step)
}
