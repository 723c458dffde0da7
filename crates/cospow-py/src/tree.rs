//! Builds a question from the steps that `_sympy.py` takes through a SymPy expression.

use cospow_syntax::{
    Call, Comparison, Condition, Loop, MAX_NESTING, Name, Node, Operation, Question, Relation,
    Request, Scope, Set, Statement,
};
use trig_field::Rational;

use crate::job::Failure;

/// An operation, its text, and how many of the nodes before it are its operands.
pub type Step = (String, String, usize);

const RELATIONS: [(&str, Relation); 6] = [
    ("==", Relation::Equal),
    ("!=", Relation::Unequal),
    ("<", Relation::Less),
    ("<=", Relation::AtMost),
    (">", Relation::Greater),
    (">=", Relation::AtLeast),
];

fn malformed() -> Failure {
    Failure::Value("the steps make no expression".into())
}

fn relation(sign: &str) -> Result<Relation, Failure> {
    RELATIONS.iter().find(|own| own.0 == sign).map(|own| own.1).ok_or_else(malformed)
}

/// The steps come in postfix order. Those for a relation or a condition stand outside all others.
pub fn question(steps: &[Step]) -> Result<Question, Failure> {
    // Each node with its depth.
    let mut stack: Vec<(Node, usize)> = Vec::new();
    let (mut relations, mut conditions) = (Vec::new(), Vec::new());
    for (operation, text, count) in steps {
        let start = stack.len().checked_sub(*count).ok_or_else(malformed)?;
        let (mut operands, depths): (Vec<_>, Vec<_>) = stack.drain(start..).unzip();
        let depth = 1 + depths.into_iter().max().unwrap_or(0);
        cospow_kernel::at_most("the depth of nesting", depth as f64, 3.0 * MAX_NESTING as f64)
            .map_err(trig_field::Error::from)?;
        match operation.as_str() {
            "relation" => relations.push(relation(text)?),
            "whole" => conditions
                .extend(operands.pop().map(|letter| Condition::Member(letter, Set::Integers))),
            "sign" => {
                operands.push(Node::integer(0));
                let relations = vec![relation(text)?];
                let is_one = operands.len() == 2;
                conditions.extend(
                    is_one.then_some(Condition::Comparison(Comparison {
                        sides: operands,
                        relations,
                    })),
                );
            }
            "parity" => {
                operands.push(Node::integer(2));
                conditions
                    .push(Condition::Congruence(operands.try_into().map_err(|_| malformed())?));
            }
            _ => stack.push((node(operation, text, operands).ok_or_else(malformed)?, depth)),
        }
    }
    let mut sides: Vec<_> = stack.into_iter().map(|pair| pair.0).collect();
    let request = match (sides.len(), relations.len()) {
        (1, 0) => Request::Value(sides.remove(0)),
        (2, 1) => Request::Comparison(Comparison { sides, relations }),
        _ => return Err(malformed()),
    };
    Ok(Question {
        statements: vec![Statement { request, conditions, shape: None }],
        ..Question::default()
    })
}

/// The same as an equation to be solved. An expression is to be 0.
pub fn equation(steps: &[Step]) -> Result<Question, Failure> {
    let mut question = question(steps)?;
    for statement in &mut question.statements {
        statement.request = statement.request.clone().into_solutions().ok_or_else(malformed)?;
    }
    Ok(question)
}

fn node(operation: &str, text: &str, operands: Vec<Node>) -> Option<Node> {
    let chain = |operation, operands: Vec<Node>| {
        Node::chain(operation, operands.into_iter().map(|operand| (false, operand)).collect())
    };
    let range = |operation, operands: Vec<Node>| {
        let [Node::Name(variable), first, last, body] = <[Node; 4]>::try_from(operands).ok()?
        else {
            return None;
        };
        Some(Node::Loop(Box::new(Loop { operation, variable, first, last, step: 1, body })))
    };
    Some(match operation {
        "number" => Node::Number(Rational::from_str_radix(text, 16).ok()?),
        "pi" => Node::Pi(1.into()),
        "i" => Node::Imaginary,
        "infinity" => Node::Infinity,
        "free" => Node::Name(Name::free(text)),
        "defined" => Node::Name(Name::new(text, Scope::Defined)),
        "bound" => Node::Name(Name::new(&format!("k{text}"), Scope::Bound(text.parse().ok()?))),
        "add" => chain(Operation::Add, operands),
        "multiply" => chain(Operation::Multiply, operands),
        "subtract" => <[_; 2]>::try_from(operands).map(|[a, b]| a.minus(b)).ok()?,
        "divide" => <[_; 2]>::try_from(operands).map(|[a, b]| a.over(b)).ok()?,
        "power" => Node::Power(Box::new(operands.try_into().ok()?)),
        "call" => {
            Node::Call(Call::named(text).filter(|call| call.takes(operands.len()))?, operands)
        }
        "sum" => range(Operation::Add, operands)?,
        "product" => range(Operation::Multiply, operands)?,
        _ => return None,
    })
}
