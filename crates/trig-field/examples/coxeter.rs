//! Lists the Coxeter group H4, the 14,400 symmetries of the 600-cell, as exact matrices.
//!
//! Equal matrices hash alike, so a `HashSet` knows which have been seen. No tolerance is needed.
#![allow(clippy::print_stdout)]

use std::collections::HashSet;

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

/// The elements of a finite group, sorted by the length of their shortest word in the generators.
pub fn elements_by_length(generators: &[Matrix]) -> Vec<Vec<Matrix>> {
    let mut layer = vec![Matrix::identity(generators[0].shape().0)];
    let (mut seen, mut layers) = (HashSet::<Matrix>::from_iter(layer.clone()), Vec::new());
    while !layer.is_empty() {
        let products = layer.iter().flat_map(|x| generators.iter().map(move |g| x * g));
        let next = products.filter(|product| seen.insert(product.clone())).collect();
        layers.push(std::mem::replace(&mut layer, next));
    }
    layers
}

fn main() -> Result<(), Error> {
    let layers = elements_by_length(&reflections(H4)?);
    println!("order: {}", layers.iter().map(Vec::len).sum::<usize>());
    println!("longest word: {} letters", layers.len() - 1);

    let trace = |m: &Matrix| (0..4).map(|i| &m[(i, i)]).sum::<Element>();
    let traces: std::collections::BTreeSet<Element> = layers.iter().flatten().map(trace).collect();
    println!("{} traces occur, in rising order:", traces.len());
    traces.iter().for_each(|trace| println!("  {trace}"));
    Ok(())
}

/// The order is the product of the degrees 2, 12, 20 and 30, and the longest element is -1.
#[test]
fn the_group_has_its_known_order() {
    let layers = elements_by_length(&reflections(H4).unwrap());
    assert_eq!((layers.iter().map(Vec::len).sum::<usize>(), layers.len()), (14_400, 61));
    assert_eq!(layers[60], [Matrix::from_fn(4, 4, |i, j| -i32::from(i == j))]);
}
