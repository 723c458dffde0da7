#![doc = include_str!("../README.md")]

mod enclosure;

pub use enclosure::{Enclosed, Enclosure};
