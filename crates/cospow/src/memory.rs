//! How much memory this process could get at all.

/// The least of the machine's memory and the process's limit on address space, in bytes, where
/// the system tells them. A `--max-memory` above that would only trade an error for an abort.
pub fn available() -> u64 {
    // Stacks and allocator arenas take address space too.
    let allowed = cospow_kernel::threads::address_space().map(|bytes| bytes / 4 * 3);
    installed().into_iter().chain(allowed).min().unwrap_or(u64::MAX)
}

fn installed() -> Option<u64> {
    let text = std::fs::read_to_string("/proc/meminfo").ok()?;
    let kibibytes: u64 = text.split_once("MemTotal:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes.saturating_mul(1024))
}
