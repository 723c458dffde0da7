//! Writes cos(n acos(x)) as T_n(x) again, which has a value for every x.

use cospow_syntax::Function::Cos;
use cospow_syntax::{Call, Family, Name, Node, Operation};

/// The form of a question without any acos that a Chebyshev polynomial in it has brought, if it can
/// do without.
pub(crate) fn without_arccosines(form: Node, question: &Node) -> Option<Node> {
    let indices = question.descendants().filter_map(|node| match node {
        Node::Call(Call::Chebyshev(_), arguments) => arguments.first(),
        _ => None,
    });
    let whole: Vec<_> = indices.flat_map(Node::letters).collect();
    if whole.is_empty() { Some(form) } else { rewritten(&form, &whole).ok() }
}

fn rewritten(tree: &Node, whole: &[&Name]) -> Result<Node, ()> {
    let is_whole = |(divides, factor): &(bool, Node)| match factor {
        Node::Name(letter) => !divides && whole.contains(&letter),
        other => !divides && other.as_number().is_some_and(|x| x.is_integer()),
    };
    match tree {
        Node::Call(Call::Trig(Cos), angle)
            if let Node::Chain(Operation::Multiply, factors) = &angle[0]
                && let Some(((false, Node::Call(Call::Arc(Cos), x)), index)) =
                    factors.split_last()
                && index.iter().all(is_whole) =>
        {
            let index = Node::chain(Operation::Multiply, index.to_vec());
            Ok(Node::Call(Call::Chebyshev(Family::T), vec![index, rewritten(&x[0], whole)?]))
        }
        Node::Call(Call::Arc(Cos), _) => Err(()),
        other => other.map_children(|child| rewritten(child, whole)),
    }
}
