//! Walks the tree, and keeps the total work within a budget.

use std::time::Duration;

use cospow_kernel::integers::rational_bits;
use cospow_kernel::{Cost, Refusal, Task, TooLarge, at_most, budgeted, foresee, spent};
use rug::{Integer, Rational};

use crate::tree::with_stack;
use crate::{Call, Loop, Name, Node, Operation};

/// The time that a whole statement may take, unless a deadline bounds it.
pub const BUDGET: Duration = Duration::from_secs(60);
/// The most that the numerator or the denominator of an exponent may be.
pub const MAX_EXPONENT: f64 = 1e7;
/// The most times that the body of a loop may run, counting the loops around it.
const MAX_TERMS: f64 = 1e6;
const TERMS: &str = "the number of terms of sum or prod";
/// A loop's total is forecast from its first terms, once there are this many.
const SAMPLE_TERMS: usize = 8;
/// So many factors of a product are looked at before they are multiplied.
const CHECKED_FACTORS: usize = 32;
const NODE_NANOSECONDS: f64 = 300.0;

/// What the nodes of a tree stand for.
pub trait Value: Sized {
    /// Why an operation has no result.
    type Error: From<TooLarge> + From<Refusal>;

    /// A rational.
    fn number(value: Rational) -> Self;
    /// This multiple of pi.
    fn pi(multiple: Rational) -> Self;
    /// The negative.
    fn negate(self) -> Self;
    /// The sum.
    fn add(self, other: Self) -> Result<Self, Self::Error>;
    /// The product.
    fn multiply(self, other: Self) -> Result<Self, Self::Error>;
    /// The quotient.
    fn divide(self, divisor: Self) -> Result<Self, Self::Error>;
    /// The power.
    fn power(self, exponent: Self) -> Result<Self, Self::Error>;
    /// The imaginary unit.
    fn imaginary() -> Result<Self, Self::Error>;
    /// The function at these arguments, which are as many as it takes.
    fn call(call: Call, arguments: Vec<Self>) -> Result<Self, Self::Error>;
    /// The value as the first or last index of a loop.
    fn into_bound(self) -> Result<Integer, Self::Error>;

    /// Refuses a product with these factors before it is begun, if it is far too large.
    fn check_product(_factors: &[Self]) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// The value of `tree`. Long sums and products are combined in pairs of like size.
///
/// # Errors
/// Those of the values, and a refusal where the loops or the whole work pass their limits.
pub fn evaluate<V: Value>(tree: &Node) -> Result<V, V::Error> {
    evaluate_with(tree, &|name| unreachable!("the reader lets no `{name}` through"))
}

/// [`evaluate`] for a tree with variables, whose values come from `lookup`.
///
/// # Errors
/// As for [`evaluate`], and those of `lookup`.
pub fn evaluate_with<V: Value>(
    tree: &Node,
    lookup: &dyn Fn(&Name) -> Result<V, V::Error>,
) -> Result<V, V::Error> {
    budgeted(BUDGET, || Walk { lookup, variables: Vec::new(), repeats: 1.0 }.value(tree))
}

struct Walk<'a, V: Value> {
    lookup: &'a dyn Fn(&Name) -> Result<V, V::Error>,
    variables: Vec<(&'a Name, Integer)>,
    /// The product of the lengths of the loops around the current node.
    repeats: f64,
}

impl<'a, V: Value> Walk<'a, V> {
    fn value(&mut self, node: &'a Node) -> Result<V, V::Error> {
        Cost::time(NODE_NANOSECONDS).check("the expression")?;
        foresee("the expression", 0.0)?;
        with_stack(|| match node {
            Node::Number(value) => copy(value),
            Node::Name(name) => self.variable(name),
            Node::Pi(multiple) => Ok(V::pi(multiple.clone())),
            Node::Imaginary => V::imaginary(),
            Node::Call(call, arguments) => V::call(
                *call,
                arguments.iter().map(|argument| self.value(argument)).collect::<Result<_, _>>()?,
            ),
            Node::Power(parts) => self.value(&parts[0])?.power(self.value(&parts[1])?),
            Node::Chain(operation, operands) => self.chain(*operation, operands),
            Node::Loop(range) => self.range(range),
            Node::Infinity => Err(endless().into()),
        })
    }

