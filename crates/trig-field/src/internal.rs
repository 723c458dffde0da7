//! Shared with the other crates of the workspace. **Not part of the API**: anything here may
//! change in any release.

pub use crate::element::{check_printable, power_cost};
pub use crate::galois::galois_sum;
pub use crate::level::odd_numerator;
pub use crate::multiple_angle::chebyshev;
