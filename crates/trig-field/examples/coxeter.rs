//! Lists the Coxeter group H4, the 14,400 symmetries of the 600-cell, as exact matrices.
//!
//! Equal matrices hash alike, so a `HashSet` knows which have been seen. No tolerance is needed.
#![allow(clippy::print_stdout)]

use std::collections::{BTreeSet, HashSet};

use trig_field::{Angle, Element, Error, Matrix};

/// Entry (i, j) is the order of the product of the i-th and the j-th generator.
pub const H4: [[u32; 4]; 4] = [[1, 5, 2, 2], [5, 1, 3, 2], [2, 3, 1, 3], [2, 2, 3, 1]];

/// The generators on the basis of simple roots: the i-th adds 2cos(pi/m_ij) times root i to root j.
pub fn reflections<const N: usize>(orders: [[u32; N]; N]) -> Result<Vec<Matrix>, Error> {
    let mut generators = vec![Matrix::identity(N); N];
    for (i, generator) in generators.iter_mut().enumerate() {
        for (j, order) in orders[i].into_iter().enumerate() {
            generator[(i, j)] += 2 * Angle::new(1, order)?.cos()?;
        }
    }
    Ok(generators)
}

/// The finite group that the matrices generate, and how many of its elements have a shortest word
/// of 0, 1, 2, ... letters.
pub fn enumerate(generators: &[Matrix]) -> (HashSet<Matrix>, Vec<usize>) {
    let mut layer = vec![Matrix::identity(generators[0].shape().0)];
    let (mut group, mut counts) = (HashSet::from_iter(layer.clone()), Vec::new());
    while !layer.is_empty() {
        counts.push(layer.len());
        let products = layer.iter().flat_map(|x| generators.iter().map(move |g| x * g));
        layer = products.filter(|product| group.insert(product.clone())).collect();
    }
    (group, counts)
}

fn main() -> Result<(), Error> {
    let (group, counts) = enumerate(&reflections(H4)?);
    println!("order: {}", group.len());
    println!("longest word: {} letters", counts.len() - 1);

    let trace = |m: &Matrix| (0..4).map(|i| &m[(i, i)]).sum::<Element>();
    let traces: BTreeSet<Element> = group.iter().map(trace).collect();
    println!("{} traces occur, in rising order:", traces.len());
    traces.iter().for_each(|trace| println!("  {trace}"));
    Ok(())
}

/// The order is the product of the degrees 2, 12, 20 and 30, and the longest element is -1.
#[test]
fn the_group_has_its_known_order() {
    let (group, counts) = enumerate(&reflections(H4).unwrap());
    assert_eq!((group.len(), counts.len()), (14_400, 61));
    assert!(group.contains(&Matrix::from_fn(4, 4, |i, j| -i32::from(i == j))));
}
