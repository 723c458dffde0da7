//! The benchmark jobs, shared by criterion and by the comparison with the peers.

mod inputs;
mod jobs;

pub use inputs::{digest, integers};
pub use jobs::{JOBS, Job, Kind, Prepared};
