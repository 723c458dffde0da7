#![doc = include_str!("../README.md")]

#[cfg(not(target_pointer_width = "64"))]
compile_error!("cospow reads GMP's limbs as u64, and so needs a 64-bit target");

mod ball;
mod bound;
mod budget;
mod context;
mod cost;
pub mod integers;
mod limits;
pub mod modular;
pub mod numbers;
mod operators;
mod padding;
mod pool;
pub mod product;
mod rounded;
mod supervisor;
mod task;
pub mod threads;
mod watch;

pub use ball::Ball;
pub use bound::Bound;
pub use budget::{attempt, budgeted, foresee};
pub use cost::{Cost, integer_product_nanoseconds, spent};
pub use limits::{Limits, Refusal, Resource, TooLarge, at_most, unlimited};
pub use padding::{pad, padded};
pub use rounded::{Rounded, nearby_fraction};
pub use supervisor::supervise;
pub use task::Task;
pub use watch::{Progress, Stopped, Watch, has_deadline, or_panic, poll, unwatched, was_hurried};
