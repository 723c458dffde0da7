//! Writes cos(n acos(x)) as T_n(x) again, which has a value for every x.

use cospow_syntax::Function::Cos;
use cospow_syntax::{Call, Family, Node, Operation};

/// The form of a question without any acos that a Chebyshev polynomial in it has brought, if it can
/// do without.
pub(crate) fn without_arccosines(form: Node, question: &Node) -> Option<Node> {
    let is_general = |node: &Node| matches!(node, Node::Call(Call::Chebyshev(_), own) if own[0].letters().next().is_some());
    if question.descendants().any(is_general) { rewritten(&form).ok() } else { Some(form) }
}

fn rewritten(tree: &Node) -> Result<Node, ()> {
    match tree {
        Node::Call(Call::Trig(Cos), angle)
            if let Node::Chain(Operation::Multiply, factors) = &angle[0]
                && let Some(((false, Node::Call(Call::Arc(Cos), x)), index)) =
                    factors.split_last()
                && index
                    .iter()
                    .all(|own| !own.0 && matches!(own.1, Node::Name(_) | Node::Number(_))) =>
        {
            let index = Node::chain(Operation::Multiply, index.to_vec());
            Ok(Node::Call(Call::Chebyshev(Family::T), vec![index, rewritten(&x[0])?]))
        }
        Node::Call(Call::Arc(Cos), _) => Err(()),
        other => other.map_children(rewritten),
    }
}
