//! Estimates of memory and time.

use std::ops::Add;

use crate::context::SPENT;
use crate::limits::within;
use crate::watch::Watches;
use crate::{Limits, Refusal, Resource, TooLarge, at_most};

/// The bits of one integer. MPFR's exponents end just above.
const MAX_INTEGER_BITS: f64 = 1e9;

/// The estimated nanoseconds of all the jobs that were accepted on this thread.
pub fn spent() -> f64 {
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

    /// Whether the job fits the current limits, for a choice between methods.
    pub fn fits(self) -> bool {
        self.within_limits("").is_ok()
    }

    fn within_limits(self, what: &'static str) -> Result<(), TooLarge> {
        let limits = Limits::current();
        within(what, Resource::Memory, self.bytes, limits.memory() as f64)?;
        at_most("the number of bits in one integer", self.bits.ceil(), MAX_INTEGER_BITS)?;
        crate::budget::allow(what, self.nanoseconds)?;
        within(what, Resource::Time, self.nanoseconds * 1e-9, limits.time().as_secs_f64())
    }

    /// Refuses the job if it passes the current limits, or if a watch stops it. Unlike
    /// [`Self::check`] this books no time, so it suits work whose steps are each checked again.
    pub fn forecast(self, what: &'static str) -> Result<(), Refusal> {
        let seconds = self.nanoseconds * 1e-9;
        Watches::with(|watches| {
            watches.iter().for_each(|watch| watch.record(self.bytes, seconds));
            self.within_limits(what)?;
            watches.iter().try_for_each(|watch| watch.admit(what, seconds))
        })
    }

    /// Accepts the job as [`Self::forecast`] does, and books its time.
    pub fn check(self, what: &'static str) -> Result<(), Refusal> {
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

/// The estimated time of one GMP product of integers with these numbers of bits, in nanoseconds.
pub fn integer_product_nanoseconds(a_bits: f64, b_bits: f64) -> f64 {
    let (short, long) =
        ((a_bits.min(b_bits) / 64.0).max(1.0), (a_bits.max(b_bits) / 64.0).max(1.0));
    // Nanoseconds for each limb of the longer factor, in GMP's schoolbook, Toom and FFT ranges.
    let rate = match short {
        ..=25.0 => 0.5 * short,
        ..=4000.0 => 2.5 * short.sqrt(),
        _ => 14.0 * short.log2(),
    };
    10.0 + long * rate
}
