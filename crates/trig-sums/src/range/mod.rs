//! The closed form of one sum or product, within one class of n.
//!
//! 1. The index is moved so that k runs over 0..count, with a count that is linear in t.
//! 2. A term with a factor such as (-1)^k is cut into q terms, one for each k modulo q.
//! 3. Each is a rational function of y, a power of exp(i pi k/x). Over one period of k, y runs
//!    through all P-th roots of unity, for a P that is linear in t.
//! 4. [`completion`] writes the range as whole periods and a few single terms.
//! 5. A period is summed by [`residues`], or multiplied out in [`product`].

mod completion;
mod divisor;
mod product;
mod residues;
mod sum;

use std::convert::Infallible;

use cospow_kernel::at_most;
use cospow_syntax::{Loop, Node, Operation};
use itertools::Itertools;
use trig_expr::ring::{Polynomial, Value};

use crate::error::{Halt, Result, outside};
use crate::linear::Linear;
use crate::onset::Onset;
use crate::roots::Variable;
use crate::solution::{Powers, Solution};
use crate::symbols::{has_angle_in_k, k, variables, whole};
use crate::values::Values;

/// The longest period in k of factors such as (-1)^k.
const MAX_INDEX_PERIOD: f64 = 240.0;

/// A loop whose index is `first` + step k, for k in 0..`count`.
struct Range<'a> {
    tree: &'a Loop,
    values: &'a Values<'a>,
    first: Linear,
    count: Linear,
}

/// What a loop comes to in the class of `values`. It holds from the onset on.
pub(crate) fn solve(tree: &Loop, values: &Values<'_>, onset: &mut Onset) -> Result<Solution> {
    let (first, count) = extent(tree, values, onset)?;
    if onset.sign(&count).is_le() {
        return Ok(Solution::Sum(Value::number(u8::from(tree.operation == Operation::Multiply))));
    }
    let tree = &Loop { body: with_divisors_apart(&tree.body), ..tree.clone() };
    let (range, mut period) = (Range { tree, values, first, count }, 1u64);
    loop {
        let outcome = match tree.operation {
            Operation::Add => range.sum(period as usize, onset),
            Operation::Multiply => range.product(period as usize, onset),
        };
        match outcome {
            Err(Halt::SplitIndex(parts)) => period = period.saturating_mul(parts),
            other => return other,
        }
        at_most("the period of a term in k", period as f64, MAX_INDEX_PERIOD)?;
    }
}

/// Whether the loop has no terms, from the onset on.
pub(crate) fn is_empty(tree: &Loop, values: &Values<'_>, onset: &mut Onset) -> Result<bool> {
    let (_, count) = extent(tree, values, onset)?;
    Ok(onset.sign(&count).is_le())
}

/// The first index, and the number of terms if that is positive.
fn extent(tree: &Loop, values: &Values<'_>, onset: &mut Onset) -> Result<(Linear, Linear)> {
    let mut bound = |node| {
        let value = values.of(node)?;
        let Some(line) = Linear::of(&value)? else { return outside("a bound is not linear in n") };
        onset.avoid(value.divisors())?;
        if line.is_integer()? { Ok(line) } else { Err(Halt::Fractional) }
    };
    let (first, last) = (bound(&tree.first)?, bound(&tree.last)?);
    let count = ((last - &first) * (1, tree.step)).floor()? + 1;
    Ok((first, count))
}

/// The tree with 1/(ab) as (1/a)(1/b). Multiplied out, a denominator might not split again.
fn with_divisors_apart(node: &Node) -> Node {
    let is_product = |operands: &[(bool, Node)]| operands.iter().all(|operand| !operand.0);
    let Ok(node) = node.map_children(|child| Ok::<_, Infallible>(with_divisors_apart(child)));
    let Node::Chain(Operation::Multiply, operands) = node else { return node };
    let apart = operands.into_iter().flat_map(|operand| match operand {
        (true, Node::Chain(Operation::Multiply, divisors)) if is_product(&divisors) => {
            divisors.into_iter().map(|pair| (false, Node::integer(1).over(pair.1))).collect()
        }
        other => vec![other],
    });
    Node::Chain(Operation::Multiply, apart.collect())
}

/// How many of 0..`count` are `s` modulo `q`.
fn share(count: &Linear, q: usize, s: usize) -> Result<Linear> {
    ((count.clone() - s as i32) * (1, q)).ceil()
}

