//! Builds a question from steps: those through a SymPy expression, or those of Python's operators.

use cospow_syntax::{
    Call, Comparison, Condition, Loop, MAX_NESTING, Name, Node, Operation, Question, Relation,
    Request, Scope, Set, Statement,
};
use pyo3::FromPyObject;
use trig_field::Rational;

use crate::job::Failure;
use crate::{Exact, Letters};

/// The most nodes that a substitution may give.
const MAX_NODES: f64 = 1e6;

#[derive(Clone, FromPyObject)]
pub enum Step {
    /// Its name, its text, and how many of the trees before it are its operands.
    Operation(String, String, usize),
    Number(Exact),
    Letters(Letters),
}

/// A tree, with the conditions of the expressions in it.
struct Tree {
    node: Node,
    depth: usize,
    conditions: Vec<Condition>,
}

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
    let mut stack: Vec<Tree> = Vec::new();
    let (mut relations, mut conditions) = (Vec::new(), Vec::new());
    for step in steps {
        let Step::Operation(operation, text, count) = step else {
            stack.push(Tree::leaf(step)?);
            continue;
        };
        let start = stack.len().checked_sub(*count).ok_or_else(malformed)?;
        let trees = stack.split_off(start);
        if !["relation", "whole", "sign", "parity"].contains(&operation.as_str()) {
            stack.push(Tree::of(operation, text, trees)?);
            continue;
        }
        let mut operands: Vec<_> = trees.into_iter().map(|tree| tree.node).collect();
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
            _ => {
                operands.push(Node::integer(2));
                conditions
                    .push(Condition::Congruence(operands.try_into().map_err(|_| malformed())?));
            }
        }
    }
    conditions.extend(Tree::conditions(&stack));
    let mut sides: Vec<_> = stack.into_iter().map(|tree| tree.node).collect();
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

impl Tree {
    fn leaf(step: &Step) -> Result<Self, Failure> {
        let (node, conditions) = match step {
            Step::Number(x) => (x.number().simplest()?.into_node()?, Vec::new()),
            Step::Letters(x) => x.trees(),
            Step::Operation(..) => return Err(malformed()),
        };
        Ok(Self { depth: node.depth(), node, conditions })
    }

    /// Those of all the trees, each once.
    fn conditions(trees: &[Self]) -> Vec<Condition> {
        let mut all = Vec::new();
        for condition in trees.iter().flat_map(|tree| &tree.conditions) {
            if !all.contains(condition) {
                all.push(condition.clone());
            }
        }
        all
    }

    fn of(operation: &str, text: &str, mut trees: Vec<Self>) -> Result<Self, Failure> {
        let tree = match (operation, &mut trees[..]) {
            ("substitute", [whole, values @ ..]) => {
                whole.substitute(text, values)?;
                Self { conditions: Self::conditions(&trees), ..trees.swap_remove(0) }
            }
            ("then", [first, second]) => {
                first.extend(text, second)?;
                Self { conditions: Self::conditions(&trees), ..trees.swap_remove(0) }
            }
            _ => Self {
                conditions: Self::conditions(&trees),
                depth: 1 + trees.iter().map(|tree| tree.depth).max().unwrap_or(0),
                node: node(operation, text, trees.into_iter().map(|tree| tree.node).collect())
                    .ok_or_else(malformed)?,
            },
        };
        at_most("the depth of nesting", tree.depth, 3.0 * MAX_NESTING as f64)?;
        Ok(tree)
    }

    /// Applies one of `+ - * /`. A long sum or product stays one chain.
    fn extend(&mut self, sign: &str, other: &Self) -> Result<(), Failure> {
        let operation = match sign {
            "+" | "-" => Operation::Add,
            "*" | "/" => Operation::Multiply,
            _ => return Err(malformed()),
        };
        let link = (matches!(sign, "-" | "/"), other.node.clone());
        match &mut self.node {
            Node::Chain(own, links) if *own == operation => links.push(link),
            node => {
                let first = std::mem::replace(node, Node::integer(0));
                *node = Node::Chain(operation, vec![(false, first), link]);
                self.depth += 1;
            }
        }
        self.depth = self.depth.max(other.depth + 1);
        Ok(())
    }

    /// Puts the values in for the letters, which spaces separate, all at once.
    fn substitute(&mut self, letters: &str, values: &[Self]) -> Result<(), Failure> {
        // The variables of two loops could be taken for one.
        if self.node.has_loop() && values.iter().any(|value| value.node.has_loop()) {
            return Err(Failure::Value(
                "a sum or product over a range cannot be put into another".into(),
            ));
        }
        let names: Vec<_> = letters.split(' ').map(Name::free).collect();
        let value =
            |name: &Name| names.iter().zip(values).find(|own| own.0 == name).map(|own| &own.1.node);
        for tree in
            self.conditions.iter_mut().flat_map(Condition::trees_mut).chain([&mut self.node])
        {
            let mut size = 0;
            for own in tree.names().filter_map(value) {
                size += own.descendants().count();
                at_most("the size of an expression", size, MAX_NODES)?;
            }
            *tree = tree.with_names(&|name| value(name).cloned());
        }
        self.depth = self.node.depth();
        Ok(())
    }
}

fn at_most(what: &'static str, needed: usize, limit: f64) -> Result<(), trig_field::Error> {
    Ok(cospow_kernel::at_most(what, needed as f64, limit)?)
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
        "negate" => Node::Chain(Operation::Add, operands.into_iter().map(|x| (true, x)).collect()),
        "power" => Node::Power(Box::new(operands.try_into().ok()?)),
        "call" if text == "sqrt" => <[_; 1]>::try_from(operands).map(|[x]| x.sqrt()).ok()?,
        "call" if text == "cbrt" => <[_; 1]>::try_from(operands).map(|[x]| x.cbrt()).ok()?,
        "call" => {
            Node::Call(Call::named(text).filter(|call| call.takes(operands.len()))?, operands)
        }
        "sum" => range(Operation::Add, operands)?,
        "product" => range(Operation::Multiply, operands)?,
        _ => return None,
    })
}
