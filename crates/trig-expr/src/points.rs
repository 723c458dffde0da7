//! Exact values for the letters, at which a statement is tried.
//!
//! Simple values come first, since they make the best counterexamples. Then come fractions from a
//! fixed pseudo-random sequence, near 0, the bounds in the conditions, and the numbers in the statement.

use std::collections::{BTreeMap, BTreeSet};

use cospow_syntax::{Call, Name, Node, Operation, Relation};
use rug::Rational;

use crate::Enclosure;
use crate::error::Result;
use crate::ring::Range;
use crate::setting::Setting;

/// As multiples of pi for a letter in an angle.
const SIMPLE_ANGLES: [(i32, i32); 12] = [
    (1, 2),
    (1, 3),
    (1, 4),
    (1, 6),
    (0, 1),
    (2, 3),
    (-1, 2),
    (1, 1),
    (-1, 3),
    (3, 4),
    (5, 4),
    (3, 2),
];
const SIMPLE_NUMBERS: [(i32, i32); 12] = [
    (1, 1),
    (2, 1),
    (-1, 1),
    (1, 2),
    (0, 1),
    (3, 1),
    (-1, 2),
    (-2, 1),
    (1, 3),
    (4, 1),
    (-3, 1),
    (5, 1),
];
const SIMPLE_POINTS: usize = 48;
const RANDOM_POINTS: usize = 200;
/// How far from a constant a random value may lie, in turn.
const REACHES: [(i64, i64); 5] = [(1, 1), (7, 1), (30, 1), (1, 10), (200, 1)];
/// A prime, so that no small multiple of a value is whole.
const DENOMINATOR: i64 = 101;

/// A value for each letter that is free to take any.
#[derive(Clone, Debug)]
pub(crate) struct Point(BTreeMap<Name, Node>);

impl Point {
    /// The tree of the statement, as a constant.
    pub(crate) fn put_into(&self, tree: &Node, setting: &Setting) -> Node {
        setting.applied(tree).with_names(&|name| self.0.get(name).cloned())
    }

    pub(crate) fn enclose(&self, tree: &Node, setting: &Setting) -> Result<Enclosure> {
        let constant = |tree: &Node| Enclosure::of(tree, &|_| Enclosure::Unknown);
        let mut values = BTreeMap::new();
        for letter in setting.letters.keys() {
            values.insert(letter, constant(&self.put_into(&Node::Name(letter.clone()), setting))?);
        }
        Ok(Enclosure::of(tree, &|name| values.get(name).cloned().unwrap_or(Enclosure::Unknown))?)
    }

    /// Whether it is proved to meet the conditions.
    pub(crate) fn is_admitted(&self, setting: &Setting) -> Result<bool> {
        for gap in &setting.gaps {
            if !matches!(self.enclose(gap, setting)?, Enclosure::Value(_)) {
                return Ok(false);
            }
        }
        for (left, relation, right) in &setting.bounds {
            if self.enclose(left, setting)?.decide(*relation, &self.enclose(right, setting)?)
                != Some(true)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Knuth's linear congruential generator for MMIX.
struct Sequence(u64);

impl Sequence {
    fn below(&mut self, end: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % end
    }
}

/// The simple points for a statement with these trees. They need not be admitted.
pub(crate) fn simple<'a>(
    trees: &'a [Node],
    setting: &'a Setting,
) -> impl Iterator<Item = Point> + 'a {
    let angles = trees.iter().flat_map(Node::angles);
    let in_angles: BTreeSet<_> =
        angles.filter(|angle| !has_inverse(angle)).flat_map(Node::letters).collect();
    let mut sequence = Sequence(1);
    (0..SIMPLE_POINTS).map(move |k| {
        let value = |(letter, range): (&Name, &Range)| {
            let at =
                if k < SIMPLE_NUMBERS.len() { k } else { sequence.below(SIMPLE_NUMBERS.len()) };
            (
                letter.clone(),
                match range.is_whole() {
                    true => Node::integer(SIMPLE_NUMBERS[at].0 * SIMPLE_NUMBERS[at].1.pow(2)),
                    false if in_angles.contains(letter) && SIMPLE_ANGLES[at].0 != 0 => {
                        Node::Pi(SIMPLE_ANGLES[at].into())
                    }
                    false => Node::Number(SIMPLE_NUMBERS[at].into()),
                },
            )
        };
        Point(setting.letters.iter().map(value).collect())
    })
}

fn has_inverse(tree: &Node) -> bool {
    tree.descendants().any(|node| matches!(node, Node::Call(Call::Arc(_), _)))
}

/// The other points.
pub(crate) fn random<'a>(
    trees: &'a [Node],
    setting: &'a Setting,
) -> impl Iterator<Item = Point> + 'a {
    let sides = setting
        .bounds
        .iter()
        .filter(|own| own.1 != Relation::Unequal)
        .flat_map(|own| [&own.0, &own.2]);
    let constants: Vec<_> =
        sides.filter(|side| side.letters().next().is_none()).map(Some).chain([None]).collect();
    let numbers =
        trees.iter().flat_map(Node::descendants).filter(|node| matches!(node, Node::Number(_)));
    let numbers: Vec<_> = numbers.take(RANDOM_POINTS).collect();
    let mut sequence = Sequence(2);
    (0..RANDOM_POINTS).map(move |k| {
        let value = |(letter, range): (&Name, &Range)| {
            let share = Rational::from((
                sequence.below(2 * DENOMINATOR as usize - 1) as i64 + 1 - DENOMINATOR,
                DENOMINATOR,
            ));
            let reach = REACHES[(k + usize::from(range.is_whole())) % REACHES.len()];
            let offset = Node::Number(share * Rational::from(reach));
            let value = match constants[sequence.below(constants.len())] {
                Some(bound) => offset.plus(bound.clone()),
                None if k < RANDOM_POINTS / 2 || numbers.is_empty() => offset,
                None => {
                    let number =
                        (sequence.below(2) == 0, numbers[sequence.below(numbers.len())].clone());
                    Node::Chain(Operation::Add, vec![(false, offset), number])
                }
            };
            (letter.clone(), if range.is_whole() { value.apply(Call::Floor) } else { value })
        };
        Point(setting.letters.iter().map(value).collect())
    })
}
