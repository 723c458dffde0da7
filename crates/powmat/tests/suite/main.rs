//! The tests of powmat, in one binary.

mod algebra;
mod matrices;
mod sums;

use powmat::Level;

fn level(n: u32) -> Level {
    Level::new(n).unwrap()
}