    fn variable(&self, name: &Name) -> Result<V, V::Error> {
        match self.variables.iter().rfind(|variable| variable.0 == name) {
            Some((_, value)) => copy(&value.into()),
            None => (self.lookup)(name),
        }
    }

    fn chain(&mut self, operation: Operation, operands: &'a [(bool, Node)]) -> Result<V, V::Error> {
        let (mut direct, mut inverted) = (Balanced::new(operation), Balanced::new(operation));
        for (invert, operand) in operands {
            let side = if *invert { &mut inverted } else { &mut direct };
            side.push(self.value(operand)?)?;
        }
        match operation {
            _ if inverted.is_empty() => direct.finish(),
            Operation::Add if direct.is_empty() => Ok(inverted.finish()?.negate()),
            Operation::Add => direct.finish()?.add(inverted.finish()?.negate()),
            Operation::Multiply => direct.finish()?.divide(inverted.finish()?),
        }
    }

    fn range(&mut self, range: &'a Loop) -> Result<V, V::Error> {
        let (first, last) =
            (self.value(&range.first)?.into_bound()?, self.value(&range.last)?.into_bound()?);
        let count = ((last - &first + range.step).max(Integer::ZERO) / range.step).to_f64();
        let (outer_repeats, before) = (self.repeats, spent());
        self.repeats *= count;
        at_most(TERMS, self.repeats, MAX_TERMS)?;
        let mut total = Balanced::new(range.operation);
        let task = Task::new("the terms of sum or prod", count);
        for done in 0..count as usize {
            if done >= SAMPLE_TERMS {
                let each = (spent() - before) / done as f64;
                foresee("the expression", each * (count - done as f64))?;
            }
            self.variables.push((&range.variable, Integer::from(done) * range.step + &first));
            total.push(self.value(&range.body)?)?;
            self.variables.pop();
            task.advance(1.0)?;
        }
        drop(task);
        self.repeats = outer_repeats;
        total.finish()
    }
}

fn endless() -> TooLarge {
    at_most(TERMS, f64::INFINITY, MAX_TERMS).expect_err("it passes any limit")
}

fn copy<V: Value>(value: &Rational) -> Result<V, V::Error> {
    Cost::integers(1.0, rational_bits(value)).check("a number")?;
    Ok(V::number(value.clone()))
}

/// Combines a stream of values like a binary counter, so that operands stay of like size.
struct Balanced<V> {
    operation: Operation,
    /// Each partial result with the number of values in it.
    partials: Vec<(usize, V)>,
    /// Factors that wait to be checked together.
    waiting: Vec<V>,
}

impl<V: Value> Balanced<V> {
    fn new(operation: Operation) -> Self {
        Self { operation, partials: Vec::new(), waiting: Vec::new() }
    }

    fn is_empty(&self) -> bool {
        self.partials.is_empty() && self.waiting.is_empty()
    }

    fn push(&mut self, value: V) -> Result<(), V::Error> {
        if self.operation == Operation::Add {
            return self.take_in(value);
        }
        self.waiting.push(value);
        if self.waiting.len() < CHECKED_FACTORS { Ok(()) } else { self.flush() }
    }

    fn flush(&mut self) -> Result<(), V::Error> {
        if self.waiting.len() > 2 {
            V::check_product(&self.waiting)?;
        }
        std::mem::take(&mut self.waiting).into_iter().try_for_each(|value| self.take_in(value))
    }

    fn take_in(&mut self, mut value: V) -> Result<(), V::Error> {
        let mut count = 1;
        while let Some((_, earlier)) = self.partials.pop_if(|partial| partial.0 == count) {
            (count, value) = (2 * count, combine(self.operation, earlier, value)?);
        }
        self.partials.push((count, value));
        Ok(())
    }

    fn finish(mut self) -> Result<V, V::Error> {
        self.flush()?;
        let identity = || V::number(u32::from(self.operation == Operation::Multiply).into());
        let last = self.partials.pop().map_or_else(identity, |partial| partial.1);
        self.partials
            .into_iter()
            .try_rfold(last, |total, (_, value)| combine(self.operation, value, total))
    }
}

fn combine<V: Value>(operation: Operation, a: V, b: V) -> Result<V, V::Error> {
    match operation {
        Operation::Add => a.add(b),
        Operation::Multiply => a.multiply(b),
    }
}
