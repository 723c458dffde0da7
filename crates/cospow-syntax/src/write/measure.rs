//! The one measure that chooses among forms: what a reader must take in.

use cospow_kernel::integers::rational_bits;
use rug::Integer;

use crate::{Call, Node, Terms};

/// The effort of a function, beside 1 for a letter, a short number or an operator.
const CALL: usize = 10;
/// Of an argument that no other function has.
const ANGLE: usize = 4;
/// Of i, of a root, and of each function inside another.
const DETOUR: usize = 5;
/// Of a sum or product over a range, or a Chebyshev polynomial, which the answer should work out.
const UNEVALUATED: usize = 60;
/// A number takes 1 more for so many bits.
const BITS: f64 = 12.0;
/// More arguments are not compared with each other.
const COMPARED_ANGLES: usize = 64;

/// The effort of reading the tree. Functions, different angles and nesting count for more than length.
pub fn effort<'a>(tree: &'a Node) -> usize {
    let mut angles: Vec<&Node> = Vec::new();
    let own = |node: &'a Node| match node {
        Node::Number(x) | Node::Pi(x) => {
            1 + usize::from(!x.is_integer()) + (rational_bits(x) / BITS) as usize
        }
        Node::Imaginary | Node::Infinity => DETOUR,
        Node::Name(_) => 1,
        Node::Chain(_, operands) => operands.len() - usize::from(!operands[0].0),
        Node::Power(parts) if parts[1].as_number().is_some_and(|e| !e.is_integer()) => DETOUR - 2,
        Node::Power(_) => 1,
        Node::Loop(_) => UNEVALUATED,
        Node::Call(Call::Chebyshev(_), arguments) if arguments[0].letters().next().is_none() => {
            UNEVALUATED
        }
        Node::Call(call, _) if call.is_root() => DETOUR - 1,
        Node::Call(_, arguments) => {
            let is_new = !angles.iter().take(COMPARED_ANGLES).any(|known| *known == &arguments[0]);
            angles.extend(is_new.then_some(&arguments[0]));
            let is_nested = arguments.iter().any(Node::has_function);
            CALL + ANGLE * usize::from(is_new) + DETOUR * usize::from(is_nested)
        }
    };
    tree.descendants().map(own).sum()
}

/// What orders the forms of a number: the [`effort`], then the length, and then the size of its numbers.
pub fn rank(tree: &Node) -> (usize, usize, Integer) {
    (effort(tree), super::length(tree), height(tree))
}

/// The largest numerator and denominator of one number in the tree, added up.
pub fn height(tree: &Node) -> Integer {
    let own = |node: &Node| match node {
        Node::Number(x) | Node::Pi(x) => Some(x.numer().clone().abs() + x.denom()),
        _ => None,
    };
    tree.descendants().filter_map(own).max().unwrap_or_default()
}

/// The first of the forms with the least effort.
pub fn easiest(mut forms: Vec<Terms>) -> Terms {
    if forms.len() > 1 {
        forms.sort_by_cached_key(|form| effort(&form.clone().into_node()));
    }
    forms.into_iter().next().unwrap_or_default()
}
