//! The values of trees within one class of n, where solved loops stand as names.

use cospow_syntax::{Name, Node, Scope, Value as _};
use trig_expr::ring::Value;

use crate::algebra::{Admitted, raised};
use crate::class::Class;
use crate::error::{Result, outside};
use crate::linear::Linear;
use crate::solution::Solution;

#[derive(Debug)]
pub(crate) struct Values<'a> {
    pub(crate) class: Class,
    /// The name of n.
    pub(crate) letter: &'a Name,
    solutions: Vec<(Name, Solution)>,
}

impl<'a> Values<'a> {
    pub(crate) fn new(class: Class, letter: &'a Name) -> Self {
        Self { class, letter, solutions: Vec::new() }
    }

    /// A new name that stands for the solution. The reader accepts none like it.
    pub(crate) fn name(&mut self, solution: Solution) -> Node {
        let name = Name::new(&format!("#{}", self.solutions.len()), Scope::Defined);
        self.solutions.push((name.clone(), solution));
        Node::Name(name)
    }

    pub(crate) fn solution(&self, name: &Name) -> Option<&Solution> {
        self.solutions.iter().find(|own| own.0 == *name).map(|own| &own.1)
    }

    pub(crate) fn depends_on_n(&self, tree: &Node) -> bool {
        tree.names().any(|name| name == self.letter || self.solution(name).is_some())
    }

    pub(crate) fn of(&self, tree: &Node) -> Result<Value> {
        self.of_term(tree, None)
    }

    /// The value where a loop's variable has a value too.
    pub(crate) fn of_term(&self, tree: &Node, index: Option<(&Name, &Value)>) -> Result<Value> {
        let lookup = |name: &Name| match (index, self.solution(name)) {
            (Some((variable, value)), _) if variable == name => Ok(value.clone()),
            (_, Some(solution)) => self.of_solution(solution),
            _ if name == self.letter => {
                Ok(Linear::new(self.class.modulus, self.class.residue).value())
            }
            _ => outside("a range inside a term depends on k or n"),
        };
        Ok(cospow_syntax::evaluate_with(tree, &|name| lookup(name).map(Admitted))?.0)
    }

    fn of_solution(&self, solution: &Solution) -> Result<Value> {
        let (powers, others) = match solution {
            Solution::Sum(value) => return Ok(value.clone()),
            Solution::Product(powers, others) => (powers, others),
        };
        let mut product = Admitted::number(1.into());
        for (base, exponent) in &powers.0 {
            product = product.multiply(Admitted(raised(base, &Value::number(exponent))?))?;
        }
        for (divides, factor, exponent) in others {
            let power = Admitted(raised(&self.of(factor)?, &exponent.value())?);
            product = if *divides { product.divide(power) } else { product.multiply(power) }?;
        }
        Ok(product.0)
    }
}
