//! Uses the conditions of a statement, as far as numbers settle them.

use std::borrow::Cow;

use cospow_syntax::{Condition, Name, Node, Set, Statement, write};
use itertools::Itertools;

use crate::definitions::Definitions;
use crate::{Error, comparison};

/// The greatest value that is tried for a letter that stands only in conditions.
const MAX_TRIED: u32 = 10_000;

pub(crate) enum Applicability<'a> {
    /// What is left to answer. It has conditions only if its request has letters.
    Applies(Cow<'a, Statement>),
    /// This condition is false.
    Fails(String),
}

pub(crate) fn apply<'a>(
    statement: &'a Statement,
    names: &Definitions,
) -> Result<Applicability<'a>, Error> {
    if statement.conditions.is_empty() {
        return Ok(Applicability::Applies(Cow::Borrowed(statement)));
    }
    let mut left = statement.clone();
    while let Some((letter, value)) = left.conditions.iter().find_map(Condition::as_definition) {
        let (letter, value) = (letter.clone(), names.value(value)?.simplest()?.into_node()?);
        left.trees_mut().for_each(|tree| *tree = tree.substituted(&letter, &value));
    }
    let has_letters = left.request.trees().iter().any(|tree| tree.letters().next().is_some());
    let mut aside = Vec::new();
    for (condition, typed) in
        std::mem::take(&mut left.conditions).into_iter().zip(&statement.conditions)
    {
        if condition.trees().iter().any(|tree| tree.letters().next().is_some()) {
            if has_letters { &mut left.conditions } else { &mut aside }.push(condition);
        } else if !holds(&condition, names)? {
            return Ok(Applicability::Fails(write::condition(typed)));
        }
    }
    if !aside.is_empty() {
        check_possible(aside, names)?;
    }
    Ok(Applicability::Applies(Cow::Owned(left)))
}

fn unusable(cause: &'static str) -> Error {
    trig_sums::Error::Condition(cause).into()
}

fn holds(condition: &Condition, names: &Definitions) -> Result<bool, Error> {
    match condition {
        Condition::Comparison(chain) => comparison::holds(chain, names),
        Condition::Congruence([value, residue, modulus]) => {
            let turns = names.value(&value.clone().minus(residue.clone()).over(modulus.clone()))?;
            Ok(turns.to_rational().is_some_and(|turns| turns.is_integer()))
        }
        Condition::Member(tree, Set::Reals) => Ok(names.value(tree)?.is_real()),
        Condition::Member(tree, set) => {
            let value = names.value(tree)?.to_rational();
            Ok(value.is_some_and(|x| x.is_integer() && (*set == Set::Integers || x.is_positive())))
        }
    }
}

/// Conditions on a letter that the request lacks change no answer, provided that they can be met.
fn check_possible(mut conditions: Vec<Condition>, names: &Definitions) -> Result<(), Error> {
    let letter =
        conditions.iter().flat_map(Condition::trees).flat_map(Node::letters).all_equal_value();
    let letter: Name = letter.map_err(|_| unusable("it has two letters without a value"))?.clone();
    'values: for n in (1..=MAX_TRIED).chain([0]) {
        for k in 0..conditions.len() {
            let mut instance = conditions[k].clone();
            for tree in instance.trees_mut() {
                *tree = tree.substituted(&letter, &Node::integer(n));
            }
            if !holds(&instance, names)? {
                // It will most likely fail for the next value too.
                conditions.swap(0, k);
                continue 'values;
            }
        }
        return Ok(());
    }
    Err(unusable("its letter stands nowhere else, and no small whole number meets it"))
}
