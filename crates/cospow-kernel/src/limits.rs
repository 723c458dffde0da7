//! Size limits. GMP aborts when memory runs out, so every job is estimated before it starts.

use std::fmt;
use std::time::Duration;

use crate::Stopped;
use crate::context::{LIMITS, Replaced};

/// The memory and time that one operation may be estimated to need: by default 4 GiB and an hour.
///
/// Times are those of one core of a current server. They are computed from the sizes of the
/// input, never measured, so a job is accepted or refused alike on every machine.
///
/// ```
/// # use cospow_kernel::Limits;
/// let tight = Limits::default().with_memory(1 << 20);
/// assert_eq!(tight.scope(Limits::current).memory(), 1 << 20);
/// assert_eq!(Limits::current().memory(), 4 << 30);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    memory: u64,
    time: Duration,
}

impl Limits {
    pub(crate) const DEFAULT: Self = Self { memory: 4 << 30, time: Duration::from_secs(3600) };
    const NONE: Self = Self { memory: u64::MAX, time: Duration::MAX };

    /// The limits in force on this thread.
    pub fn current() -> Self {
        LIMITS.get()
    }

    /// These limits with another bound on memory, in bytes.
    #[must_use]
    pub fn with_memory(self, bytes: u64) -> Self {
        Self { memory: bytes, ..self }
    }

    /// These limits with another bound on estimated time.
    #[must_use]
    pub fn with_time(self, time: Duration) -> Self {
        Self { time, ..self }
    }

    /// The bound on memory, in bytes.
    pub fn memory(self) -> u64 {
        self.memory
    }

    /// The bound on estimated time.
    pub fn time(self) -> Duration {
        self.time
    }

    /// Runs `job` with these limits in force for the calls that it makes on this thread.
    ///
    /// With rayon, open the scope inside each of your parallel closures. A scope around your own
    /// parallel call does not reach the other threads, and does reach whatever jobs this thread
    /// takes on while it waits.
    pub fn scope<T>(self, job: impl FnOnce() -> T) -> T {
        let _limits = Replaced::new(&LIMITS, self);
        job()
    }
}

/// Runs `job` without limits on memory and time and without a watch, for trait methods that cannot report a refusal.
pub fn unlimited<T>(job: impl FnOnce() -> T) -> T {
    Limits::NONE.scope(|| crate::unwatched(job))
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// What a refused job needs too much of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Resource {
    /// Bytes, bounded by [`Limits::memory`].
    Memory,
    /// Estimated seconds, bounded by [`Limits::time`].
    Time,
    /// A size with a fixed limit, such as the degree of a field or the bits of one integer.
    Size,
}

/// A job that is well defined, and was refused for its size.
#[derive(Clone, Debug, PartialEq)]
pub struct TooLarge {
    what: &'static str,
    resource: Resource,
    needed: f64,
    limit: f64,
}

impl TooLarge {
    /// What the job needs too much of.
    pub fn resource(&self) -> Resource {
        self.resource
    }

    /// The estimated need, in the unit of the [resource](Self::resource).
    pub fn needed(&self) -> f64 {
        self.needed
    }

    /// The limit that it passes.
    pub fn limit(&self) -> f64 {
        self.limit
    }
}

impl std::error::Error for TooLarge {}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // With as many digits as it takes to tell the two apart.
        let both = |places| [self.needed, self.limit].map(|x| self.resource.amount(x, places));
        let [needed, limit] = (1..17).map(both).find(|[a, b]| a != b).unwrap_or_else(|| both(1));
        let what = self.what;
        let need = match self.resource {
            Resource::Memory => format!("need about {needed} of memory"),
            Resource::Time => format!("take about {needed}"),
            Resource::Size => format!("be {needed}"),
        };
        crate::pad(f, format_args!("{what} would {need}, over the limit of {limit}"))
    }
}

impl Resource {
    /// `amount` in the largest unit that it fills, with up to `places` digits after the first.
    fn amount(self, amount: f64, places: usize) -> String {
        const KIB: f64 = 1024.0;
        let units: &[(f64, &str)] = match self {
            Self::Memory => {
                &[(1.0, " bytes"), (KIB, " KiB"), (KIB * KIB, " MiB"), (KIB * KIB * KIB, " GiB")]
            }
            Self::Time => &[(1.0, " s"), (60.0, " min"), (3600.0, " h"), (86400.0, " days")],
            Self::Size => &[(1.0, "")],
        };
        let (size, unit) = units.iter().rfind(|unit| unit.0 <= amount).unwrap_or(&units[0]);
        let rounded = |text: String| text.parse::<f64>().unwrap_or(f64::NAN);
        match amount / size {
            x if x < 1.0 => format!("{}{unit}", rounded(format!("{x:.places$e}"))),
            x if x < 1e9 => format!("{}{unit}", rounded(format!("{x:.places$}"))),
            x if x.is_finite() => format!("{:e}{unit}", rounded(format!("{x:.places$e}"))),
            _ => format!("10^300{unit} or more"),
        }
    }
}

/// Why the kernel lets work go no further. Each library turns it into its own error.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Refusal {
    /// The work would pass a limit.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// A watch stopped it.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// Implements `From<Refusal>` for an error enum with the variants `TooLarge` and `Stopped`.
///
/// With `Variant(crate)` it also converts that crate's `Error`: its refusals go to the same two
/// variants, and the rest to the one named.
#[macro_export]
macro_rules! from_refusal {
    ($Error:ty, $Variant:ident($lower:ident)) => {
        $crate::from_refusal!($Error);

        impl From<$lower::Error> for $Error {
            fn from(error: $lower::Error) -> Self {
                match error {
                    $lower::Error::TooLarge(cause) => Self::TooLarge(cause),
                    $lower::Error::Stopped(cause) => Self::Stopped(cause),
                    other => Self::$Variant(other),
                }
            }
        }
    };
    ($Error:ty) => {
        #[doc(hidden)]
        impl From<$crate::Refusal> for $Error {
            fn from(refusal: $crate::Refusal) -> Self {
                match refusal {
                    $crate::Refusal::TooLarge(cause) => Self::TooLarge(cause),
                    $crate::Refusal::Stopped(cause) => Self::Stopped(cause),
                }
            }
        }
    };
}

/// Refuses a size that has a fixed limit.
pub fn at_most(what: &'static str, needed: f64, limit: f64) -> Result<(), TooLarge> {
    within(what, Resource::Size, needed, limit)
}

pub(crate) fn within(
    what: &'static str,
    resource: Resource,
    needed: f64,
    limit: f64,
) -> Result<(), TooLarge> {
    // Written so that a NaN, from an estimate that overflowed, is refused too.
    if needed <= limit { Ok(()) } else { Err(TooLarge { what, resource, needed, limit }) }
}
