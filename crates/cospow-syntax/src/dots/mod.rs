//! Reads a sum or product with dots as a loop.
//!
//! 1. Patterns are guessed in two ways: [`pattern`] lines up the first terms, and [`general`] takes the
//!    last term for the general one.
//! 2. A pattern is a [`reading`] if it has each written term at a whole index. That is checked exactly, in
//!    the [`normal`] form.
//! 3. The simplest reading is taken, if there is only one.

mod endless;
mod general;
mod normal;
mod pattern;
mod progression;
mod reading;

use cospow_kernel::Refusal;
pub(crate) use endless::endless;
use itertools::Itertools;
use normal::Normal;
use pattern::{Unfinished, unsigned};
use reading::Written;

use crate::{Call, Loop, Name, Node, Operation, Scope};

/// The most operands that make one term, as the two of 3/4 do in 1/2 * 3/4 * ... * 99/100.
const MAX_BLOCK: usize = 4;
/// The most nodes of a term, and the most bits of a number in it.
const MAX_NODES: usize = 120;
const MAX_BITS: u32 = 1 << 12;

type Operand = (bool, Node);

/// Dots in a chain.
pub(crate) struct Gap {
    /// The number of all terms, as in "to n terms".
    pub(crate) count: Option<Node>,
    /// Whether a minus stands before the dots.
    pub(crate) is_subtracted: bool,
    /// A name for the index.
    pub(crate) index: Name,
}

/// Why dots are not read.
#[derive(Debug)]
pub(crate) enum Misfit {
    None,
    /// Two patterns fit, and go on with these terms.
    Two([String; 2]),
    Intricate,
    /// Too few terms stand before dots without end.
    Few,
    /// A term such as n - 1 has no brackets, so that its parts could be terms too.
    Unbracketed,
    Refusal(Refusal),
}

impl From<Unfinished> for Misfit {
    fn from(_: Unfinished) -> Self {
        Self::Intricate
    }
}

impl From<Refusal> for Misfit {
    fn from(cause: Refusal) -> Self {
        Self::Refusal(cause)
    }
}

/// The operands before and after the gap, with a loop in the place of those that belong to it.
pub(crate) fn fill(
    operation: Operation,
    before: &[Operand],
    after: &[Operand],
    gap: &Gap,
) -> Result<Vec<Operand>, Misfit> {
    let filled = with_whole_bounds(operation, before, after, gap);
    let is_bare =
        |own: &&Operand| is_polynomial(&own.1) && !matches!(own.1, Node::Chain(Operation::Add, _));
    if operation == Operation::Multiply
        || after.first().is_none_or(|last| last.1.names().next().is_none())
    {
        return filled.map(Filled::into_operands);
    }
    // In `n + 1 + ... + 2n` the first term may be n + 1.
    if let Ok(own) = &filled
        && own.before.last().filter(is_bare).is_some_and(|own| own.1.names().next().is_some())
        && before[own.before.len()].1.as_number().is_some()
    {
        return Err(Misfit::Unbracketed);
    }
    // And the last may be 2n - 1.
    let [last, next, rest @ ..] = after else { return filled.map(Filled::into_operands) };
    let is_used = filled.as_ref().is_ok_and(|own| own.after.len() <= rest.len());
    if is_used || ![last, next].iter().all(is_bare) || last.0 {
        return filled.map(Filled::into_operands);
    }
    let joined =
        [&[(false, Node::Chain(Operation::Add, vec![last.clone(), next.clone()]))], rest].concat();
    match (filled, with_whole_bounds(operation, before, &joined, gap)) {
        (Ok(own), Ok(_)) if Normal::of(&own.range.last).is_whole() => Err(Misfit::Unbracketed),
        (Ok(own), Ok(other))
            if Normal::of(&other.range.last).is_whole() && other.after.len() < own.after.len() =>
        {
            Ok(other.into_operands())
        }
        (Ok(_), Ok(_)) => Err(Misfit::Unbracketed),
        (Ok(own), Err(_)) | (Err(Misfit::None), Ok(own)) => Ok(own.into_operands()),
        (Err(cause), _) => Err(cause),
    }
}

/// A loop, and the operands that it leaves on each side.
struct Filled {
    before: Vec<Operand>,
    range: Loop,
    after: Vec<Operand>,
}

impl Filled {
    fn into_operands(self) -> Vec<Operand> {
        [self.before, self.after].join(&(false, Node::Loop(Box::new(self.range))))
    }
}

/// Whether it is made of numbers and of letters that count, by sums, products and powers.
fn is_polynomial(node: &Node) -> bool {
    node.names().all(normal::counts)
        && !node
            .descendants()
            .any(|own| matches!(own, Node::Call(..) | Node::Pi(_) | Node::Loop(_)))
}

