//! Size limits. GMP aborts when memory runs out, so every job is estimated before it starts.

use std::cell::Cell;
use std::fmt;
use std::ops::Add;
use std::time::Duration;

use crate::product::integer_product_nanoseconds;

/// The bits of one integer. MPFR's exponents end just above.
const MAX_INTEGER_BITS: f64 = 1e9;

thread_local! {
    static CURRENT: Cell<Limits> = const { Cell::new(Limits::DEFAULT) };
    static SPENT: Cell<f64> = const { Cell::new(0.0) };
}

/// The memory and time that one operation may be estimated to need: by default 4 GiB and an hour.
///
/// Times are those of one core of a current server. They are computed from the sizes of the
/// input, never measured, so a job is accepted or refused alike on every machine.
///
/// ```
/// use trig_field::{Element, Error, Limits};
///
/// let x: Element = "1 + cos(pi/7)".parse()?;
/// let refused = Limits::default().with_memory(1 << 20).scope(|| x.pow(10_000_000));
/// assert!(matches!(refused, Err(Error::TooLarge(_))));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    memory: u64,
    time: Duration,
}

impl Limits {
    const DEFAULT: Self = Self { memory: 4 << 30, time: Duration::from_secs(3600) };
    /// For trait methods, which cannot report a refusal.
    pub(crate) const NONE: Self = Self { memory: u64::MAX, time: Duration::MAX };

    /// The limits in force on this thread.
    pub fn current() -> Self {
        CURRENT.get()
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
    pub fn scope<T>(self, job: impl FnOnce() -> T) -> T {
        struct Restore(Limits);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0);
            }
        }
        let _restore = Restore(CURRENT.replace(self));
        job()
    }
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
        const KIB: f64 = 1024.0;
        let units: &[(f64, &str)] = match self.resource {
            Resource::Memory => {
                &[(1.0, " bytes"), (KIB, " KiB"), (KIB * KIB, " MiB"), (KIB * KIB * KIB, " GiB")]
            }
            Resource::Time => &[(1.0, " s"), (60.0, " min"), (3600.0, " h"), (86400.0, " days")],
            Resource::Size => &[(1.0, "")],
        };
        let [needed, limit] = [self.needed, self.limit].map(|amount| {
            let (size, unit) = units.iter().rfind(|unit| unit.0 <= amount).unwrap_or(&units[0]);
            match amount / size {
                x if x < 1e9 && unit.is_empty() => x.ceil().to_string(),
                x if x < 1e9 => format!("{}{unit}", (x * 10.0).ceil() / 10.0),
                x if x.is_finite() => format!("{x:.1e}{unit}"),
                _ => format!("10^300{unit} or more"),
            }
        });
        let what = self.what;
        match self.resource {
            Resource::Memory => write!(f, "{what} would need about {needed} of memory")?,
            Resource::Time => write!(f, "{what} would take about {needed}")?,
            Resource::Size => write!(f, "{what} would be {needed}")?,
        }
        write!(f, ", over the limit of {limit}")
    }
}

/// Refuses a size that has a fixed limit.
pub fn at_most(what: &'static str, needed: f64, limit: f64) -> Result<(), TooLarge> {
    within(what, Resource::Size, needed, limit)
}

fn within(what: &'static str, resource: Resource, needed: f64, limit: f64) -> Result<(), TooLarge> {
    // Written so that a NaN, from an estimate that overflowed, is refused too.
    if needed <= limit { Ok(()) } else { Err(TooLarge { what, resource, needed, limit }) }
}

/// The estimated nanoseconds of all the jobs that were accepted on this thread.
pub(crate) fn spent() -> f64 {
    SPENT.get()
}

/// The estimated needs of a job. Floats, so that no estimate can wrap.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    bytes: f64,
    nanoseconds: f64,
    bits: f64,
}

impl Cost {
    /// Time alone.
    pub fn time(nanoseconds: f64) -> Self {
        Self { bytes: 0.0, nanoseconds, bits: 0.0 }
    }

    /// Memory alone.
    pub fn memory(bytes: f64) -> Self {
        Self { bytes, nanoseconds: 0.0, bits: 0.0 }
    }

    /// Writing `count` integers of `bits` bits.
    pub fn integers(count: f64, bits: f64) -> Self {
        let bytes = count * if bits > 0.0 { 48.0 + bits / 8.0 } else { 16.0 };
        Self { bytes, nanoseconds: bytes / 3.0, bits }
    }

    /// A fast product whose result is `count` integers of `bits` bits, with its workspace.
    pub fn product(count: f64, bits: f64) -> Self {
        let words = count * (2.0 + bits / 64.0);
        Self { bytes: 100.0 * words, nanoseconds: 100.0 * words, bits }
    }

    /// `count` greatest common divisors, or conversions to decimal, at `bits` bits.
    pub fn gcds(count: f64, bits: f64) -> Self {
        let each = integer_product_nanoseconds(bits, bits) * (bits / 64.0).max(2.0).log2();
        Self { bytes: bits, nanoseconds: count * each, bits }
    }

    /// The same memory with another time.
    #[must_use]
    pub fn taking(self, nanoseconds: f64) -> Self {
        Self { nanoseconds, ..self }
    }

    /// The same memory, with the work done `count` times.
    #[must_use]
    pub fn repeated(self, count: f64) -> Self {
        self.taking(self.nanoseconds * count)
    }

    /// The estimated time.
    pub fn nanoseconds(self) -> f64 {
        self.nanoseconds
    }

    /// Whether the job fits the current limits. Unlike [`Self::check`] this books no time, so it
    /// suits a forecast for steps that are each checked again.
    pub fn forecast(self, what: &'static str) -> Result<(), TooLarge> {
        let limits = Limits::current();
        within(what, Resource::Memory, self.bytes, limits.memory as f64)?;
        at_most("the number of bits in one integer", self.bits.ceil(), MAX_INTEGER_BITS)?;
        within(what, Resource::Time, self.nanoseconds * 1e-9, limits.time.as_secs_f64())
    }

    /// Accepts the job under the current limits and books its time, or refuses it.
    pub fn check(self, what: &'static str) -> Result<(), TooLarge> {
        self.forecast(what)?;
        SPENT.set(SPENT.get() + self.nanoseconds);
        Ok(())
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            bytes: self.bytes + other.bytes,
            nanoseconds: self.nanoseconds + other.nanoseconds,
            bits: self.bits.max(other.bits),
        }
    }
}
