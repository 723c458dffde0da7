//! The tree of an expression.

use rug::Rational;

use crate::Function;

/// An expression. Chains are flat, so the depth of a tree is bounded by the nesting of its text.
#[derive(Debug)]
pub enum Node {
    /// A literal.
    Number(Rational),
    /// This multiple of pi.
    Pi(Rational),
    /// The variable of the loop at this depth.
    Variable(usize),
    /// Operands, each with whether it is subtracted or divided by.
    Chain(Operation, Vec<(bool, Node)>),
    /// Base and exponent.
    Power(Box<[Node; 2]>),
    /// One of the six functions, and its argument.
    Trig(Function, Box<Node>),
    /// First value, last value and body.
    Loop(Operation, Box<[Node; 3]>),
}

/// What joins the operands of a chain, or the terms of a loop.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    /// A sum.
    Add,
    /// A product.
    Multiply,
}

/// Runs one step of a recursion, on a fresh stack if this one is nearly used up. Unoptimised, the
/// deepest expression needs more than a thread's default, and GMP puts its temporaries there too.
pub(crate) fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 2 << 20, step)
}