impl Range<'_> {
    /// Whether the index ever gets `s` steps past the first. Only a short, fixed range keeps it back.
    fn reaches(&self, s: usize) -> bool {
        !self.count.slope.is_zero() || self.count.constant > s
    }

    /// The value of a part of the term at q k + s.
    fn value(&self, node: &Node, q: usize, s: usize, onset: &mut Onset) -> Result<Value> {
        let step = u64::from(self.tree.step);
        let index = Value::symbol(k(), 1).scaled(step * q as u64)?;
        let index = index.plus((self.first.clone() + Linear::new(0, step * s as u64)).value())?;
        let index = Some((&self.tree.variable, &index));
        let value = self.values.of_term(node, index).inspect_err(|halt| {
            if let Halt::Pole(_) = halt {
                // Every term with this s has the pole, and the range must grow to reach the first.
                onset.sign(&(self.count.clone() - s as i32));
            }
        })?;
        for divisor in value.divisors() {
            if variables(divisor).contains(&&k()) {
                return outside("the term is divided by a polynomial in k");
            } else if !has_angle_in_k(divisor) {
                onset.avoid([divisor])?;
            } else if vanishes(divisor, &share(&self.count, q, s)?, onset)? {
                return Err(Halt::Pole(Vec::new()));
            }
        }
        Ok(value)
    }

    fn sum(&self, q: usize, onset: &mut Onset) -> Result<Solution> {
        let entry = |s| {
            if self.reaches(s) {
                self.value(&self.tree.body, q, s, onset)
            } else {
                Ok(Value::default())
            }
        };
        let entries = (0..q).map(entry).try_collect()?;
        let sum = sum::sum(entries, &self.count, onset)?;
        onset.avoid(sum.divisors())?;
        Ok(Solution::Sum(sum.everywhere()))
    }

    fn product(&self, q: usize, onset: &mut Onset) -> Result<Solution> {
        let mut nodes = Vec::new();
        factors(&self.tree.body, 1, &mut nodes);
        let (outer, nodes): (Vec<_>, Vec<_>) = nodes.into_iter().partition(|(node, _)| {
            !node.mentions(&self.tree.variable) && self.values.depends_on_n(node)
        });
        let (mut entries, mut is_zero) = (Vec::new(), false);
        for s in (0..q).filter(|&s| self.reaches(s)) {
            let (count, mut list) = (share(&self.count, q, s)?, Vec::new());
            // This finds the poles, also those that cancel.
            self.value(&self.tree.body, q, s, onset)?;
            for (node, e) in nodes.iter().filter(|node| node.1 != 0) {
                let fraction = self.value(node, q, s, onset)?.combined()?;
                is_zero |= *e > 0 && vanishes(&fraction.numerator, &count, onset)?;
                list.push((fraction.numerator, *e));
                for (factor, own) in fraction.denominator {
                    list.push((factor, whole(&(-i64::from(own) * i64::from(*e)).into())?));
                }
            }
            entries.push((list, count));
        }
        if is_zero {
            return Ok(Solution::Sum(Value::default()));
        }
        let mut powers = Powers::default();
        for (list, count) in entries {
            product::multiply(&list, &count, &mut powers, onset)?;
        }
        let outer =
            outer.into_iter().map(|(node, e)| (e < 0, node.clone(), self.count.clone() * e.abs()));
        Ok(Solution::Product(powers, outer.collect()))
    }
}

/// The factors as they were written, with their exponents. Multiplied out they might not split.
fn factors<'a>(node: &'a Node, exponent: i32, list: &mut Vec<(&'a Node, i32)>) {
    let total = |node: &Node| match node {
        Node::Number(x) if x.is_integer() => {
            x.numer().to_i16()?.checked_mul(exponent.try_into().ok()?)
        }
        _ => None,
    };
    cospow_syntax::with_stack(|| match node {
        Node::Chain(Operation::Multiply, operands) => {
            for (divides, operand) in operands {
                factors(operand, if *divides { -exponent } else { exponent }, list);
            }
        }
        Node::Power(parts) if let Some(product) = total(&parts[1]) => {
            factors(&parts[0], product.into(), list)
        }
        _ => list.push((node, exponent)),
    });
}

/// Whether the polynomial is 0 at some k in 0..`count`.
fn vanishes(polynomial: &Polynomial, count: &Linear, onset: &mut Onset) -> Result<bool> {
    if polynomial.is_zero() {
        return Ok(onset.sign(count).is_gt());
    }
    let polynomial = polynomial.normalised()?.1;
    let y = Variable::of([&polynomial].into_iter())?;
    for root in y.factor(&polynomial)?.0 {
        let Some(angle) = root.constant.torsion()? else { continue };
        for (_, place) in y.crossings(&angle, &root.lag, count)? {
            if onset.sign(&place).is_ge()
                && onset.sign(&(count.clone() - &place)).is_gt()
                && place.is_integer()?
            {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
