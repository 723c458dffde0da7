//! Counts the points in which the diagonals of a regular 30-gon cross.
//!
//! Many diagonals meet in one point, and many others nearly do. Exact coordinates tell which.
#![allow(clippy::print_stdout)]

use std::collections::{BTreeMap, HashMap};

use itertools::Itertools;
use trig_field::{Angle, Element, Error};

/// x and y.
pub type Point = (Element, Element);

/// The points with a x + b y = c.
struct Line {
    a: Element,
    b: Element,
    c: Element,
}

impl Line {
    fn through((x, y): &Point, (u, v): &Point) -> Self {
        Self { a: v - y, b: x - u, c: x * v - y * u }
    }

    /// By Cramer's rule.
    fn meet(&self, other: &Self) -> Result<Point, Error> {
        let scale = (&self.a * &other.b - &self.b * &other.a).inverse()?;
        let x = &self.c * &other.b - &self.b * &other.c;
        let y = &self.a * &other.c - &self.c * &other.a;
        Ok((x * &scale, y * &scale))
    }
}

/// Each crossing inside the regular n-gon, with the number of pairs of diagonals through it.
pub fn crossings(n: u32) -> Result<HashMap<Point, u32>, Error> {
    let angles = (0..n).map(|k| Angle::pi() * (2 * k) / n);
    let corners: Vec<Point> = angles.map(|t| Ok::<_, Error>((t.cos()?, t.sin()?))).try_collect()?;
    let mut points = HashMap::new();
    // Any four corners, in their order round the circle, span exactly one crossing pair.
    for [p, q, r, s] in corners.iter().array_combinations() {
        *points.entry(Line::through(p, r).meet(&Line::through(q, s))?).or_default() += 1;
    }
    Ok(points)
}

fn main() -> Result<(), Error> {
    let points = crossings(30)?;
    println!("{} crossings", points.len());
    let counts: BTreeMap<u32, usize> = points.into_values().counts().into_iter().collect();
    for (pairs, count) in counts {
        // k lines make k (k - 1) / 2 pairs.
        println!("{count:6} of {} diagonals", (2 * pairs).isqrt() + 1);
    }
    Ok(())
}

/// The counts are those of Poonen and Rubinstein, OEIS A006561.
#[test]
fn the_known_counts() {
    assert_eq!([7, 12, 30].map(|n| crossings(n).unwrap().len()), [35, 301, 16_801]);
}
