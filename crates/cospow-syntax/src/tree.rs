//! The tree of an expression, and of a whole question.

use rug::{Integer, Rational};

use crate::Function;

/// An expression. Chains are flat, so the depth of a tree is bounded by the nesting of its text.
#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    /// A literal.
    Number(Rational),
    /// This multiple of pi.
    Pi(Rational),
    /// The imaginary unit.
    Imaginary,
    /// A variable. The reader gives it in lower case.
    Name(String),
    /// Operands, each with whether it is subtracted or divided by.
    Chain(Operation, Vec<(bool, Node)>),
    /// Base and exponent. It stands for the principal value.
    Power(Box<[Node; 2]>),
    /// A function with as many arguments as it takes.
    Call(Call, Vec<Node>),
    /// A sum or product over a range.
    Loop(Box<Loop>),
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
    pub variable: String,
    pub first: Node,
    pub last: Node,
    /// A positive integer.
    pub step: u32,
    pub body: Node,
}

/// A function. Unless its comment names others, it takes one argument.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Call {
    Trig(Function),
    /// The inverse of one of the six.
    Arc(Function),
    /// y and x.
    Atan2,
    /// x and n: the real n-th root where there is one.
    Root,
    Exp,
    Re,
    Im,
    Conj,
    Abs,
    Arg,
    Sign,
    Floor,
    Ceil,
    Round,
    /// One or more.
    Min,
    /// One or more.
    Max,
    /// n and k.
    Binomial,
    Factorial,
    /// The forms of one value in `a = b ≈ digits`, which must be equal.
    Same,
}

/// One part of a [`Question`].
#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    /// `name := value`
    Assignment(String, Node),
    /// A value is asked for.
    Value(Node),
    /// The first side, and each further one after its relation to the side before.
    Comparison(Node, Vec<(Relation, Node)>),
}

/// `= != < <= > >=`
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// All that a text asks.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Question {
    /// Those between the semicolons. A comment has none.
    pub statements: Vec<Statement>,
    /// Whether a rule, and no bracket, ended an argument or the term of a loop.
    pub is_loose: bool,
    /// The letter that stands in the bounds of a loop and has no value, as it was typed.
    pub unknown: Option<String>,
}

impl Question {
    /// The name of the latest value that was asked for.
    pub const LATEST: &str = "ans";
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

    /// The tree with `value` wherever the variable occurs, other than as that of an inner loop.
    #[must_use]
    pub fn substituted(&self, name: &str, value: &Self) -> Self {
        let Ok(mut tree) = match self {
            Self::Name(own) if own.eq_ignore_ascii_case(name) => return value.clone(),
            _ => self.map_children(|child| {
                Ok::<_, std::convert::Infallible>(child.substituted(name, value))
            }),
        };
        if let (Self::Loop(new), Self::Loop(old)) = (&mut tree, self)
            && old.variable.eq_ignore_ascii_case(name)
        {
            new.body = old.body.clone();
        }
        tree
    }

    /// Whether a sum or product over a range stands in it.
    pub fn has_loop(&self) -> bool {
        with_stack(|| match self {
            Self::Chain(_, operands) => operands.iter().any(|operand| operand.1.has_loop()),
            Self::Power(parts) => parts.iter().any(Self::has_loop),
            Self::Call(_, arguments) => arguments.iter().any(Self::has_loop),
            other => matches!(other, Self::Loop(_)),
        })
    }

    /// Whether the variable occurs, other than as that of an inner loop.
    pub fn mentions(&self, name: &str) -> bool {
        with_stack(|| match self {
            Self::Number(_) | Self::Pi(_) | Self::Imaginary => false,
            Self::Name(own) => own.eq_ignore_ascii_case(name),
            Self::Chain(_, operands) => operands.iter().any(|operand| operand.1.mentions(name)),
            Self::Power(parts) => parts.iter().any(|part| part.mentions(name)),
            Self::Call(_, arguments) => arguments.iter().any(|part| part.mentions(name)),
            Self::Loop(range) => {
                let in_body = range.variable != name && range.body.mentions(name);
                in_body || range.first.mentions(name) || range.last.mentions(name)
            }
        })
    }
}

/// Runs one step of a recursion, on a fresh stack if this one is nearly used up. Unoptimised, the
/// deepest expression needs more than a thread's default, and GMP puts its temporaries there too.
pub fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 2 << 20, step)
}
