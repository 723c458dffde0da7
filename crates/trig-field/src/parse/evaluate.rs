//! Walks the tree, and keeps the total work within a budget.

use std::time::Duration;

use cospow_kernel::integers::rational_bits;
use cospow_kernel::{Cost, at_most, spent};
use rug::{Integer, Rational};

use super::syntax::{Node, Operation};
use super::value::Value;
use super::with_stack;
use crate::{Element, Error, Limits};

/// The estimated time that a whole expression may take.
const BUDGET: Duration = Duration::from_secs(60);
/// The most times that the body of a loop may run, counting the loops around it.
const MAX_TERMS: f64 = 1e6;
/// A loop's total is forecast from its first terms, once there are this many.
const SAMPLE_TERMS: usize = 8;
const NODE_NANOSECONDS: f64 = 300.0;

pub(super) fn evaluate(tree: &Node) -> Result<Element, Error> {
    let limits = Limits::current();
    let mut walk = Walk { start: spent(), variables: Vec::new(), repeats: 1.0 };
    limits.with_time(limits.time().min(BUDGET)).scope(|| walk.value(tree)?.into_element())
}

struct Walk {
    /// The time booked on this thread before the walk began.
    start: f64,
    variables: Vec<Integer>,
    /// The product of the lengths of the loops around the current node.
    repeats: f64,
}

impl Walk {
    fn value(&mut self, node: &Node) -> Result<Value, Error> {
        Cost::time(NODE_NANOSECONDS).check("the expression")?;
        self.forecast(0.0)?;
        with_stack(|| match node {
            Node::Number(value) => copy(value),
            Node::Variable(depth) => copy(&Rational::from(&self.variables[*depth])),
            Node::Pi(multiple) => Ok(Value::Pi(multiple.clone())),
            Node::Trig(function, argument) => self.value(argument)?.apply(*function),
            Node::Power(parts) => self.value(&parts[0])?.power(self.value(&parts[1])?),
            Node::Chain(operation, operands) => self.chain(*operation, operands),
            Node::Loop(operation, parts) => self.range(*operation, parts),
        })
    }

    fn chain(&mut self, operation: Operation, operands: &[(bool, Node)]) -> Result<Value, Error> {
        let (mut direct, mut inverted) = (Balanced::new(operation), Balanced::new(operation));
        for (invert, operand) in operands {
            let side = if *invert { &mut inverted } else { &mut direct };
            side.push(self.value(operand)?)?;
        }
        match operation {
            _ if inverted.partials.is_empty() => direct.finish(),
            Operation::Add => direct.finish()?.add(inverted.finish()?.negate()),
            Operation::Multiply => direct.finish()?.divide(inverted.finish()?),
        }
    }

    fn range(
        &mut self,
        operation: Operation,
        [first, last, body]: &[Node; 3],
    ) -> Result<Value, Error> {
        let (first, last) = (self.bound(first)?, self.bound(last)?);
        let count = (last - &first + 1u32).max(Integer::ZERO).to_f64();
        let (outer_repeats, before) = (self.repeats, spent());
        self.repeats *= count;
        at_most("the number of terms of sum or prod", self.repeats, MAX_TERMS)?;
        let mut total = Balanced::new(operation);
        for done in 0..count as usize {
            if done >= SAMPLE_TERMS {
                self.forecast((spent() - before) / done as f64 * (count - done as f64))?;
            }
            self.variables.push(Integer::from(&first + done));
            total.push(self.value(body)?)?;
            self.variables.pop();
        }
        self.repeats = outer_repeats;
        total.finish()
    }

    fn bound(&mut self, node: &Node) -> Result<Integer, Error> {
        let value = self.value(node)?.into_element()?.to_rational().filter(Rational::is_integer);
        Ok(value.ok_or(Error::FractionalBound)?.into_numer_denom().0)
    }

    /// Refuses to go on if the work so far and the nanoseconds `ahead` pass the budget.
    fn forecast(&self, ahead: f64) -> Result<(), Error> {
        Ok(Cost::time(spent() - self.start + ahead).forecast("the expression")?)
    }
}

fn copy(value: &Rational) -> Result<Value, Error> {
    Cost::integers(1.0, rational_bits(value)).check("a number")?;
    Ok(Value::Number(value.clone()))
}

/// Combines a stream of values like a binary counter, so that operands stay of like size.
struct Balanced {
    operation: Operation,
    /// Each partial result with the number of values in it.
    partials: Vec<(usize, Value)>,
}

impl Balanced {
    fn new(operation: Operation) -> Self {
        Self { operation, partials: Vec::new() }
    }

    fn push(&mut self, mut value: Value) -> Result<(), Error> {
        let mut count = 1;
        while let Some((_, earlier)) = self.partials.pop_if(|partial| partial.0 == count) {
            (count, value) = (2 * count, combine(self.operation, earlier, value)?);
        }
        self.partials.push((count, value));
        Ok(())
    }

    fn finish(mut self) -> Result<Value, Error> {
        let identity = || Value::Number(u32::from(self.operation == Operation::Multiply).into());
        let last = self.partials.pop().map_or_else(identity, |partial| partial.1);
        self.partials
            .into_iter()
            .try_rfold(last, |total, (_, value)| combine(self.operation, value, total))
    }
}

fn combine(operation: Operation, a: Value, b: Value) -> Result<Value, Error> {
    match operation {
        Operation::Add => a.add(b),
        Operation::Multiply => a.multiply(b),
    }
}