/// The normal form takes letters such as n and r for whole numbers, and only those in the bounds surely are.
/// So if there are others, the terms are read once more with a mark on each of those.
fn with_whole_bounds(
    operation: Operation,
    before: &[Operand],
    after: &[Operand],
    gap: &Gap,
) -> Result<Filled, Misfit> {
    let guess = find(operation, before, after, gap)?;
    let is_doubtful = |name: &&Name| {
        normal::counts(name)
            && !matches!(name.scope(), Scope::Bound(_))
            && !guess.range.first.mentions(name)
            && !guess.range.last.mentions(name)
    };
    let doubtful = before
        .iter()
        .chain(after)
        .flat_map(|own| own.1.names())
        .filter(is_doubtful)
        .sorted()
        .dedup();
    let marked = doubtful.map(|name| (name.clone(), Name::free(&format!("{name}'")))).collect_vec();
    if marked.is_empty() {
        return Ok(guess);
    }
    let mark = |tree: &Node| {
        marked.iter().fold(tree.clone(), |tree, (name, own)| {
            tree.substituted(name, &Node::Name(own.clone()))
        })
    };
    let unmark = |tree: &Node| {
        marked.iter().fold(tree.clone(), |tree, (name, own)| {
            tree.substituted(own, &Node::Name(name.clone()))
        })
    };
    let [marked_before, marked_after] =
        [before, after].map(|list| list.iter().map(|own| (own.0, mark(&own.1))).collect_vec());
    let own = find(operation, &marked_before, &marked_after, gap)?;
    let [first, last, body] = [&own.range.first, &own.range.last, &own.range.body].map(unmark);
    let (before, after) =
        (before[..own.before.len()].to_vec(), after[after.len() - own.after.len()..].to_vec());
    Ok(Filled { before, range: Loop { first, last, body, ..own.range }, after })
}

fn find(
    operation: Operation,
    before: &[Operand],
    after: &[Operand],
    gap: &Gap,
) -> Result<Filled, Misfit> {
    let is_small = |own: &&Operand| is_small(&own.1);
    let (start, end) = (
        before.len() - before.iter().rev().take_while(is_small).count(),
        after.iter().take_while(is_small).count(),
    );
    if start == before.len()
        || end == 0 && gap.count.is_none()
        || gap.count.as_ref().is_some_and(|count| start > 0 || !self::is_small(count))
    {
        return Err(Misfit::Intricate);
    }
    let term = |block: &[Operand]| Node::chain(operation, block.to_vec());
    let has_minus = || {
        before[start..]
            .iter()
            .chain(&after[..end])
            .any(|own| unsigned(&term(std::slice::from_ref(own))).0)
    };
    // The n terms of a sum are its operands.
    let most = if gap.count.is_some() && operation == Operation::Add { 1 } else { MAX_BLOCK };
    for size in (1..=most).filter(|_| !gap.is_subtracted || has_minus()) {
        let (blocks, last) = (before[start..].rchunks_exact(size), &before[before.len() - 1].1);
        let rest = blocks.remainder();
        let leading = blocks.rev().map(term).collect_vec();
        let alike = leading
            .iter()
            .rev()
            .take_while(|own| leading.last().is_some_and(|last| are_alike(own, last)))
            .count();
        let is_cut = rest.last().is_some_and(|own| {
            gap.count.is_some() || alike == leading.len() && are_alike(&own.1, last)
        });
        if leading.is_empty() || is_cut {
            continue;
        }
        let trailing = after[..end].chunks_exact(size).map(term).collect_vec();
        let count = gap.count.as_ref().map(Normal::of);
        let reading =
            match (Written { before: &leading, alike, after: &trailing, count, index: &gap.index })
                .reading()
            {
                Err(Misfit::None) => continue,
                other => other?,
            };
        // The end of `n + n-1 + n-2 + ... + 2 + 1` is not the one term 3.
        let is_numeric = |block: &Node| block.names().next().is_none();
        if operation == Operation::Add
            && size > 1
            && trailing[..reading.after].iter().any(is_numeric)
            && !leading.iter().all(is_numeric)
        {
            return Err(Misfit::Unbracketed);
        }
        let [first, last, body] = reading.as_loop(&gap.index);
        let range = Loop { operation, variable: gap.index.clone(), first, last, step: 1, body };
        let (before, after) =
            (&before[..before.len() - size * reading.before], &after[size * reading.after..]);
        return Ok(Filled { before: before.to_vec(), range, after: after.to_vec() });
    }
    Err(Misfit::None)
}

fn is_small(node: &Node) -> bool {
    node.descendants().enumerate().all(|(j, own)| match own {
        Node::Loop(_) => false,
        Node::Number(x) => {
            j < MAX_NODES
                && x.numer().significant_bits().max(x.denom().significant_bits()) <= MAX_BITS
        }
        _ => j < MAX_NODES,
    })
}

/// Whether they have the same functions, or have none and the same letters.
fn are_alike(a: &Node, b: &Node) -> bool {
    let functions = |node: &Node| {
        let calls = node
            .descendants()
            .filter_map(|own| if let Node::Call(call, _) = own { Some(*call) } else { None });
        calls.filter(|own| !matches!(own, Call::Factorial | Call::Binomial)).sorted().collect_vec()
    };
    functions(a) == functions(b)
        && (!functions(a).is_empty() || a.names().sorted().dedup().eq(b.names().sorted().dedup()))
}
